"""An issued report as one document, with its pages numbered throughout."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate, groupby

from soshear_desktop.core.language import _
from soshear_desktop.core.units import Units
from soshear_desktop.formats.catalogues import in_report_language, report_language
from soshear_desktop.formats.exports.layout import Progress
from soshear_desktop.formats.exports.output import part_of
from soshear_desktop.frozen import frozen
from soshear_desktop.reports.drawing import INK, Drawing
from soshear_desktop.reports.frame import PAGE_NUMBER_ROOM, Leaf
from soshear_desktop.reports.issuing import front
from soshear_desktop.reports.issuing.changed_results import changed_results
from soshear_desktop.reports.issuing.cover_blocks import Chapter
from soshear_desktop.reports.issuing.edition import Edition
from soshear_desktop.reports.output import ReportOptions, drawn, lay_out, missing_note
from soshear_desktop.reports.settings import LabSettings
from soshear_desktop.reports.text import RIGHT, Font, put
from soshear_desktop.reports.wording import counted_tests

_MOST_LISTED = 8
"""Tests, or else borings, that the contents name one by one."""
_STAMP = Font(7.2, "bold", INK)


@frozen
class Style:
    """How the pages are set."""

    units: Units
    settings: LabSettings
    options: ReportOptions
    with_data: bool = False
    """Each test's data report follows its results."""


def _test_chapters(edition: Edition, starts: Sequence[int], units: Units) -> list[Chapter]:
    pairs = list(zip(edition.tests, starts, strict=True))
    if len(pairs) <= _MOST_LISTED:
        return [Chapter(front.placed_title(placed, units), start, True) for placed, start in pairs]
    borings = [list(own) for _id, own in groupby(pairs, key=lambda pair: pair[0].boring.id)]
    chapters = []
    for own in borings:
        first, start = own[0]
        name = first.boring.given_name or _("Unnamed boring")
        chapters.append(Chapter(_("{boring}: {tests}").format(boring=name, tests=counted_tests(len(own))), start, True))
    return chapters if len(chapters) <= _MOST_LISTED else []


def _front(edition: Edition, style: Style, summary: list[Leaf], lengths: Sequence[int]) -> list[Leaf]:
    """All before the tests, which are of these `lengths`. It is set again until the pages that it cites hold still."""
    settings, units = style.settings, style.settings.report_units(style.units)
    changes_title = _("Changes since revision {revision}").format(revision=edition.revision - 1)
    if not edition.replaces:
        changes_title = _("Changes since report {number}").format(
            number=", ".join(o.issue.number for o in edition.overlaps)
        )
    results, amends = list(changed_results(edition, units)), edition.replaces or edition.overlaps
    changes = front.change_pages(edition, changes_title, results, units, settings) if amends else []
    cover: list[Leaf] = []
    samples: list[Leaf] = []
    while True:
        counts = [len(part) for part in (cover, changes, samples, summary)]
        at_changes, at_samples, at_summary, *starts = list(accumulate([*counts, *lengths], initial=1))[1:-1]
        chapters = [
            *([Chapter(changes_title, at_changes)] if changes else []),
            Chapter(_("Samples and methods"), at_samples),
            Chapter(_("Summary of results"), at_summary),
            Chapter(_("Results of each test"), starts[0]),
            *_test_chapters(edition, starts, units),
        ]
        cover = front.cover_pages(edition, chapters, results, units, settings)
        samples = front.sample_pages(edition, _("Samples and methods"), starts, units, settings)
        if (len(cover), len(samples)) == (counts[0], counts[2]):
            return [*cover, *changes, *samples, *summary]


def _stamped(leaf: Leaf, edition: Edition, last: bool) -> Drawing:
    """The marks stand in the top margin and in the footer, so they suit any layout."""
    page, area = leaf.content(), leaf.area
    words = _("Draft of report {number}  ·  Revision {revision}")
    if not edition.draft:
        words = _("Report {number}  ·  Revision {revision}")
    put(page, area.right, area.y - 6, words.format(number=edition.number, revision=edition.revision), _STAMP, RIGHT)
    if last:
        put(page, area.right - PAGE_NUMBER_ROOM, area.bottom, f"—  {_('End of report')}  —", _STAMP, RIGHT)
    return page


def document_pages(edition: Edition, style: Style, progress: Progress) -> list[Leaf]:
    """The cover, what changed, the samples, the summary and the tests."""
    options, tests = replace(style.options, content="results", bound=True), edition.tests

    def pages(wanted: ReportOptions, index: int) -> list[Leaf]:
        return next(lay_out([tests[index]], style.units, wanted, style.settings))

    reports = []
    for index in range(len(tests)):
        progress(index / len(tests))
        data = pages(replace(options, content="data"), index) if style.with_data else []
        reports.append(pages(options, index) + data)
    summary = next(lay_out(tests, style.units, replace(options, content="summary"), style.settings))
    leaves = _front(edition, style, summary, [len(own) for own in reports]) + [leaf for own in reports for leaf in own]
    count = len(leaves)
    return [
        replace(leaf, content=partial(_stamped, leaf, edition, number == count), number=number, count=count)
        for number, leaf in enumerate(leaves, 1)
    ]


def document_pdf(edition: Edition, style: Style, progress: Progress | None = None) -> tuple[bytes, list[str]]:
    """The PDF, and what the user must be told of it."""
    from soshear_desktop.reports.writers.pdf import write_pdf

    with in_report_language(edition.project):
        leaves = document_pages(edition, style, part_of(progress, 0, 2))
        title = _("Report {report}").format(report=edition.name)
    missing, stream = set[str](), io.BytesIO()

    def watched() -> Iterator[Drawing]:
        for page in drawn([leaves], 1, part_of(progress, 1, 2)):
            missing.update(page.missing)
            yield page

    write_pdf(watched(), stream, title, style.settings.name)
    return stream.getvalue(), [*report_language(edition.project).problems, *missing_note(missing)]
