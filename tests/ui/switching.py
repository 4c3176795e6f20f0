"""`python switching.py SWITCHES`: selects tests at random in the sample project, amid typing, hovering and dragging.

It works on plots that are graphics views too. Those crashed within twenty switches while their scenes had an index.
"""

import gc
import random
import sys

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QGraphicsView, QWidget

from soshear_desktop.ui import app

LEFT, NO_BUTTON, NONE = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier


def move(surface, to, held):
    place = QPointF(to)
    event = QMouseEvent(QEvent.Type.MouseMove, place, surface.mapToGlobal(place), NO_BUTTON, held, NONE)
    application.sendEvent(surface, event)


def begin_something(chance):
    """Leave a cell half typed, the pointer on a point, or a point half dragged. Gives what the pointer is on."""
    plots = [each for each in window.findChildren(QWidget) if hasattr(each, "chart") and each.isVisible()]
    plot, way = chance.choice(plots), chance.random()
    surface = plot.viewport() if isinstance(plot, QGraphicsView) else plot
    if way < 0.3:
        window.page.bench.grid.setFocus()
        QTest.keyClicks(window.page.bench.grid, "7")
    elif held := [series for series in plot.chart.series if series.grip and series.x.size]:
        series = chance.choice(held)
        at = plot.to_pixels(float(series.x[-1]), float(series.y[-1])).toPoint()
        move(surface, at, NO_BUTTON)
        if way < 0.65:
            QTest.mousePress(surface, LEFT, NONE, at)
            move(surface, at + QPoint(-9, 9), LEFT)
    return surface


application = app.make_application()
window = app.open_window(application, "sample")
window.showNormal()
window.resize(1366, 740)
window.show_tab("Test")
window.activateWindow()
tests = [test for boring in window.document.project.borings for sample in boring.samples for test in sample.tests]
chance, kinds = random.Random(1), set()
gc.freeze()
for _switch in range(int(sys.argv[1])):
    application.processEvents()
    surface = begin_something(chance)
    application.processEvents()
    window.document.select(chance.choice(tests).id)
    kinds.add(window.document.test.kind)
    gc.collect()
    application.processEvents()
    QTest.mouseRelease(surface, LEFT, NONE, QPoint(5, 5))
    application.sendPostedEvents(None, QEvent.Type.DeferredDelete)
print(*sorted(kinds))
window.document.close()
window.close()
app.dispose(application, window)
