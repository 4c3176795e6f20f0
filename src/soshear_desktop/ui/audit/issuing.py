"""Issuing a report from the Export tab, and the list of those that were issued."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QDialogButtonBox, QPushButton, QWidget

from soshear_desktop.analysis.audit.issued import issue_name
from soshear_desktop.analysis.audit.wording import change_subject, change_values, time_text
from soshear_desktop.core.errors import CancelledError
from soshear_desktop.core.language import _
from soshear_desktop.core.notation import date_text, number_text
from soshear_desktop.formats.atomic import write_bytes
from soshear_desktop.formats.exports.output import Written
from soshear_desktop.model.issue import Issue, Scope
from soshear_desktop.model.tree import Placed
from soshear_desktop.reports.issuing.cautions import cautions_on_number, cautions_on_tests
from soshear_desktop.reports.issuing.document import Style, document_pdf
from soshear_desktop.reports.issuing.edition import Order, edition_of, obstacle, obstacles_text, overlaps_of
from soshear_desktop.reports.issuing.front import placed_title
from soshear_desktop.reports.issuing.recording import commit, prepare
from soshear_desktop.reports.issuing.standing import pending_changes, standing_words
from soshear_desktop.reports.wording import counted_tests
from soshear_desktop.ui.actions import Action
from soshear_desktop.ui.audit.asking import Asking, paragraph
from soshear_desktop.ui.audit.controls import check_actions
from soshear_desktop.ui.audit.dialogs import add_row, listing
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.export.choices import Job, tests_in
from soshear_desktop.ui.export.saving import ask_path, write_files
from soshear_desktop.ui.files import Files
from soshear_desktop.ui.widgets.basics import card, column, label, row
from soshear_desktop.ui.widgets.dialogs import Panel, size_within_window
from soshear_desktop.ui.widgets.fields import Choice
from soshear_desktop.ui.widgets.work import Progress, in_turn, run_work

_PDF = {".pdf": "PDF"}


def _file_name(number: str, revision: int) -> str:
    return f"{number}_rev{revision}"


class IssueDialog(Asking):
    """Asks for the tests, the number, the approver and, for a number that was issued before, the reason."""

    def __init__(self, parent: QWidget, files: Files, job: Job) -> None:
        words = _(
            "The PDF is kept in the project, which is saved, and its tests are locked. Undo does not take it back."
        )
        super().__init__(parent, _("Issue a report"), words, _("Issue…"))
        self._files, self._job, self._document = files, job, files.document
        document, ledger = self._document, self._document.project.ledger
        earlier = ledger.issue_of(document.test.id) if document.test else None
        self.number = self.line("number", _("Report number"), earlier.number if earlier else "")
        approver = ledger.issues[-1].approved_by if ledger.issues else ""
        self.approver, self.reason = self.line("approver", _("Approved by"), approver), self.line("reason", _("Reason"))
        names: dict[Scope, str] = {"test": _("This test"), "boring": _("This boring"), "project": _("Whole project")}
        self.scope = Choice(
            {key: f"{name} ({number_text(len(tests_in(document, key)), ',')})" for key, name in names.items()}
        )
        self.scope.setObjectName("scope")
        self.scope.setCurrentIndex(self.scope.findData(earlier.scope if earlier else job.choices.present_scope))
        self.with_data = QCheckBox(_("Add each test's data report"))
        self.leave_out = QCheckBox(_("Leave out the tests that cannot be issued"))
        self.leave_out.setChecked(bool(earlier and earlier.left_out))
        self.standing, self.cautions = paragraph(role="strong"), paragraph(role="problem")
        self.readiness, self._ready = paragraph(role="warning"), list[Placed]()
        self.form.addRow(_("Tests"), self.scope)
        for widget in (self.with_data, self.standing, self.readiness, self.cautions, self.leave_out):
            self.form.addRow("", widget)
        draft = self.buttons.addButton(_("Save a draft…"), QDialogButtonBox.ButtonRole.ResetRole)
        draft.setAutoDefault(False)
        draft.clicked.connect(lambda: self.attempt(self._save_draft))
        self.number.textChanged.connect(self._follow_number)
        self.scope.currentIndexChanged.connect(self._follow_scope)
        self.setMinimumWidth(560)
        self._follow_scope()

    def _tests(self) -> list[Placed]:
        return tests_in(self._document, self.scope.currentData())

    def _follow_number(self) -> None:
        earlier = self._document.project.ledger.latest_issue(self.number.text())
        amends = earlier is not None or overlaps_of(self._ready, self.number.text())
        self.form.setRowVisible(self.reason, bool(amends))
        words = _("This will be revision 0.")
        if earlier:
            words = _("This will be revision {revision}, and replace revision {earlier} of {date}.").format(
                revision=earlier.revision + 1, earlier=earlier.revision, date=date_text(earlier.time)
            )
        consequences = cautions_on_number(self._ready, self.scope.currentData(), self.number.text())
        self.standing.setText(" ".join([words, *consequences]))
        self.fit()

    def _follow_scope(self) -> None:
        tests, units = self._tests(), self._document.units

        def weigh(progress: Progress) -> tuple[list[Placed], list[str], list[str]]:
            causes = [obstacle(placed, units) for placed in in_turn(tests, progress)]
            ready = [placed for placed, cause in zip(tests, causes, strict=True) if not cause]
            return ready, list(filter(None, causes)), cautions_on_tests(ready, units)

        self._ready, obstacles, readiness = run_work(self, _("Checking the tests…"), weigh, False)
        cautions = [obstacles_text(obstacles)] if obstacles else []
        self.readiness.setText("\n".join(readiness))
        self.form.setRowVisible(self.readiness, bool(self.readiness.text()))
        if not self._job.settings.name.strip():
            cautions.append(_("The cover will name no laboratory. Type its name under Settings."))
        self.cautions.setText("\n".join(cautions))
        self.form.setRowVisible(self.cautions, bool(cautions))
        self.form.setRowVisible(self.leave_out, 0 < len(obstacles) < len(tests))
        self._follow_number()

    def _order(self, draft: bool = False) -> Order:
        reason = self.reason.text() if self.form.isRowVisible(self.reason) else ""
        texts = (self.number.text(), self.approver.text(), reason)
        return Order(self._tests(), self.scope.currentData(), *texts, self.leave_out.isChecked(), draft)

    def _style(self) -> Style:
        job = self._job
        return Style(job.units, job.settings, job.choices.options, self.with_data.isChecked())

    def _save_draft(self) -> None:
        style = self._style()
        edition = edition_of(self._order(draft=True), style.units)

        def write(path: Path, progress: Progress) -> Written:
            pdf, notes = document_pdf(edition, style, progress)
            write_bytes(path, pdf)
            return Written([path], notes)

        if path := ask_path(self, self._document, f"{_file_name(edition.number, edition.revision)}_draft", _PDF):
            write_files(self, self._document, lambda progress: write(path, progress))

    def issue(self) -> Written:
        """Save the project, so that the record cannot be dropped with unsaved work, then record and write."""
        document, files, order, style = self._document, self._files, self._order(), self._style()
        edition = edition_of(order, style.units)
        if not files.save() or (project_file := document.path) is None:
            raise CancelledError
        if (path := ask_path(self, document, _file_name(edition.number, edition.revision), _PDF)) is None:
            raise CancelledError
        text = _("Making the report…")
        issued = run_work(self, text, lambda step: prepare(order, style, step))
        kept, before = replace(issued, project=issued.project.but(units=document.units.name)), files.saver.stamp
        saved = run_work(self, _("Saving…"), lambda _step: commit(kept, project_file, before, path), False)
        document.record(issued.project)
        files.saved(project_file, saved.stamp)
        return Written([path], [*issued.notes, *saved.notes])


def ask_to_issue(parent: QWidget, files: Files, job: Job) -> None:
    """Run the dialog, and say where the report went."""
    dialog, written = IssueDialog(parent, files, job), list[Written]()
    if dialog.ask(lambda: written.append(dialog.issue())):
        write_files(parent, files.document, lambda _progress: written[0])


class IssuesDialog(Panel):
    """Every issue, latest first, and what has changed since the selected one."""

    def __init__(self, parent: QWidget, document: Document) -> None:
        self._document, project = document, document.project
        self._issues = project.ledger.issues[::-1]
        headings = (_("Report"), _("Issued"), _("Approved by"), _("Tests"), _("Status"), _("Reason"))
        self.issues = listing("issues", headings, (190, 125, 140, 70, 170))
        self.changes = listing("changes", (_("Test"), _("What"), _("Old value"), _("New value")), (250, 290, 180))
        again = QPushButton(_("Save its PDF again…"))
        again.clicked.connect(self._save_again)
        self._since = [label(_("Changed since issue"), "strong"), card(column(self.changes, margins=(3, 3, 3, 3)))]
        listed = card(column(self.issues, margins=(3, 3, 3, 3)))
        super().__init__(parent, _("Issued reports"), listed, row(again, None), *self._since)
        for issue in self._issues:
            name, count = issue_name(issue.number, issue.revision), counted_tests(len(issue.tests))
            standing = standing_words(issue, project)
            add_row(self.issues, (name, time_text(issue.time), issue.approved_by, count, standing, issue.reason))
        self.issues.currentItemChanged.connect(self._show_changes)
        self.issues.setCurrentIndex(self.issues.model().index(0, 0))
        size_within_window(self, 980, 500)

    def _selected(self) -> Issue:
        return self._issues[max(self.issues.currentIndex().row(), 0)]

    def _show_changes(self) -> None:
        units, pending = self._document.units, pending_changes(self._selected(), self._document.project)
        self.changes.clear()
        for each in pending:
            test = placed_title(each.test, units) if each.test else _("All tests")
            add_row(self.changes, (test, change_subject(each.change), *change_values(each.change, units)))
        for widget in self._since:
            widget.setVisible(bool(pending))

    def _save_again(self) -> None:
        issue = self._selected()

        def write(path: Path) -> Written:
            write_bytes(path, issue.pdf.content)
            return Written([path])

        if path := ask_path(self, self._document, _file_name(issue.number, issue.revision), _PDF):
            write_files(self, self._document, lambda _progress: write(path))


def show_issues(parent: QWidget, document: Document) -> None:
    """The project must have an issue."""
    dialog = IssuesDialog(parent, document)
    dialog.exec()
    dialog.deleteLater()


def issue_menu(
    parent: QWidget, files: Files, job: Job, alone: Callable[[Callable[[], None]], Callable[[], None]]
) -> Sequence[Action | None]:
    """Checking and issuing the tests of `job`. `alone` lets the preview rest during an action."""
    document, ledger = files.document, files.document.project.ledger

    def switch_drafts() -> None:
        document.record(document.history.project.put("ledger.numbered", not ledger.numbered))

    return [
        Action(_("Issue a report…"), alone(lambda: ask_to_issue(parent, files, job)), "file-certificate-outline"),
        Action(
            _("Issued reports…"),
            alone(lambda: show_issues(parent, document)),
            "format-list-numbered",
            enabled=lambda: ledger.issues,
        ),
        Action(
            _("Pages say Draft until issued"),
            switch_drafts,
            checked=lambda: ledger.numbered,
            enabled=lambda: not ledger.issues,
        ),
        None,
        *check_actions(parent, document, job.tests),
    ]
