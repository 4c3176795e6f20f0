"""An engineer at the plots."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from pytest import approx

from soshear_desktop.charts.style import colour
from soshear_desktop.core.units import SI
from soshear_desktop.kinds.direct_shear.edits.entry import set_choice
from soshear_desktop.model.instruments import Ring
from soshear_desktop.model.readings import Readings
from soshear_desktop.model.shear import Box
from soshear_desktop.model.tree import with_child

from driver import CTRL
from support import shear_test, specimen

ENTRIES = {
    "direct": ({}, Ring()),
    "percent and stress": ({"horizontal": "relative", "load": "stress", "normal": "load"}, Ring()),
    "single ring": (
        {"horizontal": "reading", "vertical": "reading", "load": "ring", "normal": "hanger"},
        Ring(factor=2),
    ),
    "double ring": ({"load": "ring"}, Ring(kind="double", factor=2, second_factor=3, crossover=150)),
    "linear ring": ({"load": "ring"}, Ring(kind="linear", factor=2, intercept=9)),
}


def entered(way, correction):
    ways, ring = ENTRIES[way]
    test = shear_test(correction=correction, box=Box(shape="circle", length=67.7)).put("residual.pick", "last")
    test = test.put("residual_fit.mode", "origin")  # so that the two lines' handles lie apart
    last = (
        test.specimens[3].put("load.ring", ring).put("load.zero", 12).put("initial.height", 20).put("normal.lever", 10)
    )
    last = last.put("horizontal.factor", 0.01).put("horizontal.zero", 40).put("vertical.factor", 0.002)
    test = test.but(specimens=(*(s.put("initial.height", 20) for s in test.specimens[:3]), last))
    for name, entry in ways.items():
        test = set_choice(test, 3, f"{name}.entry", entry, SI)
    return test


def cell_value(grid, row, title):
    column = next(i for i, header in enumerate(grid.sheet.headers) if header.title.rstrip("*") == title)
    return float(grid.cell(row, column).text)


def agree(user):
    """The plots, the table beside them and the headline tell of one test."""
    envelope_plot, points = user.bench.plots.plots["envelope"], user.bench.points
    pairs = np.array(
        [[envelope_plot.series(f"peak-{i}").x[0], envelope_plot.series(f"peak-{i}").y[0]] for i in range(4)]
    )
    assert [[cell_value(points, i, t) for t in ("σ_{n}", "τ_{max}")] for i in range(4)] == approx(pairs, abs=0.051)
    assert user.bench.plots.plots["shear"].series("curve-3").y.max() == approx(pairs[3, 1])
    slope, intercept = np.polyfit(*pairs.T, 1)
    assert f"φ {np.degrees(np.arctan(slope)):.1f}°" in user.bench.headline.text()
    assert f"c {intercept:.1f} kPa".replace("-", "−") in user.bench.headline.text()


def drag_and_check(user, plot, key, index, step, check):
    """The point stays where it is dropped, as one step that Undo takes back."""
    before, start = user.document.project, user.point(plot, key, index)
    user.drag(plot, start, start + step, CTRL, release=False)
    assert (user.point(plot, key, index) - (start + step)).manhattanLength() <= 2
    dropped = plot.series(key).x[index], plot.series(key).y[index]
    check(*dropped)
    user.release(plot, start + step)
    assert (plot.series(key).x[index], plot.series(key).y[index]) == dropped
    check(*dropped)
    user.press("Ctrl+Z")
    assert user.document.project is before


@pytest.mark.parametrize("correction", ["none", "both", "shear", "moment"])
@pytest.mark.parametrize("way", ENTRIES)
def test_each_handle_under_each_entry_and_correction(user, way, correction):
    user.open_test(entered(way, correction))
    if way == "percent and stress":
        user.click("Relative")
    plots, grid, travel = user.bench.plots.plots, user.bench.grid, "Δh/D" if user.bench.relative else "Δh"

    def reading(title):
        def check(x, y):
            shown = [i for i, header in enumerate(grid.sheet.headers) if header.title.rstrip("*") == title][-1]
            assert (cell_value(grid, 4, travel), float(grid.cell(4, shown).text)) == approx((x, y), abs=0.051)
            assert user.document.specimen.provenance == "adjusted"
            agree(user)

        return check

    def line(name, end):
        def check(x, y):
            envelope = user.result.envelopes[name]
            assert envelope.cohesion + x * np.tan(np.radians(envelope.friction_angle)) == approx(y)
            title = {"peak": "Peak", "residual": "End of test"}[name]
            assert f"{title} (Set by hand): φ {envelope.friction_angle:.1f}°" in user.bench.headline.text()
            assert user.document.test.provenance == "measured"

        return check

    drag_and_check(user, plots["shear"], "curve-3", 4, QPoint(9, -14), reading("τ"))
    drag_and_check(user, plots["vertical"], "curve-3", 4, QPoint(6, 15), reading("Δv"))
    drag_and_check(user, plots["envelope"], "peak-3", 0, QPoint(-12, -10), lambda x, y: agree(user))
    for name, end in (("peak", 0), ("peak", 1), ("residual", 1)):
        drag_and_check(user, plots["envelope"], f"ends-{name}", end, QPoint(0, -12), line(name, end))


@pytest.fixture
def shear(user):
    user.open_test(shear_test())
    return user.bench.plots.plots["shear"]


def test_a_reading_cannot_pass_its_neighbours(user, shear):
    start = user.point(shear, "curve-3", 4)
    user.drag(shear, start, start + QPoint(150, 0), CTRL)
    assert user.document.specimen.readings.displacement.cell(4) == 3


def test_shift_holds_one_axis_and_escape_cancels(user, shear):
    before, start = user.document.project, user.point(shear, "curve-3", 4)
    user.drag(shear, start, start + QPoint(6, -20), CTRL | Qt.KeyboardModifier.ShiftModifier, release=False)
    assert user.document.specimen.readings.displacement.cell(4) == 2
    assert user.result.specimens[3].peak.shear > 198
    user.press("Esc")
    user.move(shear, start + QPoint(0, -30))
    user.release(shear, start)
    assert user.document.project is before
    assert not user.document.history.done


def test_a_click_selects_the_row_and_changes_nothing(user, shear):
    at = user.point(shear, "curve-2", 5)
    user.move(shear, at, held=False)
    assert shear.cursor().shape() == Qt.CursorShape.SizeAllCursor
    user.drag(shear, at, at + QPoint(1, 1))
    assert (user.document.specimen_index, user.bench.grid.place()[0], user.document.dirty) == (2, 5, False)


def test_the_menu_of_a_plot(user, shear):
    user.right_click(shear, user.point(shear, "curve-3", 5))
    user.pick("Make this the peak")
    assert (user.result.specimens[3].peak.displacement, user.document.specimen.provenance) == (3, "measured")
    user.right_click(shear, user.point(shear, "curve-3", 8))
    user.pick("Make this the residual")
    assert user.result.specimens[3].residual.displacement == 6
    user.right_click(shear, shear.to_pixels(4.5, 140).toPoint())
    user.pick("Add a reading here")
    curves = user.result.specimens[3].curves
    assert (curves.displacement[7], curves.shear[7], curves.vertical[7]) == approx((4.5, 140, 0.235), rel=0.02)
    user.right_click(shear, user.point(shear, "curve-3", 7))
    user.pick("Remove this reading")
    assert (user.document.specimen.readings.count, user.document.specimen.provenance) == (9, "adjusted")


def test_typing_beside_the_envelope_scales_and_restore_brings_back(user, shear):
    measured = user.document.specimen
    user.click_cell(user.bench.points, 0, 0)
    user.type("60\t92\t3\n")
    scaled = user.document.test.specimens[0]
    assert (scaled.normal.stress, scaled.readings.load.cell(1), scaled.readings.displacement.cell(8)) == (60, 165.6, 9)
    assert shear.series("original-0").y.max() == approx(46)
    user.click_cell(user.bench.points, 0, 0)
    assert user.bench.badge.text() == "adjusted"
    user.click("Restore")
    assert user.document.specimen == measured


def test_best_fit_and_through_the_origin_bring_a_line_back(user, shear):
    plot = user.bench.plots.plots["envelope"]
    for entry, angle in (("Best fit", 31.362), ("Through (0,0)", 34.216)):
        end = user.point(plot, "ends-peak", 1)
        user.drag(plot, end, end + QPoint(0, 30))
        user.right_click(plot, user.point(plot, "ends-peak", 1))
        user.pick(entry)
        assert user.result.envelopes["peak"].friction_angle == approx(angle, abs=5e-4)


def test_a_dense_curve_is_dragged_by_its_nearest_point(user):
    x = np.linspace(0, 6, 50_000)
    dense = specimen(300, 1, readings=Readings(displacement=x, load=700 * np.sin(x / 2)))
    user.open_test(with_child(shear_test(), 3, dense))
    plot = user.bench.plots.plots["shear"]
    at = user.point(plot, "curve-3", 26_000)
    user.drag(plot, at, at + QPoint(0, -15), CTRL)
    moved = np.flatnonzero(user.document.specimen.readings.load.values != dense.readings.load.values)
    assert moved.size == 1
    assert user.result.specimens[3].peak.row == moved[0]


def test_curves_really_appear_and_a_double_click_enlarges(user, shear):
    image, small = shear.grab().toImage(), shear.size()
    inks = {
        image.pixelColor(x, y).name().upper()
        for x in range(60, small.width() - 20)
        for y in range(30, small.height(), 2)
    }
    assert {colour(index) for index in range(4)} <= inks
    QTest.mouseDClick(shear, Qt.MouseButton.LeftButton, pos=QPoint(100, 8))
    user.settle()
    assert shear.width() > 1.4 * small.width()
    assert not user.bench.plots.plots["envelope"].isVisible()


def test_the_envelope_has_one_scale(user, shear):
    plot = user.bench.plots.plots["envelope"]
    step = plot.to_pixels(100, 100) - plot.to_pixels(0, 0)
    assert step.x() == approx(-step.y())


@pytest.mark.parametrize("mode", ["Hyperbolic", "Free sketch"])
def test_generating_gives_the_wanted_strength_and_is_marked(user, shear, mode):
    measured = user.document.specimen.readings
    user.click("Area correction")
    user.click(mode)
    user.fill("generator.friction_angle", "28")
    user.fill("generator.cohesion", "20")
    user.fill("generator.tolerance", "4")
    user.click("Adjust")
    user.click("Create nodes")
    envelope = user.result.envelopes["peak"]
    assert (envelope.cohesion, envelope.friction_angle) == approx((20, 28), abs=0.001)
    user.click("Test data")
    assert (user.bench.badge.text(), shear.notice.text) == ("generated", "Generated data, not a laboratory result")
    user.click("Restore")
    assert (user.document.specimen.readings, user.document.specimen.provenance) == (measured, "measured")


def test_a_sketch_is_redrawn_dragged_and_applied_to_one_specimen(user, shear):
    user.click("Free sketch")
    first = shear.series("primary-3").y
    user.click("Create shape")
    assert list(shear.series("primary-3").y) != list(first)
    top = int(shear.series("primary-3").y.argmax())

    def check(x, y):
        assert (user.document.specimen.recipe.peak_at, user.document.specimen.recipe.strength) == approx((x, y))
        assert cell_value(user.bench.generator.recipes, 3, "τ_{max}") == approx(y)

    drag_and_check(user, shear, "primary-3", top, QPoint(12, -12), check)
    user.choose(user.bench.generator.scope, "The selected specimen")
    user.choose("generator.spacing", "My own list")
    user.click_cell(user.bench.generator.own_list, 0, 0)
    user.type("1\n4\n")
    user.click("Create nodes")
    assert [each.provenance for each in user.document.test.specimens] == ["measured"] * 3 + ["generated"]
    assert user.document.specimen.readings.displacement.as_list() == [0, 1, 2.1, 4]


def test_copied_generated_readings_stay_generated(user, shear):
    user.click("Hyperbolic")
    user.click("Create nodes")
    user.click("Test data")
    user.click_cell(user.bench.grid, 0, 3)
    user.press("Shift+Down", "Shift+Down", "Ctrl+C")
    text = QApplication.clipboard().text()
    assert text.splitlines()[-1] == "Generated data, not a laboratory result"
    user.open_test(shear_test())
    user.click_cell(user.bench.grid, 0, 3)
    user.paste(text)
    assert (user.document.specimen.provenance, user.document.specimen.typos) == ("generated", {})
