import re
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.long
def test_thousands_of_random_actions_raise_nothing_and_end_cleanly(tmp_path):
    words = [sys.executable, "-X", "faulthandler", Path(__file__).with_name("monkey.py"), "1", "3000"]
    done = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True, errors="replace", timeout=1500)
    assert done.returncode == 0, done.stdout + done.stderr
    assert int(re.search(r"(\d+) edits, 0 exceptions", done.stdout)[1]) > 100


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
    done = subprocess.run([sys.executable, "-c", _COPY_AND_LEAVE], capture_output=True, text=True, timeout=300)
    assert (done.returncode, done.stdout.split()[0]) == (0, "0")
