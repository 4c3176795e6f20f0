"""What a direct shear specimen can come to."""

import numpy as np

from soshear_desktop.core.arrays import nanmax
from soshear_desktop.core.box import stress
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing import shear_steps
from soshear_desktop.formats.importing.family import Channel, Ledger, Series, Strength
from soshear_desktop.kinds.direct_shear.formats.importing.assembly import area_of


def judge(series: Series, found: Strength, ledger: Ledger) -> tuple[str, ...]:
    """The travel against the size of the box, and then the stresses."""
    suspects: list[str] = []
    travel = series.channels.get("displacement")
    if travel and not series.is_point and travel.scale.quantity is not Q.READING:
        box = series.facts.solid_box.length if series.facts.solid_box and series.facts.solid_box.length else None
        moved = nanmax(np.abs(travel.values - travel.values[0]))
        moved *= (box or 100.0) if travel.scale.quantity is Q.PERCENT else 1.0
        farthest = (box or 320.0) if travel.scale.quantity is Q.PERCENT or travel.use.unit_is_chosen else 3000.0
        if not ledger.within(moved, (0.04, farthest), (1, max(30, 0.3 * (box or 0)))):
            suspects.append("displacement")
    return (*suspects, *shear_steps.judge_stresses(found, ledger))


def rival_strength(series: Series, witness: Channel) -> float | None:
    """τ = F / A."""
    if witness.use.role.slot != "load" or witness.scale.quantity is series.channels["load"].scale.quantity:
        return None
    greatest, area = float(np.nanmax(witness.signed, initial=0.0)), area_of(series.facts.solid_box)
    if witness.scale.quantity is Q.STRESS:
        return greatest
    return stress(greatest, area) if area else None
