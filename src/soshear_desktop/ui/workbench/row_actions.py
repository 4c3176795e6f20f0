"""The menu of a table of readings: rows, series and marks."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from soshear_desktop.analysis.tables import DataColumn
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _, ngettext, pgettext
from soshear_desktop.core.numbers import parse_amount
from soshear_desktop.core.symbols import plain
from soshear_desktop.core.units import Units
from soshear_desktop.edits import readings
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import Specimen
from soshear_desktop.ui.actions import Action
from soshear_desktop.ui.widgets.basics import column, label
from soshear_desktop.ui.widgets.grid import Grid
from soshear_desktop.ui.workbench.readings_sheet import ReadingsSheet
from soshear_desktop.ui.workbench.restoring import cell_actions, whole_actions

_LONGEST_SERIES = 100_000


@frozen
class MarkWords:
    """The menu's entries for one point of a curve, marked with `N_`."""

    mark: str
    unmark: str


RESIDUAL_WORDS = MarkWords(N_("Mark as the residual"), N_("Unmark the residual"))


class SeriesDialog(QDialog):
    """Asks for the first value, the step and the last value."""

    def __init__(self, parent: QWidget, data: DataColumn, row: int, units: Units) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Fill a series"))
        self._quantity, self._units = data.quantity, units
        self.first, self.step, self.count = 0.0, 0.0, 0
        before = [float(v) for v in data.values[max(row - 2, 0) : row] if v == v]
        step = before[1] - before[0] if len(before) == 2 else None
        self._fields = [
            QLineEdit(units.typed(v, data.quantity)) for v in (before[-1] + step if step else 0.0, step, None)
        ]
        form = QFormLayout()
        for name, field in zip(
            (_("First"), pgettext("between two values", "Step"), _("Last")), self._fields, strict=True
        ):
            form.addRow(label(f"{name} ({units.symbol(data.quantity)})", "muted"), field)
        self._problem = label(role="problem")
        self._problem.setWordWrap(True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        heading = label(
            _("{column} {symbol}, from row {row} down").format(
                column=data.label, symbol=plain(data.symbol), row=row + 1
            ),
            "strong",
        )
        self.setLayout(column(heading, form, self._problem, buttons, margins=(16, 14, 16, 12), spacing=10))
        self._fields[0].selectAll()

    def accept(self) -> None:
        """Enter moves on while a field is empty, as it does in a form."""
        if empty := [field for field in self._fields if not field.text().strip()]:
            empty[0].setFocus()
            return
        try:
            first, step, last = (parse_amount(field.text(), self._quantity, self._units) for field in self._fields)
            if abs(step) < 1e-12 or not 0 <= (last - first) / step < _LONGEST_SERIES:
                raise SoShearError(
                    _("The step must lead from the first value to the last in under {most:,} rows.").format(
                        most=_LONGEST_SERIES
                    )
                )
        except SoShearError as error:
            self._problem.setText(str(error))
            return
        self.first, self.step, self.count = first, step, int((last - first) / step + 1e-9) + 1
        super().accept()


def _edit(grid: Grid, name: str, change: Callable[[Specimen], Specimen]) -> None:
    grid.document.edit(name, grid.sheet.subject(0), change)


def _fill_series(grid: Grid, sheet: ReadingsSheet) -> None:
    row, at = grid.place()
    typed = [data for data in (sheet.columns[at], *sheet.columns) if data.stored]
    dialog = SeriesDialog(grid, typed[0], row, sheet.units)
    if dialog.exec():
        _edit(
            grid,
            _("Fill a series"),
            lambda s: readings.fill_series(
                s, typed[0].stored, row, dialog.first, dialog.step, dialog.count, sheet.table
            ),
        )
        if row == 0:
            grid.go_to_gap()
    dialog.deleteLater()


def row_actions(grid: Grid, residual: MarkWords = RESIDUAL_WORDS, has_peak: bool = True) -> Sequence[Action | None]:
    """For a grid that shows a ReadingsSheet. `residual` has the words for the second point of a curve."""
    sheet = grid.sheet
    if not isinstance(sheet, ReadingsSheet):
        return ()
    rows, specimen, table = grid.block()[0], sheet.specimen, sheet.table
    span = (rows.start, min(rows.stop, sheet.count) - 1)

    def action(
        name: str, icon: str, shortcut: str, change: Callable[[Specimen], Specimen], enabled: bool = True
    ) -> Action:
        return Action(name, lambda: _edit(grid, name, change), icon, shortcut=shortcut, enabled=lambda: enabled)

    actions = [
        action(
            ngettext("Insert row", "Insert rows", max(len(rows), 1)),
            "table-row-plus-before",
            "Ins; Ctrl++",
            lambda s: readings.insert_rows(s, rows.start, len(rows), table),
        ),
        action(
            ngettext("Delete row", "Delete rows", max(len(rows), 1)),
            "table-row-remove",
            "Ctrl+Del; Ctrl+-",
            lambda s: readings.delete_rows(s, rows, table),
        ),
        Action(_("Fill a series…"), lambda: _fill_series(grid, sheet), "numeric", shortcut="Ctrl+L"),
    ]
    if table != readings.MAIN:
        return actions
    is_peak, filled = specimen.peak_row == rows.start, rows.start < sheet.count
    marked, columns = specimen.residual_rows, [sheet.columns[at] for at in grid.block()[1]]
    restoring = [*cell_actions(grid.document, columns, rows), *whole_actions(grid.document)]
    is_residual = marked is not None and (marked == span or (len(rows) == 1 and marked[0] <= rows.start <= marked[1]))
    return [
        *actions,
        None,
        action(
            _("Unmark the peak") if is_peak else _("Mark as the peak"),
            "triangle",
            "Ctrl+K",
            lambda s: readings.mark_peak(s, None if is_peak else rows.start),
            has_peak and (filled or is_peak),
        ),
        action(
            _(residual.unmark if is_residual else residual.mark),
            "triangle-outline",
            "Ctrl+R",
            lambda s: readings.mark_residual(s, None if is_residual else span),
            filled or is_residual,
        ),
        *([None, *restoring] if restoring else []),
    ]
