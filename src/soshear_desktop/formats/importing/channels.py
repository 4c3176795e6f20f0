"""A table's columns as numbers in the internal units, and its labels."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows, filled_above, tidy
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.amounts import amounts_in, without_amounts
from soshear_desktop.formats.importing.choices import Setting
from soshear_desktop.formats.importing.facts import Facts, normal_of
from soshear_desktop.formats.importing.family import Channel, ColumnMap, Ledger, Use
from soshear_desktop.formats.importing.notes import Wording
from soshear_desktop.formats.importing.parts import Part
from soshear_desktop.formats.importing.questions import Answer, Doubt
from soshear_desktop.formats.importing.roles import CLOCK, LABEL_SLOTS, scale_of
from soshear_desktop.formats.importing.time_notes import time_notes, unreadable_notes
from soshear_desktop.formats.tables.cells import DECIMAL_MARKS, AmbiguousNumberError
from soshear_desktop.formats.tables.time_columns import read_times
from soshear_desktop.formats.vocabulary import read_words
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import MOST_SPECIMENS

OTHER_UNIT = Wording("cell-in-other-unit", N_("{column} has another kind of unit in {rows}, as in “{cell}”."))
DECIMAL = Wording(
    "decimal-mark", N_("“{example}” is read with “{mark}” as the decimal mark, as the other gives no soil.")
)
_NO_READING = (999, 9999, 99999, 999999, 999.9, 999.99, 9999.9, 9999.99, 32767, 32768)
"""What loggers write for a reading that failed."""


def _without_failed(raw: Floats) -> Floats:
    """A logger's mark for a failed reading is no number, where it stands far outside the rest."""
    sizes = np.abs(raw)
    marked = np.isin(sizes, _NO_READING)
    rest = sizes[~marked & ~np.isnan(raw)] if marked.any() else sizes[:0]
    if not rest.size:
        return raw
    apart = (sizes > 3 * rest.max()) | ((raw < 0) & (raw[~marked & ~np.isnan(raw)].min() > -0.1 * sizes))
    return np.where(marked & apart, np.nan, raw)


def _numbers(part: Part, column: int, ledger: Ledger) -> Floats:
    try:
        return part.table.numbers(column, DECIMAL_MARKS.get(ledger.choices.setting("decimal") or ""))
    except AmbiguousNumberError as error:
        answers = [
            Answer(
                label,
                (Setting("decimal", name),),
                (DECIMAL.at(part.label, example=error.example, mark=DECIMAL_MARKS[name]),),
            )
            for name, label in error.answers().items()
        ]
        raise Doubt("decimal-mark", "", str(error), answers, [column], physics_settles=True) from error


def _depths(part: Part, column: int, ledger: Ledger) -> Floats:
    """Of a range such as 1.50–1.95, the top."""
    values, table = _numbers(part, column, ledger), part.table
    for at in np.flatnonzero(table.sheet.text[column, table.rows])[:10_000]:
        if found := amounts_in(f"(mm) {table.sheet.cell(table.rows[at], column).rstrip(' mft')}", table.sheet.decimal):
            values[at] = found[0].values[0]
    return values


def _hours_or_minutes(part: Part, column: int, at: int) -> Doubt:
    table = part.table
    sentence = _(
        "{column} holds hours but its heading names none, as when a spreadsheet mistakes what was typed. "
        "What does “{cell}” begin with?"
    ).format(column=table.name(column), cell=table.sheet.cell(int(table.rows[at]), column))
    answers = [
        Answer(_("Minutes, as the heading implies"), (Setting("times_begin", "minutes"),)),
        Answer(_("Hours, as the cell says"), (Setting("times_begin", "hours"),)),
    ]
    return Doubt("hours-or-minutes", part.label, sentence, answers, [column], always_asked=True)


def _times(part: Part, column: int, unit: str, ledger: Ledger) -> Floats:
    table = part.table
    if unit == CLOCK:
        said = ledger.choices.setting("times_begin")
        times = read_times(table, column, said or "")
        if times.in_doubt and times.in_doubt.evenly and said is None:
            raise _hours_or_minutes(part, column, times.in_doubt.row)
        ledger.notes += time_notes(table, column, times, part.label)
        return times.minutes
    if not part.columns[column].shape.count:
        ledger.notes += unreadable_notes(table, column, part.label)
    return _numbers(part, column, ledger)


def read_channel(part: Part, column: int, use: Use, ledger: Ledger) -> Channel:
    """A value for each row of the table. A cell in a unit of another kind is left empty, with a note."""
    table, scale = part.table, scale_of(use.role, use.unit)
    assert scale is not None
    if use.role.slot == "time":
        raw = _times(part, column, use.unit, ledger)
    elif use.role.slot == "depth":
        raw = _depths(part, column, ledger)
    else:
        raw = _without_failed(_numbers(part, column, ledger))
    values = raw if scale.factor == 1 else tidy(raw * scale.factor, 14)
    for symbol, rows in table.sheet.units.get(column, {}).items() if use.role.quantities else ():
        at, typed = np.flatnonzero(np.isin(table.rows, rows)), scale_of(use.role, symbol)
        if typed and typed.quantity is scale.quantity:
            values[at] = tidy(raw[at] * typed.factor, 14)
        elif at.size:
            values[at], cell = np.nan, table.sheet.cell(table.rows[at[0]], column)
            ledger.notes.append(
                OTHER_UNIT.at(part.label, column=table.name(column), rows=table.row_list(table.rows[at]), cell=cell)
            )
    return Channel(part.columns[column], use, scale, values)


def read_witnesses(part: Part, found: ColumnMap, ledger: Ledger) -> list[Channel]:
    """The columns that the used ones should agree with, in a table of one load. They raise no doubt and no note."""
    if len(found.columns("load")) > 1:
        return []
    clear = {column: use for column, use in found.witnesses.items() if column not in part.table.sheet.doubts}
    return [read_channel(part, column, use, replace(ledger, notes=[])) for column, use in clear.items()]


def specimen_columns(part: Part, found: ColumnMap) -> list[dict[str, int]]:
    """For each column of loads, the column that goes with it in every slot."""
    loads, specimens = found.columns("load") or found.columns("residual"), []
    slots = {use.role.slot for use in found.uses.values()} - set(LABEL_SLOTS)
    for index, load in enumerate(loads):
        own = {}
        for slot in slots:
            columns = found.columns(slot)
            if len(columns) == len(loads):
                own[slot] = columns[index]
            elif len(columns) == 1 and slot != "vertical":
                own[slot] = columns[0]
            else:  # only some specimens have one: it stands nearest to its own load
                for column in columns:
                    if min((abs(other - column + 0.1), other) for other in loads)[1] == load:
                        own[slot] = column
        specimens.append(own)
    titles = [without_amounts(f"{part.columns[load].group} {part.columns[load].text}") for load in loads]
    order = [next((int(word.text[:9]) for word in read_words(title) if word.text.isdecimal()), 0) for title in titles]
    if len(set(order)) == len(loads) and 0 < min(order) <= max(order) <= MOST_SPECIMENS:
        specimens = [specimens[at] for at in np.argsort(order)]
    return specimens


@frozen(eq=False)
class Labels:
    """A column of names or numbers. An empty cell repeats the one above."""

    index: Rows
    """For each row of the table, which of `names` it has."""
    names: list[str]
    """In the order in which they first appear."""

    def of(self, at: int) -> str:
        return self.names[int(self.index[at])]


def read_labels(part: Part, column: int) -> Labels:
    """A column taken as the names of specimens, stages or samples."""
    table = part.table
    if table.sheet.text[column, table.rows].any() or table.rows.size < 1000:
        texts, counts = table.runs(column)
        labels = np.array(texts)
        filled = labels != ""
    else:
        labels, counts = table.sheet.values[column, table.rows], np.ones(1, np.intp)
        filled = ~np.isnan(labels)
    labels = labels[filled_above(filled)]
    distinct, first, index = np.unique(labels, return_index=True, return_inverse=True)
    order = np.argsort(first)
    names = [f"{name:g}" if isinstance(name, float) else name for name in distinct[order].tolist()]
    return Labels(np.repeat(np.argsort(order)[index], counts), names)


def carried_down(values: Floats) -> Floats:
    """An empty cell repeats the one above, as under a merged cell."""
    return values[np.maximum.accumulate(np.where(np.isnan(values), 0, np.arange(values.size)))]


def column_facts(channels: Mapping[str, Channel], level: str, load: Channel | None) -> Facts:
    """What a specimen's columns state by their first values, and their headings by a stress."""
    facts = Facts().given({own.use.role.fact: own.first for own in channels.values() if own.use.role.fact})
    stresses = [own.column.stress for own in (load, *channels.values()) if own and own.column.stress is not None]
    if stresses and (stress := stresses[0]) is not None:
        facts = facts.over(Facts().given({level: normal_of(stress, Q.STRESS) if level == "normal" else stress}))
    if (steady := channels.get(level)) and steady.role == level and (value := steady.constant) is not None:
        facts = facts.given({level: normal_of(value, steady.scale.quantity) if level == "normal" else value})
    return facts


def specimen_label(part: Part, index: int, count: int) -> str:
    """As a message names one of a part's `count` specimens."""
    return part.label if count == 1 else _("{table}, specimen {number}").format(table=part.label, number=index + 1)
