"""A pasted block: whether a readings table can take it as it stands, and which column each heading names."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.core.units import SI
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.candidates import match_column, merit
from soshear_desktop.formats.importing.choices import Choices, Setting
from soshear_desktop.formats.importing.columns import Column, heading_alone
from soshear_desktop.formats.importing.facts import Facts
from soshear_desktop.formats.importing.families import family_of
from soshear_desktop.formats.importing.family import ColumnMap, Ledger, Match
from soshear_desktop.formats.importing.kinds import suggestion
from soshear_desktop.formats.importing.marks import marks_in
from soshear_desktop.formats.importing.outcome import Outcome, read_files
from soshear_desktop.formats.importing.parts import Part, Source
from soshear_desktop.formats.importing.questions import RefusalError
from soshear_desktop.formats.importing.readers import source_of
from soshear_desktop.formats.importing.roles import GAUGE_ENTRY, scale_of
from soshear_desktop.formats.importing.rows import holds_points
from soshear_desktop.frozen import frozen

_WORKED_OUT = frozenset(
    {
        "pore-absolute",
        "pore-excess",
        "volume-inflow",
        "sign-reversed",
        "normal-uncorrected",
        "unit-overruled",
        "shear-is-half",
        "newest-first",
    }
)
"""The codes of notes which say that a column is not what a readings table would take it for."""
_LEFT_TO_THE_TABLE = ("unit-missing", "column-missing", "decimal-mark")
"""The codes of questions that a table answers from its own settings, or asks itself."""
_POINT_PATHS = {
    "normal": ("normal.stress",),
    "stress": ("point.shear", "point.deviator"),
    "displacement": ("point.displacement",),
    "vertical": ("point.vertical",),
    "residual": ("point.residual_shear",),
    "residual-displacement": ("point.residual_displacement",),
    "residual-normal": ("point.residual_normal",),
    "cell": ("cell",),
    "back": ("back",),
    "strain": ("point.strain",),
    "pore-pressure": ("point.pore_pressure",),
    "volume-strain": ("point.volume_strain",),
}
"""The cells of a table of failure points that take each role as it stands."""


@frozen
class Target:
    """Where a pasted column goes."""

    stored: str
    """The column of the readings."""
    quantity: Q | None
    """None where the heading leaves it to the table."""
    settings: dict[str, str | bool]
    """What the specimen must be set to for the column to mean what its heading says, by path."""


def pasted_source(text: str, name: str, marks: Facts, decimal: str | None = None) -> Source:
    """A block from the clipboard, as if it were a file. `marks` are those that came with it."""
    source = source_of(text.encode("utf-8", "replace"), name, decimal)
    marks = marks.over(marks_in("\n".join([text[:4000], text[-1000:]])))
    return replace(source, parts=tuple(replace(part, facts=part.facts.over(marks)) for part in source.parts))


def _is_bare(source: Source) -> bool:
    """Whether it holds numbers alone, which go where the cursor is."""
    tables = [part.table for part in source.parts]
    stated = any(part.stated.statements for part in source.parts)
    return bool(tables) and not stated and not any(table.sheet.turned or any(table.headings) for table in tables)


def _is_one_table(source: Source, kind: str) -> bool:
    """Whether it is one table, down the columns, with no facts around it and no headings of another kind of test."""
    if len(source.parts) != 1 or source.kind:
        return False
    part, suggested = source.parts[0], suggestion([source])
    foreign = suggested.weight > 1 and suggested.kinds[0] not in family_of(kind).kinds
    return not (foreign or part.table.sheet.turned or part.stated.statements or part.stated.remarks.extension)


def _read_as(source: Source, kind: str, rows_are: str, entered: Facts) -> Outcome:
    return read_files([source], SI, Choices((Setting("kind", kind), Setting("rows_are", rows_are))), entered=[entered])


def _lists_points(part: Part, found: ColumnMap, ledger: Ledger) -> bool:
    """A row or two of readings look like failure points too, so these must give their stresses or say what they are."""
    if not holds_points(part, found, replace(ledger, choices=Choices())):
        return False
    named = any(part.columns[at].said & {"failure", "peak"} for at in found.columns("load"))
    levels = any(found.columns(slot) for slot in ledger.family.level_slots)
    return named or (levels and (part.table.rows.size > 1 or not found.columns("displacement")))


def needs_import(source: Source, kind: str, entered: Facts) -> bool:
    """Whether a block is more than columns of one specimen's readings, which a table takes as they stand.

    `entered` is what the specimen that it is pasted into already holds.
    """
    if _is_bare(source):
        return False
    if not _is_one_table(source, kind):
        return True
    part, outcome = source.parts[0], _read_as(source, kind, "readings", entered)
    reading, question = outcome.reading, outcome.question
    found = reading.maps[0, 0]
    if isinstance(outcome.problem, RefusalError) or len(found.columns("load")) > 1:
        return True
    if _lists_points(part, found, reading.ledger):
        return True
    if not (found.named_load and found.columns("displacement")):
        return any(use.role.needed and not use.role.stored and use.remark is None for use in found.uses.values())
    if len((outcome.best_guess or reading).series) > 1 or (question and question.code not in _LEFT_TO_THE_TABLE):
        return True
    derived = any(use.role.needed and not use.role.stored for use in found.uses.values())
    return derived or any(note.said.code in _WORKED_OUT for note in outcome.notes)


def points_need_import(source: Source, kind: str, paths: Sequence[str]) -> bool:
    """Whether a block is other than the columns of a table of failure points, `paths` from the cursor on."""
    if _is_bare(source):
        return False
    if not _is_one_table(source, kind):
        return True
    outcome = _read_as(source, kind, "points", Facts())
    reading = outcome.reading
    if isinstance(outcome.problem, RefusalError) or len(reading.tests) > 1:
        return True
    found = reading.maps[0, 0]
    if not (found.named_load or any(found.columns(slot) for slot in reading.ledger.family.level_slots)):
        return False
    for at, use in found.uses.items():
        scale = scale_of(use.role, use.unit)
        if at >= len(paths) or paths[at] not in _POINT_PATHS.get(use.role.name, ()):
            return True
        if use.reversed or (scale and scale.quantity in (Q.FORCE, Q.READING, Q.TORQUE)):
            return True
    return False


def _target(column: Column, heading: str, match: Match, ledger: Ledger) -> Target:
    role = ledger.role(match.role)
    scale = scale_of(role, column.unit) if column.unit else None
    if column.unit and (scale is None or scale.division or column.quantity is None):
        words = _(
            "The unit of the pasted column “{heading}” is not known. Correct it, or use Import to say which it is."
        )
        raise SoShearError(words.format(heading=heading))
    quantity = scale.quantity if scale else None
    if quantity is None and match.role != "load" and len(role.quantities) < 2:
        quantity = role.quantities[0] if role.quantities else Q.READING
    if quantity is None and Q.READING in role.quantities and "dial" in column.said:
        quantity = Q.READING
    settings: dict[str, str | bool] = {}
    if role.entry:
        settings |= dict([role.entry] if quantity else [])
    elif role.slot in ("displacement", "vertical"):
        gauge = ledger.family.fact_paths(ledger.kind)["gauge" if role.slot == "displacement" else "vertical_gauge"]
        settings |= {gauge.replace("factor", "entry"): GAUGE_ENTRY[quantity]} if quantity else {}
        settings |= {gauge.replace("factor", "reversed"): True} if match.reversed else {}
    elif quantity and role.name == "normal":
        settings["normal.entry"] = "stress" if quantity is Q.STRESS else "load"
    return Target(role.stored, quantity, settings)


def block_marks(text: str, headings: Sequence[str], cells: Sequence[Sequence[str]]) -> Facts:
    """The provenance and demonstration marks of rows that were copied out of one of our own files."""
    named = [(at, heading) for at, heading in enumerate(headings) if heading.casefold() == "provenance"]
    stated = {f"{heading}: {line[at]}" for at, heading in named for line in cells}
    return marks_in("\n".join([text[:4000], text[-1000:], *stated]))


def match_columns(headings: Sequence[str], units: Sequence[str], kind: str) -> list[Target | None]:
    """None for a column that its heading does not tell, or that only repeats another in a derived form."""
    ledger = Ledger(family_of(kind), kind, Choices(), SI)
    rising = np.linspace(0.0, 5.0, 20)  # a few pasted rows have no shape to go by
    columns = [heading_alone(at, *pair, rising) for at, pair in enumerate(zip(headings, units, strict=True))]
    matches = {c.index: match for c in columns if (match := match_column(c, ledger)) and ledger.role(match.role).stored}
    targets: list[Target | None] = [None] * len(headings)
    known, preferred = frozenset({"box", "diameter", "ring", "gauge"}), list(ledger.family.roles_of(kind))
    for stored in dict.fromkeys(ledger.role(match.role).stored for match in matches.values()):
        merits = {
            at: merit(columns[at], own, preferred, known, ledger)
            for at, own in matches.items()
            if ledger.role(own.role).stored == stored
        }
        at, *rivals = [column for column, own in merits.items() if own == max(merits.values())]
        if rivals:
            words = _("“{one}” and “{other}” would fill the same column. Copy only one of them, or use Import.")
            raise SoShearError(words.format(one=headings[at], other=headings[rivals[0]]))
        targets[at] = _target(columns[at], headings[at], matches[at], ledger)
    return targets
