"""A sheet as blocks: its tables, down or across, each with the cells around it that may state facts."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from soshear_desktop.core.arrays import Rows
from soshear_desktop.core.units import Quantity, match_unit
from soshear_desktop.formats.tables.across import LabelledRow, find_across, is_a_name, labelled_row, unheaded
from soshear_desktop.formats.tables.cells import DIAL_UNIT, is_unit
from soshear_desktop.formats.tables.clock import is_a_time, times_among
from soshear_desktop.formats.tables.sheet import Flags, Sheet
from soshear_desktop.formats.tables.table import Table, find_tables
from soshear_desktop.formats.vocabulary import ideas

Grid = list[list[str]]
"""Cells as they are written, row by row."""

MOST_LOOSE_ROWS = 300
"""How many rows of titles, of a side block or of a cover sheet are searched for facts."""
_MOST_LABELLED_ROWS = 2000
_FACTS = frozenset(
    {"stress", "pressure", "force", "height", "diameter", "side", "length", "width", "size", "box", "area", "rate"}
    | {"factor", "depth", "boring", "cohesion", "friction", "other"}
)


@dataclass(eq=False)
class Block:
    """A table with the loose cells around it."""

    table: Table
    titles: Grid
    """What stands above it, back to the table before."""
    beside: Grid = field(default_factory=list)
    """Lists beside it."""
    below: Grid = field(default_factory=list)
    """Whatever follows it, if it is the sheet's last."""


def grid_of(sheet: Sheet, rows: range | list[int], columns: range | None = None) -> Grid:
    """Part of a sheet as it is written."""
    span = columns or range(sheet.width)
    return [sheet.row(row)[span.start : span.stop] for row in rows[:MOST_LOOSE_ROWS]]


def _labelled_rows(sheet: Sheet) -> list[LabelledRow]:
    """A column of words beside all the readings, such as the stage, labels no row."""
    wordy = np.flatnonzero(sheet.text.any(axis=0))[:_MOST_LABELLED_ROWS].tolist()
    named = {row for typed in list(sheet.units.values())[:3] for rows in typed.values() for row in rows[:20]}
    numbers = ~np.isnan(sheet.values[:, :1] if not wordy else sheet.values[:, : max(wordy + list(named)) + 1])
    rows = [row for row in sorted({*wordy, *named}) if row < numbers.shape[1] and numbers[:, row].any()]
    firsts = [next(filter(None, sheet.cells(row)), "") for row in rows]
    once = {first for first in set(firsts) if not is_a_time(first) and (firsts.count(first) <= 24)}
    lines = (labelled_row(sheet, row) for row, first in zip(rows, firsts, strict=True) if first in once)
    return [line for line in lines if line]


def _names_a_fact(text: str) -> bool:
    """A name such as BH-2 does not, whatever its letters spell."""
    said = ideas(text) & _FACTS
    return bool(said) and not is_a_name(text) and not (said == {"boring"} and re.fullmatch(r"[^:=]*\d[^:=]*", text))


def _states_a_fact(line: LabelledRow) -> bool:
    return _names_a_fact(line.heading) or (is_unit(line.unit) and line.heading.endswith((")", "]", ":")))


def _is_a_list(sheet: Sheet, column: int, rows: list[int], apart: bool) -> bool:
    """Whether a column holds the labels of a list of facts. One that stands `apart` needs fewer known words."""
    texts = [sheet.cell(row, column) for row in rows if sheet.text[column, row]]
    if not texts or len(set(texts)) < 0.7 * len(texts) or is_a_time(texts[0]):
        return False
    naming = sum(_names_a_fact(text) or text.endswith(":") for text in texts)
    return naming >= 0.4 * len(texts) or (apart and (naming > 0 or len(texts) < len(rows)))


def _states_amounts(sheet: Sheet, column: int, rows: Rows) -> bool:
    texts = [sheet.cell(row, column) for row in rows.tolist() if sheet.text[column, row]]
    return len(texts) < rows.size and any(re.search(r"[:=] ?\d", text) for text in texts)


def _groups(held: Flags) -> list[range]:
    """The runs of columns that hold anything."""
    edges = np.flatnonzero(np.diff(held, prepend=False, append=False)).tolist()
    return [range(start, stop) for start, stop in zip(edges[::2], edges[1::2], strict=True)]


def _is_all_loose(sheet: Sheet, columns: range, body: Rows) -> bool:
    """Whether some columns name a fact among the rows of a table, and hold too few numbers to be readings."""
    span = slice(columns.start, columns.stop)
    numbers = (~np.isnan(sheet.values[span, max(int(body[0]) - 1, 0) : int(body[-1]) + 1])).sum(axis=1)
    rows = range(max(int(body[0]) - 2, 0), min(int(body[-1]) + 1, int(body[0]) + 40))
    names = any(_names_a_fact(sheet.cell(row, column)) for row in rows for column in columns if sheet.text[column, row])
    short = numbers.max() == 1 or (numbers.max() < 0.5 * body.size and sheet.text[span, body].any())
    return bool(short and names and not sheet.text[span, body].all(axis=1).any())


def _side_blocks(sheet: Sheet) -> list[range]:
    """The columns of each list that stands beside a table, on the rows of its readings."""
    head = slice(0, MOST_LOOSE_ROWS)
    numbers, text = ~np.isnan(sheet.values[:, head]), sheet.text[:, head]
    counts = numbers.sum(axis=1)
    if (counts > 0).sum() < 2:
        return []
    main = np.argsort(-counts, kind="stable")[:2]
    body = np.flatnonzero(numbers[main].all(axis=0))
    if body.size < 3:
        return []
    held = np.asarray((numbers | text)[:, body].any(axis=1))
    around = np.arange(max(int(body[0]) - 1, 0), int(body[-1]) + 1)
    found = [
        own
        for own in _groups(np.asarray((numbers | text)[:, around].any(axis=1)))
        if _is_all_loose(sheet, own, body) and not any(at in own for at in main)
    ]
    for column in np.flatnonzero(text[:, body].sum(axis=1) > numbers[:, body].sum(axis=1)).tolist():
        stop = column + 1
        while stop < sheet.width and held[stop] and stop < column + 4 and numbers[stop, body].sum() < 0.9 * body.size:
            stop += 1
        gap = next((at for at in range(stop, sheet.width) if not held[at]), sheet.width)
        apart = (column > 0 and not held[column - 1] and column > main.max()) or gap <= main.min()
        if apart and gap <= column + 4:
            stop = gap
        within = any(column in block for block in found) or any(column <= at < stop for at in main)
        alone = stop == column + 1 and not apart and not _states_amounts(sheet, column, body)  # labels, or remarks
        if not within and not alone and _is_a_list(sheet, column, body.tolist(), apart):
            found.append(range(column, stop))
    return found


def _dial_units(sheet: Sheet) -> list[int]:
    """The rows of units that hold a number, as 0.01 mm is."""
    rows = {
        row for typed in sheet.units.values() for own in typed.values() if len(own) <= MOST_LOOSE_ROWS for row in own
    }
    cells = {row: [cell for cell in sheet.cells(row) if cell] for row in sorted(rows)}
    return [
        row
        for row, own in cells.items()
        if any(map(DIAL_UNIT.fullmatch, own))
        and any(map(is_unit, own))
        and all(is_unit(cell) or DIAL_UNIT.fullmatch(cell) for cell in own[:2])
    ]


def _for_search(sheet: Sheet, fact_rows: list[int], sides: list[range]) -> Sheet:
    """The sheet with no numbers in the rows and columns that belong to no table running down."""
    dials = _dial_units(sheet)
    if not fact_rows and not sides and not dials:
        return sheet
    values, text = sheet.values.copy(), sheet.text.copy()
    for columns in sides:
        values[columns.start : columns.stop], text[columns.start : columns.stop] = np.nan, False
    text[:, fact_rows + dials] |= ~np.isnan(values[:, fact_rows + dials])
    values[:, fact_rows + dials] = np.nan
    hidden = {column for columns in sides for column in columns}

    def cells(row: int) -> list[str]:
        return ["" if column in hidden else cell for column, cell in enumerate(sheet.cells(row))]

    return replace(sheet, values=values, text=text, cells=cells if hidden else sheet.cells, facts=frozenset(fact_rows))


def _with_clocks(sheet: Sheet) -> list[Table]:
    """The tables whose only other column holds time stamps."""
    values, text = sheet.values.copy(), sheet.text.copy()
    for column in np.flatnonzero(sheet.text.sum(axis=1) > 3).tolist():
        rows = np.flatnonzero(sheet.text[column])
        if any(is_a_time(sheet.cell(int(rows[rows.size * quarter // 4]), column)) for quarter in (1, 2, 3)):
            stamps = rows[np.concatenate([times_among(cells) for cells in sheet.column(column, rows)])]
            values[column, stamps], text[column, stamps] = 0.0, False
    return [replace(table, sheet=sheet) for table in find_tables(replace(sheet, values=values, text=text))]


def _with_subheadings(table: Table) -> Table:
    """A first row that only numbers the columns under one merged heading, as with stresses, is part of the headings."""
    first, sheet = int(table.rows[0]), table.sheet
    spanned = np.flatnonzero(~np.isnan(sheet.values[:, first])).tolist() or [0]
    merged = spanned == list(range(spanned[0], spanned[-1] + 1)) and not any(table.headings[at] for at in spanned[1:])
    merged = merged and len(spanned) > 1 and not sheet.text[:, first].any()
    if not (merged and table.headings[spanned[0]] and table.rows.size > 1 and any(table.headings[: spanned[0]])):
        return table
    headings, units, heading = list(table.headings), list(table.units), table.headings[spanned[0]]
    is_stress = match_unit(units[spanned[0]], Quantity.STRESS) and sheet.values[spanned[-1], first] != len(spanned)
    for at in spanned:
        number = sheet.cell(first, at)
        headings[at] = f"{heading} @ {number} {units[spanned[0]]}" if is_stress else f"{number} {heading}"
        units[at] = units[spanned[0]]
    return replace(table, rows=table.rows[1:], headings=headings, units=units)


def _first_row(table: Table) -> int:
    """In the file."""
    return table.columns[0] if table.sheet.turned else int(table.rows[0])


def _last_row(table: Table) -> int:
    return table.columns[-1] if table.sheet.turned else int(table.rows[-1])


def _down(sheet: Sheet, lines: list[LabelledRow], across: list[Table], sides: list[range]) -> list[Table]:
    taken = {row for table in across for row in table.columns}
    fact_rows = sorted(taken | {line.row for line in lines if _states_a_fact(line)})
    searched = _for_search(sheet, fact_rows, sides)
    tables = find_tables(searched)
    if sum(table.rows.size for table in tables) < 3 and sheet.text.sum() > 3:
        tables = _with_clocks(searched) or tables
    return [_with_subheadings(table) for table in tables]


def find_blocks(sheet: Sheet) -> list[Block]:
    """From the top down. A sheet with none may be a cover."""
    lines = unheaded(sheet, _labelled_rows(sheet))
    across = find_across(sheet, lines)
    if sides := [] if across else _side_blocks(sheet):
        lines = unheaded(sheet, _labelled_rows(_for_search(sheet, [], sides)))
    tables = sorted([*across, *_down(sheet, lines, across, sides)], key=_first_row)
    blocks, top = [], 0
    for at, table in enumerate(tables):
        first, last = _first_row(table), _last_row(table)
        stop = _first_row(tables[at + 1]) if at + 1 < len(tables) else sheet.height
        titles = list(range(top, first))[-MOST_LOOSE_ROWS:] if table.sheet.turned else table.titles
        block = Block(table, grid_of(table.sheet if not table.sheet.turned else sheet, titles))
        for columns in sides:
            block.beside += [*grid_of(sheet, range(top, stop if stop == sheet.height else last + 1), columns), []]
        if stop == sheet.height:
            block.below = grid_of(sheet if table.sheet.turned else table.sheet, range(last + 1, stop))
        blocks.append(block)
        top = last + 1
    return blocks
