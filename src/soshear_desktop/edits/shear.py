"""Edits to a specimen that is sheared on a plane. It has the fields `normal` and `point`. Areas are in mm²."""

import math
from typing import TypeVar

import numpy as np

from soshear_desktop.analysis.shear import Curves, Point, normal_stress
from soshear_desktop.core import box
from soshear_desktop.core.arrays import Floats, or_nan, positive, short_or_none, tidy
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.edits.adjusting import scale_point, scale_ratio
from soshear_desktop.edits.normal_loads import with_normal
from soshear_desktop.edits.readings import insert_rows, set_cells
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import Specimen
from soshear_desktop.model.readings import Column
from soshear_desktop.model.shear import FailurePoint

S = TypeVar("S", bound=Specimen)

_SAME_NORMAL = 1e-4
"""A residual within this share of the peak's normal stress needs none of its own."""


def with_normal_at_point(specimen: S, wanted: float, present: float, area: float | None, points_only: bool) -> S:
    """Change the normal load, so that σ0 at the leading point goes from `present` to `wanted` kPa."""
    if wanted < 0:
        raise SoShearError(_("That would need a normal load below zero."))
    stress = wanted
    if len(specimen.readings.normal) and not points_only:
        ratio = scale_ratio(wanted, present, refusal=_("Scaling needs a normal stress above zero."))
        stress = normal_stress(specimen.get("normal"), area) * ratio
        specimen = specimen.put("readings.normal", Column(tidy(specimen.readings.normal.values * ratio)))
    if points_only and positive(present):
        specimen = scale_point(specimen, wanted / present, "residual_normal")
    return with_normal(specimen, stress, box.force(stress, or_nan(area)))


def leading_point(point: Point | None, name: str) -> Point:
    """The point that is about to be moved. `name` is its specimen's, for the refusal where there is none."""
    if point is None:
        raise SoShearError(_("{specimen} has no failure point to change yet.").format(specimen=name))
    return point


@frozen(eq=False)
class NewReading:
    """The place of a reading that is added to a curve at some displacement in mm."""

    curves: Curves
    displacement: float

    @property
    def _after(self) -> int:
        """How many points of the curve come before it."""
        rows = self.curves.rows
        if not rows.size:
            raise SoShearError(_("Type a first reading in the table; more can then be added on the plot."))
        later = np.flatnonzero(self.curves.displacement[rows] > self.displacement)
        return int(later[0]) if later.size else rows.size

    @property
    def row(self) -> int:
        """In the table."""
        rows, at = self.curves.rows, self._after
        return int(rows[at]) if at < rows.size else int(rows[-1]) + 1

    def between(self, values: Floats) -> float:
        """A column's value there, on a line between its neighbours."""
        near = self.curves.rows[max(self._after - 1, 0) : self._after + 1]
        return float(np.interp(self.displacement, self.curves.displacement[near], values[near]))

    def inserted(self, specimen: S) -> S:
        """The specimen with the new row, in which every column is interpolated."""
        row, count, columns = self.row, self.curves.displacement.size, specimen.readings.columns
        cells = {name: tidy(np.array([self.between(column.padded(count))])) for name, column in columns.items()}
        return set_cells(insert_rows(specimen, row), row, cells)


def typed_point(peak: Point | None, residual: Point | None) -> FailurePoint:
    """The cells that stand for a curve's points, whose stresses are on the initial area."""
    point = FailurePoint()
    if peak:
        shear, at, rise = map(short_or_none, (peak.shear, peak.displacement, peak.vertical))
        point = point.but(shear=shear, displacement=at, vertical=rise, no_peak=not peak.peaked)
    if residual:
        shear, at, normal = map(short_or_none, (residual.shear, residual.displacement, residual.normal))
        same = peak is None or math.isclose(or_nan(normal), or_nan(peak.nominal_normal), rel_tol=_SAME_NORMAL)
        point = point.but(residual_shear=shear, residual_displacement=at, residual_normal=None if same else normal)
    return point


def with_source(specimen: S, source: str, point: FailurePoint, leading: Point | None, area: float | None) -> S:
    """A specimen as its test turns to failure points alone, or back to readings. `point` is that of its curve.

    Empty points take the curve's own. Going back empties those again, so that they cannot outlive an edit of the curve.
    """
    typed: FailurePoint = specimen.get("point")
    if source == "readings":
        return specimen.but(point=FailurePoint()) if typed == point else specimen
    strength = typed.residual_shear if point.shear is None else typed.shear
    if leading is None or strength is not None:
        return specimen
    if len(specimen.readings.normal) and (logged := leading.nominal_normal) is not None:
        specimen = with_normal(specimen, logged, box.force(logged, or_nan(area)))
    return specimen.but(point=point)
