"""What one revision of a report will say of itself, and the reasons for which it cannot be issued."""

import datetime
import hashlib
from collections.abc import Mapping, Sequence

from soshear_desktop.analysis.audit.comparison import compare
from soshear_desktop.analysis.audit.facts import fingerprint
from soshear_desktop.analysis.audit.issued import issue_name
from soshear_desktop.analysis.site import blocking_findings
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _, ngettext
from soshear_desktop.core.units import Units
from soshear_desktop.edits.locking import LONGEST_NAME, new_entry, required
from soshear_desktop.formats.project_file import project_from_bytes
from soshear_desktop.frozen import frozen
from soshear_desktop.model.issue import Issue, Scope
from soshear_desktop.model.ledger import Change, Held, Ledger
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import Placed, placed_tests

LONGEST_NUMBER = 40
LONGEST_REASON = 1500
_MOST_TOLD = 3


@frozen
class Order:
    """What is asked for."""

    tests: Sequence[Placed]
    scope: Scope
    number: str
    approved_by: str
    reason: str = ""
    leave_out: bool = False
    """Go on without the tests that cannot be issued."""
    draft: bool = False
    """The document is only to be read through."""


@frozen
class Amendment:
    """One difference from the revision before."""

    test: Placed | None
    """None for a fact of the project, which all its tests share."""
    change: Change


@frozen
class Overlap:
    """Tests that a report in force of another number gives in an earlier state."""

    issue: Issue
    tests: Sequence[Placed]


@frozen
class Edition:
    """An order that has been found sound."""

    tests: Sequence[Placed]
    number: str
    revision: int
    time: datetime.datetime
    approved_by: str
    reason: str
    fingerprints: dict[str, str]
    """By the id of the test."""
    replaces: Issue | None
    overlaps: Sequence[Overlap]
    former: Mapping[str, Placed]
    """By id, the tests as the client has them, in the revision before or in an overlapping report."""
    amendments: Sequence[Amendment]
    draft: bool

    @property
    def project(self) -> Project:
        """That of its tests."""
        return self.tests[0].project

    @property
    def name(self) -> str:
        """`R-104, revision 0`."""
        return issue_name(self.number, self.revision)

    @property
    def fingerprint(self) -> str:
        """SHA-256 of all its data, whatever the order of the tests."""
        joined = " ".join([*sorted(self.fingerprints.values()), self.project.notes])
        return hashlib.sha256(joined.encode("utf-8", "backslashreplace")).hexdigest()


def obstacle(placed: Placed, units: Units) -> str:
    """Why a test cannot be issued; empty if it can."""
    if placed.test.provenance == "generated":
        return _("The test at {test} is generated, and a generated test cannot be issued.").format(
            test=placed.label(units)
        )
    if blocking := blocking_findings(placed):
        words = _("The test at {test} cannot be issued yet. {finding}")
        return words.format(test=placed.label(units), finding=blocking[0].message(units))
    return ""


def obstacles_text(obstacles: Sequence[str]) -> str:
    """The first few, and a count of the rest."""
    more = len(obstacles) - _MOST_TOLD
    rest = ngettext("{count:,} more cannot be issued.", "{count:,} more cannot be issued.", more).format(count=more)
    return " ".join([*obstacles[:_MOST_TOLD], *([rest] if more > 0 else [])])


def issued_tests(issue: Issue) -> dict[str, Placed]:
    """By id, the tests of an issue in force as they then were."""
    if issue.snapshot is None:
        return {}
    return {p.test.id: p for p in placed_tests(project_from_bytes(issue.snapshot.content, issue.number))}


def overlaps_of(tests: Sequence[Placed], number: str) -> list[Overlap]:
    """What a report of this number would take over from others. A test that is unchanged may stand in both."""
    found: dict[str, list[Placed]] = {}
    for placed in tests:
        issue = placed.project.ledger.issue_of(placed.test.id)
        if issue and not issue.has_number(number) and issue.tests[placed.test.id] != fingerprint(placed):
            found.setdefault(issue.number, []).append(placed)
    ledger = tests[0].project.ledger if tests else Ledger()
    return [Overlap(issue, own) for other, own in found.items() if (issue := ledger.latest_issue(other))]


def amendments(issue: Issue, project: Project, tests: Sequence[Placed]) -> list[Amendment]:
    """How `tests` of `project` differ from those of an issue in force, with the tests that were added or removed."""
    if issue.snapshot is None:
        return []
    return _differences(issued_tests(issue), tests, issue.notes, project.notes)


def _differences(before: dict[str, Placed], tests: Sequence[Placed], old_notes: str, notes: str) -> list[Amendment]:
    after = {placed.test.id: placed for placed in tests}
    shared: list[Change] = []
    if old_notes != notes:
        old, new = Held(text=old_notes), Held(text=notes)
        shared.append(Change(part="project", path="notes", labels=(N_("Notes"),), old=old, new=new))
    found = []
    for test_id, placed in (before | after).items():
        for change in compare(before.get(test_id), after.get(test_id)):
            if change.part != "project":
                found.append(Amendment(placed, change))
            elif change not in shared:
                shared.append(change)
    return [*(Amendment(None, change) for change in shared), *found]


def edition_of(order: Order, units: Units) -> Edition:
    """Raises SoShearError for an order that cannot be issued. A draft needs no approver and no reason."""
    number = required(order.number, LONGEST_NUMBER, _("Give the report a number."))
    approver, reason = order.approved_by.strip(), order.reason.strip()
    if approver or not order.draft:
        approver = required(approver, LONGEST_NAME, _("Give the name of whoever approved the report."))
    if not order.tests:
        raise SoShearError(_("There is no test to issue. Add one, or tick Export for a boring that has one."))
    obstacles = [obstacle(placed, units) for placed in order.tests]
    tests = [placed for placed, cause in zip(order.tests, obstacles, strict=True) if not cause]
    if not tests or (any(obstacles) and not order.leave_out):
        raise SoShearError(obstacles_text(list(filter(None, obstacles))))
    project = tests[0].project
    replaces = project.ledger.latest_issue(number)
    if reason or (replaces and not order.draft):
        missing = _("Report {number} has been issued before, so this issue needs a reason.").format(number=number)
        reason = required(reason, LONGEST_REASON, missing)
    overlaps, former = overlaps_of(tests, number), issued_tests(replaces) if replaces else {}
    if overlaps and not reason and not order.draft:
        words = _("The test at {test} has changed since report {number}, so this issue needs a reason.")
        raise SoShearError(words.format(test=overlaps[0].tests[0].label(units), number=overlaps[0].issue.number))
    for overlap in overlaps:
        theirs = issued_tests(overlap.issue)
        former |= {p.test.id: theirs[p.test.id] for p in overlap.tests if p.test.id in theirs}
    compared = tests if replaces else [placed for placed in tests if placed.test.id in former]
    return Edition(
        tests=tests,
        number=replaces.number if replaces else number,
        revision=replaces.revision + 1 if replaces else 0,
        time=new_entry("issued").time,
        approved_by=approver,
        reason=reason,
        fingerprints={placed.test.id: fingerprint(placed) for placed in tests},
        replaces=replaces,
        overlaps=overlaps,
        former=former,
        amendments=_differences(former, compared, replaces.notes if replaces else project.notes, project.notes),
        draft=order.draft,
    )
