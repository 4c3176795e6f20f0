"""A text's lines, kept as its bytes. A million of them as strings would take longer than reading their numbers."""

from collections.abc import Iterator, Sequence
from typing import overload

import numpy as np

from soshear_desktop.core.arrays import Rows
from soshear_desktop.formats.tables.decoding import with_plain_ends, wrapped_records
from soshear_desktop.formats.tables.limits import check_size
from soshear_desktop.formats.tables.spans import MARGIN, PIECE, Spans, decoded, encoded

HEAD = 64
_PIECE_BYTES = 2**20


class Lines(Sequence[str]):
    """Each line ends at one of `ends`, and the next begins after that byte."""

    def __init__(self, data: bytes, ends: Rows) -> None:
        self._data, self._ends = data, ends
        self.head = [self._written(row) for row in range(min(ends.size, HEAD))]
        """The first lines, which may be rewritten."""

    @staticmethod
    def of(lines: Sequence[str]) -> "Lines":
        """The same lines, whatever they hold."""
        own = list(map(encoded, lines))
        return Lines(b"\n".join(own), np.cumsum([len(line) + 1 for line in own], dtype=np.intp) - 1)

    @staticmethod
    def of_text(text: str, name: str) -> "Lines":
        """The lines that `split_records` gives."""
        data = encoded(with_plain_ends(text))
        letters = np.frombuffer(data, np.uint8)
        breaks = letters == ord("\n")
        check_size(name, int(np.count_nonzero(breaks)))
        ends = np.flatnonzero(breaks)
        lines = Lines(data, ends if data.endswith(b"\n") else np.append(ends, len(data)))
        if b'"' not in data:
            return lines
        quotes = np.equal(letters, ord('"'), out=breaks)
        odd = np.flatnonzero(np.logical_xor.reduceat(quotes, np.append(0, lines._ends[:-1] + 1)))
        inner = [row for rows in wrapped_records(lines, odd.tolist()) for row in rows[:-1]]
        return Lines(data, np.delete(lines._ends, inner)) if inner else lines

    def _start(self, row: int) -> int:
        return self._ends.item(row - 1) + 1 if row else 0

    def _written(self, row: int) -> str:
        return decoded(self._data[self._start(row) : self._ends.item(row)])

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
            full = int(np.searchsorted(self._ends, self._start(start) + _PIECE_BYTES)) + 1
            stop = min(full, start + PIECE, rows.stop)
            yield range(start, stop)
            start = stop

    def spans(self, rows: range) -> Spans:
        """A run of lines as they were written, each followed by a line feed."""
        start, ends = self._start(rows.start), self._ends[rows.start : rows.stop]
        data = b"".join([MARGIN, memoryview(self._data)[start : ends[-1]], b"\n"])
        ends = ends + (len(MARGIN) - start)
        return Spans(data, np.append(len(MARGIN), ends[:-1] + 1), ends)
