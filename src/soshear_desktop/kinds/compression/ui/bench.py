"""The workbench of a triaxial or unconfined compression test."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtGui import QResizeEvent

from soshear_desktop.analysis import tables
from soshear_desktop.analysis.envelope_names import prime_of
from soshear_desktop.analysis.findings import Finding
from soshear_desktop.charts.spec import charts_of
from soshear_desktop.core.envelope import Envelope
from soshear_desktop.core.language import N_, _, ngettext
from soshear_desktop.core.notation import number_text
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.kinds.compression.analysis.cambridge import slopes
from soshear_desktop.kinds.compression.analysis.results import CompressionResult, effective_minor, repeats_a_lack
from soshear_desktop.kinds.compression.edits import entry, settings
from soshear_desktop.kinds.compression.model.lab_test import CompressionSpecimen, CompressionTest
from soshear_desktop.kinds.compression.ui import forms, ribbon
from soshear_desktop.kinds.compression.ui.further_plots import with_further
from soshear_desktop.kinds.compression.ui.properties import CompressionProperties
from soshear_desktop.kinds.compression.ui.sheets import failure_sheet, point_columns
from soshear_desktop.model.tree import Placed
from soshear_desktop.ui.actions import Action, Group
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import tool_button
from soshear_desktop.ui.widgets.fields import Field
from soshear_desktop.ui.widgets.form import FieldEntry, Rows
from soshear_desktop.ui.widgets.in_force import show_in_force
from soshear_desktop.ui.widgets.sheet import Sheet
from soshear_desktop.ui.workbench.bench import Bench
from soshear_desktop.ui.workbench.headline import Figure, Line, envelope_line
from soshear_desktop.ui.workbench.pick_marks import PickMarks, picked_rows
from soshear_desktop.ui.workbench.plot_area import ChartRows
from soshear_desktop.ui.workbench.points_sheet import PointsSheet
from soshear_desktop.ui.workbench.readings_sheet import ReadingsSheet
from soshear_desktop.ui.workbench.row_actions import MarkWords
from soshear_desktop.ui.workbench.sheets import PropertiesSheet, SideBySide

if TYPE_CHECKING:
    from soshear_desktop.kinds.compression.ui.phases.dialog import PhasesDialog
    from soshear_desktop.kinds.compression.ui.stiffness import StiffnessDialog

_LINE_NAMES = {"effective": N_("Effective"), "total": N_("Total")}
_ULTIMATE_NAMES = {"ultimate_effective": N_("Ult. eff."), "ultimate_total": N_("Ult. total")}
_EXTENSION_NAMES = {
    "extension_effective": N_("Extension"),
    "extension_total": N_("Ext. total"),
    "ultimate_extension_effective": N_("Ult. ext."),
    "ultimate_extension_total": N_("Ult. ext. total"),
}
_ROOMY = 1500
"""From this width of the bench, more failure values show, and paths beside the circles until the user chooses."""
_TALL = 760
"""From this height, the two planes stand one over the other."""


def _column_groups() -> dict[str, str]:
    """The heading over each column of the readings, by key."""
    return {
        **dict.fromkeys(("displacement_reading", "displacement", "strain"), _("Axial")),
        **dict.fromkeys(("load_reading", "load"), _("Load")),
        **dict.fromkeys(("volume_reading", "volume", "volume_strain"), _("Volume")),
        **dict.fromkeys(("area", "membrane", "paper", "deviator"), _("Corrected")),
        **dict.fromkeys(("excess", "effective", "obliquity"), _("Effective")),
        **dict.fromkeys(("p", "q", "mean"), _("Path")),
        "pore_pressure": _("Pore"),
        "cell_pressure": _("Cell"),
    }


def _line_name(name: str, test: CompressionTest) -> str:
    if name in _EXTENSION_NAMES:
        return _(_EXTENSION_NAMES[name])
    if name in _LINE_NAMES:
        return _(_LINE_NAMES[name])
    return _(_ULTIMATE_NAMES[name]) if len(test.stresses) > 1 else _("Ultimate")


def _strength_first(line: Line, envelope: Envelope | None) -> Line:
    """The level line of a UU test leads with its cohesion, as the undrained strength."""
    angle, cohesion, _r_squared, *rest = line.figures
    caption = ""
    if envelope:
        caption = ngettext("mean of {count} point", "mean of {count} points", envelope.count).format(
            count=envelope.count
        )
    return replace(line, figures=(replace(cohesion, symbol="s_{u}", caption=caption), angle, *rest))


class CompressionBench(Bench[CompressionTest, CompressionResult]):
    """Its plots follow its size: a larger bench shows the stress paths beside the circles."""

    NAME = "compression"
    TOPIC = "triaxial"
    TEST, RESULT, PROPERTIES = CompressionTest, CompressionResult, CompressionProperties
    RESIDUAL = MarkWords(N_("Mark as the ultimate"), N_("Unmark the ultimate"))
    ENTRY_SHARE, UPPER_SHARE, SIDE_SHARE = 42, 43, 38
    FIT_MODES = ("free", "origin", "nonnegative", "level")

    def __init__(self, document: Document) -> None:
        super().__init__(document, forms.failure_rows, forms.correction_rows)
        self._looks: dict[str, dict[str, str | bool]] = {}
        """What was chosen for the plots of each locked test, by id. Its pages stay as they were checked."""
        self.phases = tool_button(
            _("Phases…"), self._open_phases, tip=_("Saturation and consolidation, and the rate that they allow")
        )
        self.buttons.addWidget(self.phases)

    @cached_property
    def phases_dialog(self) -> "PhasesDialog":
        """Loaded and made when it is first opened."""
        from soshear_desktop.kinds.compression.ui.phases.dialog import PhasesDialog

        return PhasesDialog(self.document, self)

    def _open_phases(self) -> None:
        self.document.settle()
        self.phases_dialog.open()

    def refresh(self) -> None:
        super().refresh()
        if (test := self.document.selection(CompressionTest)) is not None:
            self.phases.setVisible(test.consolidates)
            specimen = test.specimens[self.document.specimen_index]
            read = {"consolidation.outflow": specimen.draining.outflow}
            show_in_force(self.settings, specimen, read, self.document.units)

    def reveal(self, finding: Finding) -> bool:
        if not finding.field.startswith(("saturating.", "draining.", "drainage.")):
            return super().reveal(finding)
        self._open_phases()
        self.phases_dialog.reveal(finding)
        return True

    @cached_property
    def stiffness_dialog(self) -> "StiffnessDialog":
        """Made when it is first opened."""
        from soshear_desktop.kinds.compression.ui.stiffness import StiffnessDialog

        return StiffnessDialog(self.document, self)

    def open_stiffness(self) -> None:
        """For the ribbon."""
        self.stiffness_dialog.open()

    # Forms

    def test_rows(self, test: CompressionTest) -> Rows:
        return forms.test_rows(test)

    def detail_rows(self, test: CompressionTest) -> Rows:
        rows = super().detail_rows(test)
        if test.staged and test.source == "points":
            rows = [*rows, [Field("cumulative_strains")]]
        if test.kind == "cd" and test.source == "points":
            rows = [*rows, [Field("volume_sign_unknown")]]
        if test.has_extension:
            rows = [*rows, [Field("shares_envelope")]]
        if test.kind == "cu" and test.source == "points" and not test.pore_pressure:
            return [*rows, [Field("effective_only")]]
        return rows[:-1] if test.kind == "unconfined" and not test.staged else rows

    def write_test(self, typed: FieldEntry) -> None:
        if typed.is_choice:
            typed = replace(typed, change=lambda test: settings.set_setting(test, typed.path, typed.value))
        super().write_test(typed)

    def specimen_rows(self, test: CompressionTest, index: int) -> Rows:
        return forms.specimen_rows(test, self.result.specimens[index], self.rings)

    def more_rows(self, test: CompressionTest, index: int) -> Rows:
        rows = [*super().more_rows(test, index), *forms.condition_rows(test)]
        if test.staged and index < len(test.specimens) - 1:
            rows.append([Field("remaining", _("Shortening left"), 120)])
        return rows

    def set_choice(self, test: CompressionTest, index: int, path: str, value: str) -> CompressionTest:
        return entry.set_choice(test, index, path, value, self.document.units)

    # Tables

    def entry_sheet(self, placed: Placed, result: CompressionResult, index: int) -> Sheet:
        reduced, units = result.specimens[index], self.document.units
        if reduced.setup.points_only:
            renamed = {"cell": effective_minor()} if reduced.setup.effective_only else {}
            return PointsSheet(placed, units, point_columns(reduced.setup), renamed)
        row = reduced.peak.row if reduced.peak else None
        between = reduced.peak and row is not None and reduced.peak.strain != reduced.curves.strain[row]
        tip = _("The reading nearest to failure") if between else _("Failure")
        marks = PickMarks(index, row, tip, picked_rows(reduced.specimen), _("Ultimate"))
        columns = tables.reading_columns(result, index)
        sheet = ReadingsSheet(placed, index, columns, units, result.findings, _column_groups(), marks)
        # With this many columns the table has no room to spare, so each asks for what its longest numbers take.
        longest = (reduced.peak.row or 0) if reduced.peak else 0
        sheet.headers = [
            replace(header, width=max(header.width, 7 * len(sheet.number_text(longest, at)) + 11))
            for at, header in enumerate(sheet.headers)
        ]
        return sheet

    def overviews(self, placed: Placed, result: CompressionResult) -> Mapping[str, Callable[[], Sheet]]:
        units, test = self.document.units, result.test
        properties = {_("Properties"): lambda: PropertiesSheet(placed, units)}
        if test.source == "points":
            return properties
        third = "volume_strain" if test.kind == "cd" else "excess"
        return {_("Summary"): lambda: SideBySide(placed, units, ("strain", "deviator", third)), **properties}

    def points_sheet(self, placed: Placed, result: CompressionResult) -> Sheet:
        return failure_sheet(placed, result, self.document.units, self.width() >= _ROOMY)

    def own_reading_actions(self) -> Sequence[Action]:
        own, specimen = [self.copy_action(entry.copy_displacements)], self.document.selected(CompressionSpecimen)
        if self.test.reads_pore_pressure and self.test.consolidates and len(specimen.readings.pore_pressure):
            if specimen.pore_entry == "absolute":
                other, words = "excess", _("Take the pore pressures as excess, unconverted")
            else:
                other, words = "absolute", _("Take the pore pressures as absolute, unconverted")
            own.append(Action(words, lambda: self.document.edit(words, specimen.id, lambda s: s.but(pore_entry=other))))
        return own

    # Results

    def _unconfined_line(self, result: CompressionResult) -> Line:
        units = self.document.units
        used = [r.specimen for r in result.specimens if r.peak and not r.specimen.excluded]
        intact = [specimen for specimen in used if not specimen.remolded]
        count = len(intact or used)
        mean = _("mean of {count}").format(count=count) if count > 1 else ""
        figures = [
            Figure("q_{u}", units.amount(result.unconfined_strength, Q.STRESS), mean),
            Figure("s_{u}", units.amount(result.undrained_strength, Q.STRESS), _("half of q_{u}")),
        ]
        if result.sensitivity is not None:
            figures.append(Figure("S_{t}", number_text(result.sensitivity, ".1f"), _("sensitivity"), large=False))
        return Line(_("Strength"), _("Remolded") if used and not intact else _("Undrained"), tuple(figures))

    def result_lines(self, placed: Placed, result: CompressionResult) -> Sequence[Line]:
        test, units, lines = result.test, self.document.units, []
        shows = self.as_plotted(test).shows
        for name, envelope in result.envelopes.items():
            if test.directions_apart and (not shows(name) or repeats_a_lack(result, name, shows)):
                continue
            field, stated = f"{name}_fit", test.reported.get(name)
            prime = prime_of(name)
            line = envelope_line(_line_name(name, test), field, test.get(field), envelope, units, stated, prime)
            if test.kind == "uu" and test.get(field).mode == "level":
                line = _strength_first(line, envelope)
            ms = slopes(replace(result, test=self.as_plotted(test)), name).items()
            more = (
                Figure(f"M_{{{way}}}", number_text(slope, ".2f"), _("slope in p′–q"), large=False) for way, slope in ms
            )
            lines.append(replace(line, figures=(*line.figures, *more)))
        return lines or [self._unconfined_line(result)]

    def as_plotted(self, test: CompressionTest) -> CompressionTest:
        """The test with any choice of plots that its lock keeps out of the project."""
        looks = self._looks.get(test.id)
        return test.but(**looks) if looks and self.document.project.ledger.locks(test.id) else test

    def plot_as(self, field: str, way: str | bool) -> None:
        """Store a choice of plots in the test. A locked one can still be looked at in every way."""
        if self.document.project.ledger.locks(self.test.id):
            self._looks.setdefault(self.test.id, {})[field] = way
            self.document.changed.emit()
        else:
            self._looks.pop(self.test.id, None)
            self.edit_test(_("Change the plots"), lambda test: test.put(field, way))

    def planes(self) -> list[str]:
        """Which of "mohr" and "paths" show."""
        test = self.as_plotted(self.test)
        if not test.stresses:
            return ["mohr"]
        if test.chosen_planes:
            return list(test.chosen_planes)
        # Only where the pore pressure is read is a path more than a line at 45°.
        both = (
            self.width() >= _ROOMY and test.reads_pore_pressure and len(test.further_plots) < 2
        ) or test.source == "points"
        return ["mohr", "paths"] if both else ["mohr"]

    def switch_plane(self, key: str) -> None:
        """One of the two always shows."""
        shown = set(self.planes()) ^ {key} or {"mohr", "paths"} - {key}
        self.plot_as("plane_plot", "both" if len(shown) > 1 else shown.pop())

    def charts(self, result: CompressionResult) -> ChartRows:
        if (plotted := self.as_plotted(result.test)) is not result.test:
            result = replace(result, test=plotted)
        planes = self.planes()
        charts = charts_of(result, replace(self.view(), unseen=tuple({"mohr", "paths"}.difference(planes))))
        further = result.test.further_plots
        if result.test.source == "points":
            return ChartRows(charts, upper=[planes[0], *further], lower=planes[1:])
        curves = [key for key in charts if key not in ("mohr", "paths", *further)]
        if further:
            return with_further(charts, curves, planes, further, self.height() >= _TALL)
        if self.height() >= _TALL or len(curves) > 2:
            return ChartRows(charts, upper=curves, lower=planes)
        return ChartRows(charts, upper=[*curves, *planes[1:]], lower=planes[:1])

    def ribbon(self) -> list[Group]:
        return ribbon.groups(self)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        before, after = ((size.width() >= _ROOMY, size.height() >= _TALL) for size in (event.oldSize(), event.size()))
        if before != after and self.document.selection(CompressionTest):
            self.document.changed.emit()
