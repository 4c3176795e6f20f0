"""The latest series of each specimen, kept so that editing one neither rebuilds nor repaints the others'."""

from collections.abc import Callable, Iterable
from typing import TypeVarTuple

from soshear_desktop.charts.spec import Series
from soshear_desktop.core.language import language

Inputs = TypeVarTuple("Inputs")

_slots: dict[tuple[str, int], tuple[object, tuple[Series, ...]]] = {}


def remembered(
    name: str, index: int, make: Callable[[*Inputs], Iterable[Series]], *inputs: *Inputs
) -> tuple[Series, ...]:
    """`make(*inputs)`, made again only when they or the language differ from the last for this name and specimen."""
    kept, key = _slots.get((name, index)), (language(), inputs)
    if kept is None or kept[0] != key:
        kept = _slots[name, index] = (key, tuple(make(*inputs)))
    return kept[1]
