"""The File menu: new, open, save and close, with the questions that keep work from being lost."""

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.core.notation import date_text
from soshear_desktop.edits.structure import new_project
from soshear_desktop.formats.opening import READING_ENDINGS, SAMPLE, Opened, open_source
from soshear_desktop.formats.project_file import DamagedFileError, ForeignFileError
from soshear_desktop.formats.safekeeping import fingerprint
from soshear_desktop.ui import garbage
from soshear_desktop.ui.actions import Action
from soshear_desktop.ui.autosave import Autosave, orphans
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.file_lock import is_foreign, taken_at
from soshear_desktop.ui.languages import language_actions
from soshear_desktop.ui.saver import Saver, clear_lock
from soshear_desktop.ui.settings_tab import theme_actions
from soshear_desktop.ui.widgets.dialogs import choose, confirm, tell
from soshear_desktop.ui.widgets.work import Progress, run_work


class Files:
    """Opens, saves and closes the document."""

    def __init__(self, window: QWidget, document: Document) -> None:
        self._window, self.document = window, document
        self.saver = Saver(window, document, self._ask_name)
        document.opened.connect(lambda: garbage.spare_if_large(document.project))
        self.autosave = Autosave(document, self.saver, window)
        self.save_action = Action(
            _("Save"), self.begin_save, "content-save-outline", shortcut="Ctrl+S", enabled=lambda: document.is_open
        )

    def name(self) -> str:
        return self.document.path.name if self.document.path else _("Untitled")

    def may_drop(self) -> bool:
        """Whether the open project may go: it is saved, or the user lets it."""
        self.document.settle()
        self.saver.finish()
        if not self.document.dirty:
            return True
        heading = _("Save the changes to {file}?").format(file=self.name())
        saves = choose(self._window, heading, _("They are lost otherwise."), {True: _("Save"), False: _("Don't save")})
        return self.save() if saves else saves is not None

    def new(self) -> None:
        if self.may_drop():
            kept = self.document.preferences
            project = new_project().but(units=kept.units, entry_units=kept.entry_units)
            self.document.open(project.but(language=kept.new_report_language()))

    def close(self) -> None:
        if self.may_drop():
            self.document.close()

    def _import_sample_readings(self) -> None:
        from soshear_desktop.ui.importing.flow import import_sample_readings

        import_sample_readings(self._window, self.document)

    def browse(self) -> None:
        filters = f"{_('Projects')} (*.sosh *.ags *.sosh.bak);;{_('All files')} (*)"
        chosen, _filter = QFileDialog.getOpenFileName(
            self._window, _("Open a project"), self.document.preferences.folder, filters
        )
        if chosen:
            self.open(Path(chosen))

    def open(self, source: Path | str) -> None:
        """`source` is a path, or the word for the sample project. A file of readings is imported."""
        if not self.may_drop():
            return
        path = None if source == SAMPLE else Path(source).absolute()

        def read(progress: Progress) -> tuple[str, Opened]:
            stamp = fingerprint(path) if path else ""
            return stamp, open_source(path or source, progress)

        try:
            with garbage.resting():
                stamp, opened = run_work(self._window, _("Opening…"), read, False)
        except SoShearError as error:
            self._not_opened(path, error)
            return
        own = opened.path if opened.path and opened.path.suffix.lower() != ".bak" else None
        self.document.open(opened.project, own)
        if own and (holder := self.saver.hold(own, stamp)) is not None:
            self._tell_of_holder(own, holder)
        elif path and not own:
            self.document.preferences.remember(path)
        if opened.notes and path:
            tell(self._window, _("{file} is open, as a new project.").format(file=path.name), "\n\n".join(opened.notes))

    def _tell_of_holder(self, path: Path, holder: str) -> None:
        heading = (
            _("{file} is also open on the computer {computer}.") if holder else _("{file} is also open elsewhere.")
        )
        heading = heading.format(file=path.name, computer=holder)
        words = _("You can work on it here. You will be asked before it is overwritten.")
        lock = self.saver.lock
        if lock is None or not is_foreign(lock) or not (since := taken_at(lock)):
            tell(self._window, heading, words)
            return
        advice = _(
            "It was opened there on {date} at {time}. If that computer crashed, and you know that nobody "
            "has the project open, clear the lock."
        ).format(date=date_text(since), time=f"{since:%H:%M}")
        if choose(self._window, heading, f"{words}\n\n{advice}", {True: _("Clear the lock")}, _("OK"), risky=True):
            clear_lock(self._window, lock)

    def _not_opened(self, path: Path | None, error: SoShearError) -> None:
        if path and isinstance(error, ForeignFileError) and path.suffix.lower() in READING_ENDINGS:
            from soshear_desktop.ui.importing.flow import import_readings

            import_readings(self._window, self.document, [path])
        elif isinstance(error, DamagedFileError) and error.backup:
            if confirm(self._window, _("The project cannot be opened."), str(error), _("Open the backup")):
                self.open(error.backup)
        else:
            tell(self._window, _("The project cannot be opened."), str(error), problem=True)

    def begin_save(self) -> bool:
        """The window goes on while it is written. False if the user named no file."""
        self.document.settle()
        if path := self.saver.target or self.document.path:
            self.saver.begin(path)
            return True
        return self._ask_name()

    def save(self) -> bool:
        """Save, and wait. Whether the project is on disk."""
        return self.begin_save() and self.saver.finish()

    def save_as(self) -> bool:
        """The same under a name that is asked for."""
        return self._ask_name() and self.saver.finish()

    def _ask_name(self) -> bool:
        self.saver.finish()
        document = self.document
        stem = re.sub(r'[<>:"/\\|?*\x00-\x1f]', "-", document.project.name).strip(" .")[:80] or _("Untitled")
        dialog = QFileDialog(
            self._window, _("Save the project"), document.preferences.folder, f"{_('SoShear projects')} (*.sosh)"
        )
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("sosh")
        dialog.selectFile(str(document.path or f"{stem}.sosh"))
        chosen = dialog.selectedFiles() if dialog.exec() else []
        dialog.deleteLater()
        if not chosen:
            return False
        path = Path(chosen[0])
        if path.suffix.lower() != ".sosh":  # "Site 4.2" has a suffix as far as the dialog knows
            path = path.with_name(f"{path.name}.sosh")
            heading = _("{file} exists.").format(file=path.name)
            if path.exists() and not confirm(self._window, heading, _("Replace it?"), _("Replace")):
                return False
        self.saver.begin(path)
        return True

    def saved(self, path: Path, stamp: str) -> None:
        """The project, as it is now, has been written to its own file by other means."""
        self.saver.stamp = stamp
        self.document.mark_saved(self.document.history.project, path)

    def offer_recovery(self) -> bool:
        """Offer back the work of a window that never closed. True if some was taken."""
        for recovery in orphans():
            belongs = Path(recovery.fact("path")) if recovery.fact("path") else None
            name = belongs.name if belongs else recovery.fact("name")
            if name:
                words = _("The program stopped with changes to {project}, last kept on {date} at {time}.")
            else:
                words = _("The program stopped with changes to an untitled project, last kept on {date} at {time}.")
            kept = recovery.written()
            words = words.format(project=name, date=date_text(kept), time=f"{kept:%H:%M}")
            answers = {"restore": _("Restore it"), "discard": _("Discard it")}
            answer = choose(self._window, _("Unsaved work was found."), words, answers, _("Not now"))
            if answer == "restore":
                try:
                    self.document.open(recovery.read(), belongs, True)
                except SoShearError as error:
                    tell(self._window, _("The work cannot be restored."), str(error), problem=True)
                    continue
                if belongs:
                    self.saver.hold(belongs, recovery.fact("fingerprint"))
                if self.autosave.write().exception() is None:
                    recovery.discard()
                return True
            if answer is not None:
                recovery.discard()
        return False

    def shut_down(self) -> None:
        self.autosave.shut_down()
        self.saver.shut_down()

    def _recent(self) -> Sequence[Action]:
        paths = map(Path, self.document.preferences.recent)
        return [Action(f"{path.name}    {path.parent}", partial(self.open, path)) for path in paths]

    def actions(self) -> list[Action | None]:
        document = self.document

        def is_open() -> bool:
            return document.is_open

        return [
            Action(_("New"), self.new, "file-plus-outline", shortcut="Ctrl+N"),
            Action(_("Open…"), self.browse, "folder-open-outline", shortcut="Ctrl+O"),
            Action(_("Recent"), None, "history", menu=self._recent, enabled=lambda: document.preferences.recent),
            None,
            self.save_action,
            Action(
                _("Save as…"),
                self._ask_name,
                "content-save-edit-outline",
                shortcut="Ctrl+Shift+S",
                enabled=is_open,
            ),
            None,
            Action(_("Sample project"), lambda: self.open(SAMPLE), "flask-outline"),
            Action(_("Sample readings…"), self._import_sample_readings, "tray-arrow-down"),
            None,
            Action(_("Appearance"), None, "theme-light-dark", menu=lambda: theme_actions(document)),
            Action(_("Language"), None, "translate", menu=lambda: language_actions(self._window, document)),
            None,
            Action(_("Close"), self.close, "close", shortcut="Ctrl+W", enabled=is_open),
            Action(_("Exit"), self._window.close, "exit-to-app", shortcut="Ctrl+Q"),
        ]
