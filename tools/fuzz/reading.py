"""The ways in which the program reads a file. Each returns for a result, and raises SoShearError for a message."""

import contextlib
import math
import re
import shlex
from collections.abc import Sequence
from pathlib import Path

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import SI
from soshear_desktop.formats.importing import pasting
from soshear_desktop.formats.importing.facts import Facts
from soshear_desktop.formats.importing.outcome import project_of_tests
from soshear_desktop.formats.importing.plan import Plan
from soshear_desktop.formats.importing.readers import read_source
from soshear_desktop.formats.opening import open_source
from soshear_desktop.formats.photographs import proportion, read_photograph
from soshear_desktop.formats.project_file import load_project
from soshear_desktop.formats.safekeeping import Recovery
from soshear_desktop.formats.tables.cells import read_number
from soshear_desktop.formats.tables.files import file_content, sheets_of
from soshear_desktop.formats.tables.paste import AmbiguousNumberError, read_block, split_block
from soshear_desktop.registry import KIND_NAMES
from soshear_desktop.reports.settings import logo_picture, read_logo
from soshear_desktop.reports.template import load_template

from .dice import Dice
from .onward import RefusedError, go_on, soshear
from .originals import sample_tests
from .verdicts import FaultError, check_message

_MOST_ANSWERS = 3
_TITLE_ROWS, _CHECKED_ROWS = 64, 3000


def _by_command(dice: Dice, path: Path, options: Sequence[str], answered: int = 0) -> None:
    saved = path.with_name("reduced.sosh")
    try:
        soshear("reduce", path, *options, "--save", saved)
    except RefusedError as error:
        answers = re.findall(r"(?m)^  (--.*?)(?: {3,}.*)?$", str(error))
        if not answers or answered == _MOST_ANSWERS:
            raise
        check_message(str(error))
        try:
            answer = shlex.split(dice.choice(answers))
        except ValueError:  # a heading with wide gaps in it was cut at one
            raise error from None
        _by_command(dice, path, [*options, *answer], answered + 1)
    else:
        go_on(dice, load_project(saved), path.parent)


def _by_dialog(dice: Dice, path: Path) -> None:
    source = read_source(path)
    if source.project:
        go_on(dice, source.project, path.parent)
        return
    plan = Plan([source], SI)
    for _ in range(_MOST_ANSWERS):
        if not (question := plan.outcome.question) or not question.answers:
            break
        check_message(question.sentence)
        plan.answer(dice.choice(question.answers))
        plan.refresh()
    outcome = plan.outcome
    for note in outcome.notes:
        check_message(note.text)
    if outcome.problem:
        raise outcome.problem
    if outcome.question:
        raise SoShearError(outcome.question.sentence)
    go_on(dice, project_of_tests(outcome.tests(), "BH-1"), path.parent)


def imported(dice: Dice, path: Path, options: Sequence[str]) -> None:
    """As `soshear reduce` or the import dialog reads it, taking any answer to a question."""
    if dice.chance(0.5):
        _by_command(dice, path, options)
    else:
        _by_dialog(dice, path)


def in_bulk(dice: Dice, path: Path, options: Sequence[str]) -> None:
    """A long table, whose numbers are read by the thousand, and must be those that its cells give one by one."""
    (sheet,) = sheets_of(file_content(path), path.name, ".")
    for row in range(_TITLE_ROWS, sheet.height, sheet.height // _CHECKED_ROWS + 1) if sheet.delimiter != " " else ():
        for column, cell in enumerate(sheet.cells(row)):
            number, value = read_number(cell), sheet.values[column, row]
            meant = number and (round(1000 * number.value) if number.doubtful and number.mark == "," else number.value)
            if meant != (None if math.isnan(value) else value):
                raise FaultError("a cell is read otherwise in bulk", f"row {row + 1}: {cell[:80]!r} as {value}")
    imported(dice, path, options)


def opened(dice: Dice, path: Path, _options: Sequence[str]) -> None:
    """As a project."""
    found = open_source(path)
    for note in found.notes:
        check_message(note)
    go_on(dice, found.project, path.parent)


def restored(dice: Dice, path: Path, _options: Sequence[str]) -> None:
    """As the window offers unsaved work back. It shows the name, and looks for the file."""
    recovery = Recovery(path)
    check_message(f"{recovery.fact('name')}, {recovery.written()}")
    Path(recovery.fact("path")).resolve()
    go_on(dice, recovery.read(), path.parent)


def pasted(dice: Dice, path: Path, _options: Sequence[str]) -> None:
    """As a table of the window takes the clipboard."""
    text, kind = path.read_bytes().decode(), dice.choice(list(KIND_NAMES))
    with contextlib.suppress(SoShearError):  # then it holds no table, and is pasted as loose cells
        source = pasting.pasted_source(text, "The pasted block", Facts())
        if dice.chance(0.7):
            pasting.needs_import(source, kind, Facts())
        else:
            pasting.points_need_import(source, kind, ["normal.stress", "point.shear"])
    split_block(text)
    try:
        block = read_block(text)
    except AmbiguousNumberError:
        block = read_block(text, dice.choice(".,"))
    if len({len(line) for line in block.cells}) > 1:
        raise FaultError("a pasted block is not rectangular")
    pasting.match_columns(block.headings, block.units, kind)


def printed(dice: Dice, path: Path, _options: Sequence[str]) -> None:
    """As a template, which must print once it is accepted."""
    from soshear_desktop.reports.output import ReportOptions, write_report

    template = load_template(str(path))
    placed = dice.choice([placed for placed in sample_tests() if placed.test.kind in template.kinds])
    if placed.test.source == "points" and template.without_curves:
        load_template(template.without_curves)  # another file, which may be absent
    try:
        write_report([placed], path.with_name("out.pdf"), SI, ReportOptions(templates=(str(path),)))
    except SoShearError as error:
        raise FaultError("an accepted template does not print", str(error)) from error


def pictured(dice: Dice, path: Path, _options: Sequence[str]) -> None:
    """As a photograph, or as the laboratory's logo."""
    if not (proportion(read_photograph(path)) if dice.chance(0.5) else logo_picture(read_logo(path))):
        raise FaultError("an accepted picture cannot be drawn")
