"""Absent values, conversions, phase relations and proving rings, by hand."""

import math

import numpy as np
import pytest
from pytest import approx

from soshear_desktop.core import arrays, coordinates, phases, rings, units
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.numbers import split_number
from soshear_desktop.core.phases import State
from soshear_desktop.core.units import SI, SYSTEMS
from soshear_desktop.core.units import Quantity as Q


def test_a_size_is_over_a_billionth():
    assert [arrays.positive(value) for value in (None, -1, 1e-9, 0.001)] == [None, None, None, 0.001]
    assert np.isnan(arrays.blank(3)).tolist() == [True] * 3


def test_tidying_keeps_twelve_figures_of_the_largest_value():
    assert arrays.tidy(np.array([123.4567890123456, -0.0000000016])).tolist() == [123.456789012, -2e-9]
    assert arrays.tidy(np.array([0.1 + 0.2, math.inf])).tolist() == [0.3, math.inf]
    assert arrays.tidy(np.array([0.0])).tolist() == [0]
    assert np.isnan(arrays.tidy(np.array([math.nan]))).all()
    assert arrays.short(0.1 + 0.2) == 0.3


@pytest.mark.parametrize(("rows", "shared"), [([], False), ([2], True), ([1, 2, 3], True), ([1, 3], False)])
def test_consecutive_rows_are_taken_with_no_copy(rows, shared):
    values = np.arange(5.0)
    taken = arrays.take(values, np.array(rows, np.intp))
    assert (taken.tolist(), np.shares_memory(taken, values)) == (rows, shared)


def test_a_pound_per_square_inch():
    psi = SYSTEMS["psi"]
    assert (psi.show(68.94757, Q.STRESS), psi.store(10, Q.STRESS)) == approx((10, 68.94757))
    assert psi.text(None, Q.STRESS, "?") == psi.text(math.nan, Q.STRESS, "?") == psi.amount(None, Q.STRESS, "?") == "?"
    assert SI.with_unit(Q.STRESS, "psi").show(68.94757, Q.STRESS) == approx(10)
    assert SI.with_decimals(Q.STRESS, 3).text(1 / 3, Q.STRESS) == "0.333"
    assert units.fixed(1e12, 0) == "1000000000000"


@pytest.mark.parametrize(
    ("value", "least", "shown"),
    [
        (None, 0, ""),
        (math.nan, 0, ""),
        (120, 0, "120"),
        (-1.25, 0, "-1.25"),
        (1.25, 3, "1.250"),
        (1.234567891, 0, "1.234567891"),
        (1.2345678912, 0, "1.2346"),
        (-100 / 3, 0, "-33.333"),
        (1e6 / 3, 0, "333333"),
        (1 / 300, 0, "0.0033"),
        (1e-9, 0, "0.000000001"),
        (1e-10, 0, "0.0000"),
    ],
)
def test_a_value_shows_as_typed_or_to_five_figures(value, least, shown):
    assert SI.typed(value, Q.STRESS, least) == shown


def test_whole_numbers_and_conversions_as_typed():
    assert (units.typed_decimals(1200), SI.typed(12, Q.STRESS)) == (0, "12")
    assert SYSTEMS["psi"].typed(50.8, Q.LENGTH) == "2"


def test_numbers_up_to_a_million_million_are_read():
    assert split_number("-1e12 Pa") == (-1e12, "Pa")
    assert split_number("1 250 kPa") == (1250, "kPa")
    assert [split_number(text)[0] for text in ("1,250", "1,250.5", "1.250.000")] == [1.25, 1250.5, 1_250_000]
    with pytest.raises(SoShearError):
        split_number("-1000000000001")


def test_coordinates():
    assert coordinates.parse_coordinate("10 59 59 N", "latitude") == 10.99972222
    assert coordinates.parse_coordinate("10.5", "latitude") == 10.5
    assert coordinates.parse_position("(10.5 20.25)") == coordinates.parse_position("10.5,20.25") == (10.5, 20.25)
    assert coordinates.parse_position("10 30 N 20 15 E") == (10.5, 20.25)
    assert coordinates.sexagesimal_text(-33.8568, "latitude") == "33°51′24.5″ S"
    assert coordinates.sexagesimal_text(0, "longitude") == "0°00′00.0″ E"
    assert coordinates.sexagesimal_text(179.5, "longitude") == "179°30′00.0″ E"
    assert [coordinates.decimal_text(value) for value in (10, 0.123456789)] == ["10", "0.1234568"]


@pytest.mark.parametrize("text", ["10 60", "10 5 60", "10 5.5 3"])
def test_minutes_and_seconds_are_under_sixty(text):
    with pytest.raises(SoShearError):
        coordinates.parse_coordinate(text, "latitude")


def test_the_ends_of_the_earth():
    assert coordinates.on_earth(-90, -180) == (-90, -180)
    assert [coordinates.on_earth(*pair) for pair in ((90.5, 0), (0, 180.5), (None, 0), (0, None))] == [None] * 4


def test_phase_relations():
    state = State(20, 1.6, 0.15, 2.7)
    assert (state.void_ratio, state.saturation) == approx((0.6875, 0.15 * 2.7 / 0.6875))
    assert state.solids_height == approx(20 / 1.6875)
    assert [s.solids_height for s in (State(None, 1.6, 0, 2.7), State(20, None, 0, 2.7), State(20, 1.6))] == [None] * 3
    assert State(20, 2.8, 0.1, 2.7).saturation is State(20, 1.6, None, 2.7).saturation is None
    assert (phases.water_content(130, 110, 30), phases.dry_density(200, 100_000, 0.25)) == approx((0.25, 1.6))


@pytest.mark.parametrize(
    ("water", "height", "density", "inundated", "expected"),
    [
        (0.1, 16, None, True, (16, 2, 0.1 + 1 / 30)),
        (0.1, None, 2, False, (16, 2, 0.1)),
        (0.2, 16, None, False, (16, 2, 0.1 + 1 / 30)),
        (None, 16, None, False, (16, 2, None)),
        (0.1, None, None, False, (None, None, None)),
    ],
)
def test_a_later_state_keeps_its_solids_and_loses_air_first(water, height, density, inundated, expected):
    # At ρd = 2 the voids hold w = 1/2 − 1/Gs = 2/15.
    first = State(20, 1.6, water, 30 / 11)
    later = phases.next_state(first, first, height, density, inundated)
    assert (later.height, later.dry_density, later.water_content) == approx(expected)
    assert later.specific_gravity == 30 / 11


def test_a_later_state_with_unknown_solids_keeps_what_is_given():
    assert phases.next_state(State(20), State(20), 16, None, False) == State(16)


@pytest.mark.parametrize(
    ("ring", "loads"),
    [
        (rings.SingleRing(2), [0, 1, 180]),
        (rings.DoubleRing(2, 3, 50), [0, 1, 230]),
        (rings.LinearRing(2, 7), [0, 8, 187]),
        (rings.GrossLinearRing(2, 7), [27, 28, 207]),
    ],
)
def test_rings_with_a_zero_of_ten(ring, loads):
    assert ring.load(np.array([10, 10.5, 100]), 10) == approx(loads)
    assert ring.reading(np.array(loads, float), 10) == approx([10, 10.5, 100])


def test_a_linear_ring_rests_at_a_zero_that_was_rounded():
    assert rings.LinearRing(2, 7).load(np.array([1000 + 1e-7]), 1000) == [0]
    assert rings.LinearRing(2, 7).load(np.array([0.0]), 0) == [0]


def test_no_zero_has_a_sign():
    zeros = arrays.tidy(np.array([-1e-20, 1]))[0], split_number("-0")[0], coordinates.parse_coordinate("-0", "latitude")
    assert not np.signbit(zeros).any()


def test_quantiles():
    values = np.array([9.0, 1, 7, 3, 5])
    assert (arrays.quantile(values), arrays.quantile(values, 0.25), arrays.quantile(values, 1)) == (5, 3, 9)


@pytest.mark.parametrize(("text", "number"), [("1e-300", "0.0"), ("-1e-21", "0.0"), ("-0", "0.0"), ("1e-20", "1e-20")])
def test_a_number_too_small_to_divide_by_is_zero(text, number):
    assert repr(split_number(text)[0]) == number
