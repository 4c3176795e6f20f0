"""The phrases that a project keeps in English, such as `sheet “A”`, put into the reader's language.

Each is known by its English wording, so that files of any release are served. One that is not known stays as it is.
"""

import re
from collections.abc import Sequence
from functools import cache

from soshear_desktop.core.language import ENGLISH, N_, Plural, _, language, ngettext
from soshear_desktop.core.notation import number_text

Phrase = str | Plural
_PLACES: tuple[Phrase, ...] = (
    Plural("{name} ({count:,} reading)", "{name} ({count:,} readings)"),
    Plural("{name} ({count:,} row)", "{name} ({count:,} rows)"),
    N_("sheet “{name}”"),
    N_("table at row {row}"),
    N_("{count} tables"),
    N_("row {number} (“{heading}”)"),
    N_("column {number} (“{heading}”)"),
    N_("rows {first} to {last}"),
    N_("columns {first} to {last}"),
    Plural("row {numbers}", "rows {numbers}"),
    Plural("column {numbers}", "columns {numbers}"),
    N_("{numbers} and {count:,} more"),
    N_("run {number}"),
    N_("stage {number}"),
    N_("specimen {number}"),
    N_("a specimen that is left out"),
)
_ANSWERS = (
    N_("The comma is the decimal mark"),
    N_("The point is the decimal mark"),
    N_("It rises as water leaves"),
    N_("It rises as water enters"),
    N_("{role} as a fraction"),
    N_("{role} in inches"),
    N_("{role} in {column}"),
)
_STEPS = (
    N_("Undo: {step}"),
    N_("Redo: {step}"),
    N_("Create nodes"),
    N_("Restore cells"),
    N_("Restore the readings"),
    N_("Restore the whole test"),
)
"""Those that a page's history may name, beside the drags on a chart."""
_USUAL = (N_("Bulging"), N_("Necking"), N_("Shear plane"), N_("Steps of cell and back pressure"))
"""The usual English for a mode of failure and a method of saturation, which the sample project has too."""

_FIGURES = ("rate", "back", "cell", "area", "inner", "outer")
_LABELS = ("role", "kind", "fact")
_SHAPES = {
    "count": r"\d[\d,]{0,11}",
    "row": r"\d+",
    "first": r"\d+",
    "last": r"\d+",
    "number": r"[^.“]+",
    "numbers": r"\d+(?:, \d+)*(?: and [\d,]+ more)?",
}
"""What a field may hold, so that a file named `stage 1.csv` is not taken for a phrase."""
_LONGEST = 600
"""A longer text is none of the program's own, and would be slow to match."""
_FIELD = re.compile(r"\{(\w+)[^}]*\}")
_BETWEEN_PLACES = re.compile(r", (?!\d)(?![^“]*”)")
"""A comma that is neither in a list of numbers nor in quotation marks."""
_NUMBER = re.compile(r"\d+(?:,\d{3})*(?:\.(\d+))?")


def place_text(stored: str) -> str:
    """Such as `sheet “A”, table at row 12` or `rows 4, 7`."""
    if language() is ENGLISH or len(stored) > _LONGEST:
        return stored
    return ", ".join(_known(place, _PLACES) or place for place in _BETWEEN_PLACES.split(stored))


def usual_text(typed: str) -> str:
    """A typed description. It stays as it is, unless it is exactly one of a few usual terms."""
    return _(typed) if typed in _USUAL else typed


def step_text(stored: str) -> str:
    """The name of an edit."""
    return _known(stored, _STEPS) or _(stored)


def field_text(wording: str, name: str, stored: str) -> str:
    """The value of a field of a stored sentence. What stands in quotation marks is the user's own, and stays."""
    if language() is ENGLISH:
        return stored
    if name in _LABELS:
        return _(stored)
    if f"“{{{name}}}”" in wording:
        return stored
    if name in _FIGURES:
        return _NUMBER.sub(_figure, stored)
    if name == "answer":
        return "; ".join(_known(answer, _ANSWERS) or _(answer) for answer in stored.split("; "))
    return step_text(stored) if name == "step" else place_text(stored)


def _figure(found: re.Match[str]) -> str:
    return number_text(float(found[0].replace(",", "")), f".{len(found[1] or '')}f")


@cache
def _pattern(wording: str) -> re.Pattern[str]:
    """Splitting gives the words and the names of the fields by turns."""
    pieces = enumerate(_FIELD.split(wording))
    return re.compile("".join(f"(?P<{p}>{_SHAPES.get(p, '.+?')})" if at % 2 else re.escape(p) for at, p in pieces))


def _known(stored: str, phrases: Sequence[Phrase]) -> str:
    """The translation of the first phrase that the text is made from; empty if there is none."""
    for phrase in phrases if len(stored) <= _LONGEST else ():
        for wording in (phrase.one, phrase.many) if isinstance(phrase, Plural) else (phrase,):
            if found := _pattern(wording).fullmatch(stored):
                return _translated(phrase, wording, found.groupdict())
    return ""


def _translated(phrase: Phrase, wording: str, stored: dict[str, str]) -> str:
    listed = stored.get("numbers", "").split(", ")
    count = int(stored["count"].replace(",", "")) if "count" in stored else len(listed)
    words = ngettext(phrase.one, phrase.many, count) if isinstance(phrase, Plural) else _(phrase)
    values = {name: field_text(wording, name, text) for name, text in stored.items() if name != "count"}
    return words.format(count=count, **values)
