"""The peak and the residual point on a curve of shear stress against travel."""

from dataclasses import replace

import numpy as np

from soshear_desktop.analysis.findings import Checker, Level, Rule
from soshear_desktop.analysis.phrases import Amount
from soshear_desktop.analysis.reading_checks import PEAK_ROW_EMPTY
from soshear_desktop.analysis.shear import Curves, Point
from soshear_desktop.core import failure
from soshear_desktop.core.arrays import Rows, finite, positive, take
from soshear_desktop.core.language import N_
from soshear_desktop.core.units import Quantity
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import Specimen
from soshear_desktop.model.shear import ResidualRule

LIMIT_NOT_REACHED = Rule(
    "limit-not-reached",
    Level.UNUSUAL,
    N_("no readings lie on both sides of the limit of {limit}, so the maximum is used."),
    N_("A curve is never extrapolated."),
    doubts=True,
    topic=N_("displacement limit not reached"),
)
NO_PEAK = Rule(
    "no-peak",
    Level.UNUSUAL,
    N_("the curve shows no peak."),
    N_("Usual for loose sand and soft clay. If the curve is still rising, the test was stopped early."),
)
RESIDUAL_ROW_EMPTY = Rule(
    "residual-row-empty",
    Level.MISSING,
    N_("{rows} is marked as the residual but gives no point. Fill it in, or mark another."),
)
RESIDUAL_RANGE_EMPTY = Rule(
    "residual-range-empty",
    Level.UNUSUAL,
    N_("no reading lies in the range chosen for the mean."),
    doubts=True,
    topic=N_("no reading in the chosen range"),
)
UNLOADING = Rule(
    "unloading",
    Level.NOTE,
    N_("the load drops with no further travel after row {row}; this is taken as unloading."),
    N_("Those rows show neither a peak nor the residual strength. Mark one of them to use it all the same."),
)
RESIDUAL_ABOVE_PEAK = Rule(
    "residual-above-peak",
    Level.UNUSUAL,
    N_("the residual stress is above that at failure."),
    doubts=True,
    topic=N_("residual above the stress at failure"),
)
NOT_SETTLED = Rule(
    "residual-not-reached",
    Level.UNUSUAL,
    N_("the residual is not reached: the shear stress still changes by {change} over the last quarter of the travel."),
    N_("Shearing was stopped before the residual strength was reached. The limit of 5 % is a rule of thumb."),
    doubts=True,
    topic=N_("residual not reached"),
)
SETTLED = 0.05
"""The share by which the shear stress may still change over the last quarter of the travel."""


@frozen
class Picks:
    """The two points of a specimen, as far as it has them."""

    peak: Point | None = None
    residual: Point | None = None


def _point(curves: Curves, rows: Rows, pick: failure.Pick) -> Point:
    pair, within = rows[pick.index : pick.index + 2], failure.Pick(0, pick.fraction)
    normal, displacement, vertical, nominal = (
        finite(within.of(column[pair]))
        for column in (curves.normal, curves.displacement, curves.vertical, curves.nominal_normal)
    )
    return Point(normal, within.of(curves.shear[pair]), displacement, vertical, nominal, int(rows[pick.nearest]))


def _mean_point(curves: Curves, rows: Rows) -> Point:
    """A reading on the way back counts by its size."""
    normal, displacement, vertical, nominal = (
        finite(float(column[rows].mean()))
        for column in (curves.normal, curves.displacement, curves.vertical, curves.nominal_normal)
    )
    shear = float(np.abs(curves.shear[rows]).mean())
    return Point(normal, shear, displacement, vertical, nominal, int(rows[rows.size // 2]), rows)


@frozen
class PeakRule:
    """Where a peak is taken, unless a row is marked. Lengths are in mm."""

    criterion: failure.Criterion = "maximum"
    limit: float | None = None
    start: float | None = None
    """For a later stage, the travel at which the one before ended; infinite if that is not known.

    The limit counts from there, or from the stage's first reading if that is less.
    """
    expected: bool = True
    """Whether a curve with no peak deserves a finding."""


def loaded_rows(check: Checker, curves: Curves, rows: Rows) -> Rows:
    """The `rows` of one forward travel, less any at its end in which the load is taken off."""
    count = failure.loaded_count(take(curves.position, rows), take(curves.nominal_shear, rows))
    if count < rows.size:
        check.flag(UNLOADING, "readings.load", rows[count:], row=int(rows[count - 1]) + 1)
    return rows[:count]


def pick_peak(check: Checker, specimen: Specimen, rule: PeakRule, curves: Curves, rows: Rows) -> Point | None:
    """The marked row, or else the point that the rule finds among `rows`."""
    if specimen.peak_row is not None:
        if specimen.peak_row in curves.rows:
            point = _point(curves, np.array([specimen.peak_row]), failure.Pick(0))
            later = take(curves.shear, rows[rows >= specimen.peak_row])
            return replace(point, peaked=bool(later.size) and failure.has_fallen(np.minimum(later, point.shear)))
        check.flag(PEAK_ROW_EMPTY, "readings.load", np.array([specimen.peak_row]))
        return None
    criterion, limit = rule.criterion, rule.limit
    if criterion != "maximum" and limit is None:
        return None
    travelled = take(curves.displacement, rows)
    if rule.start is not None:
        travelled = travelled - min(float(travelled[0]), rule.start)
    found = failure.find_failure(travelled, take(curves.shear, rows), criterion, limit or 0.0)
    point = _point(curves, rows, found.pick)
    at = np.array([point.row])
    if found.short:
        check.flag(LIMIT_NOT_REACHED, "readings.displacement", at, limit=Amount(limit or 0.0, Quantity.LENGTH))
    if rule.expected and not found.peaked:
        check.flag(NO_PEAK, "readings.load", at)
    return replace(point, peaked=found.peaked and point.shear >= float(take(curves.shear, rows).max()))


def pick_residual(check: Checker, specimen: Specimen, rule: ResidualRule, curves: Curves, rows: Rows) -> Point | None:
    """The mean of the marked rows, or else of those that the rule takes from `rows`."""
    if specimen.residual_rows is not None:
        first, last = specimen.residual_rows
        chosen = curves.rows[(curves.rows >= first) & (curves.rows <= last)]
        if not chosen.size:
            check.flag(RESIDUAL_ROW_EMPTY, "readings.load", np.array([first]))
    elif rule.pick == "last":
        chosen = rows[-1:]
    elif rule.pick == "range" and rule.start is not None:
        x = take(curves.displacement, rows)
        chosen = rows[(x >= rule.start - 1e-9) & (x <= (np.inf if rule.end is None else rule.end + 1e-9))]
        if not chosen.size:
            check.flag(RESIDUAL_RANGE_EMPTY, "readings.displacement", rows[-1:])
    else:
        return None
    return _mean_point(curves, chosen) if chosen.size else None


def rows_to_residual(specimen: Specimen, rule: ResidualRule, curves: Curves, rows: Rows) -> Rows:
    """The `rows` of a travel as far as the last that counts in its residual."""
    if specimen.residual_rows is not None:
        return rows[rows <= specimen.residual_rows[1]]
    if rule.pick == "range" and rule.end is not None:
        return rows[take(curves.displacement, rows) <= rule.end + 1e-9]
    return rows


def check_settled(check: Checker, curves: Curves, rows: Rows, residual: Point, rising_too: bool = True) -> None:
    """Flag a curve that is not level where `rows` end, going by a straight line through their last quarter."""
    moved, shear = take(curves.displacement, rows), take(curves.shear, rows)
    quarter = float(moved[-1] - moved[0]) / 4 if rows.size else 0.0
    if not positive(quarter) or not positive(residual.shear):
        return
    first = int(np.flatnonzero(moved <= moved[-1] - quarter)[-1])
    x, y = moved[first:] - moved[first:].mean(), shear[first:]
    change = float(x @ y / (x @ x)) * quarter / residual.shear
    if change < -SETTLED or (rising_too and change > SETTLED):
        check.flag(NOT_SETTLED, "readings.load", rows[-1:], change=Amount(abs(change), Quantity.PERCENT))


def check_residual(check: Checker, picks: Picks, points_only: bool) -> None:
    """Flag a residual stress that lies above the peak."""
    if picks.peak and picks.residual and picks.residual.shear > picks.peak.shear * (1 + 1e-9):
        if points_only:
            check.flag(RESIDUAL_ABOVE_PEAK, "point.residual_shear")
        else:
            check.flag(RESIDUAL_ABOVE_PEAK, "readings.load", np.array([picks.residual.row]))


def check_residual_rule(check: Checker, rule: ResidualRule) -> None:
    """The cells of a test's field `residual`."""
    if rule.pick == "range":
        check.values(("residual.start", "residual.end"))
        check.need("residual.start")
