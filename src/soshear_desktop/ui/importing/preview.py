"""A file's table as it is written, with a role, a unit and a sign to choose over each column."""

from collections.abc import Callable, Mapping, Sequence
from itertools import groupby

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QRect, QSize, Qt, Signal
from PySide6.QtGui import QPainter, QResizeEvent, QStandardItem, QStandardItemModel, QWheelEvent
from PySide6.QtWidgets import QComboBox, QHeaderView, QStyledItemDelegate, QTableView, QToolButton, QWidget

from soshear_desktop.core.arrays import Rows
from soshear_desktop.core.language import N_, _
from soshear_desktop.formats.importing.families import family_of
from soshear_desktop.formats.importing.family import Use
from soshear_desktop.formats.importing.notes import upper_first
from soshear_desktop.formats.importing.roles import COMMON_ROLES, LABEL_SLOTS, Role, scale_of, units_of
from soshear_desktop.formats.tables.table import Table
from soshear_desktop.ui import theme
from soshear_desktop.ui.widgets.basics import ElidedLabel, column, restyle, row, tooltip

_GROUPS = (N_("Displacement"), N_("Load"), N_("Other readings"), N_("Size"), N_("Labels"))
_HEADER_HEIGHT = 84
_WIDE, _NARROW = 214, 124
_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_ROOT = QModelIndex()


class _Choice(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling past a column must not change what it means."""
        event.ignore()


def _group(role: Role) -> int:
    """Its place in `_GROUPS`."""
    if role.slot in ("displacement", "load"):
        return int(role.slot == "load")
    if role.slot in (*LABEL_SLOTS, "depth"):
        return 4
    return 3 if role in COMMON_ROLES and role.fact else 2


def _role_list(kind: str, parent: QWidget) -> QStandardItemModel:
    """The roles of a kind of test, under headings that cannot be chosen."""
    model = QStandardItemModel(parent)

    def add(words: str, name: str | None) -> QStandardItem:
        model.appendRow(item := QStandardItem(words))
        item.setData(name, _Role.UserRole)
        return item

    add(_("Not used"), "")
    for group, roles in groupby(sorted(family_of(kind).roles_of(kind).values(), key=_group), _group):
        heading = add(_(_GROUPS[group]), None)
        heading.setFlags(Qt.ItemFlag.NoItemFlags)
        heading.setFont(theme.font(11, True))
        heading.setForeground(theme.colour("accent"))
        heading.setTextAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignBottom)
        for role in roles:
            add(_(role.label), role.name)
    return model


class ColumnHead(QWidget):
    """A column's heading, with its role, unit and sign to choose."""

    def __init__(self, parent: QWidget, index: int, choose: Callable[[int, str, str, bool | None], None]) -> None:
        super().__init__(parent)
        self._index, self._choose, self._kind = index, choose, ""
        self._use: Use | None = None
        self.heading, self.role, self.unit, self.sign = ElidedLabel("strong"), _Choice(), _Choice(), QToolButton()
        self.unit.setEditable(True)
        self.unit.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.unit.setCompleter(None)  # type: ignore[arg-type]
        self.role.setMaxVisibleItems(22)
        self.role.setItemDelegate(QStyledItemDelegate(self.role))
        self.role.view().setMinimumWidth(_WIDE)
        self.sign.setCheckable(True)
        self.sign.setIcon(theme.icon("plus-minus-variant"))
        self.sign.setIconSize(QSize(16, 16))
        self.sign.setFixedSize(26, 24)
        self.sign.setToolTip(_("Reverse the sign. Rise, forward shear, shortening and outflow count as positive."))
        for widget, key, name in (
            (self.role, "role", _("Role of column {number}")),
            (self.unit, "unit", _("Unit of column {number}")),
            (self.sign, "sign", _("Sign of column {number}")),
        ):
            widget.setObjectName(f"{key} {index + 1}")
            widget.setAccessibleName(name.format(number=index + 1))
        for box in (self.role, self.unit):
            box.setMinimumWidth(40)
        lower = row(self.unit, self.sign, spacing=3)
        self.setLayout(column(self.heading, self.role, lower, None, margins=(5, 4, 6, 0), spacing=3))
        self.role.activated.connect(self._role_chosen)
        self.unit.activated.connect(self._unit_chosen)
        self.sign.clicked.connect(self._sign_chosen)
        if line := self.unit.lineEdit():
            line.setPlaceholderText(_("Unit"))
            line.editingFinished.connect(self._unit_chosen)

    def _role_chosen(self) -> None:
        self._choose(self._index, self.role.currentData(), "", None)

    def _unit_chosen(self) -> None:
        use, unit = self._use, self.unit.currentText().strip()
        if use and self.unit.isEnabled() and unit and (unit != use.unit or (use.remark and not use.unit_is_chosen)):
            self._choose(self._index, use.role.name, unit, use.reversed if use.sign_is_chosen else None)

    def _sign_chosen(self, flipped: bool) -> None:
        if use := self._use:
            self._choose(self._index, use.role.name, use.unit if use.unit_is_chosen else "", flipped)

    def show_use(self, table: Table, use: Use | None, kind: str, asked: bool) -> None:
        """`asked` marks a column that the open question is about."""
        self._use, name, heading = use, upper_first(table.name(self._index)), table.headings[self._index]
        self.heading.setText(f"{self._index + 1}  {heading}" if heading else name)
        self.heading.setToolTip(tooltip(name))
        restyle(self.heading, "role", "strong" if use or asked else "muted")
        if kind != self._kind:
            self._kind = kind
            self.role.setModel(_role_list(kind, self.role))
        self.role.setCurrentIndex(self.role.findData(use.role.name if use else ""))
        self.unit.setVisible(use is not None and use.role.slot not in LABEL_SLOTS)
        self.sign.setVisible(use is not None and use.role not in COMMON_ROLES)
        unknown = use is not None and scale_of(use.role, use.unit) is None
        restyle(self.role, "level", "missing" if asked and not unknown else "")
        if use is None:
            return
        self.unit.clear()
        self.unit.addItems(units_of(use.role))
        self.unit.setCurrentIndex(self.unit.findText(use.unit))
        self.unit.setEditText(use.unit if use.role.quantities else "div")
        self.unit.setEnabled(bool(use.role.quantities))
        remark = use.remark and use.remark.at("", column=name, unit=use.unit, role=_(use.role.label))
        self.setToolTip(tooltip(remark.sentence if remark else ""))
        self.sign.setChecked(use.reversed)
        restyle(self.unit, "level", "missing" if unknown else "")


class _Header(QHeaderView):
    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.heads: dict[int, ColumnHead] = {}
        self.asked: set[int] = set()
        """The sections that the open question is about."""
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
        if section in self.asked:
            painter.fillRect(rect.left(), rect.top(), rect.width(), 3, theme.colour("missing"))
        painter.fillRect(rect.right(), rect.top(), 1, rect.height(), theme.colour("grid"))
        painter.fillRect(rect.left(), rect.bottom(), rect.width(), 1, theme.colour("border"))


class _Cells(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.table: Table | None = None
        self.columns: list[int] = []
        self.uses: Mapping[int, Use] = {}
        self.taken = np.zeros(0, bool)

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return self.table.sheet.height if self.table else 0

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> object:
        if role == _Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role != _Role.DisplayRole:
            return None
        turned = self.table is not None and self.table.sheet.turned
        return _("Column {number}").format(number=section + 1) if turned else section + 1

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> object:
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
        taken = self.taken[row] and column in self.uses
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
        self.setAccessibleName(_("The file's table"))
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
        if isinstance(header := self.horizontalHeader(), _Header):  # Qt calls this before the header is set
            header.arrange()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def _share_width(self) -> None:
        needs = (self.fontMetrics().horizontalAdvance(head.role.currentText()) + 42 for head in self.heads.values())
        widths = [max(need, _NARROW) for need in needs]
        spare = min(max(self.viewport().width() - sum(widths), 0) // max(len(widths), 1), 180)
        for section, width in enumerate(widths):
            self._header.resizeSection(section, width + spare)
        self._header.arrange()

    def show_table(
        self, table: Table, uses: Mapping[int, Use], kind: str, taken: Sequence[Rows], asked: Sequence[int]
    ) -> None:
        """`taken` are the rows of its specimens, and `asked` the columns that a question is about."""
        cells, fresh = self._cells, table is not self._cells.table
        cells.taken, cells.uses = np.zeros(table.sheet.height, bool), uses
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
            head.show_use(table, uses.get(index), kind, index in asked)
            head.show()
        self._header.asked = {section for section, index in enumerate(cells.columns) if index in asked}
        self._share_width()
        self._header.viewport().update()
        self.viewport().update()
        if fresh:
            self.updateGeometries()
            self.verticalScrollBar().setValue(0 if table.ends[0] < 8 else table.ends[0] - 3)
            self.horizontalScrollBar().setValue(0)
        if asked and asked[0] in cells.columns:
            self.scrollTo(cells.index(max(self.rowAt(0), 0), cells.columns.index(asked[0])))
