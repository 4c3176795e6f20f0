"""The roles that each column of a table may have, and the best of them for each slot."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

import numpy as np

from soshear_desktop.core.arrays import correlation
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.columns import Column
from soshear_desktop.formats.importing.family import CERTAIN, GUESSED, NAMED, Family, Ledger, Match
from soshear_desktop.formats.importing.parts import Part
from soshear_desktop.formats.importing.roles import CLOCK, LABEL_SLOTS, scale_of
from soshear_desktop.formats.importing.time_choice import best_times
from soshear_desktop.formats.tables.across import MEASURED
from soshear_desktop.frozen import frozen

_NOT_A_READING = frozenset({"other", "foreign", "void", "rate", "factor", "cohesion", "friction"})
_NOT_LABELS = frozenset({"height", "diameter", "area", "time", "size", "length", "sinking", "settlement", "dilation"})
_CONDITIONS = frozenset({"saturation", "loading", "drained", "undrained", "foreign"})
_OPTIONAL = ("time", "vertical", "depth", "height", "diameter", "area", "back", *LABEL_SLOTS)
"""Slots in which the first of several equal columns will do."""


@frozen
class Picks:
    """The columns that a table's headings put forward for the roles."""

    taken: Mapping[int, Match]
    rivals: Mapping[str, tuple[int, ...]]
    """By slot, the columns that fit it equally well."""
    matches: Mapping[int, Match]
    """Of every column that could have a role."""


def _label(column: Column) -> Match | None:
    said, named = column.said, column.named
    if "depth" in said and column.quantity in (Q.LENGTH, None) and "box" not in said:
        filled = column.shape.count or column.wordy
        return Match("depth", CERTAIN) if filled and not said & {"final", "foreign"} else None
    if column.quantity is not None or named & (MEASURED | _NOT_LABELS):
        return None
    if any(word.text.isdecimal() for word in column.words) or column.stress is not None:
        return None
    for idea, role in (("stage", "stage"), ("boring", "boring"), ("specimen", "specimen"), ("sample", "sample")):
        if idea in said:
            return Match(role, CERTAIN)
    return Match("specimen", NAMED) if "test" in said else None


def _size(column: Column) -> Match | None:
    """A size that stands in a column, as in a list of specimens."""
    said, fixed = column.said, column.shape.steady or column.shape.span <= 0.4 * column.shape.size
    if column.quantity is Q.AREA and not said & {"final", "failure", "consolidation"}:
        return Match("area", NAMED if "corrected" in said else CERTAIN)
    if column.quantity is not Q.LENGTH or not fixed or column.shape.from_zero:
        return None
    if said & {"travel", "dilation", "excess", "final", "failure", "peak", "consolidation", "corrected"}:
        return None
    if "diameter" in said or [word.text for word in column.words if not word.text.isdecimal()] == ["d"]:
        return Match("diameter", CERTAIN)
    return Match("height", CERTAIN) if said & {"height", "length"} and column.shape.low > 5 else None


def match_column(column: Column, ledger: Ledger) -> Match | None:
    """The likeliest role of a column by itself."""
    return _match(column, ledger.family, ledger.kind)


@lru_cache(maxsize=1024)  # every answer that is tried asks again
def _match(column: Column, family: Family, kind: str) -> Match | None:
    said = column.said
    if label := _label(column):
        return label
    if column.quantity is Q.TIME or (column.quantity is None and "time" in said and not column.named & MEASURED):
        root = any(word.text in ("root", "sqrt", "log", "raiz") for word in column.words) or "√" in column.text
        timed = column.shape.count > 0 or column.quantity is Q.TIME
        timed = timed and (column.unit == CLOCK or column.shape.count < 3 or column.shape.span > 0)
        return (
            Match("time", CERTAIN if column.quantity else NAMED)
            if timed and not root and "failure" not in said
            else None
        )
    if column.quantity is None and column.stem == "t" and column.shape.rising:
        return Match("time", NAMED)
    turning = column.quantity in (Q.ANGLE, Q.ROTATION) and column.shape.rising  # an angle, but not of friction
    if column.named & (_NOT_A_READING - {"friction"} if turning else _NOT_A_READING) or not column.shape.count:
        return None
    if (
        column.shape.counter
        and (not column.named & (MEASURED - {"dial"}))
        and len(column.unit) < 2
        and column.unit != "%"
    ):
        return None
    match = _size(column) or family.match(column, kind)
    if match is None or match.role not in family.roles_of(kind):
        return None
    # Words that narrow a heading make it yield to a plain one, but two that are narrowed stay rivals.
    narrowed = any((word.is_unknown and len(word.text) > 2) or word.ideas & _CONDITIONS for word in column.words)
    return replace(match, rank=match.rank - 0.1) if narrowed and match.rank > GUESSED else match


def merit(
    column: Column, match: Match, preferred: list[str], known: frozenset[str], ledger: Ledger
) -> tuple[float, ...]:
    """What counts first: numbers that vary, a heading, no fact missing, no correction, a unit, the role, the words."""
    role = ledger.role(match.role)
    scale = scale_of(role, column.unit)
    quantity = scale.stands_for if scale else None
    varies = column.shape.span > 0 or role.slot not in ("load", "displacement", *LABEL_SLOTS) or column.wordy
    place = preferred.index(match.role) if match.role in preferred else 0
    computable = ledger.family.can_compute(match.role, quantity, known)
    return (
        varies,
        match.rank > GUESSED,
        computable,
        not match.corrected,
        scale is not None,
        -place,
        not (scale and scale.division),
        round(match.rank, 2),
    )


def _are_specimens(columns: list[Column], partners: set[int]) -> bool:
    """Whether loads under one heading are specimens side by side. `partners` counts their displacements or levels."""
    told_apart = len({(column.text, column.group, column.stress) for column in columns}) == len(columns)
    return len(columns) in partners or (told_apart and "sensor" not in columns[0].said)


def _farthest(columns: list[Column]) -> list[Column]:
    """Of several displacements, the one that moves steadily and much the farthest."""
    rising = [column for column in columns if column.shape.rising] or columns
    longest = max(column.travel or 0.0 for column in rising)
    return [column for column in rising if column.travel is None or 2 * column.travel >= longest]


def _dials_of_travel(part: Part, matches: dict[int, Match]) -> None:
    """A dial that moves in step with the displacement is its gauge, and not the proving ring."""
    values = part.table.sheet.values[:, part.table.rows[:2000]]
    travels = [at for at, match in matches.items() if match.role in ("displacement", "strain")]
    for at in [at for at, match in matches.items() if match.role == "dial" and match.rank <= NAMED]:
        for other in travels:
            known = ~np.isnan(values[at] + values[other])
            varies = known.sum() > 4 and np.ptp(values[at, known]) and np.ptp(values[other, known])
            if varies and abs(correlation(values[at, known], values[other, known])) > 0.9999:
                matches.pop(at, None)


def pick_columns(part: Part, chosen: Mapping[int, str], known: frozenset[str], ledger: Ledger) -> Picks:
    """The best columns for each slot, around those whose roles are `chosen`."""
    columns = part.columns
    matches = {at: match for at, column in columns.items() if (match := match_column(column, ledger))}
    _dials_of_travel(part, matches)
    ledger.family.arbitrate(matches, columns, known)
    settled = {ledger.role(role).slot for role in chosen.values() if role}
    slots: dict[str, list[Column]] = defaultdict(list)
    for at, match in matches.items():
        if at not in chosen and ledger.role(match.role).slot not in settled:
            slots[ledger.role(match.role).slot].append(columns[at])

    def best_and_kin(own: list[Column], preferred: list[str]) -> tuple[list[Column], list[Column]]:
        merits = {column.index: merit(column, matches[column.index], preferred, known, ledger) for column in own}
        best = [column for column in own if merits[column.index] == max(merits.values())]
        like = (best[0].stem, matches[best[0].index].role)
        return best, [column for column in own if (column.stem, matches[column.index].role) == like]

    taken: dict[int, Match] = {}
    rivals: dict[str, tuple[int, ...]] = {}
    loads = [at for at, role in chosen.items() if role and ledger.role(role).slot == "load"]
    if "load" in slots:
        best, kin = best_and_kin(slots.pop("load"), list(ledger.family.roles_of(ledger.kind)))
        others = [slots.get(slot, []) for slot in ("displacement", *ledger.family.level_slots)]
        partners = {len(own) for own in others} | {n for own in others for n in Counter(c.stem for c in own).values()}
        if len(best) > 1 and len(best) in partners and (len(kin) == len(best) or len(best) == len(others[0])):
            kin = best
        if len(best) == len(kin) == 1 or (set(map(id, best)) <= set(map(id, kin)) and _are_specimens(kin, partners)):
            best = kin
        elif len(best) > 1:
            rivals["load"] = tuple(column.index for column in best)
        taken |= {column.index: matches[column.index] for column in best if "load" not in rivals}
        loads = list(taken)
    load_roles = {chosen.get(at) or matches[at].role for at in loads}
    as_stress = any(Q.STRESS in ledger.role(role).quantities for role in load_roles)
    preferred = list(ledger.family.roles_of(ledger.kind))
    if as_stress and not ledger.family.has_traverses:
        preferred = ["strain", "volume-strain", *preferred]
    for slot, own in slots.items():
        if slot == "normal":
            own = _like_the_load(own, matches, as_stress, any(matches[at].corrected for at in loads if at in matches))
        best, kin = best_and_kin(own, preferred)
        if len(loads) > 1 and (len(kin) == len(loads) or (slot == "vertical" and len(kin) < len(loads))):
            best = kin
        elif len(loads) > 1 and len(best) == len(loads):
            pass
        elif len(best := _farthest(best) if slot == "displacement" else best) > 1:
            if slot not in _OPTIONAL:
                rivals[slot] = tuple(column.index for column in best)
                continue
            if slot == "time":
                best = [columns[at] for at in best_times(part.table, [column.index for column in best])]
            best = best if slot in ("specimen", "sample") else best[:1]
        taken |= {column.index: matches[column.index] for column in best}
    return Picks(taken, rivals, matches)


def _like_the_load(own: list[Column], matches: Mapping[int, Match], as_stress: bool, corrected: bool) -> list[Column]:
    """A corrected stress goes with a corrected one, and a force with a force."""
    own = [column for column in own if matches[column.index].corrected == corrected] or own
    named = [column for column in own if matches[column.index].rank > GUESSED] or own
    return [column for column in named if (column.quantity is Q.STRESS) == as_stress] or named
