"""Files that are dragged onto the window."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QWidget

_AGAIN_MS = 100


def dragged_files(event: QDropEvent) -> list[Path]:
    """The files of this computer that a drag or a drop carries. Addresses on the web are left out."""
    return [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]


def after_the_drop(widget: QWidget, take: Callable[[], object]) -> None:
    """Take the files once the drop has ended, or the file manager would hang until our dialogs close.

    A dialog or menu that was opened meanwhile goes first, since the files may replace the test that it shows.
    """

    def attempt() -> None:
        if QApplication.activeModalWidget() in (None, widget.window()) and not QApplication.activePopupWidget():
            take()
        else:
            QTimer.singleShot(_AGAIN_MS, widget, attempt)

    QTimer.singleShot(0, widget, attempt)
