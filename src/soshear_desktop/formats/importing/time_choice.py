"""Which of several columns of times to go by."""

import re
from dataclasses import replace
from itertools import pairwise

from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.newest_first import direction
from soshear_desktop.formats.importing.roles import scale_among
from soshear_desktop.formats.tables.table import Table
from soshear_desktop.formats.tables.time_columns import companions, is_clock

_SAMPLE = 2000
_START = 10
"""So many rows tell which way a time runs, before it starts again for another specimen."""


def _is_interval(table: Table, column: int) -> bool:
    return bool(re.search(r"(?i)time.?step|interval|increment|delta|[Δ∆]|\bdt\b", table.headings[column]))


def _way(table: Table, column: int) -> int:
    return direction(replace(table, rows=table.rows[:_START]), column, is_clock(table, column))


def _count_downs(table: Table, columns: list[int]) -> list[int]:
    """Those that fall while another rises."""
    ways = {at: _way(table, at) for at in columns}
    return [at for at in columns if ways[at] < 0] if 1 in ways.values() else []


def _joined(table: Table, column: int) -> list[int]:
    return companions(table, column) if is_clock(table, column) else []


def _moves(table: Table, column: int) -> int:
    """How often a time changes in the first rows, in its own column or in those that are joined to it."""
    head = replace(table, rows=table.rows[:_SAMPLE])
    own = [column, *_joined(table, column)]
    times = [cells for cells in zip(*map(head.texts, own), strict=True) if any(cells)]
    return sum(one != other for one, other in pairwise(times))


def keeps_up(table: Table, column: int, best: int) -> bool:
    """Whether a second column is a clock of its own, that tells about as many readings apart as the `best`."""
    if _is_interval(table, column) or column in [*_joined(table, best), *_count_downs(table, [column, best])]:
        return False
    return _moves(table, column) >= 0.9 * _moves(table, best)


def best_times(table: Table, columns: list[int]) -> list[int]:
    """Those that tell the most readings apart, in their order.

    An interval or a count-down yields to a time, and hours to seconds.
    """
    if len(columns) < 2:
        return columns
    joined = {other for at in columns for other in _joined(table, at)}
    down = _count_downs(table, [at for at in columns if at not in joined])
    merits = {at: (at not in joined, not _is_interval(table, at), at not in down, _moves(table, at)) for at in columns}
    best = [at for at in columns if merits[at] == max(merits.values())]
    scales = {at: scale_among((Q.TIME,), table.units[at]) for at in best if not is_clock(table, at)}
    coarse = [at for at, scale in scales.items() if scale and scale.factor > 1]
    return [at for at in best if at not in coarse] if len(coarse) < sum(map(bool, scales.values())) else best
