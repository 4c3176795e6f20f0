"""Collecting garbage in the main thread alone, and without scanning a large project again and again."""

import gc
import time

from PySide6.QtWidgets import QApplication

from soshear_desktop.model.project import Project

_LONG_SECONDS = 0.15
_MANY_SAMPLES = 500


def collect() -> None:
    """Python's own collector runs in whichever thread allocates, and a Qt object freed off the main thread crashes.

    Where a whole scan is slow enough to be felt, what outlives it is spared the next. Work behind a dialog may have
    a workbook half built, which only a later scan frees.
    """
    due = [generation for generation in range(3) if gc.get_count()[generation] > gc.get_threshold()[generation]]
    if due:
        start = time.thread_time()
        gc.collect(max(due))
        if max(due) == 2 and time.thread_time() - start > _LONG_SECONDS and not QApplication.activeModalWidget():
            gc.freeze()


def spare_if_large(project: Project) -> None:
    """For one that was just opened. A project has no cycles, so it is freed all the same once it is closed."""
    if sum(len(boring.samples) for boring in project.borings) >= _MANY_SAMPLES:
        gc.freeze()
