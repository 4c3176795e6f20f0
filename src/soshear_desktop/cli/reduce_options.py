"""The options of `soshear reduce` that state what the files do not."""

import argparse
import re
from collections import Counter
from collections.abc import Sequence

from soshear_desktop.cli import options
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.formats.importing.choices import FactChoice
from soshear_desktop.formats.importing.facts import FACTS, Facts, FactValue, parse_ring
from soshear_desktop.formats.importing.families import family_of
from soshear_desktop.formats.importing.family import Series
from soshear_desktop.frozen import frozen
from soshear_desktop.model.instruments import Ring
from soshear_desktop.model.shear import BOX_SIZES, AnyBox, NormalLoad, box_sizes


@frozen
class Option:
    """How a fact is given on the command line."""

    flag: str
    example: str
    unit: str = ""
    """The internal one, for a plain amount."""


OPTIONS = {
    "box": Option(
        "--box",
        N_(
            "square:60mm, circle:63.5mm, rectangle:100mmx60mm (along, then across the motion) "
            "or ring:70mmx100mm (inner, then outer diameter)"
        ),
    ),
    "normal": Option("--normal", N_("50kPa,100kPa or 180N,360N")),
    "height": Option("--height", "76mm", "mm"),
    "diameter": Option("--diameter", "38mm", "mm"),
    "ring": Option("--ring", N_("2.5N or 0.357kgf+0.464kgf")),
    "second_ring": Option("--second-ring", "2.5N"),
    "ring_distance": Option("--ring-distance", "150mm", "mm"),
    "gauge": Option("--gauge", "0.01mm", "mm"),
    "vertical_gauge": Option("--vertical-gauge", "0.002mm", "mm"),
    "rate": Option("--rate", "0.5mm/min", "mm/min"),
    "cell": Option("--cell", "170kPa,270kPa", "kPa"),
    "back": Option("--back", "70kPa", "kPa"),
    "shortening": Option("--consolidation-height", "0.57mm", "mm"),
    "outflow": Option("--consolidation-volume", "8.4cm3", "mm3"),
}
"""By the name of the fact."""
_RULES = {
    "area_correction": "correction",
    "criterion": "failure.criterion",
    "strain_limit": "failure.limit",
    "stiffness": "stiffness.reported",
    "toe_correction": "stiffness.toe",
}
"""The path in a test of each option that is a rule."""


def _is_ring(name: str) -> bool:
    return FACTS[name].quantity is Q.RING_FACTOR


def add_facts(parser: argparse.ArgumentParser) -> None:
    """Add an option for each fact and each rule."""
    for name, option in OPTIONS.items():
        shown = "K[+B]" if _is_ring(name) else option.flag.rpartition("-")[2].upper()
        parser.add_argument(option.flag, dest=name, metavar=shown, help=f"{_(FACTS[name].name)}: {_(option.example)}")
    parser.add_argument(
        "--zero",
        choices=("first", "none"),
        help=_(
            "count displacement and load from their first readings, or take them as they stand "
            "(default none in direct and ring shear, first in compression)"
        ),
    )
    parser.add_argument("--area-correction", choices=("none", "both", "shear", "moment"), help=_("default none"))
    parser.add_argument(
        "--criterion", choices=("maximum", "obliquity"), help=_("of a compression test; default maximum")
    )
    parser.add_argument("--strain-limit", metavar="PERCENT|none", help=_("of a compression test; default 15"))
    for flag, words in (
        ("--stiffness", _("of a compression test: print and report its moduli")),
        ("--toe-correction", _("take the seating strain off the curves from which the moduli are read")),
    ):
        parser.add_argument(flag, action="store_const", const=True, help=words)


def _values(name: str, text: str, units: Units) -> Sequence[FactValue]:
    flag = OPTIONS[name].flag
    if name == "box":
        return [options.box(item, units) for item in text.split(",")]
    if name == "normal":
        return options.normal_loads(text, units)
    if not _is_ring(name):
        return options.amounts(flag, text, FACTS[name].quantity, units)
    try:
        return [parse_ring(item, units) for item in text.split(",")]
    except SoShearError as error:
        raise options.wrong_call(f"{flag}: {error}") from error


def fact_choices(arguments: argparse.Namespace, units: Units) -> list[FactChoice]:
    """The facts that the options give. A value that cannot be read is a wrong call."""
    texts = {name: getattr(arguments, name) for name in OPTIONS}
    return [FactChoice(name, tuple(_values(name, text, units))) for name, text in texts.items() if text is not None]


def written(name: str, value: FactValue) -> str:
    """A fact as its option takes it, whatever `--units` says."""
    if isinstance(value, AnyBox):
        return f"{value.shape}:" + "x".join(f"{side:g}mm" for side in box_sizes(value) if side)
    if isinstance(value, NormalLoad):
        return f"{value.stress:g}kPa" if value.stress is not None else f"{value.load or 0:g}N"
    if isinstance(value, Ring):
        return f"{value.factor or 0:g}N"
    return f"{value:g}{OPTIONS[name].unit}"


def check_kind(arguments: argparse.Namespace, kind: str) -> None:
    """An option that this kind of test has no use for is a mistake, not something to pass over."""
    family = family_of(kind)
    idle = [
        option.flag
        for name, option in OPTIONS.items()
        if getattr(arguments, name) and name not in family.fact_paths(kind)
    ]
    rules = [
        name
        for name, path in _RULES.items()
        if path not in family.rules and getattr(arguments, name) not in (None, "none")
    ]
    if idle := idle + [f"--{name.replace('_', '-')}" for name in rules]:
        words = _("{option} has no use with --test {kind}. Leave it out, or give another --test.")
        if idle[0] == "--diameter":
            words = _(
                "{option} has no use with --test {kind}. Use --box circle:SIZE for a round box, or give another --test."
            )
        raise options.wrong_call(words.format(option=idle[0], kind=kind))
    for shape in re.findall(r"(?:^|,)(\w+):", (arguments.box or "").lower()):
        if shape in BOX_SIZES and shape not in family.box_shapes:
            words = _("--box {shape} has no use with --test {kind}, whose box is one of: {shapes}.")
            raise options.wrong_call(words.format(shape=shape, kind=kind, shapes=", ".join(family.box_shapes)))


def given_rules(arguments: argparse.Namespace, units: Units) -> dict[str, object]:
    """What the options set a test to, by path."""
    rules: dict[str, object] = {
        path: getattr(arguments, name) for name, path in _RULES.items() if getattr(arguments, name)
    }
    if (limit := arguments.strain_limit) is not None:
        none = limit.casefold() == "none"
        rules["failure.limit"] = None if none else options.amount("--strain-limit", limit, Q.PERCENT, units)
    return rules


def check_order(series: Sequence[Series], level: str) -> list[str]:
    """Catch a list that is in another order than the files, as when a shell puts 100 and 200 before 50."""

    def stress(facts: Facts) -> float | None:
        value = facts.get(level)
        number = value.stress if isinstance(value, NormalLoad) else value
        return round(number, 1) if isinstance(number, float) else None

    def shuffled(values: list[float | None]) -> bool:
        return None not in values and values != said and Counter(values) == Counter(said)

    said, option = [stress(own.given) for own in series], OPTIONS[level].flag
    order = ", ".join(own.label for own in series)
    if shuffled([stress(own.stated) for own in series]):
        words = _("{option} has the files' own values, but in another order than {specimens}. Leave it out.")
        raise SoShearError(words.format(option=option, specimens=order))
    if shuffled([next((float(n) for n in re.findall(r"\d+", own.label) if float(n) in said), None) for own in series]):
        words = _(
            "Check the order of {option}. Its values go to {specimens} in turn, and those names suggest otherwise."
        )
        return [words.format(option=option, specimens=order)]
    return []
