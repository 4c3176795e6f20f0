"""One row of an AGS group, and its cells as text, numbers and dates."""

import datetime
import re
from dataclasses import dataclass, field
from itertools import accumulate

from soshear_desktop.core.arrays import short
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.numbers import split_number
from soshear_desktop.core.units import Quantity, match_unit
from soshear_desktop.formats.ags.dictionary import USUAL_UNITS
from soshear_desktop.formats.ags.text import unescaped

_ABSENT = {"", "-", "--", "n/a", "na", "nr", "null", "none"}
_DOUBTFUL = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_LONGEST_LIST = 300
"""Characters."""


def _listed(names: list[str]) -> str:
    shown = max(sum(end <= _LONGEST_LIST for end in accumulate(len(name) + 2 for name in names)), 1)
    more = f" and {len(names) - shown:,} more" if len(names) > shown else ""
    return ("; " if any("," in name for name in names) else ", ").join(names[:shown]) + more


class Remarks:
    """What the user is to be told, gathered by cause so that a large file gives a short message."""

    def __init__(self) -> None:
        self._causes: dict[str, dict[str, None]] = {}

    def add(self, cause: str, where: str = "") -> None:
        self._causes.setdefault(cause, {}).update({where: None} if where else {})

    def sentences(self) -> list[str]:
        return [f"{cause}: {_listed(list(where))}." if where else f"{cause}." for cause, where in self._causes.items()]


@dataclass(eq=False)
class Layout:
    """What the rows of one group share."""

    file: str
    group: str
    remarks: Remarks
    decimal_comma: bool
    headings: list[str] = field(default_factory=list)
    units: dict[str, str] = field(default_factory=dict)
    used: set[str] = field(default_factory=set)
    """The headings that were asked for."""


@dataclass(eq=False)
class Row:
    """A cell is named by its heading, or by what follows the group's name in it: `PEAK` for `SHBT_PEAK`."""

    layout: Layout
    line: int
    cells: dict[str, str]

    def heading(self, name: str) -> str:
        return name if "_" in name else f"{self.layout.group}_{name}"

    def raw(self, name: str) -> str:
        """Exactly as in the file."""
        self.layout.used.add(heading := self.heading(name))
        return self.cells.get(heading, "")

    def text(self, *names: str) -> str:
        """The first of these cells that holds anything."""
        return unescaped(next(filter(None, [self.raw(name).strip() for name in names]), ""))

    def _parsed(self, name: str) -> float | None:
        text = self.text(name).removeprefix("#")
        try:
            number, rest = split_number(text)
        except SoShearError:
            return None
        return None if rest or (_DOUBTFUL.fullmatch(text) and not self.layout.decimal_comma) else number

    def unreadable(self, name: str) -> str:
        """The text of a cell that should hold a number and does not."""
        text = self.text(name)
        return text if text.casefold() not in _ABSENT and self._parsed(name) is None else ""

    def number(self, quantity: Quantity, *names: str) -> float | None:
        """The first of these cells that holds a number, in the internal unit."""
        found = [self._number(quantity, name) for name in names]
        return next((value for value in found if value is not None), None)

    def _number(self, quantity: Quantity, name: str) -> float | None:
        layout, heading, number = self.layout, self.heading(name), self._parsed(name)
        if number is None:
            if text := self.unreadable(name):
                layout.remarks.add("Not read, being no plain number", f"“{text[:20]}” in {heading}, line {self.line}")
            return None
        stated = layout.units.get(heading, "").strip()
        unit = match_unit(stated or USUAL_UNITS[quantity], quantity)
        if unit is None and quantity in (Quantity.STRESS, Quantity.DEPTH):
            raise SoShearError(
                f"{layout.file} gives {heading} in “{stated[:20]}”, which is not a unit of {quantity.value}. "
                f"Correct the units of {layout.group}; the usual one is {USUAL_UNITS[quantity]}."
            )
        if unit is None:
            layout.remarks.add("Not read, being in an unknown unit", f"{heading} ({stated[:20]})")
            return None
        if not stated and quantity is Quantity.STRESS:
            layout.remarks.add("Taken to be in kPa, since the file gives no unit", heading)
        return short(number * unit.factor)

    def size(self, quantity: Quantity, *names: str) -> float | None:
        """A number that must be above zero. Some programs write 0 for one that was not measured."""
        value = self.number(quantity, *names)
        return value if value is not None and value > 0 else None

    def date(self, *names: str) -> datetime.date | None:
        for name in names:
            if text := self.text(name):
                form = self.layout.units.get(self.heading(name), "").strip().lower()
                pattern = {"dd/mm": "%d/%m/%Y", "mm/dd": "%m/%d/%Y"}.get(form[:5], "%Y-%m-%d")
                try:
                    return datetime.datetime.strptime(re.split("[T ]", text)[0], pattern).date()
                except ValueError:
                    self.layout.remarks.add("Dates that are not in the stated form were left out", self.heading(name))
        return None
