"""Every layer and kind of strength, and the tests, statistics and plots of the one that is selected."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QWidget

from soshear_desktop.analysis.design.notes import plot_notes
from soshear_desktop.analysis.design.results import DesignGroup, DesignValues
from soshear_desktop.analysis.design.words import strength_text
from soshear_desktop.charts.design import design_charts, design_legend
from soshear_desktop.core.language import N_, _
from soshear_desktop.model.lab_test import least_trusted
from soshear_desktop.model.marks import demonstration_word, plot_notice
from soshear_desktop.ui.design.adopting import ask_for_row, ask_to_adopt
from soshear_desktop.ui.design.layers_view import titled
from soshear_desktop.ui.design.sheets import FigureSheet, GroupSheet, MemberSheet
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.site.strength_notes import FittedNotes
from soshear_desktop.ui.site.strength_plots import PoolLegend, PoolPlot
from soshear_desktop.ui.tabs import Tab
from soshear_desktop.ui.widgets.basics import Badge, ElidedLabel, card, column, holder, row, rule, splitter
from soshear_desktop.ui.widgets.grid import Grid
from soshear_desktop.ui.widgets.scroller import Scroller
from soshear_desktop.ui.widgets.sheet import Sheet

_PLOT_HEIGHT = 200
"""The least. The notes give way first."""


def _key(group: DesignGroup) -> tuple[str, str]:
    return group.choice.layer, group.strength.name


class ValuesView(QWidget):
    """Which group is selected, and whether the plots are against level, belong to the view."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.levels = document, False
        self.values = DesignValues(document.project, (), ())
        self._chosen, self._enlarged = ("", ""), ""
        self._drawn: object = None
        self.groups, self.tests = Grid(document, N_("Layers and strengths")), Grid(document, N_("Tests"))
        self.figures, self.notes = Grid(document, N_("Statistics"), fitted=True), FittedNotes()
        self.figures.verticalHeader().hide()
        self.title, self._own_title, self._tests_title = (ElidedLabel("heading") for _label in range(3))
        self._mark, self.legend = Badge(), PoolLegend()
        self.plots = {key: PoolPlot(self._name) for key in ("envelope", "cohesion", "angle")}
        self.groups.row_chosen.connect(self._choose)
        self.groups.doubleClicked.connect(lambda _index: self.adopt())
        self.tests.row_chosen.connect(self._select_test)
        self.tests.doubleClicked.connect(self._open)
        for key, plot in self.plots.items():
            plot.setMinimumHeight(_PLOT_HEIGHT)
            plot.chosen.connect(self._select_test)
            plot.enlarging.connect(partial(self._enlarge, key))
        self._lay_out()

    def _lay_out(self) -> None:
        kept = self.document.preferences
        heading = row(self.title, self._mark)
        heading.setStretch(0, 1)
        tables = [(titled(self.groups, holder(heading)), 57), (titled(self.tests, self._tests_title), 43)]
        left = splitter("design lists", kept, tables, True)
        self._figures = titled(self.figures, self._own_title)
        plots = row(*self.plots.values(), margins=(2, 2, 2, 2), spacing=2)
        plots.setStretch(0, 8)
        plots.setStretch(1, 5)
        plots.setStretch(2, 5)
        drawn = column(row(self.legend, margins=(10, 5, 10, 5)), rule(), plots, margins=(1,) * 4, spacing=0)
        drawn.setStretch(2, 1)
        self._plots = card(drawn)
        right = column(self._figures, self._plots, card(column(self.notes, margins=(4,) * 4)), None)
        right.setStretch(1, 1000)
        self.setLayout(column(splitter("design", kept, [(left, 58), (Scroller(right), 42)])))

    @property
    def group(self) -> DesignGroup | None:
        """The selected one; at first, that with the most tests."""
        groups = self.values.groups
        chosen = next((group for group in groups if _key(group) == self._chosen), None)
        return chosen or max(groups, key=lambda group: group.count, default=None)

    def show_values(self, values: DesignValues, title: str) -> None:
        self.values, units = values, self.document.units
        self.title.setText(title)
        group = self.group
        self._chosen = _key(group) if group else self._chosen
        if self._drawn != (drawn := (values, group, units, self.levels, self._enlarged)):
            self._drawn, sheet = drawn, GroupSheet(values, units)
            self.groups.show_sheet(sheet)
            self.groups.light_row(values.groups.index(group) if group else None)
            self._mark.show_text(demonstration_word(sheet.demonstration), "note")
            of_curve = group.pool.curve.notes(units) if group else []
            cautions = [*group.notes, *plot_notes(group, self.levels, on_screen=True)] if group else []
            self.notes.show_notes(cautions, [*of_curve, *values.notes], _("No notes"))
            self.tests.show_sheet(MemberSheet(group, units) if group else Sheet())
            self._tests_title.setText(_("Tests in {layer}").format(layer=group.layer_name) if group else _("Tests"))
            self._figures.setVisible(group is not None)
            self._plots.setVisible(group is not None)
            if group:
                self._show_group(group)
        chosen = self.document.test
        at = next(
            (at for at, test in enumerate(group.tests if group else ()) if test.entry.placed.test is chosen), None
        )
        self.tests.light_row(at)
        for plot in self.plots.values():
            plot.light(at)

    def _show_group(self, group: DesignGroup) -> None:
        units = self.document.units
        self._own_title.setText(f"{group.layer_name}  ·  {strength_text(group)}")
        self.figures.show_sheet(FigureSheet(group, units))
        charts = design_charts(group, units, self.levels)
        self._enlarged = self._enlarged if self._enlarged in charts else ""
        notice = plot_notice(least_trusted(*(test.entry.placed.test.provenance for test in group.tests)), pooled=True)
        for key, plot in self.plots.items():
            plot.setVisible(key in charts and self._enlarged in ("", key))
            plot.set_enlarged(key == self._enlarged)
            if key in charts:
                unnamed = tuple(replace(series, label="") for series in charts[key].series)
                plot.show_chart(replace(charts[key], series=unnamed), notice, f"{_key(group)} {self.levels}")
        self._figures.setVisible(not self._enlarged)
        lines = [series for series in next(iter(charts.values())).series if series.label]
        self.legend.lines = {series.style: series.line for series in lines}
        self.legend.show_entries([*design_legend(group, charts), *((s.label, s.style, s.marker) for s in lines)])

    def _choose(self, at: int) -> None:
        self.document.settle()
        self._chosen = _key(self.values.groups[at])
        self.document.changed.emit()

    def _enlarge(self, key: str) -> None:
        self._enlarged = "" if self._enlarged else key
        self.document.changed.emit()

    def _name(self, at: int) -> str:
        return group.tests[at].entry.placed.label(self.document.units) if (group := self.group) else ""

    def _select_test(self, at: int) -> None:
        self.document.select(self.tests.sheet.subject(at))

    def _open(self, index: QModelIndex) -> None:
        if not self.tests.cell(index.row(), index.column()).editable:
            self.document.page_wanted.emit(Tab.TEST)

    def adopt(self) -> None:
        """Ask for the selected group's value."""
        if group := self.group:
            ask_to_adopt(self, self.document, group)

    def add_value(self) -> None:
        """Ask for a layer and a kind of strength, which need have no test, and then for the value."""
        if (group := ask_for_row(self, self.values)) and ask_to_adopt(self, self.document, group):
            self._chosen = _key(group)
            self.document.changed.emit()
