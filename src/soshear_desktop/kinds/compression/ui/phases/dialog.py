"""The saturation and the consolidation of the selected triaxial specimen."""

from typing import cast

from PySide6.QtWidgets import QTabBar, QWidget

from soshear_desktop.analysis.findings import Finding
from soshear_desktop.analysis.rates import TOO_FAST_IN_PART
from soshear_desktop.analysis.results import analyse
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _, pgettext
from soshear_desktop.edits.originals import by_hand
from soshear_desktop.kinds.compression.analysis import shear_rate
from soshear_desktop.kinds.compression.analysis.phase_figures import ON_T100
from soshear_desktop.kinds.compression.analysis.phase_tables import draining_columns, step_columns
from soshear_desktop.kinds.compression.analysis.results import CompressionResult, SpecimenResult
from soshear_desktop.kinds.compression.charts.phases import consolidation_charts, saturation_chart
from soshear_desktop.kinds.compression.edits import phases as edits
from soshear_desktop.kinds.compression.formats.own_factors import keep_factors, with_drains
from soshear_desktop.kinds.compression.model.lab_test import CompressionSpecimen, CompressionTest
from soshear_desktop.kinds.compression.model.phases import DRAINING, STEPS
from soshear_desktop.kinds.compression.ui.phases.figures import consolidation_tiles, saturation_tiles
from soshear_desktop.model.tree import place, update
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import column, row, rule, tool_button
from soshear_desktop.ui.widgets.dialogs import tell
from soshear_desktop.ui.widgets.fields import Field
from soshear_desktop.ui.widgets.form import FieldEntry, Form, Rows
from soshear_desktop.ui.widgets.in_force import show_in_force
from soshear_desktop.ui.workbench.phase_dialog import PhaseDialog
from soshear_desktop.ui.workbench.readings_sheet import ReadingsSheet

_SATURATION_FIELDS = ("saturating.", "b_check.")
_CONSOLIDATION_FIELDS = ("draining.", "drainage.", "consolidation.outflow")


def _groups() -> dict[str, str]:
    """The heading over each column of the two tables, by key."""
    return {
        "cell": _("Cell"),
        "back": pgettext("back pressure", "Back"),
        **dict.fromkeys(("before", "after"), _("Pore before, after")),
        **dict.fromkeys(("cell_step", "pore_step", "b"), _("Step")),
        "time": _("Time"),
        "volume": _("Volume"),
        "pore_pressure": _("Pore"),
        **dict.fromkeys(("outflow", "dissipation"), _("Computed")),
    }


class PhasesDialog(PhaseDialog[CompressionSpecimen]):
    """It shows one phase at a time."""

    SPECIMEN, STAGE, TOPIC = CompressionSpecimen, "draining", "triaxial-phases"

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(document, parent, [["saturation", "root", "pore_root"], ["log", "pore_log"]])
        self.phases = QTabBar()
        self.phases.setAccessibleName(_("Phases"))
        self.phases.setDrawBase(False)
        for name in (_("Saturation"), _("Consolidation")):
            self.phases.addTab(name)
        self.phases.tabBarClicked.connect(lambda _at: document.settle())
        self.phases.currentChanged.connect(self._turn)
        self.entry = Form(document, self._entry_rows, self._write)
        self.settings = Form(document, self._settings_rows, self._write)
        self.clear = tool_button(
            _("Clear all"), self._clear, "eraser", _("Remove this specimen's readings of this phase")
        )
        self.keep = tool_button(
            _("Keep factors"), self._keep, tip=_("Use these factors whenever this drainage is chosen")
        )
        load = tool_button(_("Import…"), self._import, "file-import-outline", _("This specimen's phases from a file"))
        under, beside = [load, self.times, None, self.clear], column(self.again, self.keep, spacing=0)
        head = row(self.phases, rule(vertical=True), self.tabs, None, spacing=12)
        self.lay_out(head, self.entry, under, row(self.settings, beside), share=33)

    @property
    def saturating(self) -> bool:
        """Whether saturation is the phase in view."""
        return self.phases.currentIndex() == 0

    def _turn(self) -> None:
        self.document.settle()
        self.refresh()
        self.grid.setFocus()
        self.message.setText("")

    def _entry_rows(self, specimen: CompressionSpecimen) -> Rows:
        if self.saturating:
            return [[Field("saturating.method", None, 0)]]
        return [
            [Field("draining.rises", _("Volume rises as"), 116), Field("back", pgettext("back pressure", "Back"), 88)]
        ]

    def _settings_rows(self, specimen: CompressionSpecimen) -> Rows:
        if self.saturating:
            stated = [] if specimen.saturating.stated_b is None else [Field("saturating.stated_b", _("Stated B"), 64)]
            return [
                [
                    Field("b_check.cell_step", _("Or one B check: Δσ_{c}"), 88),
                    Field("b_check.pore_step", None, 88),
                    *stated,
                ]
            ]
        kind = self.document.selected(CompressionTest).kind
        in_force = specimen.drainage.rule_for(kind)
        by_t50 = in_force == "t50"
        return [
            [
                Field("drainage.drains", None, 158),
                Field("drainage.shape", None, 56),
                None if by_t50 else Field("drainage.failure_strain", _("Expected ε_{f}"), 88),
                Field("rate", _("Rate used"), 112),
            ],
            [
                Field("drainage.rule", _("Rule"), 158) if kind == "cu" else None,
                Field(f"drainage.{in_force}", None, 56),
                None if by_t50 else Field("drainage.shortest", _("Shortest t_{f}"), 88),
                Field("consolidation.outflow", _("Outflow"), 112),
            ],
        ]

    def _write(self, typed: FieldEntry) -> None:
        placed = place(self.document.project, typed.subject)
        if placed is None:
            return
        index = [specimen.id for specimen in placed.test.specimens].index(typed.subject)

        def change(test: CompressionTest) -> CompressionTest:
            before = test.specimens[index]
            after = by_hand(before, cast(CompressionSpecimen, typed.change(before)))
            if after.drainage.drains != before.drainage.drains:
                after = after.but(drainage=with_drains(after.drainage, after.drainage.drains))
            return edits.with_changed(test, index, after)

        self.document.edit_project(typed.name, lambda project: update(project, placed.test.id, change), typed.subject)

    def _import(self) -> None:
        from soshear_desktop.kinds.compression.ui.phases.importer import ask_for_phases

        self.document.settle()
        if found := ask_for_phases(self, self.document, "saturation" if self.saturating else "consolidation"):
            self.edit(_("Import phases"), lambda specimen: edits.load_phases(specimen, found.cells))
            self.document.say(" ".join(note.sentence for note in found.notes))

    def _clear(self) -> None:
        if self.saturating:
            self.edit(_("Saturation: clear all"), edits.clear_saturation)
        else:
            self.edit(_("Consolidation: clear all"), edits.clear_consolidation)

    def _keep(self) -> None:
        self.document.settle()
        try:
            keep_factors(self.document.selected(CompressionSpecimen).drainage)
        except SoShearError as error:
            tell(self, _("The factors were not kept."), str(error), problem=True)
            return
        self.document.say(_("These factors will be filled in whenever this drainage is chosen."))

    def _show_in_force(self, reduced: SpecimenResult) -> None:
        specimen, found = reduced.specimen, reduced.consolidated
        factors = shear_rate.factors_used(specimen.drainage, reduced.setup)
        values = {
            "drainage.shape": factors.shape,
            f"drainage.{factors.rule}": factors.time,
            "drainage.shortest": factors.shortest,
            "drainage.failure_strain": found.failure_strain if found else None,
            "consolidation.outflow": specimen.draining.outflow,
            "rate": found.rate if found else None,
        }
        show_in_force(self.settings, specimen, values, self.document.units)

    def _advise(self, reduced: SpecimenResult) -> None:
        drawn = reduced.consolidated.drawn if reduced.consolidated else None
        later = drawn and drawn.t90 and drawn.t100 and drawn.t90 > drawn.t100
        self.advice.setText(" ".join([*([_(ON_T100)] if later else []), _("Drag a ringed dot to move its line.")]))

    def refresh(self) -> None:
        placed, units, index = self.document.placed, self.document.units, self.document.specimen_index
        result = analyse(placed.test) if placed else None
        if placed is None or not isinstance(result, CompressionResult) or not result.test.consolidates:
            self.reject()  # undo has gone back past this test
            return
        reduced, specimen = result.specimens[index], result.test.specimens[index]
        fields = _SATURATION_FIELDS if self.saturating else _CONSOLIDATION_FIELDS
        own = [f for f in result.findings if f.subject == specimen.id and f.field.startswith(fields)]
        for form in (self.entry, self.settings):
            form.refresh(specimen, result.findings)
        if self.saturating:
            table, columns = STEPS, step_columns(specimen.saturating.steps)
            tiles, charts = saturation_tiles(reduced, units), {"saturation": saturation_chart(result, units)}
        else:
            table, columns = DRAINING, draining_columns(reduced)
            too_fast = any(
                finding.rule in (shear_rate.TOO_FAST, shear_rate.TOO_SOON, TOO_FAST_IN_PART) for finding in own
            )
            tiles = consolidation_tiles(reduced.consolidated, units, too_fast)
            charts = consolidation_charts(result, index, units)
            self._show_in_force(reduced)
            self._advise(reduced)
        self.grid.show_sheet(ReadingsSheet(placed, index, columns, units, own, _groups(), table=table))
        self.tiles.show_tiles(tiles)
        title = _("Phases before shear: {sample}").format(sample=placed.label(units))
        self.show_phase(placed, title, charts, own, of_all=self.saturating)
        for widget in (self.times, self.again, self.keep, self.advice):
            widget.setVisible(not self.saturating)
        self.keep.setEnabled(specimen.drainage.drains != "unstated")
        self.clear.setEnabled(bool(specimen.get(table).count or any(key.startswith(table) for key in specimen.typos)))

    def reveal(self, finding: Finding) -> None:
        """Turn to a finding's phase, and put the focus on its cell."""
        self.phases.setCurrentIndex(0 if finding.field.startswith(_SATURATION_FIELDS) else 1)
        field = "rate" if finding.field == shear_rate.RATE_FIELD else finding.field
        if not (self.grid.reveal(finding) or self.entry.reveal(field)):
            self.settings.reveal(field)
