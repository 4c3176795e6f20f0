"""Which unit was probably meant, where a number is absurd in the unit that its cell took it in."""

import math
from collections.abc import Iterator, Mapping
from functools import lru_cache

from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Unit, find_unit, typed_decimals
from soshear_desktop.frozen import frozen

FRACTION = Unit("", 1, 3)
"""A percentage written as 0.25."""

_SIZES = {"mm": "cm m in", "cm": "mm in", "in": "mm cm"}
_STRESSES = {
    "kPa": "MPa kgf/cm² Pa psi",
    "MPa": "kPa",
    "kgf/cm²": "kPa MPa",
    "ksf": "psf kPa",
    "psf": "ksf",
    "psi": "psf ksf kPa",
}
_FORCES = {"N": "kN", "kN": "N", "kgf": "kN N", "lbf": "kip"}
_NEIGHBOURS: Mapping[Q, Mapping[str, str]] = {
    Q.SIZE: _SIZES,
    Q.WIDTH: _SIZES,
    Q.AREA: {"mm²": "cm² m² in²", "cm²": "mm² m²", "in²": "mm²"},
    Q.STRESS: _STRESSES,
    Q.PORE_PRESSURE: _STRESSES,
    Q.MODULUS: _STRESSES,
    Q.FORCE: _FORCES,
    Q.RING_FACTOR: _FORCES,
    Q.GAUGE_FACTOR: {"mm": "µm in", "µm": "mm", "in": "mm µm"},
    Q.MASS: {"g": "kg", "kg": "g", "lb": "g"},
    Q.WEIGHTS: {"kg": "g", "g": "kg", "lb": "g"},
    Q.DENSITY: {
        "kN/m³": "g/cm³ kg/m³ pcf",
        "g/cm³": "kN/m³ kg/m³ pcf",
        "kg/m³": "g/cm³ kN/m³",
        "pcf": "g/cm³ kN/m³ kg/m³",
    },
    Q.RATE: {"mm/min": "mm/s mm/h µm/min", "in/min": "mm/min"},
}
"""For each unit that a cell may take, those in which a paper sheet may have given the number."""
_ENGLISH = frozenset({"in", "in²", "in/div", "psi", "psf", "ksf", "lbf", "kip", "pcf"})


@frozen
class Slip:
    """A number that was taken in one unit and meant in another."""

    number: float
    taken: Unit
    meant: Unit

    @property
    def value(self) -> float:
        """What was meant, in the internal unit."""
        return self.number * self.meant.factor


def _slips(value: float, quantity: Q) -> Iterator[Slip]:
    pairs = [
        (find_unit(taken, quantity), find_unit(meant, quantity))
        for taken, others in _NEIGHBOURS.get(quantity, {}).items()
        for meant in others.split()
    ]
    if quantity is Q.PERCENT:
        pairs = [(find_unit("%", quantity), FRACTION)]
    for taken, meant in pairs:
        number = value / taken.factor
        if (decimals := typed_decimals(number)) is not None:
            yield Slip(round(number, decimals), taken, meant)


@lru_cache(maxsize=256)  # the specimens of a job have the same few loads
def likeliest_slip(value: float, quantity: Q, low: float, high: float) -> Slip | None:
    """The change of unit that brings `value` between `low` and `high`, all in the internal unit and above zero.

    The unit that was taken is the one in which the value has the fewest digits: 1524 mm was typed as 60 in.
    Of the units that may be meant, one of the same family comes first, and then the one nearest the range's middle.
    """

    def unlikeliness(slip: Slip) -> tuple[int, bool, float]:
        digits = len(f"{slip.number:.9e}".partition("e")[0].rstrip("0"))
        foreign = (slip.taken.symbol in _ENGLISH) != (slip.meant.symbol in _ENGLISH)
        return digits, foreign, abs(math.log(slip.value**2 / (low * high)))

    fitting = [slip for slip in _slips(value, quantity) if low * 0.999 <= slip.value <= high * 1.001]
    return min(fitting, key=unlikeliness, default=None)
