"""The list of tests on its card, with its filter and its menu."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QFrame, QLineEdit, QMenu

from soshear_desktop.core.language import _
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.ui.actions import Action, fill_menu
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import column, holder, label
from soshear_desktop.ui.widgets.fields import ENTER_KEYS
from soshear_desktop.ui.workbench.navigator import Navigator

_LONG_LIST = 20
"""From this many rows the filter is always in view."""


class _FilterLine(QLineEdit):
    accepted = Signal()
    dismissed = Signal()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (*ENTER_KEYS, Qt.Key.Key_Down):
            self.accepted.emit()
        elif event.key() == Qt.Key.Key_Escape:
            self.dismissed.emit()
        else:
            super().keyPressEvent(event)


class ListPanel(QFrame):
    """`entries` gives the menu of a row, which is selected by then: of its test, or of None for any other row."""

    def __init__(self, document: Document, entries: Callable[[LabTest | None], Sequence[Action | None]]) -> None:
        super().__init__()
        self.document, self._entries = document, entries
        self._asked = False
        """The user called up the filter. It stays until dismissed, so that no row moves under a click."""
        self.navigator, self.filter = Navigator(document), _FilterLine()
        self.nothing = label(_("No test matches."), "muted")
        self.nothing.setWordWrap(True)
        self.filter.setPlaceholderText(_("Filter"))
        self.filter.setAccessibleName(_("Filter the tests"))
        self.filter.setToolTip(_("A boring, depth, soil or kind of test (Ctrl+F)"))
        self.filter.setMaxLength(200)
        self._top = holder(column(self.filter, self.nothing, margins=(4, 1, 4, 4)))
        self.setProperty("role", "card")
        self.setLayout(column(self._top, self.navigator, margins=(1, 4, 1, 4), spacing=0))
        self._top.hide()
        self.filter.textChanged.connect(self._narrow)
        self.filter.accepted.connect(self._enter_list)
        self.filter.dismissed.connect(self._dismiss)
        self.navigator.hidden_selected.connect(self.filter.clear)
        self.navigator.menu_wanted.connect(self._open_menu)
        QShortcut(QKeySequence("Ctrl+F"), self).activated.connect(self._start_filter)
        document.opened.connect(self.filter.clear)

    def refresh(self) -> None:
        """Follow the document."""
        self.navigator.refresh()
        self._show_filter()

    def _show_filter(self) -> None:
        text, rows = self.filter.text(), len(self.navigator.ids)
        self.nothing.setVisible(bool(text) and not rows)
        self._top.setVisible(bool(text) or self._asked or rows >= _LONG_LIST)

    def _narrow(self, text: str) -> None:
        if text:
            self.filter.setClearButtonEnabled(True)  # only now, since Qt searches the desktop's themes for its icon
        self.navigator.narrow(text)
        self._show_filter()

    def _start_filter(self) -> None:
        self._asked = True
        self._top.show()
        self.filter.setFocus()
        self.filter.selectAll()

    def _enter_list(self) -> None:
        """Go to the first match, unless the selected test is among them."""
        navigator = self.navigator
        matches = [each for each in navigator.ids if each not in navigator.boring_ids]
        if matches:
            navigator.setFocus()
            if not navigator.currentIndex().isValid():
                self.document.select(matches[0])

    def _dismiss(self) -> None:
        self._asked = False
        self.navigator.setFocus()
        self.filter.clear()
        self._show_filter()

    def _open_menu(self, at: QPoint) -> None:
        navigator, document = self.navigator, self.document
        index = navigator.indexAt(at)
        found = document.find(navigator.ids[index.row()]) if index.isValid() else None
        if found is not None:
            document.select(found.id)
        own = self._entries(document.test if isinstance(found, LabTest) else None)
        narrow = Action(_("Filter the list"), self._start_filter, "filter-outline", shortcut="Ctrl+F")
        menu = fill_menu(QMenu(self), [*own, None, narrow], document)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(navigator.viewport().mapToGlobal(at))
