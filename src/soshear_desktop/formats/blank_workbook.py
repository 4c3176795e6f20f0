"""Writing a workbook to fill in at the bench. Imported, it is a complete test."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from soshear_desktop.core.language import N_, _, english_of, language
from soshear_desktop.core.units import UNITS, Units
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats import blank_workbook_fields as fields
from soshear_desktop.formats.atomic import atomic_write
from soshear_desktop.formats.blank_workbook_keys import MARK as KEYS_MARK
from soshear_desktop.formats.blank_workbook_keys import Keys
from soshear_desktop.formats.blank_workbook_part import PhaseSheet
from soshear_desktop.formats.exports.text_files import xlsx_text
from soshear_desktop.formats.importing.families import KINDS
from soshear_desktop.formats.sheet_names import sheet_name
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import Entity, describe
from soshear_desktop.model.project import Boring, Project, Sample
from soshear_desktop.registry import kind_named

_READING_ROWS = 80
_INK, _MUTED = "0B4F86", "5C6977"
_BOX = Border(*[Side("thin", color="CBD3DC")] * 4)
_HEAD, _FIXED = PatternFill("solid", fgColor="E4ECF4"), PatternFill("solid", fgColor="F4F6F9")
_CENTRE = Alignment(horizontal="center", vertical="center", wrap_text=True)


def _put(sheet: Worksheet, row: int, column: int, value: str | None = None, **looks: object) -> Cell:
    cell = sheet.cell(row, column, value and xlsx_text(value))
    if value:
        cell.data_type = "s"  # no translation runs as a formula
    for name, look in looks.items():
        setattr(cell, name, look)
    return cell


def _offer(sheet: Worksheet, cell: Cell, choices: Iterable[str]) -> None:
    listed = DataValidation(type="list", formula1=f'"{",".join(choices)}"', allow_blank=True)
    if len(listed.formula1) <= 255:  # the longest list that Excel takes
        sheet.add_data_validation(listed)
        listed.add(cell)


def _start(sheet: Worksheet, title: str, hint: str, widths: Iterable[float]) -> None:
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    _put(sheet, 1, 1, title, font=Font(name="Calibri", size=15, bold=True, color=_INK))
    _put(sheet, 2, 1, hint, font=Font(name="Calibri", size=10, color=_MUTED))


def _band(sheet: Worksheet, texts: list[str | None]) -> None:
    row = sheet.max_row + 2
    for column, text in enumerate(texts, 1):
        cell = _put(sheet, row, column, text, fill=_HEAD, font=Font(name="Calibri", size=11, bold=True, color=_INK))
        cell.alignment = _CENTRE if column > 1 else Alignment(vertical="center")


@frozen
class _Words:
    """The units and the language of one workbook."""

    units: Units
    keys: Keys


def _ask(
    sheet: Worksheet, model: type[Entity], paths: Mapping[str, str], words: _Words, count: int = 1, span: int = 1
) -> None:
    units, keys, dates = words.units, words.keys, language().conventions.dates
    for label, path in paths.items():
        row, about = sheet.max_row + 1, describe(model, path)
        quantity = Q.SIZE if about.quantity is Q.WIDTH and Q.WIDTH not in units.own else about.quantity
        symbol = units.spelling(quantity) if quantity else ""
        if about.kind == "date":
            symbol = _("year-month-day") if dates == "yyyy-mm-dd" else _(dates)
        _put(sheet, row, 1, keys.shown(label), fill=_FIXED, border=_BOX)
        unit = _put(sheet, row, 2, symbol or None, fill=_FIXED, border=_BOX, alignment=_CENTRE)
        if quantity and len(UNITS[quantity]) > 1:
            _offer(sheet, unit, (each.symbol for each in UNITS[quantity]))
        for column in range(fields.FIRST_VALUE + 1, fields.FIRST_VALUE + 1 + count):
            cell = _put(sheet, row, column, border=_BOX, alignment=Alignment("left" if span > 1 else "right"))
            if about.kind in ("text", "choice") or quantity is Q.PERCENT:
                cell.number_format = "@"  # or a spreadsheet makes a date of 1-2, and 0.25 of 25%
            if about.kind == "date" and dates != "yyyy-mm-dd":
                cell.number_format = re.sub("([./])", r"\\\1", dates)
                keys.shown(dates, scope=fields.DATES, translated=fields.DATES)
            if about.choices:
                _offer(
                    sheet, cell, (keys.shown(english_of(own), own, label) for key, own in about.choices.items() if key)
                )
            elif about.kind == "flag":
                _offer(sheet, cell, (keys.shown(answer, scope=label) for answer in (N_("Yes"), N_("No"))))
        if span > 1:
            sheet.merge_cells(None, row, fields.FIRST_VALUE + 1, row, fields.FIRST_VALUE + span)


def _form(sheet: Worksheet, words: _Words, kind: str, specimens: int, phases: Sequence[PhaseSheet]) -> None:
    test, own = kind_named(kind).model, kind_named(kind).workbook()
    span, keys = max(specimens, 3), words.keys
    gap: list[str | None] = [None] * (span + 1)
    hint = _("Fill in the white cells that apply, and a sheet of readings for each specimen. Then import this file.")
    sheet.title, title = sheet_name(_(fields.FORM_SHEET)), _(fields.MARK)
    _start(sheet, title, hint, [32, 16, *[17] * span])
    if title != fields.MARK:
        _put(sheet, 3, 1, fields.MARK, font=Font(name="Calibri", size=8, color=_MUTED))
    _band(sheet, [_("Project"), *gap])
    _ask(sheet, Project, fields.PROJECT, words, span=span)
    _band(sheet, [_("Sample"), *gap])
    _ask(sheet, Boring, fields.BORING, words, span=span)
    _ask(sheet, Sample, fields.SAMPLE, words, span=span)
    _band(sheet, [_("Test"), *gap])
    row = sheet.max_row + 1
    stated = (keys.shown(fields.KIND_LABEL), None, keys.shown(KINDS[kind], scope=fields.KIND_LABEL))
    for column, text in enumerate(stated, 1):
        _put(sheet, row, column, text, fill=_FIXED, border=_BOX)
    sheet.merge_cells(None, row, fields.FIRST_VALUE + 1, row, fields.FIRST_VALUE + span)
    _ask(sheet, test, own.test_fields(kind), words, span=span)
    _band(
        sheet,
        [_("Specimens"), None, *(_("Specimen {number}").format(number=number) for number in range(1, specimens + 1))],
    )
    _ask(sheet, test.SPECIMEN, own.specimen_fields(kind), words, specimens)
    for phase in phases:
        _ask(sheet, test.SPECIMEN, phase.fields, words, specimens)
    labels = (row[0].value for row in sheet.iter_rows(min_row=4) if row[0].value)
    sheet.column_dimensions["A"].width = min(max(32, *map(len, labels)), 60)


def _readings(sheet: Worksheet, words: _Words, kind: str, number: int) -> None:
    columns = kind_named(kind).workbook().reading_columns(kind)
    title = N_("{kind}: specimen {number}")
    title = words.keys.shown(
        title.format(kind=KINDS[kind], number=number), _(title).format(kind=_(KINDS[kind]), number=number)
    )
    hint = N_("For dial readings, choose the unit div, and give the factor on the sheet {sheet}.")
    hint = words.keys.shown(hint.format(sheet=fields.FORM_SHEET), _(hint).format(sheet=sheet.parent.sheetnames[0]))
    _start(sheet, title, hint, [24] * len(columns))
    _ruled(sheet, words, columns)


def _phase(sheet: Worksheet, words: _Words, kind: str, phase: PhaseSheet, number: int) -> None:
    model = kind_named(kind).model.SPECIMEN
    columns = {
        head: describe(model, f"{phase.table}.{name}").quantity or Q.NUMBER for head, name in phase.columns.items()
    }
    title = words.keys.shown(f"{phase.name} {number}", f"{_(phase.name)} {number}")
    _start(sheet, title, _(phase.hint), [24] * len(columns))
    _ruled(sheet, words, columns)


def _ruled(sheet: Worksheet, words: _Words, columns: Mapping[str, Q]) -> None:
    _band(sheet, [words.keys.shown(heading) for heading in columns])
    top, units = sheet.max_row, words.units
    sheet.cell(top, 1).alignment = _CENTRE
    sheet.freeze_panes, sheet.print_title_rows = f"A{top + 2}", f"{top}:{top + 1}"
    for column, quantity in enumerate(columns.values(), 1):
        unit = _put(sheet, top + 1, column, units.spelling(quantity), fill=_FIXED, border=_BOX, alignment=_CENTRE)
        divisions = ["div"] if quantity in (Q.LENGTH, Q.FORCE) else []
        _offer(sheet, unit, [*(each.symbol for each in UNITS[quantity]), *divisions])
        for row in range(top + 2, top + 2 + _READING_ROWS):
            _put(sheet, row, column, border=_BOX)


def _keys(book: Workbook, keys: Keys) -> None:
    if lines := keys.lines():
        sheet = book.create_sheet(sheet_name(_("Keys"), book.sheetnames))
        _start(sheet, KEYS_MARK, _("The import needs this sheet. Leave it as it is."), [50, 50, 30])
        for row, line in enumerate(lines, 4):
            for column, text in enumerate(line, 1):
                _put(sheet, row, column, text or None, font=Font(name="Calibri", size=9, color=_MUTED))


def _numbered(book: Workbook, name: str, number: int) -> Worksheet:
    """The import takes the first number in a sheet's name for its specimen's."""
    return book.create_sheet(sheet_name(f"{re.sub(r'[0-9]', '', name).strip()} {number}", book.sheetnames))


def write_blank_workbook(path: Path, units: Units, kind: str, specimens: int, phases: bool = False) -> None:
    """A sheet of the sample's and the specimens' properties, and a sheet of readings for each specimen."""
    book = Workbook()
    book.properties.creator = "SoShear Desktop"
    further = kind_named(kind).workbook().phases(kind) if phases else ()
    words = _Words(units, Keys())
    _form(book.active, words, kind, specimens, further)
    for number in range(1, specimens + 1):
        for phase in further:
            _phase(_numbered(book, _(phase.name), number), words, kind, phase, number)
        _readings(_numbered(book, _("Specimen {number}").format(number=number), number), words, kind, number)
    _keys(book, words.keys)
    with atomic_write(Path(path)) as stream:
        book.save(stream)
