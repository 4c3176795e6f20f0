"""Asks for a file of saturation or consolidation."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from soshear_desktop.core.errors import CancelledError, SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.formats.tables.cells import AmbiguousNumberError
from soshear_desktop.kinds.compression.formats.importing.phase_file import read_phases
from soshear_desktop.kinds.compression.formats.importing.phases import Found
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.clipboard import ask_decimal
from soshear_desktop.ui.widgets.dialogs import tell
from soshear_desktop.ui.widgets.work import Progress, run_work

_FILTER = N_("Readings (*.csv *.tsv *.txt *.dat *.gds *.xlsx *.xls *.ods);;All files (*)")


def _read(parent: QWidget, path: Path, phase: str) -> Found:
    def read(decimal: str | None) -> Found:
        def work(step: Progress) -> Found:
            return read_phases(path, phase, decimal, step)

        return run_work(parent, _("Reading {file}").format(file=path.name), work)

    try:
        return read(None)
    except AmbiguousNumberError as doubt:
        return read(ask_decimal(parent, doubt))


def ask_for_phases(parent: QWidget, document: Document, phase: str) -> Found | None:
    """What a file that the user chooses gives; None if that is cancelled or fails. `phase` is the one in view."""
    name, _filter = QFileDialog.getOpenFileName(parent, _("Import phases"), document.preferences.folder, _(_FILTER))
    if not name:
        return None
    document.preferences.folder = str(Path(name).parent)
    try:
        return _read(parent, Path(name), phase)
    except CancelledError:
        return None
    except SoShearError as error:
        tell(parent, _("The file was not imported."), str(error), problem=True)
        return None
