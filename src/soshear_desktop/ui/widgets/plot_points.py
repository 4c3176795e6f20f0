"""A plot that knows which point the pointer is on, and rings it and the selected reading."""

import math

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QContextMenuEvent, QMouseEvent, QPainter, QPen

from soshear_desktop.charts.spec import Axis, Series
from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.core.language import _
from soshear_desktop.core.units import fixed
from soshear_desktop.frozen import frozen
from soshear_desktop.ui import theme
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.markup import markup_width, paint_markup
from soshear_desktop.ui.widgets.plot_zoom import ZoomPlot

_REACH = 9
"""Pixels within which the pointer takes a point."""
_MARKER_REACH = 7
"""Pixels within which a marker that slides is taken before any reading."""
_CURSORS = {"xy": Qt.CursorShape.SizeAllCursor, "x": Qt.CursorShape.SizeHorCursor, "y": Qt.CursorShape.SizeVerCursor}


@frozen
class _Ring:
    """Round the selected point, or round the one under the pointer with its values in `words`."""

    centre: QPointF
    style: int | str
    words: str = ""


class PointedPlot(ZoomPlot):
    """`Plot` adds what a click or a drag on that point does."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._hover: tuple[str, int] | None = None
        self._marks: list[_Ring] = []
        document.row_changed.connect(self._move_marks)

    def redraw(self) -> None:
        super().redraw()
        if self.isVisible():
            self._move_marks()

    # Finding points

    def series(self, key: str) -> Series | None:
        return next((series for series in self.chart.series if series.key == key), None)

    def _gaps(self, series: Series, points: Rows | slice, at: QPointF) -> Floats:
        """The squares of the distances in pixels."""
        return (self.pixel_x(series.x[points]) - at.x()) ** 2 + (self.pixel_y(series.y[points]) - at.y()) ** 2

    def _nearest(self, event: QMouseEvent | QContextMenuEvent) -> tuple[Series, int] | None:
        """The point that the pointer takes: a marker that slides, unless Ctrl is held, or else the nearest other."""
        at = event.position() if isinstance(event, QMouseEvent) else QPointF(event.pos())
        if self.zoomed and not self.area().contains(at):
            return None
        markers = [series for series in self.chart.series if series.grip and series.grip.along]
        others = [series for series in self.chart.series if series.grip and not series.grip.along]
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            markers = []
        return self._nearest_of(markers, at, _MARKER_REACH) or self._nearest_of(others, at, _REACH)

    def _nearest_of(self, candidates: list[Series], at: QPointF, reach: float) -> tuple[Series, int] | None:
        """On a tie the selected specimen's wins."""
        best, found = reach**2, None
        low, high = (self.to_values(at + QPointF(side * reach, 0))[0] for side in (-1, 1))
        for series in candidates:
            near = np.flatnonzero((series.x >= low) & (series.x <= high))
            if near.size:
                gaps = self._gaps(series, near, at)
                gap = float(gaps.min()) - 0.5 * (series.style == self.document.specimen_index)
                if gap < best:
                    best, found = gap, (series, int(near[gaps.argmin()]))
        return found

    def _on_track(self, track: Series, at: QPointF) -> int:
        return int(self._gaps(track, slice(None), at).argmin())

    def _pixels(self, series: Series, point: int) -> QPointF:
        return self.to_pixels(float(series.x[point]), float(series.y[point]))

    def _rounded(self, at: QPointF) -> tuple[float, float]:
        """The values at a place, with no more digits than a pixel can tell apart."""
        here, beside = self.to_values(at), self.to_values(at + QPointF(1, 1))
        x, y = (round(a, -math.floor(math.log10(abs(b - a) or 1e-12))) for a, b in zip(here, beside, strict=True))
        return x, y

    # The ring on the selected row's point, and the ring and values under the pointer

    def _move_marks(self) -> None:
        marks: list[_Ring] = []
        row, selected = self.document.row, self.document.specimen_index
        for series in self.chart.series if (row is not None or self._hover) and self.isVisible() else ():
            if row is not None and series.rows is not None and series.style == selected:
                at = int(series.rows.searchsorted(row))
                if at < series.rows.size and series.rows[at] == row:
                    marks.append(_Ring(self._pixels(series, at), series.style))
            if self._hover and series.key == self._hover[0] and (at := self._hover[1]) < series.x.size:
                words = f"{_value(self.chart.x, series.x[at])}   {_value(self.chart.y, series.y[at])}"
                marks.append(_Ring(self._pixels(series, at), series.style, words))
        if marks:
            inside = self.area() if self.zoomed else QRectF(self.rect())
            marks = [mark for mark in marks if inside.contains(mark.centre)]
        if marks != self._marks:
            for mark in (*self._marks, *marks):
                centre, words = mark.centre, mark.words
                ring = QRectF(centre.x() - 11, centre.y() - 11, 22, 22)
                self.update(
                    (ring.united(self._tag(centre, words)) if words else ring).toAlignedRect().adjusted(-2, -2, 2, 2)
                )
            self._marks = marks

    def _tag(self, centre: QPointF, words: str) -> QRectF:
        width = markup_width(words, 12) + 12
        x = max(min(centre.x() - width / 2, self.width() - width - 2), 2)
        return QRectF(x, centre.y() + (14 if centre.y() < 40 else -34), width, 20)

    def paint_over(self, painter: QPainter) -> None:
        super().paint_over(painter)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for mark in self._marks:
            centre, words = mark.centre, mark.words
            painter.setPen(QPen(theme.series_colour(mark.style), 1.6))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawEllipse(centre, 8.5, 8.5)
            if words:
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(theme.colour("text"))
                painter.drawRoundedRect(self._tag(centre, words), 4, 4)
                painter.setPen(theme.colour("surface"))
                paint_markup(painter, self._tag(centre, words), words, 0.5, 12)

    def _set_hover(self, found: tuple[Series, int] | None) -> None:
        before, self._hover = self._hover, (found[0].key, found[1]) if found else None
        if grip := found[0].grip if found else None:
            self.setCursor(_CURSORS[grip.axes])
        else:
            self.show_ground_cursor()
        if grip and grip.along and self._hover != before:
            self.document.hint(_("Drag the marker along its curve. Hold Ctrl to drag the reading under it."))
        self._move_marks()


def _value(axis: Axis, place: float) -> str:
    return f"{axis.symbol} {fixed(10 ** min(place, 300) if axis.log else place, axis.decimals)} {axis.unit}".strip()
