"""Moduli and dilatancy from one stress–strain curve. Stresses and moduli are in kPa, and strains are fractions.

A curve here starts at (0, 0) and ends at failure. Its stress is the deviator's gain since the start of shear.
"""

import math

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.core.failure import crossing
from soshear_desktop.frozen import frozen

HYPERBOLA_SHARES = (0.70, 0.95)
"""Of the gain at failure: the two points of Duncan and Chang (1970)."""
LOOP_DEPTH = 0.2
"""A loss of this share of the gain at failure, with the strain going back, is an unloading."""
_LEAST_STRAIN = 1e-7
_TOE_SHARES = np.linspace(0.0, 0.6, 25)
_TOE_STEPS = 8
"""A chord of the toe's construction spans a fifth of the gain at failure, so that noise cannot steer it."""


@frozen
class Hyperbola:
    """ε / q = 1 / Ei + ε / q_ult, after Kondner (1963), cut off at the strength qf."""

    initial_modulus: float
    asymptote: float
    strength: float

    @property
    def failure_ratio(self) -> float:
        """Rf = qf / q_ult."""
        return self.strength / self.asymptote

    def beyond(self, start: float) -> "Hyperbola":
        """The same curve counted from its point at the stress `start`, which is a hyperbola too.

        Its Ei is the tangent there, Ei (1 − start / q_ult)². A negative `start` draws a curve back to zero stress.
        """
        slope = self.initial_modulus * (1 - start / self.asymptote) ** 2
        return Hyperbola(slope, self.asymptote - start, self.strength - start)

    @property
    def secant_at_half(self) -> float:
        """E50 = Ei (1 − Rf / 2)."""
        return self.initial_modulus * (1 - self.failure_ratio / 2)

    def gain(self, strain: Floats) -> Floats:
        """q at each strain."""
        return np.minimum(strain / (1 / self.initial_modulus + strain / self.asymptote), self.strength)


@frozen
class Toe:
    """Where the steepest early chord, drawn back, meets zero stress; and the gain at that chord's lower end."""

    strain: float = 0.0
    gain: float = 0.0


@frozen
class Slope:
    """Of a straight line by least squares, with its standard error."""

    value: float
    error: float


def strain_at(strain: Floats, gain: Floats, share: float) -> float:
    """Where the curve first reaches this share of its last gain, by linear interpolation."""
    pick = crossing(gain, share * float(gain[-1]))
    return pick.of(strain) if pick else math.nan


def secant_at_half(strain: Floats, gain: Floats) -> float | None:
    """E50 = (qf / 2) / ε at qf / 2. None where no strain has been read by then."""
    half = strain_at(strain, gain, 0.5)
    return float(gain[-1]) / 2 / half if half > _LEAST_STRAIN else None


def fit_hyperbola(strain: Floats, gain: Floats) -> Hyperbola | None:
    """Through the points at 70 % and 95 % of qf. None unless the curve bends over between them."""
    strength = float(gain[-1])
    low, high = (strain_at(strain, gain, share) for share in HYPERBOLA_SHARES)
    if not _LEAST_STRAIN < low < high - _LEAST_STRAIN:
        return None
    first, second = low / (HYPERBOLA_SHARES[0] * strength), high / (HYPERBOLA_SHARES[1] * strength)
    slope = (second - first) / (high - low)
    return Hyperbola(1 / (first - slope * low), 1 / slope, strength) if slope * strength > 1e-6 else None


def find_toe(strain: Floats, gain: Floats) -> Toe:
    """Among the chords under 60 % of qf. A curve that is steepest at its start has no toe."""
    strains = np.array([strain_at(strain, gain, float(share)) for share in _TOE_SHARES])
    spans = strains[_TOE_STEPS:] - strains[:-_TOE_STEPS]
    steepest = int(np.argmin(spans))
    shift = float(strains[steepest] - spans[steepest] * steepest / _TOE_STEPS)
    if spans[steepest] <= _LEAST_STRAIN or shift <= _LEAST_STRAIN:
        return Toe()
    return Toe(shift, float(_TOE_SHARES[steepest] * gain[-1]))


def first_loading(strain: Floats) -> Rows:
    """The indices of the readings that go beyond all the strain before them, which leaves out any loop."""
    return np.flatnonzero(np.append(True, strain[1:] > np.maximum.accumulate(strain)[:-1]))


def unloading_modulus(strain: Floats, gain: Floats) -> float | None:
    """Eur: the chord from the top of the deepest loop to its bottom. None where there is no loop."""
    receded = np.maximum.accumulate(strain) - strain
    lost = np.where(receded > _LEAST_STRAIN, np.maximum.accumulate(gain) - gain, 0.0)
    bottom = int(np.argmax(lost))
    top = int(np.argmax(strain[: bottom + 1]))
    fall = float(gain[top] - gain[bottom])
    return fall / float(receded[bottom]) if lost[bottom] and fall >= LOOP_DEPTH * gain[-1] else None


def bulk_modulus(gain: Floats, volume_strain: Floats) -> float | None:
    """B = q / (3 εv), after Duncan and others (1980): at 70 % of qf, or where contraction ends if that is sooner."""
    pick = crossing(gain, HYPERBOLA_SHARES[0] * float(gain[-1]))
    if pick is None:
        return None
    gains, volumes = (np.append(values[: pick.index + 1], pick.of(values)) for values in (gain, volume_strain))
    most = int(np.argmax(volumes))
    return float(gains[most] / (3 * volumes[most])) if volumes[most] > _LEAST_STRAIN and gains[most] > 0 else None


def slope_near(strain: Floats, values: Floats, at: float) -> Slope | None:
    """Through the readings within a quarter of the strain `at`, and within 1 %; or else through the nearest three.

    `strain` rises. None where the readings do not come that near, or are fewer than three.
    """
    reach, gaps = min(at / 4, 0.01), np.abs(strain - at)
    if strain.size < 3 or not strain[0] <= at <= strain[-1] + reach:
        return None
    near = gaps <= reach * (1 + 1e-9)
    middle = min(max(int(np.argmin(gaps)), 1), strain.size - 2)
    near[middle - 1 : middle + 2] = True
    x, y = strain[near] - strain[near].mean(), values[near] - values[near].mean()
    slope = float(x @ y / (x @ x))
    return Slope(slope, math.sqrt(float(((y - slope * x) ** 2).sum() / (x.size - 2) / (x @ x))))


def dilatancy_angle(rate: float, extension: bool = False) -> float | None:
    """Degrees, from d = dεv / d|ε| with contraction positive: sin ψ = −d / (2 − d), or −d / (2 + d) in extension."""
    below = 2 + rate if extension else 2 - rate
    return math.degrees(math.asin(-rate / below)) + 0.0 if abs(rate) < below else None


def misfit(strain: Floats, gain: Floats, model: Hyperbola) -> float:
    """The root mean square gap as a share of the last gain. Each reading counts by the strain that it stands for."""
    squares = (model.gain(strain) - gain) ** 2
    mean = float((squares[1:] + squares[:-1]) @ np.diff(strain) / 2 / (strain[-1] - strain[0]))
    return math.sqrt(mean) / float(gain[-1])
