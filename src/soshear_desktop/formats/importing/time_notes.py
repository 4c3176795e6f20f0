"""What the user should know of how a column of times was read."""

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.core.language import N_
from soshear_desktop.formats.importing.notes import Note, Wording
from soshear_desktop.formats.tables.table import Table
from soshear_desktop.formats.tables.timeline import Times

UNREADABLE = Wording(
    "times-unreadable",
    N_("{column} gives no times, as “{cell}” cannot be read as one. Write them as 14:05:00 or 2026-03-16 14:05."),
)
UNREAD = Wording("time-unread", N_("{column} gives no time in {rows}, as “{cell}” cannot be read as one."))
STRAY = Wording("time-stray", N_("{column} gives no time in {rows}, as “{cell}” does not fit among its neighbours."))
NEXT_DAY = Wording("time-next-day", N_("{column} is taken to pass to the next day in {rows}."))
STEPS_BACK = Wording(
    "time-steps-back",
    N_("{column} steps back in {rows}, as when a clock is reset. The times from there on are not corrected."),
)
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
    return [UNREADABLE.at(place, column=table.name(column), cell=cell) for cell in cells]


def time_notes(table: Table, column: int, times: Times, place: str, beside: list[int]) -> list[Note]:
    """`beside` are the columns that were joined to it."""
    if np.isnan(times.minutes).all():
        return unreadable_notes(table, column, place)
    name = table.name(column)
    notes = [_ORDERS[times.order].at(place, column=name)] if times.order else []
    for wording, at in ((UNREAD, times.unread), (STRAY, times.strays)):
        if (rows := table.rows[at]).size:
            cell = " ".join(table.sheet.cell(int(rows[0]), own) for own in sorted([column, *beside])).strip()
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
