"""A stage or a sheet from before shear, and its columns as their headings name them."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows, blank
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.channels import read_channel, read_labels
from soshear_desktop.formats.importing.columns import Column
from soshear_desktop.formats.importing.family import Ledger, Use
from soshear_desktop.formats.importing.notes import Wording
from soshear_desktop.formats.importing.parts import Part
from soshear_desktop.formats.importing.remarks import volume_sign
from soshear_desktop.formats.importing.roles import CLOCK, Role
from soshear_desktop.formats.importing.time_choice import best_times, keeps_up
from soshear_desktop.formats.importing.time_notes import pace_notes, step_back_notes, unreadable_notes
from soshear_desktop.formats.vocabulary import ideas, plain
from soshear_desktop.frozen import frozen

MOST_STAGES = 100
NO_UNIT = Wording("phase-column-no-unit", N_("{column} states no known unit, so it is not read for the phases."), False)
_DERIVED = re.compile(r"root|sqrt|√|\blog|raiz|racine|wurzel|\^|1/2")
_ANISOTROPIC = re.compile(r"\bC(?:A|K[0o₀])[DU][CE]?\b|(?i:\banis[oó]trop|\bK[0o₀][- ]consol)")
_CHANGES = {"excess", "d", "effective", "other"}


@frozen(eq=False)
class Stretch:
    """The rows of one stage, in the internal units. A column that the file lacks is NaN throughout."""

    name: str
    phase: str
    """"saturation" or "consolidation", where the file says so."""
    time: Floats
    cell: Floats
    back: Floats
    pore: Floats
    volume: Floats
    cell_before: Floats
    pore_before: Floats
    """These two are of a table with a row for each step. `cell` and `pore` are then those after it."""
    other_time: Floats
    """A second clock. One of the two may start again at each stage."""
    travel: Floats
    load: Floats
    inflow: bool | None = None
    """Whether the volume rises as water enters, where the file says so."""
    volume_heading: str = ""
    anisotropic: bool = False
    """By its name."""
    before: "Stretch | None" = None
    """The one row above it in its table."""

    def at(self, rows: Rows, name: str, phase: str) -> "Stretch":
        """Some of its rows, as a stage of their own."""
        columns = {key: value[rows] for key, value in vars(self).items() if isinstance(value, np.ndarray)}
        return Stretch(
            name,
            phase,
            **columns,
            inflow=self.inflow,
            volume_heading=self.volume_heading,
            before=None,
            anisotropic=self.anisotropic,
        )


def has(values: Floats) -> bool:
    """Whether a column holds any number."""
    return not np.isnan(values).all()


def known(values: Floats) -> Floats:
    """Its numbers alone."""
    return values[~np.isnan(values)]


def span(values: Floats) -> float:
    """From its least number to its greatest; zero with none."""
    return float(np.ptp(known(values))) if has(values) else 0.0


def names_anisotropy(title: str) -> bool:
    """Whether a title speaks of an anisotropic or K0 consolidation."""
    return bool(_ANISOTROPIC.search(title))


def named_phase(title: str) -> str:
    """The phase before shear that the name of a stage gives."""
    return next((phase for phase in ("saturation", "consolidation") if phase in ideas(title)), "")


def _is_time(column: Column) -> bool:
    named = "time" in column.said or column.quantity is Q.TIME
    return named and not _DERIVED.search(plain(f"{column.text} {column.unit}"))


def _is_volume(column: Column) -> bool:
    named = column.quantity is Q.VOLUME or ("volume" in column.said and column.quantity is None)
    return named and not column.said & {"cell", "radial", "initial"}


def _is_travel(column: Column) -> bool:
    return column.quantity is Q.LENGTH and "travel" in column.said and not column.said & {"radial", "initial"}


def _pressure_of(column: Column) -> str:
    said = column.said
    if column.quantity not in (None, Q.STRESS) or said & _CHANGES or "volume" in said:
        return ""
    if "back" in said:
        return "back"
    if said & {"pore", "u"}:
        return "pore_before" if "initial" in said or plain(column.text).endswith(("u0", "u 0")) else "pore"
    if said & {"cell", "radial", "minor"}:
        return "cell_before" if "initial" in said else "cell"
    return ""


def _preferred(part: Part, columns: list[Column]) -> Column | None:
    """Numbers come before stamps, and those that vary before those that do not. Times must be of the best."""
    best = best_times(part.table, [column.index for column in columns if column.quantity is Q.TIME])
    columns = [column for column in columns if column.index in best] or columns
    return min(columns, key=lambda column: (column.wordy, not column.shape.span), default=None)


def _clocks(part: Part) -> list[Column]:
    return [column for column in part.columns.values() if _is_time(column) and column.quantity is Q.TIME]


def _other_clock(part: Part, clock: Column) -> Column | None:
    """One that is no part of `clock`, and that stands still no more often."""
    others = [column for column in _clocks(part) if column is not clock]
    return _preferred(part, [column for column in others if keeps_up(part.table, column.index, clock.index)])


def whole_stretch(part: Part, ledger: Ledger) -> Stretch:
    """All the rows of a table. A unit is never assumed."""

    def find(suits: Callable[[Column], bool], quantity: Q) -> Column | None:
        found = [column for column in part.columns.values() if suits(column)]
        stated = [column for column in found if column.quantity is quantity]
        if found and not stated and found[0].shape.count:
            ledger.notes.append(NO_UNIT.at(part.label, column=part.table.name(found[0].index)))
        elif found and not stated and quantity is Q.TIME:
            ledger.notes += unreadable_notes(part.table, found[0].index, part.label)
        return _preferred(part, stated)

    def read(column: Column | None, quantity: Q, noted: bool = False) -> Floats:
        if column is None:
            return blank(part.table.rows.size)
        role = Role("phase", "", (quantity,), "time" if quantity is Q.TIME else "phase")
        return read_channel(
            part, column.index, Use(role, column.unit), ledger if noted else replace(ledger, notes=[])
        ).values

    def pressure(name: str) -> Floats:
        return read(find(lambda column: _pressure_of(column) == name, Q.STRESS), Q.STRESS)

    volume, clock = find(_is_volume, Q.VOLUME), find(_is_time, Q.TIME)
    other_clock = _other_clock(part, clock) if clock else None
    return Stretch(
        name=part.name or part.label,
        phase=part.phase if part.phase != "shear" else "",
        time=read(clock, Q.TIME, noted=True),
        other_time=read(other_clock, Q.TIME),
        travel=read(find(_is_travel, Q.LENGTH), Q.LENGTH),
        load=read(find(lambda column: column.quantity is Q.FORCE, Q.FORCE), Q.FORCE),
        volume_heading=part.table.headings[volume.index] if volume else "",
        anisotropic=names_anisotropy(part.table.sheet.name),
        volume=read(volume, Q.VOLUME),
        inflow=volume_sign(part.table.headings[volume.index]) if volume else None,
        cell=pressure("cell"),
        back=pressure("back"),
        pore=pressure("pore"),
        cell_before=pressure("cell_before"),
        pore_before=pressure("pore_before"),
    )


def stage_column(part: Part) -> int | None:
    """The column that names or numbers the stages. One of names is the more telling."""
    found = [c for c in part.columns.values() if "stage" in c.said and c.quantity is None and "time" not in c.said]
    return min(found, key=lambda column: not column.wordy).index if found else None


def stages_of(part: Part, rows: Rows, ledger: Ledger) -> Iterator[Stretch]:
    """Some rows of a table, counted from its first, stage by stage."""
    whole, column = whole_stretch(part, ledger), stage_column(part)
    labels = read_labels(part, column) if column is not None else None
    runs = np.split(rows, np.flatnonzero(np.diff(labels.index[rows])) + 1) if labels else []
    staged = labels is not None and len(runs) <= min(MOST_STAGES, rows.size / 2)
    if (clock := _preferred(part, _clocks(part))) and part.logged is None:
        for run in runs if staged else [rows]:
            about = (part.table, clock.index, whole.time[run], part.table.rows[run], part.label)
            ledger.notes += step_back_notes(*about) + (pace_notes(*about) if clock.unit == CLOCK else [])
    if labels is None or not staged:
        yield whole.at(rows, whole.name, whole.phase)
        return
    for run in runs:
        label = labels.of(int(run[0]))
        anisotropic = names_anisotropy(label)
        phase = named_phase(label) or ("consolidation" if anisotropic and "shear" not in ideas(label) else whole.phase)
        stage = whole.at(run, _("stage {number}").format(number=label[:40]), phase)
        before = whole.at(run[:1] - 1, "", "") if run[0] > rows[0] else None
        yield replace(stage, anisotropic=anisotropic or whole.anisotropic, before=before)
