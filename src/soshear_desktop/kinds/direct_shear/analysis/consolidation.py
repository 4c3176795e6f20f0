"""A specimen's consolidation before shear: its constructions, the greatest drained rate, and findings."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from soshear_desktop.analysis import measures
from soshear_desktop.analysis.constructions import Constructions, Measure, construct, how_drawn, is_dragged
from soshear_desktop.analysis.findings import Checker, Level, Rule
from soshear_desktop.analysis.phrases import Amount
from soshear_desktop.analysis.rates import Course, check_fast_part, mean_rate
from soshear_desktop.analysis.shear import Curves, Point
from soshear_desktop.analysis.shear_tables import course_of
from soshear_desktop.analysis.tables import DataColumn, Row, Section, section
from soshear_desktop.core import consolidation as core
from soshear_desktop.core.arrays import positive
from soshear_desktop.core.language import N_, _, pgettext
from soshear_desktop.core.notation import number_text
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.kinds.direct_shear.analysis.results import ConsolidationResult, Setup, ShearResult
from soshear_desktop.kinds.direct_shear.model.lab_test import ShearSpecimen
from soshear_desktop.model.consolidation import Consolidation

TABLE = "consolidation.readings"
GAUGE = "consolidation.gauge"
_UNDRAINED = N_(
    "Pore pressure may not have drained, which makes c and φ wrong. Shear more slowly, or call the test Fast."
)
NO_SETTLEMENT = Rule(
    "consolidation-no-settlement",
    Level.UNUSUAL,
    N_("the consolidation readings show no settlement after the first, so they give no construction."),
    N_("The specimen swelled or settled at once; or the gauge counts the other way, and needs Reversed ticked."),
)
NO_FACTOR = Rule(
    "consolidation-no-factor",
    Level.UNUSUAL,
    N_("the consolidation readings have no gauge factor, so they are not used."),
)
UNTIMED = Rule("settlement-without-time", Level.UNUSUAL, N_("the settlement in {rows} has no time, so it is not used."))
RULE_LACKS_TIME = Rule(
    "consolidation-rule-lacks-time",
    Level.UNUSUAL,
    N_("the readings give no {time}, so the chosen rule gives no greatest rate."),
)
TOO_FAST = Rule(
    "sheared-too-fast",
    Level.UNUSUAL,
    N_("shear at {rate} was faster than the {greatest} that a drained test allows."),
    _UNDRAINED,
    doubts=True,
    topic=N_("rate of shear above that for a drained test"),
)
TOO_SOON = Rule(
    "failed-too-soon",
    Level.UNUSUAL,
    N_("failure came after {time}, sooner than the {least} that a drained test needs."),
    _UNDRAINED,
    doubts=True,
    topic=N_("failure too soon for a drained test"),
)


@lru_cache(maxsize=32)
def _construct(stage: Consolidation) -> Constructions:
    """All that does not depend on the shearing, so that dragging a shear curve does not repeat it."""
    count = stage.readings.count
    time = stage.readings.time.padded(count)
    settlement = measures.displacement(stage.gauge, stage.readings.vertical.padded(count), None)
    if stage.gauge.entry == "reading" and positive(stage.gauge.factor) is None:
        return Constructions(time, settlement, np.flatnonzero(~np.isnan(time + settlement)))
    return construct(time, settlement, Measure("vertical", NO_SETTLEMENT), stage.root, stage.log)


def _check_entry(check: Checker, stage: Consolidation, result: ConsolidationResult) -> None:
    if stage.gauge.entry == "reading" and stage.gauge.factor is None:
        check.flag(NO_FACTOR, f"{GAUGE}.factor")
    count, typed = stage.readings.count, check.typed_readings(TABLE)
    untimed = np.flatnonzero(np.isnan(result.time) & ~np.isnan(stage.readings.vertical.padded(count)))
    if untimed.size and (untimed := np.setdiff1d(untimed, list(typed.get("time", ()))).astype(np.intp)).size:
        check.flag(UNTIMED, f"{TABLE}.time", untimed)


def _shearing(
    specimen: ShearSpecimen, setup: Setup, curves: Curves, peak: Point | None
) -> tuple[float | None, float | None]:
    """The travel to failure, and the rate: as typed, or else from the times logged during shear."""
    if peak is None or peak.displacement is None:
        return None, positive(specimen.rate)
    before = (setup.start.displacement or 0.0) if setup.start else 0.0
    if setup.start and curves.rows.size:
        before = min(before, float(curves.displacement[curves.rows[0]]))
    rate = positive(specimen.rate)
    if rate is None and peak.row is not None:
        rate = positive(mean_rate(specimen.readings.time, curves.displacement, int(curves.rows[0]), peak.row))
    return positive(peak.displacement - before), rate


def _check_rate(check: Checker, result: ConsolidationResult, travel: float | None, course: Course) -> None:
    rate, greatest, least = result.rate, result.greatest_rate, result.least_time
    if rate is None or greatest is None or least is None:
        return
    if rate > greatest * (1 + 1e-9):
        check.flag(TOO_FAST, "consolidation.rate", rate=Amount(rate, Q.RATE), greatest=Amount(greatest, Q.RATE))
    elif travel is not None and travel / rate < least * (1 - 1e-9):
        check.flag(TOO_SOON, "consolidation.rate", time=Amount(travel / rate, Q.TIME), least=Amount(least, Q.TIME))
    else:
        check_fast_part(check, "consolidation.rate", course, greatest)


def reduce_consolidation(
    check: Checker, specimen: ShearSpecimen, setup: Setup, curves: Curves, peak: Point | None
) -> ConsolidationResult | None:
    """None for a specimen with no consolidation readings."""
    stage = specimen.consolidation
    if not stage.readings.count:
        if specimen.typos:
            check.typed_readings(TABLE)
        return None
    check.values(("consolidation.failure_displacement", *measures.gauge_fields(GAUGE, stage.gauge)))
    drawn, factors = _construct(stage), dict(core.TIME_FACTORS)
    if stage.rule != "longest":
        check.values(["consolidation.factor"])
        factors[stage.rule] = positive(stage.factor) or factors[stage.rule]
    result = ConsolidationResult(**vars(drawn), factors=factors)
    _check_entry(check, stage, result)
    drawn.flag_wait(check, TABLE, is_dragged(stage.root, stage.log), setup.slow)
    drawn.flag_problem(check, TABLE)
    travel, rate = _shearing(specimen, setup, curves, peak)
    times = result.failure_times
    rule = max(times, key=times.__getitem__, default="") if stage.rule == "longest" else stage.rule
    if times and rule not in times:
        check.flag(RULE_LACKS_TIME, "consolidation.rule", time=rule)
    result = replace(result, rule=rule, displacement=positive(stage.failure_displacement) or travel, rate=rate)
    if setup.slow:
        _check_rate(check, result, travel, course_of(specimen, curves, peak))
    return result


def rule_words(stage: ConsolidationResult) -> str:
    """`50 t50`, as plain text."""
    return f"{number_text(stage.factors[stage.rule])} {stage.rule}"


def consolidation_sections(result: ShearResult) -> list[Section]:
    """The specimens side by side under the key `consolidation`; empty where none has such readings."""
    stages = [reduced.consolidation for reduced in result.specimens]
    entered = [specimen.consolidation for specimen in result.test.specimens]

    def row(key: str, label: str, symbol: str, quantity: Q) -> Row:
        return Row(key, label, symbol, quantity, tuple(getattr(stage, key, None) for stage in stages))

    drawn = tuple(
        how_drawn(e.root, e.log) if s and s.failure_times else "" for e, s in zip(entered, stages, strict=True)
    )
    rows = [
        row("total_settlement", _("Settlement"), "", Q.LENGTH),
        row("t50", _("Time to 50 %, log-time"), "t_{50}", Q.TIME),
        row("t90", _("Time to 90 %, root-time"), "t_{90}", Q.TIME),
        row("t100", _("Time to 100 %, root-time"), "t_{100}", Q.TIME),
        Row("construction", pgettext("graphical method", "Construction"), "", None, drawn),
        row("least_time", _("Least time to failure"), "t_{f}", Q.TIME),
        Row("rule", _("By the rule"), "", None, tuple(rule_words(s) if s and s.least_time else "" for s in stages)),
        row("displacement", _("Displacement at failure"), "Δh_{f}", Q.LENGTH),
        row("greatest_rate", _("Greatest drained rate"), "", Q.RATE),
        row("rate", _("Rate used"), "", Q.RATE),
    ]
    return section("consolidation", _("Consolidation before shear"), rows)


def consolidation_columns(result: ShearResult, index: int) -> list[DataColumn]:
    """The typed and computed columns of one specimen's consolidation. `stored` names a column of its table."""
    stage, reduced = result.test.specimens[index].consolidation, result.specimens[index].consolidation
    count, gauge = stage.readings.count, stage.gauge
    time, entered = stage.readings.time.padded(count), stage.readings.vertical.padded(count)
    columns = [
        DataColumn("time", _("Time"), "t", Q.TIME, time, "time"),
        DataColumn("root_time", _("Square root of time"), "√t", Q.NUMBER, np.sqrt(np.where(time >= 0, time, np.nan))),
    ]
    if gauge.entry == "displacement" and not gauge.reversed and not gauge.offset:
        return [*columns, DataColumn("settlement", _("Settlement"), "d", Q.LENGTH, entered, "vertical")]
    return [
        *columns,
        DataColumn("reading", _("Gauge reading"), "R_{v}", measures.GAUGE_QUANTITY[gauge.entry], entered, "vertical"),
        DataColumn("settlement", _("Settlement"), "d", Q.LENGTH, reduced.settlement if reduced else entered),
    ]
