"""Finding the tables in a sheet: their headings, their units, their rows and the titles above them."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.core.units import Quantity, match_unit
from soshear_desktop.formats.tables.cells import (
    DIAL_UNIT,
    AmbiguousNumberError,
    is_unit,
    read_number,
    split_heading,
    tidy_text,
)
from soshear_desktop.formats.tables.cutting import SPACES
from soshear_desktop.formats.tables.sheet import Flags, Sheet
from soshear_desktop.formats.vocabulary import read_words

_REACH = 8
"""How many rows above its first numbers a table's headings may stand."""
_MOST_TITLES = 200
_TOTAL = re.compile(r"(?i)(totals?|totale?s|sum|suma|soma|somme|summe|gesamt|m[aá]x\w*|m[ií]n\w*|std|st\.? ?dev\w*)\b")


@dataclass(eq=False)
class Table:
    """Rows of numbers under one set of headings. Rows and columns count from 0, as in the sheet."""

    sheet: Sheet
    rows: Rows
    """In the order in which they were read, which is up the sheet where the newest stands first."""
    headings: list[str]
    """One for each column of the sheet, as written; all empty where there are none."""
    units: list[str]
    """From the heading, the units row or the cells. It may be no known unit."""
    above: list[str]
    """The row above the headings, as it is written."""
    titles: list[int] = field(default_factory=list)
    """The rows above the headings that hold anything."""
    skipped: list[int] = field(default_factory=list)
    """The rows among and after the numbers that hold something else."""
    notes: list[str] = field(default_factory=list)

    @property
    def columns(self) -> list[int]:
        """Those that hold anything."""
        sample = self.rows[:: max(self.rows.size // 2000, 1)]
        held = (~np.isnan(self.sheet.values[:, sample]) | self.sheet.text[:, sample]).sum(axis=1)
        return [column for column in range(self.sheet.width) if held[column] or self.headings[column]]

    @property
    def ends(self) -> list[int]:
        """Its top and its bottom row."""
        return sorted((int(self.rows[0]), int(self.rows[-1])))

    def holds_numbers(self, column: int) -> bool:
        top, bottom = self.ends
        return not np.isnan(self.sheet.values[column, top : bottom + 1]).all()

    def numbers(self, column: int, decimal: str | None = None) -> Floats:
        """One for each of `rows`, NaN where there is none.

        Where a number could be read in two ways, `decimal` tells the mark. With none, it raises AmbiguousNumberError.
        """
        sheet = self.sheet
        values: Floats = sheet.values[column, self.rows]
        for at in np.flatnonzero(np.isin(self.rows, sheet.doubts[column])) if column in sheet.doubts else ():
            row = int(self.rows[at])
            if decimal is None:
                line = column if sheet.turned else row
                place = _("{sheet}, row {row}").format(sheet=sheet.label, row=line + 1)
                raise AmbiguousNumberError(sheet.cell(row, column), f"{place}: ")
            if (number := read_number(sheet.cell(row, column))) and number.mark != decimal:
                values[at] = round(values[at] * 1000)
        return values

    def texts(self, column: int) -> list[str]:
        return [text for cells in self.sheet.column(column, self.rows) for text in cells.texts()]

    def runs(self, column: int) -> tuple[list[str], Rows]:
        """The same in short, where texts repeat: each with the number of rows that it goes on for."""
        pieces = [cells.runs() for cells in self.sheet.column(column, self.rows)]
        return [text for texts, _counts in pieces for text in texts], np.concatenate([own for _texts, own in pieces])

    def name(self, column: int) -> str:
        """A column as a message names it."""
        if not self.headings[column]:
            words = _("row {number}") if self.sheet.turned else _("column {number}")
        else:
            words = _("row {number} (“{heading}”)") if self.sheet.turned else _("column {number} (“{heading}”)")
        return words.format(number=column + 1, heading=self.headings[column][:60])

    def row_list(self, rows: list[int] | Rows) -> str:
        """Rows of the sheet as a message names them."""
        shown = ", ".join(str(row + 1) for row in rows[:6])
        if len(rows) > 6:
            shown = _("{numbers} and {count:,} more").format(numbers=shown, count=len(rows) - 6)
        if self.sheet.turned:
            return ngettext("column {numbers}", "columns {numbers}", len(rows)).format(numbers=shown)
        return ngettext("row {numbers}", "rows {numbers}", len(rows)).format(numbers=shown)

    def row_span(self, first: int, last: int) -> str:
        """A run of the sheet's rows as a message names it."""
        first, last = sorted((first, last))
        words = _("columns {first} to {last}") if self.sheet.turned else _("rows {first} to {last}")
        return self.row_list([first]) if first == last else words.format(first=first + 1, last=last + 1)


def _is_units_row(cells: list[str]) -> bool:
    parts = [split_heading(cell) for cell in cells if cell.strip("-–()[] ")]
    known = sum(not words and bool(is_unit(unit) or DIAL_UNIT.fullmatch(unit)) for words, unit in parts)
    letters = all(len(cell) == 1 for cell in cells if cell != "%")  # as N and T, which are symbols
    if letters and known < len(parts):
        return False
    clock = sum(not words and bool(match_unit(unit, Quantity.TIME)) for words, unit in parts)
    if known == clock > 1 and any(words and is_unit(unit) for words, unit in parts):
        return False  # as “Hour, Minute, Second, Load (N)”
    return bool(parts) and (2 * known >= len(parts) or not any(words for words, _unit in parts))


def _heads_specimens(sheet: Sheet, row: int, gap: list[int], numeric: Flags) -> bool:
    """Whether a label and its numbers are headings after all, as in “Displacement (mm), 50 kPa, 100 kPa”."""
    cells = sheet.row(row)
    travel = any(word.ideas & {"travel", "strain", "time"} for word in read_words(cells[int(np.argmax(numeric))]))
    return travel and row in gap[-2:] and all(cells[column] for column in np.flatnonzero(numeric))


def _is_merged(cells: list[str], numeric: Flags) -> bool:
    """Whether a few headings span many columns: the first names a strength or a load, and another stands before it."""
    first = int(np.argmax(numeric))
    spans = any(word.ideas & {"strength", "shear"} for word in read_words(cells[first]))
    return spans and any(cells[:first]) and not any(cells[first + 1 : first + 2])


def _heading_rows(sheet: Sheet, gap: list[int], numeric: Flags) -> tuple[int | None, int | None]:
    """The rows of headings and of units among the last of `gap`, for numbers in the columns `numeric`."""
    units_row, fallback, needed = None, None, max(min(2, numeric.sum()), 0.5 * numeric.sum())
    for row in reversed(gap[-_REACH:]):
        cells = sheet.row(row)
        if row in sheet.facts and not _heads_specimens(sheet, row, gap, numeric):
            continue
        over = [cell for cell, number in zip(cells, numeric, strict=True) if number and cell.strip("-=_ ")]
        enough = len(over) >= needed and (sheet.text[:, row] & numeric).sum() >= min(needed, len(over))
        if units_row is None and _is_units_row(over):
            units_row = row
            needed = max(min(2, numeric.sum()), 0.5 * len(over))  # the columns with no unit may have no name either
        elif enough or (row == gap[-1] and _is_merged(cells, numeric)):
            return row, units_row
        elif row == gap[-1 - (units_row is not None)] and len(over) == numeric.sum() > 2:
            named = re.search(r"[^\W\d]{4}|[(\[\u3400-\u9fff]", over[0]) and not (sheet.values[:, row] <= 0).any()
            fallback = row if named else None  # specimens headed by numbers alone
    return fallback, units_row


def _start_table(sheet: Sheet, gap: list[int], first: int, numeric: Flags) -> Table:
    heading_row, units_row = _heading_rows(sheet, gap, numeric)
    blank = [""] * sheet.width
    headings = blank if heading_row is None else [tidy_text(cell).lstrip("# ") for cell in sheet.row(heading_row)]
    units = [split_heading(heading)[1] for heading in headings]
    for column, cell in enumerate(blank if units_row is None else sheet.row(units_row)):
        words, unit = split_heading(cell)
        if (unit or words).strip("-– ") or (unit and not units[column]):
            units[column] = unit or words
    top = next((row for row in (heading_row, units_row) if row is not None), first)
    above = list(blank)
    if heading_row is not None and heading_row - 1 in gap:
        above = [tidy_text(cell) for cell in sheet.row(heading_row - 1)]
    titles = [row for row in gap if row < top][-_MOST_TITLES:]
    skipped = [row for row in gap if row > top and row != units_row and "".join(sheet.cells(row)).strip("-=_")]
    while titles and titles[-1] == top - 1 and heading_row is None and not np.isnan(sheet.values[1:, top - 1]).all():
        if (sheet.text[:, top - 1] | ~np.isnan(sheet.values[:, top - 1])).sum() < max(numeric.sum(), 3):
            break
        top -= 1  # as wide as the table: a reading with a bad first cell, rather than a title
        skipped.insert(0, titles.pop())
    return Table(sheet, np.array([first]), list(headings), units, above, titles, skipped)


def _takes_over(new: Table, old: Table, same_columns: bool, rows_so_far: int) -> bool:
    """Whether text among the numbers heads a new table, and is no mere note."""
    if not any(new.headings):
        return False
    plain = [[re.sub(r"\d", "", heading).casefold() for heading in table.headings] for table in (new, old)]
    if plain[0] == plain[1] or sum(map(is_unit, new.units)) >= 2:
        return True
    named = sum(any(word.ideas for word in read_words(heading)) for heading in new.headings) >= 2
    return rows_so_far <= 3 and (not same_columns or not any(old.headings) or (named and rows_so_far == 1))


def _set_aside(table: Table, rows: Rows) -> None:
    table.rows = np.setdiff1d(table.rows, rows, assume_unique=True)
    table.skipped = sorted([*table.skipped, *rows.tolist()])


def _check_cell_counts(table: Table, counts: Rows) -> None:
    """Where spaces or commas separate cells, a missing or a split number moves those after it."""
    sheet = table.sheet
    own = counts[table.rows]
    usual = int(np.bincount(own).argmax())
    if sheet.delimiter == SPACES and (own != usual).any():
        _set_aside(table, table.rows[own != usual])
    if sheet.delimiter != ",":
        return
    named = [column for column, heading in enumerate(table.headings) if heading]
    width = named[-1] + 1 if named else len(sheet.cells(int(table.rows[own == usual][0])))
    extra = table.rows[~np.isnan(sheet.values[width, table.rows])] if width < sheet.width else table.rows[:0]
    top = table.titles[-1] + 1 if table.titles else 0
    if not extra.size or (named and any(len(sheet.cells(row)) > width for row in range(top, table.rows[0]))):
        return
    words = _(
        "{sheet}, row {row}, has more cells than the table has columns. If its numbers hold "
        "commas, put them in quotes, or save the file with semicolons or tabs."
    ).format(sheet=sheet.label, row=extra[0] + 1)
    if extra.size < table.rows.size:
        raise SoShearError(words)
    table.headings, table.units = [""] * sheet.width, [""] * sheet.width
    table.notes.append(" ".join([words, _("The headings are not used.")]))


def _is_total(label: str) -> bool:
    """Whether a row's first cell says that it sums up the rows above."""
    first = read_words(label)[:1] if read_number(label) is None else ()
    return bool(_TOTAL.match(label)) or any(word.ideas & {"peak", "mean", "total"} for word in first)


def _finish(table: Table, body: Flags, stop: int, counts: Rows) -> None:
    sheet, first = table.sheet, int(table.rows[0])
    table.rows = first + np.flatnonzero(body[first:stop])
    labels = {row: next(filter(None, sheet.cells(row)), "") for row in table.rows[-8:].tolist()}
    repeated = {label for label, count in Counter(labels.values()).items() if count > 1}  # as "Peak" beside each peak
    totals = [row for row in table.rows[2:][-5:].tolist() if _is_total(labels[row]) and labels[row] not in repeated]
    if totals:
        _set_aside(table, np.array(totals))
    _check_cell_counts(table, counts)
    for column, typed in sheet.units.items():
        own = [unit for unit, rows in typed.items() if np.isin(rows, table.rows).any()]
        if own and not is_unit(table.units[column]):
            table.units[column] = own[0]


def _stress_titles(sheet: Sheet) -> Flags:
    """The rows that hold no number but such as “100 kPa”, where few of the sheet's rows do."""
    typed = np.zeros(sheet.height, int)
    for units in sheet.units.values():
        for symbol, rows in units.items():
            typed[rows] += match_unit(symbol, Quantity.STRESS) is not None
    alone: Flags = typed > 0
    alone[alone] = typed[alone] == (~np.isnan(sheet.values[:, alone])).sum(axis=0)
    return alone & bool(4 * alone.sum() <= sheet.height)


def _is_a_tag(sheet: Sheet, row: int, numeric: Flags) -> bool:
    """Whether the text that starts a row of numbers only stands for a number, as 2a or n/a does."""
    text = sheet.cell(row, int(np.argmax(sheet.text[:, row] & numeric)))
    return re.fullmatch(r"(?i)\d+ ?(?:[a-z]{1,3}|-\w{1,2}|'|\(\w+\))|n/?a|nan|-+|\?", text) is not None


def find_tables(sheet: Sheet, least_columns: int = 2) -> list[Table]:
    """Every run of rows that hold `least_columns` numbers or more, from the top down."""
    numbers, stresses = ~np.isnan(sheet.values), _stress_titles(sheet)
    counts = numbers.sum(axis=0)
    numbers[:, stresses] = False
    full = (counts >= least_columns) & ~stresses
    if not full.any():
        return []
    numeric = (numbers & full).sum(axis=1) > (sheet.text & full).sum(axis=1)
    labelled, begun = np.zeros(sheet.height, bool), np.zeros(sheet.height, bool)
    for column in np.flatnonzero(numeric):
        labelled |= sheet.text[column] & ~begun
        begun |= numbers[column]
    body = begun & ~labelled
    for row in np.flatnonzero(labelled & full & (counts >= numeric.sum() - 1))[:_MOST_TITLES].tolist():
        body[row] = body[max(row - 1, 0) : row + 2].any() and _is_a_tag(sheet, row, numeric)
    starts, other = np.flatnonzero(full & body), ~body & (sheet.text.any(axis=0) | (counts > 0))
    if not starts.size:
        return []
    # Each start that has text between it and the one before.
    passed = np.cumsum(other)[starts]
    breaks = np.flatnonzero(np.diff(passed, prepend=-1))
    tables: list[Table] = []
    stops: list[int] = []
    for index in breaks.tolist():
        first, top = int(starts[index]), int(starts[index - 1]) + 1 if index else 0
        gap = (top + np.flatnonzero((other | body)[top:first])).tolist()
        notes = [row for row in gap if other[row]]
        if tables and not any(sheet.text[:, row].sum() >= 2 for row in notes[-_REACH:]):
            tables[-1].skipped += notes
            continue
        while first - 1 > (notes[-1] if notes else -1) and body[first - 1]:
            first -= 1
        own = numbers[:, starts[index : index + 3]].sum(axis=1) > 0
        new = _start_table(sheet, [row for row in gap if row < first], first, own)
        if tables:
            old = tables[-1]
            held = starts[np.searchsorted(starts, old.rows[0]) : index]
            if not _takes_over(new, old, bool((own == numbers[:, held[0]]).all()), held.size):
                old.skipped += notes
                continue
            if held.size == 1 or (held.size <= 3 and not any(map(is_unit, old.units))):
                new.titles = [*old.titles, *range(old.rows[0] - any(old.headings), top), *new.titles]
                tables.pop()  # numbers among the titles
            else:
                stops.append(notes[0])
        tables.append(new)
    tables[-1].skipped += (starts[-1] + np.flatnonzero(other[starts[-1] :])).tolist()
    for table, (_start, stop) in zip(tables, pairwise([0, *stops, sheet.height]), strict=True):
        _finish(table, body, stop, counts)
    return tables
