"""A workbook that is written row by row, and leaves nothing behind if that is cancelled or fails."""

import contextlib
from collections.abc import Iterator
from typing import BinaryIO

from openpyxl import Workbook


@contextlib.contextmanager
def streamed_workbook(stream: BinaryIO) -> Iterator[Workbook]:
    """It is saved to `stream` at the end of the block."""
    book = Workbook(write_only=True)
    book.properties.creator = "SoShear Desktop"
    try:
        yield book
        book.save(stream)
    except BaseException:
        for sheet in book.worksheets:  # each has a temporary file, which only saving removes
            with contextlib.suppress(Exception):
                if not sheet.closed:
                    sheet.close()
                sheet._writer.cleanup()
        raise
