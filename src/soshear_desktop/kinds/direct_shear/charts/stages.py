"""How the stages of one specimen follow one another on the curves. It never changes a result."""

from collections.abc import Sequence
from dataclasses import replace

from soshear_desktop.charts.spec import Grip, Series
from soshear_desktop.frozen import frozen
from soshear_desktop.kinds.direct_shear.analysis.results import ShearResult
from soshear_desktop.model.lab_test import LabTest


@frozen
class Shift:
    """What is added to a stage's displacements in mm, and to its shear stresses in kPa."""

    travel: float = 0.0
    shear: float = 0.0


def stage_shifts(result: ShearResult) -> list[Shift]:
    """One for each specimen. A stage that starts nearer zero than the end of the last had its dial reset."""
    test, shifts = result.test, []
    end = summed = carried = 0.0
    for reduced in result.specimens:
        curves = reduced.curves
        if not test.staged or not curves.rows.size:
            shifts.append(Shift())
            continue
        first, last = (float(curves.displacement[row]) for row in curves.rows[[0, -1]])
        start = min(first, end) if first > end / 2 else 0.0
        if first <= end / 2:
            summed += end
        shifts.append(Shift(-start) if test.stage_plot == "restart" else Shift(summed, carried))
        end = last
        if test.stage_plot == "both":
            carried += float(curves.shear[curves.rows[-1]])
    return shifts


def _shifted_grip(grip: Grip, right: float, up: float) -> Grip:
    def move(test: LabTest, point: int, x: float | None, y: float | None) -> LabTest:
        return grip.move(test, point, None if x is None else x - right, None if y is None else y - up)

    add = grip.add
    return replace(grip, move=move, add=add and (lambda test, x, y: add(test, x - right, y - up)))


def shifted(series: Sequence[Series], right: float, up: float) -> Sequence[Series]:
    """A stage's series moved on their axes. Dragging them still edits the stage's own values."""
    if not right and not up:
        return series
    return [
        replace(each, x=each.x + right, y=each.y + up, grip=each.grip and _shifted_grip(each.grip, right, up))
        for each in series
    ]
