"""The table of a selection, as the window, the report and the exports show it."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from soshear_desktop.analysis.strength.entries import BASES, Entry
from soshear_desktop.analysis.strength.pool import Pool
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.model.lab_test import FIT_LABELS


class Column(NamedTuple):
    label: str
    quantity: Q | None = None
    """None for text."""


COLUMNS = {
    "pooled": Column("Pool"),
    "boring": Column("Boring"),
    "depth": Column("Depth", Q.DEPTH),
    "uscs": Column("USCS"),
    "kind": Column("Test"),
    "strength": Column("Strength"),
    "count": Column("n", Q.COUNT),
    "cohesion": Column("c, s_{u}", Q.STRESS),
    "angle": Column("φ", Q.ANGLE),
    "r_squared": Column("R²", Q.RATIO),
    "data": Column("Data"),
    "remarks": Column("Remarks"),
}


def _remarks(entry: Entry, basis: str) -> str:
    own, traits = entry.strengths.get(basis), entry.traits.values()
    left_out = sum(not spot.fitted for spot in own.spots) if own else 0
    mode = own.envelope.mode if own and own.envelope else ""
    remarks = [
        "Incomplete" * entry.blocked,
        *(trait.capitalize() for trait in ("Fast", "remolded", "interface", "area-corrected") if trait in traits),
        FIT_LABELS[mode] if mode in ("manual", "origin") else "",
        f"{left_out} left out" * bool(left_out),
        "Not exported" * (not entry.placed.boring.export),
    ]
    return "; ".join(filter(None, remarks))


def values(pool: Pool, entry: Entry) -> dict[str, Any]:
    """By the keys of COLUMNS, in internal units: the test's own result, for the pool's basis if it has that."""
    placed, basis = entry.placed, entry.basis_for(pool.selection.basis)
    envelope = entry.strengths[basis].envelope if basis else None
    mark = placed.test.provenance
    source = [mark] * (mark != "measured" or not placed.demonstration) + ["demonstration"] * placed.demonstration
    return {
        "pooled": "Yes" if placed.test.id in pool.styles else "No",
        "boring": placed.boring.name,
        "depth": placed.sample.depth,
        "uscs": entry.uscs,
        "kind": entry.kind,
        "strength": BASES[basis].short if basis else "",
        "count": envelope and envelope.count,
        "cohesion": envelope and envelope.cohesion,
        "angle": envelope.friction_angle if envelope and BASES[basis].angle else None,
        "r_squared": envelope and envelope.r_squared,
        "data": ", ".join(source).capitalize(),
        "remarks": _remarks(entry, basis),
    }


def cell_text(row: dict[str, Any], key: str, units: Units) -> str:
    quantity = COLUMNS[key].quantity
    return units.text(row[key], quantity) if quantity else row[key]


def _natural(text: str) -> list[Any]:
    """So that BH-2 comes before BH-10."""
    return [part.zfill(12) if at % 2 else part for at, part in enumerate(re.split(r"(\d+)", text.casefold()))]


def sorted_rows(pool: Pool, key: str = "", falling: bool = False) -> list[tuple[Entry, dict[str, Any]]]:
    """With no key, in the project's order. Empty cells come last either way."""
    rows = [(entry, values(pool, entry)) for entry in pool.listed]
    if not key:
        return rows
    full = [row for row in rows if row[1][key] not in (None, "")]
    full.sort(key=lambda row: row[1][key] if COLUMNS[key].quantity else _natural(row[1][key]), reverse=falling)
    return full + [row for row in rows if row[1][key] in (None, "")]


def exported(rows: Sequence[tuple[Entry, dict[str, Any]]]) -> list[tuple[Entry, dict[str, Any]]]:
    return [row for row in rows if row[0].placed.boring.export]


def selection_words(pool: Pool, units: Units) -> list[tuple[str, str]]:
    """The filters and the fit, as label and text."""
    chosen = pool.selection
    borings = dict.fromkeys(e.placed.boring.name or "Unnamed" for e in pool.listed if e.placed.boring.export)
    ends = (("from", chosen.top), ("to", chosen.bottom))
    depths = " ".join(f"{word} {units.amount(end, Q.DEPTH)}" for word, end in ends if end is not None)
    return [
        ("Borings", ", ".join(borings) if chosen.borings else "All"),
        ("USCS", ", ".join(sorted(symbol or "none" for symbol in chosen.symbols)) or "All"),
        ("Depth", depths[:1].upper() + depths[1:] or "All"),
        ("Tests", ", ".join(sorted(chosen.kinds)) or "All"),
        ("Strength", BASES[chosen.basis].label),
        ("Line", FIT_LABELS["level" if chosen.basis == "undrained" else chosen.fit]),
    ]
