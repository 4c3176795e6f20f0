"""A seeded test of four specimens for every kind, with any count of readings, as a logger would record it."""

import math
from collections.abc import Callable
from functools import partial

import invented
import numpy as np

from soshear_desktop.kinds.compression.model.lab_test import (
    Change,
    CompressionSpecimen,
    CompressionTest,
    Cylinder,
    Membrane,
)
from soshear_desktop.kinds.ring_shear.core.annulus import Annulus
from soshear_desktop.kinds.ring_shear.model.lab_test import RingReadings, RingShearTest, RingSpecimen, RingState, Torque
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.model.project import Boring, Project, Sample
from soshear_desktop.model.readings import Readings
from soshear_desktop.model.shear import NormalLoad, RingBox

_STRESSES = (50, 100, 200, 300)
_DIAMETER, _HEIGHT, _BACK = 50, 100, 300
_AREA = math.pi * _DIAMETER**2 / 4


def _peaking(along: np.ndarray) -> np.ndarray:
    """From 0 to 1 at about a quarter of the way, and down to 0.8."""
    return np.tanh(along * 11) * (0.8 + 0.2 * np.exp(-((4 * along - 1) ** 2)))


def _logged(values: np.ndarray, noise: float, decimals: int, chance: np.random.Generator) -> np.ndarray:
    return (values + chance.normal(0, noise, values.size) * (np.arange(values.size) > 0)).round(decimals)


def ring_test(count: int) -> RingShearTest:
    along, specimens = np.linspace(0, 1, count), []
    for normal in _STRESSES:
        chance = np.random.default_rng(normal)
        torque = (8 + 0.45 * normal) * _peaking(along) * Annulus(35, 50).torque_per_stress
        readings = RingReadings(
            displacement=(40 * along).round(5),
            load=_logged(torque, 25, 0, chance),
            vertical=_logged(-0.2 * np.tanh(3 * along), 0.001, 3, chance),
        )
        state = RingState(height=5, dry_density=1.45, water_content=0.3)
        specimens.append(
            RingSpecimen(
                readings=readings,
                torque=Torque(entry="torque"),
                normal=NormalLoad(stress=normal),
                initial=state,
                specific_gravity=2.7,
            )
        )
    return RingShearTest(box=RingBox(inner=70, outer=100), strengths="both", specimens=tuple(specimens))


def _compression_specimen(kind: str, count: int, stress: int) -> CompressionSpecimen:
    along, chance = np.linspace(0, 1, count), np.random.default_rng(stress)
    top = {"cu": 25 + 0.9 * stress, "cd": 20 + 2.4 * stress}.get(kind, 100 + 0.02 * stress)
    columns = {
        "displacement": (0.16 * _HEIGHT * along).round(5),
        "load": _logged(top * _peaking(along) * _AREA / (1 - 0.16 * along) / 1000, 0.3, 2, chance),
    }
    if kind == "cu":
        columns["pore_pressure"] = _logged(_BACK + 0.5 * stress * np.tanh(8 * along), 0.1, 2, chance)
    if kind == "cd":
        columns["volume"] = _logged(900 * np.tanh(14 * along) - 4500 * np.tanh(2 * along) ** 2, 5, 0, chance)
    specimen = CompressionSpecimen(
        initial=Cylinder(diameter=_DIAMETER, height=_HEIGHT, water_content=0.27, moist_mass=386),
        specific_gravity=2.7,
        readings=Readings(**columns),
    )
    if kind in ("cu", "cd"):
        settled = Change(shortening=0.003 * stress, outflow=18 * stress)
        return specimen.but(cell=_BACK + stress, back=_BACK, consolidation=settled)
    return specimen.but(cell=stress) if kind == "uu" else specimen


def compression_test(kind: str, count: int) -> CompressionTest:
    specimens = tuple(_compression_specimen(kind, count, stress) for stress in _STRESSES)
    test = CompressionTest(kind=kind, pore_pressure=kind == "cu", specimens=specimens)
    return test if kind == "unconfined" else test.but(membrane=Membrane(use="always", thickness=0.3))


TESTS: dict[str, Callable[[int], LabTest]] = {
    "direct-shear": invented.shear_test,
    "ring-shear": ring_test,
    **{kind: partial(compression_test, kind) for kind in ("unconfined", "uu", "cu", "cd")},
}
TITLES = {
    "direct-shear": "Direct shear",
    "ring-shear": "Ring shear",
    "unconfined": "Unconfined",
    "uu": "UU",
    "cu": "CU with pore pressure",
    "cd": "CD",
}


def project(kind: str, count: int) -> Project:
    """Of one test."""
    sample = Sample(depth=1, uscs="CL", tests=(TESTS[kind](count),))
    return Project(name="Benchmark", borings=(Boring(name="BH-1", samples=(sample,)),))
