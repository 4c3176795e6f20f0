"""A grid of labelled fields of one entity, whose rows may change with what is chosen in it."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QWidget

from soshear_desktop.analysis.findings import Finding
from soshear_desktop.core.language import _, lower_first
from soshear_desktop.edits.entry import zero_on_first
from soshear_desktop.edits.fields import set_value, type_text
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import Entity, describe
from soshear_desktop.model.lab_test import Specimen
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.prompts import softened
from soshear_desktop.ui.widgets.basics import holder, row, symbol_label, tool_button
from soshear_desktop.ui.widgets.fields import Binding, Editor, Field, TextField, make_editor

Slot = Field | QWidget | None
"""None leaves a gap."""
Rows = Sequence[Sequence[Slot]]
Change = Callable[[Any], Entity]
"""A form reaches fields by their paths, so the class of its entity and of each value is known only as it runs."""


@frozen
class FieldEntry:
    """A value on its way from an editor to the project."""

    name: str
    """Of the undo step."""
    subject: str
    path: str
    value: Any
    """Typed text, a choice's stored value, or a flag."""
    change: Change
    """The plain edit of the subject."""
    is_choice: bool = False


class Form(QWidget):
    """Each slot is a label and an editor; slots line up from row to row.

    `rows` gives the layout for an entity. `write`, if given, makes the edit for an entry in place of the plain one.
    """

    def __init__(
        self, document: Document, rows: Callable[[Any], Rows], write: Callable[[FieldEntry], object] | None = None
    ) -> None:
        super().__init__()
        self.document, self._rows, self._write = document, rows, write
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(5)
        self._grid.setVerticalSpacing(3)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self._made: dict[tuple[type, Field], tuple[QWidget, QWidget, Editor]] = {}
        self._layout: tuple[type, list[list[Slot]]] | None = None
        self.editors: dict[str, Editor] = {}
        """Those showing, by path."""
        self.onward: Callable[[str], None] | None = None
        """See `Binding.onward`."""
        self.aside = False
        """A click on one of its lists leaves the focus where the user was typing."""

    def refresh(
        self, entity: Entity, findings: Sequence[Finding] = (), changed: Mapping[str, str] | None = None
    ) -> None:
        """`changed` has the words, by path, for the values that differ from what was measured."""
        layout = (type(entity), [list(slots) for slots in self._rows(entity)])
        if layout != self._layout:
            self._arrange(*layout)
        own = {f.field: softened(f, entity) for f in reversed(findings) if f.subject == entity.id}
        units = self.document.units
        for path, editor in self.editors.items():
            finding, binding = own.get(path), editor.binding
            binding.changed = changed.get(path, "") if changed else ""
            state = (
                binding.changed,
                entity.id,
                entity.get(path),
                entity.typos.get(path),
                finding and (finding.level, finding.message(units)),
                units,
            )
            if state != binding.state:
                binding.state = state
                editor.show_value(entity, finding)

    def reveal(self, path: str) -> bool:
        """Put the focus in a field, if it is here."""
        if path in self.editors:
            self.editors[path].setFocus(Qt.FocusReason.TabFocusReason)
            if isinstance(editor := self.editors[path], TextField):
                editor.selectAll()
        return path in self.editors

    def editor_rows(self) -> list[list[Editor]]:
        """The editors, row by row."""
        rows = self._layout[1] if self._layout else []
        return [[self.editors[slot.path] for slot in slots if isinstance(slot, Field)] for slots in rows]

    def carry_on(self, after: str = "") -> bool:
        """Put the focus in the next field that Enter stops at, after the one at this path. False if there is none."""
        rows = [[editor.binding.field.path for editor in editors] for editors in self.editor_rows()]
        beside, paths = next((each for each in rows if after in each), []), list(self.editors)
        for path in paths[paths.index(after) + 1 if beside else 0 :]:
            editor = self.editors[path]
            when = editor.binding.field.enter
            from_row = when == "beside" or (when == "first" and not self.document.specimen_index)
            wanted = editor.binding.needed or when == "always" or (from_row and path in beside)
            if wanted and isinstance(editor, TextField) and editor.isVisible() and editor.isEnabled():
                return self.reveal(path)
        return False

    def _commit(self, binding: Binding, value: str | bool) -> None:
        path, units = binding.field.path, binding.units

        def change(entity: Entity) -> Entity:
            if isinstance(value, bool) or binding.about.kind == "choice":
                return set_value(entity, path, value)
            return type_text(entity, path, value, units)

        binding.state = None  # show the stored value again, also after a refusal
        name = _("Set {field}").format(field=lower_first(_(binding.about.label)))
        entry = FieldEntry(name, binding.subject, path, value, change, binding.about.kind == "choice")
        if self._write:
            self._write(entry)
        else:
            self.document.edit(entry.name, entry.subject, entry.change)

    def _take_zero(self, binding: Binding) -> None:
        self.document.settle()
        path, name = binding.field.path, binding.field.zero_of

        def change(specimen: Specimen) -> Specimen:
            return zero_on_first(specimen, path, name)

        self.document.edit(_("Zero on the first reading"), binding.subject, change)

    def _make(self, model: type[Entity], field: Field) -> tuple[QWidget, QWidget, Editor]:
        about = describe(model, field.path)
        binding = Binding(self.document, field, about, self._commit)
        binding.onward = self.onward
        editor = make_editor(binding)
        if self.aside and about.kind == "choice":
            editor.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        editor.setEnabled(field.enabled)
        if about.kind != "flag" and field.width:
            editor.setFixedWidth(field.width)
        text = (about.symbol or _(about.label)) if field.label is None else field.label
        caption = symbol_label("" if about.kind == "flag" else text)
        body: QWidget = editor
        if field.zero_of:
            button = tool_button(
                "", lambda: self._take_zero(binding), "ray-start-arrow", _("Zero on the first reading")
            )
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            button.setObjectName(f"{field.path}.first")
            button.setFixedWidth(21)
            editor.setFixedWidth(field.width - 22)
            body = holder(row(editor, button, None, spacing=1))
        return caption, body, editor

    def _arrange(self, model: type[Entity], rows: list[list[Slot]]) -> None:
        self._layout, self.editors = (model, rows), {}
        self._chain(self._place(model, rows))

    def _place(self, model: type[Entity], rows: list[list[Slot]], ragged: bool = False) -> list[QWidget]:
        """Fill the grid, and give the editors in order. The last of a `ragged` row may reach into further columns."""
        grid, order, shown = self._grid, [], set()
        before, end = _empty(grid), max((2 * sum(_spans(slots)) for slots in rows), default=0)
        for number, slots in enumerate(rows):
            for place, slot in zip(_places(slots), slots, strict=True):
                if isinstance(slot, QWidget):
                    grid.addWidget(slot, number, place, 1, 2, Qt.AlignmentFlag.AlignRight)
                    shown.add(slot)
                    order.append(slot)
                elif slot is not None:
                    if (model, slot) not in self._made:
                        self._made[model, slot] = self._make(model, slot)
                    caption, body, self.editors[slot.path] = self._made[model, slot]
                    side = Qt.AlignmentFlag.AlignRight if place else Qt.AlignmentFlag.AlignLeft
                    level = Qt.AlignmentFlag.AlignTop if slot.lines > 1 else Qt.AlignmentFlag.AlignVCenter
                    caption.setContentsMargins(5 if place else 0, 4 if slot.lines > 1 else 0, 0, 0)
                    grid.addWidget(caption, number, place, side | level)
                    left = Qt.AlignmentFlag.AlignLeft if slot.width else Qt.AlignmentFlag(0)
                    reach = end - place if ragged and slot is slots[-1] else 2 * slot.span
                    grid.addWidget(body, number, place + 1, 1, reach - 1, left)
                    if not slot.width and slot.span == 1:
                        grid.setColumnStretch(place + 1, 100)
                    shown |= {caption, body}
                    order.append(self.editors[slot.path])
        grid.setColumnStretch(end, 1)
        grid.setEnabled(False)  # or each widget that shows would lay out the whole window
        for widget in before | shown:
            widget.setVisible(widget in shown)
        grid.setEnabled(True)
        grid.invalidate()
        return order

    def _chain(self, order: list[QWidget]) -> None:
        """Tab goes through the fields as they stand, from the form's own place in the window's order."""
        for first, second in pairwise([self, *order]):
            set_tab_order(first, second)


def set_tab_order(first: QWidget, second: QWidget) -> None:
    """Like Qt's, which ignores a widget that takes no focus itself."""
    policies = [(widget, widget.focusPolicy()) for widget in (first, second)]
    for widget, policy in policies:
        if policy == Qt.FocusPolicy.NoFocus:
            widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    QWidget.setTabOrder(first, second)
    for widget, policy in policies:
        widget.setFocusPolicy(policy)


def _spans(slots: Sequence[Slot]) -> list[int]:
    return [slot.span if isinstance(slot, Field) else 1 for slot in slots]


def _places(slots: Sequence[Slot]) -> list[int]:
    spans = _spans(slots)
    return [2 * sum(spans[:index]) for index in range(len(spans))]


def _empty(grid: QGridLayout) -> set[QWidget]:
    """Take every widget out of a grid, and give them."""
    widgets = set()
    for number in range(grid.columnCount()):
        grid.setColumnStretch(number, 0)
    while (item := grid.takeAt(0)) is not None:
        if (widget := item.widget()) is not None:
            widgets.add(widget)
    return widgets
