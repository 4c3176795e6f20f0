"""The import dialog: what was found in each file, what is still to be said, and the test that it would give."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSpinBox,
    QComboBox,
    QDialog,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QWidget,
)

from soshear_desktop.analysis.findings import Level
from soshear_desktop.analysis.results import reduce_test
from soshear_desktop.core.errors import CancelledError, SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import Quantity
from soshear_desktop.formats.importing.choices import Place
from soshear_desktop.formats.importing.families import KINDS
from soshear_desktop.formats.importing.notes import placed
from soshear_desktop.formats.importing.parts import Source
from soshear_desktop.formats.importing.plan import Plan
from soshear_desktop.formats.importing.questions import Answer, Question
from soshear_desktop.formats.importing.readers import in_natural_order
from soshear_desktop.ui import theme
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.importing.box import BoxFields
from soshear_desktop.ui.importing.curves import Curves, failure_tiles
from soshear_desktop.ui.importing.destination import Destination
from soshear_desktop.ui.importing.fact_cells import dialog_units
from soshear_desktop.ui.importing.question import Strip
from soshear_desktop.ui.importing.side import Notes, PartList
from soshear_desktop.ui.importing.sources import choose_files, read_pasted, read_sources
from soshear_desktop.ui.importing.specimens import SpecimenGrid, SpecimenSheet
from soshear_desktop.ui.importing.standing import standing
from soshear_desktop.ui.importing.table_card import TableCard, titled
from soshear_desktop.ui.importing.waiting import while_keys_wait
from soshear_desktop.ui.importing.words import is_staged
from soshear_desktop.ui.widgets.basics import (
    ElidedLabel,
    card,
    column,
    holder,
    label,
    restyle,
    row,
    tool_button,
    tooltip,
)
from soshear_desktop.ui.widgets.dialogs import tell
from soshear_desktop.ui.widgets.fields import ENTER_KEYS

_LARGEST = QSize(1680, 920)


class ImportDialog(QDialog):
    """Each choice is recorded in the plan, and the files are then read again."""

    def __init__(self, parent: QWidget, document: Document, plan: Plan) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Import readings"))
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._document, self.plan, self._units = document, plan, dialog_units(plan.units)
        self._typing = Document(document.preferences, self)
        """What the grid edits and speaks through, so that the project's history stays clear of it."""
        self._busy, self._drawn = False, 0
        self._said_shapes: dict[str, str] = {}
        self.parts, self.notes, self.strip, self.table = PartList(plan), Notes(), Strip(rounded=True), TableCard(plan)
        self.specimens, self.box = SpecimenGrid(self._typing, N_("Specimens")), BoxFields(plan, self._units)
        self.curves, self.destination, self.status = Curves(plan.units), Destination(document), ElidedLabel("muted")
        self.kind, self._working = QComboBox(), QProgressBar()
        self.go, self._cancel = QPushButton(_("Import")), QPushButton(_("Cancel"))
        self._set_up()
        self._lay_out()
        self.destination.offer(plan.shown)
        self.refresh(read=bool(self.destination.joined))
        self._go_on()

    def _set_up(self) -> None:
        for kind, words in KINDS.items():
            self.kind.addItem(_(words), kind)
        self.kind.setObjectName("type of test")
        self.kind.setAccessibleName(_("Type of test"))
        self.go.setProperty("role", "primary")
        self.go.setToolTip(_("Import (Ctrl+Enter)"))
        self.status.setAlignment(Qt.AlignmentFlag.AlignRight)
        self._working.setRange(0, 0)
        self._working.setFixedWidth(90)
        self._working.hide()
        for button, run in ((self.go, self.accept), (self._cancel, self.reject)):
            button.setAutoDefault(False)
            button.setMinimumWidth(92)
            button.clicked.connect(run)
        for keys in ("Ctrl+Return", "Ctrl+Enter"):
            QShortcut(QKeySequence(keys), self).activated.connect(self.accept)
        self.kind.activated.connect(lambda: self._change(lambda: self.plan.set_kind(self.kind.currentData())))
        self.parts.currentRowChanged.connect(self._show_part)
        self.parts.ticked.connect(lambda place, used: self._change(lambda: self.plan.set_used(place, used)))
        self.strip.answered.connect(self._answer)
        self.specimens.row_chosen.connect(self._go_to_specimen)
        for signal in (self.table.changed, self.destination.changed, self.box.edited, self._typing.changed):
            signal.connect(self.refresh)
        self.box.refused.connect(lambda words: self._say(words, True))
        self._typing.said.connect(lambda words, level: self._say(words, True) if level is Level.INVALID else None)

    def _lay_out(self) -> None:
        add = tool_button(_("Add…"), self._add_files, "plus", _("Add more files to this test"))
        paste = tool_button(_("Paste"), self._paste, "content-paste", _("Add the cells that are on the clipboard"))
        files = titled([label(_("Files"), "heading"), None, row(add, paste, spacing=0)], self.parts)
        kind = card(column(label(_("Type of test"), "heading"), self.kind, margins=(11, 8, 11, 11)))
        left = column(kind, files, titled([label(_("Notes"), "heading"), None], self.notes), spacing=8)
        self._rows_title = label(role="heading")
        self._files, self._lower = files, titled([self._rows_title, None, self.box], self.specimens)
        side, middle = holder(left), column(self.table, self._lower, spacing=8)
        side.setFixedWidth(244)
        below = row(middle, self.curves, spacing=8)
        main = column(self.strip, below, spacing=8)
        foot = row(self.destination, self.status, self._working, self.go, self._cancel, margins=(2, 0, 0, 0), spacing=8)
        whole = column(row(side, main, spacing=8), foot, margins=(12, 12, 12, 12), spacing=12)
        shares = ((left, (0, 0, 1)), (middle, (1, 0)), (below, (2, 1)), (main, (0, 1)), (foot, (0, 1)), (whole, (1, 0)))
        for layout, own in shares:
            for index, share in enumerate(own):
                layout.setStretch(index, share)
        self.setLayout(whole)
        self.setStyleSheet("#import { background: palette(window); }")
        self.setObjectName("import")
        room = self.screen().availableGeometry().size() - QSize(40, 70)
        least = QSize(1000, 520).boundedTo((self.parentWidget() or self).window().size())
        self.resize(room.boundedTo(_LARGEST).expandedTo(least))

    def _go_on(self) -> None:
        """Put the focus on what is to be done next: a question, a missing value, or Import."""
        if self.plan.outcome.question and self.strip.buttons:
            self.parts.setCurrentRow(self.plan.places.index(self._asked()[0]))
            self.strip.buttons[0].setFocus()
        elif not (self.box.go_to_gap() or self.specimens.go_to_gap()):
            (self.go if self.go.isEnabled() else self.parts).setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in a field ends the typing, and not the dialog."""
        if event.matches(QKeySequence.StandardKey.Paste):
            self._paste()
        elif event.key() not in ENTER_KEYS:
            super().keyPressEvent(event)
        elif isinstance(focus := self.focusWidget(), QAbstractButton):
            focus.click()
        elif focus in self.box.sizes:
            if not self.box.move_on():
                self.specimens.go_to_gap()
        elif not isinstance(focus, QLineEdit | QAbstractSpinBox | QComboBox):
            self.go.click()

    def accept(self) -> None:
        self._typing.settle()
        self._cancel.setFocus()  # whatever is being typed is handed in
        if self.go.isEnabled():
            super().accept()
        else:
            self._go_on()

    # The user's choices

    def _change(self, change: Callable[[], object]) -> None:
        self._typing.settle()
        try:
            change()
        except CancelledError:
            pass
        except SoShearError as error:
            tell(self, str(error), problem=True)
        self.refresh()

    def _answer(self, answer: Answer) -> None:
        self._change(partial(self.plan.answer, answer))
        self._go_on()

    def _add(self, sources: Sequence[Source]) -> None:
        for source in sources:
            if source.project:
                raise SoShearError(_("{file} holds whole tests. Import it on its own.").format(file=source.name))
        held = {(source.name, source.data) for source in self.plan.sources}
        self.plan.add([source for source in sources if (source.name, source.data) not in held])

    def _add_files(self) -> None:
        self._change(lambda: self._add(read_sources(self, in_natural_order(choose_files(self, self._document)))))

    def _paste(self) -> None:
        self._change(lambda: self._add([read_pasted(self, self.plan.sources)]))

    def _go_to_specimen(self, index: int) -> None:
        reading, sheet = self.plan.shown, self.specimens.sheet
        if self._busy or not isinstance(sheet, SpecimenSheet) or index >= len(reading.series):
            return
        place = next(place for place in self.plan.places if reading.part(place) is reading.series[index].part)
        self.parts.setCurrentRow(self.plan.places.index(place))
        if index in sheet.seats and sheet.seats[index].test != self._drawn:
            self._drawn = sheet.seats[index].test
            self._show_result()

    # Showing

    def _read(self) -> None:
        entered = self.destination.entered(self.plan.kind)
        while_keys_wait(partial(self.plan.refresh, entered), self._working)

    def refresh(self, read: bool = True) -> None:
        """Read the files under the present choices, and again if that changes where they go."""
        if self._busy:
            return
        self._busy = True
        try:
            if read:
                joined = self.destination.joined
                self._read()
                self.destination.offer(self.plan.shown)
                if self.destination.joined is not joined:
                    self._read()
                    self.destination.offer(self.plan.shown)
            self._show()
        finally:
            self._busy = False

    def _question(self) -> Question | None:
        """The one that Import waits for, or else a doubt that was presumed."""
        outcome = self.plan.outcome
        return None if outcome.problem else outcome.question or next(iter(outcome.open), None)

    def _asked(self) -> list[Place]:
        question = self.plan.outcome.question
        return self.plan.places_of(question) if question else []

    def _show(self) -> None:
        plan, outcome, question = self.plan, self.plan.outcome, self._question()
        self.kind.setCurrentIndex(self.kind.findData(plan.kind))
        self.parts.show_parts(self._asked())
        self._files.setFixedHeight(44 + 26 * min(max(len(plan.places), 3), self.height() // 110))
        self.notes.show_notes(outcome.notes, outcome.reading, not (outcome.question or outcome.problem))
        if question:
            sentence = placed(question.place if len(plan.places) > 1 else "", question.sentence)
            self.strip.say(sentence, "question" if outcome.question else "remark", question.answers)
        else:
            self.strip.say(str(outcome.problem or ""), "problem")
        self.box.show_box()
        self._rows_title.setText(_("Stages") if is_staged(plan.shown) else _("Specimens"))
        sheet = SpecimenSheet(plan, self.destination, self._units, self.box.is_apart, self._said_shapes)
        self.specimens.show_sheet(sheet)
        most = 3 if outcome.question else self.height() // 90
        self._lower.setFixedHeight(88 + theme.ROW_HEIGHT * min(max(sheet.rows, 2), most))
        self._lower.setVisible(bool(sheet.rows))
        seat = sheet.seats.get(self.specimens.place()[0])
        self._drawn = seat.test if seat else 0
        self._show_result()
        self._show_part()

    def _show_result(self) -> None:
        outcome, reading = self.plan.outcome, self.plan.shown
        if outcome.question or outcome.problem:
            self.curves.show_nothing()
        else:
            found, place = reading.tests[self._drawn], ""
            test = self.destination.resulting(found.test)
            result = while_keys_wait(partial(reduce_test, test, None), self._working)
            if len(reading.tests) > 1:
                site = self.destination.sited(reading, self._drawn)
                depth = self._units.amount(site.depth, Quantity.DEPTH, "")
                place = _("Test {number} of {count}: {site}").format(
                    number=self._drawn + 1,
                    count=len(reading.tests),
                    site=", ".join(filter(None, (site.boring, site.sample, depth))),
                )
            numbers = self.destination.places(len(found.specimens))
            series = {number: reading.series[at] for number, at in zip(numbers, found.specimens, strict=True)}
            first = reading.strengths[found.specimens[0]].strength if not reading.lacks else None
            alone = failure_tiles(reading.ledger.family.strength_symbol, first, self._units) if len(series) == 1 else []
            self.curves.show_result(result, series, any(map(reading.lacking, found.specimens)), place, alone)
        state = standing(outcome, self.destination, self._units)
        self.go.setEnabled(state.ready)
        self._say(state.words, state.warns)

    def _say(self, words: str, problem: bool) -> None:
        self.status.setText(words)
        self.status.setToolTip(tooltip(words))
        restyle(self.status, "role", "problem" if problem else "muted")

    def _show_part(self) -> None:
        place, question = self.parts.place, self.plan.outcome.question
        self.table.show_part(place, question.columns if question and place in self._asked() else ())
