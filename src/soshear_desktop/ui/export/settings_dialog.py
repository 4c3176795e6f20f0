"""The laboratory's settings for reports. Each change is kept at once, and shows in the preview."""

from collections.abc import Callable, Mapping

from pydantic import ValidationError
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QSizePolicy,
    QTabWidget,
    QWidget,
)

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.numbers import parse_amount
from soshear_desktop.core.units import UNITS, Units
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import describe
from soshear_desktop.reports.settings import LONGEST_LABEL, Further, LabSettings, Margins, save_settings
from soshear_desktop.ui.export.picture_picker import PicturePicker
from soshear_desktop.ui.export.report_styles import ReportStyles, margin_limits
from soshear_desktop.ui.widgets.basics import holder, label, restyle
from soshear_desktop.ui.widgets.dialogs import Panel
from soshear_desktop.ui.widgets.fields import Choice

_OWN_UNITS = {
    Q.STRESS: N_("Stress"),
    Q.PORE_PRESSURE: N_("Pore pressure"),
    Q.FORCE: N_("Load"),
    Q.LENGTH: N_("Height and displacement"),
    Q.WIDTH: N_("Box size"),
    Q.DEPTH: N_("Depth"),
    Q.AREA: N_("Area"),
    Q.VOLUME: N_("Volume"),
    Q.DENSITY: N_("Density"),
    Q.MASS: N_("Mass"),
    Q.RATE: N_("Rate"),
    Q.TIME: N_("Time"),
}
_PLACES = {"": N_("As suits the unit"), **{str(count): str(count) for count in range(6)}}
_DPI = {str(dpi): str(dpi) for dpi in (72, 100, 150, 200, 300, 600)}
_LABELS = ("figure_label", "tested_label", "checked_label")
_LONGEST = {"words": 24, "disclaimer": 1200, "accreditation": 600} | dict.fromkeys(_LABELS, LONGEST_LABEL)
_NARROW = 190


@frozen
class _Heading:
    text: str


@frozen
class _Labelled:
    text: str
    widget: QWidget


Line = str | _Heading | _Labelled
"""A line of a form. A string is the path of a setting."""


class SettingsDialog(Panel):
    """A tab for each group of settings. It stays open beside the preview."""

    def __init__(
        self, parent: QWidget, units: Units, settings: LabSettings, changed: Callable[[LabSettings], None]
    ) -> None:
        tabs, problem = QTabWidget(), label("", "problem")
        super().__init__(parent, _("Laboratory settings"), tabs, problem)
        self.units, self.settings, self._changed, self.problem = units, settings, changed, problem
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        problem.setWordWrap(True)
        pages: dict[str, list[Line]] = {
            _("Laboratory"): ["name", "address", self._picture("logo", _("Logo")), "disclaimer"],
            _("Accreditation"): [
                _Heading(_("On the cover of an issued report, and never on a draft")),
                self._picture("accreditation_mark", _("Mark")),
                "accreditation",
            ],
            _("Page"): [
                "paper",
                _Heading(_("Margins")),
                *(f"margins.{side}" for side in Margins.model_fields),
                _Heading(_("Signatures")),
                "tested_line",
                "checked_line",
            ],
            _("Wording"): ["words.specimen", "words.failure", "words.ultimate", *_LABELS, "rate", "intervals"],
            _("Values"): [
                _Heading(_("Also print, where a test has them")),
                *(f"further.{name}" for name in Further.model_fields),
            ],
            _("Decimals"): ["decimals.angle", "decimals.stress", "decimals.load", "decimals.size", "decimals.burette"],
            _("Units"): [_Labelled(_(name), self._unit_list(quantity)) for quantity, name in _OWN_UNITS.items()],
            _("Charts"): [
                _Heading(_("Curves")),
                "curve_numbers",
                "least_displacement",
                "least_strain",
                _Heading(_("On the envelope chart")),
                "peak_points",
                "peak_line",
                "residual_points",
                "residual_line",
            ],
            _("Files"): [_Heading("PNG"), "dpi", _Heading("DXF"), "dxf.layer", "dxf.unit", "dxf.font", "dxf.binary"],
        }
        for title, lines in pages.items():
            tabs.addTab(self._form(lines), title)
        styles = ReportStyles(units, lambda: self.settings, self._put, problem.setText)
        tabs.addTab(styles, _("Each report"))
        tabs.currentChanged.connect(styles.refresh)
        self.setMinimumWidth(max(720, tabs.tabBar().sizeHint().width() + 40))
        self.adjustSize()
        self.move(parent.mapToGlobal(QPoint(8, 0)))  # clear of the name and logo in the preview
        tabs.findChildren(QLineEdit, "name")[0].setFocus()

    def _form(self, lines: list[Line]) -> QWidget:
        form = QFormLayout()
        form.setContentsMargins(2, 12, 2, 0)
        form.setHorizontalSpacing(12)
        form.setVerticalSpacing(5)
        for line in lines:
            if isinstance(line, _Labelled):
                form.addRow(label(line.text, "muted"), line.widget)
            elif isinstance(line, _Heading):
                heading = label(line.text, "strong")
                heading.setContentsMargins(0, 6 if form.rowCount() else 0, 0, 0)
                form.addRow(heading)
            else:
                about, editor = describe(LabSettings, line), self._editor(line)
                editor.setObjectName(line)
                editor.setAccessibleName(about.label)
                unit = f" ({self.units.symbol(about.quantity)})" if about.quantity else ""
                if about.kind == "flag":
                    form.addRow(editor)
                else:
                    form.addRow(label(about.label + unit, "muted"), editor)
        return holder(form)

    def _put(self, path: str, value: object) -> None:
        self.settings = self.settings.put(path, value)
        self.problem.clear()
        try:
            save_settings(self.settings)
        except SoShearError as error:
            self.problem.setText(_("{error} The settings hold until the program closes.").format(error=error))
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

        entries = {"": _("As the unit system"), **{unit.symbol: unit.symbol for unit in UNITS[quantity]}}
        box = self._list(entries, self.settings.units.get(quantity, ""), chosen)
        box.setObjectName(f"units.{quantity.value}")
        box.setAccessibleName(_(_OWN_UNITS[quantity]))
        return box

    def _editor(self, path: str) -> QWidget:
        about, value = describe(LabSettings, path), self.settings.get(path)
        if about.choices:
            return self._list(about.choices, value, lambda chosen: self._put(path, chosen))
        if path == "dpi" or path.startswith("decimals."):
            entries = _DPI if path == "dpi" else {key: _(text) for key, text in _PLACES.items()}
            present = "" if value is None else str(value)
            return self._list(entries, present, lambda chosen: self._put(path, int(chosen) if chosen else None))
        if about.kind == "flag":
            box = QCheckBox(about.label)
            box.setChecked(value)
            box.clicked.connect(lambda ticked: self._put(path, ticked))
            return box
        longest = _LONGEST.get(path.partition(".")[0], 400)
        if path in ("address", "disclaimer", "accreditation"):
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
                self.problem.setText(_("Only the first {count:,} characters are kept.").format(count=longest))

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
                raise SoShearError(
                    _("{setting}: give a number above zero.").format(setting=describe(LabSettings, path).label)
                )
            self._put(path, value)
        except ValidationError:
            words = margin_limits(self.units)
        except SoShearError as error:
            words = str(error)
        restyle(line, "level", "invalid" if words else "")
        if words:
            self.problem.setText(_("{problem} The last good value holds.").format(problem=words))

    def _picture(self, path: str, title: str) -> _Labelled:
        picker = PicturePicker(
            title, self.settings.get(path), lambda stored: self._put(path, stored), self.problem.setText
        )
        picker.setObjectName(path)
        return _Labelled(title, picker)
