"""Both sides of each limit that the manual gives for a compression test's pressures and readings."""

import pytest
from finding_support import INVALID, MISSING, NOTE, UNUSUAL, flags
from plain_support import in_cell, last, loaded, squeezed


@pytest.mark.parametrize(
    ("kind", "cell", "back", "found"),
    [
        ("cu", 300, 300, []),
        ("cd", 299, 300, [INVALID]),
        ("uu", 299, 300, []),
        ("cu", 0, 0, []),
        ("cu", None, 300, [MISSING]),
        ("unconfined", None, 300, []),
    ],
)
def test_the_cell_pressure_is_not_under_the_back_pressure(kind, cell, back, found):
    assert flags(in_cell(kind, squeezed(cell=cell, back=back)), "cell") == found


@pytest.mark.parametrize(("rise", "found"), [(94.9, [UNUSUAL]), (95, []), (105, []), (105.1, [UNUSUAL]), (None, [])])
def test_skemptons_b(rise, found):
    assert flags(in_cell("cu", squeezed(b_check__cell_step=100, b_check__pore_step=rise)), "b_check.pore_step") == found


@pytest.mark.parametrize(
    ("travel", "staged", "found"),
    [
        ([0, 2, 4, 99], False, []),
        ([0, 2, 4, 100], False, [(INVALID, 3)]),
        ([0, 2, 1.91, 6], False, []),
        ([0, 2, 1.89, 6], False, [(UNUSUAL, 2)]),
        ([0, 2, 1.89, 6], True, [(UNUSUAL, 2)]),
        ([0, 2, 6, 5], False, [(UNUSUAL, 3)]),
        ([0, 2, 6, 5], True, []),
        ([1, 2, 3, -1.1], False, [(INVALID, 3)]),
        ([1, 2, 3, -0.9], False, [(UNUSUAL, 3)]),
        ([2, 3, 4, 5], False, []),
        ([-2.1, 3, 4, 5], False, [(UNUSUAL, 0)]),
    ],
)
def test_the_course_of_the_displacement(travel, staged, found):
    test = in_cell("uu", loaded(travel, zeroing__displacement=False), staged=staged)
    assert flags(test, "readings.displacement") == found
    assert (last(test).peak is None) == (travel[-1] == -1.1)


def test_a_strain_of_100_percent_gives_no_point():
    columns = {"volume": [0, 0.5, 1]}
    test = in_cell("cd", squeezed([0.03, 0.1, 1], [0, 50, 60], columns, burette__entry="strain"))
    assert (flags(test, "readings.volume"), flags(test, "readings.displacement")) == ([(INVALID, 2)], [(INVALID, 2)])
    assert last(test).curves.rows.tolist() == [0, 1]


@pytest.mark.parametrize(
    ("stress", "staged", "found"),
    [
        ([0, 0.5, 0.8, 0.6], False, [(UNUSUAL, 2)]),
        ([0, 50, -50, 40], False, [(INVALID, 2)]),
        ([0, 50, 60, 70], False, [(UNUSUAL, 3)]),
        ([0, 50, 60, 70], True, [(NOTE, 3)]),
        ([0, 39, 80, 30, 70], False, [(UNUSUAL, 2)]),
    ],
)
def test_the_course_of_the_load(stress, staged, found):
    test = in_cell("uu", squeezed([row / 100 for row in range(len(stress))], stress), staged=staged)
    assert flags(test, "readings.load") == found
    assert (last(test).peak is None) == (min(stress) < 0)


@pytest.mark.parametrize(
    ("first", "cells", "found"),
    [(20, {}, []), (21, {}, [(UNUSUAL, 0)]), (21, {"zeroing.load": False, "load.load_zero": 21}, [])],
)
def test_a_first_load_taken_as_zero_is_within_a_tenth_of_the_range(first, cells, found):
    specimen = loaded(load=[first + load for load in (0, 150, 200, 100)], **cells)
    assert flags(in_cell("uu", specimen), "readings.load") == found
    assert flags(in_cell("uu", specimen, loaded(load=[30, 90, 99, 50]), staged=True), "readings.load") == found


@pytest.mark.parametrize(("percent", "found"), [(0.49, [UNUSUAL]), (0.5, []), (2, []), (2.03, [UNUSUAL])])
def test_an_unconfined_test_runs_at_half_to_two_percent_a_minute(percent, found):
    timed = loaded(columns={"time": [10 + part / percent for part in (0, 1.5, 4.5, 6)]})
    assert flags(in_cell("unconfined", timed), "rate") == found
    assert flags(in_cell("unconfined", loaded(columns={"time": [0, 2, 4, 6]}, rate=percent)), "rate") == found
    assert flags(in_cell("uu", timed), "rate") == flags(in_cell("unconfined", squeezed(rate=percent)), "rate") == []


@pytest.mark.parametrize(
    ("logged", "typed", "column", "cell"),
    [
        ([400, 392, 408], 400, [], []),
        ([400, 391, 409], 400, [(UNUSUAL, 1, 2)], []),
        ([400] * 4, 408, [], []),
        ([400] * 4, 409, [], [UNUSUAL]),
    ],
)
def test_the_cell_pressure_holds_within_two_percent(logged, typed, column, cell):
    test = in_cell("uu", squeezed(columns={"cell_pressure": logged}, cell=typed))
    assert (flags(test, "readings.cell_pressure"), flags(test, "cell")) == (column, cell)


@pytest.mark.parametrize(
    ("strain", "back", "pore", "found"),
    [
        (0, 300, [305, 350, 399.5], []),
        (0, 300, [294.9, 350, 360], [(UNUSUAL, 0)]),
        (0.01, 300, [320, 350, 360], []),
        (0, 0, [-20, 350, 400], [(UNUSUAL, 2)]),
    ],
)
def test_pore_pressure_starts_at_the_back_pressure_and_stays_under_the_cells(strain, back, pore, found):
    specimen = squeezed([strain, 0.02, 0.04], [0, 80, 60], {"pore_pressure": pore}, back=back)
    assert flags(in_cell("cu", specimen, pore_pressure=True), "readings.pore_pressure") == found


@pytest.mark.parametrize(
    ("deviator", "pore", "found"), [(3, 399.5, []), (0.5, 399.5, [UNUSUAL]), (0, 400, [INVALID, UNUSUAL])]
)
def test_a_typed_point_has_strength_and_effective_stress(deviator, pore, found):
    test = in_cell(
        "cu", squeezed(point__deviator=deviator, point__pore_pressure=pore), source="points", pore_pressure=True
    )
    assert flags(test, "point.deviator") + flags(test, "point.pore_pressure") == found


@pytest.mark.parametrize(("before", "found"), [(0.11, []), (0.111, [(UNUSUAL, 2)])])
def test_the_strain_summed_over_stages_keeps_to_the_limit(before, found):
    test = in_cell("uu", squeezed([0, before], [0, 50]), squeezed(), staged=True)
    assert flags(test, "readings.displacement") == found
