"""Starting and ending the application."""

import atexit
import gc
import signal
import sys
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication
from shiboken6 import Shiboken

from soshear_desktop.assets import asset
from soshear_desktop.formats.opening import READING_ENDINGS
from soshear_desktop.registry import KINDS
from soshear_desktop.ui import garbage, theme
from soshear_desktop.ui.guard import Guard
from soshear_desktop.ui.languages import start_language, tell_problems
from soshear_desktop.ui.preferences import Preferences
from soshear_desktop.ui.widgets.dialogs import TITLE
from soshear_desktop.ui.window import MainWindow
from soshear_desktop.ui.workbench.page import import_readings


def _hand_over_clipboard() -> None:
    """Clipboard data made in Python crashes if Qt frees it after Python has ended. Leave a copy that Qt made."""
    clipboard = QApplication.clipboard() if QApplication.instance() else None
    if clipboard and (data := clipboard.mimeData()) and Shiboken.createdByPython(data):
        if data.hasImage():
            clipboard.setImage(clipboard.image())
        else:
            clipboard.setText(data.text())


def make_application() -> QApplication:
    """The one QApplication, which collects garbage in the main thread alone."""
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_ShareOpenGLContexts)  # the map needs it, and loads later
    app = QApplication([sys.argv[0]])
    app.setApplicationName(TITLE)
    app.setWindowIcon(QIcon(str(asset("resources", "window", "logo.svg"))))
    atexit.register(_hand_over_clipboard)
    gc.disable()
    collector = QTimer(app, interval=500)
    collector.timeout.connect(garbage.collect)
    collector.start()
    return app


def open_window(app: QApplication, source: str | None) -> MainWindow:
    """The shown window, on `source` or on work left unsaved by an earlier run."""
    preferences = Preferences.load()
    language = start_language(app, preferences.language, preferences.decimal_mark, preferences.date_order)
    theme.apply(preferences.theme)
    window = MainWindow(preferences)
    app.styleHints().colorSchemeChanged.connect(window.follow_system_theme)
    window.present()
    if not source:
        window.refresh()
    if not window.files.offer_recovery() and source:
        window.files.open(source)
    if not window.pages:  # the source did not open
        window.refresh()
    tell_problems(window, language.problems)
    return window


def dispose(app: QApplication, window: MainWindow) -> None:
    """Delete the window while the application lives: the other order can crash at exit."""
    window.deleteLater()
    app.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()


def run_window(source: str | None, readings: Sequence[str] = ()) -> int:
    """Show the window until it is closed, and give the exit code. It begins by importing any files of `readings`."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    for kind in KINDS:
        kind.model.SPECIMEN.model_rebuild()  # opening needs these alone, and the project's schema then reuses them
    gc.freeze()  # or the first collection would scan every module while the project opens
    app = make_application()
    # A file that may hold readings waits until the window is whole, since its dialog stands over it.
    late = source if source and source.lower().endswith(READING_ENDINGS) else ""
    window = open_window(app, None if late else source)
    Guard(window, window.files.save_as).install()
    if late:
        QTimer.singleShot(0, window, lambda: window.files.open(late))
    if readings:
        QTimer.singleShot(0, window, lambda: import_readings(window, window.document, [*map(Path, readings)]))
    gc.freeze()  # what start-up made stays for good; scanning it again would stall a drag
    code = app.exec()
    sys.excepthook = sys.__excepthook__
    dispose(app, window)
    return code
