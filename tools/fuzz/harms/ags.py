"""Harms to the groups, headings, keys, units and types of an AGS file."""

import csv

from ..dice import NUMBERS, UNITS, Dice
from .raw import TEXT_HARMS

Group = list[list[str]]
"""Its rows, each with the word that starts it."""
_TYPES = (
    "0DP",
    "99DP",
    "999999999DP",
    "0SF",
    "400SF",
    "2SCI",
    "-1DP",
    "X",
    "XN",
    "DT",
    "T",
    "ID",
    "PA",
    "YN",
    "DMS",
    "",
)


def _groups(text: str) -> list[Group]:
    groups: list[Group] = []
    for row in filter(None, csv.reader(text.splitlines())):
        if row[0] == "GROUP" or not groups:
            groups.append([])
        groups[-1].append(row)
    return groups


def _rows(group: Group, word: str) -> Group:
    return [row for row in group if row[0] == word and len(row) > 1]


def _cells(dice: Dice, groups: list[Group], word: str) -> list[tuple[list[str], int]]:
    """One cell of a row that starts with `word`, or now and then its whole column. Wide groups are likelier."""
    rows = _rows(dice.choices(groups, [len(group[-1]) for group in groups])[0], word)
    if not rows:
        return []
    at = dice.randrange(1, len(rows[0]))
    return [(row, at) for row in (rows if dice.chance(0.35) else [dice.choice(rows)]) if at < len(row)]


def _set_value(dice: Dice, groups: list[Group]) -> list[Group]:
    value = dice.choice((dice.text(), dice.numeral(), dice.numeral(), ""))
    for row, at in _cells(dice, groups, "DATA"):
        row[at] = value
    return groups


def _scale_values(dice: Dice, groups: list[Group]) -> list[Group]:
    factor = dice.choice(NUMBERS)
    for row, at in _cells(dice, groups, "DATA"):
        if row[at].replace(".", "", 1).isdecimal():
            row[at] = f"{float(row[at]) * factor:.12g}"
    return groups


def _set_unit_or_type(dice: Dice, groups: list[Group]) -> list[Group]:
    word, known = dice.choice((("UNIT", UNITS), ("TYPE", _TYPES)))
    for row, at in _cells(dice, groups, word):
        row[at] = dice.choice((dice.choice(known), dice.choice(known), dice.text()))
    return groups


def _set_name(dice: Dice, groups: list[Group]) -> list[Group]:
    """A group or a heading takes another's name, or no name at all."""
    word = dice.choice(("GROUP", "HEADING", "HEADING"))
    names = [name for group in groups for row in _rows(group, word) for name in row[1:]]
    for row, at in _cells(dice, groups, word):
        row[at] = dice.choice((dice.choice(names), dice.choice(names), dice.text()))
    return groups


def _move_columns(dice: Dice, groups: list[Group]) -> list[Group]:
    group = dice.choice(groups)
    one, other = (dice.randint(1, len(group[-1])) for _ in range(2))
    group[1:] = [row[:one] + row[other + (one == other) :] for row in group[1:]]
    return groups


def _multiply_rows(dice: Dice, groups: list[Group]) -> list[Group]:
    """With one cell counting up, so that the copies may be further specimens, samples or borings."""
    for row, at in _cells(dice, groups, "DATA")[:1]:
        group = next(group for group in groups if any(each is row for each in group))
        count = min(dice.choice((2, 13, 200)), 10**6 // len("".join(row)))
        group += [[*row[:at], str(number), *row[at + 1 :]] for number in range(count)]
    return groups


def _move_groups(dice: Dice, groups: list[Group]) -> list[Group]:
    at = dice.randrange(len(groups))
    rest = groups[:at] + groups[at + 1 :]
    return dice.choice((rest or groups, groups[::-1], [*groups, groups[at]], [*rest, groups[at][:4]]))


def _as_version_3(group: Group) -> Group:
    starts = {"GROUP": "**", "HEADING": "*", "DATA": ""}
    rows = [[starts[row[0]] + cell for cell in row[1:]] for row in group if row[0] in starts]
    return rows[:2] + [["<UNITS>", *row[2:]] for row in _rows(group, "UNIT")] + rows[2:]


_HARMS = (*(_set_value,) * 5, _scale_values, _set_unit_or_type, _set_name, _move_columns, _multiply_rows, _move_groups)


def damaged_ags(dice: Dice, text: str) -> str:
    """A harmed copy of an AGS 4 file, now and then in the syntax of AGS 3."""
    groups = _groups(text)
    if by_cells := dice.chance(0.85):
        groups = dice.several(_HARMS, groups)
    if dice.chance(0.12):
        groups = list(map(_as_version_3, groups))
    lines = (",".join('"{}"'.format(cell.replace('"', '""')) for cell in row) for g in groups for row in [*g, []])
    return "\n".join(lines) if by_cells else dice.several(TEXT_HARMS, "\n".join(lines))
