"""Runs SoShear Desktop from this folder, setting up what it needs in `.venv` the first time.

python run.py              opens the window on the sample project
python run.py test         runs the tests; further words go to pytest
python run.py check        runs ruff, mypy and import-linter
python run.py benchmark    measures speed and memory
python run.py layouts      imports 5,000 random layouts of known tests, or as many as you say
python run.py slips        seeds typing slips in real laboratory files, and counts those that are found
python run.py monkey       works the window with 100,000 random actions, or as many as you say
python run.py fuzz         reads seeded damaged files under caps on memory and time, and counts the faults
python run.py mutants      checks that the tests notice wrong formulas, in all modules or those you name
python run.py texts        keeps the translations in step with the code; see docs/languages.md
python run.py installer    builds the Windows installer and portable zip in dist; see docs/windows-build.md
python run.py windows      builds them, and checks them under Wine
python run.py WORDS...     is `soshear WORDS...`
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(PROGRAMS / "python")
EXTRAS = {"test": ["dev"], "check": ["dev"], "mutants": ["dev", "mutants"]}
EXTRAS.update(benchmark=["benchmark"], installer=["installer"], windows=["installer"])
IN_PARALLEL = ["--numprocesses", "auto", "--maxprocesses", "4", "--dist", "worksteal"]
_NO_LIBRARIES = "The libraries could not be installed; pip's message is above. Check the network, and run this again."
_NO_PINS = (
    "The tests and checks need the versions in constraints.txt, which could not be installed; pip's message is above. "
    "Check the network, or use a Python and a system for which they have wheels. `python run.py` works without them."
)
_UNPINNED = (
    "The versions in constraints.txt could not be installed here. "
    "Taking the newest libraries that suit this Python and system instead; the tests have not been run on those."
)
_QT_CHECK = """
import sys
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.ui.preflight import check_desktop
try:
    check_desktop()
except SoShearError as error:
    sys.exit(str(error))
"""


def _install(extras: "list[str]", *options: str) -> bool:
    project = f".[{','.join(extras)}]" if extras else "."
    install = [PYTHON, "-m", "pip", "install", "--quiet", *options, "--editable", project]
    return subprocess.call(install, cwd=ROOT, stdout=sys.stderr) == 0


def set_up(extras: "list[str]") -> None:
    """Install into `.venv`, unless it already matches the project's requirements.

    The tests and checks, which have `extras`, need the pinned versions. The program runs on any that it allows.
    """
    wanted = hashlib.sha256(
        b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
        + f"{ROOT} {sys.version}".encode()
    ).hexdigest()
    stamp = ENVIRONMENT / "installed"
    installed = stamp.read_text().split() if stamp.exists() else []
    if {wanted, *extras} <= set(installed):
        return
    print("Setting up .venv. This takes a few minutes, once.", file=sys.stderr, flush=True)
    try:
        if wanted not in installed:  # some of macOS's Pythons do not start as a copy
            venv.create(ENVIRONMENT, with_pip=True, clear=True, symlinks=os.name != "nt")
    except (OSError, subprocess.CalledProcessError, SystemExit):
        sys.exit("Python could not make .venv here. On Debian or Ubuntu: sudo apt install python3-venv")
    if not _install(extras, "--constraint", "constraints.txt", "--only-binary", ":all:"):
        if extras:
            sys.exit(_NO_PINS)
        print(_UNPINNED, file=sys.stderr, flush=True)
        if not _install(extras, "--prefer-binary"):
            sys.exit(_NO_LIBRARIES)
    stamp.write_text(" ".join([wanted, *extras]))


def test(words: "list[str]") -> int:
    """Where Qt cannot load, the window's tests are left out with the remedy; in CI that is a failure."""
    words = words or IN_PARALLEL
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each process that a test starts would compile the source again
    offscreen = {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
    if subprocess.call([PYTHON, "-c", _QT_CHECK], env=offscreen):
        if os.environ.get("CI"):
            return 1
        print("Until then, the window's tests are left out.", file=sys.stderr, flush=True)
        words = ["-p", "no:pytest-qt", "--ignore-glob", "*/ui", *words]
    return subprocess.call([PYTHON, "-m", "pytest", *words], cwd=ROOT)


def check() -> int:
    commands = (["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports", "--no-cache"])
    return max(subprocess.call([str(PROGRAMS / program), *words], cwd=ROOT) for program, *words in commands)


def main(words: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is what an old Python meets first
        sys.exit("SoShear Desktop needs Python 3.11 or later.")
    first, *rest = words or ["sample"]
    set_up(EXTRAS.get(first, []) + (["dev"] if first == "benchmark" and "suite" in rest else []))
    if first == "test":
        return test(rest)
    if first == "check":
        return check()
    if first == "benchmark":
        return subprocess.call([PYTHON, str(ROOT / "tools" / "benchmark"), *rest])
    if first in ("layouts", "slips", "fuzz", "monkey", "mutants", "texts"):
        return subprocess.call([PYTHON, "-X", "utf8", "-m", f"tools.{first}", *rest], cwd=ROOT)
    if first in ("installer", "windows"):
        return subprocess.call([PYTHON, "-X", "utf8", "-m", "tools.installer", first, *rest], cwd=ROOT)
    return subprocess.call([PYTHON, "-m", "soshear_desktop", first, *rest])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
