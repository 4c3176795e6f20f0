"""Invented projects that fill a report to its limits."""

import datetime

import numpy as np

from soshear_desktop.model.direct_shear import (
    Box,
    DirectShearTest,
    FinalState,
    InitialState,
    LaterState,
    NormalLoad,
    ResidualRule,
    ShearSpecimen,
)
from soshear_desktop.model.project import Boring, Project, Sample
from soshear_desktop.model.readings import Readings
from soshear_desktop.model.tree import placed_tests


def full_specimen(index, rows=25):
    normal = 50.0 * (index + 1)
    travel = np.linspace(0, 8, rows)
    x = travel / (1.6 + 0.25 * index)
    strength = (12 + 0.68 * normal) * (1 + 0.015 * (-1) ** index)
    shear = strength * (0.74 * (1 - np.exp(-2.6 * x)) + 0.31 * x**2 * np.exp(1 - x**2))
    rise = (0.5 - 0.035 * index) * (1 - np.exp(-0.25 * x**2)) - (0.1 + 0.02 * index) * (1 - np.exp(-3 * x))
    return ShearSpecimen(
        normal=NormalLoad(stress=normal),
        readings=Readings(displacement=travel.round(3), load=(3.6 * shear).round(1), vertical=rise.round(3)),
        initial=InitialState(height=20, water_content=0.15 + 0.002 * index, dry_density=1.6 + 0.004 * index),
        inundated=LaterState(height=20.1),
        preshear=LaterState(height=19.6 - 0.05 * index),
        final=FinalState(height=19.9 - 0.08 * index),
        specific_gravity=2.7,
        gravity_assumed=True,
        rate=0.05,
        date=datetime.date(2026, 3, 2 + index),
    )


def full_test(count=3, rows=25, **fields):
    """Every stage, a residual, an assumed Gs."""
    usual = {"residual": ResidualRule(pick="last"), "remolded": True, "standard": "ASTM D3080", "figure": "B-7"}
    specimens = tuple(full_specimen(index, rows) for index in range(count))
    return DirectShearTest(**{"box": Box(length=60), "specimens": specimens, **usual, **fields})


def full_project(*tests, boring="BH-1", **fields):
    samples = tuple(
        Sample(
            depth=2.0 + 1.5 * index,
            code=f"U{index + 1}",
            uscs="SC",
            category="undisturbed",
            type="thin-wall",
            description="Dense brown clayey sand with a little fine gravel",
            liquid_limit=0.34,
            plasticity_index=0.14,
            tests=(test,),
        )
        for index, test in enumerate(tests)
    )
    usual = {"name": "Riverside embankment", "client": "Harbour authority", "location": "North quay", "code": "P-2614"}
    return Project(**{**usual, **fields}, borings=(Boring(name=boring, samples=samples),))


def placed(*tests, **fields):
    return placed_tests(full_project(*tests, **fields))
