"""Reading the blank workbook once it is filled in. Rows are found by their labels, so they may be moved."""

import re
from typing import TypeVar, get_args

import numpy as np

from soshear_desktop.core.conventions import DateOrder
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _, in_language, language, set_apart
from soshear_desktop.core.units import SI
from soshear_desktop.edits.fields import type_text
from soshear_desktop.edits.limits import with_non_plastic
from soshear_desktop.formats import blank_workbook_fields as fields
from soshear_desktop.formats.blank_workbook_keys import Keys, split_keys, with_english_headings
from soshear_desktop.formats.blank_workbook_phases import is_sheet_of, number_of, with_phase
from soshear_desktop.formats.importing.choices import Choices, FactChoice, Setting
from soshear_desktop.formats.importing.facts import Facts
from soshear_desktop.formats.importing.families import KINDS
from soshear_desktop.formats.importing.marks import marks_in
from soshear_desktop.formats.importing.notes import Note
from soshear_desktop.formats.importing.outcome import read_files
from soshear_desktop.formats.importing.parts import Part, Source
from soshear_desktop.formats.tables.blocks import grid_of
from soshear_desktop.formats.tables.cells import AmbiguousNumberError, read_number, tidy_text
from soshear_desktop.formats.tables.sheet import Sheet
from soshear_desktop.formats.tables.table import find_tables
from soshear_desktop.model.base import Entity, describe
from soshear_desktop.model.lab_test import MOST_SPECIMENS, LabTest, Specimen, least_trusted
from soshear_desktop.model.project import Project, Sample, boring_named
from soshear_desktop.registry import kind_named

E = TypeVar("E", bound=Entity)
_MOST_ROWS = 300


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text).casefold()


def _label_column(sheet: Sheet) -> int | None:
    cells = (cell for row in range(min(sheet.height, 10)) for cell in enumerate(sheet.cells(row)))
    return next((column for column, text in cells if _letters(text) == _letters(fields.MARK)), None)


def _is_form(sheet: Sheet) -> bool:
    return _label_column(sheet) is not None


def is_blank_workbook(sheets: list[Sheet]) -> bool:
    """Whether one of these sheets is the form, by its title."""
    return any(map(_is_form, sheets))


class _Form:
    def __init__(self, sheet: Sheet, keys: Keys) -> None:
        self.sheet, self.keys, left = sheet, keys, _label_column(sheet) or 0
        self.first = left + fields.FIRST_VALUE
        labels = (keys.english(sheet.cell(row, left)) for row in range(min(sheet.height, _MOST_ROWS)))
        self.rows = {label.casefold(): row for row, label in enumerate(labels)}

    def text(self, label: str, index: int = 0) -> str:
        row = self.rows.get(label.casefold())
        return "" if row is None else self.keys.english(self.sheet.cell(row, self.first + index), label)

    def _number(self, row: int, column: int) -> str:
        sheet, text = self.sheet, self.sheet.cell(row, column)
        if row in sheet.doubts.get(column, ()):
            raise AmbiguousNumberError(text, _("{sheet}, row {row}: ").format(sheet=sheet.label, row=row + 1))
        number = read_number(text)
        return f"{sheet.values[column, row]:.15g} {number.unit}" if number else text

    def fill(self, entity: E, paths: dict[str, str], index: int = 0) -> E:
        """As if typed: text where a number belongs is kept, and becomes a finding."""
        for label, path in paths.items():
            if not (text := self.text(label, index)):
                continue
            row, about = self.rows[label.casefold()], describe(type(entity), path)
            try:
                units = (
                    SI.with_unit(about.quantity, tidy_text(self.sheet.cell(row, self.first - 1)))
                    if about.quantity
                    else SI
                )
                if about.kind == "number":
                    text = self._number(row, self.first + index)
                entity = type_text(entity, path, text.removesuffix(" 00:00:00"), units)
            except AmbiguousNumberError:
                raise
            except SoShearError as error:
                words = _("{sheet}, row {row} ({label}): {problem}")
                raise SoShearError(
                    words.format(sheet=self.sheet.label, row=row + 1, label=label, problem=error)
                ) from error
        return entity


def _with_readings(sheet: Sheet, kind: str, notes: list[Note]) -> LabTest | None:
    """A test of the one specimen on a sheet of readings. None for a sheet that is still blank."""
    if not (tables := find_tables(sheet)):
        if (~np.isnan(sheet.values)).any():
            words = _("{sheet} has no row with both a displacement and a load. Fill them in.")
            raise SoShearError(words.format(sheet=sheet.label))
        return None
    table = max(tables, key=lambda table: table.rows.size)
    name, stated = _("sheet “{name}”").format(name=sheet.name), Facts(cells=kind_named(kind).workbook().stated())
    part = Part(table, name, loose=grid_of(sheet, table.titles), facts=stated)
    # The sheet's own headings say what its columns are, and the form beside it states the pressures.
    given = (
        Setting("kind", kind),
        Setting("rows_are", "readings"),
        Setting("pore", "absolute"),
        Setting("direction", "compression"),
        FactChoice("back", (0.0,)),
    )
    outcome = read_files([Source(sheet.file, parts=(part,))], SI, Choices(given))
    if outcome.question and outcome.question.code == "decimal-mark":
        table.numbers(outcome.question.columns[0])  # raises the same question, for the whole workbook
    if outcome.problem:
        raise outcome.problem
    if outcome.question or any(own.is_point for own in outcome.reading.series):
        asked = outcome.question.sentence if outcome.question else _("It has no displacement.")
        words = _("{sheet}: {problem} Restore the sheet's headings and units.")
        raise SoShearError(words.format(sheet=sheet.label, problem=asked))
    if len(outcome.reading.series) > 1 or len(tables) > 1:
        words = _("{sheet} holds several specimens. Give each a sheet of its own.")
        raise SoShearError(words.format(sheet=sheet.label))
    notes += outcome.notes
    return outcome.reading.tests[0].test


def _with_ring_entry(specimen: Specimen) -> Specimen:
    """A ring with an intercept has a straight line for its calibration."""
    if specimen.load.ring.intercept is not None or "load.ring.intercept" in specimen.typos:
        return specimen.put("load.ring.kind", "linear")
    return specimen


def _kind(form: _Form) -> str:
    for name, title in KINDS.items():
        if title == form.text(fields.KIND_LABEL):
            return name
    if not form.text(fields.KIND_LABEL) and not form.keys.rows:
        words = _("{sheet} states no type of test. A workbook in another language needs its last sheet, of keys.")
        raise SoShearError(words.format(sheet=form.sheet.label))
    words = _("{sheet}: the type of test is none of {types}.")
    raise SoShearError(words.format(sheet=form.sheet.label, types=", ".join(KINDS.values())))


def _by_specimen(sheets: list[Sheet], notes: list[str]) -> dict[int, Sheet]:
    """By the first number in its name. Any other sheet that holds anything gets a note."""
    own: dict[int, Sheet] = {}
    for sheet in sheets:
        number = number_of(sheet)
        if 0 < number <= MOST_SPECIMENS and number not in own:
            own[number] = sheet
        elif sheet.height:
            words = _("{sheet} is not read. To read it, name it for its specimen, as in “Specimen 2”.")
            notes.append(words.format(sheet=sheet.label))
    return own


def _carried_on(test: LabTest, paths: tuple[str, ...]) -> LabTest:
    """Where a stage leaves one of these cells empty, it has the value of the stage before."""
    stages = list(test.specimens)
    for index in range(1, len(stages)):
        for path in paths:
            if stages[index].get(path) is None and path not in stages[index].typos:
                stages[index] = stages[index].put(path, stages[index - 1].get(path))
    return test.but(specimens=tuple(stages))


def _test(form: _Form, others: list[Sheet], notes: list[str]) -> LabTest:
    name = _kind(form)
    model, part = kind_named(name).model, kind_named(name).workbook()
    marks = marks_in("\n".join(" ".join(form.sheet.cells(row)) for row in range(min(form.sheet.height, _MOST_ROWS))))
    paths, specimens, demonstration = part.specimen_fields(name), [], marks.demonstration
    phases = [(phase, _by_specimen([s for s in others if is_sheet_of(s, phase)], notes)) for phase in part.phases(name)]
    sheets = _by_specimen([s for s in others if not any(is_sheet_of(s, phase) for phase, _own in phases)], notes)
    paths = paths | {label: path for phase, _own in phases for label, path in phase.fields.items()}
    said: list[list[Note]] = []
    for index in range(MOST_SPECIMENS):
        on_readings: list[Note] = []
        found = _with_readings(sheets[index + 1], name, on_readings) if index + 1 in sheets else None
        read = specimen = found.specimens[0] if found else model.SPECIMEN()
        for phase, own in phases:
            specimen = with_phase(specimen, own[index + 1], phase) if index + 1 in own else specimen
        if found or specimen is not read or any(form.text(label, index) for label in paths):
            specimen = _with_ring_entry(form.fill(specimen, paths, index))
            specimens.append(specimen.but(provenance=least_trusted(specimen.provenance, marks.provenance)))
            said.append(on_readings)
            demonstration = demonstration or bool(found and found.demonstration)
    if not specimens:
        words = _("{file} is a data sheet that is still blank. Fill it in, and save it.")
        raise SoShearError(words.format(file=form.sheet.file))
    filled = model(kind=name, specimens=tuple(specimens), demonstration=demonstration)
    test: LabTest = part.settle(filled, form.sheet.label)
    part.check_form(form.text, form.sheet.label)
    test = form.fill(test, part.test_fields(name))
    notes += [note.text for at, on in enumerate(said) for note in on if note.said.code not in part.idle_notes(test, at)]
    return _carried_on(test, part.carried) if test.staged else test


def read_blank_workbook(sheets: list[Sheet]) -> tuple[Project, list[str]]:
    """A project of one test, and what the user should know."""
    keys, sheets = split_keys(sheets)
    form = _Form(next(filter(_is_form, sheets)), keys)
    others = [with_english_headings(sheet, keys) for sheet in sheets if sheet is not form.sheet]
    notes: list[str] = []
    stated = keys.english(fields.DATES, fields.DATES)
    dates: DateOrder = next((order for order in get_args(DateOrder) if order == stated), "yyyy-mm-dd")
    with in_language(set_apart(language(), "", dates)):  # the workbook's order, whoever reads it
        test = _test(form, others, notes)
        sample = with_non_plastic(form.fill(Sample(tests=(test,)), fields.SAMPLE))
    boring = form.fill(boring_named("").but(samples=(sample,)), fields.BORING)
    return form.fill(Project(borings=(boring,)), fields.PROJECT), notes
