"""The results that every kind of test gives, and the one way to get them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import singledispatch
from typing import Any

from soshear_desktop.analysis.findings import Finding
from soshear_desktop.core.envelope import Envelope
from soshear_desktop.model.lab_test import LabTest

_MOST_CACHED = 4096
_cache: dict[str, Result] = {}
_replaced: list[Result] = []
"""The result last pushed out of the cache. Each frame of a drag asks again for the test that it began with."""


@dataclass(frozen=True, eq=False)
class Result:
    """Each kind extends this. Values are in the internal units, unrounded."""

    test: LabTest
    specimens: tuple[Any, ...]
    envelopes: Mapping[str, Envelope | None]
    """By name, the leading one first. None where the points give no line."""
    findings: tuple[Finding, ...]
    """The weightiest first."""

    @property
    def blocked(self) -> bool:
        """A red or orange finding stops this test's reports."""
        return any(finding.level.blocks for finding in self.findings)


@singledispatch
def reduce_test(test: LabTest, previous: Any) -> Result:
    """Each kind registers its reduction. `previous` is the test's last result or None, to reuse parts of."""
    raise TypeError(f"no reduction is registered for {type(test).__name__}")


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
        result = reduce_test(test, previous if previous and type(previous.test) is type(test) else None)
    if previous is not None:
        _replaced[:] = [previous]
    if previous is None and len(_cache) >= _MOST_CACHED:
        _cache.clear()
    _cache[test.id] = result
    return result


def forget_results() -> None:
    """Free the cached results, as when a project is closed."""
    _cache.clear()
    _replaced.clear()
