"""Reading thousands of plainly written numbers at once, each to the very value that `read_number` gives."""

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.formats.tables.cells import LARGEST_CELL, LONGEST_NUMBER
from soshear_desktop.formats.tables.spans import ZERO, Bytes, Flags, Spans
from soshear_desktop.frozen import frozen

# A whole number under 2⁵³ and a power of ten up to 10²² are exact, so their product or quotient is rounded only once.
_EXACT, _MOST_POWER = 2.0**53, 22
POWERS = np.array([float(10**power) for power in range(_MOST_POWER + 1)])


def whole_numbers(letters: Bytes) -> Floats:
    """What the digits down each column spell, passing over anything else."""
    digits = letters - ZERO
    is_digit = (digits < 10).view(np.uint8)
    digits *= is_digit
    scales = is_digit * np.uint8(9) + np.uint8(1)
    numbers = np.zeros(letters.shape[1])
    for top in range(0, len(letters), 4):  # four digits fit in two bytes, which are quick
        part, scale = digits[top].astype(np.uint16), scales[top].astype(np.uint16)
        for place in range(top + 1, min(top + 4, len(letters))):
            part *= scales[place]
            part += digits[place]
            scale *= scales[place]
        numbers *= scale
        numbers += part
    return numbers


def _count(flags: Flags) -> Bytes:
    counts: Bytes = flags.view(np.uint8).sum(axis=0, dtype=np.uint8)
    return counts


def _after(flags: Flags) -> Bytes:
    """How many places follow the one that is flagged in each column; 0 if none is."""
    following = np.arange(len(flags), dtype=np.uint8)[::-1, None]
    places: Bytes = (flags.view(np.uint8) * following).max(axis=0)
    return places


@frozen(eq=False)
class _Decimals:
    """Cells taken as a sign, digits and a decimal mark."""

    fit: Flags
    negative: Flags
    whole: Floats
    """The digits, with no regard to the mark."""
    digits: Bytes
    decimals: Bytes
    point: Flags
    comma: Flags


def _decimals(cells: Spans) -> _Decimals:
    letters, first = cells.letters[-LONGEST_NUMBER:], cells.initials
    commas, negative = letters == ord(","), first == ord("-")
    marks = commas | (letters == ord("."))
    digits, marked, comma = _count(letters - ZERO < 10), _count(marks), commas.any(axis=0)
    fit = (digits + marked + (negative | (first == ord("+"))) == cells.lengths) & (digits > 0) & (marked <= 1)
    fit &= cells.lengths <= LONGEST_NUMBER
    return _Decimals(fit, negative, whole_numbers(letters), digits, _after(marks), (marked > 0) & ~comma, comma)


@frozen(eq=False)
class PlainNumbers:
    """The arrays say nothing of a cell that is not `read`."""

    read: Flags
    values: Floats
    point: Flags
    comma: Flags
    doubtful: Flags
    """The mark could as well group thousands."""


def _by_python(cells: Spans, at: Rows) -> list[float]:
    letters = np.vstack([cells.letters[:, at], np.full(at.size, 255, np.uint8)])
    return list(map(float, letters.T.tobytes().translate(bytes.maketrans(b",\xff", b". ")).split()))


def may_be_numbers(cells: Spans) -> Flags:
    """All but those that are empty, start with one of the letters A to Z, or hold a colon."""
    lettered = (cells.initials | np.uint8(32)) - np.uint8(ord("a")) < 26
    found: Flags = (cells.lengths > 0) & ~lettered & ~(cells.letters == ord(":")).any(axis=0)
    return found


def plain_numbers(cells: Spans) -> PlainNumbers:
    """Those such as -12, 0,5 and 1.25E-03. A unit, a group of thousands or any other text is left unread."""
    exponents = cells.letters | np.uint8(32) == ord("e")
    scaled = exponents.any(axis=0)
    if scaled.any():
        cut = cells.ends - _after(exponents)
        number = _decimals(Spans(cells.data, cells.starts, cut - scaled))
        exponent = _decimals(Spans(cells.data, cut, cells.ends))
        read = number.fit & (~scaled | (exponent.fit & ~exponent.point & ~exponent.comma))
        read &= cells.lengths <= LONGEST_NUMBER
        power = np.where(exponent.negative, -exponent.whole, exponent.whole) - number.decimals
        factor = POWERS.take(np.minimum(np.abs(power), _MOST_POWER).astype(np.intp))
        values = np.where(power > 0, number.whole * factor, number.whole / factor)
        far = np.abs(power) > _MOST_POWER
    else:
        number = _decimals(cells)
        read, far = number.fit, number.decimals > _MOST_POWER
        values = number.whole / POWERS.take(number.decimals, mode="clip")
    if number.negative.any():
        values *= 1 - 2 * number.negative.view(np.int8)
    if (inexact := np.flatnonzero(read & (far | (number.whole >= _EXACT)))).size:
        values[inexact] = _by_python(cells, inexact)
    doubtful = (number.decimals == 3) & (number.digits >= 4) & (number.digits <= 6) & ~scaled
    if doubtful.any():
        doubtful &= number.whole >= POWERS.take(number.digits - 1, mode="clip")  # it starts with no 0
    return PlainNumbers(read & (np.abs(values) <= LARGEST_CELL), values, number.point, number.comma, doubtful)
