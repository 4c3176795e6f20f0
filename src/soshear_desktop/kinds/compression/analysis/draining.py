"""A triaxial specimen's consolidation: its constructions, its dissipation, cvi and mvi, and the findings on them."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from soshear_desktop.analysis.constructions import Constructions, Measure, construct, is_dragged
from soshear_desktop.analysis.findings import Checker, Level, Rule
from soshear_desktop.analysis.phrases import Amount
from soshear_desktop.core.arrays import blank, finite, or_nan, positive
from soshear_desktop.core.language import N_
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.kinds.compression.analysis import shear_rate
from soshear_desktop.kinds.compression.analysis.outflow_checks import LEAST_EXCESS, check_outflow
from soshear_desktop.kinds.compression.analysis.phase_results import Consolidated
from soshear_desktop.kinds.compression.analysis.results import Curves, Point, Setup
from soshear_desktop.kinds.compression.core import draining as core
from soshear_desktop.kinds.compression.model.lab_test import CompressionSpecimen
from soshear_desktop.kinds.compression.model.phases import DRAINING, Draining

_LEAST_STRAIN = 0.001
"""An outflow under this share of the specimen says nothing of whether consolidation has ended."""
_UNFINISHED = N_("The effective stress at the start of shear is then lower than the pressures suggest.")

NO_OUTFLOW = Rule(
    "consolidation-no-outflow",
    Level.UNUSUAL,
    N_("the consolidation readings show no outflow after the first, so they give no construction."),
    N_("The specimen swelled or drained at once; or the volume counts the other way, as “Volume rises as” says."),
)
NO_START = Rule(
    "consolidation-no-start",
    Level.UNUSUAL,
    N_("the consolidation has no volume at time zero, so its outflow counts from {zero}."),
    N_("Add a first row with the time 0, and the reading before the drain was opened."),
)
UNTIMED = Rule(
    "outflow-without-time", Level.UNUSUAL, N_("the consolidation reading in {rows} has no time, so it is not plotted.")
)
TYPED_DIFFERS = Rule(
    "outflow-differs-from-readings",
    Level.UNUSUAL,
    N_("the outflow is entered as {typed}, which is used for the size, but the consolidation readings give {read}."),
    N_("Empty the cell to take it from the readings, unless they cover only a part of the consolidation."),
)
NO_PORE = Rule(
    "consolidation-no-pore-pressure",
    Level.NOTE,
    N_("the consolidation has no pore pressure at time zero and later, so it gives no dissipation and no mvi."),
)
NO_EXCESS = Rule(
    "consolidation-no-excess",
    Level.UNUSUAL,
    N_("the pore pressure of {first} starts at the back pressure or does not change, so it gives no dissipation."),
    N_("The first reading is the pore pressure after the cell pressure was raised, with the drain still shut."),
)
PAST_BACK = Rule(
    "consolidation-past-back-pressure",
    Level.UNUSUAL,
    N_("consolidation ends at {last}, past the back pressure of {back}, so it gives no dissipation."),
    N_("The back pressure is mistyped, or the pore pressures are excess ones. They must be absolute here."),
)
LOOKS_EXCESS = Rule(
    "consolidation-pore-looks-excess",
    Level.UNUSUAL,
    N_("the pore pressures in consolidation move away from the back pressure of {back}, and look like excess ones."),
    N_("They must be absolute here, so add the back pressure to them. Or else the back pressure is mistyped."),
)
FELL_AT_ONCE = Rule(
    "consolidation-pore-fell-at-once",
    Level.NOTE,
    N_("the pore pressure had fallen by the first reading while water still flowed, so U does not show the end."),
    N_("It was probably read at a draining end."),
)
NO_SIZE = Rule(
    "consolidation-no-size",
    Level.NOTE,
    N_("the specimen's size is not known, so the consolidation gives no cvi, mvi or greatest rate."),
)
UNDISSIPATED = Rule(
    "consolidation-unfinished",
    Level.UNUSUAL,
    N_("consolidation was unfinished, with {share} of the excess pore pressure dissipated where 95 % is usual."),
    _UNFINISHED,
    doubts=True,
    topic=N_("unfinished consolidation"),
)
STILL_FLOWING = Rule(
    "consolidation-still-flowing",
    Level.UNUSUAL,
    N_("consolidation was unfinished, as the outflow had not levelled off after {time}."),
    N_("It was stopped early, or there is a leak."),
    doubts=True,
    topic=N_("unfinished consolidation"),
)


@lru_cache(maxsize=32)
def _construct(stage: Draining) -> Constructions:
    """All that does not depend on the shearing, so that dragging a shear curve does not repeat it."""
    readings = stage.readings
    time, outflow = readings.time.padded(readings.count), stage.outflows(readings.volume.padded(readings.count))
    return construct(time, outflow, Measure("volume", NO_OUTFLOW), stage.root, stage.log)


def _check_entry(check: Checker, specimen: CompressionSpecimen, drawn: Constructions) -> None:
    stage, typed = specimen.draining, specimen.consolidation.outflow
    if (untimed := np.flatnonzero(np.isnan(drawn.time) & ~np.isnan(drawn.settlement))).size:
        check.flag(UNTIMED, f"{DRAINING}.time", untimed)
    if (read := stage.outflow) is None:
        return
    if not stage.starts_at_zero:
        check.flag(NO_START, f"{DRAINING}.time", np.array([stage.first_row]), zero=Amount(stage.zero, Q.VOLUME))
    if typed is not None and stage.later_outflow is None and abs(typed - read) > 0.02 * abs(read) + 50:
        check.flag(TYPED_DIFFERS, "consolidation.outflow", typed=Amount(typed, Q.VOLUME), read=Amount(read, Q.VOLUME))


def _with_pore(check: Checker, result: Consolidated, stage: Draining, back: float) -> Consolidated:
    column, field = stage.readings.pore_pressure, f"{DRAINING}.pore_pressure"
    first, last, end = column.cell(0), column.cell(len(column) - 1), np.array([max(len(column) - 1, 0)])
    if first is None or last is None or len(column) < 2 or stage.readings.time.cell(0) != 0:
        check.flag(NO_PORE, field)
        return result
    result = replace(result, initial_pore=first, final_pore=last)
    if abs(first - back) < LEAST_EXCESS or abs(first - last) < 1e-9:
        check.flag(NO_EXCESS, field, np.array([0]), first=Amount(first, Q.PORE_PRESSURE))
        return result
    shares = core.dissipation(column.padded(stage.readings.count), first, back)
    share = float(shares[end[0]])
    if share > 1.1 and abs(last - back) > LEAST_EXCESS:
        check.flag(PAST_BACK, field, end, last=Amount(last, Q.PORE_PRESSURE), back=Amount(back, Q.PORE_PRESSURE))
        return result
    if share < -0.1 and last < first - LEAST_EXCESS:
        check.flag(LOOKS_EXCESS, field, end, back=Amount(back, Q.PORE_PRESSURE))
        return result
    return replace(result, dissipations=shares, dissipation=share)


def _with_size(check: Checker, result: Consolidated, setup: Setup, later_outflow: float) -> Consolidated:
    start, outflow, shape, t100 = setup.start, result.outflow, result.factors.shape, result.drawn.t100
    if not start.area or not start.volume:
        check.flag(NO_SIZE, f"{DRAINING}.volume")
        return result
    cvi = finite(core.consolidation_coefficient(start.area, shape, t100)) if shape and t100 else None
    before, mvi = positive(start.volume + later_outflow + or_nan(outflow)), None
    if outflow is None or before is None:
        return replace(result, cvi=cvi)
    if abs(fall := or_nan(result.initial_pore) - or_nan(result.final_pore)) >= LEAST_EXCESS:
        mvi = positive(finite(core.compressibility(outflow, before, fall)))
    return replace(result, cvi=cvi, mvi=mvi, volume_strain=outflow / before, volume_before=before)


def _fell_at_once(result: Consolidated) -> bool:
    rows = result.drawn.rows
    if rows.size < 3 or not (whole := positive(result.outflow)):
        return False
    dissipated = result.dissipations[rows[1]] >= core.ENOUGH_DISSIPATED
    return bool(dissipated and result.drawn.settlement[rows[1]] < 0.7 * whole)


def _check_finished(check: Checker, result: Consolidated, specimen: CompressionSpecimen) -> None:
    """Where both ends drain, the pore pressure is read at a drain, and so its fall proves nothing."""
    share, record, readings = result.dissipation, result.drawn.record, specimen.draining.readings
    if share is not None and share < core.ENOUGH_DISSIPATED - 1e-9:
        end = np.array([len(readings.pore_pressure) - 1])
        check.flag(UNDISSIPATED, f"{DRAINING}.pore_pressure", end, share=Amount(share, Q.PERCENT))
        return
    proven = share is not None and specimen.drainage.drains in ("one-end", "side-one-end")
    if _fell_at_once(result):
        check.flag(FELL_AT_ONCE, f"{DRAINING}.pore_pressure")
        proven = False
    slight = result.volume_strain is not None and result.volume_strain < _LEAST_STRAIN
    if record is None or proven or slight or record.curve[-1] <= 0:
        return
    if core.late_share(record.curve_time, record.curve) > core.LATE_SHARE:
        end = result.drawn.rows[-1:]
        check.flag(STILL_FLOWING, f"{DRAINING}.volume", end, time=Amount(float(result.drawn.time[end[0]]), Q.TIME))


def reduce_consolidation(
    check: Checker, specimen: CompressionSpecimen, setup: Setup, curves: Curves, peak: Point | None
) -> Consolidated | None:
    """None for a specimen with no consolidation readings, or of a test that has no such phase."""
    stage = specimen.draining
    if setup.kind not in ("cu", "cd"):
        return None
    check.typed_readings(DRAINING)
    if not stage.readings.count:
        return None
    drawn = _construct(stage)
    _check_entry(check, specimen, drawn)
    drawn.flag_wait(check, DRAINING, is_dragged(stage.root, stage.log), setup.has_effective)
    factors = shear_rate.factors_used(specimen.drainage, setup)
    result = Consolidated(drawn, factors, stage.outflow, blank(stage.readings.count))
    result = _with_pore(check, result, stage, specimen.back or 0.0)
    check_outflow(check, result, stage)
    result = _with_size(check, result, setup, stage.later_outflow or 0.0)
    _check_finished(check, result, specimen)
    return shear_rate.with_rates(check, result, specimen, setup, curves, peak)
