"""From a text file's bytes to its lines."""

import codecs
import re

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.formats.tables.limits import check_size

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "cp949", "cp950", "cp1252"]
_SAMPLE = 65536
_OPEN_QUOTE = re.compile(r'(?:^|[,;\t])"(?:[^"]|"")*$')
_LONGEST_WRAP = 20


def _western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("soshear-western", _western)


def _code_page(content: bytes) -> str:
    """Western text has lone accented letters. Whole words of high bytes are another script, worth detecting."""
    if not re.search(rb"[\x80-\xff]{4}", content[:_SAMPLE]):
        return "cp1252"
    from charset_normalizer import from_bytes

    wordy = b"\n".join(line for line in content[:_SAMPLE].splitlines() if not line.isascii())
    best = from_bytes(wordy, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1252"


def decode(content: bytes, name: str) -> str:
    """The text, by its byte-order mark, else as UTF-8, else in a Windows code page."""
    sample = content[:_SAMPLE]
    encoding = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if encoding is None and max(even, odd) > len(sample) / 4 > 4 * min(even, odd):
        encoding = "utf-16-be" if even > odd else "utf-16-le"
    if encoding:
        text = content.decode(encoding, "replace")
    else:
        try:
            text = content.decode("utf-8")
        except UnicodeDecodeError:
            valid = len(re.findall(r"[^\x00-\x7f]", sample.decode("utf-8", "ignore")))
            if valid and valid >= sample.decode("utf-8", "replace").count("\ufffd"):
                text = content.decode("utf-8", "soshear-western")  # UTF-8 with a few bytes typed in another editor
            else:
                text = content.decode(_code_page(content), "replace")
    if len(re.findall(r"[\x01-\x08\x0e-\x19]", text[:_SAMPLE])) > max(len(sample) / 50, 2):
        raise SoShearError(f"{name} is neither text nor a workbook. Save the readings as CSV, text, XLSX, XLS or ODS.")
    for invisible in "\ufeff\0\x1a":
        text = text.replace(invisible, "")
    return text


def split_lines(text: str, name: str) -> list[str]:
    """Lines under any line ending, less the empty one after the last."""
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    check_size(name, text.count("\n"))
    return text.removesuffix("\n").split("\n")


def split_records(text: str, name: str) -> list[str]:
    """Lines, with a quoted cell that runs over several kept in one. A quote that never closes joins nothing."""
    lines = split_lines(text, name)
    if '"' not in text:
        return lines
    odd = [row for row, line in enumerate(lines) if line.count('"') % 2]
    joined: set[int] = set()
    for first, last in zip(odd, odd[1:], strict=False):  # noqa: RUF007
        closes = re.match(r'(?:[^"]|"")*"(?:[,;\t]|\s*$)', lines[last])
        if first not in joined and last - first <= _LONGEST_WRAP and closes and _OPEN_QUOTE.search(lines[first]):
            lines[first] = "\n".join(lines[first : last + 1])
            joined.update(range(first + 1, last + 1))
    return [line for row, line in enumerate(lines) if row not in joined] if joined else lines
