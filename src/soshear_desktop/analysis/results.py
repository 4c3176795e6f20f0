"""The results that every kind of test gives, and the one way to get them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import field, replace
from typing import Protocol

from soshear_desktop.analysis.acceptances import judged
from soshear_desktop.analysis.curved.curve import CurvedEnvelope
from soshear_desktop.analysis.curved.of_test import with_curves
from soshear_desktop.analysis.findings import Finding
from soshear_desktop.analysis.review.member import Member
from soshear_desktop.analysis.review.whole import reviewed
from soshear_desktop.analysis.unit_slips import with_shared_corrections
from soshear_desktop.core.envelope import Envelope
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest, Specimen
from soshear_desktop.registry import kind_of

_MOST_CACHED = 16384
"""More than the tests of a very large project, whose pages go through them all more than once."""
_cache: dict[str, Result] = {}
_unreviewed: dict[str, Result] = {}
_replaced: list[Result] = []
"""The result last pushed out of the cache. Each frame of a drag asks again for the test that it began with."""


class ReducedSpecimen(Protocol):
    """What shared code may ask of one specimen's result, whatever its kind."""

    @property
    def specimen(self) -> Specimen: ...

    def point(self, name: str) -> object | None:
        """Its point under the envelope of this name, in the kind's own class; None if it has none."""


@frozen(eq=False)
class Result:
    """Each kind extends this. Values are in the internal units, unrounded."""

    test: LabTest
    specimens: tuple[ReducedSpecimen, ...]
    envelopes: Mapping[str, Envelope | None]
    """By name, the leading one first. None where the points give no line."""
    findings: tuple[Finding, ...]
    """The weightiest first."""
    members: tuple[Member, ...] = field(default=(), kw_only=True)
    """The specimens as the review for slips saw them."""
    curved: Mapping[str, CurvedEnvelope | None] = field(default_factory=dict, kw_only=True)
    """By name, for the envelopes whose curve is switched on. None where the points give no curve."""

    @property
    def blocked(self) -> bool:
        """A missing or invalid value stops this test's reports."""
        return any(finding.level.blocks for finding in self.findings)

    @property
    def open_doubts(self) -> list[Finding]:
        """The findings that put its strength in doubt, and that nobody has accepted."""
        return [finding for finding in self.findings if finding.doubts and not finding.accepted]

    def called(self, name: str) -> str:
        """The key of the words that are true of the envelope of this name, such as "failure" for a "peak" that is none.

        Whatever a person reads goes through this. Stored fields and JSON keep `name`.
        """
        return name


@frozen
class Undrained:
    """What a test gives in place of an envelope, or beside it. The strengths are in kPa."""

    unconfined_strength: float | None = None
    undrained_strength: float | None = None
    sensitivity: float | None = None


def undrained_of(result: Result) -> Undrained:
    """All its values are None for a test that gives no undrained strength."""
    return kind_of(result.test).analysis().undrained(result)


def reduce_test(test: LabTest, previous: Result | None) -> Result:
    """The test's results, past the cache and with no review. `previous` is its last result, to reuse parts of."""
    result = with_curves(kind_of(test).analysis().reduce(test, previous))
    if any(finding.rule.asks for finding in result.findings):
        result = replace(result, findings=with_shared_corrections(result.findings))
    if any(finding.doubts for finding in result.findings):
        result = replace(result, findings=tuple(judged(finding, test) for finding in result.findings))
    return result


def values_of(test: LabTest) -> Result:
    """As `analyse`, but the review for slips may be left for that to add. It changes no value and blocks no test."""
    if test.id in _cache or len(_unreviewed) >= _MOST_CACHED:
        return analyse(test)
    if (result := _unreviewed.get(test.id)) is None or result.test is not test:
        result = _unreviewed[test.id] = reduce_test(test, None)
    return result


def analyse(test: LabTest) -> Result:
    """The test's results. It never raises for what was entered: a problem is a finding.

    Only the latest result of each test is kept, so the undo history holds no computed arrays.
    """
    previous = _cache.get(test.id)
    if previous is not None and previous.test is test:
        return previous
    if _replaced and _replaced[0].test is test:
        result = _replaced[0]
    else:
        usable = previous if previous and type(previous.test) is type(test) else None
        begun = _unreviewed.pop(test.id, None)
        result = begun if begun and begun.test is test else reduce_test(test, usable)
        result = reviewed(result, kind_of(test).analysis().entries, usable)
    if previous is not None:
        _replaced[:] = [previous]
    if previous is None and len(_cache) >= _MOST_CACHED:
        _cache.clear()
    _cache[test.id] = result
    return result


def forget_results() -> None:
    """Free the cached results, as when a project is closed."""
    _cache.clear()
    _unreviewed.clear()
    _replaced.clear()
