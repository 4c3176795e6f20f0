"""The import dialog's specimens, with what the files leave to be typed, in the workbench's own grid."""

from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from soshear_desktop.analysis.findings import Level
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.notation import number_text
from soshear_desktop.core.numbers import parse_amount
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.formats.importing.facts import FACTS
from soshear_desktop.formats.importing.family import Series
from soshear_desktop.formats.importing.notes import upper_first
from soshear_desktop.formats.importing.plan import Plan, awaited
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import least_trusted
from soshear_desktop.model.project import Project
from soshear_desktop.model.shear import BOX_SIZES, box_sizes, sized_box
from soshear_desktop.ui.importing.destination import Destination
from soshear_desktop.ui.importing.fact_cells import (
    box_doubt,
    fact_text,
    fact_tip,
    parse_box,
    parse_fact,
    shape_label,
)
from soshear_desktop.ui.importing.words import box_word, is_staged
from soshear_desktop.ui.widgets.fields import ENTER_KEYS
from soshear_desktop.ui.widgets.grid import Grid
from soshear_desktop.ui.widgets.sheet import Cell, Header, Pasted, RowLabel, Sheet

_SITE = {"boring": N_("Boring"), "sample": N_("Sample"), "depth": N_("Depth")}


@frozen
class Seat:
    """Where a specimen will stand."""

    test: int
    """Among the imported tests."""
    number: int
    """Its index in that test, which gives its colour and marker."""


class SpecimenSheet(Sheet):
    """A row for each specimen. Typing records a choice in the plan, and leaves the project alone."""

    key = "specimens"
    label_width = 38

    def __init__(
        self, plan: Plan, destination: Destination, units: Units, own_boxes: bool, said_shapes: dict[str, str]
    ) -> None:
        """`said_shapes` keeps, by the key of each specimen, the shape chosen for a box that has no size yet."""
        self._plan, self._destination, self._units, self._said_shapes = plan, destination, units, said_shapes
        self._reading = reading = plan.shown
        self._shapes = shapes = reading.ledger.family.box_shapes
        self._listed_shapes = [shape for shape in shapes if len(BOX_SIZES[shape]) == 1] or list(shapes)
        """Beside shapes of one size, one of two is chosen by typing both."""
        self._borrowed = plan.borrowed
        self._strengths = [] if plan.outcome.question or reading.lacks else reading.strengths
        self.rows = len(reading.series)
        self.provenance = least_trusted(*(own.facts.provenance for own in reading.series))
        self.demonstration = any(own.facts.demonstration for own in reading.series)
        self.seats = {
            index: Seat(at, number)
            for at, imported in enumerate(reading.tests)
            for index, number in zip(imported.specimens, destination.places(len(imported.specimens)), strict=True)
        }
        facts = [name for name in FACTS if any(self._suits(row, name) for row in range(self.rows))]
        if "box" in facts:
            facts = [*(["shape", "box"] if own_boxes else []), *(name for name in facts if name != "box")]
        points = all(own.is_point for own in reading.series)
        self.names = [
            "label",
            *(_SITE if len(reading.tests) > 1 else ()),
            *([] if points else ["count"]),
            *facts,
            "peak",
        ]
        """What each column holds."""
        self.headers = [self._header(name) for name in self.names]

    def _suits(self, row: int, name: str) -> bool:
        """What was typed stays in view where it stops the reading, so that it can be put right."""
        reading = self._reading
        return name in reading.wanted[row] if reading.wanted else reading.series[row].given.get(name) is not None

    def _header(self, name: str) -> Header:
        if name in FACTS:
            return Header(
                box_word(self._shapes) if name == "box" else _(FACTS[name].heading),
                self._units.symbol(FACTS[name].quantity),
                fact_tip(name, self._shapes),
                width=64,
            )
        if name in _SITE:
            return Header(_(_SITE[name]), self._units.symbol(Q.DEPTH) if name == "depth" else "", width=56)
        symbol = self._reading.ledger.family.strength_symbol
        return {
            "label": Header(_("Stage") if is_staged(self._reading) else _("Specimen"), width=100, stretch=5),
            "count": Header(_("Readings"), width=56),
            "peak": Header(symbol, self._units.symbol(Q.STRESS), _("At failure"), width=54),
            "shape": Header(_("Shape"), width=92),
        }[name]

    def row_label(self, row: int) -> RowLabel:
        number = self.seats[row].number if row in self.seats else row
        return RowLabel(str(number + 1), number, tip=self._reading.series[row].label)

    def gaps(self) -> list[tuple[int, int]]:
        """The row and column of each cell that the strength still needs, down each column in turn."""
        lacking = [self._reading.lacking(row) for row in range(len(self._reading.wanted))]
        return [(row, at) for at, name in enumerate(self.names) for row, own in enumerate(lacking) if name in own]

    def _fact_cell(self, row: int, name: str) -> Cell:
        own, reading = self._reading.series[row], self._reading
        if not self._suits(row, name):
            return Cell()
        cell = Cell(fact_text(name, own.facts.get(name), self._units), True, help=fact_tip(name, self._shapes))
        logged = own.channels.get(name) if name == reading.ledger.family.level else None
        if logged and logged.constant is None and own.given.get(name) is None:
            return cell._replace(text=_("Logged"), help=_("Each reading has its own. Type one to use it instead."))
        if reading.wanted and name in reading.lacking(row):
            words = _("The import needs {fact}.") if name in awaited(reading, row) else _("The strength needs {fact}.")
            return cell._replace(level=Level.MISSING, help=f"{words.format(fact=_(FACTS[name].name))} {cell.help}")
        if name == "box" and (doubt := box_doubt(own.facts.box, self._units)):
            return cell._replace(level=Level.UNUSUAL, help=doubt)
        if note := self._borrowed.get((row, name)):
            return cell._replace(level=Level.NOTE, help=note.sentence)
        return cell

    def _shape(self, row: int) -> str:
        own = self._reading.series[row]
        if own.facts.box and own.facts.box.shape in self._shapes:
            return own.facts.box.shape
        said = self._said_shapes.get(own.key, "")
        return said if said in self._shapes else self._listed_shapes[0]

    def _label(self, own: Series) -> str:
        """Less the name of the file, where there is only one. A failure point goes by its row."""
        prefix = f"{own.part.table.sheet.file}, "
        if len(self._reading.sources) > 1 or not own.label.startswith(prefix):
            return own.label
        if own.is_point and len(self._reading.used) == 1:
            return upper_first(own.part.table.row_list(own.rows))
        return upper_first(own.label.removeprefix(prefix))

    def cell(self, row: int, column: int) -> Cell:
        own, name = self._reading.series[row], self.names[column]
        if name == "label":
            return Cell(self._label(own), numeric=False, help=own.label)
        if name == "peak":
            return Cell(self._units.text(self._strengths[row].strength if self._strengths else None, Q.STRESS))
        if name == "count":
            return Cell(number_text(own.rows.size, ","))
        if name == "shape":
            return Cell(
                shape_label(self._shape(row)), True, False, choices=tuple(map(shape_label, self._listed_shapes))
            )
        if name not in _SITE:
            return self._fact_cell(row, name)
        site, tip = self._destination.sited(self._reading, self.seats[row].test), _("It holds for the whole test.")
        if name == "depth":
            return Cell(self._units.in_field(site.depth, Q.DEPTH), True, help=tip)
        return Cell(site.boring if name == "boring" else site.sample, True, False, help=tip)

    def _write_shape(self, row: int, text: str) -> None:
        own = self._reading.series[row]
        shape = next((key for key in self._listed_shapes if shape_label(key).casefold() == text.casefold()), None)
        if shape is None:
            return
        self._said_shapes[own.key] = shape
        if own.facts.box:
            self._plan.type_fact(row, "box", sized_box(shape, box_sizes(own.facts.box)))

    def _write_site(self, row: int, name: str, text: str) -> None:
        reading, at = self._reading, self.seats[row].test
        site = self._destination.sited(reading, at)
        depth = site.depth
        if name == "depth":
            depth = parse_amount(text, Q.DEPTH, self._units) if text else None
        boring, sample = text if name == "boring" else site.boring, text if name == "sample" else site.sample
        self._destination.relocate(reading, at, boring, sample, depth)

    def write(self, project: Project, row: int, column: int, text: str) -> Project:
        name, text = self.names[column], text.strip()
        if name in _SITE:
            self._write_site(row, name, text)
        elif name == "shape":
            self._write_shape(row, text)
        elif not text:
            self._plan.type_fact(row, name, None)
        elif name == "box":
            self._plan.type_fact(row, name, parse_box(text, self._shape(row), self._shapes, self._units))
        else:
            self._plan.type_fact(row, name, parse_fact(name, text, self._units))
        return project

    def paste(self, project: Project, row: int, column: int, block: Pasted) -> Project:
        """A unit in a pasted heading serves the numbers under it."""
        units = block.units or [""] * max(map(len, block.cells))
        cells = [
            [f"{text} {unit}" if text[-1:].isdecimal() else text for text, unit in zip(line, units, strict=False)]
            for line in block.cells
        ]
        return super().paste(project, row, column, Pasted(cells))


class SpecimenGrid(Grid):
    """From the foot of a column, Enter goes on to the next cell that the strength needs."""

    def go_to_gap(self) -> bool:
        gaps = self.sheet.gaps() if isinstance(self.sheet, SpecimenSheet) else []
        if gaps:
            self.setFocus()
            self.go_to(*gaps[0])
        return bool(gaps)

    def _move_by(self, event: QKeyEvent) -> None:
        before = self.place()
        super()._move_by(event)
        if event.key() in ENTER_KEYS and self.place() == before and before[0] == self.sheet.rows - 1:
            self.go_to_gap()

    def commitData(self, editor: QWidget) -> None:
        """A copied value that is typed again is the specimen's own from then on."""
        if isinstance(editor, QLineEdit) and editor.isModified() and self.cell(*self.place()).level is Level.NOTE:
            editor.setModified(False)
            editor.setProperty("shown", None)
        super().commitData(editor)
