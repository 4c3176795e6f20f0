"""What is known of a specimen apart from its readings, whoever states it."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import field
from typing import TypeVar

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, NP_, _
from soshear_desktop.core.numbers import parse_amount, split_number
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units, match_unit
from soshear_desktop.frozen import frozen
from soshear_desktop.model.instruments import Ring
from soshear_desktop.model.lab_test import Provenance, Specimen, least_trusted
from soshear_desktop.model.shear import AnyBox, Box, NormalLoad, box_sizes

S = TypeVar("S", bound=Specimen)
FactValue = float | NormalLoad | AnyBox | Ring


@frozen
class Facts:
    """In the internal units; None for what is not stated."""

    normal: NormalLoad | None = None
    box: AnyBox | None = None
    area: float | None = None
    """Of the specimen's section, where its shape is not stated."""
    height: float | None = None
    diameter: float | None = None
    inner_diameter: float | None = None
    outer_diameter: float | None = None
    cell: float | None = None
    back: float | None = None
    effective_cell: float | None = None
    """The cell pressure less the back pressure, before shear."""
    consolidated_height: float | None = None
    consolidated_area: float | None = None
    ring: Ring | None = None
    first_ring: Ring | None = None
    """Where the file states the factors of rings A and B."""
    second_ring: Ring | None = None
    ring_distance: float | None = None
    """Where two rings bear on a torque arm."""
    ring_stress: float | None = None
    """The stress for one division of the ring."""
    load_zero: float | None = None
    gauge: float | None = None
    vertical_gauge: float | None = None
    rate: float | None = None
    strain_rate: float | None = None
    shortening: float | None = None
    outflow: float | None = None
    """Both during consolidation."""
    peak: float | None = None
    """The stress at failure, as the file itself gives it."""
    boring: str | None = None
    sample: str | None = None
    depth: float | None = None
    zeroed: bool | None = None
    """Whether the first reading is the zero. Unless stated, it is in a compression test alone."""
    provenance: Provenance = "measured"
    demonstration: bool = False
    cells: Mapping[str, object] = field(default_factory=dict)
    """Any other values, by their paths in the specimen."""

    @property
    def solid_box(self) -> Box | None:
        """The box, unless it is a ring."""
        return self.box if isinstance(self.box, Box) else None

    def over(self, other: Facts) -> Facts:
        """These facts, with `other` filling the gaps. A mark on either stays."""
        if vars(other) == vars(_NOTHING):
            return self
        if vars(self) == vars(_NOTHING):
            return other
        gaps = {name: value for name, value in vars(other).items() if value is not None and getattr(self, name) is None}
        return self._but(
            **gaps,
            provenance=least_trusted(self.provenance, other.provenance),
            demonstration=self.demonstration or other.demonstration,
            cells={**other.cells, **self.cells},
        )

    def _but(self, **values: object) -> Facts:
        """`replace` in a tenth of the time, which counts where a table has thousands of failure points."""
        made = object.__new__(Facts)
        vars(made).update(vars(self), **values)
        return made

    def get(self, name: str) -> FactValue | None:
        """One of those that a user can give."""
        value: FactValue | None = getattr(self, name)
        return value

    def given(self, values: Mapping[str, FactValue | None]) -> Facts:
        """A copy with some facts replaced, by name."""
        if unknown := values.keys() - vars(self).keys():
            raise TypeError(f"there is no fact {min(unknown)!r}")
        return self._but(**values)

    def without_load(self) -> Facts:
        """What holds for the next specimen too: all but the load on this one, and its strength."""
        return self._but(normal=None, cell=None, effective_cell=None, peak=None)


_NOTHING = Facts()


@frozen
class Fact:
    """A fact that a user can give."""

    heading: str
    name: str
    """As it stands in a sentence."""
    quantity: Q
    shared: bool
    """The specimens of one test usually have the same."""


FACTS = {
    "box": Fact(N_("Box"), N_("the size of the box"), Q.WIDTH, True),
    "normal": Fact(N_("Normal stress"), N_("the normal stress or load"), Q.STRESS, False),
    "cell": Fact(N_("Cell"), N_("the cell pressure"), Q.STRESS, False),
    "back": Fact(NP_("back pressure", "Back"), N_("the back pressure"), Q.PORE_PRESSURE, True),
    "diameter": Fact(N_("Diameter"), N_("the diameter of the specimen"), Q.LENGTH, True),
    "height": Fact(N_("Height"), N_("the height of the specimen"), Q.LENGTH, True),
    "ring": Fact(N_("Ring factor"), N_("the load for one division of the ring"), Q.RING_FACTOR, True),
    "second_ring": Fact(N_("Second ring"), N_("the load for one division of the second ring"), Q.RING_FACTOR, True),
    "ring_distance": Fact(N_("Ring distance"), N_("the distance between the two rings"), Q.LENGTH, True),
    "gauge": Fact(N_("Dial factor"), N_("the travel for one division of the displacement dial"), Q.GAUGE_FACTOR, True),
    "vertical_gauge": Fact(
        N_("Vertical dial"), N_("the travel for one division of the vertical dial"), Q.GAUGE_FACTOR, True
    ),
    "rate": Fact(N_("Rate"), N_("the rate of displacement"), Q.RATE, True),
    "shortening": Fact(N_("Shortening"), N_("the shortening before shear"), Q.LENGTH, False),
    "outflow": Fact(N_("Outflow"), N_("the outflow before shear"), Q.VOLUME, False),
}


def with_facts(specimen: S, facts: Facts, paths: Mapping[str, str]) -> S:
    """`paths` says where each fact goes in this kind of specimen."""
    for path, cell in facts.cells.items():
        specimen = specimen.put(path, cell)
    for name, path in paths.items():
        if (value := facts.get(name)) is not None:
            specimen = specimen.put(path, value)
    return specimen.but(provenance=least_trusted(specimen.provenance, facts.provenance))


def same_box(one: AnyBox, other: AnyBox) -> bool:
    """To within the rounding of a size that was worked out from an area."""
    sides = zip(box_sizes(one), box_sizes(other), strict=False)
    return one.shape == other.shape and all(math.isclose(a or 0, b or 0, rel_tol=1e-3) for a, b in sides)


def normal_of(value: float, quantity: Q) -> NormalLoad:
    """A normal stress in kPa, or a normal load in N."""
    return NormalLoad(stress=value) if quantity is Q.STRESS else NormalLoad(entry="load", load=value)


def parse_normal(text: str, units: Units) -> NormalLoad:
    """A stress, or a load where its unit says so."""
    symbol = split_number(text)[1]
    quantity = Q.FORCE if symbol and match_unit(symbol, Q.FORCE) else Q.STRESS
    return normal_of(parse_amount(text, quantity, units), quantity)


def parse_ring(text: str, units: Units) -> Ring:
    """`K`, the load for one division, or `K+B` with an intercept."""
    slope, *intercept = re.split(r"(?<=[^eE\s])\s*(?=[+−-])", text.strip(), maxsplit=1)
    factor = parse_amount(slope, Q.RING_FACTOR, units)
    if not intercept:
        return Ring(factor=factor)
    if bool(split_number(slope)[1]) != bool(split_number(rest := intercept[0].replace(" ", ""))[1]):
        raise SoShearError(
            _("Only one number of “{text}” has a unit. Give each its unit, or neither.").format(text=text)
        )
    return Ring(kind="linear", factor=factor, intercept=parse_amount(rest, Q.FORCE, units))
