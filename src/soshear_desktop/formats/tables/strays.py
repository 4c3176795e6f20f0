"""Which of a column's times do not fit among the rest, and where a clock with no date passes midnight."""

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.formats.tables.spans import Flags

DAY = 1440
YEAR = 366 * DAY
_HOUR = 60
_LONGEST_RUN = 20
"""Of strays in a row."""
_MOST_FAULTS = 2000
"""Past so many steps back, only single strays are looked for."""


def _gap(earlier: Floats, later: Floats, bare: bool) -> Floats:
    """A `bare` clock has no date, and so goes round."""
    return (later - earlier) % DAY if bare else later - earlier


def _of_other_years(times: Floats) -> Flags:
    """Those over a year from the greatest group, as from a clock that was not set."""
    if np.ptp(times) <= YEAR:
        return np.zeros(times.size, bool)
    ordered = np.sort(times)
    main = max(reversed(np.split(ordered, np.flatnonzero(np.diff(ordered) > YEAR) + 1)), key=len)
    outside: Flags = (times < main[0]) | (times > main[-1])
    return outside


def _room(times: Floats, firsts: Rows, count: int, bare: bool) -> Floats:
    """The gap between the neighbours of `count` rows from each of `firsts`, if these are strays; otherwise -1.

    The neighbours must leave about the time for those rows, which a clock that was put back does not. Where the clock
    runs on in those rows they must leave just that time, or else the rows are another specimen's or another stage's.
    """

    def at(offset: int) -> Floats:
        return times.take(firsts + offset, mode="clip")

    gap = _gap(at(-1), at(count), bare)
    before = np.where(firsts > 1, np.abs(_gap(at(-2), at(-1), bare)), np.inf)
    after = np.where(firsts + count + 1 < times.size, np.abs(_gap(at(count), at(count + 1), bare)), np.inf)
    pace = np.minimum(before, after)
    own = np.array([_gap(at(-1), at(row), bare) for row in range(count)])
    away = np.minimum(own, DAY - own).min(axis=0) if bare else np.abs(own).min(axis=0)
    fits = (firsts > 0) & (firsts + count < times.size) & (gap >= 0) & ((own < 0) | (own > gap)).all(axis=0)
    if count > 1:
        running = (np.diff(own, axis=0) > 0).all(axis=0) & (count > 2)
        fits &= (2 * gap >= (count + 1) * pace) & (away > gap)
        fits &= ~running | ((gap > count * pace) & (gap < (count + 2) * pace))
    else:
        fits &= (2 * gap >= pace) | ((away > 2 * _HOUR) & ((pace < _HOUR) | (not bare)))
    return np.where(fits & ((gap < DAY / 2) | (not bare)), gap, -1.0)


def _between(times: Floats, bare: bool) -> Flags:
    """Every stray makes a step back, to it or from it. Short runs go first, so that no stray judges a longer one."""
    found, rows = np.zeros(times.size, bool), np.arange(times.size)
    backs = np.flatnonzero(times[1:] < times[:-1]) + 1
    for count in range(1, _LONGEST_RUN + 1 if backs.size <= _MOST_FAULTS else 2):
        if not backs.size:
            break
        behind, ahead = _room(times, backs, count, bare), _room(times, backs - count, count, bare)
        firsts = np.where(behind >= ahead, backs, backs - count)[np.maximum(behind, ahead) >= 0]
        if firsts.size:
            odd = (firsts[:, None] + np.arange(count)).ravel()
            found[rows[odd]] = True
            times, rows = np.delete(times, odd), np.delete(rows, odd)
            backs = np.flatnonzero(times[1:] < times[:-1]) + 1
    return found


def _is_far(end: Floats, bare: bool, last: bool) -> bool:
    """Whether the first or `last` of three times lies far from the other two, which are close."""
    step, pace = np.abs(_gap(end[:-1], end[1:], bare))[:: -1 if last else 1]
    return bool(step > max(100 * pace, _HOUR))


def strays_among(times: Floats, bare: bool) -> Flags:
    """The times, in minutes, that do not fit between their neighbours. At an end, only 00:00:00 is so suspected."""
    found = _of_other_years(times)
    found[~found] = _between(times[~found], bare)
    if times.size > 3:
        found[0] |= times[0] % DAY == 0 and _is_far(times[:3], bare, last=False)
        found[-1] |= times[-1] % DAY == 0 and _is_far(times[-3:], bare, last=True)
    return found


def strays_at_ends(times: Floats) -> Flags:
    """A first time that is later than the next two, and a last that is earlier than the one before it."""
    found = np.zeros(times.size, bool)
    if times.size > 3:
        found[0], found[-1] = times[1] <= times[2] < times[0], times[-1] < times[-2] >= times[-3]
    return found


def midnights(clock: Floats) -> tuple[Rows, Rows]:
    """The rows at which a clock with no date begins a new day, and those of them that the pace leaves in doubt."""
    steps = np.diff(clock)
    backs = np.flatnonzero(steps < 0)
    following = steps.take(backs + 1, mode="clip") * (backs + 1 < steps.size)
    beside = (np.where(backs > 0, steps[backs - 1], following), following)
    before, after = (np.where(own < -DAY / 2, own + DAY, np.maximum(own, 0.0)) for own in beside)
    gap = steps[backs] + DAY
    in_step, short = gap <= np.maximum(4 * np.maximum(before, after), 10), gap < DAY / 2
    reset = (clock[backs + 1] <= 1.5 * np.minimum(after, before)) & (gap > np.maximum(2 * before, 10))
    passes = (short | (in_step & (steps[backs] < -2 * _HOUR))) & ~reset
    return backs[passes] + 1, backs[passes & ~(in_step & short)] + 1
