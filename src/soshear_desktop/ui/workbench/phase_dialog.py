"""The dialog of a phase before shear: its readings on the left, and on the right its results, plots and findings."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Generic, TypeVar

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QPushButton, QWidget

from soshear_desktop.analysis.findings import Finding, Level
from soshear_desktop.charts.spec import Chart
from soshear_desktop.core.language import N_, _, language
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.edits import constructions
from soshear_desktop.model.lab_test import LabTest, Specimen
from soshear_desktop.model.marks import plot_notice
from soshear_desktop.model.tree import Placed
from soshear_desktop.ui.actions import Action, LiveAction
from soshear_desktop.ui.document import Document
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
    splitter,
    tool_button,
)
from soshear_desktop.ui.widgets.dialogs import LiveDialog
from soshear_desktop.ui.widgets.findings_list import FindingsList
from soshear_desktop.ui.widgets.form import Form
from soshear_desktop.ui.widgets.grid import Grid
from soshear_desktop.ui.widgets.marker_tabs import MarkerTabs
from soshear_desktop.ui.widgets.plot import Plot
from soshear_desktop.ui.widgets.tiles import Tiles
from soshear_desktop.ui.workbench.row_actions import row_actions

S = TypeVar("S", bound=Specimen)


def rate_text(rate: float, units: Units, figures: int) -> str:
    """To significant figures: a clay's rate in in/min lies beyond the unit's usual decimals."""
    text = np.format_float_positional(units.show(rate, Q.RATE), figures, fractional=False, trim="-")
    return text.replace(".", language().conventions.decimal)


class PhaseDialog(LiveDialog, Generic[S]):
    """For the selected specimen. Edits take effect as they are made, each as a step of the project's history.

    A kind sets SPECIMEN, STAGE and TOPIC, calls `lay_out` with its forms, and gives `refresh`.
    """

    SPECIMEN: type[S]
    STAGE: str
    """The path in the specimen of its consolidation."""
    TOPIC: str
    """The page of the manual."""

    def __init__(self, document: Document, parent: QWidget, plots: Sequence[Sequence[str]]) -> None:
        """`plots` has the keys of the charts, column by column."""
        super().__init__(parent)
        self.document, self._keys = document, plots
        self._tabs_shown: object = None
        self.tabs = MarkerTabs()
        self.tabs.currentChanged.connect(lambda at: document.select(document.selected(LabTest).specimens[at].id))
        self.grid = Grid(document, N_("Consolidation readings"))
        self.grid.more_actions = lambda: row_actions(self.grid)
        self.tiles, self.notes = Tiles(), FindingsList(document)
        self.notes.setFixedHeight(62)
        self.plots = {key: Plot(document) for keys in plots for key in keys}
        self._frames = {key: card(column(plot, margins=(2, 2, 2, 2))) for key, plot in self.plots.items()}
        self._columns = [holder(column(*(self._frames[key] for key in keys))) for keys in plots]
        for key, plot in self.plots.items():
            plot.enlarging.connect(partial(self._enlarge, key))
            self._frames[key].hide()  # or the dialog would open tall enough for the plots of every phase
        self.times = tool_button(
            _("Usual times"),
            partial(self.edit, _("Consolidation: usual times"), lambda s: constructions.fill_schedule(s, self.STAGE)),
            "clock-outline",
            _("0.1, 0.25, 0.5, 1, 2 min…"),
        )
        self.again = tool_button(
            _("Propose again"),
            partial(self.edit, _("Consolidation: propose again"), lambda s: constructions.propose_again(s, self.STAGE)),
            "auto-fix",
            _("Drop the lines that were dragged"),
        )
        self.message, self.advice = ElidedLabel("muted"), label(_("Drag a ringed dot to move its line."), "small")
        window = parent.window()
        self.resize(min(window.width() - 60, 1560), min(window.height() - 70, 860))
        for spec in (
            Action(_("Undo"), document.undo, shortcut="Ctrl+Z"),
            Action(_("Redo"), document.redo, shortcut="Ctrl+Y; Ctrl+Shift+Z"),
            Action(_("Help on this"), self._help, shortcut="F1"),
            Action(_("Next specimen"), partial(self._step, 1), shortcut="Ctrl+PgDown"),
            Action(_("Previous specimen"), partial(self._step, -1), shortcut="Ctrl+PgUp"),
        ):
            self.addAction(LiveAction(spec, document, self))
        document.changed.connect(self._follow)
        document.said.connect(self._say)

    def lay_out(
        self, head: Item, over_readings: Form, under_readings: Sequence[Item], settings: Item, share: int = 28
    ) -> None:
        """`head` holds the tabs. The `settings` stand under the results. The readings take `share` percent."""
        kept, close = self.document.preferences, QPushButton(_("Close"), autoDefault=False)
        close.clicked.connect(self.reject)
        entry = column(
            holder(column(over_readings, margins=(9, 7, 9, 6))),
            rule(),
            self.grid,
            rule(),
            row(*under_readings, margins=(5, 3, 5, 0)),
            margins=(1, 1, 1, 3),
            spacing=0,
        )
        figures = card(column(self.tiles, rule(), settings, margins=(12, 6, 10, 7)))
        plots = splitter(f"{self.TOPIC} plots", kept, [(own, 50) for own in self._columns])
        results = column(figures, plots, card(column(self.notes, margins=(4, 3, 4, 3))))
        results.setStretch(1, 1)
        body = splitter(self.TOPIC, kept, [(card(entry), share), (holder(results), 100 - share)])
        foot = row(self.message, self.advice, close, spacing=12)
        foot.setStretch(0, 1)
        whole = column(head, body, foot, margins=(10, 6, 10, 8))
        whole.setStretch(1, 1)
        self.setLayout(whole)
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)

    def edit(self, name: str, change: Callable[[S], S]) -> bool:
        """One undo step on the selected specimen. True if anything changed."""
        self.document.settle()
        return self.document.edit(name, self.document.selected(self.SPECIMEN).id, change)

    def _step(self, way: int) -> None:
        self.tabs.setCurrentIndex((self.tabs.currentIndex() + way) % self.tabs.count())

    def _enlarge(self, key: str) -> None:
        self.plots[key].set_enlarged(not self.plots[key].enlarged)
        self.refresh()

    def _help(self) -> None:
        self.reject()
        self.document.help_wanted.emit(self.TOPIC)

    def _say(self, text: str, level: Level | None) -> None:
        self.message.setText(text)
        restyle(self.message, "role", "problem" if level and level.blocks else "muted")

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()
        self.grid.setFocus()

    def _follow(self) -> None:
        if self.isVisible():
            self.refresh()

    def _show_tabs(self, test: LabTest) -> None:
        names = [test.specimen_name(index) for index in range(len(test.specimens))]
        self.tabs.blockSignals(True)
        if names != self._tabs_shown:
            self._tabs_shown = names
            self.tabs.show_names(names)
        self.tabs.setCurrentIndex(self.document.specimen_index)
        self.tabs.blockSignals(False)

    def refresh(self) -> None:
        """Redraw for the selected specimen, or close if it has no such phase."""
        raise NotImplementedError

    def show_phase(
        self, placed: Placed, title: str, charts: Mapping[str, Chart], findings: Sequence[Finding], of_all: bool = False
    ) -> None:
        """All that does not depend on the kind. A plot that has no chart among these takes no room.

        The charts are of the selected specimen alone, unless they are `of_all`.
        """
        specimen = self.document.selected(self.SPECIMEN)
        self.setWindowTitle(title.replace("[*]", "[*][*]"))
        self._show_tabs(placed.test)
        self.notes.show_findings(findings)
        shown = [key for key in charts if self.plots[key].enlarged] or list(charts)
        for keys, holding in zip(self._keys, self._columns, strict=True):
            holding.setVisible(any(key in shown for key in keys))
            for key in keys:
                self._frames[key].setVisible(key in shown)
        notice = plot_notice(placed.test.provenance if of_all else specimen.provenance)
        for key, chart in charts.items():
            self.plots[key].show_chart(chart, notice, specimen.id)
        self.times.setEnabled(not len(specimen.get(f"{self.STAGE}.readings.time")))
        self.again.setEnabled(constructions.propose_again(specimen, self.STAGE) is not specimen)

    def done(self, outcome: int) -> None:
        self.document.settle()
        super().done(outcome)
