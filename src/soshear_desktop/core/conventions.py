"""How a language writes numbers and dates. `core/notation.py` writes them in the one that is in force."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from string import Formatter
from typing import Literal

from soshear_desktop.frozen import frozen

DecimalMark = Literal["", "point", "comma"]
DateOrder = Literal["", "yyyy-mm-dd", "dd/mm/yyyy", "dd.mm.yyyy", "mm/dd/yyyy"]
"""In both, the empty one follows the language."""

_SPACED = str.maketrans({",": "\xa0"})
_SPACED_WITH_COMMA = str.maketrans({",": "\xa0", ".": ","})
_DECIMAL = r"(?<![\w.,:])(?<![A-Z]-)(\d+){mark}(\d+)(?![.,]?\d)"
_NAMED_BY_NUMBER = re.compile(r"\b(?:AGS|AGS4|ISO|BS|EN|ASTM|[Vv]ersion|[Rr]elease|[Cc]lause|[Ss]ection|§) ?[\d.:-]+")


@frozen
class Conventions:
    """Only English with a point groups thousands with a comma. All others use a space, which no one can mistake."""

    decimal: str = "."
    dates: DateOrder = "yyyy-mm-dd"
    spaced: bool = False

    def number(self, value: float, spec: str) -> str:
        """As `format` gives it, with these marks."""
        text = format(value, spec)
        return text.translate(_SPACED_WITH_COMMA if self.decimal == "," else _SPACED) if self.spaced else text


_SHIPPED: Mapping[str, tuple[str, DateOrder]] = {
    "en": (".", "yyyy-mm-dd"),
    "es": (",", "dd/mm/yyyy"),
    "pt": (",", "dd/mm/yyyy"),
    "fr": (",", "dd/mm/yyyy"),
    "de": (",", "dd.mm.yyyy"),
}


def _of_locale(code: str) -> tuple[str, DateOrder]:
    """For a language that a laboratory added. One that is not known has those of English."""
    from babel import Locale, UnknownLocaleError
    from babel.numbers import get_decimal_symbol

    try:
        locale = Locale.parse(code.replace("-", "_"))
    except (ValueError, UnknownLocaleError):
        return _SHIPPED["en"]
    decimal, pattern = "," if get_decimal_symbol(locale) == "," else ".", locale.date_formats["short"].pattern
    if not pattern.startswith("d"):
        return decimal, "yyyy-mm-dd"
    return decimal, "dd.mm.yyyy" if "." in pattern else "dd/mm/yyyy"


@cache
def conventions_of(code: str, decimal: DecimalMark = "", dates: DateOrder = "") -> Conventions:
    """Those of a language, with what was set apart from it."""
    usual_mark, usual_dates = _SHIPPED.get(code) or _of_locale(code)
    mark = {"point": ".", "comma": ",", "": usual_mark}[decimal]
    return Conventions(mark, dates or usual_dates, spaced=mark == "," or code != "en")


class _Filler(Formatter):
    def __init__(self, conventions: Conventions) -> None:
        self.conventions = conventions

    def format_field(self, value: object, format_spec: str) -> str:
        if isinstance(value, int | float):
            return self.conventions.number(value, format_spec)
        return format(value, format_spec)


class _Sentence(str):
    """A number that fills one of its fields takes the marks. A text, which may be a user's own, stays as it is."""

    filler: _Filler

    def format(self, *args: object, **kwargs: object) -> str:
        return self.filler.vformat(self, args, kwargs)

    def format_map(self, mapping: Mapping[str, object]) -> str:  # type: ignore[override]
        return self.filler.vformat(self, (), mapping)


def _with_mark(english: str, translated: str, mark: str) -> str:
    """The decimals that the English has, such as a limit of 0.95, whichever mark the translator gave them."""
    stated = set(re.findall(_DECIMAL.format(mark=r"\."), _NAMED_BY_NUMBER.sub("", english)))
    if not stated:
        return translated
    marked = re.sub(
        _DECIMAL.format(mark="[.,]"), lambda n: mark.join(n.groups()) if n.groups() in stated else n[0], translated
    )
    return re.sub(r"(?<=\d), (?=\d)", "; ", marked) if mark == "," else marked


@lru_cache(maxsize=8192)
def sentence_in(english: str, translated: str, conventions: Conventions) -> str:
    """One of the program's own sentences, which writes its numbers by these conventions."""
    text = _with_mark(english, translated, conventions.decimal)
    if "{" not in text:
        return text
    sentence = _Sentence(text)
    sentence.filler = _Filler(conventions)
    return sentence
