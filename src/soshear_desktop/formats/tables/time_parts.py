"""A time that is split over columns of numbers, from the year down to the second."""

import re
from dataclasses import replace

import numpy as np

from soshear_desktop.core.arrays import Floats, filled_above
from soshear_desktop.core.units import Quantity, match_unit
from soshear_desktop.formats.tables.cells import split_heading
from soshear_desktop.formats.tables.clock import Stamps
from soshear_desktop.formats.tables.table import Table
from soshear_desktop.formats.vocabulary import plain, usual_symbol

Parts = dict[str, int]
"""The column of each part: "year", "month", "day", "h", "min" or "s"."""

_CALENDAR = {
    **dict.fromkeys(("year", "yyyy", "ano", "annee", "jahr"), "year"),
    **dict.fromkeys(("month", "mes", "mois", "monat"), "month"),
    **dict.fromkeys(("d", "day", "days", "dia", "dias", "jour", "tag"), "day"),
}
_MINUTES = {"h": 60, "min": 1, "s": 1 / 60}
_SAMPLE = 2000
_MOSTLY = 0.9
"""A slip in one cell does not part the columns."""


def clock_unit(table: Table, column: int) -> str:
    """Which of "h", "min" and "s" a column is headed with; otherwise empty."""
    unit = match_unit(usual_symbol(table.units[column] or split_heading(table.headings[column])[1]), Quantity.TIME)
    return unit.symbol if unit else ""


def _numbers(table: Table, column: int) -> Floats:
    values: Floats = table.sheet.values[column, table.rows[:: max(table.rows.size // _SAMPLE, 1)]]
    return values[~np.isnan(values)]


def _are_whole(values: Floats) -> bool:
    return bool(np.mean(values % 1 == 0) >= _MOSTLY)


def _goes_on(table: Table, first: int, column: int) -> bool:
    """Whether a column holds what is left under the whole units of the one before it, and under no other name."""
    words = {re.sub(r"\W", "", split_heading(table.headings[at])[0]) for at in (first, column)}
    greater, lesser = _numbers(table, column - 1), _numbers(table, column)
    if len(words - {""}) > 1 or not greater.size or not lesser.size:
        return False
    return bool(_are_whole(greater) and np.mean((lesser >= 0) & (lesser < 60)) >= _MOSTLY)


def clock_parts(table: Table, column: int) -> Parts:
    """Hours, minutes and seconds side by side, or two of them, that begin at this column. Otherwise none."""
    names, parts = list(_MINUTES), Parts()
    if first := clock_unit(table, column):
        parts[first] = column
        for at, name in zip(range(column + 1, table.sheet.width), names[names.index(first) + 1 :], strict=False):
            if clock_unit(table, at) != name or not _goes_on(table, column, at):
                break
            parts[name] = at
    return parts if len(parts) > 1 else {}


def date_parts(table: Table, column: int) -> Parts:
    """A year, a month and a day in the columns before a time, or a count of the days alone."""
    before = range(max(column - 3, 0), column)
    parts = {name: at for at in before if (name := _CALENDAR.get(plain(table.units[at] or table.headings[at])))}
    whole = {name: at for name, at in parts.items() if (own := _numbers(table, at)).size and _are_whole(own)}
    return whole if "day" in whole else {}


def _carried(table: Table, column: int) -> Floats:
    values = table.numbers(column, ".")
    return values[filled_above(~np.isnan(values))]


def split_stamps(table: Table, parts: Parts) -> Stamps:
    """An empty cell among the hours or minutes repeats the one above."""
    *greater, (least, last) = parts.items()
    clock = table.numbers(last, ".") * _MINUTES[least]
    for name, at in greater:
        clock += _carried(table, at) * _MINUTES[name]
    none = np.full(clock.size, -1)
    return Stamps(clock, none, none, ~np.isnan(clock) | table.sheet.text[last, table.rows], [])


def with_date_parts(stamps: Stamps, table: Table, parts: Parts) -> Stamps:
    """With a month, the days are the calendar's."""
    day = _carried(table, parts["day"])
    if "month" not in parts:
        return replace(stamps, days=np.clip(day, 0, 99_999).astype(np.intp)) if np.ptp(day) else stamps
    year = _carried(table, parts["year"]) if "year" in parts else np.ones(day.size)
    year[year < 100] += 2000
    days, date = np.unique(10_000 * year + 100 * _carried(table, parts["month"]) + day, return_inverse=True)
    return replace(stamps, date=date, dates=[f"{each:.0f}" for each in days.tolist()]) if days.size > 1 else stamps
