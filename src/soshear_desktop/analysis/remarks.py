"""The remarks of a report: the findings that put the strength in doubt, merged across specimens."""

from collections.abc import Sequence
from string import Formatter

from soshear_desktop.analysis.findings import Finding, capitalised
from soshear_desktop.analysis.phrases import Amount, fill, name_rows, show, telling_apart
from soshear_desktop.analysis.results import Result
from soshear_desktop.analysis.tables import name_specimens
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.core.notation import number_list, number_text
from soshear_desktop.core.units import SI, Units
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest


def _formatted(value: str | float, spec: str) -> str:
    return format(value, spec) if isinstance(value, str) else number_text(value, spec)


@frozen(eq=False)
class Remark:
    """One finding on a test, or the same one on several of its specimens."""

    test: LabTest
    findings: tuple[Finding, ...]

    @property
    def accepted(self) -> str:
        """The engineer's reason; empty while the remark stands."""
        return self.findings[0].accepted

    def _specimens(self, inside: bool) -> str:
        subjects = {finding.subject for finding in self.findings}
        indices = [index for index, specimen in enumerate(self.test.specimens) if specimen.id in subjects]
        return name_specimens(self.test, indices, inside) if indices else ""

    def _field(self, name: str, spec: str, units: Units) -> str:
        """One value where the specimens agree, and else that of each in turn."""
        texts = [
            name_rows(each.rows)
            if name == "rows" and each.rows is not None
            else _formatted(show(each.values[name], telling_apart(each.values, units)), spec)
            for each in self.findings
        ]
        if len(set(texts)) == 1:
            return texts[0]
        return _("{numbers} and {last}").format(numbers=number_list(texts[:-1]), last=texts[-1])

    def _sentence(self, units: Units) -> str:
        first = self.findings[0]
        marked = first.rule.remark or first.rule.sentence
        if isinstance(marked, str):
            sentence = _(marked)
        else:
            sentence = ngettext(marked.one, marked.many, int(show(first.values["count"], units)))
        return "".join(
            words + (self._field(name, spec or "", units) if name else "")
            for words, name, spec, _conversion in Formatter().parse(sentence)
        )

    def warning(self, units: Units) -> str:
        """What was found, and in which specimens."""
        if specimens := self._specimens(inside=False):
            return _("{name}: {finding}").format(name=specimens, finding=self._sentence(units))
        return capitalised(self._sentence(units))

    def text(self, units: Units) -> str:
        """As a client reads it: the warning or, in its place, what was accepted and why."""
        if not self.accepted:
            return self.warning(units)
        first = self.findings[0]
        topic = fill(first.rule.topic, first.values, units) if first.rule.topic else self._sentence(units).rstrip(".")
        if specimens := self._specimens(inside=True):
            words = _("Accepted for {specimens} ({topic}): {reason}")
        else:
            words = _("Accepted ({topic}): {reason}")
        return words.format(specimens=specimens, topic=topic, reason=self.accepted)


def _words_of(finding: Finding) -> dict[str, str | float]:
    """Its values that cannot be listed one after another in a sentence."""
    return {
        name: show(value, SI)
        for name, value in finding.values.items()
        if name == "count" or not isinstance(value, Amount | int | float)
    }


def _joins(finding: Finding, group: Sequence[Finding]) -> bool:
    first = group[0]
    return (
        (finding.code, finding.field, finding.accepted) == (first.code, first.field, first.accepted)
        and all(finding.subject != other.subject for other in group)
        and _words_of(finding) == _words_of(first)
    )


def remarks_of(result: Result) -> list[Remark]:
    """Those that stand, and then those that are accepted. A sound test has none."""
    order = {specimen.id: index for index, specimen in enumerate(result.test.specimens)}
    doubts = (finding for finding in result.findings if finding.doubts)
    groups: list[list[Finding]] = []
    for finding in sorted(doubts, key=lambda each: (bool(each.accepted), order.get(each.subject, -1))):
        if group := next((group for group in groups if _joins(finding, group)), None):
            group.append(finding)
        else:
            groups.append([finding])
    return [Remark(result.test, tuple(group)) for group in groups]


def remark_texts(result: Result, units: Units) -> list[str]:
    """A test's remarks as a client reads them."""
    return [remark.text(units) for remark in remarks_of(result)]
