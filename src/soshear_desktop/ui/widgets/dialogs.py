"""Messages and questions. Their text is never read as HTML."""

from collections.abc import Mapping
from typing import TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLabel, QMessageBox, QPushButton, QWidget

from soshear_desktop.core.language import _
from soshear_desktop.ui import theme
from soshear_desktop.ui.widgets.basics import Item, column

TITLE = "SoShear Desktop"
LEAST_WINDOW = QSize(900, 440)
K = TypeVar("K")


def _box(parent: QWidget | None, heading: str, text: str, icon: str, ink: str) -> QMessageBox:
    box = QMessageBox(parent)
    box.setOption(QMessageBox.Option.DontUseNativeDialog)
    box.setWindowTitle(TITLE)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(heading)
    box.setInformativeText(text)
    for words in box.findChildren(QLabel):
        words.setTextFormat(Qt.TextFormat.PlainText)
    box.setIconPixmap(theme.icon(icon, ink).pixmap(36, 36))
    return box


def tell(parent: QWidget | None, heading: str, text: str = "", problem: bool = False) -> None:
    """Show a message, and wait until it is dismissed."""
    icon, ink = ("alert-circle-outline", "missing") if problem else ("information-outline", "accent")
    box = _box(parent, heading, text, icon, ink)
    box.exec()
    box.deleteLater()


def choose(
    parent: QWidget | None, heading: str, text: str, answers: Mapping[K, str], cancel: str = "", risky: bool = False
) -> K | None:
    """The key of the answer chosen, or None for Cancel, which `cancel` may rename.

    Enter gives the first answer, or Cancel where the answers are `risky`.
    """
    box = _box(parent, heading, text, "help-circle-outline", "accent")
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers.values()]
    escape = box.addButton(cancel or _("Cancel"), QMessageBox.ButtonRole.RejectRole)
    box.setEscapeButton(escape)
    box.setDefaultButton(escape if risky else buttons[0])
    for button in buttons:  # the style sheet's least width would let the box cut a longer label
        button.ensurePolished()
        button.setMinimumWidth(button.sizeHint().width() + 6)
    box.exec()
    chosen = next((a for a, button in zip(answers, buttons, strict=True) if button is box.clickedButton()), None)
    box.deleteLater()
    return chosen


def confirm(parent: QWidget | None, heading: str, text: str, answer: str, cancel: str = "") -> bool:
    """Whether the one answer is chosen, rather than Cancel."""
    return choose(parent, heading, text, {True: answer}, cancel) is not None


def size_within_window(dialog: QWidget, width: int, height: int) -> None:
    """Give a dialog this size, or as much of it as the main window has. That fits the screen, however small."""
    window = dialog
    while parent := window.parentWidget():
        window = parent
    dialog.resize(QSize(width, height).boundedTo(window.size().expandedTo(LEAST_WINDOW)))


class LiveDialog(QDialog):
    """A dialog with no answer to give. Enter presses a button only while that has the focus."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif isinstance(focus := self.focusWidget(), QPushButton):
            focus.click()


class Panel(LiveDialog):
    """A dialog whose edits take effect as they are made, so it needs only a Close button."""

    def __init__(self, parent: QWidget | None, title: str, *items: Item) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.button(QDialogButtonBox.StandardButton.Close).setAutoDefault(False)
        buttons.rejected.connect(self.reject)
        self.setLayout(column(*items, buttons, margins=(16, 14, 16, 12), spacing=10))
