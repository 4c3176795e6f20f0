"""The plots of the import dialog: the curves, and the strength, that the present choices would give."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import chain, repeat

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget

from soshear_desktop.analysis.envelope_names import envelope_name, prime_of
from soshear_desktop.analysis.results import Result, undrained_of
from soshear_desktop.charts.spec import Axis, Chart, Marker, View, axis, charts_of
from soshear_desktop.charts.spec import Series as Curve
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.formats.importing.family import Series
from soshear_desktop.model.marks import preview_notice
from soshear_desktop.ui.widgets.basics import ElidedLabel, card, column, holder, rule
from soshear_desktop.ui.widgets.plot_zoom import ZoomPlot
from soshear_desktop.ui.widgets.tiles import Tile, Tiles

_NO_AXIS = Axis("", "", "")
_FEW = 60
_MOST_LINES = 2
"""Envelopes whose figures are shown."""


def _blank(title: str, words: str) -> Chart:
    return Chart("blank", title, _NO_AXIS, _NO_AXIS, (), empty=words)


def readings_chart(series: Mapping[int, Series], units: Units) -> Chart:
    """Load against displacement as the file has them, which needs no size and no calibration.

    `series` are by their places in the test. The first sets the axes.
    """
    pairs = {
        index: (own.channels["displacement"], own.channels["load"])
        for index, own in series.items()
        if {"displacement", "load"} <= own.channels.keys()
    }
    if not pairs:
        return _blank(_("Readings"), _("The curves show once the missing values are typed."))
    first, curves = next(iter(pairs.values())), []
    x, y = (axis(_(channel.use.role.label), "", channel.scale.quantity, units) for channel in first)
    for index, pair in pairs.items():
        if [channel.scale.quantity for channel in pair] == [channel.scale.quantity for channel in first]:
            along, up = (units.show(channel.signed, channel.scale.quantity) for channel in pair)
            known = (along == along) & (up == up)
            marker: Marker = "points" if along.size <= _FEW else "none"
            curves.append(Curve(str(index), along[known], up[known], index, marker=marker, label=str(index + 1)))
    return Chart("readings", _("Readings"), x, y, tuple(curves))


def _to_look_at(chart: Chart) -> Chart:
    """Less what is only there to be dragged, and the markers that would crowd a long curve."""
    series = [replace(curve, grip=None) for curve in chart.series if curve.marker != "handle"]
    plain = [replace(curve, marker="none") if curve.x.size > _FEW else curve for curve in series]
    return replace(chart, series=tuple(plain))


def strength_tiles(result: Result, units: Units) -> list[list[Tile]]:
    """A row of figures for each line that the result has, the leading one first."""

    def figure(value: float, quantity: Q) -> str:
        return units.amount(value, quantity).replace("-", "−")

    if (unconfined := undrained_of(result).unconfined_strength) is not None:
        compressive = Tile("q_{u}", figure(unconfined, Q.STRESS), _("Compressive strength"), "accent")
        return [[compressive, Tile("s_{u}", figure(unconfined / 2, Q.STRESS), _("Undrained strength"), "accent")]]
    rows: list[list[Tile]] = []
    for name, line in result.envelopes.items():
        if line is None:
            continue
        ink, prime = "text" if rows else "accent", prime_of(name)
        if line.mode == "level":
            rows.append(
                [Tile("s_{u}", figure(line.tangent().cohesion, Q.STRESS), _("Undrained strength, with φ = 0"), ink)]
            )
        else:
            through = _("through (0,0)") if line.mode == "origin" else ""
            captions = chain([envelope_name(result.called(name)), through], repeat(""))
            tiles = [
                Tile(parameter.symbol + prime, figure(parameter.value, parameter.quantity), caption, ink)
                for parameter, caption in zip(line.parameters, captions, strict=False)
            ]
            rows.append(tiles)
    return rows[:_MOST_LINES]


def failure_tiles(symbol: str, strength: float | None, units: Units) -> list[list[Tile]]:
    """What one specimen comes to, since it gives no line."""
    if strength is None:
        return []
    return [[Tile(symbol, units.amount(strength, Q.STRESS), _("At failure. A line takes two specimens."), "accent")]]


class Curves(QWidget):
    """Two plots to look at, over the figures of the strength."""

    def __init__(self, units: Units) -> None:
        super().__init__()
        self._units = units
        self.readings, self.strength = ZoomPlot(enlarges=False), ZoomPlot(enlarges=False)
        self.place = ElidedLabel("strong")
        self._tiles = [Tiles() for _line in range(_MOST_LINES)]
        self._figures = holder(
            column(rule(), column(self.place, *self._tiles, margins=(11, 5, 12, 4), spacing=1), spacing=0)
        )
        self._upper = card(column(self.readings, margins=(2, 2, 2, 2)))
        lower = column(self.strength, self._figures, None, margins=(1, 2, 1, 2), spacing=0)
        lower.setStretch(0, 1000)
        layout = column(self._upper, card(lower), spacing=8)
        layout.setStretch(0, 4)
        layout.setStretch(1, 5)
        self.setLayout(layout)

    def figures(self) -> str:
        """The strength that shows, in words."""
        return "; ".join(tiles.accessibleName() for tiles in self._tiles if tiles.tiles)

    def _show_figures(self, rows: list[list[Tile]], place: str) -> None:
        for at, tiles in enumerate(self._tiles):
            tiles.show_tiles(rows[at] if at < len(rows) else [])
            tiles.setVisible(at < len(rows))
        self.place.setText(place)
        self.place.setVisible(bool(place))
        self._figures.setVisible(bool(rows or place))

    def show_nothing(self) -> None:
        """While there is no test to draw, the table has the room."""
        self._show_figures([], "")
        self.hide()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """An envelope has one scale on both axes, so a plot much taller than wide would be mostly empty."""
        self.strength.setMaximumHeight(round(1.1 * self.width()))

    def show_result(
        self, result: Result, series: Mapping[int, Series], lacks: bool, place: str, alone: list[list[Tile]]
    ) -> None:
        """`series` are the imported specimens, by their places in the test. `place` names one test among several.

        `alone` are the figures to show where there is no line.
        """
        units, test = self._units, result.test
        notice = preview_notice(test.provenance, test.demonstration)
        charts = charts_of(result, View(units))
        curves = _to_look_at(next(iter(charts.values())))
        drawn = {curve.style for curve in curves.series if curve.rows is not None}
        self.show()
        self._upper.setVisible(test.source == "readings")
        self.readings.show_chart(curves if drawn >= series.keys() else readings_chart(series, units), notice, test.id)
        if lacks:
            self.strength.show_chart(_blank(_("Strength"), _("The strength shows once the missing values are typed.")))
        else:
            of_strength = next(chart for chart in charts.values() if chart.equal_scale)  # as only envelopes are drawn
            self.strength.show_chart(_to_look_at(of_strength), notice, test.id)
        self._show_figures([] if lacks else strength_tiles(result, units) or alone, place)
