"""The root-time and log-time constructions on a consolidation stage, and the least time to failure.

Times are in minutes and settlements in mm, downwards positive. No result depends on the zero or the scale
of the settlements, so the outflow of a triaxial specimen serves as well.
"""

import math

import numpy as np

from soshear_desktop.core.arrays import Floats, distinct
from soshear_desktop.core.cubic import monotone_cubic
from soshear_desktop.core.language import N_
from soshear_desktop.frozen import frozen

Stroke = tuple[tuple[float, float], tuple[float, float]]
"""A straight line on a plot, as two points of (time, settlement)."""

STRETCH = 1.15
"""Taylor's ratio of the abscissae of the second line to those of the first."""
TIME_FACTORS = {"t50": 50.0, "t90": 11.6, "t100": 12.7}
"""The least time to failure of a drained test, as a multiple of each time.

A specimen may name one of them, and give a factor of its own for it.
"""
USUAL_RATES = {N_("Sand"): (0.5, 1.0), N_("Silt"): (0.1, 0.3), N_("Clay"): (0.005, 0.05)}
"""mm/min."""
LEAST_READINGS = 5
LEAST_STRAIGHT = 3
"""Readings on the straight start of the root-time curve."""

_ENDED = 2.0
"""Times t90, by when Terzaghi's curve has reached 99 %."""
_MOST_KNOTS = 60
_FINE = 400
_CHORD = 0.1
"""Half the span, in decades of time, over which the steepest slope is measured."""
_FLAT = 0.02
"""The share of the whole settlement within which readings stand still."""
_STEEPER = 3.0


@frozen(eq=False)
class Record:
    """The readings after time zero, and a smooth curve through them."""

    time: Floats
    settlement: Floats
    curve_time: Floats
    curve: Floats

    def at(self, time: float) -> float:
        """The settlement in mm at this time, or at this x of a line."""
        return float(np.interp(math.sqrt(time), np.sqrt(self.curve_time), self.curve))

    def reaching(self, settlement: float) -> float | None:
        """The time at which the curve passes a settlement for good; None outside the readings."""
        root = _last_fall(np.sqrt(self.curve_time), settlement - self.curve)
        return None if root is None else root**2


def smooth(time: Floats, settlement: Floats) -> Record | None:
    """`time` never falls and neither holds NaN. None for fewer than LEAST_READINGS different times after zero.

    Straight chords between readings at doubling times would cut the bend, and give t90 too early. A logger's
    dense readings are first averaged within equal steps of log time, which stills their noise.
    """
    root, values = np.sqrt(time[time > 1e-9]), settlement[time > 1e-9]
    if root.size < LEAST_READINGS or root[-1] <= root[0] * 1.001:
        return None
    step = np.log(root / root[0]) / math.log(root[-1] / root[0])
    _, group, counts = np.unique(np.round(step * _MOST_KNOTS), return_inverse=True, return_counts=True)
    if counts.size < LEAST_READINGS:
        return None
    x, y = np.bincount(group, root) / counts, np.bincount(group, values) / counts
    fine = distinct(np.concatenate([np.geomspace(x[0], x[-1], _FINE), x]))
    return Record(x**2, y, fine**2, monotone_cubic(x, y, fine))


def end_of_wait(time: Floats, settlement: Floats) -> int | None:
    """The index of the last reading of a flat start that a steep rise follows; None where there is no such start.

    Consolidation is quickest at its start. So it had not begun if the readings then rise far faster than the flat
    ones could have, given the gauge's step. The flat may follow a jump from the first reading, as in seating.
    """
    flat = _FLAT * float(settlement[-1] - settlement[0])
    for first in (1, 0):
        last = first + int(np.argmax(np.abs(settlement[first:] - settlement[first]) > flat)) - 1
        if last <= first or (waited := time[last] - time[first]) <= 0:
            continue
        # The very next reading may have caught only the first moments.
        later = min(max(int(np.searchsorted(time, time[last] + waited)), last + 2), time.size - 1)
        steps = np.abs(np.diff(settlement))
        hidden = max(np.ptp(settlement[first : last + 1]) + steps[steps > 0].min(), flat / 2)
        steady = hidden * max((time[later] - time[last]) / waited, 1)
        rise = settlement[later : later + LEAST_READINGS].min() - settlement[last]  # the least, so that noise is none
        if rise > _STEEPER * max(steady, flat):
            return last
    return None


def _last_fall(x: Floats, gap: Floats) -> float | None:
    """Where `gap` last goes from above zero to zero or under, and stays there."""
    above = np.flatnonzero(gap > 0)
    if not above.size or above[-1] == gap.size - 1:
        return None
    i = above[-1]
    return float(x[i] + (x[i + 1] - x[i]) * gap[i] / (gap[i] - gap[i + 1]))


@frozen
class Straight:
    """settlement = start + slope·x, with x the square root or the log10 of time."""

    start: float
    slope: float

    def at(self, x: float) -> float:
        """The settlement in mm at this time, or at this x of a line."""
        return self.start + self.slope * x

    @classmethod
    def fitted(cls, x: Floats, y: Floats) -> "Straight":
        """Least squares of y on x."""
        offset = x - x.mean()
        slope = float((offset * (y - y.mean())).sum() / max((offset**2).sum(), 1e-30))
        return cls(float(y.mean() - slope * x.mean()), slope)

    @classmethod
    def through(cls, stroke: Stroke, log: bool) -> "Straight":
        """The line through a stroke's two points, on a log-time or root-time plot."""
        time, settlement = np.array(stroke).T
        return cls.fitted(np.log10(np.maximum(time, 1e-9)) if log else np.sqrt(np.maximum(time, 0)), settlement)

    def stroke(self, first: float, last: float, log: bool) -> Stroke:
        """Its points at two times."""
        scale = math.log10 if log else math.sqrt
        return (first, self.at(scale(first))), (last, self.at(scale(last)))


@frozen
class RootTime:
    """Taylor's construction. Where the readings do not support it, `lack` says why and the times are None."""

    line: Stroke
    final: float
    t90: float | None = None
    t100: float | None = None
    lack: str = ""
    """Marked with `N_`."""


def _t90(record: Record, line: Straight) -> float | None:
    x = np.sqrt(record.curve_time)
    root = _last_fall(x, record.curve - line.start - line.slope / STRETCH * x) if line.slope > 1e-12 else None
    return None if root is None else root**2


def _straight_start(record: Record) -> tuple[Straight, int]:
    """The line through the readings up to 55 % consolidation, and their count. Each fit refines that share."""
    x, y = np.sqrt(record.time), record.settlement
    start, end, line, count = float(y[0]), float(y[-1]), Straight(0, 0), 0
    for _round in range(6):
        count = int(np.argmax(np.append(y > start + 0.55 * (end - start), True)))
        # While the load is still being put on, the first readings lag behind the line.
        first = max(min(int(np.argmax(y >= start + 0.15 * (end - start))), count - LEAST_STRAIGHT), 0)
        line = Straight.fitted(x[first : max(count, 2)], y[first : max(count, 2)])
        t90 = _t90(record, line)
        start, end = line.start, end if t90 is None else line.start + (record.at(t90) - line.start) / 0.9
    return line, count


def root_time(record: Record, line: Stroke | None = None, final: float | None = None) -> RootTime:
    """t90 where the curve meets a line at 1.15 times the abscissae of the initial line; t100 where the initial
    line meets the final settlement. What is not given is proposed: the final settlement is the last reading.
    """
    end = float(record.settlement[-1]) if final is None else final
    straight, count = _straight_start(record) if line is None else (Straight.through(line, False), LEAST_STRAIGHT)
    meeting = ((end - straight.start) / straight.slope) ** 2 if straight.slope > 1e-12 else math.inf
    line = line or straight.stroke(0.0, min(max(0.6 * meeting, record.time[1]), record.time[-1]), False)
    if count < LEAST_STRAIGHT:
        return RootTime(line, end, lack=N_("fewer than 3 readings lie on the straight start of the curve"))
    t90 = _t90(record, straight)
    if t90 is None:
        return RootTime(line, end, lack=N_("the curve does not cross the 1.15 line"))
    # A last reading well short of 100 % is no final settlement, and would give t100 too early.
    settled = end - straight.start >= (0.98 / 0.9 if final is None else 1) * (record.at(t90) - straight.start)
    # Radial drainage ends more abruptly than the 1.15 line allows for, and so is told by the time alone.
    ended = record.time[-1] >= _ENDED * t90 and end >= record.at(t90) - 0.02 * (end - straight.start)
    return RootTime(line, end, t90, meeting if settled or ended else None)


@frozen
class LogTime:
    """Casagrande's construction. Where the readings do not support it, `lack` says why and t50 is None."""

    zero: float
    """d0: the settlement at which primary consolidation starts."""
    tangent: Stroke
    tail: Stroke
    corner: tuple[float, float] | None = None
    """Where the two lines meet: the time and the settlement d100 at the end of primary consolidation."""
    t50: float | None = None
    lack: str = ""
    """Marked with `N_`."""


def _steepest(record: Record) -> Stroke:
    x = np.log10(record.curve_time)
    half = min(_CHORD, float(x[-1] - x[0]) / 4)
    centres = np.linspace(x[0] + half, x[-1] - half, _FINE)
    before, after = (np.interp(centres + side, x, record.curve) for side in (-half, half))
    i = int(np.argmax(after - before))
    line = Straight.fitted(centres[i] + np.array([-half, half]), np.array([before[i], after[i]]))
    return line.stroke(float(10 ** max(centres[i] - 0.6, x[0])), float(10 ** (centres[i] + half)), True)


def _tail(record: Record, since: float) -> Stroke:
    """The line through the readings from a time on, and through the last two at least. It never turns back."""
    first = min(int(np.searchsorted(record.time, since * 0.999)), record.time.size - 2)
    line = Straight.fitted(np.log10(record.time[first:]), record.settlement[first:])
    if line.slope < 0:
        line = Straight(float(record.settlement.max()), 0.0)
    return line.stroke(float(record.time[first]), float(record.time[-1]), True)


def _corner(tangent: Stroke, tail: Stroke) -> tuple[float, float] | None:
    steep, flat = Straight.through(tangent, True), Straight.through(tail, True)
    if steep.slope - flat.slope <= 1e-12:
        return None
    x = (flat.start - steep.start) / (steep.slope - flat.slope)
    return (10**x, steep.at(x)) if abs(x) < 9 else None


def _zero(record: Record, end: float) -> tuple[float, bool]:
    """d0 = 2 d(t) − d(4t), with 4t near 50 % consolidation; and whether the readings start early enough for it."""
    zero, first, early = float(record.settlement[0]), float(record.time[0]), 0.0
    for _round in range(4):
        early = max((record.reaching((zero + end) / 2) or 0.0) / 4, first)
        zero = 2 * record.at(early) - record.at(4 * early)
    return zero, record.at(4 * early) - zero <= 0.65 * (end - zero)


def log_time(
    record: Record, zero: float | None = None, tangent: Stroke | None = None, tail: Stroke | None = None
) -> LogTime:
    """t50 halfway between d0 and d100, where the steepest tangent meets the line of secondary compression.

    What is not given is proposed.
    """
    steep, flat = tangent or _steepest(record), tail or _tail(record, record.time[-1] / 2)
    corner = _corner(steep, flat)
    if tail is None and corner and 4 * corner[0] < flat[0][0]:
        flat = _tail(record, 4 * corner[0])
        corner = _corner(steep, flat)
    start, early = (zero, True) if zero is not None else _zero(record, corner[1] if corner else flat[1][1])
    if not early:
        return LogTime(
            start, steep, flat, lack=N_("the first reading comes too late to place the start of consolidation")
        )
    bent = Straight.through(flat, True).slope < 0.6 * Straight.through(steep, True).slope
    if corner is None or (tail is None and not (bent and flat[0][0] >= 1.5 * corner[0])):
        return LogTime(start, steep, flat, lack=N_("the readings stop before the curve has flattened"))
    t50 = record.reaching((start + corner[1]) / 2) if corner[1] > start else None
    return LogTime(start, steep, flat, corner, t50, "" if t50 else N_("no readings lie on both sides of 50 %"))
