"""Looking closer at a plot: the box, the pan, the reset, and the way back from an enlarged one."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from pytest import approx

from soshear_desktop.charts.scale import Span
from soshear_desktop.charts.zoom import in_view
from soshear_desktop.model.readings import Readings
from soshear_desktop.model.tree import with_child

from driver import NONE
from support import shear_test


@pytest.fixture
def shear(user):
    user.open_test(shear_test())
    user.click("Test")
    return user.bench.plots.plots["shear"]


def limits(plot):
    return [end for span in plot.spans for end in (span.low, span.high)]


def box(user, plot, corner, opposite):
    user.click(user.button("Zoom to a box", plot))
    user.drag(plot, plot.to_pixels(*corner).toPoint(), plot.to_pixels(*opposite).toPoint())


def scroll(plot, at, notches):
    turn, buttons = QPoint(0, 120 * notches), Qt.MouseButton.NoButton
    event = QWheelEvent(QPointF(at), QPointF(at), QPoint(), turn, buttons, NONE, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(plot, event)


def test_a_box_zooms_even_from_a_reading_and_the_button_resets(user, shear):
    whole, before, curve = limits(shear), user.document.project, shear.series("curve-3")
    x, y = curve.x[2], curve.y[2]
    box(user, shear, (x, y), (x + 2, y / 2))
    assert limits(shear) == approx([x, x + 2, y / 2, y], rel=0.06)
    assert user.document.project is before
    user.click(user.button("Show the whole plot", shear))
    assert limits(shear) == whole
    assert not user.button("Show the whole plot", shear).isEnabled()


def test_a_pan_keeps_the_point_under_the_pointer(user, shear):
    start, before = user.point(shear, "curve-3", 2), user.document.project
    user.click(user.button("Pan", shear))
    user.drag(shear, start, start + QPoint(40, 25))
    assert user.point(shear, "curve-3", 2) == start + QPoint(40, 25)
    assert user.document.project is before
    user.press("Esc", "Esc")
    assert user.point(shear, "curve-3", 2) == start


def test_the_envelope_keeps_one_scale_in_any_box_and_at_any_size(user, shear):
    plot = user.bench.plots.plots["envelope"]
    box(user, plot, (20, 10), (150, 40))
    for _size in ("small", "enlarged"):
        step = plot.to_pixels(100, 100) - plot.to_pixels(0, 0)
        assert plot.zoomed and step.x() == approx(-step.y())
        assert plot.area().contains(plot.to_pixels(25, 15)) and plot.area().contains(plot.to_pixels(145, 35))
        QTest.mouseDClick(plot, Qt.MouseButton.LeftButton, pos=QPoint(60, 8))
        user.settle()


def test_a_zoom_outlasts_an_edit_and_a_drag_but_not_another_test(user, shear):
    at = user.point(shear, "curve-3", 2)
    scroll(shear, at, 2)
    zoomed = limits(shear)
    user.drag(shear, at, at + QPoint(0, 12))
    user.type_cell(user.bench.grid, 1, 0, "0.11")
    assert len(user.document.history.done) == 2 and shear.zoomed and limits(shear) == zoomed
    user.open_test(shear_test())
    assert not shear.zoomed


def test_the_wheel_goes_out_by_steps_and_stops_at_the_whole(user, shear):
    whole, at = limits(shear), shear.area().center().toPoint()
    scroll(shear, at, 3)
    scroll(shear, at, -1)
    assert limits(shear)[1] - limits(shear)[0] == approx(0.49 * whole[1])
    scroll(shear, at, -5)
    assert limits(shear) == whole


def test_an_enlarged_plot_shows_the_way_back(user, shear):
    envelope = user.bench.plots.plots["envelope"]
    for back in (lambda: user.click("Back to all plots"), lambda: user.press("Esc")):
        user.click(user.button("Enlarge", shear))
        assert not envelope.isVisible()
        back()
        assert envelope.isVisible() and not shear.enlarged


def test_the_strength_plots_zoom_and_enlarge_too(user, shear):
    user.click("Strength")
    plots = user.window.page.plots
    box(user, plots["envelope"], (50, 20), (150, 90))
    assert plots["envelope"].spans[0].low > 0
    user.click(user.button("Enlarge", plots["envelope"]))
    assert not plots["cohesion"].isVisible()
    user.click("Back to all plots")
    assert plots["cohesion"].isVisible()


def test_a_consolidation_plot_zooms_and_escape_steps_back_before_it_closes_the_dialog(user):
    time = np.array([0.1, 0.25, 0.5, 1, 2, 4, 8, 15, 30, 60, 120, 240])
    test, settling = shear_test(), Readings(time=time, vertical=-0.5 * np.sqrt(1 - np.exp(-time / 10)))
    user.open_test(with_child(test, 0, test.specimens[0].put("consolidation.readings", settling)))
    user.click("Test")
    user.click("Consolidation…")
    dialog = next(each for each in QApplication.topLevelWidgets() if each.isVisible() and hasattr(each, "plots"))
    root, log = dialog.plots.values()
    user.click(user.button("Enlarge", log))
    scroll(log, log.area().center(), 4)
    assert log.zoomed and log.spans[0].ticks() and not root.isVisible()
    for _step in range(2):
        QTest.keyClick(log, Qt.Key.Key_Escape)
    assert not log.zoomed and root.isVisible()


def test_every_one_of_100000_readings_shows_when_zoomed_far_enough(user, shear):
    x, test = np.linspace(0, 10, 100_000), shear_test()
    readings = Readings(displacement=x, load=300 * x / (1 + x) + np.arange(x.size) % 3)
    user.open_test(with_child(test, 0, test.specimens[0].but(readings=readings)))
    scroll(shear, user.point(shear, "curve-0", 50_000), 20)
    low, high = limits(shear)[:2]
    drawn = shear.traces["curve-0"]
    assert 50 < (inside := x[(x >= low) & (x <= high)]).size < 120
    assert drawn.marker == "points" and drawn.values[0][1:-1] == approx(inside)


def test_a_curve_that_doubles_back_keeps_only_what_reaches_into_view():
    assert list(in_view(np.array([0.0, 1, 2, 3, 4, 5, 4, 3, 0]), 1.5, 2.5)) == [1, 2, 3, 7, 8]


def test_a_zoomed_log_axis_has_round_ticks():
    assert [text for _place, text in Span(0.1, 1.4, 0.2, True).ticks()] == ["2", "5", "10", "20"]
    assert Span(np.log10(21), np.log10(29), 0.02, True).ticks()[0] == (approx(np.log10(22)), "22")
