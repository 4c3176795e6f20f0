"""The rows of this program's own CSV and XLSX exports, from which each kind of test builds its specimens."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows, finite, tidy
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import match_unit
from soshear_desktop.formats.importing import export_rules
from soshear_desktop.formats.importing.marks import marks_in
from soshear_desktop.formats.tables.cells import AmbiguousNumberError
from soshear_desktop.formats.tables.sheet import Sheet
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest, Specimen

S = TypeVar("S", bound=Specimen)
T = TypeVar("T", bound=LabTest)


class ExportedRows:
    """Consecutive rows of one specimen. Columns are found by their English headings, in whatever unit they state."""

    def __init__(self, sheet: Sheet, columns: dict[str, tuple[int, str]], rows: Rows) -> None:
        self.sheet, self.columns, self.rows = sheet, columns, rows

    def text(self, label: str, at: int = 0) -> str:
        """The cell in the row `at`, less the apostrophe that kept it from being a formula."""
        label = label.casefold()
        cell = self.sheet.cell(self.rows[at], self.columns[label][0]) if label in self.columns else ""
        return cell[1:] if cell[:2] in ("'=", "'+", "'-", "'@") else cell

    def numbers(self, label: str, quantity: Q) -> Floats | None:
        """A column in the internal unit; None if it is absent or empty."""
        if label.casefold() not in self.columns:
            return None
        sheet, (column, symbol) = self.sheet, self.columns[label.casefold()]
        if (unit := match_unit(symbol, quantity)) is None:
            words = _("{sheet}: the heading of column {column} has lost its unit. Export it again.")
            raise SoShearError(words.format(sheet=sheet.label, column=column + 1))
        for row in self.rows[sheet.text[column, self.rows]][:1]:
            words = _("{sheet}, row {row}: “{text}” is not a number.")
            raise SoShearError(words.format(sheet=sheet.label, row=row + 1, text=sheet.cell(row, column)[:40]))
        for row in np.intersect1d(sheet.doubts.get(column, []), self.rows)[:1].astype(int):
            raise AmbiguousNumberError(
                sheet.cell(row, column), _("{sheet}, row {row}: ").format(sheet=sheet.label, row=row + 1)
            )
        values = sheet.values[column, self.rows]
        if np.isnan(values).all():
            return None
        return values if unit.factor == 1 else tidy(values * unit.factor, 11)

    @property
    def holds_points(self) -> bool:
        """Whether the rows are failure points, and not readings."""
        return self.text("row type") not in ("reading", "")

    def number(self, label: str, quantity: Q, at: int = 0) -> float | None:
        """The cell in the row `at`, in the internal unit."""
        values = self.numbers(label, quantity)
        return None if values is None else finite(values[at])


def joined_column(runs: list[ExportedRows], label: str, quantity: Q) -> Floats | None:
    """A specimen may run on from one sheet to the next."""
    parts = [run.numbers(label, quantity) for run in runs]
    if all(part is None for part in parts):
        return None
    return np.concatenate([np.full(r.rows.size, np.nan) if p is None else p for r, p in zip(runs, parts, strict=True)])


def point_cells(first: ExportedRows, fields: dict[str, dict[str, tuple[str, Q]]]) -> dict[str, float | None]:
    """The cells of a failure point. `fields` gives, by row type, the heading and quantity of each."""
    return {
        f"point.{name}": first.number(*source, at)
        for at in range(min(first.rows.size, 2))
        for name, source in fields.get(first.text("row type", at), {}).items()
    }


def _provenance(first: ExportedRows) -> str:
    """A cell that was emptied or garbled does not make the readings measured ones."""
    stated = first.text("provenance").casefold()
    if stated not in ("measured", "adjusted", "generated"):
        words = _("{sheet}, row {row}: “{text}” is not a provenance. It is measured, adjusted or generated.")
        raise SoShearError(words.format(sheet=first.sheet.label, row=first.rows[0] + 1, text=stated[:40]))
    return stated


@frozen
class ExportedTest:
    """The rows of one test, and what all kinds read from them alike."""

    groups: list[list[ExportedRows]]
    """The runs of rows of each specimen."""

    @property
    def first(self) -> ExportedRows:
        """The rows that say what holds for the whole test."""
        return self.groups[0][0]

    @property
    def kind(self) -> str:
        """The name of its kind, which may be garbled."""
        return self.first.text("test type").casefold()

    @property
    def demonstration(self) -> bool:
        """By its own cell, or by the notice."""
        first = self.first
        return first.text("demonstration").casefold() == "yes" or marks_in(first.text("notice")).demonstration

    def specimens(self, read: Callable[[list[ExportedRows]], S]) -> tuple[S, ...]:
        """Each as `read` makes it, with its provenance and whether it is left out."""
        return tuple(
            read(runs).but(provenance=_provenance(runs[0]), excluded=runs[0].text("excluded").casefold() == "yes")
            for runs in self.groups
        )

    def completed(self, test: T) -> T:
        """The test with its staging, its source and its rules."""
        source = "points" if self.first.holds_points else "readings"
        test = test.but(staged=self.first.text("staged").casefold() == "yes", source=source)
        for index, runs in enumerate(self.groups):
            test = export_rules.with_rules(test, index, runs[0].text(export_rules.LABEL))
        return test
