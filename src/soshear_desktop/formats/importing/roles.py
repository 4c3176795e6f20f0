"""What a column of readings can be, and the units that each role takes."""

import re
from dataclasses import dataclass

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import UNITS, match_unit
from soshear_desktop.core.units import Quantity as Q

DIRECT_SHEAR = "direct-shear"
KINDS = {
    DIRECT_SHEAR: "Direct shear",
    "unconfined": "Unconfined compression",
    "uu": "Triaxial UU",
    "cu": "Triaxial CU",
    "cd": "Triaxial CD",
}
_TRIAXIAL = ("uu", "cu", "cd")
FRACTION = "1"
"""The unit of a strain that is not in percent."""
_SCALED = re.compile(r"[x×*]?\s*(?:(0[.,]\d+)|1/(10+)|10\^?[-⁻]([1-4²³⁴]))\s*(\D+)")


@dataclass(frozen=True)
class Role:
    shear_label: str
    compression_label: str
    quantities: tuple[Q, ...]
    slot: str
    """Roles of one slot are ways of giving one thing, so a specimen takes only one of them."""
    kinds: tuple[str, ...] = tuple(KINDS)

    def label(self, kind: str) -> str:
        return self.shear_label if kind == DIRECT_SHEAR else self.compression_label or self.shear_label


_TRAVEL = (Q.LENGTH, Q.READING, Q.PERCENT)
ROLES = {
    "displacement": Role("Horizontal displacement", "Axial displacement", _TRAVEL, "displacement"),
    "strain": Role("Relative displacement", "Axial strain", (Q.PERCENT,), "displacement"),
    "load": Role("Shear load", "Axial load", (Q.FORCE,), "load"),
    "dial": Role("Ring reading", "", (), "load"),
    "stress": Role("Shear stress", "Deviator stress", (Q.STRESS,), "load"),
    "vertical": Role("Vertical displacement", "", _TRAVEL, "vertical", (DIRECT_SHEAR,)),
    "normal": Role("Normal load or stress", "", (Q.STRESS, Q.FORCE), "normal", (DIRECT_SHEAR,)),
    "pore-pressure": Role("Pore pressure", "", (Q.STRESS,), "pore", ("cu", "cd")),
    "excess-pore-pressure": Role("Excess pore pressure", "", (Q.STRESS,), "pore", ("cu", "cd")),
    "volume": Role("Volume", "", (Q.VOLUME,), "volume", ("cd",)),
    "volume-strain": Role("Volume strain", "", (Q.PERCENT,), "volume", ("cd",)),
    "cell": Role("Cell pressure", "", (Q.STRESS,), "cell", _TRIAXIAL),
    "effective-cell": Role("Effective cell pressure", "", (Q.STRESS,), "cell", ("cu", "cd")),
    "back": Role("Back pressure", "", (Q.STRESS,), "back", ("cu", "cd")),
    "time": Role("Time", "", (Q.TIME,), "time"),
    "specimen": Role("Specimen number", "", (), "specimen"),
    "stage": Role("Stage of the test", "", (), "stage"),
}
GAUGE_ENTRY = {Q.LENGTH: "displacement", Q.READING: "reading", Q.PERCENT: "relative"}
"""How a gauge is entered, by the quantity of its column."""
LOAD_ENTRY = {"load": "load", "dial": "ring", "stress": "stress"}
"""How the load is entered, by the role of its column."""
CLOCK = "h:m:s"
"""The unit of a column of time stamps."""


class QuestionError(SoShearError):
    """What the files leave open. The window asks it; the command line adds the option that answers it."""

    def __init__(self, place: str, question: str, option: str, columns: tuple[int, ...] = ()) -> None:
        self.question, self.columns = question, columns
        super().__init__(f"{place}: {question[0].lower()}{question[1:]} Give {option}.")


@dataclass(frozen=True)
class Scale:
    """What a column's numbers are."""

    quantity: Q
    factor: float
    """To the internal unit."""
    division: float | None = None
    """The mm in one division, for a dial whose unit is written like 0.01 mm."""


def roles_of(kind: str) -> dict[str, Role]:
    return {name: role for name, role in ROLES.items() if kind in role.kinds}


def units_of(role: str) -> list[str]:
    """The symbols to offer."""
    quantities = ROLES[role].quantities if role else ()
    symbols = [unit.symbol for quantity in quantities for unit in UNITS[quantity]]
    return symbols + [FRACTION] * (Q.PERCENT in quantities) + [CLOCK] * (role == "time")


def scale_of(role: str, symbol: str) -> Scale | None:
    """None where `symbol` is no unit of the role."""
    quantities = ROLES[role].quantities
    if not quantities or (role, symbol) == ("time", CLOCK):
        return Scale(Q.TIME if quantities else Q.READING, 1.0)
    if Q.PERCENT in quantities and symbol.casefold() in (FRACTION, "mm/mm", "in/in", "m/m", "fraction"):
        return Scale(Q.PERCENT, 1.0)
    for quantity in quantities:
        if unit := match_unit(symbol, quantity):
            return Scale(quantity, unit.factor)
    scaled = _SCALED.fullmatch(re.sub(r"^([^\W\d]+) ?[x×*] ?(.+)", r"\2 \1", symbol))
    if scaled and Q.READING in quantities and (unit := match_unit(scaled[4], Q.LENGTH)):
        power = int(scaled[3].translate(str.maketrans("²³⁴", "234"))) if scaled[3] else len(scaled[2] or "") - 1
        size = float(scaled[1].replace(",", ".")) if scaled[1] else 10.0**-power
        return Scale(Q.READING, 1.0, size * unit.factor)
    return None
