"""Findings on a table of readings that hold for every kind of test."""

from collections.abc import Collection, Mapping

import numpy as np

from soshear_desktop.analysis.findings import Amount, Checker, Level, name_rows
from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.core.units import Quantity
from soshear_desktop.model.readings import Readings


def check_gaps(check: Checker, readings: Readings, needed: Mapping[str, str], shown: Collection[str]) -> None:
    """Flag rows that are only partly filled. `needed` maps each column that a row must have to its name.

    `shown` names the other columns that the table has. Displacements past the last load are no fault: one series
    often serves specimens of unequal length.
    """
    typed = check.typed_readings(hidden=set(Readings.model_fields) - {*needed, *shown})
    count = readings.count
    filled = {name: ~np.isnan(getattr(readings, name).padded(count)) for name in needed}
    complete = int(np.logical_and.reduce(list(filled.values())).sum())
    if complete == count >= 2:
        return
    used = np.logical_or.reduce(list(filled.values()))
    if not used.any():
        if not typed:
            words = "there are no readings. Type them, or delete the specimen."
            check.add(Level.MISSING, "readings.displacement", words, rows=np.array([0]))
        return
    end = len(readings.load)
    before = len(check.found)
    for name, label in needed.items():
        rows = np.flatnonzero(used & ~filled[name])
        rows = np.setdiff1d(rows, list(typed[name])) if name in typed else rows
        inner, trailing = (rows[rows < end], rows[rows >= end]) if end else (rows, rows[:0])
        if inner.size:
            check.add(Level.MISSING, f"readings.{name}", f"the {label} is missing in {name_rows(inner)}.", rows=inner)
        if trailing.size and name == "load":
            words = f"the {label} stops at row {end}; the displacements after it are not used."
            check.add(Level.UNUSUAL, "readings.load", words, rows=trailing)
    if complete < 2 and not typed and not any(finding.level.blocks for finding in check.found[before:]):
        check.add(Level.MISSING, "readings.load", "a curve needs two readings or more.", rows=np.array([end]))


def check_logged(check: Checker, field: str, what: str, typed: float, logged: Floats, share: float) -> None:
    """Flag a typed stress that lies further than `share` from all the logged ones, which take its place."""
    known = logged[~np.isnan(logged)]
    if not known.size:
        return
    nearest = min(max(typed, float(known.min())), float(known.max()))
    if abs(typed - nearest) > share * abs(nearest):
        amounts = (Amount(typed, Quantity.STRESS), " is not used: the logged one comes no nearer than ")
        cause = "A logged value takes the place of the typed one in its row. Clear that column to use the typed value."
        parts = (f"the typed {what} of ", *amounts, Amount(nearest, Quantity.STRESS), ".")
        check.add(Level.UNUSUAL, field, *parts, cause=cause)


def check_spike(check: Checker, stress: Floats, rows: Rows, row: int | None) -> None:
    """Flag a failure reading that is over twice its neighbours. `rows` are those of the curve."""
    at = int(np.searchsorted(rows, row or 0))
    if (
        at >= 2
        and rows.size >= 5
        and stress[rows[at]] > 2 * np.abs(stress[[rows[at - 1], *rows[at + 1 : at + 2]]]).max()
    ):
        words = f"failure is taken at row {rows[at] + 1}, a lone reading of over twice its neighbours."
        check.add(
            Level.UNUSUAL, "readings.load", words, rows=rows[at : at + 1], cause="A slip of the pen or the logger."
        )
