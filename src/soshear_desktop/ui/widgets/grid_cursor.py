"""The cursor of a Grid: where keys take it, and how it keeps its place when the sheet changes."""

from PySide6.QtCore import QEvent, QItemSelectionModel, QModelIndex, Qt, Signal
from PySide6.QtGui import (
    QFocusEvent,
    QKeyEvent,
)
from PySide6.QtWidgets import QAbstractItemDelegate, QAbstractItemView, QWidget

from soshear_desktop.analysis.findings import Finding, Level
from soshear_desktop.ui import theme
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.fields import ENTER_KEYS
from soshear_desktop.ui.widgets.grid_cells import NOWHERE
from soshear_desktop.ui.widgets.grid_columns import ColumnView
from soshear_desktop.ui.widgets.grid_parts import Index
from soshear_desktop.ui.widgets.sheet import Sheet
from soshear_desktop.ui.widgets.untaken import Untaken

STEPS = {Qt.Key.Key_Up: (-1, 0), Qt.Key.Key_Down: (1, 0), Qt.Key.Key_Left: (0, -1), Qt.Key.Key_Right: (0, 1)}


class CursorView(ColumnView):
    """Tab goes to the next typed cell, and Enter down, back to where the Tabs began."""

    row_chosen = Signal(int)
    """The user moved to another row."""

    def __init__(self, document: Document, fitted: bool) -> None:
        super().__init__()
        self.document, self._fitted = document, fitted
        self._tab_start: int | None = None
        self._untaken, self._ended = Untaken(document), False
        """A fitted grid has ended after Enter in its last row, so that the next key types over nothing."""
        self.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)

    def place(self) -> tuple[int, int]:
        return self.currentIndex().row(), self.currentIndex().column()

    def block(self) -> tuple[range, range]:
        """The selected rows and columns."""
        spans = [(rows.start, rows.stop - 1, across.start, across.stop - 1) for rows, across in self.selected_blocks()]
        row, column = (max(value, 0) for value in self.place())
        tops, bottoms, lefts, rights = zip(*spans or [(row, row, column, column)], strict=True)
        return range(min(tops), min(max(bottoms) + 1, self.sheet.rows)), range(min(lefts), max(rights) + 1)

    def show_sheet(self, sheet: Sheet) -> None:
        old, self._quiet = self.sheet, True
        if sheet.key != old.key or not self.currentIndex().isValid():
            self._replace(sheet)
        elif list(sheet.headers) != list(old.headers):
            self._change_columns(sheet)
        else:
            self._change_cells(sheet)
        if sheet.label_width != old.label_width:
            self.updateGeometries()
        if self._fitted:
            self.setFixedHeight(self.sizeHint().height())
        self._quiet = False

    def _replace(self, sheet: Sheet) -> None:
        if len(sheet.headers) != len(self.sheet.headers):
            self._widths = {}
        self._model.reset(sheet)
        self._tab_start, self.lit_row = None, -1
        self.updateGeometries()
        self._fit_columns()
        if sheet.rows and sheet.headers:
            self.go_to(0, next(iter(self._typed_columns(0)), 0))
            self.verticalScrollBar().setValue(0)

    def _change_cells(self, sheet: Sheet) -> None:
        old, seen, shown = self.sheet, self._model.seen, self.visible_rows()
        same = sheet.unchanged_rows(old, shown)
        self._model.swap(sheet)
        for (row, column), cell in seen.items():
            if row in same:
                self._model.seen[row, column] = cell
            elif row in shown and self.cell(row, column) != cell:
                self.update(self._model.index(row, column))
        if any(sheet.row_label(row) != old.row_label(row) for row in shown if row < sheet.rows and row not in same):
            self._labels.viewport().update()

    def _change_columns(self, sheet: Sheet) -> None:
        """The model is not reset, since that would close the editor and throw the focus out of the table."""
        places = {key: column for column, key in enumerate(sheet.column_keys())}
        moved = {column: places[key] for column, key in enumerate(self.sheet.column_keys()) if key in places}
        self._widths = {moved[column]: width for column, width in self._widths.items() if column in moved}
        self._tab_start = None if self._tab_start is None else moved.get(self._tab_start)
        self._model.swap(sheet)
        self.updateGeometries()
        self._fit_columns()
        self._show_cursor(self.shows_selection)
        for part in (self, self._columns, self._labels):
            part.viewport().update()

    def go_to(self, row: int, column: int) -> None:
        index = self._model.index(row, column)
        if index.isValid():
            self._ended = False
            self.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)
            self.scrollTo(index)

    def go_to_gap(self) -> bool:
        """Go to the first cell of the top row that must still be typed, if there is one."""
        cells = {column: self.cell(0, column) for column in self._typed_columns(0)}
        gaps = [column for column, cell in cells.items() if cell.awaited or cell.level is Level.MISSING]
        if gaps:
            self._tab_start = None
            self.go_to(0, gaps[0])
        return bool(gaps)

    def light_row(self, row: int | None, follow: bool = True) -> None:
        """Show which row is selected elsewhere. With `follow` the cursor goes there when that changes."""
        row = -1 if row is None else row
        if follow and row >= 0 and row not in (self.lit_row, self.place()[0]):
            quiet, self._quiet = self._quiet, True
            self.go_to(row, max(self.place()[1], 0))
            self._quiet = quiet
        if row != self.lit_row:
            self._repaint_rows(self.lit_row, row)
            self.lit_row = row

    def _repaint_rows(self, *rows: int) -> None:
        for row in rows:
            if row >= 0:
                for part in (self.viewport(), self._labels.viewport()):
                    part.update(0, self.rowViewportPosition(row), part.width(), theme.ROW_HEIGHT)

    def reveal(self, finding: Finding) -> bool:
        place = self.sheet.locate(finding)
        if place is not None:
            self.setFocus()
            self.go_to(*place)
        return place is not None

    def _show_cursor(self, focused: bool) -> None:
        before, self.cursor_at = self.cursor_at, self.place() if focused else NOWHERE
        if focused != self.shows_selection:
            self.shows_selection = focused
            self.viewport().update()
        self._repaint_rows(before[0], self.cursor_at[0])
        if focused and not self._quiet:
            self._untaken.finish()
            cell = self.cell(*self.cursor_at)
            self.document.hint(cell.help, cell.level)

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        self._show_cursor(self.hasFocus() or self.state() == QAbstractItemView.State.EditingState)
        if not self._quiet and current.isValid() and current.row() != self.lit_row:
            self.row_chosen.emit(current.row())

    def focusInEvent(self, event: QFocusEvent) -> None:
        # Qt repaints every cell when the focus comes or goes, which is needless between a cell's editor and the grid.
        returning = event.reason() == Qt.FocusReason.OtherFocusReason and self.shows_selection
        if not returning:
            super().focusInEvent(event)
            self._show_cursor(True)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        if self.indexWidget(self.currentIndex()) is not None:
            return
        super().focusOutEvent(event)
        if event.reason() not in (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason):
            self._show_cursor(False)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)
        if not self.hasFocus():
            self._show_cursor(False)

    def _typed_columns(self, row: int) -> list[int]:
        return [column for column in range(len(self.sheet.headers)) if self.cell(row, column).editable]

    def _tab(self, way: int) -> bool:
        """Go to the next typed cell, or the one before. False at the end of the table."""
        row, column = self.place()
        for at in range(max(row, 0), self.sheet.rows if way > 0 else -1, way)[:50]:
            ahead = [c for c in self._typed_columns(at)[::way] if at != row or (c - column) * way > 0]
            if ahead:
                start = column if self._tab_start is None else self._tab_start
                self._tab_start = start if at == row and way > 0 else None
                self.go_to(at, ahead[0])
                return True
        return False

    def _move_by(self, event: QKeyEvent) -> None:
        (row, column), key = self.place(), Qt.Key(event.key())
        way = -1 if key == Qt.Key.Key_Backtab or event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1
        if key in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab):
            if not self._tab(way):
                QWidget.focusNextPrevChild(self, way > 0)
            return
        if key in ENTER_KEYS and self.document.preferences.enter_moves_across and self._tab(way):
            return
        down, across = STEPS.get(key, (way, 0))
        start = column if self._tab_start is None or key not in ENTER_KEYS else self._tab_start
        self._tab_start = None
        self.go_to(row + down, start + across)
        self._ended = self._fitted and key in ENTER_KEYS and row + down >= self.sheet.rows

    def focusNextPrevChild(self, forward: bool) -> bool:
        if self._ended and forward:
            self._untaken.finish()
            return True
        return (self.hasFocus() and self._tab(1 if forward else -1)) or QWidget.focusNextPrevChild(self, forward)

    def moveCursor(self, action: QAbstractItemView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        """With Ctrl, Up and Down go to the first and the last row that is in use."""
        ends = {self.CursorAction.MoveUp: 0, self.CursorAction.MoveDown: max(self.sheet.used_rows() - 1, 0)}
        if modifiers & Qt.KeyboardModifier.ControlModifier and action in ends:
            return self._model.index(ends[action], self.place()[1])
        return super().moveCursor(action, modifiers)

    def selectionCommand(self, index: Index, event: QEvent | None = None) -> QItemSelectionModel.SelectionFlag:
        """Ctrl with a key that moves takes the selection along, or a paste would land where the cursor was."""
        if isinstance(event, QKeyEvent) and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            return QItemSelectionModel.SelectionFlag.ClearAndSelect
        return super().selectionCommand(index, event)
