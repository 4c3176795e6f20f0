"""From a table and its mapping to each specimen's readings, with a note of every row that is left out."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows, tidy
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.formats.importing.facts import Facts, heading_stress, marks_in, title_facts, without_amounts
from soshear_desktop.formats.importing.mapping import NEEDED, Mapping, check_mapping
from soshear_desktop.formats.importing.roles import CLOCK, DIRECT_SHEAR, ROLES, Scale, scale_of
from soshear_desktop.formats.importing.stacking import Run, Stack, for_later_run
from soshear_desktop.formats.importing.vocabulary import plain
from soshear_desktop.formats.tables.clock import elapsed_minutes
from soshear_desktop.formats.tables.table import Table, row_list
from soshear_desktop.model.direct_shear import NormalLoad
from soshear_desktop.model.lab_test import MOST_SPECIMENS

_LABELS = ("specimen", "stage")
_NOT_SHEARING = re.compile(r"consol|konsol|adensa|satur|sattig|loading|carga|carrega|chargem|belast|soak|dock|seat")
_SHEARING = re.compile(r"shear|cort|cizall|cisa|scher|revers|residu")
_LEAST_WAIT = 5
"""Readings at rest before the shearing that count as a loading stage."""
_NO_READING = (999, 9999, 99999, 999999, 999.9, 999.99, 9999.9, 9999.99, 32767, 32768)
"""What loggers write for a reading that failed."""


@dataclass(frozen=True, eq=False)
class Part:
    """One table of a file, or one run of a logger, with what the user may change about it."""

    table: Table
    mapping: Mapping
    name: str = ""
    """What tells it from the file's other parts."""
    facts: Facts = field(default_factory=Facts)
    """What the file states outside the table's own titles."""
    used: bool = True
    notes: tuple[str, ...] = ()
    stacked: bool | None = None
    """Whether a displacement that starts again, with nothing to say why, starts another specimen. None guesses."""

    @property
    def label(self) -> str:
        return ", ".join(filter(None, (self.table.sheet.file, self.name)))


@dataclass(frozen=True, eq=False)
class Channel:
    role: str
    values: Floats
    """In the internal unit, with the file's own sign and zero."""
    scale: Scale
    reversed: bool = False

    @property
    def signed(self) -> Floats:
        return 0.0 - self.values if self.reversed else self.values

    @property
    def constant(self) -> float | None:
        """The one value of a column that does not vary."""
        known = self.signed[~np.isnan(self.values)]
        return float(known[0]) if known.size and known.min() == known.max() else None


@dataclass(frozen=True, eq=False)
class Series:
    """One specimen's readings, by slot."""

    label: str
    channels: dict[str, Channel]
    facts: Facts
    rows: Rows
    """Of the sheet."""
    after_loading: bool = False
    """Rows of loading or consolidation came before these."""
    restarts: bool = False
    """The part's `stacked` matters to it."""


def _without_failed(raw: Floats) -> Floats:
    """A logger's mark for a failed reading is no number, where it stands far outside the rest."""
    sizes = np.abs(raw)
    marked = np.isin(sizes, _NO_READING)
    rest = sizes[~marked & ~np.isnan(raw)] if marked.any() else sizes[:0]
    if not rest.size:
        return raw
    apart = (sizes > 3 * rest.max()) | ((raw < 0) & (raw[~marked & ~np.isnan(raw)].min() > -0.1 * sizes))
    return np.where(marked & apart, np.nan, raw)


def _channel(table: Table, mapping: Mapping, column: int) -> Channel:
    use = mapping.uses[column]
    scale = scale_of(use.role, use.unit)
    assert scale is not None
    raw = elapsed_minutes(table.texts(column)) if use.unit == CLOCK else table.numbers(column)
    raw = raw if use.slot == "time" else _without_failed(raw)
    values = raw if scale.factor == 1 else raw * scale.factor
    for symbol, rows in table.sheet.units.get(column, {}).items():
        at = np.flatnonzero(np.isin(table.rows, rows))
        if at.size and ROLES[use.role].quantities:
            typed = scale_of(use.role, symbol)
            if typed is None or typed.quantity is not scale.quantity:
                row = table.rows[at[0]]
                words = f"“{table.sheet.cell(row, column)}” is not in a unit of {scale.quantity.value}"
                raise SoShearError(
                    f"{table.sheet.label}, row {row + 1}: {words}. Correct the cell, or the column's role."
                )
            values[at] = raw[at] * typed.factor
    return Channel(use.role, values if scale.factor == 1 else tidy(values, 14), scale, use.reversed)


def _specimen_columns(table: Table, mapping: Mapping) -> list[dict[str, int]]:
    """For each column of loads, the column that goes with it in every slot."""
    loads, specimens = mapping.columns("load"), []
    slots = {use.slot for use in mapping.uses} - {"", *_LABELS}
    for index, load in enumerate(loads):
        own = {}
        for slot in slots:
            columns = mapping.columns(slot)
            if len(columns) == len(loads):
                own[slot] = columns[index]
            elif len(columns) == 1 and slot != "vertical":
                own[slot] = columns[0]
            else:  # only some specimens have one: it stands nearest to its own load
                for column in columns:
                    if min((abs(other - column + 0.1), other) for other in loads)[1] == load:
                        own[slot] = column
        specimens.append(own)
    numbers = [re.search(r"\d+", without_amounts(f"{table.above[load]} {table.headings[load]}")) for load in loads]
    order = [int(number[0][:9]) for number in numbers if number]
    if len(set(order)) == len(loads) and max(order) <= MOST_SPECIMENS:
        specimens = [own for _, own in sorted(zip(order, specimens, strict=True), key=lambda pair: pair[0])]
    return specimens


def _runs(table: Table, column: int) -> tuple[Rows, list[str]]:
    """For each row, the index of its label in a column of labels. An empty cell repeats the one above."""
    if table.sheet.text[column, table.rows].any():
        labels = np.array(table.texts(column))
        filled = labels != ""
    else:
        labels = table.sheet.values[column, table.rows]
        filled = ~np.isnan(labels)
    labels = labels[np.maximum.accumulate(np.where(filled, np.arange(filled.size), np.argmax(filled)))]
    distinct, first, index = np.unique(labels, return_index=True, return_inverse=True)
    order = np.argsort(first)
    return np.argsort(order)[index], [f"{x:g}" if isinstance(x, float) else x for x in distinct[order].tolist()]


def _shearing(channels: dict[str, Channel], at: Rows, stages: tuple[Rows, list[str]] | None) -> Rows:
    """The rows less the loading or consolidation that comes first."""
    travel, load = (np.abs(channels[slot].values[at] - channels[slot].values[at[0]]) for slot in NEEDED)
    if stages:
        index, names = stages
        while (rest := index[at] != index[at[0]]).any():
            name, stop = plain(names[index[at[0]]]), int(np.argmax(rest))
            idle = np.ptp(load[:stop]) < 0.1 * load.max()
            if _SHEARING.search(name) or not (idle or _NOT_SHEARING.search(name)):
                break
            at, load = at[stop:], load[stop:]
        return at
    start = int(np.argmax((travel > 0.002 * travel.max()) | (load > 0.05 * load.max())))
    still = start >= _LEAST_WAIT and np.count_nonzero(np.diff(travel[:start]) > 0) < 0.5 * start
    return at[start - 1 :] if still else at


def _complete(table: Table, channels: dict[str, Channel], at: Rows, label: str, notes: list[str]) -> Rows:
    """The rows that have every number that the results depend on. A specimen may end before its neighbours."""
    loaded = np.flatnonzero(~np.isnan(channels["load"].values[at]))
    whole = ~np.isnan(channels["load"].values[at] + channels["displacement"].values[at])
    for slot in ("normal", "pore", "volume"):
        if slot in channels and (known := ~np.isnan(channels[slot].values[at])).sum() > max(at.size / 2, 1):
            whole &= known
    if whole.all():
        return at
    end = loaded[-1] + 1 if loaded.size else 0
    lost = table.rows[at[:end][~whole[:end]]]
    if lost.size:
        notes.append(f"{label}: skipped {row_list(lost)}, where a reading is empty or is not a number.")
    return at[whole]


def _own_facts(table: Table, load: int, kind: str) -> Facts:
    stress = heading_stress(
        f"{table.headings[load]} {table.above[load] * (len(set(table.above)) > 2)}", table.sheet.decimal
    )
    if stress is None:
        return Facts()
    return Facts(normal=NormalLoad(stress=stress)) if kind == DIRECT_SHEAR else Facts(cell=stress)


def _marks(table: Table, rows: Rows) -> Facts:
    """The marks in notes, and in the columns of one of our own exports that has since been edited."""
    words = [" ".join(table.sheet.cells(row)) for row in table.skipped[-50:]]
    for column, heading in enumerate(table.headings):
        if heading.casefold() in ("provenance", "notice", "demonstration"):
            for row in rows[:: max(rows.size // 50, 1)].tolist():
                words.append(f"{heading}: {table.sheet.cell(row, column)}")
    marks = marks_in("\n".join(words))
    return replace(marks, demonstration=marks.demonstration or "demonstration: yes" in map(str.casefold, words))


def _stated(table: Table, loads: list[int]) -> list[Facts]:
    """What the titles state for each specimen, given its column of loads. Values in a title go from left to right."""
    stated = title_facts(table.sheet, table.titles, len(loads))
    places = np.argsort(np.argsort(loads, kind="stable")).tolist()
    one_load = len({(facts.normal, facts.cell) for facts in stated}) == 1
    return [
        for_later_run(stated[place]) if one_load and load in loads[:index] else stated[place]
        for index, (load, place) in enumerate(zip(loads, places, strict=True))
    ]


def _doubles(level: Floats) -> bool:
    known = np.abs(level[~np.isnan(level)])
    return bool(known.size and np.quantile(known, 0.9) > 2 * np.quantile(known, 0.1))


def _table_notes(part: Part) -> list[str]:
    table, uses = part.table, part.mapping.uses
    notes = [*part.notes, *table.notes]
    notes += [f"{part.label}: {table.name(column)} {use.note}." for column, use in enumerate(uses) if use.note]
    if table.skipped:
        first = " ".join(filter(None, table.sheet.cells(table.skipped[0])))[:40]
        notes.append(f"{part.label}: skipped {row_list(table.skipped)}, where there is no reading (“{first}”).")
    loads = {re.sub(r"\d", "", table.headings[column]) for column in part.mapping.columns("load")} - {""}
    for column in table.columns:
        if re.sub(r"\d", "", table.headings[column]) in loads and not table.holds_numbers(column):
            notes.append(f"{part.label}: {table.name(column)} holds no numbers, and gives no specimen.")
    idle = [c for c in table.columns if not uses[c].role and not uses[c].note and table.holds_numbers(c)]
    if idle and not part.notes:
        more = f" and {len(idle) - 4} more" * (len(idle) > 4)
        notes.append(f"{part.label}: not used: {', '.join(map(table.name, idle[:4]))}{more}.")
    return notes


def read_series(part: Part, kind: str) -> tuple[list[Series], list[str]]:
    """The specimens of a part, and what the user should know. Raises whatever is still to be asked."""
    table, mapping = part.table, part.mapping
    check_mapping(table, mapping, kind)
    notes, side_by_side = _table_notes(part), _specimen_columns(table, mapping)
    used = dict.fromkeys(column for own in side_by_side for column in own.values())
    read = {column: _channel(table, mapping, column) for column in used}
    within = np.arange(table.rows.size)
    if mapping.rows:
        within = within[(table.rows >= mapping.rows[0]) & (table.rows <= mapping.rows[1])]
    specimens, stages = (_runs(table, c[0]) if (c := mapping.columns(slot)) else None for slot in _LABELS)
    if specimens and len(specimens[1]) > MOST_SPECIMENS:
        name = table.name(mapping.columns("specimen")[0])
        notes.append(f"{part.label}: {name} has too many values to be specimen numbers, and is not used.")
        specimens = None
    groups = [within[specimens[0][within] == index] for index in range(len(specimens[1]))] if specimens else [within]
    found: list[tuple[dict[str, int], Run, bool, bool]] = []
    for own in side_by_side:
        channels = {slot: read[column] for slot, column in own.items()}
        label = part.label + f", {table.name(own['load'])}" * (len(side_by_side) > 1)
        level = channels.get("normal") or channels.get("cell")
        travel, load = (channels[slot].signed for slot in NEEDED)
        stack = Stack(table, label, travel, load, level.values if level else None, kind == DIRECT_SHEAR)
        for group in filter(len, groups):
            runs, doubtful = stack.runs(_complete(table, channels, group, label, notes), part.stacked, notes)
            for run in runs:
                at = run.at
                kept = _shearing(channels, at, stages) if at.size and not mapping.rows else at
                if kept.size < 2:
                    raise SoShearError(f"{label} has fewer than two readings, too few for a curve. Check its rows.")
                if kept.size < at.size:
                    span = f"rows {table.rows[at[0]] + 1} to {table.rows[at[-kept.size - 1]] + 1}"
                    notes.append(f"{label}: skipped {span}, which come before the shearing.")
                if level and level.role != "effective-cell" and _doubles(level.values[kept]):
                    what = ROLES[level.role].label(kind).lower()
                    notes.append(
                        f"{label}: the {what} varies by over a factor of two in shear. It is read as one specimen."
                    )
                found.append((own, replace(run, at=kept), kept.size < at.size, doubtful))
    if not found:
        raise SoShearError(f"{part.label} has no readings in the rows chosen. Choose others.")
    series, stated = [], _stated(table, [own["load"] for own, *_ in found])
    for index, (own, run, waited, doubtful) in enumerate(found):
        at, whole = run.at, run.at.size == table.rows.size
        channels = {slot: read[c] if whole else replace(read[c], values=read[c].values[at]) for slot, c in own.items()}
        channels = {slot: channel for slot, channel in channels.items() if not np.isnan(channel.values).all()}
        facts = run.facts.over(_own_facts(table, own["load"], kind)).over(stated[index]).over(part.facts)
        label = part.label + f", specimen {index + 1}" * (len(found) > 1)
        series.append(
            Series(label, channels, facts.over(_marks(table, table.rows[at])), table.rows[at], waited, doubtful)
        )
    return series, notes
