"""The workbench that every kind of test fills in with its forms, tables, results and plots."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Generic, TypeVar, cast

from PySide6.QtWidgets import QWidget

from soshear_desktop.analysis.findings import Finding
from soshear_desktop.analysis.results import Result, analyse
from soshear_desktop.analysis.site import all_findings
from soshear_desktop.charts.spec import View, charts_of
from soshear_desktop.core.language import _
from soshear_desktop.edits import structure
from soshear_desktop.edits.originals import by_hand
from soshear_desktop.edits.restoring import converting_originals
from soshear_desktop.model.lab_test import LabTest, Specimen
from soshear_desktop.model.marks import plot_notice
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import Placed, place, update, with_child
from soshear_desktop.ui.actions import Action
from soshear_desktop.ui.audit.controls import CheckButton
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.prompts import with_next_prompt
from soshear_desktop.ui.widgets.fields import Field
from soshear_desktop.ui.widgets.form import FieldEntry, Form, Rows
from soshear_desktop.ui.widgets.sheet import Sheet
from soshear_desktop.ui.widgets.wrapping_form import WrappingForm
from soshear_desktop.ui.workbench.equipment import ring_button
from soshear_desktop.ui.workbench.failed_specimen import FailedSpecimen
from soshear_desktop.ui.workbench.form_dialog import FormDialog
from soshear_desktop.ui.workbench.frame import BenchFrame
from soshear_desktop.ui.workbench.headline import Line, with_curve_lines
from soshear_desktop.ui.workbench.origin import OriginDetails
from soshear_desktop.ui.workbench.particulars import Particulars
from soshear_desktop.ui.workbench.plot_area import ChartRows
from soshear_desktop.ui.workbench.properties import PropertiesPanel
from soshear_desktop.ui.workbench.readings_sheet import ReadingsSheet
from soshear_desktop.ui.workbench.restoring import changed_values, whole_actions
from soshear_desktop.ui.workbench.row_actions import RESIDUAL_WORDS, row_actions

T = TypeVar("T", bound=LabTest)
R = TypeVar("R", bound=Result)


class Bench(BenchFrame, Generic[T, R]):
    """For tests of the class T, whose results are of the class R. It shows while such a test is selected.

    A kind sets TEST, RESULT and PROPERTIES, and overrides the methods under "What a kind gives".
    """

    TEST: type[T]
    RESULT: type[R]
    PROPERTIES: type[PropertiesPanel[R]]
    """The panel under "Sample properties"."""
    RESIDUAL = RESIDUAL_WORDS
    """For the second point of a curve, in the menu of the readings."""

    def __init__(
        self,
        document: Document,
        failure_rows: Callable[[T], Rows],
        correction_rows: Callable[[T], Rows] = lambda test: [],
    ) -> None:
        """The two functions give the rows of the forms that stand on the ribbon."""
        super().__init__(
            document,
            test_form=WrappingForm(document, self.test_rows, self.write_test),
            settings=WrappingForm(document, self._of_specimen(self.specimen_rows), self.write_specimen),
        )
        self.originals = True
        self.failure_form, self.correction_form = Form(document, failure_rows), Form(document, correction_rows)
        self.failure_form.aside = self.correction_form.aside = True
        self.rings = ring_button(document)
        self.grid.more_actions = self._reading_actions
        self.details.clicked.connect(lambda: self.details_dialog.present())
        self.more.clicked.connect(lambda: self.more_dialog.present())

    def _of_specimen(self, rows: Callable[[T, int], Rows]) -> Callable[[Specimen], Rows]:
        return lambda _specimen: rows(self.test, self.document.specimen_index)

    @property
    def test(self) -> T:
        """The selected test. Ask only while this bench shows."""
        return self.document.selected(self.TEST)

    @property
    def result(self) -> R:
        """The selected test's."""
        result = analyse(self.test)
        if not isinstance(result, self.RESULT):
            raise TypeError(f"{type(self).__name__} cannot show a {type(result).__name__}")
        return result

    # What a kind gives

    def test_rows(self, test: T) -> Rows:
        """The settings always in view, over the tabs."""
        raise NotImplementedError

    def detail_rows(self, test: T) -> Rows:
        """The form behind "Details…"."""
        return [
            [Field("standard", width=300)],
            [Field("figure", width=140)],
            [Field("second_figure", width=140)],
            [Field("checked_by", width=300)] if self.document.project.ledger.check_of(test.id) is None else [],
            [self.check_button],
            [Field("note", width=300, lines=3)],
            [Field("source", width=170)],
            [Field("remolded")],
            [Field("staged")],
        ]

    def specimen_rows(self, test: T, index: int) -> Rows:
        """The settings over the readings of the specimen with this index."""
        raise NotImplementedError

    def more_rows(self, test: T, index: int) -> Rows:
        """The form behind "More…", for the specimen with this index."""
        return [
            [Field("date", width=120)],
            [Field("time", width=120)],
            [Field("tested_by", width=280)],
            [Field("note", width=280, lines=3)],
        ]

    def set_choice(self, test: T, index: int, path: str, value: str) -> T:
        """The test after a specimen's choice is set. A way of entry converts what is there."""
        return with_child(test, index, test.specimens[index].put(path, value))

    def entry_sheet(self, placed: Placed, result: R, index: int) -> Sheet:
        """The table to type in: a ReadingsSheet, or the failure points of a test with no curves."""
        raise NotImplementedError

    def overviews(self, placed: Placed, result: R) -> Mapping[str, Callable[[], Sheet]]:
        """The read-only tabs after the specimens."""
        return {}

    def points_sheet(self, placed: Placed, result: R) -> Sheet:
        """The table beside the envelope, a row for each specimen."""
        raise NotImplementedError

    def result_lines(self, placed: Placed, result: R) -> Sequence[Line]:
        """The figures over the plots."""
        raise NotImplementedError

    def view(self) -> View:
        """How the results are plotted at present."""
        return View(self.document.units, originals=self.originals)

    def charts(self, result: R) -> ChartRows:
        """The charts, and where each stands."""
        charts = charts_of(result, self.view())
        return ChartRows(charts, upper=list(charts)[:2], lower=list(charts)[2:3])

    def panel(self, placed: Placed, result: R) -> QWidget | None:
        """A refreshed widget of `stack` to stand in place of the specimen's page."""
        return None

    def dialogs(self) -> Sequence[FormDialog]:
        """Those that may hold a finding's cell."""
        return (self.properties_panel.weighings, self.more_dialog, self.details_dialog)

    def has_peaks(self) -> bool:
        """Whether a reading of the selected test can be marked as its peak."""
        return True

    def own_reading_actions(self) -> Sequence[Action]:
        """For the menu of the readings, after the actions on rows."""
        raise NotImplementedError

    # Editing

    def _reading_actions(self) -> Sequence[Action | None]:
        actions = row_actions(self.grid, self.RESIDUAL, self.has_peaks())
        return [*actions[:3], *self.own_reading_actions(), *actions[3:]] if actions else whole_actions(self.document)

    def edit_test(self, name: str, change: Callable[[T], T]) -> bool:
        """One undo step on the selected test. True if anything changed."""
        return self.document.edit(name, self.test.id, change)

    def write_test(self, entry: FieldEntry) -> None:
        """For any Form on the test."""
        self.document.edit(entry.name, entry.subject, entry.change)

    def write_specimen(self, entry: FieldEntry) -> None:
        """For any Form on a specimen. It converts entries and sets up the empty specimens after it."""
        placed = place(self.document.project, entry.subject)
        if placed is None or not isinstance(placed.test, self.TEST):
            return
        before = placed.test
        index = [specimen.id for specimen in before.specimens].index(entry.subject)

        def change(project: Project) -> Project:
            if entry.is_choice:
                way = str(entry.value)
                after = converting_originals(before, lambda test: self.set_choice(test, index, entry.path, way))
            else:
                specimen = before.specimens[index]
                after = with_child(before, index, by_hand(specimen, cast(Specimen, entry.change(specimen))))
            return update(project, before.id, lambda _test: structure.pass_settings_on(before, after, index))

        self.document.edit_project(entry.name, change, entry.subject)

    def copy_action(self, copy: Callable[[T, int], T]) -> Action:
        """The cursor goes on to the first load, so that the next key does not type over what was copied."""
        index, name = self.document.specimen_index, _("Copy displacements from the previous specimen")

        def run() -> None:
            if self.edit_test(_("Copy displacements"), lambda test: copy(test, index)):
                self.grid.go_to_gap()

        return Action(name, run, "table-arrow-right", shortcut="Ctrl+D", enabled=lambda: index)

    @cached_property
    def properties_panel(self) -> PropertiesPanel[R]:
        """Made when it is first unfolded."""
        panel = self.PROPERTIES(self.document, self.write_specimen, self.own_specimen)
        self._properties_column.addWidget(panel)
        panel.show()
        return panel

    @cached_property
    def check_button(self) -> CheckButton:
        """In the form behind "Details…"."""
        return CheckButton(self.document)

    @cached_property
    def details_dialog(self) -> FormDialog:
        """Behind "Details…"."""
        form = Form(self.document, self.detail_rows, self.write_test)
        stated = Particulars(self.document, self._own_test)
        return FormDialog(self.document, self, _("Test details"), self._own_test, form, beside=stated)

    @cached_property
    def more_dialog(self) -> FormDialog:
        """Behind "More…"."""
        form = Form(self.document, self._of_specimen(self.more_rows), self.write_specimen)
        source = OriginDetails(self.document, self.own_specimen)
        title, failed = _("More on this specimen"), FailedSpecimen(self.document, self.own_specimen)
        dialog = FormDialog(self.document, self, title, self.own_specimen, form, source, beside=failed)
        source.refresh()
        return dialog

    def _own_test(self) -> LabTest | None:
        return self.document.test if self.isVisible() else None

    def own_specimen(self) -> Specimen | None:
        """The selected specimen, while it is this bench's to show."""
        return self.document.specimen if self.isVisible() else None

    # Showing

    def refresh(self) -> None:
        """Redraw from the document, touching only what differs."""
        placed, index = self.document.placed, self.document.specimen_index
        if placed is None:
            return
        result = self.result
        overviews = self.overviews(placed, result)
        self.test_form.refresh(placed.test, result.findings)
        self.tabs.show_test(placed.test, list(overviews))
        if self.tabs.overview:
            self.overview.show_sheet(overviews[self.tabs.overview]())
            self.stack.setCurrentWidget(self.overview)
        elif (panel := self.panel(placed, result)) is not None:
            self.stack.setCurrentWidget(panel)
        else:
            self._refresh_specimen(placed, result, index)
            self.stack.setCurrentWidget(self.specimen_page)
        self.headline.show_results(
            placed, with_curve_lines(self.result_lines(placed, result), result, self.document.units)
        )
        self._show_points(self.points_sheet(placed, result))
        self._ask_for_room(placed.test, index)
        self.findings.show_findings(with_next_prompt(all_findings(placed), placed.test, index))
        self.plots.show_charts(self.charts(result), plot_notice(placed.test.provenance))
        self._light_rows()
        for form in (self.failure_form, self.correction_form):
            form.refresh(placed.test, result.findings)

    def _refresh_specimen(self, placed: Placed, result: R, index: int) -> None:
        specimen = placed.test.specimens[index]
        self.settings.refresh(specimen, result.findings, changed_values(specimen, self.document.units))
        self._show_strip(specimen)
        if self.fold.isChecked():
            self.properties_panel.refresh(placed, result, index)
        sheet = self.entry_sheet(placed, result, index)
        # A click on a row of typed points selects another specimen, and that row must stay under the pointer.
        self.settings_fold.follow(specimen, foldable=isinstance(sheet, ReadingsSheet))
        self.grid.show_sheet(sheet)

    def reveal(self, finding: Finding) -> bool:
        """Go to a finding's cell: on the ribbon, in a form or table, or in a dialog."""
        if any(form.reveal(finding.field) for form in (self.failure_form, self.correction_form)):
            return True
        self.tabs.overview = ""
        self.refresh()
        own = self.test.id == finding.subject
        if (self.test_form if own else self.settings_fold).reveal(finding.field) or self.grid.reveal(finding):
            return True
        stem, _dot, leaf = finding.field.partition(".")
        if leaf == "curved" or stem == "curve_stress":
            self.fit_menu.show_curve(stem.removesuffix("_fit") if leaf else next(iter(self.result.curved)))
            return True
        if stem.endswith("_fit") and leaf != "mode":
            return self.fit_menu.hand_dialog(stem).reveal(finding)
        if not own and self._reveal_property(finding):
            return True
        return any(dialog.reveal(finding) for dialog in self.dialogs())
