"""The widgets of a workbench, their layout, and the way of the focus through them. `Bench` fills them in."""

from itertools import pairwise

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon, QKeySequence, QShortcut
from PySide6.QtWidgets import QStackedLayout, QToolButton, QWidget

from soshear_desktop.analysis.findings import Finding
from soshear_desktop.analysis.origins import origin_of
from soshear_desktop.core.envelope import FitMode
from soshear_desktop.core.language import N_, _
from soshear_desktop.model.lab_test import LabTest, Specimen
from soshear_desktop.model.marks import provenance_word
from soshear_desktop.ui import theme
from soshear_desktop.ui.actions import Group
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets import basics
from soshear_desktop.ui.widgets.basics import Badge, column, holder, row, rule, tool_button
from soshear_desktop.ui.widgets.fields import TextField
from soshear_desktop.ui.widgets.findings_list import FindingsList
from soshear_desktop.ui.widgets.form import Form, set_tab_order
from soshear_desktop.ui.widgets.grid import Grid
from soshear_desktop.ui.widgets.scroller import Scroller
from soshear_desktop.ui.widgets.sheet import Sheet
from soshear_desktop.ui.widgets.wrapping_form import WrappingForm
from soshear_desktop.ui.workbench.fit_menu import FitMenu
from soshear_desktop.ui.workbench.headline import Headline
from soshear_desktop.ui.workbench.origin import OriginLabel
from soshear_desktop.ui.workbench.panes import Pane
from soshear_desktop.ui.workbench.pasting import ImportingGrid
from soshear_desktop.ui.workbench.plot_area import PlotArea
from soshear_desktop.ui.workbench.readings_sheet import ReadingsSheet
from soshear_desktop.ui.workbench.restoring import RestoreButtons
from soshear_desktop.ui.workbench.settings_fold import SettingsFold
from soshear_desktop.ui.workbench.specimen_tabs import SpecimenTabs

_COPY_KEY = QKeySequence("Ctrl+D")
_BESIDE_SETTINGS, _BESIDE_TEST_FORM = 29, 28
"""The margins of the entry's card on both sides of each form."""
_BESIDE_POINTS = 17
"""The margins of its card, and a scroll bar."""
_LEAST_TABLE = 108
"""The heading and two rows of readings. The settings scroll rather than take that."""
_LEAST_PLOTS = 250
"""In less height their axes could not be read, so the results scroll."""


class BenchFrame(QWidget):
    """Entry on the left, results and plots on the right. The Test tab knows a bench of any kind by this class."""

    NAME = ""
    """Its splitters are remembered under this."""
    TOPIC = "workbench"
    """Its page of the manual."""
    ENTRY_SHARE, UPPER_SHARE, SIDE_SHARE = 47, 52, 50
    """Of 100 for the entry and the upper plots; against 46 for the lower plots, for the panel beside them."""
    FIT_MODES: tuple[FitMode, ...] = ("free", "origin", "nonnegative")

    def __init__(self, document: Document, test_form: WrappingForm, settings: WrappingForm) -> None:
        """`test_form` stands over the specimens' tabs, and `settings` over the readings."""
        super().__init__()
        self.document, self.test_form, self.settings = document, test_form, settings
        self.test_form.onward = lambda path: self._carry_on(path, self.test_form, self.settings)
        self.settings.onward = lambda path: self._carry_on(path, self.settings)
        self.settings_fold = SettingsFold(settings)
        self.settings_fold.closed.connect(self._focus_table)
        copy_key = QShortcut(_COPY_KEY, self.settings_fold, context=Qt.ShortcutContext.WidgetWithChildrenShortcut)
        copy_key.activated.connect(self._copy_from_form)
        self.tabs = SpecimenTabs(document)
        self.grid, self.overview = ImportingGrid(document, N_("Readings")), Grid(document, N_("All specimens"))
        self.points, self.findings = Grid(document, N_("Failure points")), FindingsList(document)
        self.fit_menu = FitMenu(document, self, self.FIT_MODES)
        self.headline = Headline(document, self.fit_menu.actions)
        self.fold, self.badge = QToolButton(), Badge()
        self.origin = OriginLabel()
        self._strip: object = None
        self.restore = RestoreButtons(document)
        self.details = tool_button(_("Details…"), None, tip=_("Standard, figure, checked by and more"))
        self.more = tool_button(_("More…"), None, tip=_("Date, time, tested by and a note"))
        self.more.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.buttons = row(spacing=2)
        """Beside More…, for a kind's own."""
        self._properties_column = column(margins=(8, 0, 0, 4))
        self.properties = holder(self._properties_column)
        self._lay_out()
        self.grid.row_chosen.connect(lambda at: self._row_chosen(self.grid, at))
        self.points.row_chosen.connect(lambda at: self._row_chosen(self.points, at))
        self.tabs.view_changed.connect(self.refresh)
        self.tabs.entered.connect(self.focus_entry)
        document.row_changed.connect(self._light_rows)

    def _lay_out(self) -> None:
        self.fold.setText(_("Sample properties"))
        self.fold.setProperty("role", "fold")
        self.fold.setCheckable(True)
        self.fold.setIconSize(QSize(16, 16))
        self.fold.setIcon(theme.icon("chevron-right", "muted"))
        self.fold.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.fold.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.fold.toggled.connect(self._unfold)
        self.fold.clicked.connect(self.settings_fold.make_room)
        self.properties.hide()
        strip = row(self.fold, self.origin, self.badge, self.restore, self.buttons, self.more, spacing=3)
        strip.setStretch(1, 1)
        under = column(strip, self.properties, margins=(0, 0, 1, 0), spacing=3)
        top = row(self.test_form, self.details, margins=(10, 7, 8, 2))
        top.setStretch(0, 1)
        top.setAlignment(self.details, Qt.AlignmentFlag.AlignTop)
        # Qt styles a widget anew whenever anything around it gets a parent, so the tables go in last.
        self.stack, side = QStackedLayout(), column(margins=(2, 3, 2, 3), spacing=0)
        self._entry = Pane(column(top, self.tabs, rule(), self.stack, margins=(1, 1, 1, 3), spacing=0))
        self._side = Pane(side)
        self.plots = PlotArea(self.document, self.NAME, self._side, self.SIDE_SHARE, self.UPPER_SHARE)
        self.plots.setMinimumHeight(_LEAST_PLOTS)
        halves = [(self._entry, self.ENTRY_SHARE), (Scroller(results := column()), 100 - self.ENTRY_SHARE)]
        self.setLayout(column(basics.splitter(self.NAME, self.document.preferences, halves)))
        scroller = Scroller(above := column(margins=(2, 5, 7, 2), spacing=3))
        self.specimen_page = holder(readings := column(scroller, rule(), spacing=0))
        self.stack.addWidget(self.specimen_page)
        results.addWidget(self.headline)
        results.addWidget(self.plots)
        above.addWidget(self.settings_fold)
        above.addLayout(under)
        readings.addWidget(self.grid, 1)
        self.grid.setMinimumHeight(_LEAST_TABLE)
        self.stack.addWidget(self.overview)
        side.addWidget(self.points)
        side.addWidget(rule())
        side.addWidget(self.findings, 1)
        # A technician tabs from the settings straight into the table.
        typing = (self.test_form, self.details, self.tabs.bar, self.settings_fold.toggle, self.settings, self.grid)
        for first, second in pairwise(
            (*typing, self.fold, self.restore.own, self.restore.every, self.more, self.properties)
        ):
            set_tab_order(first, second)

    def refresh(self) -> None:
        """Redraw from the document."""
        raise NotImplementedError

    def reveal(self, finding: Finding) -> bool:
        """Go to a finding's cell, wherever in the bench it is. False if it has none."""
        raise NotImplementedError

    def ribbon(self) -> list[Group]:
        """The groups between "Test" and "Edit"."""
        return []

    def _unfold(self, shown: bool) -> None:
        self.fold.setIcon(theme.icon("chevron-down" if shown else "chevron-right", "muted"))
        self.properties.setVisible(shown)
        self.refresh()

    def _row_chosen(self, grid: Grid, at: int) -> None:
        if isinstance(grid.sheet, ReadingsSheet):
            self.document.select_row(at)
        elif subject := grid.sheet.subject(at):
            self.document.select(subject)

    def _light_rows(self) -> None:
        own = isinstance(self.grid.sheet, ReadingsSheet)
        self.grid.light_row(self.document.row if own else self.document.specimen_index)
        self.points.light_row(self.document.specimen_index)

    def _show_points(self, sheet: Sheet) -> None:
        self.points.show_sheet(sheet)
        scroll_bar = 11 if self.points.horizontalScrollBar().isVisible() else 0
        self.points.setMaximumHeight(self.points.sizeHint().height() + scroll_bar)

    def _ask_for_room(self, test: LabTest, index: int) -> None:
        """The one place that may move a splitter, and never under a drag."""
        if any(plot.held for plot in self.plots.plots.values()):
            return
        top = self.test_form.natural_width + self.details.sizeHint().width() + _BESIDE_TEST_FORM
        self._entry.follow(test, index, max(top, self.settings.natural_width + _BESIDE_SETTINGS))
        self._side.follow(test, index, self.points.columns_width() + _BESIDE_POINTS)

    def _show_strip(self, specimen: Specimen) -> None:
        """The row over the readings: where they came from, and whether More… holds anything."""
        placed = self.document.placed
        word = provenance_word(specimen.provenance, bool(placed and placed.demonstration))
        filled = bool(specimen.date or specimen.time or specimen.tested_by or specimen.note)
        self.restore.refresh()
        if (strip := (word, specimen.provenance, origin_of(specimen), filled)) != self._strip:
            self._strip = strip
            self.badge.show_text(word, specimen.provenance)
            self.origin.show_specimen(specimen)
            self.more.setIcon(theme.icon("note-text", "accent") if filled else QIcon())

    def _carry_on(self, path: str, *forms: Form) -> None:
        """Enter leads through the numbers to type, and past the instruments' settings, to the table.

        Where the readings are already in, the focus stays, so that the next key cannot type over the first of them.
        """
        if any(form.carry_on(path if form is forms[0] else "") for form in forms):
            return
        sheet = self.grid.sheet
        if self.grid.isVisible() and isinstance(sheet, ReadingsSheet) and sheet.count and not self.grid.go_to_gap():
            forms[0].reveal(path)
        else:
            self._focus_table()

    def _copy_from_form(self) -> None:
        self.document.settle()
        if self.document.specimen_index:
            self._focus_table()
            self.grid.run_shortcut(_COPY_KEY)

    def _focus_table(self) -> None:
        page = self.stack.currentWidget() or self.specimen_page
        table = self.grid if page is self.specimen_page else page.findChild(Grid)
        (table or page).setFocus()

    def focus_entry(self) -> None:
        """Go to where typing should carry on: the first empty field that is needed or sought, or else the table."""
        for form in (self.test_form, self.settings):
            for editor in form.editors.values():
                sought = editor.binding.field.sought and isinstance(editor, TextField) and not editor.text()
                if (editor.binding.needed or sought) and editor.isVisible():
                    editor.setFocus(Qt.FocusReason.TabFocusReason)
                    return
        self._focus_table()

    def _reveal_property(self, finding: Finding) -> bool:
        was_open = self.fold.isChecked()
        self.fold.setChecked(True)
        found = any(form.reveal(finding.field) for form in self.properties.findChildren(Form) if form.isVisible())
        found = found or any(grid.reveal(finding) for grid in self.properties.findChildren(Grid))
        self.fold.setChecked(was_open or found)
        return found
