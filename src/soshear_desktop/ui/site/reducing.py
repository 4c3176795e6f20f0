"""Reducing all of a project's tests while the window stays alive."""

import time
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QApplication, QWidget

from soshear_desktop.analysis.strength.entries import ComparedTest, unreviewed_entry, with_review
from soshear_desktop.core.language import _
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import Placed, placed_tests
from soshear_desktop.ui.document import Document

FIRST_SECONDS, SLICE_SECONDS = 0.2, 0.05
"""Tests are reduced for this long before the page is first drawn, and then at a time."""
_REST_MS = 100


def _same_tests(old: Project, new: Project) -> bool:
    """A design choice changes no test."""
    return old.but(**{**vars(new), "design": old.design}) is old


class Reducer(QObject):
    """Works while its page is in view. All the values come first, and then the search for slips, which changes none."""

    progressed = Signal()
    """There is more to say in `progress`. The end of either pass changes the document, so that the page redraws."""

    def __init__(self, document: Document, page: QWidget) -> None:
        super().__init__(page)
        self._document, self._page = document, page
        self.project: Project | None = None
        self.entries: list[ComparedTest] = []
        """Those of `project`, as far as they go."""
        self._tests: list[Placed] = []
        self._reviewed = 0
        self._more = QTimer(self, singleShot=True)
        self._more.timeout.connect(self._go_on)
        document.opened.connect(self._forget)

    def _forget(self) -> None:
        self._more.stop()
        self.project, self.entries, self._tests, self._reviewed = None, [], [], 0

    @property
    def has_values(self) -> bool:
        """Whether `entries` lack no test."""
        return len(self.entries) == len(self._tests)

    @property
    def done(self) -> bool:
        """Whether they also say which tests are in doubt."""
        return self._reviewed == len(self._tests)

    def follow(self) -> None:
        """Take up the document's project. Call it at each refresh of the page."""
        project, before = self._document.project, self.project
        self.project = project
        if before and project is not before and _same_tests(before, project):
            self._tests = placed_tests(project)  # an entry asks its project whether it is left out
            self.entries = [
                replace(entry, placed=placed) for entry, placed in zip(self.entries, self._tests, strict=False)
            ]
        elif project is not before:
            self._tests, self.entries, self._reviewed = placed_tests(project), [], 0
            self._work(FIRST_SECONDS)
        if not self.done:
            self._more.start(0)

    def _work(self, seconds: float) -> None:
        until, entries = time.monotonic() + seconds, self.entries
        while not self.done:
            if self.has_values:
                entries[self._reviewed] = with_review(entries[self._reviewed])
                self._reviewed += 1
            else:
                entries.append(unreviewed_entry(self._tests[len(entries)]))
            if time.monotonic() > until:
                return

    def _go_on(self) -> None:
        if not self._page.isVisible():
            return
        if QApplication.activeModalWidget():  # another thread may be at work on the tests
            self._more.start(_REST_MS)
            return
        had_values = self.has_values
        self._work(SLICE_SECONDS)
        if self.done or had_values != self.has_values:
            self._document.changed.emit()
        else:
            self.progressed.emit()
            self._more.start(0)

    @property
    def progress(self) -> str:
        """A sentence on how far it has come; empty once it is done."""
        if not self.has_values:
            words, number = _("Reducing test {number:,} of {count:,}…"), len(self.entries)
        else:
            words, number = _("Looking for slips in test {number:,} of {count:,}…"), self._reviewed + 1
        return "" if self.done else words.format(number=number, count=len(self._tests))
