"""Issuing: the document is made, recorded in the project and written, all or nothing."""

from pathlib import Path

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.edits.locking import new_entry, with_entries
from soshear_desktop.formats.atomic import atomic_write, read_bytes, write_bytes
from soshear_desktop.formats.exports.layout import Progress
from soshear_desktop.formats.exports.output import narrowed
from soshear_desktop.formats.project_file import LARGEST_FILE, project_bytes
from soshear_desktop.formats.safekeeping import Saved, fingerprint, save_with_backup
from soshear_desktop.frozen import frozen
from soshear_desktop.model.attachment import Attachment
from soshear_desktop.model.issue import Issue
from soshear_desktop.model.ledger import Ledger
from soshear_desktop.model.project import Project, in_no_language
from soshear_desktop.reports.issuing.document import Style, document_pdf
from soshear_desktop.reports.issuing.edition import Order, edition_of


@frozen
class Issued:
    """A report that is ready to go out."""

    project: Project
    """With the issue in its ledger, and the tests locked."""
    issue: Issue
    notes: list[str]
    """What the user must be told."""


def prepare(order: Order, style: Style, progress: Progress | None = None) -> Issued:
    """Make the document and its record. Nothing is written."""
    edition = edition_of(order, style.units)
    pdf, notes = document_pdf(edition, style, progress)
    project = edition.project
    entry = new_entry("issued").but(
        time=edition.time,
        name=edition.approved_by,
        reason=edition.reason,
        step=edition.number,
        revision=edition.revision,
    )
    issue = Issue(
        number=edition.number,
        revision=edition.revision,
        time=edition.time,
        user=entry.user,
        approved_by=edition.approved_by,
        reason=edition.reason,
        scope=order.scope,
        boring=edition.tests[0].boring.id if order.scope == "boring" else "",
        tests=edition.fingerprints,
        left_out=tuple(placed.test.id for placed in order.tests if placed.test.id not in edition.fingerprints),
        notes=project.notes,
        fingerprint=edition.fingerprint,
        pdf=Attachment(pdf),
        snapshot=Attachment(project_bytes(in_no_language(narrowed(edition.tests, whole=False)).but(ledger=Ledger()))),
    )
    earlier = [each.but(snapshot=None) if each is edition.replaces else each for each in project.ledger.issues]
    project = project.but(ledger=project.ledger.but(issues=(*earlier, issue), numbered=True))
    return Issued(with_entries(project, dict.fromkeys(issue.tests, entry)), issue, notes)


def _report_in(pdf: Path, issued: Issued) -> Issue | None:
    """The issue of another number that a file holds."""
    size = pdf.stat().st_size
    others = (each for each in issued.project.ledger.issues if not each.has_number(issued.issue.number))
    sized = (each for each in others if len(each.pdf.content) == size)
    return next((each for each in sized if each.pdf.content == read_bytes(pdf, size)), None)


def commit(issued: Issued, project_file: Path, stamp: str, pdf: Path) -> Saved:
    """Save the project and write the PDF, or do neither.

    `stamp` is the fingerprint that the file had when it was read. The PDF takes its name last, so even a kill
    leaves none that is not on record.
    """
    if fingerprint(project_file) != stamp:
        words = _("{file} has changed on disk since it was opened. Open it again, then issue the report.")
        raise SoShearError(words.format(file=project_file.name))
    if pdf.resolve() == project_file.resolve():
        raise SoShearError(_("{file} is the project itself.").format(file=pdf.name))
    if pdf.is_file() and (other := _report_in(pdf, issued)):
        words = _("{file} is the issued report {number}. Give this one another name.")
        raise SoShearError(words.format(file=pdf.name, number=other.number))
    before, saved = read_bytes(project_file, LARGEST_FILE), None
    try:
        with atomic_write(pdf) as stream:
            stream.write(issued.issue.pdf.content)
            stream.flush()
            saved = save_with_backup(issued.project, project_file)
    except SoShearError:
        if saved:
            write_bytes(project_file, before)
        raise
    return saved
