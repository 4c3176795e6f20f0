"""What differs between two states of one test."""

import datetime
from collections.abc import Iterator

import numpy as np

from soshear_desktop.analysis.audit.facts import Fact, as_exported, counts, facts_of
from soshear_desktop.analysis.measures import GAUGE_QUANTITY
from soshear_desktop.analysis.results import analyse
from soshear_desktop.analysis.tables import reading_columns
from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.language import N_, in_english
from soshear_desktop.core.units import Quantity
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import About, Entity
from soshear_desktop.model.consolidation import Consolidation
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.model.ledger import Change, Held, Part
from soshear_desktop.model.readings import EMPTY, Column
from soshear_desktop.model.tree import Placed

MOST_CELLS = 10
"""More changed readings than this in one column are told as one run."""
ADDED, DELETED = Held(wording=N_("added")), Held(wording=N_("removed"))
_REPLACED = Held(wording=N_("replaced"))
"""In place of a new value that would read the same as the old, as another file of the same name does."""
_ROW_FIELDS = ("peak_row", "residual_rows")


@frozen
class _Side:
    """One state of an entity. A specimen has its test too, which says what its columns mean."""

    entity: Entity
    test: LabTest | None = None
    index: int = 0

    def column_about(self, path: str, fact: Fact) -> About:
        group, _dot, name = path.rpartition(".")
        if self.test is not None and group == "readings":
            with in_english():
                columns = reading_columns(analyse(self.test), self.index)
            return next((About(c.label, c.quantity) for c in columns if c.stored == name), fact.about)
        holder = self.entity.get("consolidation") if path == "consolidation.readings.vertical" else None
        if isinstance(holder, Consolidation):
            return About(N_("Settlement"), GAUGE_QUANTITY[holder.gauge.entry])
        return fact.about


def _numbers(value: object) -> list[float]:
    if isinstance(value, tuple):
        return [number for item in value for number in _numbers(item)]
    return [float(value)] if isinstance(value, int | float) else []


def _held(path: str, fact: Fact | None) -> Held:
    if fact is None or fact.value in (None, "", ()):
        return Held()
    value, about = fact.value, fact.about
    if about.choices and isinstance(value, str):
        return Held(wording=about.choices.get(value, value))
    if fact.shown:
        return Held(text=fact.shown)
    if isinstance(value, bool):
        return Held(wording=N_("Yes") if value else N_("No"))
    if path in _ROW_FIELDS:
        return Held(text="–".join(f"{row + 1:.0f}" for row in _numbers(value)))
    if isinstance(value, int | float):
        return Held(numbers=(value,), quantity=about.quantity)
    if isinstance(value, tuple):
        return Held(listed=tuple(listed)) if (listed := _numbers(value)) else Held(text=", ".join(map(str, value)))
    if type(value) is datetime.date:
        return Held(day=value)
    return Held(text=str(value))


def _run(values: Floats, quantity: Quantity | None) -> Held:
    known = values[np.isfinite(values)]
    if known.size <= 1:
        return Held(numbers=tuple(known.tolist()), quantity=quantity) if known.size else Held()
    return Held(numbers=(float(known.min()), float(known.max())), count=known.size, quantity=quantity)


def _differing(old: Floats, new: Floats) -> list[int] | range:
    rows = np.flatnonzero((old != new) & ~(np.isnan(old) & np.isnan(new)))
    return [int(row) for row in rows] if rows.size <= MOST_CELLS else range(rows[0], rows[-1] + 1)


def _spans(old: Column, new: Column) -> list[tuple[slice, slice]]:
    """The runs of rows that differ, on each side. Rows that an insertion or a deletion only moved do not."""
    longest, shortest = max(len(old), len(new)), min(len(old), len(new))
    rows = _differing(old.padded(longest), new.padded(longest))
    first, gap = rows[0], longest - shortest
    if gap and first < shortest and not _differing(old.values[first - shortest :], new.values[first - shortest :]):
        gone, none = slice(first, first + gap), slice(first, first)
        return [(gone, none) if len(old) > len(new) else (none, gone)]
    runs = [slice(rows.start, rows.stop)] if isinstance(rows, range) else [slice(row, row + 1) for row in rows]
    return [(run, run) for run in runs]


def _column(fact: Fact | None) -> Column:
    return fact.value if fact and isinstance(fact.value, Column) else EMPTY


def _changes(part: Part, old: _Side, new: _Side) -> Iterator[Change]:
    own, other = vars(old.entity), vars(new.entity)
    names = [name for name in own | other if own.get(name) is not other.get(name) and counts(new.entity, name)]
    if old.entity.typos != new.entity.typos:
        names = list(own | other)
    if not names:
        return
    before, after = facts_of(old.entity, names), facts_of(new.entity, names)
    for path in before | after:
        was, now = before.get(path), after.get(path)
        fact = now or was
        if fact is None or (was and now and (was.value is now.value or was.value == now.value)):
            continue
        if not any(each and each.stated for each in (was, now)):
            continue
        change = Change(part=part, number=new.index + 1 if new.test else 0, path=path)
        if not isinstance(fact.value, Column):
            row = path.partition(":")[2]
            rows = (int(row) + 1, int(row) + 1) if row.isdecimal() else None
            labels = (*fact.groups, fact.about.label)
            held, holds = _held(path, was), _held(path, now)
            yield change.but(labels=labels, rows=rows, old=held, new=_REPLACED if holds == held else holds)
            continue
        about_old, about_new = old.column_about(path, fact), new.column_about(path, fact)
        for gone, come in _spans(_column(was), _column(now)):
            yield change.but(
                labels=(*fact.groups, (about_new if len(_column(now)) else about_old).label),
                rows=(gone.start + 1, max(gone.stop, come.stop)),
                old=_run(_column(was).values[gone], about_old.quantity),
                new=_run(_column(now).values[come], about_new.quantity),
            )


def own_changes(part: Part, old: Entity, new: Entity) -> list[Change]:
    """What differs in the facts of one project, boring, sample or test, leaving its children aside."""
    return [] if old is new else list(_changes(part, _Side(old), _Side(new)))


def _specimen_changes(old: LabTest, new: LabTest) -> Iterator[Change]:
    part: Part = "stage" if new.staged else "specimen"
    before = {specimen.id: index for index, specimen in enumerate(old.specimens)}
    after = {specimen.id: index for index, specimen in enumerate(new.specimens)}
    for index in (index for key, index in before.items() if key not in after):
        yield Change(part=part, number=index + 1, new=DELETED)
    order = [before[key] + 1 for key in after if key in before]
    if order != sorted(order):
        was, now = (Held(text=", ".join(map(str, numbers))) for numbers in (sorted(order), order))
        yield Change(part="test", path="specimens", labels=(N_("Order of the specimens"),), old=was, new=now)
    for index, specimen in enumerate(new.specimens):
        if specimen.id not in before:
            yield Change(part=part, number=index + 1, new=ADDED)
        elif (earlier := old.specimens[before[specimen.id]]) is not specimen:
            yield from _changes(part, _Side(earlier, old, before[specimen.id]), _Side(specimen, new, index))


def compare(old: Placed | None, new: Placed | None) -> list[Change]:
    """Every difference in a test and in what its pages print of its surroundings. None is a test that is not there."""
    if old is None or new is None:
        return [] if old is new else [Change(part="test", new=ADDED if old is None else DELETED)]
    changes = [
        *own_changes("project", old.project, new.project),
        *own_changes("boring", old.boring, new.boring),
        *own_changes("sample", old.sample, new.sample),
    ]
    if old.test is new.test:
        return changes
    return [*changes, *own_changes("test", as_exported(old), as_exported(new)), *_specimen_changes(old.test, new.test)]
