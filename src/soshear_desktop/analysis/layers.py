"""Which layer a sample lies in, and findings on a boring's strata."""

import math
from enum import Enum
from itertools import count, pairwise

from soshear_desktop.analysis.findings import Checker, Finding, Level, Rule
from soshear_desktop.analysis.phrases import Amount
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import Quantity
from soshear_desktop.frozen import frozen
from soshear_desktop.model.ground import Layer, Stratum
from soshear_desktop.model.project import Boring, Project, Sample

_SLACK = 1e-4
"""In m: a depth typed in feet must still meet the boundary that was typed in metres."""
NO_LAYER_STYLE = 9
"""The grey one, which no layer takes."""
_STYLES = (0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11)

STRATUM_REVERSED = Rule("stratum-reversed", Level.INVALID, N_("the base of the stratum is not below its top."))
STRATUM_WITHOUT_TOP = Rule("stratum-without-top", Level.MISSING, N_("the stratum has no top, so it holds no sample."))
STRATA_OVERLAP = Rule(
    "strata-overlap",
    Level.UNUSUAL,
    N_("the stratum begins above the base of another, at {base}."),
    N_("A sample in two different layers at once is counted in neither."),
)
STRATA_GAP = Rule(
    "strata-gap", Level.NOTE, N_("no stratum lies between {base} and this one."), N_("A sample there is in no layer.")
)


class Why(Enum):
    """How a sample came to be in its layer, or in none. The values are marked with `N_`."""

    CHOSEN = N_("Put there directly")
    DEPTH = N_("By its depth")
    BOUNDARY = N_("On a boundary: the lower layer")
    NO_DEPTH = N_("It has no depth")
    NO_STRATUM = N_("No layer at its depth")
    OVERLAP = N_("Two layers overlap there")


@frozen
class Placing:
    """A sample's layer, if it has one, and the reason."""

    layer: Layer | None
    why: Why


@frozen
class Reach:
    """A stratum with both its ends known, in m. The base may be infinite."""

    stratum: Stratum
    top: float
    base: float


def reaches(boring: Boring) -> list[Reach]:
    """The strata that hold any ground, from the top down. One with no base reaches the next top."""
    tops = [stratum.top for stratum in boring.strata if stratum.top is not None]
    found = []
    for stratum in boring.strata:
        if (top := stratum.top) is not None and "base" not in stratum.typos:
            below = (other for other in tops if other > top)
            base = min(below, default=math.inf) if stratum.base is None else stratum.base
            found += [Reach(stratum, top, base)] if base > top else []
    return sorted(found, key=lambda reach: reach.top)


def layer_with(project: Project, wanted: str) -> Layer | None:
    """The layer with this id."""
    return next((layer for layer in project.layers if layer.id == wanted), None) if wanted else None


def placing(project: Project, boring: Boring, sample: Sample) -> Placing:
    """A sample's depth is its top, so on a boundary it is in the lower layer. The deepest base is inside."""
    if chosen := layer_with(project, sample.layer):
        return Placing(chosen, Why.CHOSEN)
    if (depth := sample.depth) is None:
        return Placing(None, Why.NO_DEPTH)
    ranges = reaches(boring)
    ending = [reach for reach in ranges if abs(reach.base - depth) <= _SLACK]
    holding = [reach for reach in ranges if reach.top - _SLACK <= depth < reach.base - _SLACK]
    if all(reach.base <= depth + _SLACK for reach in ranges):
        holding = ending
    named = {reach.stratum.layer for reach in holding} - {""}
    if len(named) > 1:
        return Placing(None, Why.OVERLAP)
    if (layer := layer_with(project, next(iter(named), ""))) is None:
        return Placing(None, Why.NO_STRATUM)
    return Placing(layer, Why.BOUNDARY if any(reach.stratum.layer != layer.id for reach in ending) else Why.DEPTH)


def layer_name(project: Project, layer: Layer | None) -> str:
    """With words for the tests that are in none."""
    if layer:
        return layer.name or _("Unnamed layer")
    return _("In no layer") if project.layers else _("All tests")


def style_places(project: Project) -> dict[str, int]:
    """Each layer's place among the colours and markers, by its id."""
    taken = {layer.style for layer in project.layers}
    free = (place for place in count() if place not in taken)
    return {layer.id: next(free) if layer.style is None else layer.style for layer in project.layers}


def layer_style(project: Project, layer: Layer | None) -> int:
    """The colour and marker that a layer has everywhere."""
    if layer is None:
        return NO_LAYER_STYLE if project.layers else 0
    return _STYLES[style_places(project)[layer.id] % len(_STYLES)]


def level_of(boring: Boring, depth: float | None) -> float | None:
    """The level of a depth in m, where the boring has an elevation."""
    return None if depth is None or boring.elevation is None else boring.elevation - depth


def strata_findings(boring: Boring) -> list[Finding]:
    """On each stratum's own depths, and on overlaps and gaps. None of them stops a test's report."""
    checks = {stratum.id: Checker(stratum, boring.name) for stratum in boring.strata}
    for stratum in boring.strata:
        check = checks[stratum.id]
        check.values(("top", "base"))
        if stratum.top is None and "top" not in stratum.typos:
            check.flag(STRATUM_WITHOUT_TOP, "top")
        elif stratum.top is not None and stratum.base is not None and stratum.base <= stratum.top:
            check.flag(STRATUM_REVERSED, "base")
    deepest = -math.inf
    for upper, lower in pairwise(reaches(boring)):
        deepest = max(deepest, upper.base)
        if math.isfinite(deepest) and abs(lower.top - deepest) > _SLACK:
            rule = STRATA_OVERLAP if lower.top < deepest else STRATA_GAP
            checks[lower.stratum.id].flag(rule, "top", base=Amount(deepest, Quantity.DEPTH))
    return [finding for check in checks.values() for finding in check.found]
