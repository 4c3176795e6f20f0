"""The typed results of a compression test."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from statistics import fmean

from soshear_desktop.analysis.findings import Finding
from soshear_desktop.analysis.phrases import Words
from soshear_desktop.analysis.results import Result
from soshear_desktop.core.arrays import Floats, Rows, positive
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.phases import State
from soshear_desktop.core.units import SI, Quantity
from soshear_desktop.frozen import frozen
from soshear_desktop.kinds.compression.analysis.phase_results import Consolidated
from soshear_desktop.kinds.compression.core.bodies import circle_diameter
from soshear_desktop.kinds.compression.core.cambridge import ratio_of_deviator
from soshear_desktop.kinds.compression.core.stresses import Reason
from soshear_desktop.kinds.compression.model.lab_test import (
    CompressionSpecimen,
    CompressionTest,
    FilterPaper,
    Kind,
    Membrane,
    StrainRule,
)
from soshear_desktop.model.base import About
from soshear_desktop.model.instruments import Gauge, LoadDevice

STAGES = {
    "initial": N_("Initial"),
    "saturated": N_("Saturated"),
    "consolidated": N_("Consolidated"),
    "final": N_("Final"),
}
EFFECTIVE_MINOR_WORDS = N_("effective minor stress")
"""What a finding calls the field `cell` where only effective stresses are known."""


def gives_effective_only(test: CompressionTest) -> bool:
    """Whether σ3′ stands in the cells of the cell pressure, so that no total stress is known."""
    return test.effective_only and test.kind == "cu"


def extension_name(envelope: str) -> str:
    """The name that an envelope has for specimens in extension."""
    stress = envelope.removeprefix("ultimate_")
    return f"{envelope.removesuffix(stress)}extension_{stress}"


def effective_minor() -> About:
    """What the field `cell` is in such a test."""
    return About(_("Effective minor stress"), Quantity.STRESS, "σ_{3}′")


@frozen
class CylinderState(State):
    """A state with the cylinder's section, in mm²."""

    area: float | None = None
    other_area: float | None = None
    """By D4767 Method B where Method A is in force, and the other way round."""
    basis: str = ""
    """What fixed the volume, under the method that has two branches. Marked with `N_`."""
    weighed_density: float | None = None
    """Moist mass over volume, which needs no water content."""

    @property
    def diameter(self) -> float | None:
        """In mm."""
        return circle_diameter(self.area) if self.area else None

    @property
    def volume(self) -> float | None:
        """In mm³."""
        return self.area * self.height if self.area and self.height else None

    @property
    def density(self) -> float | None:
        """ρ = ρd (1 + w), in g/cm³."""
        if self.dry_density is None or self.water_content is None:
            return self.weighed_density
        return self.dry_density * (1 + self.water_content)


@frozen
class Prepared:
    """One specimen or stage, up to the start of its shear."""

    states: dict[str, CylinderState]
    start: CylinderState
    mounted_diameter: float | None
    strain_before: float
    findings: list[Finding]


@frozen
class Setup:
    """All that the reduction of a specimen's readings takes from outside them."""

    heading: Words
    """Opens the findings on the specimen."""
    kind: Kind
    reads_pore_pressure: bool
    points_only: bool
    staged: bool
    failure: StrainRule
    membrane: Membrane
    paper: FilterPaper
    start: CylinderState
    """At the start of shear."""
    mounted_diameter: float | None
    strain_before: float
    """What earlier stages left, summed. Shortening is positive."""
    earlier_device: LoadDevice | None
    """Of the stage before, with the zero that it used."""
    needs_cell: bool
    """Whether a result depends on the cell pressure."""
    effective_only: bool
    extension: bool = False
    apart: bool = False
    """Its points belong to the envelopes with "extension" in their names."""
    anisotropic: bool = False
    added_before: float = 0.0
    """`Curves.added` of the stage before."""

    @property
    def sign(self) -> int:
        """What turns a strain, load or deviator stress along the shear into one with compression positive."""
        return -1 if self.extension else 1

    def belongs_to(self, envelope: str) -> bool:
        """Whether the envelope of this name is one of its own."""
        return ("extension" in envelope) == self.apart

    @property
    def name(self) -> str:
        """`Specimen 2`, or `Stage 2`."""
        return self.heading.text(SI)

    @property
    def has_cell(self) -> bool:
        """Whether the field `cell` is in use. Readings of effective stresses have σ3′ in each row instead."""
        return self.kind != "unconfined" and (self.points_only or not self.effective_only)

    @property
    def has_back(self) -> bool:
        """Whether the back pressure is in use."""
        return self.kind in ("cu", "cd") and not self.effective_only

    @property
    def has_effective(self) -> bool:
        """Whether σ3′ can be known."""
        return self.reads_pore_pressure or self.effective_only or self.kind == "cd"


@frozen
class Instruments:
    """A specimen's gauge and load device, holding the zeros in force. Both count along the shear."""

    gauge: Gauge
    device: LoadDevice
    burette_zero: float


@frozen(eq=False)
class Curves:
    """One value for each row of the table, NaN where there is none.

    Travel, strain, load and deviator stress count along the shear, so they grow in extension too: see `Setup.sign`.
    The minor stress is the one that is so at failure, which in extension is the axial one.
    """

    displacement: Floats
    strain: Floats
    load: Floats
    volume: Floats
    volume_strain: Floats
    area: Floats
    raw: Floats
    membrane: Floats
    paper: Floats
    """The two corrections, applied or not; NaN where one is off."""
    deviator: Floats
    cell: Floats
    pore_pressure: Floats
    excess: Floats
    """Over the pore pressure at the start of shear."""
    confining: Floats
    """Total σ3, net of back pressure."""
    effective: Floats
    """σ3′."""
    rows: Rows
    """The rows that give a point of the stress–strain curve."""
    starts_at_rest: bool = False
    """The first of them is at zero strain."""
    applied: tuple[str, ...] = ()
    """Which of "membrane" and "paper" were taken off the raw stress."""
    added: float = 0.0
    """The starting load that was added to the entered ones, compression positive: N, or kPa for stresses."""


@frozen
class Point:
    """A failure or ultimate point, after any correction. Its values count as those of `Curves` do."""

    deviator: float
    reason: Reason
    strain: float | None = None
    displacement: float | None = None
    confining: float | None = None
    effective: float | None = None
    pore_pressure: float | None = None
    excess: float | None = None
    volume_strain: float | None = None
    raw: float | None = None
    membrane: float | None = None
    paper: float | None = None
    skempton_a: float | None = None
    row: int | None = None
    """The nearest reading."""

    @property
    def q(self) -> float:
        """The radius of the circle, and su in an undrained test."""
        return self.deviator / 2

    def minor(self, stress: str) -> float | None:
        """σ3 or σ3′. `stress` is the name of an envelope."""
        return self.effective if stress.endswith("effective") else self.confining

    def major(self, stress: str) -> float | None:
        """σ1 = σ3 + σd, total or effective."""
        minor = self.minor(stress)
        return None if minor is None else minor + self.deviator

    def p(self, stress: str) -> float | None:
        """The centre of the circle: (σ1 + σ3) / 2, total or effective."""
        minor = self.minor(stress)
        return None if minor is None else minor + self.q

    @property
    def obliquity(self) -> float | None:
        """σ1′ / σ3′."""
        effective = positive(self.effective)
        return 1 + self.deviator / effective if effective else None


@frozen(eq=False)
class SpecimenResult:
    """One specimen or stage, reduced."""

    specimen: CompressionSpecimen
    setup: Setup
    states: Mapping[str, CylinderState]
    """By the keys of STAGES; a stage that does not apply is absent."""
    instruments: Instruments
    curves: Curves
    cell: float | None
    """The cell pressure at the start of shear; None where only effective stresses are known."""
    back: float | None
    skempton_b: float | None
    peak: Point | None
    ultimate: Point | None
    findings: tuple[Finding, ...]
    """On its readings and pressures. Those on its state are with the test's."""
    starting_deviator: float | None = 0.0
    """σa − σr at the start of shear; None where it is neither zero nor known."""
    consolidated: Consolidated | None = None
    """None with no readings of its consolidation."""

    @property
    def confining(self) -> float | None:
        """Cell less back pressure at the start of shear: σ3c′ of a consolidated specimen."""
        return None if self.cell is None else self.cell - (self.back or 0.0)

    def point(self, name: str) -> Point | None:
        """By "peak", "ultimate", or the name of an envelope."""
        if name not in ("peak", "ultimate") and not self.setup.belongs_to(name):
            return None
        return self.ultimate if name.startswith("ultimate") else self.peak

    @property
    def stress_ratio(self) -> float | None:
        """K = σr′ / σa′ at the start of shear, after an anisotropic consolidation."""
        anisotropy, radial = self.specimen.anisotropy, self.confining
        if not self.setup.anisotropic:
            return None
        if anisotropy.by == "ratio" and anisotropy.ratio is not None:
            return anisotropy.ratio
        known = radial is not None and self.starting_deviator is not None
        return ratio_of_deviator(radial or 0.0, self.starting_deviator or 0.0) if known else None


@frozen(eq=False)
class CompressionResult(Result):
    """Envelopes: `effective`, `total`, `ultimate_effective` and `ultimate_total`, as far as they apply.

    Where a test keeps its directions apart, the specimens in extension have `extension_effective`,
    `ultimate_extension_effective` and so on.
    """

    test: CompressionTest
    specimens: tuple[SpecimenResult, ...]
    prepared: tuple[Prepared, ...]

    def called(self, name: str) -> str:
        """The envelopes of a test that is all in extension say so."""
        return extension_name(name) if name in self.envelopes and self.test.in_extension else name

    def circles(self, name: str) -> Iterator[tuple[int, SpecimenResult, Point, float]]:
        """The index, result, point and centre p of each specimen that has a circle under the envelope `name`."""
        for index, reduced in enumerate(self.specimens):
            if (point := reduced.point(name)) and (p := point.p(name)) is not None:
                yield index, reduced, point, p

    def _strengths(self, remolded: bool) -> list[float]:
        used = (r for r in self.specimens if not r.specimen.excluded and r.specimen.remolded == remolded)
        return [r.peak.deviator for r in used if r.peak and self.test.kind == "unconfined"]

    @property
    def unconfined_strength(self) -> float | None:
        """qu: the mean of the intact specimens or, with none, of the remolded. None in a triaxial test."""
        strengths = self._strengths(False) or self._strengths(True)
        return fmean(strengths) if strengths else None

    @property
    def undrained_strength(self) -> float | None:
        """su: half of qu, or the level line of a UU test."""
        line = self.envelopes.get("total")
        if self.test.kind == "uu" and line and line.mode == "level":
            return line.tangent().cohesion
        strength = self.unconfined_strength
        return None if strength is None else strength / 2

    @property
    def sensitivity(self) -> float | None:
        """St = qu of the intact specimens over qu of the remolded."""
        intact, remolded = self._strengths(False), self._strengths(True)
        return fmean(intact) / fmean(remolded) if intact and remolded and positive(fmean(remolded)) else None


def repeats_a_lack(result: CompressionResult, name: str, shown: Callable[[str], bool]) -> bool:
    """Whether extension has no envelope, and one that is `shown` before this one says so already."""
    names = [own for own in result.envelopes if "extension" in own and shown(own)]
    return name in names[1:] and not any(result.envelopes[own] for own in names)
