"""One row of an AGS group, and its cells as text, numbers and dates."""

import datetime
import re
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import lru_cache

from soshear_desktop.core.arrays import short
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity, Unit, match_unit
from soshear_desktop.formats.ags import figures
from soshear_desktop.formats.ags.dictionary import USUAL_UNITS
from soshear_desktop.formats.ags.remarks import Remarks
from soshear_desktop.formats.ags.text import unescaped

_DATUM = re.compile(r"\(?(b\.?g\.?l|a?\.?o\.?d|[am]sl|[cp]d)\.?\)?$", re.IGNORECASE)


@lru_cache(maxsize=256)
def unit_of(symbol: str, quantity: Quantity) -> Unit | None:
    """An empty symbol stands for the dictionary's unit. A depth or level may name its datum, as `m AOD` does."""
    symbol = symbol.strip(" -")
    return match_unit(
        (_DATUM.sub("", symbol).rstrip() if quantity is Quantity.DEPTH else symbol) or USUAL_UNITS[quantity], quantity
    )


@dataclass(eq=False)
class Source:
    """What all the rows of one file share."""

    remarks: Remarks = field(default_factory=Remarks)
    decimal_mark: figures.DecimalMark = ""
    meanings: dict[str, str] = field(default_factory=dict)
    """As in `KeptRow`."""
    encoding: str = ""


@dataclass(eq=False)
class Layout:
    """What the rows of one group share."""

    source: Source
    group: str
    headings: list[str] = field(default_factory=list)
    units: dict[str, str] = field(default_factory=dict)
    types: dict[str, str] = field(default_factory=dict)
    used: set[str] = field(default_factory=set)
    """The headings that were asked for."""


@dataclass(eq=False)
class Row:
    """A cell is named by its heading, or by what follows the group's name in it: `PEAK` for `SHBT_PEAK`."""

    layout: Layout
    line: int
    cells: dict[str, str]

    @property
    def group(self) -> str:
        """The name of its group."""
        return self.layout.group

    @property
    def remarks(self) -> Remarks:
        """Those on its whole file."""
        return self.layout.source.remarks

    def heading(self, name: str) -> str:
        """The whole heading of a cell."""
        return name if "_" in name else f"{self.group}_{name}"

    def raw(self, name: str) -> str:
        """Exactly as in the file."""
        self.layout.used.add(heading := self.heading(name))
        return self.cells.get(heading, "")

    def text(self, *names: str) -> str:
        """The first of these cells that holds anything."""
        found = ""
        for name in names:
            text = self.raw(name)  # each is asked for, which notes that it is read
            found = found or text.strip()
        return unescaped(found)

    def meaning(self, name: str) -> str:
        """What the file says that the code in a cell stands for."""
        return self.layout.source.meanings.get(f"{self.heading(name)} {self.text(name)}", "")

    def plain(self, heading: str) -> str:
        """A cell that should hold a number, with a decimal point and no grouping as far as the file settles them."""
        text, layout = self.cells.get(heading, "").strip(), self.layout
        if "," not in text:
            return text
        if not figures.may_group_thousands(text):
            return figures.with_point(text)
        if layout.source.decimal_mark == "," or layout.types.get(heading) == "3DP":
            return figures.with_point(text)
        unit = match_unit(layout.units.get(heading, ""), Quantity.STRESS)
        small_stress = unit is not None and unit.factor <= 1
        return text.replace(",", "") if layout.source.decimal_mark == "." and small_stress else text

    def figure(self, name: str) -> float | None:
        """The number in a cell, in whatever unit it has."""
        return figures.value_of(self.plain(self.heading(name))) if self.raw(name) else None

    def unreadable(self, name: str) -> str:
        """The text of a cell that should hold a number and does not."""
        text = self.text(name)
        return text if not figures.is_absent(text) and self.figure(name) is None else ""

    def _unit(self, quantity: Quantity, name: str) -> Unit | None:
        return unit_of(self.layout.units.get(self.heading(name), ""), quantity)

    def step(self, quantity: Quantity, *names: str, padded: bool = False, two_figures: Collection[str] = ()) -> float:
        """To which the first number in these cells was rounded, in the internal unit.

        AGS 3 pads with zeros. The headings in `two_figures` have so many, where no type says otherwise.
        """
        for name in names:
            heading, unit = self.heading(name), self._unit(quantity, name)
            if unit and self.figure(name) is not None:
                kind = self.layout.types.get(heading, "")
                usual = "2SF" if heading in two_figures and not kind.endswith(("DP", "SF", "SCI")) else kind
                return short(figures.step_of(self.plain(heading), usual, padded or not kind) * unit.factor)
        return 0.0

    def number(self, quantity: Quantity, *names: str) -> float | None:
        """The first of these cells that holds a number, in the internal unit."""
        found = self._numbers(quantity, names)
        return found[0] if found else None

    def _numbers(self, quantity: Quantity, names: Collection[str]) -> list[float]:
        return [value for name in names if self.raw(name) and (value := self._number(quantity, name)) is not None]

    def _number(self, quantity: Quantity, name: str) -> float | None:
        heading, number = self.heading(name), self.figure(name)
        if number is None:
            if text := self.unreadable(name):
                place = _("“{text}” in {heading}, line {line}").format(text=text[:20], heading=heading, line=self.line)
                self.remarks.add(_("Not read, being no plain number: {places}."), place)
            return None
        stated, unit = self.layout.units.get(heading, "").strip(), self._unit(quantity, name)
        if unit is None:
            self.remarks.add(_("Not read, being in an unknown unit: {places}."), f"{heading} ({stated[:20]})")
            return None
        if not stated and quantity is Quantity.STRESS:
            self.remarks.add(_("Taken to be in kPa, since the file gives no unit: {places}."), heading)
        if abs(number) >= 1000 and figures.may_group_thousands(self.text(name)):
            words = _("A comma was taken to group thousands, since the file's decimals have points: {places}.")
            self.remarks.add(words, self.place(name))
        return short(number * unit.factor)

    def place(self, name: str = "") -> str:
        """`SHBT_PEAK, line 38`, or the group and the line."""
        return _("{name}, line {line}").format(name=self.heading(name) if name else self.group, line=self.line)

    def size(self, quantity: Quantity, *names: str) -> float | None:
        """A number that must be above zero. Some programs write 0 for one that was not measured."""
        return next((value for value in self._numbers(quantity, names) if value > 0), None)

    def day(self, heading: str) -> datetime.date | None:
        """The date in a cell, if it has the form that its unit states."""
        form = self.layout.units.get(heading, "").strip().lower()
        pattern = {"dd/mm": "%d/%m/%Y", "mm/dd": "%m/%d/%Y"}.get(form[:5], "%Y-%m-%d")
        try:
            return datetime.datetime.strptime(re.split("[T ]", self.cells[heading].strip())[0], pattern).date()
        except ValueError:
            return None

    def date(self, *names: str) -> datetime.date | None:
        """The first of these cells that holds a date."""
        for name in names:
            if self.text(name):
                if day := self.day(self.heading(name)):
                    return day
                self.remarks.add(
                    _("Dates that are not in the stated form were left out: {places}."), self.heading(name)
                )
        return None
