"""The Main tab: project details, the site map, and the tables of borings and samples."""

import contextlib
from functools import partial

from soshear_desktop.analysis import site
from soshear_desktop.analysis.findings import Finding, by_weight
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.edits import structure
from soshear_desktop.formats.equipment import Equipment
from soshear_desktop.formats.phrases import Phrases
from soshear_desktop.model.base import Entity, describe
from soshear_desktop.model.catalogue import COLOURS
from soshear_desktop.model.marks import demonstration_word
from soshear_desktop.model.project import Boring, Project, Sample
from soshear_desktop.ui.actions import Action, Group
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.main.arranging import BORINGS, SAMPLES, arranging_actions
from soshear_desktop.ui.main.sheets import BoringSheet, SampleSheet
from soshear_desktop.ui.page import Page
from soshear_desktop.ui.phrases import editing_action, keeping_actions
from soshear_desktop.ui.site.map_panel import MapPanel
from soshear_desktop.ui.tabs import Tab
from soshear_desktop.ui.widgets.basics import GAP, Badge, ElidedLabel, card, column, label, row, rule, splitter
from soshear_desktop.ui.widgets.fields import Field
from soshear_desktop.ui.widgets.findings_list import FindingsList
from soshear_desktop.ui.widgets.form import Form, Rows
from soshear_desktop.ui.widgets.grid import Grid
from soshear_desktop.ui.widgets.sheet import Sheet
from soshear_desktop.ui.workbench.equipment import ContainersDialog

_LEAST_TABLE = 90
"""The heading, two rows and a scroll bar."""

_TITLE_MARGINS = (10, 5, 10, 4)


def _project_rows(_project: Project) -> Rows:
    return [
        [Field("name", _("Name"), 0), Field("code", _("Code"), 150)],
        [Field("client", width=0), Field("latitude", width=150)],
        [Field("location", width=0), Field("longitude", width=150)],
        [Field("contact", width=0, span=2)],
        [Field("notes", width=0, span=2, lines=2)],
    ]


def _samples_title(boring: Boring | None) -> str:
    if boring is None:
        return _("Samples: add a boring first")
    return _("Samples of {boring}").format(boring=boring.name) if boring.name else _("Samples of the unnamed boring")


class MainPage(Page):
    """The table of samples follows the boring that is selected."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.form, self.map = Form(document, _project_rows), MapPanel(document)
        self.borings, self.samples = Grid(document, N_("Borings")), Grid(document, N_("Samples"))
        self.notes = FindingsList(document)
        self._title, self._mark = ElidedLabel("heading"), Badge()
        self._own_colours = Equipment.load().colours
        self._phrases = Phrases.load()
        document.phrases_changed.connect(self._take_phrases)
        self._checked: dict[str, tuple[Boring, list[Finding]]] = {}
        self._findings: tuple[Finding, ...] = ()
        self._rows_seen = {self.borings: 0, self.samples: 0}
        for grid in (self.borings, self.samples):
            grid.row_chosen.connect(partial(self._chosen, grid))
        self.borings.more_actions, self.samples.more_actions = self._boring_actions, self._sample_menu
        kept = document.preferences
        details = card(
            column(row(label(_("Project"), "heading"), self._mark, None), self.form, None, margins=(10, 5, 10, 8))
        )
        borings = column(
            row(label(_("Borings"), "heading"), margins=_TITLE_MARGINS),
            rule(),
            self.borings,
            margins=(1, 1, 1, 3),
            spacing=0,
        )
        samples = column(
            row(self._title, margins=_TITLE_MARGINS),
            rule(),
            self.samples,
            self.notes,
            margins=(1, 1, 1, 3),
            spacing=0,
        )
        for grid in (self.borings, self.samples):
            grid.setMinimumHeight(_LEAST_TABLE)
        top = splitter("project", kept, [(details, 58), (self.map, 42)])
        self.setLayout(
            column(
                splitter("main", kept, [(top, 28), (card(borings), 33), (card(samples), 39)], True), margins=(GAP,) * 4
            )
        )

    def _boring_findings(self, boring: Boring) -> list[Finding]:
        if self._checked.get(boring.id, (None,))[0] is not boring:
            found = [
                *site.boring_findings(boring),
                *(f for s in boring.samples for f in site.sample_findings(boring, s)),
            ]
            self._checked[boring.id] = (boring, found)
        return self._checked[boring.id][1]

    def _add_colour(self, colour: str) -> None:
        if colour and colour.casefold() not in (known.casefold() for known in (*COLOURS, *self._own_colours)):
            self._own_colours = (*self._own_colours, colour)
            with contextlib.suppress(SoShearError):  # the sample keeps its colour all the same
                Equipment.load().save(colours=self._own_colours)

    def _take_phrases(self) -> None:
        self._phrases = Phrases.load()
        if self.isVisible():
            self.refresh()

    def refresh(self) -> None:
        project, boring, units = self.document.project, self.document.boring, self.document.units
        self._findings = by_weight(
            (*site.project_findings(project), *(f for b in project.borings for f in self._boring_findings(b)))
        )
        self._checked = {each.id: self._checked[each.id] for each in project.borings}
        self.form.refresh(project, self._findings)
        self._mark.show_text(demonstration_word(project.demonstration), "note")
        self.map.refresh()
        self.borings.show_sheet(BoringSheet(project, units, self._findings))
        colours = sorted({*COLOURS, *self._own_colours}, key=str.casefold)
        self.samples.show_sheet(
            SampleSheet(boring, units, self._findings, colours, self._add_colour, self._phrases) if boring else Sheet()
        )
        self._title.setText(_samples_title(boring))
        self.notes.show_findings(self._findings)
        self.notes.setFixedHeight(4 + 22 * min(len(self._findings) + 1, 3))  # a line to spare for the cause
        self.notes.setVisible(bool(self._findings))
        self._light(self.borings, boring)  # this may select another boring, and so refresh again
        self._light(self.samples, self.document.sample)

    def _light(self, grid: Grid, selected: Entity | None) -> None:
        """Keep the cursor on the selection; a row just made by typing in the spare one becomes the selection."""
        at, subjects = grid.place()[0], [grid.sheet.subject(row) for row in range(grid.sheet.rows)]
        grown, self._rows_seen[grid] = (
            grid.sheet.rows > self._rows_seen[grid] and at == self._rows_seen[grid] - 1,
            grid.sheet.rows,
        )
        if grown and grid.shows_selection and selected is not None and subjects[at] != selected.id:
            self.document.select(subjects[at])
        else:
            on_spare = grid.shows_selection and at == grid.sheet.rows - 1
            grid.light_row(subjects.index(selected.id) if selected else None, follow=not on_spare)

    def _chosen(self, grid: Grid, at: int) -> None:
        if subject := grid.sheet.subject(at):
            self.document.select(subject)

    def focus_entry(self) -> None:
        if not self.document.project.name:
            self.form.reveal("name")

    def findings(self) -> tuple[Finding, ...]:
        return self._findings

    def reveal(self, finding: Finding) -> None:
        if not (self.borings.reveal(finding) or self.samples.reveal(finding)):
            self.form.reveal(finding.field)

    def help_topic(self) -> str:
        return "projects#the-main-tab"

    def _add(self, name: str, parent: Entity, new: Entity, grid: Grid, first_column: int) -> None:
        self.document.edit_project(name, lambda project: structure.add(project, parent.id, new), new.id)
        self.document.select(new.id)
        grid.setFocus()
        grid.go_to(grid.sheet.rows - 2, first_column)

    def _boring_actions(self) -> list[Action]:
        document = self.document

        def add() -> None:
            self._add(_("Add a boring"), document.project, structure.next_boring(document.project), self.borings, 1)

        return [Action(_("Add boring"), add, "map-marker-plus-outline"), *arranging_actions(document, BORINGS)]

    def _sample_actions(self) -> list[Action]:
        document = self.document

        def add() -> None:
            self._add(_("Add a sample"), document.selected(Boring), Sample(), self.samples, 0)

        adding = Action(_("Add sample"), add, "layers-plus", enabled=lambda: document.boring)
        return [adding, *arranging_actions(document, SAMPLES)]

    def _sample_menu(self) -> list[Action]:
        sheet, (at, place) = self.samples.sheet, self.samples.place()
        path = sheet.paths[place] if isinstance(sheet, SampleSheet) else ""
        if not (name := path and describe(Sample, path).phrases):
            return self._sample_actions()
        keeping = keeping_actions(self.document, name, sheet.cell(at, place).text)
        return [*keeping, editing_action(self.document, self, name), *self._sample_actions()]

    def ribbon(self) -> list[Group]:
        document = self.document
        borings, samples = self._boring_actions(), self._sample_actions()
        tests = Action(
            _("Open tests"),
            lambda: document.page_wanted.emit(Tab.TEST),
            "table-edit",
            _("Go to the selected sample's tests"),
        )
        containers = Action(
            _("Containers"),
            lambda: ContainersDialog(document, self).open(),
            "cup-outline",
            _("The list of IDs and tares"),
        )
        return [
            Group(_("Borings"), [borings[0], borings[1:]]),
            Group(_("Samples"), [samples[0], samples[1:], tests]),
            Group(_("Laboratory"), [containers, editing_action(document, self)]),
        ]
