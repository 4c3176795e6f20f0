"""From a table of readings to each specimen's own, with a note of every row that is left out."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows, take
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _, join_texts
from soshear_desktop.formats.importing.channels import (
    Labels,
    carried_down,
    column_facts,
    read_channel,
    read_labels,
    read_witnesses,
    specimen_columns,
    specimen_label,
)
from soshear_desktop.formats.importing.clock_faults import with_sound_times
from soshear_desktop.formats.importing.facts import Facts
from soshear_desktop.formats.importing.family import Channel, ColumnMap, Ledger, Series, first_of
from soshear_desktop.formats.importing.notes import Wording
from soshear_desktop.formats.importing.parts import Part
from soshear_desktop.formats.importing.roles import CLOCK
from soshear_desktop.formats.importing.stacking import Stack
from soshear_desktop.formats.importing.time_notes import pace_notes, step_back_notes, unreadable_notes
from soshear_desktop.formats.vocabulary import ideas
from soshear_desktop.model.lab_test import MOST_SPECIMENS

NOT_A_NUMBER = Wording("rows-incomplete", N_("Skipped {rows}, where a reading is empty or is not a number."))
BELOW_ZERO = Wording("rows-unloaded", N_("Skipped {rows}, where {column} is below zero."))
BEFORE_SHEAR = Wording("rows-before-shear", N_("Skipped {rows}, which come before the shearing."))
NO_SPECIMEN = Wording("column-too-short", N_("{column} has fewer than two readings, and gives no specimen."))
TOO_MANY_LABELS = Wording("labels-unused", N_("{column} has too many values to be specimen numbers, and is not used."))
LEVEL_VARIES = Wording(
    "level-varies", N_("{column} varies by over a factor of two in shear. It is read as one specimen.")
)
_LEAST_WAIT = 5
"""Readings at rest before the shearing that count as a loading stage."""
_DATED = 1e7
"""Minutes, of some twenty years, past which numbers count from an epoch such as 1970."""
_EVERY_ROW = ("displacement", "load", "normal", "pore", "volume", "effective")
"""The slots without which a reading is of no use, where most readings have them."""


def _travel(channels: Mapping[str, Channel]) -> Floats:
    """What the readings advance by: the displacement, else the time, else the row."""
    lead = channels.get("displacement") or channels.get("time")
    return lead.signed if lead else np.arange(float(channels["load"].values.size))


def _shearing(travel: Floats, load: Floats, at: Rows, stages: Labels | None) -> Rows:
    """The rows less the loading or consolidation that comes first."""
    travel, load = (np.nan_to_num(np.abs(take(values, at) - values[at[0]]), copy=False) for values in (travel, load))
    if stages:
        while (rest := stages.index[at] != stages.index[at[0]]).any():
            said, stop = ideas(stages.of(at[0])), int(np.argmax(rest))
            idle = np.ptp(load[:stop]) < 0.1 * load.max()
            before = said & {"consolidation", "saturation", "loading", "force"}
            if said & {"shear", "traverse", "residual"} or not (idle or before):
                break
            at, load = at[stop:], load[stop:]
        return at
    start = int(np.argmax((travel > 0.002 * travel.max()) | (load > 0.05 * load.max())))
    still = start >= _LEAST_WAIT and np.count_nonzero(np.diff(travel[:start]) > 0) < 0.5 * start
    return at[start - 1 :] if still else at


def _usable(part: Part, channels: Mapping[str, Channel], at: Rows, label: str, ledger: Ledger) -> Rows:
    """The rows that have every number that the results depend on. A specimen may end before its neighbours."""
    table, loaded = part.table, ~np.isnan(take(channels["load"].values, at))
    whole = loaded & ~np.isnan(take(_travel(channels), at))
    for slot in _EVERY_ROW:
        if slot in channels and (known := ~np.isnan(take(channels[slot].values, at))).sum() > max(at.size / 2, 1):
            whole &= known
    end = at.size - int(np.argmax(loaded[::-1])) if loaded.any() else 0
    if (lost := table.rows[at[:end][~whole[:end]]]).size:
        ledger.notes.append(NOT_A_NUMBER.at(label, rows=table.row_list(lost)))
    level = channels.get(ledger.family.level)
    if level and (unloaded := whole & (level.signed[at] < 0)).any() and 2 * unloaded.sum() < whole.sum():
        column = table.name(level.column.index)
        ledger.notes.append(BELOW_ZERO.at(label, rows=table.row_list(table.rows[at[unloaded]]), column=column))
        whole &= ~unloaded
    return at if whole.all() else at[whole]


def _doubles(level: Floats) -> bool:
    known = np.abs(level[~np.isnan(level)])
    return bool(known.size and known.max() > 2 * known.min() and np.quantile(known, 0.9) > 2 * np.quantile(known, 0.1))


def _by_labels(
    part: Part, labels: Mapping[int, Labels], within: Rows, depths: Floats | None, ledger: Ledger
) -> list[Rows]:
    """The rows of each specimen that the columns of labels tell apart."""
    keys = []
    for column, own in labels.items():
        if len(own.names) > max(within.size / 3, MOST_SPECIMENS):
            ledger.notes.append(TOO_MANY_LABELS.at(part.label, column=part.table.name(column)))
        elif len(own.names) > 1:
            keys.append(own.index[within])
    if depths is not None and 1 < np.unique(depths).size <= within.size / 3:
        keys.append(np.unique(depths[within], return_inverse=True)[1])
    if not keys:
        return [within]
    _distinct, first, index = np.unique(np.stack(keys), axis=1, return_index=True, return_inverse=True)
    return [within[index.ravel() == key] for key in np.argsort(first)]


def _site(found: ColumnMap, labels: Mapping[int, Labels], at: int) -> Facts:
    """The names that a row gives. A sample's number that changes with each specimen is only theirs."""
    boring, sample = (next((labels[c] for c in found.columns(slot)), None) for slot in ("boring", "sample"))
    of_specimens = (
        sample and len(sample.names) > 1 and not any(len(labels[c].names) > 1 for c in found.columns("specimen"))
    )
    return Facts(
        boring=(boring.of(at) or None) if boring else None,
        sample=sample.of(at) if sample and not of_specimens else None,
    )


def _own_time(part: Part, time: Channel, kept: Rows, start: float, ledger: Ledger) -> Channel:
    """A specimen's times. Those of a clock or a calendar count from `start`, the time of its first row."""
    about = (part.table, time.column.index, time.values, part.table.rows[kept], part.label)
    if part.logged is None:
        ledger.notes += step_back_notes(*about)
    if time.use.unit != CLOCK and time.first < _DATED:
        return time
    ledger.notes += pace_notes(*about)
    zero = min(start, time.first)
    return replace(time, values=np.round(time.values - zero, 5)) if zero else time


def _no_curve(part: Part, found: ColumnMap, read: Mapping[int, Channel]) -> SoShearError:
    """Where the readings go by their times, it may be those that are at fault."""
    for column in [] if found.columns("displacement") else found.columns("time"):
        if column in read and np.isnan(read[column].values).all():
            for note in unreadable_notes(part.table, column, part.label):
                return SoShearError(note.text)
    words = _("{table} has fewer than two readings, too few for a curve. Check its rows.")
    return SoShearError(words.format(table=part.label))


def read_curves(part: Part, found: ColumnMap, rows: tuple[int, int] | None, ledger: Ledger) -> list[Series]:
    """The specimens of a table of readings. `rows` are the first and last of the sheet to take."""
    table, side_by_side = part.table, specimen_columns(part, found)
    used = dict.fromkeys(column for own in side_by_side for column in own.values())
    read = {column: read_channel(part, column, found.uses[column], ledger) for column in used}
    witnesses = read_witnesses(part, found, ledger)
    within = np.arange(table.rows.size)
    if rows:
        within = within[(table.rows >= rows[0]) & (table.rows <= rows[1])]
    labels = {c: read_labels(part, c) for slot in ("boring", "sample", "specimen") for c in found.columns(slot)}
    stages = next((read_labels(part, column) for column in found.columns("stage")), None)
    depths = next((carried_down(read[column].values) for column in found.columns("depth")), None)
    series = []
    for own in side_by_side:
        channels = {slot: read[column] for slot, column in own.items() if not slot.startswith("residual")}
        channels.setdefault("load", read[own.get("load", own.get("residual", -1))])
        name = table.name(channels["load"].column.index)
        label = join_texts(", ", (part.label, name)) if len(side_by_side) > 1 else part.label
        if ledger.family.mend:
            channels = ledger.family.mend(channels, label, ledger)
        groups = list(filter(len, _by_labels(part, labels, within, depths, ledger)))
        channels = with_sound_times(part, channels, groups, label, ledger)
        level, travel = channels.get(ledger.family.level), _travel(channels)
        stack = Stack(part, label, travel, channels["load"].signed, level.values if level else None, ledger)
        for group in groups:
            for run in stack.runs(_usable(part, channels, group, label, ledger)):
                at = run.at
                kept = _shearing(travel, channels["load"].values, at, stages) if at.size and not rows else at
                if kept.size < 2:
                    ledger.notes.append(NO_SPECIMEN.at(part.label, column=name))
                    continue
                if kept.size < at.size:
                    span = table.row_span(table.rows[at[0]], table.rows[at[-kept.size - 1]])
                    ledger.notes.append(BEFORE_SHEAR.at(label, rows=span))
                if level and _doubles(level.values[kept]):
                    ledger.notes.append(LEVEL_VARIES.at(label, column=table.name(level.column.index)))
                whole = kept.size == table.rows.size
                cut = {slot: channel if whole else channel.at(kept) for slot, channel in channels.items()}
                cut = {slot: channel for slot, channel in cut.items() if not np.isnan(channel.values).all()}
                if "time" in cut:
                    start = first_of(take(channels["time"].values, at))
                    cut["time"] = _own_time(part, cut["time"], kept, start, ledger)
                site = _site(found, labels, kept[0])
                if depths is not None and not np.isnan(depths[kept[0]]):
                    site = replace(site, depth=float(depths[kept[0]]))
                series.append(
                    Series(
                        label=label,
                        part=part,
                        channels=cut,
                        rows=table.rows[kept],
                        facts=run.facts.over(site).over(column_facts(cut, ledger.family.level, cut["load"])),
                        witnesses=tuple(each if whole else each.at(kept) for each in witnesses),
                        after_loading=kept.size < at.size,
                        group=(site.boring, site.sample, site.depth),
                    )
                )
    if not series:
        raise _no_curve(part, found, read)
    several_tests = len({own.group for own in series}) not in (1, len(series))
    return [
        replace(own, label=specimen_label(part, index, len(series)), group=own.group if several_tests else ())
        for index, own in enumerate(series)
    ]
