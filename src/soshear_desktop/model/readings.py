"""Readings, kept as columns."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from pydantic import GetCoreSchemaHandler
from pydantic_core import core_schema

from soshear_desktop.core.arrays import Floats, blank, finite
from soshear_desktop.model.base import Frozen

MOST_ROWS = 2_000_000


class Column:
    """An immutable run of cells. An empty cell is NaN in `values` and null in a file.

    Empty cells at the end are dropped, so the columns of one table may differ in length.
    """

    __slots__ = ("values",)
    values: Floats

    def __init__(self, values: Iterable[float | None] | Floats = ()) -> None:
        array = np.array(values if isinstance(values, np.ndarray | list) else list(values), dtype=np.float64)
        if array.ndim != 1:
            raise ValueError("a column is a flat list of numbers")
        known = np.isfinite(array)
        if not known.all():
            array[~known] = np.nan
            array = array[: np.flatnonzero(known)[-1] + 1 if known.any() else 0]
        array.flags.writeable = False
        self.values = array

    def __len__(self) -> int:
        return self.values.size

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Column) or self.values.size != other.values.size:
            return False
        unlike = self.values != other.values  # an empty cell is unlike itself
        if not unlike.any():
            return True
        if not np.isnan(self.values[unlike.argmax()]):
            return False
        return bool(np.isnan(self.values[unlike]).all() and np.isnan(other.values[unlike]).all())

    def __hash__(self) -> int:
        return hash(self.values.size)

    def __repr__(self) -> str:
        return f"Column({np.array2string(self.values, separator=', ', threshold=12)})"

    def cell(self, row: int) -> float | None:
        """One value; None if it is empty or past the end."""
        return finite(self.values[row]) if 0 <= row < self.values.size else None

    def padded(self, count: int) -> Floats:
        """The values as `count` rows, with NaN past the column's end."""
        short = count - self.values.size
        return np.concatenate([self.values, blank(short)]) if short > 0 else self.values[:count]

    def with_cells(self, row: int, values: Iterable[float | None] | Floats) -> Column:
        """A copy with cells replaced from `row` on, growing as needed."""
        new = np.array(values, dtype=np.float64)
        array = self.padded(max(len(self), row + new.size)).copy()
        array[row : row + new.size] = new
        if not new.size or not np.isfinite(new).all():
            return Column(array)
        changed = object.__new__(Column)  # it needs no second copy, and no search for empty cells
        changed.values, array.flags.writeable = array, False
        return changed

    def as_list(self) -> list[float | None]:
        """With None for an empty cell, as a file holds it."""
        cells: list[float | None] = self.values.tolist()
        for row in np.isnan(self.values).nonzero()[0].tolist() if cells else ():
            cells[row] = None
        return cells

    @classmethod
    def _validate(cls, value: object) -> Column:
        if isinstance(value, Column):
            return value
        if not isinstance(value, list | tuple | np.ndarray) or len(value) > MOST_ROWS:
            raise ValueError(f"a column is a list of at most {MOST_ROWS:,} numbers")
        try:
            return cls(value) if len(value) else EMPTY
        except (TypeError, OverflowError) as error:
            raise ValueError("a column holds only numbers and nulls") from error

    @classmethod
    def __get_pydantic_core_schema__(cls, source: type, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        as_list = core_schema.plain_serializer_function_ser_schema(cls.as_list)
        return core_schema.no_info_plain_validator_function(cls._validate, serialization=as_list)


EMPTY = Column()


class Columns(Frozen):
    """A table: every field of a subclass is a `Column`."""

    @property
    def columns(self) -> dict[str, Column]:
        """The columns that hold anything."""
        return {name: column for name, column in self.__dict__.items() if len(column)}

    @property
    def count(self) -> int:
        """The rows of the longest column."""
        return int(max([column.values.size for column in self.__dict__.values()]))


class Readings(Columns):
    """One table of readings. What a column's numbers mean is set by the specimen's gauges and load device."""

    displacement: Column = EMPTY
    """Horizontal in a shear box, axial in a compression test."""
    load: Column = EMPTY
    vertical: Column = EMPTY
    normal: Column = EMPTY
    """A normal load or stress logged row by row."""
    time: Column = EMPTY
    pore_pressure: Column = EMPTY
    cell_pressure: Column = EMPTY
    volume: Column = EMPTY
