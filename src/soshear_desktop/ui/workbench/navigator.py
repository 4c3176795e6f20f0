"""The list of borings, samples and tests beside the workbench."""

import re
from collections.abc import Sequence

from PySide6.QtCore import (
    QAbstractListModel,
    QModelIndex,
    QPersistentModelIndex,
    QPoint,
    QSize,
    Qt,
    QTimer,
    Signal,
)
from PySide6.QtGui import QContextMenuEvent, QFocusEvent, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractItemView, QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.model.marks import unmeasured_word
from soshear_desktop.model.project import Boring
from soshear_desktop.model.tree import Placed, differ_in_test_alone
from soshear_desktop.ui import theme
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import make_opaque, paint_ground, tooltip
from soshear_desktop.ui.widgets.fields import ENTER_KEYS
from soshear_desktop.ui.workbench.listing import Listing, listing_of, paint_listing

_Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_MOST_UNTESTED = 6
"""A boring from an AGS file may have dozens of samples with no shear test. The Main tab lists them all."""


def _folded(text: str) -> str:
    return text.casefold().replace(",", ".")


def _matches(boring: Boring, wanted: Sequence[re.Pattern[str]], units: Units) -> list[str]:
    """The boring, then those of its tests in whose description each wanted word is found. No test is analysed."""
    found = []
    for sample in boring.samples:
        depth = units.amount(sample.depth, Quantity.DEPTH, "")
        where = f"{boring.name} {depth} {sample.code} {sample.uscs} {sample.description}"
        for test in sample.tests:
            text = _folded(f"{where} {test.title} {test.short_title} {unmeasured_word(test.provenance)}")
            if all(word.search(text) for word in wanted):
                found.append(test.id)
    return [boring.id, *found] if found else []


def _ids(boring: Boring, selected: str) -> list[str]:
    """The boring, then each test, or the sample itself where it has none and such samples are few."""
    few = sum(not sample.tests for sample in boring.samples) <= _MOST_UNTESTED
    listed = (sample for sample in boring.samples if sample.tests or few or sample.id == selected)
    return [boring.id, *(each.id for sample in listed for each in sample.tests or (sample,))]


class _Model(QAbstractListModel):
    def __init__(self, view: "Navigator") -> None:
        super().__init__(view)
        self._view = view

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return len(self._view.ids)

    def data(self, index: _Index, role: int = 0) -> str | None:
        if role == Qt.ItemDataRole.DisplayRole:
            return " ".join(self._view.entry(index.row()).words())
        if role == Qt.ItemDataRole.ToolTipRole:
            return tooltip(", ".join(self._view.entry(index.row()).words()))
        return None


class _Delegate(QStyledItemDelegate):
    def __init__(self, view: "Navigator") -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        return QSize(100, 26 if self._view.ids[index.row()] in self._view.boring_ids else 37)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        entry, area = self._view.entry_to_paint(index.row()), option.rect
        selected = bool(option.state & QStyle.StateFlag.State_Selected)
        if selected or option.state & QStyle.StateFlag.State_MouseOver:
            painter.fillRect(area, theme.colour("selection" if selected else "hover"))
        if selected:
            painter.fillRect(area.x(), area.y(), 3, area.height(), theme.colour("accent"))

        paint_listing(painter, area, entry)


class Navigator(QListView):
    """Only the tests in view are analysed, so it costs the same in a project of any size."""

    entry_wanted = Signal()
    """Enter was pressed on a test."""
    menu_wanted = Signal(QPoint)
    hidden_selected = Signal()
    """Something was selected that the filter hides."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.ids: list[str] = []
        self.boring_ids: set[str] = set()
        self._borings: tuple[Boring, ...] = ()
        self._untested = self._selected = ""
        self._wanted: list[re.Pattern[str]] = []
        self._drawn: dict[int, Listing] = {}
        self._placed: Placed | None = None
        self._units = document.units
        self._quiet = self.keyboard_moved = False
        self._first_picture = True
        self._waiting: list[int] = []
        """The rows that were painted without their results."""
        self._filler = QTimer(self, singleShot=True)
        self._filler.timeout.connect(self._fill_in)
        self._model = _Model(self)
        self.setAccessibleName(_("Tests"))
        self.setModel(self._model)
        self.setItemDelegate(_Delegate(self))
        self.setMouseTracking(True)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumWidth(120)
        make_opaque(self.viewport())
        document.opened.connect(self._let_go)

    def _let_go(self) -> None:
        """A hidden list would keep the whole of a closed project in memory."""
        if not self.document.is_open:
            self.refresh(anew=True)

    def paintEvent(self, event: QPaintEvent) -> None:
        paint_ground(self.viewport(), event)
        super().paintEvent(event)

    def entry(self, row: int) -> Listing:
        """What a row shows. It is worked out once between refreshes."""
        if row not in self._drawn:
            self._drawn[row] = listing_of(self.document.project, self.ids[row], self.document.units)
        return self._drawn[row]

    def entry_to_paint(self, row: int) -> Listing:
        """The first picture waits only for the selected test. The others' results follow it, one to a turn."""
        if self._first_picture:
            self._filler.start()
            if self.ids[row] != self._selected and row not in self._waiting:
                self._waiting.append(row)
        if row in self._waiting:
            return listing_of(self.document.project, self.ids[row], self.document.units, results=False)
        return self.entry(row)

    @property
    def is_filled_in(self) -> bool:
        """Whether it has been painted, and no row waits for its results."""
        return not (self._first_picture or self._waiting)

    def _fill_in(self) -> None:
        self._first_picture = False
        if self._waiting:
            self.update(self._model.index(row := self._waiting.pop(0)))
            self._filler.start()
            self.entry(row)

    def narrow(self, text: str) -> None:
        """List only the tests in which each word of `text` begins a word. With no text, list all."""
        self._wanted = [re.compile(r"(?<![a-z0-9.])" + re.escape(word)) for word in _folded(text).split()]
        self.refresh(anew=True)

    def _listed(self, boring: Boring) -> list[str]:
        return _matches(boring, self._wanted, self.document.units) if self._wanted else _ids(boring, self._untested)

    def _restructured(self, borings: tuple[Boring, ...]) -> bool:
        if len(borings) != len(self._borings):
            return True
        pairs = zip(borings, self._borings, strict=True)
        return any(new is not old and self._listed(new) != self._listed(old) for new, old in pairs)

    def _is_in_view(self, row: int) -> bool:
        scrolls = self.verticalScrollBar().maximum()
        return not scrolls or self.visualRect(self._model.index(row)).intersects(self.viewport().rect())

    def _edited_test(self) -> str:
        """The selected test's id, if nothing else has changed since the last refresh. Otherwise empty."""
        old, new = self._placed, self.document.placed
        alone = old and new and self._units is self.document.units and differ_in_test_alone(old, new)
        return new.test.id if new and alone else ""

    def refresh(self, anew: bool = False) -> None:
        """Follow the document's project and selection, keeping the scroll position."""
        document, drawn, self._quiet = self.document, self._drawn, True
        borings, self._drawn = document.project.borings, {}
        edited = self._edited_test()
        selected = document.test or document.sample or document.boring
        before, self._selected = self._selected, selected.id if selected else ""
        unlisted = selected is document.sample and not self._wanted and self._selected not in self.ids
        if anew or unlisted or self._restructured(borings):
            self._untested = self._selected
            scrolled = self.verticalScrollBar().value()
            self._model.beginResetModel()
            self._waiting.clear()
            self.ids = [each for boring in borings for each in self._listed(boring)]
            self.boring_ids = {boring.id for boring in borings}
            self._model.endResetModel()
            self.doItemsLayout()
            self.verticalScrollBar().setValue(scrolled)
        else:
            if edited:
                self._drawn = {row: entry for row, entry in drawn.items() if self.ids[row] != edited}
            for row, entry in drawn.items():
                if row not in self._drawn and self._is_in_view(row) and self.entry(row) != entry:
                    self.update(self._model.index(row))
        self._borings, self._placed, self._units = borings, document.placed, document.units
        row = self.currentIndex().row()
        if selected is not None and not (0 <= row < len(self.ids) and self.ids[row] == selected.id):
            if selected.id in self.ids:
                self.setCurrentIndex(self._model.index(self.ids.index(selected.id)))
            elif selected.id != before:
                self.hidden_selected.emit()
        self._quiet = False

    def currentChanged(self, current: _Index, previous: _Index) -> None:
        super().currentChanged(current, previous)
        if not self._quiet and current.isValid():
            row = current.row()
            # The Up key passes over a boring's heading, which would otherwise lead straight back down.
            if self.ids[row] in self.boring_ids and previous.row() == row + 1 and row and self.keyboard_moved:
                row -= 1
            self.document.select(self.ids[row])
            self.refresh()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS:
            self.entry_wanted.emit()
            return
        self.keyboard_moved = True
        super().keyPressEvent(event)
        self.keyboard_moved = False

    def focusInEvent(self, event: QFocusEvent) -> None:
        """While the filter hides the selected test, Qt would select the first row."""
        if self.currentIndex().isValid():
            super().focusInEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        """The menu key means the selected row, wherever the pointer is."""
        by_key = event.reason() == QContextMenuEvent.Reason.Keyboard
        self.menu_wanted.emit(self.visualRect(self.currentIndex()).center() if by_key else event.pos())

    def keyboardSearch(self, search: str) -> None:
        """Searching by letter would analyse every test."""
