"""A dragged reading is marked in the table, tells its original, and is restored alone, by specimen or by test."""

import pytest
from compression_support import triaxial_test
from PySide6.QtCore import QPoint, Qt
from ring_support import ring_test

from driver import CTRL
from support import shear_test

UPRIGHT = CTRL | Qt.KeyboardModifier.ShiftModifier
KINDS = {
    "direct shear": (shear_test, "load.entry"),
    "ring shear": (ring_test, "torque.entry"),
    **{kind: (lambda kind=kind: triaxial_test(kind), "load.entry") for kind in ("unconfined", "uu", "cu", "cd")},
}


def opened(user, test):
    user.open_test(test)
    user.click("Test")
    return next(iter(user.bench.plots.plots.values()))


def drag(user, plot, specimen, point=5):
    at = user.point(plot, f"curve-{specimen}", point)
    user.drag(plot, at, at + QPoint(0, 8), UPRIGHT)


def marked(grid):
    cells = ((row, column) for row in range(12) for column in range(len(grid.sheet.headers)))
    return [place for place in cells if grid.cell(*place).changed]


def menu(user, place, entry):
    grid = user.bench.grid
    user.click_cell(grid, *place)
    user.right_click(grid, grid.visualRect(grid.model().index(*place)).center())
    user.pick(entry)


@pytest.mark.parametrize("kind", KINDS)
def test_a_cell_keeps_its_original_through_a_deleted_row_and_another_entry(user, kind):
    make, entry = KINDS[kind]
    plot, grid = opened(user, make()), user.bench.grid
    drag(user, plot, 2)
    [(row, column)] = marked(grid)
    user.press("Ctrl+Z")
    original = grid.cell(row, column).text.rstrip("0").rstrip(".")
    user.press("Ctrl+Y")
    assert row == 5 and f"It was {original}" in grid.cell(row, column).help
    menu(user, (2, 0), "Delete row")
    user.bench.settings_fold.reveal(entry)
    user.choose(entry, "Stress")
    [place] = marked(grid)
    assert place[0] == 4
    menu(user, place, "Restore this cell")
    assert (user.bench.badge.text(), marked(grid), user.document.specimen.readings.count) == ("measured", [], 8)


def test_restoring_a_reading_a_specimen_and_a_test(user):
    test = shear_test()
    plot = opened(user, test)
    for specimen in range(4):
        drag(user, plot, specimen)
    user.right_click(plot, user.point(plot, "curve-3", 5))
    user.pick("Restore this reading")
    user.click(plot, user.point(plot, "curve-2", 7))
    user.click("Restore")
    assert [each.provenance for each in user.document.test.specimens] == ["adjusted"] * 2 + ["measured"] * 2
    user.click("Restore all")
    assert user.document.test == test


def test_a_dragged_normal_stress_is_marked_and_restored(user):
    opened(user, shear_test())
    plot = user.bench.plots.plots["envelope"]
    at = user.point(plot, "peak-1")
    user.drag(plot, at, at + QPoint(12, 0), UPRIGHT)
    assert "It was 100" in user.bench.settings.editors["normal.stress"].toolTip()
    menu(user, (0, 0), "Restore the normal stress to 100")
    assert user.document.specimen.provenance == "measured"


@pytest.mark.parametrize("test", [ring_test(), shear_test()])
def test_every_row_of_a_residual_mean_is_marked(user, test):
    """From 3 mm on, a shear box has its last four readings. The ring passes 3 mm between 4° and 8°."""
    opened(user, test.put("residual.pick", "range").put("residual.start", 3))
    first = 5 if test.kind == "direct-shear" else 3
    assert [row for row in range(12) if user.bench.grid.sheet.row_label(row).hollow] == list(range(first, 9))
