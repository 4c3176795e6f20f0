"""A table's columns of clock times, each joined with the date, the AM or PM and the zone that stand beside it."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows, filled_above
from soshear_desktop.formats.tables.clock import (
    HALF,
    Stamps,
    has_minutes_first,
    is_a_time,
    is_readable,
    is_stamp,
    read_stamps,
    zone_offset,
)
from soshear_desktop.formats.tables.dates import days_of_duration, is_date
from soshear_desktop.formats.tables.strays import DAY
from soshear_desktop.formats.tables.table import Table
from soshear_desktop.formats.tables.time_parts import (
    Parts,
    clock_parts,
    clock_unit,
    date_parts,
    split_stamps,
    with_date_parts,
)
from soshear_desktop.formats.tables.timeline import HoursInDoubt, Times, carried, passes_a_day, times_of, workbook_times
from soshear_desktop.frozen import frozen

_SAMPLE = 9
_REACH = 3
"""How many columns from its time a date may stand."""
_MIDNIGHT = re.compile(r"(?i)[ T](?:0?0:00(?::00(?:\.0+)?)?|12:00(?::00)? ?am)$")
_ELAPSED = re.compile(r"(?i)elaps|dura[tcç]|dur[ée]e|dauer|transcurr|decorr|[ée]coul|since")
_ZONE = re.compile(r"(?i)utc|gmt|zone|^tz$")
_LEAST_TYPED = 5
"""Seconds between two readings by hand."""
_TYPED = re.compile(r"\d+:\d\d(?::00(?:\.0+)?)?")
_NAMES_PARTS = re.compile(r"(?i)\b(?:h+r?|m+(?:in)?):[ms]")
_MORNING = 360
"""Minutes after midnight, from which a column's first time is one of the day."""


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


def _zone_column(table: Table, column: int) -> int | None:
    near = range(column + 1, min(column + _REACH + 1, table.sheet.width))
    named = (at for at in near if _ZONE.search(table.headings[at]))
    return next((at for at in named if _mostly(lambda cell: zone_offset(cell) is not None, _sample(table, at))), None)


@frozen
class _Companions:
    """The columns that hold the rest of a time of day."""

    date: int | None
    half: int | None
    zone: int | None
    date_parts: Parts

    @property
    def columns(self) -> list[int]:
        return [at for at in (self.date, self.half, self.zone, *self.date_parts.values()) if at is not None]


def _companions(table: Table, column: int) -> _Companions:
    if _ELAPSED.search(table.headings[column]):
        return _Companions(None, None, None, {})
    date, half = _beside(table, column, _are_dates, -1), _beside(table, column, _are_halves, 1)
    return _Companions(date, half, _zone_column(table, column), date_parts(table, column) if date is None else {})


def companions(table: Table, column: int) -> list[int]:
    """The other columns that hold parts of the time in this one."""
    return [*_companions(table, column).columns, *list(clock_parts(table, column).values())[1:]]


def _heading(table: Table, column: int, beside: _Companions) -> str:
    """What tells the parts of a time such as 4:10. Beside a date or a PM they are hours and minutes."""
    return f"{table.headings[column]} {table.units[column]} {'h:m' if beside.columns else ''}"


def holds_times(table: Table, column: int) -> bool:
    """Whether a column is written as times, if only of two parts that nothing explains."""
    cells = _sample(table, column)
    return _mostly(is_a_time, cells) and not _are_dates(cells)


def is_clock(table: Table, column: int) -> bool:
    """Whether a column holds stamps, clock times or durations that can be read."""
    if clock_parts(table, column):
        return True
    cells = _sample(table, column)
    if not any(map(is_a_time, cells)) or (_are_dates(cells) and _dates_a_time(table, column)):
        return False
    heading = _heading(table, column, _companions(table, column))
    return is_readable(cells[0], heading) or _mostly(lambda cell: is_readable(cell, heading), cells)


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


def _with_zones(stamps: Stamps, table: Table, column: int) -> Stamps:
    """On the clock of the first row. An empty cell repeats the zone above."""
    texts, counts = table.runs(column)
    offsets = np.array(list(map(zone_offset, texts)), float)
    offsets = np.repeat(offsets[filled_above(~np.isnan(offsets))], counts)
    return replace(stamps, clock=stamps.clock - (offsets - offsets[0]))


def _backs(clock: Floats) -> int:
    return int(np.count_nonzero(np.diff(clock) < 0))


def _past_the_hour(clock: Floats) -> Floats:
    """Minutes and seconds that begin again after 59:59, at the pace of the readings, go on into the next hour."""
    steps = np.diff(clock, prepend=clock[0])
    if np.nanmax(clock) >= 60 or not (steps > 0).any():
        return clock
    passes = (steps < 0) & (steps + 60 <= 1.5 * np.median(steps[steps > 0]))
    return clock + 60 * np.cumsum(passes)


def _may_be_typed_minutes(stamps: Stamps, table: Table, column: int) -> bool:
    """Whether durations such as 2:00:00 stand under a heading that names only minutes or seconds."""
    if clock_unit(table, column) not in ("min", "s") or _NAMES_PARTS.search(table.headings[column]):
        return False
    if not _mostly(_TYPED.fullmatch, _sample(table, column)) or (stamps.days >= 0).any():
        return False
    clock = stamps.clock[~np.isnan(stamps.clock)]
    step = clock[np.argmax(clock > clock[0])] - clock[0]
    return passes_a_day(clock) or bool(clock[0] < min(_MORNING, 30 * step))


def _in_minutes(stamps: Stamps, table: Table, column: int, begin_with: str) -> Times | None:
    """A spreadsheet stores a typed 0:45 as 0:45:00, which leaves every second at zero. None where it cannot have."""
    typed = read_stamps(table.sheet.column(column, table.rows), "h:m").clock
    hours = np.flatnonzero((stamps.clock == typed) & (typed >= 60))
    if not hours.size or (typed % 1 > 0).any() or _backs(typed) > _backs(stamps.clock):
        return None
    if begin_with:
        return times_of(replace(stamps, clock=stamps.clock if begin_with == "hours" else typed / 60))
    steps, all_hours = np.diff(typed), np.array_equal(stamps.clock, typed, equal_nan=True)
    too_quick = bool(((steps > 0) & (steps < _LEAST_TYPED)).any())
    clock = stamps.clock if all_hours and too_quick else typed / 60
    doubt = HoursInDoubt(int(hours[0]), float(clock[hours[0]]), evenly=all_hours and not too_quick)
    return replace(times_of(replace(stamps, clock=clock)), in_doubt=doubt)


def read_times(table: Table, column: int, begin_with: str = "") -> Times:
    """A time for each of the table's rows. `begin_with` is "hours" or "minutes", and settles an `HoursInDoubt`."""
    beside, parts = _companions(table, column), clock_parts(table, column)
    heading = _heading(table, column, beside)
    stamps = split_stamps(table, parts) if parts else read_stamps(table.sheet.column(column, table.rows), heading)
    if beside.half is not None:
        stamps = _with_halves(stamps, table, beside.half)
    if beside.date is not None and _is_time_of_day(stamps):
        stamps = _with_dates(stamps, table, beside.date)
    if beside.date_parts and _is_time_of_day(stamps):
        dated = with_date_parts(stamps, table, beside.date_parts)
        stamps = dated if parts or not _is_stopwatch(stamps.clock, np.maximum(dated.date, dated.days)) else stamps
    if beside.zone is not None:
        stamps = _with_zones(stamps, table, beside.zone)
    undated = not stamps.dates and not np.isnan(stamps.clock).all()
    if undated and has_minutes_first(heading):
        times = _in_minutes(stamps, table, column, begin_with)
        times = times or times_of(replace(stamps, clock=_past_the_hour(stamps.clock)))
    elif undated and beside.half is None and _may_be_typed_minutes(stamps, table, column):
        times = _in_minutes(stamps, table, column, begin_with) or times_of(stamps)
    else:
        times = workbook_times(stamps) if table.sheet.name else times_of(stamps)
    return replace(times, joined=(*beside.columns, *list(parts.values())[1:]))
