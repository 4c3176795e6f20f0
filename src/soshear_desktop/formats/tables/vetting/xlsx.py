"""The sheets of an XLSX workbook, in which a cell may name any address and share any text."""

import posixpath
import re
import zipfile
from collections.abc import Iterator

from soshear_desktop.formats.tables.limits import MOST_COLUMNS
from soshear_desktop.formats.tables.vetting.markup import Attributes, walk
from soshear_desktop.formats.tables.vetting.room import Extent, Room

UNSTORED = "=formula"
"""Stands in a cell whose formula has no stored value."""
Overlay = dict[tuple[int, int], str]
"""By row and column from 0, the cells that calamine would leave empty."""

_ADDRESS = re.compile(rb'c r="([A-Z]{1,3})(\d{1,9})"[^<>]*(?<!/)>')
_UNUSUAL_CELL = re.compile(rb'c(?<=[<:]c)(?=[\s/>])(?! r="[A-Z]{1,3}[1-9]\d{0,8}")')
_CELL_TAG = rb'<(?:\w+:)?c\b[^<>]*? r="([A-Z]{1,3})(\d{1,9})"'
_NO_VALUE = re.compile(
    _CELL_TAG + rb'(?![^<>]*t="str")[^<>]*><(?:\w+:)?f\b[^<>]*?(?:/>|>[^<]*</(?:\w+:)?f>)'
    rb"(?:<(?:\w+:)?v ?/>|<(?:\w+:)?v></(?:\w+:)?v>)?</"
)
_ERROR = re.compile(_CELL_TAG + rb'[^<>]*t="e"[^<>]*>(?:<f[^<>]*>(?:[^<]*</f>)?)?<v>([^<]{1,20})<')
_SHARED_TEXT = re.compile(rb"<(?:\w+:)?si\b")
_TEXT_COUNT = re.compile(rb"""uniqueCount\s*=\s*["'](\d{8,30})""")
_STEP = 10**7
_LITTLE_TEXT = 10**8
"""Where cells could not share more bytes than this, they are not counted one by one."""


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + letter - ord("A") + 1
    return number


def _sheet_parts(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    """The name of each sheet, and the member that holds it."""
    from xml.etree.ElementTree import fromstring

    walk(relations := archive.read("xl/_rels/workbook.xml.rels"))
    walk(workbook := archive.read("xl/workbook.xml"))
    links = {link.get("Id"): link.get("Target", "") for link in fromstring(relations)}
    for element in fromstring(workbook).iterfind("{*}sheets/{*}sheet"):
        target = links[next((value for key, value in element.items() if key.endswith("}id")), "")]
        yield element.get("name", ""), posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")


def _shared_lengths(archive: zipfile.ZipFile) -> list[int]:
    """Of each text that cells may share, with its markup."""
    lengths: list[int] = []
    for member in archive.namelist():
        if member.casefold().endswith("sharedstrings.xml"):
            xml = archive.read(member)
            if (claimed := _TEXT_COUNT.search(xml)) and int(claimed[1]) > len(xml):
                raise ValueError("it claims more texts than it has bytes")
            lengths += map(len, _SHARED_TEXT.split(xml)[1:])
    return lengths


def _usual_extent(xml: bytes) -> Extent:
    """Of a sheet in which every cell starts with its address, as spreadsheet programs write it."""
    extent = Extent()
    for start in range(0, len(xml), _STEP):
        if found := _ADDRESS.findall(xml, start, xml.find(b"<", start + _STEP) + 1 or len(xml)):
            extent.rows = max(extent.rows, *(int(row) for _letters, row in found))
            extent.columns = max(extent.columns, *map(_column_number, {letters for letters, _row in found}))
            extent.written += len(found)
        if extent.columns > MOST_COLUMNS:
            break
    return extent


class _Cells:
    """Follows a sheet cell by cell. One with no address comes after the one before."""

    def __init__(self, room: Room, shared: list[int]) -> None:
        self.room, self.shared, self.extent = room, shared, Extent()
        self.row = self.column = self.rows_begun = 0
        self.is_shared = False

    def start(self, name: str, attributes: Attributes) -> None:
        name = name.rpartition(":")[2]
        if name == "row":
            self.rows_begun, self.column = int(attributes.get("r") or self.rows_begun + 1), 0
        elif name == "c":
            self.row, self.column, self.is_shared = self.rows_begun, self.column + 1, attributes.get("t") == "s"
            if "r" in attributes:
                letters = attributes["r"].rstrip("0123456789")
                self.row, self.column = (
                    int(attributes["r"][len(letters) :]),
                    _column_number(letters[:9].upper().encode()),
                )
        elif name in ("v", "is", "f"):
            if min(self.row, self.column) < 1:
                raise ValueError("a cell before the first")
            self.extent.reach(self.row, self.column)

    def text(self, text: str) -> None:
        if self.is_shared and text.strip().isdecimal() and int(text) < len(self.shared):
            self.room.take_bytes(self.shared[int(text)])


def _vet_sheet(xml: bytes, room: Room, shared: list[int], longest: int) -> Overlay:
    sharing = xml.count(b'"s"') + xml.count(b"'s'")
    if _UNUSUAL_CELL.search(xml) or b"\0" in xml[:4] or sharing * longest > _LITTLE_TEXT:
        cells = _Cells(room, shared)
        walk(xml, cells.start, cells.text)
        room.take_sheet(cells.extent)
    else:
        walk(xml)
        room.take_sheet(_usual_extent(xml))
    found = [(*address, UNSTORED.encode()) for address in _NO_VALUE.findall(xml)] if b"f>" in xml else []
    found += _ERROR.findall(xml) if b't="e"' in xml else []
    return {(int(row) - 1, _column_number(letters) - 1): text.decode("latin-1") for letters, row, text in found}


def vet_xlsx(archive: zipfile.ZipFile, room: Room) -> dict[str, Overlay]:
    """Gives the overlay of each sheet, by its name."""
    shared, parts = _shared_lengths(archive), list(_sheet_parts(archive))
    if len(dict(parts)) < len(parts) or len({part for _name, part in parts}) < len(parts):
        raise ValueError("two sheets have one name or one member")
    longest = max(shared, default=0)
    return {name: _vet_sheet(archive.read(part), room, shared, longest) for name, part in parts}
