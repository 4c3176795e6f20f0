"""Cutting lines into cells: one line by `split_cells`, which is the rule, or thousands at once to the same effect."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from soshear_desktop.core.arrays import Rows
from soshear_desktop.formats.tables.limits import MOST_COLUMNS
from soshear_desktop.formats.tables.lines import HEAD, Lines
from soshear_desktop.formats.tables.spans import MARGIN, Bytes, Flags, Spans

SPACES = " "
GAP = re.compile(r" {2,}|\t")
# A word, a quoted phrase, or a date with its time.
WORD = re.compile(r'"([^"]*)"|(\d+[-/.]\d+[-/.]\d+ \d+:\S+|\S+)')
_NUMBERS = re.compile(r"[-+\d.,eE ]+")
_LONGEST_LINE = 65536
_MOST_KEPT = 600
_TAB, _FEED, _SPACE, _QUOTE = b'\t\n "'
_IN_NUMBERS = b"0123456789+-.,eE \t\n"
_LETTERS = b"ABCDFGHIJKLMNOPQRSTUVWXYZ_abcdfghijklmnopqrstuvwxyz"
_NO_NUMBER, _LETTER, _COLON = 1, 2, 4
_CLASSES = bytes(
    _NO_NUMBER * (code not in _IN_NUMBERS) + _LETTER * (code in _LETTERS) + _COLON * (code in b":")
    for code in range(256)
)
_WIDE_SPACE_LEADS = (0xC285, 0xC2A0, 0xE19A, 0xE280, 0xE281, 0xE380)
"""The first two bytes of every space beyond ASCII."""


def split_cells(line: str, delimiter: str) -> list[str]:
    """The stripped cells of a line. With no delimiter it is one cell."""
    if delimiter == SPACES:
        words = [quoted or word for quoted, word in WORD.findall(line)]
        if '"' in line or not re.search(r"[^\W\deE]", line) or not GAP.search(line.strip()):
            return words
        # Where wide gaps set the columns apart, a single space stands inside a text, or between numbers.
        pieces = [piece.split() if _NUMBERS.fullmatch(piece) else [piece] for piece in GAP.split(line.strip())]
        return [cell for cells in pieces for cell in cells]
    if '"' in line:
        try:
            cells = next(csv.reader([line], delimiter=delimiter or "\t", skipinitialspace=True), [])
            return [cell.strip() for cell in cells]
        except csv.Error:
            pass
    return [cell.strip() for cell in line.split(delimiter or "\t", MOST_COLUMNS + 1)]


@dataclass(eq=False)
class Cut:
    """The cells of some lines. Line `i` has `counts[i]` of them, from `firsts[i]` on."""

    cells: Spans
    firsts: Rows
    counts: Rows

    @property
    def width(self) -> int:
        return int(self.counts.max())

    def column(self, column: int) -> Spans:
        """With an empty cell for each line that ends before it."""
        if column < self.counts.min():
            return self.cells.at(self.firsts + column)
        held = np.flatnonzero(self.counts > column)
        starts, ends = np.full((2, self.counts.size), len(MARGIN))
        own = self.cells.at(self.firsts[held] + column)
        starts[held], ends[held] = own.starts, own.ends
        return Spans(own.data, starts, ends)

    def put(self, lines: Rows, rows: list[list[str]]) -> None:
        """Give some lines other cells."""
        old, new = self.cells, Spans.of([cell for row in rows for cell in row])
        counts = np.fromiter(map(len, rows), np.intp)
        self.firsts[lines], self.counts[lines] = old.count + np.cumsum(counts) - counts, counts
        starts, ends = new.starts + len(old.data), new.ends + len(old.data)
        self.cells = Spans(old.data + new.data, np.append(old.starts, starts), np.append(old.ends, ends))


class _Cutter:
    """Cuts the lines that are plainly written, and marks the others as `odd`, to be left to `split_cells`."""

    def __init__(self, lines: Spans) -> None:
        self.lines, self.data = lines, lines.data
        self.letters: Bytes = np.frombuffer(lines.data, np.uint8)
        self.odd: Flags = np.zeros(lines.count, bool)

    def _holding(self, places: Rows) -> Rows:
        return np.searchsorted(self.lines.ends, places)

    def _mark_other_spaces(self, allowed: int) -> None:
        """Control characters but for the `allowed` one, line feeds within a line, and spaces beyond ASCII."""
        control = (self.letters < _SPACE) & (self.letters != allowed)
        if np.count_nonzero(control) > len(MARGIN) + self.lines.count:
            control[: len(MARGIN)] = control[self.lines.ends] = False
            self.odd[self._holding(np.flatnonzero(control))] = True
        if not self.data.isascii():
            leads = np.flatnonzero(self.letters >= 0xC2)
            pairs = 256 * self.letters[leads].astype(np.intp) + self.letters[leads + 1]
            self.odd[self._holding(leads[np.isin(pairs, _WIDE_SPACE_LEADS)])] = True

    def _strip(self, starts: Rows, ends: Rows) -> None:
        if b" " not in self.data:
            return
        leading, trailing = (self.letters[places] == _SPACE for places in (starts, ends - 1))
        if not (leading.any() or trailing.any()):
            return
        spaces = self.letters == _SPACE
        edges = np.flatnonzero(spaces[1:] != spaces[:-1]) + 1
        starts[leading] = edges[np.searchsorted(edges, starts[leading], "right")]
        trailing &= starts < ends
        ends[trailing] = edges[np.searchsorted(edges, ends[trailing]) - 1]

    def _outside_quotes(self, breaks: Flags) -> tuple[Rows, Rows]:
        """The breaks that are in no quotes, and how many quotes stand before each, since the one before it."""
        marks = np.flatnonzero(breaks | (self.letters == _QUOTE))
        quotes = self.letters[marks] == _QUOTE
        passed, last = np.cumsum(quotes), np.searchsorted(marks, self.lines.ends)
        if (unclosed := np.diff(passed[last], prepend=0) & 1 == 1).any():
            self.odd |= unclosed
            closing = quotes.copy()
            closing[last[unclosed]] = True
            passed = np.cumsum(closing)
        inside = ~quotes & (passed & 1 == 1)
        if inside.any():  # a tab in quotes may have to be stripped
            self.odd[self._holding(marks[inside & (self.letters[marks] == _TAB)])] = True
        kept = np.flatnonzero(~quotes & ~inside)
        return marks[kept], np.diff(passed[kept], prepend=0)

    def at_delimiter(self, delimiter: int) -> Cut:
        self._mark_other_spaces(delimiter)
        breaks = self.letters == delimiter
        breaks[self.lines.ends] = True
        ends, quotes = self._outside_quotes(breaks) if b'"' in self.data else (np.flatnonzero(breaks), None)
        starts = np.append(len(MARGIN), ends[:-1] + 1)
        lasts = np.flatnonzero(self.letters[ends] == _FEED)
        self._strip(starts, ends)
        if quotes is not None:
            quoted = (quotes == 2) & (self.letters[starts] == _QUOTE) & (self.letters[ends - 1] == _QUOTE)
            self.odd[np.searchsorted(lasts, np.flatnonzero((quotes > 0) & ~quoted))] = True
            starts += quoted
            ends -= quoted
            self._strip(starts, ends)
        counts = np.diff(lasts, prepend=-1)
        return Cut(Spans(self.data, starts, ends), lasts + 1 - counts, counts)

    def _joined(self, words: Spans) -> Flags:
        """For each word but the last, whether it is in one cell with the next."""
        line = self._holding(words.starts)
        classes = np.bitwise_or.reduceat(np.frombuffer(self.data.translate(_CLASSES), np.uint8), words.starts)
        close = (words.starts[1:] - words.ends[:-1] == 1) & (self.letters[words.ends[:-1]] == _SPACE)
        lettered, gapped, tabbed = np.zeros((3, self.lines.count), bool)
        lettered[line[classes & _LETTER > 0]] = True
        gapped[line[1:][~close & (line[1:] == line[:-1])]] = True
        tabbed[self._holding(np.flatnonzero(self.letters == _TAB))] = True
        self.odd |= lettered & tabbed
        by_gaps = (lettered & gapped)[line[1:]]
        phrase = np.cumsum(np.append(False, ~close))
        wordy = np.zeros(words.count, bool)
        wordy[phrase[classes & _NO_NUMBER > 0]] = True
        joined: Flags = close & by_gaps & wordy[phrase[1:]]
        dates = np.flatnonzero(close & ~by_gaps & (classes[1:] & _COLON > 0))
        pairs = Spans(self.data, words.starts[dates], words.ends[dates + 1])
        for alike in pairs.shapes():
            joined[dates[alike]] = WORD.fullmatch(pairs.text(alike[0])) is not None
        return joined

    def at_spaces(self) -> Cut:
        self._mark_other_spaces(_TAB)
        self.odd[self._holding(np.flatnonzero((self.letters == _QUOTE) | (self.letters > 127)))] = True
        written = self.letters > _SPACE
        starts, ends = (np.flatnonzero(written[1:] != written[:-1]) + 1).reshape(-1, 2).T
        if starts.size and self.data.translate(None, _IN_NUMBERS):
            apart = ~self._joined(Spans(self.data, starts, ends))
            starts, ends = starts[np.append(True, apart)], ends[np.append(apart, True)]
        firsts = np.searchsorted(starts, self.lines.starts)
        return Cut(Spans(self.data, starts, ends), firsts, np.diff(firsts, append=starts.size))


class LineCells:
    """The cells of a text: a row when it is called, or many rows by `cut`."""

    def __init__(self, lines: Lines, delimiter: str) -> None:
        self.lines, self.delimiter = lines, delimiter
        self.rewritten: dict[int, list[str]] = {}
        """By row, cells that stand in place of those that the line is cut into."""
        self._kept: dict[str, list[str]] = {}
        """The cells of the first lines. A table that runs across asks for each line once for every reading."""

    def __call__(self, row: int) -> list[str]:
        if cells := self.rewritten.get(row):
            return cells
        if row >= _MOST_KEPT:
            return split_cells(self.lines[row], self.delimiter)
        if (line := self.lines[row]) not in self._kept:
            self._kept[line] = split_cells(line, self.delimiter)
        return self._kept[line].copy()

    def cut(self, rows: range) -> Cut:
        """One of the `pieces` of the lines."""
        lines = self.lines.spans(rows)
        cutter = _Cutter(lines)
        if lines.lengths.max() > _LONGEST_LINE:
            cutter.odd[:] = True
            cut = Cut(Spans.of([]), np.zeros(len(rows), np.intp), np.zeros(len(rows), np.intp))
        else:
            cut = cutter.at_spaces() if self.delimiter == SPACES else cutter.at_delimiter(ord(self.delimiter or "\t"))
        cutter.odd[: max(HEAD - rows.start, 0)] = True
        cutter.odd[[row - rows.start for row in self.rewritten if row in rows]] = True
        if (odd := np.flatnonzero(cutter.odd)).size:
            cut.put(odd, [self(rows[at])[: MOST_COLUMNS + 1] for at in odd.tolist()])  # one more gets it refused
        return cut

    def column(self, column: int, rows: Rows) -> Iterator[Spans]:
        """A column's cells in some rows, which are in order, a piece at a time."""
        for piece in self.lines.pieces(range(rows[0], rows[-1] + 1)):
            first, stop = np.searchsorted(rows, [piece.start, piece.stop])
            if first < stop:
                yield self.cut(piece).column(column).at(rows[first:stop] - piece.start)
