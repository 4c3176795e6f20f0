"""The one table widget: it shows a Sheet and types like a spreadsheet."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import (
    QContextMenuEvent,
    QInputMethodEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
)
from PySide6.QtWidgets import QAbstractItemDelegate, QAbstractItemView, QMenu

from soshear_desktop.analysis.findings import Level
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.core.symbols import plain
from soshear_desktop.ui.actions import Action, fill_menu
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets import clipboard
from soshear_desktop.ui.widgets.fields import ENTER_KEYS
from soshear_desktop.ui.widgets.grid_cursor import STEPS, CursorView
from soshear_desktop.ui.widgets.grid_parts import CellDelegate
from soshear_desktop.ui.widgets.keys import is_typing
from soshear_desktop.ui.widgets.untaken import COMPUTED, PAST_THE_END


class Grid(CursorView):
    """Typing replaces a cell, and a block of cells passes through the clipboard."""

    def __init__(self, document: Document, name: str, fitted: bool = False) -> None:
        """`name` is marked with `N_`. A `fitted` grid is just as tall as its rows."""
        super().__init__(document, fitted)
        self.more_actions: Callable[[], Sequence[Action | None]] = lambda: ()
        """Entries of the menu under Copy and Paste. Their shortcuts work in this grid."""
        self._list_wanted = False
        self._delegate = CellDelegate(self._model)
        self.setObjectName(name)
        self.setAccessibleName(_(name))
        self.setItemDelegate(self._delegate)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self._delegate.entered.connect(self._write)
        self._delegate.moved.connect(self._move_by)
        document.settling.connect(self.settle)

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
            changed = self.document.edit_project(
                _("Paste"), lambda p: sheet.paste(p, rows.start, columns.start, block), sheet.subject(rows.start)
            )
            if changed and block.notes:
                self.document.say(" ".join(block.notes))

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
            if event.key() in STEPS:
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
