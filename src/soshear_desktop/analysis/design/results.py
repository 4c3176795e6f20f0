"""The design values of a project, as plain results. Stresses are in kPa, angles in degrees and depths in m."""

import math
from enum import Enum

import numpy as np

from soshear_desktop.analysis.strength.entries import Basis, ComparedTest
from soshear_desktop.analysis.strength.pool import Pool, Selection
from soshear_desktop.core.characteristic import Scatter
from soshear_desktop.core.language import N_
from soshear_desktop.frozen import frozen
from soshear_desktop.model.design import Choice, Factors
from soshear_desktop.model.ground import Layer
from soshear_desktop.model.project import Project


@frozen
class StrengthValue:
    """c and φ, or su with no angle. An su that grows with depth is straight from `top` to `base`."""

    cohesion: float | None
    """c or su; at `top`, if there is one."""
    friction_angle: float | None = None
    top: float | None = None
    base: float | None = None
    base_cohesion: float | None = None

    @property
    def friction(self) -> float | None:
        """tan φ."""
        return None if self.friction_angle is None else math.tan(math.radians(self.friction_angle))

    def cohesion_at(self, depth: float) -> float | None:
        """c or su. Beyond an end of a line it is the value at that end."""
        if self.top is None or self.base is None or self.cohesion is None or self.base_cohesion is None:
            return self.cohesion
        return float(np.interp(depth, (self.top, self.base), (self.cohesion, self.base_cohesion)))


class Alert(Enum):
    """What a reader must know of an adopted value. The values are marked with `N_`."""

    TESTS_CHANGED = N_("Tests changed")
    METHOD_CHANGED = N_("Method changed")
    ABOVE_TESTS = N_("Above every test")
    ABOVE_CHARACTERISTIC = N_("Above characteristic")
    ABOVE_MEAN = N_("Above the mean")


class Standing(Enum):
    """Whether a listed test counts. The values are marked with `N_`."""

    COUNTS = N_("It counts")
    LEFT_OUT = N_("Left out by choice")
    NO_LINE = N_("No line of its own")
    NO_DEPTH = N_("No depth")


@frozen(eq=False)
class DesignTest:
    """One test of a group, with the values that it brings."""

    entry: ComparedTest
    standing: Standing
    cohesion: float | None
    friction_angle: float | None
    refitted: bool = False
    """Its own c is negative, so these are of its line through the origin."""
    reason: str = ""
    """Why it was left out."""

    @property
    def id(self) -> str:
        """That of the test."""
        return self.entry.placed.test.id

    @property
    def depth(self) -> float | None:
        """That of its sample."""
        return self.entry.placed.sample.depth

    @property
    def counts(self) -> bool:
        """Whether it is in the statistics."""
        return self.standing is Standing.COUNTS


@frozen
class Drift:
    """The ids of the tests that differ from when a value was adopted."""

    came: tuple[str, ...] = ()
    went: tuple[str, ...] = ()
    changed: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.came or self.went or self.changed)


@frozen
class StrengthKind:
    """A basis, parted further where tests never share a design value, as fast and slow ones do not."""

    name: str
    """Such as `direct-shear-peak` or `direct-shear-peak-interface`. It never changes."""
    label: str
    key: str
    """That of its basis in `BASES`."""
    basis: Basis


@frozen(eq=False)
class DesignGroup:
    """One kind of strength in one layer."""

    layer: Layer | None
    layer_name: str
    """With words for no layer."""
    style: int
    """The layer's colour and marker."""
    strength: StrengthKind
    choice: Choice
    tests: tuple[DesignTest, ...]
    pool: Pool
    """One envelope through the points of all the tests that are not left out."""
    cohesion: Scatter | None
    """Of c or su. None where no test counts."""
    friction: Scatter | None
    """Of tan φ."""
    mean: StrengthValue | None
    cautious_mean: StrengthValue | None
    local_low: StrengthValue | None
    """These two are None under three tests, and never below zero: a line ends at the depth where it reaches zero."""
    adopted: StrengthValue | None
    design: StrengthValue | None
    """The adopted value under the partial factors. None where none applies, as is a part of it that has no factor."""
    drift: Drift
    narrowed: bool = False
    """Only some of the layer's tests are taken, so what was adopted for it is not given."""
    stray: DesignTest | None = None
    """A test that lies far from the others."""
    alerts: tuple[Alert, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def unlayered(self) -> bool:
        """Whether its tests are those left over from the project's layers."""
        return self.layer is None and any(test.entry.placed.project.layers for test in self.tests)

    @property
    def count(self) -> int:
        """Of the tests that count."""
        return sum(test.counts for test in self.tests)

    @property
    def pooled(self) -> StrengthValue | None:
        """The pooled line, if the points give one."""
        if self.pool.envelope is None:
            return None
        line = self.pool.envelope.tangent()
        return StrengthValue(line.cohesion, line.friction_angle if self.strength.basis.angle else None)

    @property
    def characteristic(self) -> StrengthValue | None:
        """The estimate that was chosen."""
        return self.local_low if self.choice.method.estimate == "local" else self.cautious_mean


@frozen(eq=False)
class DesignValues:
    """A group for each layer and kind of strength, in the order of the layers."""

    project: Project
    groups: tuple[DesignGroup, ...]
    notes: tuple[str, ...]
    """On the tests that are in no group."""
    selection: Selection | None = None
    """What narrowed the tests, if anything did."""

    @property
    def factors(self) -> Factors:
        """The project's partial factors."""
        return self.project.design.factors
