"""From a compression specimen's entered columns to strains and stresses, row by row."""

import math
from dataclasses import replace

import numpy as np

from soshear_desktop.analysis import measures
from soshear_desktop.core.arrays import Floats, chosen, or_nan, positive, repeated, rows_where, take
from soshear_desktop.core.units import KPA_PER_N_MM2
from soshear_desktop.kinds.compression.analysis.instruments import outflow, pressures
from soshear_desktop.kinds.compression.analysis.picks import locate
from soshear_desktop.kinds.compression.analysis.results import Curves, Instruments, Setup
from soshear_desktop.kinds.compression.analysis.starting_load import added_load
from soshear_desktop.kinds.compression.core import stresses
from soshear_desktop.kinds.compression.model.lab_test import CompressionSpecimen

_AT_REST = 1e-4
"""A first reading within this strain of zero is the start of shear."""


def drains(record: CompressionSpecimen, setup: Setup) -> bool:
    """Whether the area follows the volume readings."""
    return setup.kind == "cd" and len(record.readings.volume) > 0


def corrections(setup: Setup, strain: Floats) -> dict[str, Floats]:
    """The stresses that the membrane and the paper carry, for those that are not off."""
    start, membrane, paper, found = setup.start, setup.membrane, setup.paper, {}
    strain = strain + setup.sign * setup.strain_before if setup.strain_before else strain
    if membrane.use != "off":
        sizes = (membrane.modulus, membrane.thickness, start.diameter)
        modulus, thickness, diameter = (or_nan(positive(size)) for size in sizes)
        found["membrane"] = stresses.membrane_stress(modulus, thickness, diameter, strain)
    if paper.use != "off":
        width = or_nan(paper.coverage) * math.pi * or_nan(setup.mounted_diameter)
        found["paper"] = stresses.paper_stress(or_nan(paper.load), width, or_nan(start.area), strain)
    return found


def _both(values: Floats, as_strain: bool, whole: float | None) -> tuple[Floats, Floats]:
    """An amount and its strain, from whichever was entered."""
    return (values * or_nan(whole), values) if as_strain else (values, values / or_nan(whole))


def _uncorrected(record: CompressionSpecimen, setup: Setup, used: Instruments) -> Curves:
    readings, start = record.readings, setup.start
    count = 0 if setup.points_only else readings.count
    nothing = repeated(np.nan, count)
    travel = measures.displacement(used.gauge, readings.displacement.padded(count), 1.0)
    displacement, strain = _both(travel, used.gauge.entry == "relative", start.height)
    volume = volume_strain = nothing
    if drains(record, setup):
        lost = outflow(record.burette, used.burette_zero, readings.volume.padded(count))
        volume, volume_strain = _both(lost, record.burette.entry == "strain", start.volume)
    shortening = -strain if setup.extension else strain
    area = stresses.sheared_area(or_nan(start.area), shortening, 0.0 if volume is nothing else volume_strain)
    net = measures.net_load(used.device, readings.load.padded(count))
    if added := added_load(record, setup):
        net = net + setup.sign * added
    by_stress = used.device.entry == "stress"
    load, raw = (net * area / KPA_PER_N_MM2, net) if by_stress else (net, net * KPA_PER_N_MM2 / area)
    rows = rows_where(np.isfinite(raw) & (strain < 1) & (strain > -1))
    at_rest = bool(rows.size and abs(strain[rows[0]]) <= _AT_REST)

    back = pressures(record, setup)[1] or 0.0
    stated = 0.0 if setup.kind == "unconfined" else or_nan(record.cell if setup.has_cell else None)
    cell, confining = repeated(stated, count), repeated(stated - back, count)
    if setup.kind != "unconfined" and len(readings.cell_pressure):
        logged = readings.cell_pressure.padded(count)
        cell = np.where(np.isnan(logged), cell, logged)
        confining = cell - back
    pore = excess = effective = nothing
    if setup.reads_pore_pressure:
        pore = readings.pore_pressure.padded(count)
        pore = pore + back if record.pore_entry == "excess" else pore
        before = np.nan if setup.kind == "uu" else back
        excess = pore - (pore[rows[0]] if at_rest and not np.isnan(pore[rows[0]]) else before)
        effective = cell - pore
    elif setup.has_effective:
        effective, confining = confining, nothing
    return Curves(
        displacement=displacement,
        strain=strain,
        load=load,
        volume=volume,
        volume_strain=volume_strain,
        area=area,
        raw=raw,
        membrane=nothing,
        paper=nothing,
        deviator=raw,
        cell=cell,
        pore_pressure=pore,
        excess=excess,
        confining=nothing if setup.kind == "cd" else confining,
        effective=effective,
        rows=rows,
        starts_at_rest=at_rest,
        added=added,
    )


def _with_minor(curves: Curves, setup: Setup) -> Curves:
    """In extension the minor stress is the axial one. Effective stresses given alone are minor already."""
    if not setup.extension or setup.effective_only:
        return curves
    return replace(curves, confining=curves.confining - curves.deviator, effective=curves.effective - curves.deviator)


def reduce_curves(record: CompressionSpecimen, setup: Setup, used: Instruments) -> Curves:
    """A correction set to "only above 5 %" is judged once, at failure on the raw curve."""
    curves = _uncorrected(record, setup, used)
    carried = corrections(setup, curves.strain)
    if not carried:
        return _with_minor(curves, setup)
    uses = {"membrane": setup.membrane.use, "paper": setup.paper.use}
    applied = [name for name in carried if uses[name] == "always"]
    if len(applied) < len(carried) and (found := locate(record, setup, _with_minor(curves, setup))):
        least = stresses.NEGLIGIBLE * found.pick.of(take(curves.raw, curves.rows))
        applied = [n for n in carried if n in applied or not found.pick.of(take(carried[n], curves.rows)) <= least]
    deviator = curves.raw
    for name in applied:
        deviator = deviator - carried[name]
    corrected = replace(
        curves,
        membrane=carried.get("membrane", curves.membrane),
        paper=carried.get("paper", curves.paper),
        deviator=deviator,
        rows=chosen(curves.rows, np.isfinite(take(deviator, curves.rows))),
        applied=tuple(applied),
    )
    return _with_minor(corrected, setup)
