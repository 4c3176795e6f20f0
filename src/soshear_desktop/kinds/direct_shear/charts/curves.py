"""The charts of a direct shear test: `shear` (τ–Δh), `vertical` (Δv–Δh) and `envelope`."""

from collections.abc import Iterator
from dataclasses import replace

from soshear_desktop.charts.memo import remembered
from soshear_desktop.charts.picks import automatic_picks
from soshear_desktop.charts.shear_curves import CurveEdits, CurveKey, CurvePlot, TravelScale
from soshear_desktop.charts.shear_envelope import envelope_chart
from soshear_desktop.charts.spec import Axis, Chart, Series, View, axis
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.frozen import frozen
from soshear_desktop.kinds.direct_shear.analysis.curves import reduce_curves
from soshear_desktop.kinds.direct_shear.analysis.results import ShearResult
from soshear_desktop.kinds.direct_shear.charts.stages import shifted, stage_shifts
from soshear_desktop.kinds.direct_shear.edits import adjust
from soshear_desktop.kinds.direct_shear.model.lab_test import DirectShearTest


@frozen
class Travel:
    """The horizontal axis of the curves: Δh, or Δh/D."""

    axis: Axis
    mm: tuple[float, ...]
    """In one unit of the axis, for each specimen."""


def travel_axis(result: ShearResult, view: View) -> Travel:
    """Each specimen's travel is a share of its own box."""
    units = view.units
    if view.relative and result.box_sizes:
        relative = axis(_("Relative displacement"), "Δh/D", Q.PERCENT, units)
        return Travel(relative, tuple(units.store(size, Q.PERCENT) for size in result.box_sizes))
    absolute = axis(_("Horizontal displacement"), "Δh", Q.LENGTH, units)
    return Travel(absolute, (units.store(1.0, Q.LENGTH),) * len(result.specimens))


_EDITS: dict[CurveKey, CurveEdits[DirectShearTest]] = {
    "shear": CurveEdits(
        adjust.move_reading, lambda test, index, mm, kpa: adjust.add_reading(test, index, mm, shear=kpa)
    ),
    "vertical": CurveEdits(
        adjust.move_vertical, lambda test, index, mm, rise: adjust.add_reading(test, index, mm, rise=rise)
    ),
}


def _curve_series(result: ShearResult, view: View, key: CurveKey, travel: Travel) -> Iterator[Series]:
    plot = CurvePlot(key, view.units, _EDITS[key])
    for index, (reduced, mm, shift) in enumerate(zip(result.specimens, travel.mm, stage_shifts(result), strict=True)):
        scale, up = TravelScale(mm), view.units.show(shift.shear, Q.STRESS) if key == "shear" else 0.0
        if view.originals and (record := reduced.specimen.original):
            faint = plot.original(index, scale, reduce_curves, record, reduced.setup, reduced.height)
            yield from remembered(f"shifted original {key}", index, shifted, faint, shift.travel / mm, up)
        own = plot.series(reduced, index, result.test.specimen_name(index), scale)
        yield from remembered(f"shifted {key}", index, shifted, own, shift.travel / mm, up)


def shear_charts(result: ShearResult, view: View) -> dict[str, Chart]:
    """Every chart of a test by key."""
    units, travel = view.units, travel_axis(result, view)
    shear = axis(_("Shear stress"), f"τ{result.star}", Q.STRESS, units)
    shifts = stage_shifts(result)
    if any(shift.shear for shift in shifts):
        shear = replace(shear, title=_("Summed shear stress"))
    if any(shift.travel for shift in shifts):
        title = _("Displacement in the stage") if result.test.stage_plot == "restart" else _("Summed displacement")
        travel = replace(travel, axis=replace(travel.axis, title=title))
    needs_box = any(f.field.startswith("box.") and f.level.blocks for f in result.findings)
    lack = _("Enter the box size to see the curves") if needs_box else _("Curves appear as readings are entered")
    symbols = f"σ_{{n}}{result.normal_star}", shear.symbol
    charts = (
        Chart(
            key="shear",
            title=_("Shear stress"),
            x=travel.axis,
            y=shear,
            series=tuple(_curve_series(result, view, "shear", travel)),
            empty=lack,
            automatic=automatic_picks(result.test, residuals=result.test.residual.pick != "marked"),
        ),
        Chart(
            key="vertical",
            title=_("Vertical displacement"),
            x=travel.axis,
            y=axis(_("Dilation"), "Δv", Q.LENGTH, units),
            series=tuple(_curve_series(result, view, "vertical", travel)),
            empty=_("No vertical readings"),
        ),
        envelope_chart(result, result.specimens, view, adjust.move_failure_point, *symbols),
    )
    return {chart.key: chart for chart in charts}
