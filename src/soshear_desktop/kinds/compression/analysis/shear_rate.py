"""The least time to failure and the greatest rate that a consolidation allows, and whether the shear kept to them."""

from dataclasses import replace

from soshear_desktop.analysis.findings import Checker, Level, Rule
from soshear_desktop.analysis.phrases import Amount
from soshear_desktop.analysis.rates import Course, check_fast_part, mean_rate
from soshear_desktop.core.arrays import finite, or_nan, positive
from soshear_desktop.core.language import N_
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.kinds.compression.analysis.course import course_of
from soshear_desktop.kinds.compression.analysis.phase_results import Consolidated, FactorsUsed
from soshear_desktop.kinds.compression.analysis.results import Curves, Point, Setup
from soshear_desktop.kinds.compression.core import draining as core
from soshear_desktop.kinds.compression.model.lab_test import CompressionSpecimen
from soshear_desktop.kinds.compression.model.phases import DRAINING, Drainage

RATE_FIELD = "draining.rate"
"""Where a finding on the rate lies: the specimen's rate, as the dialog of the phases shows it."""
_UNEQUAL = N_(
    "The pore pressure may not have drained or evened out, which makes c′ and φ′ wrong. "
    "Check the drainage and the rule for the rate, or shear more slowly."
)

NO_DRAINAGE = Rule(
    "drainage-not-stated",
    Level.UNUSUAL,
    N_("the drainage is not stated, so the values that need its factors are not given."),
    N_("Choose it under Phases. cvi and the greatest rate of shear depend on it."),
)
ODD_SHAPE = Rule(
    "drainage-factors-do-not-suit",
    Level.UNUSUAL,
    N_("the height is {ratio:.2f} times the diameter, so the usual factors for cvi and the rate are not used."),
    N_("They hold for a height of twice the diameter. Type your own λ and F under Phases."),
)
NO_T100 = Rule(
    "consolidation-no-end",
    Level.NOTE,
    N_("the consolidation readings end too soon for t100, so the values that need it are not given."),
    N_("Read for longer, or drag the final outflow to where it would end."),
)
NO_STRAIN = Rule(
    "no-strain-for-rate", Level.NOTE, N_("there is no greatest rate until a strain at failure is expected or measured.")
)
NO_RATE = Rule(
    "no-rate-to-check", Level.NOTE, N_("the rate of shear is not entered, so it is not checked against the greatest.")
)
TOO_FAST = Rule(
    "triaxial-sheared-too-fast",
    Level.UNUSUAL,
    N_("shear at {rate} was faster than the {greatest} that its consolidation allows."),
    _UNEQUAL,
    doubts=True,
    topic=N_("rate of shear above that which consolidation allows"),
)
TOO_SOON = Rule(
    "triaxial-failed-too-soon",
    Level.UNUSUAL,
    N_("failure came after {time}, sooner than the {least} that its consolidation calls for."),
    _UNEQUAL,
    doubts=True,
    topic=N_("failure sooner than consolidation allows"),
)


def _odd_slenderness(setup: Setup) -> float | None:
    ratio = or_nan(setup.start.height) / or_nan(setup.start.diameter)
    return ratio if ratio < core.SLENDERNESS[0] or ratio > core.SLENDERNESS[1] else None


def factor_fields(drainage: Drainage, kind: str) -> list[str]:
    """The cells of the laboratory's own factors that the rule in force uses."""
    rule = drainage.rule_for(kind)
    return ["drainage.shape", f"drainage.{rule}", *([] if rule == "t50" else ["drainage.shortest"])]


def factors_used(drainage: Drainage, setup: Setup) -> FactorsUsed:
    """The laboratory's own, or else the usual ones for the drainage."""
    usual, rule = None if _odd_slenderness(setup) else core.FACTORS.get(drainage.drains), drainage.rule_for(setup.kind)
    shape = positive(drainage.shape) or (usual.shape if usual else None)
    if rule == "t50":
        return FactorsUsed(rule, shape, positive(drainage.t50) or core.T50_FACTOR, None)
    times = {"drained": usual.drained, "plastic": usual.undrained} if usual else {}
    shortest = core.SHORTEST_TIME if drainage.shortest is None else drainage.shortest
    return FactorsUsed(rule, shape, positive(drainage.get(rule)) or times.get(rule), shortest)


def _check_factors(check: Checker, result: Consolidated, drainage: Drainage, setup: Setup) -> None:
    check.values(factor_fields(drainage, setup.kind))
    if result.drawn.t90 and not result.drawn.t100:
        check.flag(NO_T100, f"{DRAINING}.time", result.drawn.rows[-1:])
    if result.factors.shape and result.factors.time:
        return
    if ratio := _odd_slenderness(setup):
        check.flag(ODD_SHAPE, "drainage.shape", ratio=ratio)
    else:
        check.flag(NO_DRAINAGE, "drainage.drains")


def _rate_used(specimen: CompressionSpecimen, height: float | None, curves: Curves, peak: Point | None) -> float | None:
    """As typed, or else from the times logged up to failure."""
    if positive(specimen.rate) or peak is None or peak.row is None or not height:
        return positive(specimen.rate)
    return positive(or_nan(mean_rate(specimen.readings.time, curves.strain, int(curves.rows[0]), peak.row)) * height)


def _least_time(result: Consolidated) -> float | None:
    factors, drawn = result.factors, result.drawn
    time = drawn.t50 if factors.rule == "t50" else drawn.t100
    return finite(core.least_time(time, factors.time, factors.shortest or 0.0)) if time and factors.time else None


def _check_rate(check: Checker, result: Consolidated, travel: float | None, course: Course) -> None:
    rate, greatest, least = result.rate, result.greatest_rate, result.least_time
    if greatest is None or least is None:
        return
    if rate is None:
        if travel:
            check.flag(NO_RATE, RATE_FIELD)
    elif rate > greatest * (1 + 1e-9):
        check.flag(TOO_FAST, RATE_FIELD, rate=Amount(rate, Q.RATE), greatest=Amount(greatest, Q.RATE))
    elif travel and travel / rate < least * (1 - 1e-9):
        check.flag(TOO_SOON, RATE_FIELD, time=Amount(travel / rate, Q.TIME), least=Amount(least, Q.TIME))
    else:
        check_fast_part(check, RATE_FIELD, course, greatest)


def with_rates(
    check: Checker,
    result: Consolidated,
    specimen: CompressionSpecimen,
    setup: Setup,
    curves: Curves,
    peak: Point | None,
) -> Consolidated:
    """With the least time, the greatest rate and the rate used. A test in total stresses may run at any rate."""
    _check_factors(check, result, specimen.drainage, setup)
    height, least = setup.start.height, _least_time(result)
    measured = positive(abs(peak.strain or 0.0)) if peak else None
    strain: float | None = core.T50_STRAIN
    if result.factors.rule != "t50":
        check.values(["drainage.failure_strain"])
        strain = positive(specimen.drainage.failure_strain) or measured
    if least and not strain:
        check.flag(NO_STRAIN, "drainage.failure_strain")
    greatest = finite(core.greatest_rate(strain, height, least)) if strain and height and least else None
    rate = _rate_used(specimen, height, curves, peak)
    result = replace(result, least_time=least, failure_strain=strain, greatest_rate=greatest, rate=rate)
    if setup.has_effective:
        travel = measured * height if measured and height else None
        _check_rate(check, result, travel, course_of(specimen, setup, curves, peak))
    return result
