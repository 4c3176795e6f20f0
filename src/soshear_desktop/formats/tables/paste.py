"""A block of cells from the clipboard, read as a file's are."""

import csv
import io

import numpy as np

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.formats.tables.cells import AmbiguousNumberError, is_unit, read_number, split_heading
from soshear_desktop.formats.tables.decoding import split_records
from soshear_desktop.formats.tables.delimited import find_delimiter, read_lines
from soshear_desktop.formats.tables.limits import check_size
from soshear_desktop.formats.tables.lines import Lines
from soshear_desktop.formats.tables.sheet import Sheet
from soshear_desktop.formats.tables.table import find_tables
from soshear_desktop.frozen import frozen

__all__ = ["AmbiguousNumberError", "PastedBlock", "read_block", "split_block"]

_NAME = N_("The pasted block")


@frozen
class PastedBlock:
    """The cells that were on the clipboard."""

    cells: list[list[str]]
    """Rectangular. Numbers have a decimal point and no grouping, and keep a unit typed beside them."""
    headings: list[str]
    """One for each column where the block began with headings, which are then not among the cells."""
    units: list[str]
    """The known unit in each heading, or an empty string."""


def split_block(text: str) -> list[list[str]]:
    """Tab-separated cells as they are, in rows of one length."""
    rows = []
    for line in split_records(text, _(_NAME)) if text else []:
        try:
            # A spreadsheet quotes a cell only for the line break, tab or quote inside it.
            quoted = "\n" in line or '""' in line
            rows.append(next(csv.reader(io.StringIO(line), delimiter="\t")) if quoted else line.split("\t"))
        except csv.Error:
            rows.append(line.split("\t"))
    width = max(map(len, rows), default=0)
    check_size(_(_NAME), len(rows), width)
    return [row + [""] * (width - len(row)) for row in rows]


def _delimiter(lines: list[str]) -> str:
    """A spreadsheet copies with tabs. Without them, lines that each read as one number are one column."""
    if any("\t" in line for line in lines):
        return "\t"
    sample = [line.strip() for line in lines[:200] if line.strip()]
    several = [line for line in sample if read_number(line) is None]
    names = several[0].split(",") if several and several[0] is sample[0] else []
    headed_pair = len(names) == 2 and not is_unit(names[1])
    return find_delimiter(lines) if headed_pair or find_delimiter(several) else ""


def _rewritten(sheet: Sheet, row: int) -> list[str]:
    cells = sheet.row(row)
    for column, value in enumerate(sheet.values[:, row].tolist()):
        if value == value and (number := read_number(cells[column])):
            cells[column] = f"{value + 0.0:.15g} {number.unit}".rstrip()
    return cells


def read_block(text: str, decimal: str | None = None) -> PastedBlock:
    """`decimal` is "." or ",", the answer to an AmbiguousNumberError."""
    lines = split_records(text.replace("\ufeff", ""), _(_NAME))
    while len(lines) > 1 and not lines[-1]:
        lines.pop()
    if not text:
        return PastedBlock([], [], [])
    sheet = read_lines(Lines.of(lines), _delimiter(lines), _(_NAME), decimal)
    for column, rows in sheet.doubts.items():
        raise AmbiguousNumberError(sheet.cell(rows[0], column))
    first, headings, units = 0, [], []
    try:
        tables = find_tables(sheet, least_columns=min(2, int((~np.isnan(sheet.values)).sum(axis=0).max()) or 1))
    except SoShearError:
        tables = []
    if tables and (any(tables[0].headings) or any(tables[0].units)):
        table = tables[0]
        texts = np.flatnonzero(sheet.text[:, : table.rows[0]].any(axis=0))
        if texts.size:
            first = int(texts[-1]) + 1
            headings = [
                heading if is_unit(unit) or unit == split_heading(heading)[1] else f"{heading} ({unit})"
                for heading, unit in zip(table.headings, table.units, strict=True)
            ]
            units = [unit if is_unit(unit) else "" for unit in table.units]
    return PastedBlock([_rewritten(sheet, row) for row in range(first, sheet.height)], headings, units)
