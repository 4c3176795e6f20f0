"""Where the imported specimens go: the selected test, a new test on its sample or another, or a whole job's samples."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.numbers import parse_amount
from soshear_desktop.core.units import Quantity
from soshear_desktop.edits import importing
from soshear_desktop.edits.merging import Merged, merge
from soshear_desktop.edits.structure import add, next_boring
from soshear_desktop.formats.importing.facts import Facts
from soshear_desktop.formats.importing.families import family_of
from soshear_desktop.formats.importing.interpretation import Imported, Reading
from soshear_desktop.formats.importing.outcome import project_of_tests
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import MOST_SPECIMENS, LabTest
from soshear_desktop.model.project import Project, Sample
from soshear_desktop.model.tree import update
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import holder, label, name_widget, row

JOIN, BESIDE, ELSEWHERE, JOB = "join", "beside", "elsewhere", "job"


@frozen
class Site:
    """Where one test of a whole job belongs."""

    boring: str
    sample: str
    depth: float | None


class Destination(QWidget):
    """The list of places at the foot of the dialog, and the edit that puts the tests there."""

    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._picked = document, ""
        self._reading: Reading | None = None
        self._moved: dict[str, Site] = {}
        """What was typed for the tests of a job, by the key of the first specimen of each."""
        self.choice, self.boring, self.depth_line = QComboBox(), QLineEdit(), QLineEdit()
        name_widget(self.choice, N_("Import into"))
        name_widget(self.boring, N_("Boring"))
        name_widget(self.depth_line, N_("Depth"))
        self.choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.choice.setMaximumWidth(320)
        self.boring.setFixedWidth(110)
        self.depth_line.setFixedWidth(64)
        unit = label(document.units.symbol(Quantity.DEPTH), "muted")
        self._site = holder(
            row(label(_("Boring"), "muted"), self.boring, label(_("Depth"), "muted"), self.depth_line, unit)
        )
        self.setLayout(row(label(_("Import into"), "muted"), self.choice, self._site, spacing=8))
        self.choice.activated.connect(self._pick)
        self.depth_line.editingFinished.connect(self.changed)

    def _pick(self) -> None:
        self._picked = self.choice.currentData()
        self.changed.emit()

    def _usual_boring(self) -> str:
        return str((self._document.boring or next_boring(self._document.project)).name)

    def _choices(self, reading: Reading) -> tuple[dict[str, str], str]:
        """The words for each place, and the usual one: a test with empty specimens, else the sample that is named."""
        test, sample, boring = self._document.test, self._document.sample, self._document.boring
        if len(reading.tests) > 1:
            return {JOB: _("The borings and samples listed")}, JOB
        if sample is None or boring is None:
            return {ELSEWHERE: _("A new test")}, ELSEWHERE
        depth_words = self._document.units.amount(sample.depth, Quantity.DEPTH, sample.code)
        place = ", ".join(filter(None, (boring.name, depth_words)))
        choices = {BESIDE: _("A new test on {place}").format(place=place), ELSEWHERE: _("A new test on another sample")}
        found = next(iter(reading.tests), None)
        if found and (sample.depth is not None or sample.code):
            differs = found.boring not in ("", boring.name) or found.depth not in (None, sample.depth)
        else:
            differs = bool(found and found.boring and found.boring != boring.name)
        usual = ELSEWHERE if differs else BESIDE
        if test is not None and self._document.project.ledger.locks(test.id):
            return choices, usual
        if test is not None and (importing.can_join(test, found.test) if found else test.kind == reading.ledger.kind):
            choices = {JOIN: _("The selected test on {place}").format(place=place), **choices}
            usual = JOIN if importing.vacant_places(test) and usual == BESIDE else usual
        return choices, usual

    def offer(self, reading: Reading) -> None:
        """List the places that a reading's tests can go to."""
        self._reading, found = reading, next(iter(reading.tests), None)
        choices, usual = self._choices(reading)
        self.choice.clear()
        for key, words in choices.items():
            self.choice.addItem(words, key)
        self.choice.setCurrentIndex(self.choice.findData(self._picked if self._picked in choices else usual))
        self._site.setVisible(self.choice.currentData() == ELSEWHERE)
        if not self.boring.isModified():
            self.boring.setText((found.boring if found else "") or self._usual_boring())
        if not self.depth_line.isModified():
            self.depth_line.setText(self._document.units.in_field(found.depth if found else None, Quantity.DEPTH))

    @property
    def joined(self) -> LabTest | None:
        """The test that the specimens are to join, if any."""
        return self._document.test if self.choice.currentData() == JOIN else None

    def places(self, count: int) -> Sequence[int]:
        """Where the `count` specimens of a test will stand in it."""
        return importing.places_for(self.joined, count) if self.joined else range(count)

    def entered(self, kind: str) -> list[Facts]:
        """What has been typed for the places that the specimens will take."""
        if (test := self.joined) is None or test.kind != kind:
            return []
        facts_of = family_of(kind).entered
        last = facts_of(test, len(test.specimens) - 1)
        later = Facts(
            box=last.box,
            ring=last.ring,
            second_ring=last.second_ring,
            ring_distance=last.ring_distance,
            gauge=last.gauge,
            vertical_gauge=last.vertical_gauge,
        )
        return [facts_of(test, index) for index in importing.vacant_places(test)] + [later] * MOST_SPECIMENS

    def sited(self, reading: Reading, at: int) -> Site:
        """Where a test of a whole job goes."""
        found = reading.tests[at]
        site = self._moved.get(reading.series[found.specimens[0]].key, Site(found.boring, found.sample, found.depth))
        return replace(site, boring=site.boring or self._usual_boring())

    def relocate(self, reading: Reading, at: int, boring: str, sample: str, depth: float | None) -> None:
        """Send a test of a whole job elsewhere."""
        self._moved[reading.series[reading.tests[at].specimens[0]].key] = Site(boring, sample, depth)

    def typed_depth(self) -> float | None:
        """Of the other sample, where the test goes to one. It raises for what is no depth."""
        text = self.depth_line.text().strip() if self.choice.currentData() == ELSEWHERE else ""
        try:
            return parse_amount(text, Quantity.DEPTH, self._document.units) if text else None
        except SoShearError as error:
            raise SoShearError(_("Depth: {problem}").format(problem=error)) from error

    def resulting(self, imported: LabTest) -> LabTest:
        """The test as it will stand."""
        test: LabTest = importing.add_specimens(self.joined, imported) if self.joined else imported
        return test

    def _elsewhere(self, project: Project, found: Imported) -> Project:
        """The test under the boring in the form. A made-up name that was only left standing there stays one."""
        typed = self.boring.text().strip()
        usual = (self._document.boring if typed else None) or next_boring(project)
        name = typed or usual.name
        left = name == usual.name != found.boring and not (typed and self.boring.isModified())
        (boring,) = project_of_tests([replace(found, boring=name, depth=self.typed_depth())], name).borings
        return Project(borings=(boring.but(name_assumed=left and usual.name_assumed),))

    def put(self, tests: Sequence[Imported]) -> Merged:
        """The project with the tests of the reading last offered in their places, and their ids."""
        project, found = self._document.history.project, tests[0]
        if self._reading and self.choice.currentData() == JOB:
            sites = [self.sited(self._reading, at) for at in range(len(tests))]
            placed = [
                replace(each, boring=site.boring, sample=site.sample, depth=site.depth)
                for each, site in zip(tests, sites, strict=True)
            ]
            return merge(project, project_of_tests(placed, ""))
        if self.choice.currentData() == ELSEWHERE:
            return merge(project, self._elsewhere(project, found))
        test, sample = self.resulting(found.test), self._document.selected(Sample)
        if sample.depth is None:
            has_other_tests = len(sample.tests) > (1 if self.joined else 0)
            code = sample.code if has_other_tests else sample.code or found.sample
            project = update(project, sample.id, lambda old: old.but(depth=found.depth, code=code))
        if found.boring and (boring := self._document.boring) and boring.name_assumed:
            others = {other.name for other in project.borings if other.id != boring.id}
            tests_here = sum(len(each.tests) for each in boring.samples) - bool(self.joined)
            if found.boring == boring.name or not (tests_here or found.boring in others):
                project = update(project, boring.id, lambda old: old.but(name=found.boring))
        project = update(project, test.id, lambda _old: test) if self.joined else add(project, sample.id, test)
        return Merged(project, tests=[test.id])
