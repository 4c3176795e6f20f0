"""An adjusted specimen beside its originals: which cells differ, and keeping the two in step.

The originals are the specimen as it would be without its adjustments. So what is corrected by hand, such as a ring
factor, a typed reading or an inserted row, is corrected in them too.
"""

from dataclasses import field
from functools import cache, cached_property
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import Frozen
from soshear_desktop.model.lab_test import Record, Specimen
from soshear_desktop.model.readings import Column
from soshear_desktop.model.row_changes import RowChanges, rows_between

S = TypeVar("S", bound=Specimen)

_ADJUSTABLE = ("normal", "cell", "point", "traverses")
"""The fields of a record, beside its readings, that a drag or a scaling can change."""
_OF_THE_TABLE = ("provenance", "readings", "peak_row", "residual_rows")
_NO_INSTRUMENTS = (*_ADJUSTABLE, *_OF_THE_TABLE)


def _differ(one: Floats, other: Floats) -> NDArray[np.bool_]:
    differing: NDArray[np.bool_] = one != other
    rows = np.flatnonzero(differing)
    differing[rows] = ~(np.isnan(one[rows]) & np.isnan(other[rows]))
    return differing


@cache
def _leaves(model: type[Record]) -> list[str]:
    """The path of each single value of a record that is no reading, pick or mark."""
    paths = []
    for name, value in model():
        if name not in _OF_THE_TABLE:
            paths += [f"{name}.{leaf}" for leaf in type(value).model_fields] if isinstance(value, Frozen) else [name]
    return paths


@cache
def _ways_of_entry(model: type[Record]) -> list[str]:
    return [path for path in _leaves(model) if path.endswith("entry")]


def row_changes(specimen: Specimen) -> RowChanges | None:
    """None unless it is adjusted and has its originals. A file that does not say has them worked out."""
    record = specimen.put_aside
    if record is None or specimen.provenance != "adjusted":
        return None
    return specimen.row_changes or rows_between(record.readings, specimen.readings)


@frozen
class Changes:
    """How an adjusted specimen differs from its originals. Rows are those of the present table."""

    specimen: Specimen
    record: Record
    rows: RowChanges
    _compared: dict[str, NDArray[np.bool_]] = field(default_factory=dict, compare=False)

    def original_cell(self, name: str, row: int) -> float | None:
        """What a cell of the column `name` held; None if it was empty, or its row was added."""
        at, column = self.rows.original_row(row), self.record.readings.get(name)
        value: float | None = None if at is None else column.cell(at)
        return value

    def is_changed(self, name: str, row: int) -> bool:
        """Whether a cell of the column `name` differs from its original."""
        differing = self._differing(name)
        return row < len(differing) and bool(differing[row])

    def _differing(self, name: str) -> NDArray[np.bool_]:
        if name not in self._compared:
            present = self.specimen.readings.get(name)
            untouched = present is self.record.readings.get(name) and not (self.rows.added or self.rows.removed)
            self._compared[name] = (
                np.zeros(0, bool) if untouched else _differ(present.padded(self.count), self.original_column(name))
            )
        return self._compared[name]

    @cached_property
    def count(self) -> int:
        """The rows that hold anything, or did."""
        return max(self.specimen.readings.count, self.record.readings.count + len(self.rows.added))

    def original_column(self, name: str) -> Floats:
        """Row for row beside the present one."""
        values: Floats = self.record.readings.get(name).padded(self.count + len(self.rows.removed))
        if not (self.rows.added or self.rows.removed):
            return values
        values = values[self.rows.places(np.arange(self.count))]
        values[[row for row in self.rows.added if row < self.count]] = np.nan
        return values

    def changed_rows(self, name: str) -> Rows:
        """Those in which the column `name` differs from its original."""
        return np.flatnonzero(self._differing(name))

    def any_changed(self, rows: Rows) -> bool:
        """Whether a cell of any of these rows differs from its original."""
        return any(np.isin(self.changed_rows(name), rows).any() for name in self.columns)

    @property
    def columns(self) -> list[str]:
        """The names of those that hold anything, or did."""
        return list(self.specimen.readings.columns | self.record.readings.columns)

    @cached_property
    def values(self) -> list[str]:
        """The paths of what differs outside the readings, such as `normal.stress`."""
        differing = [name for name, value in self.record if name in _ADJUSTABLE and value != self.specimen.get(name)]
        adjustable = (path for path in _leaves(type(self.record)) if path.partition(".")[0] in differing)
        return [path for path in adjustable if self.specimen.get(path) != self.record.get(path)]

    @property
    def are_none(self) -> bool:
        """Whether everything is as it was."""
        if self.values or self.rows.removed:
            return False
        return not any(self.changed_rows(name).size for name in self.columns)

    def as_measured(self) -> Record:
        """The original values, with the instruments and the picks of the present."""
        specimen, record = self.specimen, self.record
        instruments = {name: specimen.get(name) for name in type(record).model_fields if name not in _NO_INSTRUMENTS}
        peak = record.peak_row if record.peak_row in self.rows.removed else None
        if specimen.peak_row is not None:
            peak = self.rows.original_row(specimen.peak_row)
        span = record.residual_rows if record.residual_rows and record.residual_rows[0] in self.rows.removed else None
        if ends := specimen.residual_rows:
            kept = self.rows.originals_of(np.arange(ends[0], min(ends[1], self.count) + 1))
            span = (int(kept[0]), int(kept[-1])) if kept.size else None
        return record.but(**instruments, peak_row=peak, residual_rows=span)


def changes_of(specimen: Specimen) -> Changes | None:
    """None unless it is adjusted, and its originals were entered in the same way, so that cells compare."""
    record, rows = specimen.put_aside, row_changes(specimen)
    if record is None or rows is None:
        return None
    same_ways = all(specimen.get(path) == record.get(path) for path in _ways_of_entry(type(record)))
    return Changes(specimen, record, rows) if same_ways else None


def settled(specimen: S) -> S:
    """With the mark that it had before its adjustments, once nothing of them is left."""
    changes = changes_of(specimen)
    if changes is None or not changes.are_none:
        return specimen
    return specimen.but(provenance=changes.record.provenance, original=None, row_changes=None)


def with_originals(specimen: S, unadjusted: Specimen, rows: RowChanges | None) -> S:
    """With the values of `unadjusted` as its originals."""
    record = specimen.put_aside
    if record is None:
        return specimen
    fields = {name: unadjusted.get(name) for name in type(record).model_fields}
    return specimen.but(original=record.but(**fields), row_changes=rows)


def _followed(before: Changes, after: Specimen, name: str, overwrites: bool) -> Column:
    """The original of a column, with what was entered in cells that no adjustment had touched."""
    count, column = max(before.count, after.readings.count), before.record.readings.get(name)
    old, new = before.specimen.readings.get(name).padded(count), after.readings.get(name).padded(count)
    typed = _differ(old, new) if overwrites else np.isnan(old) & ~np.isnan(new)
    typed[before.changed_rows(name)] = False
    typed[[row for row in before.rows.added if row < count]] = False
    entered = np.flatnonzero(typed)
    values = column.padded(count + len(before.rows.removed)).copy()
    values[before.rows.places(entered)] = new[entered]
    return Column(values)


def by_hand(before: Specimen, after: S, overwrites: bool = True) -> S:
    """`after`, whose originals take what was typed since `before`. An adjusted cell keeps its original.

    A block that is pasted or filled in never `overwrites` originals: it reaches only the cells that were empty.
    """
    changes = changes_of(before)
    if changes is None or after is before or changes_of(after) is None:
        return after
    record = changes.record
    for name in type(before.readings).model_fields:
        if before.readings.get(name) is not after.readings.get(name):
            record = record.put(f"readings.{name}", _followed(changes, after, name, overwrites))
    entered = {name for name in type(record).model_fields if after.get(name) is not before.get(name)}
    for path in _leaves(type(record)):
        if path.partition(".")[0] in entered and after.get(path) != before.get(path) == record.get(path):
            record = record.put(path, after.get(path))
    return settled(after.but(original=record, row_changes=changes.rows))
