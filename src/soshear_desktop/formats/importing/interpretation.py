"""One reading of the files under some choices: from their parts to tests and their strengths, or to a Doubt."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar, cast

import numpy as np

from soshear_desktop.analysis.results import Result, reduce_test
from soshear_desktop.analysis.tables import specimen_record
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import Units
from soshear_desktop.formats.importing.checks import check_results
from soshear_desktop.formats.importing.choices import Choices, ColumnChoice, Place
from soshear_desktop.formats.importing.crowding import refuse_hopeless, too_many
from soshear_desktop.formats.importing.curves import read_curves
from soshear_desktop.formats.importing.facts import FACTS, Facts
from soshear_desktop.formats.importing.families import family_of
from soshear_desktop.formats.importing.family import ColumnMap, Ledger, Series, Strength
from soshear_desktop.formats.importing.kinds import check_kind, kind_of
from soshear_desktop.formats.importing.mapping import find_column, map_columns
from soshear_desktop.formats.importing.names import check_code_page
from soshear_desktop.formats.importing.notes import NOT_USED, Note, Wording, passed_on
from soshear_desktop.formats.importing.parts import Part, Source
from soshear_desktop.formats.importing.points import read_points
from soshear_desktop.formats.importing.roles import CLOCK
from soshear_desktop.formats.importing.rows import holds_points
from soshear_desktop.formats.importing.selection import (
    Surroundings,
    known_facts,
    left_out,
    shearing_parts,
    surroundings,
    with_stated,
)
from soshear_desktop.formats.importing.time_notes import unreadable_notes
from soshear_desktop.formats.tables.time_columns import companions, holds_times
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import MOST_SPECIMENS, LabTest

T = TypeVar("T")
NO_READING = Wording("rows-text", N_("Skipped {rows}, where there is no reading (“{text}”)."))
EMPTY_COLUMN = Wording("column-empty", N_("{column} holds no numbers, and gives no specimen."))
AS_POINTS = Wording("rows-are-points", N_("It is read as a table of failure points, and not as readings on a curve."))
SAMPLES_DIFFER = Wording(
    "samples-differ", N_("The specimens name different borings or depths. They make one test, placed at the first.")
)
_CACHED_ROWS = 3_000_000


@frozen(eq=False)
class Imported:
    """A test, with where the files say that it belongs."""

    test: LabTest
    specimens: tuple[int, ...]
    """Their places among the reading's series."""
    boring: str = ""
    sample: str = ""
    depth: float | None = None


@dataclass(eq=False)
class Reading:
    """It is filled in step by step, so one that a doubt stops still shows how far it came."""

    ledger: Ledger
    sources: list[Source]
    maps: dict[Place, ColumnMap] = field(default_factory=dict)
    used: list[Place] = field(default_factory=list)
    series: list[Series] = field(default_factory=list)
    wanted: list[dict[str, bool]] = field(default_factory=list)
    """For each series, the facts that suit it, and whether its strength needs them."""
    tests: list[Imported] = field(default_factory=list)
    results: list[Result] = field(default_factory=list)
    strengths: list[Strength] = field(default_factory=list)
    """With a fact lacking they are only the greatest numbers of the columns."""

    def part(self, place: Place) -> Part:
        return self.sources[place[0]].parts[place[1]]

    def lacking(self, index: int) -> list[str]:
        """The facts that one specimen needs and nobody states."""
        return [
            name for name, needed in self.wanted[index].items() if needed and self.series[index].facts.get(name) is None
        ]

    @property
    def lacks(self) -> bool:
        return any(map(self.lacking, range(len(self.wanted))))

    @property
    def is_blocked(self) -> bool:
        """Whether it gives nothing to report, though no fact is lacking."""
        return bool(self.results) and all(result.blocked for result in self.results)


class Interpreter:
    """Reads the same files again and again, and keeps what other choices leave unchanged."""

    def __init__(self, sources: Sequence[Source], units: Units, rules: Mapping[str, object]) -> None:
        self.sources, self.units, self.rules = list(sources), units, rules
        self._kept: dict[Hashable, object] = {}
        self._series: dict[Hashable, tuple[list[Series], list[Note]]] = {}
        self._cached_rows = 0

    def _keep(self, key: Hashable, make: Callable[[], T]) -> T:
        if key not in self._kept:
            self._kept[key] = make()
        return cast(T, self._kept[key])

    def _decoded(self, source: Source, encoding: str | None) -> Source:
        reread = source.reread
        if not encoding or not reread or not source.decoded or encoding == source.decoded.encoding:
            return source
        return self._keep((source, encoding), lambda: reread(encoding))

    def start(self, choices: Choices) -> Reading:
        """A reading with nothing read yet."""
        sources = [self._decoded(source, choices.setting("encoding")) for source in self.sources]
        kind = kind_of(sources, choices)
        return Reading(Ledger(family_of(kind), kind, choices, self.units, self.rules), sources)

    def _unaided(self, source: Source, ledger: Ledger) -> tuple[dict[Part, ColumnMap], list[Part], Surroundings]:
        """What a file says with no help: each part's columns, the parts to take, and the facts around them."""

        def work_out() -> tuple[dict[Part, ColumnMap], list[Part], Surroundings]:
            unaided = replace(ledger, choices=Choices(), notes=[])
            maps = {}
            for part in source.parts:
                try:
                    maps[part] = map_columns(part, 0, None, frozenset(), unaided)
                except SoShearError:
                    maps[part] = ColumnMap({}, {})
            usual = shearing_parts(source, maps, unaided)
            return maps, usual, surroundings(source, usual)

        return self._keep((source, ledger.kind, "unaided"), work_out)

    def _map(self, reading: Reading) -> None:
        ledger, choices = reading.ledger, reading.ledger.choices
        for at, source in enumerate(reading.sources):
            maps, usual, _around = self._unaided(source, ledger)
            reading.maps |= {(at, index): maps[part] for index, part in enumerate(source.parts)}
            reading.used += [(at, i) for i, part in enumerate(source.parts) if choices.used.get((at, i), part in usual)]
        if not reading.used:
            raise SoShearError(_("Tick at least one table to import."))
        _check_columns_exist(reading)
        for place in reading.used:
            source, part, layout = reading.sources[place[0]], reading.part(place), layout_number(reading, place)
            known = known_facts(source, part, self._unaided(source, ledger)[2], ledger)
            reading.maps[place] = map_columns(part, layout, _scope(reading, place), known, ledger)

    def _read_part(self, reading: Reading, place: Place) -> list[Series]:
        part, found, ledger = reading.part(place), reading.maps[place], reading.ledger
        rows, points = ledger.choices.rows.get(place), holds_points(part, found, ledger)
        setting = ledger.choices.setting
        settings = (setting("decimal"), setting("restarts"), setting("times_begin"))
        key = (part, ledger.kind, tuple(found.uses.items()), tuple(found.witnesses.items()), rows, points, settings)
        if key not in self._series:
            own = replace(ledger, notes=_table_notes(part, found, points))
            series = (read_points if points else read_curves)(part, found, rows, own)
            if self._cached_rows > _CACHED_ROWS:
                self._series, self._cached_rows = {}, 0
            self._cached_rows += sum(each.rows.size for each in series)
            self._series[key] = series, own.notes
        series, notes = self._series[key]
        ledger.notes += notes
        scope = _scope(reading, place)
        return [replace(own, scope=scope, key=f"{place[0]}.{place[1]}.{index}") for index, own in enumerate(series)]

    def read(self, reading: Reading, entered: Sequence[Facts] = ()) -> None:
        """Fill a reading in. `entered` is what a test that the specimens are to join holds for their places."""
        ledger = reading.ledger
        try:
            self._map(reading)
        finally:
            for at, source in enumerate(reading.sources):
                ledger.notes += [
                    *source.notes,
                    *left_out(source, [reading.part(p) for p in reading.used if p[0] == at]),
                ]
        check_kind(reading.sources, [reading.part(place) for place in reading.used], ledger)
        for place in reading.used:
            if doubt := reading.maps[place].doubt:
                raise doubt
        series: list[Series] = []
        for at, source in enumerate(reading.sources):
            read = {reading.part(place): self._read_part(reading, place) for place in reading.used if place[0] == at}
            refuse_hopeless([own for found in read.values() for own in found])
            own = with_stated(source, read, *self._unaided(source, ledger)[1:]) if read else []
            check_code_page(self.sources[at], own, ledger)
            series += own
        reading.series = _with_given(series, entered, ledger)
        reading.series = ledger.family.prepare(reading.series, ledger)
        reading.wanted = [ledger.family.wanted(own, ledger) for own in reading.series]
        reading.tests = _tests(reading)
        _note_phases(reading)
        _reduce(reading)


def _note_phases(reading: Reading) -> None:
    """A table that gave a phase before shear is not left out after all."""
    ledger = reading.ledger
    for at, source in enumerate(reading.sources if ledger.before_shear else ()):
        used = [reading.part(place) for place in reading.used if place[0] == at]
        rest = replace(source, parts=tuple(part for part in source.parts if part not in ledger.before_shear))
        said = left_out(source, used)
        ledger.notes[:] = [*(note for note in ledger.notes if note not in said), *left_out(rest, used)]


def layout_number(reading: Reading, place: Place) -> int:
    """Counting the different layouts of all parts from 1."""
    layouts = list(dict.fromkeys(part.layout for source in reading.sources for part in source.parts))
    return layouts.index(reading.part(place).layout) + 1


def _scope(reading: Reading, place: Place) -> int | None:
    several = len({reading.part(other).layout for other in reading.used}) > 1
    return layout_number(reading, place) if several else None


def _check_columns_exist(reading: Reading) -> None:
    for choice in reading.ledger.choices.made:
        if isinstance(choice, ColumnChoice) and choice.layout is None:
            parts = [reading.part(place) for place in reading.used]
            if all(find_column(part, choice.column) is None for part in parts):
                table, name = parts[0].table, choice.column + 1 if isinstance(choice.column, int) else choice.column
                words = _("{table} has no column “{name}”. It has {columns}.")
                columns = ", ".join(map(table.name, table.columns[:12]))
                raise SoShearError(words.format(table=table.sheet.label, name=name, columns=columns))


def _table_notes(part: Part, found: ColumnMap, points: bool) -> list[Note]:
    table = part.table
    notes = [*part.notes, *map(passed_on, table.notes), *([AS_POINTS.at(part.label)] if points else [])]
    for column, use in found.uses.items():
        if use.remark:
            notes.append(use.remark.at(part.label, column=table.name(column), unit=use.unit, role=_(use.role.label)))
    if table.skipped:
        text = " ".join(filter(None, table.sheet.cells(table.skipped[0])))[:40]
        notes.append(NO_READING.at(part.label, rows=table.row_list(table.skipped), text=text))
    loads = {part.columns[column].stem for column in found.columns("load")} - {""}
    joined = [at for column, use in found.uses.items() if use.unit == CLOCK for at in companions(table, column)]
    idle = [column for at, column in part.columns.items() if at not in found.uses and at not in joined]
    notes += [
        EMPTY_COLUMN.at(part.label, column=table.name(c.index)) for c in idle if c.stem in loads and not c.shape.count
    ]
    if not points and not found.columns("time"):
        unread = [
            c.index for c in idle if c.wordy and c.unit != CLOCK and ("time" in c.said or holds_times(table, c.index))
        ]
        notes += unreadable_notes(table, unread[0], part.label) if unread else []
    if (unused := [table.name(column.index) for column in idle if column.shape.count]) and part.logged is None:
        listed = ", ".join(unused[:4])
        if len(unused) > 4:
            listed = _("{columns} and {count} more").format(columns=listed, count=len(unused) - 4)
        notes.append(NOT_USED.at(part.label, columns=listed))
    return notes


def _with_given(series: list[Series], entered: Sequence[Facts], ledger: Ledger) -> list[Series]:
    """What the user gives overrules the files, and they overrule what a test already holds."""
    choices = ledger.choices
    for choice in choices.facts:
        if len(choice.values) not in (1, len(series)):
            words = _(
                "There are {values} values for {count} specimens in the list of {fact}. Give one, or one for each."
            )
            raise SoShearError(
                words.format(values=len(choice.values), count=len(series), fact=_(FACTS[choice.name].name))
            )
    zero, whole = choices.setting("zero"), []
    zeroed, for_all = Facts(zeroed=None if zero is None else zero == "first"), choices.facts
    for index, own in enumerate(series):
        values = {choice.name: choice.values[index % len(choice.values)] for choice in for_all}
        given = zeroed.given(values | dict(choices.typed.get(own.key, {})))
        if given.box and given.box.shape not in ledger.family.box_shapes:  # it was given for another type of test
            given = replace(given, box=None)
        facts = given.over(own.facts)
        facts = facts.over(entered[index]) if index < len(entered) else facts
        whole.append(replace(own, facts=facts, stated=own.facts, given=given))
    return whole


def _tests(reading: Reading) -> list[Imported]:
    groups: dict[object, list[int]] = {}
    for index, own in enumerate(reading.series):
        groups.setdefault((own.is_point, own.group), []).append(index)
    tests = []
    for places in groups.values():
        series = [reading.series[index] for index in places]
        if len(series) > MOST_SPECIMENS:
            raise too_many(len(series))
        family = reading.ledger.family
        test = family.with_rules(family.assemble(series, reading.ledger), reading.ledger.rules)
        borings, samples = (
            [name for own in series if (name := getattr(own.facts, key))] for key in ("boring", "sample")
        )
        depths = [own.facts.depth for own in series if own.facts.depth is not None]
        if len(set(borings)) > 1 or (depths and max(depths) - min(depths) > 1):
            reading.ledger.notes.append(SAMPLES_DIFFER.at(""))
        sample = samples[0] if len(set(samples)) == 1 else ""
        shown = test.but(demonstration=any(own.facts.demonstration for own in series))
        tests.append(Imported(shown, tuple(places), next(iter(borings), ""), sample, next(iter(depths), None)))
    return tests


def _greatest(series: Series, *slots: str) -> float | None:
    channel = next((series.channels[slot] for slot in slots if slot in series.channels), None)
    return float(np.fmax.reduce(np.abs(channel.values), initial=0.0)) if channel else None


def _reduce(reading: Reading) -> None:
    ledger, family = reading.ledger, reading.ledger.family
    if reading.lacks:
        reading.strengths = [
            Strength(
                _greatest(own, *family.level_slots), _greatest(own, "load", "residual"), _greatest(own, "displacement")
            )
            for own in reading.series
        ]
        for own in reading.series:
            family.judge(own, Strength(None, None, None), ledger)
        return
    reading.results = [reduce_test(imported.test, None) for imported in reading.tests]
    strengths = {
        place: family.strength(specimen_record(result, index))
        for imported, result in zip(reading.tests, reading.results, strict=True)
        for index, place in enumerate(imported.specimens)
    }
    reading.strengths = [strengths[place] for place in range(len(reading.series))]
    check_results(reading.series, reading.strengths, ledger)
