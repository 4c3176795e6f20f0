"""What one cell holds: a number in any of the ways that it is written, or a heading with its unit."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.core.notation import decimal_mark
from soshear_desktop.core.numbers import split_number
from soshear_desktop.core.units import Quantity, match_unit
from soshear_desktop.formats.vocabulary import ideas, usual_symbol

_PLAIN = re.compile(r"[+-]?(?:\d+([.,])?\d*|([.,])\d+)(?:[eE][+-]?\d+)?")
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}(?![\d.,eE])")
_NEGATIVE = re.compile(r"\(([\d.,' ]+)\)|([\d.,' ]+)-")
_LOOKALIKES = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans("−–’\xa0\u202f【】", "--'  []")
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
LONGEST_NUMBER = 60
LARGEST_CELL = 5e12
"""A greater number is text. This leaves room for the milliseconds since 1970."""
DIAL_UNIT = re.compile(r"[x×]? ?0[.,]0+[125] ?(?:mm|in|мм|毫米)")
"""The travel for one division, where a unit belongs."""
DECIMAL_MARKS = {"point": ".", "comma": ","}
STRAIN_RATIOS = ("mm/mm", "in/in", "m/m", "cm/cm", "fraction", "decimal")
"""Ways of saying that a strain is not in percent."""


class AmbiguousNumberError(SoShearError):
    """A number such as 1,250 where nothing shows which mark is the decimal one."""

    def __init__(self, example: str, place: str = "") -> None:
        self.example = example
        grouped, decimal = re.sub("[.,]", "", example), example.replace(",", ".").rstrip("0").rstrip(".")
        decimal = decimal.replace(".", decimal_mark())
        words = _("“{example}” could be {decimal} or {grouped}.")
        super().__init__(place + words.format(example=example, decimal=decimal, grouped=grouped))

    @staticmethod
    def answers() -> dict[str, str]:
        """The words for each of DECIMAL_MARKS."""
        return {"comma": _("The comma is the decimal mark"), "point": _("The point is the decimal mark")}


class Number(NamedTuple):
    """A cell that reads as a number."""

    value: float
    """With a lone mark taken as the decimal one."""
    mark: str = ""
    """The decimal mark that the writing shows, if any."""
    doubtful: bool = False
    """The mark could as well group thousands."""
    unit: str = ""


@lru_cache(maxsize=4096)
def is_unit(symbol: str) -> bool:
    """In its usual spelling or a local one."""
    symbol = usual_symbol(symbol)
    if symbol.casefold() in STRAIN_RATIOS:
        return True
    return bool(symbol.strip(" .^")) and any(match_unit(symbol, quantity) for quantity in Quantity)


def logged_time(symbol: str) -> str:
    """Gives "ms" or "d" for the units of time that only a file's column may have; otherwise empty."""
    if symbol.casefold() in ("ms", "msec", "millis", "milliseconds"):
        return "ms"
    return "d" if symbol.casefold() in ("d", "day", "days") else ""


def read_number(text: str) -> Number | None:
    """The number in a stripped cell, or None for any other text."""
    if len(text) > LONGEST_NUMBER:
        return None
    if plain := _PLAIN.fullmatch(text):
        value, mark = float(text.replace(",", ".")), plain[1] or plain[2] or ""
        return Number(value, mark, bool(mark and _EITHER_WAY.match(text))) if abs(value) <= LARGEST_CELL else None
    if ":" in text:
        return None
    text = text.translate(_LOOKALIKES).lstrip("'").rstrip("*†‡").strip()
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
    return Number(value, marks[-1] if marks else "", bool(_EITHER_WAY.match(text)), usual_symbol(unit))


def tidy_text(text: str) -> str:
    """On one line, with one kind of space and bracket, and accents joined to their letters."""
    return " ".join(unicodedata.normalize("NFC", text).translate(_LOOKALIKES).split())


def _bracketed_unit(found: re.Match[str]) -> str:
    symbol = re.sub(r"^(?:in|en|em|в) (?=\S)", "", found[1].strip())
    return usual_symbol(symbol) if is_unit(symbol) else ""


def _unit_at_end(heading: str) -> tuple[str, str]:
    for cut in re.finditer(r"[ _/,.:-]+|(?=%)|(?<=[\u3400-\u9fff])(?=[A-Za-zµ])|(?<=[a-z])(?=kPa|kN|MPa)", heading):
        words, symbol = heading[: cut.start()], heading[cut.end() :]
        if logged_time(symbol) == "ms" and ideas(words) & {"time", "t"}:
            return words, symbol
        if not words or not is_unit(symbol) or symbol in ("'", '"'):
            continue
        if cut[0] == " " and re.search(r"\d\d$|\d[.,]\d+$", words):
            continue  # an amount, as in “Load at 100 kPa”
        # A lone letter is a symbol (“Disp h”, “Stress s”) as often as it is a unit.
        if symbol.casefold() in ("h", "s", "g") and not ideas(words) & {"time", "t"}:
            continue
        if symbol in ("n", "M") and not ideas(words) & {"force", "depth"}:
            continue
        if symbol == "in" and "inflow" in ideas(heading):
            continue
        if symbol == "N" and ideas(words) & {"sigma", "stress"} and "force" not in ideas(words):
            continue
        return re.sub(r" (?:in|en|em|в)$", "", words), usual_symbol(symbol.rstrip("._"))
    return heading, ""


def split_heading(heading: str) -> tuple[str, str]:
    """A heading's words and its unit.

    The unit is a known one in brackets or at the end. Failing that it is whatever closes the heading in
    brackets, for the caller to refuse or to pass over. Of two that could be units, as in “Force [kN] (N)”,
    a lone letter or the one in round brackets is a symbol, and stays among the words.
    """
    heading = tidy_text(heading)[:300].rstrip(" :=")
    brackets = list(_BRACKETS.finditer(heading))
    if units := [found for found in reversed(brackets) if _bracketed_unit(found)]:
        found = max(units, key=lambda each: (not re.fullmatch("[A-Za-z]", _bracketed_unit(each)), each[0][0] == "["))
        words, symbol = f"{heading[: found.start()]} {heading[found.end() :]}".strip(" _,"), _bracketed_unit(found)
        if len(symbol) == 1 and len((after := _unit_at_end(heading))[1]) > 1:
            return after
        return words, symbol
    if is_unit(heading) or DIAL_UNIT.fullmatch(heading):
        return "", usual_symbol(heading)
    if brackets and brackets[-1].end() == len(heading):
        words, inside = heading[: brackets[-1].start()].strip(" _"), brackets[-1][1].strip()
        words, symbol = _unit_at_end(words)
        return (
            (f"{words} ({inside})", symbol)
            if len(symbol) > 1
            else (heading[: brackets[-1].start()].strip(" _"), inside)
        )
    return _unit_at_end(heading)
