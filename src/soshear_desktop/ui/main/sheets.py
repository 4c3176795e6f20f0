"""The tables of borings and of samples. Typing in the spare row at the end adds one."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Generic, TypeVar

from soshear_desktop.analysis.findings import Finding
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.edits import structure
from soshear_desktop.edits.fields import type_text
from soshear_desktop.edits.limits import PLASTICITY, type_plasticity
from soshear_desktop.formats.phrases import Phrases
from soshear_desktop.frozen import frozen
from soshear_desktop.model import catalogue
from soshear_desktop.model.base import Entity, describe
from soshear_desktop.model.project import NON_PLASTIC, Boring, Project, Sample
from soshear_desktop.model.tree import fetch, update
from soshear_desktop.ui.widgets.sheet import (
    Cell,
    Header,
    Pasted,
    RowLabel,
    Sheet,
    field_cell,
    field_header,
)

E = TypeVar("E", bound=Entity)


@frozen
class _Column:
    path: str
    width: int
    """The least."""
    stretch: int
    """Its share of the spare room."""


_BORING_COLUMNS = (
    _Column("export", 50, 0),
    _Column("name", 84, 5),
    _Column("method", 134, 1),
    _Column("depth", 60, 1),
    _Column("elevation", 66, 1),
    _Column("water_table", 76, 1),
    _Column("contractor", 100, 4),
    _Column("started", 90, 1),
    _Column("finished", 90, 1),
    _Column("latitude", 84, 1),
    _Column("longitude", 84, 1),
    _Column("note", 100, 8),
)
_SAMPLE_COLUMNS = (
    _Column("depth", 62, 1),
    _Column("uscs", 72, 1),
    _Column("category", 100, 1),
    _Column("type", 126, 1),
    _Column("colour", 112, 1),
    _Column("code", 60, 2),
    _Column("description", 160, 12),
    _Column("sampled", 90, 1),
    _Column("received", 90, 1),
    _Column("condition", 76, 3),
    _Column("liquid_limit", 46, 1),
    _Column("plastic_limit", 46, 1),
    _Column("plasticity_index", 46, 1),
    _Column("note", 80, 5),
)

_LEVELS = ("depth", "elevation", "water_table")
"""Padded with zeros, so that their decimal points line up."""


class _Children(Sheet, Generic[E]):
    numbers = False
    spare_help = ""
    """What the spare row says, marked with `N_`."""

    def __init__(
        self,
        parent: Entity,
        children: Sequence[E],
        blank: E,
        columns: Sequence[_Column],
        units: Units,
        findings: Sequence[Finding],
    ) -> None:
        self._parent, self._blank, self.units, self._findings = parent, blank, units, findings
        self._children = children
        self.paths = [column.path for column in columns]
        self.key, self.rows = parent.id, len(children) + 1
        initials = {"liquid_limit": _("LL"), "plastic_limit": _("PL"), "plasticity_index": _("PI")}
        self.headers: list[Header] = [
            field_header(type(blank), c.path, units, c.width, c.stretch, title=initials.get(c.path, ""))
            for c in columns
        ]

    def make(self, project: Project) -> Entity:
        return type(self._blank)()

    def entity(self, row: int) -> E:
        return self._children[row] if row < self.rows - 1 else self._blank

    def cell(self, row: int, column: int) -> Cell:
        cell = field_cell(self.entity(row), self.paths[column], self.units, self._findings)
        if self.paths[column] in _LEVELS and (value := self.entity(row).get(self.paths[column])) is not None:
            cell = cell._replace(
                text=self.units.typed(value, Quantity.DEPTH, self.units.table[Quantity.DEPTH].decimals)
            )
        if row < self.rows - 1:
            return cell
        return Cell() if cell.checked is not None else cell._replace(text="", help=_(self.spare_help))

    def used_rows(self) -> int:
        return self.rows - 1

    def row_label(self, row: int) -> RowLabel:
        return super().row_label(row) if row < self.rows - 1 else RowLabel("+")

    def subject(self, row: int) -> str:
        return self.entity(row).id if row < self.rows - 1 else ""

    def write(self, project: Project, row: int, column: int, text: str) -> Project:
        children = fetch(project, self._parent.id, Entity).children
        if row >= len(children):
            if not text.strip():
                return project
            children = (new := self.make(project),)
            project, row = structure.add(project, self._parent.id, new), 0
        return update(project, children[row].id, partial(self.typed, path=self.paths[column], text=text))

    def typed(self, entity: E, path: str, text: str) -> E:
        """A row's entity after `text` is typed into one of its cells."""
        return type_text(entity, path, text, self.units)

    def paste(self, project: Project, row: int, column: int, block: Pasted) -> Project:
        for at, line in enumerate((line for line in block.cells[:1000] if any(line)), row):
            for place, text in zip(range(column, len(self.paths)), line, strict=False):
                if self.paths[place]:
                    project = self.write(project, at, place, text)
        return project

    def locate(self, finding: Finding) -> tuple[int, int] | None:
        ids = [child.id for child in self._children]
        if finding.subject in ids and finding.field in self.paths:
            return ids.index(finding.subject), self.paths.index(finding.field)
        return None


class BoringSheet(_Children[Boring]):
    """A row for each boring of the project."""

    spare_help = N_("Typing here adds a boring.")

    def __init__(self, project: Project, units: Units, findings: Sequence[Finding]) -> None:
        super().__init__(project, project.borings, Boring(), _BORING_COLUMNS, units, findings)

    def make(self, project: Project) -> Entity:
        return structure.next_boring(project)

    def cell(self, row: int, column: int) -> Cell:
        cell = super().cell(row, column)
        if self.paths[column] == "name" and self.entity(row).name_assumed:
            return cell._replace(
                help=_("Reports leave out this made-up name. Type a name, or the same one, to print it.")
            )
        return cell


class SampleSheet(_Children[Sample]):
    """`colours` gives the list to choose from, and `add_colour` hears of each one typed."""

    spare_help = N_("Typing here adds a sample.")

    def __init__(
        self,
        boring: Boring,
        units: Units,
        findings: Sequence[Finding],
        colours: Sequence[str],
        add_colour: Callable[[str], None],
        phrases: Phrases,
    ) -> None:
        super().__init__(boring, boring.samples, Sample(), _SAMPLE_COLUMNS, units, findings)
        self._method, self._colours, self._add_colour = boring.method, tuple(colours), add_colour
        self._phrases = phrases
        self.paths.append("")
        self.headers.append(Header(_("Tests"), width=110, stretch=6))

    def cell(self, row: int, column: int) -> Cell:
        sample, path = self.entity(row), self.paths[column]
        if not path:
            return Cell(", ".join(test.short_title for test in sample.tests), numeric=False)
        cell = super().cell(row, column)
        if path in PLASTICITY and not cell.text:
            worked = self.units.typed(getattr(sample.limits, path), Quantity.PERCENT)
            return cell._replace(text=_(NON_PLASTIC) if sample.non_plastic else worked, derived=True)
        if name := describe(Sample, path).phrases:
            return cell._replace(choices=self._phrases.of(name), free=True, prose=True)
        if path == "type":
            return cell._replace(choices=tuple(map(_, catalogue.sample_types(self._method, sample.category).values())))
        lists = {"uscs": catalogue.USCS, "colour": self._colours}
        return cell._replace(choices=lists[path], free=True) if path in lists else cell

    def write(self, project: Project, row: int, column: int, text: str) -> Project:
        if self.paths[column] == "colour":
            self._add_colour(text.strip())
        if self.paths[column] == "uscs" and text.strip().upper() in catalogue.USCS:
            text = text.upper()
        return super().write(project, row, column, text)

    def typed(self, entity: Sample, path: str, text: str) -> Sample:
        if path in PLASTICITY:
            return type_plasticity(entity, path, text, self.units)
        return super().typed(entity, path, text)
