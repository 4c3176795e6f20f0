"""The typed results of a triaxial specimen's consolidation."""

from soshear_desktop.analysis.constructions import Constructions
from soshear_desktop.core.arrays import Floats
from soshear_desktop.frozen import frozen


@frozen
class FactorsUsed:
    """The laboratory's own or else the usual ones. None where the drainage or the specimen's shape allows neither."""

    rule: str
    shape: float | None
    time: float | None
    shortest: float | None
    """None under the rule by t50."""


@frozen(eq=False)
class Consolidated:
    """A value is None where the readings do not support it."""

    drawn: Constructions
    factors: FactorsUsed
    outflow: float | None
    dissipations: Floats
    """For each row of the table."""
    volume_strain: float | None = None
    volume_before: float | None = None
    """V0, on which the volumetric strain and mvi are."""
    initial_pore: float | None = None
    final_pore: float | None = None
    dissipation: float | None = None
    cvi: float | None = None
    """In m²/year."""
    mvi: float | None = None
    """In m²/MN."""
    least_time: float | None = None
    failure_strain: float | None = None
    """That the greatest rate allows for: as expected, as measured, or as the rule by t50 sets it."""
    greatest_rate: float | None = None
    rate: float | None = None
    """At which the specimen was sheared."""
