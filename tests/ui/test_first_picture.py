"""The real start of `soshear sample`, watched from its first picture. Nothing is timed."""

import json
import os
import subprocess
import sys

import pytest

_START = """
import json, os, sys
from PySide6.QtCore import QRect, Qt, QTimer
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QApplication
from soshear_desktop.cli.main import main
from soshear_desktop.ui.widgets.plot_trace import Trace

seen, types = {}, "types" in sys.argv

def window():
    return next(top for top in QApplication.topLevelWidgets() if top.isVisible())

def on_screen():
    return window().screen().grabWindow(window().winId()).toImage()

def without_list(picture):
    picture = picture.copy()
    with QPainter(picture) as painter:
        for part in (window().page.navigator, window().file_button):  # offscreen, the pointer rests on File
            painter.fillRect(QRect(part.mapTo(window(), part.rect().topLeft()), part.size()), Qt.GlobalColor.black)
    return picture

def painted(*arguments):
    Trace.paint_line = paint
    paint(*arguments)
    QTimer.singleShot(0, first)

def first():
    seen["modules"], picture = list(sys.modules), on_screen()
    if types:
        from PySide6.QtTest import QTest
        QTest.keyClicks(window().focusWidget(), "0.125")
        QTest.keyClick(window().focusWidget(), Qt.Key.Key_Return)
    wait(picture)

def wait(picture):
    if window().page.navigator.is_filled_in:
        QTimer.singleShot(50, lambda: last(picture))
    else:
        QTimer.singleShot(0, lambda: wait(picture))

def last(picture):
    settled = on_screen()
    seen["list_grew"] = picture != settled
    seen["rest_kept"] = without_list(picture) == without_list(settled)
    window().page.navigator.viewport().repaint()
    seen["list_whole"] = on_screen() == settled
    seen["steps"] = len(window().document.history.done)
    seen["cell"] = window().page.bench.grid.cell(0, 0).text
    print(json.dumps(seen), flush=True)
    os._exit(0)

paint, Trace.paint_line = Trace.paint_line, painted
sys.argv[1:] = ["sample"]
main()
"""
_LIBRARIES = ("scipy", "reportlab", "openpyxl", "ezdxf", "folium", "babel", "tomlkit", "PIL", "pypdfium2", "pyqtgraph")
_QT = ("QtNetwork", "QtPrintSupport", "QtWebEngineCore", "QtOpenGL", "QtSvg")
_OWN = (
    *("ui.main", "ui.site", "ui.design", "ui.export", "ui.help", "ui.importing", "ui.start"),
    *("ui.workbench.weighings", "ui.workbench.phase_dialog"),
    *("reports", "api", "formats.importing", "formats.tables", "formats.ags", "formats.exports"),
    *(f"kinds.{kind}.{layer}" for kind in ("compression", "ring_shear") for layer in ("analysis", "charts", "ui")),
)
_NOT_YET = {*_LIBRARIES, *(f"PySide6.{name}" for name in _QT), *(f"soshear_desktop.{name}" for name in _OWN)}


def start(folder, *words):
    """On a screen of 1366 × 768."""
    (folder / "screen.json").write_text(json.dumps({"screens": [{"width": 1366, "height": 768}]}))
    own = {"SOSHEAR_HOME": str(folder), "QT_QPA_PLATFORM": "offscreen:configfile=screen.json"}
    words = [sys.executable, "-c", _START, *words]
    done = subprocess.run(words, cwd=folder, env=os.environ | own, capture_output=True, text=True, timeout=120)
    assert (done.returncode, (folder / "errors.log").exists()) == (0, False), done.stderr
    return json.loads(done.stdout)


@pytest.fixture(scope="module")
def watched(tmp_path_factory):
    return start(tmp_path_factory.mktemp("start"))


def test_the_first_picture_loads_no_other_tab_kind_or_heavy_library(watched):
    assert "soshear_desktop.kinds.direct_shear.ui.bench" in watched["modules"]
    assert not _NOT_YET.intersection(watched["modules"])


def test_only_the_results_in_the_list_come_after_the_first_picture(watched):
    assert (watched["rest_kept"], watched["list_grew"], watched["list_whole"]) == (True, True, True)


def test_keys_that_come_before_the_list_is_filled_in_are_taken(tmp_path):
    typed = start(tmp_path, "types")
    assert (typed["steps"], typed["cell"], typed["list_whole"]) == (1, "0.125", True)
