"""Phase relations. Densities are in g/cm³, so water's is 1 and drops out; w and S are fractions.

Each follows from the definitions of water content, void ratio and saturation.
"""

from dataclasses import field
from typing import Literal

from soshear_desktop.core.arrays import positive
from soshear_desktop.core.units import MM3_PER_CM3
from soshear_desktop.frozen import frozen


def water_content(wet_and_tare: float, dry_and_tare: float, tare: float) -> float:
    """w = (wet and tare − dry and tare) / (dry and tare − tare), from masses in one unit."""
    return (wet_and_tare - dry_and_tare) / (dry_and_tare - tare)


def dry_density(moist_mass: float, volume: float, water: float) -> float:
    """ρd = M / V / (1 + w), from g and mm³."""
    return moist_mass / (volume / MM3_PER_CM3) / (1 + water)


@frozen
class SecondValue:
    """What another source gives for a field of a `State`. Nothing is worked out from it."""

    source: Literal["computed", "typed", "weighed"]
    name: Literal["water_content", "dry_density"]
    value: float

    @property
    def key(self) -> str:
        """Of its row in a table."""
        return f"{self.source}_{self.name}"


@frozen
class State:
    """A specimen at one stage. Whatever is unknown is None, and so is all that depends on it."""

    height: float | None = None
    dry_density: float | None = None
    water_content: float | None = None
    specific_gravity: float | None = None
    seconds: tuple[SecondValue, ...] = field(default=(), kw_only=True)

    @property
    def void_ratio(self) -> float | None:
        """e = Gs / ρd − 1."""
        density = positive(self.dry_density)
        return self.specific_gravity / density - 1 if density and self.specific_gravity else None

    @property
    def saturated_water_content(self) -> float | None:
        """w = e / Gs."""
        e = positive(self.void_ratio)
        return e / self.specific_gravity if e and self.specific_gravity else None

    @property
    def saturation(self) -> float | None:
        """S = w Gs / e."""
        full = positive(self.saturated_water_content)
        return self.water_content / full if full and self.water_content is not None else None

    @property
    def solids_height(self) -> float | None:
        """Hs = H / (1 + e), the same at every stage."""
        if self.height and self.dry_density and self.specific_gravity:
            return self.height * self.dry_density / self.specific_gravity
        return None


def next_state(initial: State, previous: State, height: float | None, density: float | None, inundated: bool) -> State:
    """A later stage from its height or, where that is None, its dry density.

    The solids stay, so H ρd is constant. An inundated specimen is saturated. Any other loses air
    before water: w = min(previous w, e / Gs).
    """
    solids = initial.height * initial.dry_density if initial.height and initial.dry_density else None
    if solids and (known := positive(height)):
        density = solids / known
    elif solids and (known := positive(density)):
        height = solids / known
    full = State(height, density, None, initial.specific_gravity).saturated_water_content
    if inundated or full is None:
        water = full
    else:
        water = None if previous.water_content is None else min(previous.water_content, full)
    return State(height, density, water, initial.specific_gravity)
