"""The test suite on two cores, beside that of release 1.0.0 on one. Words after the case's name go to pytest.

Each runs in a copy of its own, so that neither finds the real laboratory files.
"""

import compileall
import io
import os
import runpy
import shutil
import subprocess
import sys
import time
import zipfile
from dataclasses import dataclass
from pathlib import Path

from measuring import row

ROOT = Path(__file__).resolve().parents[2]
RELEASE = "349210f829555fc464cd3c7d87444e79df77e239"
"""The commit of release 1.0.0."""
_NOT_HANDED_ON = ("DISPLAY", "QT_QPA_PLATFORM", "SOSHEAR_HOME", "PYTHONDONTWRITEBYTECODE")


def git(*words: str) -> bytes:
    """What git prints in this clone. Without git or the release's commit, the case ends with the remedy."""
    if not shutil.which("git"):
        sys.exit("The case `suite` takes release 1.0.0 out of git, which is not installed. Install it, and run again.")
    done = subprocess.run(["git", *words], cwd=ROOT, capture_output=True)
    if done.returncode:
        sys.exit(
            f"The case `suite` needs release 1.0.0, commit {RELEASE[:7]}, which git does not find in {ROOT}. "
            "Run it in a whole clone; `git fetch --unshallow` completes a shallow one.\n"
            f"git says: {done.stderr.decode(errors='replace').strip()}"
        )
    return done.stdout


def copy_release(folder: Path) -> None:
    with zipfile.ZipFile(io.BytesIO(git("archive", "--format=zip", RELEASE))) as archive:
        archive.extractall(folder)


def copy_ours(folder: Path) -> None:
    """The files as they are now, committed or not."""
    for name in os.fsdecode(git("ls-files", "-z", "--cached", "--others", "--exclude-standard")).split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)


@dataclass(frozen=True)
class Run:
    """A run of a suite to its end."""

    seconds: float
    passed: bool


def run_suite(folder: Path, cores: int, words: list[str]) -> Run:
    """Only Linux can hold it to that many cores. Where a test fails, pytest's last lines are printed."""

    def confine() -> None:
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:cores])

    def passes(*more: str) -> bool:
        done = subprocess.run(
            [sys.executable, "-m", "pytest", "--quiet", *words, *more],
            cwd=folder,
            env=kept | {"PYTHONPATH": str(folder / "src")},
            preexec_fn=confine if sys.platform == "linux" else None,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
        if done.returncode:
            print(*done.stdout.decode(errors="replace").splitlines()[-30:], sep="\n", file=sys.stderr)
        if done.returncode not in (0, 1):
            sys.exit(f"The tests of {folder.name} did not run to their end.")
        return not done.returncode

    kept = {name: value for name, value in os.environ.items() if name not in _NOT_HANDED_ON}
    compileall.compile_dir(folder / "src", quiet=1)
    passes("--collect-only")  # warms up: compiles the tests, and fills Hypothesis's cache
    start = time.perf_counter()
    passed = passes()
    return Run(time.perf_counter() - start, passed)


if __name__ == "__main__":
    release, present, chosen = Path("1.0.0").resolve(), Path("this-version").resolve(), sys.argv[2:]
    copy_release(release)
    copy_ours(present)
    in_parallel = runpy.run_path(str(ROOT / "run.py"))["IN_PARALLEL"]
    theirs = run_suite(release, 1, chosen)
    ours = run_suite(present, 2, [*in_parallel, "--numprocesses", "2", *chosen])
    ratio = ours.seconds / theirs.seconds
    measured = f"{ours.seconds:.0f} s, {ratio:.2f} × the {theirs.seconds:.0f} s of 1.0.0's on one core"
    failed = [f"; a test of {name} failed" for name, run in (("ours", ours), ("1.0.0", theirs)) if not run.passed]
    row("The test suite on two cores", measured + "".join(failed), "1 ×", ours.passed and ratio <= 1)
