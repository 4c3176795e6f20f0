"""A text's lines, kept as places in it. A million of them as strings would take longer than reading their numbers."""

from collections.abc import Iterator, Sequence
from typing import overload

import numpy as np

from soshear_desktop.core.arrays import Rows
from soshear_desktop.formats.tables.decoding import with_plain_ends, wrapped_records
from soshear_desktop.formats.tables.limits import check_size
from soshear_desktop.formats.tables.spans import MARGIN, PIECE, Flags, Spans, encoded

HEAD = 64
_STRETCH = 2**19
"""How many characters are looked at together."""


def _line_ends(text: str, name: str) -> tuple[Rows, Flags]:
    """Where each line ends, and whether an odd count of quotes stands before that."""
    ends, quotes, lines, passed = [], [], 0, 0
    for start in range(0, len(text) + 1, _STRETCH):
        stretch = text[start : start + _STRETCH].encode("ascii", "replace")  # a byte for each character
        unended = len(stretch) < _STRETCH and not text.endswith("\n")
        letters = np.frombuffer(stretch + b"\n" * unended, np.uint8)
        own = np.flatnonzero(letters == ord("\n"))
        ends.append(start + own)
        lines += own.size
        check_size(name, lines - unended)
        marks = np.flatnonzero(letters == ord('"')) if b'"' in stretch else own[:0]
        quotes.append((passed + np.searchsorted(marks, own)) & 1 == 1)
        passed += marks.size
    return np.concatenate(ends), np.concatenate(quotes)


class Lines(Sequence[str]):
    """Each line ends at one of `ends`, and the next begins after that character."""

    def __init__(self, text: str, ends: Rows) -> None:
        self._text, self._ends = text, ends
        self.head = [self._written(row) for row in range(min(ends.size, HEAD))]
        """The first lines, which may be rewritten."""

    @staticmethod
    def of(lines: Sequence[str]) -> "Lines":
        """The same lines, whatever they hold."""
        return Lines("\n".join(lines), np.cumsum([len(line) + 1 for line in lines], dtype=np.intp) - 1)

    @staticmethod
    def of_text(text: str, name: str) -> "Lines":
        """The lines that `split_records` gives."""
        text = with_plain_ends(text)
        ends, in_quotes = _line_ends(text, name)
        lines, odd = Lines(text, ends), np.flatnonzero(np.diff(in_quotes, prepend=False))
        inner = [row for rows in wrapped_records(lines, odd.tolist()) for row in rows[:-1]]
        return Lines(text, np.delete(ends, inner)) if inner else lines

    def _start(self, row: int) -> int:
        return self._ends.item(row - 1) + 1 if row else 0

    def _written(self, row: int) -> str:
        return self._text[self._start(row) : self._ends.item(row)]

    def __len__(self) -> int:
        return self._ends.size

    @overload
    def __getitem__(self, row: int) -> str: ...
    @overload
    def __getitem__(self, row: slice) -> list[str]: ...
    def __getitem__(self, row: int | slice) -> str | list[str]:
        if isinstance(row, slice):
            return [self[at] for at in range(len(self))[row]]
        row = range(self._ends.size)[row]
        return self.head[row] if row < HEAD else self._written(row)

    def pieces(self, rows: range) -> Iterator[range]:
        """Some rows in runs of a handy size. Only the last line of a run can be very long."""
        start = rows.start
        while start < rows.stop:
            full = int(np.searchsorted(self._ends, self._start(start) + _STRETCH)) + 1
            stop = min(full, start + PIECE, rows.stop)
            yield range(start, stop)
            start = stop

    def spans(self, rows: range) -> Spans:
        """A run of lines as they were written, each followed by a line feed."""
        start, ends = self._start(rows.start), self._ends[rows.start : rows.stop]
        text = self._text[start : ends[-1]]
        data, ends = b"".join([MARGIN, encoded(text), b"\n"]), ends + (len(MARGIN) - start)
        if not text.isascii():  # the places of the bytes that begin a character
            ends = np.flatnonzero(np.frombuffer(data, np.uint8) & 0xC0 != 0x80)[ends]
        return Spans(data, np.append(len(MARGIN), ends[:-1] + 1), ends)
