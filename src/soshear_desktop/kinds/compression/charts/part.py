"""The charts of a compression test, as far as its kind has them: `deviator`, `pore`, `volume`, `mohr` and `paths`."""

from soshear_desktop.charts.part import ChartsPart
from soshear_desktop.charts.spec import Chart, View
from soshear_desktop.kinds.compression.analysis.results import CompressionResult
from soshear_desktop.kinds.compression.charts.cambridge import cambridge_chart, void_chart
from soshear_desktop.kinds.compression.charts.curves import curve_charts
from soshear_desktop.kinds.compression.charts.planes import mohr_chart, paths_chart

_FURTHER = {"cambridge": cambridge_chart, "voids": void_chart}
"""These are drawn only where the test asks for them."""


def _charts(result: CompressionResult, view: View) -> dict[str, Chart]:
    charts = list(curve_charts(result, view))
    if "mohr" not in view.unseen:
        charts.append(mohr_chart(result, view))
    if result.test.kind != "unconfined" and "paths" not in view.unseen:
        charts.append(paths_chart(result, view))
    charts += [_FURTHER[key](result, view) for key in result.test.further_plots]
    return {chart.key: chart for chart in charts}


CHARTS = ChartsPart(draw=_charts)
