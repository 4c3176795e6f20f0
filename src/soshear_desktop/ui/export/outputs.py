"""The ways out of the Export tab: files, the printer and the clipboard."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMenu

from soshear_desktop.core.errors import CancelledError
from soshear_desktop.core.language import N_, _, ngettext, pgettext
from soshear_desktop.core.symbols import plain
from soshear_desktop.formats.catalogues import in_report_language
from soshear_desktop.formats.exports.names import separate_paths
from soshear_desktop.formats.exports.output import DATA_FORMATS, Written, write_data
from soshear_desktop.model.project import Boring
from soshear_desktop.model.tree import Placed
from soshear_desktop.reports.blank import BLANK_FORMATS, write_blank
from soshear_desktop.reports.content import Content
from soshear_desktop.reports.output import write_report
from soshear_desktop.reports.results import chart_picture
from soshear_desktop.ui.actions import Action, fill_menu
from soshear_desktop.ui.export.painting import copy_picture
from soshear_desktop.ui.export.saving import ask_path, print_pages, write_files
from soshear_desktop.ui.files import Files
from soshear_desktop.ui.widgets.dialogs import confirm
from soshear_desktop.ui.widgets.work import Progress, run_work

if TYPE_CHECKING:
    from soshear_desktop.ui.export.page import ExportPage

_PICTURES = {
    ".svg": N_("SVG drawing"),
    ".png": N_("PNG image"),
    ".dxf": N_("DXF, for CAD"),
    ".emf": N_("EMF, for Office"),
}
_SLICE_SECONDS = 0.03


class Outputs:
    """Each acts on the job that the page shows at that moment."""

    def __init__(self, page: "ExportPage", files: Files) -> None:
        self._page, self._files, self.document = page, files, page.document

    def _accepts_gaps(self, printing: bool) -> bool:
        count, stopped = len(self._page.job.tests), self._page.job.stopped_tests
        if not stopped or self._page.choices.content == "summary" or stopped == count:
            return True
        heading = ngettext(
            "Findings stop the reports of {stopped:,} of {count:,} test.",
            "Findings stop the reports of {stopped:,} of {count:,} tests.",
            count,
        ).format(stopped=stopped, count=count)
        words = _("The list beside the preview leads to their cells.")
        answer = _("Print the other {count:,}") if printing else _("Export the other {count:,}")
        return confirm(self._page, heading, words, answer.format(count=count - stopped))

    def _name(self) -> str:
        if self._page.choices.content == "blank":
            return _("Blank {kind}").format(kind=self._page.choices.blank_kind)
        document, scope = self.document, self._page.choices.present_scope
        base = document.project.code or (document.path.stem if document.path else document.project.name)
        if scope == "test" and document.placed:
            return separate_paths([document.placed], Path("x"), document.units)[0].name.replace("x", base, 1).strip("_")
        boring = document.selected(Boring).name if scope == "boring" and not self._separate else ""
        return "_".join(filter(None, (base, boring)))

    @property
    def _separate(self) -> bool:
        return self._page.choices.separate and self._page.choices.can_separate

    def _write(self, name: str, formats: dict[str, str], write: Callable[[Path, Progress], Written]) -> None:
        job = self._page.job
        files = partial(separate_paths, job.tests, units=job.units) if self._separate and job.tests else None
        if path := ask_path(self._page, self.document, name, formats, files, job.most_pages(self._separate)):
            write_files(self._page, self.document, partial(write, path))

    def _save_pages(self, ending: str) -> None:
        job, choices, formats = self._page.job, self._page.choices, {ending: BLANK_FORMATS[ending]}
        if choices.content == "blank":
            kind, count, phases = choices.blank_kind, choices.blank_specimens, choices.blank_phases

            def blank(path: Path, _step: Progress) -> Written:
                with in_report_language(job.project):
                    return write_blank(path, job.units, kind, count, job.settings, phases)

            self._write(self._name(), formats, blank)
        elif self._accepts_gaps(printing=False):
            name = self._name() + {"data": "_data", "summary": "_summary"}.get(choices.content, "")
            # Those that the user has just agreed to leave out need no second mention.
            tests = [p for p in job.tests if p.test.id in job.starts] if job.done and job.starts else job.tests
            write = partial(write_report, tests, settings=job.settings, separate=self._separate)
            self._write(name, formats, lambda path, step: write(path, job.units, choices.options, progress=step))

    def _save_data(self, ending: str) -> None:
        job, whole = self._page.job, self._page.choices.present_scope == "project"
        write = partial(write_data, job.tests, separate=self._separate, whole=whole)
        self._write(
            self._name(), {ending: DATA_FORMATS[ending]}, lambda path, step: write(path, job.units, progress=step)
        )

    def _save_formulas(self) -> None:
        job, formats = self._page.job, {".xlsx": DATA_FORMATS[".xlsx"]}
        write = partial(write_data, job.tests, separate=self._separate, formulas=True)
        self._write(f"{self._name()}_formulas", formats, lambda path, step: write(path, job.units, progress=step))

    def _print(self) -> None:
        job = self._page.job

        def finish(step: Progress) -> None:
            while not job.done:
                step(job.checked, len(job.tests))
                job.advance(_SLICE_SECONDS)

        try:
            run_work(self._page, _("Laying out the pages…"), finish)
        except CancelledError:
            return
        if job.leaves and self._accepts_gaps(printing=True) and print_pages(self._page, job.leaves, self._name()):
            self.document.say(_("The pages went to the printer."))

    def copy_page(self) -> None:
        """Put the page in view on the clipboard."""
        if self._page.preview.leaves:
            copy_picture(self._page.preview.leaves[self._page.preview.current].draw())
            self.document.say(_("Copied the page."))

    def _copies(self) -> Sequence[Action | None]:
        def content_of(placed: Placed) -> Content:
            return Content(placed, job.settings.report_units(job.units), job.settings, job.choices.relative)

        def copy_plot(placed: Placed, key: str) -> None:
            with in_report_language(placed.project):
                picture = chart_picture(content_of(placed), key)
            copy_picture(picture)
            self.document.say(_("Copied the plot."))

        job, current = self._page.job, self._page.preview.current
        actions = [Action(_("Copy this page"), self.copy_page, "file-outline", shortcut="Ctrl+C")]
        if placed := job.test_on(current):
            actions += [
                Action(
                    _("Copy plot: {title}").format(title=plain(chart.title)),
                    partial(copy_plot, placed, key),
                    "chart-line",
                )
                for key, chart in content_of(placed).charts.items()
            ]
        return actions

    def copy_menu(self, at: QPoint) -> None:
        """Offer the page and its plots to copy, at this place in the preview."""
        menu = fill_menu(QMenu(self._page), self._copies(), self.document)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(self._page.preview.viewport().mapToGlobal(at))

    def _data_formats(self) -> list[Action]:
        if self._page.choices.content == "blank":
            return [Action(_("Excel workbook to fill in…"), self._page.alone(self._save_pages, ".xlsx"))]
        data = [
            Action(f"{_(name)}…", self._page.alone(self._save_data, ending)) for ending, name in DATA_FORMATS.items()
        ]
        return [*data, Action(_("Workbook with live formulas…"), self._page.alone(self._save_formulas))]

    def _issue_menu(self) -> Sequence[Action | None]:
        from soshear_desktop.ui.audit.issuing import issue_menu

        return issue_menu(self._page, self._files, self._page.job, self._page.alone)

    def _has_pages(self) -> bool:
        return bool(self._page.job.leaves) or not self._page.job.done

    def actions(self) -> list[Action]:
        """For the ribbon."""

        def pictures() -> list[Action]:
            return [
                Action(f"{_(name)}…", self._page.alone(self._save_pages, ending)) for ending, name in _PICTURES.items()
            ]

        ready, shown = self._has_pages, lambda: self._page.job.leaves
        return [
            Action(_("Print"), self._page.alone(self._print), "printer-outline", shortcut="Ctrl+P", enabled=ready),
            Action(
                "PDF", self._page.alone(self._save_pages, ".pdf"), "file-pdf-box", _("Export as PDF"), "Ctrl+E", ready
            ),
            Action(
                _("Picture"),
                None,
                "image-outline",
                _("The pages as SVG, PNG, DXF or EMF"),
                enabled=ready,
                menu=pictures,
            ),
            Action(
                _("Data"),
                None,
                "table-arrow-right",
                _("The numbers as a workbook, CSV, JSON, XML or AGS"),
                enabled=lambda: self._page.job.tests or self._page.choices.content == "blank",
                menu=self._data_formats,
            ),
            Action(_("Copy"), None, "content-copy", _("Copy a page or a plot"), enabled=shown, menu=self._copies),
            Action(
                pgettext("to issue a report", "Issue"),
                None,
                "file-certificate-outline",
                _("Check and lock tests, and issue numbered reports"),
                menu=self._issue_menu,
            ),
        ]
