"""A table's columns of clock times, each joined with the date and the AM or PM that stand beside it."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.formats.tables.clock import HALF, Stamps, in_full, is_a_time, is_stamp, read_stamps
from soshear_desktop.formats.tables.dates import days_of_duration, is_date
from soshear_desktop.formats.tables.strays import DAY
from soshear_desktop.formats.tables.table import Table
from soshear_desktop.formats.tables.timeline import Times, carried, passes_a_day, times_of

_SAMPLE = 9
_REACH = 3
"""How many columns from its time a date may stand."""
_MIDNIGHT = re.compile(r"(?i)[ T](?:0?0:00(?::00(?:\.0+)?)?|12:00(?::00)? ?am)$")
_ELAPSED = re.compile(r"(?i)elaps|dura[tcç]|dur[ée]e|dauer|transcurr|decorr|[ée]coul|since")


def _sample(table: Table, column: int) -> list[str]:
    """Some of the cells that hold anything, from the first to the last."""
    sheet, rows = table.sheet, table.rows[:: max(table.rows.size // 2000, 1)]
    rows = rows[sheet.text[column, rows] | ~np.isnan(sheet.values[column, rows])]
    chosen = np.linspace(0, rows.size - 1, min(_SAMPLE, rows.size)).astype(int)
    return [sheet.cell(row, column) for row in rows[chosen].tolist()]


def _mostly(suits: Callable[[str], object], cells: list[str]) -> bool:
    return 2 * sum(bool(suits(cell)) for cell in cells) > len(cells)


def _are_dates(cells: list[str]) -> bool:
    """Alone, or each with the midnight that a database adds."""
    days = [_MIDNIGHT.sub("", cell) for cell in cells]
    return _mostly(is_date, days) and not any(map(is_stamp, days))


def _are_halves(cells: list[str]) -> bool:
    return _mostly(HALF.fullmatch, cells)


def _beside(table: Table, column: int, suits: Callable[[list[str]], bool], side: int) -> int | None:
    """The nearest column that suits, looking first to one `side`."""
    near = [column + way * step for way in (side, -side) for step in range(1, _REACH + 1)]
    near.sort(key=lambda at: abs(at - column) > 1)
    return next((at for at in near if 0 <= at < table.sheet.width and suits(_sample(table, at))), None)


def _date_column(table: Table, column: int) -> int | None:
    return None if _ELAPSED.search(table.headings[column]) else _beside(table, column, _are_dates, -1)


def companions(table: Table, column: int) -> list[int]:
    """The columns that hold the date of a time, and its AM or PM."""
    return [at for at in (_date_column(table, column), _beside(table, column, _are_halves, 1)) if at is not None]


def _heading(table: Table, column: int) -> str:
    """What tells the two parts of a time such as 4:10. Beside a date or a PM they are hours and minutes."""
    return f"{table.headings[column]} {table.units[column]} {'h:m' if companions(table, column) else ''}"


def holds_times(table: Table, column: int) -> bool:
    """Whether a column is written as times, if only of two parts that nothing explains."""
    cells = _sample(table, column)
    return _mostly(is_a_time, cells) and not _are_dates(cells)


def is_clock(table: Table, column: int) -> bool:
    """Whether a column holds stamps, clock times or durations that can be read."""
    cells = _sample(table, column)
    if not any(map(is_a_time, cells)) or (_are_dates(cells) and _dates_a_time(table, column)):
        return False
    heading = _heading(table, column)
    return is_stamp(in_full(cells[0], heading)) or _mostly(lambda cell: is_stamp(in_full(cell, heading)), cells)


def _dates_a_time(table: Table, column: int) -> bool:
    near = range(max(column - _REACH, 0), min(column + _REACH + 1, table.sheet.width))
    return any(holds_times(table, at) for at in near)


def _with_halves(stamps: Stamps, table: Table, column: int) -> Stamps:
    texts, counts = table.runs(column)
    own = [int(text[0] in "pP") if HALF.fullmatch(text) else -1 for text in texts]
    half, clock = carried(np.repeat(own, counts)), stamps.clock
    return replace(stamps, clock=np.where(clock < DAY / 2 + 60, clock % (DAY / 2) + half * DAY / 2, clock))


def _is_stopwatch(clock: Floats, date: Rows) -> bool:
    """Whether it starts about a reading from zero, and keeps its pace through every change of date."""
    clock, date = clock[~np.isnan(clock)], date[~np.isnan(clock)]
    if clock.size < 3 or clock[0] > max(1.5 * (clock[1] - clock[0]), 1) or (clock[1:] < clock[:-1]).any():
        return False
    steps, changes = np.diff(clock), np.flatnonzero(np.diff(date))
    return bool(((steps[changes] > 0) & (steps[changes] <= 4 * steps[np.abs(changes - 1)])).all())


def _with_dates(stamps: Stamps, table: Table, column: int) -> Stamps:
    """An empty cell repeats the date above. One date throughout may be the test's, and tells nothing."""
    texts, counts = table.runs(column)
    texts = [_MIDNIGHT.sub("", text) for text in texts]
    numbers = {text: at for at, text in enumerate(dict.fromkeys(filter(None, texts)))}
    if len(numbers) < 2:
        return stamps
    date = carried(np.repeat([numbers.get(text, -1) for text in texts], counts))
    return stamps if _is_stopwatch(stamps.clock, date) else replace(stamps, date=date, dates=list(numbers))


def _is_time_of_day(stamps: Stamps) -> bool:
    """Whether it has no date of its own, and is no duration of a day or more."""
    dated = any(days_of_duration(date) != 0 for date in stamps.dates) or (stamps.days >= 0).any()
    return not dated and not passes_a_day(stamps.clock)


def read_times(table: Table, column: int) -> Times:
    """A time for each of the table's rows."""
    stamps = read_stamps(table.sheet.column(column, table.rows), _heading(table, column))
    halves, dates = _beside(table, column, _are_halves, 1), _date_column(table, column)
    if halves is not None and not _ELAPSED.search(table.headings[column]):
        stamps = _with_halves(stamps, table, halves)
    if dates is not None and _is_time_of_day(stamps):
        stamps = _with_dates(stamps, table, dates)
    return times_of(stamps)
