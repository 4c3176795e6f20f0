"""Choosing files, and reading them behind a progress bar."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from soshear_desktop.core.errors import CancelledError, SoShearError
from soshear_desktop.formats.importing.reading import Source, read_source
from soshear_desktop.formats.tables.cells import AmbiguousNumberError
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.dialogs import ask
from soshear_desktop.ui.widgets.work import Progress, run_work

MOST_FILES = 50
_MARKS = {"The comma is the decimal mark": ",", "The point is the decimal mark": "."}
_FILTER = (
    "Readings (*.csv *.tsv *.txt *.dat *.prn *.xlsx *.xlsm *.xls *.ods *.ini *.gds *.json *.xml *.ags);;"
    "Text tables (*.csv *.tsv *.txt *.dat *.prn);;Workbooks (*.xlsx *.xlsm *.xls *.ods);;"
    "Loggers' files (*.ini *.gds);;AGS (*.ags);;All files (*)"
)
_STEPS = 1000


def choose_files(parent: QWidget, document: Document) -> list[Path]:
    names, _ = QFileDialog.getOpenFileNames(parent, "Import readings", document.preferences.folder, _FILTER)
    if names:
        document.preferences.folder = str(Path(names[0]).parent)
    return [Path(name) for name in names]


def ask_decimal(parent: QWidget, doubt: AmbiguousNumberError) -> str:
    """The decimal mark of a file. Declining raises CancelledError."""
    answer = ask(parent, f"How is {doubt.example} to be read?", str(doubt), list(_MARKS))
    if answer is None:
        raise CancelledError from doubt
    return _MARKS[answer]


def read_one(parent: QWidget, path: Path, decimal: str | None = None) -> Source:
    def work(progress: Progress) -> Source:
        return read_source(path, decimal, lambda share: progress(round(share * _STEPS), _STEPS))

    try:
        return run_work(parent, f"Reading {path.name}…", work)
    except AmbiguousNumberError as doubt:
        return read_one(parent, path, ask_decimal(parent, doubt))


def read_sources(parent: QWidget, paths: Sequence[Path]) -> list[Source]:
    if len(paths) > MOST_FILES:
        raise SoShearError(f"That is {len(paths):,} files, and one import takes {MOST_FILES}. Import a test at a time.")
    return [read_one(parent, path) for path in paths]
