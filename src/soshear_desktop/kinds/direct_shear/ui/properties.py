"""A direct shear specimen's sample properties: moisture status, Gs, the stages, and the weighings behind them."""

from soshear_desktop.core.language import N_, _
from soshear_desktop.kinds.direct_shear.analysis.results import ShearResult
from soshear_desktop.kinds.direct_shear.model.lab_test import DirectShearTest, ShearSpecimen
from soshear_desktop.kinds.direct_shear.ui.sheets import StateSheet
from soshear_desktop.model.tree import Placed
from soshear_desktop.ui.widgets.basics import card, column, label, row, tool_button
from soshear_desktop.ui.widgets.fields import Field
from soshear_desktop.ui.widgets.form import Rows
from soshear_desktop.ui.widgets.grid import Grid
from soshear_desktop.ui.widgets.wrapping_form import WrappingForm
from soshear_desktop.ui.workbench.properties import PropertiesPanel


class ShearProperties(PropertiesPanel[ShearResult]):
    """A form, over a table of the specimen's states."""

    def lay_out(self) -> None:
        self.form = WrappingForm(self.document, self._rows, self.write)
        self.grid = Grid(self.document, N_("Stages"), fitted=True)
        self._weighings = tool_button(
            _("Weighings…"),
            lambda: self.weighings.present(),
            "scale-balance",
            _("Water content and density from masses"),
        )
        self._no_soil = label(_("An interface test has no soil data."), "muted")
        self._frame = card(column(self.grid, margins=(1, 1, 1, 1)))
        top = row(self.form, self._weighings)
        top.setStretch(0, 1)
        self.setLayout(column(self._no_soil, top, self._frame, spacing=4))

    def _rows(self, specimen: ShearSpecimen) -> Rows:
        test = self.document.selected(DirectShearTest)
        if test.interface:
            return (
                [[Field("initial.height", _("Height, for the moment correction"))]]
                if test.correction == "moment"
                else []
            )
        own = not (test.staged and self.document.specimen_index)
        return [
            [
                Field("moisture", _("Moisture"), 104, enabled=own),
                Field("specific_gravity", None, 62, enabled=own),
                Field("gravity_assumed", enabled=own),
            ]
        ]

    def refresh(self, placed: Placed, result: ShearResult, index: int) -> None:
        soil = not result.test.interface
        self.form.refresh(placed.test.specimens[index], result.findings)
        self._no_soil.setVisible(not soil)
        self._weighings.setVisible(soil)
        self._frame.setVisible(soil)
        self.grid.show_sheet(StateSheet(placed, self.document.units, index))
