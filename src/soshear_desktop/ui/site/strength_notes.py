"""A list of sentences under a result."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from soshear_desktop.core.language import _
from soshear_desktop.ui import theme

_TWO_NOTES = 48


class NoteList(QListWidget):
    """Each note has an icon, and wraps."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(_("Notes"))
        self.setWordWrap(True)
        self.setIconSize(QSize(15, 15))
        self.setFont(theme.font(12))
        self.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def show_notes(self, cautions: Sequence[str], omissions: Sequence[str], otherwise: str) -> None:
        self.clear()
        for caution in cautions:
            self.addItem(QListWidgetItem(theme.icon("alert-outline", "unusual"), caution))
        for omission in omissions:
            self.addItem(QListWidgetItem(theme.icon("information-outline", "note"), omission))
        if not self.count():
            self.addItem(QListWidgetItem(theme.icon("check-circle-outline", "muted"), otherwise))


class FittedNotes(NoteList):
    """As high as its notes, up to a third of the window. Where room is short it gives way first, and scrolls."""

    _wanted = 0

    def sizeHint(self) -> QSize:
        return QSize(super().sizeHint().width(), self._wanted)

    def minimumSizeHint(self) -> QSize:
        return QSize(super().minimumSizeHint().width(), min(self._wanted, _TWO_NOTES))

    def show_notes(self, cautions: Sequence[str], omissions: Sequence[str], otherwise: str) -> None:
        super().show_notes(cautions, omissions, otherwise)
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit()

    def _fit(self) -> None:
        self.doItemsLayout()
        needed = sum(self.visualItemRect(self.item(row)).height() for row in range(self.count()))
        self._wanted = min(needed + 2 * self.frameWidth() + 2, self.window().height() // 3)
        self.setMaximumHeight(self._wanted)
        self.updateGeometry()
