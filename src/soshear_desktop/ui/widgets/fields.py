"""Editors for one field each. They show the document, and hand what is typed to an edit."""

from collections.abc import Callable, Mapping
from typing import Literal

from PySide6.QtCore import QEvent, QRect, Qt
from PySide6.QtGui import (
    QFocusEvent,
    QFontMetrics,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QPlainTextEdit, QWidget

from soshear_desktop.analysis.findings import Finding, Level
from soshear_desktop.core.language import _, language
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.edits.fields import field_text
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import About, Entity
from soshear_desktop.ui import theme
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.prompts import Prompt, icon_name
from soshear_desktop.ui.widgets.basics import paint_changed_corner, restyle, tooltip

ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


@frozen
class Field:
    """A cell of a form."""

    path: str
    label: str | None = None
    """In place of the description's symbol or label; "" for none. It may hold subscripts."""
    width: int = 96
    """0 takes the room that is left."""
    span: int = 1
    """Slots of the form's grid."""
    lines: int = 1
    choices: tuple[str, ...] = ()
    """Offer only these of the description's choices."""
    zero_of: str = ""
    """For a dial's zero: the column of readings whose first value its button takes."""
    enabled: bool = True
    enter: Literal["always", "beside", "first", "needed"] = "beside"
    """When Enter stops here on its way to the readings: always, from the same row, likewise but only in the first
    specimen (the others inherit it), or only for a finding."""
    sought: bool = False
    """It tells one specimen from the next, so typing starts here while it is empty, even if no result needs it."""


class Binding:
    """What an editor knows of its field. What is typed goes to the subject, and in the units, last shown."""

    def __init__(
        self, document: Document, field: Field, about: About, commit: Callable[["Binding", str | bool], None]
    ) -> None:
        self.document, self.field, self.about, self._commit = document, field, about, commit
        self.subject = ""
        self.units: Units = document.units
        self.level: Level | None = None
        self.awaited = False
        """The field is empty, and the user has yet to come to it."""
        self.help = ""
        self.changed = ""
        """Where the value differs from what was measured, the words that give its original."""
        self.onward: Callable[[str], None] | None = None
        """Given the path, it moves the focus on after Enter. Without it Enter does as Tab."""
        self.state: object = None
        """What was last shown, so that an unchanged field costs nothing."""

    @property
    def needed(self) -> bool:
        """Whether the report waits for something to be typed here."""
        return self.awaited or bool(self.level and self.level.blocks)

    def follow(self, widget: QWidget, entity: Entity, finding: Finding | None) -> None:
        self.subject, self.units = entity.id, self.document.units
        self.level, self.awaited = finding.level if finding else None, isinstance(finding, Prompt)
        words = finding.message(self.units) if finding else self.changed or self.about.help_text(self.units)
        restyle(widget, "level", self.level.value if self.level else "")
        widget.update()  # its sign and its corner can change while its level stays
        if words != self.help:
            self.help = words
            widget.setToolTip(tooltip(words))
            if widget.hasFocus():
                self.announce()

    def announce(self) -> None:
        self.document.hint(self.help, self.level)

    def move_on(self, widget: QWidget) -> None:
        if self.onward:
            self.onward(self.field.path)
        else:
            widget.focusNextChild()

    def commit(self, value: str | bool) -> None:
        self._commit(self, value)
        if self.level and not self.awaited:
            self.document.hint(self.help, self.level, of_entry=True)


class TextField(QLineEdit):
    """Text, a date, or a number with its unit shown inside."""

    def __init__(self, binding: Binding) -> None:
        super().__init__()
        self.binding, self._shown, self._unit = binding, "", ""
        self._clicked_into = False
        if binding.about.quantity:
            self.setAlignment(Qt.AlignmentFlag.AlignRight)
        if binding.about.kind == "date":
            self.setPlaceholderText(_(language().conventions.dates))
        binding.document.settling.connect(self.hand_in)

    def show_value(self, entity: Entity, finding: Finding | None) -> None:
        binding = self.binding
        pending = self.text() != self._shown and binding.subject == entity.id and self.hasFocus()
        level = binding.level
        binding.follow(self, entity, finding)
        self._shown = field_text(entity, binding.field.path, binding.units)
        if not pending and self.text() != self._shown:
            self.setText(self._shown)
            if self.hasFocus():
                self.selectAll()
            else:
                self.setCursorPosition(0)
        quantity = binding.about.quantity or Quantity.NUMBER
        if (unit := binding.units.symbol(quantity)) != self._unit or level is not binding.level:
            self._unit = unit
            self.setTextMargins(13 if binding.level else 0, 0, self._unit_width(), 0)
        if binding.about.quantity and binding.field.width:
            self._fit_number()

    def _unit_width(self) -> int:
        return QFontMetrics(theme.font(11)).horizontalAdvance(self._unit) + 2 if self._unit else 0

    def _room(self, width: int) -> int:
        return width - self.textMargins().left() - self.textMargins().right() - 12

    def _is_full(self) -> bool:
        return self.fontMetrics().horizontalAdvance(self.text()) > self._room(self.width()) - 6

    def _fit_number(self) -> None:
        """A number with its end out of sight would read as another number, so a long one is set smaller."""
        room = self._room(self.maximumWidth())
        fonts = [theme.font(size) for size in range(theme.TEXT_SIZE, 9, -1)]
        font = next((f for f in fonts if QFontMetrics(f).horizontalAdvance(self._shown) <= room), fonts[-1])
        if font.pixelSize() != self.font().pixelSize():
            self.setFont(font)

    def hand_in(self) -> None:
        if (typed := self.text()) != self._shown:
            self.setText(self._shown)
            self.binding.commit(typed)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS:
            self.hand_in()
            self.binding.move_on(self)
        elif event.key() == Qt.Key.Key_Escape and self.text() != self._shown:
            self.setText(self._shown)
            self.selectAll()
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            # X11 takes Ctrl+D for deleting a letter, and the bench needs it.
            copies = QKeySequence(event.keyCombination()) == QKeySequence("Ctrl+D")
            if copies or wants_project_undo(event):
                return False
        return super().event(event)

    def focusNextPrevChild(self, forward: bool) -> bool:
        self.hand_in()  # the entry may add or remove the fields that follow
        return super().focusNextPrevChild(forward)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self._clicked_into = event.reason() == Qt.FocusReason.MouseFocusReason
        self.binding.announce()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """The first click selects a number, so that typing replaces it as in a table. A second places the caret."""
        super().mouseReleaseEvent(event)
        if self._clicked_into and self.binding.about.quantity and not self.hasSelectedText():
            self.selectAll()
        self._clicked_into = False

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason):
            self.hand_in()

    def paintEvent(self, event: QPaintEvent) -> None:
        caret = self.cursorRect().x()
        super().paintEvent(event)
        if caret != self.cursorRect().x() and self._is_full():
            self.update()  # Qt first paints a long number from where a short one began, which is out of sight
        painter = QPainter(self)
        if self.binding.changed:
            paint_changed_corner(painter, self.rect().adjusted(1, 1, 0, 0))
        painter.setFont(theme.font(11))
        painter.setPen(theme.colour("muted" if self.isEnabled() else "disabled"))
        painter.drawText(
            self.rect().adjusted(0, 1, -5, 0), Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, self._unit
        )
        if level := self.binding.level:
            theme.paint_icon(
                painter, QRect(4, self.height() // 2 - 7, 14, 14), icon_name(level, self.binding.awaited), level.value
            )


def wants_project_undo(event: QEvent) -> bool:
    """Whether an editor should let this key go to the window's Undo and Redo, which hand in what is typed."""
    if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
        return False
    return event.key() in (Qt.Key.Key_Z, Qt.Key.Key_Y) and bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)


class NoteField(QPlainTextEdit):
    """Text of several lines."""

    def __init__(self, binding: Binding) -> None:
        super().__init__()
        self.binding, self._shown = binding, ""
        self.setTabChangesFocus(True)
        self.setFixedHeight(binding.field.lines * 18 + 12)
        binding.document.settling.connect(self.hand_in)

    def show_value(self, entity: Entity, finding: Finding | None) -> None:
        self.binding.follow(self, entity, finding)
        if (text := entity.get(self.binding.field.path)) != self._shown or not self.hasFocus():
            self._shown = text
            if text != self.toPlainText():
                self.setPlainText(text)
            self.document().setModified(False)

    def hand_in(self) -> None:
        if self.document().isModified():
            self.document().setModified(False)
            self.binding.commit(self.toPlainText())

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.hand_in()


class Choice(QComboBox):
    """A list that the mouse wheel does not change in passing, and that Enter moves on from."""

    def __init__(self, choices: Mapping[str, str]) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMaxVisibleItems(16)
        for value, text in choices.items():
            self.addItem(text, value)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS:
            self.move_on()
        else:
            super().keyPressEvent(event)

    def move_on(self) -> None:
        self.focusNextChild()


class ChoiceField(Choice):
    """One of the choices that the field's description lists."""

    def __init__(self, binding: Binding) -> None:
        offered = binding.field.choices
        super().__init__({k: _(v) for k, v in (binding.about.choices or {}).items() if not offered or k in offered})
        self.binding = binding
        self.activated.connect(lambda: binding.commit(self.currentData()))

    def show_value(self, entity: Entity, finding: Finding | None) -> None:
        self.binding.follow(self, entity, finding)
        value = entity.get(self.binding.field.path)
        if self.findData(value) < 0:
            self.addItem(_((self.binding.about.choices or {}).get(value, value)), value)
        self.setCurrentIndex(self.findData(value))

    def showPopup(self) -> None:
        self.binding.document.settle()
        super().showPopup()

    def move_on(self) -> None:
        self.binding.move_on(self)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self.binding.announce()


class FlagField(QCheckBox):
    """A tick box that bears its own label."""

    def __init__(self, binding: Binding) -> None:
        super().__init__(_(binding.about.label) if binding.field.label is None else binding.field.label)
        self.binding = binding
        self.clicked.connect(lambda: binding.commit(self.isChecked()))

    def show_value(self, entity: Entity, finding: Finding | None) -> None:
        self.binding.follow(self, entity, finding)
        self.setChecked(entity.get(self.binding.field.path))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS:
            self.binding.move_on(self)
        else:
            super().keyPressEvent(event)


Editor = TextField | NoteField | ChoiceField | FlagField


def make_editor(binding: Binding) -> Editor:
    """The editor that suits a field's description."""
    kinds: dict[str, Callable[[Binding], Editor]] = {"choice": ChoiceField, "flag": FlagField}
    editor = kinds.get(binding.about.kind, NoteField if binding.field.lines > 1 else TextField)(binding)
    editor.setObjectName(binding.field.path)
    editor.setAccessibleName(_(binding.about.label))
    return editor
