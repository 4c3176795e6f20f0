"""Telling apart the specimens that stand one under another in one table."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.formats.importing.facts import Facts, title_facts
from soshear_desktop.formats.importing.vocabulary import ideas, plain
from soshear_desktop.formats.tables.table import Table, row_list
from soshear_desktop.model.lab_test import MOST_SPECIMENS

_TRAVERSE = re.compile(r"revers|travers|cycle|ciclo|zyklus|\bpass|pasada|resid|rest.?scher|aller|retour")
_MOST_TITLES = 200
_LEAST_ROWS = 3
_STRONGER = 1.3
"""A later traverse of one specimen does not reach this many times the load of the first."""


@dataclass(frozen=True, eq=False)
class Run:
    at: Rows
    """Places in the table's rows."""
    facts: Facts
    """What the titles straight above it state."""


@dataclass(frozen=True, eq=False)
class Stack:
    """One column of loads, and what goes with it. Arrays have a value for each row of the table."""

    table: Table
    label: str
    travel: Floats
    load: Floats
    level: Floats | None
    """The normal load or the cell pressure."""
    shear: bool

    def _titles(self, at: Rows) -> dict[int, list[int]]:
        """By place in `at`, the rows of text straight above that reading."""
        rows, found = self.table.rows, dict[int, list[int]]()
        for row in self.table.skipped if len(self.table.skipped) <= _MOST_TITLES else ():
            below = int(np.searchsorted(rows, row))
            if (place := int(np.searchsorted(at, below))) < at.size and (place or at[0] == below):
                found.setdefault(place, []).append(row)
        return found

    def _restarts(self, at: Rows) -> list[int]:
        """Where the displacement jumps back and stays back, which one bad reading does not."""
        travel = self.travel[at]
        far = 0.4 * (np.maximum.accumulate(travel) - np.minimum.accumulate(travel))
        jumps = (np.diff(travel)[:-1] < -far[:-2]) & (travel[2:] < travel[:-2]) & (far[:-2] > 0.008 * np.ptp(travel))
        jumps &= travel[2:] >= travel[1:-1] - 0.02 * np.ptp(travel)
        places = (np.flatnonzero(jumps)[:_MOST_TITLES] + 1).tolist()
        return [b for a, b in pairwise([0, *places]) if min(b - a, at.size - b) >= _LEAST_ROWS]

    def _after_false_starts(self, at: Rows, notes: list[str]) -> Rows:
        """The rows less any first runs that hardly travel, such as the seating of the box, if no title follows."""
        restarts, titles, start = self._restarts(at), self._titles(at), 0
        travels = [np.ptp(piece) for piece in np.split(self.travel[at], restarts)]
        for place, travel in zip(restarts, travels, strict=False):
            if place in titles or travel > 0.2 * max(travels):
                break
            start = place
        if start:
            span = f"rows {self.table.rows[at[0]] + 1} to {self.table.rows[at[start - 1]] + 1}"
            notes.append(f"{self.label}: skipped {span}, a short run after which the displacement starts again.")
        return at[start:]

    def _level(self, at: Rows) -> float | None:
        known = np.array([]) if self.level is None else self.level[at][~np.isnan(self.level[at])]
        return float(np.median(known)) if known.size else None

    def _by_level(self, at: Rows) -> list[Rows]:
        """Split rows whose normal load keeps to a few levels, with shearing at each: stages, or a sorted list."""
        if self.level is None or not self.shear or np.isnan(level := np.abs(self.level[at])).any():
            return [at]
        if at.size <= MOST_SPECIMENS and (np.diff(np.sort(level)) > 0.1 * level.max()).all():
            raise SoShearError(
                f"{self.label} has another normal stress in each row, as a list of failure points has. "
                "Paste it into a test of failure points, or use soshear fit."
            )
        ordered = np.sort(level)
        group = np.searchsorted(ordered[1:][np.diff(ordered) > 0.2 * ordered[1:]], level, side="right")
        if not 0 < group.max() < MOST_SPECIMENS:
            return [at]
        pieces = sorted((at[group == index] for index in range(group.max() + 1)), key=lambda piece: piece[0])
        steady = all(np.ptp(self.level[piece]) <= 0.1 * np.abs(self.level[piece]).max() for piece in pieces)
        sheared = all(piece.size > 3 and np.ptp(self.travel[piece]) > 0.1 * np.ptp(self.travel[at]) for piece in pieces)
        return pieces if steady and sheared else [at]

    def runs(self, at: Rows, stacked: bool | None, notes: list[str]) -> tuple[list[Run], bool]:
        """The specimens among the rows `at`, and whether nothing but `stacked` or a guess could tell."""
        if at.size < 2:
            return [Run(at, Facts())], False
        at = self._after_false_starts(at, notes)
        table, titles, restarts = self.table, self._titles(at), self._restarts(at)
        stated = {place: title_facts(table.sheet, rows, 1)[0] for place, rows in titles.items()}
        loaded = [(place, facts.normal or facts.cell) for place, facts in stated.items() if facts.normal or facts.cell]
        cuts = {place for (_, old), (place, new) in pairwise([(0, None), *loaded]) if place and new != old}
        doubtful = []
        for before, place, after in zip([0, *restarts], restarts, [*restarts[1:], at.size], strict=False):
            words = " ".join(cell for row in titles.get(place, ()) for cell in table.sheet.cells(row))
            old, new = self._level(at[before:place]), self._level(at[place:after])
            reloaded = old is not None and new is not None and abs(new - old) > 0.05 * abs(old)
            if place in cuts or reloaded or ("specimen" in ideas(words) and not _TRAVERSE.search(plain(words))):
                cuts.add(place)
            elif not (self.shear and names_traverse(words)):
                doubtful.append(place)
        if doubtful:
            first, later = (np.abs(loads).max() for loads in np.split(self.load[at], doubtful[:1]))
            guess = not self.shear or (self._level(at) is None and bool(later > _STRONGER * first))
            apart = guess if stacked is None else stacked
            cuts |= set(doubtful) if apart else set()
            meaning = "another specimen" if apart else "another traverse of the same specimen"
            where = row_list(table.rows[at[doubtful]])
            notes.append(f"{self.label}: the displacement starts again at {where}. Each run is read as {meaning}.")
        found = []
        for start, stop in pairwise([0, *sorted(cuts), at.size]):
            pieces = self._by_level(at[start:stop]) if stop - start > 1 else [at[start:stop]]
            if len(pieces) > 1:
                notes.append(f"{self.label}: each of its {len(pieces)} normal loads is read as a specimen.")
            found += [Run(piece, stated.get(start, Facts())) for piece in pieces]
        return found, bool(doubtful)


def names_traverse(title: str) -> bool:
    """Whether a title, such as “Reversal 2”, says that the same specimen is sheared again."""
    return bool(_TRAVERSE.search(plain(title))) and "specimen" not in ideas(title)


def for_later_run(facts: Facts) -> Facts:
    """What the titles of a whole table leave for its later runs: all but the load on the first."""
    return replace(facts, normal=None, cell=None)
