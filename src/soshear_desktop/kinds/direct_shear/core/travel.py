"""Reversals in a direct shear record, and the position of the box where a logger sums its travel."""

import numpy as np

from soshear_desktop.core.arrays import Floats
from soshear_desktop.frozen import frozen

REVERSAL = 0.5
"""A return of more than this many mm is a reversal; anything less is jitter."""
MOST_TRAVELS = 2000
"""Past this many turns a record is noise, and the rest of it counts as one travel."""


@frozen
class Travel:
    """Readings `start` up to but not including `stop`, moving one way."""

    start: int
    stop: int
    forward: bool


def _turn(signal: Floats, start: int) -> int | None:
    """The last index of the high point from which `signal` first drops by more than REVERSAL."""
    reach = 1024
    while True:
        part = signal[start : start + reach]
        falls = (part[1:] < part[:-1]).any()  # far quicker to ask than how far
        if falls and (dropped := np.flatnonzero(np.maximum.accumulate(part) - part > REVERSAL)).size:
            return start + int(dropped[0]) - 1 - int(np.argmax(part[: dropped[0]][::-1]))
        if start + reach >= signal.size:
            return None
        reach *= 16


def travels(position: Floats) -> list[Travel]:
    """Split positions (mm, no NaN) at each reversal. The first travel is forward; turns are shared."""
    found: list[Travel] = []
    start, forward = 0, True
    backward = -position
    while len(found) < MOST_TRAVELS and (turn := _turn(position if forward else backward, start)) is not None:
        found.append(Travel(start, turn + 1, forward))
        start, forward = turn, not forward
    return [*found, Travel(start, position.size, forward)]


def fold(summed: Floats, traverse: float, both_ways: bool) -> Floats:
    """Positions from summed travel, for traverses of one length.

    The sum counts the way back too (`both_ways`), or only the forward passes.
    """
    passes = np.maximum(np.ceil(summed / traverse - 1e-9) - 1, 0)
    within: Floats = summed - passes * traverse
    return np.where(passes % 2 == 1, traverse - within, within) if both_ways else within


def unsum(summed: Floats, load: Floats) -> Floats | None:
    """Positions from summed travel, taking the way of each step from the sign of the load.

    None unless the record shows it plainly: the displacement never returns, and the load is first
    forward and then reversed, by a tenth of the greatest or more, each over more than REVERSAL.
    """
    if summed.size < 3 or load.max() <= 0 or load.min() > -0.1 * load.max():
        return None
    band = 0.1 * load.max()
    decided = np.where(np.abs(load) >= band, np.arange(load.size), load.size)
    following = np.minimum.accumulate(decided[::-1])[::-1]
    way = np.sign(load[np.minimum(following, decided[decided < load.size].max())])
    way[: int(np.argmax(load >= band))] = 1
    steps = np.diff(summed, prepend=0.0)
    back = way < 0
    if back.sum() < 2 or min(steps[back].sum(), steps[: np.argmax(back)].sum()) <= REVERSAL or travels(summed)[1:]:
        return None
    return np.cumsum(steps * way)
