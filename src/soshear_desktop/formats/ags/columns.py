"""One column of a file that is being written: its unit, its type and the text of its cells.

Cells that came from a file stay as they came, so the unit and the type follow them wherever they can.
"""

import datetime
import math
import re
from collections.abc import Callable, Sequence

from soshear_desktop.core.units import Quantity, Unit, fixed
from soshear_desktop.formats.ags.dictionary import DATE, QUANTITIES, Heading
from soshear_desktop.formats.ags.entries import Given, Value
from soshear_desktop.formats.ags.figures import value_of
from soshear_desktop.formats.ags.rows import unit_of
from soshear_desktop.frozen import frozen

_YEARS = range(1700, 2201)
_MOMENT = "yyyy-mm-ddThh:mm:ss"
_MIDNIGHT = "0000-00-00T00:00:00"
_FORMS = {
    "U": r"-?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,2})?",
    "DMS": r"-?\d+:[0-5]\d:[0-5]\d\.?\d*",
    "YN": "[YNyn]",
    "0DP": r"-?\d+\.?",
    **{f"{places}DP": rf"-?\d+\.\d{{{places}}}" for places in range(1, 10)},
    **{f"{places}SCI": rf"-?\d\.\d{{{places}}}[eE][+-]?\d+" for places in range(1, 10)},
    **dict.fromkeys(("X", "XN", "MC"), ".*"),
}
_DURATIONS = {"hh:mm": r"\d+\d:[0-5]\d", "mm:ss": r"[0-5]\d:[0-5]\d", "hh:mm:ss": r"\d+:[0-5]\d:[0-5]\d"}


@frozen
class Column:
    """A heading, and the text of its cell in each row."""

    heading: Heading
    texts: list[str]
    lossy: bool = False
    """Some cells were emptied, being in a unit that cannot be converted to that of the others."""


def codes_in(texts: Sequence[str]) -> list[str]:
    """A cell may join several with a plus."""
    return [code for text in texts for code in text.split("+") if code]


def _sexagesimal(degrees: float) -> str:
    minutes, thousandths = divmod(round(abs(degrees) * 3_600_000), 60_000)
    return f"{'-' if degrees < 0 else ''}{minutes // 60}:{minutes % 60:02d}:{thousandths / 1000:06.3f}"


def _is_moment(text: str) -> bool:
    try:
        year = datetime.datetime.fromisoformat(text).year
    except ValueError:
        return False
    return year in _YEARS and re.fullmatch(r"\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d)?)?", text) is not None


def _has_figures(text: str, count: int) -> bool:
    if not re.fullmatch(r"-?\d+(\.\d+)?", text):
        return False
    value = float(text)
    places = count - 1 - math.floor(math.log10(abs(value))) if value else 0
    return not value or text == f"{round(value, places):.{max(places, 0)}f}"


def _fits(kind: str, unit: str, text: str) -> bool:
    if re.fullmatch(r"[1-9]SF", kind):
        return _has_figures(text, int(kind[0]))
    if kind == "PA":
        return not any(code.isspace() for code in codes_in([text]))
    form = _DURATIONS.get(unit) if kind == "T" else _FORMS.get(kind)
    return form is not None and re.fullmatch(form, text, re.ASCII) is not None


def _type(usual: Heading, came_as: set[str], unit: str, texts: Sequence[str]) -> str:
    """The first that all the cells fit: the one they came under, the dictionary's, or any kind of number or text."""
    if usual.type in ("ID", "PT", "PU"):
        return usual.type
    kinds = [*(came_as if len(came_as) == 1 else ()), usual.type]
    if usual.type.endswith(("DP", "SF", "U")):
        kinds += [*(f"{places}DP" for places in range(10)), "U", "XN"]
    distinct = set(texts) - {""}
    return next((kind for kind in kinds if all(_fits(kind, unit, text) for text in distinct)), "X")


def _dates(usual: Heading, texts: list[str]) -> Column | None:
    """A bare date among times takes midnight, as is the custom."""
    if not all(_is_moment(text) for text in texts if text):
        return None
    length = max(len(DATE), *map(len, texts))
    return Column(
        Heading(usual.name, "DT", _MOMENT[:length]), [text and text + _MIDNIGHT[len(text) : length] for text in texts]
    )


def _unit(usual: Heading, quantity: Quantity | None, values: Sequence[Value]) -> str:
    """That of the cells that came from a file if they share one, and new numbers can be put in it."""
    units = {value.unit or usual.unit for value in values if isinstance(value, Given)}
    if len(units) != 1:
        return usual.unit or min(units - {""}, default="")
    (unit,) = units
    if not re.fullmatch(r"[ -~]*", unit) or re.search('[,"]', unit):
        return usual.unit
    if quantity is None:
        return unit
    known, own = unit_of(unit, quantity), unit_of(usual.unit, quantity)
    if known is None:
        return usual.unit if any(isinstance(value, float | int) for value in values) else unit
    if own and known.factor == own.factor:
        return usual.unit
    return known.symbol.replace("²", "2").replace("³", "3").replace("µ", "u")


def _converted(given: Given, usual: Heading, quantity: Quantity | None, unit: str) -> str | None:
    """None where its unit cannot be converted."""
    came_in = given.unit or usual.unit
    if came_in in (unit, "") or usual.type == "DT":
        return given.text
    source, target = (unit_of(symbol, quantity) if quantity else None for symbol in (came_in, unit))
    if source is None or target is None:
        return given.text if quantity is None and not unit else None
    number = value_of(given.text)
    if source.factor == target.factor or number is None:
        return given.text
    return ("#" if "#" in given.text else "") + f"{number * source.factor / target.factor:.10g}"


def _number(value: float, usual: Heading, unit: Unit | None, own: Unit | None) -> str:
    """As fine in the column's `unit` as the dictionary's decimals are in its `own`."""
    if usual.type == "DMS":
        return _sexagesimal(value)
    finer = max(math.ceil(math.log10(unit.factor / own.factor)), 0) if unit and own else 0
    return fixed(value / (unit.factor if unit else 1), int(usual.type[0]) + finer)


def column(usual: Heading, values: Sequence[Value], spell: Callable[[str | Given], str]) -> Column:
    """`usual` is the dictionary's heading, and `spell` makes a text fit for the file."""
    quantity = QUANTITIES.get(usual.unit) if usual.unit else None
    unit = _unit(usual, quantity, values)
    target, own = (unit_of(symbol, quantity) if quantity else None for symbol in (unit, usual.unit))
    texts, lossy = [], False
    for value in values:
        if isinstance(value, Given):
            text = _converted(value, usual, quantity, unit)
            texts.append(spell(Given(text)) if text else "")
            lossy |= text is None
        elif isinstance(value, datetime.date):
            texts.append(value.isoformat() if value.year in _YEARS else "")
        elif isinstance(value, str):
            texts.append(spell(value))
        else:
            texts.append("" if value is None else _number(value, usual, target, own))
    came_as = {value.type for value in values if isinstance(value, Given)}
    if "DT" in (usual.type, *came_as) and (dates := _dates(usual, texts)):
        return dates
    return Column(Heading(usual.name, _type(usual, came_as, unit, texts), unit), texts, lossy)
