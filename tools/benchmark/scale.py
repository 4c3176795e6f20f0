"""Large projects in the window: the Strength tab against opening, and 10,000 tests against 1,000."""

import itertools
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from subprocess import PIPE

import invented
from desk import Desk
from measuring import peak_megabytes, python, row, seconds
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from soshear_desktop.core.units import SI
from soshear_desktop.formats.exports.output import write_data
from soshear_desktop.formats.opening import open_source
from soshear_desktop.formats.project_file import Encoder, save_project
from soshear_desktop.model.tree import placed_tests
from soshear_desktop.ui.tabs import Tab
from soshear_desktop.ui.widgets.work import run_work

_KEY_MS = 100
_KEYS = (Qt.Key.Key_Down, Qt.Key.Key_7, Qt.Key.Key_Escape, Qt.Key.Key_Up)
_LONGEST_WAIT = 0.1
_PROJECT, _AGS = Path("project.sosh"), Path("project.ags")


def run_until(ended: Callable[[], bool]) -> None:
    """In a real event loop."""
    loop, watch = QEventLoop(), QTimer(interval=5)
    watch.timeout.connect(lambda: ended() and loop.quit())
    watch.start()
    loop.exec()


def _open(desk: Desk, path: Path) -> float:
    desk.document.close()
    return seconds(lambda: (desk.window.files.open(path), desk.paint()))


def _strength(desk: Desk) -> tuple[float, float]:
    """From the click until the values are drawn, and until the marks of doubt are."""
    start, count = time.perf_counter(), len(placed_tests(desk.document.project))
    QTest.mouseClick(desk.window.tab_buttons[Tab.STRENGTH], Qt.MouseButton.LeftButton)
    page = desk.window.page
    run_until(lambda: len(page.lines) == count)
    desk.paint()
    values = time.perf_counter() - start
    run_until(lambda: "…" not in page.title.text())
    desk.paint()
    return values, time.perf_counter() - start


def _warm_desk() -> Desk:
    """With every page made and every module loaded, so that 1,000 tests do not bear a cost that 10,000 share."""
    desk = Desk()
    desk.open(invented.project(20))
    _strength(desk)
    write_data(placed_tests(desk.document.project), Path("warm.ags"), SI)
    desk.open(open_source("warm.ags").project)
    save_project(desk.document.project, "warm.sosh")
    _open(desk, Path("warm.sosh"))
    return desk


def _typed_into(desk: Desk) -> QWidget:
    grid = desk.bench.grid
    return grid.indexWidget(grid.currentIndex()) or grid


def _typing_through(desk: Desk, begin: Callable[[], object], ended: Callable[[], bool]) -> float:
    """The longest time from a key's being due until its effect is drawn, during some work."""
    keys, waits, hand = itertools.cycle(_KEYS), [], QTimer(singleShot=True, interval=_KEY_MS)
    hand.setTimerType(Qt.TimerType.PreciseTimer)
    due = time.perf_counter()

    def press() -> None:
        nonlocal due
        QTest.keyClick(_typed_into(desk), next(keys))
        QApplication.sendPostedEvents()
        desk.application.sync()
        waits.append(time.perf_counter() - due)
        due = time.perf_counter() + _KEY_MS / 1000
        hand.start()

    hand.timeout.connect(press)
    begin()
    press()
    run_until(ended)
    hand.stop()
    QTest.keyClick(_typed_into(desk), Qt.Key.Key_Escape)
    return max(waits)


def _writing_aside(desk: Desk) -> float:
    """Gives the longest wait of a key, as does `_saving`."""
    autosave = desk.window.files.autosave
    desk.document.select(desk.document.test.specimens[-1].id)
    desk.type_cell()
    autosave.findChild(QTimer).start(0)
    wait = _typing_through(desk, lambda: None, lambda: not autosave.pending)
    assert autosave.recovery.path.stat().st_size > desk.document.path.stat().st_size / 2
    return wait


def _saving(desk: Desk) -> float:
    files = desk.window.files
    files.saver.encoder = Encoder()  # or the save would find all encoded, as it mostly does
    wait = _typing_through(desk, files.save_action.run, lambda: not files.saver.target)
    assert not desk.document.dirty
    return wait


def _exporting(desk: Desk) -> None:
    """Behind the progress dialog, as the window runs it."""
    run_work(desk.window, "", lambda _step: write_data(placed_tests(desk.document.project), _AGS, SI))


def _importing(desk: Desk) -> None:
    count, reader = len(placed_tests(desk.document.project)), QTimer(interval=20)
    reader.timeout.connect(lambda: isinstance(box := QApplication.activeModalWidget(), QMessageBox) and box.accept())
    reader.start()  # for the message that says what was read
    _open(desk, _AGS)
    assert len(placed_tests(desk.document.project)) == count


_STEPS: dict[str, Callable[[Desk], object]] = {
    "Opening": lambda desk: _open(desk, _PROJECT),
    "Writing aside": _writing_aside,
    "Saving": _saving,
    "The Strength tab with": _strength,
    "AGS export of": _exporting,
    "AGS import of": _importing,
}


def follow() -> None:
    """Takes each step that it is told to, and prints its processor time and the memory so far."""
    desk = _warm_desk()
    before = peak_megabytes()
    print(flush=True)
    for step in sys.stdin:
        start = time.process_time()
        _STEPS[step.strip()](desk)
        print(time.process_time() - start, peak_megabytes() - before, flush=True)
    desk.close()


class _Follower:
    """A window in a process and a folder of its own, with a project of so many tests."""

    def __init__(self, count: int) -> None:
        folder = Path(tempfile.mkdtemp(dir=".")).resolve()
        shutil.copy(f"{count}.sosh", folder / _PROJECT)
        words, own = [sys.executable, __file__, "follow"], os.environ | {"SOSHEAR_HOME": str(folder)}
        self._process = subprocess.Popen(words, cwd=folder, env=own, stdin=PIPE, stdout=PIPE, text=True)
        self.answer()
        if sys.platform == "linux":
            os.sched_setaffinity(self._process.pid, sorted(os.sched_getaffinity(0))[:1])

    def begin(self, step: str) -> "_Follower":
        print(step, file=self._process.stdin, flush=True)
        return self

    def answer(self) -> list[float]:
        if not (line := self._process.stdout.readline()):
            raise RuntimeError("a window ended before its last step")
        return list(map(float, line.split()))

    def end(self) -> None:
        self._process.communicate()


def write() -> None:
    save_project(invented.project(int(sys.argv[2])), f"{sys.argv[2]}.sosh")


def scale() -> None:
    """Ten small projects take each step in turn while the large one takes it, on one core, and so at one speed."""
    for count in (1000, 10000):
        python(__file__, "write", str(count))
    large, small = _Follower(10000), [_Follower(1000) for _ in range(10)]
    for step in _STEPS:
        large.begin(step)
        few = map(statistics.mean, zip(*(each.begin(step).answer() for each in small), strict=True))
        taken, memory = many = large.answer()
        longer, larger = (own / theirs for own, theirs in zip(many, few, strict=True))
        measured = f"{taken:.1f} s, {longer:.1f} × the time of 1,000; {memory:,.0f} MB, {larger:.1f} ×"
        row(f"{step} 10,000 tests", measured, "11 × each", max(longer, larger) <= 11)
    for each in (large, *small):
        each.end()
    desk = _warm_desk()
    _open(desk, Path("10000.sosh"))
    waits = _writing_aside(desk), _saving(desk)
    measured = f"{waits[0] * 1000:.0f} and {waits[1] * 1000:.0f} ms"
    work = "The longest wait of a key while 10,000 tests are written aside, and saved"
    row(work, measured, f"{_LONGEST_WAIT * 1000:.0f} ms", max(waits) <= _LONGEST_WAIT)
    desk.close()


def strength() -> None:
    python(__file__, "write", "1000")
    desk = _warm_desk()
    rounds = [(_open(desk, Path("1000.sosh")), *_strength(desk)) for _round in range(3)]
    opening, values, whole = map(statistics.median, zip(*rounds, strict=True))
    measured = (
        f"{values:.2f} s, {values / opening:.1f} × opening; "
        f"with the search for slips {whole:.2f} s, {whole / opening:.1f} ×"
    )
    row("The Strength tab with 1,000 tests", measured, "1 ×", values <= opening)
    desk.close()


if __name__ == "__main__":
    {"strength": strength, "scale": scale, "follow": follow, "write": write}[sys.argv[1]]()
