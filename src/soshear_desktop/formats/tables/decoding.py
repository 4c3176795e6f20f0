"""From a text file's bytes to its lines."""

import codecs
import contextlib
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.formats.tables.code_pages import guess_code_page
from soshear_desktop.formats.tables.limits import check_size
from soshear_desktop.frozen import frozen

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 65536
_OPEN_QUOTE = re.compile(r'(?:^|[,;\t])"(?:[^"]|"")*$')
_LONGEST_WRAP = 20


def _western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("soshear-western", _western)


@frozen
class Decoded:
    """A file's text, and the encoding in which it was read."""

    text: str
    encoding: str
    rivals: tuple[str, ...] = ()
    """Other code pages in which the text reads about as well, the likeliest first."""
    sure: bool = True
    """False where a name that depends on the code page calls for a question."""


def _wide_encoding(content: bytes) -> str | None:
    if marked := next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None):
        return marked
    sample = content[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decoded(content: bytes, encoding: str | None) -> Decoded:
    if wide := _wide_encoding(content):
        return Decoded(content.decode(wide, "replace"), wide)
    with contextlib.suppress(UnicodeDecodeError):
        return Decoded(content.decode("utf-8-sig"), "utf-8")
    if encoding:
        return Decoded(content.decode(encoding, "replace"), encoding)
    sample = content[:_SAMPLE]
    guess = guess_code_page(sample if not sample.isascii() else content)
    valid = len(re.findall(r"[^\x00-\x7f]", sample.decode("utf-8", "ignore")))
    if valid and valid >= sample.decode("utf-8", "replace").count("\ufffd") and not guess.by_words:
        return Decoded(content.decode("utf-8", "soshear-western"), "utf-8")  # a few bytes typed in another editor
    return Decoded(content.decode(guess.page, "replace"), guess.page, guess.rivals, guess.sure)


def read_text_bytes(content: bytes, name: str, encoding: str | None = None) -> Decoded:
    """The text, by its byte-order mark, else as UTF-8, else in the code page `encoding` or the likeliest one."""
    decoded = _decoded(content, encoding)
    text = decoded.text
    if len(re.findall(r"[\x01-\x08\x0e-\x19]", text[:_SAMPLE])) > max(min(len(content), _SAMPLE) / 50, 2):
        words = _("{file} is neither text nor a workbook. Save the readings as CSV, text, XLSX, XLS or ODS.")
        raise SoShearError(words.format(file=name))
    for invisible in "\ufeff\0\x1a":
        if invisible in text:  # far quicker to ask than to replace
            text = text.replace(invisible, "")
    return replace(decoded, text=text)


def decode(content: bytes, name: str) -> str:
    """The text alone."""
    return read_text_bytes(content, name).text


def with_plain_ends(text: str) -> str:
    """With a line feed for any line ending."""
    if "\r" not in text:
        return text
    if "\r" not in (plain := text.replace("\r\n", "\n")):
        return plain
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def split_lines(text: str, name: str) -> list[str]:
    """Lines under any line ending, less the empty one after the last."""
    text = with_plain_ends(text)
    check_size(name, text.count("\n"))
    return text.removesuffix("\n").split("\n")


def wrapped_records(lines: Sequence[str], odd: list[int]) -> list[range]:
    """The lines over which each quoted cell with a line break runs. `odd` are those with an odd count of quotes."""
    found: list[range] = []
    for first, last in pairwise(odd):
        if last - first > _LONGEST_WRAP or (found and first in found[-1]):
            continue
        if re.match(r'(?:[^"]|"")*"(?:[,;\t]|\s*$)', lines[last]) and _OPEN_QUOTE.search(lines[first]):
            found.append(range(first, last + 1))
    return found


def split_records(text: str, name: str) -> list[str]:
    """Lines, with a quoted cell that runs over several kept in one. A quote that never closes joins nothing."""
    lines = split_lines(text, name)
    if '"' not in text:
        return lines
    joined: set[int] = set()
    for rows in wrapped_records(lines, [row for row, line in enumerate(lines) if line.count('"') % 2]):
        lines[rows.start] = "\n".join(lines[rows.start : rows.stop])
        joined.update(rows[1:])
    return [line for row, line in enumerate(lines) if row not in joined] if joined else lines
