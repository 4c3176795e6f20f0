"""The pyqtgraph items that draw one series of a chart."""

from functools import cache

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainterPath, QPolygonF

from soshear_desktop.charts import style
from soshear_desktop.charts.scale import DENSE, thin
from soshear_desktop.charts.spec import Series
from soshear_desktop.core.arrays import Floats
from soshear_desktop.ui import theme

_LINES = {"solid": Qt.PenStyle.SolidLine, "dashed": Qt.PenStyle.DashLine, "dotted": Qt.PenStyle.DotLine}
_SIZES = {"points": 5.0, "failure": 9.5, "residual": 8.5, "excluded": 8.5, "handle": 6.0}
_WIDE_PEN_POINTS = 600
"""Past this many drawn points a wide pen is too slow to drag with."""
_FAR = 1e15


@cache
def _symbol(series_style: int | str, crossed: bool) -> QPainterPath:
    """In a box of side 1, as pyqtgraph wants it."""
    path = QPainterPath()
    path.addPolygon(QPolygonF([QPointF(x, -y) / 3 for x, y in style.outline(series_style)]))
    path.closeSubpath()
    for way in (0.5, -0.5) if crossed else ():
        path.moveTo(-0.5, -way)
        path.lineTo(0.5, way)
    return path


class SeriesItems:
    """Keeps its items between redraws, and leaves them alone while the series looks the same."""

    def __init__(self, view: pg.ViewBox) -> None:
        self._view = view
        self._items: dict[str, pg.GraphicsObject] = {}
        self._drawn: Series | None = None
        self._frame: object = None
        self._look: object = None

    def remove(self) -> None:
        for item in self._items.values():
            self._view.removeItem(item)

    def _item(self, name: str, kind: type, depth: int, wanted: bool) -> pg.GraphicsObject | None:
        if wanted and name not in self._items:
            self._items[name] = kind()
            self._items[name].setZValue(depth)
            self._view.addItem(self._items[name], ignoreBounds=True)
        elif not wanted and name in self._items:
            self._view.removeItem(self._items.pop(name))
        return self._items.get(name)

    def _same(self, series: Series) -> bool:
        old = self._drawn
        if old is None or (old.style, old.line, old.marker, old.faint) != (
            series.style,
            series.line,
            series.marker,
            series.faint,
        ):
            return False
        if series.token is not None and series.token == old.token:
            return True
        return series.low is None and np.array_equal(old.y, series.y) and np.array_equal(old.x, series.x)

    def draw(self, series: Series, buckets: int, window: tuple[float, float] | None) -> None:
        """`window` is the x range while zoomed in, so that thinning keeps the detail there."""
        frame = (buckets if series.x.size > DENSE else 0, window, theme.colours().dark)
        same, self._drawn = frame == self._frame and self._same(series), series
        if same:
            return
        self._frame = frame
        x, y = _visible(series, window)
        kept = thin(x, y, buckets)
        x, y = np.clip(x[kept], -_FAR, _FAR), np.clip(y[kept], -_FAR, _FAR)
        marker = "none" if series.marker == "points" and x.size > DENSE else series.marker
        look = (series.style, series.line, marker, series.faint, x.size > _WIDE_PEN_POINTS, theme.colours().dark)
        restyle, self._look = look != self._look, look
        ink = QColor(theme.series_colour(series.style))
        ink.setAlphaF(0.38 if series.faint else 1.0)
        if (
            band := self._item("band", pg.QtWidgets.QGraphicsPathItem, 0, series.low is not None)
        ) and series.low is not None:
            band.setPath(pg.arrayToQPath(np.r_[series.x, series.x[::-1]], np.r_[series.y, series.low[::-1]]))
            band.setPen(pg.mkPen(None))
            band.setBrush(QColor(ink.red(), ink.green(), ink.blue(), 36))
        if curve := self._item("curve", pg.PlotCurveItem, 1, series.line != "none"):
            if restyle:
                curve.setPen(pg.mkPen(ink, width=1 if x.size > _WIDE_PEN_POINTS else 1.6, style=_LINES[series.line]))
            curve.setData(x, y, antialias=True, skipFiniteCheck=True)
        if points := self._item("points", pg.ScatterPlotItem, 2 if marker == "points" else 3, marker != "none"):
            if restyle:
                _style_points(points, series, marker, ink)
            points.setData(x=x, y=y)


def _visible(series: Series, window: tuple[float, float] | None) -> tuple[Floats, Floats]:
    if window is None or series.x.size <= DENSE:
        return series.x, series.y
    inside = np.flatnonzero((series.x >= window[0]) & (series.x <= window[1]))
    part = slice(max(inside[0] - 1, 0), inside[-1] + 2) if inside.size else slice(None)
    return series.x[part], series.y[part]


def _style_points(points: pg.ScatterPlotItem, series: Series, marker: str, ink: QColor) -> None:
    surface, hollow = theme.colour("surface"), marker in ("residual", "excluded")
    points.opts["antialias"] = True
    points.setSymbol(_symbol("peak" if marker == "handle" else series.style, marker == "excluded"), update=False)
    points.setSize(_SIZES[marker] * 1.5, update=False)
    edge = pg.mkPen(ink, width=1.5) if hollow else pg.mkPen(surface, width=1) if marker == "failure" else pg.mkPen(None)
    if marker == "handle":  # a dot in a halo, unlike any point of the data
        edge = pg.mkPen(QColor(ink.red(), ink.green(), ink.blue(), 70), width=7)
    points.setPen(edge, update=False)
    points.setBrush(surface if hollow else ink, update=False)
