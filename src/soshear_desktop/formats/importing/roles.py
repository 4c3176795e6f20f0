"""What a column can be, and the units that each role takes."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Literal

from soshear_desktop.core.language import N_
from soshear_desktop.core.units import UNITS, match_unit
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.tables.cells import STRAIN_RATIOS, logged_time
from soshear_desktop.formats.vocabulary import usual_symbol
from soshear_desktop.frozen import frozen

FRACTION = "1"
"""The unit of a strain that is not in percent."""
CLOCK = "h:m:s"
"""The unit of a column of time stamps."""
LOGGED_TIMES = {"ms": 1 / 60_000, "d": 1440.0}
"""The minutes in the units of time that only a file's column may have."""
TRAVEL = (Q.LENGTH, Q.READING, Q.PERCENT)
LABEL_SLOTS = ("specimen", "sample", "boring", "stage")
GAUGE_ENTRY: dict[Q, Literal["displacement", "reading", "relative"]] = {
    Q.LENGTH: "displacement",
    Q.READING: "reading",
    Q.PERCENT: "relative",
}
"""How a gauge is entered, by the quantity of its column."""
LOAD_ENTRY: dict[Q, Literal["load", "ring", "stress"]] = {Q.FORCE: "load", Q.READING: "ring", Q.STRESS: "stress"}
"""How the load is entered, by the quantity of its column."""
_SCALED = re.compile(r"[x×*]?\s*(?:(0[.,]\d+)|1/(10+)|10\^?[-⁻]([1-4²³⁴]))\s*(\D+)")


@frozen
class Role:
    """Something that a column can hold, such as the shear load."""

    name: str
    """As `--column` takes it."""
    label: str
    quantities: tuple[Q, ...]
    slot: str
    """Roles of one slot are ways of giving one thing, so a specimen takes only one of them."""
    needed: bool = False
    """A strength may depend on it, so an unknown unit is a doubt. Any other column is then left out."""
    fact: str = ""
    """The fact that its first value states."""
    positive: bool = False
    """It is above zero in any test, so a column that is negative throughout has its sign reversed."""
    kinds: tuple[str, ...] = ()
    """The kinds of test that have it, where not all of its family do."""
    stored: str = ""
    """The column of a table of readings that takes it as it stands, when it is pasted."""
    entry: tuple[str, str] | None = None
    """The path and the value of the specimen's setting that this calls for. A `Gauge` goes by the unit."""


def curve_role(
    name: str, label: str, quantities: tuple[Q, ...], slot: str, entry: tuple[str, str] | None = None
) -> Role:
    """One that gives an axis of the curve: a strength needs it, and it is stored in the column named for its slot."""
    return Role(name, label, quantities, slot, needed=True, positive=True, stored=slot, entry=entry)


def curve_roles(displacement: str, strain: str, load: str, stress: str) -> tuple[Role, ...]:
    """The ways to give the curve of a test with one gauge and one load device, under these marked labels."""
    return (
        curve_role("displacement", displacement, TRAVEL, "displacement"),
        curve_role("strain", strain, (Q.PERCENT,), "displacement"),
        curve_role("load", load, (Q.FORCE,), "load", ("load.entry", "load")),
        curve_role("stress", stress, (Q.STRESS,), "load", ("load.entry", "stress")),
        curve_role("dial", N_("Ring reading"), (), "load", ("load.entry", "ring")),
    )


COMMON_ROLES = (
    Role("time", N_("Time"), (Q.TIME,), "time", stored="time"),
    Role("specimen", N_("Specimen number"), (), "specimen"),
    Role("stage", N_("Stage of the test"), (), "stage"),
    Role("boring", N_("Boring"), (), "boring"),
    Role("sample", N_("Sample"), (), "sample"),
    Role("depth", N_("Depth"), (Q.DEPTH,), "depth", fact="depth"),
    Role("height", N_("Specimen height"), (Q.LENGTH,), "height", fact="height"),
    Role("diameter", N_("Specimen diameter"), (Q.LENGTH,), "diameter", fact="diameter"),
    Role("area", N_("Specimen area"), (Q.AREA,), "area", fact="area"),
)


@frozen
class Scale:
    """What a column's numbers are."""

    quantity: Q
    factor: float
    """To the internal unit."""
    division: float | None = None
    """The mm in one division, for a dial whose unit is written like 0.01 mm."""

    @property
    def stands_for(self) -> Q:
        """Readings of a dial whose division is stated are as good as lengths."""
        return Q.LENGTH if self.division else self.quantity


def units_of(role: Role) -> list[str]:
    """The symbols to offer."""
    symbols = [unit.symbol for quantity in role.quantities for unit in UNITS[quantity]]
    if Q.PERCENT in role.quantities:
        symbols.append(FRACTION)
    return [*symbols, *LOGGED_TIMES, CLOCK] if Q.TIME in role.quantities else symbols


@lru_cache(maxsize=1024)  # every answer that is tried asks again
def scale_among(quantities: tuple[Q, ...], symbol: str) -> Scale | None:
    """None where `symbol` is no unit of these quantities. With no quantities, numbers stand as they are."""
    if not quantities:
        return Scale(Q.READING, 1.0)
    if Q.TIME in quantities and symbol == CLOCK:
        return Scale(Q.TIME, 1.0)
    if Q.TIME in quantities and (logged := logged_time(symbol)):
        return Scale(Q.TIME, LOGGED_TIMES[logged])
    symbol = usual_symbol(symbol)
    if Q.PERCENT in quantities and symbol.casefold() in (FRACTION, *STRAIN_RATIOS):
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


def scale_of(role: Role, symbol: str) -> Scale | None:
    """None where `symbol` is no unit of the role."""
    return scale_among(role.quantities, symbol)


def role_for_unit(role: Role, unit: str, roles: Mapping[str, Role]) -> Role:
    """A load in kPa is a stress, and a strain in mm a displacement: the first role of the slot that has the unit."""
    kin = [role, *(other for other in roles.values() if other.slot == role.slot)] if role.quantities else []
    return next((other for other in kin if other.quantities and scale_of(other, unit)), role)
