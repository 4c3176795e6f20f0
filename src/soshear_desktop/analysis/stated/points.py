"""Failure points as a file gave them, and how far their rounding can move the line through them."""

import math
from collections.abc import Iterator
from dataclasses import replace
from statistics import fmean
from typing import Self

from soshear_desktop.core.circles import fit_circles
from soshear_desktop.core.envelope import FitError, FitMode, StraightEnvelope, fit_envelope
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import Rounding


@frozen
class Spot:
    """σ and τ in a shear box, or σ3 and the deviator stress in a triaxial cell; in kPa."""

    stress: float
    strength: float


@frozen
class Margins:
    """Differences between two lines: in c (kPa), in φ (degrees), and in the strength amid the points (kPa)."""

    cohesion: float = 0.0
    angle: float = 0.0
    strength: float = 0.0


def strength_at(cohesion: float, angle: float, normal: float) -> float:
    """τ = c + σ tan φ, in kPa and degrees."""
    return cohesion + normal * math.tan(math.radians(angle))


@frozen
class Points:
    """Points through which the line itself passes."""

    spots: tuple[Spot, ...]

    def fit(self, mode: FitMode) -> StraightEnvelope:
        """The line that these points give. Raises FitError if they give none."""
        return fit_envelope([spot.stress for spot in self.spots], [spot.strength for spot in self.spots], mode)

    def middle(self, angle: float) -> float:
        """The mean normal stress at failure in kPa, where a line at this angle is known best."""
        return fmean(spot.stress for spot in self.spots)

    def without(self, index: int) -> Self:
        """The points with one left out."""
        return replace(self, spots=self.spots[:index] + self.spots[index + 1 :])

    def _nudged(self, rounding: Rounding) -> Iterator[Self]:
        """With each figure in turn moved by half its step."""
        for index, spot in enumerate(self.spots):
            for moved in (
                Spot(spot.stress + rounding.stress / 2, spot.strength),
                Spot(spot.stress, spot.strength + rounding.strength / 2),
            ):
                yield replace(self, spots=(*self.spots[:index], moved, *self.spots[index + 1 :]))

    def play(self, line: StraightEnvelope, rounding: Rounding) -> Margins:
        """The most by which rounding the points can have moved their `line`: Σ |∂f/∂x| · step / 2, to first order."""
        if line.mode == "manual":
            return Margins()
        try:
            others = [points.fit(line.mode) for points in self._nudged(rounding)]
        except FitError:
            return Margins()
        normal = self.middle(line.friction_angle)
        strength = strength_at(line.cohesion, line.friction_angle, normal)
        return Margins(
            sum(abs(other.cohesion - line.cohesion) for other in others),
            sum(abs(other.friction_angle - line.friction_angle) for other in others),
            sum(abs(strength_at(other.cohesion, other.friction_angle, normal) - strength) for other in others),
        )


def _centres(points: Points) -> list[float]:
    return [spot.stress + spot.strength / 2 for spot in points.spots]


def _radii(points: Points) -> list[float]:
    return [spot.strength / 2 for spot in points.spots]


class Circles(Points):
    """Mohr's circles, which the line touches at σ = p − q sin φ."""

    def fit(self, mode: FitMode) -> StraightEnvelope:
        """The line that these points give. Raises FitError if they give none."""
        return fit_circles(_centres(self), _radii(self), mode)

    def middle(self, angle: float) -> float:
        """The mean normal stress at failure, in kPa."""
        return fmean(_centres(self)) - fmean(_radii(self)) * math.sin(math.radians(angle))


class CircleTops(Points):
    """The same circles, with the line through their tops: q = a + p tan α."""

    def fit(self, mode: FitMode) -> StraightEnvelope:
        """The line that these points give. Raises FitError if they give none."""
        return fit_envelope(_centres(self), _radii(self), mode)

    def middle(self, angle: float) -> float:
        """The mean normal stress at failure, in kPa."""
        return fmean(_centres(self))


@frozen
class Slip:
    """What a laboratory would have fitted had it made one particular mistake, and the sentence that names it."""

    points: Points
    words: str
    """Marked with `N_`."""
