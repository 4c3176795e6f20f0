"""The one table widget: it shows a Sheet and types like a spreadsheet."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QItemSelectionModel, QModelIndex, QSize, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QFocusEvent,
    QInputMethodEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QAbstractItemDelegate, QAbstractItemView, QMenu, QWidget

from soshear_desktop.analysis.findings import Finding, Level
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.core.symbols import plain
from soshear_desktop.ui import theme
from soshear_desktop.ui.actions import Action, fill_menu
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets import clipboard
from soshear_desktop.ui.widgets.basics import make_opaque
from soshear_desktop.ui.widgets.fields import ENTER_KEYS
from soshear_desktop.ui.widgets.grid_cells import NOWHERE, CellView
from soshear_desktop.ui.widgets.grid_parts import CellDelegate, ColumnHeader, Index, RowHeader, SheetModel
from soshear_desktop.ui.widgets.keys import is_typing
from soshear_desktop.ui.widgets.markup import markup_width
from soshear_desktop.ui.widgets.sheet import Cell, Sheet
from soshear_desktop.ui.widgets.untaken import COMPUTED, PAST_THE_END, Untaken

_STEPS = {Qt.Key.Key_Up: (-1, 0), Qt.Key.Key_Down: (1, 0), Qt.Key.Key_Left: (0, -1), Qt.Key.Key_Right: (0, 1)}


class Grid(CellView):
    """Typing replaces a cell. Tab goes to the next typed cell, and Enter down, back to where the Tabs began."""

    row_chosen = Signal(int)
    """The user moved to another row."""

    def __init__(self, document: Document, name: str, fitted: bool = False) -> None:
        """`name` is marked with `N_`. A `fitted` grid is just as tall as its rows."""
        super().__init__()
        self.document, self._fitted = document, fitted
        self.more_actions: Callable[[], Sequence[Action | None]] = lambda: ()
        """Entries of the menu under Copy and Paste. Their shortcuts work in this grid."""
        self._list_wanted = False
        self._tab_start: int | None = None
        self._quiet = False
        self._untaken, self._ended = Untaken(document), False
        """A fitted grid has ended after Enter in its last row, so that the next key types over nothing."""
        self._widths: dict[int, int] = {}
        self._least: list[int] = []
        self._model = SheetModel(self)
        self._delegate = CellDelegate(self._model)
        self._columns, self._labels = ColumnHeader(self._model), RowHeader(self, self._model)
        self.setObjectName(name)
        self.setAccessibleName(_(name))
        self.setHorizontalHeader(self._columns)
        self.setVerticalHeader(self._labels)
        self.setModel(self._model)
        self.setItemDelegate(self._delegate)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        make_opaque(self._columns.viewport(), self._labels.viewport())
        self._delegate.entered.connect(self._write)
        self._delegate.moved.connect(self._move_by)
        self._columns.sectionResized.connect(self._column_dragged)
        document.settling.connect(self.settle)

    @property
    def sheet(self) -> Sheet:
        return self._model.sheet

    def cell(self, row: int, column: int) -> Cell:
        return self._model.cell(row, column)

    def place(self) -> tuple[int, int]:
        return self.currentIndex().row(), self.currentIndex().column()

    def block(self) -> tuple[range, range]:
        """The selected rows and columns."""
        spans = [(rows.start, rows.stop - 1, across.start, across.stop - 1) for rows, across in self.selected_blocks()]
        row, column = (max(value, 0) for value in self.place())
        tops, bottoms, lefts, rights = zip(*spans or [(row, row, column, column)], strict=True)
        return range(min(tops), min(max(bottoms) + 1, self.sheet.rows)), range(min(lefts), max(rights) + 1)

    def visible_rows(self) -> range:
        first, last = max(self.rowAt(0), 0), self.rowAt(self.viewport().height() - 1)
        return range(first, self.sheet.rows if last < 0 else last + 1)[:200]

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

    def sizeHint(self) -> QSize:
        return QSize(200, self._columns.sizeHint().height() + theme.ROW_HEIGHT * min(self.sheet.rows, 12) + 1)

    def minimumSizeHint(self) -> QSize:
        return QSize(120, 60)

    def least_width(self) -> int:
        """The width in which every column shows."""
        return self.sheet.label_width + sum(self._least) + (11 if self.verticalScrollBar().isVisible() else 0)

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

    # The cursor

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
        down, across = _STEPS.get(key, (way, 0))
        start = column if self._tab_start is None or key not in ENTER_KEYS else self._tab_start
        self._tab_start = None
        self.go_to(row + down, start + across)
        self._ended = self._fitted and key in ENTER_KEYS and row + down >= self.sheet.rows

    def focusNextPrevChild(self, forward: bool) -> bool:
        if self._ended and forward:
            self._untaken.finish()
            return True
        return (self.hasFocus() and self._tab(1 if forward else -1)) or QWidget.focusNextPrevChild(self, forward)

    # Editing

    def settle(self) -> None:
        if (editor := self.indexWidget(self.currentIndex())) is not None:
            self.commitData(editor)
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)

    def _write(self, row: int, column: int, text: str) -> None:
        sheet = self.sheet
        name = _("Type {column}").format(column=plain(sheet.headers[column].title))
        self.document.edit_project(name, lambda project: sheet.write(project, row, column, text), sheet.subject(row))
        if (cell := self.cell(row, column)).level and not cell.awaited:
            self.document.hint(cell.help, cell.level, of_entry=True)

    def _open_editor(self, typed: QKeyEvent | None = None) -> None:
        cell = self.cell(*self.place())
        if typed is not None and (self._ended or not cell.editable):
            self._untaken.add(typed.text(), PAST_THE_END if self._ended else COMPUTED)
        elif not cell.editable:
            self.document.say(_("This value is computed, so it cannot be typed over."), Level.NOTE)
        elif cell.checked is not None:
            self._write(*self.place(), "no" if cell.checked else "yes")
        else:
            self._delegate.by_typing = typed is not None
            if self.indexWidget(self.currentIndex()) is None:  # an open editor passes F2 on
                self.edit(self.currentIndex())
            if typed is not None and (editor := self.indexWidget(self.currentIndex())) is not None:
                editor.keyPressEvent(typed)

    def copy(self) -> None:
        clipboard.copy_cells(self.sheet, *self.block())

    def cut(self) -> None:
        self.copy()
        self.clear()

    def clear(self) -> None:
        sheet, (rows, columns) = self.sheet, self.block()
        self.document.edit_project(_("Clear cells"), lambda p: sheet.clear(p, rows, columns), sheet.subject(rows.start))

    def paste(self) -> None:
        sheet, (rows, columns) = self.sheet, self.block()
        try:
            block = clipboard.read_cells(self, sheet.numbers)
        except SoShearError as error:
            self.document.say(str(error), Level.INVALID)
            return
        if block.cells and sheet.rows:
            self.document.edit_project(
                _("Paste"), lambda p: sheet.paste(p, rows.start, columns.start, block), sheet.subject(rows.start)
            )

    def _actions(self) -> list[Action | None]:
        def typed() -> bool:
            return bool(self._typed_columns(max(self.place()[0], 0)))

        own = [
            Action(_("Cut"), self.cut, "content-cut", shortcut="Ctrl+X", enabled=typed),
            Action(_("Copy"), self.copy, "content-copy", shortcut="Ctrl+C"),
            Action(_("Paste"), self.paste, "content-paste", shortcut="Ctrl+V; Shift+Ins", enabled=typed),
            Action(_("Clear"), self.clear, "eraser", shortcut="Del; Backspace", enabled=typed),
        ]
        more = self.more_actions()
        return [*own, *([None, *more] if more else [])]

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self.sheet.rows:
            menu = fill_menu(QMenu(self), self._actions(), self.document)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            menu.popup(event.globalPos())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self.currentIndex().isValid():
            super().keyPressEvent(event)
            return
        modifiers = event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        cell = self.cell(*self.place())
        if event.key() == Qt.Key.Key_F2 or (
            event.key() == Qt.Key.Key_Space and (cell.choices or cell.checked is not None)
        ):
            self._open_editor()
        elif event.key() in ENTER_KEYS:
            self._untaken.finish()
            self._move_by(event)
        elif is_typing(event):
            if cell.checked is None:
                self._open_editor(event)
        elif not self.run_shortcut(QKeySequence(modifiers.value | event.key())):
            if event.key() in _STEPS:
                self._tab_start, self._ended = None, False
            super().keyPressEvent(event)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        """A character made of several keys, as Option+E and E make é, starts an edit like any other."""
        if text := event.commitString():
            self.keyPressEvent(QKeyEvent(QKeyEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, text))

    def run_shortcut(self, pressed: QKeySequence) -> bool:
        """Run the action of its menu that has these keys. False if none has."""
        for action in self._actions():
            if action and action.run and action.shortcut and pressed in QKeySequence.listFromString(action.shortcut):
                if action.enabled is None or action.enabled():
                    action.run()
                return True
        return False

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

    def keyboardSearch(self, search: str) -> None:
        """Typing edits; it never jumps."""

    def mousePressEvent(self, event: QMouseEvent) -> None:
        index, before = self.indexAt(event.position().toPoint()), self.currentIndex()
        self._tab_start, self._ended = None, False
        super().mousePressEvent(event)
        if index.isValid() and index == self.currentIndex() and event.button() == Qt.MouseButton.LeftButton:
            if index.row() != self.lit_row:
                self.row_chosen.emit(index.row())
            cell, on_arrow = self.cell(*self.place()), self.visualRect(index).right() - event.position().x() < 18
            self._list_wanted = bool(cell.choices) and (on_arrow or index == before)
            if cell.checked is not None:
                self._open_editor()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """A list drops only now. Dropped at the press, it would take the release for a click beside it, and close."""
        super().mouseReleaseEvent(event)
        wanted, self._list_wanted = self._list_wanted, False
        if wanted and self.indexAt(event.position().toPoint()) == self.currentIndex():
            self._open_editor()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        index = self.indexAt(event.position().toPoint())
        if index.isValid() and index == self.currentIndex() and self.indexWidget(index) is None:
            self._open_editor()
