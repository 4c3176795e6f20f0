"""Findings on a table of readings that hold for every kind of test."""

import math
from collections.abc import Collection, Mapping

import numpy as np

from soshear_desktop.analysis.findings import Checker, Level, Rule
from soshear_desktop.analysis.phrases import Amount, Words
from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.core.language import N_
from soshear_desktop.core.units import Quantity
from soshear_desktop.model.readings import Readings

NO_READINGS = Rule("no-readings", Level.MISSING, N_("there are no readings. Type them, or delete the specimen."))
READING_MISSING = Rule("reading-missing", Level.MISSING, N_("the {column} is missing in {rows}."))
LOAD_STOPS = Rule(
    "load-stops-early", Level.UNUSUAL, N_("the {column} stops at row {row}; the displacements after it are not used.")
)
TOO_FEW_READINGS = Rule("too-few-readings", Level.MISSING, N_("a curve needs two readings or more."))
TYPED_NOT_USED = Rule(
    "typed-stress-not-used",
    Level.UNUSUAL,
    N_("the typed {stress} of {typed} is not used: the logged one comes no nearer than {nearest}."),
    N_("A logged value takes the place of the typed one in its row. Clear that column to use the typed value."),
    doubts=True,
    topic=N_("logged {stress} unlike the stated one"),
)
LONE_READING = Rule(
    "lone-reading",
    Level.UNUSUAL,
    N_("failure is taken at {rows}, a lone reading of over twice its neighbours."),
    N_("A slip of the pen or the logger."),
    doubts=True,
    topic=N_("failure at a lone reading"),
)
PEAK_ROW_EMPTY = Rule(
    "peak-row-empty", Level.MISSING, N_("{rows} is marked as the peak but gives no point. Fill it in, or mark another.")
)


def check_gaps(check: Checker, readings: Readings, needed: Mapping[str, str], shown: Collection[str]) -> None:
    """Flag rows that are only partly filled. `needed` maps each column that a row must have to its marked name.

    `shown` names the other columns that the table has. Displacements past the last load are no fault: one series
    often serves specimens of unequal length.
    """
    typed = check.typed_readings(hidden=vars(readings).keys() - {*needed, *shown})
    count = readings.count
    columns = {name: readings.get(name).padded(count) for name in needed}
    if count >= 2 and not any(math.isnan(column.max()) for column in columns.values()):
        return
    filled = {name: ~np.isnan(column) for name, column in columns.items()}
    complete = int(np.logical_and.reduce(list(filled.values())).sum())
    used = np.logical_or.reduce(list(filled.values()))
    if not used.any():
        if not typed:
            check.flag(NO_READINGS, "readings.displacement", np.array([0]))
        return
    end = len(readings.load)
    before = len(check.found)
    for name, label in needed.items():
        rows = np.flatnonzero(used & ~filled[name])
        rows = np.setdiff1d(rows, list(typed[name])) if name in typed else rows
        inner, trailing = (rows[rows < end], rows[rows >= end]) if end else (rows, rows[:0])
        if inner.size:
            check.flag(READING_MISSING, f"readings.{name}", inner, column=Words(label))
        if trailing.size and name == "load":
            check.flag(LOAD_STOPS, "readings.load", trailing, column=Words(label), row=end)
    if complete < 2 and not typed and not any(finding.level.blocks for finding in check.found[before:]):
        check.flag(TOO_FEW_READINGS, "readings.load", np.array([end]))


def check_logged(check: Checker, field: str, what: str, typed: float, logged: Floats, share: float) -> None:
    """Flag a typed stress that lies further than `share` from all the logged ones, which take its place.

    `what` is its name, marked with `N_`.
    """
    known = logged[~np.isnan(logged)]
    if not known.size:
        return
    nearest = min(max(typed, float(known.min())), float(known.max()))
    if abs(typed - nearest) > share * abs(nearest):
        stated, closest = Amount(typed, Quantity.STRESS), Amount(nearest, Quantity.STRESS)
        check.flag(TYPED_NOT_USED, field, stress=Words(what), typed=stated, nearest=closest)


def check_spike(check: Checker, stress: Floats, rows: Rows, row: int | None) -> None:
    """Flag a failure reading that is over twice its neighbours. `rows` are those of the curve."""
    at = int(np.searchsorted(rows, row or 0))
    if (
        at >= 2
        and rows.size >= 5
        and stress[rows[at]] > 2 * np.abs(stress[[rows[at - 1], *rows[at + 1 : at + 2]]]).max()
    ):
        check.flag(LONE_READING, "readings.load", rows[at : at + 1])
