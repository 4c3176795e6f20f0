"""Many cells as places in one run of bytes, so that numpy can look at them all at once."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from soshear_desktop.core.arrays import Rows
from soshear_desktop.frozen import frozen

Bytes = NDArray[np.uint8]
Flags = NDArray[np.bool_]

WIDEST = 128
"""Only the last so many bytes of a cell are in `Spans.letters`."""
MARGIN = b"\n" * WIDEST
"""What the bytes begin with, so that there is room to look back from the end of the first cell."""
PIECE = 16384
"""How many cells are looked at together. Their arrays then stay in the processor's cache."""
ZERO = np.uint8(ord("0"))
_MOST_SHAPES = 48


def encoded(text: str) -> bytes:
    """As UTF-8. Half of a surrogate pair, which a clipboard may hold, passes through."""
    return text.encode("utf-8", "surrogatepass")


def decoded(data: bytes) -> str:
    """The reverse of `encoded`."""
    return data.decode("utf-8", "surrogatepass")


def runs_of(letters: Bytes) -> Rows:
    """The cells, each a column of `letters`, that differ from the one before."""
    return np.flatnonzero(np.concatenate([[True], (letters[:, 1:] != letters[:, :-1]).any(axis=0)]))


@frozen(eq=False)
class Spans:
    """Cell `i` is `data[starts[i]:ends[i]]`. The data begin with MARGIN."""

    data: bytes
    starts: Rows
    ends: Rows

    @staticmethod
    def of(texts: Sequence[str]) -> "Spans":
        cells = list(map(encoded, texts))
        lengths = np.fromiter(map(len, cells), np.intp, len(cells))
        ends = len(MARGIN) + np.cumsum(lengths)
        return Spans(b"".join([MARGIN, *cells, b"\n"]), ends - lengths, ends)

    @property
    def count(self) -> int:
        return self.starts.size

    @cached_property
    def lengths(self) -> Rows:
        return self.ends - self.starts

    @cached_property
    def initials(self) -> Bytes:
        """The first byte of each. That of an empty cell is whatever follows it."""
        return np.frombuffer(self.data, np.uint8).take(self.starts)

    @cached_property
    def letters(self) -> Bytes:
        """Indexed [place, cell], with the cells flush at their ends. The places before a cell hold 255."""
        width = min(max(int(self.lengths.max(initial=0)), 1), WIDEST)
        windows = np.ndarray(len(self.data) - width + 1, f"V{width}", self.data, strides=(1,))
        letters: Bytes = windows[self.ends - width].view(np.uint8).reshape(-1, width).T.copy()
        unused = (width - np.minimum(self.lengths, width)).astype(np.uint8)
        for place in range(int(unused.max(initial=0))):
            letters[place] |= -(place < unused).view(np.uint8)  # no text in UTF-8 has this byte
        return letters

    def at(self, cells: Rows) -> "Spans":
        return Spans(self.data, self.starts[cells], self.ends[cells])

    def text(self, cell: int) -> str:
        return decoded(self.data[self.starts[cell] : self.ends[cell]])

    def texts(self) -> list[str]:
        places = zip(self.starts.tolist(), self.ends.tolist(), strict=True)
        return [decoded(self.data[start:end]) for start, end in places]

    def runs(self) -> tuple[list[str], Rows]:
        """The text of each run of equal cells, and its length."""
        whole = self.count and self.lengths.max() <= WIDEST
        firsts = runs_of(self.letters) if whole else np.arange(self.count)
        return self.at(firsts).texts(), np.diff(firsts, append=self.count)

    def shapes(self) -> Iterator[Rows]:
        """The cells in groups that differ only in their digits. Past a few dozen groups, each cell is its own."""
        shapes = self.letters - (self.letters - ZERO) * (self.letters - ZERO < 10)
        left = self.lengths <= WIDEST
        alone = ~left
        for _count in range(_MOST_SHAPES):
            if not left.any():
                break
            alike = left & (shapes == shapes[:, [np.argmax(left)]]).all(axis=0)
            left &= ~alike
            yield np.flatnonzero(alike)
        yield from np.flatnonzero(left | alone)[:, None]
