"""Harms to the sectors and records of an XLS workbook, and to pictures."""

import io
import struct
import zlib

from PIL import Image

from ..dice import COUNTS, Dice
from .raw import damaged_bytes, set_integer

_FIRST_RECORD = b"\x09\x08\x10\x00\x00\x06\x05\x00"
_SECTOR = 512
_PICTURES = (
    *(
        ("JPEG", "RGB"),
        ("JPEG", "CMYK"),
        ("PNG", "RGBA"),
        ("PNG", "P"),
        ("PNG", "I;16"),
        ("TIFF", "F"),
        ("TIFF", "LAB"),
    ),
    *(("TIFF", "RGB"), ("BMP", "1"), ("WEBP", "RGB"), ("GIF", "P")),
)


def _put(data: bytes, at: int, size: int, value: int) -> bytes:
    return data[:at] + (value % (1 << 8 * size)).to_bytes(size, "little") + data[at + size :]


def _set_record(dice: Dice, data: bytes) -> bytes:
    """A field near the start of a record, where rows, columns and counts stand. Each type is as likely as another."""
    starts: dict[bytes, list[int]] = {}
    at = data.find(_FIRST_RECORD)
    while 0 <= at < len(data) - 20 and any(data[at : at + 2]):
        starts.setdefault(data[at : at + 2], []).append(at)
        at += 4 + int.from_bytes(data[at + 2 : at + 4], "little")
    if not starts:
        return data
    at = dice.choice(dice.choice(list(starts.values())))
    return _put(data, at + dice.choice((0, 2, 4, 4, 4, 6, 8, 10, 12, 14)), dice.choice((2, 4)), dice.choice(COUNTS))


def _set_link(dice: Dice, data: bytes) -> bytes:
    """A count in the header, a link from sector to sector, or the start or size of a stream."""
    sector = _SECTOR * dice.randrange(len(data) // _SECTOR + 1)
    at = dice.choice(
        (4 * dice.randrange(7, 21), sector + 4 * dice.randrange(16), sector + dice.choice((116, 120, 244, 248)))
    )
    return _put(data, at, 4, dice.choice((dice.randrange(16), dice.choice(COUNTS))))


def damaged_xls(dice: Dice, data: bytes) -> bytes:
    """The format has no checksums, so its numbers are changed where they stand."""
    return dice.several((_set_record, _set_record, _set_link, _set_link, set_integer, damaged_bytes), data)


def _chunk(name: bytes, content: bytes) -> bytes:
    return struct.pack(">I", len(content)) + name + content + struct.pack(">I", zlib.crc32(name + content))


def _blank_png(width: int, height: int) -> bytes:
    """Of one bit to a pixel, so that a small file holds a huge picture."""
    rows = zlib.compress(bytes(min((1 + (width + 7) // 8) * height, 3 * 10**7)), 1)
    head = struct.pack(">IIBBBBB", width, height, 1, 0, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + _chunk(b"IHDR", head) + _chunk(b"IDAT", rows) + _chunk(b"IEND", b"")


def damaged_picture(dice: Dice) -> bytes:
    """A small picture with harmed bytes, or a blank one of an absurd size."""
    if dice.chance(0.1):
        dice.harms.append("absurd size")
        return _blank_png(*dice.choice(((1, 10**6), (10**7, 1), (9000, 9000), (13000, 13000), (2**31 - 1, 9), (0, 0))))
    (kind, mode), buffer, notes = dice.choice(_PICTURES), io.BytesIO(), Image.Exif()
    notes[0x0112] = dice.randrange(10)  # which way is up
    Image.frombytes(mode, (24, 16), dice.randbytes(24 * 16 * 4)).save(buffer, kind, exif=notes)
    return damaged_bytes(dice, buffer.getvalue())
