"""The words on a plot that say that its readings are not as measured. They take no room from the curves."""

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QFontMetrics, QPainter

from soshear_desktop.model.marks import PlotNotice
from soshear_desktop.ui import theme
from soshear_desktop.ui.widgets.markup import markup_width, paint_markup

_INKS = {"generated": "missing", "adjusted": "unusual", "measured": "muted"}
_FLAGS = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop | Qt.TextFlag.TextWordWrap
_SIZE, _LINE, _MARGIN = 11, 14, 10


def notice_width(notice: PlotNotice) -> float:
    """Of its whole text, in one line."""
    return markup_width(notice.text, _SIZE, True)


def paint_notice(painter: QPainter, left: float, top: float, notice: PlotNotice, brief: bool = False) -> None:
    """In one line."""
    painter.setPen(theme.colour(_INKS[notice.provenance]))
    paint_markup(painter, QRectF(left, top, 0, _LINE), (brief and notice.brief) or notice.text, 0, _SIZE, True)


def fits_above(notice: PlotNotice, end: float) -> bool:
    """Whether all its text has room in a line that must stop at `end`."""
    return not notice.text or _MARGIN + notice_width(notice) <= end


def paint_notice_above(painter: QPainter, area: QRectF, end: float, notice: PlotNotice) -> None:
    """Just above the axes' `area`, or just inside it where buttons leave no room there even for the brief words."""
    brief = not fits_above(notice, end)
    width = markup_width((brief and notice.brief) or notice.text, _SIZE, True)
    if _MARGIN + width <= end:
        paint_notice(painter, min(area.left(), end - width), area.top() - _LINE, notice, brief)
    else:
        paint_notice(painter, max(min(area.left() + 4, area.right() + _MARGIN - width), 0), area.top(), notice, brief)


def caption_height(notice: PlotNotice, width: int) -> int:
    """Of the whole text, wrapped under a picture of this width."""
    room = QRect(0, 0, width - 2 * _MARGIN, 0)
    return QFontMetrics(theme.font(_SIZE, True)).boundingRect(room, _FLAGS, notice.text).height() + 4


def paint_caption(painter: QPainter, room: QRect, notice: PlotNotice) -> None:
    """The whole text, wrapped."""
    painter.fillRect(room, theme.colour("surface"))
    painter.setFont(theme.font(_SIZE, True))
    painter.setPen(theme.colour(_INKS[notice.provenance]))
    painter.drawText(room.adjusted(_MARGIN, 0, -_MARGIN, 0), _FLAGS, notice.text)
