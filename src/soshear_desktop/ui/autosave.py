"""Writing unsaved work aside, in the background, so that a kill or a power cut loses seconds at most."""

import contextlib
import secrets
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial

from PySide6.QtCore import QLockFile, QObject, QTimer

from soshear_desktop.analysis.findings import Level
from soshear_desktop.core.language import _
from soshear_desktop.formats.safekeeping import Recovery, recoveries, recovery_folder
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.saver import Saver
from soshear_desktop.ui.writing import Writing

DELAY_MS = 1500


def _lock(recovery: Recovery) -> QLockFile:
    """Held by the window that writes the copy. It lapses when that process ends, however it ends."""
    lock = QLockFile(str(recovery.path.with_suffix(".lock")))
    lock.setStaleLockTime(0)
    return lock


def orphans() -> Iterator[Recovery]:
    """The copies that no running window owns, each locked while the caller deals with it."""
    for recovery in recoveries():
        lock = _lock(recovery)
        if lock.tryLock(0):
            try:
                yield recovery
            finally:
                lock.unlock()


class Autosave(QObject):
    """Keeps a recovery copy while the document has unsaved changes."""

    def __init__(self, document: Document, saver: Saver, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._saver = document, saver
        self.recovery = Recovery(recovery_folder() / f"{secrets.token_hex(6)}.sosh")
        self._lock = _lock(self.recovery)
        self._worker = ThreadPoolExecutor(1, "soshear-autosave")
        self._writing: Writing[None] | None = None
        self._warned = False
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self._due)
        document.edited.connect(self._schedule)
        document.opened.connect(self._schedule)

    def _schedule(self) -> None:
        if not self._document.dirty:
            self._stop()
            self._worker.submit(self.recovery.discard)
        elif not self._timer.isActive():  # never put off: steady typing must not starve it
            self._timer.start()

    def _stop(self) -> None:
        self._timer.stop()
        if self._writing:
            self._writing.drop()
        self._writing = None

    def _due(self) -> None:
        if self._writing:
            self._timer.start()
        else:
            self._writing = self._begin()

    def _begin(self) -> Writing[None]:
        if not self._lock.isLocked():
            with contextlib.suppress(OSError):  # the write names the cause
                self.recovery.path.parent.mkdir(parents=True, exist_ok=True)
            self._lock.tryLock(0)
        project, encoder = self._document.snapshot(), self._saver.encoder
        write = partial(self.recovery.write, project, self._document.path, self._saver.stamp, encoder)
        return Writing(self, encoder.steps(project), write, self._worker, self._ended)

    def _ended(self, outcome: Future[None]) -> None:
        self._writing = None
        if (error := outcome.exception()) and not self._warned:
            self._warned = True
            words = _("Unsaved work cannot be kept aside, so save often. {problem}")
            self._document.say(words.format(problem=error), Level.INVALID)

    @property
    def pending(self) -> bool:
        """Whether there are changes that the copy does not have yet."""
        return self._timer.isActive() or self._writing is not None

    def write(self) -> Future[None]:
        """Write the copy now, for a caller who waits."""
        self._stop()
        return self._begin().hurry()

    def shut_down(self) -> None:
        """The window is closing, and the user has saved or let go of the work."""
        self._stop()
        self._document.edited.disconnect(self._schedule)
        self._document.opened.disconnect(self._schedule)
        self._worker.shutdown()
        self.recovery.discard()
        self._lock.unlock()
