"""One specimen under review."""

from collections.abc import Mapping

from soshear_desktop.analysis.corrections import Typed
from soshear_desktop.analysis.findings import Checker, Finding
from soshear_desktop.analysis.phrases import Words
from soshear_desktop.analysis.review.entries import Entries
from soshear_desktop.analysis.review.readings import Scan
from soshear_desktop.core.units import Quantity
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import describe
from soshear_desktop.model.lab_test import Specimen


@frozen(eq=False)
class Member:
    """A specimen with what was found in it alone. It is kept with the result, and serves until the specimen changes."""

    specimen: Specimen
    reduced: object
    """The kind's result for it."""
    number: int
    """From 1."""
    heading: Words
    entries: Entries
    scans: tuple[Scan, ...]
    findings: tuple[Finding, ...]
    waters: Mapping[str, float]
    """Its measured water contents, by stage."""

    def typed(self, field: str) -> Typed:
        """The number in one of its cells."""
        return Typed(self.specimen.get(field), describe(type(self.specimen), field).quantity or Quantity.NUMBER)

    def checker(self) -> Checker:
        """For further findings on it."""
        return Checker(self.specimen, self.heading, self.entries.labels)

    @property
    def counts(self) -> bool:
        """Whether it has readings or a point that go into the result."""
        specimen = self.specimen
        return not specimen.excluded and bool(len(specimen.readings.load) or self.entries.loading)
