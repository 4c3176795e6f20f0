"""From a new process to a painted curve: the sample project, beside a bare window with one plot."""

import statistics
import subprocess
import sys
import time

from measuring import row, side_by_side

# It imports nothing of Qt or pyqtgraph itself, so that each program loads them in its own way.
_AFTER_FIRST_CURVE = """
import os, sys
from importlib.machinery import PathFinder

PAINTERS = {
    "pyqtgraph.graphicsItems.PlotCurveItem": ("PlotCurveItem", "paint"),
    "soshear_desktop.ui.widgets.plot_trace": ("Trace", "paint_line"),
}

def watch(module):
    from PySide6.QtCore import QTimer
    owner, method = PAINTERS[module.__name__]
    paint = getattr(getattr(module, owner), method)
    def painted(*arguments):
        paint(*arguments)
        setattr(getattr(module, owner), method, paint)
        QTimer.singleShot(0, lambda: (print("drawn", flush=True), afterwards()))
    setattr(getattr(module, owner), method, painted)

class Finder:
    def find_spec(name, path, target=None):
        if name in PAINTERS:
            spec = PathFinder.find_spec(name, path)
            load = spec.loader.exec_module
            spec.loader.exec_module = lambda module: (load(module), watch(module))
            return spec

sys.meta_path.insert(0, Finder)
"""
_BARE = """
def afterwards():
    os._exit(0)

import PySide6, pyqtgraph
from PySide6.QtWidgets import QApplication
app = QApplication([])
plot = pyqtgraph.PlotWidget()
plot.plot([0, 1, 2], [0, 2, 3])
plot.resize(1366, 768)
plot.show()
app.exec()
"""
_OURS = """
def afterwards():
    from PySide6.QtCore import QTimer
    from PySide6.QtWidgets import QApplication
    window, = (top for top in QApplication.topLevelWidgets() if top.isVisible())
    filled_in = window.page.navigator.is_filled_in
    QTimer.singleShot(0, (lambda: (print("listed", flush=True), os._exit(0))) if filled_in else afterwards)

from soshear_desktop.cli.main import main
sys.argv[1:] = ["sample"]
main()
"""


def until_drawn(program: str, later: list[float]) -> float:
    """Adds to `later` how long after that the program wrote its next line, if it did."""
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, "-c", _AFTER_FIRST_CURVE + program], stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        if not process.stdout.readline():
            raise RuntimeError("the window drew no curve")
        drawn = time.perf_counter()
        if process.stdout.readline():
            later.append(time.perf_counter() - drawn)
        return drawn - start


if __name__ == "__main__":
    listed: list[float] = []
    ours, bare = side_by_side(15, lambda: until_drawn(_OURS, listed), lambda: until_drawn(_BARE, []))
    measured = (
        f"{ours.seconds:.2f} s, {ours.over(bare):.2f} × a bare window's {bare.seconds:.2f} s; "
        f"the list has the other tests' results {statistics.median(listed):.2f} s later"
    )
    row("Start to a drawn sample project", measured, "1.5 ×", ours.over(bare) <= 1.5)
