"""Characteristic values by the statistical method used with Eurocode 7, at 95 % on one side.

The values are the tests' c, tan φ or su, each by itself. The results are in the unit of the values.
"""

import math

from soshear_desktop.core.arrays import Floats
from soshear_desktop.frozen import frozen

FEWEST_TESTS = 3
NORMAL_POINT = 1.645
"""The one-sided 95 % point of the normal distribution."""
_LEAST_SPAN = 0.001
"""In m: depths closer than this are one depth."""


def one_sided_t(freedom: int) -> float:
    """The one-sided 95 % point of Student's t with these degrees of freedom."""
    from scipy.special import stdtrit

    return float(stdtrit(freedom, 0.95))


@frozen
class Scatter:
    """Some values about their mean, or about their line against depth."""

    count: int
    mean: float
    deviation: float | None
    """s, with n − 1 degrees of freedom about a mean and n − 2 about a line. None for a single value."""
    gradient: float = 0.0
    """Per m of depth."""
    centre: float = 0.0
    spread: float | None = None
    """z̄ and Σ(z − z̄)² of the depths, for a line."""

    @property
    def variation(self) -> float | None:
        """The coefficient of variation, V = s / mean."""
        return self.deviation / self.mean if self.deviation is not None and self.mean > 0 else None

    def fitted(self, depth: float = 0.0) -> float:
        """The mean, or the line at a depth in m."""
        return self.mean + self.gradient * (depth - self.centre)

    def cautious(self, local: bool = False, known: float | None = None, depth: float = 0.0) -> float | None:
        """The cautious mean, or the `local` low value. None under three values.

        It is fitted − t s k, or fitted (1 − 1.645 V k) with a `known` V. k² is 1/n, plus (z − z̄)² / Σ(z − z̄)² for a
        line, plus 1 for a local value.
        """
        if self.count < FEWEST_TESTS or self.deviation is None:
            return None
        leverage = 0.0 if self.spread is None else (depth - self.centre) ** 2 / self.spread
        k, fitted = math.sqrt(1 / self.count + leverage + local), self.fitted(depth)
        if known is not None:
            return fitted - abs(fitted) * NORMAL_POINT * known * k
        return fitted - one_sided_t(self.count - (1 if self.spread is None else 2)) * self.deviation * k


def about_mean(values: Floats) -> Scatter:
    """Of one value or more."""
    return Scatter(values.size, float(values.mean()), float(values.std(ddof=1)) if values.size > 1 else None)


def about_line(values: Floats, depths: Floats) -> Scatter | None:
    """Least squares on depth. None under three values, or where all lie at one depth."""
    if values.size < FEWEST_TESTS or depths.max() - depths.min() < _LEAST_SPAN:
        return None
    mean, centre = float(values.mean()), float(depths.mean())
    down, off = depths - centre, values - mean
    spread = float((down**2).sum())
    gradient = float((down * off).sum()) / spread
    deviation = math.sqrt(float(((off - gradient * down) ** 2).sum()) / (values.size - 2))
    return Scatter(values.size, mean, deviation, gradient, centre, spread)


def factored_angle(angle: float, factor: float) -> float:
    """φd = atan(tan φ / γ), in degrees: a partial factor divides the tangent, never the angle."""
    return math.degrees(math.atan(math.tan(math.radians(angle)) / factor))
