"""The model, delegate and headers behind a Grid."""

from collections.abc import Sequence
from itertools import groupby

from PySide6.QtCore import (
    QAbstractItemModel,
    QAbstractTableModel,
    QEvent,
    QItemSelection,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    QPointF,
    QRect,
    QSize,
    Qt,
    QTimer,
    Signal,
)
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QComboBox,
    QCompleter,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from soshear_desktop.core.symbols import plain
from soshear_desktop.ui import theme
from soshear_desktop.ui.widgets.basics import tooltip
from soshear_desktop.ui.widgets.fields import ENTER_KEYS, wants_project_undo
from soshear_desktop.ui.widgets.grid_cells import CellView
from soshear_desktop.ui.widgets.markup import paint_markup
from soshear_desktop.ui.widgets.sheet import Cell, Sheet

_LINE = 15
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_ROOT = QModelIndex()
Index = QModelIndex | QPersistentModelIndex


class SheetModel(QAbstractTableModel):
    """It holds no data: only the present sheet, and the cells already asked of it."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.sheet = Sheet()
        self.seen: dict[tuple[int, int], Cell] = {}
        self._shape = (0, 0)

    def cell(self, row: int, column: int) -> Cell:
        if (row, column) not in self.seen:
            inside = 0 <= row < self.sheet.rows and 0 <= column < len(self.sheet.headers)
            self.seen[row, column] = self.sheet.cell(row, column) if inside else Cell()
        return self.seen[row, column]

    def reset(self, sheet: Sheet) -> None:
        self.beginResetModel()
        self.sheet, self.seen, self._shape = sheet, {}, (sheet.rows, len(sheet.headers))
        self.endResetModel()

    def swap(self, sheet: Sheet) -> None:
        """Take a later sheet of the same table. Qt moves the cursor and any open editor along with their column."""
        old_keys = self.sheet.column_keys()
        self.sheet, self.seen = sheet, {}
        self._change_columns(old_keys, sheet.column_keys())
        before, columns = self._shape
        if sheet.rows > before:
            self.beginInsertRows(_ROOT, before, sheet.rows - 1)
            self._shape = (sheet.rows, columns)
            self.endInsertRows()
        elif sheet.rows < before:
            self.beginRemoveRows(_ROOT, sheet.rows, before - 1)
            self._shape = (sheet.rows, columns)
            self.endRemoveRows()

    def _change_columns(self, old: Sequence[str], new: Sequence[str]) -> None:
        """New ones come first, so that the cursor always has a column to stand in."""
        keys, rows = list(old), self._shape[0]
        for at, key in enumerate(new):
            if key not in keys:
                place = keys.index(new[at - 1]) + 1 if at else 0
                self.beginInsertColumns(_ROOT, place, place)
                keys.insert(place, key)
                self._shape = (rows, len(keys))
                self.endInsertColumns()
        for place in reversed(range(len(keys))):
            if keys[place] not in new:
                self.beginRemoveColumns(_ROOT, place, place)
                self._shape = (rows, self._shape[1] - 1)
                self.endRemoveColumns()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return self._shape[0]

    def columnCount(self, parent: Index = _ROOT) -> int:
        return self._shape[1]

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FLAGS

    def data(self, index: Index, role: int = 0) -> object:
        if role == Qt.ItemDataRole.DisplayRole:
            return self.cell(index.row(), index.column()).text
        if role == Qt.ItemDataRole.ToolTipRole:
            cell = self.cell(index.row(), index.column())
            return tooltip(cell.help if cell.level or cell.numeric or len(cell.text) < 16 else cell.text) or None
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        across = orientation == Qt.Orientation.Horizontal
        if role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole) and 0 <= section < self._shape[across]:
            if role == Qt.ItemDataRole.DisplayRole:
                return plain(self.sheet.headers[section].title) if across else self.sheet.row_label(section).text
            return tooltip(self.sheet.headers[section].tip if across else self.sheet.row_label(section).tip) or None
        return None


class CellDelegate(QStyledItemDelegate):
    """Edits cells as plain text: one parser reads every number, whatever the locale."""

    entered = Signal(int, int, str)
    moved = Signal(object)
    """The key that ended an edit, for the grid to move by."""

    def __init__(self, model: SheetModel) -> None:
        super().__init__(model)
        self._model = model
        self.by_typing = False
        """The editor was opened by typing over the cell, so the left and right keys leave it."""

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        cell = self._model.cell(index.row(), index.column())
        if not cell.choices or (cell.prose and self.by_typing):
            line = QLineEdit(parent)
            line.setAlignment(_RIGHT if cell.numeric else _LEFT)
            line.setText(cell.text)
            # Words that are typed over count even if they are the same: that confirms a made-up name.
            line.setProperty("shown", None if self.by_typing and not cell.numeric else cell.text)
            return line
        box = QComboBox(parent)
        box.setEditable(cell.free)
        box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        box.setMaxVisibleItems(16)
        box.addItems(list(dict.fromkeys((*cell.choices, cell.text) if cell.text else cell.choices)))
        # With its text set alone, a list that takes free text would choose that entry as it drops, and close again.
        box.setCurrentIndex(box.findText(cell.text) if cell.free else max(box.findText(cell.text), 0))
        box.setProperty("shown", cell.text)
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 28)
        if (line_edit := box.lineEdit()) is not None:
            line_edit.selectAll()
            if cell.prose:
                box.setCompleter(QCompleter(box))  # with no model, it completes nothing
        if not self.by_typing:
            box.activated.connect(lambda: self._finish(box))
            QTimer.singleShot(0, box, box.showPopup)
        return box

    def _finish(self, editor: QWidget) -> None:
        self.commitData.emit(editor)
        self.closeEditor.emit(editor)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """The editor got its text when it was made; a refresh must not wipe what is being typed."""

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        text = editor.currentText() if isinstance(editor, QComboBox) else editor.property("text")
        # A rounded value that is left as it shows must not replace the stored one.
        if text != editor.property("shown"):
            editor.setProperty("shown", text)
            self.entered.emit(index.row(), index.column(), text)

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        editor.setGeometry(option.rect)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if isinstance(editor, QLineEdit) and wants_project_undo(event):
            return True
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and isinstance(editor, QWidget):
            keys = [*ENTER_KEYS, Qt.Key.Key_Tab, Qt.Key.Key_Backtab]
            if isinstance(editor, QLineEdit):
                keys += [Qt.Key.Key_Up, Qt.Key.Key_Down]
                if self.by_typing:
                    keys += [Qt.Key.Key_Left, Qt.Key.Key_Right]
            if event.key() in keys:
                self._finish(editor)
                self.moved.emit(event)
                return True
        return super().eventFilter(editor, event)


class ColumnHeader(QHeaderView):
    """Up to three lines: the group, the title with its subscripts, and the unit."""

    def __init__(self, model: SheetModel) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._model = model
        self.setSectionsClickable(True)
        self.setMinimumSectionSize(20)
        self.sectionResized.connect(self._repaint)

    def _repaint(self) -> None:
        """Qt repaints from the resized column on, but a group's title also lies before it."""
        self.viewport().update()

    def currentChanged(self, current: Index, previous: Index) -> None:
        """It shows neither the cursor nor the selection, so it need not be painted again."""

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        """As for the cursor."""

    def lines(self) -> tuple[bool, bool]:
        headers = self._model.sheet.headers
        return any(h.group for h in headers), any(h.unit for h in headers)

    def sizeHint(self) -> QSize:
        return QSize(100, _LINE * (1 + sum(self.lines())) + 5)

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, headers, height = QPainter(self.viewport()), self._model.sheet.headers, self.height()
        painter.fillRect(event.rect(), theme.colour("computed"))
        grouped, with_units = self.lines()
        for group, run in groupby(range(len(headers)), lambda i: headers[i].group):
            columns = list(run)
            left = self.sectionViewportPosition(columns[0])
            for column in columns:
                header, x, width = headers[column], self.sectionViewportPosition(column), self.sectionSize(column)
                top = (
                    2
                    + (_LINE if grouped else 0)
                    + (_LINE // 2 if with_units and not grouped and not header.unit else 0)
                )
                painter.setPen(theme.colour("text"))
                paint_markup(painter, QRect(x + 2, top, width - 4, _LINE), header.title, 0.5, 12, True)
                painter.setPen(theme.colour("muted"))
                paint_markup(painter, QRect(x, top + _LINE - 1, width, _LINE), header.unit, 0.5, 11)
                edge = 0 if column == columns[-1] or not group else _LINE + 2
                painter.fillRect(
                    x + width - 1, edge, 1, height, theme.colour("border" if group and not edge else "grid")
                )
            paint_markup(painter, QRect(left, 1, x + width - left, _LINE), group, 0.5, 12)
        painter.fillRect(0, height - 1, self.width(), 1, theme.colour("border"))


class RowHeader(QHeaderView):
    """Each row's number or name, with its specimen's marker."""

    def __init__(self, view: CellView, model: SheetModel) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self._view, self._model = view, model
        self.setSectionsClickable(True)
        self.setMinimumSectionSize(theme.ROW_HEIGHT)
        self.setDefaultSectionSize(theme.ROW_HEIGHT)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(self._model.sheet.label_width, 100)

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, width = QPainter(self.viewport()), self.width()
        painter.fillRect(event.rect(), theme.colour("surface"))
        painter.setFont(theme.font(12))
        for row, top in self._view.rows_in(event.rect()):
            label = self._model.sheet.row_label(row)
            area, lit = (
                QRect(0, top, width - 1, theme.ROW_HEIGHT - 1),
                row in (self._view.lit_row, self._view.cursor_at[0]),
            )
            painter.fillRect(area.adjusted(0, 0, 1, 1), theme.colour("grid"))
            painter.fillRect(area, theme.colour("selection" if lit else "computed"))
            painter.setPen(theme.colour("text" if lit or not label.text.isdecimal() else "muted"))
            painter.drawText(area.adjusted(6, 0, -5, 0), _RIGHT if label.text.isdecimal() else _LEFT, label.text)
            if label.marker is not None:
                centre = QPointF(9, top + theme.ROW_HEIGHT / 2)
                theme.paint_marker(painter, centre, label.marker, 4.0, label.hollow)
