"""A specimen's facts as text, and back again."""

import re

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.numbers import parse_amount, split_number
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.formats.importing.facts import FACTS, FactValue, parse_normal, parse_ring
from soshear_desktop.formats.importing.notes import upper_first
from soshear_desktop.model.base import describe
from soshear_desktop.model.instruments import Ring
from soshear_desktop.model.shear import BOX_SIZES, AnyBox, Box, NormalLoad, box_model, box_sizes, sized_box

Shapes = tuple[str, ...]
"""As in `Family.box_shapes`."""

_TIPS = {
    "box": N_("The side or the diameter. Type a rectangle as 100 × 60, the side along the motion first."),
    "normal": N_("A stress, or a load with its unit, such as 180 N."),
    "ring": N_("The load for one division. An intercept may follow, as in 0.357 kgf + 0.464 kgf."),
}
_ABOVE_ZERO = ("box", "diameter", "height", "gauge", "vertical_gauge", "rate", "ring_distance")
_TIMES = re.compile(r"\s*[x×*]\s*", re.IGNORECASE)


def dialog_units(units: Units) -> Units:
    """A box is sized like the specimen beside it: in mm, also where Metric takes cm."""
    return units if Q.WIDTH in units.own else units.with_unit(Q.WIDTH, units.symbol(Q.SIZE))


def _sizes_tip(shape: str) -> str:
    sizes, model = BOX_SIZES[shape], box_model(shape)
    return _("Type it as {sizes}.").format(sizes=" × ".join(_(describe(model, size).label) for size in sizes))


def fact_tip(name: str, shapes: Shapes) -> str:
    """What to type for a fact."""
    if name == "box" and shapes and "rectangle" not in shapes:
        return _sizes_tip(shapes[0])
    return _(_TIPS[name]) if name in _TIPS else f"{upper_first(_(FACTS[name].name))}."


def box_doubt(box: AnyBox | None, units: Units) -> str:
    """Empty for a box of a usual size, or none."""
    if box is None:
        return ""
    for name, size in box:
        about = describe(box_model(box.shape), name)
        if size is not None and about.usual:
            low, high = about.usual
            if not (low or 0.0) <= size <= (high or size):
                return _("A box is usually {range}. Check its size.").format(range=about.usual_text(units))
    return ""


def shape_label(shape: str) -> str:
    """A shape of box as a list names it."""
    return _((describe(box_model(shape), "shape").choices or {})[shape])


def parse_number(name: str, text: str, units: Units) -> float:
    """A fact that is one number, or one side of a box, in the internal unit."""
    value = parse_amount(text, FACTS[name].quantity, units)
    if name in _ABOVE_ZERO and not value > 0:
        raise SoShearError(upper_first(_("{fact} must be above zero.").format(fact=_(FACTS[name].name))))
    return value


def holds_two_sizes(text: str) -> bool:
    """Whether it is typed as `100 × 60`."""
    return _TIMES.search(text) is not None


def parse_box(text: str, shape: str, shapes: Shapes, units: Units) -> AnyBox:
    """One size or two, where a unit after the second serves both.

    The box has `shape` if that takes so many sizes, or else the first of `shapes` that does.
    """
    typed = _TIMES.split(text.strip(), maxsplit=1)
    if len(typed) == 2 and not split_number(typed[0])[1]:
        typed[0] = f"{typed[0]} {split_number(typed[1])[1]}"
    sizes = [parse_number("box", size, units) for size in typed]
    fitting = next((each for each in (shape, *shapes) if len(BOX_SIZES[each]) == len(sizes)), None)
    if fitting is None:
        raise SoShearError(_sizes_tip(shape))
    if fitting == "rectangle" and sizes[0] == sizes[1]:
        return Box(length=sizes[0])
    return sized_box(fitting, sizes)


def parse_fact(name: str, text: str, units: Units) -> FactValue:
    """Any fact but the box, whose shape is given apart."""
    if FACTS[name].quantity is Q.RING_FACTOR:
        return parse_ring(text, units)
    return parse_normal(text, units) if name == "normal" else parse_number(name, text, units)


def fact_text(name: str, value: FactValue | None, units: Units) -> str:
    """As it would be typed."""

    def amount(number: float | None, quantity: Q) -> str:
        return "" if number is None else units.labelled(units.in_field(number, quantity), quantity)

    if isinstance(value, AnyBox):
        return " × ".join(units.in_field(side, Q.WIDTH) for side in box_sizes(value))
    if isinstance(value, NormalLoad):
        others = {"load": amount(value.load, Q.FORCE), "hanger": amount(value.mass, Q.WEIGHTS)}
        return others.get(value.entry, units.in_field(value.stress, Q.STRESS))
    if isinstance(value, Ring):
        factor = units.in_field(value.factor, Q.RING_FACTOR)
        if value.kind != "linear" or not value.intercept:
            return factor
        return f"{factor} {'+' if value.intercept > 0 else '-'} {units.in_field(abs(value.intercept), Q.FORCE)}"
    return units.in_field(value, FACTS[name].quantity)
