"""From a new process to a painted curve: the sample project, beside a bare window with one plot."""

import subprocess
import sys
import time

from measuring import row, side_by_side

_AFTER_FIRST_CURVE = """
import os, pyqtgraph
from PySide6.QtCore import QTimer
paint = pyqtgraph.PlotCurveItem.paint
def painted(*arguments):
    paint(*arguments)
    QTimer.singleShot(0, lambda: (print("drawn", flush=True), os._exit(0)))
pyqtgraph.PlotCurveItem.paint = painted
"""
_BARE = """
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
    words = [sys.executable, "-c", f"import PySide6\n{_AFTER_FIRST_CURVE}{program}"]
    with subprocess.Popen(words, stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        if not process.stdout.readline():
            raise RuntimeError("the window drew no curve")
        return time.perf_counter() - start


if __name__ == "__main__":
    ours, bare = side_by_side(7, lambda: until_drawn(_OURS), lambda: until_drawn(_BARE))
    measured = f"{ours:.2f} s, {ours / bare:.1f} × a bare window's {bare:.2f} s"
    row("Start to a drawn sample project", measured, "2.5 ×", ours <= 2.5 * bare)
