"""A short stretch of a curve, and what its shape says of one of its readings."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise

from soshear_desktop.frozen import frozen

_FURTHEST = 4.0
"""A line through two rows is carried on for at most this many times their distance."""
_STEEPER = 0.25
"""The share by which a curve may steepen on its way to a peak."""


def steps_of(values: Sequence[float]) -> list[float]:
    """From each value to the next."""
    return [after - before for before, after in pairwise(values)]


def travel_of(displacements: Sequence[float]) -> list[float]:
    """Distance along a record, whichever way it runs. A row taken standing still counts as a small step."""
    steps = [abs(step) for step in steps_of(displacements)]
    least = sum(steps) / len(steps) / 20 or 1.0
    return list(accumulate((max(step, least) for step in steps), initial=0.0))


@frozen
class Guess:
    """A value, and how far from it the true one may well lie."""

    value: float
    spread: float


@frozen
class Stretch:
    """Readings against a travel that always grows."""

    travel: list[float]
    values: list[float]

    def without(self, row: int) -> Stretch:
        """The same but for one row."""
        return Stretch(self.travel[:row] + self.travel[row + 1 :], self.values[:row] + self.values[row + 1 :])

    def _line(self, row: int, near: int, far: int) -> float:
        """At `row`, the line through the rows that lie `near` and `far` rows from it."""
        t, y, near, far = self.travel, self.values, row + near, row + far
        return y[near] + (y[near] - y[far]) * min((t[row] - t[near]) / (t[near] - t[far]), _FURTHEST)

    def _onward(self, row: int) -> list[float]:
        """Where the curve is heading as it comes to a row from each side that has two readings."""
        return [self._line(row, side, 2 * side) for side in (-1, 1) if 0 <= row + 2 * side < len(self.values)]

    def excess(self, row: int) -> float:
        """How far a reading lies above all that the curve could come to from either side; negative for below."""
        beside = [self.values[at] for at in (row - 1, row + 1) if 0 <= at < len(self.values)]
        allowed, value = [*beside, *self._onward(row)], self.values[row]
        if 2 <= row < len(self.values) - 1:
            allowed.append(allowed[2] + _STEEPER * (allowed[2] - beside[0]))
        return value - min(max(value, min(allowed)), max(allowed))

    def guess(self, row: int) -> Guess:
        """What its neighbours suggest for a row."""
        onward, y = self._onward(row), self.values
        if row in (0, len(y) - 1):
            beside = y[row - 1 if row else 1]
            return Guess(beside + 0.75 * (onward[0] - beside), abs(onward[0] - beside) / 2)
        chord = self._line(row, -1, 1)
        bent = sorted((chord, *onward))[1] if len(onward) == 2 else onward[0]
        return Guess((chord + bent) / 2, abs(chord - bent) / 2 + abs(y[row + 1] - y[row - 1]) / 10)

    def roughness(self) -> list[float]:
        """How far each row from the third to the last but two lies from a curve that bends only one way there."""
        found = []
        for row in range(2, len(self.values) - 2):
            chord, value = self._line(row, -1, 1), self.values[row]
            bent = sorted((chord, self._line(row, -1, -2), self._line(row, 1, 2)))[1]
            found.append(max(min(chord, bent) - value, value - max(chord, bent), 0.0))
        return found

    def zigzag(self, start: int, stop: int) -> float:
        """Between two rows, the greatest step that goes against the steps on both its sides."""
        steps = steps_of(self.values[max(start, 0) : stop])
        trios = zip(steps, steps[1:], steps[2:], strict=False)
        return max((min(abs(a), abs(b), abs(c)) for a, b, c in trios if a * b < 0 and b * c < 0), default=0.0)

    def grain(self) -> float:
        """The step of a coarse instrument, which shows in values that repeat; otherwise 0."""
        if len(set(self.values)) > 0.8 * len(self.values):
            return 0.0
        return min((abs(step) for step in steps_of(self.values) if step), default=0.0)
