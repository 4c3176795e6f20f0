"""The real window with a hand on it, and bare pyqtgraph to compare it with."""

import itertools
import statistics
from collections.abc import Callable
from typing import Any

import numpy as np
from measuring import seconds
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QGridLayout, QWidget

from soshear_desktop.analysis.results import analyse
from soshear_desktop.model.project import Project
from soshear_desktop.ui import app
from soshear_desktop.ui.preflight import load_qt

_LEFT, _NONE = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


class Desk:
    """The hand is on the peak of the first test's last specimen, so that the strength changes at each edit."""

    def __init__(self) -> None:
        load_qt()  # as the command does
        self.application = app.make_application()
        self.window = app.open_window(self.application, None)
        self.document = self.window.document
        self._steps = itertools.cycle(range(6, 16))
        QTest.qWaitForWindowExposed(self.window)

    def paint(self) -> None:
        self.application.processEvents()
        self.application.sync()

    def open(self, project: Project) -> None:
        self.document.open(project)
        self.document.select(self.document.test.specimens[-1].id)
        self.window.raise_()
        self.window.activateWindow()
        for _turn in range(3):  # each lays out the next level of widgets
            QTest.qWait(20)

    def close(self) -> None:
        self.document.close()
        self.window.close()
        app.dispose(self.application, self.window)

    @property
    def bench(self) -> Any:
        return self.window.page.bench

    @property
    def _plot(self) -> Any:
        """Of the stress against the displacement or strain."""
        return next(iter(self.bench.plots.plots.values()))

    @property
    def _peak(self) -> Any:
        return analyse(self.document.test).specimens[-1].peak

    def _series(self, name: str) -> Any:
        return self._plot.series(f"{name}-{self.document.specimen_index}")

    def _changing(self, work: Callable[[], object]) -> float:
        before, peak = self.document.project, self._peak
        taken = seconds(lambda: (work(), self.paint()))
        assert self.document.project is not before and self._peak != peak, "the gesture did not move the peak"
        return taken

    def drag(self, frames: int, upwards: bool = True) -> float:
        """The median frame of one drag of the reading under the failure marker."""
        plot, peak, way = self._plot, self._series("peak"), -1 if upwards else 1
        start = plot.to_pixels(float(peak.x[0]), float(peak.y[0])).toPoint()

        def move() -> None:
            to = QPointF(start + QPoint(0, way * next(self._steps)))
            event = QMouseEvent(QEvent.Type.MouseMove, to, plot.mapToGlobal(to), Qt.MouseButton.NoButton, _LEFT, _NONE)
            QApplication.sendEvent(plot, event)

        QTest.mousePress(plot, _LEFT, Qt.KeyboardModifier.ControlModifier, start)
        self.paint()
        times = [self._changing(move) for _ in range(frames)]
        QTest.mouseRelease(plot, _LEFT, _NONE, start)
        self.paint()
        return statistics.median(times)

    def type_cell(self) -> float:
        """From Enter on a new greatest load."""
        grid, row = self.bench.grid, self._peak.row
        column = grid.sheet.column_keys().index("readings.load")
        grid.setFocus()
        grid.go_to(row, column)
        shown = grid.cell(row, column).text
        first, *rest = f"{float(shown) * 1.001:.{len(shown.partition('.')[2])}f}"
        QTest.keyClicks(grid, first)
        editor = grid.indexWidget(grid.currentIndex())
        QTest.keyClicks(editor, "".join(rest))
        self.paint()
        return self._changing(lambda: QTest.keyClick(editor, Qt.Key.Key_Return))

    def typing(self, cells: int) -> float:
        return statistics.median(self.type_cell() for _ in range(cells))

    def draws_peak(self) -> bool:
        """Whether the line that is painted, thinned as it is, reaches the failure point."""
        drawn = self._plot.traces[self._series("curve").key].values[1]
        return bool(np.isclose(drawn.max(), self._series("peak").y[0]))


class Bare(QWidget):
    """Plain pyqtgraph plots, as many as the window's and of their sizes, with its curves, pen widths and markers."""

    def __init__(self, desk: Desk) -> None:
        import pyqtgraph as pg  # only now, when it finds PySide6 loaded

        super().__init__()
        self._desk, self._curves, layout = desk, [], QGridLayout(self)
        for place, ours in enumerate(desk.bench.plots.plots.values()):
            plot = pg.PlotWidget(background="w")
            plot.setFixedSize(ours.size())
            layout.addWidget(plot, place // 3, place % 3)
            for series in ours.chart.series:
                pen = pg.mkPen("b", width=1.6) if series.line != "none" else None
                symbol = "o" if series.marker != "none" else None
                item = plot.plot(series.x, series.y, pen=pen, symbol=symbol, symbolSize=5, antialias=True)
                self._curves.append((item, series.x, series.y))
            plot.disableAutoRange()

    def frames(self, count: int) -> float:
        def frame(step: int) -> None:
            for item, x, y in self._curves:
                item.setData(x, y * (1 + step % 2 / 500))
            self._desk.paint()

        self.show()
        QTest.qWait(60)
        taken = statistics.median(seconds(lambda step=step: frame(step)) for step in range(count))
        self.hide()
        return taken
