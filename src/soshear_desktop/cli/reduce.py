"""`soshear reduce`: reading files to one test."""

import argparse
import glob
from dataclasses import replace
from pathlib import Path
from typing import Any

from soshear_desktop.cli import options, reduce_options
from soshear_desktop.cli.new_test import deliver
from soshear_desktop.cli.printing import print_notes, print_results
from soshear_desktop.cli.reduce_columns import IGNORE, parse_choice, with_choices, with_rows, with_tables
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import SYSTEMS, Units
from soshear_desktop.formats.importing.assembly import assemble, check_count, with_facts
from soshear_desktop.formats.importing.reading import Source, in_natural_order, left_out, parts_of, read_source
from soshear_desktop.formats.importing.roles import DIRECT_SHEAR, KINDS, ROLES
from soshear_desktop.formats.importing.series import Part, Series, read_series
from soshear_desktop.formats.tables.cells import AmbiguousNumberError
from soshear_desktop.model.tree import placed_tests

_MARKS = {"point": ".", "comma": ","}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "A comma list gives one value for each specimen; a single value serves them all."
    parser.add_argument("files", nargs="+", metavar="FILE", help="CSV, TSV, text, XLSX, XLS, ODS, DS7 or GDS")
    parser.add_argument("--test", choices=KINDS, help="default direct-shear, or what a logger's file states")
    parser.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="ROLE=COLUMN[:UNIT]",
        help="such as load=2:kN; repeat it. COLUMN is a heading or a number from 1, and a minus before it reverses "
        f"the sign. Roles: {', '.join([*ROLES, IGNORE])}",
    )
    parser.add_argument("--table", metavar="LIST", help="the sheets, tables, runs or tests to take, by name or number")
    parser.add_argument("--rows", metavar="FIRST-LAST", help="the rows to take, as the file numbers them")
    parser.add_argument("--decimal", choices=_MARKS, help="the decimal mark, where a number such as 1,250 leaves doubt")
    parser.add_argument(
        "--restarts",
        choices=("specimens", "traverses"),
        help="what the runs of a table are, where its displacement starts again and nothing says why",
    )
    reduce_options.add_facts(parser)
    options.add_new_test(parser)


def _paths(names: list[str]) -> list[Path]:
    """A Windows shell hands patterns on as they are."""
    paths: list[Path] = []
    for name in names:
        matches = glob.glob(name) if "*" in name or "?" in name else []  # noqa: PTH207
        paths += in_natural_order(map(Path, matches)) or [Path(name)]
    return paths


def _chosen_parts(source: Source, kind: str, sized: bool, arguments: argparse.Namespace, units: Units) -> list[Part]:
    choices = [parse_choice(text, kind) for text in arguments.column]
    if kind == DIRECT_SHEAR != (source.kind or kind) and not (arguments.test or arguments.box or choices):
        words = f"{source.path.name} has the headings of a compression test."
        raise SoShearError(f"{words} Give --test unconfined, uu, cu or cd.")
    parts = with_tables(parts_of(source, kind, units, sized), arguments.table.split(",") if arguments.table else [])
    return with_rows(with_choices(parts, choices, kind, units, sized, bool(source.runs)), arguments.rows)


def _series(parts: list[Part], kind: str, stacked: bool | None) -> tuple[list[Series], list[str]]:
    found = [read_series(replace(part, stacked=stacked), kind) for part in parts if part.used]
    return [own for series, _ in found for own in series], [note for _, notes in found for note in notes]


def _specimens(parts: list[Part], kind: str, restarts: str | None, count: int) -> tuple[list[Series], list[str]]:
    """Where a displacement starts again, `--restarts` tells why, or else the `count` of values in the lists does."""
    series, notes = _series(parts, kind, None if restarts is None else restarts == "specimens")
    if restarts or not any(own.restarts for own in series):
        return series, notes
    for stacked in (True, False) if 1 < count != len(series) else ():
        if len((other := _series(parts, kind, stacked))[0]) == count:
            return other
    return series, [*notes, "To read such runs the other way, give --restarts specimens or --restarts traverses."]


def _from_tables(
    sources: list[Source], lists: dict[str, list[Any]], arguments: argparse.Namespace, units: Units
) -> None:
    kind = arguments.test or next((source.kind for source in sources if source.runs), None) or DIRECT_SHEAR
    reduce_options.check_kind(arguments, kind)
    parts: list[Part] = []
    notes: list[str] = []
    for source in sources:
        own = _chosen_parts(source, kind, "box" in lists or "diameter" in lists, arguments, units)
        notes += source.notes + [f"{note} Choose with --table." for note in left_out(own) if not arguments.table]
        parts += own
    series, remarks = _specimens(parts, kind, arguments.restarts, max(map(len, lists.values()), default=1))
    check_count(series)
    given = reduce_options.given_facts(lists, len(series), arguments.zero)
    try:
        reduce_options.check_stated(series, given, kind, arguments.area_correction)
    except SoShearError as error:  # formulas with no stored values may be the cause
        raise SoShearError(" ".join([str(error), *(note for source in sources for note in source.notes)])) from error
    notes += remarks + reduce_options.check_order(series, given, kind)
    test, remarks = assemble(series, kind, given)
    notes += remarks
    boring = next((own.facts.boring for own in series if own.facts.boring), "")
    depth = next((own.facts.depth for own in series if own.facts.depth is not None), None)
    try:
        deliver(reduce_options.with_rules(test, arguments, units), arguments, boring, depth, notes=notes)
    except SoShearError as error:
        named = [
            f"{test.specimen_name(i)} is {own.label}."
            for i, own in enumerate(series)
            if f"{test.specimen_name(i)}:" in str(error)
        ]
        if "Reversed" in str(error):
            named.append("Here a minus before a column reverses it, as in --column displacement=-1 --zero first.")
        raise SoShearError(" ".join([str(error), *named])) from error
    print_notes(notes)


def _from_whole(source: Source, lists: dict[str, list[Any]], arguments: argparse.Namespace, units: Units) -> None:
    """One of our own exports, or a filled-in data sheet."""
    assert source.project is not None
    tests, name = placed_tests(source.project), source.path.name
    if arguments.column or arguments.rows or arguments.zero:
        raise options.wrong_call(f"{name} holds whole tests, so --column, --rows and --zero have no use.")
    if arguments.table:
        tests = [placed for number, placed in enumerate(tests, 1) if str(number) == arguments.table]
    tests = [placed for placed in tests if arguments.test in (None, placed.test.kind)]
    if not tests:
        raise SoShearError(f"{name} holds no such test. Check --test and --table, or leave them out.")
    if len(tests) > 1:
        one_test = ("fit", "boring", "depth", "pdf", "area_correction", "criterion", "strain_limit")
        if lists or any(getattr(arguments, option) for option in one_test):
            raise SoShearError(f"{name} holds {len(tests)} tests. Pick one by its number with --table.")
        if arguments.save:
            from soshear_desktop.formats.exports.output import narrowed
            from soshear_desktop.formats.safekeeping import save_with_backup

            if not arguments.save.lower().endswith(".sosh"):
                raise options.wrong_call("--save: the name must end in .sosh.")
            save_with_backup(narrowed(tests, True), arguments.save)
        print_results(tests, units, arguments.json, source.notes)
        return
    (placed,) = tests
    test = placed.test.but(demonstration=placed.demonstration)
    reduce_options.check_kind(arguments, test.kind)
    given = reduce_options.given_facts(lists, len(test.specimens), None)
    test = test.but(specimens=tuple(with_facts(*pair, test.kind) for pair in zip(test.specimens, given, strict=True)))
    test = test.but(box=given[0].box) if given[0].box else test
    test = reduce_options.with_rules(test, arguments, units)
    deliver(test, arguments, depth=placed.sample.depth, around=placed, notes=source.notes)


def run(arguments: argparse.Namespace) -> None:
    units = SYSTEMS[arguments.units]
    lists = reduce_options.given_lists(arguments, units)
    try:
        sources = [read_source(path, _MARKS.get(arguments.decimal)) for path in _paths(arguments.files)]
        whole = [source for source in sources if source.project]
        if whole and len(sources) > 1:
            raise SoShearError(f"{whole[0].path.name} holds whole tests, and cannot join other files. Reduce it alone.")
        if whole:
            _from_whole(whole[0], lists, arguments, units)
            print_notes(whole[0].notes)
        else:
            _from_tables(sources, lists, arguments, units)
    except AmbiguousNumberError as error:
        raise SoShearError(f"{error} Name the decimal mark with --decimal point or --decimal comma.") from error
