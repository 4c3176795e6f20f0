"""Blocks, and how they are stacked, set side by side and broken over pages."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Sequence

from soshear_desktop.frozen import frozen
from soshear_desktop.reports.drawing import Drawing, Rect


@frozen
class Density:
    """How closely a page is set. A layout takes the roomiest at which it fits."""

    size: float
    """Of the text in tables."""
    row: float
    gap: float
    charts: float
    """The share of its stated height that a chart must get."""


DENSITIES = (
    Density(8.0, 12.0, 13, 1.0),
    Density(7.5, 10.2, 11, 0.9),
    Density(7.0, 8.9, 8, 0.8),
    Density(6.5, 7.9, 6, 0.6),
)
ROOMY, CLOSE = DENSITIES[:2]


class Block:
    """A part of a page."""

    whole = False
    """It goes on to the next page sooner than be cut, if it fits there."""

    def height(self, width: float) -> float:
        """The least that it needs."""
        raise NotImplementedError

    def stretch(self, width: float) -> float:
        """How much more it can use."""
        return 0.0

    def slack(self, width: float) -> float:
        """How much more again it takes where a taller neighbour would leave that empty."""
        return 0.0

    def draw(self, page: Drawing, rect: Rect) -> None:
        raise NotImplementedError

    def split(self, width: float, room: float) -> tuple[Block, Block] | None:
        """A part that fits `room`, and the rest; None where it cannot be cut there."""
        return None

    def parts(self) -> Sequence[Block]:
        """What to set one under another if it is taller than a page."""
        return ()


class Stack(Block):
    """Blocks one under another."""

    def __init__(self, blocks: Iterable[Block], gap: float) -> None:
        self.blocks, self.gap = list(blocks), gap

    def height(self, width: float) -> float:
        return sum(block.height(width) + self.gap for block in self.blocks) - self.gap * bool(self.blocks)

    def stretch(self, width: float) -> float:
        return sum(block.stretch(width) for block in self.blocks)

    def _wanted(self, rect: Rect) -> list[float]:
        return [block.stretch(rect.width) for block in self.blocks]

    def draw(self, page: Drawing, rect: Rect) -> None:
        wanted = self._wanted(rect)
        share = min(max(rect.height - self.height(rect.width), 0.0) / (sum(wanted) or 1.0), 1.0)
        y = rect.y
        for block, more in zip(self.blocks, wanted, strict=True):
            height = block.height(rect.width) + share * more
            block.draw(page, Rect(rect.x, y, rect.width, height))
            y += height + self.gap

    def parts(self) -> Sequence[Block]:
        return self.blocks


class Filling(Stack):
    """A column whose blocks take up their slack, so that it ends level with its neighbours."""

    def _wanted(self, rect: Rect) -> list[float]:
        spare = rect.height - self.height(rect.width) - self.stretch(rect.width)
        return [block.stretch(rect.width) + block.slack(rect.width) * (spare > 0) for block in self.blocks]


class Beside(Block):
    """Columns, each with its share of the width."""

    def __init__(self, columns: Iterable[tuple[float, Block]], gap: float = 14.0) -> None:
        self.columns, self.gap = list(columns), gap

    def _sized(self, width: float) -> list[tuple[float, Block]]:
        unit = (width - self.gap * (len(self.columns) - 1)) / sum(share for share, _ in self.columns)
        return [(share * unit, block) for share, block in self.columns]

    def height(self, width: float) -> float:
        return max(block.height(own) for own, block in self._sized(width))

    def stretch(self, width: float) -> float:
        return max(block.height(own) + block.stretch(own) for own, block in self._sized(width)) - self.height(width)

    def draw(self, page: Drawing, rect: Rect) -> None:
        x = rect.x
        for own, block in self._sized(rect.width):
            block.draw(page, Rect(x, rect.y, own, rect.height))
            x += own + self.gap

    def parts(self) -> Sequence[Block]:
        return [block for _, block in self.columns]


def paginate(blocks: Iterable[Block], width: float, first: float, later: float, gap: float) -> list[Stack]:
    """The blocks on as many pages as they need. The first page has `first` of height, the others `later`."""
    pages, room, waiting = [Stack((), gap)], first, deque(blocks)
    while waiting:
        block = waiting.popleft()
        height = block.height(width)
        if height > room + 0.01:
            moves = block.whole and height <= later and pages[-1].blocks
            if not moves and (cut := block.split(width, room)):
                pages[-1].blocks.append(cut[0])
                block = cut[1]
            elif block.parts() and (height > later or not pages[-1].blocks):
                waiting.extendleft(reversed(block.parts()))
                continue
            if pages[-1].blocks:
                pages.append(Stack((), gap))
                waiting.appendleft(block)
                room = later
                continue
        pages[-1].blocks.append(block)
        room -= height + gap
    return pages
