"""Which fact an amount is, going by the words around it."""

import re
from collections.abc import Sequence
from enum import IntEnum

from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.amounts import Amounts
from soshear_desktop.formats.vocabulary import Ideas, Word, read_words
from soshear_desktop.frozen import frozen

_CLAUSE_END = re.compile(r"[;|。]|, |:(?= ?[^\W\d]{2})|\. (?=[A-ZА-Я][a-zа-я]{3})| [-–—] |(?<=[\u3400-\u9fff]),")
_NEUTRAL = frozenset({"filler", "inner", "specimen", "sample", "test", "number", "stage", "a", "e", "d", "l"})
_NOT_AT_THE_START = frozenset({"peak", "residual", "final", "foreign", "other", "saturation", "corrected"})
_SIZES = (
    ("diameter", {"diameter"}),
    ("height", {"height"}),
    ("side", {"side"}),
    ("width", {"width"}),
    ("length", {"length"}),
    ("size", {"size", "box", "square", "round"}),
)
_SIZE_SYMBOLS = {"h": "height", "d": "diameter", "l": "length", "b": "width"}


class Trust(IntEnum):
    """How well a label is understood. The best of a fact's statements stand alone."""

    BARE = 0
    PARTLY = 1
    WHOLLY = 2


@frozen
class Statement:
    """A label with its numbers, such as “Normal stress: 50 kPa”."""

    key: str
    amounts: Amounts
    label: str
    """Its words less their numbers, the same for each specimen's."""
    trust: Trust
    effective: bool = False


def _stress_key(said: Ideas) -> str:
    if said & {"cohesion"} or said - {"effective", "peak"} == {"c"}:
        return "" if said & {"residual", "undrained"} else "cohesion"
    if said & {"peak", "failure"} and said & {"shear", "deviator"} and not said & {"residual", "vertical", "corrected"}:
        return "peak"
    if said & (_NOT_AT_THE_START | {"strength", "deviator", "major", "excess"}):
        return ""
    if "back" in said or ({"pore", "initial"} <= said):
        return "back"
    of_consolidation = "consolidation" in said and not said & {"drained", "undrained"}
    if said & {"vertical", "axial"} and "cell" not in said and "minor" not in said:
        return "consolidation" if of_consolidation else "normal"
    if said & {"cell", "minor", "radial", "horizontal"}:
        effective = "" if "failure" in said else "effective_cell"
        return effective if "effective" in said else "cell"
    if said & {"pore", "shear", "failure", "u"} and "applied" not in said:
        return ""
    if of_consolidation:
        return "consolidation"
    if "sigma" in said or ("applied" in said and said & {"stress", "pressure", "force"}):
        return "normal"
    return ""


def _ring_key(said: Ideas) -> str:
    """A size that only a ring has. An inner diameter is that of a round box as well, and so has no key of its own."""
    if "spacing" in said and said & {"ring", "force"}:
        return "ring_distance"
    if {"outer", "diameter"} <= said:
        return "outer_diameter"
    return next((f"{side}_radius" for side in ("inner", "outer") if {side, "radius"} <= said), "")


def _length_key(said: Ideas) -> str:
    if key := _ring_key(said):
        return key
    if "depth" in said:
        return "" if said & {"boring", "foreign", "total", "final"} else "depth"
    if "factor" in said and "dial" in said:
        return "vertical_gauge" if "vertical" in said else "gauge"
    if said & {"consolidation"} and not said & {"drained", "undrained", "initial"}:
        if said & {"excess", "travel", "settlement"}:
            return "" if "vertical" in said else "shortening"
        return next((f"consolidated_{size}" for size in ("diameter", "height") if size in said), "")
    if said & (
        _NOT_AT_THE_START | {"outer", "spacing", "failure", "travel", "excess", "settlement", "boring", "project"}
    ):
        return ""
    return next((key for key, words in _SIZES if said & words), "")


def _force_key(said: Ideas) -> str:
    if "zero" in said and "vertical" not in said:
        return "load_zero"
    if "factor" in said or {"ring", "dial"} <= said:
        return "ring" if said & {"ring", "dial"} else ""
    named = "vertical" in said or {"applied", "force"} <= said
    return "normal" if named and not said & _NOT_AT_THE_START else ""


def _size_symbol(said: Ideas) -> str:
    """A letter names a size only where no word stands beside it."""
    keys = [key for symbol, key in _SIZE_SYMBOLS.items() if symbol in said]
    return keys[0] if len(keys) == 1 and said <= _NEUTRAL | {"initial", "horizontal", *_SIZE_SYMBOLS} else ""


def _key(words: Sequence[Word], amounts: Amounts) -> str:
    """The fact that these words name, given the unit of its amounts; empty for none."""
    said = frozenset(idea for word in words for idea in word.ideas)
    is_a = [word.text for word in words if not word.text.isdecimal()] in (["a"], ["ao"])
    match amounts.measure.quantity:
        case Q.STRESS:
            return _stress_key(said)
        case Q.FORCE:
            return _force_key(said)
        case Q.LENGTH if [word.text for word in words] == ["id"]:
            return "inner_diameter"
        case Q.LENGTH:
            return _length_key(said) or _size_symbol(said)
        case Q.AREA if ("area" in said or is_a) and not said & (_NOT_AT_THE_START | {"consolidation"}):
            return "area"
        case Q.AREA if {"area", "consolidation"} <= said:
            return "consolidated_area"
        case Q.VOLUME if {"consolidation", "volume"} <= said and said & {"excess", "outflow"}:
            return "outflow"
        case Q.RATE if not said & {"peak", "residual", "foreign"}:
            return "strain_rate" if amounts.measure.relative else "rate"
        case Q.RING_FACTOR if "vertical" not in said:
            return "ring_stress" if amounts.measure.relative else "ring"
        case Q.GAUGE_FACTOR if "ring" not in said:
            return "vertical_gauge" if "vertical" in said else "gauge"
        case Q.ANGLE if "friction" in said and not said & {"residual", "dilation", "failure"}:
            return "friction"
    return ""


def _near(words: Sequence[Word]) -> list[Word]:
    """The known words next to an amount, which stands before `words[0]`.

    A word that is not known and touches them makes them something else, as in “piston diameter”, and so gives none.
    """
    known = next((at for at, word in enumerate(words) if word.is_unknown), len(words))
    if known < len(words) and not (known and "filler" in words[known - 1].ideas):
        return []
    return list(words[:known])


def _labelled(text: str, amounts: Amounts, leads: bool) -> Statement | None:
    """The statement that a clause makes of the amounts after it, or before it where it does not lead."""
    words = list(read_words(text))
    primes = [words.pop()] if words and words[-1].text == "'" else []
    near = _near(words[::-1] if leads else words)
    if not leads:
        near = near[: next((at for at, word in enumerate(near) if at > 1 and "filler" in word.ideas), len(near))]
    tries = [(near[:count], Trust.WHOLLY) for count in (len(near), *((3,) if len(near) > 6 else ()))]
    if leads and (amounts.measure.quantity not in (Q.LENGTH, Q.AREA) or _key(words, amounts) == "depth"):
        tries.append((words[-6:], Trust.PARTLY))
    for some, trust in tries:
        if key := _key([*some, *primes], amounts):
            label = " ".join(word.text for word in some if not word.text.isdecimal())
            return Statement(key, amounts, label, trust, any("effective" in word.ideas for word in [*some, *primes]))
    return None


def _bare(text: str, amounts: Amounts) -> Statement | None:
    """A stress with no name, as in “Specimen 2: 100 kPa” or “sheared under 100 kPa”; or a size such as 60 x 60 mm."""
    words = [word for word in read_words(text) if not word.text.isdecimal()]
    plainly = _NEUTRAL | {"stress", "pressure", "force", "p", "applied", "b", "c"}
    unnamed = all(word.ideas & plainly and not word.ideas & (_NOT_AT_THE_START | {"shear"}) for word in words)
    if amounts.measure.quantity is Q.STRESS and (unnamed or "applied" in words[-1].ideas):
        return Statement("level", amounts, "", Trust.BARE)
    if amounts.measure.quantity is Q.LENGTH and amounts.crossed and unnamed:
        return Statement("size", amounts, "", Trust.BARE)
    return None


def _is_obscure(label: str) -> bool:
    """Whether its last words are not known."""
    words = [word for word in read_words(label) if "filler" not in word.ideas][-2:]
    return bool(words) and all(word.is_unknown for word in words)


def statements_of(found: list[Amounts]) -> list[Statement]:
    """What each of some amounts states. A stress whose label has no known word is kept as a stray."""
    statements, used_after = [], False
    for amounts in found:
        clauses = _CLAUSE_END.split(amounts.before)
        before = clauses[-1]
        if used_after and amounts.follows and len(clauses) == 1:
            before = ""  # as “diameter and” in “38 mm diameter and 76 mm high”
        elif not before.strip(" :=") and len(clauses) > 1 and not amounts.follows:
            before = clauses[-2]
        after = _CLAUSE_END.split(amounts.after)[0]
        ahead = _labelled(before, amounts, leads=True)
        behind = None if after.rstrip().endswith((":", "=")) else _labelled(after, amounts, leads=False)
        named = before.rstrip().endswith((":", "=")) and not _bare(before, amounts)
        used_after = bool(behind) and not named and (ahead is None or ahead.key == "size")
        bare = None if after.strip(" .)") and not amounts.crossed else _bare(before, amounts)
        if statement := behind if used_after else ahead or bare:
            statements.append(statement)
        elif amounts.measure.quantity is Q.STRESS and _is_obscure(before):
            statements.append(Statement("stray", amounts, before, Trust.BARE))
    return statements
