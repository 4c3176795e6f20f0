"""What is chosen on the Export tab, kept between runs, and the tests and pages that follow from it."""

import contextlib
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from soshear_desktop.analysis.findings import Finding
from soshear_desktop.analysis.readiness import omissions, project_omissions
from soshear_desktop.analysis.results import analyse
from soshear_desktop.analysis.site import blocking_findings
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import Units
from soshear_desktop.formats.catalogues import in_report_language
from soshear_desktop.formats.store import load_stored, save_stored
from soshear_desktop.model.base import Frozen
from soshear_desktop.model.lab_test import MOST_SPECIMENS
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import Placed, placed_tests
from soshear_desktop.registry import USUAL_NAME, RegisteredName
from soshear_desktop.reports.blank import blank_pages
from soshear_desktop.reports.frame import Leaf
from soshear_desktop.reports.output import ReportOptions, lay_out
from soshear_desktop.reports.settings import LabSettings
from soshear_desktop.ui.document import Document

Scope = Literal["test", "boring", "project"]
_STORE = "export"
_LONG_SUMMARY = 200
"""Tests whose summary takes long enough to be felt."""


class Choices(Frozen):
    """Which report, of which tests, and laid out how."""

    content: Literal["results", "data", "summary", "blank"] = "results"
    templates: tuple[str, ...] = ()
    """The latest choice first."""
    stage: Literal["initial", "preshear", "final"] = "final"
    relative: bool = False
    scope: Scope = "test"
    summary_scope: Scope = "project"
    separate: bool = False
    summary_specimens: bool = False
    blank_kind: RegisteredName = USUAL_NAME
    blank_specimens: Annotated[int, Field(ge=1, le=MOST_SPECIMENS)] = 3
    blank_phases: bool = False

    @classmethod
    def load(cls) -> "Choices":
        return load_stored(cls, _STORE).but(content="results", scope="test", summary_scope="project")

    def save(self) -> None:
        with contextlib.suppress(SoShearError):
            save_stored(self, _STORE)

    @property
    def scope_field(self) -> str:
        return "summary_scope" if self.content == "summary" else "scope"

    @property
    def present_scope(self) -> Scope:
        return self.summary_scope if self.content == "summary" else self.scope

    @property
    def can_separate(self) -> bool:
        """Whether one file for each test is on offer."""
        return self.scope != "test" and self.content != "summary"

    @property
    def options(self) -> ReportOptions:
        return ReportOptions(
            "results" if self.content == "blank" else self.content,
            self.templates,
            self.stage,
            self.relative,
            specimens=self.summary_specimens,
        )


def tests_in(document: Document, scope: Scope) -> list[Placed]:
    """Unticked borings stay out of any scope."""
    if scope == "test":
        return [placed] if (placed := document.placed) and placed.boring.export else []
    boring = document.boring
    return [p for p in placed_tests(document.project, True) if scope == "project" or p.boring is boring]


class Job:
    """The pages of the preview, laid out a few at a time so that a large project leaves the window alive."""

    def __init__(
        self, tests: Sequence[Placed], units: Units, choices: Choices, settings: LabSettings, project: Project
    ) -> None:
        self.project = project
        self.tests, self.units, self.choices, self.settings = tests, units, choices, settings
        self.leaves: list[Leaf] = []
        self.starts: dict[str, int] = {}
        """The first page of each test, by its id."""
        self.stopped: list[Finding] = []
        self.doubts: list[Finding] = []
        """They stop nothing, but put a strength in doubt, and nobody has accepted them."""
        self.omissions = project_omissions(tests[0].project) if tests else []
        """What a client would miss."""
        self.stopped_tests = self.checked = 0
        self.error, self.done = "", False
        self._noted: set[tuple[str, str]] = set()
        self._steps = self._work()

    def _passes(self, placed: Placed) -> bool:
        found = blocking_findings(placed)
        place = placed.label(self.units) if len(self.tests) > 1 else ""
        self.stopped += [replace(finding, place=place) for finding in found]
        doubts = analyse(placed.test).open_doubts
        self.doubts += [replace(finding, place=place) for finding in doubts if not finding.level.blocks]
        if not found:
            self._note_omissions(placed, place)
        self.stopped_tests += bool(found)
        self.checked += 1
        return not found

    def _note_omissions(self, placed: Placed, place: str) -> None:
        """Those of a boring or a sample are listed once, however many tests it has."""
        for finding in omissions(placed):
            if (cell := (finding.subject, finding.field)) not in self._noted:
                self._noted.add(cell)
                self.omissions.append(replace(finding, place=place))

    def _work(self) -> Iterator[None]:
        choices, units, settings = self.choices, self.units, self.settings
        if choices.content == "blank":
            with in_report_language(self.project):
                self.leaves += blank_pages(
                    units, choices.blank_kind, choices.blank_specimens, settings, choices.blank_phases
                )
            return
        for placed in self.tests:
            if self._passes(placed) and choices.content != "summary":
                self.starts[placed.test.id] = len(self.leaves)
                self.leaves += next(lay_out([placed], units, choices.options, settings))
            yield
        if choices.content == "summary" and self.tests:
            self.leaves += next(lay_out(self.tests, units, choices.options, settings))

    @property
    def long_step_is_next(self) -> bool:
        """Whether all that is left is a large summary, which is laid out in one go."""
        return self.choices.content == "summary" and not self.done and self.checked == len(self.tests) > _LONG_SUMMARY

    def advance(self, seconds: float) -> None:
        """Lay out pages for about this long. It also stops before a long step."""
        until = time.monotonic() + seconds
        try:
            for _step in self._steps:
                if self.long_step_is_next or (time.monotonic() > until and self.checked < len(self.tests)):
                    return
        except SoShearError as error:
            self.error, self.leaves, self.starts = str(error), [], {}
        self.done = True

    def most_pages(self, separate: bool) -> int | None:
        """In one report, or with `separate` in that of one test. None until all are laid out."""
        if not self.done or self.error:
            return None
        starts = [*self.starts.values()] if separate and self.starts else [0]
        return max(end - start for start, end in pairwise([*starts, len(self.leaves)]))

    def test_on(self, page: int) -> Placed | None:
        """The test whose report has this page."""
        wanted = next((name for name, start in reversed(self.starts.items()) if start <= page), None)
        return next((placed for placed in self.tests if placed.test.id == wanted), None)
