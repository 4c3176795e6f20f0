"""A form for a panel whose width is not its own to choose."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QResizeEvent, QShowEvent

from soshear_desktop.model.base import Entity
from soshear_desktop.ui.widgets.form import Form, Slot

_INDENTED_FROM = 3
"""With so many slots to a line, one can be spared to show that a row goes on."""


def _wrapped(slots: list[Slot], most: int) -> list[list[Slot]]:
    """A row as lines of at most so many slots. One that is too long first gives up its gaps."""
    if len(slots) <= most:
        return [slots]
    filled: list[Slot] = [slot for slot in slots if slot is not None]
    indent: list[Slot] = [None] if most >= _INDENTED_FROM else []
    step = most - len(indent)
    return [filled[:most], *([*indent, *filled[at : at + step]] for at in range(most, len(filled), step))]


class WrappingForm(Form):
    """It asks for no width. Where its rows do not fit, they go on in further lines, in the same order."""

    natural_width = 0
    """In which no row wraps."""
    _most = 0
    """Slots to a line, as they stand."""

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def _arrange(self, model: type[Entity], rows: list[list[Slot]]) -> None:
        super()._arrange(model, rows)
        self.natural_width, self._most = self._grid.minimumSize().width(), max(map(len, rows), default=0)
        self._fit()

    def _fit(self) -> None:
        if self._layout is None or not self.isVisible():
            return
        model, rows = self._layout
        longest = max(map(len, rows), default=0)
        if self.natural_width <= self.width():
            if self._most != longest:
                self._most = longest
                self._place(model, rows)
                self.updateGeometry()
            return
        for self._most in range(longest - 1, 0, -1):
            self._place(model, [line for slots in rows for line in _wrapped(slots, self._most)], ragged=True)
            if self._grid.minimumSize().width() <= self.width():
                break
        self.updateGeometry()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._fit()

    def showEvent(self, event: QShowEvent) -> None:
        self._fit()
