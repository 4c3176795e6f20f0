"""From a specimen's entered columns to displacements and stresses, row by row."""

import numpy as np

from soshear_desktop.analysis import measures
from soshear_desktop.analysis.shear import Curves, normal_stresses
from soshear_desktop.core import box
from soshear_desktop.core.arrays import Floats, blank, chosen, or_nan, positive, repeated, rows_where
from soshear_desktop.kinds.direct_shear.analysis.results import Setup
from soshear_desktop.kinds.direct_shear.core import travel
from soshear_desktop.kinds.direct_shear.model.lab_test import ShearRecord, ShearSpecimen, Traverses


def _position(displacement: Floats, load: Floats, traverses: Traverses) -> Floats:
    length = positive(traverses.length)
    if traverses.counting == "position":
        return displacement
    if traverses.counting != "auto" and length:
        return travel.fold(displacement, length, traverses.counting == "both-ways")
    if not (load < 0).any():
        return displacement
    known = ~np.isnan(displacement + load)
    unsummed = travel.unsum(chosen(displacement, known), chosen(load, known))
    if unsummed is None:
        return displacement
    position = blank(displacement.size)
    position[known] = unsummed
    return position


def corrected(
    setup: Setup, height: float | None, position: Floats, shear: Floats, normal: Floats
) -> tuple[Floats, Floats]:
    """τ* and σ* under the test's area correction; NaN where it lacks what it needs."""
    if setup.correction == "none":
        return shear, normal
    if setup.section is None:
        return blank(shear.size), blank(shear.size)
    return box.correct(setup.correction, setup.section, position, shear, normal, or_nan(height))


def reduce_curves(record: ShearSpecimen | ShearRecord, setup: Setup, height: float | None) -> Curves:
    """Every column in mm, N and kPa. `height` is that at the start of shear."""
    readings = record.readings
    count = 0 if setup.points_only else readings.count
    displacement = measures.displacement(record.horizontal, readings.displacement.padded(count), setup.size)
    vertical = measures.displacement(record.vertical, readings.vertical.padded(count), height)
    load, nominal_shear = measures.load_and_stress(record.load, readings.load.padded(count), setup.area)
    nominal_normal = normal_stresses(record.normal, readings.normal, setup.area, count)
    position = _position(displacement, nominal_shear, record.traverses)
    shear, normal = corrected(setup, height, position, nominal_shear, nominal_normal)
    usable = ~np.isnan(displacement + shear)
    area = repeated(np.nan, count)
    if setup.section:
        usable &= np.abs(position) < setup.section.length
        area = area if setup.correction == "none" else setup.section.overlap(position)
    return Curves(
        displacement=displacement,
        position=position,
        vertical=vertical,
        load=load,
        nominal_shear=nominal_shear,
        nominal_normal=nominal_normal,
        area=area,
        shear=shear,
        normal=normal,
        rows=rows_where(usable),
    )
