"""The stamps of a column as minutes from the first, with whatever had to be assumed or left out."""

from dataclasses import replace

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows, blank, filled_above
from soshear_desktop.formats.tables.clock import Stamps
from soshear_desktop.formats.tables.dates import ORDERS, Order, day_number, days_of_duration, swapped
from soshear_desktop.formats.tables.strays import DAY, YEAR, midnights, strays_among, strays_at_ends
from soshear_desktop.frozen import frozen


@frozen
class HoursInDoubt:
    """A row with hours under a heading of minutes or seconds, and the minutes that it is taken to state."""

    row: int
    minutes: float
    evenly: bool
    """Nothing in the column speaks for either reading."""


@frozen(eq=False)
class Times:
    """Rows count from the column's first cell."""

    minutes: Floats
    """From the first that fits; NaN for a row with no time."""
    unread: Rows
    """They hold something that is no time."""
    strays: Rows
    next_days: Rows
    """Each is taken to begin the next day, which neither a date nor the pace of the readings proves."""
    order: Order | None = None
    """Of the parts of the dates, where another is possible and gives other times."""
    start: float = 0.0
    """What the first states, where the column is a stopwatch's and begins within its first minute."""
    swapped: bool = False
    """The day and the month of a workbook's dates are changed back."""
    in_doubt: HoursInDoubt | None = None
    joined: tuple[int, ...] = ()
    """The other columns that gave parts of the times."""


def carried(index: Rows) -> Rows:
    """Each -1 as the number above it, or else as the first."""
    given = index >= 0
    return index if given.all() else index[filled_above(given)]


def passes_a_day(clock: Floats) -> bool:
    """Whether the hours go on past 24, as only a duration's do. One stray does not make them."""
    return bool(np.count_nonzero(clock > DAY) > 1 or (clock[-1:] > DAY).any())


def _timed(stamps: Stamps, moments: Floats, bare: bool = False) -> Times:
    """`moments` are the minutes that the cells state, which for a `bare` clock begin again each day."""
    unknown = np.isnan(moments)
    rows, minutes, unread = np.flatnonzero(~unknown), blank(moments.size), np.flatnonzero(unknown & stamps.filled)
    if not rows.size:
        return Times(minutes, unread, rows, rows)
    own = moments[rows] if unknown.any() else moments
    strays, next_days = rows[:0], rows[:0]
    if (odd := strays_among(own, bare)).any() and not odd.all():
        strays, rows, own = rows[odd], rows[~odd], own[~odd]
    if bare:
        passes, doubtful = midnights(own)
        next_days = rows[doubtful]
        own = own + DAY * np.repeat(np.arange(passes.size + 1), np.diff(passes, prepend=0, append=own.size))
    if (odd := strays_at_ends(own)).any():
        strays, rows, own = np.union1d(strays, rows[odd]), rows[~odd], own[~odd]
    minutes[rows] = np.round(own - own[0], 5)
    return Times(minutes, unread, strays, next_days, start=float(own[0]) if 0 <= own[0] <= 1 else 0.0)


@frozen
class _Fit:
    """How well an order of day and month suits a column."""

    impossible: int
    faults: int
    travel: float


def _fit(times: Times) -> _Fit:
    steps = np.diff(times.minutes[~np.isnan(times.minutes)])
    faults = times.unread.size + times.strays.size + int(np.count_nonzero(steps < 0))
    return _Fit(times.unread.size, faults, float(np.abs(steps).sum()))


def _by_calendar(stamps: Stamps, date: Rows, calendars: dict[Order, Floats]) -> Times:
    """In the order that leaves the fewest faults, and then the shortest test."""
    readings = {order: _timed(stamps, days[date] * DAY + stamps.clock) for order, days in calendars.items()}
    if len(readings) == 1:
        return next(iter(readings.values()))
    fits = {order: _fit(times) for order, times in readings.items()}
    chosen = min(fits, key=lambda order: (fits[order].faults, fits[order].travel))
    best = fits[chosen]

    def rivals(fit: _Fit) -> bool:
        if fit.faults == best.faults:
            return 1 < fit.travel - best.travel < YEAR - 2 * DAY
        return fit.impossible <= best.impossible and fit.travel < best.travel

    return replace(readings[chosen], order=chosen if any(map(rivals, fits.values())) else None)


def _calendars(dates: list[str]) -> dict[Order, Floats]:
    """The day of each date, in those orders that read any and that differ in the days between them."""
    found: dict[Order, Floats] = {}
    for order in ORDERS:
        days = np.array([day_number(date, order) for date in dates], float)
        if not np.isnan(days).all():
            days -= np.nanmin(days) - 1
            if not any(np.array_equal(days, other, equal_nan=True) for other in found.values()):
                found[order] = days
    return found


def times_of(stamps: Stamps) -> Times:
    """A stamp that does not fit between its neighbours gives no time, and moves no other."""
    clock, known = stamps.clock, ~np.isnan(stamps.clock)
    own_days = [days_of_duration(date) for date in stamps.dates]
    if None not in own_days and (any(own_days) or np.count_nonzero(stamps.days >= 0)):
        days = np.maximum(stamps.days, np.array([*own_days, 0])[stamps.date])
        return _timed(stamps, days * DAY + clock)
    if None not in own_days or (len(stamps.dates) == 1 and (stamps.date[known] < 0).any()):
        return _timed(stamps, clock, bare=not passes_a_day(clock[known]))
    date = carried(stamps.date)
    if calendars := _calendars(stamps.dates):
        return _by_calendar(stamps, date, calendars)
    changes = np.diff(date, prepend=date[0]) != 0
    return replace(_timed(stamps, np.cumsum(changes) * DAY + clock), next_days=np.flatnonzero(changes))


def _leaps(times: Times) -> int:
    """How often it goes from one reading to the next by a month or more, and how many cells give no time."""
    steps = np.diff(times.minutes[~np.isnan(times.minutes)])
    return int(np.count_nonzero(np.abs(steps) > 27 * DAY)) + times.unread.size + times.strays.size


def workbook_times(stamps: Stamps) -> Times:
    """`times_of`, but with day and month changed over where that turns leaps of a month into readings of one test."""
    times = times_of(stamps)
    if len(stamps.dates) < 2 or not _leaps(times):
        return times
    other = times_of(replace(stamps, dates=list(map(swapped, stamps.dates))))
    steps = np.diff(other.minutes[~np.isnan(other.minutes)])
    better = _leaps(other) < _leaps(times) and steps.size and (steps >= 0).all() and np.median(steps) < DAY
    return replace(other, swapped=True) if better else times
