"""Collecting garbage in the main thread alone, and without scanning a large project again and again."""

import contextlib
import gc
import time
from collections.abc import Iterator

from PySide6.QtWidgets import QApplication

from soshear_desktop.model.project import Project

_LONG_SECONDS = 0.15
_MANY_SAMPLES, _MANY_NEW = 500, 5000
_resting = _large = False


def collect() -> None:
    """Python's own collector runs in whichever thread allocates, and a Qt object freed off the main thread crashes.

    What outlives a scan is spared the next where that would be felt: after a slow whole scan, and while a large
    project is encoded or analysed. Work behind a dialog may have a workbook half built, which only a later scan frees.
    """
    counts = gc.get_count()
    due = [generation for generation in range(3) if counts[generation] > gc.get_threshold()[generation]]
    if due and not _resting:
        start = time.thread_time()
        gc.collect(max(due))
        slow = max(due) == 2 and time.thread_time() - start > _LONG_SECONDS
        if (slow or (_large and counts[0] > _MANY_NEW)) and not QApplication.activeModalWidget():
            gc.freeze()


@contextlib.contextmanager
def resting() -> Iterator[None]:
    """While a project is read. It makes millions of objects, and no garbage that only a scan would find."""
    global _resting
    _resting = True
    try:
        yield
    finally:
        _resting = False


def spare_if_large(project: Project) -> None:
    """For one that was just opened. A project has no cycles, so it is freed all the same once it is closed."""
    global _large
    _large = sum(len(boring.samples) for boring in project.borings) >= _MANY_SAMPLES
    if _large:
        gc.freeze()
