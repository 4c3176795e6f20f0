"""Finding the amounts in loose cells, each with the words that label it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import match_unit
from soshear_desktop.formats.tables.blocks import Grid
from soshear_desktop.formats.tables.cells import is_unit, read_number, split_heading, tidy_text
from soshear_desktop.formats.vocabulary import usual_symbol
from soshear_desktop.frozen import frozen

_NUMBER = r"[+-]?(?:\d+(?:[.,]\d+)*|[.,]\d+)"
_FIRST_NUMBER = re.compile(rf"(?<![^\W\u3400-\u9fffØø_])(?<![\d.,/^'′#-]){_NUMBER}")
_NEXT_NUMBER = re.compile(
    rf" ?(?P<joint>[x×*хX]|[;/&、]|, ?|,? (?:and|y|e|et|und|en|ve|dan|и) | ) ?(?P<number>{_NUMBER})"
)
_RANGE_END = re.compile(rf"(?: ?[-–~] ?| (?:to|a|à|bis) ){_NUMBER}")
_UNIT = re.compile(
    r" ?[(\[]?([^\W\d_]+[23²³]?(?:\^[23])?(?: ?/ ?[^\W\d_]+\^?[23²³]?)?|%(?: ?/ ?[^\W\d_]+)?|[°º\"])[)\]]?"
)
_PER_DIVISION = re.compile(r"(?<=[^\W\d]) ?/ ?0[.,]01 ?mm")
_TAKEN = "…"
"""Stands in a cell whose value belongs to the label above it."""
_LONGEST_CELL = 400
_MOST_VALUES = 13
_MOST_SYMBOLS = 6
"""Between a label and its value. More are a row of short words."""
_QUANTITIES = (Q.STRESS, Q.FORCE, Q.LENGTH, Q.AREA, Q.VOLUME, Q.ANGLE, Q.RING_FACTOR, Q.GAUGE_FACTOR)


@frozen
class Measure:
    """A unit as it is understood. `relative` marks a rate of strain, and a stress for each division of a ring."""

    quantity: Q
    factor: float
    symbol: str
    relative: bool = False


@frozen
class Amounts:
    """One value or a list of them, in the internal unit."""

    values: tuple[float, ...]
    measure: Measure
    before: str
    after: str = ""
    crossed: bool = False
    """They are written 60 x 60, as the sides of one thing."""
    follows: bool = False
    """`before` is the `after` of the amounts ahead of these."""


@frozen
class _Value:
    number: float | None
    """None for one that could be read in two ways."""
    unit: str = ""


@lru_cache(maxsize=1024)
def measure_of(symbol: str) -> Measure | None:
    """None for what is no unit of a fact."""
    symbol = usual_symbol(symbol.strip())
    over, _slash, under = symbol.partition("/")
    if time := match_unit(under, Q.TIME) if under else None:
        if length := match_unit(over, Q.LENGTH):
            return Measure(Q.RATE, length.factor / time.factor, symbol)
        return Measure(Q.RATE, 0.01 / time.factor, symbol, relative=True) if over.strip() == "%" else None
    if under and match_unit(under, Q.READING):
        if stress := match_unit(over, Q.STRESS):
            return Measure(Q.RING_FACTOR, stress.factor, symbol, relative=True)
        symbol = f"{over}/div"
    units = ((quantity, match_unit(symbol, quantity)) for quantity in _QUANTITIES if symbol)
    return next((Measure(quantity, unit.factor, symbol) for quantity, unit in units if unit), None)


def _value(text: str, decimal: str) -> float | None:
    number = read_number(text)
    if number is None or (number.doubtful and number.mark != (decimal or ".")):
        return None
    return number.value


def _unit_at(text: str, at: int) -> tuple[str, int]:
    """The unit that starts at a place in a text, if any, and where it ends."""
    if not (found := _UNIT.match(text, at)):
        return "", at
    # Words may follow with no space: the x of 60mmx60mm, or Chinese.
    for end in range(len(found[1]), 0, -1):
        symbol, rest = found[1][:end], found[1][end:]
        if (not rest or re.match("[xх]$| /|[\u3400-\u9fff]", rest)) and measure_of(symbol):
            is_a_word = symbol == "in" and re.match(r" [a-z]{1,}\b(?<! x)(?<!square)(?<!high)", text[found.end() :])
            if is_a_word and not re.match(r" (?:diam|dia\b|box|wide|long|thick)", text[found.end() :]):
                break
            return symbol, found.end() if not rest else found.start(1) + end
    return "", at


def _amounts(values: list[_Value], common: str, before: str, crossed: bool) -> Iterator[Amounts]:
    """A value with no unit takes that of its label, or else of the last value."""
    measures = [measure_of(value.unit or common or values[-1].unit) for value in values]
    if any(value.number is None for value in values) or len(values) >= _MOST_VALUES or None in measures:
        return
    pairs = [(value.number or 0.0, measure) for value, measure in zip(values, measures, strict=True) if measure]
    for quantity in dict.fromkeys(measure.quantity for _number, measure in pairs):
        own = [(number, measure) for number, measure in pairs if measure.quantity is quantity]
        yield Amounts(tuple(number * measure.factor for number, measure in own), own[0][1], before, crossed=crossed)


def _values_from(text: str, first: re.Match[str], decimal: str) -> tuple[list[_Value], bool, int]:
    """The list that starts with a number, whether it is crossed, and where it ends."""
    values, crossed, number, end = [], False, first[0], first.end()
    if span := _RANGE_END.match(text, end):
        end = span.end()  # of a range of depths, the top
    while True:
        unit, end = _unit_at(text, end)
        pieces = number.split(",") if number.count(",") > 1 and not read_number(number) else [number]
        values += [_Value(_value(piece, decimal), unit) for piece in pieces]
        if not (more := _NEXT_NUMBER.match(text, end)) or (more["joint"] == " " and not (unit or len(values) > 1)):
            return values, crossed, end
        crossed, number, end = crossed or more["joint"] in "x×*хX", more["number"], more.end()


def amounts_in(text: str, decimal: str) -> list[Amounts]:
    """In a sentence, or after a label in the same cell."""
    found: list[Amounts] = []
    start = at = 0
    while first := _FIRST_NUMBER.search(text, at):
        values, crossed, end = _values_from(text, first, decimal)
        before = text[start : first.start()]
        words, common = split_heading(before) if before.rstrip().endswith((":", "=", ")", "]")) else (before, "")
        if not measure_of(common):
            words, common = before, ""
        numbering = (
            not values[0].unit and not common and not crossed and re.search(r"(?i)(?:[σsε]|sigma|no\.?) ?$", before)
        )
        own = [] if numbering else list(_amounts(values, common, words, crossed))
        if own:
            if found:
                found[-1] = replace(found[-1], after=before)
            found += [replace(each, follows=bool(found)) for each in own]
            start = end
        at = end if own else first.end()
    if found:
        found[-1] = replace(found[-1], after=text[start:])
    return found


def without_amounts(heading: str) -> str:
    """A heading such as “Load at 100 kPa (N)” less its stress."""
    for first in _FIRST_NUMBER.finditer(heading[:200]):
        unit, end = _unit_at(heading, first.end())
        if _states_stress(heading, first, unit):
            before = re.sub(
                r"(?i)(?:(?:σ|sigma ?|s|p)['′]?[nv3c]?['′]? ?=|@|\b(?:at|a|bei))? ?$", "", heading[: first.start()]
            )
            if heading[: first.start()].rstrip().endswith(("=", ":")):
                before = re.sub(r"[,;(][^,;(]*$", "", before)  # with the name of the stress
            rest = heading[end - 1 :] if heading[end - 1] in ")]" else heading[end:]
            return re.sub(r"[(\[] *[)\]]", "", f"{before} {rest}").strip()
    return heading[:200].strip()


def _states_stress(heading: str, number: re.Match[str], unit: str) -> bool:
    """A lone digit before a unit numbers a stress or a specimen: “Sigma 3 kPa”, “Test 1 (kPa)”."""
    measure, after = measure_of(unit), heading[number.end() :].lstrip()
    if measure is None or measure.quantity is not Q.STRESS or after.startswith(("(", "[")):
        return False
    set_off = re.search(r"(?i)(?:[=@(\[]|\bat|^) ?$", heading[: number.start()])
    return len(number[0]) > 1 or bool(set_off) or measure.factor > 10


def heading_stress(heading: str, decimal: str) -> float | None:
    """The stress in a heading such as “Load at 100 kPa (N)”, in kPa."""
    for first in _FIRST_NUMBER.finditer(heading[:200]):
        unit = _unit_at(heading, first.end())[0]
        value, measure = _value(first[0], decimal), measure_of(unit)
        if value is not None and measure and _states_stress(heading, first, unit):
            return value * measure.factor
    return None


def heading_stress_unit(heading: str) -> str:
    """The unit of that stress; empty where there is none."""
    units = ((first, _unit_at(heading, first.end())[0]) for first in _FIRST_NUMBER.finditer(heading[:200]))
    return next((usual_symbol(unit) for first, unit in units if _states_stress(heading, first, unit)), "")


def _lone_unit(cell: str) -> str:
    words, unit = split_heading(cell) if not measure_of(cell.strip("()[] ")) else ("", cell.strip("()[] "))
    return unit if not words and (measure_of(unit) or is_unit(unit)) else ""


def _after_label(label: str, cells: list[str], decimal: str, beside: bool) -> list[Amounts]:
    """The values in the cells that follow a label, to its right or under it."""
    words, common = split_heading(label)
    if not measure_of(common):
        words, common = label, ""
    values: list[_Value] = []
    crossed, symbols = False, 0
    for cell in cells:
        first = _FIRST_NUMBER.match(cell)
        own, own_crossed, end = _values_from(cell, first, decimal) if first else ([], False, 0)
        if own and not cell[end:].strip(" ."):
            values, crossed = values + own, crossed or own_crossed
        elif cell in ("x", "×") or (beside and cell in ("", ":", "=")):
            crossed = crossed or cell in ("x", "×")
        elif unit := _lone_unit(cell):
            values = [replace(value, unit=value.unit or unit) for value in values]
            common = common if values else unit
        elif beside and not values and len(symbol := split_heading(cell)[0]) <= 4 and symbol:
            if (symbols := symbols + 1) > _MOST_SYMBOLS:
                break
            words, common = f"{words} {symbol}", common or split_heading(cell)[1]
        elif own:
            return [replace(each, before=words) for each in amounts_in(cell, decimal)[:1] if not values]
        else:
            break
    return list(_amounts(values, common, words, crossed)) if values else []


def _starts_with_number(cells: list[str]) -> bool:
    return _FIRST_NUMBER.match(next(filter(None, cells), "")) is not None


def _under(rows: Grid, column: int) -> list[str]:
    """The cells under a label, down to a row that starts with a label of its own where the first did not."""

    def starts_with_value(row: list[str]) -> bool:
        return row[:1] == [_TAKEN] or _starts_with_number(row)

    cells = []
    for row in rows:
        if column and starts_with_value(rows[0]) and not starts_with_value(row):
            break
        cells.append(row[column] if column < len(row) else "")
    return cells


def labelled_amounts(grid: Grid, decimal: str) -> list[Amounts]:
    """All the amounts of a grid, in the order of their labels."""
    rows = [[_PER_DIVISION.sub("/div", tidy_text(cell[:_LONGEST_CELL])).lstrip("# ") for cell in row] for row in grid]
    found: list[Amounts] = []
    for at, row in enumerate(rows):
        claimed = False
        for column, cell in enumerate(row):
            if not cell or (claimed and (_FIRST_NUMBER.match(cell) or _lone_unit(cell))):
                continue
            own = amounts_in(cell, decimal) if re.search(r"\d", cell) else []
            claimed = False
            if not own and not read_number(cell) and not _lone_unit(cell):
                own = _after_label(cell, row[column + 1 :], decimal, beside=True)
                claimed = bool(own) or _starts_with_number(row[column + 1 :])
                below = _under(rows[at + 1 : at + 2 + _MOST_VALUES], column)
                own = own if claimed else _after_label(cell, below, decimal, beside=False)
                _claim(rows, at, column, len(own[0].values) if own and not claimed else 0)
            found += own
    return found


def _claim(rows: Grid, label_row: int, column: int, count: int) -> None:
    """Blank the values under a label, so that no word to their left takes them as its own."""
    for row in rows[label_row + 1 :]:
        if count <= 0 or column >= len(row):
            return
        count -= bool(_FIRST_NUMBER.match(row[column]))
        row[column] = _TAKEN
