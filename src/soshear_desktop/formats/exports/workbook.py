"""The XLSX export: a summary, a sheet with native charts for each test, and every reading."""

import re
from collections.abc import Sequence
from itertools import islice, zip_longest
from typing import BinaryIO

from openpyxl import Workbook
from openpyxl.utils import get_column_letter

from soshear_desktop.analysis import tables
from soshear_desktop.analysis.curved.words import curve_values, formula_words
from soshear_desktop.analysis.envelope_names import envelope_name, strength_title
from soshear_desktop.analysis.results import Result, analyse
from soshear_desktop.analysis.site import all_findings
from soshear_desktop.analysis.supplements import supplements
from soshear_desktop.charts.spec import View, charts_of
from soshear_desktop.core.language import _
from soshear_desktop.core.symbols import plain
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.formats.exports.entries import entered_rows
from soshear_desktop.formats.exports.layout import (
    READINGS_SHEET,
    LongTable,
    Progress,
    fixed_method,
    heading,
    row_heading,
    row_remark,
    symbol_heading,
)
from soshear_desktop.formats.exports.marks import adjusted_note, notices, warnings
from soshear_desktop.formats.exports.native_charts import native_chart
from soshear_desktop.formats.exports.sheets import Guarded, Sheet
from soshear_desktop.formats.exports.streamed import streamed_workbook
from soshear_desktop.formats.exports.summary import Field, envelope_mark, summary_table, unconfined_strengths
from soshear_desktop.formats.exports.text_files import xlsx_text
from soshear_desktop.model.marks import provenance_word
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import Placed

SHEET_ROWS = 1_048_575
"""Excel's limit, less the headings."""

_TITLE_HEIGHT, _HEAD_HEIGHT = 24, 48
_CHART_ROWS = 19
_CHART_COLUMNS = 10


def _field_heading(field: Field, units: Units) -> str:
    if field.group and field.label:
        name = f"{field.group}: {field.label}"
    else:
        name = f"{field.group} {field.label or plain(field.symbol)}".strip()
    return heading(name, field.quantity, units)


def _summary(book: Workbook, project: Project, tests: Sequence[Placed], units: Units) -> None:
    fields, rows = summary_table(tests, units, fixed=True)
    sheet = Sheet(book, _("Summary"), units, [9, *(field.width for field in fields)])
    sheet.append([sheet.text(project.name or _("Summary of strength tests"), "title")], _TITLE_HEIGHT)
    for label, text in ((_("Client"), project.client), (_("Location"), project.location), (_("Code"), project.code)):
        if text:
            sheet.append([label, sheet.text(text)])
    for notice in warnings(tests):
        sheet.append([sheet.text(notice, "notice")])
    sheet.append([])
    headings = [_("Test no."), *(_field_heading(field, units) for field in fields)]
    sheet.append(sheet.heads(headings), _HEAD_HEIGHT)
    for number, row in enumerate(rows, 1):
        sheet.append([number, *(sheet.value(value, field.quantity) for value, field in zip(row, fields, strict=True))])
    sheet.sheet.close()


def _strength_rows(sheet: Sheet, result: Result) -> list[list[object]]:
    def row(label: str, quantity: Q | None, value: float | None) -> list[object]:
        return [heading(label, quantity, sheet.units), sheet.value(value, quantity)]

    rows: list[list[object]] = []
    for name, envelope in result.envelopes.items():
        if envelope:
            rows += [
                [],
                [sheet.text(strength_title(name), "section")],
            ]
            for each in envelope.parameters:
                symbol = plain(each.symbol + envelope_mark(name))
                rows.append(row(f"{_(each.name)} {symbol}", each.quantity, each.value))
            rows.append(row("R²", Q.RATIO, envelope.r_squared))
            if (called := result.called(name)) != name:
                rows.append([_("Taken as"), envelope_name(called)])
        if curve := result.curved.get(name):
            title = _("{name} curve").format(name=envelope_name(name))
            rows += [[], [sheet.text(title, "section")], [sheet.text(formula_words())]]
            rows += [row(each.label, each.quantity, each.value) for each in curve_values(curve)]
            rows.append(sheet.heads([heading(symbol, Q.STRESS, sheet.units) for symbol in ("σ", "τ")]))
            points = zip(*(column.tolist() for column in curve.table_points(sheet.units)), strict=True)
            rows += [[sheet.value(stress, Q.STRESS) for stress in point] for point in points]
    if strengths := unconfined_strengths(result):
        rows += [[], [sheet.text(_("Undrained strength"), "section")]]
        rows += [row(plain(field.symbol), field.quantity, value) for field, value in strengths.items()]
    return rows


def _supplement_rows(sheet: Sheet, result: Result) -> list[list[object]]:
    rows: list[list[object]] = []
    for supplement in supplements(result):
        for section in (*supplement.specimens, *supplement.whole):
            rows.append([sheet.text(section.title, "section")])
            for row in section.rows:
                rows.append([symbol_heading(row, sheet.units), *(sheet.value(v, row.quantity) for v in row.values)])
        rows += [[label, sheet.text(plain(text))] for label, text in supplement.method]
        rows += [[finding.level.label, sheet.text(finding.message(sheet.units))] for finding in supplement.findings]
    return rows


def _result_rows(sheet: Sheet, placed: Placed) -> list[list[object]]:
    test, result, units = placed.test, analyse(placed.test), sheet.units
    rows = [[sheet.text(placed.heading(units), "title")]]
    rows += [[sheet.text(notice, "notice")] for notice in notices(placed)]
    about = [(_("Sample"), placed.sample.code), (_("Description"), placed.sample.description), (_("Note"), test.note)]
    about += [*tables.conditions(result, units), *fixed_method(result, units)]
    rows += [[label, sheet.text(text)] for label, text in about if text]
    rows += _strength_rows(sheet, result)
    rows += [[], sheet.heads(["", *map(test.specimen_name, range(len(test.specimens)))])]
    sources = (provenance_word(specimen.provenance, placed.demonstration) for specimen in test.specimens)
    rows.append([_("Provenance"), *(sheet.value(word, None) for word in sources)])
    for section in (*tables.sections(result), *entered_rows(result, units)):
        if section.key in result.envelopes and section.title == envelope_name(result.called(section.key)):
            fixed = envelope_name(section.key)
            rows.append([sheet.text(fixed, "section"), *([section.title] if section.title != fixed else [])])
        else:
            rows.append([sheet.text(section.title, "section")])
        for row in section.rows:
            values = (sheet.value(value, row.quantity) for value in row.values)
            rows.append([row_heading(row, units), *values, row_remark(row, units) or None])
    rows += _supplement_rows(sheet, result)
    return [*rows, [], *([sheet.text(f"{f.level.label}: {f.with_reason(units)}")] for f in all_findings(placed))]


def _test_sheet(book: Workbook, number: int, placed: Placed, units: Units) -> None:
    name = re.sub(r"[\[\]:*?/\\'\x00-\x1f]", "-", f"{number} {placed.caption(units) or placed.test.short_title}")
    name = name.encode("utf-16-le")[:62].decode("utf-16-le", "ignore").strip()
    count = max(len(placed.test.specimens), 3)
    sheet = Sheet(book, name, units, [34, *[12] * count, 26])
    data: list[list[object]] = []
    warning = next(iter(warnings([placed])), adjusted_note(placed.test))
    notice = f" – {warning}" if warning else ""
    charts = [chart for chart in charts_of(analyse(placed.test), View(units)).values() if chart.series]
    start = count + 3 + _CHART_COLUMNS
    for index, chart in enumerate(charts):
        anchor = f"{get_column_letter(count + 3)}{4 + index * _CHART_ROWS}"
        sheet.sheet.add_chart(native_chart(sheet, chart, notice, data, start + 1), anchor)
    for at in range(len(data)):
        sheet.sheet.column_dimensions[get_column_letter(start + 1 + at)].width = 28
    for at, (row, points) in enumerate(zip_longest(_result_rows(sheet, placed), zip_longest(*data), fillvalue=())):
        sheet.append([*row, *[None] * (start - len(row)), *points] if points else row, None if at else 32)
    sheet.sheet.close()


def _readings(book: Workbook, table: LongTable, units: Units, progress: Progress) -> None:
    def text(cell: str) -> object:
        cell = xlsx_text(cell)
        return Guarded(cell) if cell.startswith(("=", "#")) else cell or None

    rows = table.rows(progress, text)
    own, *keys = table.heading_rows
    room = SHEET_ROWS - len(keys)
    for first in range(0, max(table.count, 1), room):
        title = f"{_(READINGS_SHEET)} {first // room + 1}" if first else _(READINGS_SHEET)
        sheet = Sheet(book, title, units, [14] * len(own), f"A{2 + len(keys)}")
        sheet.append(sheet.heads(own), _HEAD_HEIGHT)
        for english in keys:
            sheet.append([sheet.text(heading, "key") for heading in english])
        for row in islice(rows, room):
            sheet.append(row)
        sheet.sheet.close()


def write_xlsx(project: Project, tests: Sequence[Placed], stream: BinaryIO, units: Units, progress: Progress) -> None:
    """Sheet by sheet, so that a large project never stands in memory as cells."""
    with streamed_workbook(stream) as book:
        table = LongTable(tests, units, False, progress)
        sheets_share = len(tests) / (len(tests) + table.count / 300)
        _summary(book, project, tests, units)
        for done, placed in enumerate(tests):
            progress(sheets_share * done / len(tests))
            _test_sheet(book, done + 1, placed, units)
        _readings(book, table, units, lambda share: progress(sheets_share + (1 - sheets_share) * share))
