"""The specimens that an import gives, with cells for what the files do not state."""

from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QBrush
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.numbers import parse_amount, split_number
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units, match_unit
from soshear_desktop.formats.importing.assembly import wanted_facts
from soshear_desktop.formats.importing.facts import normal_of, parse_ring
from soshear_desktop.formats.importing.plan import Outcome, Plan, key_of
from soshear_desktop.model.base import describe
from soshear_desktop.model.direct_shear import Box
from soshear_desktop.ui import theme
from soshear_desktop.ui.widgets.basics import label, restyle, row, tooltip

# For each fact: its heading, its quantity, and whether the specimens of one test usually share it.
_FACTS = {
    "normal": ("Normal stress", Q.STRESS, False),
    "cell": ("Cell", Q.STRESS, False),
    "back": ("Back", Q.PORE_PRESSURE, True),
    "diameter": ("Diameter", Q.LENGTH, True),
    "height": ("Height", Q.LENGTH, True),
    "ring": ("Ring factor", Q.RING_FACTOR, True),
    "gauge": ("Dial factor", Q.GAUGE_FACTOR, True),
    "vertical_gauge": ("Vertical dial", Q.GAUGE_FACTOR, True),
    "shortening": ("Shortening", Q.LENGTH, False),
    "outflow": ("Outflow", Q.VOLUME, False),
}
_TIPS = {
    "normal": "A stress, or a load with its unit, such as 180 N.",
    "cell": "The cell pressure.",
    "back": "The back pressure.",
    "ring": "The load for one division. An intercept may follow, as in 0.357 kgf + 0.464 kgf.",
    "shortening": "During consolidation.",
    "outflow": "During consolidation.",
}
_FIXED = ("Specimen", "Readings")


def _parsed(name: str, text: str, units: Units) -> Any:
    if name == "ring":
        return parse_ring(text, units)
    if name != "normal":
        return parse_amount(text, _FACTS[name][1], units)
    symbol = split_number(text)[1]
    quantity = Q.FORCE if symbol and match_unit(symbol, Q.FORCE) else Q.STRESS
    return normal_of(parse_amount(text, quantity, units), quantity)


def _shown(name: str, value: Any, units: Units) -> str:
    def amount(number: float | None, quantity: Q) -> str:
        return "" if number is None else units.labelled(units.typed(number, quantity), quantity)

    if value is None or name not in ("normal", "ring"):
        return units.typed(value, _FACTS[name][1])
    if name == "normal":
        others = {"load": amount(value.load, Q.FORCE), "hanger": amount(value.mass, Q.WEIGHTS)}
        return others.get(value.entry, units.typed(value.stress, Q.STRESS))
    intercept = units.typed(value.intercept, Q.FORCE) if value.kind == "linear" else ""
    return f"{units.typed(value.factor, Q.RING_FACTOR)}{intercept and ' + '}{intercept}".replace("+ -", "- ")


class SpecimenTable(QTableWidget):
    edited = Signal()
    refused = Signal(str)

    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self._plan, self._outcome = plan, Outcome()
        self.names: list[str] = []
        """The facts in the columns after the fixed ones."""
        self.lacking: list[tuple[int, int]] = []
        """The column and row of each empty cell that c and φ need."""
        self.setAccessibleName("Specimens")
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(theme.ROW_HEIGHT)
        self.verticalHeader().setDefaultSectionSize(theme.ROW_HEIGHT)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setMinimumSectionSize(68)
        self.itemChanged.connect(self._typed)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Enter goes on down the column, and from its foot to the next red cell."""
        super().closeEditor(editor, hint)
        if hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache:
            if self.currentRow() + 1 < self.rowCount():
                self.setCurrentCell(self.currentRow() + 1, self.currentColumn())
            else:
                self.go_to_gap()

    def go_to_gap(self) -> bool:
        if self.lacking:
            self.setFocus()
            self.setCurrentCell(*reversed(min(self.lacking)))
        return bool(self.lacking)

    def keyPressEvent(self, event: Any) -> None:
        item = self.currentItem()
        if event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace) and item and item.column() >= len(_FIXED):
            item.setText("")
        elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def _value(self, index: int, name: str) -> Any:
        typed = self._plan.typed.get(key_of(self._outcome, index), {})
        return typed.get(name, getattr(self._outcome.stated[index], name))

    def _typed(self, item: QTableWidgetItem) -> None:
        """A value that specimens share goes on down to those that have none, or had the same."""
        name, first, text = self.names[item.column() - len(_FIXED)], item.row(), item.text().strip()
        try:
            value, old = _parsed(name, text, self._plan.units) if text else None, self._value(first, name)
        except SoShearError as error:
            self.show_outcome(self._outcome)
            self.refused.emit(str(error))
            return
        for index in range(first, self.rowCount() if _FACTS[name][2] else first + 1):
            typed = self._plan.typed.setdefault(key_of(self._outcome, index), {})
            if index == first or self._value(index, name) is None or (name in typed and typed[name] == old):
                typed.pop(name, None)
                typed.update({} if value is None else {name: value})
        self.edited.emit()

    def _put(self, index: int, at: int, text: str, tip: str = "", editable: bool = False, ground: str = "") -> Any:
        if (item := self.item(index, at)) is None:
            self.setItem(index, at, item := QTableWidgetItem())
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        item.setFlags(flags | Qt.ItemFlag.ItemIsEditable if editable else flags)
        item.setText(text)
        item.setToolTip(tooltip(tip))
        item.setBackground(QBrush(theme.colour(ground or ("surface" if editable else "computed"))))
        side = Qt.AlignmentFlag.AlignRight if at else Qt.AlignmentFlag.AlignLeft
        item.setTextAlignment(side | Qt.AlignmentFlag.AlignVCenter)
        return item

    def show_outcome(self, outcome: Outcome) -> None:
        self._outcome, units, self.lacking = outcome, self._plan.units, []
        wanted = [wanted_facts(own, self._plan.kind) for own in outcome.series]
        self.names = [name for name in _FACTS if any(name in own for own in wanted)]
        self.blockSignals(True)
        self.setRowCount(len(outcome.series))
        self.setColumnCount(len(_FIXED) + len(self.names))
        heads = [f"{_FACTS[name][0]}\n{units.symbol(_FACTS[name][1])}" for name in self.names]
        self.setHorizontalHeaderLabels([*_FIXED, *heads])
        if first := self.horizontalHeaderItem(0):
            first.setTextAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        for index, own in enumerate(outcome.series):
            self._put(index, 0, f"{index + 1}   {own.label}", own.label).setIcon(theme.marker_icon(index))
            self._put(index, 1, f"{own.rows.size:,}")
            for at, name in enumerate(self.names, len(_FIXED)):
                text = _shown(name, self._value(index, name), units)
                logged = own.channels.get(name) if name in ("normal", "cell") else None
                if logged and logged.constant is None and name not in self._plan.typed.get(key_of(outcome, index), {}):
                    text = "Logged"
                lacks = not text and wanted[index].get(name, False)
                self.lacking += [(at, index)] * lacks
                self._put(index, at, text, _TIPS.get(name, ""), name in wanted[index], "missing_ground" * lacks)
        self.blockSignals(False)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for at in range(1, self.columnCount()):
            header.resizeSection(at, 72 if at < len(_FIXED) or len(self.names) > 4 else 104)


class BoxFields(QWidget):
    edited = Signal()
    refused = Signal(str)

    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self._plan, self._box = plan, Box()
        self.doubt = ""
        self.shape, self.length, self.breadth, self._times = QComboBox(), QLineEdit(), QLineEdit(), label("×", "muted")
        for value, words in (describe(Box, "shape").choices or {}).items():
            self.shape.addItem(words, value)
        for widget, name in ((self.shape, "shape"), (self.length, "length"), (self.breadth, "breadth")):
            widget.setObjectName(f"box.{name}")
            widget.setAccessibleName(describe(Box, name).label)
            widget.setToolTip(describe(Box, name).hint)
        for line in (self.length, self.breadth):
            line.setFixedWidth(62)
            line.setAlignment(Qt.AlignmentFlag.AlignRight)
            line.editingFinished.connect(self._typed)
        self.shape.activated.connect(self._typed)
        unit = label(plan.units.symbol(Q.WIDTH), "muted")
        self.setLayout(row(label("Box", "muted"), self.shape, self.length, self._times, self.breadth, unit))

    def _size(self, line: QLineEdit, old: float | None) -> float | None:
        text, units = line.text().strip(), self._plan.units
        return old if text == units.typed(old, Q.WIDTH) else parse_amount(text, Q.WIDTH, units) if text else None

    def _typed(self) -> None:
        old = self._box
        try:
            sizes = {"length": self._size(self.length, old.length), "breadth": self._size(self.breadth, old.breadth)}
        except SoShearError as error:
            self.show_box(old, False)
            self.refused.emit(str(error))
            return
        if (box := old.but(shape=self.shape.currentData(), **sizes)) is not old:
            self._box = self._plan.common["box"] = box
            self.edited.emit()

    def show_box(self, box: Box, needed: bool) -> None:
        self._box, units, about = box, self._plan.units, describe(Box, "length")
        low, high = about.usual or (None, None)
        odd = box.length is not None and not (low or 0) <= box.length <= (high or box.length)
        self.doubt = f"A box is usually {about.usual_text(units)}. Check its size." * odd
        self.shape.setCurrentIndex(self.shape.findData(box.shape))
        for line, size in ((self.length, box.length), (self.breadth, box.breadth)):
            line.setText(units.typed(size, Q.WIDTH))
            restyle(line, "level", "missing" if needed and size is None else "invalid" * odd)
        for widget in (self._times, self.breadth):
            widget.setVisible(box.shape == "rectangle")
