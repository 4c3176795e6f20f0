"""One sheet of working: named values one under another, and then a table of readings.

A formula is written as a spreadsheet has it, in mm, N and kPa. A name stands for a value or for a whole column. In the
formula of a column, `[name]` is the cell of that column on the same row, and the result is empty where that is.
`[name?]` may be empty, and `[^]` is the cell above.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from soshear_desktop.core.arrays import Floats, finite, short
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Unit, Units
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import Frozen, describe

Look = Literal["", "title", "section", "notice", "note", "name", "unit", "head", "input", "fixed", "result"]

_WORKING_UNITS: dict[Q | None, tuple[str, str]] = {
    Q.LENGTH: ("mm", "0.000"),
    Q.SIZE: ("mm", "0.000"),
    Q.WIDTH: ("mm", "0.000"),
    Q.STRESS: ("kPa", "0.00"),
    Q.PORE_PRESSURE: ("kPa", "0.00"),
    Q.MODULUS: ("kPa", "0.00"),
    Q.MASS: ("g", "0.00"),
    Q.WEIGHTS: ("g", "0.00"),
    Q.ANGLE: ("°", "0.00"),
    Q.ROTATION: ("°", "0.00"),
    Q.AREA: ("mm²", "0.0"),
    Q.VOLUME: ("mm³", "0.0"),
    Q.FORCE: ("N", "0.00"),
    Q.TORQUE: ("N·mm", "0.0"),
    Q.DENSITY: ("g/cm³", "0.000"),
    Q.LINE_LOAD: ("N/mm", "0.000"),
    Q.GAUGE_FACTOR: ("mm/div", "General"),
    Q.RING_FACTOR: ("N/div", "General"),
    Q.READING: ("div", "General"),
    Q.PERCENT: ("", "0.00%"),
    Q.NUMBER: ("", "0.0000"),
    None: ("", "0"),
}
"""The symbol and the number format of each quantity. None is for rows and counts."""
_CELL = re.compile(r"\[(\w+)(\??)\]")
_CONVERTED = "0.0####"
_AGREEMENT = 1e-6


@frozen
class Cell:
    """Text, a number, or a formula. Text never runs, whatever it starts with."""

    value: float | str | None = None
    formula: str = ""
    look: Look = ""
    format: str = "General"


@frozen(eq=False)
class _Column:
    head: str
    format: str
    values: Floats | None = None
    formula: str = ""
    look: Look = ""


def letter(index: int) -> str:
    """Of the column with this index: A, B, … AA."""
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def number_format(quantity: Q | None) -> str:
    """For a value in the working unit."""
    return _WORKING_UNITS[quantity][1]


def headed(label: str, quantity: Q | None, symbol: str = "") -> str:
    """`Load (N)`, in the working unit unless a `symbol` is given."""
    symbol = symbol or _WORKING_UNITS[quantity][0]
    return _("{label} ({unit})").format(label=label, unit=symbol) if symbol else label


@dataclass(eq=False)
class Working:
    """Each method that adds a value or a column gives its name back, for use in later formulas."""

    title: str
    units: Units
    count: int = 0
    """Of the rows of readings."""
    earlier: Working | None = None
    """The sheet of the specimen or stage before."""
    lines: list[Sequence[Cell]] = field(default_factory=list)
    places: dict[str, str] = field(default_factory=dict)
    """The address of each named value."""
    _columns: dict[str, _Column] = field(default_factory=dict)

    def text(self, text: str, look: Look = "note") -> None:
        """A line of words."""
        self.lines.append([Cell(text, look=look)])

    def section(self, title: str) -> None:
        """A heading, after an empty line."""
        self.lines += [[], [Cell(title, look="section")]]

    def address(self, name: str) -> str:
        """Of a value, for a formula on another sheet."""
        return f"'{self.title}'!{self.places[name]}"

    def _own_unit(self, quantity: Q | None) -> Unit | None:
        """The reader's, where it is not the working unit."""
        if quantity is None or quantity is Q.PERCENT or self.units.table[quantity].factor == 1:
            return None
        return self.units.table[quantity]

    def _add(self, name: str, label: str, quantity: Q | None, cell: Cell, rest: Sequence[Cell]) -> str:
        unit = Cell(_WORKING_UNITS[quantity][0], look="unit")
        self.lines.append([Cell(label), Cell(name, look="name"), cell, unit, *rest])
        self.places[name] = f"$C${len(self.lines)}"
        return name

    def given(self, name: str, label: str, value: float | None, quantity: Q | None = None, note: str = "") -> str:
        """A value as it was entered. In another unit than the working one, it stands to the right."""
        own, remark = self._own_unit(quantity), Cell(note, look="note")
        if own is None:
            shown = number_format(quantity) if quantity is Q.PERCENT else "General"
            return self._add(name, label, quantity, Cell(value, "", "input", shown), [Cell(), Cell(), remark])
        converted = Cell(formula=f"E{len(self.lines) + 1}*{own.factor!r}", format=number_format(quantity))
        typed = Cell(None if value is None else short(value / own.factor), "", "input", _CONVERTED)
        return self._add(name, label, quantity, converted, [typed, Cell(own.symbol, look="unit"), remark])

    def entered(self, name: str, model: Frozen, path: str) -> str:
        """The field at a dotted path, under its own label."""
        about = describe(type(model), path)
        return self.given(name, about.label, model.get(path), about.quantity)

    def fixed(self, name: str, label: str, value: float | None, quantity: Q | None, why: str) -> str:
        """A value that the program worked out, and that no formula here follows. `why` is a sentence."""
        note = Cell(_("Not a formula. {why}").format(why=why), look="notice")
        cell = Cell(value, "", "fixed", number_format(quantity))
        return self._add(name, label, quantity, cell, [Cell(), Cell(), note])

    def worked(self, name: str, label: str, formula: str, quantity: Q | None = None, note: str = "") -> str:
        """A value that a formula gives."""
        cell = Cell(formula=formula, format=number_format(quantity))
        return self._add(name, label, quantity, cell, [Cell(), Cell(), Cell(note, look="note")])

    def result(self, name: str, label: str, formula: str, quantity: Q, ours: float) -> str:
        """A value that a formula gives, also in the reader's unit, and held against the program's own."""
        own, shown, row = self._own_unit(quantity), number_format(quantity), len(self.lines) + 1
        also = [Cell(), Cell()]
        if own:
            also = [
                Cell(formula=f"{name}/{own.factor!r}", format=f"{0:.{own.decimals + 1}f}"),
                Cell(own.symbol, look="unit"),
            ]
        agrees, differs = (word.replace('"', '""') for word in (_("agrees"), _("DIFFERS")))
        verdict = f'IF(ABS({name}-H{row})<={_AGREEMENT}*MAX(1,ABS(H{row})),"{agrees}","{differs}")'
        check = [Cell(_("The program:"), look="note"), Cell(ours, format=shown), Cell(formula=verdict, look="name")]
        return self._add(name, label, quantity, Cell(None, formula, "result", shown), [*also, *check])

    def readings(self, name: str, label: str, values: Floats, quantity: Q) -> str:
        """A column as it was entered. In another unit than the working one, a second column converts it."""
        own = self._own_unit(quantity)
        if own is None:
            shown = number_format(quantity) if quantity is Q.PERCENT else "General"
            self._columns[name] = _Column(headed(label, quantity), shown, values, look="input")
            return name
        head = headed(label, quantity, own.symbol)
        self._columns[f"{name}_typed"] = _Column(head, _CONVERTED, values / own.factor, look="input")
        return self.column(name, label, f"[{name}_typed]*{own.factor!r}", quantity)

    def fixed_column(self, name: str, label: str, values: Floats, quantity: Q, why: str) -> str:
        """A column that the program worked out. `why` is a sentence."""
        self.text(_("The column “{label}” is not a formula. {why}").format(label=label, why=why), "notice")
        self._columns[name] = _Column(headed(label, quantity), number_format(quantity), values, look="fixed")
        return name

    def column(self, name: str, label: str, formula: str, quantity: Q | None = None) -> str:
        """A column that a formula gives. `[row]` is the number of the reading."""
        self._columns[name] = _Column(headed(label, quantity), number_format(quantity), formula=formula)
        return name

    def names(self) -> dict[str, str]:
        """The address of every value and column."""
        first = len(self.lines) + 5
        spans = {name: letter(index) for index, name in enumerate(self._columns, 1)}
        return self.places | {name: f"${at}${first}:${at}${first + self.count - 1}" for name, at in spans.items()}

    def _pattern(self, name: str) -> str:
        """A column's formula with `{0}` for its row in the sheet, and `{1}` for the row above."""
        letters = {each: letter(index) for index, each in enumerate(("row", *self._columns))}
        formula = self._columns[name].formula
        needed = list(dict.fromkeys(f"[{each}]" for each, free in _CELL.findall(formula) if not free and each != "row"))
        if needed:
            formula = f'IF(COUNT({",".join(needed)})={len(needed)},{formula},"")'
        return _CELL.sub(lambda cell: letters[cell[1]] + "{0}", formula).replace("[^]", letters[name] + "{1}")

    def rows(self) -> Iterator[Sequence[Cell]]:
        """The whole sheet, from the top."""
        yield from self.lines
        if not self._columns:
            return
        yield from ([], [Cell(_("Readings"), look="section")])
        yield [Cell(head, look="head") for head in (_("Row"), *(each.head for each in self._columns.values()))]
        yield [Cell(), *(Cell(name, look="name") for name in self._columns)]
        patterns = {name: self._pattern(name) for name in self._columns}
        for index in range(self.count):
            at, cells = len(self.lines) + 5 + index, [Cell(index + 1)]
            for name, each in self._columns.items():
                value = None if each.values is None else finite(each.values[index])
                cells.append(Cell(value, patterns[name].format(at, at - 1), each.look, each.format))
            yield cells
