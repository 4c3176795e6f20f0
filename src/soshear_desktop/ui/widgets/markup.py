"""Painting the program's labels, with their subscripts, without the cost of rich text."""

from functools import lru_cache

from PySide6.QtCore import QPointF, QRect, QRectF
from PySide6.QtGui import QFont, QFontMetricsF, QPainter

from soshear_desktop.core.symbols import runs
from soshear_desktop.ui import theme


@lru_cache(maxsize=2048)
def _pieces(markup: str, size: int, strong: bool) -> tuple[tuple[str, QFont, float, float], ...]:
    """Each run with its font, its width and how far it is lowered."""
    pieces = []
    for text, lowered in runs(markup):
        font = theme.font(round(size * 0.78) if lowered else size, strong)
        pieces.append((text, font, QFontMetricsF(font).horizontalAdvance(text), size * 0.22 if lowered else 0.0))
    return tuple(pieces)


@lru_cache(maxsize=2048)
def markup_width(markup: str, size: int = theme.TEXT_SIZE, strong: bool = False) -> float:
    """In pixels, as `paint_markup` would draw it."""
    return sum(width for _, _, width, _ in _pieces(markup, size, strong))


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
    for text, font, width, lowered in _pieces(markup, size, strong):
        painter.setFont(font)
        painter.drawText(QPointF(x, baseline + lowered), text)
        x += width
