"""Where the imported specimens go: into the selected test, a new test on its sample, or another sample."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.numbers import parse_amount
from soshear_desktop.core.units import Quantity
from soshear_desktop.edits import importing
from soshear_desktop.edits.merging import Merged, merge
from soshear_desktop.edits.structure import add, next_boring, project_of
from soshear_desktop.formats.importing.assembly import facts_of, same_box
from soshear_desktop.formats.importing.facts import Facts
from soshear_desktop.model.lab_test import MOST_SPECIMENS
from soshear_desktop.model.tree import update
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import holder, label, row

JOIN, BESIDE, ELSEWHERE = "join", "beside", "elsewhere"


class Destination(QWidget):
    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._picked = document, ""
        self._stated_depth: float | None = None
        self.choice, self.boring, self.depth_line = QComboBox(), QLineEdit(), QLineEdit()
        for widget, name in ((self.choice, "Import into"), (self.boring, "Boring"), (self.depth_line, "Depth")):
            widget.setObjectName(name.lower())
            widget.setAccessibleName(name)
        self.choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.choice.setMaximumWidth(320)
        self.boring.setFixedWidth(110)
        self.depth_line.setFixedWidth(64)
        unit = label(document.units.symbol(Quantity.DEPTH), "muted")
        self._site = holder(row(label("Boring", "muted"), self.boring, label("Depth", "muted"), self.depth_line, unit))
        self.setLayout(row(label("Import into", "muted"), self.choice, self._site, spacing=8))
        self.choice.activated.connect(self._pick)
        self.depth_line.editingFinished.connect(self.changed)

    def _pick(self) -> None:
        self._picked = self.choice.currentData()
        self.changed.emit()

    def offer(self, kind: str, stated: Sequence[Facts]) -> None:
        """A test that still has empty specimens is filled first. A sample that the files name comes next."""
        document, units = self._document, self._document.units
        test, sample, boring = document.test, document.sample, document.boring
        named = next((facts.boring for facts in stated if facts.boring), "")
        depth = next((facts.depth for facts in stated if facts.depth is not None), None)
        choices, usual = {ELSEWHERE: "A new test"}, ELSEWHERE
        if sample is not None:
            place = ", ".join(filter(None, (boring.name, units.amount(sample.depth, Quantity.DEPTH, sample.code))))
            choices = {BESIDE: f"A new test on {place}", ELSEWHERE: "A new test on another sample"}
            differs = (named and named != boring.name) or (depth is not None and depth != sample.depth)
            unplaced = sample.depth is None and not sample.code
            usual = ELSEWHERE if differs and not unplaced else BESIDE
            if test is not None and importing.can_join(test, kind, max(len(stated), 1)):
                choices = {JOIN: f"The selected test on {place}", **choices}
                usual = JOIN if importing.vacant_places(test) and usual == BESIDE else usual
        self.choice.clear()
        for key, words in choices.items():
            self.choice.addItem(words, key)
        self.choice.setCurrentIndex(self.choice.findData(self._picked if self._picked in choices else usual))
        self._site.setVisible(self.choice.currentData() == ELSEWHERE)
        self._stated_depth = depth
        if not self.boring.isModified():
            self.boring.setText(named or (boring or next_boring(document.project)).name)
        if not self.depth_line.isModified():
            self.depth_line.setText(units.typed(depth, Quantity.DEPTH))

    @property
    def joined(self) -> Any:
        """The test that the specimens are to join, if any."""
        return self._document.test if self.choice.currentData() == JOIN else None

    def entered(self) -> list[Facts]:
        """What has been typed for the places that the specimens will take."""
        if (test := self.joined) is None:
            return []
        last = facts_of(test, len(test.specimens) - 1)
        later = Facts(box=last.box, ring=last.ring, gauge=last.gauge, vertical_gauge=last.vertical_gauge)
        return [facts_of(test, index) for index in importing.vacant_places(test)] + [later] * MOST_SPECIMENS

    def _typed_depth(self) -> float | None:
        text = self.depth_line.text().strip()
        try:
            return parse_amount(text, Quantity.DEPTH, self._document.units) if text else None
        except SoShearError as error:
            raise SoShearError(f"Depth: {error}") from error

    def resulting(self, imported: Any) -> Any:
        """The test as it will stand. Raises what stops the specimens from going there."""
        if self.choice.currentData() == ELSEWHERE:
            self._typed_depth()
        if (test := self.joined) is None:
            return imported
        held = len(importing.vacant_places(test)) < len(test.specimens)
        if held and hasattr(test, "box") and test.box.length and not same_box(test.box, imported.box):
            raise SoShearError("The selected test has a box of another size. Import into a new test.")
        return importing.add_specimens(test, imported)

    def put(self, imported: Any) -> Merged:
        """The project with the specimens in their place, and the id of their test."""
        test, sample, project = self.resulting(imported), self._document.sample, self._document.history.project
        if self.choice.currentData() == ELSEWHERE:
            name = self.boring.text().strip() or next_boring(project).name
            return merge(project, project_of(test, name, self._typed_depth()))
        if sample.depth is None:
            project = update(project, sample.id, lambda old: old.but(depth=self._stated_depth))
        project = update(project, test.id, lambda _: test) if self.joined else add(project, sample.id, test)
        return Merged(project, tests=[test.id])
