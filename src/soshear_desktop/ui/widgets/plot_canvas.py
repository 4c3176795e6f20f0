"""Draws a Chart. It keeps its picture, and paints again only the part that a new chart changes."""

from PySide6.QtCore import QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QPixmap, QRegion, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from soshear_desktop.charts.scale import Span, spans
from soshear_desktop.charts.spec import Axis, Chart
from soshear_desktop.charts.zoom import Window, zoomed_spans
from soshear_desktop.core.language import language
from soshear_desktop.core.units import Value
from soshear_desktop.model.marks import NO_NOTICE, PlotNotice
from soshear_desktop.ui import theme
from soshear_desktop.ui.widgets.plot_face import TITLE_HEIGHT, Face, LegendEntry, Placing
from soshear_desktop.ui.widgets.plot_notice import caption_height, fits_above, paint_caption
from soshear_desktop.ui.widgets.plot_trace import Trace

_LEFT, _RIGHT, _BOTTOM = 52, 14, 38
_TICK_GAP = 54
_LARGE = 900
"""Pixels. A wider plot is copied at twice its size, and any other at three times."""
_DOTS_PER_METRE = 96 / 0.0254
_BLANK = Chart("", "", Axis("", "", ""), Axis("", "", ""), ())


class PlotCanvas(QWidget):
    """The axes come from the spans that reports use too. A subclass paints what follows the pointer in `paint_over`."""

    def __init__(self) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.chart = _BLANK
        self.notice = NO_NOTICE
        self.held = False
        """The ranges stay as they are: during a drag."""
        self.window_shown: Window | None = None
        """None while the whole plot shows."""
        self.covered = QRegion()
        """By buttons, which a redraw leaves alone."""
        self.taken = (0, 0)
        """Pixels that buttons take at the right of the title line, and of the bottom line."""
        self.spans = (Span(0, 1, 1), Span(0, 1, 1))
        self.traces: dict[str, Trace] = {}
        """By the keys of the series, in their order."""
        self._face = self._present_face()
        self._clipped = False
        self._ground, self._picture = QPixmap(), QPixmap()
        """The face alone, and the face with the series."""
        self._ground_face: Face | None = None
        self._stale = QRect()
        """The part of the picture that is still to be painted again."""
        theme.events.changed.connect(self.redraw)

    def minimumSizeHint(self) -> QSize:
        return QSize(170, 140)

    def sizeHint(self) -> QSize:
        return QSize(300, 220)

    @property
    def zoomed(self) -> bool:
        """Whether it is zoomed or panned."""
        return self.window_shown is not None

    def whole_spans(self) -> tuple[Span, Span]:
        """The axes that show all of the chart."""
        area = self.area()
        return spans(self.chart, area.width(), area.height(), _TICK_GAP, steady=True)

    def area(self) -> QRectF:
        width, height = self.width() - _LEFT - _RIGHT, self.height() - TITLE_HEIGHT - _BOTTOM
        return QRectF(_LEFT, TITLE_HEIGHT, max(width, 10), max(height, 10))

    def _placing(self) -> Placing:
        return Placing(self.area(), *self.spans, self.chart.y.inverted)

    def to_pixels(self, x: float, y: float) -> QPointF:
        placing = self._placing()
        return QPointF(placing.pixel_x(x), placing.pixel_y(y))

    def pixel_x(self, x: Value) -> Value:
        return self._placing().pixel_x(x)

    def pixel_y(self, y: Value) -> Value:
        return self._placing().pixel_y(y)

    def to_values(self, point: QPointF) -> tuple[float, float]:
        area, (x, y) = self.area(), self.spans
        along = point.y() - area.top() if self.chart.y.inverted else area.bottom() - point.y()
        return (
            x.low + (point.x() - area.left()) / area.width() * (x.high - x.low),
            y.low + along / area.height() * (y.high - y.low),
        )

    # What has changed

    def show_chart(self, chart: Chart, notice: PlotNotice = NO_NOTICE) -> None:
        """`notice` is written on the plot, and so on any copy of it."""
        self.chart, self.notice = chart, notice
        self.redraw()

    def _present_face(self) -> Face:
        chart = self.chart
        return Face(
            size=self.size(),
            placing=self._placing(),
            title=chart.title,
            x=chart.x,
            y=chart.y,
            legend=tuple(LegendEntry(s.style, s.line, s.label) for s in chart.series if s.label),
            empty=None if chart.series else chart.empty,
            notice=self.notice,
            taken=self.taken,
            colours=theme.colours(),
            language=language(),
        )

    def redraw(self) -> None:
        if not self.isVisible():
            return
        chart, area = self.chart, self.area()
        if window := self.window_shown:
            logs = (chart.x.log, chart.y.log)
            self.spans = zoomed_spans(window, area.width(), area.height(), _TICK_GAP, chart.equal_scale, logs)
        elif not self.held:
            self.spans = self.whole_spans()
        face, before = self._present_face(), self.traces
        same = face == self._face and self.zoomed == self._clipped
        if not same:
            self._face, self._clipped = face, self.zoomed
        self.traces = {}
        for series in chart.series:
            old = before.get(series.key)
            kept = old if same and old and old.series is series else None
            self.traces[series.key] = kept or Trace(series, face.placing, self.zoomed, old)
        self._spoil(self._difference(before) if same and list(before) == list(self.traces) else QRectF(self.rect()))

    def _difference(self, before: dict[str, Trace]) -> QRectF:
        part = QRectF()
        for key, trace in self.traces.items():
            if trace is not before[key]:
                part |= trace.differs_from(before[key])
        return part

    def _spoil(self, part: QRectF) -> None:
        if not (inside := part.intersected(QRectF(self.rect())).toAlignedRect()).isEmpty():
            self._stale |= inside
            self.update(QRegion(inside) - self.covered)

    def showEvent(self, event: QShowEvent) -> None:
        self.redraw()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.redraw()

    # Painting

    def _paint_ground(self) -> None:
        ratio, size = self.devicePixelRatio(), self._face.size
        pixels = QRectF(0, 0, size.width() * ratio, size.height() * ratio).toAlignedRect().size()
        if self._ground.size() != pixels or self._ground.devicePixelRatio() != ratio:
            self._ground, self._picture, self._ground_face = QPixmap(pixels), QPixmap(pixels), None
            self._ground.setDevicePixelRatio(ratio)
            self._picture.setDevicePixelRatio(ratio)
        if self._ground_face is not self._face:
            with QPainter(self._ground) as painter:
                self._face.paint(painter)
            self._ground_face, self._stale = self._face, self.rect()

    def _paint_series(self, stale: QRect) -> None:
        with QPainter(self._picture) as painter:
            painter.setClipRect(stale)
            painter.drawPixmap(0, 0, self._ground)
            self._paint_traces(painter, stale)

    def _paint_traces(self, painter: QPainter, stale: QRect, magnified: bool = False) -> None:
        traces, part = self.traces.values(), QRectF(stale)
        if self._clipped:  # otherwise markers on an axis stay whole
            painter.setClipRect(stale & self._face.placing.area.toRect())
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        for trace in traces:
            trace.paint_band(painter)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for trace in traces:
            if magnified:
                trace.paint_magnified_line(painter)
            else:
                trace.paint_line(painter, part)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        for trace in sorted(traces, key=lambda trace: trace.marker != "points"):
            trace.paint_markers(painter, part)

    def picture(self) -> QPixmap:
        """The plot without its buttons, in finer pixels. A notice that it cannot hold whole also stands under it."""
        face, width, height = self._face, self.width(), self.height()
        ratio = 2 if width > _LARGE else 3
        caption = 0 if fits_above(face.notice, face.title_end) else caption_height(face.notice, width)
        image = QImage(QSize(width, height + caption) * ratio, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(ratio)
        with QPainter(image) as painter:
            face.paint(painter)
            if caption:
                paint_caption(painter, QRect(0, height, width, caption), face.notice)
            self._paint_traces(painter, self.rect(), magnified=True)
        image.setDevicePixelRatio(1)
        image.setDotsPerMeterX(round(ratio * _DOTS_PER_METRE))  # so that it is pasted at its size on the screen
        image.setDotsPerMeterY(image.dotsPerMeterX())
        return QPixmap.fromImage(image)

    def paintEvent(self, event: QPaintEvent) -> None:
        self._paint_ground()
        stale, self._stale = self._stale, QRect()
        if not stale.isEmpty():
            self._paint_series(stale)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)
            self.paint_over(painter)

    def paint_over(self, painter: QPainter) -> None:
        """What is no part of the picture. Whoever changes it calls `update`."""
