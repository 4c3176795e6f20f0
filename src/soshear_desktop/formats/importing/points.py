"""From a table of failure points to its specimens."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.formats.importing.channels import (
    Labels,
    column_facts,
    read_channel,
    read_labels,
    read_witnesses,
    specimen_columns,
    specimen_label,
)
from soshear_desktop.formats.importing.crowding import refuse_hopeless_points
from soshear_desktop.formats.importing.facts import Facts
from soshear_desktop.formats.importing.family import Channel, ColumnMap, Ledger, Series
from soshear_desktop.formats.importing.notes import Wording
from soshear_desktop.formats.importing.parts import Part
from soshear_desktop.formats.importing.samples import POOLED, come_round, groups_rows, holders, sample_keys
from soshear_desktop.formats.importing.statements import read_stated
from soshear_desktop.formats.tables.blocks import grid_of
from soshear_desktop.formats.vocabulary import Ideas, ideas
from soshear_desktop.frozen import frozen

NO_POINT = Wording("points-incomplete", N_("Skipped {rows}, where a stress is empty or is not a number."))
ORIGIN = Wording("points-origin", N_("Skipped {rows}: a point at the origin is no specimen."))
SUMMARY = Wording("points-summary", N_("Skipped {rows}: an average of the others is no specimen."))
REJECTED = Wording("points-rejected", N_("The file marks {rows} as rejected, so it is left out of the fit."))
RESIDUALS = Wording("points-residual", N_("The strengths in {rows} are read as residual ones."))
_MOST_POINTS = 12_000
_SHARED = ("depth", "height", "diameter", "area", "back")
"""Slots whose value is often written once for the rows that share it."""
_AS_RESIDUAL = {"load": "residual", "displacement": "residual-displacement"}


@frozen
class _Section:
    """Rows that a title or a blank row sets apart."""

    number: int
    facts: Facts
    said: Ideas


def _sections(part: Part) -> list[_Section]:
    """For each row of the table. A title that only says "peak" or "residual" starts no new sample."""
    table, sheet, count = part.table, part.table.sheet, part.table.rows.size
    starts = [] if sheet.turned else (np.flatnonzero(np.diff(table.rows) > 1) + 1).tolist()
    if (np.diff([0, *starts, count]) < 2).any():
        starts = []
    sections = [_Section(0, Facts(), frozenset())] * count
    for start in starts:
        grid = grid_of(sheet, range(table.rows[start - 1] + 1, table.rows[start]))
        said, before = ideas(" ".join(cell for row in grid for cell in row)), sections[start]
        if said & {"residual"} and not said & {"boring", "sample", "depth"}:
            section = replace(before, said=said)
        else:
            section = _Section(before.number + 1, read_stated(grid, sheet.decimal).facts().without_load(), said)
        sections[start:] = [section] * (count - start)
    return sections


def _remarks(part: Part) -> list[Ideas]:
    """For each row, the ideas of the words in it."""
    sheet = part.table.sheet
    words = (
        (sheet.cell(row, at) for at in np.flatnonzero(sheet.text[:, row]).tolist()) for row in part.table.rows.tolist()
    )
    return [frozenset(idea for cell in cells for idea in ideas(cell)) for cells in words]


def _is_unnamed_average(part: Part, channels: Mapping[str, Channel], labels: list[int]) -> bool:
    """Whether the last row lacks the name that the others have, and holds their means."""
    table = part.table
    unnamed = any(all(texts[:-1]) and not texts[-1] for texts in map(table.texts, labels))
    columns = [own.values for own in channels.values() if own.use.role.needed]
    return (
        unnamed
        and table.rows.size > 2
        and all(abs(own[-1] - own[:-1].mean()) <= 0.01 * abs(own[-1]) for own in columns)
    )


def _whole(part: Part, channels: Mapping[str, Channel], within: Rows, averages: Rows, ledger: Ledger) -> Rows:
    """The rows that give a point."""
    strengths = np.stack([channels[slot].signed[within] for slot in ("load", "residual") if slot in channels])
    levels = [channels[slot].signed[within] for slot in ledger.family.level_slots if slot in channels]
    summary, whole = np.isin(within, averages), ~np.isnan(strengths).all(axis=0)
    if levels and not np.isnan(levels[0]).all():
        whole &= ~np.isnan(np.stack(levels)).all(axis=0)
    origin = whole & (np.nan_to_num(strengths) == 0).all(axis=0) & ((levels[0] == 0) if levels else False)
    for wording, lost in ((NO_POINT, ~whole & ~summary), (ORIGIN, origin), (SUMMARY, summary)):
        if lost.any():
            ledger.notes.append(wording.at(part.label, rows=part.table.row_list(part.table.rows[within[lost]])))
    kept: Rows = within[whole & ~origin & ~summary]
    return kept


def _with_residuals(points: list[Series], residual: list[bool], ledger: Ledger) -> list[Series]:
    """A row of residuals joins the peak under the same stress, or else stands alone."""
    if not any(residual) or "residual" not in ledger.family.roles_of(ledger.kind):
        return points
    part, joined = points[0].part, [own for own, late in zip(points, residual, strict=True) if not late]
    late_points = [own for own, late in zip(points, residual, strict=True) if late]
    ledger.notes.append(RESIDUALS.at(part.label, rows=part.table.row_list([int(own.rows[0]) for own in late_points])))
    peaks = defaultdict(list)
    for place, peak in enumerate(joined):
        peaks[peak.group, peak.facts.normal].append(place)
    for own in late_points:
        moved = {_AS_RESIDUAL[slot]: channel for slot, channel in own.channels.items() if slot in _AS_RESIDUAL}
        twins = peaks[own.group, own.facts.normal]
        if (at := next((at for at in twins if "residual" not in joined[at].channels), None)) is None:
            kept = {slot: channel for slot, channel in own.channels.items() if slot not in _AS_RESIDUAL}
            joined.append(replace(own, channels=kept | moved))
        else:
            rows = np.concatenate([joined[at].rows, own.rows])
            joined[at] = replace(joined[at], channels={**joined[at].channels, **moved}, rows=rows)
    return joined


class _PointsTable:
    def __init__(self, part: Part, found: ColumnMap, ledger: Ledger) -> None:
        self.part, self.found, self.ledger = part, found, ledger
        self.side_by_side = specimen_columns(part, found)
        used = dict.fromkeys(column for own in self.side_by_side for column in own.values())
        self.read = {column: read_channel(part, column, found.uses[column], ledger) for column in used}
        self.level = self._level(self.side_by_side[0])
        for column, own in self.read.items():
            if own.use.role.slot in _SHARED:
                self.read[column] = own.at(holders(~np.isnan(own.values), self.level))
        self.witnesses = read_witnesses(part, found, ledger)
        self.remarks, self.sections = _remarks(part), _sections(part)
        self.labels = {c: self._labels(c) for slot in ("boring", "sample", "specimen") for c in found.columns(slot)}
        # A column that only says which rows are peaks and which residuals numbers no specimens.
        self.labels = {c: own for c, own in self.labels.items() if not any("residual" in ideas(n) for n in own.names)}
        self.boring, self.sample = self._named("boring"), self._named("sample")
        self.depths = next((self.read[column].values for column in found.columns("depth")), None)

    def _level(self, columns: Mapping[str, int]) -> Floats | None:
        return next(
            (self.read[columns[slot]].signed for slot in self.ledger.family.level_slots if slot in columns), None
        )

    def _labels(self, column: int) -> Labels:
        filled = np.array([bool(text) for text in self.part.table.texts(column)])
        own = read_labels(self.part, column)
        return replace(own, index=own.index[holders(filled, self.level)])

    def _named(self, slot: str) -> Labels | None:
        return next((self.labels[column] for column in self.found.columns(slot) if column in self.labels), None)

    def rows_are_samples(self) -> bool:
        """A row is a sample where its columns each have their own stress, and it is named or stands alone."""
        if len(self.side_by_side) == 1:
            return False
        if all(self.part.columns[own.get("load", own.get("residual", -1))].stress for own in self.side_by_side):
            return True
        levels = {own.get(slot) for own in self.side_by_side for slot in self.ledger.family.level_slots} - {None}
        named = self.boring or self.sample or self.depths is not None
        return len(levels) > 1 and (bool(named) or self.part.table.rows.size == 1)

    def _averages(self, channels: Mapping[str, Channel]) -> Rows:
        rows = [
            at
            for at, said in enumerate(self.remarks)
            if said and said <= {"mean", "total", "filler"} and said & {"mean", "total"}
        ]
        if _is_unnamed_average(self.part, channels, list(self.labels)):
            rows.append(len(self.remarks) - 1)
        return np.array(rows, np.intp)

    def _point(self, channels: Mapping[str, Channel], at: int, group: tuple[object, ...], by_row: bool) -> Series:
        part, here = self.part, np.array([at])
        cut = {slot: channel.at(here) for slot, channel in channels.items() if not np.isnan(channel.values[at])}
        boring, sample = self.boring, self.sample
        if sample and not (by_row or groups_rows(sample) or len(sample.names) == 1):
            sample = None  # it numbers the specimens
        site = Facts(
            boring=(boring.of(at) or None) if boring else None, sample=(sample.of(at) or None) if sample else None
        )
        if "rejected" in self.remarks[at]:
            self.ledger.notes.append(REJECTED.at(part.label, rows=part.table.row_list(part.table.rows[here])))
            site = replace(site, cells={"excluded": True})
        facts = site.over(column_facts(cut, self.ledger.family.level, cut.get("load") or cut.get("residual")))
        return Series(
            label=part.label,
            part=part,
            channels=cut,
            rows=part.table.rows[here],
            facts=facts.over(self.sections[at].facts),
            witnesses=tuple(each.at(here) for each in self.witnesses if not np.isnan(each.values[at])),
            is_point=True,
            group=group,
        )

    def points(self, within: Rows) -> list[Series]:
        """In the file's order."""
        by_row, part, ledger = self.rows_are_samples(), self.part, self.ledger
        keys: list[Rows] = [np.arange(part.table.rows.size)]
        if not by_row:
            keys = [np.array([section.number for section in self.sections])]
            keys += sample_keys(part, self.found, self.labels, self.depths, self.level, ledger)
        found: list[Series] = []
        for number, columns in enumerate(self.side_by_side):
            channels = {slot: self.read[column] for slot, column in columns.items()}
            taken = _whole(part, channels, within, self._averages(channels), ledger).tolist()
            groups = [(0 if by_row else number, *(int(key[at]) for key in keys)) for at in taken]
            refuse_hopeless_points(groups)
            points = [self._point(channels, at, group, by_row) for at, group in zip(taken, groups, strict=True)]
            residual = [
                "residual" in self.remarks[at] | self.sections[at].said and "residual" not in channels for at in taken
            ]
            level = self._level(columns)
            if level is not None and not any(residual) and not any(map(np.ptp, keys)) and come_round(level[taken]):
                ledger.notes.append(POOLED.at(part.label))
            found += _with_residuals(points, residual, ledger)
        return sorted(found, key=lambda own: int(own.rows[0])) if by_row else found


def read_points(part: Part, found: ColumnMap, rows: tuple[int, int] | None, ledger: Ledger) -> list[Series]:
    """A specimen for each row and column of strengths. `rows` are the first and last of the sheet to take."""
    table = part.table
    if table.rows.size * max(len(found.columns("load")), 1) > _MOST_POINTS:
        words = _("{table} has over {count:,} failure points. Split it.")
        raise SoShearError(words.format(table=part.label, count=_MOST_POINTS))
    within = np.arange(table.rows.size)
    if rows:
        within = within[(table.rows >= rows[0]) & (table.rows <= rows[1])]
    if not (points := _PointsTable(part, found, ledger).points(within)):
        raise SoShearError(_("{table} has no failure point in the rows chosen.").format(table=part.label))
    alone = len(points) == 1  # it may join the points of other files
    return [
        replace(own, label=specimen_label(part, index, len(points)), group=() if alone else (part.label, *own.group))
        for index, own in enumerate(points)
    ]
