"""What tests that shear a specimen on a plane share: its section, normal stress, and peak and residual points."""

import math
from collections.abc import Sequence
from dataclasses import field
from typing import Protocol

import numpy as np

from soshear_desktop.analysis.point_rows import named_rows
from soshear_desktop.analysis.results import ReducedSpecimen
from soshear_desktop.analysis.specimen_records import ShearRecord
from soshear_desktop.core import box
from soshear_desktop.core.arrays import Floats, Rows, or_nan, positive, repeated
from soshear_desktop.core.box import Section
from soshear_desktop.core.units import GRAVITY
from soshear_desktop.frozen import frozen
from soshear_desktop.model.readings import Column
from soshear_desktop.model.shear import Box, NormalLoad

NORMAL_FIELDS = {
    "stress": ("normal.stress",),
    "load": ("normal.load",),
    "hanger": ("normal.mass", "normal.lever", "normal.dead_load"),
}
"""The cells of each way to enter the normal load. The first two at most must be filled."""


def box_section(box: Box) -> Section | None:
    """The plan of a box; None unless its sizes are given and above zero."""
    length = positive(box.length)
    breadth = {"square": length, "rectangle": positive(box.breadth), "circle": None}[box.shape]
    return Section(length, breadth) if length and (breadth or box.shape == "circle") else None


@frozen
class Point:
    """A peak or residual point, after any correction."""

    normal: float | None
    shear: float
    displacement: float | None
    vertical: float | None
    nominal_normal: float | None
    row: int | None = None
    """The nearest reading."""
    averaged: Rows | None = field(default=None, compare=False)
    """For a residual from readings, the rows of which it is the mean."""
    peaked: bool = True
    """False for a point of failure that the curve does not fall from, or that lies at a displacement limit."""

    @property
    def secant_angle(self) -> float | None:
        """φsec = atan(τ / σ), in degrees."""
        normal = positive(self.normal)
        return math.degrees(math.atan(self.shear / normal)) if normal else None


def normal_force(normal: NormalLoad, area: float | None) -> float:
    """N; NaN if it cannot be worked out. A hanger gives mass × g × lever ratio + dead load."""
    if normal.entry == "stress":
        return box.force(or_nan(normal.stress), or_nan(area))
    if normal.entry == "load":
        return or_nan(normal.load)
    return or_nan(normal.mass) / 1000 * GRAVITY * or_nan(positive(normal.lever)) + (normal.dead_load or 0.0)


def normal_stress(normal: NormalLoad, area: float | None) -> float:
    """σ0 in kPa; NaN if it cannot be worked out."""
    return or_nan(normal.stress) if normal.entry == "stress" else box.stress(normal_force(normal, area), or_nan(area))


def normal_stresses(normal: NormalLoad, logged: Column, area: float | None, count: int) -> Floats:
    """σ0 in kPa for each of `count` rows: the logged one where there is one, and else the typed one."""
    typed = repeated(normal_stress(normal, area), count)
    if not len(logged):
        return typed
    values = logged.padded(count)
    values = values if normal.entry == "stress" else box.stress(values, or_nan(area))
    return np.where(np.isnan(values), typed, values)


@frozen(eq=False)
class Curves:
    """One value for each row of the table, NaN where there is none."""

    displacement: Floats
    position: Floats
    """Of the box. It differs from the displacement where a logger sums its travel."""
    vertical: Floats
    load: Floats
    """What shears the specimen: a force in N, or a torque in N·mm."""
    nominal_shear: Floats
    nominal_normal: Floats
    """Nominal stresses are on the initial area."""
    area: Floats
    shear: Floats
    normal: Floats
    rows: Rows
    """The rows that give a point of the τ–Δh curve."""


class ShearedSpecimen(ReducedSpecimen, Protocol):
    """The result of a specimen whose points lie in the τ–σ plane."""

    @property
    def curves(self) -> Curves:
        """Its readings, reduced."""

    @property
    def leading(self) -> Point | None:
        """The point that stands for the specimen: its peak, or its residual in a test that has no peaks."""

    def point(self, name: str) -> Point | None:
        """By "peak" or "residual"."""


def shear_arrays(curves: Curves) -> dict[str, Floats]:
    """The curves that direct and ring shear share, as the Python API names them."""
    return {
        "displacement_mm": curves.displacement,
        "vertical_displacement_mm": curves.vertical,
        "normal_stress_kpa": curves.normal,
        "shear_stress_kpa": curves.shear,
    }


def peak_called(specimens: Sequence[ShearedSpecimen]) -> str:
    """For `Result.called`: "peak" if every specimen in the fit has one, and else "failure"."""
    points = (reduced.point("peak") for reduced in specimens if not reduced.specimen.excluded)
    return "peak" if all(point.peaked for point in points if point) else "failure"


def rows_of_points(reduced: ShearedSpecimen, peak_name: str, residual_name: str) -> dict[int, str]:
    """The rows at or nearest to failure and the residual point. Where they are one row, it is failure's."""
    peak, residual = reduced.point("peak"), reduced.point("residual")
    rows = named_rows(residual_name, residual.row, residual.averaged) if residual else {}
    return rows | named_rows(peak_name, peak.row if peak else None)


def points_record(reduced: ShearedSpecimen, dilation_angle: float | None = None) -> ShearRecord:
    """A specimen's peak and any residual under the keys of the command line's JSON."""
    peak, residual = reduced.point("peak"), reduced.point("residual")
    record = ShearRecord(
        normal_stress_kpa=peak.normal if peak else None,
        shear_stress_kpa=peak.shear if peak else None,
        displacement_mm=peak.displacement if peak else None,
        vertical_displacement_mm=peak.vertical if peak else None,
        secant_angle_deg=peak.secant_angle if peak else None,
        dilation_angle_deg=dilation_angle,
    )
    if residual:
        record["residual_normal_stress_kpa"] = residual.normal
        record["residual_shear_stress_kpa"] = residual.shear
        record["residual_displacement_mm"] = residual.displacement
    return record
