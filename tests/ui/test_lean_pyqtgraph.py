"""pyqtgraph as the window imports it. Each test has a new process, in which nothing has imported it yet."""

import re
import subprocess
import sys
from pathlib import Path

import soshear_desktop

_LEAN = """
import sys
from PySide6 import QtCore, QtWidgets
import soshear_desktop.ui.widgets
import pyqtgraph as pg

for name in sys.argv[1:]:
    getattr(pg, name)
assert not hasattr(pg, "__wrapped__")
assert not {"pyqtgraph.widgets.PlotWidget", "pyqtgraph.parametertree", "multiprocessing"} & set(sys.modules)
assert pg.QtWidgets.QGraphicsPathItem is QtWidgets.QGraphicsPathItem
assert "QCalendarWidget" not in vars(pg.QtWidgets)
assert "QCalendarWidget" in dir(QtWidgets) and "QTimer" in dir(QtCore)

view_box = pg.ViewBox
app = QtWidgets.QApplication([])
plot = pg.PlotWidget()
assert plot.plot([0, 1], [2, 3]).getData()[1].tolist() == [2, 3]
assert type(plot.getViewBox()) is view_box is pg.ViewBox
assert issubclass(pg.GroupBox, QtWidgets.QGroupBox)
assert not hasattr(pg, "NoSuchItem")
"""
_NEEDS_MORE = """
import sys
class LaterRelease:
    def find_spec(name, path, target=None):
        if name == "pyqtgraph.graphicsItems.PlotCurveItem":
            from pyqtgraph import ArrowItem
sys.meta_path.insert(0, LaterRelease)
import soshear_desktop.ui.widgets
import pyqtgraph as pg
assert {"PlotCurveItem", "PlotWidget", "GroupBox"} <= set(vars(pg))
assert issubclass(pg.GroupBox, pg.QtWidgets.QGroupBox)
"""


def run(program, *words):
    done = subprocess.run([sys.executable, "-c", program, *words], capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr


def test_it_holds_every_name_that_the_program_uses_and_loads_the_rest_when_asked():
    sources = "".join(path.read_text("utf-8") for path in Path(soshear_desktop.__file__).parent.rglob("*.py"))
    used = set(re.findall(r"\bpg\.(\w+)", sources))
    assert "PlotCurveItem" in used
    run(_LEAN, *used)


def test_a_release_that_needs_what_is_left_out_is_imported_whole():
    run(_NEEDS_MORE)
