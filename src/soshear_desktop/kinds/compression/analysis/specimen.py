"""The reduction of one compression specimen."""

from collections.abc import Mapping

from soshear_desktop.analysis.findings import Checker
from soshear_desktop.analysis.rates import check_rate
from soshear_desktop.kinds.compression.analysis import checks, extension, picks, starting_load
from soshear_desktop.kinds.compression.analysis.course import course_of
from soshear_desktop.kinds.compression.analysis.curves import reduce_curves
from soshear_desktop.kinds.compression.analysis.draining import reduce_consolidation
from soshear_desktop.kinds.compression.analysis.instruments import instruments, pressures
from soshear_desktop.kinds.compression.analysis.results import (
    EFFECTIVE_MINOR_WORDS,
    CylinderState,
    Setup,
    SpecimenResult,
)
from soshear_desktop.kinds.compression.model.lab_test import CompressionSpecimen


def reduce_specimen(specimen: CompressionSpecimen, setup: Setup, states: Mapping[str, CylinderState]) -> SpecimenResult:
    """Its curves and points, with the findings on them."""
    labels = {"cell": EFFECTIVE_MINOR_WORDS} if setup.effective_only else None
    sized = extension.with_sizes(specimen) if setup.extension else specimen
    check = Checker(sized, setup.heading, labels)
    check.values(("rate", "date"))
    cell, back = pressures(specimen, setup)
    b = checks.check_pressures(check, specimen, setup, cell)
    used = instruments(specimen, setup.earlier_device)
    curves = reduce_curves(specimen, setup, used)
    peak = ultimate = None
    if setup.points_only:
        checks.check_points(check, specimen, setup)
        peak, ultimate = picks.typed_point(sized, setup, b=b), picks.typed_point(sized, setup, "ultimate_", b)
    else:
        checks.check_entry(check, specimen, setup)
        checks.check_limits(check, specimen, curves)
        if curves.rows.size >= 2 and checks.check_direction(check, setup, curves):
            checks.check_course(check, specimen, setup, used, curves)
            peak = picks.peak_point(check, specimen, setup, curves, b)
            ultimate = picks.ultimate_point(check, specimen, setup, curves, b)
    if peak:
        checks.check_failure(check, setup, curves, peak)
    if peak and setup.extension:
        extension.check_axial_stress(check, setup, peak)
    if setup.anisotropic:
        starting_load.check_starting_load(check, specimen, setup, curves)
    elif peak:
        starting_load.check_isotropic_start(check, specimen, setup, curves)
    check_rate(check, course_of(specimen, setup, curves, peak))
    drained = reduce_consolidation(check, specimen, setup, curves, peak)
    if setup.effective_only:
        cell = None
    start = starting_load.starting_deviator(specimen, setup, curves)
    return SpecimenResult(
        specimen, setup, states, used, curves, cell, back, b, peak, ultimate, tuple(check.found), start, drained
    )
