"""The options of `soshear reduce` that state what the files do not."""

import argparse
import re
from collections import Counter
from typing import Any

from soshear_desktop.cli import options
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.formats.importing.assembly import fact_paths, stated_facts, wanted_facts
from soshear_desktop.formats.importing.facts import Facts, parse_ring
from soshear_desktop.formats.importing.roles import DIRECT_SHEAR
from soshear_desktop.formats.importing.series import Series

# For each fact: its option, its quantity if it is a plain amount, its name, and an example.
FACTS: dict[str, tuple[str, Q | None, str, str]] = {
    "box": ("--box", None, "the size of the box", "square:60mm"),
    "normal": ("--normal", None, "the normal stress or load", "50kPa,100kPa or 180N,360N"),
    "height": ("--height", Q.LENGTH, "the height of the specimen", "76mm"),
    "diameter": ("--diameter", Q.LENGTH, "the diameter of the specimen", "38mm"),
    "ring": ("--ring", None, "the load for one division of the ring", "2.5N or 0.357kgf+0.464kgf"),
    "gauge": ("--gauge", Q.GAUGE_FACTOR, "the travel for one division of the displacement dial", "0.01mm"),
    "vertical_gauge": ("--vertical-gauge", Q.GAUGE_FACTOR, "the same for the vertical dial", "0.002mm"),
    "cell": ("--cell", Q.STRESS, "the cell pressure", "170kPa,270kPa"),
    "back": ("--back", Q.PORE_PRESSURE, "the back pressure", "70kPa"),
    "shortening": ("--consolidation-height", Q.LENGTH, "the shortening before shear", "0.57mm"),
    "outflow": ("--consolidation-volume", Q.VOLUME, "the outflow before shear", "8.4cm3"),
}


def add_facts(parser: argparse.ArgumentParser) -> None:
    for name, (option, _, words, example) in FACTS.items():
        shapes = "square:60mm, circle:63.5mm or rectangle:100mmx60mm (along, then across the motion)"
        shown = "K[+B]" if name == "ring" else option.rpartition("-")[2].upper()
        parser.add_argument(option, dest=name, metavar=shown, help=shapes if name == "box" else f"{words}: {example}")
    parser.add_argument(
        "--zero",
        choices=("first", "none"),
        help="count displacement and load from their first readings, or take them as they stand "
        "(default none in direct shear, first in compression)",
    )
    parser.add_argument("--area-correction", choices=("none", "both", "shear", "moment"), help="default none")
    parser.add_argument("--criterion", choices=("maximum", "obliquity"), help="of a compression test; default maximum")
    parser.add_argument("--strain-limit", metavar="PERCENT|none", help="of a compression test; default 15")


def _values(name: str, text: str, units: Units) -> list[Any]:
    option, quantity = FACTS[name][:2]
    if quantity:
        return options.amounts(option, text, quantity, units)
    if name != "ring":
        return [options.box(text, units)] if name == "box" else options.normal_loads(text, units)
    try:
        return [parse_ring(item, units) for item in text.split(",")]
    except SoShearError as error:
        raise options.wrong_call(f"{option}: {error}") from error


def given_lists(arguments: argparse.Namespace, units: Units) -> dict[str, list[Any]]:
    return {name: _values(name, text, units) for name in FACTS if (text := getattr(arguments, name)) is not None}


def check_kind(arguments: argparse.Namespace, kind: str) -> None:
    """An option that this kind of test has no use for is a mistake, not something to pass over."""
    shear = kind == DIRECT_SHEAR
    idle = [FACTS[name][0] for name in FACTS if getattr(arguments, name) and name not in (*fact_paths(kind), "box")]
    for name in ("criterion", "strain_limit") if shear else ("box", "area_correction"):
        idle += [f"--{name.replace('_', '-')}"] * (getattr(arguments, name) not in (None, "none"))
    if idle:
        remedy = "Use --box circle:SIZE for a round box, or" if idle[0] == "--diameter" else "Leave it out, or"
        raise options.wrong_call(f"{idle[0]} has no use with --test {kind}. {remedy} give another --test.")


def given_facts(lists: dict[str, list[Any]], count: int, zero: str | None) -> list[Facts]:
    each = {name: options.each(FACTS[name][0], values, count) for name, values in lists.items()}
    zeroed = None if zero is None else zero == "first"
    return [Facts(zeroed=zeroed, **{name: values[index] for name, values in each.items()}) for index in range(count)]


def check_stated(series: list[Series], given: list[Facts], kind: str, correction: str | None) -> None:
    """Name the options for all that c and φ need and that nobody states."""
    boxed = any(said.box or own.facts.box for own, said in zip(series, given, strict=True))
    for own, said in zip(series, given, strict=True):
        known, wanted = said.over(stated_facts(own)), wanted_facts(own, kind)
        if kind == DIRECT_SHEAR:
            by_force = known.normal is not None and known.normal.entry != "stress"
            wanted["box"] = not boxed and (wanted["box"] or by_force or correction not in (None, "none"))
            wanted["height"] = correction == "moment"
        if lacking := [FACTS[name] for name, needed in wanted.items() if needed and getattr(known, name) is None]:
            words = " or ".join(words for _, _, words, _ in lacking)
            remedy = " ".join(f"{option} {example.split(' or ')[0]}" for option, _, _, example in lacking)
            raise SoShearError(
                f"{own.label} does not state {words}. Give {'it' if len(lacking) == 1 else 'them'}, as in {remedy}."
            )


def check_order(series: list[Series], given: list[Facts], kind: str) -> list[str]:
    """Catch a list that is in another order than the files, as when a shell puts 100 and 200 before 50."""
    option = "--normal" if kind == DIRECT_SHEAR else "--cell"

    def stress(facts: Facts) -> float | None:
        value = facts.normal.stress if facts.normal and kind == DIRECT_SHEAR else facts.cell
        return None if value is None else round(value, 1)

    def shuffled(values: list[float | None]) -> bool:
        return None not in values and values != said and Counter(values) == Counter(said)

    said, stated = list(map(stress, given)), [stress(stated_facts(own)) for own in series]
    order = ", ".join(own.label for own in series)
    if shuffled(stated):
        raise SoShearError(f"{option} has the files' own values, but in another order than {order}. Leave it out.")
    named = [next((float(n) for n in re.findall(r"\d+", own.label) if float(n) in said), None) for own in series]
    if shuffled(named):
        return [f"Check the order of {option}. Its values go to {order} in turn, and those names suggest otherwise."]
    return []


def with_rules(test: Any, arguments: argparse.Namespace, units: Units) -> Any:
    cells: dict[str, Any] = {}
    if test.kind == DIRECT_SHEAR:
        cells["correction"] = arguments.area_correction or test.correction
    else:
        cells["failure.criterion"] = arguments.criterion or test.failure.criterion
        if (limit := arguments.strain_limit) is not None:
            none = limit.casefold() == "none"
            cells["failure.limit"] = None if none else options.amount("--strain-limit", limit, Q.PERCENT, units)
    for path, value in cells.items():
        test = test.put(path, value)
    return test
