"""A specimen's readings as a sheet: typed columns, the columns that follow from them, and spare rows."""

from collections.abc import Callable, Mapping, Sequence
from itertools import compress
from typing import TYPE_CHECKING

import numpy as np

from soshear_desktop.analysis.findings import Finding
from soshear_desktop.analysis.tables import DataColumn
from soshear_desktop.core.arrays import Floats, blank, finite
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _, lower_first, ngettext
from soshear_desktop.core.units import Units, match_unit
from soshear_desktop.edits import provenance, readings
from soshear_desktop.edits.originals import by_hand, changes_of
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest, Specimen
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import Placed, update, with_child
from soshear_desktop.ui.prompts import softened
from soshear_desktop.ui.widgets.sheet import Cell, Figures, Header, Pasted, RowLabel, Sheet, with_finding
from soshear_desktop.ui.workbench.reading_texts import Writer, writer_of
from soshear_desktop.ui.workbench.restoring import reading_cell

if TYPE_CHECKING:
    from soshear_desktop.formats.importing.parts import Source
    from soshear_desktop.formats.importing.pasting import Target

_SPARE_ROWS = 3
_LEAST_ROWS = 40

Chooser = Callable[[Sequence[DataColumn], Pasted], Sequence[DataColumn | None]]
"""Given the typed columns from the cursor on and a block from outside, the column for each of the block's."""


@frozen
class _ColumnWay:
    """What the cells of one column share."""

    text: Writer
    help: str
    field: str = ""
    """Its path in the specimen. Empty for a computed column."""
    findings: Sequence[Finding] = ()


@frozen
class _PastePlan:
    targets: Sequence[DataColumn | None]
    """The column for each of the block's."""
    settings: Mapping[str, str | bool]
    """What the block's headings call for in the specimen, by path."""


def in_order(typed: Sequence[DataColumn], block: Pasted) -> Sequence[DataColumn | None]:
    """The usual Chooser: a block fills the typed columns from left to right."""
    return typed


class ReadingsSheet(Sheet):
    """A row for each reading. Columns that are stored can be typed and pasted into."""

    def __init__(
        self,
        placed: Placed,
        index: int,
        columns: Sequence[DataColumn],
        units: Units,
        findings: Sequence[Finding],
        groups: Mapping[str, str] | None = None,
        marks: Mapping[int, RowLabel] | None = None,
        table: str = readings.MAIN,
        chooser: Chooser = in_order,
    ) -> None:
        """`groups` gives the heading over each column, by key. `table` is the path of the readings in the specimen."""
        self.test, self.index, self.specimen = placed.test, index, placed.test.specimens[index]
        self.columns, self.units, self.table = columns, units, table
        self._marks, self._chooser = marks or {}, chooser
        self._findings = [
            softened(f, self.specimen)
            for f in findings
            if f.subject == self.specimen.id and f.field.startswith(f"{table}.")
        ]
        self._ways: dict[int, _ColumnWay] = {}
        self.count = self.specimen.get(table).count
        typed_rows = [int(row) + 1 for key in self.specimen.typos if (row := key.partition(":")[2]).isdecimal()]
        self.key = (self.specimen.id, table)
        self.rows = (
            max(self.count, _LEAST_ROWS - _SPARE_ROWS, *(min(r, self.count + 1000) for r in typed_rows)) + _SPARE_ROWS
        )
        self.label_width = 22 + 7 * len(str(self.rows))
        self.provenance = self.specimen.provenance if table == readings.MAIN else "measured"
        self._changes = changes_of(self.specimen) if table == readings.MAIN else None
        self.demonstration = placed.demonstration
        self.headers = [
            Header(c.symbol or c.label, units.symbol(c.quantity), c.label, (groups or {}).get(c.key, ""), 46)
            for c in columns
        ]

    def _value(self, row: int, column: int) -> float | None:
        values = self.columns[column].values
        return finite(values[row]) if row < values.size else None

    def _way(self, column: int) -> _ColumnWay:
        if column not in self._ways:
            data = self.columns[column]
            text, field = writer_of(data, self.units), f"{self.table}.{data.stored}"
            if data.stored:
                way = _ColumnWay(text, f"{data.label}.", field, [f for f in self._findings if f.field == field])
            else:
                way = _ColumnWay(text, _("{column}, computed.").format(column=data.label))
            self._ways[column] = way
        return self._ways[column]

    def cell(self, row: int, column: int) -> Cell:
        way, value, strong = self._way(column), self._value(row, column), row in self._marks
        if not way.field:
            return Cell(way.text(value), help=way.help, strong=strong)
        text = self.specimen.typos.get(f"{way.field}:{row}") or way.text(value)
        cell = Cell(text, True, help=way.help, strong=strong)
        if way.findings:
            cell = with_finding(cell, next((f for f in way.findings if f.covers(row)), None), self.units)
        return reading_cell(cell, self._changes, self.columns[column], row, self.units)

    def number_text(self, row: int, column: int) -> str:
        """As a cell writes its value."""
        return self._way(column).text(self._value(row, column))

    def _marked_rows(self, rows: range) -> set[int]:
        """Those of `rows` that show more than their numbers."""
        found = [finding.rows for finding in self._findings if finding.rows is not None]
        if changes := self._changes:
            found += [changes.changed_rows(data.stored) for data in self.columns if data.stored]
        parts = (each[slice(*each.searchsorted((rows.start, rows.stop)))].tolist() for each in found)
        return {row for row in rows if row in self._marks}.union(*parts)

    def _numbers(self, rows: range) -> Floats:
        block = np.full((len(self.columns), len(rows)), np.nan)
        for line, data in zip(block, self.columns, strict=True):
            values = data.values[rows.start : rows.stop]
            line[: values.size] = values
        return block

    def _wording(self) -> object:
        ways = map(self._way, range(len(self.columns)))
        return self.specimen.typos, [(way.text, way.help, way.field) for way in ways]

    def unchanged_rows(self, earlier: Sheet, rows: range) -> set[int]:
        if not isinstance(earlier, ReadingsSheet) or self._wording() != earlier._wording():
            return set()
        same_bits = (self._numbers(rows).view(np.int64) == earlier._numbers(rows).view(np.int64)).all(axis=0)
        filled = range(min(self.rows, earlier.rows))
        same = {row for row in compress(rows, same_bits.tolist()) if row in filled}
        return same - self._marked_rows(rows) - earlier._marked_rows(rows)

    def column_keys(self) -> Sequence[str]:
        return [f"{self.table}.{data.stored}" if data.stored else data.key for data in self.columns]

    def used_rows(self) -> int:
        return int(self.count)

    def row_label(self, row: int) -> RowLabel:
        return self._marks.get(row) or RowLabel(str(row + 1))

    def subject(self, row: int) -> str:
        return str(self.specimen.id)

    def locate(self, finding: Finding) -> tuple[int, int] | None:
        for column, data in enumerate(self.columns):
            if data.stored and finding.field == f"{self.table}.{data.stored}" and finding.subject == self.specimen.id:
                return min(0 if finding.rows is None else int(finding.rows[0]), self.rows - 1), column
        return None

    def write(self, project: Project, row: int, column: int, text: str) -> Project:
        data = self.columns[column]
        return update(
            project,
            self.specimen.id,
            lambda s: readings.type_cell(s, data.stored, row, text, data.quantity, self.units, self.table),
        )

    def clear(self, project: Project, rows: range, columns: range) -> Project:
        empty = {self.columns[c].stored: blank(len(rows)) for c in columns if self.columns[c].stored}
        return update(project, self.specimen.id, lambda s: readings.set_cells(s, rows.start, empty, self.table))

    def copy(self, rows: range, columns: range) -> list[list[str]]:
        """With all their digits, so that pasting back changes nothing."""
        parts = [
            self.units.show(self.columns[c].values[rows.start : rows.stop], self.columns[c].quantity) for c in columns
        ]
        return [
            ["" if value != value else Figures(f"{value:.12g}") for value in line]
            for line in np.column_stack(parts).tolist()
        ]

    def _targets(self, column: int, block: Pasted) -> Sequence[DataColumn | None]:
        """A block from outside fills the typed columns in turn; one as wide as the table goes where it falls."""
        width, ahead = max(map(len, block.cells)), self.columns[column:]
        typed = [data for data in ahead if data.stored]
        if not block.own and width <= len(typed):
            return self._chooser(typed, block)
        if width > len(ahead) or not any(data.stored for data in ahead[:width]):
            raise SoShearError(
                ngettext(
                    "The block is {width} column wide, and {typed} can be typed in from here. "
                    "Start further left, or use Import to say which column is which.",
                    "The block is {width} columns wide, and {typed} can be typed in from here. "
                    "Start further left, or use Import to say which column is which.",
                    width,
                ).format(width=width, typed=len(typed))
            )
        if not block.own and width < len(ahead):
            raise SoShearError(
                _(
                    "The block has {width} columns, and this table takes {typed} from here. "
                    "Copy just those, or use Import to say which column is which."
                ).format(width=width, typed=len(typed))
            )
        return [data if data.stored else None for data in ahead]

    def _paste_column(self, specimen: Specimen, row: int, data: DataColumn, texts: list[str], symbol: str) -> Specimen:
        if symbol and match_unit(symbol, data.quantity) is None:
            raise SoShearError(
                _(
                    "The pasted column is in {unit}, which does not suit {column}. "
                    "Change the way of entry above the table, or use Import."
                ).format(unit=symbol, column=lower_first(data.label))
            )
        units = self.units.with_unit(data.quantity, symbol) if symbol else self.units
        return readings.type_cells(specimen, data.stored, row, texts, data.quantity, units, self.table)

    def _named(self, target: "Target", heading: str) -> DataColumn:
        """The column that a heading names. Its way of entry may change only while it is empty."""
        own = next((data for data in self.columns if data.stored == target.stored), None)
        differs = any(self.specimen.get(path) != value for path, value in target.settings.items())
        if differs and own and len(self.specimen.readings.get(target.stored)):
            raise SoShearError(
                _(
                    "The pasted column “{heading}” does not suit the {column} that the table holds. "
                    "Clear that column, or change its way of entry above the table."
                ).format(heading=heading, column=lower_first(own.label))
            )
        quantity = target.quantity or (own.quantity if own else None)
        if quantity is None:
            raise SoShearError(
                _("The pasted column “{heading}” states no unit. Add one to its heading, or use Import.").format(
                    heading=heading
                )
            )
        return DataColumn(target.stored, heading, "", quantity, blank(0), target.stored)

    def _by_headings(self, column: int, block: Pasted) -> _PastePlan:
        if not any(block.headings) or self.table != readings.MAIN:
            return _PastePlan(self._targets(column, block), {})
        from soshear_desktop.formats.importing.pasting import match_columns

        found = match_columns(block.headings, block.units, self.test.kind)
        named = [self._named(own, words) if own else None for own, words in zip(found, block.headings, strict=True)]
        settings = {path: value for target in found if target for path, value in target.settings.items()}
        if all(found) or {"displacement", "load"} <= {target.stored for target in found if target}:
            return _PastePlan(named, settings)
        in_turn = list(self._targets(column, block))
        if any(
            own and (other is None or other.stored != own.stored) for own, other in zip(named, in_turn, strict=False)
        ):
            unknown = block.headings[found.index(None)]
            raise SoShearError(
                _("The heading “{heading}” is not known. Use Import to say which column is which.").format(
                    heading=unknown
                )
            )
        return _PastePlan([own or other for own, other in zip(named, in_turn, strict=False)], settings)

    def needs_import(self, source: "Source", column: int) -> bool:
        """Whether a pasted block is more than columns of this specimen's readings."""
        from soshear_desktop.formats.importing import families, pasting

        entered = families.family_of(self.test.kind).entered(self.test, self.index)
        return pasting.needs_import(source, self.test.kind, entered)

    def paste(self, project: Project, row: int, column: int, block: Pasted) -> Project:
        plan = self._by_headings(column, block)

        def change(test: LabTest) -> LabTest:
            specimen = test.specimens[self.index]
            if block.provenance != "measured":
                specimen = provenance.marked(test, specimen, block.provenance)
            for path, value in plan.settings.items():
                specimen = specimen.put(path, value)
            for at, data in enumerate(plan.targets[: max(map(len, block.cells))]):
                if data is not None:
                    texts = [line[at] if at < len(line) else "" for line in block.cells]
                    specimen = self._paste_column(specimen, row, data, texts, block.units[at] if block.units else "")
            if block.provenance == "measured":
                specimen = by_hand(test.specimens[self.index], specimen, overwrites=False)
            return with_child(test, self.index, specimen).but(demonstration=test.demonstration or block.demonstration)

        return update(project, self.test.id, change)
