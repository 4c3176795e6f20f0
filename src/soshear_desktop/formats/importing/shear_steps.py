"""The steps of an import that all tests of shear on a plane take."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from soshear_desktop.core.arrays import Floats, nanmax
from soshear_desktop.core.language import N_
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.facts import Facts, normal_of
from soshear_desktop.formats.importing.family import Ledger, Series, Strength, number_in
from soshear_desktop.formats.importing.instruments import gauge_of
from soshear_desktop.formats.importing.notes import Wording
from soshear_desktop.model.instruments import Gauge
from soshear_desktop.model.shear import NormalLoad

GIVEN_NORMAL = Wording("normal-given", N_("The normal load that was given is used in place of the logged one."))
STATED_ZERO = Wording(
    "load-zero-stated", N_("The first load is the zero that the file states, so the readings count from it.")
)
NOT_ZEROED = Wording("load-not-zeroed", N_("The first load is not zero. The readings are taken as they stand."))


def with_normal(series: Series, ledger: Ledger) -> Series:
    """A normal load that does not vary is a fact, and one that is given takes the place of a logged one."""
    normal = series.channels.get("normal")
    if normal is None:
        return series
    if normal.constant is not None:
        first = Facts(normal=normal_of(normal.first, normal.scale.quantity))
        series = replace(series, facts=series.given.over(first).over(series.facts))
    elif series.given.normal:
        ledger.notes.append(GIVEN_NORMAL.at(series.label))
    if not series.given.normal:
        return series
    return replace(series, channels={slot: channel for slot, channel in series.channels.items() if slot != "normal"})


def with_load_zero(series: Series, ledger: Ledger) -> Series:
    """A curve that starts under load counts from there if the file states that zero. Otherwise it gets a note."""
    facts, load = series.facts, series.channels.get("load")
    if load is None or series.is_point or facts.zeroed is not None:
        return series
    if not abs(load.first) > 0.05 * nanmax(np.abs(load.values)):
        return series
    stated = facts.load_zero if load.scale.quantity is Q.FORCE else None
    if stated and math.isclose(abs(load.first), abs(stated), rel_tol=0.1):
        ledger.notes.append(STATED_ZERO.at(series.label))
        return replace(series, facts=replace(facts, zeroed=True))
    ledger.notes.append(NOT_ZEROED.at(series.label))
    return series


def logged_normal(series: Series) -> tuple[Facts, dict[str, Floats]]:
    """A normal load that varies, as a further column of readings; and the facts with the way of entry that it needs."""
    facts, normal = series.facts, series.channels.get("normal")
    if normal is None or normal.constant is not None:
        return facts, {}
    kept = NormalLoad(entry="stress" if normal.scale.quantity is Q.STRESS else "load")
    if facts.normal is None or facts.normal.entry != kept.entry:
        facts = replace(facts, normal=kept)
    return facts, {"normal": normal.signed}


def vertical_gauge(series: Series) -> Gauge:
    """It counts from its first reading where that follows a consolidation, or is a height."""
    vertical = series.channels.get("vertical")
    is_a_height = vertical is not None and "height" in vertical.column.named and not vertical.column.shape.from_zero
    return gauge_of(vertical, bool(series.facts.zeroed) or series.after_loading or is_a_height)


def typed_normal(normal: NormalLoad) -> NormalLoad | None:
    """None where no value is typed in it."""
    return None if (normal.stress, normal.load, normal.mass) == (None, None, None) else normal


def strength(record: Mapping[str, object]) -> Strength:
    """From a specimen's record in the JSON."""
    shear = number_in(record, "shear_stress_kpa", "residual_shear_stress_kpa")
    return Strength(
        number_in(record, "normal_stress_kpa", "residual_normal_stress_kpa"),
        shear,
        number_in(record, "displacement_mm"),
    )


def judge_stresses(found: Strength, ledger: Ledger) -> tuple[str, ...]:
    """Powders are sheared under a few hundred Pa and rock joints under MPa, so only the ratio τ/σ is narrow."""
    if not (found.level and found.strength):
        return ()
    ratio = ledger.within(found.strength / found.level, (0.02, 30), (0.12, 2.5))
    if ledger.within(found.level, (0.02, 1e5), (5, 2000)) and ratio:
        return ()
    return ("normal", "load") if ratio else ("load", "normal")
