"""Writing the checking workbook. Its formulas have no stored results, so what a reader sees was calculated afresh."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import BinaryIO

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.workbook.defined_name import DefinedName

from soshear_desktop.core.units import Units
from soshear_desktop.formats.exports.layout import Progress
from soshear_desktop.formats.exports.streamed import streamed_workbook
from soshear_desktop.formats.exports.text_files import xlsx_text
from soshear_desktop.formats.formulas.sheets import sheets_of
from soshear_desktop.formats.formulas.working import Cell, Look, Working, letter
from soshear_desktop.model.tree import Placed

_WIDTHS = (38, 22, *[14] * 40)


def _font(colour: str = "000000", bold: bool = False, size: int = 11) -> dict[str, object]:
    return {"font": Font(name="Calibri", size=size, bold=bold, color=colour)}


def _fill(colour: str) -> dict[str, object]:
    return {"fill": PatternFill("solid", fgColor=colour)}


_LOOKS: dict[Look, dict[str, object]] = {
    "": {},
    "title": _font("0B4F86", True, 15),
    "section": _font("0B4F86", True, 12),
    "notice": _font("B45F06", True),
    "note": _font("56626F"),
    "name": _font("56626F", size=9) | {"alignment": Alignment(horizontal="right")},
    "unit": {"alignment": Alignment(horizontal="left", indent=1)},
    "head": _font(bold=True) | _fill("E4ECF4") | {"alignment": Alignment(wrap_text=True, horizontal="right")},
    "input": _font("0000C0") | _fill("FFFBE6"),
    "fixed": _font("7A3E00") | _fill("FCE4D0"),
    "result": _font(bold=True) | _fill("E3F1E3"),
}


def _write(book: Workbook, working: Working, row_done: Callable[[], None]) -> None:
    sheet = book.create_sheet(working.title)
    sheet.sheet_view.showGridLines = False
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    for index, width in enumerate(_WIDTHS):
        sheet.column_dimensions[letter(index)].width = width
    for name, address in working.names().items():
        sheet.defined_names[name] = DefinedName(name, attr_text=f"'{working.title}'!{address}")

    @cache
    def style(look: Look, number_format: str) -> object:
        """openpyxl hashes a font each time that a cell is given one, which would take most of the time."""
        sample = WriteOnlyCell(sheet)
        for name, value in {**_LOOKS[look], "number_format": number_format}.items():
            setattr(sample, name, value)
        return sample._style

    def made(cell: Cell) -> object:
        if not cell.formula and cell.value in (None, "") and cell.look not in ("input", "fixed", "result", "head"):
            return None
        if isinstance(cell.value, str):
            written = WriteOnlyCell(sheet, xlsx_text(cell.value))
            written.data_type = "s"
        else:
            written = WriteOnlyCell(sheet, f"={cell.formula}" if cell.formula else cell.value)
        written._style = style(cell.look, cell.format)
        return written

    for number, row in enumerate(working.rows(), 1):
        if len(row) > 4 and row[0].look == "head":
            sheet.row_dimensions[number].height = 62
        sheet.append([made(cell) for cell in row])
        row_done()


def write_formulas(tests: Sequence[Placed], stream: BinaryIO, units: Units, progress: Progress) -> None:
    """Where there are several tests, the names of their sheets begin with their numbers."""
    prefixes = [f"{number} " for number in range(1, len(tests) + 1)] if len(tests) > 1 else [""]
    sheets = [sheet for placed, own in zip(tests, prefixes, strict=True) for sheet in sheets_of(placed, units, own)]
    done, total = 0, sum(len(sheet.lines) + sheet.count + 4 for sheet in sheets)

    def row_done() -> None:
        nonlocal done
        if (done := done + 1) % 200 == 0:
            progress(done / total)

    with streamed_workbook(stream) as book:
        for sheet in sheets:
            _write(book, sheet, row_done)
