"""Choosing files, and reading them or the clipboard behind a progress bar."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain, count
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.formats.importing.facts import Facts
from soshear_desktop.formats.importing.parts import Source
from soshear_desktop.formats.importing.pasting import pasted_source
from soshear_desktop.formats.importing.readers import read_source
from soshear_desktop.formats.opening import READING_ENDINGS
from soshear_desktop.formats.tables.cells import AmbiguousNumberError
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.clipboard import ask_decimal, clipped
from soshear_desktop.ui.widgets.work import Progress, run_work

MOST_FILES = 50
_FILTERS = {
    N_("Readings"): " ".join(f"*{ending}" for ending in (*READING_ENDINGS, ".ags")),
    N_("Text tables"): "*.csv *.tsv *.txt *.dat *.prn",
    N_("Workbooks"): "*.xlsx *.xlsm *.xls *.ods",
    N_("Loggers' files"): "*.ini *.gds",
    "AGS": "*.ags",
    N_("All files"): "*",
}


def choose_files(parent: QWidget, document: Document, folder: Path | None = None) -> list[Path]:
    """Ask which files to import. Empty if the user cancels. A `folder` to look in is not remembered."""
    filters = ";;".join(f"{_(name)} ({patterns})" for name, patterns in _FILTERS.items())
    start = str(folder or document.preferences.folder)
    names, _filter = QFileDialog.getOpenFileNames(parent, _("Import readings"), start, filters)
    if names and folder is None:
        document.preferences.folder = str(Path(names[0]).parent)
    return [Path(name) for name in names]


def _read(parent: QWidget, name: str, read: Callable[[str | None, Progress], Source]) -> Source:
    """`read` is given the decimal mark, which is asked for where a file cannot be opened without it."""
    words = _("Reading {file}…").format(file=name)
    try:
        return run_work(parent, words, partial(read, None))
    except AmbiguousNumberError as doubt:
        return run_work(parent, words, partial(read, ask_decimal(parent, doubt)))


def _read_file(path: Path, decimal: str | None, progress: Progress) -> Source:
    return read_source(path, decimal, progress=progress)


def read_sources(parent: QWidget, paths: Sequence[Path]) -> list[Source]:
    """What each file holds."""
    if len(paths) > MOST_FILES:
        words = _("That is {count:,} files, and one import takes {most}. Import a test at a time.")
        raise SoShearError(words.format(count=len(paths), most=MOST_FILES))
    return [_read(parent, path.name, partial(_read_file, path)) for path in paths]


def read_pasted(parent: QWidget, others: Sequence[Source] = ()) -> Source:
    """The clipboard as a file, under a name that none of the `others` has."""
    held, taken = clipped(), {source.name for source in others}
    if not held.text.strip():
        raise SoShearError(_("The clipboard holds no cells. Copy them in a spreadsheet first."))
    numbered = (_("Pasted cells {number}").format(number=number) for number in count(2))
    name = next(name for name in chain([_("Pasted cells")], numbered) if name not in taken)
    marks = Facts(provenance=held.provenance, demonstration=held.demonstration)
    return _read(parent, name, lambda mark, _progress: pasted_source(held.text, name, marks, "." if held.own else mark))
