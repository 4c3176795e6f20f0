"""A dialog that asks for a few lines, and stays open with the cause if they are refused."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLabel, QLineEdit, QWidget

from soshear_desktop.core.errors import CancelledError, SoShearError
from soshear_desktop.ui.widgets.basics import column, label
from soshear_desktop.ui.widgets.dialogs import size_within_window
from soshear_desktop.ui.widgets.scroller import Scroller

_MARGIN = 16


def paragraph(text: str = "", role: str = "muted") -> QLabel:
    """Plain text that wraps."""
    made = label(text, role)
    made.setWordWrap(True)
    return made


class Asking(QDialog):
    """Add fields, then `ask`."""

    def __init__(self, parent: QWidget, title: str, words: str, answer: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.form, self.problem = QFormLayout(), paragraph(role="problem")
        self.form.setVerticalSpacing(7)
        self._act: Callable[[], object] = lambda: None
        self.buttons = buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = buttons.addButton(answer, QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self._answer)
        buttons.rejected.connect(self.reject)
        self.words = paragraph(words)
        self._inside = column(self.words, self.form, None, spacing=10)
        self._scroller = Scroller(self._inside)
        parts = (paragraph(title, "strong"), self._scroller, self.problem, buttons)
        self.setLayout(column(*parts, margins=(_MARGIN, 14, _MARGIN, 12), spacing=10))
        self.go.setDefault(True)  # only once it is in the dialog, or Enter would cancel
        self.problem.hide()
        self.setMinimumWidth(480)

    def line(self, name: str, caption: str, text: str = "") -> QLineEdit:
        """Add a field to type in. The first has the focus."""
        edit = QLineEdit(text)
        edit.setObjectName(name)
        edit.setAccessibleName(caption)
        self.form.addRow(caption, edit)
        if self.form.rowCount() == 1:
            edit.setFocus()
            edit.selectAll()
        return edit

    def fit(self) -> None:
        """Take the height that the wrapped texts need. On a small screen the fields scroll, but not the buttons."""
        self._inside.activate()
        self._scroller.updateGeometry()
        if layout := self.layout():
            layout.activate()
        width = max(self.width(), self.minimumWidth()) if self.isVisible() else self.minimumWidth()
        around = self.heightForWidth(width) - self._scroller.sizeHint().height()
        # A bar that is left from longer texts would wrap these further, and so stay.
        self._scroller.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        size_within_window(self, width, around + self._inside.heightForWidth(width - 2 * _MARGIN))
        self._scroller.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        below = self.frameGeometry().bottom() - self.screen().availableGeometry().bottom()
        if self.isVisible() and below > 0:
            self.move(self.x(), self.y() - below)

    def attempt(self, act: Callable[[], object]) -> bool:
        """Run `act`, and show why if it is refused. True if it ran."""
        self.problem.hide()
        try:
            act()
        except CancelledError:
            return False
        except SoShearError as error:
            self.problem.setText(str(error))
            self.problem.show()
            self.fit()
            return False
        return True

    def _answer(self) -> None:
        if self.attempt(self._act):
            self.accept()

    def ask(self, act: Callable[[], object]) -> bool:
        """Wait until `act` has run without a refusal, or the user cancels. True if it ran."""
        self._act = act
        self.fit()
        done = bool(self.exec())
        self.deleteLater()
        return done
