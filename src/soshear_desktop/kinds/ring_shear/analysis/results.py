"""The typed results of a ring shear test."""

from soshear_desktop.analysis.findings import Finding
from soshear_desktop.analysis.phrases import Words
from soshear_desktop.analysis.results import Result
from soshear_desktop.analysis.shear import Curves, Point, peak_called
from soshear_desktop.core.arrays import positive
from soshear_desktop.core.phases import State
from soshear_desktop.frozen import frozen
from soshear_desktop.kinds.ring_shear.core.annulus import Annulus
from soshear_desktop.kinds.ring_shear.model.lab_test import RingShearTest, RingSpecimen
from soshear_desktop.model.shear import ResidualRule, RingBox


def annulus_of(box: RingBox | None) -> Annulus | None:
    """None unless both diameters are above zero, and the inner one is the smaller."""
    if box is None:
        return None
    inner, outer = positive(box.inner), positive(box.outer)
    return Annulus(inner / 2, outer / 2) if inner and outer and positive(outer - inner) else None


@frozen
class Setup:
    """All that a specimen's reduction reads from outside the specimen."""

    heading: Words
    """Opens the findings on the specimen."""
    annulus: Annulus | None
    residual: ResidualRule
    residual_only: bool
    points_only: bool
    later_stage: bool
    """The specimen has been sheared before, and its instruments may not have been zeroed since."""

    @property
    def area(self) -> float | None:
        """In mm²."""
        return self.annulus.area if self.annulus else None


@frozen(eq=False)
class SpecimenResult:
    """One specimen or stage, reduced. In its curves the displacement is the travel, and the load the torque."""

    specimen: RingSpecimen
    setup: Setup
    initial: State
    final: State
    curves: Curves
    peak: Point | None
    residual: Point | None
    findings: tuple[Finding, ...]

    def point(self, name: str) -> Point | None:
        """By "peak" or "residual"."""
        return self.peak if name == "peak" else self.residual

    @property
    def leading(self) -> Point | None:
        """The point that stands for the specimen: its peak, or its residual in a test that has no peaks."""
        return self.residual if self.setup.residual_only else self.peak


@frozen(eq=False)
class RingResult(Result):
    """Envelopes: `peak` and `residual`, as far as the test has such points."""

    test: RingShearTest
    specimens: tuple[SpecimenResult, ...]
    annulus: Annulus | None

    def called(self, name: str) -> str:
        """A "peak" may be a "failure". A ring is turned in order to reach the residual, which keeps its name."""
        return peak_called(self.specimens) if name == "peak" else name
