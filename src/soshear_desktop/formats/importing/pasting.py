"""Which column of a readings table each heading of a pasted block names."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.facts import Facts, marks_in
from soshear_desktop.formats.importing.mapping import is_symbol
from soshear_desktop.formats.importing.roles import DIRECT_SHEAR, GAUGE_ENTRY, LOAD_ENTRY, ROLES, scale_of
from soshear_desktop.formats.importing.vocabulary import Match, ideas, match_heading
from soshear_desktop.formats.tables.cells import is_unit, split_heading

_STORED = {"pore": "pore_pressure", "cell": "cell_pressure"}
_NOT_READINGS = ("specimen", "stage", "back", "effective-cell")
_USE_IMPORT = "or use Import to say which column is which"


@dataclass(frozen=True)
class Target:
    stored: str
    """The column of the readings."""
    quantity: Q | None
    """None where the heading leaves it to the table."""
    settings: dict[str, str | bool]
    """What the specimen must be set to for the column to mean what its heading says, by path."""


def _settings(match: Match, quantity: Q | None, kind: str) -> dict[str, str | bool]:
    role, gauge = match.role, "horizontal" if kind == DIRECT_SHEAR else "axial"
    if role in ("displacement", "strain", "vertical"):
        gauge = "vertical" if role == "vertical" else gauge
        entry: dict[str, str | bool] = {f"{gauge}.entry": GAUGE_ENTRY[quantity]} if quantity else {}
        return entry | ({f"{gauge}.reversed": True} if match.reversed else {})
    if role == "normal":
        return {"normal.entry": "stress" if quantity is Q.STRESS else "load"} if quantity else {}
    if role in LOAD_ENTRY:
        return {"load.entry": LOAD_ENTRY[role]} if quantity or role != "load" else {}
    fixed = {
        "pore-pressure": ("pore_entry", "absolute"),
        "excess-pore-pressure": ("pore_entry", "excess"),
        "volume": ("burette.entry", "volume"),
        "volume-strain": ("burette.entry", "strain"),
    }
    return dict([fixed[role]]) if role in fixed else {}


def _target(heading: str, unit: str, match: Match, kind: str) -> Target:
    about = ROLES[match.role]
    scale = scale_of(match.role, unit) if is_unit(unit) or not about.quantities else None
    if unit and scale is None:
        raise SoShearError(f"The unit of the pasted column “{heading}” is not known. Correct it, {_USE_IMPORT}.")
    quantity = scale.quantity if scale else about.quantities[0] if len(about.quantities) == 1 else None
    if quantity is None and Q.READING in about.quantities and "dial" in ideas(heading):
        quantity = Q.READING
    if match.role == "load" and not unit:
        quantity = None
    return Target(_STORED.get(about.slot, about.slot), quantity, _settings(match, quantity, kind))


def block_marks(text: str, headings: Sequence[str], cells: Sequence[Sequence[str]]) -> Facts:
    """The provenance and demonstration marks of rows that were copied out of one of our own files."""
    named = [(at, heading) for at, heading in enumerate(headings) if heading.casefold() == "provenance"]
    stated = {f"{heading}: {line[at]}" for at, heading in named for line in cells}
    return marks_in("\n".join([text[:4000], text[-1000:], *stated]))


def match_columns(headings: Sequence[str], units: Sequence[str], kind: str) -> list[Target | None]:
    """None for a column that its heading does not tell, or that only repeats another in a derived form."""
    found: dict[str, dict[int, tuple[Match, str]]] = defaultdict(dict)
    for at, (heading, known) in enumerate(zip(headings, units, strict=True)):
        words, unit = split_heading(heading)
        unit = known or ("" if is_symbol(unit) else unit)
        match = match_heading(words if unit else heading, unit, kind)
        if match and match.role not in _NOT_READINGS and kind in ROLES[match.role].kinds:
            found[ROLES[match.role].slot][at] = match, unit
    targets: list[Target | None] = [None] * len(headings)
    for columns in found.values():
        merits = {at: (m.rank > 1, m.role in ("load", "displacement"), m.rank) for at, (m, _) in columns.items()}
        at, *rivals = [column for column, merit in merits.items() if merit == max(merits.values())]
        if rivals:
            names = f"“{headings[at]}” and “{headings[rivals[0]]}”"
            raise SoShearError(f"{names} would fill the same column. Copy only one of them, {_USE_IMPORT}.")
        targets[at] = _target(headings[at], columns[at][1], columns[at][0], kind)
    return targets
