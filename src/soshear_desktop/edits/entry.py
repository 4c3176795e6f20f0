"""Changing the way in which a column is entered. The displacements and loads themselves stay."""

from typing import TypeVar

import numpy as np

from soshear_desktop.analysis import measures
from soshear_desktop.core.arrays import Floats, tidy
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import KPA_PER_N_MM2, Quantity, Units
from soshear_desktop.edits.fields import set_value
from soshear_desktop.model.instruments import Gauge, LoadDevice
from soshear_desktop.model.lab_test import Specimen
from soshear_desktop.model.readings import Column

S = TypeVar("S", bound=Specimen)


def converted(old: Column, new: Floats, lack: str) -> Column:
    """`new` as a column, unless the conversion lost cells for want of `lack`."""
    if np.isnan(new).sum() > np.isnan(old.values).sum():
        raise SoShearError(f"Enter {lack} first, so that the readings can be converted.")
    return Column(tidy(new))


def set_gauge_entry(specimen: S, path: str, name: str, entry: str, size: float | None, units: Units) -> S:
    """Convert the column `name`, read by the gauge at `path`. `size` is what a percentage is of.

    A dial with no factor yet gets one of 1, so the numbers stay as they show until the real one is typed.
    """
    old: Gauge = specimen.get(path)
    column: Column = getattr(specimen.readings, name)
    new = old.but(entry=entry)
    if new is old or not len(column):
        return specimen.put(path, new)
    if entry == "reading" and new.factor is None:
        new = new.but(factor=units.store(1.0, Quantity.GAUGE_FACTOR))
    values = measures.entered_displacement(new, measures.displacement(old, column.values, size), size)
    lack = "the size" if size is None and "relative" in (entry, old.entry) else "the gauge factor"
    return specimen.put(path, new).put(f"readings.{name}", converted(column, values, lack))


def set_load_entry(specimen: S, entry: str, area: float | Floats | None, units: Units) -> S:
    """Convert the column of loads. `area` in mm² is one value, or one for each of its rows."""
    old: LoadDevice = specimen.load
    column, new = specimen.readings.load, old.but(entry=entry)
    if new is old or not len(column):
        return specimen.but(load=new)
    if entry == "ring" and new.ring.factor is None and new.ring.kind == "single":
        new = new.put("ring.factor", units.store(1.0, Quantity.RING_FACTOR))
    net = measures.net_load(old, column.values)
    if "stress" in (entry, old.entry):
        if area is None:
            raise SoShearError("Enter the size first, so that the readings can be converted.")
        per_stress = area / KPA_PER_N_MM2
        net = net / per_stress if entry == "stress" else net * per_stress
    values = converted(column, measures.entered_load(new, net), "the ring's calibration")
    return specimen.but(load=new).put("readings.load", values)


def zero_on_first(specimen: S, path: str, name: str) -> S:
    """Set the zero at `path` to the first reading of the column `name`."""
    values = getattr(specimen.readings, name).values
    known = values[~np.isnan(values)]
    if not known.size:
        raise SoShearError("There is no first reading to take the zero from.")
    return set_value(specimen, path, float(known[0]))
