"""A wait before consolidation begins, and a change of speed before failure, in direct shear and triaxial tests."""

import numpy as np
import pytest
from phases_support import phased_test
from pytest import approx
from site_support import TIMES, terzaghi

from soshear_desktop.analysis.records import result_record
from soshear_desktop.analysis.results import analyse
from soshear_desktop.core.consolidation import end_of_wait
from soshear_desktop.edits.corrections import correct
from soshear_desktop.edits.structure import project_of
from soshear_desktop.kinds.compression.model.phases import Draining, Outflows
from soshear_desktop.model.readings import Readings
from soshear_desktop.model.tree import placed_tests

from support import shear_test, specimen

MINUTES = np.arange(1441.0)
WAIT, PART = "consolidation-starts-late", "sheared-too-fast-in-part"


def degree(times, wait=0, t50=20):
    return terzaghi(np.maximum(times - wait, 0), t50 / 0.197)


def box(wait=0, t50=20, speed="slow", **fields):
    """It fails at 2 mm."""
    readings = Readings(time=MINUTES, vertical=np.round(0.8 * degree(MINUTES, wait, t50), 3))
    return shear_test(specimens=(specimen(100, 76, **fields).put("consolidation.readings", readings),), speed=speed)


def cell(wait=0, t50=20, **fields):
    """It fails at 7.6 mm."""
    readings = Outflows(time=MINUTES, volume=np.round(5000 + 6000 * degree(MINUTES, wait, t50)))
    return phased_test(draining=Draining(readings=readings), **fields)


def with_value(test, path, value):
    return test.but(specimens=(test.specimens[0].put(path, value),))


def found(test, code):
    return next((each for each in analyse(test).findings if each.code == code), None)


@pytest.mark.parametrize("wait", [1, 5, 15, 60, 900])
@pytest.mark.parametrize("make", [box, cell])
def test_a_wait_is_named_and_its_correction_gives_terzaghis_times(make, wait):
    test = make(wait)
    finding = found(test, WAIT)
    assert finding.doubts and finding.rows.tolist() == list(range(wait + 1))
    assert f"until {wait}.00 min" in finding.message()
    mended = correct(project_of(test), finding.correction)
    (placed,) = placed_tests(mended)
    reduced = analyse(placed.test).specimens[0]
    drawn = reduced.consolidation if make is box else reduced.consolidated.drawn
    assert (drawn.t50, drawn.t100) == approx((20, np.pi / 4 * 20 / 0.197), rel=0.03)
    assert not found(placed.test, WAIT) and placed.test.provenance == "measured"


def test_the_json_names_the_table_that_the_correction_changes():
    record = result_record(placed_tests(project_of(cell(5)))[0])
    (change,) = next(each for each in record["findings"] if each["code"] == WAIT)["correction"]["changes"]
    assert change["field"] == "draining.readings.time"


def test_times_are_not_moved_under_a_line_that_was_set_by_hand():
    assert found(with_value(box(5), "consolidation.root.line", ((5, 0), (25, 0.4))), WAIT).correction is None


def test_a_wait_does_not_put_a_fast_test_in_doubt():
    assert not found(box(5, speed="fast"), WAIT).doubts


def test_a_wait_is_found_on_a_sheet_through_noise_and_after_a_seating_jump():
    assert TIMES[end_of_wait(TIMES, degree(TIMES, 5))] == 4
    assert TIMES[end_of_wait(TIMES, degree(TIMES, 3.9))] == 2
    assert end_of_wait(MINUTES, degree(MINUTES, 5) + np.random.default_rng(1).normal(0, 0.003, MINUTES.size)) == 5
    assert end_of_wait(MINUTES, degree(MINUTES, 5) + 0.1 * (MINUTES > 0)) == 5


@pytest.mark.parametrize("times", [TIMES, MINUTES, np.arange(0, 60, 0.1)], ids=["sheet", "logged", "cut short"])
@pytest.mark.parametrize("t50", [0.5, 20, 300, 3000])
def test_a_coarse_gauge_noise_or_side_drains_make_no_wait(times, t50):
    noise = np.random.default_rng(2).normal(0, 0.01, times.size)
    for curve in (degree(times, t50=t50), 1 - 0.5 ** (times / t50)):
        assert end_of_wait(times, curve + noise * curve[-1]) is None
        for divisions in (2, 5, 12, 40, 1000):
            assert end_of_wait(times, np.floor(divisions * curve)) is None
            assert end_of_wait(times, np.round(divisions * curve)) is None


def driven(make, shares, minutes):
    """It reaches these shares of its travel to failure at these times. The greatest rate is under 0.02 mm/min."""
    done = np.arange(61) / 40
    readings = Readings(
        time=np.interp(done, [0, *shares], [0, *minutes]),
        displacement=done * (2 if make is box else 7.6),
        load=250 * np.interp(done, [0, 0.3, 1, 1.5], [0, 0.6, 1, 0.8]),
    )
    test = with_value(make(t50=60, rate=None), "readings", readings)
    return test if make is box else with_value(test, "readings.pore_pressure", 300 + 20 * done)


@pytest.mark.parametrize(("make", "share", "words"), [(box, 0.5, " 50 % "), (cell, 0.2, "80 % ")])
def test_a_fast_part_of_the_travel_is_found_though_the_mean_rate_is_slow(make, share, words):
    test = driven(make, [share, 1, 9], [4000, 4020, 4200])
    finding = found(test, PART)
    rate = (1 - share) * (2 if make is box else 7.6) / 20
    assert finding.doubts and words in finding.message() and finding.values["rate"].value == approx(rate)
    assert found(with_value(test, "rate", 0.0005), PART)


@pytest.mark.parametrize("make", [box, cell])
@pytest.mark.parametrize(
    ("shares", "minutes"),
    [
        pytest.param([1, 9], [4000, 4010], id="faster after the peak"),
        pytest.param([0.1, 9], [1, 40_000], id="a quick bedding"),
        pytest.param([0.5, 9], [2500, 28_000], id="a ring that takes up travel"),
    ],
)
def test_what_is_no_fast_part(make, shares, minutes):
    assert not [each.code for each in analyse(driven(make, shares, minutes)).findings if "too-" in each.code]


def test_a_mistyped_displacement_is_no_fast_part():
    test = driven(cell, [9], [36_000])
    travel = test.specimens[0].readings.displacement.with_cells(4, np.array([6.76]))
    assert not found(with_value(test, "readings.displacement", travel), PART)
