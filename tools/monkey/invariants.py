"""What must hold after any actions at all. Each check gives True if it could be made, and raises if it fails."""

import sys
import time
from collections.abc import Generator
from itertools import product

import numpy as np
from PySide6.QtCore import QPoint, QRect, QSize
from PySide6.QtGui import QImage, QPixmap
from PySide6.QtWidgets import QApplication, QWidget
from shiboken6 import isValid

from soshear_desktop.analysis.results import Result, analyse, forget_results, undrained_of
from soshear_desktop.charts.spec import Chart
from soshear_desktop.formats.project_file import project_bytes, project_from_bytes
from soshear_desktop.model.tree import place
from soshear_desktop.ui.tabs import Tab
from soshear_desktop.ui.widgets.plot_canvas import PlotCanvas
from soshear_desktop.ui.window import MainWindow
from soshear_desktop.ui.workbench.headline import with_curve_lines
from tools.monkey.hands import shown_in

_SHADES_APART, _PIXELS_APART = 90, 8
"""Edges may be smoothed a little differently in a part that was painted alone."""
_PATIENCE = (0, 0.1, 1.0)
"""Seconds for which the window may still be catching up, at each look."""


def reopens(window: MainWindow) -> bool:
    """The project survives saving and opening."""
    project = window.document.snapshot()
    assert project_from_bytes(project_bytes(project), "copy") == project, "The project opens otherwise than it was."
    return True


def _forget_everything() -> None:
    forget_results()
    for name, module in list(sys.modules.items()):
        if name.startswith("soshear_desktop.") and ".analysis" in name:
            for cached in vars(module).values():
                if hasattr(cached, "cache_clear") and cached.__module__ == name:
                    cached.cache_clear()


def _outcome(result: Result) -> list[str]:
    return [repr(dict(result.envelopes)), repr(undrained_of(result)), *(each.message() for each in result.findings)]


def _drawn(chart: Chart) -> list[object]:
    return [(s.key, s.label, s.style, s.line, s.marker, s.x.tobytes(), s.y.tobytes()) for s in chart.series]


def fresh_results(window: MainWindow) -> bool:
    """The figures, findings, series and cells on screen are those of a copy of the test that no cache has seen."""
    document = window.document
    if window.page_name is not Tab.TEST or document.test is None or document.dragging:
        return False
    bench, kept = window.page.bench, _outcome(analyse(document.test))
    shown = bench.headline.text()
    placed = place(project_from_bytes(project_bytes(document.project), "copy"), document.test.id)
    _forget_everything()
    result = analyse(placed.test)
    bench.headline.show_results(placed, with_curve_lines(bench.result_lines(placed, result), result, document.units))
    charts = bench.charts(result).charts
    sheets = {bench.points: bench.points_sheet(placed, result)}
    if bench.grid.isVisible():
        sheets[bench.grid] = bench.entry_sheet(placed, result, document.specimen_index)
    forget_results()
    for key, plot in bench.plots.plots.items():
        assert _drawn(plot.chart) == _drawn(charts[key]), f"The plot {key} has other series than a fresh one."
    for grid, sheet in sheets.items():
        for cell in product(grid.visible_rows(), range(len(sheet.headers))):
            assert grid.cell(*cell) == sheet.cell(*cell), f"Kept: {grid.cell(*cell)}\nAfresh: {sheet.cell(*cell)}"
    assert shown == bench.headline.text(), f"On screen:\n{shown}\nAfresh:\n{bench.headline.text()}"
    assert kept == _outcome(result), f"Kept: {kept}\nAfresh: {_outcome(result)}"
    return True


def undo_and_redo(window: MainWindow) -> bool:
    """They lead back to the same project. Only the history of unlocked tests has grown."""
    document = window.document
    document.settle()
    before, undone = document.project, len(document.history.undone)
    document.undo()
    if len(document.history.undone) == undone:
        return False
    document.redo()
    assert document.project.but(ledger=before.ledger) == before, "Undo and Redo gave another project."
    return True


def _shades(picture: QPixmap) -> np.ndarray:
    image = picture.toImage().convertToFormat(QImage.Format.Format_RGB32)
    return np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 4).astype(np.int16)


def _differences(shown: QPixmap, whole: QPixmap) -> QRect:
    """Around the pixels that differ. Empty if they are too few to matter."""
    if shown.size() != whole.size():
        return QRect()
    apart = np.abs(_shades(shown) - _shades(whole)) > _SHADES_APART
    if np.count_nonzero(apart) <= 3 * _PIXELS_APART:
        return QRect()
    rows, columns, _colours = np.nonzero(apart)
    return QRect(QPoint(int(columns.min()), int(rows.min())), QPoint(int(columns.max()), int(rows.max())))


def _require_same(shown: QPixmap, whole: QPixmap, what: str) -> None:
    if not (part := _differences(shown, whole)).isEmpty():
        name = "-".join(map(str, (what, *part.getRect())))
        shown.save(f"{name}-shown.png")
        whole.save(f"{name}-afresh.png")
        raise AssertionError(f"The {what} is out of date: see {name}-*.png")


def _painted_afresh(plot: PlotCanvas) -> QPixmap:
    """Another size in between leaves it nothing to reuse."""
    size = plot.size()
    plot.resize(size + QSize(1, 1))
    plot.traces = {}
    plot.resize(size)
    return plot.grab()


def fresh_paint(top: QWidget) -> Generator[None, None, bool]:
    """What was painted bit by bit, touching only what differed, is what one whole painting gives."""
    for seconds in _PATIENCE:
        until = time.monotonic() + seconds
        yield from (None, None, None)
        while time.monotonic() < until:
            time.sleep(0.01)
            yield
        if not (isValid(top) and top.isVisible()) or QApplication.activeWindow() is not top:
            return False
        shown, whole = top.screen().grabWindow(top.winId()), top.grab()
        if _differences(shown, whole).isEmpty():
            break
    _require_same(shown, whole, "screen")
    for plot in [each for each in shown_in(top) if isinstance(each, PlotCanvas)]:
        _require_same(plot.grab(), _painted_afresh(plot), "plot")
    return shown.size() == whole.size()
