"""How stiffness grows with stress in the Hardening Soil and Duncan–Chang models. Stresses and moduli are in kPa."""

import math
from collections.abc import Sequence
from statistics import fmean, linear_regression

from soshear_desktop.frozen import frozen
from soshear_desktop.kinds.compression.core.stiffness import Hyperbola

REFERENCE_STRESS = 100.0
ATMOSPHERE = 101.325


@frozen
class PowerLaw:
    """modulus = reference × level ^ exponent, where the level is a stress over that of the reference."""

    reference: float
    exponent: float

    def at(self, level: float) -> float:
        """The modulus at a level above zero."""
        return self.reference * math.pow(level, self.exponent)


def fit_power_law(levels: Sequence[float], moduli: Sequence[float]) -> PowerLaw:
    """By least squares on logarithms. All are above zero, and the levels differ."""
    line = linear_regression([math.log(level) for level in levels], [math.log(modulus) for modulus in moduli])
    return PowerLaw(math.exp(line.intercept), line.slope)


def reference_for(exponent: float, levels: Sequence[float], moduli: Sequence[float]) -> float:
    """The same fit where the exponent is given, so that one modulus is enough."""
    return math.exp(fmean(math.log(e) - exponent * math.log(level) for level, e in zip(levels, moduli, strict=True)))


@frozen
class MohrCoulomb:
    """c′, and φ′ in degrees."""

    cohesion: float
    friction_angle: float

    def deviator(self, minor: float) -> float:
        """At failure in compression under σ3′: 2 (c′ cos φ′ + σ3′ sin φ′) / (1 − sin φ′)."""
        angle = math.radians(self.friction_angle)
        return 2 * (self.cohesion * math.cos(angle) + minor * math.sin(angle)) / (1 - math.sin(angle))

    def level(self, minor: float) -> float:
        """(c′ cos φ′ + σ3′ sin φ′) / (c′ cos φ′ + p_ref sin φ′), the stress level of the Hardening Soil model."""
        return self.deviator(minor) / self.deviator(REFERENCE_STRESS)


def duncan_chang_curve(initial_modulus: float, failure_ratio: float, strength: float) -> Hyperbola:
    """The hyperbola whose asymptote is qf / Rf."""
    return Hyperbola(initial_modulus, strength / failure_ratio, strength)


def hardening_soil_curve(e50: float, failure_ratio: float, strength: float) -> Hyperbola:
    """The same with Ei = 2 E50 / (2 − Rf), which puts its secant at qf / 2 at E50."""
    return duncan_chang_curve(2 * e50 / (2 - failure_ratio), failure_ratio, strength)
