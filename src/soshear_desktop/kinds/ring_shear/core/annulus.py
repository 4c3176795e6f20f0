"""The stresses and the travel in a ring of soil that is twisted. Lengths are in mm, forces in N and torques in N·mm.

The shear stress is taken as uniform over the ring, as in Bishop, Green, Garga, Andresen and Brown (1971),
Géotechnique 21(4).
"""

import math

from soshear_desktop.core.units import KPA_PER_N_MM2, Value
from soshear_desktop.frozen import frozen


@frozen
class Annulus:
    """The plan of the specimen, by its radii r₁ < r₂."""

    inner_radius: float
    outer_radius: float

    @property
    def area(self) -> float:
        """A = π (r₂² − r₁²) in mm². It does not change as the ring turns."""
        return math.pi * (self.outer_radius**2 - self.inner_radius**2)

    @property
    def torque_per_stress(self) -> float:
        """T / τ = 2π (r₂³ − r₁³) / 3, in N·mm for one kPa."""
        return 2 * math.pi * (self.outer_radius**3 - self.inner_radius**3) / 3 / KPA_PER_N_MM2

    @property
    def travel_per_degree(self) -> float:
        """At the mean radius: travel = θ (r₁ + r₂) / 2 with θ in radians. In mm for one degree."""
        return math.radians(1) * (self.inner_radius + self.outer_radius) / 2


def couple(first: Value, second: Value, distance: float) -> Value:
    """T = (F₁ + F₂) L / 2 in N·mm, from two forces in N that bear on the torque arm a distance L in mm apart."""
    return (first + second) * distance / 2
