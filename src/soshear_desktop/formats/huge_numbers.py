"""Numbers in a project's JSON that no typing or editing can have made, and on which the formulas would overflow."""

import re

import numpy as np

LARGEST_STORED = 1e60
_PIECE, _MANY_DIGITS = 2**18, 50
_EXPONENT = re.compile(rb"[eE]\+?\d{2,}\s*[,\]}]")


def may_hold_huge_number(text: bytes) -> bool:
    """False for nearly all sound JSON, in a hundredth of the time that reading it takes."""
    for start in range(0, len(text), _PIECE):
        letters = np.frombuffer(text, np.uint8)[start : start + _PIECE + _MANY_DIGITS]
        digits = letters - np.uint8(ord("0")) < 10
        exponents = digits[:-2] & (letters[1:-1] | 32 == ord("e")) & (letters[2:] != ord("-"))
        if any(_EXPONENT.match(text, start + 1 + at) for at in np.flatnonzero(exponents).tolist()):
            return True
        if b"\1" * _MANY_DIGITS in digits.tobytes():
            return True
    return False


def place_of_huge_number(data: object) -> list[int | str] | None:
    """The keys that lead to the first one in parsed JSON; None if there is none."""
    if isinstance(data, int | float):
        return [] if abs(data) > LARGEST_STORED else None
    if isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            if (place := place_of_huge_number(value)) is not None:
                return [key, *place]
    return None
