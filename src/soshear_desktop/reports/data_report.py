"""The test data report: every value of every specimen, every reading and every computed column."""

import numpy as np

from soshear_desktop.analysis import tables
from soshear_desktop.analysis.tables import DataColumn
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units, fixed, typed_decimals
from soshear_desktop.formats.exports.entries import entered_rows
from soshear_desktop.reports.content import Content, page_title
from soshear_desktop.reports.frame import Leaf, make_pages
from soshear_desktop.reports.layout import CLOSE, Block
from soshear_desktop.reports.passages import Cards, Passage
from soshear_desktop.reports.results import PAGE_OF_SPECIMENS
from soshear_desktop.reports.specimen_tables import SpecimenTable
from soshear_desktop.reports.table import Column, Table

_SAMPLED = 200


def _decimals(column: DataColumn, units: Units) -> int:
    """The unit's own; for a typed column, up to two more where the typing has them."""
    usual = units.table[column.quantity].decimals + (column.quantity is Q.PERCENT)
    if not column.stored:
        return usual
    values = column.values[:: column.values.size // _SAMPLED + 1]
    typed = [typed_decimals(value) for value in units.show(values[np.isfinite(values)], column.quantity).tolist()]
    most = max((usual + 1 if places is None else places for places in typed), default=usual)
    return min(most if column.quantity is Q.READING else max(most, usual), usual + 2)


def _readings(content: Content, index: int) -> list[Block]:
    units, reduced = content.units, content.result.specimens[index]
    columns = [c for c in tables.reading_columns(content.result, index) if np.isfinite(c.values).any()]
    if not columns or content.test.source == "points":
        return []
    shown = [(units.show(column.values, column.quantity), _decimals(column, units)) for column in columns]
    count = columns[0].values.size
    marks = {
        point.row: content.reword(word)
        for name, word in (
            ("ultimate", "Ultimate"),
            ("residual", "Residual"),
            ("failure", "Failure"),
            ("peak", "Failure"),
        )
        if (point := getattr(reduced, name, None)) and point.row is not None
    }
    headings = [Column("Row", widest=str(count))]
    for column, (values, decimals) in zip(columns, shown, strict=True):
        widest = max((fixed(float(end(values)), decimals).replace("-", "−") for end in (np.nanmin, np.nanmax)), key=len)
        headings.append(Column(column.label, column.symbol, units.symbol(column.quantity), widest=widest))
    headings.append(Column("At or nearest", text=True, widest=max(marks.values(), key=len, default="-")))

    def cells(row: int) -> list[str]:
        return [str(row + 1), *(fixed(float(values[row]), decimals) for values, decimals in shown), marks.get(row, "")]

    specimen = content.test.specimens[index]
    source = "invented" if content.placed.demonstration and specimen.provenance == "measured" else specimen.provenance
    title = f"{content.reword(content.test.specimen_name(index))}: {source} readings"
    return [Table(title, headings, cells, count=count, strong=frozenset(marks))]


def data_pages(content: Content) -> list[Leaf]:
    count = len(content.test.specimens)
    entered = [
        tables.Section(s.key, content.reword(s.title), s.rows) for s in entered_rows(content.result, content.units)
    ]
    first: list[Block] = [Cards(cards)] if (cards := content.cards()) else []
    for sections in filter(None, (content.sections(), entered)):
        first += [
            SpecimenTable(sections, range(at, min(at + PAGE_OF_SPECIMENS, count)), content.word, content.units, CLOSE)
            for at in range(0, count, PAGE_OF_SPECIMENS)
        ]
    first.append(Passage("Method", content.method(), CLOSE))
    if notes := content.notes():
        first.append(Passage("Notes", notes, CLOSE))
    readings = [block for index in range(count) for block in _readings(content, index)]
    title = page_title(content.test.title, "test data")
    cover = content.cover(title, f"Test data report  ·  {content.units.label}")
    return make_pages(cover, [blocks for blocks in (first, readings) if blocks], content.settings)
