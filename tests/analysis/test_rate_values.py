"""The rate of shear against the logged times, in every kind of test."""

import numpy as np
import pytest
from compression_support import triaxial_test
from pytest import approx
from ring_support import ring_test

from soshear_desktop.analysis import tables
from soshear_desktop.analysis.phrases import Amount, fill
from soshear_desktop.analysis.rates import mean_rate
from soshear_desktop.analysis.readiness import omissions
from soshear_desktop.analysis.results import analyse
from soshear_desktop.core.units import SI, Quantity
from soshear_desktop.edits.structure import project_of
from soshear_desktop.model.readings import Column
from soshear_desktop.model.tree import placed_tests, update

from support import shear_test


def timed(test, rate=None, wait=0):
    """Its first specimen, driven at 0.5 mm/min from `wait` minutes after its first reading."""
    columns = tables.reading_columns(analyse(test), 0)
    travel = next(column.values for column in columns if column.key == "displacement")
    first = test.specimens[0].put("readings.time", (2 * travel + wait * (travel > travel[0])).tolist()).but(rate=rate)
    return test.but(specimens=(first, *test.specimens[1:]))


def doubts(test):
    return {finding.code for finding in analyse(test).findings if finding.doubts}


@pytest.mark.parametrize("make", [shear_test, ring_test, triaxial_test])
def test_the_times_give_a_rate_and_check_a_typed_one(make):
    (row,) = (row for section in tables.sections(analyse(timed(make()))) for row in section.rows if row.key == "rate")
    assert (row.values[0], row.derivations[0]) == (approx(0.5), "computed")
    flagged = ["rate-against-times" in doubts(timed(make(), rate)) for rate in (0.05, 0.2, 0.5, 1.4, 5)]
    assert flagged == [True, False, False, False, True]


def at(rate, speed="slow"):
    """It fails at 2 mm."""
    test = shear_test(speed=speed)
    return test.but(specimens=tuple(specimen.but(rate=rate) for specimen in test.specimens))


def test_only_a_test_said_to_be_slow_can_be_too_fast_for_any_soil():
    assert doubts(at(5)) == {"slow-test-not-slow"}
    assert not doubts(at(1.9)) | doubts(at(5, "fast")) | doubts(at(5, ""))


@pytest.mark.parametrize(
    ("rate", "soil", "queried"),
    [
        (0.5, {"uscs": "CL"}, True),
        (0.5, {"description": "Firm sandy CLAY"}, True),
        (0.01, {"uscs": "CH"}, False),
        (0.5, {"uscs": "SC", "description": "Clayey SAND"}, False),
    ],
)
def test_a_clay_that_fails_in_minutes_is_queried(rate, soil, queried):
    project = project_of(at(rate))
    project = update(project, project.borings[0].samples[0].id, lambda sample: sample.but(**soil))
    assert ("clay-sheared-quickly" in {each.code for each in omissions(placed_tests(project)[0])}) == queried


def test_a_row_with_no_time_at_either_end_does_not_hide_the_rate():
    travel, nan = np.array([0.0, 0.1, 0.4, 1.0, 3.0, 9.0]), np.nan
    assert mean_rate(Column(np.array([0.0, 10, 20, 30, 40])), travel, 0, 4) == approx(3 / 40)
    assert mean_rate(Column(np.array([0.0, nan, 20, 30, 40, 50])), travel, 1, 4) == approx(2.6 / 20)
    assert mean_rate(Column(np.array([0.0, 10, 20, 30, nan, 50])), travel, 1, 4) == approx(0.9 / 20)
    assert mean_rate(Column(np.array([nan, 10])), travel, 0, 4) is None
    assert mean_rate(Column(np.array([])), travel, 0, 4) is None


@pytest.mark.parametrize("make", [shear_test, ring_test, triaxial_test])
def test_a_wait_before_the_motor_starts_does_not_lower_the_rate(make):
    sections = tables.sections(analyse(timed(make(), wait=60)))
    assert [row.values[0] for section in sections for row in section.rows if row.key == "rate"] == [approx(0.5)]


def rate_of(minutes, travel):
    return mean_rate(Column(np.array(minutes, float)), np.array(travel, float), 0, len(travel) - 1)


@pytest.mark.parametrize("count", [11, 200, 100_000])
@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("stops", [{0: 60}, {45: 960}, {0: 60, 15: 960}, {100: 500}, {45: -60}])
def test_the_rate_is_that_while_the_machine_moved(count, way, stops):
    """5 mm in 100 minutes of running. The last stop is a clock that is put back."""
    running = np.linspace(0, 100, count)
    minutes = running + sum(length * (running > min(start, 99.9999)) for start, length in stops.items())
    assert rate_of(minutes, way * 0.05 * running) == approx(way * 0.05)


def test_a_stop_is_found_though_the_logger_runs_on_and_the_gauge_creeps_and_flickers():
    minutes = np.arange(0, 1120, 0.1)
    travel = np.interp(minutes, [0, 60, 109.8, 1070, 1120], [0, 0, 2.49, 2.52, 5.02])
    flicker = np.random.default_rng(1).normal(0, 0.002, minutes.size)
    assert rate_of(minutes, travel + flicker) == approx(0.05, rel=0.03)


_EVEN = np.linspace(0, 10, 601)
_SHEET = [0, 0.25, 0.5, 1, 2, 4, 8, 15, 30, 60, 100]


@pytest.mark.parametrize(
    ("minutes", "travel", "rate"),
    [
        pytest.param(_EVEN, np.round(0.05 * _EVEN, 1), 0.05, id="a gauge in tenths"),
        pytest.param(np.floor(_EVEN), 0.05 * _EVEN, 0.05, id="a clock in minutes"),
        pytest.param(_SHEET, [0.05 * time for time in _SHEET], 0.05, id="a sparse sheet"),
        pytest.param([0, 25, 40, 50, 60], [0, 0.5, 1, 1.5, 2], 2 / 60, id="a ring that takes up travel"),
        pytest.param(_EVEN, np.interp(_EVEN, [0, 9, 10], [0, 2, 5]), 0.5, id="two speeds"),
        pytest.param(range(11), [0, 1, 8, 3, 4, 5, 6, 7, 8, 9, 10], 1, id="a mistyped reading"),
    ],
)
def test_what_is_no_stop(minutes, travel, rate):
    assert rate_of(minutes, travel) == approx(rate, rel=0.01)


@pytest.mark.parametrize(
    ("one", "other", "quantity", "words"),
    [
        (0.05, 0.0321, Quantity.RATE, "0.050 mm/min, 0.032 mm/min"),
        (0.0014, 0.00062, Quantity.RATE, "0.00140 mm/min, 0.00062 mm/min"),
        (0.0324, 0.0321, Quantity.RATE, "0.0324 mm/min, 0.0321 mm/min"),
        (119.998, 120, Quantity.TIME, "119.998 min, 120.000 min"),
    ],
)
def test_a_value_and_its_limit_never_read_the_same(one, other, quantity, words):
    assert fill("{one}, {other}", {"one": Amount(one, quantity), "other": Amount(other, quantity)}, SI) == words
