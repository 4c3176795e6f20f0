"""What the importer needs to know of a family of tests, such as direct shear, and what it hands to it."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows, finite
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.formats.importing.choices import ASK, Choices, ColumnChoice
from soshear_desktop.formats.importing.columns import Column
from soshear_desktop.formats.importing.facts import Facts
from soshear_desktop.formats.importing.file import Reader
from soshear_desktop.formats.importing.notes import Note, Wording
from soshear_desktop.formats.importing.parts import Part
from soshear_desktop.formats.importing.questions import Doubt
from soshear_desktop.formats.importing.remarks import Remarks
from soshear_desktop.formats.importing.roles import Role, Scale
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest

GUESSED, NAMED, CERTAIN = 1.0, 2.0, 3.0
"""How well a column fits a role: by its unit and numbers alone, by a heading that names the thing, or says it all."""


@frozen
class Match:
    """A role that a column may have."""

    role: str
    rank: float
    reversed: bool = False
    corrected: bool = False
    """It is a stress on the corrected area."""
    remark: Wording | None = None
    """What taking it assumes, with the field `column`."""


@frozen
class Use:
    """The role that a column has."""

    role: Role
    unit: str
    reversed: bool = False
    corrected: bool = False
    remark: Wording | None = None
    choice: ColumnChoice | None = None
    """What was said of it, by the user or in an answer that is being tried."""

    @property
    def unit_is_chosen(self) -> bool:
        return self.choice is not None and self.choice.unit not in ("", ASK)

    @property
    def sign_is_chosen(self) -> bool:
        return self.choice is not None and self.choice.reversed is not None


@frozen(eq=False)
class ColumnMap:
    """The roles of one table's columns."""

    uses: Mapping[int, Use]
    """By column, for those that are in use."""
    witnesses: Mapping[int, Use]
    """Columns that repeat what those in use give, in another form."""
    doubt: Doubt | None = None
    named_load: bool = False
    """A heading names a column as the load."""

    def columns(self, slot: str) -> list[int]:
        return sorted(column for column, use in self.uses.items() if use.role.slot == slot)


@frozen(eq=False)
class Channel:
    """One column of one specimen."""

    column: Column
    use: Use
    scale: Scale
    values: Floats
    """In the internal unit, with the file's own sign and zero."""
    was: Role | None = None
    """The role of its column, where its values have been turned into those of another."""
    borrowed: bool = False
    """Its values were worked out from the column of another slot."""

    @property
    def role(self) -> str:
        return self.use.role.name

    @property
    def signed(self) -> Floats:
        return 0.0 - self.values if self.use.reversed else self.values

    @property
    def first(self) -> float:
        return first_of(self.signed)

    @property
    def constant(self) -> float | None:
        """The one value of a column that does not vary."""
        if self.values.size == 1:
            return finite(self.first)
        known = self.signed[~np.isnan(self.values)]
        return float(known[0]) if known.size and known.min() == known.max() else None

    def at(self, places: Rows) -> Channel:
        return replace(self, values=self.values[places])

    def holding(self, values: Floats) -> Channel:
        """The same column with values that were worked out, and have their right sign."""
        return replace(self, values=values, use=replace(self.use, reversed=False))


def first_of(values: Floats) -> float:
    """The first that is a number."""
    return float(values[0 if values.size == 1 else np.argmax(~np.isnan(values))])


@frozen(eq=False)
class Series:
    """One specimen's readings, or its one failure point."""

    label: str
    part: Part
    channels: Mapping[str, Channel]
    """By slot."""
    rows: Rows
    """Of the sheet."""
    facts: Facts = field(default_factory=Facts)
    """All that is known of it; at first, only what its own rows and headings state."""
    stated: Facts = field(default_factory=Facts)
    """What its file states."""
    given: Facts = field(default_factory=Facts)
    """What the user gave."""
    remarks: Remarks = field(default_factory=Remarks)
    witnesses: tuple[Channel, ...] = ()
    """Columns that are not used, but that the used ones should agree with."""
    after_loading: bool = False
    """Rows of loading or consolidation came before these."""
    file_parts: tuple[Part, ...] = ()
    """All the tables of its file, among which may be its saturation and consolidation."""
    is_point: bool = False
    strays: tuple[float, ...] = ()
    """Stresses that its file states under words that are not known."""
    needs: tuple[str, ...] = ()
    """Facts that are seldom needed, but that its numbers show to be."""
    group: tuple[object, ...] = ()
    """The same for the specimens of one test."""
    scope: int | None = None
    """The layout that an answer about its columns has to name."""
    key: str = ""
    """What tells it from the others while files are ticked and columns are changed."""

    def name(self, slot: str) -> str:
        """The column of a slot as a message names it."""
        return self.part.table.name(self.channels[slot].column.index)


@dataclass(eq=False)
class Ledger:
    """What one reading of the files has to go by, and how it fares in the checks."""

    family: Family
    kind: str
    choices: Choices
    units: Units
    rules: Mapping[str, object] = field(default_factory=dict)
    """What the tests will be set to, by path."""
    notes: list[Note] = field(default_factory=list)
    before_shear: list[Part] = field(default_factory=list)
    """The tables that a saturation or a consolidation was read from."""
    confirmed: int = 0
    """Checks of the file against itself that hold."""
    impossible: int = 0
    unusual: int = 0

    def role(self, name: str) -> Role:
        return self.family.roles_of(self.kind)[name]

    def usual_role(self, slot: str) -> Role:
        """The first of the slot's, which is asked for where no heading names one."""
        return next(role for role in self.family.roles_of(self.kind).values() if role.slot == slot)

    def object_to(self, note: Note | None = None) -> None:
        """No soil behaves so, or the file contradicts it."""
        self.impossible += 1
        self.notes += [note] if note else []

    def within(self, value: float, possible: tuple[float, float], usual: tuple[float, float]) -> bool:
        """Weigh a value against two ranges, and say whether it is possible."""
        if not possible[0] <= value <= possible[1]:
            self.impossible += 1
            return False
        self.unusual += not usual[0] <= value <= usual[1]
        return True


@frozen
class Strength:
    """What a specimen comes to."""

    level: float | None
    """The normal stress, or the confining stress: the effective one where that is known."""
    strength: float | None
    travel: float | None
    """The displacement or the strain at failure."""


@frozen
class Suggestion:
    """What some headings and titles say of the kind of test."""

    weight: int
    """How many telling headings there are."""
    kinds: tuple[str, ...]
    """Those that suit, the likeliest first."""
    stated: bool = False
    """A title names the first."""
    by_headings: bool = False
    """It is `stated` by headings that no other kind has, in place of a title."""


@frozen(eq=False)
class Family:
    """Kinds of test that share their roles, and the steps of an import that are theirs alone."""

    kinds: Mapping[str, str]
    """Their labels, by name."""
    roles: tuple[Role, ...]
    level: str
    """The fact that sets the load on a specimen."""
    level_slots: tuple[str, ...]
    strength_symbol: str
    travel: Quantity
    """Of `Strength.travel`."""
    rules: tuple[str, ...]
    """The paths in a test that an import may be told to set."""
    has_traverses: bool
    """A displacement that starts again may belong to the same specimen."""
    match: Callable[[Column, str], Match | None]
    """The role that a column's heading and unit name, in a kind of test."""
    arbitrate: Callable[[dict[int, Match], Mapping[int, Column], frozenset[str]], None]
    """Changes a table's matches in the light of each other, given the names of the facts that are known."""
    can_compute: Callable[[str, Quantity | None, frozenset[str]], bool]
    """Whether a role in a quantity gives a stress or a strain with no more than the known facts."""
    review: Callable[[Part, Mapping[int, Use], int | None, Ledger], Doubt | None]
    """A doubt about what the columns of a table are."""
    suggest_kind: Callable[[Sequence[Column], Remarks], Suggestion]
    """How strongly the headings point to this family, and to which of its kinds."""
    fact_paths: Callable[[str], Mapping[str, str]]
    """Where each fact that a kind uses goes in its specimen."""
    prepare: Callable[[Sequence[Series], Ledger], list[Series]]
    """Works out what the columns only imply. It may raise a Doubt."""
    wanted: Callable[[Series, Ledger], dict[str, bool]]
    """The facts that suit these readings, and for each whether the strength needs it."""
    assemble: Callable[[Sequence[Series], Ledger], LabTest]
    strength: Callable[[Mapping[str, object]], Strength]
    """From a specimen's record in the JSON."""
    judge: Callable[[Series, Strength, Ledger], tuple[str, ...]]
    """Enters the physics of a specimen's result, and gives the slots whose units could make it impossible."""
    rival_strength: Callable[[Series, Channel], float | None]
    """The strength that a column which is not in use would give."""
    entered: Callable[[LabTest, int], Facts]
    """What has been typed for one specimen of a test."""
    box_shapes: tuple[str, ...] = ()
    """Those of `BOX_SIZES` that its box may have, the usual one first. Empty where its specimens lie in no box."""
    in_stages: bool = False
    """One specimen is usually sheared on and on while its normal load is stepped, and each step is a stage."""
    readers: tuple[Reader, ...] = ()
    """Of the loggers that write this family's tests in formats of their own."""
    mend: Callable[[dict[str, Channel], str, Ledger], dict[str, Channel]] | None = None
    """Puts right the channels of the table with this label, before its rows are told apart as specimens."""
    own_fact: str = ""
    """A fact that no other family has. Whoever gives it has named the family."""
    which_kind: str = N_("It has the headings of another type of test. Which type of test is it?")
    """What is asked of a file that was not expected to be of this family."""

    def roles_of(self, kind: str) -> Mapping[str, Role]:
        return _roles_of(self, kind)

    def with_rules(self, test: LabTest, rules: Mapping[str, object]) -> LabTest:
        for path, value in rules.items():
            test = test.put(path, value) if path in self.rules else test
        return test

    def label(self, kind: str) -> str:
        return _(self.kinds[kind])


@cache
def _roles_of(family: Family, kind: str) -> Mapping[str, Role]:
    return {role.name: role for role in family.roles if not role.kinds or kind in role.kinds}


def column_choices(
    series: Sequence[Series], slot: str, role: str = "", unit: str = ASK, reversed: bool | None = None
) -> tuple[ColumnChoice, ...]:
    """What sets the column of a slot in all these specimens. With no `role` each keeps its own."""
    choices = []
    for own in series:
        if (channel := own.channels.get(slot)) and not channel.borrowed:
            kept = channel.use.unit if channel.use.unit_is_chosen else ""
            choices.append(
                ColumnChoice(
                    channel.column.index,
                    role or (channel.was or channel.use.role).name,
                    kept if unit == ASK else unit,
                    reversed,
                    own.scope,
                )
            )
    return tuple(dict.fromkeys(choices))


def number_in(record: Mapping[str, object], *keys: str) -> float | None:
    """The first of these keys that holds a number."""
    return next((float(value) for key in keys if isinstance(value := record.get(key), int | float)), None)
