"""Strength envelopes, and the straight-line fits that give the Mohr–Coulomb one, τ = c + σ tan φ."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Literal

import numpy as np

from soshear_desktop.core.arrays import Floats, finite
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import Quantity
from soshear_desktop.frozen import frozen

FitMode = Literal["free", "origin", "nonnegative", "level", "manual"]
Interval = tuple[float, float]
_STROKES = 64
_NORMAL_STRESS = N_("normal stress")

# Two-sided 95 % points of Student's t. They cover any one test and spare it scipy's import time.
_T95 = (
    12.7062047362,
    4.30265272975,
    3.18244630528,
    2.77644510520,
    2.57058183564,
    2.44691185114,
    2.36462425159,
    2.30600413520,
    2.26215716280,
    2.22813885199,
    2.20098516009,
)


class FitError(SoShearError):
    """The points do not determine a line. The `sentence` and the name of its `{stress}` are marked with `N_`."""

    def __init__(self, sentence: str, stress: str = _NORMAL_STRESS) -> None:
        super().__init__(_(sentence).format(stress=_(stress)))
        self.sentence, self.stress = sentence, stress


def student_t95(freedom: int) -> float:
    """The two-sided 95 % point of Student's t with these degrees of freedom."""
    if freedom <= len(_T95):
        return _T95[freedom - 1]
    from scipy.special import stdtrit

    return float(stdtrit(freedom, 0.975))


@frozen
class Line:
    """y = intercept + slope·x. The margins are half-widths of 95 % intervals."""

    intercept: float
    slope: float
    mode: FitMode
    """How it was got. A "nonnegative" fit comes out as "free" or as "origin"."""
    r_squared: float | None = None
    intercept_margin: float | None = None
    slope_margin: float | None = None
    centre: float = 0.0
    """The x at which the line is known best."""

    def band(self, x: Floats) -> Floats | None:
        """Half-width of the 95 % confidence band of the line at `x`: t s √(1/n + (x − x̄)² / Σ(x − x̄)²)."""
        if self.slope_margin is None:
            return None
        least = max((self.intercept_margin or 0.0) ** 2 - (self.slope_margin * self.centre) ** 2, 0.0)
        return np.sqrt(least + (self.slope_margin * (x - self.centre)) ** 2)


def r_squared(x: Floats, y: Floats, intercept: float, slope: float) -> float | None:
    """R² = 1 − SSres/SStot about the mean, for three or more points that are not all level. It has no unit."""
    total = float(((y - y.mean()) ** 2).sum()) if y.size >= 3 else 0.0
    return finite(1 - float(((y - intercept - slope * x) ** 2).sum()) / total) if total > 1e-18 else None


def fit_line(x: Floats, y: Floats, mode: FitMode = "free", what: str = _NORMAL_STRESS) -> Line:
    """Least squares of y on x. `what` names x in an error, and is marked with `N_`.

    The ordinary regression: slope = Σ(x − x̄)(y − ȳ) / Σ(x − x̄)², and intercept = ȳ − slope·x̄ in the unit of y.
    "origin" gives slope = Σxy / Σx². "nonnegative" refits through the origin when the free intercept
    is negative. "level" gives the mean of y. Intervals need three points, and use Student's t with
    n − 2 degrees of freedom (n − 1 through the origin, where only the slope is estimated).
    """
    n = x.size
    if n == 0:
        raise FitError(N_("No specimen has a failure point yet."))
    if mode == "level":
        return Line(float(y.mean()), 0.0, "level")
    centre, level = (0.0, 0.0) if mode == "origin" else (float(x.mean()), float(y.mean()))
    spread = float(((x - centre) ** 2).sum())
    if mode == "origin" and spread < 1e-18:
        raise FitError(N_("A line through the origin needs a {stress} above zero."), what)
    if mode != "origin" and n == 1:
        raise FitError(N_("One failure point gives no free line. Add a specimen, or set cohesion to zero."))
    if mode != "origin" and np.ptp(x) <= max(1e-9, 1e-6 * abs(centre)):
        raise FitError(
            N_(
                "Every specimen has the same {stress}, so the slope of a free line is unknown. "
                "Check the values, or set cohesion to zero."
            ),
            what,
        )
    slope = float(((x - centre) * (y - level)).sum()) / spread
    intercept = level - slope * centre
    if mode == "nonnegative" and intercept < 0:
        return fit_line(x, y, "origin", what)
    free = mode != "origin"
    if n < 3:
        return Line(intercept, slope, "free" if free else "origin")
    freedom = n - 2 if free else n - 1
    margin = student_t95(freedom) * math.sqrt(float(((y - intercept - slope * x) ** 2).sum()) / freedom)
    return Line(
        intercept,
        slope,
        "free" if free else "origin",
        r_squared(x, y, intercept, slope),
        margin * math.sqrt(1 / n + centre**2 / spread) if free else None,
        margin / math.sqrt(spread),
        centre,
    )


@frozen
class Parameter:
    """One of the numbers that define an envelope, in the internal unit of its quantity."""

    key: str
    """Such as `cohesion`. It never changes."""
    name: str
    """Marked with `N_`."""
    symbol: str
    quantity: Quantity
    value: float
    interval: Interval | None = None
    """At 95 %."""


class Envelope(ABC):
    """Shear strength against normal stress, in kPa. Whatever draws, lists or prints one needs no more than this."""

    mode: FitMode
    count: int
    """Of the points that it was fitted to."""
    r_squared: float | None

    @abstractmethod
    def strength(self, normal: Floats) -> Floats:
        """τ at these normal stresses."""

    @property
    @abstractmethod
    def parameters(self) -> tuple[Parameter, ...]:
        """In the order of a report."""

    @abstractmethod
    def tangent(self, normal: float | None = None) -> StraightEnvelope:
        """The line that touches it at a normal stress, or amid its points: for whatever can hold only c and φ."""

    def stresses_to_draw(self, low: float, high: float) -> Floats:
        """Normal stresses from `low` to `high`, close enough for straight strokes between them."""
        return np.linspace(low, high, _STROKES + 1)

    def outline(self, low: float, high: float) -> tuple[Floats, Floats]:
        """σ and τ of the points to draw between two normal stresses."""
        normal = self.stresses_to_draw(low, high)
        return normal, self.strength(normal)

    def path_outline(self, low: float, high: float) -> tuple[Floats, Floats]:
        """p and q of the tops of the Mohr's circles that touch it, between two values of p.

        The circle that touches at (σ, τ), where the slope is tan φ, has p = σ + τ tan φ and q = τ / cos φ.
        """
        normal, shear = self.outline(0.0, high)
        angle = np.radians([self.tangent(stress).friction_angle for stress in normal.tolist()])
        centre, radius = normal + shear * np.tan(angle), shear / np.cos(angle)
        within = (centre >= low) & (centre <= high)
        return centre[within], radius[within]


@frozen
class StraightEnvelope(Envelope):
    """τ = c + σ tan φ (Coulomb), with c in kPa and φ in degrees. Three or more points give 95 % intervals."""

    cohesion: float
    friction_angle: float
    mode: FitMode
    count: int
    r_squared: float | None = None
    cohesion_interval: Interval | None = None
    friction_angle_interval: Interval | None = None

    def strength(self, normal: Floats) -> Floats:
        """τ = c + σ tan φ."""
        return self.cohesion + normal * math.tan(math.radians(self.friction_angle))

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        """c, then φ."""
        angle, interval = self.friction_angle, self.friction_angle_interval
        return (
            Parameter("cohesion", N_("Cohesion"), "c", Quantity.STRESS, self.cohesion, self.cohesion_interval),
            Parameter("friction_angle", N_("Friction angle"), "φ", Quantity.ANGLE, angle, interval),
        )

    def tangent(self, normal: float | None = None) -> StraightEnvelope:
        """The line itself."""
        return self

    def stresses_to_draw(self, low: float, high: float) -> Floats:
        """Its two ends."""
        return np.array([low, high], dtype=float)

    def path_outline(self, low: float, high: float) -> tuple[Floats, Floats]:
        """The ends of q = c cos φ + p sin φ."""
        centre, angle = self.stresses_to_draw(low, high), math.radians(self.friction_angle)
        return centre, self.cohesion * math.cos(angle) + math.sin(angle) * centre


def slope_angle(slope: float) -> float:
    """φ = atan(slope), in degrees."""
    return math.degrees(math.atan(slope))


def fit_envelope(
    normal: Sequence[float] | Floats, shear: Sequence[float] | Floats, mode: FitMode = "free"
) -> StraightEnvelope:
    """The envelope through direct shear failure points (kPa): φ = atan(slope of τ on σ)."""
    line = fit_line(np.asarray(normal, dtype=float), np.asarray(shear, dtype=float), mode)
    c, slope, dc, ds = line.intercept, line.slope, line.intercept_margin, line.slope_margin
    return StraightEnvelope(
        c,
        slope_angle(slope),
        line.mode,
        len(normal),
        line.r_squared,
        None if dc is None else (c - dc, c + dc),
        None if ds is None else (slope_angle(slope - ds), slope_angle(slope + ds)),
    )


def hand_envelope(normal: Sequence[float], shear: Sequence[float], cohesion: float, angle: float) -> StraightEnvelope:
    """A line set by hand, with the R² that it reaches on the failure points."""
    x, y = np.asarray(normal, dtype=float), np.asarray(shear, dtype=float)
    return StraightEnvelope(cohesion, angle, "manual", x.size, r_squared(x, y, cohesion, math.tan(math.radians(angle))))
