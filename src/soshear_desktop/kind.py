"""The record of a kind of test: all that the shared layers need to know about it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Generic, TypeVar

from soshear_desktop.frozen import frozen

if TYPE_CHECKING:
    from soshear_desktop.analysis.part import AnalysisPart
    from soshear_desktop.analysis.results import Result
    from soshear_desktop.charts.part import ChartsPart
    from soshear_desktop.edits.part import EditsPart
    from soshear_desktop.formats.ags.part import AgsPart
    from soshear_desktop.formats.blank_workbook_part import WorkbookPart
    from soshear_desktop.formats.exports.part import ExportsPart
    from soshear_desktop.formats.importing.family import Family
    from soshear_desktop.model.lab_test import LabTest
    from soshear_desktop.reports.part import ReportsPart
    from soshear_desktop.ui.workbench.part import WindowPart

T = TypeVar("T", bound="LabTest")
R = TypeVar("R", bound="Result")


@frozen(eq=False)
class Kind(Generic[T, R]):
    """A kind whose tests are of the class T, and their results of the class R.

    The fields from `analysis` on are functions that import one part and give it. So a part loads when it is first
    needed, and reducing a test never loads the window or the reports.
    """

    model: type[T]
    names: Mapping[str, str]
    """The values that `kind` can have in its tests, each with a short label that is marked with `N_`."""
    new_tests: Mapping[str, Callable[[], T]]
    """The entries of the New test menu, marked with `N_`, and the empty test that each makes."""
    analysis: Callable[[], AnalysisPart[T, R]]
    edits: Callable[[], EditsPart[T]]
    charts: Callable[[], ChartsPart[R]]
    importing: Callable[[], Family]
    ags: Callable[[], AgsPart[T]]
    exports: Callable[[], ExportsPart[T, R]]
    workbook: Callable[[], WorkbookPart[T]]
    reports: Callable[[], ReportsPart[R]]
    window: Callable[[], WindowPart]
    manual_pages: tuple[str, ...] = ()
    """Its pages in `docs/`, without `.md`, in the order of the manual's contents."""

    def empty_test(self, name: str) -> T:
        """A test with nothing entered, whose `kind` is one of `names`."""
        return self.model(kind=name)
