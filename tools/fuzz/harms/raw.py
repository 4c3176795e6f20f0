"""Harms to bytes, and to text as one run of characters."""

import re

from ..dice import COUNTS, Dice

_ENCODINGS = ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-7", "cp1252", "cp1251", "gbk", "cp037")
_NUMBER = re.compile(r"-?\d+(?:\.\d+)?")


def _cut(dice: Dice, data: bytes) -> bytes:
    return data[: dice.place(len(data))]


def _flip_bits(dice: Dice, data: bytes) -> bytes:
    changed = bytearray(data or b"\0")
    for _ in range(dice.choice((1, 1, 3, 20))):
        changed[dice.randrange(len(changed))] ^= 1 << dice.randrange(8)
    return bytes(changed)


def _overwrite_bytes(dice: Dice, data: bytes) -> bytes:
    at, size = dice.place(len(data)), dice.choice((1, 4, 60, 512))
    return data[:at] + dice.choice((bytes(size), b"\xff" * size, dice.randbytes(size))) + data[at + size :]


def _move_bytes(dice: Dice, data: bytes) -> bytes:
    one, other = dice.place(len(data)), dice.place(len(data))
    return data[:one] + data[other:]


def set_integer(dice: Dice, data: bytes) -> bytes:
    """A size or an offset of a binary file. They stand thickest at its two ends."""
    size, span = dice.choice((2, 4)), dice.choice((80, 400, len(data)))
    at = dice.randrange(max(min(span, len(data)), 1))
    at = max(len(data) - at - size, 0) if dice.chance(0.5) else at
    return data[:at] + (dice.choice(COUNTS) % (1 << 8 * size)).to_bytes(size, "little") + data[at + size :]


def damaged_bytes(dice: Dice, data: bytes) -> bytes:
    """As a bad disk or a broken download leaves them."""
    return dice.several((_cut, _flip_bits, _overwrite_bytes, _move_bytes, set_integer), data)


def insert_text(dice: Dice, text: str) -> str:
    """Anywhere, even inside a word."""
    at = dice.randrange(len(text) + 1)
    return text[:at] + dice.text() + text[at:]


def insert_run(dice: Dice, text: str) -> str:
    """At the start, the end or the middle of a line."""
    lines = text.split("\n")
    at = dice.place(len(lines))
    cut = dice.choice((0, len(lines[at]), dice.randint(0, len(lines[at]))))
    lines[at] = lines[at][:cut] + dice.run() + lines[at][cut:]
    return "\n".join(lines)


def change_number(dice: Dice, text: str) -> str:
    """One number, wherever it stands. A line is chosen first, so that long lines do not take all."""
    lines = text.split("\n")
    at = dice.place(len(lines))
    if numbers := list(_NUMBER.finditer(lines[at])):
        found = dice.choice(numbers)
        lines[at] = lines[at][: found.start()] + dice.numeral() + lines[at][found.end() :]
    return "\n".join(lines)


def move_lines(dice: Dice, text: str) -> str:
    """Some lines are lost, or come twice."""
    lines = text.split("\n")
    one = dice.place(len(lines))
    other = max(one + dice.choice((1, 1, 2, 5, -1, -2, -5, -len(lines))), 0)
    return "\n".join(lines[:one] + lines[other:])


def repeat_lines(dice: Dice, text: str) -> str:
    """Some lines come hundreds of times."""
    lines = text.split("\n")
    at = dice.place(len(lines))
    block = lines[at : at + dice.choice((1, 2, 4, 12))]
    times = min(dice.choice((13, 120, 1500)), 300_000 // (len("".join(block)) + 1))
    return "\n".join(lines[:at] + block * times + lines[at:])


TEXT_HARMS = (insert_text, insert_run, change_number, change_number, move_lines, repeat_lines)


def encoded(dice: Dice, text: str) -> bytes:
    """Mostly as UTF-8. Now and then with other line endings, in another encoding, or with damaged bytes."""
    if dice.chance(0.1):
        text = text.replace("\n", dice.choice(("\r\n", "\r", "\r\r\n", "\n\n", "\n\r")))
    data = text.encode(dice.choice(_ENCODINGS) if dice.chance(0.12) else "utf-8", "replace")
    return damaged_bytes(dice, data) if dice.chance(0.08) else data
