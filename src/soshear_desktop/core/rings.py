"""Proving rings: load in N from a dial reading R and its zero R0, and the way back.

The equations are the forms in which a calibration is stated. Factors are in N a division, and intercepts in N.
"""

import numpy as np

from soshear_desktop.core.arrays import Floats
from soshear_desktop.frozen import frozen


@frozen
class SingleRing:
    """F = k (R − R0)."""

    factor: float

    def load(self, reading: Floats, zero: float) -> Floats:
        """F in N, from readings and their zero in divisions."""
        return self.factor * (reading - zero)

    def reading(self, load: Floats, zero: float) -> Floats:
        """The readings in divisions that give these loads in N."""
        return load / self.factor + zero


@frozen
class DoubleRing:
    """F = G(R) − G(R0), with G(R) = k1 min(R, Rx) + k2 max(R − Rx, 0) and the crossover at Rx."""

    factor: float
    second_factor: float
    crossover: float

    def _gross(self, reading: Floats | float) -> Floats:
        beyond = np.maximum(reading - self.crossover, 0)
        return self.factor * np.minimum(reading, self.crossover) + self.second_factor * beyond

    def load(self, reading: Floats, zero: float) -> Floats:
        """F in N, from readings and their zero in divisions."""
        return self._gross(reading) - self._gross(zero)

    def reading(self, load: Floats, zero: float) -> Floats:
        """The readings in divisions that give these loads in N."""
        gross, knee = load + self._gross(zero), self.factor * self.crossover
        return np.minimum(gross, knee) / self.factor + np.maximum(gross - knee, 0) / self.second_factor


@frozen
class LinearRing:
    """F = a (R − R0) + b, and 0 at R = R0: a calibration in terms of the dial's travel."""

    factor: float
    intercept: float

    def load(self, reading: Floats, zero: float) -> Floats:
        """F in N, from readings and their zero in divisions."""
        at_rest = np.abs(reading - zero) <= 1e-8 * abs(zero)  # a converted reading is rounded
        return np.where(at_rest, 0.0, self.factor * (reading - zero) + self.intercept)

    def reading(self, load: Floats, zero: float) -> Floats:
        """The readings in divisions that give these loads in N."""
        return np.where(load == 0, zero, (load - self.intercept) / self.factor + zero)


@frozen
class GrossLinearRing:
    """F = a R + b: a calibration in absolute dial readings, to which no zero applies."""

    factor: float
    intercept: float

    def load(self, reading: Floats, zero: float) -> Floats:
        """F in N, from readings and their zero in divisions."""
        return self.factor * reading + self.intercept

    def reading(self, load: Floats, zero: float) -> Floats:
        """The readings in divisions that give these loads in N."""
        return (load - self.intercept) / self.factor


Calibration = SingleRing | DoubleRing | LinearRing | GrossLinearRing
