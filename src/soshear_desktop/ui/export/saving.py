"""Asking for a file, writing it with progress, and printing."""

import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from PySide6.QtGui import QPageLayout, QPageSize, QPainter
from PySide6.QtWidgets import QFileDialog, QWidget

from soshear_desktop.core.errors import CancelledError, SoShearError
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.formats.exports.names import safe_name
from soshear_desktop.formats.exports.output import Written
from soshear_desktop.reports.frame import Leaf
from soshear_desktop.reports.output import PAGE_FORMATS, drawn, later_pages, missing_note, write_pages
from soshear_desktop.reports.settings import PAPERS, load_settings
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.export.painting import paint_page
from soshear_desktop.ui.widgets.dialogs import confirm, tell
from soshear_desktop.ui.widgets.work import Progress, run_work

_MOST_NOTES = 8
_MOST_NAMED = 15


def _may_replace(parent: QWidget, files: Sequence[Path]) -> bool:
    if len(files) == 1:
        return confirm(parent, _("{file} exists.").format(file=files[0].name), _("Replace it?"), _("Replace"))
    names = [path.name for path in files[:_MOST_NAMED]]
    if len(files) > _MOST_NAMED:
        names.append(_("And {count} more.").format(count=len(files) - _MOST_NAMED))
    heading = ngettext("{count:,} file exists. Replace it?", "{count:,} files exist. Replace them?", len(files))
    return confirm(parent, heading.format(count=len(files)), "\n".join(names), _("Replace"))


def ask_path(
    parent: QWidget,
    document: Document,
    name: str,
    formats: Mapping[str, str],
    files: Callable[[Path], Sequence[Path]] | None = None,
    pages: int | None = None,
) -> Path | None:
    """`formats` maps endings to names. `files` gives those that a base name stands for, if each test has its own.

    `pages` is the most that one of them has, where that is known: a picture format has a file for each.
    """
    filters = {f"{_(label)} (*{ending})": ending for ending, label in formats.items()}
    title = _("Folder and base name: boring and sample are added to it") if files else _("Export")
    dialog = QFileDialog(parent, title, document.preferences.folder, ";;".join(filters))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setOption(QFileDialog.Option.DontConfirmOverwrite)
    dialog.selectFile((safe_name(name, 120) or _("Report")) + next(iter(formats)))
    chosen = dialog.selectedFiles() if dialog.exec() else []
    ending = filters.get(dialog.selectedNameFilter(), next(iter(formats)))
    dialog.deleteLater()
    if not chosen:
        return None
    path = Path(chosen[0])
    if path.suffix.lower() not in formats:
        path = path.with_name(path.name + ending)
    wanted = files(path) if files else [path]
    if document.path and document.path.resolve() in (own.resolve() for own in wanted):
        words = _("An export may leave parts out. Give another name.")
        tell(parent, _("{file} is the project itself.").format(file=document.path.name), words, problem=True)
        return None
    there = [other for own in wanted for other in (own, *later_pages(own, pages)) if other.exists()]
    if there and not _may_replace(parent, list(dict.fromkeys(there))):
        return None
    document.preferences.folder = str(path.parent)
    return path


def _tell_notes(parent: QWidget, heading: str, notes: Sequence[str]) -> None:
    if notes:
        more = [_("And {count} more.").format(count=len(notes) - _MOST_NOTES)] if len(notes) > _MOST_NOTES else []
        tell(parent, heading, "\n\n".join([*notes[:_MOST_NOTES], *more]))


def write_files(parent: QWidget, document: Document, write: Callable[[Progress], Written]) -> None:
    """Run `write` behind a progress dialog, and tell the user how it went."""
    try:
        written = run_work(parent, _("Exporting…"), write)
    except CancelledError:
        document.say(_("The export was cancelled. No file is half written."))
    except SoShearError as error:
        tell(parent, _("The export failed."), str(error), problem=True)
    else:
        first, count = written.files[0], len(written.files)
        words = _("Wrote {file} and {more:,} more to {folder}") if count > 1 else _("Wrote {file} to {folder}")
        words = words.format(file=first.name, more=count - 1, folder=first.parent)
        document.say(words)
        document.wrote.emit(written.files)
        _tell_notes(parent, f"{words}.", written.notes)


def save_pages(parent: QWidget, document: Document, leaves: Sequence[Leaf], name: str) -> None:
    """Ask for a file in any page format, and write the pages to it."""
    if path := ask_path(parent, document, name, PAGE_FORMATS, pages=len(leaves)):
        write_files(parent, document, lambda progress: write_pages(leaves, path, load_settings(), progress))


def print_pages(parent: QWidget, leaves: Sequence[Leaf], title: str = "") -> bool:
    """Ask for a printer and print. Landscape pages are turned, and all shrink to fit a smaller paper."""
    from PySide6.QtPrintSupport import QPrintDialog, QPrinter

    printer, letter = QPrinter(QPrinter.PrinterMode.HighResolution), sorted(leaves[0].size) == list(PAPERS["letter"])
    # With no printer, the dialog of Linux offers a file. Those of Windows and macOS do not open.
    if sys.platform != "linux" and printer.outputFormat() != QPrinter.OutputFormat.NativeFormat:
        words = _("This computer has no printer. Add one, or export a PDF and print that elsewhere.")
        tell(parent, _("Nothing was printed."), words, problem=True)
        return False
    printer.setPageSize(QPageSize(QPageSize.PageSizeId.Letter if letter else QPageSize.PageSizeId.A4))
    printer.setDocName(title.replace(".", "-"))  # Qt would cut a file's name at the point
    dialog = QPrintDialog(printer, parent)
    dialog.setMinimumWidth(520)
    dialog.setMinMax(1, len(leaves))
    accepted = dialog.exec()
    dialog.deleteLater()
    if not accepted:
        return False
    ranges, missing = printer.pageRanges(), set[str]()
    chosen = [leaf for number, leaf in enumerate(leaves, 1) if ranges.isEmpty() or ranges.contains(number)]
    printer.setFullPage(True)

    def work(step: Progress) -> None:
        painter, paper = QPainter(), printer.pageLayout().fullRect(QPageLayout.Unit.Point)
        if not painter.begin(printer):
            raise SoShearError(_("The printer did not accept the pages. Check it, or the file that it prints to."))
        try:
            for index, page in enumerate(drawn([chosen], 1, step)):
                if index:
                    printer.newPage()
                turned = (page.width > page.height) != (paper.width() > paper.height())
                width, height = (page.height, page.width) if turned else (page.width, page.height)
                scale = min(paper.width() / width, paper.height() / height, 1.0) * printer.resolution() / 72
                painter.resetTransform()
                painter.scale(scale, scale)
                if turned:
                    painter.translate(0, height)
                    painter.rotate(-90)
                paint_page(painter, page)
                missing.update(page.missing)
        except CancelledError:
            printer.abort()
            raise
        finally:
            painter.end()

    try:
        run_work(parent, _("Printing…"), work)
    except SoShearError as error:
        if not isinstance(error, CancelledError):
            tell(parent, _("Nothing was printed."), str(error), problem=True)
        return False
    _tell_notes(parent, _("The pages were printed."), missing_note(missing))
    return True
