"""One box for all the specimens of an import."""

from itertools import zip_longest

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QWidget

from soshear_desktop.analysis.findings import Level
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.formats.importing.facts import same_box
from soshear_desktop.formats.importing.plan import Plan
from soshear_desktop.model.base import describe
from soshear_desktop.model.shear import BOX_SIZES, AnyBox, Box, box_model, box_sizes, sized_box
from soshear_desktop.ui.importing.fact_cells import (
    Shapes,
    box_doubt,
    holds_two_sizes,
    parse_box,
    parse_number,
    shape_label,
)
from soshear_desktop.ui.importing.words import box_word
from soshear_desktop.ui.widgets.basics import holder, label, restyle, row


def _name(widget: QWidget, field: str, shape: str) -> None:
    about = describe(box_model(shape), field)
    widget.setObjectName(f"box.{field}")
    widget.setAccessibleName(_(about.label))
    widget.setToolTip(_(about.hint or about.label))


class BoxFields(QWidget):
    """Where the boxes differ, or the user says that they do, the specimens' grid takes them instead."""

    edited = Signal()
    refused = Signal(str)

    def __init__(self, plan: Plan, units: Units) -> None:
        super().__init__()
        self._plan, self._units, self._asked_apart = plan, units, False
        self._box: AnyBox = Box()
        self.shape, self._times = QComboBox(), label("×", "muted")
        self.sizes = first, second = QLineEdit(), QLineEdit()
        self.apart = QCheckBox()
        self.apart.setToolTip(_("Give each row sizes of its own."))
        _name(self.shape, "shape", self._box.shape)
        for line in self.sizes:
            line.setFixedWidth(62)
            line.setAlignment(Qt.AlignmentFlag.AlignRight)
            line.editingFinished.connect(self._typed)
        self.shape.activated.connect(self._typed)
        self.apart.clicked.connect(self._set_apart)
        unit = label(units.symbol(Q.WIDTH), "muted")
        self.caption = label(role="muted")
        self._one = holder(row(self.caption, self.shape, first, self._times, second, unit))
        self.setLayout(row(self._one, self.apart, spacing=16))

    @property
    def is_apart(self) -> bool:
        """Whether the grid has the columns for a box."""
        return self.apart.isChecked()

    @property
    def _shapes(self) -> Shapes:
        return self._plan.shown.ledger.family.box_shapes

    def _give_to_all(self) -> None:
        self._plan.type_for_all("box", self._box if any(box_sizes(self._box)) else None)

    def _set_apart(self, apart: bool) -> None:
        self._asked_apart = apart
        if not apart and self._differ():
            self._give_to_all()
        self.edited.emit()

    def _differ(self) -> bool:
        boxes = [own.facts.box or Box() for own in self._plan.shown.series]
        return not all(same_box(box, boxes[0]) for box in boxes)

    def _entered(self) -> AnyBox:
        """A size that is left as it shows keeps all its digits. Both sizes may be typed into the first field."""
        shapes, shape, units = self._shapes, self.shape.currentData(), self._units
        sizes: list[float | None] = []
        for line, old in zip_longest(self.sizes, box_sizes(self._box)):
            text = line.text().strip()
            if text == units.in_field(old, Q.WIDTH):
                sizes.append(old)
            elif not sizes and holds_two_sizes(text):
                return parse_box(text, shape, shapes, units)
            else:
                sizes.append(parse_number("box", text, units) if text else None)
        if shape == "rectangle":  # it starts with equal sides, so that the box is whole at every step
            sizes[1] = sizes[0] and (sizes[1] or sizes[0])
        return sized_box(shape, sizes)

    def _typed(self) -> None:
        try:
            box = self._entered()
        except SoShearError as error:
            self.show_box()
            self.refused.emit(str(error))
            return
        if box != self._box:
            self._box = box
            self._give_to_all()
            self.edited.emit()

    def _offer_shapes(self) -> None:
        if [self.shape.itemData(index) for index in range(self.shape.count())] != list(self._shapes):
            self.shape.clear()
            for shape in self._shapes:
                self.shape.addItem(shape_label(shape), shape)

    def show_box(self) -> None:
        """As the plan now stands, with the shapes of its kind of test."""
        reading, shapes, units = self._plan.shown, self._shapes, self._units
        self.setVisible(any("box" in wanted for wanted in reading.wanted))
        if not shapes:
            self.apart.setChecked(False)
            return
        self.caption.setText(box_word(shapes))
        self.shape.setVisible(len(shapes) > 1)
        self.apart.setText(_("A box for each") if len(shapes) > 1 else _("Sizes for each"))
        stated = [own.facts.box for own in reading.series if own.facts.box and own.facts.box.shape in shapes]
        shape = self._box.shape if self._box.shape in shapes else shapes[0]
        self._box = box = stated[0] if stated else sized_box(shape, [])
        self.apart.setChecked(len(reading.series) > 1 and (self._asked_apart or self._differ()))
        self.apart.setVisible(len(reading.series) > 1)
        self._one.setVisible(not self.is_apart)
        self._offer_shapes()
        self.shape.setCurrentIndex(self.shape.findData(box.shape))
        needed = any(wanted.get("box") for wanted in reading.wanted)
        odd = Level.UNUSUAL.value if box_doubt(box, units) else ""
        for line, field in zip_longest(self.sizes, BOX_SIZES[box.shape]):
            size = box.get(field) if field else None
            line.setVisible(field is not None)
            line.setText(units.in_field(size, Q.WIDTH))
            restyle(line, "level", Level.MISSING.value if needed and size is None else odd)
            if field:
                _name(line, field, box.shape)
        self._times.setVisible(len(BOX_SIZES[box.shape]) > 1)

    def go_to_gap(self) -> bool:
        """Put the focus in a size that must still be typed, if there is one."""
        for line in self.sizes:
            if line.isVisibleTo(self.window()) and line.property("level") == Level.MISSING:
                line.setFocus()
                return True
        return False

    def move_on(self) -> bool:
        """After Enter in a size, go to the second or to one that is missing. False if the box is done."""
        first, second = self.sizes
        if self.focusWidget() is first and second.isVisible():
            second.setFocus()
            second.selectAll()
            return True
        return self.go_to_gap()
