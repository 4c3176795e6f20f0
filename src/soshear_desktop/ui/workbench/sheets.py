"""Read-only sheets that show all the specimens of a test side by side."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from soshear_desktop.analysis import tables
from soshear_desktop.analysis.derivations import key_to_marks, label_mark, mark_meanings, value_mark
from soshear_desktop.analysis.results import Result, analyse
from soshear_desktop.core.arrays import finite
from soshear_desktop.core.language import _
from soshear_desktop.core.symbols import plain
from soshear_desktop.core.units import Units
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.model.marks import provenance_word
from soshear_desktop.model.tree import Placed
from soshear_desktop.ui.widgets.sheet import Cell, Header, RowLabel, Sheet


def _with_provenance(test: LabTest, index: int, demonstration: bool) -> str:
    word = provenance_word(test.specimens[index].provenance, demonstration)
    return _("{specimen}, {provenance}").format(specimen=test.specimen_name(index), provenance=word)


class TestSheet(Sheet):
    """A sheet of a whole test: what is copied from it carries the test's marks."""

    __test__ = False

    def __init__(self, placed: Placed, units: Units, name: str) -> None:
        self.test, self.units = placed.test, units
        self.result: Result = analyse(placed.test)
        self.key = (placed.test.id, name)
        self.provenance, self.demonstration = placed.test.provenance, placed.demonstration


class SpecimenRows(TestSheet):
    """One row for each specimen."""

    label_width = 34

    def __init__(self, placed: Placed, units: Units, name: str) -> None:
        super().__init__(placed, units, name)
        self.rows = len(placed.test.specimens)

    def row_label(self, row: int) -> RowLabel:
        return RowLabel(str(row + 1), row, tip=_with_provenance(self.test, row, self.demonstration))

    def subject(self, row: int) -> str:
        return str(self.test.specimens[row].id)


class SideBySide(TestSheet):
    """Some columns of the readings, by key, for every specimen."""

    def __init__(self, placed: Placed, units: Units, keys: Sequence[str]) -> None:
        super().__init__(placed, units, " ".join(keys))
        self._columns: list[tables.DataColumn] = []
        headers = []
        for index, specimen in enumerate(self.test.specimens):
            by_key = {column.key: column for column in tables.reading_columns(self.result, index)}
            marked = specimen.provenance != "measured"
            group = _with_provenance(self.test, index, self.demonstration) if marked else self.test.specimen_name(index)
            for column in (by_key[key] for key in keys if key in by_key):
                self._columns.append(column)
                headers.append(
                    Header(column.symbol, units.symbol(column.quantity), column.label, group, 66 if marked else 48)
                )
        self.headers = headers
        self.rows = max((column.values.size for column in self._columns), default=0)
        self.label_width = 16 + 7 * len(str(self.rows))

    def cell(self, row: int, column: int) -> Cell:
        data = self._columns[column]
        return Cell(self.units.text(finite(data.values[row] if row < data.values.size else np.nan), data.quantity))


@frozen
class _Property:
    title: str
    texts: Sequence[str] = ()
    """One for each specimen; none in the heading of a section."""
    key: str = ""
    """What its marks mean."""


class PropertiesSheet(TestSheet):
    """Every section of the results, a row for each property."""

    label_width = 220

    def __init__(self, placed: Placed, units: Units) -> None:
        super().__init__(placed, units, "properties")
        specimens = self.test.specimens
        self._lines = [
            _Property(_("Provenance"), [provenance_word(s.provenance, placed.demonstration) for s in specimens])
        ]
        sections = tables.sections(self.result)
        for section in sections:
            self._lines.append(_Property(section.title))
            for row in section.rows:
                unit = units.symbol(row.quantity) if row.quantity else ""
                title = f"    {row.label} {plain(row.symbol)}" + (f" ({unit})" if unit else "") + label_mark(row)
                texts = [text + value_mark(row, index) for index, text in enumerate(row.texts(units))]
                self._lines.append(_Property(title, texts, key_to_marks([replace(section, rows=(row,))])))
        self._lines += map(_Property, mark_meanings(sections))
        self.headers = [Header(self.test.specimen_name(index), width=76) for index in range(len(specimens))]
        self.rows = len(self._lines)

    def cell(self, row: int, column: int) -> Cell:
        line = self._lines[row]
        return Cell(line.texts[column], help=line.key) if line.texts else Cell()

    def row_label(self, row: int) -> RowLabel:
        line = self._lines[row]
        return RowLabel(line.title, tip=f"{line.title}\n{line.key}".strip())
