"""The short ways through long columns, against the plain ones."""

import numpy as np
from numpy.testing import assert_array_equal

from soshear_desktop.core.arrays import chosen, in_unit, known, rows_where
from soshear_desktop.model.readings import Column

NAN = np.nan


def test_rows_and_values_are_chosen_whether_or_not_all_are_wanted():
    values = np.array([4.0, NAN, 6, 7])
    assert rows_where(np.array([True, False, True, True])).tolist() == [0, 2, 3]
    assert (every := rows_where(np.ones(3, bool))).tolist() == [0, 1, 2] and not every.flags.writeable
    assert chosen(values, values > 5).tolist() == [6, 7]
    assert chosen(values, np.ones(4, bool)) is values
    assert known(values, np.array([1, 2, 3])).tolist() == [2, 3]
    assert known(values, np.array([0, 3])).tolist() == [0, 3]


def test_a_column_in_another_unit():
    values = np.array([3.0, 5])
    assert in_unit(values, 2).tolist() == [1.5, 2.5] and in_unit(values, 1) is values


def test_a_column_with_changed_cells_is_the_one_made_from_its_cells():
    chance = np.random.default_rng(20)
    for _case in range(500):
        cells, new = (chance.choice([0, 1, 2, NAN, np.inf], chance.integers(most)).tolist() for most in (6, 3))
        row, before = int(chance.integers(7)), Column(cells)
        cells += [NAN] * 10
        cells[row : row + len(new)] = new
        after, plain = before.with_cells(row, new), Column(cells)
        assert_array_equal(after.values, plain.values)
        assert not after.values.flags.writeable
        assert after == plain and (after == before) == (after.as_list() == before.as_list())
