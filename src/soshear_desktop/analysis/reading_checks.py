"""Findings on a table of readings that hold for every kind of test."""

from collections.abc import Mapping

import numpy as np

from soshear_desktop.analysis.findings import Checker, Level, name_rows
from soshear_desktop.model.readings import Readings


def check_gaps(check: Checker, readings: Readings, needed: Mapping[str, str]) -> None:
    """Flag rows that are only partly filled. `needed` maps each column that a row must have to its name.

    Displacements past the last load are no fault: one series often serves specimens of unequal length.
    """
    typed = check.typed_readings()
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
