"""What the user should know of how a column of times was read."""

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.core.language import N_, with_english
from soshear_desktop.core.notation import number_text
from soshear_desktop.formats.importing.notes import Note, Wording
from soshear_desktop.formats.tables.clock import is_a_time, is_stamp
from soshear_desktop.formats.tables.table import Table
from soshear_desktop.formats.tables.timeline import Times

UNREADABLE = Wording(
    "times-unreadable",
    N_("{column} gives no times, as “{cell}” cannot be read as one. Write them as 14:05:00 or 2026-03-16 14:05."),
)
TWO_PARTS = Wording(
    "times-two-parts",
    N_("{column} gives no times, as “{cell}” could be hours or minutes. Put h:mm or mm:ss in its heading."),
)
IN_DOUBT = Wording(
    "time-hours-or-minutes",
    N_(
        "{column} holds hours but its heading names none, as when a spreadsheet mistakes what was typed. "
        "“{cell}” is read as {minutes} min. If that is wrong, put h:mm:ss or mm:ss:cc in its heading."
    ),
)
SWAPPED = Wording(
    "dates-swapped",
    N_("The dates of {column} leap by months, so their day and month are taken to be swapped, and are changed back."),
)
UNREAD = Wording("time-unread", N_("{column} gives no time in {rows}, as “{cell}” cannot be read as one."))
STRAY = Wording("time-stray", N_("{column} gives no time in {rows}, as “{cell}” does not fit among its neighbours."))
NEXT_DAY = Wording("time-next-day", N_("{column} is taken to pass to the next day in {rows}."))
STEPS_BACK = Wording(
    "time-steps-back",
    N_("{column} steps back in {rows}, as when a clock is reset. The times from there on are not corrected."),
)
LEAPS = Wording(
    "time-leaps",
    N_("{column} leaps ahead in {rows}, as after a pause or when a clock is put forward. The times are not corrected."),
    assumed=False,
)
STANDS = Wording(
    "time-stands",
    N_("{column} repeats the time before in {rows}, as when a clock is put back. The times are not corrected."),
)
_LEAST_LEAP = 50
"""Minutes by which a leap is longer than the steps beside it. A clock is put forward by an hour."""
_SLOW = 30
"""Minutes between readings, from which two with one stamp are no accident."""
_ORDERS = {
    "dmy": Wording("dates-day-first", N_("The dates of {column} are read day first. Another order gives other times.")),
    "mdy": Wording(
        "dates-month-first", N_("The dates of {column} are read month first. Another order gives other times.")
    ),
    "ymd": Wording(
        "dates-year-first", N_("The dates of {column} are read year first. Another order gives other times.")
    ),
}


def unreadable_notes(table: Table, column: int, place: str) -> list[Note]:
    """Of a column of times that gives none, unless it is empty."""
    rows = table.rows[table.sheet.text[column, table.rows] | ~np.isnan(table.sheet.values[column, table.rows])]
    cells = [table.sheet.cell(row, column)[:40] for row in rows[:1].tolist()]
    wording = (
        TWO_PARTS if any(is_a_time(cell) and cell[-3] == ":" and not is_stamp(cell) for cell in cells) else UNREADABLE
    )
    return [wording.at(place, column=table.name(column), cell=cell) for cell in cells]


def time_notes(table: Table, column: int, times: Times, place: str) -> list[Note]:
    """Of the whole column."""
    if np.isnan(times.minutes).all():
        return unreadable_notes(table, column, place)
    name = table.name(column)
    notes = [_ORDERS[times.order].at(place, column=name)] if times.order else []
    if times.swapped:
        notes.append(SWAPPED.at(place, column=name))
    if times.in_doubt:
        row, minutes = times.in_doubt.row, times.in_doubt.minutes
        cell = table.sheet.cell(int(table.rows[row]), column)
        notes.append(
            IN_DOUBT.at(place, column=name, cell=cell, minutes=with_english(lambda: number_text(minutes, ".4g")))
        )
    for wording, at in ((UNREAD, times.unread), (STRAY, times.strays)):
        if (rows := table.rows[at]).size:
            cell = " ".join(table.sheet.cell(int(rows[0]), own) for own in sorted([column, *times.joined])).strip()
            notes.append(wording.at(place, column=name, rows=table.row_list(rows), cell=cell[:40]))
    if times.next_days.size:
        notes.append(NEXT_DAY.at(place, column=name, rows=table.row_list(table.rows[times.next_days])))
    return notes


def step_back_notes(table: Table, column: int, minutes: Floats, rows: Rows, place: str) -> list[Note]:
    """Of the `minutes` of one specimen or stage, which stand in these `rows` of the sheet."""
    if (unknown := np.isnan(minutes)).any():
        minutes, rows = minutes[~unknown], rows[~unknown]
    back = rows[1:][minutes[1:] < minutes[:-1]]
    return [STEPS_BACK.at(place, column=table.name(column), rows=table.row_list(back))] if back.size else []


def pace_notes(table: Table, column: int, minutes: Floats, rows: Rows, place: str) -> list[Note]:
    """The same for the steps of a clock that are far out of keeping with those beside them."""
    steps = np.diff(minutes)
    if steps.size < 3 or not (steps >= _SLOW).any():
        return []
    before, after = np.append(steps[1], steps[:-1]), np.append(steps[1:], steps[-2])
    pace = np.maximum(before, after)
    pace[[0, -1]] *= 40  # a schedule of readings may well end with the next morning's
    leaps = (steps > 2.5 * pace) & (steps >= pace + _LEAST_LEAP)
    stands = (steps == 0) & (np.minimum(before, after) >= _SLOW)
    return [
        wording.at(place, column=table.name(column), rows=table.row_list(rows[1:][found]))
        for wording, found in ((LEAPS, leaps), (STANDS, stands))
        if found.any()
    ]
