"""The shear box: its area, the overlap of its halves, and the area corrections.

All follow from geometry, apart from the moment correction, whose source is given at `Section.beta2`.
"""

import math
from typing import Literal

import numpy as np

from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.units import KPA_PER_N_MM2, Value
from soshear_desktop.frozen import frozen

Correction = Literal["none", "both", "shear", "moment"]


@frozen
class Section:
    """The plan of a box, in mm."""

    length: float
    """D: the diameter, or the side along the motion."""
    breadth: float | None = None
    """B, across the motion; None for a circle."""

    @property
    def area(self) -> float:
        """A0 = π D² / 4 or D B, in mm²."""
        return math.pi * self.length**2 / 4 if self.breadth is None else self.length * self.breadth

    def overlap(self, position: Floats) -> Floats:
        """A* in mm² at a displacement Δh of the box; NaN where |Δh| ≥ D.

        Rectangle: A* = B (D − |Δh|). Circle: A* = (D²/2)(θ − x sin θ), x = |Δh|/D, θ = acos x.
        """
        x = np.abs(position) / self.length
        x = np.where(x < 1 - 1e-9, x, np.nan)
        if self.breadth is not None:
            return self.area * (1 - x)
        theta = np.arccos(x)
        return self.length**2 / 2 * (theta - x * np.sin(theta))

    def beta1(self, position: Floats) -> Floats:
        """β1 = A0/A* − 1, at displacements in mm."""
        return self.area / self.overlap(position) - 1

    def beta2(self, position: Floats, height: float) -> Floats:
        """β2 = h β1 / (2 |Δh|), with its limit at Δh = 0: 2h/(πD) for a circle, h/(2D) for a rectangle.

        From the moment equilibrium of the upper half: Sun, Bian, Wang, Zhang and Qiu (2019),
        IOP Conf. Ser. Earth Environ. Sci. 384 012172.
        """
        limit = height / self.length * (2 / math.pi if self.breadth is None else 0.5)
        distance = np.abs(position)
        at_rest = distance < 1e-7 * self.length
        return np.where(at_rest, limit, height * self.beta1(position) / (2 * np.where(at_rest, 1, distance)))


def stress(force: Value, area: float) -> Value:
    """σ = F / A, in kPa from N and mm²."""
    return force / area * KPA_PER_N_MM2


def force(stress: Value, area: float) -> Value:
    """F = σ A, in N from kPa and mm²."""
    return stress * area / KPA_PER_N_MM2


def correct(
    method: Correction, section: Section, position: Floats, shear: Floats, normal: Floats, height: float
) -> tuple[Floats, Floats]:
    """τ* and σ* from the stresses τ0 and σ0 on the initial area, in kPa. Only "moment" uses the height h, in mm.

    Every method but "none" gives τ* = τ0 (1 + β1). σ* is σ0 (1 + β1) for "both", σ0 for "shear"
    and σ0 + τ0 β2 for "moment".
    """
    if method == "none":
        return shear, normal
    growth = 1 + section.beta1(position)
    if method == "both":
        normal = normal * growth
    elif method == "moment":
        normal = normal + np.abs(shear) * section.beta2(position, height)
    return shear * growth, normal


def uncorrect(
    method: Correction, section: Section, position: Floats, shear: Floats, normal: Floats, height: float
) -> tuple[Floats, Floats]:
    """The inverse of `correct`: τ0 and σ0 that give the stated τ* and σ*."""
    if method == "none":
        return shear, normal
    growth = 1 + section.beta1(position)
    shear = shear / growth
    if method == "both":
        normal = normal / growth
    elif method == "moment":
        normal = normal - np.abs(shear) * section.beta2(position, height)
    return shear, normal
