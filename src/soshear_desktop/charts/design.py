"""The plots of one layer and kind of strength: its failure points, and its tests against depth or level.

A series' `rows` are indices into `DesignGroup.tests`.
"""

from collections.abc import Iterator

import numpy as np

from soshear_desktop.analysis.design.notes import against_level
from soshear_desktop.analysis.design.results import DesignGroup, DesignTest, StrengthValue
from soshear_desktop.analysis.layers import level_of
from soshear_desktop.charts.curved import beside_pooled_line
from soshear_desktop.charts.scale import DENSE
from soshear_desktop.charts.spec import Chart, Dashes, Marker, Series, axis
from soshear_desktop.charts.strength import LegendKey, stress_axes
from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.envelope import StraightEnvelope
from soshear_desktop.core.language import _, pgettext
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.frozen import frozen


@frozen
class _Dot:
    test: int
    x: float
    y: float
    marker: Marker


@frozen
class _Stroke:
    label: str
    value: StrengthValue
    ink: str
    dashes: Dashes


def _strokes(group: DesignGroup) -> Iterator[_Stroke]:
    if group.mean:
        yield _Stroke(_("Mean"), group.mean, "residual", "dotted")
    if group.adopted and group.adopted == group.characteristic:
        yield _Stroke(_("Adopted, as characteristic"), group.adopted, "second", "solid")
        return
    if group.adopted:
        yield _Stroke(_("Adopted"), group.adopted, "second", "solid")
    if group.characteristic:
        yield _Stroke(_("Characteristic"), group.characteristic, "peak", "dashed")


def _marker(test: DesignTest, fitted: bool = True) -> Marker:
    if not (test.counts and fitted):
        return "excluded"
    return "failure" if test.entry.placed.test.provenance == "measured" else "residual"


def _scatter(group: DesignGroup, dots: list[_Dot], units: Units, across: Q, up: Q) -> Iterator[Series]:
    for marker in dict.fromkeys(dot.marker for dot in dots):
        own = [(dot.test, dot.x, dot.y) for dot in dots if dot.marker == marker]
        for start in range(0, len(own), DENSE):  # a longer series would be taken for a curve, and thinned
            rows, xs, ys = np.array(own[start : start + DENSE]).T
            shown = units.show(xs, across), units.show(ys, up)
            yield Series(f"{marker}-{start}", *shown, group.style, "none", marker, rows=rows.astype(np.intp))


def _envelope(group: DesignGroup, units: Units) -> Chart:
    dots = [
        _Dot(index, spot.x, spot.y, _marker(test, spot.fitted))
        for index, test in enumerate(group.tests)
        for spot in test.entry.strengths[group.strength.key].spots
        if spot.x is not None
    ]
    series, basis = list(_scatter(group, dots, units, Q.STRESS, Q.STRESS)), group.strength.basis
    for stroke in _strokes(group) if dots else ():
        line = StraightEnvelope(stroke.value.cohesion or 0.0, stroke.value.friction_angle or 0.0, "manual", 0)
        x, y = (line.path_outline if basis.mean_stress else line.outline)(0.0, 1.04 * max(dot.x for dot in dots))
        shown = units.show(x, Q.STRESS), units.show(y, Q.STRESS)
        series.append(Series(stroke.ink, *shown, stroke.ink, stroke.dashes, label=stroke.label))
    series += beside_pooled_line(group.pool, 1.04 * max((dot.x for dot in dots), default=0.0), units)
    across, up = stress_axes(basis, units)
    return Chart("envelope", _("Failure points"), across, up, tuple(series), True, _("No test is in this group"))


def _line_depths(line: StrengthValue, tested: list[float]) -> Floats:
    """Its ends, and beyond an end where it is zero, the furthest test."""
    above = [min(tested)] if line.cohesion == 0 else []
    below = [max(tested)] if line.base_cohesion == 0 else []
    top, base = line.top or 0.0, line.base or 0.0
    return np.unique([min([top, *above]), top, base, max([base, *below])])


def _profile(group: DesignGroup, units: Units, levels: bool, quantity: Q) -> Chart:
    def read(each: DesignTest | StrengthValue) -> float | None:
        return each.friction_angle if quantity is Q.ANGLE else each.cohesion

    dots = []
    for index, test in enumerate(group.tests):
        height = level_of(test.entry.placed.boring, test.depth) if levels else test.depth
        if (value := read(test)) is not None and height is not None:
            dots.append(_Dot(index, value, height, _marker(test)))
    series, heights = list(_scatter(group, dots, units, quantity, Q.DEPTH)), [dot.y for dot in dots] or [0.0]
    ends = np.array([min(heights) - 0.5 if levels else max(min(heights) - 0.5, 0.0), max(heights) + 0.5])
    for stroke in _strokes(group) if dots else ():
        own = stroke.value
        x, y = np.full(2, read(own) or 0.0), ends
        if own.top is not None:
            y = _line_depths(own, heights)
            x = np.array([own.cohesion_at(depth) for depth in y.tolist()], dtype=float)
        shown = units.show(x, quantity), units.show(y, Q.DEPTH)
        series.append(Series(stroke.ink, *shown, stroke.ink, stroke.dashes, label=stroke.label))
    values, basis = [float(x) for each in series for x in each.x] or [0.0], group.strength.basis
    span = tuple(units.show(ends, Q.DEPTH).tolist())
    up = axis(
        pgettext("elevation", "Level") if levels else _("Depth"), "", Q.DEPTH, units, include=span, inverted=not levels
    )
    empty = _("No test has a level") if levels else _("No test has a depth")
    if quantity is Q.ANGLE:
        across = axis(_("Friction angle"), basis.angle, quantity, units, include=(min(values) - 2, max(values) + 2))
        return Chart("angle", across.title, across, up, tuple(series), empty=empty)
    title = _("Cohesion") if basis.angle else _("Undrained strength")
    across = axis(title, basis.cohesion, quantity, units, include=(0.0, 1.05 * max(values)))
    return Chart("cohesion", title, across, up, tuple(series), empty=empty)


def design_charts(group: DesignGroup, units: Units, levels: bool = False) -> dict[str, Chart]:
    """`envelope`, `cohesion` and `angle`; the second alone for su. A line against depth is never put against level."""
    if not group.strength.basis.angle:
        return {"cohesion": _profile(group, units, against_level(group, levels), Q.STRESS)}
    profiles = [_profile(group, units, levels, quantity) for quantity in (Q.STRESS, Q.ANGLE)]
    return {chart.key: chart for chart in (_envelope(group, units), *profiles)}


def design_legend(group: DesignGroup, charts: dict[str, Chart]) -> list[LegendKey]:
    """The kinds of marker in use."""
    used = {series.marker for chart in charts.values() for series in chart.series}
    words: dict[Marker, str] = {"failure": _("Counted"), "residual": _("Adjusted"), "excluded": _("Not counted")}
    return [LegendKey(text, group.style, marker) for marker, text in words.items() if marker in used]
