"""The import dialog: what was found in each file, what is still to be said, and the test that it would give."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractSpinBox, QComboBox, QDialog, QFrame, QLineEdit, QPushButton, QSpinBox, QWidget

from soshear_desktop.analysis.results import Result, reduce_test
from soshear_desktop.core.errors import CancelledError, SoShearError
from soshear_desktop.formats.importing.assembly import wanted_facts
from soshear_desktop.formats.importing.plan import Outcome, Plan
from soshear_desktop.formats.importing.reading import in_natural_order
from soshear_desktop.formats.importing.roles import DIRECT_SHEAR, KINDS, QuestionError
from soshear_desktop.formats.tables.cells import AmbiguousNumberError
from soshear_desktop.model.direct_shear import Box
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.importing.curves import Curves
from soshear_desktop.ui.importing.destination import Destination
from soshear_desktop.ui.importing.preview import Preview
from soshear_desktop.ui.importing.side import Notes, PartList, Strip
from soshear_desktop.ui.importing.sources import choose_files, read_one, read_sources
from soshear_desktop.ui.importing.specimens import BoxFields, SpecimenTable
from soshear_desktop.ui.widgets.basics import (
    ElidedLabel,
    Item,
    card,
    column,
    holder,
    label,
    restyle,
    row,
    rule,
    tool_button,
)
from soshear_desktop.ui.widgets.dialogs import tell
from soshear_desktop.ui.widgets.work import run_work

_LARGEST = QSize(1680, 920)
_MANY_ROWS = 50_000


def _titled(head: list[Item], *body: QWidget) -> QFrame:
    title = holder(row(*head, margins=(11, 0, 8, 0), spacing=8))
    title.setFixedHeight(36)
    layout = column(title, rule(), *body, margins=(1, 0, 1, 3), spacing=0)
    layout.setStretch(layout.count() - 1, 1)
    return card(layout)


class ImportDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document, plan: Plan) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import readings")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._document, self.plan, self.outcome = document, plan, Outcome()
        self._busy = False
        self.parts, self.notes, self.strip, self.preview = PartList(plan), Notes(), Strip(), Preview()
        self.specimens, self.box, self.curves = SpecimenTable(plan), BoxFields(plan), Curves(plan.units)
        self.destination, self.status, self._title = Destination(document), ElidedLabel("muted"), ElidedLabel("heading")
        self.kind, self.first, self.last = QComboBox(), QSpinBox(), QSpinBox()
        self._again = tool_button(
            "Reset", self._guess_again, "restore", "Read the columns and rows from the file again"
        )
        self.go, self._cancel = QPushButton("Import"), QPushButton("Cancel")
        self._set_up()
        self._lay_out()
        self.refresh()
        if asked := next((place for place in self.outcome.problems if place), None):
            self.parts.setCurrentRow(plan.places.index(asked))
        if self.outcome.problems or not self._go_to_gap():
            self.parts.setFocus()

    def _go_to_gap(self) -> bool:
        """Put the focus in the first red cell, if there is one."""
        for line in (self.box.length, self.box.breadth):
            if line.isVisibleTo(self) and line.property("level") == "missing":
                line.setFocus()
                return True
        return self.specimens.go_to_gap()

    def _set_up(self) -> None:
        for kind, words in KINDS.items():
            self.kind.addItem(words, kind)
        for widget, name in ((self.kind, "Type of test"), (self.first, "First row"), (self.last, "Last row")):
            widget.setObjectName(name.lower())
            widget.setAccessibleName(name)
        for spin in (self.first, self.last):
            spin.setKeyboardTracking(False)
            spin.setFixedWidth(78)
            spin.setAlignment(Qt.AlignmentFlag.AlignRight)
            spin.valueChanged.connect(self._rows_chosen)
        self.go.setProperty("role", "primary")
        self.status.setAlignment(Qt.AlignmentFlag.AlignRight)
        for button, run in ((self.go, self.accept), (self._cancel, self.reject)):
            button.setAutoDefault(False)
            button.setMinimumWidth(92)
            button.clicked.connect(run)
        self.kind.activated.connect(lambda: self._change(lambda: self.plan.set_kind(self.kind.currentData())))
        self.parts.currentRowChanged.connect(self._show_part)
        self.parts.ticked.connect(lambda place, used: self._change(lambda: self.plan.set_used(place, used)))
        self.preview.chosen.connect(lambda *use: self._change(lambda: self.plan.set_column(self.parts.place, *use)))
        self.specimens.cellClicked.connect(self._go_to_specimen)
        self.destination.changed.connect(self.refresh)
        for fields in (self.specimens, self.box):
            fields.edited.connect(self.refresh)
            fields.refused.connect(lambda words: self._say(words, True))

    def _lay_out(self) -> None:
        add = tool_button("Add…", self._add_files, "plus", "Add more files to this test")
        files = _titled([label("Files", "heading"), None, add], self.parts)
        kind = card(column(label("Type of test", "heading"), self.kind, margins=(11, 8, 11, 11)))
        left = column(kind, files, _titled([label("Notes", "heading"), None], self.notes), spacing=8)
        span = [label("Rows", "muted"), self.first, label("to", "muted"), self.last, self._again]
        table = _titled([self._title, *span], self.strip, self.preview)
        self._title.parentWidget().layout().setStretch(0, 1)  # type: ignore[union-attr]
        self._lower = _titled([label("Specimens", "heading"), None, self.box], self.specimens)
        side, middle = holder(left), column(table, self._lower, spacing=8)
        side.setFixedWidth(244)
        body = row(side, middle, self.curves, spacing=8)
        foot = row(self.destination, self.status, self.go, self._cancel, margins=(2, 0, 0, 0), spacing=8)
        whole = column(body, foot, margins=(12, 12, 12, 12), spacing=12)
        for layout, shares in ((left, (0, 1, 1)), (middle, (1, 0)), (body, (0, 7, 3)), (foot, (0, 1)), (whole, (1, 0))):
            for index, share in enumerate(shares):
                layout.setStretch(index, share)
        self.setLayout(whole)
        self.setStyleSheet("#import { background: palette(window); }")
        self.setObjectName("import")
        room = self.screen().availableGeometry().size() - QSize(40, 70)
        self.resize(room.boundedTo(_LARGEST).expandedTo(QSize(1000, 520)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in a field ends the typing, and not the dialog."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif isinstance(focus := self.focusWidget(), QPushButton):
            focus.click()
        elif focus in (self.box.length, self.box.breadth):
            self._go_to_gap()
        elif not isinstance(focus, QLineEdit | QAbstractSpinBox | QComboBox):
            self.go.click()

    def accept(self) -> None:
        self.go.setFocus()  # whatever is being typed is handed in
        if self.go.isEnabled():
            super().accept()

    # The user's choices

    def _change(self, change: Callable[[], object]) -> None:
        try:
            change()
        except CancelledError:
            pass
        except SoShearError as error:
            tell(self, str(error), problem=True)
        self.refresh()

    def _add_files(self) -> None:
        def add() -> None:
            paths = [path for path in choose_files(self, self._document) if path not in self.plan.paths]
            sources = read_sources(self, in_natural_order(paths))
            for source in sources:
                if source.project:
                    raise SoShearError(f"{source.path.name} holds whole tests. Import it on its own.")
            self.plan.add(sources)

        self._change(add)

    def _rows_chosen(self) -> None:
        self._change(lambda: self.plan.set_rows(self.parts.place, (self.first.value() - 1, self.last.value() - 1)))

    def _guess_again(self) -> None:
        self._change(lambda: self.plan.guess_again(self.parts.place))

    def _set_decimal(self, mark: str) -> None:
        """The answer serves every file that raises the question."""

        def reread() -> None:
            problems = self.outcome.problems.items()
            for index in {place[0] for place, error in problems if place and isinstance(error, AmbiguousNumberError)}:
                self.plan.reread(index, read_one(self, self.plan.paths[index], mark))

        self._change(reread)

    def _go_to_specimen(self, index: int, at: int) -> None:
        if at == 0:
            self.parts.setCurrentRow(self.plan.places.index(self.outcome.places[index]))

    # Showing

    def _work(self, work: Callable[[], Any]) -> Any:
        rows = sum(self.plan.part(place).table.rows.size for place in self.plan.places)
        return run_work(self, "Reading the columns…", lambda _: work(), False) if rows > _MANY_ROWS else work()

    def _work_out(self) -> Result | None:
        plan, destination = self.plan, self.destination
        self.outcome = self._work(plan.outcome)
        destination.offer(plan.kind, self.outcome.stated)
        if entered := destination.entered():
            self.outcome = self._work(partial(plan.outcome, entered))
        if self.outcome.test is None:
            return None
        try:
            return self._work(partial(reduce_test, destination.resulting(self.outcome.test), None))
        except SoShearError as error:
            self.outcome.problems[None] = error
            return None

    def refresh(self) -> None:
        if self._busy:
            return
        self._busy = True
        try:
            self._show(self._work_out())
        finally:
            self._busy = False

    def _show(self, result: Result | None) -> None:
        outcome, plan = self.outcome, self.plan
        self.kind.setCurrentIndex(self.kind.findData(plan.kind))
        self.parts.show_outcome(outcome)
        self.notes.show_notes(outcome.notes, [path.name for path in plan.paths], not outcome.problems)
        self.specimens.show_outcome(outcome)
        self._lower.setFixedHeight(90 + 22 * min(max(len(outcome.series), 3), 6))
        box = plan.common.get("box") or next((facts.box for facts in outcome.stated if facts.box), Box())
        boxed = any(wanted_facts(own, plan.kind).get("box") for own in outcome.series)
        self.box.setVisible(plan.kind == DIRECT_SHEAR)
        self.box.show_box(box, boxed)
        lacking = (boxed and box.length is None) or bool(self.specimens.lacking)
        blocking = [finding for finding in (result.findings if result else ()) if finding.level.blocks]
        if result is None or lacking:
            lack = "The strength shows once the red cells are filled."
            lack = lack if result else "The strength shows once the questions are answered."
            self.curves.show_results(outcome.series, plan.kind, None, lack)
        else:
            lack = blocking[0].message(plan.units) if blocking else ""
            self.curves.show_results(outcome.series, plan.kind, result, lack)
        self.go.setEnabled(not outcome.problems)
        self._say(*self._summary(lacking))
        self._show_part()

    def _summary(self, lacking: bool) -> tuple[str, bool]:
        problems, series = self.outcome.problems, self.outcome.series
        if None in problems:
            return str(problems[None]), True
        if problems:
            return f"{len(problems)} table{' has' if len(problems) == 1 else 's have'} a question to answer.", True
        if self.box.doubt and self.plan.kind == DIRECT_SHEAR:
            return self.box.doubt, True
        words = f"{len(series)} specimen{'s' * (len(series) > 1)}, {sum(own.rows.size for own in series):,} readings."
        return words + " The red cells can be filled now or later." * lacking, False

    def _say(self, words: str, problem: bool) -> None:
        self.status.setText(words)
        restyle(self.status, "role", "problem" if problem else "muted")

    def _show_part(self) -> None:
        place, outcome = self.parts.place, self.outcome
        part, problem = self.plan.part(place), outcome.problems.get(place)
        rows = part.table.rows
        taken = [own.rows for own, source in zip(outcome.series, outcome.places, strict=True) if source == place]
        span = part.mapping.rows or (min(own[0] for own in taken or [rows]), max(own[-1] for own in taken or [rows]))
        for spin, value in zip((self.first, self.last), span, strict=True):
            spin.blockSignals(True)
            spin.setRange(int(rows[0]) + 1, int(rows[-1]) + 1)
            spin.setValue(int(value) + 1)
            spin.blockSignals(False)
        self._title.setText(part.label)
        self._again.setEnabled(not self.plan.is_guessed(place) or part.mapping.rows is not None)
        asked = problem.columns if isinstance(problem, QuestionError) else ()
        self.preview.show_part(part, self.plan.kind, taken or [rows] * part.used, asked)
        if isinstance(problem, AmbiguousNumberError):
            marks = {"Decimal comma": ",", "Decimal point": "."}
            self.strip.say(str(problem), True, {words: partial(self._set_decimal, m) for words, m in marks.items()})
        elif problem or None in outcome.problems:
            self.strip.say(getattr(problem, "question", str(problem or outcome.problems[None])), True)
        elif not part.used:
            self.strip.say("This table is left out. Tick it in the list to import it.")
        elif any(own.restarts for own, source in zip(outcome.series, outcome.places, strict=True) if source == place):
            ways = {"Separate specimens": True, "One specimen": False}
            answers = {
                words: partial(self._change, partial(self.plan.set_stacked, place, way)) for words, way in ways.items()
            }
            self.strip.say("The displacement starts again in this table. What are its runs?", False, answers)
        else:
            self.strip.say("The columns are set as last time for this layout." * self.plan.is_recalled(place))
