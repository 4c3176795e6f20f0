"""Import, from choosing the files to the one undo step that it makes."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from soshear_desktop.core.errors import CancelledError, SoShearError
from soshear_desktop.edits.merging import Merged, merge
from soshear_desktop.formats.importing.plan import Plan
from soshear_desktop.formats.importing.reading import Source, in_natural_order
from soshear_desktop.formats.importing.roles import DIRECT_SHEAR
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.importing.dialog import ImportDialog
from soshear_desktop.ui.importing.sources import choose_files, read_sources
from soshear_desktop.ui.widgets.dialogs import tell


def _count(number: int, thing: str) -> str:
    return f"{number} {thing}{'s' * (number != 1)}"


def _from_dialog(parent: QWidget, document: Document, sources: list[Source]) -> tuple[Merged, str]:
    """The project with the specimens in it, and what they are in words."""
    plan = Plan(sources, document.units, document.test.kind if document.test else DIRECT_SHEAR)
    dialog = ImportDialog(parent, document, plan)
    try:
        if not dialog.exec() or (test := dialog.outcome.test) is None:
            raise CancelledError
        plan.remember()
        return dialog.destination.put(test), _count(len(test.specimens), "specimen")
    finally:
        dialog.deleteLater()


def _import(parent: QWidget, document: Document, paths: Sequence[Path]) -> None:
    sources, merged, brought = read_sources(parent, paths), Merged(document.history.project), []
    if tables := [source for source in sources if not source.project]:
        merged, words = _from_dialog(parent, document, tables)
        brought += [words] * len(merged.tests)
    project = merged.project
    whole: list[str] = []
    for source in sources:
        if source.project:
            step = merge(project, source.project)
            project, whole = step.project, whole + step.tests
    if not (tests := merged.tests + whole):
        raise SoShearError("The files hold no test that is not in the project already.")
    if document.is_open:
        document.edit_project("Import readings", lambda _: project, tests[0])
    else:
        document.open(project.but(units=document.units.name), unsaved=True)
    document.select(tests[0])
    document.page_wanted.emit("Test")
    said = f"Imported {' and '.join(brought + [_count(len(whole), 'test')] * bool(whole))}."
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
