"""The evidence on one column: what its heading says, the unit that it states, and the shape of its numbers."""

import re
from dataclasses import replace
from functools import cached_property

import numpy as np

from soshear_desktop.core.arrays import Floats, quantile
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.amounts import heading_stress, without_amounts
from soshear_desktop.formats.importing.roles import CLOCK, FRACTION, TRAVEL, scale_among
from soshear_desktop.formats.tables.across import MEASURED
from soshear_desktop.formats.tables.cells import is_unit, logged_time, read_number, split_heading
from soshear_desktop.formats.tables.table import Table
from soshear_desktop.formats.tables.time_columns import is_clock
from soshear_desktop.formats.tables.time_parts import clock_parts
from soshear_desktop.formats.vocabulary import Ideas, Word, ideas, plain, read_words
from soshear_desktop.frozen import frozen

_SAMPLE = 4000
_MULTIPLIER = re.compile(
    r"(?<![a-zA-Z\d])(?<!\d )[x×*] ?(?:10+|0[.,]0*\d)(?:\^?[-⁻]?[\d²³⁴])?|\b10(?:\^[-+]?\d|⁻?[²³⁴])|\b1/10+\b"
)
"""A scale outside the brackets of the unit, as in “Load (kN) x 10-3”."""
_NUMBERING = re.compile(r"[\d.,]+|(\w{4,}) (?:[a-g]|[ivx]+)\b")
_QUANTITIES: tuple[Q, ...] = (
    Q.LENGTH,
    Q.FORCE,
    Q.STRESS,
    Q.PERCENT,
    Q.TIME,
    Q.VOLUME,
    Q.AREA,
    Q.READING,
    Q.ANGLE,
    Q.DENSITY,
    Q.RATE,
)
_QUANTITIES += (Q.TORQUE, Q.ROTATION)
_DIRECTIONS = frozenset({"horizontal", "shear", "vertical", "axial", "radial"})
_OTHER_STRESSES = frozenset(
    {"back", "pore", "peak", "failure", "strength", "cohesion", "foreign", "other", "effective"}
)
"""A stress above a column is the load on its specimen, unless it has one of these names."""
_GROUPS = _DIRECTIONS | MEASURED | {"peak", "residual", "failure", "effective", "total", "cell", "back", "excess"}
_GROUPS |= {"corrected", "nominal", "mean", "major", "minor", "initial", "consolidation", "sigma", "time", "filler"}


@frozen
class Shape:
    """Of a column's numbers, in the file's own unit."""

    count: int = 0
    first: float = 0.0
    low: float = 0.0
    high: float = 0.0
    counter: bool = False
    """It counts the rows."""
    steady: bool = False
    """It keeps to one level, or to one for each specimen."""
    rising: bool = False
    """It moves one way at a fairly even pace, but for starting again."""
    negative: bool = False
    """It goes below zero and hardly above."""
    from_zero: bool = False
    """It starts as a curve does, and not merely with the least of some specimens."""

    @property
    def size(self) -> float:
        return max(abs(self.low), abs(self.high))

    @property
    def span(self) -> float:
        return self.high - self.low


def _unless_numbering(found: re.Match[str]) -> str:
    """A letter numbers a specimen only after the word for one."""
    if found[1] is None:
        return ""
    return found[1] if ideas(found[1]) & {"specimen", "sample", "test"} else found[0]


def _is_steady(values: Floats) -> bool:
    ordered = np.sort(np.abs(values))
    ordered = ordered[ordered.size // 20 :]  # but for a few readings before the load is on
    if ordered.size < 3 or ordered[0] <= 0:
        return False
    levels = np.split(ordered, np.flatnonzero(np.diff(ordered) > 0.1 * ordered[1:]) + 1)
    return 3 * len(levels) <= ordered.size and all(np.ptp(own) <= 0.08 * own[-1] and own.size > 1 for own in levels)


def _is_rising(values: Floats) -> bool:
    steps = np.diff(values[:: max(values.size // 200, 1)])
    forward = steps * np.sign(quantile(steps)) if steps.size >= 2 else steps[:0]
    forward = forward[forward > -0.4 * np.ptp(values)]
    if not forward.size or forward.sum() <= 0 or -forward[forward < 0].sum() > 0.02 * forward.sum():
        return False
    return bool(quantile(forward, 0.35) > 0.12 * forward.mean())


def _is_from_zero(values: Floats) -> bool:
    sizes = np.abs(values)
    if not np.ptp(values) or sizes[0] > 0.03 * sizes.max():
        return False
    smooth = values.size > 12 and quantile(np.abs(np.diff(values))) < 0.25 * quantile(sizes)
    return bool(smooth or sizes[0] <= 0.1 * sizes[1:3].max())


def shape_of(values: Floats) -> Shape:
    """Of numbers with NaN among them."""
    whole = values[~np.isnan(values)]
    if not whole.size:
        return Shape()
    sample = whole[:: max(whole.size // _SAMPLE, 1)]
    first, low, high = float(whole[0]), float(whole.min()), float(whole.max())
    steps = np.diff(whole[:_SAMPLE])
    counts = (
        steps.size >= 2
        and first == round(first)
        and bool(((steps == 1) | (whole[1:_SAMPLE] == first)).all() and steps[0] == 1)
    )
    backwards = 2 * int((sample < 0).sum()) >= sample.size and sample.max() < -0.05 * sample.min()
    return Shape(
        whole.size,
        first,
        low,
        high,
        counts,
        _is_steady(sample),
        _is_rising(sample),
        bool(backwards),
        _is_from_zero(sample),
    )


@frozen(eq=False)
class Column:
    """One column of numbers, with what its heading says of it."""

    index: int
    text: str
    """The heading less its unit and any stress that it names, with what the row above adds."""
    unit: str
    """As the file states it, known or not; empty for none."""
    shape: Shape
    stress: float | None = None
    """In kPa, from a heading such as “Load at 100 kPa”."""
    group: str = ""
    """The text of the row above that spans it."""
    wordy: bool = False
    """Its cells hold text."""

    @cached_property
    def words(self) -> tuple[Word, ...]:
        return read_words(self.text)

    @cached_property
    def said(self) -> Ideas:
        """The ideas of its words and symbols."""
        return ideas(self.text)

    @cached_property
    def named(self) -> Ideas:
        """Those of its words alone, which count for more than a letter."""
        return frozenset(i for word in self.words if len(word.text) > 2 or not word.text.isascii() for i in word.ideas)

    @cached_property
    def quantity(self) -> Q | None:
        """None where it states no unit that is known. A dial in hundredths of a millimetre is a length."""
        if self.unit == CLOCK:
            return Q.TIME
        if not self.unit or self.unit == FRACTION:
            return None
        scale = scale_among(_QUANTITIES, self.unit)
        return scale.stands_for if scale else None

    @cached_property
    def stem(self) -> str:
        """The same for the columns of specimens that stand side by side."""
        return " ".join(re.sub(r"[^\w+/']+", " ", _NUMBERING.sub(_unless_numbering, plain(self.text))).split())

    @cached_property
    def travel(self) -> float | None:
        """How far it moves in mm, if it is a length."""
        scale = scale_among(TRAVEL, self.unit) if self.quantity is Q.LENGTH else None
        return self.shape.span * (scale.division or scale.factor) if scale else None


def is_symbol(text: str) -> bool:
    """Whether what stands in brackets is no unit but a symbol or more words, as in “Travel (Δh)”."""
    if is_unit(text) or re.search(r"\d\d|\d[.,]\d", text):
        return False
    if re.search(r"[σε]|sigma", text):
        return True
    with_unit = len(text) < 14 and any(len(piece) > 1 and is_unit(piece) for piece in re.split(r"[ /]", text))
    return not with_unit and (bool(ideas(text)) or len(text) == 1 or text.isdecimal())


def _words_and_unit(heading: str, unit: str) -> tuple[str, str]:
    """`unit` is the table's, which a units row may have put in place of the heading's."""
    bare = without_amounts(heading)
    words, own = split_heading(bare)
    if unit == split_heading(heading)[1]:
        unit = own
    if unit in ("-", "–", "1") and heading.rstrip()[-3:] != "(1)":
        return words if own == unit else bare, FRACTION
    if is_symbol(unit) and not (logged_time(unit) and "time" in ideas(words)):
        return bare, ""
    if not words or own != unit:
        words = bare if own != unit or len(bare) == 1 else ""
    if is_unit(unit) and (scale := _MULTIPLIER.search(bare)):
        return _MULTIPLIER.sub("", words), f"{unit} x {scale[0].lstrip('x×* ')}"
    return words, unit


def _spans(table: Table) -> list[str]:
    """The row above the headings, each text carried on to the right as a merged cell is. A title spans nothing."""
    cells = table.above
    filled = [column for column, cell in enumerate(cells) if cell]
    bare = any((number := read_number(cells[column])) and not number.unit for column in filled)
    one_fact = len(filled) == 2 and read_number(cells[filled[1]]) and not read_number(cells[filled[0]])
    if not filled or bare or one_fact or filled == [table.columns[0]] or filled[0] < table.columns[0]:
        return [""] * len(cells)
    return [
        cells[max(at for at in filled if at <= column)] if column >= filled[0] else "" for column in range(len(cells))
    ]


def _adds_to(group: str, own: Ideas, straight_above: bool, repeated: bool) -> bool:
    """Whether the text above a heading is the first part of it."""
    over = ideas(split_heading(without_amounts(group))[0])
    if (
        not over & _GROUPS
        or ":" in group
        or over & {"test", "box", "project"}
        or (over & _DIRECTIONS and own & _DIRECTIONS)
    ):
        return False
    return straight_above or repeated or not (own & MEASURED and over & MEASURED)


def _are_serial_dates(shape: Shape) -> bool:
    """Whether they are a spreadsheet's days from 1900, of the years 2010 to 2049 and within two months."""
    return shape.low >= 40_179 and shape.high < 54_789 and 0 < shape.span < 60 and bool(shape.low % 1 or shape.high % 1)


def _column(table: Table, index: int, group: str) -> Column:
    heading, sheet = table.headings[index], table.sheet
    text, unit = _words_and_unit(heading, table.units[index])
    straight_above, repeated = bool(table.above[index]), table.headings.count(heading) > 1
    if (not heading and straight_above) or _adds_to(group, ideas(text), straight_above, repeated):
        more, common = _words_and_unit(group, split_heading(group)[1])
        text, unit = f"{more} {text}".strip(), unit or common
    wordy = bool(
        2 * sheet.text[index, table.rows[:_SAMPLE]].sum() > (~np.isnan(sheet.values[index, table.rows[:_SAMPLE]])).sum()
    )
    shape = shape_of(sheet.values[index, table.rows])
    if clock_parts(table, index) or (wordy and is_clock(table, index)):
        unit = CLOCK
    elif not unit and "time" in ideas(text) and _are_serial_dates(shape):
        unit = "d"
    stress = heading_stress(heading, sheet.decimal)
    if stress is None and not ideas(group) & _OTHER_STRESSES:
        stress = heading_stress(group, sheet.decimal)
    return Column(index, text, unit, shape, stress, group, wordy)


def _with_merged_heading(table: Table, columns: list[Column]) -> list[Column]:
    """The last heading spans the columns after it, where a title lists a value over just those."""
    last = max((at for at, column in enumerate(columns) if column.text), default=len(columns))
    spanned = [column.index for column in columns[last:]]
    listed = (np.flatnonzero(table.sheet.text[:, row]).tolist() for row in table.titles if row in table.sheet.facts)
    if len(spanned) < 2 or not any(row[1:] == spanned for row in listed):
        return columns
    head = columns[last]
    return columns[:last] + [
        replace(column, text=f"{head.text} {number}", unit=head.unit) for number, column in enumerate(columns[last:], 1)
    ]


def describe_columns(table: Table) -> list[Column]:
    """Those that hold anything."""
    spans = _spans(table)
    columns = [_column(table, index, spans[index]) for index in table.columns]
    return _with_merged_heading(table, columns)


def heading_alone(index: int, heading: str, unit: str, values: Floats) -> Column:
    """A column that is in no table, as when it is pasted."""
    text, unit = _words_and_unit(heading, unit or split_heading(heading)[1])
    return Column(index, text, unit, shape_of(values))
