"""What a compression specimen can come to."""

from collections.abc import Mapping

import numpy as np

from soshear_desktop.core.arrays import nanmax
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.family import Channel, Ledger, Series, Strength, number_in
from soshear_desktop.kinds.compression.formats.importing.direction import extends

_LEAST_A = -1.0
"""Skempton's A at failure is above this even in the stiffest clays and densest sands."""


def strength(record: Mapping[str, object]) -> Strength:
    """From a specimen's record in the JSON."""
    strain = number_in(record, "strain_percent")
    level = number_in(record, "effective_confining_stress_kpa", "confining_stress_kpa")
    return Strength(level, number_in(record, "deviator_stress_kpa"), None if strain is None else abs(strain) / 100)


def _judge_travel(series: Series, ledger: Ledger) -> bool:
    travel, facts = series.channels.get("displacement"), series.facts
    if travel is None or travel.scale.quantity is Q.READING:
        return True
    reach = abs(travel.first) if series.is_point else nanmax(np.abs(travel.values - travel.values[0]))
    if travel.scale.quantity is Q.PERCENT:
        return ledger.within(
            reach, (0.001 if series.is_point else 0.005, 0.7), (0.005 if series.is_point else 0.02, 0.4)
        )
    if facts.height:
        return ledger.within(reach / facts.height, (0.0005, 0.7), (0.005 if series.is_point else 0.03, 0.4))
    return ledger.within(reach, (0.03, 500), (0.5, 60))


def _judge_volume(series: Series, ledger: Ledger) -> bool:
    volume, facts = series.channels.get("volume"), series.facts
    if volume is None or series.is_point:
        return True
    is_strain = volume.scale.quantity is Q.PERCENT
    whole = 1.0 if is_strain else np.pi / 4 * (facts.diameter or 0) ** 2 * (facts.height or 0)
    change = nanmax(np.abs(volume.signed - volume.first))
    return not whole or ledger.within(change / whole, (0, 0.4), (0.001, 0.15))


def judge(series: Series, found: Strength, ledger: Ledger) -> tuple[str, ...]:
    """Only an effective stress bounds the strength. Without one it may be that of a slurry or of a rock."""
    suspects = [] if _judge_travel(series, ledger) else ["displacement"]
    of_volume = [] if _judge_volume(series, ledger) else ["volume"]
    if found.strength is None:
        return (*suspects, *of_volume)
    if not ledger.within(found.strength, (0.5, 5e5), (4, 3000)):
        suspects.append("load")
    pore, facts = series.channels.get("pore"), series.facts
    if found.level is not None and (ledger.kind == "cd" or pore or "effective" in series.channels):
        if found.level < -0.02 * found.strength:
            ledger.object_to()
            suspects += ["pore", "cell"]
        elif not ledger.within(found.strength / max(found.level, 0.02 * found.strength, 1e-9), (0.06, 100), (0.5, 10)):
            suspects += ["load", "cell"]
    if pore and series.is_point and facts.back and pore.role == "pore-pressure" and found.strength > 0:
        ledger.impossible += (pore.first - facts.back) / found.strength < _LEAST_A
    if facts.cell:
        ledger.within(facts.cell, (0.05, 2e5), (5, 3500))
    return tuple(dict.fromkeys(suspects + of_volume))


def rival_strength(series: Series, witness: Channel) -> float | None:
    """q = σ1 − σ3 = 2 t, from a column of stresses that is not in use."""
    if witness.column.stem == series.channels["load"].column.stem or extends(series):
        return None
    values, facts = witness.signed, series.facts
    cell = series.channels["cell"].signed if "cell" in series.channels else facts.cell
    if witness.role in ("axial-stress", "effective-axial-stress"):
        if cell is None:
            return None
        values = values - cell
        if witness.role == "effective-axial-stress" and "effective" not in series.channels:
            pore = series.channels.get("pore")
            values = values + (0.0 if pore is None else pore.signed)
            values = values + (0.0 if pore and pore.role == "pore-pressure" else facts.back or 0.0)
    elif witness.role not in ("stress", "half-deviator"):
        return None
    return float(np.nanmax(values, initial=0.0)) * (2 if witness.role == "half-deviator" else 1)
