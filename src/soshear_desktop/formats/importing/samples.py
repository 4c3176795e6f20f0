"""Which rows of a table of failure points belong to one sample."""

from collections.abc import Mapping

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows, filled_above
from soshear_desktop.core.language import N_
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.channels import Labels, read_labels
from soshear_desktop.formats.importing.family import ColumnMap, Ledger
from soshear_desktop.formats.importing.notes import Wording
from soshear_desktop.formats.importing.parts import Part
from soshear_desktop.formats.tables.sheet import Flags

BY_COLUMN = Wording("points-by-column", N_("Each value of {column} is read as a test of its own."))
POOLED = Wording(
    "points-pooled", N_("The same stresses come round again with nothing to name another sample. All make one test.")
)
_ONE_SAMPLE = 0.25
"""Metres between the specimens that are cut from one sample."""


def _runs_of(index: Rows) -> int:
    return int(np.count_nonzero(np.diff(index))) + 1


def groups_rows(labels: Labels) -> bool:
    """Whether a column names samples, each over several rows, and does not number their specimens."""
    runs, count = _runs_of(labels.index), labels.index.size
    return len(labels.names) > 1 and runs < 0.7 * count and len(labels.names) < count - 1


def holders(filled: Flags, level: Floats | None) -> Rows:
    """For each row, the one whose cell holds for it: that above, or the middle one of a merged cell.

    A merged cell is known by a first row that is empty, and one value for each run of rising stresses.
    """
    places = np.flatnonzero(filled)
    if level is not None and places.size and not filled[0]:
        run = np.cumsum(np.diff(level, prepend=level[0]) < 0)
        if np.array_equal(run[places], np.arange(run[-1] + 1)):
            return places[run]
    return filled_above(filled)


def _by_depth(depths: Floats) -> Rows:
    """Specimens that each have their own depth share a sample while they are only a little apart."""
    known = np.nan_to_num(depths, nan=-1.0)
    if np.unique(known).size < 0.7 * known.size:
        return np.unique(known, return_inverse=True)[1]
    return np.cumsum(np.abs(np.diff(known, prepend=known[0])) > _ONE_SAMPLE)


def _starts_each_run(labels: Labels, level: Floats | None) -> bool:
    """Whether each value stands over several rows, and the stresses begin again with it."""
    starts = np.flatnonzero(np.diff(labels.index)) + 1
    if starts.size + 1 != len(labels.names) or not starts.size or np.bincount(labels.index).min() < 2:
        return False
    return level is None or 2 * int(np.count_nonzero(level[starts] <= level[starts - 1])) >= starts.size


def _unnamed_keys(
    part: Part, found: ColumnMap, labels: Mapping[int, Labels], level: Floats | None, ledger: Ledger
) -> list[Rows]:
    """From specimen numbers that begin again, and from columns whose headings say nothing of samples."""
    keys = []
    for at, column in part.columns.items():
        if (at in found.uses and at not in labels) or not (column.wordy or column.shape.count):
            continue
        may_name_samples = column.wordy or (column.quantity is Q.LENGTH and not column.said)
        if not (may_name_samples or at in labels or column.shape.counter):
            continue
        own = labels.get(at) or read_labels(part, at)
        restarts = own.index == 0
        if (at in labels or column.shape.counter) and restarts.sum() > 1 and _runs_of(own.index) == own.index.size:
            keys.append(np.cumsum(restarts))
        elif may_name_samples and _starts_each_run(own, level):
            ledger.notes.append(BY_COLUMN.at(part.label, column=part.table.name(at)))
            keys.append(own.index)
    return keys


def sample_keys(
    part: Part,
    found: ColumnMap,
    labels: Mapping[int, Labels],
    depths: Floats | None,
    level: Floats | None,
    ledger: Ledger,
) -> list[Rows]:
    """Each array differs between rows of different samples. `level` is the stress on each row's specimen."""
    keys = [labels[column].index for column in found.columns("boring") if column in labels]
    named = [column for column in labels if column not in found.columns("boring") and groups_rows(labels[column])]
    keys += [labels[column].index for column in named]
    if depths is not None and not (named and np.unique(depths).size > 0.7 * depths.size):
        keys.append(_by_depth(depths))
    return keys if any(np.ptp(key) for key in keys) else _unnamed_keys(part, found, labels, level, ledger)


def come_round(level: Floats) -> bool:
    """Whether a series of stresses is run through again."""
    falls = np.flatnonzero(np.diff(level) < 0)
    return bool(falls.size and falls[0] >= 2 and level[falls[0] + 1] == level[0] and np.unique(level).size > 2)
