"""The one long table of the CSV export and of the workbook's Readings sheet: a row for each reading."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

import numpy as np

from soshear_desktop.analysis import tables
from soshear_desktop.analysis.curved.words import curve_values
from soshear_desktop.analysis.derivations import derivation_words
from soshear_desktop.analysis.envelope_names import envelope_name
from soshear_desktop.analysis.remarks import remark_texts
from soshear_desktop.analysis.results import Result, analyse
from soshear_desktop.analysis.supplements import supplements
from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.language import ENGLISH, N_, _, in_english, language
from soshear_desktop.core.symbols import plain
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.formats.exports.marks import notices
from soshear_desktop.formats.exports.part import Cell, Value
from soshear_desktop.formats.exports.summary import density_names, true_names, unconfined_strengths
from soshear_desktop.formats.importing import export_rules
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.model.tree import Placed
from soshear_desktop.registry import kind_of

JSON_FORMAT = "soshear-desktop-export"
READINGS_SHEET = N_("Readings")

Progress = Callable[[float], object]
"""Called with the share that is done, from 0 to 1. It may raise CancelledError."""

_Text = TypeVar("_Text")
_Held = TypeVar("_Held")
_FIGURES = 12
_BATCH = 2000
_ROW_TYPE = N_("Row type")


def heading(label: str, quantity: Q | None, units: Units) -> str:
    """`Depth (m)`."""
    unit = units.symbol(quantity) if quantity else ""
    return f"{label} ({unit})" if unit else label


def _named(label: str, row: tables.Row, units: Units) -> str:
    return density_names(label, row.symbol, units)[0] if row.quantity is Q.DENSITY else label


def row_heading(row: tables.Row, units: Units) -> str:
    """With its unit, and a density named as that unit calls for."""
    return heading(_named(row.exported or row.label, row, units), row.quantity, units)


def row_remark(row: tables.Row, units: Units) -> str:
    """What its heading, which never changes, leaves unsaid: a truer name, and whether it is computed or assumed."""
    name = _named(row.label, row, units) if row.exported not in ("", row.label) else ""
    return "; ".join(filter(None, (name, derivation_words(row))))


def symbol_heading(row: tables.Row, units: Units) -> str:
    """`Secant modulus E50 (MPa)`."""
    return heading(plain(f"{row.label} {row.symbol}").strip(), row.quantity, units)


def shown(value: Cell, quantity: Q | None, units: Units) -> Cell:
    """A value in the export's unit, without the noise that the conversion leaves in its last digits."""
    if quantity is None or value is None or isinstance(value, str):
        return value
    return float(f"{units.show(value, quantity):.{_FIGURES}g}")


def numbers(values: Floats) -> list[float | None]:
    """Without the noise in their last digits, and with None for an empty cell."""
    return [float(f"{value:.{_FIGURES}g}") if value - value == 0 else None for value in values.tolist()]


def _yes_no(flag: bool) -> str:
    return "yes" if flag else "no"


@frozen
class _Run:
    """The rows of one specimen."""

    fixed: dict[str, Cell]
    columns: dict[str, Floats]
    results: dict[str, Cell]

    @property
    def count(self) -> int:
        return max((values.size for values in self.columns.values()), default=1)


def reading_label(test: LabTest, index: int, column: tables.DataColumn) -> str:
    """The label of a specimen's column that stands alone, with no symbol to tell it from others."""
    return kind_of(test).exports().reading_label(test, index, column)


def fixed_method(result: Result, units: Units) -> list[tuple[str, str]]:
    """How the strength was got. The residual keeps its label where a page calls it the end of the test."""
    fixed, called = envelope_name("residual"), envelope_name(result.called("residual"))
    lines = []
    for label, text in tables.method(result, units):
        lines.append((fixed if label == called else label, plain(text)))
        if label == called != fixed:
            lines.append((_("{envelope} taken as").format(envelope=fixed), called))
    return lines


def filled_columns(result: Result, index: int) -> list[tables.DataColumn]:
    """A specimen's columns of readings that hold anything. A test of failure points has none."""
    columns = tables.reading_columns(result, index) if result.test.source == "readings" else []
    return [column for column in columns if np.isfinite(column.values).any()]


def _cells(values: Iterable[Value], units: Units) -> dict[str, Cell]:
    return {heading(label, quantity, units): shown(value, quantity, units) for label, quantity, value in values}


def _filled_cells(values: Iterable[Value], units: Units) -> dict[str, Cell]:
    return {name: value for name, value in _cells(values, units).items() if value is not None}


def _strengths(result: Result) -> Iterator[Value]:
    for name, envelope in result.envelopes.items():
        for each in envelope.parameters if envelope else ():
            yield Value(f"{envelope_name(name)} {plain(each.symbol)}", each.quantity, each.value)
        if curve := result.curved.get(name):
            title = _("{name} curve").format(name=envelope_name(name))
            yield from (Value(f"{title}: {own.label}", own.quantity, own.value) for own in curve_values(curve))
    for field, value in unconfined_strengths(result).items():
        yield Value(f"{field.group} {plain(field.symbol)}", field.quantity, value)
    yield from (Value(label, None, word) for label, word in true_names(result).items())


def _supplement_cells(result: Result, index: int, units: Units) -> dict[str, Cell]:
    cells: dict[str, Cell] = {}
    for supplement in supplements(result):
        for sections, at in ((supplement.specimens, index), (supplement.whole, 0)):
            for section in sections:
                for row in section.rows:
                    cells[f"{section.title}: {symbol_heading(row, units)}"] = shown(row.values[at], row.quantity, units)
        own = (result.test.id, result.test.specimens[index].id)
        if said := [finding.message(units) for finding in supplement.findings if finding.subject in own]:
            cells[_("{title}: Findings").format(title=supplement.title)] = " ".join(said)
    return cells


def _lead(number: int, placed: Placed, index: int) -> list[Value]:
    """The first columns, which are always present. The import matches their English."""
    test, specimen = placed.test, placed.test.specimens[index]
    return [
        Value(N_("Test no."), None, number),
        Value(N_("Test type"), None, test.kind),
        Value(N_("Boring"), None, placed.boring.given_name),
        Value(N_("Depth"), Q.DEPTH, placed.sample.depth),
        Value(N_("Sample"), None, placed.sample.code),
        Value(N_("Specimen"), None, index + 1),
        Value(N_("Provenance"), None, specimen.provenance),
        Value(N_("Demonstration"), None, _yes_no(placed.demonstration)),
        Value(N_("Notice"), None, ". ".join(sentence.rstrip(".") for sentence in notices(placed))),
        Value(_ROW_TYPE, None, "reading"),
        Value(N_("Staged"), None, _yes_no(test.staged)),
        Value(N_("Excluded"), None, _yes_no(specimen.excluded)),
    ]


def _headed(columns: Iterable[tuple[str, tables.DataColumn]], units: Units) -> dict[str, Floats]:
    return {heading(label, c.quantity, units): units.show(c.values, c.quantity) for label, c in columns}


def _runs(number: int, placed: Placed, units: Units) -> Iterator[_Run]:
    test, result = placed.test, analyse(placed.test)
    own, strength = kind_of(test).exports(), _filled_cells(_strengths(result), units)
    if doubts := remark_texts(result, units):
        strength[_("Remarks")] = " ".join(doubts)
    for index in range(len(test.specimens)):
        results = strength | _supplement_cells(result, index, units)
        rules = Value(export_rules.LABEL, None, export_rules.rules_text(test, index))
        fixed = _cells(_lead(number, placed, index), units)
        fixed |= _filled_cells([*own.constants(result, index), rules], units)
        if test.source == "points":
            for row_type, values in own.point_rows(result, index).items():
                point = {name: np.array([value]) for name, value in _filled_cells(values, units).items()}
                yield _Run(fixed | {_ROW_TYPE: row_type}, point, results)
        else:
            labelled = ((reading_label(test, index, column), column) for column in filled_columns(result, index))
            yield _Run(fixed, _headed(labelled, units), results)
        for table in tables.phase_tables(result, index):
            names = own.phase_headings[table.key]
            columns = _headed(((names[c.key], c) for c in table.columns if c.key in names), units)
            yield _Run(fixed | {_ROW_TYPE: table.key}, columns, results)


def _translated(name: str) -> str:
    """A heading whose label was only marked."""
    parts = re.fullmatch(r"(.*?)( \([^()]*\))?", name, re.DOTALL)
    return _(parts[1]) + (parts[2] or "") if parts else name


def _under_keys(english: dict[str, _Held], own: dict[str, _Held], shown_as: dict[str, str]) -> dict[str, _Held]:
    """The English cells with the reader's texts. They stay English where a translation made two headings one."""
    if len(english) != len(own):
        return english
    shown_as.update((key, name) for key, name in zip(english, own, strict=True) if key != name)
    pairs = zip(english.items(), own.values(), strict=True)
    return {key: text if isinstance(text, str) else value for (key, value), text in pairs}


def _keyed_runs(number: int, placed: Placed, units: Units, shown_as: dict[str, str]) -> Iterator[_Run]:
    with in_english():
        runs = list(_runs(number, placed, units))
    if language() is ENGLISH:
        yield from runs
        return
    for english, own in zip(runs, _runs(number, placed, units), strict=True):
        yield _Run(
            _under_keys(english.fixed, own.fixed, shown_as),
            _under_keys(english.columns, own.columns, shown_as),
            _under_keys(english.results, own.results, shown_as),
        )


class LongTable:
    """The headings of all the tests together, and their rows on demand.

    `heading_rows` are the reader's headings, and under them the English where it differs. The import reads the English.
    """

    def __init__(self, tests: Sequence[Placed], units: Units, with_results: bool, progress: Progress) -> None:
        self._runs: list[_Run] = []
        shown_as: dict[str, str] = {}
        for number, placed in enumerate(tests, 1):
            progress(0.0)
            self._runs += _keyed_runs(number, placed, units, shown_as)
        headings = [name for run in self._runs for name in run.fixed]
        headings += [name for run in self._runs for name in run.columns]
        if with_results:
            headings += [name for run in self._runs for name in run.results]
        self.headings = list(dict.fromkeys(headings))
        own = [shown_as.get(name) or _translated(name) for name in self.headings]
        self.heading_rows = [own] if own == self.headings else [own, self.headings]
        self.count = sum(run.count for run in self._runs)

    def rows(self, progress: Progress, text: Callable[[str], _Text]) -> Iterator[Sequence[_Text | float | None]]:
        """`text` turns a text into a cell that a spreadsheet will not take for a formula."""
        done = 0
        for run in self._runs:
            same = {name: text(v) if isinstance(v, str) else v for name, v in (run.fixed | run.results).items()}
            for start in range(0, run.count, _BATCH):
                progress(done / self.count)
                count = min(_BATCH, run.count - start)
                columns = (
                    numbers(run.columns[name][start : start + count])
                    if name in run.columns
                    else [same.get(name)] * count
                    for name in self.headings
                )
                yield from zip(*columns, strict=True)
                done += count
