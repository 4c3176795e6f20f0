"""From a specimen's entered columns to travel, torque and stresses, and back. What cannot be worked out is NaN."""

import math

import numpy as np

from soshear_desktop.analysis import measures
from soshear_desktop.analysis.shear import Curves, normal_stresses
from soshear_desktop.core.arrays import Floats, or_nan, positive, repeated, rows_where
from soshear_desktop.kinds.ring_shear.analysis.results import Setup
from soshear_desktop.kinds.ring_shear.core.annulus import Annulus, couple
from soshear_desktop.kinds.ring_shear.model.lab_test import RingRecord, RingSpecimen, Turning
from soshear_desktop.model.instruments import LoadDevice

Entered = RingSpecimen | RingRecord
TURNING_ZERO = {"rotation": "turning.zero", "travel": "turning.offset"}
"""The cell that holds the zero of each way of entry."""


def turning_zero(turning: Turning) -> float:
    """What is subtracted from each entered rotation or travel."""
    return (turning.zero if turning.entry == "rotation" else turning.offset) or 0.0


def _mm_per_entered(turning: Turning, annulus: Annulus | None) -> float:
    sign = -1.0 if turning.reversed else 1.0
    return sign if turning.entry == "travel" else sign * travel_per_degree(annulus)


def travel_per_degree(annulus: Annulus | None) -> float:
    """In mm; NaN while the diameters are not known."""
    return annulus.travel_per_degree if annulus else math.nan


def torque_per_stress(annulus: Annulus | None) -> float:
    """In N·mm for one kPa; NaN while the diameters are not known."""
    return annulus.torque_per_stress if annulus else math.nan


def travel(turning: Turning, entered: Floats, annulus: Annulus | None) -> Floats:
    """In mm, at the mean radius."""
    return (entered - turning_zero(turning)) * _mm_per_entered(turning, annulus) + 0.0


def entered_turning(turning: Turning, mm: Floats, annulus: Annulus | None) -> Floats:
    """What must be typed to give a travel in mm."""
    return mm / _mm_per_entered(turning, annulus) + turning_zero(turning)


def devices(record: Entered) -> dict[str, LoadDevice]:
    """What reads each column that gives the torque, by the name that the column and the device have in common.

    Their net loads are in N for two arms, in N·mm for a torque, and in kPa for a stress.
    """
    entry = record.torque.entry
    if entry == "torque":
        return {"load": LoadDevice(load_zero=record.torque.zero, reversed=record.load.reversed)}
    if entry == "stress":
        return {"load": record.load.but(entry="stress")}
    way = "ring" if entry == "rings" else "load"
    return {"load": record.load.but(entry=way), "second_load": record.second_load.but(entry=way)}


def net_loads(record: Entered, count: int) -> dict[str, Floats]:
    """The first `count` rows of those columns, less their zeros and through their calibrations."""
    columns = {name: record.readings.get(name).padded(count) for name in devices(record)}
    return {name: measures.net_load(device, columns[name]) for name, device in devices(record).items()}


def stress_per_net(record: Entered, annulus: Annulus | None) -> float:
    """The kPa for one unit of the sum of the net loads."""
    if record.torque.entry == "stress":
        return 1.0
    torque = couple(1.0, 0.0, or_nan(positive(record.torque.distance))) if record.torque.has_arms else 1.0
    return torque / torque_per_stress(annulus)


def _torque(record: Entered, net: dict[str, Floats], annulus: Annulus | None) -> Floats:
    if record.torque.has_arms:
        return couple(net["load"], net["second_load"], or_nan(positive(record.torque.distance)))
    return net["load"] * torque_per_stress(annulus) if record.torque.entry == "stress" else net["load"]


def reduce_curves(record: Entered, setup: Setup) -> Curves:
    """Every column in mm, N·mm and kPa. The area does not change, so the nominal stresses are the true ones."""
    readings, annulus = record.readings, setup.annulus
    count = 0 if setup.points_only else readings.count
    moved = travel(record.turning, readings.displacement.padded(count), annulus)
    net = net_loads(record, count)
    torque = _torque(record, net, annulus)
    shear = net["load"] if record.torque.entry == "stress" else torque / torque_per_stress(annulus)
    normal = normal_stresses(record.normal, readings.normal, setup.area, count)
    return Curves(
        displacement=moved,
        position=moved,
        vertical=measures.displacement(record.vertical, readings.vertical.padded(count), None),
        load=torque,
        nominal_shear=shear,
        nominal_normal=normal,
        area=repeated(or_nan(setup.area), count),
        shear=shear,
        normal=normal,
        rows=rows_where(~np.isnan(moved + shear)),
    )
