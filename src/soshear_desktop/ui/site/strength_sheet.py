"""The table of the Strength tab."""

from collections.abc import Callable, Sequence
from typing import Any

from soshear_desktop.analysis.findings import Level
from soshear_desktop.analysis.strength import table
from soshear_desktop.analysis.strength.entries import ComparedTest
from soshear_desktop.analysis.strength.pool import Pool
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Units
from soshear_desktop.model.lab_test import least_trusted
from soshear_desktop.model.marks import demonstration_word, unmeasured_word
from soshear_desktop.model.project import Project
from soshear_desktop.ui.widgets.sheet import Cell, Header, RowLabel, Sheet

KEYS = [key for key in table.COLUMNS if key not in ("data", "layer")]
"""The window gives the provenance among the remarks, and the demonstration mark over the plots."""
_SIZES = {
    "pooled": (36, 0),
    "boring": (58, 2),
    "depth": (50, 1),
    "layer": (90, 24),
    "uscs": (52, 1),
    "kind": (80, 1),
    "strength": (70, 1),
    "count": (26, 0),
    "cohesion": (54, 1),
    "angle": (42, 1),
    "r_squared": (46, 0),
    "remarks": (76, 6),
}
_SHORT_NAME = 12
"""Layers with no more letters than this leave the spare room to the remarks."""


def remarks(entry: ComparedTest, row: dict[str, Any]) -> str:
    """A row's remarks, after the marks that the window gives no column to."""
    test = entry.placed.test
    marks = (
        unmeasured_word(test.provenance),
        demonstration_word(test.demonstration and not entry.placed.project.demonstration),
    )
    return "; ".join(filter(None, (*(mark.capitalize() for mark in marks), row["remarks"])))


class StrengthSheet(Sheet):
    """A row for each listed test. Only the tick in its first column can be changed."""

    numbers = False

    def __init__(
        self,
        pool: Pool,
        lines: Sequence[tuple[ComparedTest, dict[str, Any]]],
        units: Units,
        order: tuple[str, bool],
        tick: Callable[[str, bool], None],
    ) -> None:
        """`order` is the column sorted by and whether it falls. `tick` puts a test in the pool or takes it out."""
        self.pool, self.lines, self.units, self._tick = pool, lines, units, tick
        self.key, self.rows, self.label_width = "strength", len(lines), 24 + 7 * len(str(len(lines)))
        self.provenance = least_trusted(*(entry.placed.test.provenance for entry, _values in lines))
        self.demonstration = any(entry.placed.demonstration for entry, _values in lines)
        arrow = " ↓" if order[1] else " ↑"
        self.keys = KEYS
        if "layer" in table.columns_of(pool):  # it needs the room of a column that is empty
            spare = "" if any(entry.uscs for entry in pool.listed) else "uscs"
            self.keys = [key for key in (*KEYS[:3], "layer", *KEYS[3:]) if key != spare]
        self.headers = [self._header(key, arrow if key == order[0] else "") for key in self.keys]

    def column_keys(self) -> Sequence[str]:
        return self.keys

    def _header(self, key: str, arrow: str) -> Header:
        (label, quantity), (width, stretch) = table.COLUMNS[key], _SIZES[key]
        if key == "layer" and all(len(each.name) <= _SHORT_NAME for each in self.pool.listed[0].placed.project.layers):
            stretch = 0
        unit = self.units.symbol(quantity) if quantity else ""
        return Header(_(label) + arrow, unit, _("Click to sort"), width=width, stretch=stretch)

    def cell(self, row: int, column: int) -> Cell:
        (entry, values), key = self.lines[row], self.keys[column]
        pooled = entry.placed.test.id in self.pool.styles
        if key == "pooled":
            if not self.pool.can_pool(entry):
                return Cell(help=_("It cannot join this pool: the notes under the table say why."))
            return Cell(values[key], True, False, help=_("Untick to leave the test out of the pool."), checked=pooled)
        if key == "layer":
            return Cell(values[key], numeric=False, help=values[key])
        if key == "remarks":
            words = remarks(entry, values)
            return Cell(words, numeric=False, level=Level.MISSING if entry.blocked else None, help=words)
        numeric, strong = table.COLUMNS[key].quantity is not None, pooled and key in ("cohesion", "angle")
        text = table.cell_text(values, key, self.units)
        return Cell(text, numeric=numeric, help=_("Double-click to open the test."), strong=strong)

    def row_label(self, row: int) -> RowLabel:
        test = self.lines[row][0].placed.test
        return RowLabel(str(row + 1), self.pool.styles.get(test.id), test.provenance != "measured")

    def subject(self, row: int) -> str:
        return str(self.lines[row][0].placed.test.id)

    def write(self, project: Project, row: int, column: int, text: str) -> Project:
        """A tick belongs to the view, so the project stays as it is."""
        self._tick(self.subject(row), text.casefold() == "yes")
        return project
