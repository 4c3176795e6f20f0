"""The two plots of a specimen's consolidation, `root` and `log`, with constructions that can be dragged."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from soshear_desktop.analysis.constructions import Constructions
from soshear_desktop.charts.grips import on_specimen, stored
from soshear_desktop.charts.scale import DENSE
from soshear_desktop.charts.spec import Axis, Chart, Command, Dashes, Directions, Grip, Marker, Series, axis
from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.consolidation import STRETCH, LogTime, RootTime, Straight, Stroke
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.edits import constructions as edits
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest, Specimen
from soshear_desktop.model.tree import with_child

_ROOT_REACH = 9
"""The root-time plot ends at this many times t90, so that a reading next morning does not squeeze it."""
Points = Sequence[tuple[float, float]]
_Moved = Callable[[int, float, float], Stroke | float]
"""What a part of a construction becomes when its handle with this index goes to a time and a settlement."""


@frozen
class Ordinate:
    """What the constructions are drawn on. Mark the two texts with `N_`."""

    stage: str
    """The path in the specimen of what holds the dragged parts."""
    label: str
    symbol: str
    quantity: Q
    drag_final: str
    """The name of the undo step that moves the final level."""


@frozen
class _Paper:
    """Turns minutes and the ordinate into the series of one plot."""

    plot: edits.Plot
    index: int
    units: Units
    ordinate: Ordinate
    faint: bool = False

    @property
    def per_unit(self) -> float:
        return self.units.store(1.0, self.ordinate.quantity)

    @property
    def ink(self) -> str:
        """Of what is read off the plot. The second specimen's curve has the usual colour."""
        return "accent" if self.index == 1 else "second"

    @property
    def commands(self) -> tuple[Command, ...]:
        def propose(specimen: Specimen) -> Specimen:
            return edits.propose_again(specimen, self.ordinate.stage, self.plot)

        return (on_specimen(_("Propose the construction again"), self.index, propose),)

    def place(self, time: Floats) -> Floats:
        return np.sqrt(np.maximum(time, 0)) if self.plot == "root" else np.log10(np.maximum(time, 1e-9))

    def time(self, x: float | None, present: float) -> float:
        if x is None:
            return present
        return max(x, 0.0) ** 2 if self.plot == "root" else 10.0 ** min(max(x, -6), 9)

    def series(
        self, key: str, points: Points | Floats, style: int | str, dashes: Dashes = "solid", marker: Marker = "none"
    ) -> Series:
        time, settlement = np.asarray(points, dtype=float).reshape(-1, 2).T
        return Series(key, self.place(time), settlement / self.per_unit, style, dashes, marker)

    def line(self, key: str, points: Points, style: str, dashes: Dashes = "solid", label: str = "") -> Series:
        return replace(self.series(key, points, style, dashes), label=label, faint=self.faint)

    def mark(self, name: str, time: float, settlement: float, top: float) -> list[Series]:
        """A time read off the plot, with a dotted line up to `top`."""
        label = f"t_{{{name}}} = {self.units.amount(time, Q.TIME)}"
        ink = "residual" if name == "100" else self.ink
        return [
            replace(self.series(f"drop-{name}", [(time, top), (time, settlement)], ink, "dotted"), label=label),
            self.series(f"t{name}", [(time, settlement)], ink, "none", "failure"),
        ]

    def _handles(self, part: str, step: str, points: Points, axes: Directions, moved: _Moved) -> Series:
        def move(test: LabTest, point: int, x: float | None, y: float | None) -> LabTest:
            value = moved(point, self.time(x, points[point][0]), stored(y, self.per_unit, points[point][1]))
            drawn = edits.draw(test.specimens[self.index], self.ordinate.stage, self.plot, **{part: value})
            return with_child(test, self.index, drawn)

        grip = Grip(step, move, axes, lambda point: self.commands)
        return replace(self.series(f"handles-{part}", points, "peak", "none", "handle"), grip=grip)

    def ends(self, part: str, step: str, stroke: Stroke) -> Series:
        return self._handles(part, step, stroke, "xy", partial(edits.move_end, stroke))

    def level(self, part: str, step: str, time: float, settlement: float) -> Series:
        return self._handles(part, step, [(time, settlement)], "y", lambda point, time, settlement: settlement)


def _readings(paper: _Paper, stage: Constructions, until: float) -> list[Series]:
    time = stage.time[stage.rows]
    rows = stage.rows[(time >= (0 if paper.plot == "root" else 1e-9)) & (time <= until)]
    if not rows.size:
        return []
    points = np.column_stack([stage.time[rows], stage.settlement[rows]])
    dense = rows.size > DENSE
    series = [paper.series("readings", points, paper.index, "solid" if dense else "none", "points")]
    if stage.record and not dense:
        curve = np.column_stack([stage.record.curve_time, stage.record.curve])
        series.append(paper.series("curve", curve[stage.record.curve_time <= until], paper.index))
    return series


def _root_lines(paper: _Paper, root: RootTime, until: float) -> list[Series]:
    line = Straight.through(root.line, log=False)
    reach = 1.04 * (root.final - line.start) / line.slope if line.slope > 1e-12 else math.inf
    reach = min(max(reach, math.sqrt(root.line[1][0])), math.sqrt(until))
    stretched = min(reach * STRETCH, math.sqrt(until))
    series = [
        paper.line("initial", [(0, line.start), (reach**2, line.at(reach))], "peak"),
        paper.line("stretched", [(0, line.start), (stretched**2, line.at(stretched / STRETCH))], paper.ink, "dashed"),
        paper.line("final", [(0, root.final), (until, root.final)], "residual", "dashed"),
    ]
    if root.t90:
        series += paper.mark("90", root.t90, line.at(math.sqrt(root.t90) / STRETCH), line.start)
    if root.t100:
        series += paper.mark("100", root.t100, root.final, line.start)
    return [
        *series,
        paper.ends("line", _("Drag the initial line"), root.line),
        paper.level("final", _(paper.ordinate.drag_final), 0.005 * until, root.final),
    ]


def _log_lines(paper: _Paper, log: LogTime, first: float, last: float) -> list[Series]:
    tangent, tail = (Straight.through(stroke, log=True) for stroke in (log.tangent, log.tail))
    steep_from, steep_to = (time for time, settlement in log.tangent)
    flat_from, flat_to = (time for time, settlement in log.tail)
    if log.corner:
        steep_to, flat_from = max(steep_to, 1.25 * log.corner[0]), min(flat_from, 0.5 * log.corner[0])
    levels = f"{paper.ordinate.symbol}_{{0}}, {paper.ordinate.symbol}_{{100}}"
    series = [
        paper.line("tangent", tangent.stroke(max(steep_from, 1e-9), max(steep_to, 1e-9), True), "peak"),
        paper.line("tail", tail.stroke(max(flat_from, 1e-9), max(flat_to, 1e-9), True), "peak"),
        paper.line("zero", [(first, log.zero), (last, log.zero)], "residual", "dashed", levels),
    ]
    if log.corner:
        series.append(paper.line("end", [(first, log.corner[1]), log.corner], "residual", "dashed"))
    if log.corner and log.t50:
        half = (log.zero + log.corner[1]) / 2
        series.append(paper.line("half", [(first, half), (log.t50, half)], paper.ink, "dashed"))
        series += paper.mark("50", log.t50, half, log.zero)
    return [
        *series,
        paper.ends("tangent", _("Drag the tangent"), log.tangent),
        paper.ends("tail", _("Drag the line of secondary compression"), log.tail),
        paper.level("zero", _("Drag the start of consolidation"), last, log.zero),
    ]


def root_time_end(stage: Constructions) -> float:
    """The time at which the root-time plot ends."""
    last = float(stage.time[stage.rows].max(initial=0.0))
    return min(last, max(_ROOT_REACH * stage.t90, 1.2 * (stage.t100 or 0.0))) if stage.t90 else last


def construction_charts(stage: Constructions | None, index: int, units: Units, ordinate: Ordinate) -> dict[str, Chart]:
    """The plots of one specimen. A construction that the readings do not support is faint until it is dragged."""
    root = _Paper("root", index, units, ordinate, bool(stage and stage.root and stage.root.lack))
    log = _Paper("log", index, units, ordinate, bool(stage and stage.log and stage.log.lack))
    root_series, log_series, root_title = [], [], _("Root time")
    if stage:
        last = float(stage.time[stage.rows].max(initial=0.0))
        until = root_time_end(stage)
        if until < last:
            root_title = _("Root time, first {time}").format(
                time=units.with_decimals(Q.TIME, 0 if until >= 10 else 1).amount(until, Q.TIME)
            )
        root_series, log_series = _readings(root, stage, until), _readings(log, stage, last)
        if stage.record and stage.root and stage.log:
            root_series += _root_lines(root, stage.root, until)
            log_series += _log_lines(log, stage.log, float(stage.record.time[0]), last)
    title = _("{quantity}, downwards").format(quantity=_(ordinate.label))
    settlement = axis(title, ordinate.symbol, ordinate.quantity, units, inverted=True, include=())
    empty = _("The curve appears as readings are entered")
    charts = (
        Chart(
            key="root",
            title=root_title,
            x=Axis(_("Square root of time"), "√t", "√min"),
            y=settlement,
            series=tuple(root_series),
            empty=empty,
            commands=root.commands,
        ),
        Chart(
            key="log",
            title=_("Log time"),
            x=axis(_("Time"), "t", Q.TIME, units, log=True, include=()),
            y=settlement,
            series=tuple(log_series),
            empty=empty,
            commands=log.commands,
        ),
    )
    return {chart.key: chart for chart in charts}
