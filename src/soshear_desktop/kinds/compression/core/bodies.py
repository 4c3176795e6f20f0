"""A cylinder's height, volume and water at the start of shear, by each method. Whatever is unknown is NaN.

The methods follow published descriptions of ASTM D4767 and D2850 and of the Corps of Engineers' practice, and were not
checked against the text of those standards. Lengths are in mm and volumes in mm³.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from soshear_desktop.frozen import frozen

Method = Literal["d2850", "uniform", "saturated", "uniform-water", "a", "b", "b-estimate", "direct"]


def circle_area(diameter: float) -> float:
    """A = π D² / 4, in mm² from mm."""
    return math.pi * diameter * diameter / 4


def circle_diameter(area: float) -> float:
    """D = √(4 A / π), in mm from mm²."""
    return math.sqrt(4 * area / math.pi)


def _over(value: float, divisor: float) -> float:
    return value / divisor if divisor > 1e-9 else math.nan


@frozen
class Body:
    """mm, and mm³ for the whole and for its water."""

    height: float
    volume: float
    water: float
    full: bool = False
    """Under "uniform-water": solids and water, not the strain, fixed the volume."""

    @property
    def area(self) -> float:
        """A = V / H, in mm²."""
        return _over(self.volume, self.height)


@frozen
class Mounted:
    """The specimen as set up, its saturation, and what was found in it afterwards."""

    body: Body
    solids: float
    shortening: float = 0.0
    outflow: float = 0.0
    final_water: float = math.nan
    final_saturation: float = 1.0


@frozen
class Stage:
    """One consolidation, and what the shear after it left: each of those as an amount or as a strain."""

    shortening: float | None = 0.0
    """None takes the strain as isotropic: ΔH = H ΔW / 3V."""
    outflow: float = 0.0
    height: float = math.nan
    area: float = math.nan
    """These two serve the method "direct"."""
    travel: float = 0.0
    strain: float = 0.0
    drained: float = 0.0
    volume_strain: float = 0.0

    def shortened(self, start: Body) -> float:
        """By the shear, in mm."""
        return self.travel + (self.strain and self.strain * start.height)

    def expelled(self, start: Body) -> float:
        """By the shear, in mm³."""
        return self.drained + (self.volume_strain and self.volume_strain * start.volume)


def uniform_volume(body: Body, height: float) -> float:
    """V (1 − x)(1 − 2x): the radial strain equals the axial strain x, to first order."""
    x = 1 - _over(height, body.height)
    return body.volume * (1 - x) * (1 - 2 * x)


def _voids_full(mounted: Mounted, height: float, volume: float) -> Body:
    return Body(height, volume, volume - mounted.solids)


def _at_least_full(mounted: Mounted, height: float, uniform: float, water: float, full: bool) -> Body:
    filled = mounted.solids + water
    full = full or not uniform >= filled
    return Body(height, filled if full else uniform, water, full)


def _volumes_from_the_end(mounted: Mounted, stages: Sequence[Stage]) -> list[float]:
    """Method B: the volume after saturation, then at the start of each shear."""
    volume = mounted.solids + _over(mounted.final_water, mounted.final_saturation)
    volumes: list[float] = []
    for stage in reversed(stages):
        volumes.insert(0, _over(volume + stage.drained, 1 - stage.volume_strain))
        volume = volumes[0] + stage.outflow
    return [volume, *volumes]


def _water_from_the_end(mounted: Mounted, stages: Sequence[Stage], found: Sequence[Body]) -> list[Body]:
    water = mounted.final_water
    bodies: list[Body] = []
    for stage, body in zip(reversed(stages), reversed(found[1:]), strict=True):
        bodies.insert(0, replace(body, water=water + stage.expelled(body)))
        water = bodies[0].water + stage.outflow
    return [replace(found[0], water=water), *bodies]


def _saturated(method: Method, mounted: Mounted) -> Body:
    initial = mounted.body
    height, water = initial.height - mounted.shortening, initial.water - mounted.outflow
    if method == "uniform":
        return _voids_full(mounted, height, uniform_volume(initial, height))
    if method == "saturated":
        return Body(height, mounted.solids + water, water)
    if method == "uniform-water":
        return _at_least_full(mounted, height, uniform_volume(initial, height), water, False)
    if method in ("d2850", "direct"):
        return initial
    return Body(height, initial.volume * (1 - 3 * _over(mounted.shortening, initial.height)), water)


def _consolidated(method: Method, mounted: Mounted, before: Body, stage: Stage, first: bool) -> Body:
    if method == "direct":
        return Body(stage.height, stage.height * stage.area, math.nan)
    isotropic = before.height * _over(stage.outflow, 3 * before.volume)
    height = before.height - (isotropic if stage.shortening is None else stage.shortening)
    water, uniform = before.water - stage.outflow, uniform_volume(mounted.body if first else before, height)
    if method == "d2850":
        ratio = _over(height, before.height) if first else 1.0
        return Body(height, before.volume * ratio * ratio * ratio, before.water)
    if method == "uniform":
        return _voids_full(mounted, height, uniform)
    if method == "uniform-water":
        return _at_least_full(mounted, height, uniform, water, before.full)
    return Body(height, before.volume - stage.outflow, water)


def bodies(method: Method, mounted: Mounted, stages: Sequence[Stage]) -> list[Body]:
    """The body after saturation, then at the start of each shear. Each stage starts as the one before ended.

    With x = 1 − Hc / H0, the water W and the volume of the solids Vsol, the volume Vc at the start of a first shear is:

        a              V0 (1 − 3 ΔHs / H0) − ΔWc
        b              Vsol + Wend
        b-estimate     Vsol + Wend / Sest
        uniform        V0 (1 − x)(1 − 2x)
        saturated      Vsol + W0 − ΔWs − ΔWc
        uniform-water  the greater of those two; the second if saturation already filled the voids
        d2850          V0 (1 − x)³
        direct         Hc Ac
    """
    found = [_saturated(method, mounted)]
    backward = _volumes_from_the_end(mounted, stages) if method in ("b", "b-estimate") else None
    if backward:
        found[0] = replace(found[0], volume=backward[0])
    before = found[0]
    for index, stage in enumerate(stages):
        body = _consolidated(method, mounted, before, stage, index == 0)
        found.append(replace(body, volume=backward[index + 1]) if backward else body)
        body, lost = found[-1], stage.expelled(found[-1])
        before = Body(body.height - stage.shortened(body), body.volume - lost, body.water - lost, body.full)
    return _water_from_the_end(mounted, stages, found) if method in ("a", "b", "b-estimate", "direct") else found
