"""Keys and mouse events, sent only where a person could send them."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from PySide6.QtCore import QEvent, QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import (
    QContextMenuEvent,
    QDragEnterEvent,
    QDropEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QWheelEvent,
)
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QWidget
from shiboken6 import isValid

LEFT, NO_BUTTON = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
NONE = Qt.KeyboardModifier.NoModifier


def shown_in(parent: QWidget) -> Iterator[QWidget]:
    """The visible and enabled widgets inside one, without other windows."""
    for child in parent.findChildren(QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly):
        if child.isVisible() and child.isEnabled() and not child.isWindow():
            yield child
            yield from shown_in(child)


class Hands:
    def __init__(self, window: QWidget) -> None:
        self.window = window

    @property
    def top(self) -> QWidget:
        """The menu, dialog or window that takes the input."""
        if top := QApplication.activePopupWidget() or QApplication.activeModalWidget():
            return top
        active = QApplication.activeWindow()
        return active if isinstance(active, QDialog) and active.isVisible() else self.window

    def reaches(self, widget: QWidget) -> bool:
        """The last event may have hidden or deleted it, or opened something over it."""
        return isValid(widget) and widget.isVisible() and widget.window() is self.top

    def focus(self) -> QWidget:
        self._kept = top = self.top  # or the wrapper of a child that Qt made goes with its parent's
        widget = top.focusWidget()
        return widget if widget and widget.isVisible() else top

    def press(self, key: str) -> None:
        combination = QKeySequence(key)[0]
        QTest.keyClick(self.focus(), combination.key(), combination.keyboardModifiers())

    def write(self, text: str) -> None:
        top = self.top
        for letter in text:
            if self.top is top:
                QApplication.sendEvent(self.focus(), QKeyEvent(QEvent.Type.KeyPress, 0, NONE, letter))

    def right_click(self, widget: QWidget, at: QPoint) -> None:
        QApplication.sendEvent(widget, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, widget.mapToGlobal(at)))

    def move(self, widget: QWidget, to: QPoint, held: Qt.MouseButton, keys: Qt.KeyboardModifier = NONE) -> None:
        event = QMouseEvent(QEvent.Type.MouseMove, QPointF(to), widget.mapToGlobal(QPointF(to)), NO_BUTTON, held, keys)
        QApplication.sendEvent(widget, event)

    def turn_wheel(self, widget: QWidget, at: QPoint, notches: int, keys: Qt.KeyboardModifier) -> None:
        turn, phase = QPoint(0, 120 * notches), Qt.ScrollPhase.NoScrollPhase
        wheel = QWheelEvent(at, widget.mapToGlobal(at), QPoint(), turn, NO_BUTTON, keys, phase, False)
        QApplication.sendEvent(widget, wheel)

    def drop(self, widget: QWidget, paths: Sequence[Path]) -> None:
        files = QMimeData()
        files.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
        at, copy = widget.rect().center(), Qt.DropAction.CopyAction
        QApplication.sendEvent(widget, entering := QDragEnterEvent(at, copy, files, LEFT, NONE))
        if entering.isAccepted():
            QApplication.sendEvent(widget, QDropEvent(QPointF(at), copy, files, LEFT, NONE))
