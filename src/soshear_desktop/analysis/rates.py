"""The rate of shear: as typed, and as the logged times give it."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from soshear_desktop.analysis.findings import Checker, Level, Rule
from soshear_desktop.analysis.phrases import Amount
from soshear_desktop.analysis.tables import Derivation, Row
from soshear_desktop.core.arrays import Floats, Rows, finite, or_nan, positive
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import Specimen
from soshear_desktop.model.readings import Column

RATE_AGAINST_TIMES = Rule(
    "rate-against-times",
    Level.UNUSUAL,
    N_("the stated rate is {typed}, but the times of the readings give {timed}."),
    N_("The rate is mistyped, or it or the times are in another unit. An empty rate is worked out from the times."),
    doubts=True,
    topic=N_("a rate that the times do not bear out"),
)
TOO_FAST_IN_PART = Rule(
    "sheared-too-fast-in-part",
    Level.UNUSUAL,
    N_("about {share:.0f} % of the travel to failure ran at {rate}, far over the greatest rate of {greatest}."),
    N_("The speed was changed before failure, which the mean rate hides. Pore pressure may not have evened out."),
    doubts=True,
    topic=N_("part of the shear far over the greatest rate"),
)
_LARGE_SHARE = 0.25
"""Of the travel to failure. Bedding takes less."""
_APART = 3.0
"""The factor by which a motor's set speed may differ from the specimen's, since a proving ring takes up travel."""
_SHARES = np.arange(20) / 20
_NEIGHBOURS = 5
"""The stretches, its own among them, whose median pace a stretch is held against."""
_MOST_ROWS = 1000


def _spread(count: int) -> Rows:
    """Enough of `count` rows to find a stop, with the first and the last."""
    return np.append(np.arange(0, count - 1, count // _MOST_ROWS + 1), count - 1)


def _stretches(clock: Floats, travel: Floats) -> tuple[Floats, Floats]:
    """The minutes and the travel of up to twenty stretches of about equal travel, which starts at 0 and ends above it.

    Each ends where both the gauge and the clock have moved on, so that neither seems to stand for being coarse.
    """
    farthest = np.maximum.accumulate(travel)
    ends = np.searchsorted(farthest, _SHARES * travel[-1])
    ends = np.append(ends[farthest[ends] < travel[-1]], travel.size - 1)
    ends = ends[np.append(True, clock[ends[1:]] != clock[ends[:-1]])]
    return np.diff(clock[ends]), np.diff(travel[ends])


def _rate_between_stops(clock: Floats, travel: Floats) -> float | None:
    """None unless a stretch took far longer than its neighbours, or the clock went back. A new speed is no stop."""
    minutes, moved = _stretches(clock, travel)
    paces = minutes / moved
    count = min(paces.size, _NEIGHBOURS)
    if count < 2:
        return None
    firsts = np.clip(np.arange(paces.size) - count // 2, 0, paces.size - count)
    usual = np.sort(paces[firsts[:, None] + np.arange(count)])[:, (count - 1) // 2]
    apart = _APART if count > 2 else _APART**2  # one neighbour says little of what is usual
    stopped = (paces > apart * usual) | (paces < 0)
    steady = ~stopped & (paces >= usual / _APART)
    return float(moved[steady].sum() / minutes[steady].sum()) if stopped.any() and steady.any() else None


def _timed(time: Column, travel: Floats, first: int, last: int) -> tuple[Floats, Floats] | None:
    """The clock and the travel at enough of the rows from one to another. Rows with no time are passed over."""
    clock = time.values[first : last + 1]
    travel = travel[first : first + clock.size]
    if not clock.size:
        return None
    rows = _spread(clock.size)
    if np.isnan(clock[rows] + travel[rows]).any():
        rows = np.flatnonzero(~np.isnan(clock + travel))
        if not rows.size:
            return None
        rows = rows[_spread(rows.size)]
    return clock[rows], travel[rows]


def mean_rate(time: Column, travel: Floats, first: int, last: int) -> float | None:
    """The travel per minute from one row to another, while the machine moved."""
    if (timed := _timed(time, travel, first, last)) is None:
        return None
    with np.errstate(all="ignore"):
        clock, travel = timed[0], timed[1] - timed[1][0]
        way = math.copysign(1, travel[-1])
        if finite(travel[-1]) and (rate := _rate_between_stops(clock, way * travel)):
            return finite(way * rate)
        elapsed = positive(finite(clock[-1] - clock[0]))
        return finite(travel[-1] / elapsed) if elapsed else None


@frozen
class Course:
    """How one specimen travelled."""

    specimen: Specimen
    travel: Floats
    """For each row, in a unit of `scale` mm."""
    rows: Rows
    """Those of its curve."""
    failure: int | None
    scale: float | None = 1.0

    def _between(self, first: int, last: int) -> float | None:
        rate = mean_rate(self.specimen.readings.time, self.travel, first, last)
        return positive(finite(abs(or_nan(rate)) * or_nan(self.scale)))

    def timed_rates(self) -> Iterator[float]:
        """In mm/min: the mean up to failure, and then those of the whole record and of its second half."""
        if self.rows.size < 2 or not len(self.specimen.readings.time):
            return iter(())
        first, middle, last = self.rows[[0, self.rows.size // 2, -1]].tolist()
        spans = ((first, self.failure or last), (first, last), (middle, last))
        return (rate for span in spans if (rate := self._between(*span)))

    def rate(self) -> float | None:
        """As typed, or else from the times of measured readings."""
        if self.specimen.rate is not None or self.specimen.provenance == "generated":
            return self.specimen.rate
        return next(self.timed_rates(), None)


def check_rate(check: Checker, course: Course) -> None:
    """Flag a typed rate that is far from that of every part of the record."""
    typed = positive(course.specimen.rate)
    if typed is None or course.specimen.provenance == "generated":
        return
    timed = []
    for rate in course.timed_rates():
        if rate / _APART <= typed <= _APART * rate:
            return
        timed.append(rate)
    if timed and not min(timed) < typed < max(timed):
        check.flag(RATE_AGAINST_TIMES, "rate", typed=Amount(typed, Q.RATE), timed=Amount(timed[0], Q.RATE))


def check_fast_part(check: Checker, field: str, course: Course, greatest: float) -> None:
    """Flag a large share of the travel to failure that ran far over the `greatest` rate, in mm/min."""
    if course.failure is None or not course.scale or course.specimen.provenance == "generated":
        return
    if (timed := _timed(course.specimen.readings.time, course.travel, int(course.rows[0]), course.failure)) is None:
        return
    with np.errstate(all="ignore"):
        clock, travel = timed[0], np.abs(timed[1] - timed[1][0]) * course.scale
        if not positive(finite(travel[-1])):
            return
        travel[:-1] = np.minimum(travel[:-1], travel[1:])  # or one mistyped reading would be a leap
        minutes, moved = _stretches(clock, travel)
        fast = (minutes > 0) & (moved > _APART * greatest * minutes)
        if (share := float(moved[fast].sum() / travel[-1])) >= _LARGE_SHARE:
            rate = Amount(float(np.median(moved[fast] / minutes[fast])), Q.RATE)
            check.flag(TOO_FAST_IN_PART, field, share=100 * share, rate=rate, greatest=Amount(greatest, Q.RATE))


def rate_row(courses: Sequence[Course]) -> Row:
    """For the table of specimens. A rate from the times is marked as computed."""
    rates = tuple(course.rate() for course in courses)
    ways: list[Derivation | None] = [
        "computed" if rate and course.specimen.rate is None else None
        for rate, course in zip(rates, courses, strict=True)
    ]
    return Row("rate", _("Displacement rate"), "", Q.RATE, rates, tuple(ways))
