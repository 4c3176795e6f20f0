"""Asks for a file of time and settlement, and which of its columns and rows they are."""

from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QGridLayout,
    QSpinBox,
    QWidget,
)

from soshear_desktop.core.errors import CancelledError, SoShearError
from soshear_desktop.core.language import N_, _, ngettext
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats import consolidation as files
from soshear_desktop.formats.tables.cells import AmbiguousNumberError
from soshear_desktop.formats.tables.table import Table
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import card, column, label, restyle, row
from soshear_desktop.ui.widgets.clipboard import ask_decimal
from soshear_desktop.ui.widgets.dialogs import size_within_window, tell
from soshear_desktop.ui.widgets.grid import Grid
from soshear_desktop.ui.widgets.sheet import Cell, Header, RowLabel, Sheet
from soshear_desktop.ui.widgets.work import Progress, run_work

_FILTER = N_("Readings (*.csv *.tsv *.txt *.dat *.xlsx *.xls *.ods);;All files (*)")


def _column_name(at: int, heading: str = "") -> str:
    if heading:
        return _("Column {number}: {heading}").format(number=at + 1, heading=heading[:60])
    return _("Column {number}").format(number=at + 1)


def _table_name(table: Table) -> str:
    name = _("{sheet}, rows {first} to {last}")
    return name.format(sheet=table.sheet.label, first=table.rows[0] + 1, last=table.rows[-1] + 1)


class _Preview(Sheet):
    label_width = 52

    def __init__(self, table: Table, choice: files.Choice) -> None:
        self.key, self.rows, self._table, self._columns = table, table.rows.size, table, table.columns
        self._roles = {choice.time: _("Time"), choice.settlement: _("Settlement")}
        self.headers = [
            Header(_column_name(c), self._roles.get(c, " "), table.headings[c], width=76) for c in self._columns
        ]

    def cell(self, row: int, column: int) -> Cell:
        at = self._columns[column]
        return Cell(self._table.sheet.cell(int(self._table.rows[row]), at), strong=at in self._roles)

    def row_label(self, row: int) -> RowLabel:
        return RowLabel(str(self._table.rows[row] + 1))


def _box(name: str, width: int, chosen: Callable[[], None]) -> QComboBox:
    """`name` is marked with `N_`. Untranslated, it is the object's name."""
    box = QComboBox()
    box.setObjectName(name)
    box.setAccessibleName(_(name))
    box.setPlaceholderText(_("Choose"))
    box.setFixedWidth(width)
    box.activated.connect(lambda: chosen())
    return box


def _offer(box: QComboBox, symbols: Sequence[str], stated: str) -> None:
    box.clear()
    box.addItems(list(dict.fromkeys(filter(None, (*symbols, stated)))))
    box.setCurrentIndex(box.findText(stated))


class ColumnsDialog(QDialog):
    """`imported` holds what the present choices give, or None while they give nothing."""

    def __init__(self, document: Document, parent: QWidget, tables: Sequence[Table]) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Import consolidation readings"))
        self._document, self._tables = document, tables
        self.imported: files.Imported | None = None
        self._table = _box(N_("Table"), 330, self._show_table)
        self._table.addItems([_table_name(table) for table in tables])
        sure = [all((c := files.guess(table), c.time_unit, c.settlement_unit)) for table in tables]
        self._table.setCurrentIndex(sure.index(True) if any(sure) else 0)
        self._time, self._time_unit = _box(N_("Time"), 330, self._show_time), _box(N_("Time unit"), 110, self._check)
        self._gauge = _box(N_("Settlement"), 330, self._show_gauge)
        self._gauge_unit = _box(N_("Settlement unit"), 110, self._check)
        self._ends = (QSpinBox(), QSpinBox())
        self._from_first = QCheckBox(_("Count time from the first of them"))
        self._from_first.toggled.connect(self._check)
        self._grid, self.outcome = Grid(document, N_("File")), label()
        self.outcome.setWordWrap(True)
        self.outcome.setMinimumHeight(38)
        form = QGridLayout()
        lines = ([self._table], [self._time, self._time_unit], [self._gauge, self._gauge_unit])
        for at, boxes in enumerate(lines):
            for place, widget in enumerate((label(boxes[0].accessibleName(), "muted"), *boxes)):
                form.addWidget(widget, at, place, Qt.AlignmentFlag.AlignLeft)
        for end, name in zip(self._ends, (_("First row"), _("Last row")), strict=True):
            end.setAccessibleName(name)
            end.setFixedWidth(84)
            end.valueChanged.connect(self._check)
        form.addWidget(label(_("Rows"), "muted"), 3, 0)
        form.addLayout(row(self._ends[0], label(_("to"), "muted"), self._ends[1], self._from_first, None), 3, 1, 1, 2)
        form.setColumnStretch(2, 1)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._ok = buttons.addButton(_("Import"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        preview = card(column(self._grid, margins=(1, 1, 1, 3)))
        self.setLayout(column(form, preview, self.outcome, buttons, margins=(16, 14, 16, 12), spacing=10))
        size_within_window(self, 600, 520)
        self._show_table()

    @property
    def table(self) -> Table:
        """The one that is chosen."""
        return self._tables[self._table.currentIndex()]

    def _show_table(self) -> None:
        table, guess = self.table, files.guess(self.table)
        for box, chosen in ((self._time, guess.time), (self._gauge, guess.settlement)):
            box.clear()
            for at in table.columns:
                box.addItem(_column_name(at, table.headings[at]), at)
            box.setCurrentIndex(-1 if chosen is None else box.findData(chosen))
        for end, value in zip(self._ends, table.rows[[0, -1]].tolist(), strict=True):
            end.setRange(int(table.rows[0]) + 1, int(table.rows[-1]) + 1)
            end.setValue(value + 1)
        self._show_time()
        self._show_gauge()

    def _show_time(self) -> None:
        at = self._time.currentData()
        _offer(self._time_unit, files.TIME_UNITS, "" if at is None else files.time_unit(self.table, at))
        self._check()

    def _show_gauge(self) -> None:
        at = self._gauge.currentData()
        _offer(self._gauge_unit, files.SETTLEMENT_UNITS, "" if at is None else files.settlement_unit(self.table, at))
        self._check()

    def _check(self) -> None:
        choice = files.Choice(
            self._time.currentData(),
            self._time_unit.currentText(),
            self._gauge.currentData(),
            self._gauge_unit.currentText(),
            (self._ends[0].value() - 1, self._ends[1].value() - 1),
            self._from_first.isChecked(),
        )
        self._grid.show_sheet(_Preview(self.table, choice))
        try:
            self.imported = files.take(self.table, choice)
            self.outcome.setText(self._summary(self.imported))
        except SoShearError as error:
            self.imported = None
            self.outcome.setText(str(error))
        restyle(self.outcome, "role", "muted" if self.imported else "problem")
        self._ok.setEnabled(self.imported is not None)

    def _summary(self, imported: files.Imported) -> str:
        times = imported.time[imported.time >= 0]
        if not times.size:
            times = imported.time[~np.isnan(imported.time)]
        first, last = (self._document.units.amount(float(time), Q.TIME) for time in times[[0, -1]])
        count = imported.time.size
        span = ngettext(
            "{count:,} reading, from {first} to {last}.", "{count:,} readings, from {first} to {last}.", count
        )
        sentences = [span.format(count=count, first=first, last=last)]
        if passed := [str(at + 1) for at in self.table.skipped]:
            rows = ", ".join(passed[:8]) + ("…" if len(passed) > 8 else "")
            sentences.append(_("Rows without readings are left out: {rows}.").format(rows=rows))
        return " ".join([*sentences, *imported.notes, *self.table.notes])


def _read(parent: QWidget, path: Path) -> list[Table]:
    def read(decimal: str | None) -> list[Table]:
        def work(step: Progress) -> list[Table]:
            return files.settlement_tables(path, decimal, step)

        return run_work(parent, _("Reading {file}").format(file=path.name), work)

    try:
        tables = read(None)
        for table in tables:
            for at in table.columns:
                table.numbers(at)
    except AmbiguousNumberError as doubt:
        return read(ask_decimal(parent, doubt))
    return tables


def ask_for_readings(parent: QWidget, document: Document) -> files.Imported | None:
    """The readings of a file that the user chooses; None if that is cancelled or fails."""
    name, _filter = QFileDialog.getOpenFileName(
        parent, _("Import time and settlement"), document.preferences.folder, _(_FILTER)
    )
    if not name:
        return None
    document.preferences.folder = str(Path(name).parent)
    try:
        dialog = ColumnsDialog(document, parent, _read(parent, Path(name)))
    except CancelledError:
        return None
    except SoShearError as error:
        tell(parent, _("The file was not imported."), str(error), problem=True)
        return None
    imported = dialog.imported if dialog.exec() else None
    dialog.deleteLater()
    return imported
