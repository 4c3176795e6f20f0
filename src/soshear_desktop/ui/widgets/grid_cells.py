"""The painting of a Grid's cells."""

import re
from collections.abc import Iterator
from functools import lru_cache

from PySide6.QtCore import QLineF, QRect, Qt
from PySide6.QtGui import QFontMetrics, QFontMetricsF, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QTableView

from soshear_desktop.ui import prompts, theme
from soshear_desktop.ui.widgets.basics import make_opaque, paint_changed_corner
from soshear_desktop.ui.widgets.markup import Run
from soshear_desktop.ui.widgets.sheet import Cell

NOWHERE = (-1, -1)
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_NUMBER = re.compile(r"[\W\deE]+")
"""Words may have been typed where a number belongs."""
_SMALLEST_TEXT, _ICON_ROOM = 8, 11


class CellView(QTableView):
    """It paints its cells itself. Qt would call the model, the style sheet and a delegate several times for each."""

    def __init__(self) -> None:
        super().__init__()
        self.lit_row = -1
        self.cursor_at = NOWHERE
        self.shows_selection = False
        make_opaque(self.viewport())

    def cell(self, row: int, column: int) -> Cell:
        raise NotImplementedError

    def rows_in(self, part: QRect) -> Iterator[tuple[int, int]]:
        """Each row that reaches into a part of the view, with its top."""
        if (first := self.rowAt(part.top())) >= 0:
            tops = range(self.rowViewportPosition(first), part.bottom() + 1, theme.ROW_HEIGHT)
            yield from zip(range(first, self.model().rowCount()), tops, strict=False)

    def selected_blocks(self) -> list[tuple[range, range]]:
        """The rows and columns of each."""
        selection = self.selectionModel().selection()
        blocks = map(selection.at, range(selection.count()))
        return [(range(each.top(), each.bottom() + 1), range(each.left(), each.right() + 1)) for each in blocks]

    def paintEvent(self, event: QPaintEvent) -> None:
        wanted, part, height = event.region(), event.rect(), theme.ROW_HEIGHT
        blocks = self.selected_blocks() if self.shows_selection else []
        columns = [(self.columnViewportPosition(at), self.columnWidth(at)) for at in range(self.model().columnCount())]
        lines = list[QLineF]()
        with QPainter(self.viewport()) as painter:
            painter.fillRect(part, theme.colour("surface"))
            for row, top in self.rows_in(part):
                for column, (left, width) in enumerate(columns):
                    if wanted.intersects(QRect(left, top, width, height)):
                        lit = row == self.lit_row or any(row in down and column in across for down, across in blocks)
                        area = QRect(left, top, width - 1, height - 1)
                        _paint_cell(painter, area, self.cell(row, column), lit, (row, column) == self.cursor_at)
                        right, bottom = left + width - 0.5, top + height - 0.5
                        lines += (QLineF(left + 0.5, bottom, right, bottom), QLineF(right, top + 0.5, right, bottom))
            painter.setPen(theme.colour("grid"))
            painter.drawLines(lines)


@lru_cache(maxsize=1024)
def _advance(letter: str) -> int:
    return QFontMetrics(theme.font(theme.TEXT_SIZE, True)).horizontalAdvance(letter) + 1


def _fits(text: str, strong: bool, width: int, size: int = theme.TEXT_SIZE) -> bool:
    """Measuring takes as long as painting, and most texts plainly fit."""
    if text.isascii() and sum(map(_advance, text)) <= width:
        return True
    return QFontMetricsF(theme.font(size, strong)).horizontalAdvance(text) <= width


@lru_cache(maxsize=2048)
def _number(text: str, strong: bool) -> Run:
    """Most of those in a row that is painted again are old."""
    return Run(text, theme.font(theme.TEXT_SIZE, strong))


def _paint_text(painter: QPainter, inner: QRect, cell: Cell) -> None:
    """Words may end in an ellipsis. A cut number would read as another, so it shrinks, and at last shows as ###."""
    text, size = cell.text.replace("\n", " "), theme.TEXT_SIZE
    room = inner.adjusted(-3, 0, 0, 0) if cell.numeric else inner.adjusted(0, 0, 3, 0)
    if cell.numeric and text.isascii() and (run := _number(text, cell.strong)).width <= room.width():
        run.paint(painter, room.right() + 1 - run.width, room.y() + (room.height() - run.height) / 2 + run.ascent)
        return
    if not _fits(text, cell.strong, room.width()):
        if cell.numeric and _NUMBER.fullmatch(text):
            room.adjust(-1, 0, 3, 0)
            sizes = range(size, _SMALLEST_TEXT - 1, -1)
            size = next((each for each in sizes if _fits(text, cell.strong, room.width(), each)), 0)
            text, size = (text, size) if size else ("###", _SMALLEST_TEXT + 2)
        else:
            metrics = QFontMetrics(theme.font(size, cell.strong))
            text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room.width())
    painter.setFont(theme.font(size, cell.strong))
    painter.drawText(room, _RIGHT if cell.numeric else _LEFT, text)


def _paint_cell(painter: QPainter, area: QRect, cell: Cell, lit: bool, has_cursor: bool) -> None:
    if cell.level:
        ground = f"{cell.level.value}_ground"
    elif lit:
        ground = "selection"
    else:
        ground = "surface" if cell.editable else "computed"
    painter.fillRect(area, theme.colour(ground))
    inner = area.adjusted(5, 0, -5, 0)
    if cell.level:
        name, ink = prompts.icon_name(cell.level, cell.awaited), cell.level.value
        is_number = cell.numeric and _NUMBER.fullmatch(cell.text)
        if not is_number or _fits(cell.text, cell.strong, inner.width() + 3 - _ICON_ROOM):
            theme.paint_icon(painter, QRect(area.x() + 2, area.center().y() - 6, 13, 13), name, ink)
            inner.setLeft(inner.left() + _ICON_ROOM)
        elif _fits(cell.text, cell.strong, inner.width() - 2):  # a longer number leaves only the colour
            theme.paint_icon(painter, QRect(area.x(), area.y() - 1, 9, 9), name, ink)
    if cell.choices:
        theme.paint_icon(painter, QRect(area.right() - 14, area.center().y() - 6, 14, 14), "chevron-down", "disabled")
        inner.setRight(inner.right() - 9)
    if cell.checked is not None:
        box = QRect(area.center().x() - 8, area.center().y() - 8, 18, 18)
        theme.paint_icon(
            painter, box, *(("checkbox-marked", "accent") if cell.checked else ("checkbox-blank-outline", "muted"))
        )
    elif cell.text:
        ink = "text" if (cell.editable and not cell.derived) or cell.strong else "muted"
        painter.setPen(theme.colour("unusual" if cell.changed else ink))
        _paint_text(painter, inner, cell)
    if cell.changed:
        paint_changed_corner(painter, area)
    if has_cursor:
        painter.setPen(QPen(theme.colour("accent"), 2, j=Qt.PenJoinStyle.MiterJoin))
        painter.drawRect(area.adjusted(1, 1, -1, -1))
