"""Writing reports to files, in any of the page formats."""

from __future__ import annotations

import glob
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import BinaryIO, Literal

from soshear_desktop.analysis.site import blocking_findings
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Units
from soshear_desktop.formats.atomic import atomic_write
from soshear_desktop.formats.catalogues import in_report_language, report_language
from soshear_desktop.formats.exports.layout import Progress
from soshear_desktop.formats.exports.names import separate_paths
from soshear_desktop.formats.exports.output import NO_TESTS, Written, ending_of, part_of
from soshear_desktop.frozen import frozen
from soshear_desktop.model.tree import Placed
from soshear_desktop.reports.content import Content
from soshear_desktop.reports.data_report import data_pages
from soshear_desktop.reports.drawing import Drawing
from soshear_desktop.reports.frame import Leaf
from soshear_desktop.reports.results import result_pages
from soshear_desktop.reports.settings import LabSettings, load_settings
from soshear_desktop.reports.summary import summary_pages
from soshear_desktop.reports.template import Templates

PAGE_FORMATS = {".pdf": "PDF", ".svg": "SVG", ".png": "PNG", ".dxf": "DXF", ".emf": "EMF"}


@frozen
class ReportOptions:
    """Which report to make, and how."""

    content: Literal["results", "data", "summary"] = "results"
    templates: tuple[str, ...] = ()
    """Names or files. Each test takes the first that serves its kind, or else that kind's usual one."""
    stage: Literal["initial", "preshear", "final"] = "final"
    relative: bool = False
    specimens: bool = False
    """The summary lists each specimen too."""
    bound: bool = False
    """The pages go into an issued document, which says itself whether it is a draft."""


def printable(
    tests: Sequence[Placed], units: Units, progress: Progress | None = None
) -> tuple[list[Placed], list[str]]:
    """The tests with no missing or invalid value, and a sentence on each of the others."""
    ready, notes = [], []
    for placed in tests:
        if progress:
            progress(0.0)
        if blocking := blocking_findings(placed):
            words = _("No report for {test}. {finding}")
            if len(blocking) > 1:
                words = _("No report for {test}. {finding} ({more} more)")
            notes.append(
                words.format(test=placed.label(units), finding=blocking[0].message(units), more=len(blocking) - 1)
            )
        else:
            ready.append(placed)
    return ready, notes


def lay_out(
    tests: Sequence[Placed], units: Units, options: ReportOptions, settings: LabSettings
) -> Iterator[list[Leaf]]:
    """The pages of each test in turn, or of their one summary. Pass only `printable` tests, except to a summary."""
    units = settings.report_units(units)
    if options.content == "summary":
        with in_report_language(tests[0].project):
            leaves = summary_pages(tests, units, settings.for_report("summary"), options.specimens, bound=options.bound)
        yield leaves
        return
    templates = Templates(options.templates)
    for placed in tests:
        own = settings.for_report(options.content, placed.test.kind)
        kind, has_curves = placed.test.kind, placed.test.source == "readings"
        template = None if options.content == "data" else templates.serving(kind, has_curves)
        with in_report_language(placed.project):
            content = Content(placed, units, own, options.relative, options.bound)
            leaves = result_pages(content, template, options.stage) if template else data_pages(content)
        yield leaves


def drawn(reports: Iterable[Sequence[Leaf]], count: int, progress: Progress | None) -> Iterator[Drawing]:
    """The pages of `count` reports, drawn one at a time."""
    for done, leaves in enumerate(reports):
        for index, leaf in enumerate(leaves):
            if progress:
                progress((done + index / len(leaves)) / count)
            yield leaf.draw()


def missing_note(missing: set[str]) -> list[str]:
    """A sentence on the characters that no font has, if there are any."""
    if not missing:
        return []
    letters = " ".join(sorted(missing)[:12])
    if len(missing) > 12:
        letters += " …"
    return [
        _("No font on this computer has {letters}, which print as boxes. Install a font for that script.").format(
            letters=letters
        )
    ]


def _write_page(page: Drawing, stream: BinaryIO, ending: str, settings: LabSettings) -> None:
    if ending == ".png":
        from soshear_desktop.reports.writers.pdf import write_png

        write_png(page, stream, settings.dpi)
    elif ending == ".dxf":
        from soshear_desktop.reports.writers.dxf import write_dxf

        write_dxf(page, stream, settings.dxf)
    else:
        from soshear_desktop.reports.writers import emf, svg

        (svg.write_svg if ending == ".svg" else emf.write_emf)(page, stream)


def _write(pages: Iterable[Drawing], path: Path, settings: LabSettings, title: str, missing: set[str]) -> list[Path]:
    def watched() -> Iterator[Drawing]:
        for page in pages:
            missing.update(page.missing)
            yield page

    if (ending := ending_of(path, list(PAGE_FORMATS))) == ".pdf":
        from soshear_desktop.reports.writers.pdf import write_pdf

        with atomic_write(path) as stream:
            write_pdf(watched(), stream, title, settings.name)
        return [path]
    files = []
    for number, page in enumerate(watched(), 1):
        files.append(path if number == 1 else path.with_stem(f"{path.stem}-{number}"))
        with atomic_write(files[-1]) as stream:
            _write_page(page, stream, ending, settings)
    return files


def later_pages(path: Path, pages: int | None = None) -> list[Path]:
    """The existing files that the second and later pages of `path` could replace, in order. It has up to `pages`."""
    if path.suffix.lower() not in PAGE_FORMATS or path.suffix.lower() == ".pdf":
        return []
    found = path.parent.glob(f"{glob.escape(path.stem)}-*{path.suffix}")
    endings = {other.stem[len(path.stem) + 1 :]: other for other in found}
    numbered = {int(ending): other for ending, other in endings.items() if re.fullmatch(r"[1-9][0-9]*", ending)}
    return [numbered[page] for page in sorted(numbered) if page > 1 and (pages is None or page <= pages)]


def write_pages(
    pages: Sequence[Leaf], path: Path, settings: LabSettings, progress: Progress | None = None, title: str = ""
) -> Written:
    """Any pages from `frame.make_pages`. A format of one page to a file goes on in `name-2`, `name-3`…"""
    missing: set[str] = set()
    return Written(
        _write(drawn([pages], 1, progress), path, settings, title or path.stem, missing), missing_note(missing)
    )


def write_report(
    tests: Sequence[Placed],
    path: Path,
    units: Units,
    options: ReportOptions | None = None,
    *,
    settings: LabSettings | None = None,
    separate: bool = False,
    progress: Progress | None = None,
) -> Written:
    """Reports in the format that `path` ends in. With `separate`, each test has a file named after `path`.

    A test with a missing or invalid value is left out, with a note. `settings` defaults to the stored ones.
    """
    ending_of(path := Path(path), list(PAGE_FORMATS))
    options, settings = options or ReportOptions(), settings or load_settings()
    summary = options.content == "summary"
    ready, notes = (list(tests), []) if summary else printable(tests, units, progress)
    if not ready:
        raise SoShearError(" ".join(notes[:3]) or _(NO_TESTS))
    written, missing = Written(notes=[*report_language(ready[0].project).problems, *notes]), set[str]()
    reports, title = lay_out(ready, units, options, settings), ready[0].project.name or path.stem
    if separate and not summary:
        for done, (own, leaves) in enumerate(zip(separate_paths(ready, path, units), reports, strict=True)):
            part = part_of(progress, done, len(ready))
            written.files += _write(drawn([leaves], 1, part), own, settings, title, missing)
    else:
        written.files = _write(drawn(reports, 1 if summary else len(ready), progress), path, settings, title, missing)
    written.notes += missing_note(missing)
    return written
