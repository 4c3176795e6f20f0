"""The typed results of stiffness. Moduli and stresses are in kPa, strains are fractions, and angles are in degrees."""

from soshear_desktop.analysis.findings import Finding
from soshear_desktop.core.arrays import Floats
from soshear_desktop.frozen import frozen
from soshear_desktop.kinds.compression.core.soil_models import MohrCoulomb
from soshear_desktop.kinds.compression.core.stiffness import Hyperbola


@frozen(eq=False)
class Loading:
    """A specimen's first loading up to failure, from (0, 0), after any toe correction. Both rise in extension too."""

    strain: Floats
    gain: Floats
    """Of the deviator stress since the start of shear."""
    starting_deviator: float
    extension: bool


@frozen(eq=False)
class SpecimenStiffness:
    """A value is None where the readings cannot support it, and one of the findings then says why."""

    loading: Loading | None = None
    e50: float | None = None
    hyperbola: Hyperbola | None = None
    unloading_modulus: float | None = None
    """Eur, of a specimen with an unload–reload loop."""
    bulk_modulus: float | None = None
    dilatancy_angle: float | None = None
    toe_strain: float | None = None
    """What was taken off every strain. None while the toe correction is off."""
    findings: tuple[Finding, ...] = ()

    @property
    def failure_gain(self) -> float | None:
        """qf."""
        return float(self.loading.gain[-1]) if self.loading else None

    @property
    def strain_50(self) -> float | None:
        """The strain at qf / 2."""
        return self.failure_gain / 2 / self.e50 if self.failure_gain and self.e50 else None

    @property
    def initial_modulus(self) -> float | None:
        """Ei."""
        return self.hyperbola.initial_modulus if self.hyperbola else None

    @property
    def failure_ratio(self) -> float | None:
        """Rf."""
        return self.hyperbola.failure_ratio if self.hyperbola else None


@frozen
class ModelCurve:
    """What a model gives for one specimen."""

    index: int
    curve: Hyperbola
    misfit: float
    """The root mean square gap from the readings up to failure, as a share of qf."""


@frozen
class HardeningSoil:
    """At a reference stress of 100 kPa."""

    e50_ref: float
    m: float
    eur_ref: float | None
    curves: tuple[ModelCurve, ...]
    misfit: float | None
    """The root mean square of its curves'."""


@frozen
class DuncanChang:
    """The modulus numbers are multiples of the atmosphere's pressure."""

    k: float
    n: float
    k_ur: float | None
    k_b: float | None
    m_b: float | None
    curves: tuple[ModelCurve, ...]
    misfit: float | None


@frozen
class DrainedSet:
    """The parameters of the drained specimens together."""

    members: tuple[int, ...]
    """The indices of the specimens that were fitted."""
    strength: MohrCoulomb | None
    """The test's effective envelope."""
    failure_ratio: float | None
    dilatancy_angle: float | None
    """These two are means."""
    hardening_soil: HardeningSoil | None
    duncan_chang: DuncanChang | None
    moduli: tuple[SpecimenStiffness, ...]
    """Of each member as it was fitted, with q counted from zero."""


@frozen(eq=False)
class Stiffness:
    """Of a whole test."""

    drained: bool
    """If not, every modulus is an undrained one, and there are no `parameters`."""
    specimens: tuple[SpecimenStiffness, ...]
    parameters: DrainedSet | None
    findings: tuple[Finding, ...]
    """The specimens' and the set's, the weightiest first. None holds back a report."""
