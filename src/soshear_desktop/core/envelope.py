"""Straight-line fits and the Mohr–Coulomb envelope τ = c + σ tan φ."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from soshear_desktop.core.arrays import Floats, finite
from soshear_desktop.core.errors import SoShearError

FitMode = Literal["free", "origin", "nonnegative", "level", "manual"]
Interval = tuple[float, float]

# Two-sided 95 % points of Student's t. They cover any one test and spare it scipy's import time.
_T95 = (
    12.7062047362, 4.30265272975, 3.18244630528, 2.77644510520, 2.57058183564, 2.44691185114,
    2.36462425159, 2.30600413520, 2.26215716280, 2.22813885199, 2.20098516009,
)  # fmt: skip


class FitError(SoShearError):
    """The points do not determine a line."""


def student_t95(freedom: int) -> float:
    if freedom <= len(_T95):
        return _T95[freedom - 1]
    from scipy.special import stdtrit

    return float(stdtrit(freedom, 0.975))


@dataclass(frozen=True)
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
        """Half-width of the 95 % confidence band of the line at `x`."""
        if self.slope_margin is None:
            return None
        least = max((self.intercept_margin or 0.0) ** 2 - (self.slope_margin * self.centre) ** 2, 0.0)
        return np.sqrt(least + (self.slope_margin * (x - self.centre)) ** 2)


def r_squared(x: Floats, y: Floats, intercept: float, slope: float) -> float | None:
    """R² = 1 − SSres/SStot about the mean, for three or more points that are not all level."""
    total = float(((y - y.mean()) ** 2).sum()) if y.size >= 3 else 0.0
    return finite(1 - float(((y - intercept - slope * x) ** 2).sum()) / total) if total > 1e-18 else None


def fit_line(x: Floats, y: Floats, mode: FitMode = "free", what: str = "normal stress") -> Line:
    """Least squares of y on x. `what` names x in an error.

    "origin" gives slope = Σxy / Σx². "nonnegative" refits through the origin when the free intercept
    is negative. "level" gives the mean of y. Intervals need three points, and use Student's t with
    n − 2 degrees of freedom (n − 1 through the origin, where only the slope is estimated).
    """
    n = x.size
    if n == 0:
        raise FitError("No specimen has a failure point yet.")
    if mode == "level":
        return Line(float(y.mean()), 0.0, "level")
    centre, level = (0.0, 0.0) if mode == "origin" else (float(x.mean()), float(y.mean()))
    spread = float(((x - centre) ** 2).sum())
    if mode == "origin" and spread < 1e-18:
        raise FitError(f"A line through the origin needs a {what} above zero.")
    if mode != "origin" and n == 1:
        raise FitError("One failure point gives no free line. Add a specimen, or set cohesion to zero.")
    if mode != "origin" and np.ptp(x) <= max(1e-9, 1e-6 * abs(centre)):
        raise FitError(
            f"Every specimen has the same {what}, so the slope of a free line is unknown. "
            "Check the values, or set cohesion to zero."
        )
    slope = float(((x - centre) * (y - level)).sum()) / spread
    intercept = level - slope * centre
    if mode == "nonnegative" and intercept < 0:
        return fit_line(x, y, "origin", what)
    free = mode != "origin"
    if n < 3:
        return Line(intercept, slope, "free" if free else "origin")
    freedom = n - 1 - free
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


@dataclass(frozen=True)
class Envelope:
    """c in kPa and φ in degrees, with 95 % intervals where three or more points give them."""

    cohesion: float
    friction_angle: float
    mode: FitMode
    count: int
    r_squared: float | None = None
    cohesion_interval: Interval | None = None
    friction_angle_interval: Interval | None = None

    def strength(self, normal: Floats) -> Floats:
        return self.cohesion + normal * math.tan(math.radians(self.friction_angle))


def slope_angle(slope: float) -> float:
    return math.degrees(math.atan(slope))


def fit_envelope(normal: Sequence[float] | Floats, shear: Sequence[float] | Floats, mode: FitMode = "free") -> Envelope:
    """The envelope through direct shear failure points (kPa): φ = atan(slope of τ on σ)."""
    line = fit_line(np.asarray(normal, dtype=float), np.asarray(shear, dtype=float), mode)
    c, slope, dc, ds = line.intercept, line.slope, line.intercept_margin, line.slope_margin
    return Envelope(
        c,
        slope_angle(slope),
        line.mode,
        len(normal),
        line.r_squared,
        None if dc is None else (c - dc, c + dc),
        None if ds is None else (slope_angle(slope - ds), slope_angle(slope + ds)),
    )


def hand_envelope(normal: Sequence[float], shear: Sequence[float], cohesion: float, angle: float) -> Envelope:
    """A line set by hand, with the R² that it reaches on the failure points."""
    x, y = np.asarray(normal, dtype=float), np.asarray(shear, dtype=float)
    return Envelope(cohesion, angle, "manual", x.size, r_squared(x, y, cohesion, math.tan(math.radians(angle))))
