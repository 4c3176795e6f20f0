"""What whoever checks a test should know before it is locked."""

from collections.abc import Sequence
from dataclasses import replace

from soshear_desktop.analysis.findings import Finding, Level
from soshear_desktop.analysis.readiness import omissions, project_omissions
from soshear_desktop.analysis.site import all_findings
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.core.units import Units
from soshear_desktop.model.tree import Placed
from soshear_desktop.ui.widgets.work import Progress, in_turn

_MOST_LISTED = 6


def _listed(heading: str, findings: Sequence[Finding], units: Units) -> str:
    told = list(dict.fromkeys(f"•  {finding.message(units)[:200]}" for finding in findings))
    more = max(len(told) - _MOST_LISTED, 0)
    rest = [ngettext("and {count:,} more", "and {count:,} more", more).format(count=more)] if more else []
    return "\n".join([heading, *told[:_MOST_LISTED], *rest]) if told else ""


def open_warnings(tests: Sequence[Placed], units: Units, progress: Progress) -> str:
    """The warnings that nobody has accepted, those that put a strength in doubt first. Empty if there are none."""
    found = [
        replace(finding, place=placed.label(units) if len(tests) > 1 else "")
        for placed in in_turn(tests, progress)
        for finding in all_findings(placed)
        if finding.level is Level.UNUSUAL and not finding.accepted
    ]
    return _listed(_("These warnings are still open:"), sorted(found, key=lambda each: not each.doubts), units)


def locked_gaps(tests: Sequence[Placed], units: Units) -> str:
    """What the report lacks, and could then be typed only after unlocking. Empty if it lacks nothing."""
    found = [*project_omissions(tests[0].project), *(finding for placed in tests for finding in omissions(placed))]
    found.sort(key=lambda each: each.field not in ("name", "client"))
    return _listed(_("These gaps will be locked too:"), [each for each in found if each.field != "checked_by"], units)
