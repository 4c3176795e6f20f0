"""Where on a curve a specimen failed. Arrays here hold complete readings only, with no NaN."""

import math
from typing import Literal

import numpy as np

from soshear_desktop.core.arrays import Floats
from soshear_desktop.frozen import frozen

Criterion = Literal["maximum", "peak-or-limit", "stated"]

FALL = 0.02
"""A curve has fallen when it stays more than this share below its maximum."""
UNLOADED = 0.2
"""A loss of more than this share of the load with no further travel is unloading, not softening."""
_STILL = 0.01
"""mm."""


@frozen
class Pick:
    """A place on a curve: a reading, or `fraction` of the way from it to the next."""

    index: int
    fraction: float = 0.0

    def of(self, values: Floats) -> float:
        """The value of a column at this place, by linear interpolation."""
        here = float(values[self.index])
        return here + self.fraction * (float(values[self.index + 1]) - here) if self.fraction else here

    @property
    def nearest(self) -> int:
        """The index of the nearest reading."""
        return self.index + (self.fraction > 0.5)


@frozen
class Failure:
    """Where a criterion puts failure, and what the curve did."""

    pick: Pick
    peaked: bool
    """The curve falls after its maximum."""
    short: bool = False
    """The record does not reach the limit, so the maximum stands in for it."""


def maximum(stress: Floats) -> Pick:
    """The greatest value; ties go to the earliest."""
    return Pick(int(np.argmax(stress)))


def has_fallen(stress: Floats) -> bool:
    """Whether the last fiftieth of the readings (one at least) all lie more than FALL below the maximum.

    Both figures are this program's own rule.
    """
    top = float(stress.max())
    return top > 0 and float(stress[-math.ceil(stress.size / 50) :].max()) < top * (1 - FALL)


def crossing(x: Floats, limit: float) -> Pick | None:
    """Where `x` first reaches `limit`; None if that would need extrapolation."""
    slack = 1e-9 * abs(limit)
    reached = x >= limit - slack
    if not reached.any():
        return None
    after = int(reached.argmax())
    if x[after] <= limit + slack:
        return Pick(after)
    if after == 0:
        return None
    return Pick(after - 1, float((limit - x[after - 1]) / (x[after] - x[after - 1])))


def find_failure(displacement: Floats, stress: Floats, criterion: Criterion, limit: float) -> Failure:
    """Apply a criterion to one forward travel. `limit` is in the unit of `displacement`."""
    peaked = has_fallen(stress)
    if criterion == "maximum" or (criterion == "peak-or-limit" and peaked):
        return Failure(maximum(stress), peaked)
    pick = crossing(displacement, limit)
    return Failure(pick or maximum(stress), peaked, short=pick is None)


def dilation_angle(horizontal: Floats, vertical: Floats, index: int, reach: float) -> float | None:
    """ψ = atan(dΔv/dΔh) in degrees, from a straight line through the readings around `index`.

    The line takes the two neighbours and every reading within `reach` mm. `vertical` may hold NaN.
    """
    near = np.abs(horizontal - horizontal[index]) <= reach
    near[max(index - 1, 0) : index + 2] = True
    near &= ~np.isnan(vertical)
    x, y = horizontal[near], vertical[near]
    if x.size < 2 or np.ptp(x) < 1e-9:
        return None
    x = x - x.mean()
    return math.degrees(math.atan(float((x * y).sum() / (x * x).sum())))


def loaded_count(position: Floats, load: Floats) -> int:
    """How many readings of one forward travel come before the travel stops and the load is taken off."""
    stop = int(np.argmax(position >= position.max() - _STILL))
    unloaded = stop > 0 and load[-1] < (1 - UNLOADED) * load[stop] and int(np.argmax(load)) <= stop
    return stop + 1 if unloaded else position.size
