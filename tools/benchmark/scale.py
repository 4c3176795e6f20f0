"""Large projects in the window: the Strength tab against opening, and 10,000 tests against 1,000."""

import itertools
import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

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
_STEPS = {
    "open": "Opening",
    "save": "Saving",
    "aside": "Writing aside",
    "strength": "The Strength tab with",
    "export": "AGS export of",
    "import": "AGS import of",
}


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


def _typing_through(desk: Desk, begin: Callable[[], object], ended: Callable[[], bool]) -> tuple[float, float]:
    """The time of some work, and the longest from a key's being due until its effect is drawn."""
    keys, waits, hand = itertools.cycle(_KEYS), [], QTimer(singleShot=True, interval=_KEY_MS)
    hand.setTimerType(Qt.TimerType.PreciseTimer)
    due = start = time.perf_counter()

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
    taken = time.perf_counter() - start
    QTest.keyClick(_typed_into(desk), Qt.Key.Key_Escape)
    return taken, max(waits)


def _at_work(desk: Desk, work: Callable[[], object]) -> float:
    """Behind the progress dialog, as the window runs it."""
    return seconds(lambda: run_work(desk.window, "", lambda _step: work()))


def measure() -> None:
    """Prints the seconds of each step on one project, the longest waits of a key, and the memory after each step."""
    desk, path, found = _warm_desk(), Path(f"{sys.argv[2]}.sosh"), {}
    document, files, before = desk.document, desk.window.files, peak_megabytes()

    def note(step: str, taken: float, wait: float = 0.0) -> None:
        found.update({step: taken, f"{step} wait": wait, f"{step} memory": peak_megabytes() - before})

    note("open", _open(desk, path))
    document.select(document.test.specimens[-1].id)
    desk.type_cell()
    files.autosave.findChild(QTimer).start(0)
    note("aside", *_typing_through(desk, lambda: None, lambda: not files.autosave.pending))
    assert files.autosave.recovery.path.stat().st_size > path.stat().st_size / 2
    files.saver.encoder = Encoder()  # or the save would find all encoded, as it mostly does
    note("save", *_typing_through(desk, files.save_action.run, lambda: not files.saver.target))
    assert not document.dirty
    note("strength", _strength(desk)[1])
    ags = Path("large.ags")
    note("export", _at_work(desk, lambda: write_data(placed_tests(document.project), ags, SI)))
    document.close()
    reader = QTimer(interval=20)  # of the message that says what was read
    reader.timeout.connect(lambda: isinstance(box := QApplication.activeModalWidget(), QMessageBox) and box.accept())
    reader.start()
    note("import", _open(desk, ags))
    assert len(placed_tests(document.project)) == int(sys.argv[2])
    desk.close()
    print(json.dumps(found))


def write() -> None:
    save_project(invented.project(int(sys.argv[2])), f"{sys.argv[2]}.sosh")


def _measured(count: int) -> dict[str, float]:
    words = [sys.executable, __file__, "measure", str(count)]
    return json.loads(subprocess.run(words, check=True, stdout=subprocess.PIPE).stdout)


def scale() -> None:
    for count in (1000, 10000):
        python(__file__, "write", str(count))
    few = [_measured(count) for count in (1000, 1000, 10000, 1000, 1000)]
    many = few.pop(2)
    for step, words in _STEPS.items():
        memory = f"{step} memory"
        longer, larger = (many[key] / statistics.mean(each[key] for each in few) for key in (step, memory))
        measured = f"{many[step]:.1f} s, {longer:.1f} × the time of 1,000; {many[memory]:,.0f} MB, {larger:.1f} ×"
        row(f"{words} 10,000 tests", measured, "11 × each", max(longer, larger) <= 11)
    waits = many["save wait"], many["aside wait"]
    measured = f"{waits[0] * 1000:.0f} and {waits[1] * 1000:.0f} ms"
    work = "The longest wait of a key while 10,000 tests are saved, and written aside"
    row(work, measured, f"{_LONGEST_WAIT * 1000:.0f} ms", max(waits) <= _LONGEST_WAIT)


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
    {"strength": strength, "scale": scale, "measure": measure, "write": write}[sys.argv[1]]()
