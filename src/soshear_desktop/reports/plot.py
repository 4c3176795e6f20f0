"""A chart on a page."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from soshear_desktop.charts.scale import DENSE, Span, spans, thin
from soshear_desktop.charts.spec import Chart, Series
from soshear_desktop.charts.style import colour
from soshear_desktop.core.arrays import Floats
from soshear_desktop.reports.drawing import HAIR, MUTED, RULE, WHITE, Drawing, Rect, Shape, paler
from soshear_desktop.reports.layout import Block
from soshear_desktop.reports.legend import BAND, DASHES, FAINT, KeyEntry, Legend, put_markers
from soshear_desktop.reports.passages import HEADING_HEIGHT, put_heading
from soshear_desktop.reports.plot_marks import (
    CIRCLE_MARKER,
    Drawn,
    put_circle_numbers,
    put_curve_numbers,
    spread,
    uncrowded,
)
from soshear_desktop.reports.text import CENTRE, RIGHT, Font, Label, put, width_of

LegendKind = Literal["all", "lines", "none"]
"""With "lines", the specimens are left to a key elsewhere on the page."""

GUTTER = 33.0
"""Left of the plot area."""

_TICK = Font(6.8, colour=MUTED)
_AXIS = Font(7.6)
_FOOT = 22.0
_TICK_GAP = 25.0


def legend_entries(series: Sequence[Series]) -> list[KeyEntry]:
    """One entry for each labelled series that is printed, with no repeats."""
    entries = (
        KeyEntry(Label(s.label), s.style, s.line, s.marker, s.faint, s.low is not None)
        for s in series
        if s.label and s.marker != "handle"
    )
    return list(dict.fromkeys(entries))


def _to_round_end(across: Span, up: Span) -> tuple[Span, Span]:
    """Two ranges of one scale, widened alike so that the x axis ends on a tick, where that costs little."""
    high = math.ceil(across.high / across.step - 1e-9) * across.step
    growth = (high - across.low) / (across.high - across.low)
    if growth > 1.05:
        return across, up
    return replace(across, high=high), replace(up, high=up.low + (up.high - up.low) * growth)


class Plot(Block):
    """`least` and `most` bound its height, with its title and axes."""

    def __init__(
        self, chart: Chart, least: float = 150, most: float = 260, legend: LegendKind = "all", numbers: bool = False
    ) -> None:
        self.chart, self.least, self.most, self.numbers = chart, least, max(least, most), numbers
        self.series = [s for s in chart.series if s.marker != "handle" and s.x.size]
        listed = [s for s in self.series if legend == "all" or (legend == "lines" and isinstance(s.style, str))]
        self.legend = Legend(legend_entries(listed))

    def height(self, width: float) -> float:
        return self.least

    def stretch(self, width: float) -> float:
        most = self.most
        if self.chart.equal_scale and self.series:  # more height than the data has would only be empty
            across, up = (max(float(getattr(s, name).max()) for s in self.series) for name in "xy")
            most = min(most, 1.1 * width * up / max(across, 1e-9) + HEADING_HEIGHT + _FOOT + self.legend.height(width))
        return max(most - self.least, 0.0)

    def slack(self, width: float) -> float:
        return self.most - self.least - self.stretch(width)

    def draw(self, page: Drawing, rect: Rect) -> None:
        put_heading(page, rect, Label(self.chart.title))
        top = HEADING_HEIGHT + 2 if self.chart.title else 3.0
        area, across, up, placed = self._place(rect, top)
        corner = self._free_corner(area, placed) if self.legend.entries else None
        if self.legend.entries and corner is None:
            strip = Rect(area.x, rect.y + top - 2, rect.right - area.x, self.legend.height(rect.right - area.x))
            self.legend.draw(page, strip)
            area, across, up, placed = self._place(rect, top + strip.height + 2)
        self._axes(page, rect, area, across, up)
        if not placed:
            put(
                page,
                area.x + area.width / 2,
                area.y + area.height / 2,
                self.chart.empty,
                Font(8, "italic", MUTED),
                CENTRE,
            )
        circles = self.chart.shows == "circles"
        placed = uncrowded(placed) if circles else placed
        self._series(page, placed, CIRCLE_MARKER if circles else 0.0)
        if self.numbers and circles:
            put_circle_numbers(page, area, placed)
        elif self.numbers and self.chart.shows == "curves":
            put_curve_numbers(page, area, placed)
        if corner:
            page.box(corner, WHITE, RULE, 0.4)
            self.legend.draw(page, Rect(corner.x + 4, corner.y + 2, self.legend.widest + 0.1, corner.height))

    def _place(self, rect: Rect, top: float) -> tuple[Rect, Span, Span, list[Drawn]]:
        area = Rect(rect.x + GUTTER, rect.y + top, rect.width - GUTTER - 9, max(rect.height - top - _FOOT, 20))
        gap = max(_TICK_GAP, area.width / 10) if self.chart.equal_scale else _TICK_GAP
        across, up = spans(self.chart, area.width, area.height, gap)
        extra = max(width_of(text, _TICK) for _, text in [(0, ""), *up.ticks()]) + 15 - GUTTER
        if extra > 0:
            area = area._replace(x=area.x + extra, width=area.width - extra)
            across, up = spans(self.chart, area.width, area.height, gap)
        if self.chart.equal_scale:
            across, up = _to_round_end(across, up)
        placed = []
        for series in self.series:
            whole = series.line == "none" and series.low is None and series.marker != "points"
            rows = slice(None) if whole else thin(series.x, series.y, 400)
            low = None if series.low is None else self._y(area, up, series.low[rows])
            placed.append(Drawn(series, self._x(area, across, series.x[rows]), self._y(area, up, series.y[rows]), low))
        return area, across, up, placed

    def _x(self, area: Rect, span: Span, values: Floats) -> Floats:
        share = ((values - span.low) / (span.high - span.low)).clip(-0.02, 1.02)
        return area.x + area.width * (1 - share if self.chart.x.inverted else share)

    def _y(self, area: Rect, span: Span, values: Floats) -> Floats:
        share = ((values - span.low) / (span.high - span.low)).clip(-0.02, 1.02)
        return area.y + area.height * (share if self.chart.y.inverted else 1 - share)

    def _free_corner(self, area: Rect, placed: Sequence[Drawn]) -> Rect | None:
        """Where the legend covers no data."""
        width, height = self.legend.widest + 8, self.legend.height(self.legend.widest) + 4
        if width > 0.8 * area.width or height > 0.7 * area.height:
            return None
        points = [
            (p.x, y) if p.series.line == "none" and p.low is None else spread(p.x, y, 3.0)
            for p in placed
            for y in (p.y, p.low)
            if y is not None
        ]
        x, y = (np.concatenate(values) for values in zip(*points, strict=True))
        left, right, top, bottom = area.x + 5, area.right - 5 - width, area.y + 5, area.bottom - 5 - height
        for u, v in ((left, top), (right, bottom), (right, top), (left, bottom)):
            if not ((x > u - 11) & (x < u + width + 4) & (y > v - 5) & (y < v + height + 5)).any():
                return Rect(u, v, width, height)
        return None

    def _axes(self, page: Drawing, rect: Rect, area: Rect, across: Span, up: Span) -> None:
        chart = self.chart

        def places(span: Span) -> Floats:
            ticks = np.array([place for place, _ in span.ticks()])
            if not span.log or span.step > 1:
                return ticks
            minor = (ticks[:, None] + np.log10(np.arange(2, 10))).ravel()
            return np.concatenate([ticks, minor[minor < span.high]])

        xs, ys = self._x(area, across, places(across)).tolist(), self._y(area, up, places(up)).tolist()
        page.lines([(x, area.y, x, area.bottom) for x in xs] + [(area.x, y, area.right, y) for y in ys], HAIR, 0.4)
        if up.low < 0 < up.high and not up.log:
            zero = float(self._y(area, up, np.zeros(1))[0])
            page.line(area.x, zero, area.right, zero, MUTED, 0.45)
        if across.low < 0 < across.high and not across.log:
            zero = float(self._x(area, across, np.zeros(1))[0])
            page.line(zero, area.y, zero, area.bottom, MUTED, 0.45)
        page.box(area, stroke=MUTED, width=0.55)
        marks = []
        if self.series:
            for x, (_, text) in zip(xs, across.ticks(), strict=False):
                put(page, x, area.bottom + 9.3, text, _TICK, CENTRE)
                marks.append((x, area.bottom, x, area.bottom + 2.2))
            for y, (_, text) in zip(ys, up.ticks(), strict=False):
                put(page, area.x - 4, y + 2.2, text, _TICK, RIGHT)
                marks.append((area.x - 2.2, y, area.x, y))
        page.lines(marks, MUTED, 0.5)
        for label, room, x, y, upright in (
            (Label(chart.x.label), area.width, area.x + area.width / 2, area.bottom + 19.5, True),
            (Label(chart.y.label), area.height + 4, rect.x + 6.5, area.y + area.height / 2, False),
        ):
            axis = chart.x if upright else chart.y
            if width_of(label, _AXIS) > 1.1 * room and axis.symbol:
                label = Label(label.removeprefix(axis.title).strip())
            size = _AXIS.size * min(room / max(width_of(label, _AXIS), 1.0), 1.0)
            put(page, x, y, label, _AXIS._replace(size=size), CENTRE, upright)

    def _series(self, page: Drawing, placed: Sequence[Drawn], radius: float) -> None:
        for series, x, y, low in placed:
            if low is not None:
                edge = np.concatenate([np.column_stack([x, y]), np.column_stack([x, low])[::-1]]).ravel().tolist()
                page.items.append(Shape([edge], None, fill=paler(colour(series.style), BAND), closed=True))
        for series, x, y, low in placed:
            ink = paler(colour(series.style), FAINT) if series.faint else colour(series.style)
            if series.line != "none" and low is None and x.size > 1:
                curve_width = 0.7 if x.size > DENSE else 0.85
                width = 1.05 if isinstance(series.style, str) else curve_width
                page.lines([np.column_stack([x, y]).ravel().tolist()], ink, width, DASHES[series.line])
            if series.marker == "points":
                rows = self._marked_rows(series, x)
                put_markers(page, x[rows], y[rows], series.style, "points", series.faint, 1.9 * (series.line == "none"))
        for series, x, y, _ in sorted(placed, key=lambda p: p.series.marker == "failure"):
            if series.marker != "points":
                put_markers(page, x, y, series.style, series.marker, series.faint, radius)

    @staticmethod
    def _marked_rows(series: Series, x: Floats) -> slice:
        """Every reading, or where they would crowd, enough to tell the curve by in grey."""
        if series.line == "none" or x.size <= max(np.ptp(x) / 4.5, 12):
            return slice(None)
        step = x.size // max(int(np.ptp(x) / 16), 4) + 1
        return slice(step // 2, None, step)
