"""The Design tab: the layers of the site, and the values of each."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from PySide6.QtWidgets import QStackedLayout

from soshear_desktop.analysis.design.groups import design_values
from soshear_desktop.analysis.design.results import DesignGroup, DesignValues
from soshear_desktop.analysis.findings import Finding
from soshear_desktop.analysis.strength.notes import if_any
from soshear_desktop.core.entry_units import without_own
from soshear_desktop.core.language import Plural, _
from soshear_desktop.edits.design import adopt, withdraw
from soshear_desktop.formats.catalogues import in_report_language
from soshear_desktop.model.project import Project
from soshear_desktop.ui.actions import Action, Group
from soshear_desktop.ui.design.controls import MethodControls
from soshear_desktop.ui.design.layers_view import LayersView
from soshear_desktop.ui.design.values_view import ValuesView
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.page import Page
from soshear_desktop.ui.site.pool_curve import curve_action
from soshear_desktop.ui.site.reducing import Reducer
from soshear_desktop.ui.widgets.basics import GAP, column

R = TypeVar("R")
_ADOPTED = Plural("Adopted {count} characteristic value.", "Adopted {count} characteristic values.")
_NOTED = Plural(
    "{count} has warnings: select its row to read them.", "{count} have warnings: select a row to read them."
)


def _title(values: DesignValues) -> str:
    if not values.groups:
        return _("No test gives a strength yet: add one under Test")
    if not values.project.layers:
        return _("All tests as one soil: part them under Layers")
    return _("Design values")


def _adopted_words(groups: list[DesignGroup], values: DesignValues) -> str:
    noted = sum(bool(group.notes) for group in groups)
    said = [*if_any(_ADOPTED, len(groups)), *if_any(_NOTED, noted)]
    if any(group.unlayered and group.characteristic and not group.adopted for group in values.groups):
        said.append(_("The tests in no layer were passed over."))
    return " ".join(said)


class DesignPage(Page):
    """It shows one of two views, each with its own ribbon."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.view, self.ground = ValuesView(document), LayersView(document)
        self.controls = MethodControls(document, lambda: self.view.group)
        self._reducer, self._stack = Reducer(document, self), QStackedLayout()
        self._values: DesignValues | None = None
        self.setLayout(column(self._stack, margins=(GAP,) * 4))
        self._stack.addWidget(self.view)
        self._stack.addWidget(self.ground)
        self._reducer.progressed.connect(lambda: self.view.title.setText(self._reducer.progress))
        document.revealing.connect(self.ground.strata.reveal)
        document.opened.connect(lambda: self._stack.setCurrentWidget(self.view))

    @property
    def _on_layers(self) -> bool:
        return self._stack.currentWidget() is self.ground

    def refresh(self) -> None:
        project = self.document.project
        if self._on_layers:
            self.ground.refresh()
            return
        self._reducer.follow()
        if not self._reducer.done:
            self.view.show_values(DesignValues(project, (), ()), self._reducer.progress)
        else:
            if self._values is None or self._values.project is not project:
                self._values = design_values(project, entries=self._reducer.entries)
            self.view.show_values(self._values, _title(self._values))
        self.controls.refresh()

    def findings(self) -> tuple[Finding, ...]:
        return self.ground.findings() if self._on_layers else ()

    def _turn(self, to_layers: bool) -> None:
        self._stack.setCurrentWidget(self.ground if to_layers else self.view)
        self.document.changed.emit()
        self.focus_entry()

    def focus_entry(self) -> None:
        (self.ground.layers if self._on_layers else self.view.groups).setFocus()

    def _waiting(self) -> list[DesignGroup]:
        return [
            group
            for group in self.view.values.groups
            if group.characteristic and not (group.adopted or group.unlayered)
        ]

    def _adopt_all(self) -> None:
        groups = self._waiting()

        def change(project: Project) -> Project:
            for group in groups:
                project = adopt(project, group)
            return project

        if self.document.edit_project(_("Adopt the characteristic values"), change):
            self.document.say(_adopted_words(groups, self.view.values))

    def _withdraw(self) -> None:
        if group := self.view.group:
            self.document.edit_project(_("Withdraw the adopted value"), lambda project: withdraw(project, group))

    def _switch_levels(self) -> None:
        self.view.levels = not self.view.levels
        self.document.changed.emit()

    def _output(self, how: str) -> None:
        from soshear_desktop.formats.exports.design import write_design
        from soshear_desktop.formats.exports.strength import TABLE_FORMATS
        from soshear_desktop.reports.design import design_pages
        from soshear_desktop.reports.settings import load_settings
        from soshear_desktop.ui.export import saving
        from soshear_desktop.ui.widgets.work import run_work

        document, project, levels = self.document, self.document.project, self.view.levels
        units = without_own(document.units)

        def make(work: Callable[[DesignValues], R]) -> R:
            """The values on show hold texts in the window's language, so they are worked out again."""
            with in_report_language(project):
                return work(design_values(project))

        name = _("{project} design summary").format(project=document.project.name).strip()
        if how == "table":
            if path := saving.ask_path(self, document, name, TABLE_FORMATS):
                saving.write_files(self, document, lambda _step: make(partial(write_design, path=path, units=units)))
            return
        leaves = run_work(
            self,
            _("Laying out…"),
            lambda _step: make(partial(design_pages, units=units, settings=load_settings(), levels=levels)),
            False,
        )
        if how == "print":
            saving.print_pages(self, leaves, name)
        else:
            saving.save_pages(self, document, leaves, name)

    def ribbon_key(self) -> str:
        return "layers" if self._on_layers else "values"

    def ribbon(self) -> list[Group]:
        def turn(text: str, to_layers: bool, icon: str, tip: str) -> Action:
            return Action(text, partial(self._turn, to_layers), icon, tip, checked=lambda: self._on_layers == to_layers)

        views = [
            turn(_("Values"), False, "sigma", _("Characteristic and adopted values for each layer")),
            turn(_("Layers"), True, "layers-outline", _("Name the layers, and say where the borings meet them")),
        ]
        return [Group(_("Show"), views), *(self.ground.ribbon() if self._on_layers else self._values_ribbon())]

    def _values_ribbon(self) -> list[Group]:
        def output(text: str, how: str, icon: str, tip: str, key: str = "") -> Action:
            return Action(text, partial(self._output, how), icon, tip, key, lambda: self.view.values.groups)

        view, controls = self.view, self.controls
        tip = _("Each boring's elevation less the depth. A line against depth stays so")
        levels = Action(_("Plot against level"), self._switch_levels, tip=tip, checked=lambda: view.levels)
        tip = _("Adopt the characteristic value of the selected row, or one of your own")
        one = Action(_("Adopt"), view.adopt, "check-decagram-outline", tip, enabled=lambda: view.group)
        tip = _("Adopt the characteristic value of every row that has none adopted")
        every = Action(_("Adopt all"), self._adopt_all, "check-all", tip, enabled=self._waiting)
        back = Action(_("Withdraw"), self._withdraw, "close", enabled=lambda: view.group and view.group.adopted)
        tip = _("Adopt a value of your own for a layer or a kind of strength that has no test")
        add = Action(_("Add a value"), view.add_value, "plus", tip)
        curve = curve_action(self.document, self, lambda: view.group.pool if view.group else None)
        outputs = [
            output(
                _("Print"), "print", "printer-outline", _("The adopted values, and a page for each layer"), "Ctrl+P"
            ),
            output(_("Report"), "pages", "file-pdf-box", _("The design summary as PDF, SVG, PNG, DXF or EMF")),
            output(_("Table"), "table", "file-excel-outline", _("The values as an Excel workbook or CSV")),
        ]
        return [
            Group(_("Method for the selected row"), [controls.method, [controls.with_depth, levels, curve]]),
            Group(_("Adopted value"), [one, [every, add, back]]),
            Group(_("Partial factors"), [controls.factors]),
            Group(_("Design summary"), outputs),
        ]

    def help_topic(self) -> str:
        return "design#layers" if self._on_layers else "design"
