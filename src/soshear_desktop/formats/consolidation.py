"""Time and settlement from a table in a file."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.core.units import UNITS, match_unit
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.newest_first import NEWEST_FIRST, direction, turned_round
from soshear_desktop.formats.importing.roles import CLOCK, LOGGED_TIMES, TRAVEL, scale_among
from soshear_desktop.formats.importing.time_choice import best_times
from soshear_desktop.formats.importing.time_notes import pace_notes, time_notes, unreadable_notes
from soshear_desktop.formats.tables.cells import logged_time
from soshear_desktop.formats.tables.delimited import read_lines
from soshear_desktop.formats.tables.files import file_content, sheets_of, tables_of
from soshear_desktop.formats.tables.limits import Progress, unwatched
from soshear_desktop.formats.tables.lines import Lines
from soshear_desktop.formats.tables.table import Table, find_tables
from soshear_desktop.formats.tables.time_columns import holds_times, is_clock, read_times
from soshear_desktop.formats.vocabulary import plain
from soshear_desktop.frozen import frozen

TIME_UNITS = (*(unit.symbol for unit in UNITS[Q.TIME]), *LOGGED_TIMES, CLOCK)
SETTLEMENT_UNITS = ("mm", "cm", "µm", "in", "div")

_TIME = re.compile(r"time|elapsed|tiempo|tempo|temps|zeit|^t\b")
_AFTER_CLOCK = re.compile(r'(?i)\d:\d\d(?::\d\d(?:\.\d+)?)?(?:\s?[ap]\.?\s?m\.?|z|[+-]\d\d:?\d\d)?"? *([\t;,])')
_DERIVED = re.compile(r"root|sqrt|sqr|√|log|raiz|racine|wurzel|\^|1/2|0[.,]5")
_SETTLEMENT = (
    re.compile(r"settle|consol|compress|asent|asient|recalque|tassement|setzung"),
    re.compile(r"vert|normal disp|deltav|\bdv\b"),
    re.compile(r"dial|gauge|deform|displ|reading|lectura"),
)
"""The surest first."""
_OTHER = re.compile(r"horiz|shear|load|stress|force|strain")


@frozen
class Choice:
    """Which part of a table holds the readings. A column of None, or an empty unit, is still to be chosen."""

    time: int | None = None
    time_unit: str = ""
    settlement: int | None = None
    settlement_unit: str = ""
    rows: tuple[int, int] | None = None
    """The first and the last row of the sheet to take."""
    from_first: bool = False
    """The load went on at the first row taken, whatever its time says."""


@frozen(eq=False)
class Imported:
    """The readings that were taken from a table. Times are in minutes."""

    time: Floats
    values: Floats
    """In mm, or in divisions if `dial`."""
    dial: bool
    division: float | None
    """The mm in one division, where the heading gives it."""
    notes: tuple[str, ...] = ()
    """What was assumed or left out in reading the times."""


def settlement_tables(path: Path, decimal: str | None = None, progress: Progress = unwatched) -> list[Table]:
    """The tables of a file, among them those whose times are a clock's."""
    content = file_content(path)
    sheets = sheets_of(content, path.name, decimal, progress)
    found = list(map(find_tables, sheets))
    # Beside clock times a row holds one number only, which tells neither a delimiter nor a table.
    if isinstance(content, str) and not found[0] and (cut := _AFTER_CLOCK.search(content[:20_000])):
        sheets = [read_lines(Lines.of_text(content, path.name), cut[1], path.name, decimal, progress)]
        found = [find_tables(sheets[0])]
    bare = [sheet for sheet, tables in zip(sheets, found, strict=True) if not tables]
    clocked = [table for sheet in bare for table in find_tables(sheet, 1) if _clock_columns(table)]
    return [*(table for tables in found for table in tables), *clocked] or tables_of(sheets)


def _clock_columns(table: Table) -> list[int]:
    return [column for column in table.columns if is_clock(table, column) or holds_times(table, column)]


def time_unit(table: Table, column: int) -> str:
    """As the file states it; otherwise empty."""
    if is_clock(table, column):
        return CLOCK
    unit = match_unit(table.units[column], Q.TIME)
    return unit.symbol if unit else logged_time(table.units[column])


def settlement_unit(table: Table, column: int) -> str:
    """A length or dial divisions, as the file states it; otherwise empty."""
    stated = table.units[column]
    scale, length = scale_among(TRAVEL, stated), match_unit(stated, Q.LENGTH)
    if length:
        return length.symbol
    return stated if scale and scale.quantity is Q.READING else ""


def guess(table: Table) -> Choice:
    """What the headings say. A unit is never assumed."""
    words = {column: plain(table.headings[column]) for column in table.columns}
    times = [c for c in words if not _DERIVED.search(words[c]) and (time_unit(table, c) or _TIME.search(words[c]))]
    times.sort(key=lambda c: (not time_unit(table, c), time_unit(table, c) == CLOCK))
    stated = best_times(table, [c for c in times if time_unit(table, c)])
    times.sort(key=lambda c: c not in stated)
    others = [c for c in words if table.holds_numbers(c) and c not in times and not _OTHER.search(words[c])]
    named = [c for pattern in _SETTLEMENT for c in others if pattern.search(words[c])]
    named += [c for c in others if settlement_unit(table, c) and not _DERIVED.search(words[c])]
    if len(words) == 2:
        times = times or [c for c in words if c not in named][:1]
        named = named or [c for c in others if c not in times]
    choice = Choice(times[0], time_unit(table, times[0])) if times else Choice()
    if named:
        choice = replace(choice, settlement=named[0], settlement_unit=settlement_unit(table, named[0]))
    return choice


def _minutes(table: Table, column: int, factor: float | None) -> tuple[Floats, tuple[str, ...]]:
    """With what there is to say of them. Clock times have no `factor`."""
    if factor is None:
        times = read_times(table, column)
        minutes, notes = times.minutes + times.start, time_notes(table, column, times, "")
        notes += pace_notes(table, column, minutes, table.rows, "")
    else:
        minutes, notes = table.numbers(column) * factor, []
    if np.isnan(minutes).all() and (unread := unreadable_notes(table, column, "")):
        raise SoShearError(unread[0].sentence)
    return minutes, tuple(note.sentence for note in notes)


def take(table: Table, choice: Choice) -> Imported:
    """The chosen readings. A choice that is unfinished or impossible raises SoShearError."""
    if choice.time is None or choice.settlement is None or choice.time == choice.settlement:
        raise SoShearError(_("Choose one column for the time and another for the settlement."))
    clock, gauge = scale_among((Q.TIME,), choice.time_unit), scale_among(TRAVEL, choice.settlement_unit)
    if clock is None:
        if not table.holds_numbers(choice.time) and not is_clock(table, choice.time):
            _minutes(table, choice.time, 1.0)  # no unit would help, and it says why
        raise SoShearError(_("The file gives no unit for the time. Choose it."))
    if gauge is None:
        raise SoShearError(_("The file gives no unit for the settlement. Choose it."))
    first, last = choice.rows or (0, table.sheet.height)
    part = replace(table, rows=table.rows[(table.rows >= first) & (table.rows <= last)])
    if newest_first := direction(part, choice.time, choice.time_unit == CLOCK) < 0:
        part = turned_round(part)
    time, notes = _minutes(part, choice.time, None if choice.time_unit == CLOCK else clock.factor)
    notes = (NEWEST_FIRST.at("").sentence, *notes) if newest_first else notes
    values = part.numbers(choice.settlement) * gauge.factor
    whole = np.flatnonzero(~np.isnan(time + values))
    if not whole.size:
        raise SoShearError(_("None of these rows has both a time and a settlement."))
    if (back := whole[1:][np.diff(time[whole]) < 0]).size:
        words = _("The time runs backwards in row {row}. Take the rows of one loading.")
        raise SoShearError(words.format(row=part.rows[back[0]] + 1))
    time = time - (time[whole[0]] if choice.from_first else 0.0)
    held = ~(np.isnan(time) & np.isnan(values))
    return Imported(time[held], values[held], gauge.quantity is Q.READING, gauge.division, notes)
