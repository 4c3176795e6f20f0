"""A direct shear specimen's height, density and water at each stage."""

from dataclasses import replace

from soshear_desktop.analysis.direct_shear.results import Setup
from soshear_desktop.analysis.findings import Amount, Checker, Level
from soshear_desktop.analysis.measures import weighed_water, whole_specimen_water
from soshear_desktop.core.arrays import positive
from soshear_desktop.core.phases import State, dry_density, next_state
from soshear_desktop.core.units import Quantity
from soshear_desktop.model.base import describe
from soshear_desktop.model.direct_shear import InitialState, ShearSpecimen
from soshear_desktop.model.lab_test import Specimen

_DENSITY = describe(InitialState, "dry_density")
_GIVEN_FIELD = {"height": "height", "change": "change", "density": "dry_density", "manual": "dry_density"}


def given_field(specimen: ShearSpecimen, stage: str) -> str:
    """The path of the cell that fixes a stage's density."""
    if stage == "initial":
        return "initial.dry_density" if specimen.initial.density_by == "value" else "initial.moist_mass"
    return f"{stage}.{_GIVEN_FIELD[getattr(specimen, stage).by]}"


def entered_water(check: Checker, stage: str, moist_mass: float | None = None) -> float | None:
    entered = check.subject.get(stage)
    if entered.water_by == "weighing":
        return weighed_water(check, f"{stage}.weighing")
    if entered.water_by == "whole":
        return whole_specimen_water(check, f"{stage}.weighing", moist_mass)
    check.values([f"{stage}.water_content"])
    water: float | None = entered.water_content
    return water if water is not None and water >= 0 else None


def initial_state(check: Checker, specimen: Specimen, area: float | None) -> State:
    entered: InitialState = specimen.get("initial")
    check.values(("specific_gravity", "initial.height"))
    height, mass = positive(entered.height), None
    if entered.density_by == "mass" or entered.water_by == "whole":
        check.values(("initial.moist_mass", "initial.cutter_mass"))
        if positive(entered.moist_mass) and entered.moist_mass:
            mass = positive(entered.moist_mass - (entered.cutter_mass or 0.0))
            if mass is None:
                check.add(Level.INVALID, "initial.moist_mass", "the moist mass is not above the cutter's.")
    water = entered_water(check, "initial", mass)
    if entered.density_by == "value":
        check.values(["initial.dry_density"])
        density = positive(entered.dry_density)
    else:
        density = dry_density(mass, area * height, water) if mass and area and height and water is not None else None
    gravity = specimen.specific_gravity
    return State(height, density, water, gravity if gravity and gravity > 1 else None)


def _later(check: Checker, specimen: ShearSpecimen, stage: str, first: State, last: State, wet: bool) -> State:
    entered, field = getattr(specimen, stage), given_field(specimen, stage)
    check.values([field])
    height = positive(entered.height) if entered.by == "height" else None
    if entered.by == "change" and entered.change is not None and last.height:
        height = positive(last.height + entered.change)
        if height is None:
            check.add(Level.INVALID, field, f"the {stage} change in height leaves no specimen.")
    density = positive(entered.dry_density) if entered.by in ("density", "manual") else None
    state = next_state(first, last, height, density, wet)
    return replace(state, water_content=entered_water(check, stage)) if entered.by == "manual" else state


def check_state(check: Checker, stage: str, field: str, state: State) -> None:
    if state.void_ratio is not None and state.void_ratio <= 0:
        words = f"the {stage} void ratio is not above zero: the soil would be denser than its grains."
        check.add(Level.INVALID, field, words)
    elif state.dry_density is not None:
        check.usual(field, replace(_DENSITY, label=f"{stage} dry density"), state.dry_density)
        if state.saturation is not None and state.saturation > 1.02:
            amount = Amount(state.saturation, Quantity.PERCENT)
            cause = "Gs is too low, or the water content or the density too high."
            check.add(Level.UNUSUAL, field, f"the {stage} saturation is ", amount, ", above 102 %.", cause=cause)


def states(check: Checker, specimen: ShearSpecimen, setup: Setup) -> dict[str, State]:
    """The stages that apply. A later stage of a staged test starts from what the one before left."""
    if setup.interface:
        check.values(["initial.height"] if setup.correction == "moment" else [])
        return {}
    first = setup.start.state if setup.start else initial_state(check, specimen, setup.area)
    wet = (setup.start.moisture if setup.start else specimen.moisture) == "inundated"
    found, last = {"initial": first}, first
    for stage in ("inundated", "preshear", "final") if wet and not setup.start else ("preshear", "final"):
        found[stage] = _later(check, specimen, stage, first, last, wet)
        if found[stage].height or found[stage].dry_density:
            last = found[stage]
    for stage, state in found.items():
        if stage != "initial" or not setup.start:
            check_state(check, stage, given_field(specimen, stage), state)
    return found


def at_shear(found: dict[str, State]) -> State:
    """The latest state before shear whose height is known."""
    known = (found[stage] for stage in ("preshear", "inundated") if stage in found and found[stage].height)
    return next(known, found.get("initial", State()))
