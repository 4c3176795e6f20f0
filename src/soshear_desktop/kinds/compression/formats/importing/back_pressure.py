"""Signs of a back pressure that nobody states, and that no first reading gives."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from soshear_desktop.core.arrays import nanmax
from soshear_desktop.core.units import KPA_PER_N_MM2
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.family import Ledger, Series
from soshear_desktop.kinds.compression.formats.importing.pressures import starts_at_rest

_LEAST_BACK = 50.0
"""In kPa. A smaller one saturates nothing."""
_GREATEST_A = 1.6
"""Skempton's A at failure stays under this in all but quick clays."""
_LEAST_RATIO = 0.7
"""Of q to σ3′ at failure, which is a friction angle of 15° with no cohesion."""


def _deviator(series: Series) -> float | None:
    """Roughly, as the greatest load on the initial area."""
    load, diameter = series.channels["load"], series.facts.diameter
    greatest = float(np.nanmax(load.signed, initial=0.0))
    if load.scale.quantity is Q.FORCE and diameter:
        return greatest * KPA_PER_N_MM2 / (math.pi * diameter**2 / 4)
    return greatest if load.scale.quantity is Q.STRESS else None


def _shows_alone(series: Series, cell: float) -> bool:
    """A stress under an unknown name, a pore pressure too high for shearing to have made, or too little strength."""
    used = {channel.column for channel in series.channels.values()}
    steady = [
        c.shape.first
        for c in series.part.columns.values()
        if c.unit == "kPa" and c.shape.steady and not c.said and c not in used
    ]
    pore, deviator = series.channels.get("pore"), _deviator(series)
    if pore and pore.role == "pore-pressure":
        made_by_shear = series.is_point and not (deviator and pore.first > _GREATEST_A * deviator)
        return not starts_at_rest(series) and pore.first > max(_LEAST_BACK, 0.5 * cell) and not made_by_shear
    if any(_LEAST_BACK <= stress < cell for stress in (*series.strays, *steady)):
        return True
    effective = cell - nanmax(pore.signed) if pore else 0.0
    return bool(deviator and cell > 2 * _LEAST_BACK and deviator < _LEAST_RATIO * effective)


def _shows_together(series: Sequence[Series]) -> bool:
    """With no back pressure, σ3′ at failure grows about in step with the cell pressure."""
    points = [
        own
        for own in series
        if own.is_point and "pore" in own.channels and own.channels["pore"].role == "pore-pressure"
    ]
    cells = np.array([own.facts.cell for own in points], float)
    if len(points) < 2 or not np.ptp(cells):
        return False
    slope, intercept = np.polyfit(cells, cells - np.array([own.channels["pore"].first for own in points]), 1)
    return bool(slope > 0 and -intercept / slope > max(_LEAST_BACK, 0.45 * cells.min()))


def with_back_needs(series: Sequence[Series], ledger: Ledger) -> list[Series]:
    """The back pressure becomes a needed fact for the specimens of a test that shows one."""
    tests: dict[object, list[Series]] = {}
    for own in series if ledger.kind in ("cu", "cd") else ():
        if (
            own.facts.back is None
            and own.facts.cell
            and "effective" not in own.channels
            and own.facts.effective_cell is None
        ):
            tests.setdefault(own.group, []).append(own)
    showing = [
        own
        for specimens in tests.values()
        if _shows_together(specimens) or any(_shows_alone(own, own.facts.cell or 0.0) for own in specimens)
        for own in specimens
    ]
    return [replace(own, needs=("back",)) if own in showing else own for own in series]
