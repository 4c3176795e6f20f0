"""The plots of a pool of tests: `envelope`, and `cohesion` and `angle` against depth or level.

A series' style is that of its group, and its `rows` are indices into `Pool.pooled`.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from soshear_desktop.analysis.layers import level_of
from soshear_desktop.analysis.strength.entries import BASES, Basis, ComparedTest
from soshear_desktop.analysis.strength.pool import Pool
from soshear_desktop.charts.circle_axes import centre_axis, radius_axis
from soshear_desktop.charts.curved import beside_pooled_line
from soshear_desktop.charts.scale import DENSE
from soshear_desktop.charts.spec import Axis, Chart, Marker, Series, axis
from soshear_desktop.core.envelope import Envelope
from soshear_desktop.core.language import N_, _, pgettext
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import Provenance

_MARKER_WORDS: dict[Marker, str] = {"residual": N_("Adjusted or generated"), "excluded": N_("Left out of the fit")}
_CROWD = 200
"""More points than this get small markers."""


@frozen
class _Dot:
    """One marker, in the internal units. `test` is an index into `Pool.pooled`."""

    test: int
    x: float
    y: float
    fitted: bool = True


class LegendKey(NamedTuple):
    """One line of the legend. The text may be the user's own."""

    text: str
    style: int | str
    marker: Marker


def _marker(dot: _Dot, provenance: Provenance, crowded: bool) -> Marker:
    if not dot.fitted:
        return "excluded"
    if provenance != "measured":
        return "residual"
    return "points" if crowded else "failure"


def _scatter(pool: Pool, points: Sequence[_Dot], units: Units, across: Q, up: Q) -> list[Series]:
    parted: dict[tuple[int, Marker], list[_Dot]] = defaultdict(list)
    marks = [(pool.styles[entry.placed.test.id], entry.placed.test.provenance) for entry in pool.pooled]
    for dot in points:
        style, provenance = marks[dot.test]
        parted[style, _marker(dot, provenance, len(points) > _CROWD)].append(dot)
    series = []
    for (style, marker), own in sorted(parted.items(), reverse=True):
        for start in range(0, len(own), DENSE):  # a longer series would be taken for a curve, and thinned
            rows, xs, ys = np.array([(dot.test, dot.x, dot.y) for dot in own[start : start + DENSE]]).T
            key, shown = f"{marker}-{style}-{start}", (units.show(xs, across), units.show(ys, up))
            series.append(Series(key, *shown, style, "none", marker, rows=rows.astype(np.intp)))
    return series


def stress_axes(basis: Basis, units: Units) -> tuple[Axis, Axis]:
    """Those of the plane in which its failure points lie."""
    if basis.mean_stress:
        return centre_axis([basis.mean_stress], units), radius_axis(units)
    return axis(_("Normal stress"), "σ_{n}", Q.STRESS, units), axis(_("Shear stress"), "τ", Q.STRESS, units)


def _envelope(pool: Pool, units: Units) -> Chart:
    basis, line = BASES[pool.selection.basis], pool.line
    points = [
        _Dot(index, spot.x, spot.y, spot.fitted)
        for index, entry in enumerate(pool.pooled)
        for spot in entry.strengths[pool.selection.basis].spots
        if spot.x is not None
    ]
    series = _scatter(pool, points, units, Q.STRESS, Q.STRESS)
    if line and points:
        x = np.linspace(min(0.0, *(dot.x for dot in points)), 1.04 * max(dot.x for dot in points), 41)
        y, half = line.intercept + line.slope * x, line.band(x)
        x, y = units.show(x, Q.STRESS), units.show(y, Q.STRESS)
        series.append(Series("line", x, y, "peak", label=_("Pooled line")))
        if half is not None:
            half = units.show(half, Q.STRESS)
            series.append(Series("band", x, y + half, "residual", "none", label=_("95 % band"), low=y - half))
    series += beside_pooled_line(pool, 1.04 * max((dot.x for dot in points), default=0.0), units)
    x_axis, y_axis = stress_axes(basis, units)
    empty = _("No pooled specimen has a cell pressure") if pool.pooled else _("No test is in the pool")
    return Chart("envelope", _("Failure points"), x_axis, y_axis, tuple(series), equal_scale=True, empty=empty)


def _height(entry: ComparedTest, levels: bool) -> float | None:
    depth = entry.placed.sample.depth
    return level_of(entry.placed.boring, depth) if levels else depth


def _profile(pool: Pool, units: Units, key: str, title: str, symbol: str, quantity: Q) -> Chart:
    def value(envelope: Envelope) -> float:
        line = envelope.tangent()
        return line.friction_angle if quantity is Q.ANGLE else line.cohesion

    levels = pool.selection.levels
    points = [
        _Dot(index, value(own), height)
        for index, entry in enumerate(pool.pooled)
        if (own := entry.strengths[pool.selection.basis].envelope) and (height := _height(entry, levels)) is not None
    ]
    series = _scatter(pool, points, units, quantity, Q.DEPTH)
    if points and pool.envelope:
        x = np.full(2, units.show(value(pool.envelope), quantity))
        heights = [dot.y for dot in points]
        y = units.show(np.array([min(heights) if levels else 0.0, max(heights)]), Q.DEPTH)
        series.append(Series("line", x, y, "peak", "dashed", label=_("Pooled")))
    shown = [units.show(dot.x, quantity) for dot in points] or [0.0]
    # Room around the points, and never a span so narrow that a trifle looks like a trend.
    include = (min(shown) - 2, max(shown) + 2) if quantity is Q.ANGLE else (0.0, 1.05 * max(shown))
    across = axis(title, symbol, quantity, units, include=include)
    if levels:
        heights = [units.show(dot.y, Q.DEPTH) for dot in points] or [0.0]
        up = axis(pgettext("elevation", "Level"), "", Q.DEPTH, units, include=(min(heights) - 0.5, max(heights) + 0.5))
        return Chart(key, title, across, up, tuple(series), empty=_("No pooled test has a level and an envelope"))
    depth_axis = axis(_("Depth"), "", Q.DEPTH, units, inverted=True)
    return Chart(key, title, across, depth_axis, tuple(series), empty=_("No pooled test has a depth and an envelope"))


def strength_charts(pool: Pool, units: Units) -> dict[str, Chart]:
    """An undrained strength has no plot of the angle."""
    basis = BASES[pool.selection.basis]
    title = _("Cohesion") if basis.angle else _("Undrained strength")
    charts = [_envelope(pool, units), _profile(pool, units, "cohesion", title, basis.cohesion, Q.STRESS)]
    if basis.angle:
        charts.append(_profile(pool, units, "angle", _("Friction angle"), basis.angle, Q.ANGLE))
    return {chart.key: chart for chart in charts}


def legend(pool: Pool, envelope: Chart, with_band: bool = False) -> list[LegendKey]:
    """The groups, then the kinds of marker in use. The band has the marker "none"."""
    used = {series.marker for series in envelope.series}
    styles = sorted(set(pool.styles.values()))
    keys = [LegendKey(name, style, "failure") for style, name in zip(styles, pool.groups, strict=True)]
    keys += [LegendKey(_(words), "residual", marker) for marker, words in _MARKER_WORDS.items() if marker in used]
    if with_band:
        keys += [LegendKey(series.label, series.style, "none") for series in envelope.series if series.low is not None]
    return keys
