"""What one test brings to the statistics, and the estimates that a group's tests give."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from soshear_desktop.analysis.design.results import DesignTest, Drift, Standing, StrengthKind, StrengthValue
from soshear_desktop.analysis.strength.entries import ComparedTest
from soshear_desktop.core.characteristic import Scatter, about_line, about_mean, factored_angle
from soshear_desktop.core.circles import fit_circles
from soshear_desktop.core.envelope import FitError, StraightEnvelope, fit_envelope, slope_angle
from soshear_desktop.frozen import frozen
from soshear_desktop.model.design import Adoption, Counted, Factors, Method

_NOISE = 1e-6
"""In kPa, degrees or m: what rounding alone can do."""
_STEPS = 201
"""The depths at which a line is held against its bound."""


def _through_origin(entry: ComparedTest, kind: StrengthKind) -> StraightEnvelope | None:
    points = [(spot.x, spot.y) for spot in entry.strengths[kind.key].spots if spot.fitted and spot.x is not None]
    fit = fit_circles if kind.basis.mean_stress else fit_envelope
    try:
        return fit([x for x, _y in points], [y for _x, y in points], "origin")
    except FitError:
        return None


def design_test(entry: ComparedTest, kind: StrengthKind, method: Method, reason: str | None) -> DesignTest:
    """A test with a negative c is refitted through the origin, since dropping c alone would lift its line."""
    own = entry.strengths[kind.key].envelope
    line = own.tangent() if own else None
    refitted = line is not None and bool(kind.basis.angle) and line.cohesion < -_NOISE
    if refitted:
        line = _through_origin(entry, kind)
    standing = Standing.COUNTS
    if reason is not None:
        standing = Standing.LEFT_OUT
    elif line is None:
        standing = Standing.NO_LINE
    elif method.with_depth and entry.placed.sample.depth is None:
        standing = Standing.NO_DEPTH
    cohesion = max(line.cohesion, 0.0) if line else None
    angle = line.friction_angle if line and kind.basis.angle else None
    return DesignTest(entry, standing, cohesion, angle, refitted, reason or "")


@frozen
class Statistics:
    """The scatter of c or su, and of tan φ."""

    cohesion: Scatter | None = None
    friction: Scatter | None = None
    depths: tuple[float, float] | None = None
    """Of the highest and the lowest test, where su is a line."""

    def mean(self) -> StrengthValue | None:
        """The means of c and of tan φ, or the ends of the line."""
        return self._value(lambda scatter, _known, depth: scatter.fitted(depth), Method())

    def cautious(self, method: Method, local: bool) -> StrengthValue | None:
        """It may be below zero. A line lies nowhere above the curved bound between its ends.

        With a known V the bound may sag under its chord, which is then lowered by as much.
        """
        value = self._value(lambda scatter, known, depth: scatter.cautious(local, known, depth), method)
        if not (value and self.cohesion and self.depths and (known := method.cohesion_variation)):
            return value
        depths = np.linspace(*self.depths, _STEPS).tolist()
        sag = max((value.cohesion_at(z) or 0.0) - (self.cohesion.cautious(local, known, z) or 0.0) for z in depths)
        return _scaled(value, lambda stress: stress - sag, lambda angle: angle) if sag > _NOISE else value

    def _value(
        self, estimate: Callable[[Scatter, float | None, float], float | None], method: Method
    ) -> StrengthValue | None:
        top, base = self.depths or (0.0, 0.0)
        if self.cohesion is None or (cohesion := estimate(self.cohesion, method.cohesion_variation, top)) is None:
            return None
        if self.depths:
            return StrengthValue(cohesion, None, top, base, estimate(self.cohesion, method.cohesion_variation, base))
        slope = estimate(self.friction, method.friction_variation, 0.0) if self.friction else None
        return StrengthValue(cohesion, None if slope is None else slope_angle(slope))


def statistics(tests: Sequence[DesignTest], method: Method) -> Statistics:
    """Of the tests that count. Where they give no line against depth, it is about their mean."""
    if not (counted := [test for test in tests if test.counts]):
        return Statistics()
    cohesions = np.array([test.cohesion for test in counted], dtype=float)
    depths = np.array([test.depth for test in counted], dtype=float)
    if method.with_depth and (line := about_line(cohesions, depths)):
        return Statistics(line, None, (float(depths.min()), float(depths.max())))
    angles = np.array([test.friction_angle for test in counted if test.friction_angle is not None], dtype=float)
    return Statistics(about_mean(cohesions), about_mean(np.tan(np.radians(angles))) if angles.size else None)


def _scaled(
    value: StrengthValue, stress: Callable[[float], float | None], angle: Callable[[float], float | None]
) -> StrengthValue:
    return replace(
        value,
        cohesion=None if value.cohesion is None else stress(value.cohesion),
        friction_angle=None if value.friction_angle is None else angle(value.friction_angle),
        base_cohesion=None if value.base_cohesion is None else stress(value.base_cohesion),
    )


def floored(value: StrengthValue | None) -> StrengthValue | None:
    """With zero in place of whatever is below it.

    A line is cut where it crosses zero, since lifting one end to zero would lift all of it.
    """
    if value is None:
        return None
    upper, lower = value.cohesion or 0.0, value.base_cohesion or 0.0
    if value.top is not None and value.base is not None and upper * lower < 0:
        crossing = value.top + (value.base - value.top) * upper / (upper - lower)
        value = replace(value, top=crossing) if upper < 0 else replace(value, base=crossing)
    return _scaled(value, lambda stress: max(stress, 0.0), lambda angle: max(angle, 0.0))


def factored(value: StrengthValue | None, factors: Factors, undrained: bool) -> StrengthValue | None:
    """c, tan φ or su over its partial factor. What has no factor has no design value."""
    on_stress, on_slope = (factors.undrained, None) if undrained else (factors.cohesion, factors.friction)
    if value is None or not (on_stress or on_slope):
        return None
    return _scaled(
        value,
        lambda stress: stress / on_stress if on_stress else None,
        lambda angle: factored_angle(angle, on_slope) if on_slope else None,
    )


def adopted_value(adoption: Adoption) -> StrengthValue:
    """Its numbers alone."""
    return StrengthValue(
        adoption.cohesion, adoption.friction_angle, adoption.top, adoption.base, adoption.base_cohesion
    )


def snapshot(tests: Sequence[DesignTest]) -> dict[str, Counted]:
    """What an adopted value keeps of the tests that count."""
    return {
        test.id: Counted(
            cohesion=test.cohesion or 0.0,
            friction_angle=test.friction_angle,
            depth=test.depth,
            adjusted=test.entry.placed.test.provenance == "adjusted",
        )
        for test in tests
        if test.counts
    }


def _differs(old: Counted, new: Counted, with_depth: bool) -> bool:
    pairs = [(old.cohesion, new.cohesion), (old.friction_angle, new.friction_angle)]
    pairs += [(old.depth, new.depth)] if with_depth else []
    return old.adjusted != new.adjusted or any(not math.isclose(a or 0.0, b or 0.0, abs_tol=_NOISE) for a, b in pairs)


def drift(adoption: Adoption, tests: Sequence[DesignTest]) -> Drift:
    """Only what bears on the value is a change: a corrected description is none."""
    then, now = adoption.tests, snapshot(tests)
    return Drift(
        came=tuple(key for key in now if key not in then),
        went=tuple(key for key in then if key not in now),
        changed=tuple(key for key in now if key in then and _differs(then[key], now[key], adoption.top is not None)),
    )
