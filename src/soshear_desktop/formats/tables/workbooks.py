"""XLSX, XLS and ODS workbooks, read by calamine once their size has been checked."""

import datetime
import io
import os
import threading
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import cast

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.formats.archives import pieces_of
from soshear_desktop.formats.tables.limits import Progress, check_size
from soshear_desktop.formats.tables.sheet import Sheet, SheetBuilder
from soshear_desktop.formats.tables.vetting.ods import vet_ods
from soshear_desktop.formats.tables.vetting.room import Room
from soshear_desktop.formats.tables.vetting.xls import vet_xls
from soshear_desktop.formats.tables.vetting.xlsx import UNSTORED, Overlay, vet_xlsx

ZIP = b"PK\x03\x04"
_CHUNK = 8192
_FIRST_MONTHS = {(1899, 12), (1900, 1), (1900, 2), (1904, 1), (1904, 2)}


def _unstored_note(place: str, count: int, example: str = "") -> str:
    lack = ngettext(
        "{place}: {count:,} formula has no stored value{example}.",
        "{place}: {count:,} formulas have no stored value{example}.",
        count,
    ).format(place=place, count=count, example=f" ({example})" if example else "")
    remedy = _("Open the workbook in a spreadsheet program and save it, so that the values are worked out.")
    return f"{lack} {remedy}"


def _inspect(content: bytes, file: str) -> tuple[dict[str, Overlay], list[str]]:
    room = Room(file)
    if not content.startswith(ZIP):
        vet_xls(content, room)
        return {}, []
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        room.take_bytes(sum(member.file_size for member in archive.infolist()))
        for member in archive.infolist():  # so that none is garbled, or longer than it claims
            for _piece in pieces_of(archive, member):
                pass
        members = set(archive.namelist())
        if not members & {"content.xml", "xl/workbook.xml"}:
            raise SoShearError(
                _("{file} is an archive, not an XLSX or ODS workbook. Unpack it, or save it as one.").format(file=file)
            )
        unstored = vet_ods(archive.read("content.xml"), room) if "content.xml" in members else 0
        overlays = vet_xlsx(archive, room) if "xl/workbook.xml" in members else {}
        return overlays, [_unstored_note(file, unstored)] if unstored else []


def _duration(moment: datetime.date) -> datetime.timedelta:
    """A cell formatted h:mm:ss that holds a day or more comes as a date just after the workbook's day 0."""
    if not isinstance(moment, datetime.datetime):
        moment = datetime.datetime.combine(moment, datetime.time())
    return moment - (datetime.datetime(1904, 1, 1) if moment.year == 1904 else datetime.datetime(1899, 12, 31))


def _cell(value: object) -> str | float:
    if type(value) is float or type(value) is int:
        return float(value)
    if isinstance(value, datetime.date) and (value.year, value.month) in _FIRST_MONTHS:
        value = _duration(value)
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds(), 3), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    return str(value).replace("_x000D_", "").strip()


def _sheet(file: str, name: str, rows: list[list[object]], overlay: Overlay, decimal: str | None) -> Sheet:
    for (row, column), text in overlay.items():
        rows += [[] for _missing in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    builder = SheetBuilder(file, len(rows))
    for start in range(0, len(rows), _CHUNK):
        chunk = rows[start : start + _CHUNK]
        if start and all(row.count("") == len(row) for row in chunk):  # on the way to a stray cell far below
            builder.add_columns([], len(chunk))
        else:
            builder.add_rows([list(map(_cell, row)) for row in chunk])

    def cells(row: int) -> list[str]:
        return [cell if isinstance(cell, str) else f"{cell:.15g}" for cell in map(_cell, rows[row])]

    sheet = builder.finish(name, cells, decimal)
    if unstored := sorted(place for place, text in overlay.items() if text == UNSTORED):
        example = _("row {row}, column {column}").format(row=unstored[0][0] + 1, column=unstored[0][1] + 1)
        sheet.notes.append(_unstored_note(sheet.label, len(unstored), example))
    return sheet


@contextmanager
def _panics_unseen() -> Iterator[None]:
    """Rust writes a panic straight to standard error. All threads share that, so it is shut only while there is one."""
    with ExitStack() as undo:
        if threading.active_count() == 1:
            with suppress(OSError):  # a program with no console has none
                undo.callback(os.close, kept := os.dup(2))
                undo.callback(os.close, nowhere := os.open(os.devnull, os.O_WRONLY))
                undo.callback(os.dup2, kept, 2)
                os.dup2(nowhere, 2)
        yield


def read_workbook(content: bytes, file: str, decimal: str | None, progress: Progress) -> list[Sheet]:
    """Every worksheet that is not hidden."""
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    grids: list[tuple[str, list[list[object]]]] = []
    try:
        overlays, notes = _inspect(content, file)
        with _panics_unseen():
            book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for index, about in enumerate(book.sheets_metadata):
            progress(index / len(book.sheets_metadata))
            if about.visible != SheetVisibleEnum.Visible:
                notes.append(_("{file}: the hidden sheet “{name}” is not read.").format(file=file, name=about.name))
            elif about.typ == SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_index(index)
                check_size(file, *(last + 1 for last in sheet.end or (0, 0)))
                grids.append((about.name, cast("list[list[object]]", sheet.to_python(skip_empty_area=False))))
    except PasswordError as error:
        raise SoShearError(
            _("{file} is protected by a password. Save a copy without one.").format(file=file)
        ) from error
    except (SoShearError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # on a garbled file calamine may panic, which is no Exception
        raise SoShearError(
            _("{file} is damaged, or is no workbook. Save it again from its program.").format(file=file)
        ) from error
    sheets = [_sheet(file, name, rows, overlays.get(name, {}), decimal) for name, rows in grids]
    if not sheets:
        raise SoShearError(
            _("{file} has no sheet that shows. Unhide the one that holds the readings.").format(file=file)
        )
    sheets[0].notes += notes
    return sheets
