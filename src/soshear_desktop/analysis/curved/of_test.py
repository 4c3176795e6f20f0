"""The curves beside the envelopes of one test."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from soshear_desktop.analysis.curved.checks import check_curve
from soshear_desktop.analysis.curved.curve import CurvedEnvelope, fit_curve
from soshear_desktop.analysis.envelope_names import envelope_word
from soshear_desktop.analysis.findings import Checker, Finding, by_weight
from soshear_desktop.frozen import frozen
from soshear_desktop.registry import kind_of

if TYPE_CHECKING:
    from soshear_desktop.analysis.results import Result


@frozen
class CurveRequest:
    """A wish for the curve of every envelope, which leaves the tests as they are."""

    stress: float | None = None
    """In kPa, in place of the one that a test names."""


def curve_field(name: str) -> str:
    """The field of a test that switches on the curve beside the envelope of this name."""
    return f"{name}_fit.curved"


def curve_of(result: Result, name: str, stress: float | None = None) -> tuple[CurvedEnvelope | None, list[Finding]]:
    """The curve of one envelope, switched on or not, and the findings on it. `stress` replaces the test's own."""
    test, part = result.test, kind_of(result.test).analysis()
    points = [(spot.x, spot.y) for spot in part.spots(result, name) if spot.fitted and spot.x is not None]
    curve = fit_curve(points, part.fits_circles, result.envelopes[name], stress or test.curve_stress)
    check = Checker(test)
    check_curve(check, envelope_word(result.called(name)), curve_field(name), curve)
    return curve if isinstance(curve, CurvedEnvelope) else None, check.found


def with_curves(result: Result, request: CurveRequest | None = None) -> Result:
    """The result with the curves that its test has switched on, or with all that are requested, and their findings."""
    names = [name for name in result.envelopes if request or result.test.get(curve_field(name))]
    if not names:
        return result
    fits = {name: curve_of(result, name, request.stress if request else None) for name in names}
    check = Checker(result.test)
    check.values(["curve_stress"])
    replaced = {"curve_stress", *map(curve_field, names)}
    others = [finding for finding in result.findings if finding.field not in replaced]
    findings = by_weight([*others, *check.found, *(each for _curve, found in fits.values() for each in found)])
    return replace(result, curved={name: curve for name, (curve, _found) in fits.items()}, findings=findings)
