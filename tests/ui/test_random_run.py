import re
import subprocess
import sys
from pathlib import Path


def test_thousands_of_random_actions_raise_nothing_and_end_cleanly(tmp_path):
    words = [sys.executable, "-X", "faulthandler", Path(__file__).with_name("monkey.py"), "1", "3000"]
    done = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True, errors="replace", timeout=1500)
    assert done.returncode == 0, done.stdout + done.stderr
    assert int(re.search(r"(\d+) edits, 0 exceptions", done.stdout)[1]) > 100
