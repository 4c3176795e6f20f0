"""Skempton's B, and what the consolidation of a cylinder tells of the soil and of the rate at which to shear it.

The factors are those of the method of BS 1377-8, for a height of twice the diameter. They were not checked against its
text, and agree within 5 % with the theories of Gibson and Henkel (1954) and Blight (1964).
"""

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows, blank
from soshear_desktop.frozen import frozen


@frozen
class Factors:
    """For one way of draining."""

    shape: float
    """λ, in cvi."""
    drained: float
    undrained: float
    """F, the least time to failure over t100. The undrained one holds for plastic failure of an insensitive soil."""


FACTORS = {
    "one-end": Factors(1, 8.5, 0.53),
    "both-ends": Factors(4, 8.5, 2.1),
    "side-one-end": Factors(80, 14, 1.8),
    "side-both-ends": Factors(100, 16, 2.3),
}
SLENDERNESS = (1.6, 2.55)
"""The heights over diameters for which FACTORS are used."""
SHORTEST_TIME = 120.0
"""To failure, in minutes."""
T50_FACTOR, T50_STRAIN = 10.0, 0.04
"""The other rule for an undrained test: a strain rate of 4 % / (10 t50)."""
ENOUGH_DISSIPATED = 0.95
_LEAST_JUMP = 100.0
"""mm³."""
LATE_SHARE = 0.09
"""What `late_share` gives on Terzaghi's curve at 95 % consolidation."""


def cell_steps(cell: Floats) -> Floats:
    """Δσ3 of each row over the last cell pressure above it, or over zero. NaN where the row has none."""
    known, steps = ~np.isnan(cell), blank(cell.size)
    steps[known] = np.diff(cell[known], prepend=0.0)
    return steps


def skempton_b(cell_step: Floats, pore_step: Floats) -> Floats:
    """B = Δu / Δσ3; NaN where the cell pressure did not rise."""
    return pore_step / np.where(cell_step > 1e-9, cell_step, np.nan)


def dissipation(pore: Floats, initial: float, back: float) -> Floats:
    """U = (ui − u) / (ui − ub), as a fraction."""
    return (initial - pore) / (initial - back)


def consolidation_coefficient(area: float, shape: float, t100: float) -> float:
    """cvi = 2.1 Ac / (λ t100), in m²/year from mm² and minutes."""
    return 2.1 * area / (shape * t100)


def compressibility(outflow: float, volume: float, pore_fall: float) -> float:
    """mvi = (ΔV / V0) / (ui − uend), in m²/MN from kPa."""
    return 1000 * outflow / volume / pore_fall


def least_time(t100: float, factor: float, shortest: float) -> float:
    """tf = F t100, and no less than `shortest`."""
    return max(factor * t100, shortest)


def greatest_rate(strain: float, height: float, time: float) -> float:
    """εf Hc / tf, in mm/min."""
    return strain * height / time


def late_share(time: Floats, outflow: Floats) -> float:
    """The share of a rising outflow that came in the last fifth of the root of time."""
    root = np.sqrt(time)
    return float(1 - np.interp(0.8 * root[-1], root, outflow) / outflow[-1])


def backward_jump(outflow: Floats) -> int | None:
    """The index of a reading that steps far against all the rest, as when a burette is refilled."""
    steps = np.diff(outflow)
    rests = steps.sum() - steps
    against = (steps * rests < 0) & (np.abs(steps) > 0.2 * np.abs(rests))
    sizes = np.where(against & (np.minimum(np.abs(steps), np.abs(rests)) > _LEAST_JUMP), np.abs(steps), 0.0)[1:]
    return int(np.argmax(sizes)) + 2 if sizes.any() else None


def follows_back_pressure(cell: Floats, back: Floats, before: Floats, after: Floats) -> Rows:
    """The steps in which the back pressure rose with the cell pressure, and the pore pressure ended at it."""
    rise = cell_steps(cell)
    with_cell = (cell_steps(back) >= 0.8 * rise) & (back - before >= 0.8 * rise) & (rise > 0)
    return np.flatnonzero(with_cell & (np.abs(after - back) <= np.maximum(0.03 * rise, 1.0)))


def counts_from_zero(first: float, last: float) -> bool:
    """Whether volumes with no reading at time zero are the change itself, and not a burette's scale."""
    return first * last >= 0 and abs(first) <= 0.6 * abs(last)
