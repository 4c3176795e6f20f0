"""What `reduce`, `fit` and `generate` do with the test that they have made."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from soshear_desktop.analysis.site import blocking_findings
from soshear_desktop.cli import options
from soshear_desktop.cli.printing import print_results
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import SYSTEMS, Quantity
from soshear_desktop.edits.structure import project_of
from soshear_desktop.model.lab_test import MOST_SPECIMENS, Fit, LabTest
from soshear_desktop.model.tree import Placed, placed_tests


def check_count(count: int) -> None:
    if count > MOST_SPECIMENS:
        raise SoShearError(f"That makes {count} specimens; a test holds at most {MOST_SPECIMENS}.")


def deliver(
    test: LabTest,
    arguments: argparse.Namespace,
    boring: str = "",
    depth: float | None = None,
    around: Placed | None = None,
    notes: Sequence[str] = (),
) -> None:
    """Print it, and write `--save` and `--pdf`.

    `boring` and `depth` serve where the options give none.
    `around` holds the project, boring and sample that a file stated.
    """
    units = SYSTEMS[arguments.units]
    for option, name, ending in (("--save", arguments.save, ".sosh"), ("--pdf", arguments.pdf, ".pdf")):
        if name is not None and not name.lower().endswith(ending):
            raise options.wrong_call(f"{option}: the name must end in {ending}.")
        if name is not None and not (folder := Path(name).parent).is_dir():
            raise SoShearError(f"{option}: there is no folder {folder}. Create it, or choose another.")
    if arguments.fit:
        test = test.but(**{name: Fit(mode=arguments.fit) for name, old in test if isinstance(old, Fit)})
    if arguments.depth is not None:
        depth = options.amount("--depth", arguments.depth, Quantity.DEPTH, units)
    around = around or placed_tests(project_of(test, boring))[0]
    sample = around.sample.but(depth=depth, tests=(test,))
    site = around.boring.but(name=arguments.boring or around.boring.name or "BH-1", samples=(sample,))
    project = around.project.but(borings=(site,), units=units.name)
    (placed,) = placed_tests(project)
    if blocking := blocking_findings(placed):
        raise SoShearError(" ".join(finding.message(units) for finding in blocking[:2]))
    if arguments.pdf:
        from soshear_desktop.reports.output import write_report

        write_report([placed], Path(arguments.pdf), units)
    if arguments.save:
        from soshear_desktop.formats.safekeeping import save_with_backup

        save_with_backup(project, arguments.save)
    print_results([placed], units, arguments.json, notes)
