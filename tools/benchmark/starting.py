"""From a new process to a painted curve: the sample project, beside a bare window with one plot."""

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
        QTimer.singleShot(0, lambda: (print("drawn", flush=True), os._exit(0)))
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
from soshear_desktop.cli.main import main
main(["sample"])
"""


def until_drawn(program: str) -> float:
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, "-c", _AFTER_FIRST_CURVE + program], stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        if not process.stdout.readline():
            raise RuntimeError("the window drew no curve")
        return time.perf_counter() - start


if __name__ == "__main__":
    ours, bare = side_by_side(9, lambda: until_drawn(_OURS), lambda: until_drawn(_BARE))
    measured = f"{ours:.2f} s, {ours / bare:.2f} × a bare window's {bare:.2f} s"
    row("Start to a drawn sample project", measured, "1.5 ×", ours <= 1.5 * bare)
