"""Readings that stray from their curve.

A real curve may turn sharply, but it comes to each reading from one side or the other: a brittle peak carries on the
rise before it, and the foot of a slip begins the rise after it. A stray does neither, and stands far out of the scatter
around it. The limits were set on real records, and `python run.py slips` measures them.
"""

from enum import Enum, auto

import numpy as np

from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.slips.stretch import Guess, Stretch, steps_of, travel_of
from soshear_desktop.frozen import frozen

LEAST_ROWS = 6
PAPER_ROWS = 60
"""A record of up to this many rows is taken for a paper sheet, and a longer one for a logger's."""
_REACH = 25
"""The rows on either side that are looked at."""
_NEAR = 5
"""On a paper sheet, only so many rows on either side show the scatter."""
_MOST_TRIED = 12
MOST_STRAYS = 5
"""A column that has more is rough, and none of them counts."""
_OVER_SCATTER = 4.0
_GROSS = 0.5
"""The share of its column's range past which a stray cannot be real."""
_DEEPEST_DIP = 0.4
"""The share of the range by which a load may drop for one reading, once the soil has begun to fail."""


class Evidence(Enum):
    """What it takes to call a stray mistyped."""

    NONE = auto()
    ANY_SLIP = auto()
    """Some slip of the keys turns the expected value into it."""
    PLAIN_SLIP = auto()
    """It could well be real, so the slip must be one that chance seldom mimics."""


class Nature(Enum):
    """What a column may really do."""

    LOAD = auto()
    """It may leap at the start, dip once it has peaked, and fall at the end."""
    PRESSURE = auto()
    """It may leap at the start."""
    MOVEMENT = auto()
    """It wanders, and may run away at the end."""


_LEEWAY = {Nature.LOAD: 0.01, Nature.PRESSURE: 0.025, Nature.MOVEMENT: 0.25}
"""The share of its range by which a column may leave its curve unremarked."""
_COARSE = 0.4
"""This over the count of rows is the least leeway: a few rows show little of their scatter."""
_PASSING = 0.1
"""The leeway of a load that passes: one that dips after the peak, or rises without becoming the peak."""


@frozen
class Stray:
    """A reading off its curve."""

    row: int
    expected: Guess
    needs: Evidence


def _turning_rows(values: Floats, least: float) -> list[int]:
    """The rows that lie beyond both their neighbours by over `least`, and ends that jump. The furthest come first."""
    steps = np.diff(values)
    rows = np.flatnonzero(np.abs(steps[:-1]) > least)
    rows = rows[steps[rows] * steps[rows + 1] < 0]
    beyond = np.minimum(np.abs(steps[rows]), np.abs(steps[rows + 1]))
    if rows.size > _MOST_TRIED:
        kept = np.argpartition(beyond, -_MOST_TRIED)[-_MOST_TRIED:]
        rows, beyond = rows[kept], beyond[kept]
    found = dict(zip((rows + 1).tolist(), beyond.tolist(), strict=True))
    for row, (step, inner) in ((0, steps[:2].tolist()), (values.size - 1, steps[:-3:-1].tolist())):
        found[row] = abs(step) - abs(inner) * (1.0 if step * inner > 0 else 0.1)
    return sorted((row for row in found if found[row] > least), key=found.__getitem__, reverse=True)


def _sample(values: Floats) -> list[float]:
    sample: list[float] = values[:: 1 + values.size // 200].tolist()
    return sample


def least_range(values: Floats) -> float:
    """The range of a column, were its two extreme readings strays."""
    ordered = sorted(_sample(values))
    return ordered[-2] - ordered[1]


def _moves_on(displacements: list[float], row: int) -> bool:
    """Whether the displacement keeps its direction through a row."""
    steps = steps_of(displacements[max(row - 2, 0) : row + 2])
    return min(steps) > 0 or max(steps) < 0


@frozen
class _Suspect:
    """A reading that stands out of the scatter around it."""

    stretch: Stretch
    at: int
    """Its row in the stretch."""
    excess: float
    """As a share of the range of the rest of its column."""
    top: float
    """The greatest of the rest."""
    expected: Guess
    needs: Evidence
    """Going by its size alone."""
    moves_on: bool

    @property
    def is_last(self) -> bool:
        return self.at == len(self.stretch.values) - 1


def _suspect(x: Floats, y: Floats, row: int, leeway: float) -> _Suspect | None:
    start = max(row - _REACH, 0)
    at, displacements = row - start, x[start : row + _REACH + 1].tolist()
    stretch = Stretch(travel_of(displacements), y[start : row + _REACH + 1].tolist())
    if not (excess := stretch.excess(at)):
        return None
    rest = stretch.without(at)
    others = [*rest.values, *_sample(y[:start]), *_sample(y[row + _REACH + 1 :])]
    size, off = max(others) - min(others), abs(excess)
    if not size or off <= max(leeway * size, 2.5 * min(rest.grain(), size / 3)):
        return None
    rough = rest.roughness()
    reach = _NEAR if y.size <= PAPER_ROWS else _REACH
    scatter = max(*rough[max(at - 2 - reach, 0) : at + reach], rest.zigzag(at - reach - 1, at + reach + 1))
    usual = sorted(rough)[len(rough) * 2 // 3]
    if off > max(_GROSS * size, 10 * usual):
        needs = Evidence.NONE
    elif off > _OVER_SCATTER * scatter:
        needs = Evidence.ANY_SLIP
    elif off > max(min(2 * scatter, 6 * usual), _PASSING / 2 * size):
        needs = Evidence.PLAIN_SLIP
    else:
        return None
    guess = stretch.guess(at)
    expected = Guess(guess.value, max(guess.spread, 1.5 * usual, 0.003 * size, rest.grain() / 2))
    return _Suspect(stretch, at, excess / size, max(others), expected, needs, _moves_on(displacements, at))


def _at_start(suspect: _Suspect, nature: Nature) -> Evidence | None:
    """A curve may start with a leap, and a specimen may contract before it dilates."""
    first, second, *later = suspect.stretch.values
    if nature is Nature.MOVEMENT:
        return Evidence.ANY_SLIP if first and abs(first - second) > 4 * (max(later) - min(later)) else None
    return suspect.needs if first > second < sorted(later[:3])[1] else None


def _at_end(suspect: _Suspect, nature: Nature) -> Evidence | None:
    """Nothing after it shows whether the curve comes back, so it must be further off."""
    *earlier, last = map(abs, steps_of(suspect.stretch.values[-6:]))
    off, share = abs(suspect.stretch.excess(suspect.at)), abs(suspect.excess)
    if share < (4.0 if nature is Nature.MOVEMENT else _PASSING / 2) or off < 3 * suspect.expected.spread:
        return None
    return suspect.needs if share > 2 * _PASSING and last > 2 * max(earlier) else Evidence.PLAIN_SLIP


def _as_dip(suspect: _Suspect) -> Evidence | None:
    """A load may fall at the end or in a pause, and dip for a reading once it has passed its greatest value."""
    values, at, depth = suspect.stretch.values, suspect.at, -suspect.excess
    if not suspect.moves_on:
        return None
    if depth > 3:
        return Evidence.NONE
    if not suspect.is_last:
        rising = values[at + 1] > max(values[:at]) and suspect.top <= max(values[at + 1 :])
        if rising or depth > _DEEPEST_DIP:
            return Evidence.ANY_SLIP if suspect.needs is Evidence.NONE else suspect.needs
    return Evidence.PLAIN_SLIP if depth > _PASSING else None


def _as_spike(suspect: _Suspect) -> Evidence | None:
    """A brittle peak in the second row has no rise before it to go by."""
    values, at = suspect.stretch.values, suspect.at
    if at == 1 and values[2] - values[0] > 0.8 * (suspect.top - values[0]) and suspect.excess < 3:
        return None
    if suspect.needs is Evidence.ANY_SLIP and suspect.excess > _PASSING and values[at] > suspect.top:
        return Evidence.NONE  # it would be taken for the strength, so it is named even if no slip explains it
    return None if suspect.excess < _PASSING and values[at] < max(values[: at + 4]) else suspect.needs


def _verdict(suspect: _Suspect, nature: Nature) -> Evidence | None:
    """None where a column of this nature may really do so."""
    if suspect.at == 0:
        return _at_start(suspect, nature)
    if nature is Nature.LOAD and suspect.excess < 0:
        return _as_dip(suspect)
    if suspect.is_last:
        return _at_end(suspect, nature)
    return _as_spike(suspect) if nature is Nature.LOAD else suspect.needs


def strays(x: Floats, y: Floats, nature: Nature) -> list[Stray]:
    """The strays of `y`, a curve against the displacements `x`. Neither has gaps, and a load counts upwards."""
    if y.size < LEAST_ROWS:
        return []
    found: list[Stray] = []
    leeway = max(_LEEWAY[nature], _COARSE / y.size)
    for row in _turning_rows(y, leeway * least_range(y)):
        if (suspect := _suspect(x, y, row, leeway)) and (needs := _verdict(suspect, nature)):
            found.append(Stray(row, suspect.expected, needs))
            y = y.copy()
            y[row] = suspect.expected.value
    return found if len(found) <= MOST_STRAYS else []
