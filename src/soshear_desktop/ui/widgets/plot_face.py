"""What lies behind a plot's series: its title line with the legend, its notice, and its axes."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPen

from soshear_desktop.charts.scale import Span
from soshear_desktop.charts.spec import Axis, Dashes
from soshear_desktop.core.language import Language
from soshear_desktop.core.units import Value
from soshear_desktop.frozen import frozen
from soshear_desktop.model.marks import PlotNotice
from soshear_desktop.ui import theme
from soshear_desktop.ui.widgets.markup import markup_width, paint_markup
from soshear_desktop.ui.widgets.plot_notice import notice_width, paint_notice, paint_notice_above
from soshear_desktop.ui.widgets.short_names import telling_word

TITLE_HEIGHT = 27
_RISE = 5
"""Pixels by which the title and the legend make way for a notice under them."""
_NOTICE_GAP = 10


@frozen
class Placing:
    """Where values lie among a plot's pixels."""

    area: QRectF
    x: Span
    y: Span
    inverted: bool
    """The values of y grow downwards."""

    def pixel_x(self, x: Value) -> Value:
        return self.area.left() + (x - self.x.low) * (self.area.width() / (self.x.high - self.x.low))

    def pixel_y(self, y: Value) -> Value:
        along = (y - self.y.low) * (self.area.height() / (self.y.high - self.y.low))
        return self.area.top() + along if self.inverted else self.area.bottom() - along


@frozen
class LegendEntry:
    """A specimen's marker or a piece of a line, and its words."""

    style: int | str
    line: Dashes
    text: str


@frozen
class Face:
    """All that its painting depends on, so that a picture of it holds for as long as it stays equal."""

    size: QSize
    placing: Placing
    title: str
    x: Axis
    y: Axis
    legend: tuple[LegendEntry, ...]
    empty: str | None
    """What stands in place of the axes. None where there are series."""
    notice: PlotNotice
    taken: tuple[int, int]
    """Pixels that buttons take at the right of the title line, and of the bottom line."""
    colours: theme.Colours
    language: Language

    @property
    def title_end(self) -> int:
        """Where words above the axes must stop."""
        return self.size.width() - self.taken[0] - 4

    def paint(self, painter: QPainter) -> None:
        """Every pixel of the plot. The axes lie in the same place with a notice and without."""
        whole = QRect(0, 0, self.size.width(), self.size.height())
        painter.fillRect(whole.adjusted(0, 0, 1, 1), theme.colour("surface"))
        if self.empty is not None:
            self._paint_title(painter, ())
            painter.setFont(theme.font())
            painter.setPen(theme.colour("muted"))
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            painter.drawText(whole.adjusted(16, 20, -16, -8), flags, self.empty)
            return
        self._paint_axes(painter)
        start = 10 + markup_width(self.title, 13, True) + _NOTICE_GAP
        room = round(self.title_end - start - 6)
        legend = self._legend_within(room)
        if not self.notice.text or notice_width(self.notice) + _legend_width(legend) <= room:
            self._paint_title(painter, legend)
            paint_notice(painter, start, 6, self.notice)
        else:
            painter.translate(0, -_RISE)
            self._paint_title(painter, legend)
            painter.translate(0, _RISE)
            paint_notice_above(painter, self.placing.area, self.title_end, self.notice)

    def _paint_axes(self, painter: QPainter) -> None:
        placing, area, width = self.placing, self.placing.area, self.size.width()
        left, top, right, bottom = (round(v) for v in (area.left(), area.top(), area.right(), area.bottom()))
        painter.setPen(theme.colour("muted"))
        for value, text in placing.x.ticks():
            at = round(placing.pixel_x(value))
            painter.fillRect(at, top, 1, bottom - top, theme.colour("grid"))
            paint_markup(painter, QRect(at - 40, bottom + 3, 81, 14), text, 0.5, 11)
        for value, text in placing.y.ticks():
            at = round(placing.pixel_y(value))
            painter.fillRect(left, at, right - left, 1, theme.colour("disabled" if value == 0 else "grid"))
            paint_markup(painter, QRect(0, at - 7, left - 6, 14), text, 1, 11)
        painter.fillRect(left, top, 1, bottom - top + 1, theme.colour("disabled"))
        painter.fillRect(left, bottom, right - left, 1, theme.colour("disabled"))
        end = width - self.taken[1] - 6
        words = _fitting(self.x, end - 6)
        start = min((left + right - markup_width(words, 12)) / 2, end - markup_width(words, 12))
        paint_markup(painter, QRect(round(start), bottom + 18, width, 16), words, 0, 12)
        painter.save()
        painter.translate(3, bottom)
        painter.rotate(-90)
        paint_markup(painter, QRect(0, 0, bottom - top, 16), _fitting(self.y, bottom - top), 0.5, 12)
        painter.restore()

    def _legend_within(self, room: float) -> Sequence[LegendEntry]:
        """In full where there is room, then by number alone, then not at all: the tabs show the same markers."""
        entries: Sequence[LegendEntry] = self.legend
        if _legend_width(entries) > room:
            entries = _shortened(entries)
        if _legend_width(entries) > room:
            entries = list({entry.style: entry for entry in entries if isinstance(entry.style, int)}.values())
        return entries if _legend_width(entries) <= room else ()

    def _paint_title(self, painter: QPainter, entries: Sequence[LegendEntry]) -> None:
        painter.setPen(theme.colour("text"))
        paint_markup(painter, QRect(10, 3, self.size.width() - 20, 20), self.title, 0, 13, True)
        x = self.title_end - _legend_width(entries)
        for entry in entries:
            if isinstance(entry.style, int):
                theme.paint_marker(painter, QPointF(x + 5, 13.5), entry.style, 3.4)
            else:
                dash = Qt.PenStyle.SolidLine if entry.line == "solid" else Qt.PenStyle.DotLine
                painter.setPen(QPen(theme.series_colour(entry.style), 2, dash))
                painter.drawLine(QPointF(x, 14), QPointF(x + 9, 14))
            painter.setPen(theme.colour("muted"))
            paint_markup(painter, QRectF(x + 12, 3, 400, 20), entry.text, 0, 11)
            x += _legend_width([entry])


def _shortened(entries: Sequence[LegendEntry]) -> list[LegendEntry]:
    lines = [entry.text for entry in entries if not isinstance(entry.style, int)]
    return [
        replace(entry, text=str(entry.style + 1) if isinstance(entry.style, int) else telling_word(entry.text, lines))
        for entry in entries
    ]


def _legend_width(entries: Sequence[LegendEntry]) -> float:
    return sum(markup_width(entry.text, 11) + 20 for entry in entries)


def _fitting(axis: Axis, room: float) -> str:
    """The axis's label, without its words where they do not fit, and then without its formula."""
    names = (axis.symbol or axis.title, axis.symbol.partition(" = ")[0] or axis.title)
    brief, briefest = (" ".join(filter(None, (name, axis.unit and f"({axis.unit})"))) for name in names)
    return next((text for text in (axis.label, brief) if markup_width(text, 12) <= room), briefest)
