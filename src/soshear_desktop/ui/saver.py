"""Saving in the background, with the lock on the project's file and the questions that keep others' work safe."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject
from PySide6.QtWidgets import QWidget

from soshear_desktop.analysis.findings import Level
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.formats.project_file import Encoder
from soshear_desktop.formats.safekeeping import Saved, fingerprint, save_with_backup
from soshear_desktop.frozen import frozen
from soshear_desktop.model.project import Project
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.file_lock import is_foreign, lock_for, lock_holder, take_over
from soshear_desktop.ui.lull import Lull
from soshear_desktop.ui.widgets.dialogs import choose, tell
from soshear_desktop.ui.widgets.work import run_work
from soshear_desktop.ui.writing import Writing


def _conflict(path: Path, holder: str | None) -> str:
    """Why saving over a file may lose someone's work."""
    if holder is None:
        words = _("{file} has changed on disk since you opened it.")
    elif holder:
        words = _("{file} is open on the computer {computer}.")
    else:
        words = _("{file} is open elsewhere.")
    return words.format(file=path.name, computer=holder)


def clear_lock(window: QWidget, lock: QLockFile) -> bool:
    """Take over another computer's lock, or say why not."""
    if not (cleared := take_over(lock)):
        words = _("The project is still open there, or you may not delete {lock}.")
        tell(window, _("The lock was not cleared."), words.format(lock=Path(lock.fileName())), problem=True)
    return cleared


@frozen
class _Order:
    """One Save, with the project as it was when that was asked for."""

    path: Path
    project: Project
    """The history's own."""
    snapshot: Project
    lock: QLockFile
    overwrites: bool
    """The user has chosen to save over what may be someone else's work."""


def _write(order: _Order, stamp: str | None, encoder: Encoder) -> Saved | None:
    """None if the file no longer has this fingerprint."""
    if stamp is not None and fingerprint(order.path) not in ("", stamp):
        return None
    return save_with_backup(order.snapshot, order.path, order.overwrites, encoder)


class Saver(QObject):
    """Saves one at a time. `save_as` asks for another name, and begins a save under it."""

    def __init__(self, window: QWidget, document: Document, save_as: Callable[[], object]) -> None:
        super().__init__(window)
        self._window, self._document, self._save_as = window, document, save_as
        self.lock: QLockFile | None = None
        self.stamp = ""
        """The fingerprint of the project's file as it was opened or last saved."""
        self.encoder = Encoder()
        self._worker = ThreadPoolExecutor(1, "soshear-save")
        self._writing: Writing[Saved | None] | None = None
        self._orders: list[_Order] = []
        """The one being written, and perhaps one to follow it."""
        self._succeeded = True
        self._told_of_backup: list[str] = []
        self._lull = Lull(document, self)
        document.opened.connect(self._forget)

    @property
    def target(self) -> Path | None:
        """Where a save is running to, if one is."""
        return self._orders[0].path if self._orders else None

    def hold(self, path: Path, stamp: str) -> str | None:
        """Take the lock on a file that was opened. Gives the computer that has it, if another does."""
        self.lock, self.stamp = lock_for(path), stamp
        self._document.preferences.remember(path)
        return lock_holder(self.lock)

    def begin(self, path: Path) -> None:
        """Save the project as it is now. While a save is running, `path` must be its `target`."""
        if self._orders:
            self._orders[1:] = [self._order(path, self._orders[0].lock)]
            return
        self._lull.drop()
        self._succeeded = False
        lock = self.lock if self.lock and path == self._document.path else lock_for(path)
        if (holder := lock_holder(lock)) is None:
            self._start(self._order(path, lock))
        else:
            self._ask(path, lock, holder)

    def finish(self) -> bool:
        """Wait for what has begun, and tell at once of any failure. Whether the last save reached the disk."""
        self._lull.force()
        while self._writing:
            self._ended(self._awaited(self._writing.hurry()))
            self._lull.force()
        return self._succeeded

    def _awaited(self, outcome: Future[Saved | None]) -> Future[Saved | None]:
        run_work(self._window, _("Saving…"), lambda _step: outcome.exception(), False)
        return outcome

    def _order(self, path: Path, lock: QLockFile, overwrites: bool = False) -> _Order:
        return _Order(path, self._document.history.project, self._document.snapshot(), lock, overwrites)

    def _start(self, order: _Order) -> None:
        stamp = self.stamp if order.lock is self.lock and not order.overwrites else None
        steps, write = self.encoder.steps(order.snapshot), partial(_write, order, stamp, self.encoder)
        self._orders, self._writing = [order], Writing(self, steps, write, self._worker, self._ended)
        self._lull.look()
        self._document.say(_("Saving…"))

    def _ask(self, path: Path, lock: QLockFile, holder: str | None) -> None:
        words = _("Overwriting it may lose someone else's work. The version there now would be kept as its backup.")
        answers = {"copy": _("Save as a copy…"), "overwrite": _("Overwrite")}
        if holder is not None and is_foreign(lock):
            answers["clear"] = _("Overwrite and clear the lock")
        answer = choose(self._window, _conflict(path, holder), words, answers)
        if answer == "copy":
            self._save_as()
        elif answer == "overwrite" or (answer == "clear" and clear_lock(self._window, lock)):
            self._start(self._order(path, lock, overwrites=True))

    def _ended(self, outcome: Future[Saved | None]) -> None:
        (order, *following), document = self._orders, self._document
        self._orders, self._writing, heading = [], None, _("The project was not saved.")
        try:
            done = outcome.result()
        except SoShearError as error:
            if order.lock is not self.lock:
                order.lock.unlock()
            document.say(f"{heading} {error}", Level.INVALID)
            words = _("{problem} Your work is still here.").format(problem=error)
            self._lull.show(partial(tell, self._window, heading, words, problem=True))
            return
        if done is None:
            document.say(f"{heading} {_conflict(order.path, None)}", Level.INVALID)
            self._lull.show(partial(self._ask, order.path, order.lock, None))
            return
        if order.lock is not self.lock:
            self._release()
        self.lock, self.stamp = order.lock, done.stamp
        document.preferences.remember(order.path)
        document.mark_saved(order.project, order.path)
        if following:
            self._start(following[0])
        else:
            self._succeeded = True
            self._report_saved(order.path, done.notes)

    def _report_saved(self, path: Path, notes: list[str]) -> None:
        """A backup that fails at every save gets one message box, and then the status line."""
        told, self._told_of_backup = self._told_of_backup, notes
        if not notes:
            self._document.say(_("Saved {file}.").format(file=path.name))
            return
        self._document.say(" ".join(notes), Level.UNUSUAL)
        if notes != told:
            self._lull.show(partial(tell, self._window, _("No backup was kept."), " ".join(notes), problem=True))

    def _release(self) -> None:
        if self.lock is not None:
            self.lock.unlock()
        self.lock = None

    def _forget(self) -> None:
        """Whoever replaces the project calls `finish` first. Should one not, no other project is marked as saved."""
        if self._writing:
            self._writing.hurry().exception()
        self._orders, self._writing, self.encoder = [], None, Encoder()
        self._lull.drop()
        self._release()

    def shut_down(self) -> None:
        """The window is closing."""
        self._forget()
        self._worker.shutdown()
