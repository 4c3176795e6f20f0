"""The two constructions on a consolidation, drawn on a settlement or on an outflow, and the findings on them."""

from collections.abc import Mapping
from dataclasses import field, replace

import numpy as np

from soshear_desktop.analysis.corrections import SetCells
from soshear_desktop.analysis.findings import Checker, Level, Rule
from soshear_desktop.analysis.phrases import Amount, Value, Words
from soshear_desktop.core import consolidation as core
from soshear_desktop.core.arrays import Floats, Rows, tidy
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.frozen import frozen
from soshear_desktop.model.consolidation import HandLogTime, HandRootTime

_READ_LONGER = N_(
    "Read sooner after loading and for longer, or drag the lines by hand. A sand settles too fast to time."
)

TIME_BACKWARDS = Rule(
    "consolidation-time-backwards",
    Level.UNUSUAL,
    N_("the consolidation time is negative or runs backwards in {rows}."),
    N_("Time counts from the moment of loading, in one unit."),
)
STARTS_LATE = Rule(
    "consolidation-starts-late",
    Level.UNUSUAL,
    N_("consolidation had not begun until {time} ({rows}), so its times and the greatest rate are unreliable."),
    N_(
        "The log began before the load went on or the drain was opened. "
        "Count time from that moment, with the lines proposed again."
    ),
    doubts=True,
    topic=N_("a wait before consolidation began"),
)
TOO_FEW = Rule(
    "consolidation-too-few",
    Level.UNUSUAL,
    N_("the consolidation readings are too few for a construction, which needs {least} or more after time zero."),
)
NO_CONSTRUCTION = Rule(
    "consolidation-no-construction",
    Level.UNUSUAL,
    N_("the consolidation readings are too few for a construction: {root}, and {log}."),
    _READ_LONGER,
)
NO_ROOT_TIME = Rule(
    "consolidation-no-root-time", Level.NOTE, N_("there is no root-time construction: {lack}."), _READ_LONGER
)
NO_LOG_TIME = Rule(
    "consolidation-no-log-time", Level.NOTE, N_("there is no log-time construction: {lack}."), _READ_LONGER
)


@frozen
class Measure:
    """The column of readings that the constructions are drawn on."""

    column: str
    still: Rule
    """For readings that do not rise."""


@frozen(eq=False)
class _Problem:
    """A finding that is kept with the construction, for whichever specimen has these readings."""

    rule: Rule
    column: str
    rows: Rows
    values: Mapping[str, Value] = field(default_factory=dict)


@frozen(eq=False)
class Constructions:
    """Times are in minutes. The arrays hold one value for each row of the table, NaN where there is none."""

    time: Floats
    settlement: Floats
    """In mm; or the outflow, in mm³."""
    rows: Rows
    """The rows that have both."""
    record: core.Record | None = None
    root: core.RootTime | None = None
    log: core.LogTime | None = None
    """These three are None where the readings give no curve to draw on."""
    problem: _Problem | None = None
    waiting: Rows | None = None
    """The rows that were read before consolidation began, if there was a wait."""

    @property
    def t50(self) -> float | None:
        """From the log-time construction."""
        return self.log.t50 if self.log else None

    @property
    def t90(self) -> float | None:
        """From the root-time construction."""
        return self.root.t90 if self.root else None

    @property
    def t100(self) -> float | None:
        """From the root-time construction."""
        return self.root.t100 if self.root else None

    def flag_problem(self, check: Checker, table: str) -> None:
        """Say why a construction is lacking, if one is. `table` is the path of the readings in the specimen."""
        if problem := self.problem:
            check.flag(problem.rule, f"{table}.{problem.column}", problem.rows, **problem.values)

    def flag_wait(self, check: Checker, table: str, dragged: bool, rate_matters: bool) -> None:
        """Name any wait, and offer to take it off the times, unless that would leave `dragged` lines off the curve."""
        if self.waiting is None:
            return
        wait = Amount(float(self.time[self.waiting[-1]]), Q.TIME)
        check.flag(STARTS_LATE, f"{table}.time", self.waiting, time=wait)
        if not dragged:
            times = SetCells(check.subject.id, "time", 0, tidy(np.maximum(self.time - wait.value, 0)), table)
            check.offer(Words(N_("Count time from {time}"), {"time": wait}), times)
        if not rate_matters:
            check.excuse()


def _usable(time: Floats, settlement: Floats, rows: Rows, measure: Measure) -> core.Record | _Problem:
    if (back := rows[np.diff(time[rows], prepend=0.0) < 0]).size:
        return _Problem(TIME_BACKWARDS, "time", back)
    record = core.smooth(time[rows], settlement[rows])
    if record is None:
        return _Problem(TOO_FEW, "time", rows[-1:], {"least": core.LEAST_READINGS})
    if record.settlement[-1] <= record.settlement[0] + 1e-9:
        return _Problem(measure.still, measure.column, rows[-1:])
    return record


def _lacking(root: core.RootTime, log: core.LogTime, rows: Rows) -> _Problem | None:
    if root.lack and log.lack:
        return _Problem(NO_CONSTRUCTION, "time", rows, {"root": Words(root.lack), "log": Words(log.lack)})
    if root.lack:
        return _Problem(NO_ROOT_TIME, "time", rows, {"lack": Words(root.lack)})
    if log.lack:
        return _Problem(NO_LOG_TIME, "time", rows, {"lack": Words(log.lack)})
    return None


def construct(
    time: Floats, settlement: Floats, measure: Measure, root: HandRootTime, log: HandLogTime
) -> Constructions:
    """Both constructions, as proposed but for the parts that were dragged."""
    rows = np.flatnonzero(~np.isnan(time + settlement))
    bare, record = Constructions(time, settlement, rows), _usable(time, settlement, rows, measure)
    if isinstance(record, _Problem):
        return replace(bare, problem=record)
    by_root = core.root_time(record, root.line, root.final)
    by_log = core.log_time(record, log.zero, log.tangent, log.tail)
    last = core.end_of_wait(time[rows], settlement[rows])
    problem, waiting = _lacking(by_root, by_log, rows[-1:]), None if last is None else rows[: last + 1]
    return replace(bare, record=record, root=by_root, log=by_log, problem=problem, waiting=waiting)


def is_dragged(root: HandRootTime, log: HandLogTime) -> bool:
    """Whether any part of the constructions was set by hand."""
    return (root, log) != (type(root)(), type(log)())


def how_drawn(root: HandRootTime, log: HandLogTime) -> str:
    """Whether any part of the constructions was dragged, in words."""
    return _("Set by hand") if is_dragged(root, log) else _("Proposed")
