"""What a grid shows: a snapshot of cells, and the edit that typing into each makes."""

from collections.abc import Sequence
from typing import NamedTuple

from soshear_desktop.analysis.findings import Finding, Level
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.edits.fields import field_text, type_text
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import Entity, describe
from soshear_desktop.model.lab_test import Provenance
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import update
from soshear_desktop.ui.prompts import Prompt, softened


@frozen
class Header:
    """The head of one column."""

    title: str
    """With subscripts as in `core.symbols`."""
    unit: str = ""
    tip: str = ""
    group: str = ""
    """Written once over neighbours that share it."""
    width: int = 50
    """The least."""
    stretch: int = 1


class Figures(str):
    """A copied cell that is meant to hold a number."""


class Cell(NamedTuple):
    """What one cell shows, and how it may be typed in."""

    text: str = ""
    editable: bool = False
    numeric: bool = True
    level: Level | None = None
    help: str = ""
    """For the tooltip and the status bar: why it is coloured, or its usual range."""
    choices: tuple[str, ...] = ()
    free: bool = False
    """Text other than the choices is allowed."""
    checked: bool | None = None
    """Makes it a tick box, written as "yes" or "no"."""
    strong: bool = False
    prose: bool = False
    """Its choices only wait in their list: typing is never completed to one, and the arrow keys leave the cell."""
    derived: bool = False
    """It shows a computed value until one is typed over it."""
    changed: bool = False
    """It differs from what was measured, and `help` gives the original."""
    awaited: bool = False
    """It is empty, and the user has yet to come to it."""


class RowLabel(NamedTuple):
    """The head of one row."""

    text: str
    marker: int | None = None
    """The specimen whose marker stands beside it."""
    hollow: bool = False
    tip: str = ""


@frozen
class Pasted:
    """A block from the clipboard, its numbers written with a decimal point."""

    cells: list[list[str]]
    headings: Sequence[str] = ()
    units: Sequence[str] = ()
    own: bool = False
    """It was copied from one of this program's tables, computed columns and all."""
    provenance: Provenance = "measured"
    demonstration: bool = False
    notes: Sequence[str] = ()
    """What the user should know of how its times were read."""


class Sheet:
    """Made anew at each refresh. The grid keeps its place, its focus and what is half typed while `key` stays."""

    key: object = None
    headers: Sequence[Header] = ()
    rows: int = 0
    label_width: int = 30
    numbers: bool = True
    """Pasted text is read as numbers."""
    provenance: Provenance = "measured"
    demonstration: bool = False
    """These two go with whatever is copied."""

    def cell(self, row: int, column: int) -> Cell:
        return Cell()

    def column_keys(self) -> Sequence[str]:
        """What tells the columns apart. The cursor stays with its column while others come and go."""
        return [str(column) for column in range(len(self.headers))]

    def unchanged_rows(self, earlier: "Sheet", rows: range) -> set[int]:
        """Of `rows`, some whose cells and label are sure to be as in an `earlier` sheet with the same key and heads."""
        return set()

    def used_rows(self) -> int:
        """Without the spare ones."""
        return self.rows

    def row_label(self, row: int) -> RowLabel:
        return RowLabel(str(row + 1))

    def subject(self, row: int) -> str:
        """The id of what a row edits."""
        return ""

    def write(self, project: Project, row: int, column: int, text: str) -> Project:
        """The project after `text` is typed into an editable cell. It may raise SoShearError."""
        return project

    def clear(self, project: Project, rows: range, columns: range) -> Project:
        for row in rows:
            for column in columns:
                cell = self.cell(row, column)
                if cell.editable and cell.checked is None and (cell.free or not cell.choices):
                    project = self.write(project, row, column, "")
        return project

    def paste(self, project: Project, row: int, column: int, block: Pasted) -> Project:
        """Write a block with its corner at a cell. What falls on computed cells or outside is passed over."""
        for r, line in zip(range(row, self.rows), block.cells, strict=False):
            for c, text in zip(range(column, len(self.headers)), line, strict=False):
                if self.cell(r, c).editable:
                    project = self.write(project, r, c, text)
        return project

    def copy(self, rows: range, columns: range) -> list[list[str]]:
        """The texts of a block. Only a `Figures` has its decimal mark changed for a spreadsheet."""
        cells = ((self.cell(row, column) for column in columns) for row in rows)
        return [[Figures(cell.text) if cell.numeric else cell.text for cell in line] for line in cells]

    def locate(self, finding: Finding) -> tuple[int, int] | None:
        """The cell of a finding, if it is here."""
        return None


def with_finding(cell: Cell, finding: Finding | None, units: Units) -> Cell:
    """The cell with the level and the message of its finding, if it has one."""
    if finding is None:
        return cell
    return cell._replace(level=finding.level, help=finding.message(units), awaited=isinstance(finding, Prompt))


def field_header(
    model: type[Entity],
    path: str,
    units: Units,
    width: int = 50,
    stretch: int = 1,
    group: str = "",
    title: str = "",
    unit: str = "",
    tip: str = "",
) -> Header:
    """The head of a field's column. `title`, `unit` and `tip` stand in place of what its description gives."""
    about = describe(model, path)
    own_unit = units.symbol(about.quantity) if about.quantity else ""
    return Header(
        title=title or about.symbol or _(about.label),
        unit=unit or own_unit,
        tip=tip or about.help_text(units),
        group=group,
        width=width,
        stretch=stretch,
    )


def field_cell(entity: Entity, path: str, units: Units, findings: Sequence[Finding] = ()) -> Cell:
    """An editable cell for one field."""
    about = describe(type(entity), path)
    cell = Cell(
        field_text(entity, path, units),
        editable=True,
        numeric=about.quantity is not None,
        help=about.help_text(units),
        choices=tuple(map(_, about.choices.values())) if about.choices else (),
        checked=entity.get(path) if about.kind == "flag" else None,
    )
    own = (softened(f, entity) for f in findings if f.field == path and f.subject == entity.id)
    return with_finding(cell, next(own, None), units)


def computed_cell(value: float | None, quantity: Quantity, units: Units, absent: str = "") -> Cell:
    """A number that cannot be typed over. `absent` shows where there is none."""
    return Cell(units.text(value, quantity, absent))


def write_field(project: Project, subject: str, path: str, text: str, units: Units) -> Project:
    """The project after `text` is typed into a field of the thing with the id `subject`."""
    return update(project, subject, lambda entity: type_text(entity, path, text, units))
