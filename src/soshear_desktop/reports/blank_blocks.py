"""The boxes and ruled tables of which each kind of test makes its blank data sheet."""

import math
from collections.abc import Sequence

from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.frozen import frozen
from soshear_desktop.reports.drawing import MUTED, RULE, Drawing, Rect
from soshear_desktop.reports.layout import Beside, Block, Density
from soshear_desktop.reports.passages import HEADING_HEIGHT, put_heading
from soshear_desktop.reports.table import Column, Table
from soshear_desktop.reports.text import RIGHT, Font, Label, put, width_of

BY_HAND = Density(7.2, 15.6, 8, 1.0)


@frozen
class Space:
    """A box to write in: its label, and the quantity of what is to be written there."""

    label: str
    quantity: Q | None = None


def ring_spaces() -> list[Space]:
    """The constants of one proving ring."""
    return [Space(_("Ring factor k"), Q.RING_FACTOR), Space(_("Ring zero"), Q.READING)]


def gravity_space() -> Space:
    """The specific gravity of the solids."""
    return Space(_("Specific gravity G_{s}"))


def water_content_spaces(units: Units) -> Block:
    """The weighings before and after a test, in two rows."""
    spaces = [
        Space(_("Initial container")),
        Space(_("Initial tare"), Q.MASS),
        Space(_("Initial wet and tare"), Q.MASS),
        Space(_("Initial dry and tare"), Q.MASS),
        Space(_("Final container")),
        Space(_("Final tare"), Q.MASS),
        Space(_("Final wet and tare"), Q.MASS),
        Space(_("Final dry and tare"), Q.MASS),
    ]
    return Spaces(_("Water content"), spaces, units, 4)


class Spaces(Block):
    """Labelled boxes to write in, with the unit in each."""

    _HEIGHT = 22.0
    _FONT = Font(6.4, colour=MUTED)

    def __init__(self, title: str, spaces: Sequence[Space], units: Units, most_abreast: int = 6) -> None:
        self.title, self.spaces, self.units = title, spaces, units
        self.rows = math.ceil(len(spaces) / most_abreast)

    def height(self, width: float) -> float:
        return HEADING_HEIGHT + self.rows * self._HEIGHT

    def draw(self, page: Drawing, rect: Rect) -> None:
        put_heading(page, rect, self.title)
        abreast = math.ceil(len(self.spaces) / self.rows)
        width = rect.width / abreast
        for index, space in enumerate(self.spaces):
            row, column = divmod(index, abreast)
            box = Rect(rect.x + column * width, rect.y + HEADING_HEIGHT + row * self._HEIGHT, width, self._HEIGHT)
            page.box(box, stroke=RULE)
            fitted = min((width - 6) / width_of(Label(space.label), self._FONT), 1.0)
            put(page, box.x + 3, box.y + 7.2, Label(space.label), self._FONT._replace(size=self._FONT.size * fitted))
            if space.quantity:
                put(page, box.right - 3, box.bottom - 3.5, self.units.symbol(space.quantity), self._FONT, RIGHT)


class Lines(Block):
    """A ruled table that fills the rest of the page, `abreast` times over."""

    def __init__(self, title: str, columns: Sequence[Column], abreast: int = 1) -> None:
        self.title, self.columns, self.abreast = title, columns, abreast

    def height(self, width: float) -> float:
        return 100.0

    def stretch(self, width: float) -> float:
        return 1000.0

    def _table(self, first: int, count: int) -> Table:
        rows = [[str(first + row), *[""] * len(self.columns)] for row in range(count)]
        return Table("", [Column(_("Row"), widest="00"), *self.columns], rows, BY_HAND, ruled=True)

    def draw(self, page: Drawing, rect: Rect) -> None:
        put_heading(page, rect, self.title)
        room = rect._replace(y=rect.y + HEADING_HEIGHT, height=rect.height - HEADING_HEIGHT)
        count = int((room.height - self._table(1, 0).height(room.width / self.abreast)) // BY_HAND.row)
        Beside(((1, self._table(1 + part * count, count)) for part in range(self.abreast)), 8).draw(page, room)


def ruled_column(label: str, units: Units, quantity: Q, dial: bool = False) -> Column:
    """A column to write readings in. With `dial` they may be in divisions."""
    unit = units.symbol(quantity)
    return Column(label, unit=_("{unit} or div").format(unit=unit) if dial else unit, widest="00000.000")
