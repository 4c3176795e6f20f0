"""The labels of the rows of readings that give a specimen's points."""

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from soshear_desktop.core.arrays import Rows
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import Specimen
from soshear_desktop.ui.widgets.sheet import RowLabel


def picked_rows(specimen: Specimen) -> Rows:
    """The rows marked by hand for the residual or ultimate point."""
    first, last = specimen.residual_rows or (0, -1)
    return np.arange(first, min(last, max(specimen.readings.count, first)) + 1)


@frozen(eq=False)
class PickMarks(Mapping[int, RowLabel]):
    """By row. A label is made when asked for, since a residual may be the mean of thousands of rows."""

    index: int
    """The specimen's."""
    peak: int | None
    peak_tip: str
    residual: Rows
    """In order."""
    residual_tip: str

    @cached_property
    def _stretch(self) -> range:
        return range(int(self.residual[0]), int(self.residual[-1]) + 1) if self.residual.size else range(0)

    def __contains__(self, row: object) -> bool:
        if isinstance(row, int) and row in self._stretch and self.residual[self.residual.searchsorted(row)] == row:
            return True
        return row == self.peak

    def __getitem__(self, row: int) -> RowLabel:
        if row not in self:
            raise KeyError(row)
        if row == self.peak:
            return RowLabel(str(row + 1), self.index, tip=self.peak_tip)
        return RowLabel(str(row + 1), self.index, hollow=True, tip=self.residual_tip)

    def __iter__(self) -> Iterator[int]:
        return iter(np.union1d(self.residual, [] if self.peak is None else [self.peak]).astype(int).tolist())

    def __len__(self) -> int:
        return sum(1 for _row in self)

    def __bool__(self) -> bool:
        return self.peak is not None or bool(self.residual.size)
