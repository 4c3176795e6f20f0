"""What was probably meant by a number that was mistyped."""

import math
from collections.abc import Iterator, Sequence
from enum import StrEnum
from itertools import pairwise

from soshear_desktop.core.slips.stretch import Guess
from soshear_desktop.core.units import typed_decimals
from soshear_desktop.frozen import frozen

_DIGITS = "0123456789"
_MOST_DECIMALS = 9
_WITHIN = 3.0
"""A meant value lies within this many spreads of the expected one."""


class Keying(StrEnum):
    """A slip of the keys."""

    POINT = "point"
    EXCHANGED = "exchanged"
    SIGN = "sign"
    DOUBLED = "doubled"
    DROPPED = "dropped"
    WRONG = "wrong"


_CHANCE = {
    Keying.POINT: 1 / 4,
    Keying.EXCHANGED: 1 / 3,
    Keying.SIGN: 1 / 3,
    Keying.DOUBLED: 1 / 5,
    Keying.DROPPED: 1 / 8,
    Keying.WRONG: 1 / 30,
}
"""Roughly, how likely a slip of this kind is to give one particular number."""
_PLAIN = (Keying.POINT, Keying.EXCHANGED, Keying.SIGN)


@frozen
class Meant:
    """A number that one slip turns into the typed one."""

    value: float
    slip: Keying
    cost: float
    """The less, the likelier."""


def decimals_of(values: Sequence[float]) -> int:
    """The decimals to which a column was written down."""
    found = (typed_decimals(value) for value in values)
    return max(_MOST_DECIMALS if decimals is None else min(decimals, _MOST_DECIMALS) for decimals in found)


def _retypings(text: str) -> Iterator[tuple[str, Keying]]:
    places = [at for at, letter in enumerate(text) if letter != "."]
    for at, after in pairwise(places):
        yield text[:at] + text[after] + text[at + 1 : after] + text[at] + text[after + 1 :], Keying.EXCHANGED
        if text[at] == text[after]:
            yield text[:at] + text[at + 1 :], Keying.DOUBLED
    for digit in _DIGITS:
        yield from ((text[:at] + digit + text[at + 1 :], Keying.WRONG) for at in places)
        yield from ((text[:at] + digit + text[at:], Keying.DROPPED) for at in range(len(text) + 1))


def _candidates(typed: float, decimals: int) -> Iterator[tuple[float, Keying]]:
    own = decimals_of([typed])
    yield -typed, Keying.SIGN
    for power in (-3, -2, -1, 1, 2, 3):
        yield float(f"{typed * 10.0**power:.12g}"), Keying.POINT
    texts = {f"{abs(typed):.{places}f}" for places in (own, max(own, decimals))}
    for text in sorted(texts):
        yield from ((math.copysign(float(other), typed), slip) for other, slip in _retypings(text))
        if text[0] != "0":  # 105 with its first digits exchanged is stored as 15
            yield math.copysign(float(f"{text[0]}0{text[1:]}"), typed), Keying.EXCHANGED


def meant(typed: float, expected: Guess, decimals: int, plain_only: bool = False) -> Meant | None:
    """The likeliest number near `expected` that one slip turns into `typed`. The column has these `decimals`."""
    spread, found = max(expected.spread, 0.5 * 10.0**-decimals), []
    for value, slip in _candidates(typed, decimals):
        miss = abs(value - expected.value) / spread
        nearer = abs(value - expected.value) < 0.5 * abs(typed - expected.value)
        if plain_only and (slip not in _PLAIN or abs(value - expected.value) > 0.1 * abs(typed - expected.value)):
            continue
        if miss <= _WITHIN and nearer:
            too_fine = abs(value - round(value, decimals)) > 1e-12 * abs(value)
            found.append(Meant(value, slip, miss**2 / 2 - math.log(_CHANCE[slip]) + 3 * too_fine))
    return min(found, key=lambda each: each.cost, default=None)
