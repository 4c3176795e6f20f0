"""The table of a selection of tests, with its pooled envelope, as a workbook or as CSV."""

import io
from collections.abc import Sequence
from pathlib import Path

from soshear_desktop.analysis.strength import table
from soshear_desktop.analysis.strength.entries import BASES, ComparedTest
from soshear_desktop.analysis.strength.pool import Pool
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.symbols import plain
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.formats.atomic import write_bytes
from soshear_desktop.formats.exports.csv_rows import write_rows
from soshear_desktop.formats.exports.curves import pooled_curve_lines
from soshear_desktop.formats.exports.layout import heading, shown
from soshear_desktop.formats.exports.marks import warnings
from soshear_desktop.formats.exports.output import Written, ending_of
from soshear_desktop.formats.exports.part import Cell
from soshear_desktop.formats.exports.text_files import xlsx_text
from soshear_desktop.formats.sheet_names import sheet_name
from soshear_desktop.formats.spreadsheet_text import as_plain_text
from soshear_desktop.frozen import frozen

TABLE_FORMATS = {".xlsx": N_("Excel workbook"), ".csv": "CSV"}
Rows = Sequence[tuple[ComparedTest, table.Cells]]
_WIDTHS = (26, 16, 11, 9, 14, 11, 6, 12, 9, 9, 26, 30, 26)


@frozen
class Listing:
    """One sheet: a row of headings, a table of `count` rows, and then any further lines."""

    title: str
    lines: list[Sequence[Cell]]
    count: int
    quantities: Sequence[Q | None]
    widths: Sequence[int]
    """These two are of the table's columns."""


def _pooled(pool: Pool, units: Units) -> list[Sequence[Cell]]:
    basis, envelope = BASES[pool.selection.basis], pool.envelope
    if envelope is None:
        return []
    lines: list[Sequence[Cell]] = [[_("Pooled envelope"), _("Value"), _("95 % from"), _("95 % to")]]
    for symbol, each in zip((basis.cohesion, basis.angle), envelope.parameters, strict=True):
        if symbol:
            numbers = (shown(number, each.quantity, units) for number in (each.value, *(each.interval or ())))
            lines.append([heading(plain(symbol), each.quantity, units), *numbers])
    return [*lines, ["R²", shown(envelope.r_squared, Q.RATIO, units)], [_("Points"), envelope.count], []]


def _lines(pool: Pool, rows: Rows, units: Units) -> list[Sequence[Cell]]:
    """The table comes first, so that a program can read it as it stands."""
    columns = table.columns_of(pool).items()
    return [
        [heading(plain(_(column.label)), column.quantity, units) for key, column in columns],
        *([shown(row[key], column.quantity, units) for key, column in columns] for entry, row in rows),
        [],
        *([notice] for notice in warnings([entry.placed for entry, row in rows])),
        *_pooled(pool, units),
        *pooled_curve_lines(_("Pooled curve"), pool.curve, units),
        *table.selection_words(pool, units),
        *([note] for note in pool.notes),
    ]


def _csv(lines: list[Sequence[Cell]]) -> bytes:
    text = io.StringIO(newline="")
    write_rows(text, ([as_plain_text(cell) if isinstance(cell, str) else cell for cell in line] for line in lines))
    return text.getvalue().encode("utf-8-sig", "replace")


def _workbook(listing: Listing, units: Units) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book, stream = Workbook(), io.BytesIO()
    sheet, lines, count, quantities = book.active, listing.lines, listing.count, listing.quantities
    sheet.title, sheet.freeze_panes, book.properties.creator = sheet_name(listing.title), "A2", "SoShear Desktop"
    for number, line in enumerate(lines, 1):
        for place, value in enumerate(line, 1):
            if isinstance(value, str) and value:
                sheet.cell(number, place, xlsx_text(value)).data_type = "s"
            elif isinstance(value, float | int):
                below_table = Q.RATIO if value % 1 else None
                own = quantities[place - 1] if number <= count + 1 else below_table
                sheet.cell(number, place, value).number_format = f"{0:.{units.table[own].decimals if own else 0}f}"
    for place, width in enumerate(listing.widths, 1):
        sheet.cell(1, place).font = Font(name="Calibri", bold=True)
        sheet.column_dimensions[get_column_letter(place)].width = width
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(lines[0]))}{count + 1}"
    book.save(stream)
    return stream.getvalue()


def write_listing(listing: Listing, path: Path, units: Units) -> Written:
    """In the format that the name ends in."""
    is_text = ending_of(path, list(TABLE_FORMATS)) == ".csv"
    write_bytes(path, _csv(listing.lines) if is_text else _workbook(listing, units))
    return Written([path])


def write_strength(pool: Pool, rows: Rows, path: Path, units: Units) -> Written:
    """The rows of the ticked borings, in the format that the name ends in."""
    rows = table.exported(rows)
    quantities = [column.quantity for column in table.COLUMNS.values()]
    return write_listing(Listing(_("Strength"), _lines(pool, rows, units), len(rows), quantities, _WIDTHS), path, units)
