"""A number as an AGS file writes it: its value, and the step to which it was rounded."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal, InvalidOperation
from functools import lru_cache
from typing import Literal

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.numbers import split_number

DecimalMark = Literal[".", ",", ""]
"""Empty where the file does not show which it uses."""

_MOST_POWER = 12
_ABSENT = re.compile(r"|-+|n/?[art]|null|none|not (run|tested|done|recorded|applicable)", re.IGNORECASE)
_THREE_PLACES = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_DECIMAL = re.compile(r"-?\d+([.,])\d+")


def is_absent(text: str) -> bool:
    """Whether a cell says, in one of the usual ways, that there is no value."""
    return _ABSENT.fullmatch(text) is not None


def decimal_mark(cells: Iterable[str], semicolons: bool) -> DecimalMark:
    """The mark of the numbers that leave no doubt of it, as `1,083` does. `semicolons` go with commas."""
    points = commas = 0
    for cell in cells:
        if (found := _DECIMAL.fullmatch(cell)) and not may_group_thousands(cell):
            points, commas = points + (found[1] == "."), commas + (found[1] == ",")
    if not commas and (points or not semicolons):
        return "." if points else ""
    return "," if commas >= points else ""


def may_group_thousands(text: str) -> bool:
    """Whether the comma in it could be either mark."""
    return _THREE_PLACES.fullmatch(text) is not None


def with_point(text: str) -> str:
    """`12,5` as `12.5`. Any other text stays."""
    return text.replace(",", ".") if _DECIMAL.fullmatch(text) else text


@lru_cache(maxsize=4096)
def value_of(text: str) -> float | None:
    """None for anything but a plain number. The mark of an assumed value may stand on either side of it."""
    try:
        number, rest = split_number(text.strip("# "))
    except SoShearError:
        return None
    return None if rest or may_group_thousands(text) else number


@lru_cache(maxsize=4096)
def step_of(text: str, kind: str, padded: bool) -> float:
    """One unit in the last place that counts, under the AGS type `kind`: 10 for `120` as 2SF, and 0.1 for `46.0`.

    Zeros after the point are not counted in a figure that may have been `padded` with them.
    """
    try:
        written = Decimal(text.strip("# "))
    except InvalidOperation:
        return 0.0
    exponent = written.normalize().as_tuple().exponent if padded else written.as_tuple().exponent
    if not isinstance(exponent, int) or written.adjusted() > _MOST_POWER:
        return 0.0
    figures = re.fullmatch(r"(\d)SF", kind)
    if figures and written and len(written.normalize().as_tuple().digits) <= int(figures[1]):
        return math.pow(10, written.adjusted() + 1 - int(figures[1]))
    return math.pow(10, exponent if kind.endswith("SCI") else min(exponent, 0))
