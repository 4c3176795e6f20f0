"""The rate of shear against the logged times, in every kind of test."""

import numpy as np
import pytest
from compression_support import triaxial_test
from pytest import approx
from ring_support import ring_test

from soshear_desktop.analysis import tables
from soshear_desktop.analysis.rates import mean_rate
from soshear_desktop.analysis.readiness import omissions
from soshear_desktop.analysis.results import analyse
from soshear_desktop.edits.structure import project_of
from soshear_desktop.model.readings import Column
from soshear_desktop.model.tree import placed_tests, update

from support import shear_test


def timed(test, rate=None):
    """Its first specimen, driven at 0.5 mm/min."""
    columns = tables.reading_columns(analyse(test), 0)
    travel = next(column.values for column in columns if column.key == "displacement")
    first = test.specimens[0].put("readings.time", (2 * travel).tolist()).but(rate=rate)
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
