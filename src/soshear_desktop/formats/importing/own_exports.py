"""This program's own JSON, XML, CSV and XLSX exports, read again with their provenance and demonstration marks."""

import html
import json
import re
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats import migrations
from soshear_desktop.formats.huge_numbers import place_of_huge_number
from soshear_desktop.formats.importing import export_rules
from soshear_desktop.formats.importing.export_rows import (
    ExportedRows,
    ExportedTest,
)
from soshear_desktop.formats.tables.cells import split_heading
from soshear_desktop.formats.tables.sheet import Sheet
from soshear_desktop.model.lab_test import MOST_SPECIMENS, LabTest
from soshear_desktop.model.project import Boring, Project, Sample
from soshear_desktop.model.tree import renewed
from soshear_desktop.registry import KIND_NAMES, kind_named


def not_kept(file: str) -> str:
    """The note on a CSV or XLSX export that is imported."""
    words = _(
        "{file}: a CSV or XLSX export holds the reduced readings, without the calibrations, the weighings or the "
        "sample's description. The JSON export keeps everything."
    )
    return words.format(file=file)


def from_json(text: str, file: str) -> Project:
    """The project as it was entered, under new ids."""
    from soshear_desktop.formats.exports.layout import JSON_FORMAT

    try:
        data = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise SoShearError(
            _("{file} is not whole JSON: it is cut short or garbled. Export it again.").format(file=file)
        ) from error
    if data.get("format") != JSON_FORMAT or type(version := data.get("format_version")) is not int or version < 1:
        raise SoShearError(
            _("{file} is JSON, but no export of SoShear Desktop. Save the readings as a table.").format(file=file)
        )
    return _project(data.get("project"), version, file)


def from_xml(text: str, file: str) -> Project:
    """The project as it was entered, from the JSON that ends the file."""
    start = re.search(r"<entered format_version=[\"']([1-9]\d{0,5})[\"']>", text)
    garbled = SoShearError(
        _("{file} is an XML export that is cut short or garbled. Export it again.").format(file=file)
    )
    if start is None:
        raise garbled
    try:
        data = json.loads(html.unescape(text[start.end() : text.index("</entered>")]))
    except (ValueError, RecursionError) as error:
        raise garbled from error
    return _project(data, int(start[1]), file)


def _project(data: object, version: int, file: str) -> Project:
    if version > migrations.FORMAT_VERSION:
        raise SoShearError(
            _("{file} was exported by a newer SoShear Desktop. Update the program to import it.").format(file=file)
        )
    try:
        if place := place_of_huge_number(data):
            raise ValueError(place)
        return renewed(Project.model_validate(migrations.migrate(data, version)))
    except (ValueError, RecursionError) as error:
        raise SoShearError(
            _("{file} is an export whose project is damaged. Export it again.").format(file=file)
        ) from error


def _runs(sheet: Sheet) -> Iterator[tuple[tuple[float, float], ExportedRows]]:
    top = export_rules.heading_row(sheet) or 0
    headings = reversed(list(enumerate(map(split_heading, sheet.row(top)))))
    columns = {words.casefold(): (column, unit) for column, (words, unit) in headings}
    keys = sheet.values[[columns["test no."][0], columns["specimen"][0]]]
    for row in top + 1 + np.flatnonzero((np.isnan(keys.sum(axis=0)) & ~np.isnan(sheet.values).all(axis=0))[top + 1 :]):
        words = _("{sheet}, row {row}, has no test or specimen number. Export it again.")
        raise SoShearError(words.format(sheet=sheet.label, row=row + 1))
    rows = np.flatnonzero(~np.isnan(keys.sum(axis=0)))
    starts = np.flatnonzero(np.diff(keys[:, rows], prepend=np.inf).any(axis=0))
    for start, stop in pairwise([*starts, rows.size]):
        yield (keys[0, rows[start]], keys[1, rows[start]]), ExportedRows(sheet, columns, rows[start:stop])


def _test(exported: ExportedTest) -> LabTest:
    if exported.kind not in KIND_NAMES or len(exported.groups) > MOST_SPECIMENS:
        raise ValueError(exported.kind)
    test: LabTest = kind_named(exported.kind).exports().read_test(exported)
    return test


def from_sheets(sheets: list[Sheet]) -> Project:
    """The tests in the long table, which may run over several sheets."""
    tests: dict[float, dict[float, list[ExportedRows]]] = {}
    for sheet in sheets:
        for (test, specimen), run in _runs(sheet):
            tests.setdefault(test, {}).setdefault(specimen, []).append(run)
    if not tests:
        raise SoShearError(
            _("{sheet} has the headings of an export, but no rows. Export it again.").format(sheet=sheets[0].label)
        )
    sites: dict[str, dict[tuple[float | None, str], list[LabTest]]] = {}
    for specimens in tests.values():
        groups = [specimens[number] for number in sorted(specimens)]
        first = groups[0][0]
        sample = (first.number("depth", Q.DEPTH), first.text("sample"))
        try:
            sites.setdefault(first.text("boring"), {}).setdefault(sample, []).append(_test(ExportedTest(groups)))
        except ValueError as error:
            words = _("{sheet}, row {row}: the test's type, box, rules or specimens are garbled. Export it again.")
            raise SoShearError(words.format(sheet=first.sheet.label, row=first.rows[0] + 1)) from error
    return Project(
        borings=tuple(
            Boring(name=name, samples=tuple(Sample(depth=d, code=c, tests=tuple(own)) for (d, c), own in held.items()))
            for name, held in sites.items()
        )
    )
