"""A curved envelope with what is read from it: values at a stress, and a table for a slope program."""

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.envelope import Envelope, FitError, slope_angle
from soshear_desktop.core.power_law import PowerLaw, fit_power_law, fit_power_law_to_circles
from soshear_desktop.core.units import SI, Quantity, Units
from soshear_desktop.frozen import frozen

STRESSES = (1e-3, 1e7)
"""In kPa. A stress outside these, zero among them, has no logarithm that is of use."""
_OVERSTATED = 1.10
"""A line overstates where it gives this many times the curve's strength. It is this program's own rule."""
_ROUND_STRESSES = (1, 1.5, 2, 3, 5, 7)
_APART = 0.01
"""A round stress closer than this to an end of the table gives way to it."""
_SLACK = 1e-4
"""A stress typed in other units must still match an end of the tested range."""


@frozen
class StrengthAt:
    """What a curve gives at one normal stress, in kPa and degrees."""

    normal: float
    shear: float
    secant_angle: float
    """Of the line from the origin to the point."""
    tangent_cohesion: float
    tangent_angle: float
    line_shear: float | None
    """What the straight envelope gives there, if there is one."""
    extrapolated: bool
    """The stress lies outside the tested range."""

    @property
    def overstated(self) -> bool:
        """Whether the straight line gives over 10 % more than the curve."""
        return self.line_shear is not None and self.line_shear > _OVERSTATED * self.shear


@frozen(eq=False)
class CurvedEnvelope:
    """A power law, the straight line that it stands beside, and the points of both. Stresses are in kPa."""

    law: PowerLaw
    line: Envelope | None
    stresses: Floats
    strengths: Floats
    """σ and τ of the points, or the centres and radii of the circles."""
    of_circles: bool
    named_stress: float | None
    left_out: int
    """Of the points, for a stress that is not above zero."""

    def at(self, normal: float) -> StrengthAt:
        """The values at a normal stress above zero."""
        stress, tangent, (low, high) = np.array(normal), self.law.tangent(normal), self.law.tested
        shear = float(self.law.strength(stress))
        return StrengthAt(
            normal=normal,
            shear=shear,
            secant_angle=slope_angle(shear / normal),
            tangent_cohesion=tangent.cohesion,
            tangent_angle=tangent.friction_angle,
            line_shear=float(self.line.strength(stress)) if self.line else None,
            extrapolated=not low * (1 - _SLACK) <= normal <= high * (1 + _SLACK),
        )

    @property
    def quoted(self) -> StrengthAt:
        """At the named stress or, with none, in the middle of the tested range."""
        return self.at(self.named_stress or self.law.middle)

    @property
    def bends(self) -> bool:
        """Whether the curve follows the points better than the line does."""
        of_line = self.line.r_squared if self.line else None
        return of_line is not None and self.law.r_squared is not None and self.law.r_squared > of_line

    @property
    def overstatement(self) -> StrengthAt | None:
        """A low stress at which the straight line overstates the strength.

        The named stress counts if it lies in the lower half of the tested range or under it. Any line with a cohesion
        passes above any power law near the origin, so half the least tested stress counts only where the points bend.
        """
        law = self.law
        if self.named_stress and self.named_stress <= law.middle and self.quoted.overstated:
            return self.quoted
        low = self.at(law.tested[0] / 2)
        return low if self.bends and low.overstated else None

    def table(self, units: Units = SI) -> list[StrengthAt]:
        """At stresses that are round in these units, then at the end of the tested range and any stress beyond.

        They lie closest at the low end, so that straight strokes between them follow the curve.
        """
        ends = (*self.law.tested, self.named_stress or self.law.middle)
        top = units.show(max(ends), Quantity.STRESS) * (1 - _SLACK)
        least = min(top / 100, units.show(max(min(ends), max(ends) / 1000), Quantity.STRESS) / 2)
        decades = range(math.floor(math.log10(least)), math.ceil(math.log10(top)) + 1)
        rounded = [float(f"{step}e{decade}") for decade in decades for step in _ROUND_STRESSES]
        last = sorted({self.law.tested[1], *([max(ends)] if self.at(max(ends)).extrapolated else [])})
        stresses = [units.store(stress, Quantity.STRESS) for stress in rounded if least <= stress <= top]
        apart = [stress for stress in stresses if not any(math.isclose(stress, end, rel_tol=_APART) for end in last)]
        return [self.at(stress) for stress in sorted([*apart, *last])]

    def table_points(self, units: Units = SI) -> tuple[Floats, Floats]:
        """σ and τ of the origin and of the table's rows, in kPa."""
        normal = np.array([0.0, *(row.normal for row in self.table(units))])
        return normal, self.law.strength(normal)


def is_stress(value: float) -> bool:
    """Whether a power law can be fitted or read at this stress in kPa."""
    return STRESSES[0] <= value <= STRESSES[1]


@lru_cache(maxsize=128)
def _law(points: tuple[tuple[float, float], ...], of_circles: bool) -> PowerLaw:
    """Remembered, since most edits move no point and a fit to circles is a search."""
    x, y = np.array(points, dtype=float).reshape(-1, 2).T
    return fit_power_law_to_circles(x, y) if of_circles else fit_power_law(x, y)


def fit_curve(
    points: Iterable[tuple[float, float]], of_circles: bool, line: Envelope | None = None, stress: float | None = None
) -> CurvedEnvelope | FitError:
    """The curve through (σ, τ), or that touches the circles (centre, radius); or the reason why there is none."""
    given = list(points)
    usable = [point for point in given if is_stress(point[0]) and is_stress(point[1])]
    x, y = np.array(usable, dtype=float).reshape(-1, 2).T
    try:
        law = _law(tuple(usable), of_circles)
    except FitError as error:
        return error.with_traceback(None)
    named = stress if stress is not None and is_stress(stress) else None
    return CurvedEnvelope(law, line, x, y, of_circles, named, len(given) - len(usable))
