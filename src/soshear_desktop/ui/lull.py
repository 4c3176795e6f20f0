"""Holding back a message box until the user's hands rest."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QAbstractItemView, QApplication, QLineEdit

from soshear_desktop.ui.document import Document

PAUSE_MS = 1000


def _half_typed() -> bool:
    """A box would take the focus, and so hand in a part of a number."""
    if not isinstance(focus := QApplication.focusWidget(), QLineEdit):
        return False
    holder = focus.parent()
    return focus.isModified() or (holder is not None and isinstance(holder.parent(), QAbstractItemView))


class Lull(QObject):
    """A box that opens amid typing would swallow digits, and the next Enter would close it unread."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._box: Callable[[], None] | None = None
        self._seen: object = None
        self._timer = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._timer.timeout.connect(lambda: self._try(_half_typed()))

    def look(self) -> bool:
        """Whether nothing has been typed or changed since the last look."""
        focus = QApplication.focusWidget()
        before, self._seen = self._seen, (self._document.project, focus.text() if isinstance(focus, QLineEdit) else "")
        return before == self._seen

    def show(self, box: Callable[[], None]) -> None:
        """Call `box` now if all has been still since the last look, and otherwise at the next pause."""
        self._box = box
        self._try(False)

    def _try(self, half_typed: bool) -> None:
        engaged = QApplication.activeModalWidget() or QApplication.activePopupWidget() or self._document.dragging
        if self.look() and not engaged and not half_typed:
            self.force()
        else:
            self._timer.start()

    def force(self) -> None:
        """Show now what is held back, if anything."""
        box = self._box
        self.drop()
        if box:
            box()

    def drop(self) -> None:
        """What is held back no longer matters."""
        self._timer.stop()
        self._box = self._seen = None
