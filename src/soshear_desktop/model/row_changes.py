"""Which rows of an adjusted table stand for which of its original readings."""

from collections.abc import Iterable
from typing import Self

import numpy as np
from pydantic import NonNegativeInt, field_validator

from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.model.base import Frozen
from soshear_desktop.model.readings import MOST_ROWS, Readings

_MOST_MATCHED = 3000
"""Rows that are matched one by one. Any longer stretch is paired in order."""


def _rows(rows: Iterable[int]) -> Rows:
    return np.fromiter(rows, dtype=np.intp)


def _skipping(places: Rows, skipped: Rows) -> Rows:
    """The rows that come at these places when those `skipped` are not counted."""
    return places + np.searchsorted(skipped - np.arange(skipped.size), places, "right")


def _closing_up(rows: Rows, gone: Rows) -> tuple[int, ...]:
    """The numbers of those `rows` that are left once the rows `gone` are deleted."""
    left = np.setdiff1d(rows, gone)
    return tuple((left - np.searchsorted(gone, left)).tolist())


class RowChanges(Frozen):
    """Apart from these, the rows of the two tables stand for each other in order. Rows count from 0."""

    added: tuple[NonNegativeInt, ...] = ()
    """Rows of the present table that have no original."""
    removed: tuple[NonNegativeInt, ...] = ()
    """Rows of the original table that are no longer there."""

    @field_validator("added", "removed")
    @classmethod
    def _in_order(cls, rows: tuple[int, ...]) -> tuple[int, ...]:
        if rows and max(rows) > MOST_ROWS:
            raise ValueError(f"a table has at most {MOST_ROWS:,} rows")
        return tuple(sorted(set(rows)))

    def places(self, rows: Rows) -> Rows:
        """The original of each present row; for an added one, that of the next row which has one."""
        return _skipping(rows - np.searchsorted(_rows(self.added), rows), _rows(self.removed))

    def original_row(self, row: int) -> int | None:
        """None for a row that was added."""
        if not (self.added or self.removed):
            return row
        return None if row in self.added else int(self.places(np.array([row]))[0])

    def after_inserting(self, row: int, count: int) -> Self:
        """Once `count` rows have gone into both tables, before the present `row` and its original."""
        place = int(self.places(np.array([row]))[0])
        return self.but(
            added=tuple(each + count * (each >= row) for each in self.added),
            removed=tuple(each + count * (each >= place) for each in self.removed),
        )

    def after_adding(self, row: int) -> Self:
        """Once the present table alone has a new `row`."""
        return self.but(added=(row, *(each + (each >= row) for each in self.added)))

    def originals_of(self, rows: Rows) -> Rows:
        """Of those present rows that have one."""
        return self.places(np.setdiff1d(rows, _rows(self.added)))

    def after_deleting(self, rows: Rows, from_both: bool) -> Self:
        """Once these present rows, given in order, are deleted, with their originals or without."""
        originals, removed = self.originals_of(rows), _rows(self.removed)
        return self.but(
            added=_closing_up(_rows(self.added), rows),
            removed=_closing_up(removed, originals) if from_both else (*self.removed, *originals.tolist()),
        )

    def followed_by(self, later: "RowChanges") -> Self:
        """Once the present table alone has gone through the `later` changes."""
        changes = self.after_deleting(_rows(later.removed), from_both=False)
        for row in later.added:
            changes = changes.after_adding(row)
        return changes


def _alike_at_start(old: Floats, new: Floats) -> int:
    count = min(len(old), len(new))
    return int(np.append((old[:count] != new[:count]).any(axis=1), True).argmax())


def rows_between(original: Readings, present: Readings) -> RowChanges:
    """Worked out from the two tables: equal rows at both ends are matched, and those between by displacement."""
    old, new = (
        np.nan_to_num(np.column_stack([table.displacement.padded(table.count), table.load.padded(table.count)]))
        for table in (original, present)
    )
    start = _alike_at_start(old, new)
    end = _alike_at_start(old[start:][::-1], new[start:][::-1])
    old, new = old[start : len(old) - end, 0], new[start : len(new) - end, 0]
    stretches = [(0, old.size, 0, new.size)]
    if max(old.size, new.size) <= _MOST_MATCHED:
        from difflib import SequenceMatcher

        stretches = [step[1:] for step in SequenceMatcher(None, old.tolist(), new.tolist()).get_opcodes()]
    added: list[int] = []
    removed: list[int] = []
    for old_first, old_stop, new_first, new_stop in stretches:
        paired = min(old_stop - old_first, new_stop - new_first)
        removed += range(start + old_first + paired, start + old_stop)
        added += range(start + new_first + paired, start + new_stop)
    return RowChanges(added=tuple(added), removed=tuple(removed))
