"""A curved envelope in words and in labelled values, for the window, the pages, the exports and the terminal."""

import numpy as np

from soshear_desktop.analysis.curved.curve import CurvedEnvelope
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.frozen import frozen

FORMULA = "τ = a · pa · (σ / pa)ᵇ"


@frozen
class CurveValue:
    """One number of a curve, in the internal unit of its quantity. The label is translated."""

    label: str
    quantity: Q
    value: float | None


def formula_words() -> str:
    """The law with its reference pressure, which is the same in every system of units."""
    return _("{formula}, with pa = 101.325 kPa").format(formula=FORMULA)


def best_fit_words() -> str:
    """What a curve is not, wherever it might be taken for a design value."""
    return _("The curve is a best fit: it is neither cautious nor factored.")


def range_words(curve: CurvedEnvelope, units: Units) -> str:
    """`Tested from 25.0 to 400.0 kPa.`"""
    low, high = curve.law.tested
    return _("Tested from {low} to {high}.").format(low=units.text(low, Q.STRESS), high=units.amount(high, Q.STRESS))


def place_words(curve: CurvedEnvelope, units: Units) -> str:
    """A caption for the quoted values: `at 150.0 kPa`."""
    words = _("extrapolated to {stress}") if curve.quoted.extrapolated else _("at {stress}")
    return words.format(stress=units.amount(curve.quoted.normal, Q.STRESS))


def reading_lines(curve: CurvedEnvelope, units: Units, prime: str = "") -> list[str]:
    """The values at the named stress, in two sentences; none where no stress is named."""
    if curve.named_stress is None:
        return []
    at = curve.quoted
    if at.extrapolated:
        strength = _("At {stress}, outside the tested range: τ = {shear}.")
    else:
        strength = _("At {stress}: τ = {shear}.")
    angles = _("Secant φ{prime} = {secant}; tangent c{prime} = {cohesion}, φ{prime} = {angle}.")
    first = strength.format(stress=units.amount(at.normal, Q.STRESS), shear=units.amount(at.shear, Q.STRESS))
    if at.line_shear is not None:
        first += " " + _("The line gives {shear}.").format(shear=units.amount(at.line_shear, Q.STRESS))
    second = angles.format(
        prime=prime,
        secant=units.amount(at.secant_angle, Q.ANGLE),
        cohesion=units.amount(at.tangent_cohesion, Q.STRESS).replace("-", "−"),
        angle=units.amount(at.tangent_angle, Q.ANGLE),
    )
    return [first, second]


def card_lines(curve: CurvedEnvelope, units: Units, prime: str = "") -> list[str]:
    """For the card of its straight envelope, on a page that gives the formula elsewhere."""
    law, words = curve.law, _("Curve: a = {a}, b = {b}, for {low} to {high}.")
    low, high = units.text(law.tested[0], Q.STRESS), units.amount(law.tested[1], Q.STRESS)
    head = words.format(a=units.text(law.a, Q.RATIO), b=units.text(law.b, Q.RATIO), low=low, high=high)
    return [head, *reading_lines(curve, units, prime)]


def summary_words(curve: CurvedEnvelope, units: Units, prime: str = "") -> str:
    """All of it in one passage: the law, its range, and the values at any named stress."""
    a, b = (units.text(each.value, each.quantity) for each in curve.law.parameters)
    law = _("a = {a}, b = {b} in {formula}.").format(a=a, b=b, formula=formula_words())
    return " ".join([law, range_words(curve, units), *reading_lines(curve, units, prime)])


def curve_values(curve: CurvedEnvelope) -> list[CurveValue]:
    """a, b and the tested range, then the values at any named stress."""
    law, at = curve.law, curve.quoted
    values = [
        CurveValue("a", Q.RATIO, law.a),
        CurveValue("b", Q.RATIO, law.b),
        CurveValue("R²", Q.RATIO, law.r_squared),
        CurveValue(_("Least tested σ"), Q.STRESS, law.tested[0]),
        CurveValue(_("Greatest tested σ"), Q.STRESS, law.tested[1]),
    ]
    if curve.named_stress is None:
        return values
    return [
        *values,
        CurveValue(_("Named σ, outside the tested range") if at.extrapolated else _("Named σ"), Q.STRESS, at.normal),
        CurveValue(_("τ at the named σ"), Q.STRESS, at.shear),
        CurveValue(_("Secant φ"), Q.ANGLE, at.secant_angle),
        CurveValue(_("Tangent c"), Q.STRESS, at.tangent_cohesion),
        CurveValue(_("Tangent φ"), Q.ANGLE, at.tangent_angle),
    ]


def table_text(stress: float, units: Units) -> str:
    """A stress of the table to four figures, since the least of them lie beyond a unit's usual decimals."""
    return np.format_float_positional(units.show(stress, Q.STRESS), 4, fractional=False, trim="-")
