"""Quantities, their units and the four unit systems.

Inside the program every quantity has one unit: mm, mm², mm³, N, N·mm, kPa, g, g/cm³, min, m for depths,
m²/year and m²/MN for consolidation, degrees for angles and a fraction for anything shown in percent.
Other units exist only at the edges.
"""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import field, replace
from enum import StrEnum
from functools import cache, lru_cache
from typing import Literal, TypeVar

from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _, language
from soshear_desktop.frozen import frozen

Value = TypeVar("Value", float, Floats)
SystemName = Literal["metric", "si", "ksf", "psi"]

GRAVITY = 9.80665
KPA_PER_N_MM2 = 1000.0
MM3_PER_CM3 = 1000.0
_INCH = 25.4
_FOOT = 12 * _INCH
_POUND = 453.59237
_LBF = _POUND / 1000 * GRAVITY
_PSF = _LBF / _FOOT**2 * KPA_PER_N_MM2


class Quantity(StrEnum):
    """What a number measures. The value is its name inside a sentence."""

    NUMBER = N_("number")
    COUNT = N_("count")
    RATIO = N_("ratio")
    PERCENT = N_("percent")
    READING = N_("dial reading")
    LENGTH = N_("length")
    """A displacement, or whatever else a dial reads."""
    SIZE = N_("size")
    """Of a specimen or an apparatus. Its unit is that of a length, unless the user chooses otherwise."""
    WIDTH = N_("width")
    DEPTH = N_("depth")
    AREA = N_("area")
    VOLUME = N_("volume")
    FORCE = N_("load")
    STRESS = N_("stress")
    PORE_PRESSURE = N_("pore pressure")
    MODULUS = N_("modulus")
    STIFFNESS = N_("stiffness")
    """A soil's modulus, which SI gives in MPa."""
    SMALL_STRAIN = N_("small strain")
    DENSITY = N_("density")
    MASS = N_("mass")
    WEIGHTS = N_("hanger mass")
    ANGLE = N_("angle")
    COORDINATE = N_("coordinate")
    TIME = N_("time")
    RATE = N_("rate")
    STRAIN_RATE = N_("strain rate")
    GAUGE_FACTOR = N_("gauge factor")
    RING_FACTOR = N_("ring factor")
    LINE_LOAD = N_("load per length")
    TORQUE = N_("torque")
    ROTATION = N_("rotation")
    DIFFUSIVITY = N_("coefficient of consolidation")
    COMPRESSIBILITY = N_("compressibility")


@frozen
class Unit:
    """One way to measure a quantity, and its usual precision."""

    symbol: str
    factor: float
    """Internal units in one of this unit."""
    decimals: int
    aliases: tuple[str, ...] = ()


def _unit(symbol: str, factor: float, decimals: int, aliases: str = "") -> Unit:
    return Unit(symbol, factor, decimals, tuple(aliases.split()))


def _per(units: tuple[Unit, ...], divisor: str, decimals: int) -> tuple[Unit, ...]:
    """Units such as mm/div, which may also be written without the divisor."""
    return tuple(
        Unit(
            f"{u.symbol}/{divisor}",
            u.factor,
            decimals,
            (u.symbol, *u.aliases, *(f"{alias}/{divisor}" for alias in u.aliases)),
        )
        for u in units
    )


def _moment(forces: str, length: str, factor: float, decimals: int) -> Unit:
    """A unit such as N·m, in the first of these spellings of its force. It is also written Nm, N-m and N*m."""
    spellings = [f"{force}{joint}{length}" for force in forces.split() for joint in ("·", "", "-", "*", "⋅", "∙")]
    if length in ("in", "ft"):
        spellings += [f"{length}{joint}{force}" for force in forces.split() for joint in ("·", "-", "")]
    return Unit(spellings[0], factor, decimals, tuple(spellings[1:]))


_LENGTHS = (
    _unit("mm", 1, 2, "millimetre millimeter millimetres millimeters"),
    _unit("cm", 10, 2),
    _unit("m", 1000, 2),
    _unit("µm", 0.001, 0, "um μm micron microns"),
    _unit("in", _INCH, 3, 'inch inches " pulg'),
    _unit("ft", _FOOT, 1, "foot feet '"),
)
_FINE_LENGTHS = tuple(replace(u, decimals=4) if u.symbol == "in" else u for u in _LENGTHS)
"""A thousandth of an inch is coarser than the hundredth of a millimetre that a dial reads."""
_FORCES = (
    _unit("N", 1, 1, "newton newtons"),
    _unit("kN", 1000, 3),
    _unit("daN", 10, 2),
    _unit("kgf", GRAVITY, 2, "kg kp kg-f"),
    _unit("tf", 1000 * GRAVITY, 4, "tonne-force"),
    _unit("lbf", _LBF, 1, "lb lbs"),
    _unit("kip", 1000 * _LBF, 3, "kips"),
)
_STRESSES = (
    _unit("kPa", 1, 1, "kN/m2"),
    _unit("MPa", 1000, 4, "N/mm2 MN/m2"),
    _unit("Pa", 0.001, 0, "N/m2"),
    _unit("bar", 100, 3, "bars daN/cm2"),
    _unit("kgf/cm²", GRAVITY * 10, 3, "kg/cm2 kp/cm2 ksc"),
    _unit("tf/m²", GRAVITY, 2, "t/m2"),
    _unit("kN/cm²", 10_000, 5),
    _unit("ksf", 1000 * _PSF, 3, "kip/ft2 kips/ft2"),
    _unit("psf", _PSF, 0, "lb/ft2 lbf/ft2 lbs/ft2"),
    _unit("tsf", 2000 * _PSF, 3),
    _unit("psi", 144 * _PSF, 2, "lb/in2 lbf/in2 lbs/in2"),
)
_MASSES = (_unit("g", 1, 2, "gr"), _unit("kg", 1000, 2), _unit("lb", _POUND, 3, "lbs"))

UNITS: Mapping[Quantity, tuple[Unit, ...]] = {
    Quantity.NUMBER: (_unit("", 1, 2),),
    Quantity.COUNT: (_unit("", 1, 0),),
    Quantity.RATIO: (_unit("", 1, 3),),
    Quantity.PERCENT: (_unit("%", 0.01, 1, "percent pct"),),
    Quantity.READING: (_unit("div", 1, 1, "divs division divisions"),),
    Quantity.LENGTH: _FINE_LENGTHS,
    Quantity.SIZE: _FINE_LENGTHS,
    Quantity.WIDTH: _LENGTHS,
    Quantity.DEPTH: tuple(replace(u, factor=u.factor / 1000) for u in _LENGTHS),
    Quantity.AREA: (
        _unit("cm²", 100, 2),
        _unit("mm²", 1, 0),
        _unit("m²", 1e6, 4),
        _unit("in²", _INCH**2, 3),
        _unit("ft²", _FOOT**2, 4),
    ),
    Quantity.VOLUME: (_unit("cm³", 1000, 2, "cc ml"), _unit("mm³", 1, 0), _unit("in³", _INCH**3, 3)),
    Quantity.FORCE: _FORCES,
    Quantity.STRESS: _STRESSES,
    Quantity.PORE_PRESSURE: _STRESSES,
    Quantity.MODULUS: tuple(replace(u, decimals=max(u.decimals - 2, 0)) for u in _STRESSES),
    Quantity.STIFFNESS: tuple(replace(u, decimals=max(u.decimals - 2, 0)) for u in _STRESSES),
    Quantity.SMALL_STRAIN: (_unit("%", 0.01, 3),),
    Quantity.DENSITY: (
        _unit("g/cm³", 1, 3, "g/cc"),
        _unit("Mg/m³", 1, 3, "t/m3"),
        _unit("kg/m³", 0.001, 0),
        _unit("kN/m³", 1 / GRAVITY, 2),
        _unit("pcf", _POUND / _FOOT**3 * MM3_PER_CM3, 1, "lb/ft3"),
    ),
    Quantity.MASS: _MASSES,
    Quantity.WEIGHTS: _MASSES,
    Quantity.ANGLE: (_unit("°", 1, 1, "deg degree degrees º"),),
    Quantity.COORDINATE: (_unit("°", 1, 6, "deg º"),),
    Quantity.TIME: (
        _unit("min", 1, 2, "mins minute minutes"),
        _unit("s", 1 / 60, 0, "sec secs seg second seconds"),
        _unit("h", 60, 2, "hr hrs hour hours"),
    ),
    Quantity.RATE: (
        _unit("mm/min", 1, 3, "mm/minute"),
        _unit("in/min", _INCH, 5),
        _unit("mm/h", 1 / 60, 2, "mm/hr mm/hour"),
        _unit("mm/s", 60, 5, "mm/sec"),
        _unit("µm/min", 0.001, 0, "um/min"),
        _unit("µm/s", 0.06, 2, "um/s"),
        _unit("cm/min", 10, 4),
        _unit("cm/s", 600, 6),
        _unit("m/s", 60_000, 8, "m/sec"),
    ),
    Quantity.STRAIN_RATE: (_unit("%/min", 0.01, 4),),
    Quantity.GAUGE_FACTOR: _per(_LENGTHS, "div", 4),
    Quantity.RING_FACTOR: _per(_FORCES, "div", 4),
    Quantity.LINE_LOAD: (
        _unit("kN/m", 1, 3, "N/mm"),
        _unit("kgf/cm", GRAVITY / 10, 3, "kg/cm"),
        _unit("kN/cm", 100, 5),
        _unit("lbf/in", _LBF / _INCH, 2, "lb/in"),
    ),
    Quantity.TORQUE: (
        _moment("N", "m", 1000, 3),
        _moment("N", "cm", 10, 1),
        _moment("N", "mm", 1, 0),
        _moment("kN", "m", 1e6, 6),
        _moment("kN", "mm", 1000, 3),
        _moment("kgf kg kp", "cm", GRAVITY * 10, 2),
        _moment("kgf kg kp", "m", GRAVITY * 1000, 4),
        _moment("lbf lb lbs", "in", _LBF * _INCH, 2),
        _moment("lbf lb lbs", "ft", _LBF * _FOOT, 3),
    ),
    Quantity.DIFFUSIVITY: (
        _unit("m²/year", 1, 3, "m2/yr m2/año m2/ano m2/an m2/a"),
        _unit("ft²/year", (_FOOT / 1000) ** 2, 2, "ft2/yr ft2/año ft2/ano ft2/an ft2/a"),
    ),
    Quantity.COMPRESSIBILITY: (_unit("m²/MN", 1, 3), _unit("ft²/kip", 1 / _PSF, 4)),
    Quantity.ROTATION: (
        _unit("°", 1, 2, "deg degree degrees º"),
        _unit("rad", 180 / math.pi, 4, "radian radians"),
        _unit("turns", 360, 4, "turn rev revs revolution revolutions vueltas voltas tours Umdr."),
    ),
}


@lru_cache(maxsize=1024)
def _spelling(symbol: str) -> str:
    return re.sub(r"[\s^.]", "", symbol).replace("²", "2").replace("³", "3").casefold()


@cache
def _spellings(quantity: Quantity) -> dict[str, Unit]:
    return {_spelling(name): u for u in UNITS[quantity] for name in (u.symbol, *u.aliases)}


def match_unit(symbol: str, quantity: Quantity) -> Unit | None:
    """The unit of `quantity` that `symbol` spells, in any letter case, or None."""
    return _spellings(quantity).get(_spelling(symbol))


def find_unit(symbol: str, quantity: Quantity) -> Unit:
    """As `match_unit`, but an unknown unit is an error that lists the known ones."""
    unit = match_unit(symbol, quantity)
    if unit is None:
        known = ", ".join(u.symbol for u in UNITS[quantity] if u.symbol)
        if known:
            sentence = _("“{symbol}” is not a unit of {quantity}. Use {known}.")
        else:
            sentence = _("“{symbol}” is not a unit of {quantity}. This value has no unit.")
        raise SoShearError(sentence.format(symbol=symbol, quantity=_(quantity.value), known=known))
    return unit


_WORDS = frozenset((N_("m²/year"), N_("ft²/year"), N_("turns")))
_FIXED = [f"z.{decimals}f" for decimals in range(340)]


def fixed(value: float | None, decimals: int, absent: str = "") -> str:
    """A number with a set count of decimals, and no sign on a zero. A tie goes away from zero, as in a spreadsheet."""
    if value is None or not math.isfinite(value):
        return absent
    text = format(value * (1 + 1e-13), _FIXED[decimals])
    return text.replace(".", ",") if language().conventions.decimal == "," else text


def _figures(value: float) -> int:
    return len(f"{abs(value):.12e}".partition("e")[0].replace(".", "").rstrip("0"))


def typed_decimals(value: float) -> int | None:
    """The decimals of a number short enough to have been typed; None for the result of a conversion."""
    mantissa, exponent = f"{abs(value):.12e}".split("e")
    digits = len(mantissa.replace(".", "").rstrip("0"))
    return max(digits - 1 - int(exponent), 0) if digits <= 10 and int(exponent) > -10 else None


@frozen(eq=False)
class Units:
    """A unit and a precision for every quantity."""

    name: SystemName
    marked_label: str
    table: Mapping[Quantity, Unit]
    own: Mapping[Quantity, str] = field(default_factory=dict)
    """The units of entry that were chosen by quantity. See `core/entry_units.py`."""

    @property
    def label(self) -> str:
        """The system's name for a reader, with any units of entry that were chosen by quantity."""
        system, own = _(self.marked_label), ", ".join(dict.fromkeys(self.own.values()))
        return _("{system} with {units}").format(system=system, units=own) if own else system

    def symbol(self, quantity: Quantity) -> str:
        """Of this system's unit for a quantity, for a reader: one that is a word is translated."""
        symbol = self.table[quantity].symbol
        return _(symbol) if symbol in _WORDS else symbol

    def spelling(self, quantity: Quantity) -> str:
        """As `symbol`, but the same in every language, for what is read back."""
        return self.table[quantity].symbol

    def show(self, value: Value, quantity: Quantity) -> Value:
        """From the internal unit to this system's."""
        return value / self.table[quantity].factor

    def store(self, value: Value, quantity: Quantity) -> Value:
        """From this system's unit to the internal one."""
        return value * self.table[quantity].factor

    def text(self, value: float | None, quantity: Quantity, absent: str = "") -> str:
        """A computed value at the unit's precision."""
        unit = self.table[quantity]
        return absent if value is None else fixed(value / unit.factor, unit.decimals, absent)

    def typed(self, value: float | None, quantity: Quantity, least_decimals: int = 0) -> str:
        """An entered value: as typed in this unit, or to five figures where it came from another."""
        if value is None or not math.isfinite(value):
            return ""
        shown = self.show(value, quantity)
        decimals = typed_decimals(shown)
        return fixed(shown, max(self._five_figures(shown, quantity) if decimals is None else decimals, least_decimals))

    def in_field(self, value: float | None, quantity: Quantity) -> str:
        """As `typed`, for the window. It also rounds a conversion that comes out even: 0.15 kgf is 1.4709975 N."""
        if value and math.isfinite(value) and (figures := _figures(shown := self.show(value, quantity))) >= 6:
            fewest = min(_figures(value / unit.factor) for unit in UNITS[quantity])
            if figures <= 10 and fewest <= figures - 3:
                return fixed(shown, self._five_figures(shown, quantity))
        return self.typed(value, quantity)

    def _five_figures(self, shown: float, quantity: Quantity) -> int:
        return min(max(4 - math.floor(math.log10(abs(shown))), 0), self.table[quantity].decimals + 3)

    def amount(self, value: float | None, quantity: Quantity, absent: str = "–") -> str:
        """A computed value with its unit: `15.5 kPa`, `31.4°`."""
        number = self.text(value, quantity)
        return self.labelled(number, quantity) if number else absent

    def labelled(self, number: str, quantity: Quantity) -> str:
        """A number that is text already, with its unit."""
        symbol = self.symbol(quantity)
        return number + (symbol if symbol in ("°", "") else f" {symbol}")

    def with_unit(self, quantity: Quantity, symbol: str) -> Units:
        """This system with another unit for one quantity."""
        return replace(self, table={**self.table, quantity: find_unit(symbol, quantity)})

    def with_decimals(self, quantity: Quantity, decimals: int) -> Units:
        """This system with another precision for one quantity."""
        unit = replace(self.table[quantity], decimals=decimals)
        return replace(self, table={**self.table, quantity: unit})


def _system(name: SystemName, label: str, force: str, stress: str, density: str, line: str) -> Units:
    english = force == "lbf"
    length = "in" if english else "mm"
    width = "cm" if name == "metric" else length
    symbols = {
        Quantity.LENGTH: length,
        Quantity.SIZE: length,
        Quantity.WIDTH: width,
        Quantity.DEPTH: "ft" if english else "m",
        Quantity.AREA: f"{width}²",
        Quantity.FORCE: force,
        Quantity.STRESS: stress,
        Quantity.PORE_PRESSURE: stress,
        Quantity.MODULUS: stress,
        Quantity.STIFFNESS: "MPa" if name == "si" else stress,
        Quantity.DENSITY: density,
        Quantity.WEIGHTS: "lb" if english else "kg",
        Quantity.RATE: f"{length}/min",
        Quantity.GAUGE_FACTOR: f"{length}/div",
        Quantity.RING_FACTOR: f"{force}/div",
        Quantity.LINE_LOAD: line,
        Quantity.DIFFUSIVITY: "ft²/year" if english else "m²/year",
        Quantity.COMPRESSIBILITY: "ft²/kip" if english else "m²/MN",
        Quantity.TORQUE: {"N": "N·m", "kgf": "kgf·cm", "lbf": "lbf·in"}[force],
    }
    return Units(name, label, {q: find_unit(symbols[q], q) if q in symbols else UNITS[q][0] for q in Quantity})


SYSTEMS: Mapping[str, Units] = {
    "metric": _system("metric", N_("Metric"), "kgf", "kgf/cm²", "g/cm³", "kgf/cm"),
    "si": _system("si", N_("SI"), "N", "kPa", "kN/m³", "kN/m"),
    "ksf": _system("ksf", N_("English [ksf]"), "lbf", "ksf", "pcf", "lbf/in"),
    "psi": _system("psi", N_("English [psi]"), "lbf", "psi", "pcf", "lbf/in"),
}
SI = SYSTEMS["si"]
