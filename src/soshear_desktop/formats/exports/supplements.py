"""A supplement, such as stiffness, as one table with its units: for the clipboard, and as a file of its own."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import BinaryIO

from soshear_desktop.analysis.supplements import Supplement
from soshear_desktop.analysis.tables import Section, value_text
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.symbols import plain
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.formats.atomic import atomic_write
from soshear_desktop.formats.catalogues import in_report_language
from soshear_desktop.formats.exports.csv_rows import write_rows
from soshear_desktop.formats.exports.layout import shown
from soshear_desktop.formats.exports.marks import notices
from soshear_desktop.formats.exports.output import Written, ending_of
from soshear_desktop.formats.exports.part import Cell
from soshear_desktop.formats.exports.text_files import as_text
from soshear_desktop.formats.spreadsheet_text import as_plain_text
from soshear_desktop.frozen import frozen
from soshear_desktop.model.marks import provenance_word
from soshear_desktop.model.tree import Placed

TABLE_FORMATS = {".xlsx": N_("Excel workbook"), ".csv": "CSV"}


@frozen
class TableLine:
    """One row: a label, its symbol and unit, and its values. A heading or a sentence has a label alone."""

    label: str
    symbol: str = ""
    quantity: Quantity | None = None
    values: Sequence[Cell] = ()
    look: str = ""
    """As `Sheet.text` of a workbook takes it."""

    def lead(self, units: Units) -> list[str]:
        """The three cells before the values."""
        return [plain(self.label), plain(self.symbol), units.symbol(self.quantity) if self.quantity else ""]

    def texts(self, units: Units) -> list[str]:
        """All its cells, as a table shows them."""
        return [*self.lead(units), *(value_text(value, self.quantity, units) for value in self.values)]


def section_lines(sections: Sequence[Section]) -> Iterator[TableLine]:
    """Each section's title, and then its rows."""
    for section in sections:
        yield TableLine(section.title, look="section")
        yield from (TableLine(row.label, row.symbol, row.quantity, row.values) for row in section.rows)


def table_lines(placed: Placed, supplement: Supplement, units: Units) -> list[TableLine]:
    """With the test's marks, the method and the findings, so that the values never travel without them."""
    test = placed.test
    sources = [provenance_word(specimen.provenance, placed.demonstration) for specimen in test.specimens]
    method = [_("{name}: {finding}").format(name=label, finding=plain(text)) for label, text in supplement.method]
    return [
        TableLine(placed.heading(units), look="title"),
        *(TableLine(notice, look="notice") for notice in notices(placed)),
        TableLine("", values=[test.specimen_name(index) for index in range(len(sources))]),
        TableLine(_("Provenance"), values=sources),
        *section_lines([*supplement.specimens, *supplement.whole]),
        *map(TableLine, method),
        *(TableLine(finding.message(units)) for finding in supplement.findings),
    ]


def _write_csv(lines: Sequence[TableLine], stream: BinaryIO, units: Units) -> None:
    with as_text(stream, "utf-8-sig") as text:
        for line in lines:
            cells = (*line.lead(units), *(shown(value, line.quantity, units) for value in line.values))
            write_rows(text, [[as_plain_text(cell) if isinstance(cell, str) else cell for cell in cells]])


def _write_xlsx(lines: Sequence[TableLine], stream: BinaryIO, units: Units, title: str) -> None:
    from soshear_desktop.formats.exports.sheets import Sheet
    from soshear_desktop.formats.exports.streamed import streamed_workbook

    with streamed_workbook(stream) as book:
        sheet = Sheet(book, title[:31], units, [32, 9, 9, *[12] * max(len(line.values) for line in lines)])
        for line in lines:
            lead = [sheet.text(cell, line.look) if cell else None for cell in line.lead(units)]
            sheet.append([*lead, *(sheet.value(value, line.quantity) for value in line.values)])


def write_table(placed: Placed, supplement: Supplement, path: Path, units: Units) -> Written:
    """As XLSX or CSV, by the ending of `path`."""
    ending = ending_of(path, list(TABLE_FORMATS))
    with atomic_write(path) as stream, in_report_language(placed.project):
        lines = table_lines(placed, supplement, units)
        if ending == ".csv":
            _write_csv(lines, stream, units)
        else:
            _write_xlsx(lines, stream, units, supplement.title)
    return Written([path])
