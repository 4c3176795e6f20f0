"""The import dialog's middle: one table of a file, and the choices on how it is read."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QSpinBox, QWidget

from soshear_desktop.core.language import N_, _
from soshear_desktop.formats.importing.choices import Place, Setting
from soshear_desktop.formats.importing.plan import Plan
from soshear_desktop.ui.importing.preview import Preview
from soshear_desktop.ui.importing.question import Strip
from soshear_desktop.ui.widgets.basics import (
    ElidedLabel,
    Item,
    card,
    column,
    holder,
    label,
    name_widget,
    row,
    rule,
    tool_button,
)
from soshear_desktop.ui.widgets.fields import Choice


def titled(head: Sequence[Item], *body: QWidget) -> QFrame:
    """A card under a line of title and tools. The last of `body` takes the room."""
    title = holder(row(*head, margins=(11, 0, 8, 0), spacing=8))
    title.setFixedHeight(36)
    layout = column(title, rule(), *body, margins=(1, 0, 1, 3), spacing=0)
    layout.setStretch(layout.count() - 1, 1)
    return card(layout)


class TableCard(QWidget):
    """The preview, under the choice of its rows and of what they are."""

    changed = Signal()
    """A choice was recorded in the plan."""

    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self._plan, self._place = plan, plan.places[0]
        self.preview, self.remark, self._title = Preview(), Strip(rounded=False), ElidedLabel("heading")
        self.rows_are = Choice({"readings": _("Readings"), "points": _("Failure points")})
        self.rows_are.setToolTip(_("Whether each row is a reading on a curve, or one specimen at failure."))
        self.first, self.last, self._span = QSpinBox(), QSpinBox(), label("", "muted")
        self._again = tool_button(
            _("Reset"), self._reset, "restore", _("Forget the choices and answers for this table")
        )
        name_widget(self.rows_are, N_("Rows are"))
        name_widget(self.first, N_("First row"))
        name_widget(self.last, N_("Last row"))
        for spin in (self.first, self.last):
            spin.setKeyboardTracking(False)
            spin.setAlignment(Qt.AlignmentFlag.AlignRight)
            spin.valueChanged.connect(self._rows_chosen)
        self.rows_are.activated.connect(self._rows_are_chosen)
        self.preview.chosen.connect(self._column_chosen)
        head = row(self._title, self.rows_are, self._span, self.first, label(_("to"), "muted"), self.last, self._again)
        head.setStretch(0, 1)
        self.setLayout(column(titled([head], self.remark, self.preview)))

    def _column_chosen(self, at: int, role: str, unit: str, flipped: bool | None) -> None:
        self._plan.set_column(self._place, at, role, unit, flipped)
        self.changed.emit()

    def _rows_chosen(self) -> None:
        self._plan.set_rows(self._place, self.first.value() - 1, self.last.value() - 1)
        self.changed.emit()

    def _rows_are_chosen(self) -> None:
        self._plan.choose([Setting("rows_are", self.rows_are.currentData())])
        self.changed.emit()

    def _reset(self) -> None:
        self._plan.reset(self._place)
        self.changed.emit()

    def _remarks(self, place: Place) -> list[str]:
        plan, reading = self._plan, self._plan.outcome.reading
        if place not in reading.used:
            return [_("This table is left out. Tick it in the list to import it.")]
        remarks = [_("The columns are set as last time for this layout.")] if plan.is_recalled(place) else []
        if reading.part(place).table.sheet.turned:
            remarks.append(_("This table runs along the rows of its file, and is shown turned."))
        return remarks

    def show_part(self, place: Place, asked: Sequence[int]) -> None:
        """`asked` are the columns that a question is about."""
        self._place, plan = place, self._plan
        part = plan.shown.part(place)
        rows, series = part.table.rows, [own for own in plan.shown.series if own.part is part]
        taken, (top, bottom) = [own.rows for own in series] or [rows], part.table.ends
        span = plan.choices.rows.get(place) or (min(own.min() for own in taken), max(own.max() for own in taken))
        for spin, value in zip((self.first, self.last), span, strict=True):
            spin.blockSignals(True)
            spin.setRange(top + 1, bottom + 1)
            spin.setValue(int(value) + 1)
            spin.setFixedWidth(38 + 7 * len(str(bottom + 1)))
            spin.blockSignals(False)
        rows_are = plan.choices.setting("rows_are") or ("points" if series and series[0].is_point else "readings")
        self.rows_are.setCurrentIndex(self.rows_are.findData(rows_are))
        self._span.setText(_("in columns") if part.table.sheet.turned else _("in rows"))
        self._title.setText(part.label)
        self._again.setEnabled(not plan.is_untouched(place))
        self.remark.say(" ".join(self._remarks(place)))
        used = place in plan.outcome.reading.used
        self.preview.show_table(part.table, plan.uses(place), plan.kind, taken if used else [], asked)
