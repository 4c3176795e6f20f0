"""A plot's notice is true of what it shows, always in view, and on its copy."""

import numpy as np
import pytest
from phases_support import phased_test
from PySide6.QtCore import QPoint
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from soshear_desktop.charts.spec import Axis, Chart, Series
from soshear_desktop.model.marks import picture_notice, plot_notice
from soshear_desktop.model.tree import with_child
from soshear_desktop.ui import theme
from soshear_desktop.ui.widgets.plot_canvas import PlotCanvas

from support import shear_test

LEVEL = Series("level", np.array([0.0, 10.0]), np.array([3.3, 3.3]), 0, "solid", "none", "Specimen 1")
CHART = Chart("k", "Vertical displacement", Axis("x", "x", ""), Axis("y", "y", "", include=(0.0, 10.0)), (LEVEL,))


def ink(picture, colour):
    """The rows and columns of the pixels that are near this colour."""
    image = picture.toImage().convertToFormat(QImage.Format.Format_RGBX8888)
    pixels = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 4).astype(int)
    return np.nonzero(np.abs(pixels[..., :3] - colour.getRgb()[:3]).max(axis=2) < 50)


def canvas(qtbot, width, notice, buttons=0):
    theme.apply("light")
    qtbot.addWidget(made := PlotCanvas())
    made.taken = (buttons, 0)
    made.resize(width, 200)
    made.show()
    made.show_chart(CHART, notice)
    return made


@pytest.mark.parametrize(("provenance", "colour"), [("adjusted", "unusual"), ("generated", "missing")])
@pytest.mark.parametrize(("width", "buttons"), [(170, 0), (240, 0), (340, 110), (700, 0)])
def test_a_notice_shows_above_the_axes_and_beside_the_buttons(qtbot, provenance, colour, width, buttons):
    plot = canvas(qtbot, width, plot_notice(provenance, pooled=True), buttons)
    rows, columns = ink(plot.grab(), theme.colour(colour))
    assert rows.max() < plot.area().top() and columns.max() < width - buttons and np.ptp(columns) > 60
    assert plot.area() == canvas(qtbot, width, plot_notice("measured")).area()


def test_a_notice_that_buttons_crowd_out_shows_under_them(qtbot):
    rows, columns = ink(canvas(qtbot, 170, plot_notice("adjusted"), 110).grab(), theme.colour("unusual"))
    assert rows.min() > 23 and np.ptp(columns) > 60


@pytest.mark.parametrize(("width", "ratio"), [(336, 3), (1000, 2)])
def test_a_copy_has_finer_pixels_and_lines_of_the_same_weight(qtbot, width, ratio):
    plot = canvas(qtbot, width, plot_notice("adjusted"))
    copy = plot.picture()
    assert (copy.width(), copy.height()) == (ratio * width, ratio * 200)
    rows, columns = ink(copy, theme.series_colour(0))
    line = rows[columns == ratio * 100]
    assert line.mean() + 0.5 == pytest.approx(ratio * plot.pixel_y(3.3), abs=1)
    assert line.size == pytest.approx(1.6 * ratio, abs=1.3)
    assert ink(copy, theme.colour("unusual"))[0].size > 100


def test_a_narrow_copy_has_the_whole_notice_under_it(qtbot):
    rows, _columns = ink(
        canvas(qtbot, 170, picture_notice(plot_notice("generated"))).picture(), theme.colour("missing")
    )
    assert rows.min() < 3 * 27 and rows.max() > 3 * (200 + 28)  # three lines


def test_a_dragged_reading_stays_under_the_pointer(user):
    user.open_test(shear_test())
    plot = user.bench.plots.plots["shear"]
    start = user.point(plot, "curve-1", 2)
    user.drag(plot, start, end := start + QPoint(0, 12))
    assert plot.notice.text == "Adjusted readings"
    assert (user.point(plot, "curve-1", 2) - end).manhattanLength() <= 1


def second_marked(test, provenance):
    return with_child(test, 1, test.specimens[1].but(provenance=provenance))


@pytest.mark.parametrize("provenance", ["adjusted", "generated"])
def test_consolidation_plots_carry_the_mark_of_their_own_specimen(user, provenance):
    user.open_test(second_marked(shear_test(), provenance))
    user.click("Consolidation…")
    plots = QApplication.activeModalWidget().plots.values()
    assert {plot.notice.text for plot in plots} == {""}
    user.press("Ctrl+PgDown")
    assert {plot.notice for plot in plots} == {plot_notice(provenance)}


def test_the_saturation_plot_of_all_specimens_carries_the_mark_of_any(user):
    test = phased_test()
    other = test.specimens[0].but(id="other")
    user.open_test(second_marked(test.but(specimens=(test.specimens[0], other)), "adjusted"))
    user.click("Phases…")
    dialog = QApplication.activeModalWidget()
    user.click(dialog.phases, dialog.phases.tabRect(0).center())
    assert dialog.plots["saturation"].notice.text == "Adjusted readings"
    user.click(dialog.phases, dialog.phases.tabRect(1).center())
    assert dialog.plots["root"].isVisible() and not dialog.plots["root"].notice.text
