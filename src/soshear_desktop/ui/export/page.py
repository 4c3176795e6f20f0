"""The Export tab."""

import time
from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent

from soshear_desktop.analysis.findings import Finding
from soshear_desktop.analysis.site import all_findings
from soshear_desktop.core.language import _
from soshear_desktop.formats.catalogues import report_language
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.reports.settings import LabSettings, load_settings
from soshear_desktop.reports.template import templates_stamp
from soshear_desktop.ui.actions import Action, Group, LiveAction
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.export.choices import Choices, Job, tests_in
from soshear_desktop.ui.export.outputs import Outputs
from soshear_desktop.ui.export.panels import PreviewPanel, ScopePanel
from soshear_desktop.ui.export.pickers import Pickers
from soshear_desktop.ui.export.settings_dialog import SettingsDialog
from soshear_desktop.ui.files import Files
from soshear_desktop.ui.page import Page
from soshear_desktop.ui.tabs import Tab
from soshear_desktop.ui.widgets.basics import GAP, column, splitter
from soshear_desktop.ui.widgets.work import run_work
from soshear_desktop.ui.workbench.list_panel import ListPanel

_FIRST_SECONDS, _SLICE_SECONDS = 0.15, 0.03
_WATCH_MS = 1000


class ExportPage(Page):
    """The list of tests, the preview of their pages, and the ways out."""

    def __init__(self, document: Document, files: Files) -> None:
        super().__init__(document)
        self._outputs, self._resting = Outputs(self, files), False
        self.choices, self.settings = Choices.load(), load_settings()
        self.job = Job((), document.units, self.choices, self.settings, document.project)
        self.tests, self.panel = ListPanel(document, self._list_menu), PreviewPanel(document)
        self.navigator = self.tests.navigator
        self.preview, self.scope = self.panel.preview, ScopePanel(document, self.choose)
        self.pickers = Pickers(document, self.choose)
        self._basis: tuple[object, ...] = ()
        self._templates = templates_stamp()
        self._selected = self._wanted = ""
        self._next_showing = 0.0
        self._slices, self._watch = QTimer(self), QTimer(self)
        self._slices.timeout.connect(self._go_on)
        self._watch.timeout.connect(self._follow_templates)
        copy = Action(_("Copy the page"), self._outputs.copy_page, shortcut="Ctrl+C")
        self.addAction(LiveAction(copy, document, self))
        self.preview.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.preview.customContextMenuRequested.connect(self._outputs.copy_menu)
        parts = [(self.tests, 13), (self.panel, 69), (self.scope, 18)]
        self.scope.setMinimumHeight(368)  # for its sentences, which wrap
        self.setLayout(column(splitter("export", document.preferences, parts), margins=(GAP,) * 4))

    def _list_menu(self, test: LabTest | None) -> Sequence[Action | None]:
        show = Action(_("Show its readings"), lambda: self.document.page_wanted.emit(Tab.TEST), "table-edit")
        return [show] if test else []

    # The preview

    def choose(self, **changes: object) -> None:
        """Change fields of the `Choices`, and keep them."""
        if "content" in changes:
            self.preview.go_to(0)
            self._selected = ""
        if changes.get("content") == "blank" and (test := self.document.test):
            changes |= {"blank_kind": test.kind, "blank_specimens": len(test.specimens)}
        self.choices = self.choices.but(**changes)
        self.choices.save()
        self.document.changed.emit()

    def _set_settings(self, settings: LabSettings) -> None:
        self.settings = settings
        self.document.changed.emit()

    def _follow_templates(self) -> None:
        """A template that is saved in an editor shows at once."""
        if (stamp := templates_stamp()) != self._templates:
            self._templates = stamp
            self.document.changed.emit()

    def refresh(self) -> None:
        if self._resting:
            return
        document, self._templates = self.document, templates_stamp()
        self.choices = choices = self.pickers.refresh(self.choices, self._templates)
        self.tests.refresh()
        self.scope.show_choices(choices)
        tests = [] if choices.content == "blank" else tests_in(document, choices.present_scope)
        ids = [placed.test.id for placed in tests]
        basis: tuple[object, ...]
        basis = (id(document.project), ids, document.units, choices.but(separate=False), self.settings, self._templates)
        basis += (report_language(document.project),)
        selected = document.test.id if document.test else ""
        if selected != self._selected or basis[1:2] != self._basis[1:2]:
            self._selected = self._wanted = selected
        elif basis != self._basis and len(tests) > 1 and (shown := self.job.test_on(self.preview.current)):
            self._wanted = shown.test.id
        if is_new := basis != self._basis:
            self._basis, self.job = basis, Job(tests, document.units, choices, self.settings, document.project)
        if is_new:
            self.job.advance(_FIRST_SECONDS)
        self._show_job()
        self._watch.start(_WATCH_MS)

    def _go_on(self) -> None:
        job = self.job
        if job.long_step_is_next:
            self.alone(lambda: run_work(self, _("Laying out…"), lambda _step: job.advance(0), False))()
            return
        job.advance(_SLICE_SECONDS)
        if job.done:
            self._slices.stop()
            self.document.changed.emit()
        elif time.monotonic() > self._next_showing:
            self._show_job()

    def _show_job(self) -> None:
        """That takes longer the more pages there are, so it is then done more seldom."""
        job, boring, start = self.job, self.document.boring, time.monotonic()
        nothing = _("No test here"), _("Choose a test in the list, or add one on the Test tab.")
        if boring and not boring.export:
            nothing = _("This boring stays out"), _("Tick Export beside it on the Main tab to include it.")
        self.panel.show_job(job, nothing)
        self.scope.show_job(job)
        if self._wanted in job.starts:
            self.preview.go_to(job.starts[self._wanted])
            self._wanted = ""
        self._next_showing = start + 10 * (time.monotonic() - start)
        if job.done:
            self._slices.stop()
        else:
            self._slices.start(0)

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self.shut_down()

    def shut_down(self) -> None:
        self._slices.stop()
        self._watch.stop()

    def findings(self) -> tuple[Finding, ...]:
        return all_findings(placed) if (placed := self.document.placed) else ()

    def help_topic(self) -> str:
        return "reports"

    def alone(self, act: Callable[..., None], *arguments: str) -> Callable[[], None]:
        """An action during which the preview rests, so that only one thread works on the tests."""

        def run() -> None:
            self.shut_down()
            self._resting = True
            try:
                act(*arguments)
            finally:
                self._resting = False
                self.document.changed.emit()

        return run

    def _edit_template(self) -> None:
        from soshear_desktop.ui.export.templates.editor import TemplateEditor

        editor = TemplateEditor(self, self.document, self.job, self.pickers.template, self.pickers.use)
        editor.exec()
        editor.deleteLater()

    def ribbon(self) -> list[Group]:
        def content(key: str, name: str, icon: str, tip: str) -> Action:
            return Action(
                name, partial(self.choose, content=key), icon, tip, checked=lambda: self.choices.content == key
            )

        def open_settings() -> None:
            SettingsDialog(self, self.document.units, self.settings, self._set_settings).open()

        reports = [
            content(
                "results",
                _("Results"),
                "file-chart-outline",
                _("Charts, specimens and strength, laid out by a template"),
            ),
            content("data", _("Test data"), "file-table-outline", _("Every reading and every computed column")),
            content("summary", _("Summary"), "format-list-text", _("One line for each test")),
            content(
                "blank", _("Blank sheets"), "file-edit-outline", _("Data sheets to print, or a workbook to fill in")
            ),
        ]
        laboratory = [
            Action(_("Settings"), open_settings, "cog-outline", _("Name, logo, paper, wording and decimals")),
            Action(
                _("Edit template"),
                self.alone(self._edit_template),
                "file-cog-outline",
                _("Choose what the result pages show, and where"),
            ),
        ]
        return [
            Group(_("Report"), reports),
            Group(_("Layout"), [self.pickers]),
            Group(_("Output"), self._outputs.actions()),
            Group(_("Laboratory"), laboratory),
        ]
