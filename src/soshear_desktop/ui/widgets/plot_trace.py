"""One series among the pixels of a plot: its band, line and markers, and where it differs from an earlier one."""

from functools import cache

import numpy as np
from PySide6.QtCore import QByteArray, QDataStream, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPixmap, QPolygonF

from soshear_desktop.charts.scale import DENSE, thin
from soshear_desktop.charts.spec import Series
from soshear_desktop.charts.zoom import in_view
from soshear_desktop.core.arrays import Floats
from soshear_desktop.ui import theme
from soshear_desktop.ui.widgets.plot_face import Placing

_LINES = {"solid": Qt.PenStyle.SolidLine, "dashed": Qt.PenStyle.DashLine, "dotted": Qt.PenStyle.DotLine}
_SIZES = {"points": 5.0, "failure": 9.5, "residual": 8.5, "excluded": 8.5, "handle": 6.0}
_WIDE_PEN_POINTS = 600
"""Past this many drawn points a wide pen is too slow to drag with."""
_LONG_PIECE = 6
"""Pixels. Painting the pieces of a line one by one is several times as quick, and their overlaps show only if short."""
_LONGEST_IN_PIECES = 10_000
"""Pixels. A line that runs far out of a zoomed plot is left to Qt to cut short."""
_QUICK_POINTS = 30
"""So many are stroked in about the time that a picture of them is copied."""
_FEW_POINTS = 4
_FAR = 1e15
_FAINT = 0.38
_STAMP = 21
_STAMP_REACH, _POINT_REACH = _STAMP // 2 + 2, 6
"""Pixels from a point within which all its ink lies: under a large marker, and under a small one or none."""


@cache
def _stamp(series_style: int | str, marker: str, faint: bool, dark: bool, ratio: float) -> QPixmap:
    """One marker's picture, which is far quicker to stamp than to draw."""
    stamp = QPixmap(round(_STAMP * ratio), round(_STAMP * ratio))
    stamp.setDevicePixelRatio(ratio)
    stamp.fill(Qt.GlobalColor.transparent)
    ink, surface, radius = theme.series_colour(series_style), theme.colour("surface"), _SIZES[marker] / 2
    hollow = marker in ("residual", "excluded")
    edges = {"failure": QPen(surface, 1), "handle": QPen(QColor(ink.red(), ink.green(), ink.blue(), 70), 7)}
    painter = QPainter(stamp)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setOpacity(_FAINT if faint else 1.0)
    painter.translate(_STAMP / 2, _STAMP / 2)
    painter.setPen(QPen(ink, 1.5) if hollow else edges.get(marker, Qt.PenStyle.NoPen))
    painter.setBrush(surface if hollow else ink)
    painter.drawPolygon(theme.outline("peak" if marker == "handle" else series_style, radius))  # a dot in a halo
    for way in (1.5, -1.5) if marker == "excluded" else ():
        painter.drawLine(QPointF(-1.5, -way) * radius, QPointF(1.5, way) * radius)
    painter.end()
    return stamp


@cache
def _pen(series_style: int | str, line: str, faint: bool, wide: bool, dark: bool) -> QPen:
    ink = QColor(theme.series_colour(series_style))
    ink.setAlphaF(_FAINT if faint else 1.0)
    pen = QPen(ink, 1.6 if wide else 1, _LINES[line])
    pen.setCosmetic(True)
    return pen


def _polygon(x: Floats, y: Floats) -> QPolygonF:
    """Read from bytes, since making a QPointF for each point takes longer than painting it."""
    if x.size <= _FEW_POINTS:
        return QPolygonF(list(map(QPointF, x.tolist(), y.tolist())))
    points, polygon = np.empty((x.size, 2), ">f8"), QPolygonF()
    points[:, 0], points[:, 1] = x, y
    QDataStream(QByteArray(x.size.to_bytes(4, "big") + points.tobytes())) >> polygon
    return polygon


def _inked(polygon: QPolygonF, reach: int) -> QRectF:
    return QRectF() if polygon.isEmpty() else polygon.boundingRect().adjusted(-reach, -reach, reach, reach)


def _worth_drawing(series: Series, buckets: int, window: tuple[float, float] | None) -> tuple[Floats, Floats]:
    x, y = series.x, series.y
    if x.size > DENSE:
        if window:
            part = in_view(x, *window)
            x, y = x[part], y[part]
        kept = thin(x, y, buckets, None if window else series.x_ends)
        x, y = x[kept], y[kept]
    return np.minimum(np.maximum(x, -_FAR), _FAR), np.minimum(np.maximum(y, -_FAR), _FAR)


def _moving_on(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """Without the points that lie in the same pixel as the one before. A stress path dwells long near its end."""
    across, down, kept = np.floor(x), np.floor(y), np.ones(x.size, bool)
    kept[1:-1] = (across[1:-1] != across[:-2]) | (down[1:-1] != down[:-2])
    return x[kept], y[kept]


class Trace:
    """It never changes. Painting skips what lies outside the `part` of the plot that is wanted."""

    def __init__(self, series: Series, placing: Placing, zoomed: bool, earlier: "Trace | None") -> None:
        """While `zoomed`, thinning keeps the detail of what is in view. `earlier` may spare it the thinning."""
        self.series = series
        self._thinning = (max(int(placing.area.width()) // 2, 50), (placing.x.low, placing.x.high) if zoomed else None)
        same = earlier if earlier and earlier.series is series and earlier._thinning == self._thinning else None
        self.values: tuple[Floats, Floats] = same.values if same else _worth_drawing(series, *self._thinning)
        """The x and y that are drawn."""
        x, y = placing.pixel_x(self.values[0]), placing.pixel_y(self.values[1])
        self.marker = "none" if series.marker == "points" and x.size > DENSE else series.marker
        self._wide = x.size <= _WIDE_PEN_POINTS
        self._x, self._y = _moving_on(x, y) if x.size > DENSE and self.marker == "none" else (x, y)
        self._points, self._band = _polygon(self._x, self._y), QPolygonF()
        self._reach = _STAMP_REACH if self.marker not in ("none", "points") else _POINT_REACH
        self.box = _inked(self._points, self._reach)
        """Round all its ink."""
        if series.low is not None:
            x, y = np.r_[series.x, series.x[::-1]], np.r_[series.y, series.low[::-1]]
            self._band = _polygon(placing.pixel_x(x), placing.pixel_y(y))
            self.box |= _inked(self._band, self._reach)
        roomy = _LONG_PIECE * self._x.size < self.box.width() + self.box.height() < _LONGEST_IN_PIECES
        self._in_pieces = roomy and series.line == "solid" and not series.faint
        self._picture: QPixmap | None = None
        self._stroked = False
        self._look = (series.style, series.line, series.faint, self.marker, self._wide, self._in_pieces, self._band)

    def differs_from(self, old: "Trace") -> QRectF:
        """Round all the ink that is not as in `old`, under the same placing. Null if there is none."""
        if self._look != old._look:
            return self.box | old.box
        if self._points == old._points:
            return QRectF()
        count = min(self._x.size, old._x.size)
        if count <= 2:
            return self.box | old.box
        head = max(self._first_unlike(old, slice(count)) - 1, 0)
        tail = max(self._first_unlike(old, slice(-1, -count - 1, -1)) - 1, 0)
        if self.series.line in ("dashed", "dotted"):  # all the later dashes move
            tail = 0
        tail = min(tail, max(count - head - 2, 0))
        own, other = (_polygon(*(v[head : v.size - tail] for v in (each._x, each._y))) for each in (self, old))
        return _inked(own, self._reach) | _inked(other, self._reach)

    def _first_unlike(self, old: "Trace", points: slice) -> int:
        unlike = (self._x[points] != old._x[points]) | (self._y[points] != old._y[points])
        return int(unlike.argmax()) if unlike.any() else unlike.size

    def _reaching(self, part: QRectF) -> range:
        """The points from the first to the last piece of line that comes near `part`."""
        if not part.intersects(self.box):
            return range(0)
        if self._x.size <= 2 or part.contains(self.box) or self._picture is not None:
            return range(self._x.size)
        x, y, near = self._x, self._y, part.adjusted(-_POINT_REACH, -_POINT_REACH, _POINT_REACH, _POINT_REACH)
        beyond = np.array([x < near.left(), x > near.right(), y < near.top(), y > near.bottom()])
        (pieces,) = (~np.logical_or.reduce(beyond[:, :-1] & beyond[:, 1:])).nonzero()
        return range(pieces[0], pieces[-1] + 2) if pieces.size else range(0)

    def paint_band(self, painter: QPainter) -> None:
        if self.series.low is not None:
            ink = theme.series_colour(self.series.style)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(ink.red(), ink.green(), ink.blue(), 36))
            painter.drawPolygon(self._band)

    def paint_line(self, painter: QPainter, part: QRectF) -> None:
        if self.series.line == "none" or len(points := self._reaching(part)) < 2:
            return
        if self._stroked and len(points) > _QUICK_POINTS:
            self._paint_picture(painter)
        else:
            self._stroke(painter, points)
        self._stroked = True

    def paint_magnified_line(self, painter: QPainter) -> None:
        """Its width and dashes grow with the pixel ratio, which those of the quicker pen for the screen do not."""
        if (series := self.series).line != "none":
            pen = QPen(_pen(series.style, series.line, series.faint, self._wide, theme.colours().dark))
            pen.setCosmetic(False)
            painter.setPen(pen)
            painter.drawPolyline(self._points)

    def _paint_picture(self, painter: QPainter) -> None:
        """For a long line that is painted again, as it is at each edit when an envelope moves beside it."""
        device = painter.device()
        ratio = device.devicePixelRatio()
        box = QRectF(self.box.topLeft() * ratio, self.box.size() * ratio)
        pixels = box.intersected(QRectF(0, 0, device.width(), device.height())).toAlignedRect()
        corner = QPointF(pixels.topLeft()) / ratio
        if self._picture is None or self._picture.devicePixelRatio() != ratio:
            self._picture = QPixmap(pixels.size())
            self._picture.setDevicePixelRatio(ratio)
            self._picture.fill(Qt.GlobalColor.transparent)
            with QPainter(self._picture) as own:
                own.setRenderHint(QPainter.RenderHint.Antialiasing)
                own.translate(-corner)
                self._stroke(own, range(self._x.size))
        painter.drawPixmap(corner, self._picture)

    def _stroke(self, painter: QPainter, points: range) -> None:
        series = self.series
        pen, start = _pen(series.style, series.line, series.faint, self._wide, theme.colours().dark), points.start
        if start and series.line != "solid":  # dashes count from the first point
            start = start if self._wide else 0  # a thin pen is quick, and counts in a way of its own
            skipped = np.hypot(np.diff(self._x[: start + 1]), np.diff(self._y[: start + 1])).sum()
            pen = QPen(pen)
            pen.setDashOffset(skipped * painter.device().devicePixelRatio() / pen.widthF() % sum(pen.dashPattern()))
        painter.setPen(pen)
        if self._in_pieces:
            x, y = self._x[start : points.stop].tolist(), self._y[start : points.stop].tolist()
            painter.drawLines(list(map(QLineF, x, y, x[1:], y[1:])))
        else:
            painter.drawPolyline(self._points.mid(start, points.stop - start))

    def paint_markers(self, painter: QPainter, part: QRectF) -> None:
        if self.marker == "none" or not part.intersects(self.box):
            return
        series, ratio = self.series, painter.device().devicePixelRatio()
        stamp = _stamp(series.style, self.marker, series.faint, theme.colours().dark, ratio)
        near = part.adjusted(-self._reach, -self._reach, self._reach, self._reach)
        left, top, right, bottom = near.left(), near.top(), near.right(), near.bottom()
        for x, y in zip(self._x.tolist(), self._y.tolist(), strict=True):
            if left < x < right and top < y < bottom:
                painter.drawPixmap(QPointF(x - _STAMP / 2, y - _STAMP / 2), stamp)
