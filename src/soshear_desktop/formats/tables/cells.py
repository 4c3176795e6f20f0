"""What one cell holds: a number in any of the ways that it is written, or a heading with its unit."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.numbers import LARGEST, split_number
from soshear_desktop.core.units import Quantity, match_unit

_PLAIN = re.compile(r"[+-]?(?:\d+([.,])?\d*|([.,])\d+)(?:[eE][+-]?\d+)?")
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}(?![\d.,eE])")
_NEGATIVE = re.compile(r"\(([\d.,' ]+)\)|([\d.,' ]+)-")
_LOOKALIKES = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans("−–’\xa0\u202f", "--'  ")
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_LONGEST_NUMBER = 60


class AmbiguousNumberError(SoShearError):
    """A number such as 1,250 where nothing shows which mark is the decimal one."""

    def __init__(self, example: str, place: str = "") -> None:
        self.example = example
        grouped, decimal = re.sub("[.,]", "", example), example.replace(",", ".").rstrip("0").rstrip(".")
        super().__init__(f"{place}“{example}” could be {decimal} or {grouped}.")


class Number(NamedTuple):
    value: float
    """With a lone mark taken as the decimal one."""
    mark: str = ""
    """The decimal mark that the writing shows, if any."""
    doubtful: bool = False
    """The mark could as well group thousands."""
    unit: str = ""


@lru_cache(maxsize=4096)
def is_unit(symbol: str) -> bool:
    return bool(symbol.strip(" .^")) and any(match_unit(symbol, quantity) for quantity in Quantity)


def read_number(text: str) -> Number | None:
    """The number in a stripped cell, or None for any other text."""
    if len(text) > _LONGEST_NUMBER:
        return None
    if plain := _PLAIN.fullmatch(text):
        value, mark = float(text.replace(",", ".")), plain[1] or plain[2] or ""
        return Number(value, mark, bool(mark and _EITHER_WAY.match(text))) if abs(value) <= LARGEST else None
    if ":" in text:
        return None
    text = text.translate(_LOOKALIKES).lstrip("'").strip()
    if negative := _NEGATIVE.fullmatch(text):
        text = "-" + (negative[1] or negative[2]).strip()
    try:
        value, unit = split_number(text)
    except SoShearError:
        return None
    if unit and not is_unit(unit):
        return None
    marks = re.findall("[.,]", text.removesuffix(unit))
    if len(marks) > 1 and marks[-1] == marks[0]:
        marks = ["." if marks[0] == "," else ","]
    return Number(value, marks[-1] if marks else "", bool(_EITHER_WAY.match(text)), unit)


def tidy_text(text: str) -> str:
    """On one line, with one kind of space and bracket, and accents joined to their letters."""
    return " ".join(unicodedata.normalize("NFC", text).translate(_LOOKALIKES).split())


def split_heading(heading: str) -> tuple[str, str]:
    """A heading's words and its unit.

    The unit is a known one in brackets or at the end. Failing that it is whatever closes the heading in
    brackets, for the caller to refuse or to pass over.
    """
    heading = tidy_text(heading)[:300].rstrip(" :=")
    brackets = list(_BRACKETS.finditer(heading))
    for found in reversed(brackets):
        symbol = re.sub(r"^(?:in|en|em) (?=\S)", "", found[1].strip())
        if is_unit(symbol):
            return f"{heading[: found.start()]} {heading[found.end() :]}".strip(" _"), symbol
    if is_unit(heading):
        return "", heading
    if brackets and brackets[-1].end() == len(heading):
        return heading[: brackets[-1].start()].strip(" _"), brackets[-1][1].strip()
    for cut in re.finditer(r"[ _/,]+|(?=%)", heading):
        words, symbol = heading[: cut.start()], heading[cut.end() :]
        amount = cut[0] == " " and re.search(r"\d\d$|\d[.,]\d+$", words)
        # A lone h or s after a space is a symbol (“Disp h”) as often as it is a unit.
        lone = symbol.casefold() in ("h", "s", "g") and not re.search("(?i)time|tiempo|temp|zeit", words)
        if words and is_unit(symbol) and not amount and not lone:
            return re.sub(r" (?:in|en|em)$", "", words), symbol
    return heading, ""
