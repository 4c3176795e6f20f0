"""Findings on the pressures and readings of one compression specimen."""

import numpy as np

from soshear_desktop.analysis import measures
from soshear_desktop.analysis.findings import VALUE_MISSING, Checker, Level, Rule
from soshear_desktop.analysis.phrases import Amount, Words
from soshear_desktop.analysis.rates import mean_rate
from soshear_desktop.analysis.reading_checks import check_gaps, check_logged, check_spike
from soshear_desktop.core.arrays import or_nan, positive, take
from soshear_desktop.core.language import N_
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.kinds.compression.analysis import extension
from soshear_desktop.kinds.compression.analysis.curves import drains
from soshear_desktop.kinds.compression.analysis.instruments import keeps_zero
from soshear_desktop.kinds.compression.analysis.results import EFFECTIVE_MINOR_WORDS, Curves, Instruments, Point, Setup
from soshear_desktop.kinds.compression.analysis.saturation import final_b
from soshear_desktop.kinds.compression.analysis.starts import falls
from soshear_desktop.kinds.compression.analysis.undrained_pore import check_first_pore
from soshear_desktop.kinds.compression.analysis.zero_checks import check_zeros, zero_fields
from soshear_desktop.kinds.compression.model.lab_test import CompressionSpecimen

_JITTER = 0.001
"""A strain may step back by this much unremarked."""

_VERY_SOFT = N_("A very soft soil, or a wrong unit.")
NEEDED_UNLESS_LEVEL = Rule(
    "missing-for-sloping-line", Level.MISSING, N_("the {label} is missing; only a level line can do without it.")
)
CELL_UNDER_BACK = Rule("cell-under-back-pressure", Level.INVALID, N_("the cell pressure is under the back pressure."))
NO_VOLUMES = Rule(
    "no-volume-readings",
    Level.UNUSUAL,
    N_("there are no volume readings, so the area is corrected as in an undrained test."),
    doubts=True,
    topic=N_("no volume readings"),
)
OWN_ZERO = Rule(
    "stage-takes-own-zero",
    Level.UNUSUAL,
    N_("the load is entered in another way than in the stage before, so it takes a zero of its own."),
    N_("Tick “Zeroed again” if that is right."),
    doubts=True,
    topic=N_("a load zero of its own"),
)
STRAIN_TOO_LARGE = Rule(
    "strain-too-large",
    Level.INVALID,
    N_("the {strain} in {rows} is 100 % or more."),
    N_("A wrong unit, factor or size."),
)
STARTS_BACKWARDS = Rule(
    "axial-starts-backwards",
    Level.INVALID,
    N_("the displacement falls from the start. Correct it, or tick Reversed for the axial gauge."),
)
LOAD_NOT_POSITIVE = Rule(
    "axial-load-not-positive",
    Level.INVALID,
    N_("the load is zero or negative. Check it and its zero, or tick Reversed for the load."),
)
UNUSUAL_RATE = Rule(
    "strain-rate-unusual",
    Level.UNUSUAL,
    N_("the strain rate is {percent:.2f} % a minute, outside the usual 0.5 to 2 %."),
    N_("A faster test gives a higher strength."),
    doubts=True,
    topic=N_("unusual strain rate"),
)
STEP_BACK = Rule(
    "axial-steps-back",
    Level.UNUSUAL,
    N_("the displacement runs backwards in {rows}."),
    N_("Unloading, or a mistyped reading."),
)
CELL_DRIFTS = Rule("cell-pressure-drifts", Level.UNUSUAL, N_("the cell pressure drifts by over 2 % in {rows}."))
PORE_NOT_AT_BACK = Rule(
    "first-pore-pressure-differs",
    Level.UNUSUAL,
    N_("the first pore pressure is {first} but the back pressure is {back}."),
    N_("Consolidation was not complete, the back pressure is mistyped, or excess is taken for absolute."),
    doubts=True,
    topic=N_("first pore pressure unlike the back pressure"),
)
PORE_REACHES_CELL = Rule(
    "pore-pressure-reaches-cell",
    Level.UNUSUAL,
    N_("the pore pressure is not under the cell pressure in {rows}."),
    N_("The specimen liquefied, or the two pressures are in different units."),
    doubts=True,
    topic=N_("pore pressure up to the cell pressure"),
)
POINT_PORE_REACHES_CELL = Rule(
    "point-pore-pressure-reaches-cell",
    Level.UNUSUAL,
    N_("the pore pressure is not under the cell pressure."),
    doubts=True,
    topic=N_("pore pressure up to the cell pressure"),
)
LARGE_MEMBRANE = Rule(
    "membrane-correction-large",
    Level.UNUSUAL,
    N_("the membrane correction is {share} of the stress at failure."),
    _VERY_SOFT,
    doubts=True,
    topic=N_("large membrane correction"),
)
LARGE_PAPER = Rule(
    "paper-correction-large",
    Level.UNUSUAL,
    N_("the paper correction is {share} of the stress at failure."),
    _VERY_SOFT,
    doubts=True,
    topic=N_("large filter paper correction"),
)
NO_CIRCLE = Rule(
    "no-cell-pressure",
    Level.NOTE,
    N_("no cell pressure is given, so its circle has no place. The undrained strength does not depend on it."),
)
DEVIATOR_NOT_POSITIVE = Rule(
    "deviator-not-positive", Level.INVALID, N_("the deviator stress at failure is not above zero.")
)
SUMMED_PAST_LIMIT = Rule(
    "summed-strain-past-limit",
    Level.UNUSUAL,
    N_("the strain summed over the stages is {total} at failure, past the limit."),
    doubts=True,
    topic=N_("summed strain past the limit"),
)


def pressure_fields(setup: Setup) -> list[str]:
    """The cells of the pressures that this type of test has."""
    if not setup.has_cell:
        return []
    return ["cell", "back"] if setup.has_back else ["cell"]


def point_fields(setup: Setup, prefix: str = "") -> list[str]:
    """The cells of a typed failure point. The prefix "ultimate_" gives those of the ultimate point."""
    names = ["deviator", "strain"]
    if setup.reads_pore_pressure:
        names.append("pore_pressure")
    if setup.kind == "cd" and not prefix:
        names.append("volume_strain")
    return [f"point.{prefix}{name}" for name in names]


def check_pressures(check: Checker, specimen: CompressionSpecimen, setup: Setup, cell: float | None) -> float | None:
    """Gives Skempton's B."""
    check.values(pressure_fields(setup))
    if cell is None and setup.needs_cell and setup.has_cell:
        check.need("cell", rule=NEEDED_UNLESS_LEVEL if setup.kind == "uu" else VALUE_MISSING)
    if setup.kind not in ("cu", "cd"):
        return None
    if setup.has_back and cell is not None and cell < (specimen.back or 0.0):
        check.flag(CELL_UNDER_BACK, "cell")
    return final_b(check, specimen)


def check_points(check: Checker, specimen: CompressionSpecimen, setup: Setup) -> None:
    """The cells of a test of failure points alone."""
    check.values(["point.deviator"])
    if (specimen.point.deviator or 0.0) < 0 and check.found:
        extension.offer_extension(check, setup)
    check.values((*point_fields(setup)[1:], *point_fields(setup, "ultimate_")))
    check.need("point.deviator")
    if setup.reads_pore_pressure:
        check.need("point.pore_pressure")
    if setup.reads_pore_pressure and specimen.point.ultimate_deviator is not None:
        check.need("point.ultimate_pore_pressure")


def check_entry(check: Checker, specimen: CompressionSpecimen, setup: Setup) -> None:
    """The constants above the table, and gaps in it."""
    factors = measures.ring_fields(specimen.load)
    if specimen.axial.entry == "reading":
        factors.append("axial.factor")
    check.values((*factors, *zero_fields(specimen, setup).values()))
    check.need(*factors)
    by_stress = specimen.load.entry == "stress"
    needed = {
        "displacement": N_("axial strain") if specimen.axial.entry == "relative" else N_("axial displacement"),
        "load": N_("deviator stress") if by_stress else N_("axial load"),
    }
    if setup.reads_pore_pressure:
        needed["pore_pressure"] = N_("pore pressure")
    if drains(specimen, setup) and not by_stress:
        needed["volume"] = N_("volume")
    logged_alone = setup.has_cell and specimen.cell is None and len(specimen.readings.cell_pressure)
    if logged_alone or setup.effective_only:
        needed["cell_pressure"] = EFFECTIVE_MINOR_WORDS if setup.effective_only else N_("cell pressure")
    loggable = {"time"} if setup.kind == "unconfined" else {"time", "cell_pressure"}
    shown = loggable & set(specimen.readings.columns)
    if setup.kind == "cd":
        shown.add("volume")
    check_gaps(check, specimen.readings, needed, shown)
    if setup.kind == "cd" and not by_stress and len(specimen.readings.load) and not drains(specimen, setup):
        check.flag(NO_VOLUMES, "readings.volume", np.array([0]))
    earlier = setup.earlier_device
    if earlier and not by_stress and not specimen.zeroing.again and not keeps_zero(specimen, earlier):
        check.flag(OWN_ZERO, "zeroing.again")


def check_limits(check: Checker, specimen: CompressionSpecimen, curves: Curves) -> None:
    """Strains that leave no specimen."""
    lacks_rows = curves.rows.size < curves.strain.size  # such a strain gives no point of the curve
    if lacks_rows and (beyond := np.flatnonzero(np.abs(curves.strain) >= 1)).size:
        check.flag(STRAIN_TOO_LARGE, "readings.displacement", beyond, strain=Words(N_("axial strain")))
    if len(specimen.readings.volume) and (beyond := np.flatnonzero(np.abs(curves.volume_strain) >= 1)).size:
        check.flag(STRAIN_TOO_LARGE, "readings.volume", beyond, strain=Words(N_("volumetric strain")))


def check_direction(check: Checker, setup: Setup, curves: Curves) -> bool:
    """Whether the specimen shortens under a compressive load, or is extended, as finding failure requires."""
    if setup.extension:
        return extension.check_pulled(check, curves)
    rows = curves.rows
    strain, raw = take(curves.strain, rows), take(curves.raw, rows)
    if strain.max() - strain[0] < strain[0] - strain.min():
        check.flag(STARTS_BACKWARDS, "readings.displacement", rows[[int(np.argmin(strain))]])
        if falls(raw, float(raw[0])):
            extension.offer_extension(check, setup)
        return False
    if raw.max() <= (0.0 if setup.anisotropic else max(0.0, -raw.min())) or (
        setup.anisotropic and raw.min() < 0 and falls(raw, float(raw[0]))
    ):
        check.flag(LOAD_NOT_POSITIVE, "readings.load", rows[[int(np.argmin(raw))]])
        return False
    return True


def _check_rate(check: Checker, specimen: CompressionSpecimen, setup: Setup, curves: Curves) -> None:
    timed = mean_rate(specimen.readings.time, curves.strain, int(curves.rows[0]), int(curves.rows[-1]))
    rate = specimen.rate / setup.start.height if specimen.rate and setup.start.height else timed
    if rate is not None and not 0.00495 <= rate <= 0.0202:
        check.flag(UNUSUAL_RATE, "rate", percent=100 * rate)


def check_course(
    check: Checker, specimen: CompressionSpecimen, setup: Setup, used: Instruments, curves: Curves
) -> None:
    """Steps back, doubtful zeros, and pressures that do not keep to what was stated."""
    rows = curves.rows
    strain = take(curves.strain, rows)
    loading = strain[: int(np.argmax(strain)) + 1] if setup.staged else strain
    if (back := rows[1 : loading.size][np.diff(loading) < -_JITTER]).size:
        check.flag(STEP_BACK, "readings.displacement", back)
    check_zeros(check, specimen, setup, used, curves)
    if setup.kind == "unconfined":
        _check_rate(check, specimen, setup, curves)
        return
    if setup.effective_only:
        return
    cell = float(curves.cell[rows[0]])
    logged = rows if len(specimen.readings.cell_pressure) else rows[:0]
    if (drift := logged[np.abs(take(curves.cell, logged) - cell) > 0.02 * abs(cell)]).size:
        check.flag(CELL_DRIFTS, "readings.cell_pressure", drift)
    check_logged(check, "cell", N_("cell pressure"), or_nan(specimen.cell), take(curves.cell, logged), 0.02)
    if not setup.reads_pore_pressure:
        return
    stated, first = specimen.back or 0.0, float(curves.pore_pressure[rows[0]])
    if setup.kind == "uu":
        check_first_pore(check, specimen, curves)
    elif curves.starts_at_rest and abs(first - stated) > 0.05 * abs(cell - stated):
        pore, back_pressure = Amount(first, Q.PORE_PRESSURE), Amount(stated, Q.PORE_PRESSURE)
        check.flag(PORE_NOT_AT_BACK, "readings.pore_pressure", rows[:1], first=pore, back=back_pressure)
    if (slack := rows[take(curves.cell, rows) <= take(curves.pore_pressure, rows)]).size:
        check.flag(PORE_REACHES_CELL, "readings.pore_pressure", slack)


def check_failure(check: Checker, setup: Setup, curves: Curves, peak: Point) -> None:
    """Doubts about the failure point itself."""
    at = None if peak.row is None else np.array([peak.row])
    check_spike(check, curves.raw, curves.rows, peak.row)
    for name in curves.applied:
        rule, carried = (LARGE_MEMBRANE, peak.membrane) if name == "membrane" else (LARGE_PAPER, peak.paper)
        if peak.raw and carried and carried > 0.2 * peak.raw > 0:
            check.flag(rule, "readings.load", at, share=Amount(carried / peak.raw, Q.PERCENT))
    if setup.kind == "uu" and peak.confining is None and not setup.needs_cell:
        check.flag(NO_CIRCLE, "cell")
    if peak.deviator <= 0:
        check.flag(DEVIATOR_NOT_POSITIVE, "point.deviator" if setup.points_only else "readings.load", at)
    slack = peak.effective is not None and peak.effective <= 0 and not setup.extension
    if setup.points_only and slack and setup.reads_pore_pressure:
        check.flag(POINT_PORE_REACHES_CELL, "point.pore_pressure")
    total, limit = setup.sign * setup.strain_before + (peak.strain or 0.0), positive(setup.failure.limit)
    if setup.strain_before and limit and total > limit + 1e-9 and not setup.points_only:
        check.flag(SUMMED_PAST_LIMIT, "readings.displacement", at, total=Amount(total, Q.PERCENT))
