"""A process that tries cases under caps on memory and CPU time, and is started again when one kills it."""

import contextlib
import multiprocessing
import os
import signal
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Self

from .verdicts import Outcome, Verdict

_PATIENCE = 20
"""How many times the cap may pass on the clock before a worker counts as hung. Only that stops one on Windows."""


@dataclass(frozen=True)
class Caps:
    """What one case may take. Only Linux enforces the memory, which is address space."""

    seconds: float = 10
    megabytes: int = 2000


class OutOfTime(BaseException):
    """No Exception, so that the program does not take it for a fault of the file."""


def _stop(_signal: int, _frame: object) -> None:
    raise OutOfTime


@contextlib.contextmanager
def _within(seconds: float) -> Iterator[None]:
    """A timer stops Python where it is, to show the place. Compiled code that does not return is killed soon after."""
    start = time.process_time()
    if sys.platform != "win32":
        signal.setitimer(signal.ITIMER_VIRTUAL, seconds + 3)  # its signal has no handler, and so ends the process
        signal.signal(signal.SIGPROF, _stop)
        signal.setitimer(signal.ITIMER_PROF, seconds, 0.2)  # again and again, since some libraries catch anything
    try:
        yield
    finally:
        if sys.platform != "win32":
            signal.setitimer(signal.ITIMER_PROF, 0)
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    if time.process_time() - start > seconds:
        raise OutOfTime


def _serve(pipe: Connection, caps: Caps, folder: str) -> None:
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", RUST_BACKTRACE="0")
    tempfile.tempdir = folder
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (caps.megabytes * 10**6,) * 2)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    from .readers import try_case

    with Path(folder, "stderr").open("wb") as log, contextlib.suppress(EOFError):
        os.dup2(log.fileno(), 2)
        while True:
            reader, seed = pipe.recv()
            log.truncate(log.seek(0))
            pipe.send(try_case(reader, seed, lambda: _within(caps.seconds)))


class Worker:
    """Use it in a `with`, which ends its process and removes its files."""

    def __init__(self, caps: Caps) -> None:
        self._caps, self._folder = caps, tempfile.TemporaryDirectory(prefix="fuzz-", ignore_cleanup_errors=True)
        self._start()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(far_end, self._caps, self._folder.name), daemon=True)
        self._process.start()
        far_end.close()

    def _end(self) -> None:
        self._pipe.close()
        self._process.join(1)
        self._process.kill()
        self._process.join()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self._end()
        self._folder.cleanup()

    def outcome(self, reader: str, seed: int) -> Outcome:
        """What becomes of one case."""
        with contextlib.suppress(EOFError, OSError):
            self._pipe.send((reader, seed))
            if self._pipe.poll(_PATIENCE * self._caps.seconds):
                outcome: Outcome = self._pipe.recv()
                return outcome
        self._end()
        log, code = Path(self._folder.name, "stderr"), self._process.exitcode
        said = log.read_text("utf-8", "replace")[-1500:] if log.exists() else ""
        self._start()
        return Outcome(Verdict.FAULT, f"the process ended with the code {code}", said)
