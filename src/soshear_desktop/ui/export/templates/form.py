"""The controls of one part of a template, made from the descriptions of its fields."""

from collections.abc import Callable, Mapping, Sequence
from typing import Literal, get_args, get_origin

from pydantic.fields import FieldInfo
from PySide6.QtCore import QLocale, Qt
from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QFormLayout, QGridLayout, QLineEdit, QPlainTextEdit, QWidget

from soshear_desktop.analysis.tables import Section
from soshear_desktop.core.language import _
from soshear_desktop.core.notation import decimal_mark
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import About, Frozen, describe
from soshear_desktop.reports.template import Item, Only
from soshear_desktop.reports.template_edits import LEVELS
from soshear_desktop.ui.export.templates.rows import RowTicks
from soshear_desktop.ui.widgets.basics import card, column, holder, label, tooltip
from soshear_desktop.ui.widgets.fields import Choice

_ELSEWHERE = (*LEVELS, "name", "sections")
"""Set in the outline, by Rename, and with the rows."""


@frozen
class Offer:
    """What the fields can name, beyond what their descriptions list."""

    choices: Mapping[str, Mapping[str, str]]
    """By the name of the field."""
    sections: Sequence[Section]


def _types(annotation: object) -> list[object]:
    """The annotation and all that it is made of."""
    return [annotation, *(inner for argument in get_args(annotation) for inner in _types(argument))]


def literal_choices(model: type[Frozen], name: str) -> dict[str, str]:
    """The words that a field allows, each with its label, or as it is where it has none."""
    literals = (held for held in _types(model.model_fields[name].annotation) if get_origin(held) is Literal)
    labels = describe(model, name).choices or {}
    return {word: labels.get(word, word.capitalize()) for held in literals for word in get_args(held)}


def _limit(field: FieldInfo, name: str, otherwise: float) -> float:
    nested = (rule for held in _types(field.annotation) if isinstance(held, FieldInfo) for rule in held.metadata)
    return next((getattr(rule, name) for rule in (*field.metadata, *nested) if hasattr(rule, name)), otherwise)


def number_box(value: float, least: float, most: float, chosen: Callable[[float], object]) -> QDoubleSpinBox:
    """It reports a typed number once the typing ends."""
    box = QDoubleSpinBox()
    box.setLocale(QLocale(QLocale.Language.French) if decimal_mark() == "," else QLocale.c())
    box.setDecimals(0 if value == round(value) else 1)
    box.setRange(least, most)
    box.setValue(value)
    box.setKeyboardTracking(False)
    box.setFixedWidth(90)
    box.valueChanged.connect(chosen)
    return box


class PartForm(QWidget):
    """`put` takes changed fields as keywords, and says whether it accepted them."""

    def __init__(self, present: Callable[[], Frozen], put: Callable[..., bool], offer: Offer) -> None:
        super().__init__()
        self._present, self._put, self._offer = present, put, offer
        self.form = form = QFormLayout(self)
        form.setContentsMargins(0, 0, 4, 0)
        form.setVerticalSpacing(5)
        form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        part = present()
        for name, field in type(part).model_fields.items():
            only = next((rule for rule in field.metadata if isinstance(rule, Only)), None)
            if name not in _ELSEWHERE and not (only and isinstance(part, Item) and not only.suits(part)):
                self._add(name, field, describe(type(part), name))

    def _add(self, name: str, field: FieldInfo, about: About) -> None:
        if name == "omit":
            self.form.addRow(label(about.label, "muted"))
            self.form.addRow(card(column(RowTicks(self._offer.sections, self._item, self._put), margins=(2,) * 4)))
            return
        if (editor := self._editor(name, field, about)) is None:
            return
        editor.setObjectName(name)
        editor.setAccessibleName(about.label)
        editor.setToolTip(tooltip(about.hint))
        if isinstance(editor, QCheckBox):
            self.form.addRow(editor)
        elif field.default is None and isinstance(editor, QLineEdit | QDoubleSpinBox):
            self.form.addRow(self._switch(name, about, editor), editor)
        else:
            self.form.addRow(label(about.label, "muted"), editor)

    def _item(self) -> Item:
        part = self._present()
        assert isinstance(part, Item)
        return part

    def _editor(self, name: str, field: FieldInfo, about: About) -> QWidget | None:
        part, types = self._present(), _types(field.annotation)
        value, choices = part.get(name), self._offer.choices.get(name) or literal_choices(type(part), name)
        if isinstance(value, tuple):
            return self._ticks(name, {**{word: word for word in value}, **choices}) if choices else None
        if choices:
            box = Choice(choices if value in choices else {**choices, value: value or ""})
            box.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.setCurrentIndex(box.findData(value))
            box.activated.connect(lambda: self._put(**{name: box.currentData()}))
            return box
        if bool in types:
            tick = QCheckBox(about.label)
            tick.setChecked(bool(value))
            tick.clicked.connect(lambda ticked: self._put(**{name: ticked}))
            return tick
        if float in types or int in types:
            least, most = _limit(field, "ge", 0), _limit(field, "le", 1000)
            shown = round((least + most) / 2) if value is None else value
            return number_box(shown, least, most, lambda number: self._put(**{name: number}))
        if name == "text":
            passage = QPlainTextEdit(value, tabChangesFocus=True)
            passage.textChanged.connect(lambda: self._put(text=passage.toPlainText() or " "))
            return passage
        line = QLineEdit(value or "")
        line.setCursorPosition(0)
        line.textEdited.connect(lambda text: self._put(**{name: text}))
        return line

    def _switch(self, name: str, about: About, editor: QLineEdit | QDoubleSpinBox) -> QCheckBox:
        """For a field that can be left to the program."""

        def switched(ticked: bool) -> None:
            value = editor.text() if isinstance(editor, QLineEdit) else editor.value()
            self._put(**{name: value if ticked else None})
            editor.setEnabled(ticked)
            editor.setFocus()

        tick = QCheckBox(about.label)
        tick.setChecked(self._present().get(name) is not None)
        tick.clicked.connect(switched)
        editor.setEnabled(tick.isChecked())
        return tick

    def _ticks(self, name: str, choices: Mapping[str, str]) -> QWidget:
        def switched(word: str, tick: QCheckBox) -> None:
            others = tuple(other for other in self._present().get(name) if other != word)
            if tick.isChecked():
                self._put(**{name: (*others, word)})
            elif not others or not self._put(**{name: others}):
                tick.setChecked(True)

        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(2)
        for at, (word, text) in enumerate(choices.items()):
            tick = QCheckBox(text.replace("&", "&&"))
            tick.setChecked(word in self._present().get(name))
            tick.setToolTip(_("At least one stays ticked."))
            tick.clicked.connect(lambda _ticked, word=word, tick=tick: switched(word, tick))
            grid.addWidget(tick, at, 0, Qt.AlignmentFlag.AlignLeft)
        return holder(grid)
