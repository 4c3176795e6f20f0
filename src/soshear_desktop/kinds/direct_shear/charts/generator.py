"""The live preview of the generators, drawn in place of the τ–Δh chart."""

from dataclasses import replace

import numpy as np

from soshear_desktop.charts.grips import stored
from soshear_desktop.charts.spec import Chart, Grip, Series, View, charts_of
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity
from soshear_desktop.kinds.direct_shear.analysis.results import ShearResult
from soshear_desktop.kinds.direct_shear.charts.curves import travel_axis
from soshear_desktop.kinds.direct_shear.edits import generate
from soshear_desktop.kinds.direct_shear.model.lab_test import DirectShearTest


def _primary_points(test: DirectShearTest, index: int, mm: float, kpa: float) -> Series:
    xs, ys = generate.primary_points(test, index)

    def move(start: DirectShearTest, point: int, x: float | None, y: float | None) -> DirectShearTest:
        at = point + 1
        return generate.move_primary_point(start, index, at, stored(x, mm, xs[at]), stored(y, kpa, ys[at]))

    grip = Grip(_("Drag a primary point"), move)
    return Series(f"primary-{index}", xs[1:] / mm, ys[1:] / kpa, index, "none", "handle", grip=grip)


def preview_chart(result: ShearResult, view: View) -> tuple[Chart, list[str]]:
    """The wanted curves with the readings that "Create nodes" would make, and why any cannot be drawn."""
    test, units = result.test, view.units
    # Wanted curves all start at the origin, so the stages behind them do too.
    chart = charts_of(replace(result, test=test.but(stage_plot="restart")), view)["shear"]
    travel, kpa = travel_axis(result, view), units.store(1.0, Quantity.STRESS)
    series = [replace(s, faint=True, marker="none", grip=None) for s in chart.series if s.rows is not None]
    problems = []
    for index, (specimen, mm) in enumerate(zip(test.specimens, travel.mm, strict=True)):
        try:
            x = np.linspace(0, specimen.recipe.end_at or 0.0, 160)
            series.append(Series(f"wanted-{index}", x / mm, generate.curve(test, index, x, units) / kpa, index))
            if test.generator.method == "sketch":
                series.append(_primary_points(test, index, mm, kpa))
            x, stress = generate.nodes(test, index, units)
            series.append(Series(f"nodes-{index}", x / mm, stress / kpa, index, "none", "points"))
        except SoShearError as error:
            problems.append(str(error))
    empty = problems[0] if problems else ""
    preview = replace(chart, title=_("Preview of generated curves"), series=tuple(series), empty=empty, automatic=())
    return preview, list(dict.fromkeys(problems))
