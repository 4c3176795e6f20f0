"""The part of a plot that is looked at once it is zoomed or panned."""

from typing import Self

import numpy as np

from soshear_desktop.charts.scale import Span, round_step
from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.frozen import frozen

_FINEST = 1e-5
"""The narrowest range, as a share of the whole plot's."""


@frozen
class Range:
    """A stretch of one axis."""

    low: float
    high: float

    @property
    def size(self) -> float:
        """From end to end."""
        return self.high - self.low

    def sized(self, size: float) -> "Range":
        """With the same middle."""
        middle = (self.low + self.high) / 2
        return Range(middle - size / 2, middle + size / 2)

    def scaled(self, ratio: float, about: float) -> "Range":
        """The value `about` keeps its place."""
        return Range(about + (self.low - about) * ratio, about + (self.high - about) * ratio)


@frozen
class Window:
    """What is asked to be in view, in the chart's coordinates."""

    x: Range
    y: Range

    @classmethod
    def of(cls, spans: tuple[Span, Span]) -> Self:
        """What two axes show."""
        return cls(*(Range(span.low, span.high) for span in spans))

    @classmethod
    def between(cls, corner: tuple[float, float], opposite: tuple[float, float]) -> Self:
        """A box from any corner to the opposite one."""
        return cls(*(Range(min(ends), max(ends)) for ends in zip(corner, opposite, strict=True)))

    def scaled(self, ratio: float, x: float, y: float) -> "Window":
        """The point (x, y) keeps its place."""
        return Window(self.x.scaled(ratio, x), self.y.scaled(ratio, y))

    def moved(self, x: float, y: float) -> "Window":
        """By this much along each axis."""
        return Window(Range(self.x.low + x, self.x.high + x), Range(self.y.low + y, self.y.high + y))

    def is_as_large_as(self, other: "Window") -> bool:
        """Along both axes."""
        return self.x.size >= 0.999 * other.x.size and self.y.size >= 0.999 * other.y.size

    def is_too_fine_for(self, whole: "Window") -> bool:
        """Whether its ticks would need more digits than fit beside an axis."""
        return self.x.size < _FINEST * whole.x.size or self.y.size < _FINEST * whole.y.size


def zoomed_spans(
    window: Window, width: float, height: float, tick_gap: float, equal_scale: bool, logs: tuple[bool, bool]
) -> tuple[Span, Span]:
    """The axes that show a window in a plot area. To keep one scale on both, one of them shows more."""
    x, y = window.x, window.y
    if equal_scale:
        per_length = max(x.size / width, y.size / height)
        x, y = x.sized(per_length * width), y.sized(per_length * height)
    x_step = round_step(x.size, max(width / tick_gap, 3))
    y_step = x_step if equal_scale else round_step(y.size, max(height / (0.7 * tick_gap), 3))
    return Span(x.low, x.high, x_step, logs[0]), Span(y.low, y.high, y_step, logs[1])


def in_view(x: Floats, low: float, high: float) -> Rows:
    """The indices of the points between two values of x, and of the ends of each line that reaches there.

    What is left out between two of them lies all on one side, so a curve that doubles back gains no false line.
    """
    left, right = x < low, x > high
    reaches = ~((left[:-1] & left[1:]) | (right[:-1] & right[1:]))
    return np.flatnonzero(np.append(reaches, False) | np.append(False, reaches))
