"""What an accepted file must go through: analysis, JSON, saving and reopening, and now and then pages and exports."""

import contextlib
import io
import json
from pathlib import Path
from typing import NoReturn

from soshear_desktop.cli.main import main
from soshear_desktop.cli.printing import print_results
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import SYSTEMS
from soshear_desktop.formats.project_file import project_bytes, project_from_bytes
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import placed_tests

from .dice import Dice
from .verdicts import FaultError, check_message

_OUTPUTS = (
    *("report -o out.pdf", "report -o out.svg", "report -o out.emf", "report --data -o out.pdf"),
    *(
        "report --summary --specimens -o out.pdf",
        "strength -o out.pdf",
        "strength --json",
        "results --curved",
        "issues",
    ),
    *("export -o out.ags", "export -o out.ags", "export -o out.csv", "export -o out.json", "export -o out.xml"),
    *("export -o out.xlsx", "export --formulas -o out.xlsx"),
)
_FEW, _SHORT = 4, 1000
"""The most tests and readings of which pages and exports are made, so that the cap on time suits every case."""
_MANY = 100
"""Likewise the most tests that are analysed again for the JSON. All are saved and reopened."""


class RefusedError(SoShearError):
    """What a command said as it stopped."""


def soshear(*words: str | Path) -> str:
    """Run a command in this process, and give what it printed."""
    output, errors = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(errors):
        try:
            code = main(list(map(str, words)))
        except SystemExit:
            raise RefusedError(errors.getvalue().rpartition(": error: ")[2]) from None
    if code:
        raise RefusedError(errors.getvalue())
    for note in filter(str.strip, errors.getvalue().splitlines()):
        check_message(note)
    return output.getvalue()


def _not_json(word: str) -> NoReturn:
    raise FaultError(f"{word} in the JSON")


def go_on(dice: Dice, project: Project, folder: Path) -> None:
    """Raise unless the project can be worked with."""
    tests, units = placed_tests(project), SYSTEMS[dice.choice(list(SYSTEMS))]
    try:
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            print_results(tests[:_MANY], units, True)
        json.loads(printed.getvalue(), parse_constant=_not_json)
        with contextlib.redirect_stdout(io.StringIO()):
            print_results(tests[:_FEW], units, False)
        content = project_bytes(project)
        if project_from_bytes(content, "saved.sosh") != project:
            raise FaultError("saving and reopening changes the project")
    except SoShearError as error:
        raise FaultError("an accepted file is refused later", str(error)) from error
    rows = sum(specimen.readings.count for placed in tests for specimen in placed.test.specimens)
    if 0 < len(tests) <= _FEW and rows <= _SHORT and dice.chance(0.25):
        (saved := folder / "saved.sosh").write_bytes(content)
        command, *options = dice.choice(_OUTPUTS).split()
        options += ["--language", "de"] if command == "report" and dice.chance(0.3) else []
        try:
            soshear(command, saved, *(folder / word if word.startswith("out.") else word for word in options))
        except RefusedError as error:  # as when a finding holds the report back
            check_message(str(error))
