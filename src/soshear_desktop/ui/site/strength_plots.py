"""The plots of the Strength tab, whose points lead to their tests, and their legend."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from soshear_desktop.charts.spec import Dashes, Marker
from soshear_desktop.core.language import _
from soshear_desktop.ui import theme
from soshear_desktop.ui.widgets.basics import tooltip
from soshear_desktop.ui.widgets.plot_zoom import ZoomPlot

_REACH = 9
_LINE = 17
_LONGEST_NAME = 170
_PENS = {"dashed": Qt.PenStyle.DashLine, "dotted": Qt.PenStyle.DotLine}


class PoolPlot(ZoomPlot):
    """Tests go by their index in the pool."""

    chosen = Signal(int)

    def __init__(self, name_of: Callable[[int], str]) -> None:
        super().__init__()
        self._name_of = name_of
        self.lit: int | None = None

    def light(self, index: int | None) -> None:
        if index != self.lit:
            self.lit = index
            self.update()

    def _test_at(self, at: QPointF) -> int | None:
        if self.navigating or (self.zoomed and not self.area().contains(at)):
            return None
        best, found = float(_REACH**2), None
        for series in self.chart.series:
            if series.rows is not None:
                gaps = (self.pixel_x(series.x) - at.x()) ** 2 + (self.pixel_y(series.y) - at.y()) ** 2
                if gaps.min() < best:
                    best, found = float(gaps.min()), int(series.rows[gaps.argmin()])
        return found

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        found = self._test_at(event.position())
        self.setToolTip("" if found is None else tooltip(self._name_of(found)))
        if self.navigating:
            super().mouseMoveEvent(event)
        elif found is None:
            self.show_ground_cursor()
        else:
            self.setCursor(Qt.CursorShape.PointingHandCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        found = self._test_at(event.position())
        if found is None or event.button() == Qt.MouseButton.MiddleButton:
            super().mousePressEvent(event)
        else:
            self.chosen.emit(found)

    def paint_over(self, painter: QPainter) -> None:
        super().paint_over(painter)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        glow = QColor(theme.colour("accent"))  # a ring would read as the legend's open mark, of adjusted readings
        glow.setAlpha(70)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(glow)
        if self.zoomed:
            painter.setClipRect(self.area(), Qt.ClipOperation.IntersectClip)
        for series in self.chart.series:
            for at in np.flatnonzero(series.rows == self.lit) if series.rows is not None else ():
                painter.drawEllipse(self.to_pixels(float(series.x[at]), float(series.y[at])), 10, 10)


class PoolLegend(QWidget):
    """Markers with their names, as plain text, on as many lines as they need."""

    def __init__(self) -> None:
        super().__init__()
        self.entries: Sequence[tuple[str, int | str, Marker]] = ()
        self.lines: Mapping[int | str, Dashes] = {}
        """The styles whose entries are lines."""
        self._places: list[tuple[int, int, str]] = []
        self.setFont(theme.font(12))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def show_entries(self, entries: Sequence[tuple[str, int | str, Marker]]) -> None:
        self.entries, self._places, x, y = entries, [], 0, 0
        for name, _style, _marker in entries:
            text = self.fontMetrics().elidedText(" ".join(name.split()), Qt.TextElideMode.ElideRight, _LONGEST_NAME)
            width = self.fontMetrics().horizontalAdvance(text) + 16
            if x and x + width > self.width():
                x, y = 0, y + _LINE
            self._places.append((x, y, text))
            x += width + 12
        self.setFixedHeight(y + _LINE)
        self.setAccessibleName(_("Legend: {names}").format(names=", ".join(name for name, _style, _marker in entries)))
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.show_entries(self.entries)

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(theme.colour("muted"))
        for (_name, style, marker), (x, y, text) in zip(self.entries, self._places, strict=True):
            centre = QPointF(x + 6, y + _LINE / 2)
            if style in self.lines:
                painter.save()
                pen = _PENS.get(self.lines[style], Qt.PenStyle.SolidLine)
                painter.setPen(QPen(theme.series_colour(style), 1.6, pen, Qt.PenCapStyle.FlatCap))
                painter.drawLine(centre - QPointF(9, 0), centre + QPointF(7, 0))
                painter.restore()
            elif marker == "none":
                painter.fillRect(QRectF(x, y + 4, 12, 9), theme.colour("border"))
            else:
                theme.paint_marker(painter, centre, style, 4.0, marker != "failure")
            for way in (5, -5) if marker == "excluded" else ():
                painter.drawLine(centre - QPointF(5, way), centre + QPointF(5, way))
            painter.drawText(QRectF(x + 16, y, 400, _LINE), Qt.AlignmentFlag.AlignVCenter, text)
