"""What a kind of test gives to the CSV and XLSX exports, and to reading them again.

A heading that is read again is written in English in every language. Mark it with `N_`, and never translate it.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import field
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from soshear_desktop.analysis.results import Result
from soshear_desktop.analysis.tables import DataColumn
from soshear_desktop.core.language import N_
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest

if TYPE_CHECKING:
    from soshear_desktop.formats.formulas.part import FormulasPart
    from soshear_desktop.formats.importing.export_rows import ExportedTest

T = TypeVar("T", bound=LabTest)
R = TypeVar("R", bound=Result)

Cell = float | str | None


class Value(NamedTuple):
    """A cell of the long table under its heading. A number is in the internal unit."""

    label: str
    quantity: Q | None
    """None for text."""
    value: Cell


@frozen
class EnvelopeLabel:
    """How tables tell one envelope from another."""

    group: str
    """The word over its columns, marked with `N_`."""
    mark: str = ""
    """What follows c and φ in its symbols."""
    covers: str = ""
    """The name of a label that is a case of this one. Where a summary has both, they share this one's columns."""


PEAK_AND_RESIDUAL = {
    "peak": EnvelopeLabel(N_("Peak")),
    "failure": EnvelopeLabel(N_("Failure"), covers="peak"),
    "end_of_test": EnvelopeLabel(N_("End of test"), "_{end}"),
    "residual": EnvelopeLabel(N_("Residual"), "_{r}"),
}


@frozen
class EnteredPaths:
    """The cells of a specimen that its results rest on, by section. `exports/entries.py` lists the usual ones."""

    instruments: Sequence[str] = ()
    stages: Sequence[str] = ()
    weighings: Sequence[str] = ()
    names: Mapping[str, str] = field(default_factory=dict)
    """By path, marked with `N_`: what a sentence calls the cells whose own labels would read badly."""


def _title(test: LabTest) -> str:
    return test.title


@frozen
class ExportsPart(Generic[T, R]):
    """The columns of readings come from the kind's `AnalysisPart`. An integer is the index of a specimen."""

    constants: Callable[[R, int], list[Value]]
    """What a reader needs, besides the readings, to reduce the specimen again."""
    point_rows: Callable[[R, int], dict[str, list[Value]]]
    """By row type, what stands for a specimen's readings in a test of failure points alone."""
    reading_label: Callable[[T, int, DataColumn], str]
    """The heading of a column with no symbol beside it. It is in English for a column that `read_test` reads."""
    read_test: Callable[[ExportedTest], T]
    """The test again, from its exported rows."""
    entered: Callable[[T, int], EnteredPaths]
    """For the tables of calibrations, zeros and weighings."""
    envelopes: Mapping[str, EnvelopeLabel]
    """By what `Result.called` gives, in the order of the summary's columns. Kinds that share a name share its label."""
    formulas: FormulasPart[R]
    """For the checking workbook."""
    test_rules: tuple[str, ...]
    """The fields of a test, besides its lines, that the cell "Rules" carries."""
    specimen_rules: tuple[str, ...] = ()
    """The same of a specimen, besides its marked rows."""
    phase_headings: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """By the keys of a phase's table and of its column, the English heading of each that the long table takes."""
    summary_title: Callable[[T], str] = _title
    """Its name in the table of one row for each test."""
