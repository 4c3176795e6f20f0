"""The words on a plot that say that its readings are not as measured. They stand clear of the curves."""

from functools import lru_cache

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QFontMetrics, QPainter

from soshear_desktop.model.marks import PlotNotice
from soshear_desktop.ui import theme

_INKS = {"generated": "missing", "adjusted": "unusual", "measured": "muted"}
_FLAGS = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop | Qt.TextFlag.TextWordWrap


@lru_cache(maxsize=32)
def notice_height(notice: PlotNotice, width: int) -> int:
    """In pixels, wrapped to this width."""
    if not notice.text:
        return 0
    return QFontMetrics(theme.font(11, True)).boundingRect(QRect(0, 0, width, 0), _FLAGS, notice.text).height() + 2


def paint_notice(painter: QPainter, room: QRect, notice: PlotNotice) -> None:
    """From the top left of `room`."""
    if notice.text:
        painter.setFont(theme.font(11, True))
        painter.setPen(theme.colour(_INKS[notice.provenance]))
        painter.drawText(room, _FLAGS, notice.text)
