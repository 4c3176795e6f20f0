"""The curved envelope τ = a pa (σ / pa)^b, and its fits to failure points and to Mohr's circles. In kPa."""

import math
from dataclasses import replace
from functools import cache

import numpy as np

from soshear_desktop.core.arrays import Floats, finite
from soshear_desktop.core.envelope import (
    Envelope,
    FitError,
    FitMode,
    Interval,
    Parameter,
    StraightEnvelope,
    slope_angle,
)
from soshear_desktop.core.language import N_
from soshear_desktop.core.units import Quantity
from soshear_desktop.frozen import frozen

ATMOSPHERE = 101.325
"""pa. With it a and b have no unit."""
_SAME_STRESS = 0.05
"""Stresses within this share of one another are repeats of one stress. It is this program's own rule."""
_EXPONENTS = (0.001, 5.0)
"""A fit that ends outside these describes no soil."""
_STROKES = 64
_SEARCH = np.linspace(0.0, 1.0, 33)


class TooFewStressesError(FitError):
    """Two stresses cannot show whether an envelope curves."""

    def __init__(self, count: int) -> None:
        super().__init__(N_("A curve needs three different stresses."))
        self.count = count


@frozen
class PowerLaw(Envelope):
    """τ = a pa (σ / pa)^b. It has no strength at or below σ = 0."""

    a: float
    b: float
    tested: Interval = (ATMOSPHERE, ATMOSPHERE)
    """The least and greatest normal stress of its points, or of where it is nearest to its circles."""
    count: int = 0
    r_squared: float | None = None
    """From the gaps in kPa, as that of a straight line is, so that the two compare."""
    mode: FitMode = "free"

    def strength(self, normal: Floats) -> Floats:
        """τ = a pa (σ / pa)^b."""
        return self.a * ATMOSPHERE * np.power(np.maximum(normal, 0.0) / ATMOSPHERE, self.b)

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        """a, then b."""
        return (
            Parameter("a", N_("Coefficient"), "a", Quantity.RATIO, self.a),
            Parameter("b", N_("Exponent"), "b", Quantity.RATIO, self.b),
        )

    @property
    def middle(self) -> float:
        """The geometric mean of the ends of the tested range."""
        return math.sqrt(self.tested[0] * self.tested[1])

    def tangent(self, normal: float | None = None) -> StraightEnvelope:
        """At a normal stress above zero: tan φ = b τ / σ, and c = (1 − b) τ."""
        stress = self.middle if normal is None else normal
        shear = float(self.strength(np.array(stress)))
        return StraightEnvelope((1 - self.b) * shear, slope_angle(self.b * shear / stress), self.mode, self.count)

    def stresses_to_draw(self, low: float, high: float) -> Floats:
        """Closest at the low end, where it bends most."""
        return low + (high - low) * np.linspace(0.0, 1.0, _STROKES + 1) ** 2

    def path_outline(self, low: float, high: float) -> tuple[Floats, Floats]:
        """p and q of the greatest circle that fits under it, for each centre from `low` to `high`."""
        centre = self.stresses_to_draw(max(low, 0.0), high)
        return centre, self.radius(centre)

    def nearest(self, centre: Floats) -> Floats:
        """σ of its point that is nearest to each centre of a circle. It lies between 0 and the centre.

        The span is narrowed on a grid, since with b under 0.5 the distance has a second minimum at the origin.
        """
        column = centre[:, None]
        low, high = np.zeros_like(column), column
        for _narrowing in range(6):
            normal = low + (high - low) * _SEARCH
            closest = np.hypot(column - normal, self.strength(normal)).argmin(axis=1, keepdims=True)
            best, step = np.take_along_axis(normal, closest, axis=1), (high - low) * _SEARCH[1]
            low, high = np.maximum(best - step, 0.0), np.minimum(best + step, column)
        return best[:, 0]

    def radius(self, centre: Floats) -> Floats:
        """q of the circle about each centre that touches it."""
        normal = self.nearest(centre)
        return np.hypot(centre - normal, self.strength(normal))


def different_stresses(stresses: Floats) -> int:
    """How many there are, counting those within 5 % of the least of a group as one."""
    count, reach = 0, -math.inf
    for stress in np.sort(stresses).tolist():
        if stress > reach:
            count, reach = count + 1, stress + _SAME_STRESS * abs(stress) + 1e-6
    return count


def _need_three(stresses: Floats) -> None:
    if (count := different_stresses(stresses)) < 3:
        raise TooFewStressesError(count)


def _need_rising(exponent: float) -> None:
    if exponent <= _EXPONENTS[0]:
        raise FitError(N_("The strength does not grow with the stress."))
    if not exponent < _EXPONENTS[1]:
        raise FitError(N_("The strength grows far faster than the stress."))


def _on_logarithms(normal: Floats, shear: Floats) -> tuple[float, float]:
    """ln a and b."""
    x, y = np.log(normal / ATMOSPHERE), np.log(shear / ATMOSPHERE)
    slope = float(((x - x.mean()) * (y - y.mean())).sum() / max(((x - x.mean()) ** 2).sum(), 1e-18))
    return float(y.mean() - slope * x.mean()), slope


def _fitted(law: PowerLaw, normal: Floats, measured: Floats, gaps: Floats) -> PowerLaw:
    total = float(((measured - measured.mean()) ** 2).sum())
    reached = finite(1 - float((gaps**2).sum()) / total) if total > 1e-18 else None
    tested = (max(float(normal.min()), 1e-6), max(float(normal.max()), 1e-6))
    return replace(law, tested=tested, count=measured.size, r_squared=reached)


def fit_power_law(normal: Floats, shear: Floats) -> PowerLaw:
    """Least squares of ln τ on ln σ, for failure points whose σ and τ are above zero."""
    _need_three(normal)
    log_a, b = _on_logarithms(normal, shear)
    _need_rising(b)
    law = PowerLaw(math.exp(log_a), b)
    return _fitted(law, normal, shear, shear - law.strength(normal))


def fit_power_law_to_circles(centre: Floats, radius: Floats) -> PowerLaw:
    """The a and b that minimise the squared gaps to circles whose centres and radii are above zero.

    A gap is the distance from a circle's centre to the curve, less its radius. The σ3 must differ.
    """
    _need_three(centre - radius)
    from scipy.optimize import least_squares

    @cache
    def closest(log_a: float, b: float) -> tuple[Floats, Floats]:
        law = PowerLaw(math.exp(log_a), b)
        normal = law.nearest(centre)
        return np.maximum(normal, 1e-12), law.strength(normal)

    def gaps(guess: Floats) -> Floats:
        normal, shear = closest(*guess.tolist())
        return np.hypot(centre - normal, shear) - radius

    def slopes(guess: Floats) -> Floats:
        """Of the gaps, by ln a and by b. To first order the nearest point stays where it is."""
        normal, shear = closest(*guess.tolist())
        by_log_a = shear**2 / np.hypot(centre - normal, shear)
        return np.column_stack((by_log_a, by_log_a * np.log(normal / ATMOSPHERE)))

    start = min(max(_on_logarithms(centre, radius)[1], 0.3), 2.0)
    through_tops = float(np.mean(np.log(radius / ATMOSPHERE) - start * np.log(centre / ATMOSPHERE)))
    bounds = ((-50.0, _EXPONENTS[0] / 2), (50.0, _EXPONENTS[1] * 2))
    found = least_squares(gaps, (through_tops, start), slopes, bounds, max_nfev=100)
    law = PowerLaw(math.exp(found.x[0]), float(found.x[1]))
    _need_rising(law.b)
    return _fitted(law, law.nearest(centre), radius, found.fun)
