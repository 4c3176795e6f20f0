import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from soshear_desktop.registry import KIND_NAMES
from tools.monkey import catalogue
from tools.monkey.tally import Tally

ROOT = Path(__file__).parents[2]


def python(*words, **environment):
    command = [sys.executable, "-X", "utf8", "-X", "faulthandler", *map(str, words)]
    told = {"capture_output": True, "encoding": "utf-8", "errors": "replace"}
    return subprocess.run(command, cwd=ROOT, env=os.environ | environment, timeout=1500, **told)


@pytest.mark.long
@pytest.mark.parametrize("seed", [1, 2])
def test_random_actions_on_the_tabs_and_kinds_meet_no_fault_and_end_cleanly(seed):
    done = python("-m", "tools.monkey", 1500, "--seed", seed)
    assert done.returncode == 0, done.stdout + done.stderr
    assert int(re.search(r"In all: 1,500 actions, (\d+) edits, 0 faults", done.stdout)[1]) > 40
    reached = dict(re.findall(r"^([\w ]+): (\d+) of \d+$", done.stdout, re.MULTILINE))
    least = {"Tabs": 6, "Kinds of test": 8, "Dialogs": 5, "Actions": 25, "Invariants": 3}
    assert all(int(reached[group]) >= count for group, count in least.items()), reached


def test_the_catalogue_finds_dialogs_and_actions_in_the_source():
    defined = catalogue.defined()
    assert {"ImportDialog", "PhasesDialog", "PoolCurveDialog"} <= defined["Dialogs"].keys()
    assert "MainWindow" not in defined["Dialogs"]
    assert any("Save as…" in words for words in defined["Actions"].values())
    assert any("Open a project" in words for words in defined["Questions"].values())


_WITH_SEEDED_FAULTS = """
import sys
from pathlib import Path
import numpy
from PySide6.QtGui import QFont
from soshear_desktop.formats.safekeeping import Recovery
from soshear_desktop.ui.widgets.plot_canvas import PlotCanvas
from tools.monkey import session, walker

def take_step(self, top):
    self._tally.actions += 1
    if self._tally.actions == 2:
        numpy.ones(1) / 0
    if self._tally.actions == 3:
        QFont().setPixelSize(-1)
    if self._tally.actions == 4:
        Recovery.write = lambda *given: {}["swallowed"]
        self._window.files.autosave.write().exception()
    if self._tally.actions == 5:
        PlotCanvas._spoil, spoil = lambda *given: None, PlotCanvas._spoil
        self._window.document.set_units("psi")
        PlotCanvas._spoil = spoil
        return walker.invariants.fresh_paint(top)

walker.Walker._next = take_step
session.main(1, 6, Path(sys.argv[1]))
"""


def test_the_run_notices_warnings_a_swallowed_exception_and_a_stale_plot(tmp_path):
    done = python("-c", _WITH_SEEDED_FAULTS, tmp_path)
    faults = Tally.read(tmp_path).faults
    signs = ("divide by zero", "Pixel size <= 0", "KeyError: 'swallowed'", "is out of date")
    assert len(faults) == len(signs), (faults, done.stderr)
    assert all(sign in fault for sign, fault in zip(signs, faults, strict=True)), faults


@pytest.mark.long
def test_switching_tests_amid_typing_and_dragging_uses_nothing_that_was_freed():
    """Freed memory is overwritten, so that a use of it crashes at once."""
    done = python(Path(__file__).with_name("switching.py"), 30, MALLOC_PERTURB_="165", PYTHONMALLOC="debug")
    assert done.returncode == 0 and "Traceback" not in done.stderr, done.stderr
    assert set(done.stdout.split()) == set(KIND_NAMES)


_COPY_AND_LEAVE = """
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from soshear_desktop.ui import app
application = app.make_application()
window = app.open_window(application, "sample")
QTest.keyClick(window.page.bench.grid, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
print(application.clipboard().text())
window.close()
app.dispose(application, window)
"""


def test_leaving_with_cells_on_the_clipboard_ends_cleanly():
    done = python("-c", _COPY_AND_LEAVE)
    assert (done.returncode, done.stdout.split()[0]) == (0, "0")
