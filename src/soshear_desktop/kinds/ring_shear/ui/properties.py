"""A ring shear specimen's sample properties: its height, density and water, and the weighings behind them."""

from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.kinds.ring_shear.analysis.results import RingResult
from soshear_desktop.kinds.ring_shear.model.lab_test import RingShearTest, RingSpecimen
from soshear_desktop.model.tree import Placed
from soshear_desktop.ui.widgets.basics import column, label, row, tool_button
from soshear_desktop.ui.widgets.fields import Field
from soshear_desktop.ui.widgets.form import Rows
from soshear_desktop.ui.widgets.wrapping_form import WrappingForm
from soshear_desktop.ui.workbench.properties import PropertiesPanel

_WIDTH = 84


class RingProperties(PropertiesPanel[RingResult]):
    """The values that are typed, over a line of those that follow from them and from the weighings."""

    def lay_out(self) -> None:
        self.form, self.summary = WrappingForm(self.document, self._rows, self.write), label(role="muted")
        self.summary.setWordWrap(True)
        tip = _("Water content and density from masses")
        weighings = tool_button(_("Weighings…"), lambda: self.weighings.present(), "scale-balance", tip)
        below = row(self.summary, weighings)
        below.setStretch(0, 1)
        self.setLayout(column(self.form, below, spacing=2))

    def _rows(self, specimen: RingSpecimen) -> Rows:
        final = Field("final.water_content", _("Final w"), _WIDTH, enabled=specimen.final.water_by == "value")
        if self.document.selected(RingShearTest).staged and self.document.specimen_index:
            return [[final]]
        return [
            [
                Field("initial.height", _("Height"), _WIDTH),
                Field("initial.water_content", _("Initial w"), _WIDTH, enabled=specimen.initial.water_by == "value"),
                Field("initial.dry_density", None, 100, enabled=specimen.initial.density_by == "value"),
            ],
            [final, Field("specific_gravity", None, _WIDTH), Field("gravity_assumed")],
        ]

    def refresh(self, placed: Placed, result: RingResult, index: int) -> None:
        reduced, amount = result.specimens[index], self.document.units.amount
        self.form.refresh(reduced.specimen, result.findings)
        state, final = reduced.initial, amount(reduced.final.water_content, Q.PERCENT)
        if reduced.setup.later_stage:
            self.summary.setText(_("The initial state is entered under stage 1. Final w {final}").format(final=final))
            return
        self.summary.setText(
            _("Initial w {water}, γd {density}, e {voids}, S {saturation}. Final w {final}").format(
                water=amount(state.water_content, Q.PERCENT),
                density=amount(state.dry_density, Q.DENSITY),
                voids=amount(state.void_ratio, Q.RATIO),
                saturation=amount(state.saturation, Q.PERCENT),
                final=final,
            )
        )
