"""Failure points and their lines in the τ–σ plane."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TypeVar

import numpy as np

from soshear_desktop.analysis.envelope_names import line_title
from soshear_desktop.analysis.results import Result
from soshear_desktop.analysis.shear import Point, ShearedSpecimen
from soshear_desktop.charts.curved import beside_line
from soshear_desktop.charts.envelope_lines import fit_field, line_commands, line_series
from soshear_desktop.charts.grips import fit_toggle, stored
from soshear_desktop.charts.memo import remembered
from soshear_desktop.charts.spec import Chart, Dashes, Grip, Marker, Series, View, axis
from soshear_desktop.core.envelope import Envelope
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity
from soshear_desktop.edits import lines
from soshear_desktop.edits.residual_point import MovePoint, move_residual_point
from soshear_desktop.model.lab_test import LabTest

MARKERS: dict[str, Marker] = {"peak": "failure", "residual": "residual"}
"""By the name of a point."""
_LINE_REACH = 1.12
"""An envelope is drawn to this many times the greatest normal stress."""


T = TypeVar("T", bound=LabTest)


def _point_grip(index: int, excluded: bool, point: Point, kpa: float, move_point: MovePoint[T]) -> Grip:
    def move(test: T, at: int, x: float | None, y: float | None) -> T:
        normal, shear = max(stored(x, kpa, point.normal), 0.0), max(stored(y, kpa, point.shear), 1e-3)
        return move_point(test, index, normal, shear)

    toggle = fit_toggle(index, excluded)
    return Grip(_("Drag a failure point"), move, commands=lambda point: [toggle])


def _line_series(name: str, called: str, envelope: Envelope, reach: float, kpa: float, leads: bool) -> list[Series]:
    normal, strength = envelope.outline(0.0, reach)
    near, far = float(strength[0]), float(strength[-1])

    def move(test: LabTest, end: int, x: float | None, y: float | None) -> LabTest:
        if end == 0:
            return lines.through(test, fit_field(name), stored(y, kpa, near), reach, far)
        return lines.through(test, fit_field(name), near, reach, stored(y, kpa, far))

    ink = "peak" if leads else "residual"
    dashes: Dashes = "solid" if leads else "dashed"
    return line_series(name, envelope, normal / kpa, strength / kpa, ink=ink, dashes=dashes, move=move, called=called)


def _point_series(
    reduced: ShearedSpecimen, index: int, name: str, leads: bool, label: str, kpa: float, move_point: MovePoint[T]
) -> Iterator[Series]:
    if (point := reduced.point(name)) is not None and point.normal is not None:
        move, excluded = move_point if leads else partial(move_residual_point, move_point), reduced.specimen.excluded
        yield Series(
            key=f"{name}-{index}",
            x=np.array([point.normal / kpa]),
            y=np.array([point.shear / kpa]),
            style=index,
            line="none",
            marker="excluded" if excluded else MARKERS[name],
            label=label if leads else "",
            grip=_point_grip(index, excluded, point, kpa, move),
        )


def _envelope_series(
    result: Result, specimens: Sequence[ShearedSpecimen], names: Sequence[str], kpa: float, move_point: MovePoint[T]
) -> list[Series]:
    leading = next(iter(result.envelopes))
    points, greatest = list[Series](), 0.0
    for index, reduced in enumerate(specimens):
        label = result.test.specimen_name(index)
        for name in names:
            if (point := reduced.point(name)) is not None and point.normal is not None:
                greatest = max(greatest, point.normal)
            points += remembered(
                f"point {name}", index, _point_series, reduced, index, name, name == leading, label, kpa, move_point
            )
    reach = greatest * _LINE_REACH or 100.0
    drawn = []
    for name in names:
        if envelope := result.envelopes[name]:
            drawn += _line_series(name, result.called(name), envelope, reach, kpa, name == leading)
        drawn += beside_line(result, name, reach, kpa)
    return drawn + points


def envelope_chart(
    result: Result,
    specimens: Sequence[ShearedSpecimen],
    view: View,
    move_point: MovePoint[T],
    normal_symbol: str = "σ_{n}",
    shear_symbol: str = "τ",
) -> Chart:
    """The chart `envelope`: the envelopes of a result, and the points of its `specimens`."""
    units, names = view.units, list(result.envelopes)
    return Chart(
        key="envelope",
        title=line_title("failure" if "peak" in result.envelopes else result.called("residual")),
        x=axis(_("Normal stress"), normal_symbol, Quantity.STRESS, units),
        y=axis(_("Shear stress"), shear_symbol, Quantity.STRESS, units),
        series=tuple(_envelope_series(result, specimens, names, units.store(1.0, Quantity.STRESS), move_point)),
        equal_scale=True,
        empty=_("No failure points yet"),
        commands=line_commands(names, result.called),
    )
