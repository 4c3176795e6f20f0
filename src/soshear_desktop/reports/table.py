"""A table of rows under headings that repeat on every page."""

from __future__ import annotations

import copy
import math
from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

from soshear_desktop.frozen import frozen
from soshear_desktop.reports.compounds import hyphenated
from soshear_desktop.reports.drawing import ACCENT, HAIR, INK, MUTED, RULE, TINT, Drawing, Rect
from soshear_desktop.reports.layout import CLOSE, Block, Density
from soshear_desktop.reports.legend import put_marker
from soshear_desktop.reports.passages import HEADING_HEIGHT, continued, put_heading
from soshear_desktop.reports.text import CENTRE, LEFT, RIGHT, Font, Label, clipped, put, put_lines, width_of, wrap

_PAD = 2.5
_EASE = 5.0
"""What every column gets, where there is room, before the columns of text take the rest."""
_GAP = 16.0
_MOST_LINES = 20
_LONGEST_WORD = 24
_LEAST_CARRIED = 3
"""Rows that go on to the next page, so that none stands there alone."""


@frozen
class Column:
    """Numbers with equal decimals, which align; or text, which wraps."""

    label: str
    symbol: str = ""
    unit: str = ""
    group: str = ""
    """A heading over neighbours that share it."""
    text: bool = False
    widest: str = ""
    """Its longest cell. Left empty, the table looks for it."""
    least: float = 6.5
    """In ems, how narrow wrapping may make a column of text."""


class _Measures(NamedTuple):
    font: Font
    small: Font
    abreast: int
    edges: list[float]
    numbers: list[float]
    """The width of each column's longest number."""
    head: float
    tops: Sequence[float] | None
    """Of each row and of the end, where rows differ in height."""


def minus(number: str) -> str:
    """With a true minus sign in place of the hyphen."""
    return number.replace("-", "−")


def _words(rows: Sequence[Sequence[str]] | Callable[[int], Sequence[str]], column: int) -> set[str]:
    """Those of a column that should not be broken. One longer than a language's words is a code, which may be."""
    cells = set() if callable(rows) else {row[column][:120] for row in rows}
    return {word for cell in cells for word in cell.split() if len(word) <= _LONGEST_WORD}


def _widest(words: Iterable[str], font: Font, parted: bool) -> float:
    parts = (type(word)(part) for word in words for part in (hyphenated(word) if parted else [word]))
    return max((width_of(part, font) for part in parts), default=0.0)


class Table(Block):
    """`rows` may be a function from a row's index to its cells, with `count`: only drawn rows are then made."""

    def __init__(
        self,
        title: str,
        columns: Sequence[Column],
        rows: Sequence[Sequence[str]] | Callable[[int], Sequence[str]],
        density: Density = CLOSE,
        *,
        count: int = 0,
        strong: frozenset[int] = frozenset(),
        markers: Mapping[int, int] | None = None,
        ruled: bool = False,
    ) -> None:
        """`strong` rows stand out. `markers` gives a row a specimen's marker. A `ruled` table is for writing in."""
        self.title, self.columns, self.density = title, columns, density
        self.strong, self.markers, self.ruled = strong, markers or {}, ruled
        self.cells, self.count = (rows, count) if callable(rows) else (rows.__getitem__, len(rows))
        self.lazy = callable(rows)
        self.start, self.stop = 0, self.count
        self._measured: dict[float, _Measures] = {}
        probe = Font(1.0)
        words = [_words(rows, index) if column.text else set() for index, column in enumerate(columns)]
        self._longest_word = {parted: [_widest(own, probe, parted) for own in words] for parted in (False, True)}
        self.longest = [
            width_of(column.widest, probe)
            if column.widest or callable(rows)
            else max((width_of(row[index][:120], probe) for row in rows), default=0.0)
            for index, column in enumerate(columns)
        ]

    def _least_widths(self, size: float, parted: bool = False) -> list[float]:
        """If `parted`, a compound may take a line for each of its parts."""
        small = Font(size * 0.84)
        return [
            2 * _PAD
            + max(
                min(longest, max(column.least, word) if column.text else math.inf) * size,
                _widest(map(Label, (*column.label.split(), column.unit)), small, parted),
                width_of(Label(column.symbol), Font(size, "bold")),
            )
            for column, longest, word in zip(self.columns, self.longest, self._longest_word[parted], strict=True)
        ]

    def least_width(self) -> float:
        return sum(self._least_widths(self.density.size))

    def _measure(self, width: float) -> _Measures:
        if width in self._measured:
            return self._measured[width]
        abreast = 2 if self.lazy and self.count > 11 and 2 * self.least_width() + _GAP <= width else 1
        own, pads = (width + _GAP) / abreast - _GAP, 2 * _PAD * len(self.columns)
        parted = self.least_width() > own
        needed = sum(self._least_widths(self.density.size, parted))
        size = self.density.size * min(max(own - pads, 1.0) / (needed - pads), 1.0)
        widths = self._least_widths(size, parted)
        ease = min(max(own - sum(widths), 0.0) / (2 * len(widths)), _EASE)
        widths = [least + ease for least in widths]
        wants = [
            max(longest * size + 2 * _PAD + 1 - least, 0.0) if column.text else 0.0
            for column, longest, least in zip(self.columns, self.longest, widths, strict=True)
        ]
        given = min(max(own - sum(widths), 0.0) / (sum(wants) or 1.0), 1.0)
        widths = [least + given * want for least, want in zip(widths, wants, strict=True)]
        spare = (own - sum(widths)) / len(widths)
        widths = [least + spare for least in widths]
        font, small = Font(size), Font(size * 0.84, colour=MUTED)
        lines = max(
            len(wrap(Label(c.label), small, w - 2 * _PAD + 0.1)) for c, w in zip(self.columns, widths, strict=True)
        )
        head = 3 + lines * small.size * 1.12 + 2.5
        head += font.leading * (any(c.symbol for c in self.columns) + 1.2 * any(c.group for c in self.columns))
        head += small.leading * any(c.unit for c in self.columns)
        tops = None
        if not self.lazy and any(column.text for column in self.columns):
            texts = [(index, widths[index] - 2 * _PAD) for index, column in enumerate(self.columns) if column.text]
            counts = (
                max(len(clipped(self.cells(row)[index], font, room, _MOST_LINES)) or 1 for index, room in texts)
                for row in range(self.count)
            )
            tops = list(accumulate((self.density.row + (count - 1) * font.leading for count in counts), initial=0.0))
        numbers = [longest * size for longest in self.longest]
        self._measured[width] = _Measures(
            font, small, abreast, list(accumulate(widths, initial=0.0)), numbers, head, tops
        )
        return self._measured[width]

    def _top(self, measures: _Measures) -> float:
        return HEADING_HEIGHT * bool(self.title) + measures.head

    def height(self, width: float) -> float:
        m = self._measure(width)
        if m.tops:
            return self._top(m) + m.tops[self.stop] - m.tops[self.start]
        return self._top(m) + math.ceil((self.stop - self.start) / m.abreast) * self.density.row

    def split(self, width: float, room: float) -> tuple[Block, Block] | None:
        m = self._measure(width)
        room -= self._top(m)
        if m.tops:
            cut = bisect_right(m.tops, m.tops[self.start] + room) - 1
        else:
            cut = self.start + int(room // self.density.row) * m.abreast
        cut = min(cut, self.stop - _LEAST_CARRIED)
        if cut <= self.start or room < 5 * self.density.row:
            return None
        head, rest = copy.copy(self), copy.copy(self)
        head.stop = rest.start = cut
        return head, rest

    def draw(self, page: Drawing, rect: Rect) -> None:
        m = self._measure(rect.width)
        if self.title:
            put_heading(page, rect, continued(self.title) if self.start else self.title)
        share, y = math.ceil((self.stop - self.start) / m.abreast), rect.y + HEADING_HEIGHT * bool(self.title)
        for part in range(m.abreast):
            x, first = rect.x + part * (m.edges[-1] + _GAP), self.start + part * share
            self._draw_head(page, x, y, m)
            self._draw_rows(page, x, y + m.head, range(first, min(first + share, self.stop)), m)

    def _draw_head(self, page: Drawing, x: float, y: float, m: _Measures) -> None:
        page.box(Rect(x, y, m.edges[-1], m.head), TINT)
        bold, at = m.font._replace(face="bold"), 0
        for group, members in groupby(self.columns, key=lambda column: column.group):
            left, at = x + m.edges[at], at + len(list(members))
            if group:
                right, under = x + m.edges[at], y + 1.2 * m.font.leading + 0.8
                size = bold.size * min((right - left - 4) / width_of(Label(group), bold), 1.0)
                put(page, (left + right) / 2, under - 2.8, Label(group), Font(size, "bold", ACCENT), CENTRE)
                page.line(left + 2, under, right - 2, under, RULE)
        units = m.small.leading * any(c.unit for c in self.columns)
        symbols = m.font.leading * any(c.symbol for c in self.columns)
        for column, left, right in zip(self.columns, m.edges, m.edges[1:], strict=False):
            place, align = (x + left + _PAD, LEFT) if column.text else (x + (left + right) / 2, CENTRE)
            base = y + m.head - 3.4
            put(page, place, base, column.unit, m.small, align)
            put(page, place, base - units - 0.4, Label(column.symbol), bold, align)
            for line in reversed(wrap(Label(column.label), m.small, right - left - 2 * _PAD + 0.1)):
                put(
                    page,
                    place,
                    base - units - symbols * bool(column.symbol) - 0.4,
                    line,
                    m.small._replace(colour=INK),
                    align,
                )
                base -= m.small.size * 1.12
        page.line(x, y + m.head, x + m.edges[-1], y + m.head, INK, 0.55)

    def _draw_rows(self, page: Drawing, x: float, y: float, rows: range, m: _Measures) -> None:
        top, right, rules = y, x + m.edges[-1], []
        bold, drop = m.font._replace(face="bold"), (self.density.row + 0.66 * m.font.size) / 2
        ends = [x + (a + b + number) / 2 for a, b, number in zip(m.edges, m.edges[1:], m.numbers, strict=False)]
        for row in rows:
            height, font = m.tops[row + 1] - m.tops[row] if m.tops else self.density.row, m.font
            if row in self.strong:
                page.box(Rect(x, y, m.edges[-1], height), "#DDE8F3")
                font = bold
            if row in self.markers:
                put_marker(page, ends[0] - m.numbers[0] - 5, y + height / 2, self.markers[row], "failure", 2.2)
            for index, (column, cell) in enumerate(zip(self.columns, self.cells(row), strict=True)):
                if cell and column.text:
                    room = m.edges[index + 1] - m.edges[index] - 2 * _PAD
                    lines = clipped(cell, m.font, room, _MOST_LINES if m.tops else 1)
                    put_lines(page, x + m.edges[index] + _PAD, y + drop - 0.93 * font.size, lines, font)
                elif cell:
                    put(page, ends[index], y + drop, minus(cell), font, RIGHT)
            y += height
            if not self.lazy or self.ruled or (row + 1) % 5 == 0:
                rules.append((x, y, right, y))
        page.lines(rules, RULE if self.ruled else HAIR, 0.4)
        groups = [column.group for column in self.columns]
        for index in range(1, len(groups)):
            starts = groups[index] != groups[index - 1]
            if self.ruled or starts:
                page.line(
                    x + m.edges[index],
                    top,
                    x + m.edges[index],
                    y,
                    MUTED if starts and self.ruled else RULE,
                    0.4,
                )
        page.line(x, y, right, y, MUTED, 0.55)
