"""The Strength tab: a table of every test, and the pooled envelope and depth plots of a selection."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QMouseEvent

from soshear_desktop.analysis.strength import table
from soshear_desktop.analysis.strength.entries import BASES, ComparedTest, entry_of
from soshear_desktop.analysis.strength.pool import Pool, Selection, make_pool
from soshear_desktop.charts.strength import legend, strength_charts
from soshear_desktop.core.entry_units import without_own
from soshear_desktop.core.envelope import Parameter
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.core.notation import number_text
from soshear_desktop.core.units import Units, fixed
from soshear_desktop.formats.catalogues import in_report_language
from soshear_desktop.model.lab_test import least_trusted
from soshear_desktop.model.marks import demonstration_word, plot_notice
from soshear_desktop.model.tree import placed_tests
from soshear_desktop.ui.actions import Action, Group
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.page import Page
from soshear_desktop.ui.site.pool_curve import curve_action
from soshear_desktop.ui.site.reducing import Reducer
from soshear_desktop.ui.site.strength_controls import Controls, filter_options
from soshear_desktop.ui.site.strength_notes import NoteList
from soshear_desktop.ui.site.strength_plots import PoolLegend, PoolPlot
from soshear_desktop.ui.site.strength_sheet import StrengthSheet
from soshear_desktop.ui.tabs import Tab
from soshear_desktop.ui.widgets.basics import GAP, Badge, ElidedLabel, card, column, holder, row, rule, splitter
from soshear_desktop.ui.widgets.grid import Grid
from soshear_desktop.ui.widgets.sheet import Sheet
from soshear_desktop.ui.widgets.tiles import Tile, Tiles

R = TypeVar("R")


def _parameter_tile(symbol: str, parameter: Parameter | None, units: Units) -> Tile:
    if parameter is None:
        return Tile(symbol, "–", "", "accent")
    quantity, caption = parameter.quantity, ""
    if parameter.interval:
        low, high = (units.text(end, quantity).replace("-", "−") for end in parameter.interval)
        caption = _("95 %: {low} to {high}").format(low=low, high=high)
    return Tile(symbol, units.amount(parameter.value, quantity).replace("-", "−"), caption, "accent")


def _tiles(pool: Pool, units: Units) -> list[Tile]:
    basis, envelope, tests = BASES[pool.selection.basis], pool.envelope, len(pool.pooled)
    found = {parameter.key: parameter for parameter in envelope.parameters} if envelope else {}
    cohesion = _parameter_tile(basis.cohesion, found.get("cohesion"), units)
    source = ngettext("points, from {count:,} test", "points, from {count:,} tests", tests).format(count=tests)
    size = Tile("n", number_text(envelope.count if envelope else 0, ","), source)
    if not basis.angle:
        return [cohesion, size]
    fit = Tile("R²", fixed(envelope.r_squared if envelope else None, 3, "–").replace("-", "−"), "")
    return [_parameter_tile(basis.angle, found.get("friction_angle"), units), cohesion, fit, size]


def _count_words(listed: int, count: int) -> str:
    if not count:
        return _("No tests yet: add one under Test")
    if listed == count:
        return ngettext("{count:,} test", "{count:,} tests", count).format(count=count)
    return ngettext("{listed:,} of {count:,} test", "{listed:,} of {count:,} tests", count).format(
        listed=listed, count=count
    )


class StrengthPage(Page):
    """The selection and its order belong to the view: neither is kept in the project."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.selection, self.order = Selection(), ("", False)
        self.pool = make_pool([], self.selection)
        self.lines: list[tuple[ComparedTest, dict[str, Any]]] = []
        self._reducer = Reducer(document, self)
        self._drawn: object = None
        self._enlarged = ""
        self.controls = Controls(document, self.change)
        self.grid = Grid(document, _("Tests"))
        self.grid.horizontalHeader().sectionClicked.connect(self._sort)
        self.grid.row_chosen.connect(lambda at: document.select(self.grid.sheet.subject(at)))
        self.grid.more_actions = lambda: [self._open_action(), None, *self._tick_actions()]
        self.grid.viewport().installEventFilter(self)
        self.title, self._pool_title, self._mark = ElidedLabel("heading"), ElidedLabel("heading"), Badge()
        self.tiles, self.legend = Tiles(), PoolLegend()
        self.notes = NoteList()
        self.plots = {key: PoolPlot(self._name) for key in ("envelope", "cohesion", "angle")}
        self._frames = {key: card(column(plot, margins=(2, 2, 2, 2))) for key, plot in self.plots.items()}
        for key, plot in self.plots.items():
            plot.chosen.connect(lambda index: document.select(self.pool.pooled[index].placed.test.id))
            plot.enlarging.connect(partial(self._enlarge, key))
        self._lay_out()
        self._reducer.progressed.connect(lambda: self.title.setText(self._reducer.progress))
        document.opened.connect(self._forget)

    def _lay_out(self) -> None:
        kept, frames = self.document.preferences, self._frames
        tests = column(row(self.title, margins=(10, 5, 10, 4)), rule(), self.grid, margins=(1, 1, 1, 3), spacing=0)
        heading = row(self._pool_title, self._mark)
        heading.setStretch(0, 1)
        head = column(heading, self.tiles, margins=(6, 2, 6, 0), spacing=2)
        pooled = card(column(head, rule(), self.notes, margins=(4, 4, 4, 4), spacing=3))
        left = splitter("strength table", kept, [(card(tests), 66), (pooled, 34)], True)
        self._lower = splitter("strength depths", kept, [(frames["cohesion"], 50), (frames["angle"], 50)])
        plots = splitter("strength plots", kept, [(frames["envelope"], 59), (self._lower, 41)], True)
        right = column(card(column(self.legend, margins=(10, 5, 10, 5))), plots)
        right.setStretch(1, 1)
        self.setLayout(column(splitter("strength", kept, [(left, 58), (holder(right), 42)]), margins=(GAP,) * 4))

    # What is shown

    def _forget(self) -> None:
        self.selection, self.order = Selection(), ("", False)
        for plot in self.plots.values():
            plot.show_all()

    def change(self, **fields: Any) -> None:
        self.selection, self._drawn = replace(self.selection, **fields), None
        self.document.changed.emit()

    def _tick(self, test: str, ticked: bool) -> None:
        unticked = self.selection.unticked
        self.selection = replace(self.selection, unticked=unticked - {test} if ticked else unticked | {test})

    def _sort(self, at: int) -> None:
        """Rising, then falling, then the project's own order."""
        key = self.grid.sheet.column_keys()[at]
        self.order = {(key, False): (key, True), (key, True): ("", False)}.get(self.order, (key, False))
        self.refresh()

    def refresh(self) -> None:
        reducer, before = self._reducer, self._reducer.project
        reducer.follow()
        entries, stage = reducer.entries if reducer.has_values else [], (reducer.has_values, reducer.done)
        if before is not reducer.project or self._drawn != (self.selection, self.order, self.document.units, stage):
            if reducer.has_values:
                options = filter_options(entries).items()
                known: dict[str, Any] = {name: getattr(self.selection, name) & set(keys) for name, keys in options}
                self.selection = replace(self.selection, **known)
            self._show(entries)
            self._drawn = (self.selection, self.order, self.document.units, stage)
        self._light()

    def _show(self, entries: list[ComparedTest]) -> None:
        units, known = self.document.units, self._reducer.has_values
        self.pool = pool = make_pool(entries, self.selection, on_screen=True)
        self.lines = table.sorted_rows(pool, *self.order)
        self.controls.refresh(filter_options(entries), pool)
        self.grid.show_sheet(StrengthSheet(pool, self.lines, units, self.order, self._tick) if entries else Sheet())
        self.title.setText(self._reducer.progress or _count_words(len(pool.listed), len(entries)))
        self._pool_title.setText(_("Pooled envelope  ·  {basis}").format(basis=_(BASES[pool.selection.basis].label)))
        self._mark.show_text(demonstration_word(any(entry.placed.demonstration for entry in pool.listed)), "note")
        self.tiles.show_tiles(_tiles(pool, units))
        charts, chosen = strength_charts(pool, units), pool.selection
        notice = plot_notice(least_trusted(*(entry.placed.test.provenance for entry in pool.pooled)), pooled=True)
        for key, chart in charts.items():
            named = tuple(replace(series, label="") if series.low is not None else series for series in chart.series)
            shown = replace(chart, series=named, empty=chart.empty if known else "")
            self.plots[key].show_chart(shown, notice, f"{chosen.basis} {chosen.levels}")
        self.legend.show_entries(legend(pool, charts["envelope"], with_band=True))
        self._arrange()
        self.notes.show_notes(pool.cautions, [*pool.curve.notes(units), *pool.omissions], _("No notes on the pool"))
        for part in (self.tiles, self.notes):
            part.setVisible(known)  # an empty pool is not yet the truth

    def _light(self) -> None:
        chosen = self.document.test
        self.grid.light_row(next((at for at, (e, _values) in enumerate(self.lines) if e.placed.test is chosen), None))
        index = next((at for at, entry in enumerate(self.pool.pooled) if entry.placed.test is chosen), None)
        for plot in self.plots.values():
            plot.light(index)

    def _name(self, index: int) -> str:
        entry = self.pool.pooled[index]
        return ", ".join(filter(None, (entry.placed.label(self.document.units), entry.uscs, entry.kind)))

    def _enlarge(self, key: str) -> None:
        self._enlarged = "" if self._enlarged else key
        self._arrange()

    def _arrange(self) -> None:
        keys = list(self.plots)[: 3 if BASES[self.pool.selection.basis].angle else 2]
        self._enlarged = self._enlarged if self._enlarged in keys else ""
        for key, frame in self._frames.items():
            frame.setVisible(key in keys and self._enlarged in ("", key))
            self.plots[key].set_enlarged(key == self._enlarged)
        self._lower.setVisible(self._enlarged != "envelope")

    # Actions

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if (
            not isinstance(event, QMouseEvent)
            or event.type() != QEvent.Type.MouseButtonDblClick
            or self.grid.indexAt(event.position().toPoint()).column() < 1
        ):
            return False
        self.document.page_wanted.emit(Tab.TEST)
        return True

    def _open_action(self) -> Action:
        show = partial(self.document.page_wanted.emit, Tab.TEST)
        return Action(
            _("Open test"), show, "table-edit", _("Go to the selected test"), enabled=lambda: self.grid.lit_row >= 0
        )

    def _tick_actions(self) -> list[Action]:
        def only() -> None:
            kept = {self.grid.sheet.subject(at) for at in self.grid.block()[0]}
            self.change(unticked=frozenset(entry.placed.test.id for entry in self._reducer.entries) - kept)

        return [
            Action(_("Pool only the selected rows"), only, "checkbox-marked-outline"),
            Action(_("Pool every row"), partial(self.change, unticked=frozenset()), "checkbox-multiple-marked-outline"),
        ]

    def _output(self, how: str) -> None:
        from soshear_desktop.formats.exports.strength import TABLE_FORMATS, write_strength
        from soshear_desktop.reports.settings import load_settings
        from soshear_desktop.reports.strength import strength_pages
        from soshear_desktop.ui.export import saving
        from soshear_desktop.ui.widgets.work import run_work

        document, units = self.document, without_own(self.document.units)
        project, selection, order = document.project, self.selection, self.order

        def make(work: Callable[[Pool, list[tuple[ComparedTest, table.Cells]]], R]) -> R:
            """The pool on show holds texts in the window's language, so it is made again."""
            with in_report_language(project):
                pool = make_pool([entry_of(placed) for placed in placed_tests(project)], selection)
                return work(pool, table.sorted_rows(pool, *order))

        name = _("{project} strength").format(project=document.project.name).strip()
        if how == "table":
            if path := saving.ask_path(self, document, name, TABLE_FORMATS):
                saving.write_files(self, document, lambda _step: make(partial(write_strength, path=path, units=units)))
            return
        leaves = run_work(
            self,
            _("Laying out…"),
            lambda _step: make(partial(strength_pages, units=units, settings=load_settings())),
            False,
        )
        if how == "print":
            saving.print_pages(self, leaves, name)
        else:
            saving.save_pages(self, document, leaves, name)

    def ribbon(self) -> list[Group]:
        def output(text: str, how: str, icon: str, tip: str, key: str = "") -> Action:
            return Action(text, partial(self._output, how), icon, tip, key, lambda: table.exported(self.lines))

        def unfiltered() -> Selection:
            chosen = self.selection
            return Selection(basis=chosen.basis, fit=chosen.fit, marks=chosen.marks, levels=chosen.levels)

        generated = Action(
            _("Generated tests"),
            lambda: self.change(generated=not self.selection.generated),
            tip=_("Include generated tests, which are not laboratory results"),
            checked=lambda: self.selection.generated,
        )
        levels = Action(
            _("Plot against level"),
            lambda: self.change(levels=not self.selection.levels),
            tip=_("Each boring's elevation less the depth"),
            checked=lambda: self.selection.levels,
        )
        reset = Action(
            _("Reset"),
            lambda: self.change(**vars(unfiltered())),
            "filter-off-outline",
            _("Clear the filters and tick every test"),
            enabled=lambda: self.selection != unfiltered(),
        )
        outputs = [
            output(_("Print"), "print", "printer-outline", _("The plots and the table"), "Ctrl+P"),
            output(_("Report"), "pages", "file-pdf-box", _("The plots and the table as PDF, SVG, PNG, DXF or EMF")),
            output(_("Table"), "table", "file-excel-outline", _("The table as an Excel workbook or CSV")),
        ]
        return [
            Group(
                _("Filter"),
                [self.controls.filters, [*self.controls.depths, generated], [self.controls.layer, levels, reset]],
            ),
            Group(_("Pool"), [self.controls.pooling, curve_action(self.document, self, lambda: self.pool)]),
            Group(_("Test"), [self._open_action()]),
            Group(_("Export"), outputs),
        ]

    def help_topic(self) -> str:
        return "strength"
