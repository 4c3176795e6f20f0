"""Area, corrections and the failure point of a cylinder under axial load. Strains are fractions.

The area follows from geometry. The two corrections follow published descriptions of ASTM D4767, and were not checked
against its text.
"""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

from soshear_desktop.core.arrays import Floats, chosen
from soshear_desktop.core.failure import Pick, crossing, has_fallen
from soshear_desktop.core.units import KPA_PER_N_MM2
from soshear_desktop.frozen import frozen

Reason = Literal["peak", "plateau", "limit", "end", "stated", "chosen", "entered"]

PAPER_YIELD = 0.02
"""The strain from which filter paper carries its whole load."""
NEGLIGIBLE = 0.05
"""The share of the raw stress up to which a correction may be dropped."""


def _only(values: Floats, valid: NDArray[np.bool_]) -> Floats:
    return values if np.all(valid) else np.where(valid, values, np.nan)


def sheared_area(area: float, strain: Floats, volume_strain: Floats | float = 0.0) -> Floats:
    """A = Ac (1 − εv) / (1 − ε) in mm², for a right cylinder; NaN where no specimen is left."""
    with np.errstate(divide="ignore", invalid="ignore"):
        found = area * (1 - volume_strain) / (1 - strain)
    return _only(found, (strain < 1) & (found > 0))


def membrane_stress(modulus: float, thickness: float, diameter: float, strain: Floats) -> Floats:
    """σm = 4 Em tm ε / Dc, in kPa from kPa and mm: the stress in a thin tube that shortens with the specimen."""
    return 4 * modulus * thickness / diameter * strain


def paper_stress(line_load: float, width: float, area: float, strain: Floats) -> Floats:
    """σfp = min(ε / 2 %, 1) Kfp Pfp / Ac in kPa, from N/mm, the summed width of the strips, and mm²."""
    return np.clip(strain / PAPER_YIELD, 0, 1) * (line_load * width / area * KPA_PER_N_MM2)


def least_effective(consolidation: float) -> float:
    """The σ3′ in kPa under which obliquity means nothing: by this program's own rule 2 % of σ3c′, and 1 at least."""
    return max(1.0, 0.02 * consolidation)


def obliquity(deviator: Floats, effective: Floats, least: float) -> Floats:
    """σ1′/σ3′ = 1 + σd / σ3′, from kPa; NaN where σ3′ is under `least`."""
    return 1 + deviator / _only(effective, effective >= least)


@frozen
class Found:
    """The place of failure on a curve, and why it lies there."""

    pick: Pick
    reason: Reason


def greatest(
    strain: Floats, deviator: Floats, limit: float | None, effective: Floats | None = None, least: float = 1.0
) -> Found | None:
    """The greatest deviator stress or, given σ3′, obliquity up to the strain limit. Ties go to the earliest.

    A record that passes the limit gains a point there. None if nothing lies within the limit.
    It is a peak only if the curve then falls and stays down; before a small dip it is a plateau.
    """
    end = crossing(strain, limit) if limit else None
    if limit and end is None and strain[0] > limit:
        return None
    count = strain.size if end is None else end.index + 1

    def within(values: Floats) -> Floats:
        return np.append(values[:count], end.of(values)) if end and end.fraction else values[:count]

    values = within(deviator)
    if effective is not None:
        values = np.nan_to_num(obliquity(values, within(effective), least), nan=-np.inf)
    at = int(np.argmax(values))
    if not values[at] > -1e300:
        return None
    if at < values.size - 1:
        later = deviator[at:] if effective is None else obliquity(deviator[at:], effective[at:], least)
        later = chosen(later, ~np.isnan(later))
        peaked = has_fallen(chosen(values, np.isfinite(values))) or (later.max() <= values[at] and has_fallen(later))
        return Found(Pick(at), "peak" if peaked else "plateau")
    return Found(end, "limit") if end else Found(Pick(at), "end")
