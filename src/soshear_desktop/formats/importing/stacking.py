"""Telling apart the specimens that stand one under another in one table."""

from itertools import pairwise

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows, take
from soshear_desktop.core.language import N_, _
from soshear_desktop.formats.importing.choices import Setting
from soshear_desktop.formats.importing.facts import Facts
from soshear_desktop.formats.importing.family import Ledger
from soshear_desktop.formats.importing.notes import Wording
from soshear_desktop.formats.importing.parts import Part
from soshear_desktop.formats.importing.questions import Answer, Doubt
from soshear_desktop.formats.importing.remarks import names_traverse
from soshear_desktop.formats.tables.table import Table
from soshear_desktop.formats.vocabulary import ideas
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import MOST_SPECIMENS

FALSE_START = Wording("false-start", N_("Skipped {rows}, a short run after which the displacement starts again."))
SPECIMENS = Wording(
    "runs-specimens", N_("The displacement starts again at {rows}. Each run is read as another specimen.")
)
TRAVERSES = Wording(
    "runs-traverses",
    N_("The displacement starts again at {rows}. Each run is read as another traverse of the same specimen."),
)
BY_LEVEL = Wording("levels-specimens", N_("Each of its {count} normal loads is read as a specimen."))
BETWEEN_STAGES = Wording("rows-between-stages", N_("Skipped {rows}, where the load is stepped or nothing moves."))
_STEP = 0.1
"""A change of the normal load by more than this share, from one reading to the next, starts a stage."""
_MOST_TITLES = 200
_LEAST_ROWS = 3
_STRONGER = 1.3
"""A later traverse of one specimen does not reach this many times the load of the first."""


@frozen(eq=False)
class Run:
    """The rows of one specimen or traverse, in a table that stacks several."""

    at: Rows
    """Places in the table's rows."""
    facts: Facts
    """What the titles straight above it state."""


@frozen(eq=False)
class Stack:
    """One column of loads, and what goes with it. Arrays have a value for each row of the table."""

    part: Part
    label: str
    travel: Floats
    load: Floats
    level: Floats | None
    """The normal load or the cell pressure."""
    ledger: Ledger

    @property
    def table(self) -> Table:
        return self.part.table

    def _titles(self, at: Rows) -> dict[int, list[int]]:
        """By place in `at`, the rows of text straight above that reading. A table that is turned round has none."""
        rows, found = self.table.rows, dict[int, list[int]]()
        for row in self.table.skipped if len(self.table.skipped) <= _MOST_TITLES and rows[0] <= rows[-1] else ():
            below = int(np.searchsorted(rows, row))
            if (place := int(np.searchsorted(at, below))) < at.size and (place or at[0] == below):
                found.setdefault(place, []).append(row)
        return found

    def _restarts(self, at: Rows) -> list[int]:
        """Where the displacement jumps back and stays back, which one bad reading does not."""
        travel = take(self.travel, at)
        if not (np.diff(travel) < -0.008 * np.ptp(travel)).any():
            return []
        far = 0.4 * (np.maximum.accumulate(travel) - np.minimum.accumulate(travel))
        jumps = (np.diff(travel)[:-1] < -far[:-2]) & (travel[2:] < travel[:-2]) & (far[:-2] > 0.008 * np.ptp(travel))
        jumps &= travel[2:] >= travel[1:-1] - 0.02 * np.ptp(travel)
        places = (np.flatnonzero(jumps)[:_MOST_TITLES] + 1).tolist()
        return [b for a, b in pairwise([0, *places]) if min(b - a, at.size - b) >= _LEAST_ROWS]

    def _after_false_starts(self, at: Rows) -> Rows:
        """The rows less any first runs that hardly travel, such as the seating of the box, if no title follows."""
        restarts, titles, start = self._restarts(at), self._titles(at), 0
        travels = [np.ptp(piece) for piece in np.split(take(self.travel, at), restarts)]
        for place, travel in zip(restarts, travels, strict=False):
            if place in titles or travel > 0.2 * max(travels):
                break
            start = place
        if start:
            span = self.table.row_span(self.table.rows[at[0]], self.table.rows[at[start - 1]])
            self.ledger.notes.append(FALSE_START.at(self.label, rows=span))
        return at[start:]

    def _level(self, at: Rows) -> float | None:
        known = np.array([]) if self.level is None else self.level[at][~np.isnan(self.level[at])]
        return float(np.median(known)) if known.size else None

    def _by_steps(self, at: Rows, level: Floats) -> list[Rows]:
        """Split rows at each step of the normal load. Those at rest while a stage consolidates are left out."""
        moving = np.flatnonzero(np.diff(self.travel[at]) > 0) + 1
        steps = np.abs(np.diff(level[moving])) > _STEP * level[moving[1:]]
        stages = [rows for rows in np.split(moving, np.flatnonzero(steps) + 1) if rows.size >= _LEAST_ROWS - 1]
        steady = all(np.ptp(level[rows]) <= _STEP * level[rows].max() for rows in stages)
        if not 1 < len(stages) <= MOST_SPECIMENS or not steady or sum(map(len, stages)) < 0.9 * moving.size:
            return [at]
        pieces = []
        for rows in stages:
            starts_loaded = abs(level[rows[0] - 1] - level[rows[0]]) <= _STEP * level[rows[0]]
            pieces.append(at[rows[0] - int(starts_loaded) : rows[-1] + 1])
        if (idle := np.setdiff1d(at, np.concatenate(pieces))).size:
            self.ledger.notes.append(BETWEEN_STAGES.at(self.label, rows=self.table.row_list(self.table.rows[idle])))
        return pieces

    def _by_level(self, at: Rows) -> list[Rows]:
        """Split rows whose normal load keeps to a few levels, with shearing at each: stages, or a sorted list."""
        if (
            self.level is None
            or not self.ledger.family.has_traverses
            or np.isnan(level := np.abs(self.level[at])).any()
        ):
            return [at]
        if self.ledger.family.in_stages:
            return self._by_steps(at, level)
        ordered = np.sort(level)
        group = np.searchsorted(ordered[1:][np.diff(ordered) > 0.2 * ordered[1:]], level, side="right")
        if not 0 < group.max() < MOST_SPECIMENS:
            return [at]
        pieces = sorted((at[group == index] for index in range(group.max() + 1)), key=lambda piece: piece[0])
        steady = all(np.ptp(self.level[piece]) <= 0.1 * np.abs(self.level[piece]).max() for piece in pieces)
        sheared = all(piece.size > 3 and np.ptp(self.travel[piece]) > 0.1 * np.ptp(self.travel[at]) for piece in pieces)
        return pieces if steady and sheared else [at]

    def _are_specimens(self, at: Rows, restarts: list[int]) -> bool:
        """Whether a displacement that starts again, with nothing to say why, starts another specimen."""
        if said := self.ledger.choices.setting("restarts"):
            return said == "specimens"
        first, later = (np.abs(loads).max() for loads in np.split(self.load[at], restarts[:1]))
        apart = not self.ledger.family.has_traverses or (self._level(at) is None and bool(later > _STRONGER * first))
        rows = self.table.row_list(self.table.rows[at[restarts]])
        answers = [
            Answer(
                _("Separate specimens"),
                (Setting("restarts", "specimens"),),
                (SPECIMENS.at(self.label, rows=rows),),
                apart,
            ),
            Answer(
                _("One specimen"),
                (Setting("restarts", "traverses"),),
                (TRAVERSES.at(self.label, rows=rows),),
                not apart,
            ),
        ]
        sentence = _("The displacement starts again at {rows}. What are these runs?").format(rows=rows)
        raise Doubt("restarts", self.label, sentence, answers, open=True)

    def runs(self, at: Rows) -> list[Run]:
        """The specimens among the rows `at`."""
        if at.size < 2:
            return [Run(at, Facts())]
        at = self._after_false_starts(at)
        sheet, titles, restarts = self.table.sheet, self._titles(at), self._restarts(at)
        stated = {place: self.part.stated_in(rows).facts() for place, rows in titles.items()}
        loaded = [
            (place, load)
            for place, facts in stated.items()
            if (load := facts.normal or facts.cell or facts.effective_cell)
        ]
        cuts = {place for (_before, old), (place, new) in pairwise([(0, None), *loaded]) if place and new != old}
        doubtful = []
        for before, place, after in zip([0, *restarts], restarts, [*restarts[1:], at.size], strict=False):
            words = " ".join(cell for row in titles.get(place, ()) for cell in sheet.cells(row))
            said = ideas(words)
            old, new = self._level(at[before:place]), self._level(at[place:after])
            reloaded = old is not None and new is not None and abs(new - old) > 0.05 * abs(old)
            if (
                place in cuts
                or reloaded
                or (said & {"specimen", "sample", "test"} and not said & {"traverse", "residual"})
            ):
                cuts.add(place)
            elif not (self.ledger.family.has_traverses and names_traverse(words)):
                doubtful.append(place)
        if doubtful and self._are_specimens(at, doubtful):
            cuts.update(doubtful)
        if self.part.trailing and loaded:  # each statement belongs to the run before it
            places = sorted(stated)
            stated = dict(
                zip([0, *places], [*(stated[place] for place in places), self.part.trailing.facts()], strict=True)
            )
        found = []
        for start, stop in pairwise([0, *sorted(cuts), at.size]):
            pieces = self._by_level(at[start:stop]) if stop - start > 1 else [at[start:stop]]
            if len(pieces) > 1:
                self.ledger.notes.append(BY_LEVEL.at(self.label, count=len(pieces)))
            found += [Run(piece, stated.get(start, Facts())) for piece in pieces]
        return found
