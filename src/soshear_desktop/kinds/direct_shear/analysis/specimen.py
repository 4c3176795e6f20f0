"""The reduction of one direct shear specimen."""

from dataclasses import field, replace

import numpy as np

from soshear_desktop.analysis.findings import Checker, unneeded
from soshear_desktop.analysis.rates import check_rate
from soshear_desktop.analysis.reading_checks import check_spike
from soshear_desktop.analysis.shear import Curves
from soshear_desktop.analysis.shear_checks import check_normal
from soshear_desktop.analysis.shear_picks import Picks, check_residual
from soshear_desktop.analysis.shear_tables import course_of
from soshear_desktop.core.arrays import positive, take
from soshear_desktop.core.phases import next_state
from soshear_desktop.frozen import frozen
from soshear_desktop.kinds.direct_shear.analysis import checks
from soshear_desktop.kinds.direct_shear.analysis.consolidation import reduce_consolidation
from soshear_desktop.kinds.direct_shear.analysis.curves import reduce_curves
from soshear_desktop.kinds.direct_shear.analysis.picks import pick_from_curves, pick_from_points
from soshear_desktop.kinds.direct_shear.analysis.results import Setup, SpecimenResult, StageStart
from soshear_desktop.kinds.direct_shear.analysis.speed import check_speed
from soshear_desktop.kinds.direct_shear.analysis.state import at_shear, states
from soshear_desktop.kinds.direct_shear.core.travel import travels
from soshear_desktop.kinds.direct_shear.model.lab_test import ShearSpecimen


@frozen
class _Picked:
    picks: Picks = field(default_factory=Picks)
    plain: Picks = field(default_factory=Picks)
    """With no area correction."""
    first_travel: int = 0
    reverses: bool = False


def _from_readings(check: Checker, specimen: ShearSpecimen, setup: Setup, curves: Curves) -> _Picked:
    checks.check_entry(check, specimen)
    checks.check_limits(check, specimen, setup, curves)
    if curves.rows.size < 2:
        return _Picked()
    legs = travels(take(curves.position, curves.rows))
    if not checks.check_direction(check, curves, legs):
        return _Picked()
    checks.check_course(check, setup, curves, legs)
    picks = plain = pick_from_curves(check, specimen, setup, curves, legs)
    check_spike(check, curves.shear, curves.rows, picks.peak.row if picks.peak else None)
    if setup.correction != "none":
        nominal = replace(curves, shear=curves.nominal_shear, normal=curves.nominal_normal)
        plain = pick_from_curves(Checker(specimen), specimen, setup, nominal, legs)
    return _Picked(picks, plain, legs[0].stop, sum(leg.forward for leg in legs) > 1)


def reduce_specimen(specimen: ShearSpecimen, setup: Setup) -> SpecimenResult:
    """Its states, curves, points and consolidation, with the findings on them."""
    check = Checker(specimen, setup.heading)
    check.values(("rate", "residual_rate", "traverse_count", "date"))
    check_normal(check, specimen, setup.area, setup.points_only, setup.residual_only)
    found = states(check, specimen, setup)
    bare = setup.start.state.height if setup.start else positive(specimen.initial.height)
    height = at_shear(found).height if found else bare
    if setup.correction == "moment" and height is None and not setup.start:
        check.need("initial.height", rule=checks.NEEDED_FOR_MOMENT)
    curves = reduce_curves(specimen, setup, height)
    if setup.points_only:
        checks.check_points(check, specimen, setup)
        plain = pick_from_points(specimen, replace(setup, correction="none"), height)
        picked = _Picked(pick_from_points(specimen, setup, height), plain)
    else:
        picked = _from_readings(check, specimen, setup, curves)
    picks, plain = picked.picks, picked.plain
    check_residual(check, picks, setup.points_only)
    settling = reduce_consolidation(check, specimen, setup, curves, picks.peak)
    check_rate(check, course := course_of(specimen, curves, picks.peak))
    if setup.said_slow and not (settling and settling.greatest_rate) and not check.asks_about("rate"):
        check_speed(check, course, picks.peak)
    shared = ("initial.height",) if setup.staged else ()
    findings = tuple(unneeded(f, specimen, shared) if specimen.excluded else f for f in check.found)
    uncorrected = {"peak": plain.peak, "residual": plain.residual}
    return SpecimenResult(
        specimen,
        setup,
        found,
        height,
        curves,
        picks.peak,
        picks.residual,
        uncorrected,
        picked.first_travel,
        findings,
        settling,
        picked.reverses,
    )


def next_stage(result: SpecimenResult) -> StageStart:
    """Where the following stage starts: at this one's final state or, without one, as its dials left it."""
    start, curves = result.setup.start, result.curves
    moisture = start.moisture if start else result.specimen.moisture
    state = result.states.get("final")
    if state is None or state.height is None:
        state = at_shear(dict(result.states))
        vertical = curves.vertical[~np.isnan(curves.vertical)]
        if result.height:
            risen = float(vertical[-1] - (vertical[0] if start else 0.0)) if vertical.size else 0.0
            height = positive(result.height + risen)
            state = next_state(state, state, height, None, moisture == "inundated")
    return StageStart(state, moisture, float(curves.displacement[curves.rows[-1]]) if curves.rows.size else None)
