"""The times of a table that has no displacement. They stand for the travel, so a fault in them would change it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows, nanmax, quantile
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.formats.importing.family import Channel, Ledger, first_of
from soshear_desktop.formats.importing.notes import Wording, placed
from soshear_desktop.formats.importing.parts import Part
from soshear_desktop.formats.importing.roles import CLOCK
from soshear_desktop.formats.vocabulary import ideas

PUT_BACK = Wording(
    "time-carried-on",
    N_("{column} steps back in {rows}, but the load carries on. The times are taken to carry on too."),
)
FILLED = Wording("time-filled", N_("The readings in {rows} are taken to keep the even pace of the others."))
_PUT_BACK_BY = (60, 720)
"""Minutes: at the end of daylight saving, and where a clock of twelve hours goes from 12:59 to 1:00."""
_NEW_RUN = frozenset({"specimen", "sample", "test", "stage", "traverse", "residual"})
_MOST_FAULTS = 200
_LOADED = 0.1
"""The share of its greatest that a load must have gained for the shearing to be under way."""


def _carries_on(load: Floats, at: int, greatest: float) -> bool:
    """Whether the load goes through the step after place `at` as it came, which that of a new run does not."""
    steps = np.abs(np.diff(load[at - 1 : at + 3]))
    return bool(abs(load[at + 1]) > _LOADED * greatest and steps.max() <= 1.5 * steps[0] + 0.05 * greatest)


def _starts_a_run(part: Part, level: Channel | None, before: int, after: int) -> bool:
    """Whether a title, or another normal load or cell pressure, stands between two of the table's readings."""
    table = part.table
    top, bottom = sorted(table.rows[[before, after]].tolist())
    titles = " ".join(cell for row in table.skipped if top < row < bottom for cell in table.sheet.cells(row))
    reloaded = level and abs(level.values[after] - level.values[before]) > 0.05 * abs(level.values[before])
    return bool(reloaded or ideas(titles) & _NEW_RUN)


def _true_step(times: Floats, at: int, rows: int, pace: float) -> float:
    """The minutes that passed, over so many `rows`, where the times step back after place `at`."""
    steps = np.diff(times[at - 1 : at + 3])
    near = float(steps[steps > 0].mean()) * rows if (steps > 0).any() else pace * rows
    return next((step for hours in _PUT_BACK_BY if 0 < (step := float(steps[1]) + hours) <= 3 * near), near)


def _at_even_pace(times: Floats, timed: Rows, wanted: Rows, pace: float) -> Floats:
    """For the places `wanted`, from the nearest time before or else the first. NaN where the next does not agree."""
    after = np.searchsorted(timed, wanted)
    sides = (timed[np.maximum(after - 1, 0)], timed[np.minimum(after, timed.size - 1)])
    one, other = (times[side] + (wanted - side) * pace for side in sides)
    return np.where(np.abs(one - other) <= 0.5 * pace, one, np.nan)


def _mended(part: Part, channels: Mapping[str, Channel], at: Rows, label: str, ledger: Ledger) -> Floats:
    """The times of the rows `at`, which all have a load."""
    table, column = part.table, channels["time"].column.index
    times, load = channels["time"].values[at], channels["load"].values[at]
    timed, load = np.flatnonzero(~np.isnan(times)), load - first_of(load)
    paces, greatest = np.diff(times[timed]) / np.diff(timed), nanmax(np.abs(load))
    if not (paces > 0).any():
        return times
    pace, level = quantile(paces[paces > 0]), channels.get(ledger.family.level)
    even = np.mean(np.abs(paces[paces >= 0] - pace) <= 0.1 * pace) >= 0.8

    def note(wording: Wording, places: Rows | list[int]) -> None:
        if len(places):
            ledger.notes.append(
                wording.at(label, column=table.name(column), rows=table.row_list(table.rows[at[places]]))
            )

    backs, timed_load = [], load[timed]
    for back in (np.flatnonzero(paces[1:] < 0)[:_MOST_FAULTS] + 1).tolist():
        before, after = timed[back : back + 2].tolist()
        if _carries_on(timed_load, back, greatest) and not _starts_a_run(part, level, at[before], at[after]):
            times[after:] += times[before] + _true_step(times[timed], back, after - before, pace) - times[after]
            backs.append(after)
    note(PUT_BACK, backs)
    if even:
        wanted = np.flatnonzero(np.isnan(times))
        stamped = table.sheet.text[column, table.rows[at[wanted]]] & (channels["time"].use.unit == CLOCK)
        wanted = wanted[stamped | ((wanted > timed[0]) & (wanted < timed[-1]))]
        times[wanted] = _at_even_pace(times, timed, wanted, pace)
        note(FILLED, wanted[~np.isnan(times[wanted])])
    kept = np.abs(load[~np.isnan(times)])
    starts_late = timed[0] > 1 and np.isnan(times[0]) and kept[0] > _LOADED * greatest
    if starts_late or kept.max() < 0.99 * greatest:
        words = _("{column} gives no time in {rows}, and there is no displacement to go by. Correct those times.")
        rows = table.row_list(table.rows[at[np.isnan(times)]])
        raise SoShearError(placed(label, words.format(column=table.name(column), rows=rows)))
    return times


def with_sound_times(
    part: Part, channels: dict[str, Channel], groups: Sequence[Rows], label: str, ledger: Ledger
) -> dict[str, Channel]:
    """The channels, with times that run on through each of the `groups` of rows for as long as its load does."""
    if "displacement" in channels or "time" not in channels:
        return channels
    times = channels["time"].values.copy()
    for group in groups:
        if (at := group[~np.isnan(channels["load"].values[group])]).size:
            times[at] = _mended(part, channels, at, label, ledger)
    return {**channels, "time": replace(channels["time"], values=times)}
