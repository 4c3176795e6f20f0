"""A few layers from a log's many strata. The words are those of the file, so they stay in English."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from soshear_desktop.analysis.soil_words import FAMILIES, soils_in
from soshear_desktop.formats.ags.rows import Row
from soshear_desktop.frozen import frozen

_COVER = re.compile(r"\b(MADE GROUND|TOPSOIL|FILL)\b|^(?i:(made ground|topsoil|fill))\b")
_UNIT = re.compile(r"\[([^\[\]]{3,60})\]|\(([A-Z][A-Z '-]{4,60})\)\W*$")
"""Logs end a description with its geological unit, in square brackets or in capitals in round ones."""
_HEDGE = re.compile(r"^(possibl[ey]|probabl[ey])\s+|\?", re.IGNORECASE)
_LONGEST = 56


@frozen
class _Clues:
    unit: str
    """The geological unit, if the row names one."""
    soil: str
    """The principal soil, if it matters."""


def _cased(words: str) -> str:
    words = " ".join(words.split())[:_LONGEST].strip()
    return words.title() if words.isupper() or words.islower() else words


def _principal_soil(description: str, legend: str) -> str:
    """Logs write it in capitals. Failing that the legend names it, or it is the first soil that is described."""
    return next(iter(soils_in(description, principal=True) or soils_in(legend) or soils_in(description)), "")


def _coded(row: Row, name: str) -> str:
    """The meaning of a code, or else the code itself."""
    code, meaning = row.text(name), row.meaning(name)
    return _cased(meaning) if code and meaning and meaning != code else code[:_LONGEST]


def _clues(row: Row) -> _Clues:
    description, legend = row.text("DESC"), _coded(row, "LEG")
    stated = _coded(row, "GEOL") or _coded(row, "FORM") or _coded(row, "BGS")
    if not stated and (cover := _COVER.search(description) or _COVER.search(legend)):
        return _Clues(cover[0].title(), "")
    bracketed = [one or other for one, other in _UNIT.findall(description)]
    unit = stated or _cased(_HEDGE.sub("", bracketed[-1] if bracketed else ""))
    soil = "" if _COVER.search(unit) else _principal_soil(_UNIT.sub("", description), legend)
    return _Clues(unit if unit or soil else legend, soil)


def proposed_names(rows: Sequence[Row]) -> list[str]:
    """A layer's name for each row of GEOL; empty where the row gives no clue.

    A geological unit is one layer, unless it holds both fine and coarse soil, peat or rock, which share no strength.
    Peat is always named. A stratum of no unit goes by its principal soil.
    """
    clues, spellings = [_clues(row) for row in rows], dict[str, str]()
    soils: dict[str, Counter[str]] = defaultdict(Counter)
    for each in clues:
        spellings.setdefault(each.unit.casefold(), each.unit)
        soils[each.unit.casefold()].update([each.soil] if each.soil else [])

    def name(each: _Clues) -> str:
        unit, found = spellings[each.unit.casefold()], soils[each.unit.casefold()]
        if not unit:
            return each.soil.capitalize()
        alike = [soil for soil in FAMILIES if soil in found and FAMILIES[soil] == FAMILIES.get(each.soil)]
        unsaid_peat = each.soil == "peat" and "peat" not in unit.casefold()
        return f"{unit} ({', '.join(alike[:2])})" if 0 < len(alike) < len(found) or unsaid_peat else unit

    return [name(each) for each in clues]
