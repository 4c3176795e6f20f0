"""The role and unit of each column of a table: the first guess, and what it leaves to ask."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, field, replace

import numpy as np

from soshear_desktop.core.units import SI, Quantity, Units
from soshear_desktop.formats.importing.facts import without_amounts
from soshear_desktop.formats.importing.roles import (
    CLOCK,
    DIRECT_SHEAR,
    FRACTION,
    ROLES,
    QuestionError,
    scale_of,
    units_of,
)
from soshear_desktop.formats.importing.vocabulary import Match, ideas, match_heading, plain
from soshear_desktop.formats.tables.cells import is_unit, read_number, split_heading
from soshear_desktop.formats.tables.clock import is_stamp
from soshear_desktop.formats.tables.table import Table

NEEDED = ("displacement", "load")
_DIRECTIONS = {"horizontal", "shear", "vertical", "axial"}
_THINGS = {"travel", "force", "stress", "dial", "ring"}
_SENSOR = re.compile(r"cell|cel[du]|channel|\bch\b|canal|kanal|sensor|transduc|capteur|aufnehmer")
_MULTIPLIER = re.compile(
    r"(?<![a-zA-Z\d])(?<!\d )[x×*] ?(?:10+|0[.,]0*\d)(?:\^?[-⁻]?[\d²³⁴])?|\b10(?:\^[-+]?\d|⁻?[²³⁴])|\b1/10+\b"
)
"""A scale outside the brackets of the unit, as in “Load (kN) x 10-3”."""
_ENGLISH = ("lbf", "lb", "lbs", "kip", "kips", "psi", "psf", "ksf", "tsf")


@dataclass(frozen=True)
class Use:
    role: str = ""
    unit: str = ""
    reversed: bool = False
    note: str = ""
    """What was assumed, for the user to see."""
    signed: bool = False
    """The sign was set by the user or by the heading, and not by the numbers."""

    @property
    def slot(self) -> str:
        return ROLES[self.role].slot if self.role else ""

    def with_sign(self, flipped: bool | None) -> Use:
        """With the sign that the user has set. None leaves it to the numbers."""
        return self if flipped is None else replace(self, reversed=flipped, note="", signed=True)


@dataclass(frozen=True)
class Mapping:
    uses: tuple[Use, ...]
    """One for each column of the sheet."""
    rows: tuple[int, int] | None = None
    """The first and last row of the sheet to take; None for all that belong to the shearing."""
    rivals: dict[str, tuple[int, ...]] = field(default_factory=dict)
    """By slot, the columns that fit it equally well, of which none was taken."""

    def columns(self, slot: str) -> list[int]:
        return [column for column, use in enumerate(self.uses) if use.slot == slot]

    def with_use(self, column: int, use: Use) -> Mapping:
        rivals = {slot: columns for slot, columns in self.rivals.items() if column not in columns}
        return replace(self, uses=(*self.uses[:column], use, *self.uses[column + 1 :]), rivals=rivals)

    def for_kind(self, kind: str) -> Mapping:
        """Less the roles that a kind of test has no use for."""
        return replace(self, uses=tuple(u if u.role and kind in ROLES[u.role].kinds else Use() for u in self.uses))

    @property
    def promising(self) -> bool:
        """Whether the table has, or may have, both a displacement and a load."""
        return all(self.columns(slot) or slot in self.rivals for slot in NEEDED)


def is_symbol(text: str) -> bool:
    """Whether what stands in brackets is no unit but a symbol, as in “Travel (Δh)”."""
    scaled = re.search(r"\d\d|\d[.,]\d", text) or any(map(is_unit, re.split(r"[ /]", text)))
    return not scaled and len(text) < 12 and bool(ideas(text.casefold()))


def stated_unit(table: Table, column: int) -> str:
    """The unit that the file gives a column."""
    unit = table.units[column]
    if is_symbol(unit):
        return ""
    if is_unit(unit) and (scale := _MULTIPLIER.search(without_amounts(table.headings[column]))):
        return f"{unit} x {scale[0].lstrip('x×* ')}"
    return FRACTION if unit in ("-", "–") else unit


def _match(table: Table, column: int, kind: str) -> Match | None:
    unit, heading = stated_unit(table, column), without_amounts(table.headings[column])
    words = split_heading(heading)[0] if unit else heading
    over, own = ideas(table.above[column]), ideas(words)
    groups = len(set(table.above) - {""}) > 1 and not re.search(r"[\d:]", table.above[column])
    groups = groups and not any(map(read_number, table.above))  # or the row above is a title with its value
    if groups and over <= _DIRECTIONS | _THINGS and not (over & _DIRECTIONS and own & _DIRECTIONS):
        words = f"{table.above[column]} {words}"
    scaled = not is_unit(unit) and (scale := scale_of("displacement", unit)) and scale.division
    found = match_heading(words, "mm" if scaled else unit, kind)
    if found is None or kind not in ROLES[found.role].kinds:
        return None
    if found.role == "time" and not table.holds_numbers(column):
        return found if is_stamp(table.sheet.cell(table.rows[0], column)) else None
    return found if found.role in ("stage", "specimen") or table.holds_numbers(column) else None


def _heights(table: Table, displacements: dict[int, Match]) -> list[int]:
    """The columns headed Δh that are a change of height, as in France and Germany: another travels much farther."""
    lengths = {c: s.factor for c in displacements if (s := scale_of("displacement", stated_unit(table, c)))}
    spans = {
        column: factor * float(np.nanmax(values := table.sheet.values[column, table.rows]) - np.nanmin(values))
        for column, factor in lengths.items()
        if len(lengths) > 1 and "%" not in table.units[column]
    }
    named = [c for c in spans if re.fullmatch(r"(?:delta|d)? ?h ?\d*", plain(split_heading(table.headings[c])[0]))]
    longest = max((span for column, span in spans.items() if column not in named), default=0.0)
    return [column for column in named if 2 * spans[column] < longest]


def _best(matches: dict[int, Match], preferred: tuple[str, ...]) -> list[int]:
    """A named column beats one known by its unit alone; then the preferred role wins; then the plainer heading."""

    def merit(match: Match) -> tuple[bool, int, int]:
        return match.rank > 1, -preferred.index(match.role) if match.role in preferred else 0, match.rank

    top = max(map(merit, matches.values()))
    return [column for column, match in matches.items() if merit(match) == top]


def _are_specimens(table: Table, columns: list[int], own_displacements: bool) -> bool:
    """Whether columns of loads are specimens side by side, and not rivals for one specimen's load."""
    headings = [plain(table.headings[column]) for column in columns]
    numbering = r"[\d.,]+|(?:(?<=specimen )|(?<=sample )|(?<=test ))(?:[a-l]|[ivx]+)\b"
    if len({re.sub(numbering, "", heading) for heading in headings}) > 1:
        return False
    told_apart = len({(table.above[c], table.headings[c]) for c in columns}) == len(columns)
    return own_displacements or (told_apart and not _SENSOR.search(headings[0]))


def _starts_backwards(table: Table, column: int) -> bool:
    """Whether the numbers go below zero and hardly above it."""
    values = table.sheet.values[column, table.rows[:: max(table.rows.size // 5000, 1)]]
    values = values[~np.isnan(values)]
    low = values.min() if 2 * (values < 0).sum() >= values.size > 0 else 0.0
    return bool(low < 0 and values.max() < -0.05 * low and values[0] > low)


def use_for(table: Table, column: int, role: str, unit: str = "") -> Use:
    """A column in a role, with the unit that the file states and the sign that its numbers show."""
    if role == "time" and not unit and not table.holds_numbers(column):
        return Use(role, CLOCK)
    if not role or not ROLES[role].quantities:
        return Use(role)
    use = Use(role, unit or stated_unit(table, column))
    if use.slot in (*NEEDED, "normal") and _starts_backwards(table, column):
        return replace(use, reversed=True, note="is negative throughout, so its sign is reversed")
    return use


def _assume_units(table: Table, uses: list[Use], kind: str, units: Units, chosen: set[int]) -> None:
    """Fill in a unit that nothing states, with a note, but only where c and φ can hardly depend on it."""
    loads = [use.unit.casefold() for use in uses if use.slot == "load"]
    same_family = all((unit in _ENGLISH) == (units.symbol(Quantity.FORCE) == "lbf") for unit in loads if unit)
    for role in ROLES:
        for column, use in enumerate(uses):
            if use.role != role or use.unit or not ROLES[role].quantities:
                continue
            lead = next((other.unit for other in uses if other.slot == "displacement"), "")
            unit, dial = "", "dial" in ideas(table.headings[column]) and use.slot in ("displacement", "vertical")
            if column in chosen and ROLES[role].quantities[0] is not Quantity.PERCENT:
                unit = units.symbol(ROLES[role].quantities[0])
            elif role in ("vertical", "volume-strain") and scale_of(role, lead):
                unit = "div" if dial else lead
            elif role == "displacement" and kind == DIRECT_SHEAR and same_family and not dial:
                travel = units.store(float(np.nanmax(np.abs(table.sheet.values[column, table.rows]))), Quantity.LENGTH)
                unit = units.symbol(Quantity.LENGTH) if 1 <= travel <= 30 else ""
            if unit:
                how = "as a fraction" if unit == FRACTION else f"in {unit}"
                note = " and ".join(filter(None, (f"states no unit and is read {how}", use.note)))
                uses[column] = replace(use, unit=unit, note=note)
            elif role == "time":
                uses[column] = Use(note="states no unit of time and is left out")


def _doubt_percent(table: Table, uses: list[Use], chosen: set[int]) -> None:
    """A spreadsheet stores the 15 % that it shows as 0.15, so so small a percentage is asked about."""
    for column, use in enumerate(uses):
        percent = use.slot == "displacement" and use.unit == "%" and column not in table.sheet.units
        if percent and column not in chosen and np.nanmax(np.abs(table.sheet.values[column, table.rows])) < 0.5:
            uses[column] = replace(use, unit="")


def guess_mapping(
    table: Table, kind: str, chosen: dict[int, Use] | None = None, units: Units = SI, sized: bool = True
) -> Mapping:
    """Roles from the headings, around those that the user has `chosen`.

    Where a table has both loads and stresses, loads are taken if the specimen's size is known (`sized`).
    """
    chosen = chosen or {}
    uses = [chosen.get(column, Use()) for column in range(table.sheet.width)]
    found: dict[str, dict[int, Match]] = defaultdict(dict)
    for column in table.columns:
        if column not in chosen and (match := _match(table, column, kind)):
            found[ROLES[match.role].slot][column] = match
    taken = {use.slot for use in chosen.values()}
    heights = _heights(table, found["displacement"]) if kind == DIRECT_SHEAR and "vertical" not in found else []
    for column in heights:
        found["vertical"][column] = found["displacement"].pop(column)._replace(role="vertical")
    for slot in [slot for slot, matches in found.items() if slot in taken or not matches]:
        del found[slot]
    raw = ("load", "stress", "dial") if sized else ("stress", "load", "dial")
    loads = _best(found["load"], raw) if "load" in found else [c for c, use in chosen.items() if use.slot == "load"]
    by_stress = any((uses[c].role or found["load"][c].role) == "stress" for c in loads)
    reduced = by_stress and kind != DIRECT_SHEAR
    order = ("strain", "volume-strain", "displacement", "volume")
    best = {slot: _best(matches, order if reduced else order[::-1]) for slot, matches in found.items()}
    if "load" in best:
        best["load"] = loads
    if len(best.get("normal", ())) > 1:  # a logger that gives both the load and the stress
        like = [c for c in best["normal"] if _is_stress(table, c) == by_stress]
        best["normal"] = like or best["normal"]
    if len(labels := best.get("specimen", [])) > 1:  # beside the specimen's number, the sample's or the test's
        best["specimen"] = [column for column in labels if _varies(table, column)] or labels[:1]
    rivals: dict[str, tuple[int, ...]] = {}
    if len(loads) > 1 and "load" in best and not _are_specimens(table, loads, len(best.get("displacement", ())) > 1):
        rivals["load"] = tuple(best.pop("load"))
    count = len(loads) if "load" not in rivals else 1
    for slot, columns in best.items():
        if len(columns) not in (1, count) and not (count > 1 and slot == "vertical" and len(columns) < count):
            if slot not in ("time", "vertical", "stage"):
                rivals[slot] = tuple(columns)
                continue
            columns = columns[:1]
        for column in columns:
            match = found[slot][column]
            bare_strain = reduced and match.role == "displacement" and not stated_unit(table, column)
            uses[column] = use_for(table, column, "strain" if bare_strain else match.role)
            if match.reversed:
                uses[column] = replace(
                    uses[column], reversed=True, note="counts settlement, so its sign is reversed", signed=True
                )
            elif column in heights:
                uses[column] = replace(uses[column], note="is read as the change of height, with a rise positive")
            elif match.role == "stress" and plain(split_heading(table.headings[column])[0]) == "q":
                uses[column] = replace(uses[column], note="is read as σ1 − σ3, and not as half of it")
    _doubt_percent(table, uses, set(chosen))
    _assume_units(table, uses, kind, units, set(chosen))
    return Mapping(tuple(uses), None, rivals)


def _varies(table: Table, column: int) -> bool:
    cells = {table.sheet.cell(row, column) for row in table.rows[:: max(table.rows.size // 500, 1)].tolist()}
    return len(cells - {""}) > 1


def _is_stress(table: Table, column: int) -> bool:
    return scale_of("stress", table.units[column]) is not None


def _ask_for_slot(table: Table, mapping: Mapping, slot: str, kind: str) -> QuestionError:
    role = next(name for name, about in ROLES.items() if about.slot == slot)
    label, rivals = ROLES[role].label(kind).lower(), mapping.rivals.get(slot, ())
    option = f"--column {role}=COLUMN:UNIT, with a heading or a number for COLUMN"
    if rivals:
        names = " or ".join(map(table.name, rivals[:4]))
        return QuestionError(table.sheet.label, f"Which is the {label}: {names}?", option, rivals)
    why = "No column of numbers has such a heading." if any(table.headings) else "The table has no headings."
    words = " ".join([f"Which column is the {label}? {why}", *table.notes, *table.sheet.notes])
    return QuestionError(table.sheet.label, words, option)


def check_mapping(table: Table, mapping: Mapping, kind: str) -> None:
    """Raise the first question that is still open."""
    place = table.sheet.label
    for slot in (*NEEDED, *mapping.rivals):
        if not mapping.columns(slot):
            raise _ask_for_slot(table, mapping, slot, kind)
    specimens = len(mapping.columns("load"))
    for column, use in enumerate(mapping.uses):
        if not use.role:
            continue
        name, option = table.name(column), f"--column {use.role}={column + 1}:UNIT"
        if use.slot not in ("stage", "specimen", "time") and not table.holds_numbers(column):
            words = " ".join([f"There are no numbers in {name}.", *table.sheet.notes])
            raise QuestionError(place, words, f"another column with --column {use.role}=COLUMN", (column,))
        if scale_of(use.role, use.unit) is None:
            why = f"“{use.unit}” is not one of its units." if use.unit else "The file does not make it plain."
            known = ", ".join("1 (a fraction)" if unit == FRACTION else unit for unit in units_of(use.role))
            raise QuestionError(
                place, f"What is the unit of {name}? {why}", f"{option}, with one of {known}", (column,)
            )
        same = mapping.columns(use.slot)
        if len(same) > specimens or (use.slot == "displacement" and len(same) not in (1, specimens)):
            words = f"{len(same)} columns give the {ROLES[use.role].label(kind).lower()}, and {specimens} the load."
            raise QuestionError(place, f"{words} Which belong together?", "one --column for each", tuple(same))
