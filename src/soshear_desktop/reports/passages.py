"""Blocks of words: headings, labelled passages, and the cards that give the strength."""

from __future__ import annotations

import copy
import math
from collections.abc import Sequence

from soshear_desktop.core.language import _
from soshear_desktop.frozen import frozen
from soshear_desktop.reports.drawing import ACCENT, MUTED, RULE, TINT, Drawing, Rect
from soshear_desktop.reports.layout import ROOMY, Block, Density
from soshear_desktop.reports.text import RIGHT, Font, clipped, put, put_lines, width_of, wrap

HEADING = Font(8.6, "bold", ACCENT)
HEADING_HEIGHT = 13.0


def continued(title: str) -> str:
    """The heading of a block on its later pages. A `Label` stays one."""
    return type(title)(_("{title}, continued").format(title=title))


def put_heading(page: Drawing, rect: Rect, title: str, ruled: bool = False) -> None:
    """The title of a block, cut short to fit its width."""
    put_lines(page, rect.x, rect.y, clipped(title, HEADING, rect.width), HEADING)
    if ruled:
        page.line(rect.x, rect.y + HEADING_HEIGHT - 1.5, rect.right, rect.y + HEADING_HEIGHT - 1.5, RULE)


class Heading(Block):
    """A large title between blocks."""

    def __init__(self, title: str) -> None:
        self.title = title

    def height(self, width: float) -> float:
        return 12.0

    def draw(self, page: Drawing, rect: Rect) -> None:
        font = Font(12, "bold")
        put(page, rect.x, rect.y + 11, clipped(self.title, font, rect.width)[0], font)


class Passage(Block):
    """A heading over texts, each with a label or none. It wraps, and runs on over pages."""

    def __init__(
        self, title: str, entries: Sequence[tuple[str, str]], density: Density = ROOMY, whole: bool = False
    ) -> None:
        self.whole = whole
        self.title, self.entries = title, entries
        self.font, self.muted = Font(density.size), Font(density.size, colour=MUTED)
        self.spacing = (density.row - self.font.leading) / 2 + 0.6
        self.shown = slice(0, None)
        self._set: dict[float, tuple[float, list[tuple[str, str, float]]]] = {}

    def _lines(self, width: float) -> tuple[float, list[tuple[str, str, float]]]:
        """The indent, and each line's label, text and height."""
        if width not in self._set:
            indent = min(
                max(width_of(label, self.muted) + 7 * bool(label) for label, _text in self.entries), 0.42 * width
            )
            lines = []
            for label, text in self.entries:
                left, right = wrap(label, self.muted, max(indent - 5, 20)), wrap(text, self.font, width - indent)
                count = max(len(left), len(right))
                padded = zip(left + ("",) * count, right + ("",) * count, range(count), strict=False)
                lines += [(a, b, self.font.leading + self.spacing * (at == count - 1)) for a, b, at in padded]
            self._set[width] = indent, lines
        indent, lines = self._set[width]
        return indent, lines[self.shown]

    @property
    def _top(self) -> float:
        return HEADING_HEIGHT + 1.5 if self.title else 0.0

    def height(self, width: float) -> float:
        return self._top + sum(height for *_texts, height in self._lines(width)[1])

    def draw(self, page: Drawing, rect: Rect) -> None:
        if self.title:
            put_heading(page, rect, continued(self.title) if self.shown.start else self.title, ruled=True)
        (indent, lines), y = self._lines(rect.width), rect.y + self._top
        for label, text, height in lines:
            put(page, rect.x, y + 0.9 * self.font.size, label, self.muted)
            put(page, rect.x + indent, y + 0.9 * self.font.size, text, self.font)
            y += height

    def split(self, width: float, room: float) -> tuple[Block, Block] | None:
        used, count = self._top, 0
        for *_texts, height in self._lines(width)[1]:
            if (used := used + height) > room:
                break
            count += 1
        lines = self._lines(width)[1]
        ends = [at for at in range(3, count + 1) if lines[at - 1][2] > self.font.leading]
        if ends and (self.whole or count - ends[-1] < 12):  # what follows a cut must not lose its label
            count = ends[-1]
        if count < 3:
            return None
        head, rest, cut = copy.copy(self), copy.copy(self), self.shown.start + count
        head.shown, rest.shown = slice(self.shown.start, cut), slice(cut, None)
        return head, rest


@frozen
class Figure:
    """One value of a card, such as `φ`, `31.4`, `°`, with small print under it."""

    symbol: str
    number: str
    unit: str
    notes: Sequence[str] = ()


@frozen
class Card:
    """One result, such as an envelope, in a tinted box."""

    title: str
    figures: Sequence[Figure]
    aside: str = ""
    """At the right of the title."""
    remark: str = ""
    lines: Sequence[str] = ()
    """Further results, under the figures."""


class Cards(Block):
    """The results that a reader looks for first. They stand side by side where there is room."""

    _LEAST_WIDTH = 150.0
    _GAP = 5.0
    _SMALL = Font(6.4, colour=MUTED)
    _LINE = Font(7)

    def __init__(self, cards: Sequence[Card], density: Density = ROOMY) -> None:
        self.cards = cards
        self.big = Font(2 * density.size, "bold")
        self.pad = density.size - 2.5

    def _rows(self, width: float) -> tuple[float, list[Sequence[Card]]]:
        abreast = max(min(len(self.cards), int((width + self._GAP) // (self._LEAST_WIDTH + self._GAP))), 1)
        abreast = math.ceil(len(self.cards) / math.ceil(len(self.cards) / abreast))
        rows = [self.cards[at : at + abreast] for at in range(0, len(self.cards), abreast)]
        return (width + self._GAP) / abreast - self._GAP, rows

    def _lines(self, card: Card, width: float) -> tuple[str, ...]:
        return tuple(part for line in card.lines for part in wrap(line, self._LINE, width))

    def _card_height(self, card: Card, width: float) -> float:
        notes = max((len(figure.notes) for figure in card.figures), default=0)
        small = notes + len(wrap(card.remark, self._SMALL, width - 16))
        under = small * self._SMALL.leading + len(self._lines(card, width - 16)) * self._LINE.leading
        return 2 * self.pad + 9 + self.big.size * bool(card.figures) + under + 1.5 * bool(under)

    def height(self, width: float) -> float:
        own, rows = self._rows(width)
        return sum(max(self._card_height(card, own) for card in row) + self._GAP for row in rows) - self._GAP

    def draw(self, page: Drawing, rect: Rect) -> None:
        (own, rows), y = self._rows(rect.width), rect.y
        for row in rows:
            height = max(self._card_height(card, own) for card in row)
            for index, card in enumerate(row):
                self._draw_card(page, Rect(rect.x + index * (own + self._GAP), y, own, height), card)
            y += height + self._GAP

    def _draw_card(self, page: Drawing, rect: Rect, card: Card) -> None:
        page.box(rect, TINT)
        page.box(rect._replace(width=2), ACCENT)
        left, inner, y = rect.x + 9, rect.width - 16, rect.y + self.pad + 6.5
        aside = put(page, rect.right - 7, y, card.aside, self._SMALL, RIGHT)
        fitted = (inner - aside - 4) / max(width_of(card.title, HEADING), 1.0)
        put(page, left, y, card.title, HEADING._replace(size=HEADING.size * min(fitted, 1.0)))
        y += (self.big.size + 1) * bool(card.figures)
        share = inner / max(len(card.figures), 1)
        fonts = [Font(self.big.size * 0.75, "italic"), self.big, Font(self.big.size * 0.55)]
        needs = [
            sum(map(width_of, (f.symbol + " = ", f.number, f.unit), fonts)) + 0.4 * self.big.size for f in card.figures
        ]
        scale = min(inner / (sum(needs) or 1.0), 1.0)
        symbol, big, unit = (font._replace(size=font.size * scale) for font in fonts)
        widest = max((width_of(note, self._SMALL) for figure in card.figures for note in figure.notes), default=1.0)
        small, x = self._SMALL._replace(size=self._SMALL.size * min((share - 4) / widest, 1.0)), left
        for index, figure in enumerate(card.figures):
            put_lines(page, x, y + 3, tuple(figure.notes), small)
            at = x + put(page, x, y, figure.symbol, symbol)
            at += put(page, at, y, " = ", symbol._replace(face="regular", colour=MUTED))
            if figure.unit == "°":
                put(page, at, y, f"{figure.number}°", big)
            else:
                at += put(page, at, y, figure.number, big)
                put(page, at + 2, y, figure.unit, unit)
            x = min(
                max(x + needs[index] * scale, left + (index + 1) * share),
                left + inner - sum(needs[index + 1 :]) * scale,
            )
        y += 3 + max((len(figure.notes) for figure in card.figures), default=0) * self._SMALL.leading
        y = put_lines(page, left, y, self._lines(card, inner), self._LINE)
        put_lines(page, left, y, wrap(card.remark, self._SMALL, inner), self._SMALL)
