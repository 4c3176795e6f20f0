"""Import, from choosing the files to the one undo step that it makes."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from soshear_desktop.core.errors import CancelledError, SoShearError
from soshear_desktop.edits.importing import merge_project
from soshear_desktop.formats.importing.plan import Plan
from soshear_desktop.formats.importing.reading import Source, in_natural_order
from soshear_desktop.formats.importing.roles import DIRECT_SHEAR
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import placed_tests
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.importing.dialog import ImportDialog
from soshear_desktop.ui.importing.sources import choose_files, read_sources
from soshear_desktop.ui.widgets.dialogs import tell

Change = Callable[[Project], Project]


def _count(number: int, thing: str) -> str:
    return f"{number} {thing}{'s' * (number != 1)}"


def _from_dialog(parent: QWidget, document: Document, sources: list[Source]) -> tuple[Change, str, str]:
    """The edit, the id of the test that it makes or extends, and what it brings in words."""
    plan = Plan(sources, document.units, document.test.kind if document.test else DIRECT_SHEAR)
    dialog = ImportDialog(parent, document, plan)
    try:
        if not dialog.exec() or (test := dialog.outcome.test) is None:
            raise CancelledError
        plan.remember()
        return *dialog.destination.edit(test), _count(len(test.specimens), "specimen")
    finally:
        dialog.deleteLater()


def _import(parent: QWidget, document: Document, paths: Sequence[Path]) -> None:
    sources = read_sources(parent, paths)
    projects = [source.project for source in sources if source.project]
    tests = [placed.test for project in projects for placed in placed_tests(project)]
    changes: list[Change] = []
    subject, brought = tests[0].id if tests else "", [_count(len(tests), "test")] * bool(projects)
    if tables := [source for source in sources if not source.project]:
        change, subject, words = _from_dialog(parent, document, tables)
        changes, brought = [change], [words, *brought]

    def whole(project: Project) -> Project:
        for change in changes:
            project = change(project)
        for other in projects:
            project = merge_project(project, other)
        return project

    if not document.is_open:
        document.open(whole(Project(units=document.units.name)), unsaved=True)
    elif not document.edit_project("Import readings", whole, subject):
        return
    document.select(subject)
    document.page_wanted.emit("Test")
    said = f"Imported {' and '.join(brought)}."
    document.say(said)
    if notes := [note for source in sources if source.project for note in source.notes]:
        tell(parent, said, "\n\n".join(notes[:8]))


def import_readings(parent: QWidget, document: Document, paths: Sequence[Path] | None = None) -> None:
    """With no `paths`, it asks for them. A failed or cancelled import leaves the project as it was."""
    document.settle()
    chosen = in_natural_order(dict.fromkeys(choose_files(parent, document) if paths is None else map(Path, paths)))
    exchanged = [path for path in chosen if path.suffix.lower() == ".ags"]
    try:
        if others := [path for path in chosen if path not in exchanged]:
            _import(parent, document, others)
    except CancelledError:
        return
    except SoShearError as error:
        tell(parent, "Nothing was imported.", str(error), problem=True)
        return
    for path in exchanged:
        from soshear_desktop.ui.ags import merge_ags

        merge_ags(parent, document, path)
