"""The way in for a file: its sheets, or its tables."""

from pathlib import Path

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.formats.atomic import read_bytes
from soshear_desktop.formats.tables.decoding import decode
from soshear_desktop.formats.tables.delimited import read_text
from soshear_desktop.formats.tables.limits import LARGEST_FILE, Progress, unwatched
from soshear_desktop.formats.tables.sheet import Sheet
from soshear_desktop.formats.tables.table import Table, find_tables


def file_content(path: Path) -> bytes | str:
    """A workbook's bytes, or any other file's text. The content tells which, whatever the name ends in."""
    content = read_bytes(path, LARGEST_FILE)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return content
    text = decode(content, path.name)
    if not text or text.isspace():
        raise SoShearError(f"{path.name} is empty. Export the readings again.")
    return text


def sheets_of(
    content: bytes | str, file: str, decimal: str | None = None, progress: Progress = unwatched
) -> list[Sheet]:
    if isinstance(content, str):
        return [read_text(content, file, decimal, progress)]
    from soshear_desktop.formats.tables.workbooks import read_workbook

    return read_workbook(content, file, decimal, progress)


def tables_of(sheets: list[Sheet]) -> list[Table]:
    """At least one table."""
    tables = [table for sheet in sheets for table in find_tables(sheet)]
    if not tables:
        words = f"{sheets[0].file} holds no table of readings: no row has two numbers or more."
        raise SoShearError(" ".join([words, *(note for sheet in sheets for note in sheet.notes)]))
    return tables
