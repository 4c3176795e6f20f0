"""The plots of the import dialog: the readings as they are mapped, and the strength that they would give."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import QWidget

from soshear_desktop.analysis.results import Result
from soshear_desktop.charts.spec import Axis, Chart, View, axis, charts_of
from soshear_desktop.charts.spec import Series as Curve
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.formats.importing.roles import ROLES
from soshear_desktop.formats.importing.series import Channel, Series
from soshear_desktop.model.lab_test import GENERATED_NOTICE
from soshear_desktop.ui.widgets.basics import card, column, label, row
from soshear_desktop.ui.widgets.plot_canvas import PlotCanvas

_NO_AXIS = Axis("", "", "")
_FEW = 60
_STRENGTH_CHARTS = ("envelope", "mohr")


def readings_chart(series: Sequence[Series], kind: str, units: Units) -> Chart:
    """Load against displacement, which needs no size and no calibration. The first specimen sets the axes."""
    if not series:
        return Chart(
            "readings", "Readings", _NO_AXIS, _NO_AXIS, (), empty="The curves show once the columns are known."
        )

    def pair(own: Series) -> tuple[Channel, Channel]:
        return own.channels["displacement"], own.channels["load"]

    quantities = [channel.scale.quantity for channel in pair(series[0])]
    x, y = (axis(ROLES[channel.role].label(kind), "", channel.scale.quantity, units) for channel in pair(series[0]))
    curves = []
    for index, own in enumerate(series):
        if [channel.scale.quantity for channel in pair(own)] == quantities:
            along, up = (units.show(channel.signed, channel.scale.quantity) for channel in pair(own))
            marker = "points" if along.size <= _FEW else "none"
            curves.append(Curve(str(index), along, up, index, marker=marker, label=str(index + 1)))  # type: ignore[arg-type]
    return Chart("readings", "Readings", x, y, tuple(curves))


class Curves(QWidget):
    def __init__(self, units: Units) -> None:
        super().__init__()
        self._units = units
        self.readings, self.strength = PlotCanvas(), PlotCanvas()
        self.figures, self._name = label("", "figure"), label("", "muted")
        self._lower = card(
            column(
                self.strength,
                row(self.figures, None, self._name, margins=(11, 0, 12, 6)),
                margins=(2, 2, 2, 2),
                spacing=0,
            )
        )
        self._lower.layout().setStretch(0, 1)  # type: ignore[union-attr]
        layout = column(card(column(self.readings, margins=(2, 2, 2, 2))), self._lower, spacing=8)
        layout.setStretch(0, 1)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def show_results(self, series: Sequence[Series], kind: str, result: Result | None, lack: str) -> None:
        """`lack` says why there is no strength yet."""
        units, marks = self._units, {own.facts.provenance for own in series}
        notice = GENERATED_NOTICE if "generated" in marks else "Adjusted readings" if "adjusted" in marks else ""
        notice = notice or ("Demonstration data" if any(own.facts.demonstration for own in series) else "")
        self.readings.show_chart(readings_chart(series, kind, units), notice)
        chart = Chart("strength", "Strength", _NO_AXIS, _NO_AXIS, (), empty=lack)
        name, line = "", None
        if result is not None and not lack:
            charts = charts_of(result, View(units))
            chart = next((charts[key] for key in _STRENGTH_CHARTS if key in charts), next(iter(charts.values())))
            chart = replace(chart, series=tuple(curve for curve in chart.series if curve.marker != "handle"))
            name, line = next(iter(result.envelopes.items()), ("", None))
        self.strength.show_chart(chart, notice)
        prime = "′" * name.startswith("effective")
        c, phi = (line.cohesion, line.friction_angle) if line else (None, None)
        self.figures.setText(f"c{prime} {units.amount(c, Q.STRESS)}    φ{prime} {units.amount(phi, Q.ANGLE)}")
        self._name.setText(name.capitalize())
        if (strength := None if lack else getattr(result, "unconfined_strength", None)) is not None:
            self.figures.setText(f"qu {units.amount(strength, Q.STRESS)}")
        for widget in (self.figures, self._name):
            widget.setVisible(line is not None or strength is not None)
