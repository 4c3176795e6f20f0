"""Findings: what is missing, invalid or unusual in the entered values, and where.

Declare a `Rule` at the top of the module whose check raises it, and raise it with `Checker.flag`.
List its code in the `finding-codes.txt` beside the tests of that package.

    TOO_WIDE = Rule("box-too-wide", Level.UNUSUAL, N_("the box is {width} wide."), N_("A wrong unit."))
    check.flag(TOO_WIDE, "box.length", width=Amount(length, Quantity.WIDTH))
"""

from __future__ import annotations

import unicodedata
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from enum import StrEnum

import numpy as np

from soshear_desktop.analysis.corrections import Change, Correction, SetField, Typed
from soshear_desktop.analysis.phrases import Amount, FieldName, UsualRange, Value, Words, fill, name_rows, show
from soshear_desktop.analysis.unit_slips import Meant, is_absurd, slip_of
from soshear_desktop.core.arrays import Rows
from soshear_desktop.core.language import N_, Plural, _
from soshear_desktop.core.units import SI, Quantity, Units
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import About, Entity, describe
from soshear_desktop.model.lab_test import Specimen


class Level(StrEnum):
    """In falling order of weight. The window, the messages and the manual use these four names, and no colour."""

    MISSING = "missing"
    INVALID = "invalid"
    UNUSUAL = "unusual"
    NOTE = "note"

    @property
    def blocks(self) -> bool:
        """Whether a finding of this level holds back the test's report."""
        return self in (Level.MISSING, Level.INVALID)

    @property
    def label(self) -> str:
        """Its name for a reader."""
        return _(_LEVEL_LABELS[self])


_LEVEL_LABELS = {
    Level.MISSING: N_("Missing"),
    Level.INVALID: N_("Invalid"),
    Level.UNUSUAL: N_("Unusual"),
    Level.NOTE: N_("Note"),
}
_WEIGHT = {level: index for index, level in enumerate(Level)}


@frozen
class Rule:
    """One thing that a check can find. Mark its two texts with `N_`; both may have named fields."""

    code: str
    """Lower-case words with hyphens. It is unique, and the same in every release and language."""
    level: Level
    sentence: str | Plural
    """Begins in lower case: a name or a capital is put in front. `{rows}` names the finding's rows."""
    cause: str = ""
    """The probable cause, shown on request."""
    doubts: bool = False
    """It puts the strength in doubt, so the report prints it as a remark until an engineer accepts it.

    Only for an unusual finding that a sound test never has. A client reads the sentence, so advice goes in `cause`.
    """
    topic: str = ""
    """For a rule that `doubts`: a few words that tell a client what was accepted. Empty takes the sentence."""
    asks: bool = False
    """The window puts its correction as a question, as soon as it appears."""
    remark: str = ""
    """What a client reads in place of a sentence that holds the program's guess at a value."""


def capitalised(sentence: str) -> str:
    """A Greek letter is a symbol, and stays as it is."""
    if unicodedata.name(sentence[0], "").startswith("GREEK"):
        return sentence
    return sentence[0].upper() + sentence[1:]


@frozen(eq=False)
class Finding:
    """What a rule found, where, and with which values."""

    rule: Rule
    level: Level
    """The rule's, unless the place makes it matter less."""
    values: Mapping[str, Value]
    subject: str
    """The id of the project, boring, sample, test or specimen that holds the cell."""
    field: str = ""
    """A dotted path in the subject, such as `box.length` or `readings.load`."""
    rows: Rows | None = None
    """For a column of readings, the rows concerned, in order."""
    name: Value = ""
    """Of the subject, such as "Specimen 2". It opens the message."""
    place: Value = ""
    """Of the test, in a list of the findings of several. It stands before the name."""
    correction: Correction | None = None
    """What would probably put it right. The window offers it; nothing applies it unasked."""
    excused: bool = False
    """Its rule puts a strength in doubt, but this case does not."""
    accepted: str = ""
    """The reason for which an engineer has accepted it."""

    @property
    def doubts(self) -> bool:
        """Whether the report prints it, or the reason for which it is accepted."""
        return self.rule.doubts and not self.excused

    @property
    def code(self) -> str:
        """What a program should test for, in place of the message's words."""
        return self.rule.code

    def message(self, units: Units = SI) -> str:
        """The sentence, in the reader's language and units."""
        values = dict(self.values)
        if self.rows is not None:
            values["rows"] = name_rows(self.rows)
        text = fill(self.rule.sentence, values, units)
        if not self.name:
            text = capitalised(text)
        for heading in (self.name, self.place):
            if heading:
                text = _("{name}: {finding}").format(name=show(heading, units), finding=text)
        return text

    def with_reason(self, units: Units = SI) -> str:
        """The message, and after it any reason for which it is accepted."""
        if not self.accepted:
            return self.message(units)
        return _("{finding} Accepted: {reason}").format(finding=self.message(units), reason=self.accepted)

    def probable_cause(self, units: Units = SI) -> str:
        """Empty where the message says it all."""
        return fill(self.rule.cause, self.values, units) if self.rule.cause else ""

    def covers(self, row: int) -> bool:
        """Whether this row of readings is among those concerned."""
        if self.rows is None:
            return False
        at = int(np.searchsorted(self.rows, row))
        return bool(at < self.rows.size and self.rows[at] == row)


def by_weight(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """The weightiest first, and otherwise in the order given."""
    return tuple(sorted(findings, key=lambda finding: _WEIGHT[finding.level]))


def unneeded(finding: Finding, specimen: Specimen, shared: tuple[str, ...] = ()) -> Finding:
    """The empty cells of a specimen that is left out block nothing, apart from the `shared` that other stages use."""
    kept = finding.field in shared or any(key.partition(":")[0] == finding.field for key in specimen.typos)
    return replace(finding, level=Level.NOTE) if finding.level is Level.MISSING and not kept else finding


VALUE_MISSING = Rule("value-missing", Level.MISSING, N_("the {label} is missing."))
NOT_A_NUMBER = Rule(
    "not-a-number", Level.MISSING, N_("“{typed}”, typed for the {label}, is not a number in a known unit.")
)
NOT_A_DATE = Rule(
    "not-a-date",
    Level.MISSING,
    N_("“{typed}”, typed for the {label}, is not a date that reads one way, such as 2026-03-31."),
)
READING_NOT_A_NUMBER = Rule(
    "reading-not-a-number", Level.MISSING, N_("“{typed}” in {rows} is not a number in a known unit.")
)
NOT_ABOVE_LIMIT = Rule("value-not-above-limit", Level.INVALID, N_("the {label} must be above {limit}."))
UNDER_LIMIT = Rule("value-under-limit", Level.INVALID, N_("the {label} cannot be under {limit}."))
OVER_LIMIT = Rule("value-over-limit", Level.INVALID, N_("the {label} cannot be over {limit}."))
OUTSIDE_USUAL = Rule("value-unusual", Level.UNUSUAL, N_("the {label} of {value} is outside the usual {usual}."))
IN_WRONG_UNIT = Rule(
    "value-in-wrong-unit",
    Level.UNUSUAL,
    N_("the {label} of {value} is far from the usual, and may be {meant}."),
    N_("The number was probably written in another unit. Any number may be typed with its unit."),
    doubts=True,
    asks=True,
    topic=N_("{label} far from the usual"),
    remark=N_("the {label} of {value} is far from the usual."),
)
BOX_IN_WRONG_UNIT = replace(IN_WRONG_UNIT, code="box-in-wrong-unit")
MAYBE_IN_WRONG_UNIT = replace(IN_WRONG_UNIT, code="value-maybe-in-wrong-unit", doubts=False)
"""For what a sound test can have: an air-dry sand holds 0.3 % of water, and a ring can turn fast."""
SIZE_ABSURD = Rule(
    "size-implausible",
    Level.UNUSUAL,
    N_("the {label} of {value} is far from the usual {usual}."),
    N_("Probably a mistyped size. Every stress and density that rests on it is then wrong."),
    doubts=True,
    topic=N_("{label} far from the usual"),
)
_UNIT_RULES = {
    Quantity.WIDTH: BOX_IN_WRONG_UNIT,
    Quantity.PERCENT: MAYBE_IN_WRONG_UNIT,
    Quantity.RATE: MAYBE_IN_WRONG_UNIT,
}
_SIZES = (Quantity.WIDTH, Quantity.SIZE, Quantity.AREA)


class Checker:
    """Collects the findings on one entity. `name` ("Specimen 2") opens each message.

    `labels` gives the words, marked with `N_`, for fields that stand for something else than their description says.
    """

    def __init__(self, subject: Entity, name: Value = "", labels: Mapping[str, str] | None = None) -> None:
        self._labels = labels or {}
        self.subject = subject
        self.name = name
        self.found: list[Finding] = []

    def flag(self, rule: Rule, field: str, /, rows: Rows | None = None, **values: Value) -> None:
        """Record that `rule` applies to a field, or to these rows of it. `values` fill the rule's texts."""
        rows = rows if rows is not None and rows.size else None
        self.found.append(Finding(rule, rule.level, values, self.subject.id, field, rows, self.name))

    def offer(self, label: Words, *changes: Change) -> None:
        """Give the finding that was last flagged a correction."""
        self.found[-1] = replace(self.found[-1], correction=Correction(label, changes))

    def excuse(self) -> None:
        """Keep the finding that was last flagged off the report."""
        self.found[-1] = replace(self.found[-1], excused=True)

    def name_of(self, field: str) -> Value:
        """A field's name, for a sentence."""
        return Words(self._labels[field]) if field in self._labels else FieldName(type(self.subject), field)

    def need(self, *fields: str, rule: Rule = VALUE_MISSING, **values: Value) -> None:
        """These cells must be filled, because c or φ depends on them. Another `rule` can say why; it gets `{label}`."""
        for field in fields:
            if self.subject.get(field) is None and field not in self.subject.typos:
                self.flag(rule, field, None, label=self.name_of(field), **values)

    def values(self, fields: Iterable[str], outsize: bool = False) -> None:
        """Check cells against their descriptions. Pass only those in use, which a user can reach.

        `outsize` allows for a test in situ, which may be far larger than any in a laboratory.
        """
        subject, model = self.subject, type(self.subject)
        for field in fields:
            if field in subject.typos:
                rule = NOT_A_DATE if describe(model, field).kind == "date" else NOT_A_NUMBER
                self.flag(rule, field, typed=subject.typos[field], label=self.name_of(field))
            elif (value := subject.get(field)) is not None and (quantity := (about := describe(model, field)).quantity):
                if outsize and about.plausible:
                    about = replace(about, plausible=(about.plausible[0], 10 * about.plausible[1]))
                self._range(field, about, value, quantity)

    def _range(self, field: str, about: About, value: float, quantity: Quantity) -> None:
        def beyond(rule: Rule, limit: float) -> None:
            bound = Amount(limit, quantity) if limit else Words(N_("zero"))
            self.flag(rule, field, label=self.name_of(field), limit=bound)

        if about.above is not None and value <= about.above + 1e-9:
            beyond(NOT_ABOVE_LIMIT, about.above)
        elif about.least is not None and value < about.least:
            beyond(UNDER_LIMIT, about.least)
        elif about.most is not None and value > about.most:
            beyond(OVER_LIMIT, about.most)
        elif is_absurd(about, value):
            self._absurd(field, about, value, quantity)
        elif about.warn:
            self.usual(field, about, value, self.name_of(field))

    def _absurd(self, field: str, about: About, value: float, quantity: Quantity) -> None:
        label, typed = self.name_of(field), Typed(value, quantity)
        if slip := slip_of(about, value):
            self.flag(_UNIT_RULES.get(quantity, IN_WRONG_UNIT), field, label=label, value=typed, meant=Meant(slip))
            words = Words(N_("Change to {value}"), {"value": Typed(slip.value, quantity)})
            self.offer(words, SetField(self.subject.id, field, slip.value))
        elif about.warn:
            self.usual(field, about, value, label)
        elif quantity in _SIZES:
            self.flag(SIZE_ABSURD, field, label=label, value=typed, usual=UsualRange(about))

    def asks_about(self, field: str) -> bool:
        """Whether the field's unit is in question, so that another word on its range would only repeat it."""
        return any(finding.field == field and finding.rule.asks for finding in self.found)

    def usual(self, field: str, about: About, value: float, label: Value) -> None:
        """Flag a typed or computed value outside the usual range of `about`. `label` names it."""
        if self.asks_about(field):
            return
        low, high = about.usual or (None, None)
        if about.quantity and ((low is not None and value < low) or (high is not None and value > high)):
            self.flag(OUTSIDE_USUAL, field, label=label, value=Amount(value, about.quantity), usual=UsualRange(about))

    def typed_readings(self, table: str = "readings", hidden: Collection[str] = ()) -> dict[str, set[int]]:
        """Flag the cells of a table where text was typed, and give their rows by column. Hidden columns are skipped."""
        rows: dict[str, set[int]] = {}
        for key, typed in self.subject.typos.items():
            field, _colon, row = key.partition(":")
            holder, _dot, column = field.rpartition(".")
            if row.isdecimal() and len(row) < 9 and holder == table and column not in hidden:
                rows.setdefault(column, set()).add(int(row))
                self.flag(READING_NOT_A_NUMBER, field, np.array([int(row)]), typed=typed)
        return rows
