"""What would put a finding right, as data. `edits/corrections.py` applies it.

label = Words(N_("Change to {value}"), {"value": Typed(60, Quantity.WIDTH)})
check.flag(TOO_WIDE, "box.length", width=...)
check.offer(label, SetField(test.id, "box.length", 60))
"""

from soshear_desktop.analysis.phrases import Words
from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.frozen import frozen


@frozen
class Typed:
    """A value in the internal unit of its quantity, to be shown as its cell would show it."""

    value: float
    quantity: Quantity

    def text(self, units: Units) -> str:
        """`251.7 N`."""
        return units.labelled(units.typed(self.value, self.quantity), self.quantity)


@frozen
class SetField:
    """The field at a dotted path gets a value, in the internal unit."""

    subject: str
    """The id of the project, boring, sample, test or specimen that holds it."""
    field: str
    value: float | str | None


@frozen(eq=False)
class SetCells:
    """A column of a specimen's readings gets values from `row` down. NaN empties a cell."""

    subject: str
    column: str
    row: int
    values: Floats
    table: str = "readings"
    """The path in the specimen of the table that has the column."""


@frozen
class DeleteRow:
    """A row of a specimen's readings goes."""

    subject: str
    row: int


Change = SetField | SetCells | DeleteRow


@frozen
class Correction:
    """Changes that are made together, as if they were typed."""

    label: Words
    """A few words for the button, and the name of the undo step."""
    changes: tuple[Change, ...]
