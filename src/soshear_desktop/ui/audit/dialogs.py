"""Marking tests as checked, unlocking them, and showing their history."""

from collections.abc import Sequence
from dataclasses import astuple
from functools import partial

from PySide6.QtWidgets import QCheckBox, QTreeWidget, QTreeWidgetItem, QWidget

from soshear_desktop.analysis.audit.wording import HEADINGS, change_sentence, history_lines, own_doing
from soshear_desktop.core.errors import CancelledError
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.edits import locking
from soshear_desktop.model.tree import Placed, placed_tests
from soshear_desktop.ui.audit.asking import Asking, paragraph
from soshear_desktop.ui.audit.checking import locked_gaps, open_warnings
from soshear_desktop.ui.document import Document, Refusal
from soshear_desktop.ui.widgets.basics import card, column, tooltip
from soshear_desktop.ui.widgets.dialogs import Panel, size_within_window
from soshear_desktop.ui.widgets.fields import Choice
from soshear_desktop.ui.widgets.work import in_turn, run_work


def _named(tests: Sequence[Placed], document: Document) -> str:
    if len(tests) == 1:
        return f"{tests[0].label(document.units)}  ·  {tests[0].test.title}"
    return ngettext("{count:,} test", "{count:,} tests", len(tests)).format(count=len(tests))


def ask_to_check(parent: QWidget, document: Document, tests: Sequence[Placed]) -> None:
    """Ask who checked these tests, and lock them."""
    words = _("The name and the time are recorded and printed. A checked test is locked until it is unlocked.")
    title = _("Mark as checked: {tests}").format(tests=_named(tests, document))
    units = document.units
    try:
        warnings, gaps = run_work(
            parent,
            _("Checking the tests…"),
            lambda step: (open_warnings(tests, units, step), locked_gaps(tests, units)),
        )
    except CancelledError:
        return
    dialog = Asking(parent, title, words, _("Check and lock all the same") if warnings else _("Check and lock"))
    name = dialog.line("checker", _("Checked by"), tests[0].test.checked_by or document.preferences.checker)
    for text, role in ((warnings, "warning"), (gaps, "muted")):
        if text:
            dialog.form.addRow(paragraph(text, role))
    ids = [placed.test.id for placed in tests]

    def act() -> None:
        mark = partial(locking.mark_checked, document.history.project, name=name.text(), units=units)
        document.record(run_work(dialog, _("Checking the tests…"), lambda step: mark(in_turn(ids, step))))
        document.preferences.checker = name.text().strip()

    if dialog.ask(act):
        document.say(_("Checked and locked: {tests}.").format(tests=_named(tests, document)))


def ask_to_unlock(
    parent: QWidget, document: Document, tests: Sequence[Placed], refusal: Refusal | None = None, fresh: bool = False
) -> None:
    """Ask for the reason, and unlock these tests. It offers to make the edit that was refused, ticked if `fresh`."""
    words = _(
        "Each change is kept in the history with its time, user, old and new value and this reason. "
        "A changed test must be checked again."
    )
    dialog = Asking(parent, _("Unlock {tests}").format(tests=_named(tests, document)), words, _("Unlock"))
    reason, again = dialog.line("reason", _("Reason")), QCheckBox(dialog)
    again.setVisible(refusal is not None)
    if refusal:
        only, *more = own_doing(refusal.error.changes)
        again.setText(_("Then make this change:"))
        told = paragraph(refusal.step if more else " ".join(change_sentence(only, document.units).split())[:300])
        again.setChecked(fresh)
        dialog.form.addRow("", again)
        dialog.form.addRow("", told)
    ids, wanted = [placed.test.id for placed in tests], list[Refusal]()

    def act() -> None:
        document.record(locking.unlock(document.history.project, ids, reason.text()))
        wanted.extend([refusal] if refusal and again.isChecked() else [])

    if dialog.ask(act):
        document.say(_("Unlocked: {tests}.").format(tests=_named(tests, document)))
        for each in wanted:
            each.retry()


def ask_for_reason(parent: QWidget, document: Document, tests: Sequence[Placed]) -> None:
    """Ask for the reason with which further changes to these unlocked tests are kept."""
    words = _("The changes that you make from now on are kept with this reason.")
    dialog = Asking(parent, _("New reason: {tests}").format(tests=_named(tests, document)), words, _("Use this reason"))
    reason, ids = dialog.line("reason", _("Reason")), [placed.test.id for placed in tests]
    dialog.ask(lambda: document.record(locking.give_reason(document.history.project, ids, reason.text())))


def listing(name: str, headings: Sequence[str], widths: Sequence[int]) -> QTreeWidget:
    """An empty list of rows under headings. The last column takes the room that is left."""
    tree = QTreeWidget()
    tree.setObjectName(name)
    tree.setHeaderLabels(list(headings))
    tree.setRootIsDecorated(False)
    tree.setUniformRowHeights(True)
    for index, width in enumerate(widths):
        tree.setColumnWidth(index, width)
    return tree


def add_row(tree: QTreeWidget, texts: Sequence[str]) -> QTreeWidgetItem:
    """A row whose cells show whole under the pointer."""
    item = QTreeWidgetItem(tree, list(texts))
    for index, text in enumerate(texts):
        item.setToolTip(index, tooltip(text))
    return item


class HistoryDialog(Panel):
    """The history of any test that has one, deleted tests among them."""

    def __init__(self, parent: QWidget, document: Document) -> None:
        self._document, trails = document, document.project.ledger.trails
        names = {p.test.id: _named([p], document) for p in placed_tests(document.project) if p.test.id in trails}
        gone = {key: _("{test} (deleted)").format(test=t.label) for key, t in trails.items() if key not in names}
        self.tests = Choice(names | gone)
        self.tests.setAccessibleName(_("Test"))
        self.lines = listing("history", [_(heading) for heading in HEADINGS], (125, 80, 320, 160, 160))
        super().__init__(parent, _("History"), self.tests, card(column(self.lines, margins=(3, 3, 3, 3))))
        self.tests.setCurrentIndex(max(self.tests.findData(document.test.id if document.test else ""), 0))
        self.tests.currentIndexChanged.connect(self._fill)
        self._fill()
        size_within_window(self, min(parent.window().width() - 60, 1220), 460)

    def _fill(self) -> None:
        self.lines.clear()
        for line in history_lines(self._document.project.ledger.trails[self.tests.currentData()], self._document.units):
            add_row(self.lines, astuple(line))
        self.lines.scrollToBottom()


def show_history(parent: QWidget, document: Document) -> None:
    """Open at the selected test. Some test must have a history."""
    dialog = HistoryDialog(parent, document)
    dialog.exec()
    dialog.deleteLater()
