"""The typed results of a direct shear test."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import field
from functools import cached_property

import numpy as np

from soshear_desktop.analysis.constructions import Constructions
from soshear_desktop.analysis.findings import Finding
from soshear_desktop.analysis.phrases import Words
from soshear_desktop.analysis.results import Result
from soshear_desktop.analysis.shear import Curves, Point, box_section, peak_called
from soshear_desktop.analysis.shear_envelopes import friction_drop
from soshear_desktop.core.arrays import take
from soshear_desktop.core.box import Correction, Section
from soshear_desktop.core.consolidation import TIME_FACTORS
from soshear_desktop.core.envelope import Envelope
from soshear_desktop.core.failure import dilation_angle
from soshear_desktop.core.language import N_
from soshear_desktop.core.phases import State
from soshear_desktop.core.units import SI
from soshear_desktop.frozen import frozen
from soshear_desktop.kinds.direct_shear.core.travel import travels
from soshear_desktop.kinds.direct_shear.model.lab_test import DirectShearTest, FailureRule, ShearSpecimen
from soshear_desktop.model.shear import Box, ResidualRule

_DILATION_REACH = 0.25
"""mm on either side of failure over which the dilation angle is fitted."""
STAGES = {"initial": N_("Initial"), "inundated": N_("Inundated"), "preshear": N_("Preshear"), "final": N_("Final")}


def has_own_box(specimen: ShearSpecimen) -> bool:
    """Whether anything is typed for the size of a specimen's own box, be it no number."""
    return specimen.box.length is not None or "box.length" in specimen.typos


def common_box(test: DirectShearTest) -> Box | None:
    """The box of all the specimens; None where they differ."""
    boxes = [test.box_of(specimen) for specimen in test.specimens]
    return boxes[0] if len({box_section(box) for box in boxes}) == 1 else None


def is_residual_only(test: DirectShearTest) -> bool:
    """Whether a test of failure points gives residual stresses and not one peak, as a ring shear test does."""

    def given(path: str) -> bool:
        return any(specimen.get(path) is not None or path in specimen.typos for specimen in test.specimens)

    return test.source == "points" and given("point.residual_shear") and not given("point.shear")


@frozen
class StageStart:
    """What a later stage of a staged test takes over from the one before."""

    state: State
    moisture: str
    displacement: float | None


@frozen
class Setup:
    """All that a specimen's reduction reads from outside the specimen."""

    heading: Words
    """Opens the findings on the specimen."""
    section: Section | None
    correction: Correction
    failure: FailureRule
    residual: ResidualRule
    points_only: bool
    interface: bool
    slow: bool
    said_slow: bool = field(default=False, kw_only=True)
    """Someone has stated it."""
    staged: bool
    start: StageStart | None
    residual_only: bool

    @property
    def name(self) -> str:
        """`Specimen 2`, or `Stage 2`."""
        return self.heading.text(SI)

    @property
    def area(self) -> float | None:
        """A0 in mm²."""
        return self.section.area if self.section else None

    @property
    def size(self) -> float | None:
        """D in mm."""
        return self.section.length if self.section else None


@frozen(eq=False)
class ConsolidationResult(Constructions):
    """The constructions on the settlement, and the rate of shear that they allow."""

    factors: Mapping[str, float] = field(default_factory=TIME_FACTORS.copy)
    """The least time to failure as a multiple of each time, with any of the laboratory's own."""
    rule: str = ""
    """The key of `failure_times` that governs."""
    displacement: float | None = None
    """At failure: as expected, or else as measured."""
    rate: float | None = None
    """At which the specimen was sheared."""

    @property
    def total_settlement(self) -> float | None:
        """At the last reading, in mm."""
        return float(self.settlement[self.rows[-1]]) if self.rows.size else None

    @property
    def failure_times(self) -> dict[str, float]:
        """The least time to failure by each rule whose time is known."""
        times = {"t50": self.t50, "t90": self.t90, "t100": self.t100}
        return {name: factor * time for name, factor in self.factors.items() if (time := times[name])}

    @property
    def least_time(self) -> float | None:
        """To failure, by the rule that governs."""
        return self.failure_times.get(self.rule)

    @property
    def greatest_rate(self) -> float | None:
        """In mm/min: the displacement at failure over the least time."""
        return self.displacement / self.least_time if self.displacement and self.least_time else None


@frozen(eq=False)
class SpecimenResult:
    """One specimen, reduced."""

    specimen: ShearSpecimen
    setup: Setup
    states: Mapping[str, State]
    """By the keys of STAGES; a stage that does not apply is absent."""
    height: float | None
    """At the start of shear."""
    curves: Curves
    peak: Point | None
    residual: Point | None
    uncorrected: Mapping[str, Point | None]
    """The peak and residual as they would be with no area correction."""
    first_travel: int
    """How many of the curve's rows come before any reversal."""
    findings: tuple[Finding, ...]
    consolidation: ConsolidationResult | None = None
    reverses: bool = False
    """It was sheared forwards more than once."""

    @cached_property
    def dilation_angle(self) -> float | None:
        """At a peak that lies on the first travel."""
        curves, row = self.curves, self.peak.row if self.peak else None
        rows = curves.rows[: self.first_travel]
        if row is None or row > rows[-1] or not len(self.specimen.readings.vertical):
            return None
        at = int(np.searchsorted(rows, row))
        return dilation_angle(take(curves.position, rows), take(curves.vertical, rows), at, _DILATION_REACH)

    @cached_property
    def traverse_count(self) -> int | None:
        """As typed, or else the forward travels of a record that reverses."""
        if self.specimen.traverse_count is not None or not self.reverses:
            return self.specimen.traverse_count
        return sum(leg.forward for leg in travels(take(self.curves.position, self.curves.rows)))

    def point(self, name: str) -> Point | None:
        """By "peak" or "residual"."""
        return self.peak if name == "peak" else self.residual

    @property
    def leading(self) -> Point | None:
        """The point that stands for the specimen: its peak, or its residual in a test that has no peaks."""
        return self.residual if self.setup.residual_only else self.peak


def called(test: DirectShearTest, specimens: Sequence[SpecimenResult], name: str) -> str:
    """See `Result.called`. To type a residual, to mark its rows or to reverse the box is to say that it is one."""
    if name == "peak":
        return peak_called(specimens)
    if test.second_strength != "auto":
        return "residual" if test.second_strength == "residual" else "end_of_test"
    said = (
        each.setup.points_only or each.reverses or each.specimen.residual_rows is not None
        for each in specimens
        if each.residual and not each.specimen.excluded
    )
    return "residual" if all(said) else "end_of_test"


@frozen(eq=False)
class ShearResult(Result):
    """Envelopes: `peak` and `residual`, as far as the test has such points."""

    test: DirectShearTest
    specimens: tuple[SpecimenResult, ...]
    uncorrected: Mapping[str, Envelope | None]
    """The envelopes with no area correction; empty when there is none."""

    def called(self, name: str) -> str:
        """A "peak" may be a "failure", and a "residual" the "end_of_test"."""
        return called(self.test, self.specimens, name)

    @property
    def leading(self) -> str:
        """The name of the first envelope: "peak", or "residual" in a test that has no peaks."""
        return next(iter(self.envelopes))

    @property
    def box_sizes(self) -> tuple[float, ...]:
        """D of each specimen's box; empty unless all are known."""
        sizes = tuple(size for reduced in self.specimens if (size := reduced.setup.size))
        return sizes if len(sizes) == len(self.specimens) else ()

    @property
    def star(self) -> str:
        """The mark of a corrected value."""
        return "" if self.test.correction == "none" else "*"

    @property
    def normal_star(self) -> str:
        """The mark of a corrected normal stress."""
        return "" if self.test.correction in ("none", "shear") else "*"

    @property
    def friction_drop(self) -> float | None:
        """Peak φ less residual φ."""
        return friction_drop(self.envelopes)
