"""The one parser for a number that a person types, with or without its unit."""

import re

from soshear_desktop.core.errors import SoShearError, shortened
from soshear_desktop.core.language import _
from soshear_desktop.core.units import SI, Quantity, Units, find_unit

LARGEST = 1e12
"""No laboratory value comes near this; refusing more keeps every formula clear of overflow."""
_SMALLEST = 1e-20
"""Anything less is zero. As a gauge's factor it would turn a drag into a reading too large for the project file."""

_NUMBER = re.compile(r"([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?)\s*([^\d.,+\-\s].*)?", re.DOTALL)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?(?![\d.,])")
_LOOKALIKES = str.maketrans({"−": "-", "–": "-", "\xa0": " ", "\u202f": " ", "\u2009": " ", "٫": "."})


def split_number(text: str) -> tuple[float, str]:
    """The number at the start of `text`, and the unit after it.

    A lone comma or point is the decimal mark, whatever the computer's locale. Thousands may be
    grouped where that leaves no doubt: `1 250`, `1,250.5`, `1.250,5`.
    """
    cleaned = text.translate(_LOOKALIKES).strip()
    grouped = _GROUPED.match(cleaned)
    if grouped and (grouped[1] in "' " or len(re.findall("[.,]", grouped[0])) > 1):
        cleaned = grouped[0].replace(grouped[1], "") + cleaned[grouped.end() :]
    match = _NUMBER.fullmatch(cleaned)
    if match is None:
        raise SoShearError(_("“{text}” is not a number.").format(text=shortened(text.strip())))
    number = float(match[1].replace(",", "."))
    if abs(number) > LARGEST:
        raise SoShearError(_("“{text}” is too large to be a laboratory value.").format(text=shortened(text.strip())))
    return number if abs(number) >= _SMALLEST else 0.0, match[2] or ""


def parse_ratio(text: str) -> float:
    """A lever's ratio: `10`, `10:1` or `1:10`. A lever multiplies the load, whichever way round it is written."""
    sides = [parse_amount(side, Quantity.NUMBER, SI) for side in re.split("[:∶：]", text)]
    if len(sides) == 1:
        return sides[0]
    if len(sides) > 2 or min(sides) <= max(sides) / LARGEST:
        raise SoShearError(_("“{text}” is not a ratio such as 10:1.").format(text=text.strip()))
    return max(sides) / min(sides)


def parse_amount(text: str, quantity: Quantity, units: Units) -> float:
    """`text` in the internal unit. A bare number is in the unit that `units` shows."""
    number, symbol = split_number(text)
    return number * find_unit(symbol, quantity).factor if symbol else units.store(number, quantity)
