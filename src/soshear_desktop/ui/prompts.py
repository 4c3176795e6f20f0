"""What has not been typed yet shows as a prompt, and not as a fault. It holds back the report all the same."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtGui import QIcon

from soshear_desktop.analysis.findings import VALUE_MISSING, Finding, Level, by_weight
from soshear_desktop.analysis.reading_checks import NO_READINGS, READING_MISSING, TOO_FEW_READINGS
from soshear_desktop.core.language import N_
from soshear_desktop.edits.provenance import holds_data
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import Entity
from soshear_desktop.model.lab_test import LabTest, Specimen
from soshear_desktop.ui import theme

ICON = "pencil-outline"
_SENTENCES = {
    VALUE_MISSING.code: N_("type the {label}."),
    NO_READINGS.code: N_("type, paste or import the readings."),
    READING_MISSING.code: N_("type the {column} in {rows}."),
    TOO_FEW_READINGS.code: N_("type the next reading."),
}


@frozen(eq=False)
class Prompt(Finding):
    """Stands in for a missing value that the user has yet to come to. Its level is that of a note."""


def _is_being_typed(finding: Finding, specimen: Specimen) -> bool:
    """The readings so far lack only the rest of their last row, or a column that is not begun."""
    if finding.rule is READING_MISSING and finding.rows is not None:
        count = specimen.readings.count
        return bool(finding.rows.size == count or finding.rows[0] == count - 1)
    return finding.rule is TOO_FEW_READINGS


def _is_awaited(finding: Finding, subject: Entity) -> bool:
    if finding.level is not Level.MISSING or any(key.partition(":")[0] == finding.field for key in subject.typos):
        return False
    if isinstance(subject, Specimen):
        return not holds_data(subject) or _is_being_typed(finding, subject)
    return isinstance(subject, LabTest) and not any(map(holds_data, subject.specimens))


def softened(finding: Finding, subject: Entity) -> Finding:
    """The finding as the workbench shows it. `subject` holds its cell."""
    if not _is_awaited(finding, subject):
        return finding
    rule = replace(finding.rule, sentence=_SENTENCES.get(finding.code, finding.rule.sentence))
    return Prompt(**{**vars(finding), "rule": rule, "level": Level.NOTE})


def softened_all(findings: Sequence[Finding], test: LabTest | None) -> list[Finding]:
    """The findings of a test as the workbench shows them: the prompts last, in the order of typing."""
    own: dict[str, Entity] = {each.id: each for each in (test, *test.specimens)} if test else {}
    shown = [softened(each, own[each.subject]) if each.subject in own else each for each in findings]
    return [*by_weight(each for each in shown if not isinstance(each, Prompt)), *prompts_in(shown)]


def prompts_in(findings: Sequence[Finding]) -> list[Finding]:
    """Those that are prompts."""
    return [each for each in findings if isinstance(each, Prompt)]


def with_next_prompt(findings: Sequence[Finding], test: LabTest, index: int) -> list[Finding]:
    """The faults of a test, and the one thing to type next: in the specimen with this index, if it lacks anything."""
    shown = softened_all(findings, test)
    prompts = prompts_in(shown)
    near = [each for each in prompts if each.subject in (test.id, test.specimens[index].id)]
    return [*shown[: len(shown) - len(prompts)], *(near or prompts)[:1]]


def icon_name(level: Level, awaited: bool) -> str:
    """The sign in a cell: that of its level, or a pencil where it only waits to be typed."""
    return ICON if awaited else theme.LEVEL_ICONS[level]


def finding_icon(finding: Finding) -> QIcon:
    """The sign of a finding or a prompt."""
    return theme.icon(icon_name(finding.level, isinstance(finding, Prompt)), finding.level.value)
