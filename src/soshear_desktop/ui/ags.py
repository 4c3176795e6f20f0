"""Bringing an AGS file into the open project."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from soshear_desktop.core.errors import CancelledError, SoShearError
from soshear_desktop.core.words import counted
from soshear_desktop.edits.merging import Merged, merge
from soshear_desktop.formats.ags.reader import read_ags
from soshear_desktop.model.project import Project
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.dialogs import ask, tell
from soshear_desktop.ui.widgets.work import Progress, run_work


def _summary(merged: Merged) -> str:
    added = f"{counted(merged.borings, 'boring')}, {counted(merged.samples, 'sample')} and "
    added += counted(len(merged.tests), "test")
    return f"Added {added}." + (f" Already here: {counted(merged.repeated, 'test')}." if merged.repeated else "")


def _belongs(parent: QWidget | None, own: Project, other: Project, name: str) -> bool:
    """Nearly every site has a BH1, so a file of another job would put its tests on our borings."""
    if not (own.code.strip() and other.code) or own.code.strip().casefold() == other.code.casefold():
        return True
    words = f"Its project is {other.code}, and this one is {own.code}. Borings of the same name would be joined."
    return ask(parent, f"{name} seems to belong to another project.", words, ["Add it all the same"]) is not None


def merge_ags(parent: QWidget | None, document: Document, path: Path) -> bool:
    """One undo step; with no project open, the file becomes one. True if anything changed."""
    document.settle()
    own = document.history.project

    def work(progress: Progress) -> tuple[Project, Merged, list[str]]:
        other, notes = read_ags(path)
        progress(1, 2)
        merged = merge(own, other)
        progress(2, 2)
        return other, merged, notes

    try:
        other, merged, notes = run_work(parent, f"Reading {path.name}…", work)
    except CancelledError:
        return False
    except SoShearError as error:
        tell(parent, "Nothing was imported.", str(error), problem=True)
        return False
    if not document.is_open:
        document.open(merged.project.but(demonstration=other.demonstration))
    elif not _belongs(parent, own, other, path.name):
        return False
    elif not document.edit_project(f"Import {path.name}", lambda _: merged.project, "".join(merged.tests[:1])):
        tell(parent, f"Everything in {path.name} is in the project already.")
        return False
    if merged.tests:
        document.select(merged.tests[0])
        document.page_wanted.emit("Test")
    document.say(_summary(merged))
    tell(parent, f"{path.name} is imported.", "\n\n".join([_summary(merged), *notes]))
    return True
