"""A file as the importer holds it: whole tests, or parts whose columns are yet to be told."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import field, replace
from functools import cached_property

import numpy as np

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _, join_texts
from soshear_desktop.formats.importing.columns import Column, describe_columns
from soshear_desktop.formats.importing.facts import Facts
from soshear_desktop.formats.importing.newest_first import NEWEST_FIRST, is_newest_first, turned_round
from soshear_desktop.formats.importing.notes import Note
from soshear_desktop.formats.importing.remarks import Remarks, names_traverse, phase_of, read_remarks
from soshear_desktop.formats.importing.statements import Stated, read_stated
from soshear_desktop.formats.tables.blocks import Block, Grid, find_blocks, grid_of
from soshear_desktop.formats.tables.cells import split_heading
from soshear_desktop.formats.tables.decoding import Decoded
from soshear_desktop.formats.tables.files import no_table
from soshear_desktop.formats.tables.sheet import Sheet
from soshear_desktop.formats.tables.table import Table
from soshear_desktop.frozen import frozen
from soshear_desktop.model.project import Project

MOST_TABLES = 100
_SMALL = 14
"""The rows of a table that may list the specimens of other tables."""


@frozen
class Logged:
    """What a logger's format says that a column is."""

    role: str
    unit: str
    reversed: bool = False


@frozen(eq=False)
class Part:
    """One table of a file, or one run of a logger."""

    table: Table
    name: str = ""
    """What tells it from the file's other parts."""
    loose: Grid = field(default_factory=list)
    """Its titles, and the lists beside it."""
    trailing: Stated | None = None
    """What follows it, where each specimen's load is written under its readings and not over them."""
    facts: Facts = field(default_factory=Facts)
    """What its format states."""
    logged: Mapping[int, Logged] | None = None
    spare: bool = False
    """Its format says that it is not the shearing."""
    notes: tuple[Note, ...] = ()

    @property
    def label(self) -> str:
        return join_texts(", ", (self.table.sheet.file, self.name))

    @cached_property
    def columns(self) -> dict[int, Column]:
        return {column.index: column for column in describe_columns(self.table)}

    @cached_property
    def stated(self) -> Stated:
        return read_stated(self.loose, self.table.sheet.decimal)

    @cached_property
    def _stated_by_rows(self) -> dict[tuple[int, ...], Stated]:
        return {}

    def stated_in(self, rows: list[int]) -> Stated:
        """What some rows of text among the readings state. They are read once, however many columns ask."""
        if (key := tuple(rows)) not in self._stated_by_rows:
            self._stated_by_rows[key] = read_stated(grid_of(self.table.sheet, rows), self.table.sheet.decimal)
        return self._stated_by_rows[key]

    @cached_property
    def phase(self) -> str:
        return self.stated.remarks.phase or phase_of(self.table.sheet.name)

    @cached_property
    def layout(self) -> tuple[tuple[int, str, str], ...]:
        """The same for tables that have the same columns, and so one meaning."""
        return tuple((index, column.stem, column.unit) for index, column in self.columns.items())

    def as_list(self) -> Grid:
        """A small table with its headings, for when it describes the specimens of other tables."""
        table = self.table
        if table.rows.size > _SMALL:
            return []
        headings = [
            f"{heading} ({unit})" if unit and unit != split_heading(heading)[1] else heading
            for heading, unit in zip(table.headings, table.units, strict=True)
        ]
        return [headings, *grid_of(table.sheet, table.rows.tolist())]


@frozen(eq=False)
class Source:
    """What one file holds: tables to be read, or whole tests."""

    name: str
    """Of the file, with no folder."""
    data: bytes = field(default=b"", repr=False)
    project: Project | None = None
    parts: tuple[Part, ...] = ()
    cover: Grid = field(default_factory=list)
    """The sheets that hold no table."""
    kind: str | None = None
    """Of test, where the file's format states it."""
    notes: tuple[Note, ...] = ()
    decoded: Decoded | None = None
    """Of a text file that is not Unicode, less the text."""
    reread: Callable[[str], Source] | None = None
    """Reads it in another code page, where it is text that is not Unicode."""

    @cached_property
    def remarks(self) -> Remarks:
        """What its cover and its first titles say."""
        return read_remarks([*self.cover, *(row for part in self.parts[:3] for row in part.loose)])


def _carries_on(last: Part, block: Block) -> bool:
    """Whether a table only repeats the headings of the one before, as on a new page or for a new traverse."""
    one, two = last.table, block.table
    travels = [at for at, column in last.columns.items() if column.said & {"travel", "strain"} and column.shape.rising]
    if one.sheet is not two.sheet or one.headings != two.headings or not travels:
        return False
    stated = read_stated(block.titles, two.sheet.decimal)
    start, end, resumed = np.abs(one.sheet.values[travels[0], [one.rows[0], one.rows[-1], two.rows[0]]])
    again = len(block.titles) == 1 and names_traverse(" ".join(block.titles[0]))
    facts = stated.facts()
    return (again or bool(resumed >= end > start or resumed <= end < start)) and not (
        facts.normal or facts.cell or stated.remarks.phase
    )


def _joined(last: Part, block: Block) -> Part:
    one, two = last.table, block.table
    table = replace(
        one, rows=np.concatenate([one.rows, two.rows]), skipped=sorted(one.skipped + two.titles + two.skipped)
    )
    return replace(last, table=table, loose=[*last.loose, [], *block.beside, *block.below])


def _loads_follow(blocks: list[Block]) -> Stated | None:
    """What stands under a sheet's last table, if that states a load and nothing over its first table does."""
    if not blocks or not any(cell for row in blocks[-1].below for cell in row):
        return None
    decimal = blocks[0].table.sheet.decimal
    below = read_stated(blocks[-1].below, decimal)
    return below if below.states_a_load and not read_stated(blocks[0].titles, decimal).states_a_load else None


def _with_own_footers(blocks: list[Block]) -> list[Block]:
    """The titles of each later table go to the one before it."""
    footers = [*(block.titles for block in blocks[1:]), []]
    return [
        replace(block, titles=[*(block.titles if at == 0 else ()), [], *footer])
        for at, (block, footer) in enumerate(zip(blocks, footers, strict=True))
    ]


def _name(table: Table, shares_sheet: bool, several: bool) -> str:
    names = [_("sheet “{name}”").format(name=table.sheet.name)] if table.sheet.name and several else []
    if shares_sheet:
        first = table.columns[0] if table.sheet.turned else table.rows[0]
        names.append(_("table at row {row}").format(row=first + 1))
    return join_texts(", ", names)


def _oldest_first(part: Part) -> Part:
    """Titles among the readings would then stand over the wrong ones, so a table with loads in such titles stays."""
    table = part.table
    if not is_newest_first(table, list(part.columns.values())):
        return part
    if part.stated_in([row for row in table.skipped if row < table.rows[-1]]).states_a_load:
        return part
    return replace(part, table=turned_round(table), notes=(*part.notes, NEWEST_FIRST.at(part.label)))


def check_count(file: str, tables: int) -> None:
    """Refuse a file with too many tables, or runs of a logger."""
    if tables > MOST_TABLES:
        raise SoShearError(_("{file} holds over {count} tables. Split it.").format(file=file, count=MOST_TABLES))


def parts_of(sheets: list[Sheet]) -> tuple[tuple[Part, ...], Grid]:
    """At least one part, and the cells of the sheets that hold none."""
    parts: list[Part] = []
    cover: Grid = []
    for sheet in sheets:
        blocks, first = find_blocks(sheet), len(parts)
        if not blocks:
            cover += [*grid_of(sheet, range(sheet.height)), []]
        trailing = _loads_follow(blocks)
        for block in _with_own_footers(blocks) if trailing else blocks:
            if len(parts) > first and _carries_on(parts[-1], block):
                parts[-1] = _joined(parts[-1], block)
                continue
            named = [[sheet.name], []] if re.search(r"\d ?[^\W\d]{2}", sheet.name) and len(parts) == first else []
            parts.append(
                Part(block.table, loose=[*named, *block.titles, [], *block.beside, *block.below], trailing=trailing)
            )
            check_count(sheet.file, len(parts))
    if not parts:
        raise no_table(sheets)
    names = [part.table.sheet.name for part in parts]
    return tuple(
        _oldest_first(replace(part, name=_name(part.table, names.count(name) > 1, len(parts) > 1)))
        for part, name in zip(parts, names, strict=True)
    ), cover
