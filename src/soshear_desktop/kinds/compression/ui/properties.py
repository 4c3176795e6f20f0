"""A compression specimen's sample properties: masses, saturation, the B check, and the states that follow."""

from soshear_desktop.core.language import N_, _
from soshear_desktop.core.notation import number_text
from soshear_desktop.kinds.compression.analysis.results import CompressionResult
from soshear_desktop.kinds.compression.analysis.state_checks import change_fields
from soshear_desktop.kinds.compression.model.lab_test import CompressionSpecimen, CompressionTest
from soshear_desktop.kinds.compression.ui.forms import short_label
from soshear_desktop.kinds.compression.ui.sheets import StateSheet
from soshear_desktop.model.tree import Placed
from soshear_desktop.ui.widgets.basics import card, column, label, tool_button
from soshear_desktop.ui.widgets.fields import Field
from soshear_desktop.ui.widgets.form import Rows, Slot
from soshear_desktop.ui.widgets.grid import Grid
from soshear_desktop.ui.widgets.wrapping_form import WrappingForm
from soshear_desktop.ui.workbench.properties import PropertiesPanel

_WIDTH = 84


class CompressionProperties(PropertiesPanel[CompressionResult]):
    """A form, over a table of the specimen's states."""

    def lay_out(self) -> None:
        self._weighings = tool_button(
            _("Weighings…"), lambda: self.weighings.present(), "scale-balance", _("Water contents from masses")
        )
        self.b_value = label(role="strong")
        self.form = WrappingForm(self.document, self._rows, self.write)
        self.grid = Grid(self.document, N_("States"), fitted=True)
        self.setLayout(column(self.form, card(column(self.grid, margins=(1, 1, 1, 1))), spacing=4))

    @property
    def _test(self) -> CompressionTest:
        return self.document.selected(CompressionTest)

    def _mounting(self, specimen: CompressionSpecimen) -> list[list[Slot]]:
        initial = specimen.initial
        weighed = initial.density_by == "mass"
        mass = (
            Field("initial.moist_mass", _("Moist mass"), _WIDTH)
            if weighed
            else Field("initial.dry_density", None, _WIDTH)
        )
        waters = (
            Field("initial.water_content", "w_{0}", _WIDTH) if initial.water_by == "value" else None,
            Field("final.water_content", "w_{end}", _WIDTH) if specimen.final.water_by == "value" else None,
        )
        gravity: list[Slot] = [Field("specific_gravity", _("Specific gravity"), _WIDTH), Field("gravity_assumed")]
        saturation = [path for path in change_fields(self._test, True) if path.startswith("saturation")]
        rows: list[list[Slot]] = [[mass, *waters, self._weighings], gravity]
        fields = [Field(path, short_label(path), _WIDTH) for path in saturation]
        gravity += fields if len(fields) == 1 else []
        return [*rows, list(fields)] if len(fields) > 1 else rows

    def _rows(self, specimen: CompressionSpecimen) -> Rows:
        test = self._test
        rows = [] if test.staged and self.document.specimen_index else self._mounting(specimen)
        b_check = [Field("b_check.cell_step", _("B check Δσ_{c}"), _WIDTH), Field("b_check.pore_step", None, _WIDTH)]
        return [*rows, [*b_check, self.b_value]] if test.consolidates else rows

    def refresh(self, placed: Placed, result: CompressionResult, index: int) -> None:
        self.form.refresh(placed.test.specimens[index], result.findings)
        self.b_value.setText(
            "" if (b := result.specimens[index].skempton_b) is None else f"B = {number_text(b, '.2f')}"
        )
        self.grid.show_sheet(StateSheet(placed, self.document.units, index))
