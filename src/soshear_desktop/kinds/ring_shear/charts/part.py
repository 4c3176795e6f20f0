"""The charts of a ring shear test: `shear` and `vertical` against the travel, and `envelope`."""

from collections.abc import Iterator

from soshear_desktop.charts.part import ChartsPart
from soshear_desktop.charts.picks import automatic_picks
from soshear_desktop.charts.shear_curves import CurveEdits, CurveKey, CurvePlot, TravelScale
from soshear_desktop.charts.shear_envelope import envelope_chart
from soshear_desktop.charts.spec import Chart, Series, View, axis
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.kinds.ring_shear.analysis.curves import reduce_curves
from soshear_desktop.kinds.ring_shear.analysis.results import RingResult
from soshear_desktop.kinds.ring_shear.analysis.tables import TRAVEL_SYMBOL
from soshear_desktop.kinds.ring_shear.edits import adjust
from soshear_desktop.kinds.ring_shear.model.lab_test import RingShearTest

_EDITS: dict[CurveKey, CurveEdits[RingShearTest]] = {
    "shear": CurveEdits(adjust.move_reading, adjust.add_reading),
    "vertical": CurveEdits(adjust.move_vertical, adjust.add_vertical),
}


def _curve_series(result: RingResult, view: View, key: CurveKey) -> Iterator[Series]:
    test = result.test
    plot = CurvePlot(key, view.units, _EDITS[key], has_peaks=test.strengths == "both")
    scale = TravelScale(view.units.store(1.0, Q.LENGTH), log=test.travel_axis == "log")
    for index, reduced in enumerate(result.specimens):
        if view.originals and (record := reduced.specimen.original):
            yield from plot.original(index, scale, reduce_curves, record, reduced.setup)
        yield from plot.series(reduced, index, test.specimen_name(index), scale)


def _ring_charts(result: RingResult, view: View) -> dict[str, Chart]:
    units, log = view.units, result.test.travel_axis == "log"
    travel = axis(_("Travel"), TRAVEL_SYMBOL, Q.LENGTH, units, include=() if log else (0.0,), log=log)
    needs_box = any(found.field.startswith("box.") and found.level.blocks for found in result.findings)
    charts = (
        Chart(
            key="shear",
            title=_("Shear stress"),
            x=travel,
            y=axis(_("Shear stress"), "τ", Q.STRESS, units),
            series=tuple(_curve_series(result, view, "shear")),
            empty=_("Enter the diameters to see the curves")
            if needs_box
            else _("Curves appear as readings are entered"),
            automatic=automatic_picks(result.test, "peak" in result.envelopes, result.test.residual.pick != "marked"),
        ),
        Chart(
            key="vertical",
            title=_("Vertical displacement"),
            x=travel,
            y=axis(_("Dilation"), "Δv", Q.LENGTH, units),
            series=tuple(_curve_series(result, view, "vertical")),
            empty=_("No vertical readings"),
        ),
        envelope_chart(result, result.specimens, view, adjust.move_point),
    )
    return {chart.key: chart for chart in charts}


CHARTS = ChartsPart(draw=_ring_charts)
