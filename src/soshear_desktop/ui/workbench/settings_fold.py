"""A specimen's settings, which fold away to one line that says what they are."""

from functools import cache

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent, QShortcut
from PySide6.QtWidgets import QLabel, QToolButton, QWidget

from soshear_desktop.core.language import _
from soshear_desktop.core.symbols import plain
from soshear_desktop.core.units import Quantity
from soshear_desktop.edits.provenance import holds_data
from soshear_desktop.model.lab_test import Specimen
from soshear_desktop.ui import prompts, theme
from soshear_desktop.ui.widgets.basics import ElidedLabel, column, holder, restyle, row, tooltip
from soshear_desktop.ui.widgets.fields import ENTER_KEYS, Binding, ChoiceField, Editor, FlagField, TextField
from soshear_desktop.ui.widgets.form import Form

_ROOMY = 900
"""In a window of this height or more, nothing folds unless the user asks."""
_LINE = 24
_INDENT = 8
"""Where there is no arrow to keep the form from the edge of its card."""


@cache
def _blank(model: type[Specimen]) -> Specimen:
    return model()


def _caption(binding: Binding) -> str:
    label = binding.field.label
    return plain((binding.about.symbol or _(binding.about.label)) if label is None else label)


def _setting(editor: Editor, specimen: Specimen) -> str:
    """`Rate 0.5 mm/min`. Empty for a blank, a zero, and a choice that is as a new specimen has it."""
    binding, path = editor.binding, editor.binding.field.path
    value, caption = specimen.get(path), _caption(binding)
    if isinstance(editor, TextField):
        unit = binding.units.symbol(binding.about.quantity or Quantity.NUMBER)
        return f"{caption} {editor.text()} {unit}".strip() if value else ""
    if value == _blank(type(specimen)).get(path):
        return ""
    if isinstance(editor, FlagField):
        return editor.text() if value else _("{setting}: no").format(setting=editor.text())
    choice = editor.currentText() if isinstance(editor, ChoiceField) else value
    return _("{setting}: {value}").format(setting=caption, value=choice)


def summary(form: Form, specimen: Specimen) -> list[str]:
    """A phrase for each row of the form that has anything to say. A row that opens with a choice goes by its name."""
    phrases: list[str] = []
    for editors in form.editor_rows():
        settings = [_setting(editor, specimen) for editor in editors]
        if phrase := ", ".join(filter(None, settings)):
            if phrases and not settings[0] and isinstance(editors[0], ChoiceField):
                phrase = _("{setting}: {value}").format(setting=_caption(editors[0].binding), value=phrase)
            phrases.append(phrase)
    return phrases


class _Toggle(QToolButton):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS:
            self.click()
        else:
            super().keyPressEvent(event)


class _Line(ElidedLabel):
    clicked = Signal()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit()


class SettingsFold(QWidget):
    """It folds by itself only as another specimen comes into view, so nothing moves while one is being typed."""

    closed = Signal()
    """The user folded it with the focus inside, so the focus needs another place."""

    def __init__(self, form: Form) -> None:
        super().__init__()
        self.form, self.folded = form, False
        self._specimen: Specimen | None = None
        self._wish: bool | None = None
        """Whether the user last folded or unfolded it. None until then."""
        self._described: object = None
        self._flagged = ""
        """The path of the field whose finding the line shows."""
        self.toggle, self.line, self._sign = _Toggle(), _Line(), QLabel()
        self.toggle.setProperty("role", "fold")
        self.toggle.setAccessibleName(_("Settings of the specimen"))
        self.toggle.setToolTip(_("Fold or unfold the settings (F4)"))
        self.toggle.setIconSize(QSize(16, 16))
        self.toggle.setFixedSize(16, _LINE)
        self.toggle.setStyleSheet("padding: 0")
        self.toggle.clicked.connect(self._switch)
        self.line.setCursor(Qt.CursorShape.PointingHandCursor)
        self.line.setFixedHeight(_LINE)
        self.line.clicked.connect(self._switch)
        self._strip = holder(strip := row(self._sign, self.line, spacing=4))
        strip.setStretch(1, 1)
        self.setLayout(layout := row(self.toggle, column(self._strip, form, spacing=0), spacing=0))
        layout.setAlignment(self.toggle, Qt.AlignmentFlag.AlignTop)
        QShortcut(QKeySequence("F4"), self).activated.connect(self._switch)
        self._set_folded(False)

    def follow(self, specimen: Specimen, foldable: bool) -> None:
        """Call it after the form has been refreshed. A form that is not `foldable` stays open."""
        arrives, self._specimen = self._specimen is None or self._specimen.id != specimen.id, specimen
        self.toggle.setVisible(foldable)
        self.setContentsMargins(0 if foldable else _INDENT, 0, 0, 0)
        if not foldable:
            self._set_folded(False)
        elif arrives:
            done = holds_data(specimen) and not any(each.binding.needed for each in self.form.editors.values())
            wanted = self.window().height() < _ROOMY if self._wish is None else self._wish
            self._set_folded(done and wanted and not self._has_focus())
        elif self.folded:
            self._describe(specimen)

    def make_room(self, wanted: bool) -> None:
        """In a low window, fold settings that are done, because another panel opens over the readings."""
        done = not any(each.binding.needed for each in self.form.editors.values())
        if wanted and done and self.toggle.isVisible() and self.window().height() < _ROOMY:
            self.form.document.settle()
            if self._has_focus():
                self.closed.emit()
            self._set_folded(True)

    def reveal(self, path: str) -> bool:
        """Unfold, and put the focus in a field, if it is here."""
        if path in self.form.editors:
            self._set_folded(False)
        return self.form.reveal(path)

    def _has_focus(self) -> bool:
        focused = self.window().focusWidget()
        return focused is not None and self.form.isAncestorOf(focused)

    def _switch(self) -> None:
        if not self.toggle.isVisible():
            return
        self.form.document.settle()
        self._wish, flagged = not self.folded, self._flagged
        if not self._wish:
            self._set_folded(False)
            if not self.form.reveal(flagged) and not self.form.carry_on():
                editors = self.form.editors.items()
                self.form.reveal(next((path for path, each in editors if isinstance(each, TextField)), ""))
            return
        if self._has_focus():
            self.closed.emit()
        self._set_folded(True)

    def _set_folded(self, folded: bool) -> None:
        self.folded = folded
        self.form.setVisible(not folded)
        self._strip.setVisible(folded)
        self.toggle.setIcon(theme.icon("chevron-right" if folded else "chevron-down", "muted"))
        self.toggle.setFocusPolicy(Qt.FocusPolicy.TabFocus if folded else Qt.FocusPolicy.NoFocus)
        if folded and self._specimen:
            self._describe(self._specimen)

    def _describe(self, specimen: Specimen) -> None:
        """A finding on a folded field comes first."""
        states = [(each.binding.field, each.binding.state, each.binding.needed) for each in self.form.editors.values()]
        if (described := (states, theme.colours())) == self._described:
            return
        self._described = described
        flagged = [each.binding for each in self.form.editors.values() if each.binding.level]
        first = next((each for each in flagged if each.needed), flagged[0] if flagged else None)
        phrases = [*([first.help] if first else []), *summary(self.form, specimen)] or [_("Settings")]
        self._flagged, level = first.field.path if first else "", first.level if first else None
        self.line.setText("  ·  ".join(phrases))
        self.line.setToolTip(tooltip("\n".join(phrases)).replace("\n", "<br>"))
        restyle(self.line, "role", "problem" if level and level.blocks else "")
        self._sign.setVisible(level is not None)
        if first and level:
            self._sign.setPixmap(theme.icon(prompts.icon_name(level, first.awaited), level.value).pixmap(15, 15))
