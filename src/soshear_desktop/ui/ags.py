"""Bringing an AGS file into the open project."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from soshear_desktop.core.errors import CancelledError, SoShearError
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.edits.merging import Merged, merge
from soshear_desktop.formats.ags.reader import read_ags
from soshear_desktop.model.project import Project
from soshear_desktop.ui import garbage
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.tabs import Tab
from soshear_desktop.ui.widgets.dialogs import confirm, tell
from soshear_desktop.ui.widgets.work import Progress, run_work


def _summary(merged: Merged) -> str:
    tests = len(merged.tests)
    added = _("Added {borings}, {samples} and {tests}.").format(
        borings=ngettext("{count:,} boring", "{count:,} borings", merged.borings).format(count=merged.borings),
        samples=ngettext("{count:,} sample", "{count:,} samples", merged.samples).format(count=merged.samples),
        tests=ngettext("{count:,} test", "{count:,} tests", tests).format(count=tests),
    )
    if not merged.repeated:
        return added
    repeated = ngettext("Already here: {count:,} test.", "Already here: {count:,} tests.", merged.repeated)
    return f"{added} {repeated.format(count=merged.repeated)}"


def _belongs(parent: QWidget | None, own: Project, other: Project, name: str) -> bool:
    """Nearly every site has a BH1, so a file of another job would put its tests on our borings."""
    if not (own.code.strip() and other.code) or own.code.strip().casefold() == other.code.casefold():
        return True
    heading = _("{file} seems to belong to another project.").format(file=name)
    words = _("Its project is {other}, and this one is {own}. Borings of the same name would be joined.")
    return confirm(parent, heading, words.format(other=other.code, own=own.code), _("Add it all the same"))


def merge_ags(parent: QWidget | None, document: Document, path: Path) -> bool:
    """One undo step; with no project open, the file becomes one. True if anything changed."""
    document.settle()
    document.forget_refusals()
    own = document.history.project

    def work(progress: Progress) -> tuple[Project, Merged, list[str]]:
        other, notes = read_ags(path, lambda share: progress(0.95 * share))
        merged = merge(own, other)
        progress(1)
        return other, merged, notes

    try:
        with garbage.resting():
            other, merged, notes = run_work(parent, _("Reading {file}…").format(file=path.name), work)
    except CancelledError:
        return False
    except SoShearError as error:
        tell(parent, _("Nothing was imported."), str(error), problem=True)
        return False
    step = _("Import {file}").format(file=path.name)
    if not document.is_open:
        document.open(merged.project.but(demonstration=other.demonstration))
    elif not _belongs(parent, own, other, path.name):
        return False
    elif not document.edit_project(step, lambda _old: merged.project, next(iter(merged.tests), "")):
        if not document.refusals:
            tell(parent, _("Everything in {file} is in the project already.").format(file=path.name))
        return False
    if merged.tests:
        document.select(merged.tests[0])
        document.page_wanted.emit(Tab.TEST)
    document.say(_summary(merged))
    tell(parent, _("{file} is imported.").format(file=path.name), "\n\n".join([_summary(merged), *notes]))
    return True
