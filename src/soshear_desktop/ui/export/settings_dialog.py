"""The laboratory's settings for reports. Each change is kept at once, and shows in the preview."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import (
    QCheckBox,
    QFileDialog,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QSizePolicy,
    QTabWidget,
    QWidget,
)

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.numbers import parse_amount
from soshear_desktop.core.units import UNITS, Units
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.model.base import describe
from soshear_desktop.reports.settings import MARGIN_LIMITS, LabSettings, Margins, logo_picture, read_logo, save_settings
from soshear_desktop.ui.widgets.basics import holder, label, restyle, row, tool_button
from soshear_desktop.ui.widgets.dialogs import Panel
from soshear_desktop.ui.widgets.fields import Choice

_OWN_UNITS = {
    Q.STRESS: "Stress", Q.PORE_PRESSURE: "Pore pressure", Q.FORCE: "Load", Q.LENGTH: "Height and displacement",
    Q.WIDTH: "Box size", Q.DEPTH: "Depth", Q.AREA: "Area", Q.VOLUME: "Volume", Q.DENSITY: "Density", Q.MASS: "Mass",
    Q.RATE: "Rate", Q.TIME: "Time",
}  # fmt: skip
_PLACES = {"": "As suits the unit", **{str(count): str(count) for count in range(6)}}
_DPI = {str(dpi): str(dpi) for dpi in (72, 100, 150, 200, 300, 600)}
_LONGEST = {"figure_label": 30, "words": 24, "disclaimer": 1200}
_NARROW = 190

Line = str | tuple[str, QWidget]
"""The path of a setting, a heading (which starts with a capital), or a label and its widget."""


class SettingsDialog(Panel):
    def __init__(
        self, parent: QWidget, units: Units, settings: LabSettings, changed: Callable[[LabSettings], None]
    ) -> None:
        tabs, problem = QTabWidget(), label("", "problem")
        super().__init__(parent, "Laboratory settings", tabs, problem)
        self.units, self.settings, self._changed, self.problem = units, settings, changed, problem
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        problem.setWordWrap(True)
        self._picture, self._remove = label("", "muted"), tool_button("Remove", lambda: self._set_logo(""), "close")
        logo = holder(
            row(self._picture, tool_button("Choose…", self._choose_logo, "image-outline"), self._remove, None)
        )
        pages: dict[str, list[Line]] = {
            "Laboratory": ["name", "address", ("Logo", logo), "disclaimer"],
            "Page": [
                "paper", "Margins", *(f"margins.{side}" for side in Margins.model_fields), "Signatures",
                "signature_lines",
            ],
            "Wording": ["words.specimen", "words.failure", "words.ultimate", "figure_label", "rate"],
            "Decimals": ["decimals.angle", "decimals.stress", "decimals.load", "decimals.size"],
            "Units": [(name, self._unit_list(quantity)) for quantity, name in _OWN_UNITS.items()],
            "Charts": [
                "Curves", "curve_numbers", "least_displacement", "least_strain", "On the envelope chart", "peak_points",
                "peak_line", "residual_points", "residual_line",
            ],
            "Files": ["PNG", "dpi", "DXF", "dxf.layer", "dxf.unit", "dxf.binary"],
        }  # fmt: skip
        for title, lines in pages.items():
            tabs.addTab(self._form(lines), title)
        self._show_logo()
        self.setMinimumWidth(500)
        self.adjustSize()
        self.move(parent.mapToGlobal(QPoint(8, 0)))  # clear of the name and logo in the preview
        tabs.findChildren(QLineEdit, "name")[0].setFocus()

    def _form(self, lines: list[Line]) -> QWidget:
        form = QFormLayout()
        form.setContentsMargins(2, 12, 2, 0)
        form.setHorizontalSpacing(12)
        form.setVerticalSpacing(5)
        for line in lines:
            if isinstance(line, tuple):
                form.addRow(label(line[0], "muted"), line[1])
            elif line[0].isupper():
                heading = label(line, "strong")
                heading.setContentsMargins(0, 6 * bool(form.rowCount()), 0, 0)
                form.addRow(heading)
            else:
                about, editor = describe(LabSettings, line), self._editor(line)
                editor.setObjectName(line)
                editor.setAccessibleName(about.label)
                unit = f" ({self.units.symbol(about.quantity)})" if about.quantity else ""
                form.addRow(editor) if about.kind == "flag" else form.addRow(label(about.label + unit, "muted"), editor)
        return holder(form)

    def _put(self, path: str, value: Any) -> None:
        self.settings = self.settings.put(path, value)
        self.problem.clear()
        try:
            save_settings(self.settings)
        except SoShearError as error:
            self.problem.setText(f"{error} The settings hold until the program closes.")
        self._changed(self.settings)

    def _list(self, entries: Mapping[str, str], present: str, chosen: Callable[[str], None]) -> Choice:
        box = Choice(entries if present in entries else {**entries, present: present})
        box.setCurrentIndex(box.findData(present))
        box.setFixedWidth(_NARROW)
        box.activated.connect(lambda: chosen(box.currentData()))
        return box

    def _unit_list(self, quantity: Q) -> Choice:
        def chosen(symbol: str) -> None:
            self._put("units", {q: own for q, own in {**self.settings.units, quantity: symbol}.items() if own})

        entries = {"": "As the unit system", **{unit.symbol: unit.symbol for unit in UNITS[quantity]}}
        box = self._list(entries, self.settings.units.get(quantity, ""), chosen)
        box.setObjectName(f"units.{quantity.value}")
        box.setAccessibleName(_OWN_UNITS[quantity])
        return box

    def _editor(self, path: str) -> QWidget:
        about, value = describe(LabSettings, path), self.settings.get(path)
        if about.choices:
            return self._list(about.choices, value, lambda chosen: self._put(path, chosen))
        if path == "dpi" or path.startswith("decimals."):
            entries, present = _DPI if path == "dpi" else _PLACES, "" if value is None else str(value)
            return self._list(entries, present, lambda chosen: self._put(path, int(chosen) if chosen else None))
        if about.kind == "flag":
            box = QCheckBox(about.label)
            box.setChecked(value)
            box.clicked.connect(lambda ticked: self._put(path, ticked))
            return box
        longest = _LONGEST.get(path.partition(".")[0], 400)
        if path in ("address", "disclaimer"):
            return self._passage(path, longest)
        line = QLineEdit(self.units.typed(value, about.quantity) if about.quantity else value)
        line.setMaxLength(longest)
        if path != "name":
            line.setFixedWidth(_NARROW)
        if quantity := about.quantity:
            line.textEdited.connect(lambda: self._put_amount(path, line, quantity))
        else:
            line.textEdited.connect(lambda text: self._put(path, text))
        return line

    def _passage(self, path: str, longest: int) -> QPlainTextEdit:
        def changed() -> None:
            self._put(path, (text := box.toPlainText())[:longest])
            if len(text) > longest:
                self.problem.setText(f"Only the first {longest:,} characters are kept.")

        box = QPlainTextEdit(self.settings.get(path))
        box.setTabChangesFocus(True)
        box.setFixedHeight(112)
        box.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        box.textChanged.connect(changed)
        return box

    def _put_amount(self, path: str, line: QLineEdit, quantity: Q) -> None:
        words = ""
        try:
            value = parse_amount(line.text(), quantity, self.units) if line.text().strip() else None
            if value is not None and value <= 0:
                raise SoShearError(f"{describe(LabSettings, path).label}: give a number above zero.")
            self._put(path, value)
        except ValidationError:
            least, most = (self.units.amount(end, Q.LENGTH) for end in MARGIN_LIMITS)
            words = f"A margin is from {least} to {most}."
        except SoShearError as error:
            words = str(error)
        restyle(line, "level", "invalid" * bool(words))
        if words:
            self.problem.setText(f"{words} The last good value holds.")

    def _show_logo(self) -> None:
        logo, picture = logo_picture(self.settings.logo), QPixmap()
        self._remove.setVisible(logo is not None)
        self._picture.setMinimumHeight(48 if logo else 24)
        if logo and picture.loadFromData(logo[0]):
            smooth = Qt.TransformationMode.SmoothTransformation
            self._picture.setPixmap(picture.scaled(160, 48, Qt.AspectRatioMode.KeepAspectRatio, smooth))
        else:
            self._picture.setText("None")

    def _set_logo(self, logo: str) -> None:
        self._put("logo", logo)
        self._show_logo()

    def _choose_logo(self) -> None:
        chosen, _ = QFileDialog.getOpenFileName(
            self, "Logo", "", "Pictures (*.png *.jpg *.jpeg *.bmp *.gif *.tif *.webp)"
        )
        try:
            if chosen:
                self._set_logo(read_logo(Path(chosen)))
        except SoShearError as error:
            self.problem.setText(str(error))
