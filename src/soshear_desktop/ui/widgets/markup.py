"""Painting the program's labels, with their subscripts, without the cost of rich text."""

import re
from functools import lru_cache

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QStaticText

from soshear_desktop.core.symbols import runs
from soshear_desktop.ui import theme

_IN_OUR_FONT = re.compile("[ -~°±²³·×–′−α-ω]*")
"""Another letter may come from another font, and move the line that it is laid out in."""


class Run:
    """Text in one font. It is laid out once, since that takes longer than painting it."""

    def __init__(self, text: str, font: QFont, lowered: float = 0.0) -> None:
        metrics = QFontMetricsF(font)
        self._text, self._font, self._lowered = text, font, lowered
        self.width, self.height, self.ascent = metrics.horizontalAdvance(text), metrics.height(), metrics.ascent()
        self._laid_out = QStaticText(text) if _IN_OUR_FONT.fullmatch(text) else None
        if self._laid_out is not None:
            self._laid_out.setTextFormat(Qt.TextFormat.PlainText)

    def paint(self, painter: QPainter, x: float, baseline: float) -> None:
        """In the painter's pen."""
        painter.setFont(self._font)
        if self._laid_out is None:
            painter.drawText(QPointF(x, baseline + self._lowered), self._text)
        else:
            painter.drawStaticText(QPointF(x, baseline + self._lowered - self.ascent), self._laid_out)


@lru_cache(maxsize=2048)
def _pieces(markup: str, size: int, strong: bool) -> tuple[Run, ...]:
    plain, small = theme.font(size, strong), theme.font(round(size * 0.78), strong)
    return tuple(Run(text, small, size * 0.22) if lowered else Run(text, plain) for text, lowered in runs(markup))


@lru_cache(maxsize=2048)
def markup_width(markup: str, size: int = theme.TEXT_SIZE, strong: bool = False) -> float:
    """In pixels, as `paint_markup` would draw it."""
    return sum(run.width for run in _pieces(markup, size, strong))


def paint_markup(
    painter: QPainter,
    area: QRect | QRectF,
    markup: str,
    align: float,
    size: int = theme.TEXT_SIZE,
    strong: bool = False,
) -> None:
    """One line in the painter's pen. `align` is 0 for left, 0.5 for centred and 1 for right."""
    x = area.x() + max(area.width() - markup_width(markup, size, strong), 0) * align
    baseline = round(area.y() + area.height() / 2 + size * 0.33)
    for run in _pieces(markup, size, strong):
        run.paint(painter, x, baseline)
        x += run.width
