"""A file's table as it is written, with a role, a unit and a sign to choose over each column."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QRect, QSize, Qt, Signal
from PySide6.QtGui import QPainter, QWheelEvent
from PySide6.QtWidgets import QComboBox, QHeaderView, QTableView, QToolButton, QWidget

from soshear_desktop.core.arrays import Rows
from soshear_desktop.formats.importing.mapping import Use
from soshear_desktop.formats.importing.roles import ROLES, roles_of, scale_of, units_of
from soshear_desktop.formats.importing.series import Part
from soshear_desktop.formats.tables.table import Table
from soshear_desktop.ui import theme
from soshear_desktop.ui.widgets.basics import ElidedLabel, column, restyle, row, tooltip

NOT_USED = "Not used"
_HEADER_HEIGHT = 84
_WIDE, _NARROW = 184, 124
_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_ROOT = QModelIndex()


class _Choice(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling past a column must not change what it means."""
        event.ignore()


class ColumnHead(QWidget):
    def __init__(self, parent: QWidget, index: int, choose: Callable[[int, str, str, bool | None], None]) -> None:
        super().__init__(parent)
        self._index, self._choose, self._use = index, choose, Use()
        self.heading, self.role, self.unit, self.sign = ElidedLabel("strong"), _Choice(), _Choice(), QToolButton()
        self.unit.setEditable(True)
        self.unit.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.unit.setCompleter(None)  # type: ignore[arg-type]
        self.role.setMaxVisibleItems(20)
        self.role.view().setMinimumWidth(_WIDE)
        self.sign.setCheckable(True)
        self.sign.setIcon(theme.icon("plus-minus-variant"))
        self.sign.setIconSize(QSize(16, 16))
        self.sign.setFixedSize(26, 24)
        self.sign.setToolTip("Reverse the sign. Rise, forward shear, shortening and outflow count as positive.")
        for widget, what in ((self.role, "Role"), (self.unit, "Unit"), (self.sign, "Sign")):
            widget.setObjectName(f"{what.lower()} {index + 1}")
            widget.setAccessibleName(f"{what} of column {index + 1}")
        for box in (self.role, self.unit):
            box.setMinimumWidth(40)
        lower = row(self.unit, self.sign, spacing=3)
        self.setLayout(column(self.heading, self.role, lower, None, margins=(5, 4, 6, 0), spacing=3))
        self.role.activated.connect(self._role_chosen)
        self.unit.activated.connect(self._unit_chosen)
        self.sign.clicked.connect(lambda flipped: choose(index, self._use.role, self._use.unit, flipped))
        if line := self.unit.lineEdit():
            line.setPlaceholderText("Unit")
            line.editingFinished.connect(self._unit_chosen)

    def _role_chosen(self) -> None:
        self._choose(self._index, self.role.currentData(), "", None)

    def _unit_chosen(self) -> None:
        use, unit = self._use, self.unit.currentText().strip()
        if use.role and self.unit.isEnabled() and unit and (unit != use.unit or use.note):
            self._choose(self._index, use.role, unit, use.reversed if use.signed else None)

    def show_use(self, heading: str, use: Use, kind: str, asked: bool) -> None:
        self._use, about = use, ROLES.get(use.role)
        self.heading.setText(heading or f"Column {self._index + 1}")
        self.heading.setToolTip(tooltip(heading))
        restyle(self.heading, "role", "strong" if about else "muted")
        offered = {"": NOT_USED} | {name: role.label(kind) for name, role in roles_of(kind).items()}
        if [self.role.itemText(at) for at in range(self.role.count())] != list(offered.values()):
            self.role.clear()
            for name, label in offered.items():
                self.role.addItem(label, name)
        self.role.setCurrentIndex(self.role.findData(use.role))
        self.unit.clear()
        self.unit.addItems(units_of(use.role))
        self.unit.setCurrentIndex(self.unit.findText(use.unit))
        self.unit.setEditText("div" if use.role == "dial" else use.unit)
        self.unit.setEnabled(bool(about and about.quantities))
        self.unit.setToolTip(tooltip(f"This column {use.note}." if use.note else ""))
        self.unit.setVisible(bool(about))
        self.sign.setVisible(bool(about) and use.slot not in ("time", "stage", "specimen"))
        self.sign.setChecked(use.reversed)
        unknown = bool(about) and scale_of(use.role, use.unit) is None
        restyle(self.unit, "level", "missing" if unknown else "unusual" if "unit" in use.note else "")
        restyle(self.role, "level", "missing" if asked and not unknown else "")


class _Header(QHeaderView):
    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.heads: dict[int, ColumnHead] = {}
        self.setObjectName("roles")
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.sectionResized.connect(self.arrange)

    def sizeHint(self) -> QSize:
        return QSize(super().sizeHint().width(), _HEADER_HEIGHT)

    def arrange(self) -> None:
        for section, head in enumerate(self.heads.values()):
            head.setGeometry(self.sectionViewportPosition(section), 0, self.sectionSize(section), _HEADER_HEIGHT)

    def paintSection(self, painter: QPainter, rect: QRect, section: int) -> None:
        painter.fillRect(rect, theme.colour("computed"))
        painter.fillRect(rect.right(), rect.top(), 1, rect.height(), theme.colour("grid"))
        painter.fillRect(rect.left(), rect.bottom(), rect.width(), 1, theme.colour("border"))


class _Cells(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.table: Table | None = None
        self.columns: list[int] = []
        self.uses: Sequence[Use] = ()
        self.taken = np.zeros(0, bool)

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return self.table.sheet.height if self.table else 0

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if role == _Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return section + 1 if role == _Role.DisplayRole else None

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        if self.table is None:
            return None
        sheet, row, column = self.table.sheet, index.row(), self.columns[index.column()]
        if role == _Role.DisplayRole:
            return " ".join(sheet.cell(row, column)[:200].split())
        if role == _Role.ToolTipRole and sheet.text[column, row]:
            return tooltip(sheet.cell(row, column)[:400])
        if role == _Role.TextAlignmentRole:
            side = Qt.AlignmentFlag.AlignLeft if sheet.text[column, row] else Qt.AlignmentFlag.AlignRight
            return side | Qt.AlignmentFlag.AlignVCenter
        taken = self.taken[row] and self.uses[column].role
        if role == _Role.ForegroundRole:
            return theme.colour("text" if taken else "muted")
        return theme.colour("surface" if taken else "computed") if role == _Role.BackgroundRole else None


class Preview(QTableView):
    """The cells that will be imported stand on white."""

    chosen = Signal(int, str, str, object)
    """A column, its role, its unit, and whether it is reversed (None leaves that to its numbers)."""

    def __init__(self) -> None:
        super().__init__()
        self._cells, self._header = _Cells(), _Header()
        self.setHorizontalHeader(self._header)
        self.setModel(self._cells)
        self.setAccessibleName("The file's table")
        colours = theme.colours()  # the theme draws any list in a table as a cell that is being edited
        self.setStyleSheet(
            f"#roles QComboBox {{ border: 1px solid {colours.border}; border-radius: 4px; min-height: 22px; }}"
            f"#roles QComboBox:focus {{ border-color: {colours.accent}; }}"
            "QTableView::corner { border: none; background: transparent; }"
        )
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setCornerButtonEnabled(False)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setMinimumSectionSize(theme.ROW_HEIGHT)
        self.verticalHeader().setDefaultSectionSize(theme.ROW_HEIGHT)
        self.verticalHeader().setHighlightSections(False)

    @property
    def heads(self) -> dict[int, ColumnHead]:
        return self._header.heads

    def updateGeometries(self) -> None:
        super().updateGeometries()
        if hasattr(self, "_header"):
            self._header.arrange()

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self._share_width()

    def _share_width(self) -> None:
        needs = (self.fontMetrics().horizontalAdvance(head.role.currentText()) + 42 for head in self.heads.values())
        widths = [max(need, _NARROW) for need in needs]
        spare = min(max(self.viewport().width() - sum(widths), 0) // max(len(widths), 1), 180)
        for section, width in enumerate(widths):
            self._header.resizeSection(section, width + spare)
        self._header.arrange()

    def show_part(self, part: Part, kind: str, taken: Sequence[Rows], asked: Sequence[int]) -> None:
        """`taken` are the rows of its specimens, and `asked` the columns that a question is about."""
        cells, table, fresh = self._cells, part.table, part.table is not self._cells.table
        cells.taken, cells.uses = np.zeros(table.sheet.height, bool), part.mapping.uses
        for rows in taken:
            cells.taken[rows] = True
        if fresh:
            cells.beginResetModel()
            cells.table, cells.columns = table, table.columns
            cells.endResetModel()
            for head in self.heads.values():
                head.hide()
                head.deleteLater()
            self._header.heads = {c: ColumnHead(self._header.viewport(), c, self.chosen.emit) for c in cells.columns}
        for index, head in self.heads.items():
            head.show_use(table.headings[index], cells.uses[index], kind, index in asked)
            head.show()
        self._share_width()
        self.viewport().update()
        if fresh:
            self.updateGeometries()
            self.verticalScrollBar().setValue(0 if table.rows[0] < 8 else int(table.rows[0]) - 3)
            self.horizontalScrollBar().setValue(0)
        if asked and asked[0] in cells.columns:
            self.scrollTo(cells.index(max(self.rowAt(0), 0), cells.columns.index(asked[0])))
