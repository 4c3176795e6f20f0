"""The sheets of an ODS workbook, in which a count may repeat any row, cell or space."""

from soshear_desktop.formats.tables.vetting.markup import Attributes, walk
from soshear_desktop.formats.tables.vetting.room import Extent, Room

_CELLS = ("table:table-cell", "table:covered-table-cell")
_VALUES = frozenset(
    f"office:{name}" for name in ("value-type", "value", "string-value", "date-value", "time-value", "boolean-value")
)


def _count(attributes: Attributes, name: str) -> int:
    count = int(attributes.get(name, "1"))
    if not 0 <= count < 2**31:
        raise ValueError(name)
    return count


class _Content:
    def __init__(self, room: Room) -> None:
        self.room, self.extent = room, Extent()
        self.row = self.column = self.unstored = 0
        self.row_repeats = self.copies = 1

    def start(self, name: str, attributes: Attributes) -> None:
        if name in _CELLS:
            self._cell(attributes)
        elif name == "table:table-row":
            self.row_repeats = _count(attributes, "table:number-rows-repeated")
            self.row, self.column = self.row + self.row_repeats, 0
        elif name == "table:table":
            self.end_sheet()
        elif name == "text:s":
            self.room.take_bytes(_count(attributes, "text:c") * self.copies)

    def _cell(self, attributes: Attributes) -> None:
        repeats = _count(attributes, "table:number-columns-repeated")
        self.column, self.copies = self.column + repeats, 1
        stored, formula = not _VALUES.isdisjoint(attributes), attributes.get("table:formula", "")
        if stored or formula:
            self.extent.reach(self.row, self.column)
            self.unstored += not stored
            self.copies = max(repeats, 1) * max(self.row_repeats, 1)
            if self.copies > 1:
                self.text(formula + attributes.get("office:string-value", ""))

    def text(self, text: str) -> None:
        self.room.take_bytes(len(text) * (self.copies - 1))

    def end_sheet(self) -> None:
        if self.extent.written:
            self.room.take_sheet(self.extent)
        self.extent, self.row, self.copies = Extent(), 0, 1


def vet_ods(xml: bytes, room: Room) -> int:
    """Gives the count of formulas with no stored value."""
    content = _Content(room)
    walk(xml, content.start, content.text)
    content.end_sheet()
    return content.unstored
