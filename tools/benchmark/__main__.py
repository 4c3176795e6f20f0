"""Measures speed and memory against the targets of docs/performance.md: `python run.py benchmark [CASE...]`."""

import argparse
import compileall
import contextlib
import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).parent
KINDS = ("direct-shear", "ring-shear", "unconfined", "uu", "cu", "cd")
"""The cases that edit a test of each kind, on the larger screen."""
# Case to module. Each runs in a process of its own, so that one's memory is not counted against the next.
CASES = {
    "start": "starting",
    "edit": "editing",
    "dense": "editing",
    "large": "editing",
    "history": "editing",
    **dict.fromkeys(KINDS, "editing"),
    "reduce": "commands",
    "import": "commands",
    "million": "commands",
    "project": "files",
    "pdf": "files",
    "strength": "scale",
    "scale": "scale",
    "suite": "suite",
}
ONLY_WHEN_NAMED = ("suite",)


@contextlib.contextmanager
def screen(size: str) -> Iterator[dict[str, str]]:
    """A virtual screen where Xvfb is installed, and otherwise the desktop."""
    if not shutil.which("Xvfb"):
        yield {}
        return
    words = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{size}x24"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            assert server.stdout is not None
            yield {"DISPLAY": f":{server.stdout.readline().strip()}", "QT_QPA_PLATFORM": "xcb"}
        finally:
            server.terminate()


def main() -> int:
    parser = argparse.ArgumentParser("python run.py benchmark", description=__doc__)
    usual = [case for case in CASES if case not in ONLY_WHEN_NAMED]
    listed = f"{', '.join(usual)}, which all run by default; or {', '.join(ONLY_WHEN_NAMED)}"
    parser.add_argument("cases", nargs="*", metavar="CASE", help=listed)
    parser.add_argument(
        "--readings", help="a folder of five specimen-*.csv files for `reduce`, in place of invented ones"
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.cases) - set(CASES):
        parser.error(f"there is no case {', '.join(unknown)}")
    print(f"{platform.system()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Work | Measured | Target | Met |\n|---|---|---|---|", flush=True)
    compileall.compile_dir(HERE.parents[1] / "src", quiet=1)  # as pip does for the libraries of the baselines
    missed = False
    with screen("1366x768") as small, screen("1920x1080") as large:
        for case in arguments.cases or usual:
            display = large if case in KINDS else small
            with tempfile.TemporaryDirectory() as folder:
                own = {"SOSHEAR_HOME": folder, "SOSHEAR_READINGS": os.path.abspath(arguments.readings or folder)}  # noqa: PTH100
                words = [sys.executable, str(HERE / f"{CASES[case]}.py"), case]
                done = subprocess.run(words, cwd=folder, env=os.environ | display | own, stdout=subprocess.PIPE)
            rows = [json.loads(line) for line in done.stdout.splitlines()]
            for work, measured, target, met in rows + [[case, "it failed", "", False]] * bool(done.returncode):
                print(f"| {work} | {measured} | {target} | {'yes' if met else 'NO'} |", flush=True)
                missed = missed or not met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
