"""The open project as the window sees it: its history, what is selected, and the one way to change it."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, Signal

from soshear_desktop.analysis.findings import Finding, Level
from soshear_desktop.analysis.results import forget_results
from soshear_desktop.core.entry_units import OwnUnits, with_own
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.core.units import SYSTEMS, Units
from soshear_desktop.edits.history import History, Step
from soshear_desktop.edits.locking import LockedError
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import Entity
from soshear_desktop.model.lab_test import LabTest, Specimen
from soshear_desktop.model.project import Boring, Project, Sample
from soshear_desktop.model.tree import Placed, find, lineage, place, placed_tests, update
from soshear_desktop.ui.preferences import Preferences
from soshear_desktop.ui.selection import Selection
from soshear_desktop.ui.speaker import Speaker

E = TypeVar("E", bound=Entity)


@frozen
class Refusal:
    """An edit that a lock stopped. It can be made after unlocking, as long as nothing else has changed."""

    step: str
    error: LockedError
    retry: Callable[[], object]


class Document(Speaker):
    """Every page draws from it, and every change goes through it."""

    changed = Signal()
    """The project, the units or the selection is different. Pages redraw from it."""
    edited = Signal()
    """A step was done, undone or redone; unlike `changed`, not during a drag."""
    opened = Signal()
    """Another project, or none, took this one's place."""
    settling = Signal()
    """Editors must hand in what is being typed, because something is about to change under them."""
    row_changed = Signal()
    revealing = Signal(object)
    """The window should go to this Finding's cell."""
    wrote = Signal(object)
    """An export wrote this list of paths."""
    phrases_changed = Signal()
    """The laboratory's phrases were stored anew."""
    page_wanted = Signal(str)
    """The window should show this Tab."""
    help_wanted = Signal(str)
    """The window should show this page of the manual."""

    def __init__(self, preferences: Preferences | None = None, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.preferences = preferences or Preferences()
        self._entry_units = self.preferences.entry_units
        self.units = self._units_of(self.preferences.units)
        self.is_open = False
        self.path: Path | None = None
        self.history = History(Project())
        self.row: int | None = None
        """The selected reading of the selected specimen."""
        self.refusals: list[Refusal] = []
        """Since the project last changed."""
        self._saved: Project | None = self.history.project
        self._preview: Project | None = None
        self._selected = self._chain_for = Selection()
        self._chain: list[Entity] = []
        """From the project down to what is selected. A redraw asks for it dozens of times."""

    def open(self, project: Project, path: Path | None = None, unsaved: bool = False) -> None:
        """`unsaved` says that the project holds work which is in no file."""
        self._replace(project, path, True, None if unsaved else project)

    def close(self) -> None:
        """Leave the window with no project."""
        empty = self.in_present_units(Project())
        self._replace(empty, None, False, empty)

    def _replace(self, project: Project, path: Path | None, is_open: bool, saved: Project | None) -> None:
        self.settle()
        forget_results()
        self.refusals = []
        self.history, self.path, self.is_open, self._saved = History(project), path, is_open, saved
        self._entry_units = project.entry_units
        self.units, self._preview, self._selected, self.row = self._units_of(project.units), None, Selection(), None
        self._mend_selection()
        if self.test is None and (tests := placed_tests(project)):
            self._point_at(tests[0].test.id)
        self.opened.emit()
        self.changed.emit()

    @property
    def project(self) -> Project:
        """As shown: during a drag, with the drag so far."""
        return self._preview or self.history.project

    @property
    def dirty(self) -> bool:
        return self.history.project is not self._saved

    @property
    def dragging(self) -> bool:
        return self._preview is not None

    def snapshot(self) -> Project:
        """The project as it is to be saved or exported: it opens again in the present units."""
        return self.in_present_units(self.history.project)

    def in_present_units(self, project: Project) -> Project:
        """A project that opens in the units now in use."""
        return project.but(units=self.units.name, entry_units=self._entry_units)

    def mark_saved(self, project: Project, path: Path) -> None:
        """`project` is `history.project` as it was when the save began."""
        self._saved, self.path = project, path
        self.edited.emit()
        self.changed.emit()

    def find(self, wanted: str) -> Entity | None:
        """The boring, sample, test or specimen with this id."""
        found: Entity | None = find(self.project, wanted)
        return found

    def settle(self) -> None:
        """Have every editor hand in what is being typed."""
        self.settling.emit()

    def set_units(self, name: str) -> None:
        """Show and type everything in the system of units with this name."""
        self.settle()
        self.units = self._units_of(name)
        self.preferences.units = self.units.name
        self.changed.emit()

    def set_own_units(self, own: OwnUnits) -> None:
        """Under the present system, show and type these quantities in these units. New projects will too."""
        chosen = {**self._entry_units, self.units.name: dict(own)}
        self._entry_units = self.preferences.entry_units = {name: each for name, each in chosen.items() if each}
        self.set_units(self.units.name)

    def _units_of(self, name: str) -> Units:
        system = SYSTEMS[name]
        return with_own(system, self._entry_units.get(system.name, {}))

    # Editing

    def edit_project(self, name: str, change: Callable[[Project], Project], subject: str = "") -> bool:
        """One undo step. A refusal goes to the status bar. True if anything changed."""
        self._preview = None
        try:
            pushed = self.history.push(name, change(self.history.project), subject)
        except LockedError as error:
            self._refuse(Refusal(name, error, lambda: self.edit_project(name, change, subject)))
            return False
        except SoShearError as error:
            self.changed.emit()
            self.say(str(error), Level.INVALID)
            return False
        self._mend_selection()
        if pushed:
            self.refusals = []
            self.edited.emit()
        self.changed.emit()
        return pushed

    def record(self, project: Project) -> None:
        """Take the ledger of `project`: a check, an unlocking or an issue, which Undo does not take back."""
        self.history.record(project)
        self.edited.emit()
        self.forget_refusals()

    def _refuse(self, refusal: Refusal) -> None:
        self.refusals.append(refusal)
        self.changed.emit()
        self.say(refusal.error.message(self.units), Level.INVALID)
        self._refusing.start()

    def forget_refusals(self) -> None:
        """The user has seen what a lock refused."""
        self.refusals = []
        self._refusing.stop()
        self.changed.emit()

    def edit(self, name: str, subject: str, change: Callable[[E], Entity]) -> bool:
        """Change the boring, sample, test or specimen with the id `subject`, if it is still there."""
        if find(self.history.project, subject) is None:
            return False
        return self.edit_project(name, lambda project: update(project, subject, change), subject)

    def edit_selected(self, name: str, model: type[E], change: Callable[[E], E]) -> bool:
        """Change the selected boring, sample, test or specimen, whichever is of the class `model`."""
        return self.edit(name, self.selected(model).id, change)

    def preview(self, subject: str, changed: Entity) -> None:
        """Show a drag so far. `edit` then makes it a step, and `cancel_preview` drops it."""
        if (placed := place(self.history.project, subject)) and placed.project.ledger.locks(placed.test.id):
            self.say(LockedError([placed], ()).message(self.units), Level.INVALID)
            return
        self._preview = update(self.history.project, subject, lambda _old: changed)
        self.changed.emit()

    def cancel_preview(self) -> None:
        if self._preview is not None:
            self._preview = None
            self.changed.emit()

    def undo(self) -> None:
        self._travel(self.history.undo, _("Undo"), _("Undid: {step}"))

    def redo(self) -> None:
        self._travel(self.history.redo, _("Redo"), _("Redid: {step}"))

    def _travel(self, move: Callable[[], Step | None], name: str, sentence: str) -> None:
        self.settle()
        self._preview = None
        try:
            step = move()
        except LockedError as error:
            self._refuse(Refusal(name, error, lambda: self._travel(move, name, sentence)))
            return
        if step is not None:
            self.refusals = []
            self._point_at(step.subject)
            self.edited.emit()
            self.changed.emit()
            self.say(sentence.format(step=step.name))

    # Selection: one boring, sample, test and specimen, as far down as there are any

    def selection(self, model: type[E]) -> E | None:
        """The selected boring, sample, test or specimen that is of this class, if there is one."""
        project, selected = self.project, self._selected
        if not self._chain or self._chain[0] is not project or self._chain_for is not selected:
            self._chain, self._chain_for = lineage(project, selected.deepest) if selected.levels else [], selected
        for entity in self._chain:
            if isinstance(entity, model):
                return entity
        return None

    def selected(self, model: type[E]) -> E:
        """The same, for code that runs only while there is one, as a bench does with its own class of test."""
        entity = self.selection(model)
        if entity is None:
            raise LookupError(f"no {model.__name__} is selected")
        return entity

    @property
    def boring(self) -> Boring | None:
        return self.selection(Boring)

    @property
    def sample(self) -> Sample | None:
        return self.selection(Sample)

    @property
    def test(self) -> LabTest | None:
        return self.selection(LabTest)

    @property
    def specimen(self) -> Specimen | None:
        return self.selection(Specimen)

    @property
    def specimen_index(self) -> int:
        return self._selected.specimen_index

    @property
    def placed(self) -> Placed | None:
        return place(self.project, self._selected.deepest) if self._selected.levels else None

    def select(self, wanted: str, row: int | None = None) -> None:
        """Select the thing with this id, and under it what was selected before or else the first."""
        self.settle()
        before = self._selected
        self._point_at(wanted)
        if before != self._selected:
            self.row = row
            self.changed.emit()
        if row is not None:
            self.select_row(row)

    def select_row(self, row: int | None) -> None:
        """Select a reading of the selected specimen, or none."""
        self.row = row
        self.row_changed.emit()

    def reveal(self, finding: Finding) -> None:
        """Take the window to a finding's cell."""
        self.revealing.emit(finding)

    def _point_at(self, wanted: str) -> None:
        self._selected = self._selected.pointed_at(self.project, wanted)

    def _mend_selection(self) -> None:
        self._selected = self._selected.mended(self.project)
