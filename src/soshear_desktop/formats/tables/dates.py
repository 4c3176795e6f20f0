"""The day that a written date means, in each order that its parts may have."""

import datetime
import re
from typing import Literal

import numpy as np

Order = Literal["dmy", "mdy", "ymd"]
ORDERS: tuple[Order, ...] = ("dmy", "mdy", "ymd")

_WORD = r"[^\W\d_]{3,10}"
DATE = re.compile(
    rf"\d{{1,4}}[-/.年]\d\d?[-/.月]\d{{1,4}}[日.]?|\d\d?\.?[-/ ]?{_WORD}\.?[-/ ]?\d{{2,4}}|{_WORD}\.? \d\d?,? \d{{4}}"
)
"""It goes by where the digits stand, and never by which they are."""
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)")
_JANUARY_1900 = re.compile(r"1900[-/.]0?1[-/.](\d\d?)|(\d\d?)[-/.](\d\d?)[-/.]1900")
"""How a spreadsheet writes the days of a duration whose format has no place for them."""
_MONTHS = (
    *("jan|ene", "f[eé][bv]", "m[aä]r|mrz", "a[pbv]r", "ma[yi]", "jun|juin"),
    *("jul|juil", "aug|ago|ao[uû]", "se[pt]", "o[cku]t", "nov", "d[eé][cz]|dic"),
)
"""How their names begin in English, Spanish, Portuguese, French and German."""


def days_of_duration(date: str) -> int | None:
    """Where a spreadsheet wrote them as a date just after its day 0."""
    if early := _JANUARY_1900.fullmatch(date):
        return int(early[1]) if early[1] else int(early[2]) * int(early[3])  # the month is 1, wherever it stands
    return 0 if "1899" in date else None


def _parts(date: str, order: Order) -> dict[str, str]:
    """By their initials. A year of four digits, or a month's name, overrules the order."""
    compact = _COMPACT.fullmatch(date)
    numbers = list(compact.groups()) if compact else re.findall(r"\d+", date)
    year_first = bool(numbers) and len(numbers[0]) == 4
    if len(numbers) == 3:
        return dict(zip("ymd" if year_first else order, numbers, strict=True))
    words = re.findall(_WORD, date.lower())
    months = [at for word in words for at, name in enumerate(_MONTHS, 1) if re.match(name, word)]
    if len(numbers) != 2 or not months:
        return {}
    return dict(zip("ydm" if year_first else "dym", [*numbers, str(months[-1])], strict=True))


def day_number(date: str, order: Order) -> float:
    """NaN where the calendar has no such day."""
    if (days := days_of_duration(date)) is not None:
        return days
    parts = _parts(date, order)
    if not parts or len(parts["y"]) not in (2, 4) or max(len(parts["m"]), len(parts["d"])) > 2:
        return np.nan
    year = int(parts["y"])
    if len(parts["y"]) == 2:
        year += 2000 if year < 69 else 1900
    try:
        return datetime.date(year, int(parts["m"]), int(parts["d"])).toordinal()
    except ValueError:
        return np.nan


def swapped(date: str) -> str:
    """A spreadsheet's date with its day and month changed over, as when it opened a file in another country's way."""
    return re.sub(r"^(\d{4})-(\d\d)-(0\d|1[012])$", r"\1-\3-\2", date)


def is_date(text: str) -> bool:
    """Whether a cell holds a day of the calendar, and nothing else."""
    written = DATE.fullmatch(text) or _COMPACT.fullmatch(text)
    return bool(written) and any(day_number(text, order) >= 0 for order in ORDERS)
