"""Results laid out for tables. The window, reports and exports read these, and so serve every kind of test.

Labels and symbols may hold subscripts (see `core.symbols`). Values are in the internal units.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from soshear_desktop.analysis.results import Result
from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.registry import kind_of

Derivation = Literal["computed", "assumed"]


@frozen(eq=False)
class DataColumn:
    """One column of a specimen's readings, typed or computed. All have the same length; NaN is empty."""

    key: str
    label: str
    symbol: str
    quantity: Quantity
    values: Floats
    stored: str = ""
    """The field of `Readings` that it shows, if it is typed."""


@frozen
class PhaseTable:
    """A specimen's readings from a phase before shear."""

    key: str
    title: str
    columns: Sequence[DataColumn]


def value_text(value: float | str | None, quantity: Quantity | None, units: Units) -> str:
    """Text as it is, a number in the reader's unit, and nothing for None."""
    if isinstance(value, str):
        return value
    return units.text(value, quantity or Quantity.NUMBER)


@frozen
class Row:
    """One property of every specimen of a test. With no quantity the values are text."""

    key: str
    label: str
    symbol: str
    quantity: Quantity | None
    values: tuple[float | str | None, ...]
    derivations: tuple[Derivation | None, ...] = ()
    """For each value that could be taken for a measurement and is none; see `analysis.derivations`."""
    exported: str = ""
    """Its label in a workbook, where `label` follows the data. Scripts look for it, so it never changes."""

    @property
    def numbers(self) -> list[float | None]:
        """The values, with None in place of any text."""
        return [None if isinstance(value, str) else value for value in self.values]

    def texts(self, units: Units, absent: str = "–") -> list[str]:
        """The values as a table shows them."""
        return [value_text(value, self.quantity, units) or absent for value in self.values]


@frozen
class Section:
    """Rows under one title."""

    key: str
    title: str
    rows: tuple[Row, ...]
    background: bool = False
    """It tells of the specimens' state or loading, which a short printout leaves out."""
    apart: bool = False
    """A report has a page for it, so the table of specimens leaves it out."""


def section(key: str, title: str, rows: Sequence[Row], background: bool = False) -> list[Section]:
    """A section of the rows that hold anything, in a list that is empty if none does."""
    kept = tuple(row for row in rows if any(value not in (None, "") for value in row.values))
    return [Section(key, title, kept, background)] if kept else []


def reading_columns(result: Result, index: int) -> list[DataColumn]:
    """Every typed and computed column of one specimen."""
    return kind_of(result.test).analysis().reading_columns(result, index)


def phase_tables(result: Result, index: int) -> list[PhaseTable]:
    """One specimen's tables from before shear, with only the columns that hold anything."""
    return [
        replace(table, columns=[column for column in table.columns if np.isfinite(column.values).any()])
        for table in kind_of(result.test).analysis().phase_tables(result, index)
    ]


def sections(result: Result) -> list[Section]:
    """The specimens side by side: their state at each stage, then their values at failure."""
    return kind_of(result.test).analysis().sections(result)


def conditions(result: Result, units: Units) -> list[tuple[str, str]]:
    """How the test was run, as label and text. The text may hold what a user typed."""
    return kind_of(result.test).analysis().conditions(result, units)


def method(result: Result, units: Units) -> list[tuple[str, str]]:
    """How the strength was got (criterion, corrections, fit, specimens left out), as label and text."""
    return kind_of(result.test).analysis().method(result, units)


def specimen_record(result: Result, index: int) -> Mapping[str, object]:
    """One specimen's result under the keys of the command line's JSON."""
    return kind_of(result.test).analysis().specimen_record(result, index)


def marked_rows(result: Result, index: int) -> dict[int, str]:
    """The rows of one specimen's readings that lie at or nearest to its points, each with the point's name."""
    return kind_of(result.test).analysis().marked_rows(result, index)


def name_specimens(test: LabTest, indices: Sequence[int], inside: bool = False) -> str:
    """`Specimen 2`, or `Specimens 1, 2 and 4`; `inside` a sentence, `specimen 2`."""
    *rest, last = (str(index + 1) for index in indices)
    numbers = _("{numbers} and {last}").format(numbers=", ".join(rest), last=last) if rest else last
    count = len(indices)
    if test.staged and inside:
        name = ngettext("stage {numbers}", "stages {numbers}", count)
    elif test.staged:
        name = ngettext("Stage {numbers}", "Stages {numbers}", count)
    elif inside:
        name = ngettext("specimen {numbers}", "specimens {numbers}", count)
    else:
        name = ngettext("Specimen {numbers}", "Specimens {numbers}", count)
    return name.format(numbers=numbers)
