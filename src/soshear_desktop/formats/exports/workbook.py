"""The XLSX export: a summary, a sheet with native charts for each test, and every reading."""

import contextlib
import re
from collections.abc import Sequence
from itertools import islice, zip_longest
from typing import Any, BinaryIO

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart import Series as ChartSeries
from openpyxl.chart.legend import LegendEntry
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties, Paragraph, RegularTextRun
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from soshear_desktop.analysis import tables
from soshear_desktop.analysis.envelope_checks import envelope_name
from soshear_desktop.analysis.results import analyse
from soshear_desktop.analysis.site import all_findings
from soshear_desktop.charts.scale import DENSE, spans, thin
from soshear_desktop.charts.spec import Chart, View, charts_of
from soshear_desktop.charts.style import colour
from soshear_desktop.core.symbols import plain
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.formats.exports.entries import entered_rows
from soshear_desktop.formats.exports.layout import (
    READINGS_SHEET,
    LongTable,
    Progress,
    heading,
    numbers,
    row_heading,
    shown,
)
from soshear_desktop.formats.exports.marks import adjusted_note, notices, warnings
from soshear_desktop.formats.exports.summary import envelope_mark, summary_table, unconfined_strengths
from soshear_desktop.formats.exports.text_files import xlsx_text
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import Placed

SHEET_ROWS = 1_048_575
"""Excel's limit, less the headings."""

_LOOKS: dict[str, dict[str, Any]] = {
    "": {},
    "title": {"font": Font(name="Calibri", size=15, bold=True, color="0B4F86")},
    "section": {"font": Font(name="Calibri", size=11, bold=True, color="0B4F86")},
    "value": {"alignment": Alignment(horizontal="center")},
    "notice": {"font": Font(name="Calibri", size=11, bold=True, color="B45F06")},
    "head": {
        "font": Font(name="Calibri", size=11, bold=True),
        "fill": PatternFill("solid", fgColor="E4ECF4"),
        "alignment": Alignment(wrap_text=True, vertical="bottom", horizontal="center"),
    },
}
_SYMBOLS = ("circle", "square", "triangle", "diamond")
_CHART_SIZE = (16.0, 9.5)
_TITLE_HEIGHT, _HEAD_HEIGHT = 24, 48
_CHART_ROWS = 19
_CHART_COLUMNS = 10


class _Sheet:
    def __init__(self, book: Any, title: str, units: Units, widths: Sequence[float], frozen: str | None = None) -> None:
        self.sheet, self.units, self._count = book.create_sheet(title), units, 0
        self.sheet.freeze_panes = frozen
        for index, width in enumerate(widths, 1):
            self.sheet.column_dimensions[get_column_letter(index)].width = width

    def text(self, text: str, look: str = "") -> Any:
        """A cell that stays text whatever it starts with."""
        text = xlsx_text(text)
        if not look and not text.startswith(("=", "#")):
            return text or None
        cell = WriteOnlyCell(self.sheet, text)
        cell.data_type = "s"
        for name, value in _LOOKS[look].items():
            setattr(cell, name, value)
        return cell

    def value(self, value: Any, quantity: Q | None) -> Any:
        if quantity is None or value is None:
            return self.text(value, "value") if value else None
        cell = WriteOnlyCell(self.sheet, shown(value, quantity, self.units))
        cell.number_format = f"{0:.{self.units.table[quantity].decimals}f}"
        return cell

    def heads(self, labels: Sequence[str]) -> list[Any]:
        return [self.text(label, "head") for label in labels]

    def append(self, row: Sequence[Any], height: float | None = None) -> None:
        self._count += 1
        if height:
            self.sheet.row_dimensions[self._count].height = height
        # openpyxl reuses a styled cell for the plain values after it, so such a cell may be written only once.
        self.sheet.append([self.text(c.value) if isinstance(c, _Guarded) else c for c in row])


class _Guarded:
    """Text that needs a cell of its own on each row."""

    def __init__(self, value: str) -> None:
        self.value = value


def _summary(book: Any, project: Project, tests: Sequence[Placed], units: Units) -> None:
    fields, rows = summary_table(tests, units)
    wide = {"Description": 44, "Test": 26, "Remarks": 36, "Data": 24}
    sheet = _Sheet(book, "Summary", units, [9, *(wide.get(field.label, 13) for field in fields)])
    sheet.append([sheet.text(project.name or "Summary of strength tests", "title")], _TITLE_HEIGHT)
    for label, text in (("Client", project.client), ("Location", project.location), ("Code", project.code)):
        if text:
            sheet.append([label, sheet.text(text)])
    for notice in warnings(tests):
        sheet.append([sheet.text(notice, "notice")])
    sheet.append([])
    names = (
        " ".join(filter(None, (f.group and f.group + ":" * bool(f.label), f.label or plain(f.symbol)))) for f in fields
    )
    sheet.append(
        sheet.heads(["Test no.", *(heading(n, f.quantity, units) for n, f in zip(names, fields, strict=True))]),
        _HEAD_HEIGHT,
    )
    for number, row in enumerate(rows, 1):
        sheet.append([number, *(sheet.value(value, field.quantity) for value, field in zip(row, fields, strict=True))])
    sheet.sheet.close()


def _result_rows(sheet: _Sheet, placed: Placed) -> list[list[Any]]:
    test, result, units = placed.test, analyse(placed.test), sheet.units
    rows = [[sheet.text(f"{test.title}: {placed.label(units)}", "title")]]
    rows += [[sheet.text(notice, "notice")] for notice in notices(placed)]
    about = [("Sample", placed.sample.code), ("Description", placed.sample.description), ("Note", test.note)]
    about += [
        *tables.conditions(result, units),
        *((label, plain(text)) for label, text in tables.method(result, units)),
    ]
    rows += [[label, sheet.text(text)] for label, text in about if text]
    for name, line in result.envelopes.items():
        if line:
            mark = plain(envelope_mark(name))
            rows += [[], [sheet.text(f"{envelope_name(name)} strength", "section")]]
            for label, quantity, value in (
                (f"Cohesion c{mark}", Q.STRESS, line.cohesion),
                (f"Friction angle φ{mark}", Q.ANGLE, line.friction_angle),
                ("R²", Q.RATIO, line.r_squared),
            ):
                rows.append([heading(label, quantity, units), sheet.value(value, quantity)])
    if strengths := unconfined_strengths(result):
        rows += [[], [sheet.text("Undrained strength", "section")]]
        rows += [
            [heading(plain(f.symbol), f.quantity, units), sheet.value(v, f.quantity)] for f, v in strengths.items()
        ]
    rows += [[], sheet.heads(["", *map(test.specimen_name, range(len(test.specimens)))])]
    rows.append(["Provenance", *(sheet.value(specimen.provenance, None) for specimen in test.specimens)])
    for section in (*tables.sections(result), *entered_rows(result, units)):
        rows.append([sheet.text(section.title, "section")])
        for row in section.rows:
            rows.append([row_heading(row, units), *(sheet.value(v, row.quantity) for v in row.values)])
    return [*rows, [], *([sheet.text(f"{f.level.capitalize()}: {f.message(units)}")] for f in all_findings(placed))]


def _title(text: str, size: int) -> Title:
    title = Title(Text(), overlay=False)
    title.tx.rich.p = [Paragraph(r=[RegularTextRun(CharacterProperties(sz=100 * size, b=size > 10), text)])]
    return title


def _native_chart(sheet: _Sheet, chart: Chart, notice: str, data: list[list[Any]], first_column: int) -> Any:
    """The chart, with its points added to the columns in `data`."""
    native, unlisted = ScatterChart(scatterStyle="lineMarker", varyColors=False), []
    native.width, native.height = _CHART_SIZE
    native.title, native.roundedCorners = _title(plain(chart.title) + notice, 11), False
    for target, axis, span in zip(
        (native.x_axis, native.y_axis), (chart.x, chart.y), spans(chart, 300, 190, 36), strict=True
    ):
        target.title, target.delete, target.tickLblPos, target.number_format = (
            _title(plain(axis.label), 10),
            False,
            "low",
            "General",
        )
        target.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="DFE4E9"))
        if chart.equal_scale:
            target.scaling.min, target.scaling.max = span.step * (span.low // span.step), span.high
            target.majorUnit = span.step
    native.x_axis.axPos = "b"
    for index, series in enumerate(s for s in chart.series if s.marker != "handle" and s.x.size):
        rows, column = thin(series.x, series.y, 500), first_column + len(data)
        of_specimen = f", specimen {series.style + 1}" if isinstance(series.style, int) else ""
        name = plain(series.label) or " ".join(re.findall("[a-z]+", series.key)).capitalize() + of_specimen
        for axis, values in ((chart.x, series.x), (chart.y, series.y)):
            data.append(
                [
                    sheet.text(f"{name}: {plain(axis.label)}", "head"),
                    *numbers(values[rows]),
                ]
            )
        x, y = (Reference(sheet.sheet, at, 2, at, rows.size + 1) for at in (column, column + 1))
        drawn, ink = ChartSeries(y, x), colour(series.style)[1:]
        drawn.tx, drawn.smooth = SeriesLabel(v=name), False
        dash = {"dashed": "dash", "dotted": "sysDot"}.get(series.line, "solid")
        drawn.spPr.ln = (
            LineProperties(noFill=True)
            if series.line == "none"
            else LineProperties(w=15000, solidFill=ink, prstDash=dash)
        )
        marked = series.marker != "none" and rows.size <= DENSE and isinstance(series.style, int)
        drawn.marker.symbol = (
            "none" if not marked else "x" if series.marker == "excluded" else _SYMBOLS[int(series.style) % 4]
        )
        drawn.marker.size = 4 if series.marker == "points" else 8
        fill = ink if series.marker in ("points", "failure") else "FFFFFF"
        drawn.marker.spPr = GraphicalProperties(solidFill=fill, ln=LineProperties(solidFill=ink))
        native.series.append(drawn)
        unlisted += [LegendEntry(index, True)] * (not series.label)
    native.legend.legendEntry = unlisted
    return native


def _test_sheet(book: Any, number: int, placed: Placed, units: Units) -> None:
    name = re.sub(r"[\[\]:*?/\\'\x00-\x1f]", "-", f"{number} {placed.label(units)}")
    name = name.encode("utf-16-le")[:62].decode("utf-16-le", "ignore").strip()
    count = max(len(placed.test.specimens), 3)
    sheet = _Sheet(book, name, units, [34, *[12] * count])
    data: list[list[Any]] = []
    notice = "".join(
        f" – {warning}" for warning in warnings([placed])[:1] or filter(None, [adjusted_note(placed.test)])
    )
    charts = [chart for chart in charts_of(analyse(placed.test), View(units)).values() if chart.series]
    start = count + 3 + _CHART_COLUMNS
    for index, chart in enumerate(charts):
        anchor = f"{get_column_letter(count + 3)}{4 + index * _CHART_ROWS}"
        sheet.sheet.add_chart(_native_chart(sheet, chart, notice, data, start + 1), anchor)
    for at in range(len(data)):
        sheet.sheet.column_dimensions[get_column_letter(start + 1 + at)].width = 28
    for at, (row, points) in enumerate(zip_longest(_result_rows(sheet, placed), zip_longest(*data), fillvalue=())):
        sheet.append([*row, *[None] * (start - len(row)), *points] if points else row, None if at else 32)
    sheet.sheet.close()


def _readings(book: Any, table: LongTable, units: Units, progress: Progress) -> None:
    def text(cell: str) -> Any:
        cell = xlsx_text(cell)
        return _Guarded(cell) if cell.startswith(("=", "#")) else cell or None

    rows = table.rows(progress, text)
    for part, _ in enumerate(range(0, max(table.count, 1), SHEET_ROWS)):
        sheet = _Sheet(book, READINGS_SHEET + f" {part + 1}" * bool(part), units, [14] * len(table.headings), "A2")
        sheet.append(sheet.heads(table.headings), _HEAD_HEIGHT)
        for row in islice(rows, SHEET_ROWS):
            sheet.append(row)
        sheet.sheet.close()


def write_xlsx(project: Project, tests: Sequence[Placed], stream: BinaryIO, units: Units, progress: Progress) -> None:
    book = Workbook(write_only=True)
    book.properties.creator = "SoShear Desktop"
    try:
        table = LongTable(tests, units, False, progress)
        sheets_share = len(tests) / (len(tests) + table.count / 300)
        _summary(book, project, tests, units)
        for done, placed in enumerate(tests):
            progress(sheets_share * done / len(tests))
            _test_sheet(book, done + 1, placed, units)
        _readings(book, table, units, lambda share: progress(sheets_share + (1 - sheets_share) * share))
        book.save(stream)
    except BaseException:
        for sheet in book.worksheets:  # each has a temporary file, which only saving removes
            with contextlib.suppress(Exception):
                if not sheet.closed:
                    sheet.close()
                sheet._writer.cleanup()
        raise
