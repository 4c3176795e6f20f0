"""Tables whose last reading stands first, as a database or a web page lists them."""

from dataclasses import replace

import numpy as np

from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.language import N_
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.columns import Column, shape_of
from soshear_desktop.formats.importing.notes import Wording
from soshear_desktop.formats.importing.roles import CLOCK
from soshear_desktop.formats.tables.across import MEASURED
from soshear_desktop.formats.tables.table import Table
from soshear_desktop.formats.tables.time_columns import read_times

NEWEST_FIRST = Wording("newest-first", N_("The readings stand from the last to the first, so they are turned round."))
_SAMPLE = 50
_FEWEST = 5
"""Fewer rows may be failure points, in any order."""
_NOT_READINGS = frozenset({"specimen", "sample", "test", "boring", "depth", "failure"})


def turned_round(table: Table) -> Table:
    """Its rows keep their numbers in the sheet."""
    return replace(table, rows=table.rows[::-1].copy())


def _climbs(values: Floats) -> bool:
    steps = np.diff(values[~np.isnan(values)])
    return bool(2 * (steps.size + 1) > values.size and (steps >= 0).all() and steps.any())


def direction(table: Table, column: int, clock: bool) -> int:
    """1 for a column of times or numbers that only rises down the table, -1 for one that only falls, and else 0."""
    places = np.linspace(0, table.rows.size - 1, min(table.rows.size, _SAMPLE)).astype(np.intp)
    sample = replace(table, rows=table.rows[places])
    for way, own in ((1, sample), (-1, turned_round(sample))):
        if own.rows.size and _climbs(read_times(own, column).minutes if clock else own.sheet.values[column, own.rows]):
            return way
    return 0


def _tells_order(column: Column) -> bool:
    """Whether it holds times, or numbers the readings."""
    if column.said & _NOT_READINGS:
        return False
    if column.quantity is not None or column.named & (MEASURED - {"dial", "time"}):
        return column.quantity is Q.TIME
    return "time" in column.said or (column.shape.span == column.shape.count - 1 and column.shape.rising)


def is_newest_first(table: Table, columns: list[Column]) -> bool:
    """By its times or reading numbers, unless those count down while the readings start from zero as they stand.

    With neither, a displacement and another column must both end at zero, and none start there.
    """
    ordering = [column for column in columns if _tells_order(column)]
    others = [column for column in columns if column not in ordering]
    travels = [column for column in others if column.shape.rising and column.said & {"travel", "strain"}]
    starting = sum(column.shape.from_zero for column in others)
    if table.rows.size < _FEWEST or any(column.shape.from_zero for column in travels) or (starting and not ordering):
        return False
    ways = {direction(table, column.index, column.unit == CLOCK) for column in ordering}
    if 1 in ways or not (-1 in ways or travels):
        return False
    ending = [column for column in others if shape_of(table.sheet.values[column.index, table.rows[::-1]]).from_zero]
    if -1 not in ways:
        return not starting and len(ending) > 1 and any(column in ending for column in travels)
    return len(ending) > starting or (len(ending) == starting and any("failure" not in own.said for own in travels))
