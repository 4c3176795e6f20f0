"""The table beside the envelope: each specimen's values at failure, and a tick box that leaves it out."""

from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from soshear_desktop.core.language import _, pgettext
from soshear_desktop.core.numbers import parse_amount
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import Placed, update
from soshear_desktop.ui.widgets.sheet import Cell, Header, Sheet, computed_cell
from soshear_desktop.ui.workbench.sheets import SpecimenRows

T = TypeVar("T", bound=LabTest)


@frozen
class FailureColumn(Generic[T]):
    """One value at failure, for every specimen of a test of the class T."""

    symbol: str
    tip: str
    quantity: Quantity
    values: Sequence[float | None]
    edit: Callable[[T, int, float], T] | None = None
    """Makes it a column to type in: from the test, the specimen's index and the typed value, to the adjusted test."""
    help: str = ""
    """What typing in it does."""


class FailureSheet(SpecimenRows, Generic[T]):
    """Typing a value scales the specimen, as dragging its point on a plot does."""

    def __init__(
        self,
        placed: Placed,
        units: Units,
        columns: Sequence[FailureColumn[T]],
        tick: Header | None = None,
        tick_help: str = "",
    ) -> None:
        """`tick` and `tick_help` stand in for the usual words on the last column, which speak of a fit."""
        super().__init__(placed, units, "failure")
        self._columns = columns
        self._tick_help = tick_help or _("Untick to leave this specimen out of the fit.")
        self.headers = [
            *(Header(shown.symbol, units.symbol(shown.quantity), shown.tip, width=38) for shown in columns),
            tick
            or Header(
                pgettext("tick to use the specimen in the fit", "Fit"),
                tip=_("Untick to leave a specimen out of the fit"),
                width=26,
                stretch=0,
            ),
        ]

    def cell(self, row: int, column: int) -> Cell:
        if column == len(self._columns):
            return Cell("", True, checked=not self.test.specimens[row].excluded, help=self._tick_help)
        shown = self._columns[column]
        cell = computed_cell(shown.values[row], shown.quantity, self.units, "–")
        if shown.edit is None or shown.values[row] is None:
            return cell
        return cell._replace(editable=True, help=shown.help)

    def _grounds(self, row: int) -> object:
        columns = [(shown.values[row], shown.quantity, shown.edit is None, shown.help) for shown in self._columns]
        return columns, self.units, self._tick_help, self.test.staged, self.demonstration

    def unchanged_rows(self, earlier: Sheet, rows: range) -> set[int]:
        if not isinstance(earlier, FailureSheet):
            return set()
        pairs = enumerate(zip(self.test.specimens, earlier.test.specimens, strict=False))
        return {row for row, (own, old) in pairs if own is old and self._grounds(row) == earlier._grounds(row)}

    def clear(self, project: Project, rows: range, columns: range) -> Project:
        return project

    def write(self, project: Project, row: int, column: int, text: str) -> Project:
        if column == len(self._columns):
            return update(project, self.subject(row), lambda specimen: specimen.but(excluded=text == "no"))
        shown = self._columns[column]
        if not text.strip() or (edit := shown.edit) is None:
            return project
        value = parse_amount(text, shown.quantity, self.units)
        return update(project, self.test.id, lambda test: edit(test, row, value))
