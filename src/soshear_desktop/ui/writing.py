"""Writing a frozen project while the user goes on working."""

import contextlib
import contextvars
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, QTimer

R = TypeVar("R")

SLICE_SECONDS = 0.004
_LOOK_MS = 5


class Writing(Generic[R]):
    """Takes the `steps` of encoding between events, has `worker` run `write`, and then calls `ended`.

    Encoding needs the interpreter. In another thread it would hold up each of the hundreds of calls that Qt makes for
    one key. What is left for `write`, packing and the disk, needs hardly any.
    """

    def __init__(
        self,
        parent: QObject,
        steps: Iterator[None],
        write: Callable[[], R],
        worker: Executor,
        ended: Callable[[Future[R]], None],
    ) -> None:
        self._steps, self._write, self._worker, self._ended = steps, write, worker, ended
        self._outcome: Future[R] | None = None
        self._timer = QTimer(parent, interval=0)
        self._timer.timeout.connect(self._go_on)
        self._timer.start()

    def _go_on(self) -> None:
        if self._outcome is None:
            until = time.monotonic() + SLICE_SECONDS
            with contextlib.suppress(ValueError):  # `write` meets the same fault, and hands it over
                for _step in self._steps:
                    if time.monotonic() > until:
                        return
            self._submit()
            self._timer.setInterval(_LOOK_MS)
        elif self._outcome.done():
            self.drop()
            self._ended(self._outcome)

    def _submit(self) -> Future[R]:
        if self._outcome is None:
            self._outcome = self._worker.submit(contextvars.copy_context().run, self._write)
        return self._outcome

    def hurry(self) -> Future[R]:
        """Leave all the rest to the worker, for a caller who waits. `ended` is not called."""
        self.drop()
        return self._submit()

    def drop(self) -> None:
        """Go no further. What the worker has been given, it finishes."""
        self._timer.stop()
        self._timer.timeout.disconnect(self._go_on)
        self._timer.deleteLater()
