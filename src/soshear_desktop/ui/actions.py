"""Actions, described once for the ribbon, menus and shortcuts."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QCursor, QKeySequence
from PySide6.QtWidgets import QAbstractButton, QMenu, QWidget
from shiboken6 import isValid

from soshear_desktop.frozen import frozen
from soshear_desktop.ui import theme
from soshear_desktop.ui.document import Document


@frozen(eq=False)
class Action:
    """Something that the user can do. Its texts are already translated."""

    label: str
    run: Callable[[], object] | None
    icon: str = ""
    tip: str = ""
    shortcut: str = ""
    """Alternatives are parted by `; `."""
    enabled: Callable[[], object] | None = None
    checked: Callable[[], object] | None = None
    """Makes it a switch that shows this state."""
    menu: Callable[[], Sequence["Action | None"]] | None = None
    """In place of `run`: entries made when it opens. None is a separator."""
    ink: str = "accent"


@frozen(eq=False)
class Group:
    """A labelled part of the ribbon.

    An action alone is a large button, and a list of up to three actions a stack of small ones (a switch
    with no icon is a tick box). A widget stands as it is.
    """

    label: str
    items: Sequence[Action | Sequence[Action | QWidget] | QWidget]


class LiveAction(QAction):
    """The Qt side of an Action. It hands in any half-typed cell before it runs."""

    def __init__(self, spec: Action, document: Document, parent: QWidget) -> None:
        super().__init__(spec.label.replace("&", "&&"), parent)
        self.spec, self._document = spec, document
        if spec.icon:
            self.setIcon(theme.icon(spec.icon, spec.ink))
        self.setIconText(self.text())
        keys = QKeySequence.listFromString(spec.shortcut) if spec.shortcut else []
        self.setShortcuts(keys)
        key = f" ({keys[0].toString(QKeySequence.SequenceFormat.NativeText)})" if keys else ""
        self.setToolTip((spec.tip or spec.label) + key)
        self.setCheckable(spec.checked is not None)
        self.triggered.connect(self._run)
        self.refresh()

    def _run(self) -> None:
        self._document.settle()
        if self.spec.run and (self.spec.enabled is None or self.spec.enabled()):
            self.spec.run()
        if isValid(self):  # slow work lets events through, and so its menu may be gone
            self.refresh()

    def refresh(self) -> None:
        if self.spec.enabled:
            self.setEnabled(bool(self.spec.enabled()))
        if self.spec.checked:
            self.setChecked(bool(self.spec.checked()))


def fill_menu(menu: QMenu, entries: Sequence[Action | None], document: Document) -> QMenu:
    """Replace a menu's entries. None is a separator."""
    for action in menu.actions():
        if old := action.menu():  # clear() leaves it among the children
            old.deleteLater()
    menu.clear()
    for entry in entries:
        if entry is None:
            menu.addSeparator()
        elif entry.menu:
            sub = live_menu(entry.menu, document, menu)
            sub.setTitle(entry.label)
            if entry.icon:
                sub.setIcon(theme.icon(entry.icon, "accent"))
            sub.setEnabled(entry.enabled is None or bool(entry.enabled()))
            menu.addMenu(sub)
        else:
            action = LiveAction(entry, document, menu)
            # The key is shown here, and bound where the action lives.
            if keys := action.shortcuts():
                action.setText(f"{action.text()}\t{keys[0].toString(QKeySequence.SequenceFormat.NativeText)}")
                action.setShortcuts([])
            menu.addAction(action)
    return menu


def _follow_pointer(button: QAbstractButton) -> None:
    """Qt does not tell a button that the pointer left it while its menu was open, so it would stay lit."""
    if not button.rect().contains(button.mapFromGlobal(QCursor.pos())):
        button.setAttribute(Qt.WidgetAttribute.WA_UnderMouse, False)
        button.update()


def live_menu(entries: Callable[[], Sequence[Action | None]], document: Document, parent: QWidget) -> QMenu:
    """A menu that is made anew each time it opens."""
    menu = QMenu(parent)
    menu.aboutToShow.connect(lambda: fill_menu(menu, entries(), document))
    if isinstance(parent, QAbstractButton):
        menu.aboutToHide.connect(lambda: _follow_pointer(parent))
    return menu
