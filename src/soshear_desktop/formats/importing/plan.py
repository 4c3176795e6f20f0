"""An import in the making: the files, the user's choices so far, and the test that they would give."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import Units
from soshear_desktop.formats.importing import memory
from soshear_desktop.formats.importing.assembly import assemble, check_count, stated_facts
from soshear_desktop.formats.importing.facts import Facts
from soshear_desktop.formats.importing.mapping import Mapping, Use, guess_mapping, use_for
from soshear_desktop.formats.importing.reading import Source, left_out, parts_of
from soshear_desktop.formats.importing.roles import DIRECT_SHEAR, KINDS
from soshear_desktop.formats.importing.series import Part, Series, read_series
from soshear_desktop.model.lab_test import LabTest

Place = tuple[int, int]
"""The index of a source, and of a part in it."""


@dataclass
class Outcome:
    series: list[Series] = field(default_factory=list)
    places: list[Place] = field(default_factory=list)
    """Where each series comes from."""
    stated: list[Facts] = field(default_factory=list)
    """What stands for each specimen where the user types nothing."""
    test: LabTest | None = None
    notes: list[str] = field(default_factory=list)
    problems: dict[Place | None, SoShearError] = field(default_factory=dict)
    """What stops the import, by the part that it concerns."""


class Plan:
    def __init__(self, sources: Sequence[Source], units: Units, usual_kind: str = DIRECT_SHEAR) -> None:
        """`usual_kind` serves where neither the files nor an earlier import tell the kind of test."""
        self.sources, self.units = list(sources), units
        self.common: dict[str, Any] = {}
        """Facts typed for all specimens."""
        self.typed: dict[str, dict[str, Any]] = {}
        """Facts typed for one specimen, by `key_of`."""
        self._known = memory.recall()
        self._set: dict[str, memory.Layout] = {}
        self._forgotten: set[str] = set()
        self._read: dict[Part, tuple[list[Series], list[str]]] = {}
        self.parts: list[list[Part]] = []
        layouts = (self._known.get(memory.layout_key(table)) for source in sources for table in source.tables)
        kinds = [
            *(source.kind for source in sources if source.runs),
            *(layout.kind for layout in layouts if layout and layout.kind in KINDS),
        ]
        suggested = next((source.kind for source in sources if source.kind), usual_kind)
        alike = (suggested == DIRECT_SHEAR) == (usual_kind == DIRECT_SHEAR)
        self.kind = ""
        self.set_kind(next(filter(None, kinds), usual_kind if alike else suggested))

    def _layout(self, source: Source, part: Part) -> memory.Layout | None:
        key = memory.layout_key(part.table)
        layout = self._set.get(key) or (None if key in self._forgotten else self._known.get(key))
        return (
            layout
            if layout and not source.runs and (layout.kind == DIRECT_SHEAR) == (self.kind == DIRECT_SHEAR)
            else None
        )

    def _recalled(self, source: Source, part: Part) -> Part:
        layout = self._layout(source, part)
        mapping = layout and layout.mapping(part.table)
        return replace(part, mapping=mapping.for_kind(self.kind), used=True) if mapping else part

    def set_kind(self, kind: str) -> None:
        """The columns are guessed again, but for those that the user has set."""
        guessed = [parts_of(source, kind, self.units, False) for source in self.sources]
        same_family = (kind == DIRECT_SHEAR) == (self.kind == DIRECT_SHEAR)
        before, self.kind, self._read = self.parts if same_family else [], kind, {}
        self.parts = [[self._recalled(s, part) for part in own] for s, own in zip(self.sources, guessed, strict=True)]
        for parts, old_parts in zip(self.parts, before, strict=False):
            for index, old in enumerate(old_parts if len(old_parts) == len(parts) else ()):
                mapping = replace(parts[index].mapping, rows=old.mapping.rows)
                parts[index] = replace(parts[index], used=old.used, stacked=old.stacked, mapping=mapping)

    def add(self, sources: Sequence[Source]) -> None:
        guessed = [[self._recalled(s, part) for part in parts_of(s, self.kind, self.units, False)] for s in sources]
        self.sources += sources
        self.parts += guessed

    def reread(self, index: int, source: Source) -> None:
        self.parts[index] = [self._recalled(source, part) for part in parts_of(source, self.kind, self.units, False)]
        self.sources[index] = source

    @property
    def paths(self) -> list[Path]:
        return [source.path for source in self.sources]

    @property
    def places(self) -> list[Place]:
        return [(source, index) for source, parts in enumerate(self.parts) for index in range(len(parts))]

    def part(self, place: Place) -> Part:
        return self.parts[place[0]][place[1]]

    def _change(self, place: Place, **changes: Any) -> None:
        self.parts[place[0]][place[1]] = replace(self.part(place), **changes)

    def alike(self, place: Place) -> list[Place]:
        """The parts of the same layout, this one among them."""
        key = memory.layout_key(self.part(place).table)
        return [other for other in self.places if memory.layout_key(self.part(other).table) == key]

    def is_recalled(self, place: Place) -> bool:
        """Whether the columns are as they were set in an earlier import."""
        part = self.part(place)
        return memory.layout_key(part.table) not in self._set and bool(self._layout(self.sources[place[0]], part))

    def is_guessed(self, place: Place) -> bool:
        return not self.is_recalled(place) and memory.layout_key(self.part(place).table) not in self._set

    def set_used(self, place: Place, used: bool) -> None:
        self._change(place, used=used)

    def set_stacked(self, place: Place, stacked: bool) -> None:
        self._change(place, stacked=stacked)

    def set_rows(self, place: Place, rows: tuple[int, int] | None) -> None:
        self._change(place, mapping=replace(self.part(place).mapping, rows=rows))

    def set_column(self, place: Place, column: int, role: str, unit: str = "", flipped: bool | None = None) -> None:
        """For every part of this layout. With no `flipped`, each table's own numbers tell the sign."""
        for other in self.alike(place):
            part = self.part(other)
            use = use_for(part.table, column, role, unit).with_sign(flipped)
            self._change(other, mapping=_displacing(part.mapping, column, use))
        self._set[memory.layout_key(self.part(place).table)] = memory.layout_of(self.part(place).mapping, self.kind)

    def guess_again(self, place: Place) -> None:
        key = memory.layout_key(self.part(place).table)
        self._set.pop(key, None)
        self._forgotten.add(key)
        for other in self.alike(place):
            source, table = self.sources[other[0]], self.part(other).table
            logged = source.runs[other[1]].mapping.for_kind(self.kind) if source.runs else None
            self._change(other, mapping=logged or guess_mapping(table, self.kind, None, self.units, False))

    def remember(self) -> None:
        if self._set or self._forgotten:
            memory.remember(
                {key: each.model_copy(update={"kind": self.kind}) for key, each in self._set.items()}, self._forgotten
            )

    def _series(self, outcome: Outcome) -> None:
        read = {}
        for place in self.places:
            part = self.part(place)
            if place[1] == 0:
                outcome.notes += self.sources[place[0]].notes + left_out(self.parts[place[0]])
            try:
                series, notes = read[part] = (
                    (self._read.get(part) or read_series(part, self.kind)) if part.used else ([], [])
                )
            except SoShearError as error:
                outcome.problems[place] = error
                continue
            outcome.series += series
            outcome.places += [place] * len(series)
            outcome.notes += notes
        self._read = {part: found for part, found in read.items() if part.used}

    def outcome(self, entered: Sequence[Facts] = ()) -> Outcome:
        """`entered` is what a test that the specimens are to join already holds for each of their places."""
        outcome = Outcome()
        self._series(outcome)
        try:
            check_count(outcome.series)
        except SoShearError as error:
            outcome.problems[None] = error
            outcome.series, outcome.places = [], []
        if outcome.series:
            outcome.series = [
                replace(own, facts=own.facts.over(known))
                for own, known in zip(outcome.series, [*entered, *[Facts()] * len(outcome.series)], strict=False)
            ]
            outcome.stated = [stated_facts(own) for own in outcome.series]
            given = [
                Facts(**(self.common | self.typed.get(key_of(outcome, i), {}))) for i in range(len(outcome.series))
            ]
            try:
                outcome.test, notes = assemble(outcome.series, self.kind, given)
                outcome.notes += notes
            except SoShearError as error:
                outcome.problems[None] = error
        elif not outcome.problems:
            outcome.problems[None] = SoShearError("Tick at least one table to import.")
        outcome.notes = list(dict.fromkeys(outcome.notes))
        return outcome


def key_of(outcome: Outcome, index: int) -> str:
    """What tells a specimen from the others while files are ticked and columns are changed."""
    return f"{outcome.places[index]}:{index - outcome.places.index(outcome.places[index])}"


def _displacing(mapping: Mapping, column: int, use: Use) -> Mapping:
    """A table of one specimen has one column in each slot. Only a second load starts a second specimen."""
    others = [other for other in mapping.columns(use.slot) if other != column] if use.role else []
    if use.slot != "load" and len(others) == 1 and len(mapping.columns("load")) <= 1:
        mapping = mapping.with_use(others[0], Use())
    return mapping.with_use(column, use)
