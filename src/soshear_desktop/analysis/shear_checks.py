"""Findings on a specimen that is sheared on a plane. It has the fields `normal`, `vertical` and `point`."""

import numpy as np

from soshear_desktop.analysis.findings import Checker, Level, Rule
from soshear_desktop.analysis.phrases import Amount, Words
from soshear_desktop.analysis.reading_checks import check_gaps, check_logged
from soshear_desktop.analysis.shear import NORMAL_FIELDS, Curves, normal_stress
from soshear_desktop.core.arrays import Rows
from soshear_desktop.core.language import N_
from soshear_desktop.core.units import Quantity
from soshear_desktop.model.instruments import Gauge
from soshear_desktop.model.lab_test import Specimen
from soshear_desktop.model.shear import FailurePoint, NormalLoad

_TYPED_BY_HAND = 100
"""In a record of up to this many rows, a step back is more likely a slip than a logger's jitter."""

HANGER_BELOW_ZERO = Rule("hanger-load-below-zero", Level.INVALID, N_("the normal load comes out below zero."))
NO_VERTICAL_FACTOR = Rule(
    "no-vertical-factor", Level.UNUSUAL, N_("the vertical readings have no gauge factor, so they are not used.")
)
NORMAL_BELOW_ZERO = Rule("logged-normal-below-zero", Level.INVALID, N_("the normal load is below zero in {rows}."))
SHEAR_NOT_POSITIVE = Rule(
    "shear-load-not-positive",
    Level.INVALID,
    N_("the shear load is zero or negative. Check it and its zero, or tick Reversed for the load."),
)
STEP_BACK = Rule(
    "shear-steps-back",
    Level.UNUSUAL,
    N_("the displacement runs backwards in {rows}."),
    N_("Probably a mistyped reading."),
)
NOT_ZEROED = Rule(
    "first-reading-not-zero",
    Level.UNUSUAL,
    N_("the first {column} is {first}, far from zero."),
    N_("The zero is not set. The button beside it takes the first reading."),
    doubts=True,
    topic=N_("first {column} far from zero"),
)


def check_normal(
    check: Checker, specimen: Specimen, area: float | None, points_only: bool, residual_only: bool
) -> None:
    """The cells of the normal load. They may stay empty where it is logged, or stated for a lone residual point."""
    normal: NormalLoad = specimen.get("normal")
    fields = NORMAL_FIELDS[normal.entry]
    check.values(fields)
    stated_apart = points_only and residual_only and specimen.get("point.residual_normal") is not None
    if not stated_apart and (points_only or not len(specimen.readings.normal)):
        check.need(*fields[:2])
    if normal.entry == "hanger" and normal_stress(normal, area) < 0:
        check.flag(HANGER_BELOW_ZERO, "normal.dead_load")


def check_logged_normal(check: Checker, specimen: Specimen, area: float | None, curves: Curves) -> None:
    """Logged normal loads that cannot be, or that differ from the typed one."""
    if not len(specimen.readings.normal):
        return
    if (pulled := np.flatnonzero(curves.nominal_normal < 0)).size:
        check.flag(NORMAL_BELOW_ZERO, "readings.normal", pulled)
    normal: NormalLoad = specimen.get("normal")
    field, typed = NORMAL_FIELDS[normal.entry][0], normal_stress(normal, area)
    check_logged(check, field, N_("normal stress"), typed, curves.nominal_normal, 0.05)


def check_point_cells(check: Checker, residual_only: bool, hidden: tuple[str, ...] = ()) -> None:
    """The cells of a typed failure point, but for those of its fields that are `hidden`."""
    check.values(f"point.{name}" for name in FailurePoint.model_fields if name not in hidden)
    check.need("point.residual_shear" if residual_only else "point.shear")


def check_vertical_factor(check: Checker, specimen: Specimen) -> None:
    """Flag readings of the vertical dial that lack its factor."""
    gauge: Gauge = specimen.get("vertical")
    if gauge.entry == "reading" and gauge.factor is None and len(specimen.readings.vertical):
        check.flag(NO_VERTICAL_FACTOR, "vertical.factor")


def check_rows(check: Checker, specimen: Specimen, needed: dict[str, str]) -> None:
    """Gaps in the `needed` columns, each with its marked name, and in a logged normal load with no typed one."""
    typed = NORMAL_FIELDS[specimen.get("normal.entry")][:2]
    if len(specimen.readings.normal) and None in map(specimen.get, typed):
        needed = {**needed, "normal": N_("normal load")}
    check_gaps(check, specimen.readings, needed, ("vertical", *specimen.readings.columns))


def check_shear_sign(check: Checker, curves: Curves, rows: Rows) -> bool:
    """Whether the shear stress in these rows is mostly forward, as finding a peak requires."""
    shear = curves.shear[rows]
    if shear.max() <= max(0.0, -shear.min()):
        check.flag(SHEAR_NOT_POSITIVE, "readings.load", rows[[int(np.argmin(shear))]])
        return False
    return True


def check_steps(check: Checker, curves: Curves) -> None:
    """Flag steps back in a record that is short enough to have been typed."""
    rows = curves.rows
    if rows.size <= _TYPED_BY_HAND and (back := rows[1:][np.diff(curves.position[rows]) < -0.05]).size:
        check.flag(STEP_BACK, "readings.displacement", back)


def check_zeros(check: Checker, curves: Curves, far: float, travel: str) -> None:
    """Flag first readings that are loaded, or over `far` mm from zero. `travel` is the marked name of that column."""
    start = curves.rows[:1]
    dh, dv, tau = (float(column[start[0]]) for column in (curves.displacement, curves.vertical, curves.shear))

    def not_zeroed(field: str, column: str, first: Amount) -> None:
        check.flag(NOT_ZEROED, field, start, column=Words(column), first=first)

    if abs(dh) > far:
        not_zeroed("readings.displacement", travel, Amount(dh, Quantity.LENGTH))
    if abs(dv) > far:
        not_zeroed("readings.vertical", N_("vertical displacement"), Amount(dv, Quantity.LENGTH))
    if tau and abs(dh) < 0.005 and abs(tau) > 0.1 * np.nanmax(curves.shear):
        not_zeroed("readings.load", N_("shear stress"), Amount(tau, Quantity.STRESS))
