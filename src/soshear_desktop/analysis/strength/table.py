"""The table of a selection, as the window, the report and the exports show it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from soshear_desktop.analysis.envelope_names import envelope_name
from soshear_desktop.analysis.method_words import rests_on_two
from soshear_desktop.analysis.strength.entries import BASES, ComparedTest
from soshear_desktop.analysis.strength.pool import Pool, Selection
from soshear_desktop.analysis.tables import value_text
from soshear_desktop.core.language import N_, NP_, _, ngettext, pgettext
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.model.lab_test import FIT_LABELS
from soshear_desktop.model.marks import source_words


class Column(NamedTuple):
    """One column of the table."""

    label: str
    """Marked with `N_`."""
    quantity: Q | None = None
    """None for text."""


COLUMNS = {
    "pooled": Column(NP_("tick to pool the test", "Pool")),
    "boring": Column(N_("Boring")),
    "depth": Column(N_("Depth"), Q.DEPTH),
    "uscs": Column(N_("USCS")),
    "kind": Column(N_("Test")),
    "strength": Column(N_("Strength")),
    "count": Column("n", Q.COUNT),
    "cohesion": Column("c, s_{u}", Q.STRESS),
    "angle": Column("φ", Q.ANGLE),
    "r_squared": Column("R²", Q.RATIO),
    "data": Column(N_("Data")),
    "remarks": Column(N_("Remarks")),
    "layer": Column(N_("Layer")),
}


def columns_of(pool: Pool) -> dict[str, Column]:
    """A project with no layers has no column for them."""
    layered = any(entry.layer for entry in pool.listed)
    return {key: column for key, column in COLUMNS.items() if layered or key != "layer"}


Cells = dict[str, float | str | None]
"""One test's row, by the keys of COLUMNS."""


def remarks_on(entry: ComparedTest, basis: str) -> str:
    """How a test was run and fitted, where that is worth a word."""
    own = entry.strengths.get(basis)
    remarks = [_("Incomplete")] if entry.blocked else []
    remarks += [_(trait.remark) for trait in entry.traits.values() if trait.remark]
    if own and own.envelope and own.envelope.mode in ("manual", "origin"):
        remarks.append(_(FIT_LABELS[own.envelope.mode]))
    if own and own.envelope and rests_on_two(own.envelope):
        remarks.append(_("Line through two points"))
    if entry.in_doubt:
        remarks.append(_("In doubt"))
    if own and (left_out := sum(not spot.fitted for spot in own.spots)):
        remarks.append(ngettext("{count} left out", "{count} left out", left_out).format(count=left_out))
    if not entry.placed.boring.export:
        remarks.append(_("Not exported"))
    return "; ".join(remarks)


def _strength_name(entry: ComparedTest, basis: str) -> str:
    called = entry.strengths[basis].called
    return envelope_name(called) if called else BASES[basis].short


def values(pool: Pool, entry: ComparedTest) -> Cells:
    """By the keys of COLUMNS, in internal units: the test's own result, for the pool's basis if it has that."""
    placed, basis = entry.placed, entry.basis_for(pool.selection.basis)
    envelope = entry.strengths[basis].envelope if basis else None
    line = envelope.tangent() if envelope else None
    left_out = _("Left out under Design") if entry.left_out(basis) else ""
    return {
        "pooled": _("Yes") if placed.test.id in pool.styles else _("No"),
        "boring": placed.boring.shown_name(pool.on_screen),
        "depth": placed.sample.depth,
        "uscs": entry.uscs,
        "kind": entry.kind,
        "strength": _strength_name(entry, basis) if basis else "",
        "count": envelope.count if envelope else None,
        "cohesion": line.cohesion if line else None,
        "angle": line.friction_angle if line and BASES[basis].angle else None,
        "r_squared": envelope.r_squared if envelope else None,
        "data": source_words(placed.test.provenance, placed.demonstration),
        "remarks": "; ".join(filter(None, (left_out, remarks_on(entry, basis)))),
        "layer": entry.layer.name if entry.layer else "",
    }


def cell_text(row: Cells, key: str, units: Units) -> str:
    """One cell as the table shows it."""
    return value_text(row[key], COLUMNS[key].quantity, units)


def _order(value: float | str | None) -> tuple[float, list[str]]:
    """Numbers by size, and texts so that BH-2 comes before BH-10."""
    if not isinstance(value, str):
        return value or 0.0, []
    return 0.0, [part.zfill(12) if at % 2 else part for at, part in enumerate(re.split(r"(\d+)", value.casefold()))]


def sorted_rows(pool: Pool, key: str = "", falling: bool = False) -> list[tuple[ComparedTest, Cells]]:
    """With no key, in the project's order. Empty cells come last either way."""
    rows = [(entry, values(pool, entry)) for entry in pool.listed]
    if not key:
        return rows
    full = [row for row in rows if row[1][key] not in (None, "")]
    full.sort(key=lambda row: _order(row[1][key]), reverse=falling)
    return full + [row for row in rows if row[1][key] in (None, "")]


def exported(rows: Sequence[tuple[ComparedTest, Cells]]) -> list[tuple[ComparedTest, Cells]]:
    """The rows of borings that are ticked for export."""
    return [row for row in rows if row[0].placed.boring.export]


def depth_words(chosen: Selection, units: Units) -> str:
    """The range of depths that a selection takes."""
    top, bottom = units.amount(chosen.top, Q.DEPTH), units.amount(chosen.bottom, Q.DEPTH)
    if chosen.top is None:
        return _("All") if chosen.bottom is None else _("To {bottom}").format(bottom=bottom)
    if chosen.bottom is None:
        return _("From {top}").format(top=top)
    return _("From {top} to {bottom}").format(top=top, bottom=bottom)


def selection_words(pool: Pool, units: Units) -> list[tuple[str, str]]:
    """The filters and the fit, as label and text."""
    chosen, basis = pool.selection, BASES[pool.selection.basis]
    borings = dict.fromkeys(e.placed.boring.given_name or _("Unnamed") for e in pool.listed if e.placed.boring.export)
    layers = ", ".join(dict.fromkeys(entry.layer_name for entry in pool.listed)) if chosen.layers else ""
    return [
        *([(_("Layers"), layers)] if layers else []),
        (_("Borings"), ", ".join(borings) if chosen.borings else _("All")),
        (_("USCS"), ", ".join(sorted(symbol or _("none") for symbol in chosen.symbols)) or _("All")),
        (_("Depth"), depth_words(chosen, units)),
        (_("Tests"), ", ".join(sorted(map(_, chosen.kinds))) or _("All")),
        (_("Strength"), basis.label),
        (pgettext("fitted envelope", "Line"), _(FIT_LABELS[chosen.fit if basis.angle else "level"])),
    ]
