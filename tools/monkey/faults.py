"""Hears of every fault, also those that the program would log or swallow, and keeps the actions that led to it."""

import faulthandler
import gc
import math
import re
import sys
import threading
import time
import traceback
import warnings
from collections import deque
from concurrent.futures import Future
from pathlib import Path

from PySide6.QtCore import QMessageLogContext, QtMsgType, qInstallMessageHandler

from soshear_desktop.core.errors import SoShearError
from tools.monkey.tally import Tally

HANG_SECONDS = 180
_HARMLESS = re.compile(
    "This plugin does not support|QFontDatabase: Cannot find font directory|XDG_RUNTIME_DIR"
    "|not accepted by receiving widget"
)
"""Of the offscreen platform, and of QTest where a press has disabled the widget that gets the release."""
_FRAMES = 14


class Faults:
    """Each fault is kept once, by the place that raised it."""

    def __init__(self, tally: Tally, folder: Path) -> None:
        self._tally, self._folder = tally, folder
        self._seen: set[str] = set()
        self._warned_at, self._alive_at = -1, -math.inf
        self.recent: deque[str] = deque(maxlen=10)
        self._log = (folder / "actions.log").open("w", buffering=1, encoding="utf-8", errors="replace")

    def note(self, action: str) -> None:
        """Written before it is done, so that a crash leaves it behind."""
        self.recent.append(f"{self._tally.actions:>6} {action}")
        print(self.recent[-1], file=self._log)

    def still_alive(self) -> None:
        """Unless this is called again in time, the process prints every thread's stack and ends."""
        if (now := time.monotonic()) > self._alive_at + 1:  # each call starts a thread
            self._alive_at = now
            faulthandler.dump_traceback_later(HANG_SECONDS, exit=True)

    def add(self, key: str, details: str) -> None:
        if key not in self._seen:
            self._seen.add(key)
            self._tally.faults.append("\n".join([*self.recent, details]))
            self._tally.write(self._folder)

    def raised(self, error: BaseException | None) -> None:
        if error is not None:
            place = traceback.extract_tb(error.__traceback__)[-1:]
            self.add(f"{type(error)} {place}", "".join(traceback.format_exception(error, limit=-_FRAMES)))

    def warned(self, words: str) -> None:
        """Only the first warning of an action is told, since the rest mostly follow from it."""
        key = re.sub(r"0x\w+|\d+", "", words)
        if self._warned_at == self._tally.actions:
            self._seen.add(key)
        elif key not in self._seen:
            self._warned_at = self._tally.actions
            self.add(key, "".join(traceback.format_stack(limit=_FRAMES)[:-2]) + words)

    def _from_qt(self, kind: QtMsgType, context: QMessageLogContext, text: str) -> None:
        if kind not in (QtMsgType.QtDebugMsg, QtMsgType.QtInfoMsg) and not _HARMLESS.search(text):
            self.warned(f"Qt warns: {text}")

    def _collecting(self, phase: str, _details: dict[str, int]) -> None:
        if threading.current_thread() is not threading.main_thread():
            self.warned("Garbage was collected outside the main thread, where freeing a Qt object crashes.")

    def listen(self) -> None:
        """In place of the window's guard, which would only log an exception and carry on."""
        sys.excepthook = lambda _kind, error, _trace: self.raised(error)
        threading.excepthook = sys.unraisablehook = lambda told: self.raised(told.exc_value)
        warnings.simplefilter("always", RuntimeWarning)
        warnings.filterwarnings("always", module="soshear_desktop")
        warnings.showwarning = lambda words, kind, file, *_rest: self.warned(f"{kind.__name__} in {file}: {words}")
        qInstallMessageHandler(self._from_qt)
        gc.callbacks.append(self._collecting)
        set_exception = Future.set_exception

        def heard(future: Future[object], error: BaseException | None) -> None:
            if not isinstance(error, SoShearError):
                self.raised(error)
            set_exception(future, error)

        Future.set_exception = heard
        self.still_alive()

    def stop(self) -> None:
        """Qt must not call into a Python that has ended."""
        qInstallMessageHandler(None)
        self._log.close()
