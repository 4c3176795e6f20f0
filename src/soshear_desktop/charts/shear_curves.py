"""The curves of a specimen that is sheared on a plane: `shear` and `vertical` against its travel."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Generic, Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from soshear_desktop.analysis.shear import Curves, Point, ShearedSpecimen
from soshear_desktop.charts.grips import reading_commands, stored
from soshear_desktop.charts.memo import Inputs, remembered
from soshear_desktop.charts.picks import peak_grip, residual_grip
from soshear_desktop.charts.shear_envelope import MARKERS
from soshear_desktop.charts.spec import Command, Grip, Series
from soshear_desktop.core.arrays import Floats, Rows, in_unit, known, take
from soshear_desktop.core.language import _
from soshear_desktop.core.notation import number_list
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest

T = TypeVar("T", bound=LabTest)
CurveKey = Literal["shear", "vertical"]


@frozen
class TravelScale:
    """Between a travel in mm and its place on an axis."""

    mm: float
    """In one unit of the axis."""
    log: bool = False

    def shows(self, travel: Floats) -> NDArray[np.bool_]:
        """Which of these have a place. On a log axis, only those above zero do."""
        return travel > (0.0 if self.log else -np.inf)

    def place(self, travel: Floats) -> Floats:
        """Of travels that it shows."""
        return np.log10(in_unit(travel, self.mm)) if self.log else in_unit(travel, self.mm)

    def travel(self, place: float) -> float:
        """The inverse of `place`."""
        return self.mm * (float(10 ** min(place, 12.0)) if self.log else place)


@frozen
class CurveEdits(Generic[T]):
    """What dragging on one kind of curve does. Travel is in mm, and the value in kPa or mm."""

    move: Callable[[T, int, int, float, float], T]
    """From the test, the index of the specimen, the row, the travel and the value."""
    add: Callable[[T, int, float, float], T]
    """The same with no row."""


@frozen
class CurvePlot(Generic[T]):
    """Draws one of the two curves for each specimen of a test."""

    key: CurveKey
    units: Units
    edits: CurveEdits[T]
    has_peaks: bool = True
    """False where the test is reduced for its residual strength alone."""

    @property
    def _per_y(self) -> float:
        return self.units.store(1.0, Quantity.STRESS if self.key == "shear" else Quantity.LENGTH)

    def _values(self, curves: Curves) -> Floats:
        return curves.shear if self.key == "shear" else curves.vertical

    def _rows(self, curves: Curves, scale: TravelScale) -> Rows:
        rows = curves.rows
        if self.key == "vertical":
            rows = known(curves.vertical, rows)
        return rows[scale.shows(take(curves.displacement, rows))] if scale.log else rows

    def _points(self, curves: Curves, rows: Rows, scale: TravelScale) -> tuple[Floats, Floats]:
        return scale.place(take(curves.displacement, rows)), in_unit(take(self._values(curves), rows), self._per_y)

    def _grip(self, reduced: ShearedSpecimen, index: int, rows: Rows, scale: TravelScale) -> Grip:
        curves = reduced.curves

        def move(test: T, point: int, x: float | None, y: float | None) -> T:
            row = int(rows[point])
            travel = float(curves.displacement[row]) if x is None else scale.travel(x)
            return self.edits.move(test, index, row, travel, stored(y, self._per_y, self._values(curves)[row]))

        def add(test: T, x: float, y: float) -> T:
            return self.edits.add(test, index, scale.travel(x), y * self._per_y)

        def commands(point: int) -> list[Command]:
            return reading_commands(reduced.specimen, index, int(rows[point]), has_peak=self.has_peaks)

        return Grip(_("Drag a reading"), move, "xy", commands, add)

    def _marker_grip(self, reduced: ShearedSpecimen, index: int, rows: Rows, name: str, point: Point) -> Grip | None:
        if (row := point.row) is None or not rows.size:
            return None
        menu = partial(reading_commands, reduced.specimen, index, row, has_peak=self.has_peaks)
        if name == "peak":
            return peak_grip(index, rows, row, menu)
        count = 1 if point.averaged is None else point.averaged.size
        return residual_grip(_("Choose the residual point"), index, rows, row, count, menu)

    def _label(self, reduced: ShearedSpecimen, name: str) -> str:
        """`Specimen 1, 50.0 kPa`."""
        normal = reduced.leading.nominal_normal if reduced.leading else None
        return name if normal is None else number_list((name, self.units.amount(normal, Quantity.STRESS)))

    def original(
        self, index: int, scale: TravelScale, reduce: Callable[[*Inputs], Curves], *inputs: *Inputs
    ) -> tuple[Series, ...]:
        """The faint curve of a specimen's original readings, which `reduce(*inputs)` gives."""

        def make(*_key: object) -> Iterator[Series]:
            curves = reduce(*inputs)
            x, y = self._points(curves, self._rows(curves, scale), scale)
            yield Series(f"original-{index}", x, y, index, "dashed", faint=True)

        return remembered(f"original {self.key}", index, make, self, scale, inputs)

    def series(self, reduced: ShearedSpecimen, index: int, name: str, scale: TravelScale) -> tuple[Series, ...]:
        """A specimen's curve with its peak and residual. `name` is the specimen's."""
        return remembered(self.key, index, CurvePlot._series, self, reduced, index, name, scale)

    def _series(self, reduced: ShearedSpecimen, index: int, own_name: str, scale: TravelScale) -> Iterator[Series]:
        label, rows = self._label(reduced, own_name), self._rows(reduced.curves, scale)
        if rows.size:
            x, y = self._points(reduced.curves, rows, scale)
            grip = self._grip(reduced, index, rows, scale)
            yield Series(f"curve-{index}", x, y, index, marker="points", label=label, rows=rows, grip=grip)
        for name, marker in MARKERS.items():
            point = reduced.point(name)
            if point is None or point.displacement is None:
                continue
            travel, value = np.array([point.displacement]), point.shear if self.key == "shear" else point.vertical
            if value is not None and scale.shows(travel).all():
                x, y = scale.place(travel), np.array([value / self._per_y])
                own_label = label if point is reduced.leading and not rows.size else ""
                slide = self._marker_grip(reduced, index, rows, name, point)
                yield Series(f"{name}-{index}", x, y, index, "none", marker, own_label, grip=slide)
