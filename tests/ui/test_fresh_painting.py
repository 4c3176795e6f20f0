"""An edit paints only what it changes. What is then on the screen must be what a painting from nothing gives."""

import importlib
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QImage, QPixmap, QWheelEvent
from PySide6.QtWidgets import QApplication

from soshear_desktop.analysis.results import forget_results
from soshear_desktop.charts import memo
from soshear_desktop.charts.spec import Axis, Chart, Series
from soshear_desktop.charts.zoom import Range, Window
from soshear_desktop.ui import theme
from soshear_desktop.ui.widgets.grid import Grid
from soshear_desktop.ui.widgets.plot_canvas import PlotCanvas

from driver import CTRL

_ROUNDING = 3
"""Of 255: an edge that is smoothed may round otherwise when only a part of its line is painted."""


def pixels(picture):
    image = picture.toImage().convertToFormat(QImage.Format.Format_RGB32)
    return np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 4).astype(np.int16)


def on_screen(window):
    return window.screen().grabWindow(window.winId())


def assert_alike(shown, fresh):
    unlike = np.argwhere(np.abs(pixels(shown) - pixels(fresh)) > _ROUNDING)
    assert not unlike.size, f"pixels differ from {unlike.min(axis=0)[1::-1]} to {unlike.max(axis=0)[1::-1]}"


def forget(user):
    """Throw away all that is kept from edit to edit, and work it out again."""
    forget_results()
    memo._slots.clear()
    for plot in user.bench.findChildren(PlotCanvas):
        plot.traces, plot._ground = {}, QPixmap()
    for grid in user.bench.findChildren(Grid):
        grid.model().seen = {}
    user.bench.settings_fold._described = None
    user.window.refresh()


def assert_fresh(user):
    user.settle()
    shown = on_screen(user.window)
    forget(user)
    user.window.update()
    user.settle()
    assert_alike(shown, on_screen(user.window))


@pytest.fixture
def invented(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "tools" / "benchmark")
    return importlib.import_module("invented_kinds").TESTS


@pytest.mark.parametrize(
    ("kind", "count"),
    [("direct-shear", 60), ("ring-shear", 3000), ("unconfined", 30), ("uu", 700), ("cu", 60), ("cd", 3000)],
)
def test_the_window_after_edits_is_as_if_painted_anew(user, invented, kind, count):
    user.open_test(invented[kind](count))
    plot, grid = next(iter(user.bench.plots.plots.values())), user.bench.grid
    load = grid.sheet.column_keys().index("readings.load")
    for row, text in ((5, "9999"), (5, "12.5"), (3, "x")):  # a new peak on new axes, a slip, and no number
        user.type_cell(grid, row, load, text)
        assert_fresh(user)
    user.press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert_fresh(user)
    start = user.point(plot, "curve-3", count // 4)
    user.drag(plot, start, start + QPoint(1, -14), CTRL, release=False)
    assert user.document.specimen.provenance == "adjusted"
    assert_fresh(user)
    user.release(plot, start + QPoint(1, -14))
    at = QPointF(user.point(plot, "curve-3", count // 2))
    wheel = (QPoint(), QPoint(0, 240), Qt.MouseButton.NoButton, CTRL, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(plot, QWheelEvent(at, at, *wheel))
    start = user.point(plot, "curve-3", count // 2)
    user.drag(plot, start, start + QPoint(0, 20), CTRL)
    assert plot.zoomed
    assert_fresh(user)


def test_so_it_is_after_other_units_theme_size_and_selection(user, invented):
    user.open_test(invented["direct-shear"](60))
    plot = user.bench.plots.plots["shear"]
    try:
        for change in (
            lambda: user.click(plot, user.point(plot, "curve-2", 30)),
            lambda: user.press("Down"),
            lambda: user.document.set_units("metric"),
            lambda: theme.apply("dark"),
            lambda: user.window.resize(1300, 700),
        ):
            change()
            assert_fresh(user)
    finally:
        theme.apply("light")


def shown_values(bench):
    """The findings, every series and every cell in view, as plain values."""
    units, grid = bench.document.units, bench.grid
    charts = [plot.chart for plot in bench.plots.plots.values()]
    return (
        [finding.message(units) for finding in bench.result.findings],
        [(each.key, each.label, each.x.tolist(), each.y.tolist()) for chart in charts for each in chart.series],
        [grid.cell(row, column) for row in grid.visible_rows() for column in range(len(grid.sheet.headers))],
    )


@pytest.mark.parametrize("kind", ["direct-shear", "ring-shear", "cu"])
def test_what_is_kept_between_any_edits_is_what_would_be_worked_out_anew(user, invented, kind):
    chance, document = np.random.default_rng(20), user.document
    user.open_test(invented[kind](14))
    bench = user.bench
    plot = next(iter(bench.plots.plots.values()))
    for _step in range(25):
        sheet, curve, way = bench.grid.sheet, plot.series("curve-0"), chance.integers(6)
        row, typed = int(chance.integers(1, 16)), [at for at, data in enumerate(sheet.columns) if data.stored]
        if way == 0:
            document.undo()
        elif way == 1:
            moved = curve.grip.move(bench.test, row % curve.x.size, None, chance.uniform(5, 90))
            bench.edit_test("Drag", lambda _test, moved=moved: moved)
        else:
            text = chance.choice(["", "x", f"{chance.uniform(0, 9):.3f}", f"{chance.uniform(0, 300):.1f}"])
            document.edit_project("Type", partial(sheet.write, row=row, column=chance.choice(typed), text=str(text)))
        kept = shown_values(bench)
        forget(user)
        assert kept == shown_values(bench)


def test_a_copied_plot_of_a_demonstration_says_so_and_the_plot_stays_as_it_was(user, invented):
    copies = []
    for demonstration in (False, True):
        user.open_test(invented["direct-shear"](20).but(demonstration=demonstration))
        plot = user.bench.plots.plots["shear"]
        before = plot.grab()
        user.right_click(plot, QPoint(20, 12))
        user.pick("Copy the plot")
        copies.append(pixels(QApplication.clipboard().pixmap()))
        assert_alike(before, plot.grab())
    plain, marked = copies
    above = 3 * round(plot.area().top())
    assert (plain[:above] != marked[:above]).any() and (plain[above + 3 :] == marked[above + 3 :]).all()


def canvas_of(chart, window=None, ratio=None):
    canvas = PlotCanvas()
    if ratio:
        canvas.devicePixelRatio = lambda: ratio
    canvas.window_shown = window
    canvas.resize(320, 240)
    canvas.show()
    canvas.show_chart(chart)
    QApplication.processEvents()
    return canvas


def chart_of(series):
    return Chart("any", "Any", Axis("x", "", "", include=(-1, 11)), Axis("y", "", "", include=(-3, 3)), tuple(series))


def changed(series, chance):
    x, y, at = series.x.copy(), series.y.copy(), chance.integers(series.x.size)
    match chance.integers(6):
        case 0 if x.size > 2:
            return replace(series, x=np.delete(x, at), y=np.delete(y, at))
        case 1:
            return replace(series, x=np.insert(x, at, x[at]), y=np.insert(y, at, chance.uniform(-2, 2)))
        case 2:
            return replace(series, faint=not series.faint)
        case 3:
            x[at] = chance.uniform(0, 10)
    y[at : at + chance.integers(1, 4)] = chance.uniform(-2, 2)
    return replace(series, x=x, y=y)


@pytest.mark.parametrize("window", [None, Window(Range(2, 7), Range(-1, 1))])
def test_a_canvas_after_any_changes_is_as_a_new_one(user, window):
    chance, series = np.random.default_rng(20), []
    looks = ((1, "none"), (2, "dashed"), (9, "dotted"), (40, "solid"), (400, "solid"), (2000, "solid"))
    for style, (count, line) in enumerate(looks):
        x = np.linspace(1, 9, count)
        series.append(Series(str(style), x, np.sin(x + style), style, line, "points" if style else "failure"))
    canvas = canvas_of(chart_of(series), window)
    for _step in range(60):
        at = chance.integers(len(series))
        series[at] = changed(series[at], chance)
        canvas.show_chart(chart_of(series))
        QApplication.processEvents()
        fresh = canvas_of(chart_of(series), window)
        assert_alike(canvas._picture, fresh._picture)
        fresh.close()


def test_a_canvas_follows_its_window_to_a_finer_screen(user):
    chart = chart_of([Series("line", np.array([0.0, 5, 10]), np.array([0.0, 2, 1]), 0, marker="points")])
    canvas = canvas_of(chart, ratio=1)
    canvas.devicePixelRatio = lambda: 1.5
    canvas.repaint()
    assert canvas._picture.width() == 480
    assert_alike(canvas._picture, canvas_of(chart, ratio=1.5)._picture)
