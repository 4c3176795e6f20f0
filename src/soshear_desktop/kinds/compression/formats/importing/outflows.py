"""One logged stage of consolidation as readings: its time zero, and the sign of its volume."""

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows, nanmax, tidy
from soshear_desktop.kinds.compression.formats.importing.stretches import Stretch, has, known, span
from soshear_desktop.kinds.compression.model.phases import Draining, Outflows

LEAST_FALL = 2.0
"""kPa of pore pressure that are more than noise."""
_MISSED = (0.02, 0.6)
"""The shares of a stage's outflow that can be told to have left before its first row."""


def _counts_inflow(stage: Stretch) -> bool:
    """Where the file does not say, water leaves unless the pore pressure rises."""
    if stage.inflow is not None:
        return stage.inflow
    volume, pore = known(stage.volume), known(stage.pore)
    swells = bool(pore.size) and pore[-1] > pore[0] + LEAST_FALL and pore[-1] >= pore.max() - LEAST_FALL
    return bool(volume[-1] < volume[0]) != bool(swells)


def _drain_opens(stage: Stretch) -> int:
    """The row of time zero. A stage may begin by raising the cell pressure with the drain still shut."""
    moved = np.abs(stage.volume - known(stage.volume)[0]) > 0.005 * span(stage.volume)
    shut = stage.pore[: int(np.argmax(moved))]
    if not has(shut) or known(shut)[-1] < known(shut)[0] + LEAST_FALL:
        return 0
    return int(np.flatnonzero(shut >= nanmax(shut) - 0.5)[-1])


def _own_clock(stage: Stretch, rows: Rows) -> Floats | None:
    """The times by a clock that began with the stage: it went back, or stands about one reading from zero."""
    before = (stage.before.time[0], stage.before.other_time[0]) if stage.before else (np.nan, np.nan)
    clocks = [
        time
        for time, last in zip((stage.time[rows], stage.other_time[rows]), before, strict=True)
        if time.size > 1 and time[0] >= 0 and (time[0] < last or time[0] <= 1.5 * (time[1] - time[0]))
    ]
    return min(clocks, key=lambda time: time[0], default=None)


def _starts_above(stage: Stretch, volume: Floats, clock: Floats | None) -> bool:
    """Whether water had left by its first row, and the row above holds the volume from before."""
    if stage.before is None or (clock is not None and clock[0] == 0) or volume.size < 2 or not volume[0]:
        return False
    start, first = stage.before.volume[0], volume[0]
    if not (whole := known(volume)[-1] - start) or not 0 <= (first - start) / whole <= _MISSED[1]:
        return False
    if clock is None:
        return bool((first - start) / whole > _MISSED[0] and stage.before.time[0] < stage.time[0])
    # A logger that zeroes its volume at each stage gives a line in root time that starts nearer to zero.
    at = int(np.argmax(clock >= min(2 * clock[0], clock[-1])))
    drawn_back = first - (volume[at] - first) / max(np.sqrt(clock[at] / clock[0]) - 1, 1e-9)
    return bool(abs(drawn_back - start) <= abs(drawn_back))


def draining_of(stage: Stretch) -> tuple[Draining, bool]:
    """Its readings, and whether their time zero is the row above the stage.

    With no clock of its own, time counts from that row or else from its first.
    """
    start = _drain_opens(stage)
    rows = start + np.flatnonzero(~np.isnan(stage.time[start:]))
    time, volume, pore = stage.time[rows], stage.volume[rows], stage.pore[rows]
    clock = None if start else _own_clock(stage, rows)
    above = stage.before if not start and _starts_above(stage, volume, clock) else None
    time = tidy(time - (above.time[0] if above else time[:1].sum())) if clock is None else clock
    if above:
        raised = abs(above.cell[0] - stage.cell[rows[0]]) < LEAST_FALL  # else its pore pressure is not the first
        time, volume = np.append(0.0, time), np.append(above.volume[0], volume)
        pore = np.append(above.pore[0] if raised else np.nan, pore)
    readings = Outflows.model_validate({"time": time, "volume": volume, "pore_pressure": pore})
    return Draining(readings=readings, rises="in" if _counts_inflow(stage) else "out"), above is not None
