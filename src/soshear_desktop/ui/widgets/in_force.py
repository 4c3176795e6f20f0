"""An empty cell shows, faintly, the value that is used in its place."""

from collections.abc import Mapping

from PySide6.QtWidgets import QLineEdit

from soshear_desktop.core.notation import number_text
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.model.base import Entity, describe
from soshear_desktop.ui.widgets.form import Form


def show_in_force(form: Form, entity: Entity, values: Mapping[str, float | None], units: Units) -> None:
    """`values` are by their paths in the entity that the form shows."""
    for path, value in values.items():
        if isinstance(editor := form.editors.get(path), QLineEdit):
            quantity = describe(type(entity), path).quantity or Q.NUMBER
            editor.setPlaceholderText("" if value is None else number_text(units.show(value, quantity), ".4g"))
