"""The envelope of Mohr's circles. A circle has its centre at p and the radius q, both in kPa.

The formulas follow from geometry: a line touches a circle where q = c cos φ + p sin φ. Angles are in degrees.
A reader sees p and q as s and t, which cannot be taken for the Cambridge p′ and q.
"""

import math
from collections.abc import Sequence

import numpy as np

from soshear_desktop.core.envelope import FitError, FitMode, StraightEnvelope, fit_line, r_squared
from soshear_desktop.core.language import N_
from soshear_desktop.frozen import frozen

_BEYOND_ANY_SOIL = 1e15


def _angle(slope: float) -> float:
    return math.degrees(math.asin(min(max(slope, -1.0), 1.0)))


def strength_of(intercept: float, slope: float) -> tuple[float, float]:
    """c and φ of the line q = a + m p: φ = asin m, c = a / cos φ."""
    return intercept / math.sqrt(1 - slope * slope), _angle(slope)


def path_line(cohesion: float, angle: float) -> tuple[float, float]:
    """The inverse of `strength_of`: a = c cos φ, m = sin φ."""
    return cohesion * math.cos(math.radians(angle)), math.sin(math.radians(angle))


def top_line(cohesion: float, angle: float) -> tuple[float, float]:
    """a and α of the Kf line through the tops of the circles: a = c cos φ, tan α = sin φ."""
    intercept, slope = path_line(cohesion, angle)
    return intercept, math.degrees(math.atan(slope))


@frozen
class CambridgeLine:
    """|q| = intercept + slope × p′. It is an envelope in the Cambridge p′ and q, and its slope is M."""

    intercept: float
    slope: float


def cambridge_line(cohesion: float, angle: float, extension: bool) -> CambridgeLine:
    """M = 6 sin φ′ / (3 ∓ sin φ′), and the intercept 6 c′ cos φ′ / (3 ∓ sin φ′). Extension takes the plus."""
    sine = math.sin(math.radians(angle))
    divisor = 3 + sine if extension else 3 - sine
    return CambridgeLine(6 * cohesion * math.cos(math.radians(angle)) / divisor, 6 * sine / divisor)


def fit_circles(p: Sequence[float], q: Sequence[float], mode: FitMode = "free") -> StraightEnvelope:
    """Least squares of q on p, which is also the least-squares common tangent.

    The interval of c is that of a, divided by cos φ.
    """
    if not all(abs(value) < _BEYOND_ANY_SOIL for value in (*p, *q)):
        raise FitError(N_("The stresses are far beyond any soil's. Check the sizes and the units."))
    line = fit_line(np.asarray(p, dtype=float), np.asarray(q, dtype=float), mode, N_("circle centre s"))
    slope, da, dm = line.slope, line.intercept_margin, line.slope_margin
    if abs(slope) >= 1 - 1e-9:
        raise FitError(
            N_(
                "The line of circle tops is as steep as 45° or steeper, which no friction angle gives. "
                "Check that the confining stresses differ, or choose another kind of line."
            )
        )
    cohesion, angle = strength_of(line.intercept, slope)
    margin = None if da is None else strength_of(da, slope)[0]
    return StraightEnvelope(
        cohesion,
        angle,
        line.mode,
        len(p),
        line.r_squared,
        None if margin is None else (cohesion - margin, cohesion + margin),
        None if dm is None else (_angle(slope - dm), _angle(slope + dm)),
    )


def hand_circles(p: Sequence[float], q: Sequence[float], cohesion: float, angle: float) -> StraightEnvelope:
    """A line set by hand, with the R² that it reaches in the p–q plane."""
    reached = r_squared(np.asarray(p, dtype=float), np.asarray(q, dtype=float), *path_line(cohesion, angle))
    return StraightEnvelope(cohesion, angle, "manual", len(p), reached)
