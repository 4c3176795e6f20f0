"""The consolidation of the selected specimen: its readings, the two constructions, and the rate that they allow."""

from functools import partial
from typing import cast

from PySide6.QtWidgets import QWidget

from soshear_desktop.analysis.findings import Finding
from soshear_desktop.analysis.measures import GAUGE_ZERO
from soshear_desktop.analysis.results import analyse
from soshear_desktop.charts.spec import View
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.edits.fields import set_value
from soshear_desktop.kinds.direct_shear.analysis.consolidation import GAUGE, TABLE, consolidation_columns
from soshear_desktop.kinds.direct_shear.analysis.results import ShearResult
from soshear_desktop.kinds.direct_shear.charts.consolidation import consolidation_charts
from soshear_desktop.kinds.direct_shear.edits import consolidation as edits
from soshear_desktop.kinds.direct_shear.model.lab_test import ShearSpecimen
from soshear_desktop.kinds.direct_shear.ui.consolidation.advice import advice
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import (
    row,
    tool_button,
)
from soshear_desktop.ui.widgets.fields import Field
from soshear_desktop.ui.widgets.form import FieldEntry, Form, Rows
from soshear_desktop.ui.widgets.in_force import show_in_force
from soshear_desktop.ui.workbench.phase_dialog import PhaseDialog
from soshear_desktop.ui.workbench.readings_sheet import ReadingsSheet

_RATE = "consolidation.rate"


def _rate_rows(specimen: ShearSpecimen) -> Rows:
    return [
        [
            Field("consolidation.failure_displacement", _("Expected Δh_{f}"), 92),
            Field("consolidation.rule", _("Time to failure"), 110),
            *([] if specimen.consolidation.rule == "longest" else [Field("consolidation.factor", _("Own factor"), 56)]),
            Field("rate", _("Rate used"), 120),
        ]
    ]


def _gauge_rows(specimen: ShearSpecimen) -> Rows:
    gauge = specimen.consolidation.gauge
    factor = Field(f"{GAUGE}.factor", _("Factor"), 112) if gauge.entry == "reading" else None
    zero = Field(f"{GAUGE}.{GAUGE_ZERO.get(gauge.entry, 'offset')}", _("Zero"), 112)
    entry = Field(f"{GAUGE}.entry", _("Gauge"), 112, choices=("displacement", "reading"))
    return [[entry, Field(f"{GAUGE}.reversed", _("Reversed"))], [zero, factor]]


class ConsolidationDialog(PhaseDialog[ShearSpecimen]):
    """Settlement against time."""

    SPECIMEN, STAGE, TOPIC = ShearSpecimen, edits.STAGE, "consolidation"

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(document, parent, [["root"], ["log"]])
        self.gauge, self.rate = (
            Form(document, _gauge_rows, self._write_gauge),
            Form(document, _rate_rows, self._write_rate),
        )
        self._clear = tool_button(
            _("Clear all"),
            partial(self.edit, _("Consolidation: clear all"), edits.clear),
            "eraser",
            _("Remove this specimen's consolidation"),
        )
        load = tool_button(_("Import…"), self._import, "file-import-outline", _("Time and settlement from a file"))
        self.lay_out(self.tabs, self.gauge, [load, self.times, None, self._clear], row(self.rate, self.again))

    def _write_rate(self, typed: FieldEntry) -> None:
        def change(specimen: ShearSpecimen) -> ShearSpecimen:
            after = cast(ShearSpecimen, typed.change(specimen))
            same_rule = after.consolidation.rule == specimen.consolidation.rule
            return after if same_rule else set_value(after, "consolidation.factor", None)

        self.document.edit(typed.name, typed.subject, change)

    def _write_gauge(self, typed: FieldEntry) -> None:
        def change(specimen: ShearSpecimen) -> ShearSpecimen:
            if typed.path == f"{GAUGE}.entry":
                return edits.set_entry(specimen, typed.value, self.document.units)
            return edits.after_gauge_change(specimen, cast(ShearSpecimen, typed.change(specimen)))

        self.document.edit(typed.name, typed.subject, change)

    def _import(self) -> None:
        from soshear_desktop.kinds.direct_shear.ui.consolidation.importer import ask_for_readings

        self.document.settle()
        if got := ask_for_readings(self, self.document):
            name = _("Import consolidation readings")
            if self.edit(name, lambda s: edits.load_readings(s, got.time, got.values, got.dial, got.division)):
                self.document.say(
                    ngettext(
                        "{count:,} reading imported. Check the zero and Reversed over the table.",
                        "{count:,} readings imported. Check the zero and Reversed over the table.",
                        got.time.size,
                    ).format(count=got.time.size)
                )

    def refresh(self) -> None:
        """Redraw for the selected specimen, or close if it is of another kind."""
        placed, units, index = self.document.placed, self.document.units, self.document.specimen_index
        result = analyse(placed.test) if placed else None
        if placed is None or not isinstance(result, ShearResult):  # undo has gone back past this test
            self.reject()
            return
        specimen, stage = result.test.specimens[index], result.specimens[index].consolidation
        own = [f for f in result.findings if f.subject == specimen.id and f.field.startswith("consolidation")]
        for form in (self.gauge, self.rate):
            form.refresh(specimen, result.findings)
        show_in_force(self.rate, specimen, {"rate": stage.rate if stage else None}, units)
        groups = {"time": _("Time"), "root_time": _("Time"), "reading": _("Settlement"), "settlement": _("Settlement")}
        self.grid.show_sheet(
            ReadingsSheet(placed, index, consolidation_columns(result, index), units, own, groups, table=TABLE)
        )
        self.tiles.show_tiles(advice(stage, units, any(finding.field == _RATE for finding in own)))
        title = _("Consolidation before shear: {sample}").format(sample=placed.label(units))
        self.show_phase(placed, title, consolidation_charts(result, index, View(units)), own)
        self._clear.setEnabled(stage is not None or bool(own))

    def reveal(self, finding: Finding) -> None:
        """Put the focus on a finding's cell."""
        field = "rate" if finding.field == _RATE else finding.field
        if not (self.grid.reveal(finding) or self.gauge.reveal(field)):
            self.rate.reveal(field)
