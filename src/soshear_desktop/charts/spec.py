"""What a plot is: axes, series, and what dragging them does. Coordinates are in the units shown."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import field
from functools import cached_property
from typing import Any, Literal

from soshear_desktop.analysis.results import Result
from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.registry import kind_of

Marker = Literal["none", "points", "failure", "residual", "excluded", "handle"]
"""In the specimen's own shape: small on readings, large and filled at failure, hollow at the residual.
"excluded" is crossed out. A "handle" is only there to be dragged, and is never printed."""
Dashes = Literal["solid", "dashed", "dotted", "none"]
Directions = Literal["xy", "x", "y"]

PlottedTest = Any
"""The test that a chart was drawn from. Its edits take the kind's own class, which a shared plot cannot name."""
Move = Callable[[PlottedTest, int, float | None, float | None], LabTest]
"""(test as the drag began, index of the point, x, y) to a new test. None leaves that coordinate."""


@frozen
class Axis:
    """One axis of a plot. Its range and ticks are found by `charts.scale`."""

    title: str
    symbol: str
    unit: str
    decimals: int = 2
    """For the values that a handle shows."""
    include: tuple[float, ...] = (0.0,)
    """Values that the axis spans whatever the data."""
    log: bool = False
    """The coordinates are log10 of the values that the ticks show."""
    inverted: bool = False
    exported: str = ""
    """The title and symbol over its values in a workbook, where a release has written others than these."""
    turned: bool = False
    """Its values are the negatives of those that go under `exported`."""

    @property
    def label(self) -> str:
        """`Shear stress τ (kPa)`, with subscripts as in `core.symbols`."""
        return " ".join(filter(None, (self.title, self.symbol, self.unit and f"({self.unit})")))


def axis(
    title: str,
    symbol: str,
    quantity: Quantity,
    units: Units,
    *,
    include: tuple[float, ...] = (0.0,),
    log: bool = False,
    inverted: bool = False,
) -> Axis:
    """An axis in the unit and decimals in which a quantity is shown."""
    return Axis(title, symbol, units.symbol(quantity), units.table[quantity].decimals, include, log, inverted)


@frozen
class Command:
    """An entry of a plot's menu: an edit from test to test."""

    name: str
    apply: Callable[[PlottedTest], LabTest]


@frozen
class Grip:
    """How the points of a series edit the test."""

    name: str
    """Of the undo step."""
    move: Move
    axes: Directions = "xy"
    commands: Callable[[int], Sequence[Command]] = lambda point: ()
    """The menu of a point."""
    add: Callable[[PlottedTest, float, float], LabTest] | None = None
    """Puts a new point at (x, y)."""
    along: str = ""
    """The key of a series that it slides along. `move` then gets the index of that one's nearest point."""


@frozen(eq=False)
class Series:
    """A curve, or a set of points, drawn in one style."""

    key: str
    x: Floats
    y: Floats
    """No NaN in either."""
    style: int | str
    """A specimen's index, or a key of `style.INKS`."""
    line: Dashes = "solid"
    marker: Marker = "none"
    label: str = ""
    """For the legend; a series with none stays out of it."""
    exported: str = field(default="", kw_only=True)
    """Its name over its values in a workbook, where the label follows the data or a release has written another."""
    faint: bool = False
    rows: Rows | None = None
    """The row of the specimen's table that each point shows."""
    low: Floats | None = None
    """Shade the band between this and `y`."""
    grip: Grip | None = None

    @cached_property
    def x_ends(self) -> list[float]:
        """The least and the greatest x. A series lasts from edit to edit, so a long one is searched once."""
        return _ends(self.x)

    @cached_property
    def y_ends(self) -> list[float]:
        """The same for y, and for any band."""
        return _ends(self.y) + ([] if self.low is None else _ends(self.low))


def _ends(values: Floats) -> list[float]:
    return values.tolist() if values.size <= 2 else [float(values.min()), float(values.max())]


@frozen(eq=False)
class Chart:
    """A whole plot. Later series are drawn over earlier ones."""

    key: str
    title: str
    x: Axis
    y: Axis
    series: tuple[Series, ...]
    equal_scale: bool = False
    """One scale on both axes, so that an angle looks like itself."""
    empty: str = ""
    """What to say while there is nothing to draw."""
    commands: tuple[Command, ...] = ()
    automatic: tuple[Command, ...] = ()
    """Each hands a point that was chosen by hand back to its rule."""
    shows: Literal["curves", "circles", "paths"] = "curves"
    """What a specimen is on it. A page numbers curves and circles, but not paths, which end on their markers."""


@frozen
class View:
    """How results are to be plotted."""

    units: Units
    relative: bool = False
    """Displacement as a share of the box."""
    originals: bool = False
    """Show, faintly, the readings as they were before being adjusted."""
    unseen: tuple[str, ...] = ()
    """The keys of charts that will not be shown, and that a kind may therefore leave out."""


def charts_of(result: Result, view: View) -> dict[str, Chart]:
    """Every chart of a test by key."""
    return kind_of(result.test).charts().draw(result, view)
