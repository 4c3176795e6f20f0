"""Long work off the main thread, with progress and a Cancel button."""

import contextvars
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from typing import Protocol, TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from soshear_desktop.core.errors import CancelledError
from soshear_desktop.ui.widgets.basics import label
from soshear_desktop.ui.widgets.dialogs import TITLE

R = TypeVar("R")
_QUIET_SECONDS = 0.3
_STEPS = 1000


class Progress(Protocol):
    """Takes the share that is done, or a count and its total. It raises CancelledError once the user has cancelled."""

    def __call__(self, done: float, total: int = 1, /) -> None: ...


class _State:
    """What the work and its dialog tell each other."""

    def __init__(self) -> None:
        self.share: float | None = None
        self.stopped = threading.Event()


def in_turn(items: Sequence[R], progress: Progress) -> Iterator[R]:
    """Each item, as a step of the progress."""
    for done, item in enumerate(items):
        progress(done, len(items))
        yield item


def run_work(parent: QWidget | None, text: str, work: Callable[[Progress], R], cancellable: bool = True) -> R:
    """Run `work` in a thread and give its result, or raise what it raised (CancelledError if cancelled).

    Quick work shows nothing. Longer work keeps the window drawn behind a progress dialog.
    `work` must not touch widgets.
    """
    outcome: Future[R] = Future()
    state = _State()

    def progress(done: float, total: int = 1) -> None:
        state.share = done / max(total, 1)
        if state.stopped.is_set():
            raise CancelledError

    def body() -> None:
        try:
            outcome.set_result(work(progress))
        except BaseException as error:
            outcome.set_exception(error)

    thread = threading.Thread(target=contextvars.copy_context().run, args=(body,), name="soshear-work")
    thread.start()
    thread.join(_QUIET_SECONDS)
    if thread.is_alive():
        _wait(parent, text, thread, state, cancellable)
    return outcome.result()


def _wait(parent: QWidget | None, text: str, thread: threading.Thread, state: _State, cancellable: bool) -> None:
    dialog, loop, timer = QProgressDialog(parent), QEventLoop(), QTimer()
    dialog.setWindowTitle(TITLE)
    dialog.setLabel(label(text))
    dialog.setRange(0, 0)
    dialog.setMinimumWidth(360)
    dialog.setAutoReset(False)
    dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
    if cancellable:
        dialog.canceled.connect(state.stopped.set)
        dialog.rejected.connect(state.stopped.set)
    else:
        dialog.setCancelButton(None)

    for hidden in (dialog.canceled, dialog.rejected):
        hidden.connect(dialog.show)  # it stays modal until the thread has really ended

    def tick() -> None:
        if not thread.is_alive():
            loop.quit()
            return
        dialog.show()
        if state.share is not None and not dialog.wasCanceled():
            dialog.setMaximum(_STEPS)
            dialog.setValue(round(state.share * _STEPS))

    timer.timeout.connect(tick)
    timer.start(30)
    dialog.show()
    loop.exec()
    timer.stop()
    thread.join()
    dialog.hide()
    dialog.deleteLater()
