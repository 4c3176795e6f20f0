"""A water content or density that is known in two ways. Both are shown, with a finding where they disagree."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from soshear_desktop.analysis.findings import Checker, Level, Rule
from soshear_desktop.analysis.phrases import Amount
from soshear_desktop.analysis.tables import Row
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.phases import SecondValue, State
from soshear_desktop.core.units import Quantity
from soshear_desktop.frozen import frozen

S = TypeVar("S", bound=State)

FINAL_WATER_DIFFERS = Rule(
    "final-water-differs",
    Level.UNUSUAL,
    N_("the measured final water content is {used}, but the final density gives {second}."),
    N_("Water taken up as the box was emptied, or a wrong mass, height or Gs. The measured value is reported."),
)
TYPED_AND_WEIGHED_DIFFER = Rule(
    "typed-and-weighed-differ",
    Level.UNUSUAL,
    N_("the {label} is {typed} as typed, but {weighed} by its masses. {used} is used."),
    N_("One of them is mistyped. Correct it, or empty it under Weighings."),
)


@frozen
class Property:
    """A field of `State`, with the least differences that are worth a second row and a finding."""

    quantity: Quantity
    shown: float
    doubted: float


PROPERTIES = {
    "water_content": Property(Quantity.PERCENT, 0.0005, 0.02),
    "dry_density": Property(Quantity.DENSITY, 0.0005, 0.03),
}
LABELS = {
    "computed_water_content": N_("Water content, computed"),
    "typed_water_content": N_("Water content, typed"),
    "weighed_water_content": N_("Water content, weighed"),
    "typed_dry_density": N_("Dry density, typed"),
    "weighed_dry_density": N_("Dry density, weighed"),
}
"""By the key of a table's row."""


def with_second(check: Checker, stage: str, state: S, second: SecondValue) -> S:
    """`state` with a second value beside the one in use, unless they are the same. `stage` is the state's path."""
    used, about = getattr(state, second.name), PROPERTIES[second.name]
    if used is not None and abs(used - second.value) <= about.shown:
        return state
    if used is not None and abs(used - second.value) > about.doubted:
        field = f"{stage}.{second.name}"
        own, other = Amount(used, about.quantity), Amount(second.value, about.quantity)
        if second.source == "computed":
            check.flag(FINAL_WATER_DIFFERS, field, used=own, second=other)
        else:
            typed, weighed = (other, own) if second.source == "typed" else (own, other)
            check.flag(
                TYPED_AND_WEIGHED_DIFFER, field, label=check.name_of(field), typed=typed, weighed=weighed, used=own
            )
    return replace(state, seconds=(*state.seconds, second))


def second_value(state: State | None, key: str) -> float | None:
    """The value for the row with this key of LABELS."""
    return next((second.value for second in state.seconds if second.key == key), None) if state else None


def with_second_rows(rows: Sequence[Row], states: Sequence[State | None]) -> list[Row]:
    """The rows of the specimens' states, each followed by those of its second values."""
    keys = {second.key: second.name for state in states if state for second in state.seconds}
    found = []
    for row in rows:
        found.append(row)
        for key in (key for key, name in keys.items() if name == row.key):
            values = tuple(second_value(state, key) for state in states)
            found.append(replace(row, key=key, label=_(LABELS[key]), values=values))
    return found
