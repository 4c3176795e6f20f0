"""The sheets of an XLS workbook, which are runs of records. Microsoft's [MS-XLS] describes them."""

import struct
from collections.abc import Iterator

from soshear_desktop.formats.tables.vetting.compound import streams_named
from soshear_desktop.formats.tables.vetting.room import Extent, Room

_BEGIN, _END, _PASSWORD, _SHEET, _SHARED_TEXTS, _DIMENSIONS, _RUN = 0x809, 0x0A, 0x2F, 0x85, 0xFC, 0x200, 0xBD
_CELLS = frozenset({0x06, 0xD6, 0xFD, 0x203, 0x204, 0x205, 0x27E, _RUN})
_ROWS, _COLUMNS = 2**16, 2**8
"""The most that the format has."""


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """The type and the data of each, to the end of a sheet. A chart inside it has a beginning and an end too."""
    depth = 0
    while at + 4 <= len(stream):
        code, length = struct.unpack_from("<HH", stream, at)
        yield code, stream[at + 4 : at + 4 + length]
        at, depth = at + 4 + length, depth + (code == _BEGIN) - (code == _END)
        if code == _END and depth <= 0:
            return


def _check_dimensions(data: bytes) -> None:
    """calamine sets memory aside for all the cells that a sheet claims."""
    top, bottom, _left, right = struct.unpack_from("<HHHH" if len(data) < 14 else "<IIHH", data)
    if bottom and right and not 0 <= (bottom - top) * right <= (_ROWS + 1) * (_COLUMNS + 1):
        raise ValueError("a sheet claims more cells than the format has")


def _extent(stream: bytes, start: int) -> Extent:
    extent = Extent()
    for code, data in _records(stream, start):
        if code in _CELLS:
            row, column = struct.unpack_from("<HH", data)
            more = max(len(data) // 6 - 2, 0) if code == _RUN else 0
            extent.reach(row + 1, column + 1 + more)
            extent.written += more
        elif code == _DIMENSIONS:
            _check_dimensions(data)
    return extent


def vet_xls(content: bytes, room: Room) -> None:
    """A protected workbook raises calamine's PasswordError, since its records cannot be followed."""
    from python_calamine import PasswordError

    for stream in streams_named(content, "workbook", "book"):
        starts = []
        for code, data in _records(stream, 0):
            if code == _PASSWORD:
                raise PasswordError
            if code == _SHEET:
                starts.append(struct.unpack_from("<I", data)[0])
            elif code == _SHARED_TEXTS and struct.unpack_from("<II", data)[1] > len(stream):
                raise ValueError("it claims more texts than it has bytes")
        if len(set(starts)) < len(starts) or max(starts, default=0) > len(stream):
            raise ValueError("two sheets start at one place, or one past the end")
        for start in starts:
            room.take_sheet(_extent(stream, start))
