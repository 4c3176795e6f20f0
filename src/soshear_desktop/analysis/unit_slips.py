"""A typed value that is absurd in its unit: what was probably meant, and one correction for all its copies."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from soshear_desktop.analysis.corrections import Change, SetField
from soshear_desktop.core.notation import number_text
from soshear_desktop.core.unit_slips import FRACTION, Slip, likeliest_slip
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import About

if TYPE_CHECKING:
    from soshear_desktop.analysis.findings import Finding


@frozen
class Meant:
    """The number of a slip in the unit that was probably meant, whatever the reader's units."""

    slip: Slip

    def text(self, units: Units) -> str:
        """`6 cm`; or `25 %` for a fraction."""
        if self.slip.meant is FRACTION:
            return f"{number_text(self.slip.number * 100, '.10g')} %"
        return f"{number_text(self.slip.number, '.10g')} {self.slip.meant.symbol}"


def is_absurd(about: About, value: float) -> bool:
    """Whether it is outside what the field's description calls plausible. Zero is the same in every unit."""
    if about.plausible is None or value <= 0:
        return False
    if about.quantity is Quantity.GAUGE_FACTOR and value == 1:  # the readings are in mm already
        return False
    return not about.plausible[0] <= value <= about.plausible[1]


def slip_of(about: About, value: float) -> Slip | None:
    """The change of unit that would make an absurd value a usual one."""
    if about.plausible is None or about.quantity is None:
        return None
    low, high = about.usual or about.plausible
    return likeliest_slip(value, about.quantity, low or about.plausible[0], high or about.plausible[1])


def with_shared_corrections(findings: Sequence[Finding]) -> tuple[Finding, ...]:
    """A new specimen takes the settings of the one before, slips and all. Correcting one corrects its copies."""
    asked = [(f, change) for f in findings if f.rule.asks and f.correction for change in f.correction.changes]

    def copies(finding: Finding, own: Change) -> list[Change]:
        if not isinstance(own, SetField):
            return [own]
        alike = (change for other, change in asked if other.values.get("value") == finding.values.get("value"))
        return [change for change in alike if replace(own, subject=change.subject) == change]

    def shared(finding: Finding) -> Finding:
        if not (finding.rule.asks and finding.correction):
            return finding
        changes = dict.fromkeys(change for own in finding.correction.changes for change in copies(finding, own))
        return replace(finding, correction=replace(finding.correction, changes=tuple(changes)))

    return tuple(map(shared, findings))
