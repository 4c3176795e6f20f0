"""Axis ranges with round ticks, and thinning of dense curves."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from soshear_desktop.charts.spec import Axis, Chart
from soshear_desktop.core.arrays import Floats, Rows, distinct
from soshear_desktop.core.notation import number_text
from soshear_desktop.core.units import fixed
from soshear_desktop.frozen import frozen

DENSE = 120
"""A curve of more readings than this shows no marker for each."""
_WIDE_RUN = 4
"""Times the usual width of a run of readings, past which its two extremes no longer give its shape."""
_VAST_STEP = 1e7
"""Only a slip of the hand gives such an axis. Its numbers in full would run over the title."""
_SCALE_STEP = 1.03


@frozen
class Span:
    """The range of an axis, and the step between its ticks."""

    low: float
    high: float
    step: float
    log: bool = False

    def ticks(self) -> list[tuple[float, str]]:
        """Each tick's place and text."""
        first, last = math.ceil(self.low / self.step - 1e-9), math.floor(self.high / self.step + 1e-9)
        places = [i * self.step for i in range(first, last + 1)]
        if self.log and self.step < 1:
            return self._ticks_within_decades()
        if self.log:
            return [(place, number_text(10.0 ** min(place, 300))) for place in places]
        if self.step >= _VAST_STEP:
            return [(place, number_text(place, ".3g").replace("-", "−")) for place in places]
        decimals = max(-math.floor(math.log10(self.step) + 1e-9), 0)
        return [(place, fixed(place, decimals).replace("-", "−")) for place in places]

    def _ticks_within_decades(self) -> list[tuple[float, str]]:
        """For a zoomed log axis: 1, 2, 5 × 10ⁿ, or even steps where it spans less than a decade."""
        low, high = (10.0 ** min(max(end, -30), 30) for end in (self.low, self.high))
        if self.high - self.low >= 1:
            powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
            ticks = [(value, number_text(value)) for power in powers for value in (m * 10.0**power for m in (1, 2, 5))]
        else:
            ticks = Span(low, high, round_step(high - low or 1.0, 5)).ticks()
        return [(math.log10(value), text) for value, text in ticks if low <= value <= high]


def round_step(width: float, most_ticks: float) -> float:
    """The least of 1, 2, 5 × 10ⁿ that cuts `width` into no more than `most_ticks` parts."""
    rough = width / max(most_ticks, 1.0)
    power = 10.0 ** math.floor(math.log10(rough))
    return next(m * power for m in (1, 2, 5, 10) if m * power >= rough * (1 - 1e-9))


def _extent(axis: Axis, values: Iterable[float]) -> tuple[float, float]:
    ends = [end for end in (*axis.include, *values) if not math.isnan(end)] or [0.0]
    low, high = (min(max(end, -1e15), 1e15) for end in (min(ends), max(ends)))
    if high - low < 1e-9 * max(1.0, abs(high)):
        return low, low + max(1.0, abs(low))
    # A logger's noise just under zero is not worth a whole division.
    return (0.0 if -0.015 * high < low < 0 else low), high


def _span(axis: Axis, low: float, high: float, most_ticks: float, room: float) -> Span:
    pad = room * (high - low)
    low, high = low - (pad if low else 0), high + (pad if high else 0)
    step = round_step(high - low, most_ticks)
    step = max(step, 1.0) if axis.log else step
    return Span(math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step, step, axis.log)


def spans(chart: Chart, width: float, height: float, tick_gap: float, steady: bool = False) -> tuple[Span, Span]:
    """The x and y ranges for a plot area, with ticks no closer than about `tick_gap` (all in one unit).

    Axes of one scale do not end on ticks. If `steady` they grow in steps, and so do not creep with each small edit.
    """
    width, height = max(width, 1.0), max(height, 1.0)
    x_low, x_high = _extent(chart.x, (end for series in chart.series for end in series.x_ends))
    y_low, y_high = _extent(chart.y, (end for series in chart.series for end in series.y_ends))
    if not chart.equal_scale:
        return (
            _span(chart.x, x_low, x_high, max(width / tick_gap, 4), 0.0),
            _span(chart.y, y_low, y_high, max(height / (0.7 * tick_gap), 4), 0.03),
        )
    x_low, y_low = (low and low - 0.04 * (high - low) for low, high in ((x_low, x_high), (y_low, y_high)))
    per_length = 1.05 * max((x_high - x_low) / width, (y_high - y_low) / height)
    if steady:
        per_length = _SCALE_STEP ** math.ceil(math.log(per_length, _SCALE_STEP))
    step = round_step(per_length * width, max(width / (0.7 * tick_gap), 3))
    return Span(x_low, x_low + per_length * width, step), Span(y_low, y_low + per_length * height, step)


def _across_wide_runs(x: Floats, starts: Rows, bucket: float) -> Rows:
    """A reading to every other `bucket` of x in the runs that reach far, as the first does on a log axis."""
    way = 1 if x[-1] >= x[0] else -1
    firsts = way * x[starts]
    wide = np.append(firsts[1:] - firsts[:-1] > _WIDE_RUN * bucket, False)
    if not (bucket > 0 and wide.any()):
        return starts[:0]
    reached = np.fmax.accumulate(way * x[: starts[wide.nonzero()[0][-1] + 1] + 1])
    rows = np.searchsorted(reached, np.linspace(reached[0], reached[-1], round(np.ptp(reached) / bucket / 2) + 2))
    within: Rows = rows[wide[rows // starts[1]]]
    return within


def thin(x: Floats, y: Floats, buckets: int, x_ends: Sequence[float] | None = None) -> Rows:
    """The indices worth drawing, in order: the ends, and the extremes of each of `buckets` runs of readings.

    Runs go by order, not by x, so curves that double back keep their shape, and no peak is lost.
    `x_ends` are the least and the greatest x, if they are known.
    """
    count = y.size
    if count <= 4 * buckets:
        return np.arange(count)
    run = count // buckets
    whole = count - count % run
    starts = np.arange(0, whole, run)
    kept = [np.array([0]), np.arange(whole - 1, count)]
    width = np.ptp(x) if x_ends is None else x_ends[1] - x_ends[0]
    for values in (y,) if x[-1] - x[0] >= width * 0.999 else (y, x):
        runs = values[:whole].reshape(-1, run)
        kept += [starts + runs.argmin(axis=1), starts + runs.argmax(axis=1)]
    rows: Rows = np.concatenate([*kept, _across_wide_runs(x, starts, float(width) / buckets)])
    return distinct(rows)
