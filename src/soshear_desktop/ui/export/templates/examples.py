"""The tests on which a template is shown while it is edited, and what they call its charts."""

from collections.abc import Iterable
from functools import cached_property

from soshear_desktop.analysis.results import analyse
from soshear_desktop.analysis.site import blocking_findings
from soshear_desktop.charts.spec import View, charts_of
from soshear_desktop.core.language import _
from soshear_desktop.core.symbols import plain
from soshear_desktop.formats.project_file import sample_project
from soshear_desktop.frozen import frozen
from soshear_desktop.model.tree import Placed, placed_tests
from soshear_desktop.registry import kind_named
from soshear_desktop.reports.template import Template
from soshear_desktop.ui.document import Document

_MOST_TRIED = 5
"""Of one kind, so that a large project of unfinished tests opens the editor as quickly as a small one."""


@frozen
class Example:
    """A test that can be printed, and its line in a list."""

    placed: Placed
    title: str


class Examples:
    """For each kind, the selected test or else another of the project's, and one of the sample project's."""

    def __init__(self, document: Document) -> None:
        self._units, self._selected = document.units, document.placed
        self._own = [*filter(None, [document.placed]), *placed_tests(document.project)]
        self._found: dict[tuple[str, bool], list[Example]] = {}
        self._charts: dict[str, dict[str, str]] = {}

    @cached_property
    def _samples(self) -> list[Placed]:
        return list(placed_tests(sample_project()))

    def _printable(self, tests: Iterable[Placed], kind: str, curves: bool) -> Placed | None:
        fitting = [p for p in tests if p.test.kind == kind and (p.test.source == "readings" or not curves)]
        return next((placed for placed in fitting[:_MOST_TRIED] if not blocking_findings(placed)), None)

    def _of_kind(self, kind: str, curves: bool) -> list[Example]:
        if (kind, curves) not in self._found:
            sources = ((self._own, "{test}"), (self._samples, _("Sample project: {test}")))
            found = ((self._printable(tests, kind, curves), words) for tests, words in sources)
            self._found[kind, curves] = [
                Example(placed, words.format(test=f"{placed.label(self._units)} ({placed.test.short_title})"))
                for placed, words in found
                if placed
            ]
        return self._found[kind, curves]

    def serving(self, template: Template) -> list[Example]:
        """Those of its kinds, the selected test's kind first."""
        first = self._selected.test.kind if self._selected else ""
        kinds = sorted(dict.fromkeys(template.kinds), key=lambda kind: kind != first)
        return [found for kind in kinds for found in self._of_kind(kind, bool(template.without_curves))]

    def chart_names(self, template: Template) -> dict[str, str]:
        """The charts of its kinds, by key."""
        names = {key: key.capitalize() for kind in template.kinds for key in kind_named(kind).reports().keys.charts}
        for kind in template.kinds:
            if kind not in self._charts and (examples := self._of_kind(kind, True)):
                charts = charts_of(analyse(examples[-1].placed.test), View(self._units))
                self._charts[kind] = {key: plain(chart.title) for key, chart in charts.items() if key in names}
            names |= self._charts.get(kind, {})
        return names
