"""The headers of a Grid, its size, and the widths of its columns."""

from PySide6.QtCore import QSize
from PySide6.QtGui import (
    QResizeEvent,
)
from PySide6.QtWidgets import QAbstractItemView

from soshear_desktop.ui import theme
from soshear_desktop.ui.widgets.basics import make_opaque
from soshear_desktop.ui.widgets.grid_cells import CellView
from soshear_desktop.ui.widgets.grid_parts import ColumnHeader, RowHeader, SheetModel
from soshear_desktop.ui.widgets.markup import markup_width
from soshear_desktop.ui.widgets.sheet import Cell, Sheet


class ColumnView(CellView):
    """Its columns share the spare room, except those that the user has dragged to a width."""

    def __init__(self) -> None:
        super().__init__()
        self._quiet = False
        """What changes now is the program's doing, and not the user's."""
        self._widths: dict[int, int] = {}
        self._least: list[int] = []
        self._model = SheetModel(self)
        self._columns, self._labels = ColumnHeader(self._model), RowHeader(self, self._model)
        self.setHorizontalHeader(self._columns)
        self.setVerticalHeader(self._labels)
        self.setModel(self._model)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        make_opaque(self._columns.viewport(), self._labels.viewport())
        self._columns.sectionResized.connect(self._column_dragged)

    @property
    def sheet(self) -> Sheet:
        return self._model.sheet

    def cell(self, row: int, column: int) -> Cell:
        return self._model.cell(row, column)

    def visible_rows(self) -> range:
        first, last = max(self.rowAt(0), 0), self.rowAt(self.viewport().height() - 1)
        return range(first, self.sheet.rows if last < 0 else last + 1)[:200]

    def sizeHint(self) -> QSize:
        return QSize(200, self._columns.sizeHint().height() + theme.ROW_HEIGHT * min(self.sheet.rows, 12) + 1)

    def minimumSizeHint(self) -> QSize:
        return QSize(120, 60)

    def columns_width(self) -> int:
        """Of the labels and the columns, each at its least."""
        return self.sheet.label_width + sum(self._least)

    def least_width(self) -> int:
        """The width in which every column shows."""
        return self.columns_width() + (11 if self.verticalScrollBar().isVisible() else 0)

    def _fit_columns(self) -> None:
        headers, quiet, self._quiet = self.sheet.headers, self._quiet, True
        self._least = [
            max(h.width, round(max(markup_width(h.title, 12, True), markup_width(h.unit, 11))) + 7) for h in headers
        ]
        least = [self._widths.get(i) or width for i, width in enumerate(self._least)]
        shares = [0 if i in self._widths else h.stretch for i, h in enumerate(headers)]
        spare = max(self.viewport().width() - sum(least), 0)
        for index, width in enumerate(least):
            extra = spare * shares[index] // max(sum(shares[index:]), 1)
            spare -= extra
            self.setColumnWidth(index, width + extra)
        self._quiet = quiet

    def _column_dragged(self, column: int, old: int, new: int) -> None:
        if not self._quiet:
            self._widths[column] = new

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()
