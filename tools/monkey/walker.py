"""Takes one step at each turn of the event loop, also inside any dialog that an earlier step opened."""

import random
import time
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QMenu, QMessageBox, QProgressDialog, QWidget

from soshear_desktop.ui.window import MainWindow
from tools.monkey import invariants
from tools.monkey.catalogue import INVARIANTS
from tools.monkey.faults import Faults
from tools.monkey.gestures import Frames, Gestures
from tools.monkey.steering import Steering, program_frames
from tools.monkey.tally import Tally

_STUCK = 400
_CHECK_EVERY, _START_AGAIN_EVERY = 20, 450
_IN_TURN = ((1, invariants.fresh_results), (4, invariants.undo_and_redo), (6, invariants.reopens))


class Walker:
    def __init__(self, window: MainWindow, seed: int, actions: int, tally: Tally, faults: Faults, files: Path) -> None:
        self._window, self._wanted, self._tally, self._faults = window, actions, tally, faults
        self._chance = random.Random(seed)
        self._impatience = random.Random(seed)
        """Apart from the other, since the looks at a progress bar vary in number."""
        self._steering = Steering(window, tally, self._chance)
        self._do = do = Gestures(window, self._chance, self._steering, faults.note, files)
        anywhere = {do.click: 17, do.push: 16, do.point: 9, do.ask_for_menu: 6, do.on_plot: 10, do.slide: 2}
        anywhere |= {do.type_word: 6, do.press: 6, do.shortcut: 3, do.paste: 3}
        self._in_window = anywhere | {do.travel: 8, do.open_menu: 10, do.drop: 0.8, do.resize: 0.3}
        self._in_dialog = anywhere | {do.confirm: 5, do.open_menu: 2, do.drop: 1}
        self._frames: Frames | None = None
        self._held_up = self._checked_at = self._checks = self._starts = 0
        self._activating = False
        self._began = time.process_time()
        window.document.edited.connect(self._count_edit)

    def _count_edit(self) -> None:
        self._tally.edits += 1

    def step(self) -> None:
        """The next is due first, since this one may wait for a dialog."""
        top, waiting = self._do.hands.top, program_frames()
        # While the program lets only its paints through, a person's keys would wait too.
        busy = isinstance(top, QProgressDialog) or (waiting and "processEvents" in waiting[0].f_code.co_names)
        if self._tally.actions >= self._wanted and top is self._window and not waiting:
            QApplication.exit()
            return
        QTimer.singleShot(10 if busy else 0, self.step)
        if busy:
            if isinstance(top, QProgressDialog) and self._impatience.random() < 0.01:
                self._do.press("Esc")
            return
        self._faults.still_alive()
        self._time_last_action()
        inactive = QApplication.activeWindow() is not top and not QApplication.activePopupWidget()
        self._activating = inactive and not self._activating
        if self._activating:  # there is no window manager to do it
            top.activateWindow()
            return
        frames, self._frames = self._frames, None
        if frames := frames or self._next(top):
            for _frame in frames:
                self._frames = frames
                break

    def _time_last_action(self) -> None:
        began, self._began = self._began, time.process_time()
        if self._faults.recent and self._began - began > self._tally.slowest_seconds:
            self._tally.slowest, self._tally.slowest_seconds = self._faults.recent[-1].strip(), self._began - began

    def _next(self, top: QWidget) -> Frames | None:
        tally, do = self._tally, self._do
        self._held_up = 0 if top is self._window else self._held_up + 1
        own = type(top).__module__.startswith("soshear_desktop")
        if own and tally.actions >= self._checked_at + _CHECK_EVERY:
            self._checked_at = tally.actions
            return self._check(top)
        if self._held_up == _STUCK:
            self._faults.add("stuck", f"{type(top).__name__} {top.windowTitle()!r} cannot be closed.")
            raise SystemExit(1)
        leaving = tally.actions >= self._wanted or self._held_up > self._steering.stay_in(top)
        if leaving and not isinstance(top, QMessageBox):
            self._faults.note(f"close {type(top).__name__}")
            top.close()
            return None
        tally.actions += tally.actions < self._wanted
        self._steering.count_place(top)
        if isinstance(top, QMessageBox):
            return do.push()
        if isinstance(top, QFileDialog):
            return top.reject() if self._chance.random() < 0.15 else do.name_file(top)
        if isinstance(top, QMenu):
            return do.pick(top)
        if top is QApplication.activePopupWidget():
            return do.pick_row(top)
        if top is self._window and tally.actions >= (self._starts + 1) * _START_AGAIN_EVERY:
            self._starts += 1
            return do.start_again()
        shares = self._in_window if top is self._window else self._in_dialog
        return self._chance.choices(list(shares), list(shares.values()))[0]() or self._type_ahead(top)

    def _type_ahead(self, top: QWidget) -> None:
        """Keys that come before the window has drawn, so that one painting has several changes to show."""
        tally, do = self._tally, self._do
        while self._chance.random() < 0.42 and tally.actions < self._wanted and do.hands.reaches(top):
            tally.actions += 1
            self._steering.count_place(top)
            self._chance.choice((do.type_word, do.press, do.press))()

    def _check(self, top: QWidget) -> Frames:
        """The screen first, before any other check can have refreshed it."""
        self._faults.note("check the invariants")
        self._tally.seconds = time.process_time()
        self._tally.write(Path.cwd())
        if (yield from invariants.fresh_paint(top)):
            self._tally.count(INVARIANTS, "fresh paint")
        if top is self._window is self._do.hands.top:
            self._checks += 1
            for every, check in _IN_TURN:
                if self._checks % every == 0 and check(self._window):
                    self._tally.count(INVARIANTS, check.__name__.replace("_", " "))
