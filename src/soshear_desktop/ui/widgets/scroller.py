"""A scroll bar for what would otherwise be squeezed until its parts overlap."""

from PySide6.QtCore import QEvent, QSize, Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QLayout, QScrollArea, QWidget

from soshear_desktop.ui.widgets.basics import holder

_LEAST_HEIGHT = 56


class Scroller(QScrollArea):
    """It asks for the room of what it holds, and scrolls down only where it gets less than the least height."""

    def __init__(self, layout: QLayout) -> None:
        super().__init__()
        self._inside, self._body = layout, holder(layout)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setWidget(self._body)
        if isinstance(app := QApplication.instance(), QApplication):
            app.focusChanged.connect(self._follow_focus)

    def sizeHint(self) -> QSize:
        return self._body.sizeHint()

    def minimumSizeHint(self) -> QSize:
        least = self._body.minimumSizeHint()
        return QSize(least.width(), min(least.height(), _LEAST_HEIGHT))

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self.updateGeometry()
            self._size_body()
        return super().event(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._size_body()
        super().resizeEvent(event)

    def _size_body(self) -> None:
        """Qt's `widgetResizable` sizes it again from within each resizing, without end where a form wraps."""
        room = self.viewport().size()
        least = max(self._body.minimumSizeHint().height(), self._inside.minimumHeightForWidth(room.width()))
        self._body.resize(room.width(), max(room.height(), least))

    def _follow_focus(self, _left: QWidget | None, focused: QWidget | None) -> None:
        """Not for a click, or what was clicked would move from under the pointer; nor where the focus only passes."""
        if focused is not None and self._body.isAncestorOf(focused) and not QApplication.mouseButtons():
            QTimer.singleShot(0, self, self._show_focus)

    def _show_focus(self) -> None:
        if (focused := QApplication.focusWidget()) is not None and self._body.isAncestorOf(focused):
            self.ensureWidgetVisible(focused, 0, 4)
