"""The Hardening Soil and Duncan–Chang parameters of a set of drained specimens."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from statistics import fmean

from soshear_desktop.analysis.findings import Checker, Level, Rule
from soshear_desktop.analysis.phrases import Amount, Words
from soshear_desktop.core.arrays import positive
from soshear_desktop.core.language import N_
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.frozen import frozen
from soshear_desktop.kinds.compression.analysis.results import CompressionResult
from soshear_desktop.kinds.compression.analysis.stiffness.results import (
    DrainedSet,
    DuncanChang,
    HardeningSoil,
    Loading,
    ModelCurve,
    SpecimenStiffness,
)
from soshear_desktop.kinds.compression.core import soil_models as models
from soshear_desktop.kinds.compression.core.soil_models import ATMOSPHERE, MohrCoulomb, PowerLaw
from soshear_desktop.kinds.compression.core.stiffness import Hyperbola, misfit
from soshear_desktop.kinds.compression.model.lab_test import CompressionTest

_LEAST_SPREAD = 1.2
"""The highest stress over the lowest. Under this, scatter alone would set an exponent."""
_STEEPEST = 10.0
"""No exponent beyond this is given."""
_POOR_FIT = 0.15
_WIDEST_SCATTER = 1.5
"""The factor by which a specimen's E50 may differ from the fitted one without a finding."""

NO_SET = Rule(
    "stiffness-set-too-small",
    Level.NOTE,
    N_("model parameters need the moduli of two drained compression specimens, at stresses at least 20 % apart."),
)
NO_STRENGTH = Rule(
    "stiffness-set-no-envelope",
    Level.NOTE,
    N_("the Hardening Soil parameters and both models' curves need an effective envelope that rises from above zero."),
)
NO_HYPERBOLAS = Rule(
    "stiffness-set-no-hyperbolas",
    Level.NOTE,
    N_("the Duncan–Chang parameters need Ei of two specimens, at stresses at least 20 % apart."),
)
LATER_STAGES_OUT = Rule(
    "stiffness-later-stages-left-out",
    Level.NOTE,
    N_("the later stages reload a specimen that was sheared before, so they are not fitted."),
    N_("They are stiffer than a first loading. “Fit the later stages too” takes them in."),
)
LATER_STAGES = Rule(
    "stiffness-later-stages",
    Level.NOTE,
    N_("the later stages reload a specimen that was sheared before, so their moduli are not those of a first loading."),
)
EXTENSION_OUT = Rule(
    "stiffness-extension-left-out",
    Level.NOTE,
    N_("both models are defined on compression, so the extension specimens are not fitted."),
)
STARTS_LOADED = Rule(
    "stiffness-set-anisotropic",
    Level.NOTE,
    N_("shear began under a deviator stress, so each hyperbola is drawn back to zero stress for the parameters."),
    N_("Both models count q from zero. A specimen with no hyperbola, or with K over 1, is not fitted."),
)
ODD_EXPONENT = Rule(
    "stiffness-exponent-unusual",
    Level.UNUSUAL,
    N_("the exponent {symbol} of {value} is outside the usual 0 to 1."),
    N_("The specimens differ in density or in seating, or the stresses lie close together."),
)
POOR_FIT = Rule(
    "stiffness-model-misfit",
    Level.UNUSUAL,
    N_("a model's curve misses the readings by {misfit} of the failure stress."),
    N_("One set of parameters does not describe these specimens."),
)
SCATTERED = Rule(
    "stiffness-set-scattered",
    Level.UNUSUAL,
    N_("E50 does not grow evenly with stress: {specimen} lies a factor of {factor} from the fitted law."),
    N_("The specimens differ in density or in seating. The parameters are then only a rough mean."),
)
TOLD_UNASKED = (NO_SET, NO_STRENGTH, LATER_STAGES_OUT, SCATTERED)
"""The rules that say why there is no E50,ref or m, or that they mean little."""


@frozen
class _Member:
    index: int
    minor: float
    """σ3′ at failure."""
    own: SpecimenStiffness
    loading: Loading
    starts_loaded: bool


def _from_zero(own: SpecimenStiffness, start: float) -> SpecimenStiffness:
    """The moduli that the models mean, for a shear that began under the deviator stress `start`."""
    if own.hyperbola is None or start < 0:
        return replace(own, e50=None, hyperbola=None, bulk_modulus=None)
    whole = own.hyperbola.beyond(-start)
    return replace(own, e50=whole.secant_at_half, hyperbola=whole, bulk_modulus=None)


def _members(check: Checker, result: CompressionResult, specimens: Sequence[SpecimenStiffness]) -> list[_Member]:
    test, members = result.test, []
    for index, (reduced, own) in enumerate(zip(result.specimens, specimens, strict=True)):
        minor = positive(reduced.peak.effective) if reduced.peak else None
        if minor and own.loading and not (reduced.specimen.excluded or reduced.specimen.stiffness_left_out):
            loaded = reduced.setup.anisotropic
            moduli = _from_zero(own, own.loading.starting_deviator) if loaded else own
            members.append(_Member(index, minor, moduli, own.loading, loaded))
    if any(member.loading.extension for member in members):
        check.flag(EXTENSION_OUT, "stiffness.reported")
        members = [member for member in members if not member.loading.extension]
    if test.staged and not test.stiffness.later_stages and any(member.index for member in members):
        check.flag(LATER_STAGES_OUT, "stiffness.later_stages")
        members = [member for member in members if not member.index]
    if any(member.starts_loaded for member in members):
        check.flag(STARTS_LOADED, "stiffness.reported")
    return [member for member in members if member.own.e50]


def _law(levels: Sequence[float], moduli: Sequence[float | None]) -> PowerLaw | None:
    """Through the moduli that are known."""
    known = [(level, modulus) for level, modulus in zip(levels, moduli, strict=True) if modulus]
    used = [level for level, _modulus in known]
    if not used or max(used) < (1 + 1e-6) * min(used):
        return None
    law = models.fit_power_law(used, [modulus for _level, modulus in known])
    return law if abs(law.exponent) < _STEEPEST else None


def _spread(members: Iterable[_Member]) -> bool:
    stresses = [member.minor for member in members]
    return bool(stresses) and max(stresses) >= (_LEAST_SPREAD - 1e-9) * min(stresses)


def _unloading_reference(law: PowerLaw, levels: Sequence[float], members: Sequence[_Member]) -> float | None:
    """Both models give unloading the exponent of first loading."""
    loops = {at: member.own.unloading_modulus for at, member in enumerate(members) if member.own.unloading_modulus}
    return models.reference_for(law.exponent, [levels[at] for at in loops], list(loops.values())) if loops else None


def _curves(
    members: Sequence[_Member],
    moduli: Iterable[float],
    ratio: float | None,
    strength: MohrCoulomb | None,
    shape: Callable[[float, float, float], Hyperbola],
) -> tuple[ModelCurve, ...]:
    curves = []
    for member, modulus in zip(members, moduli, strict=True):
        loading = member.loading
        if ratio and strength and (gain := positive(strength.deviator(member.minor) - loading.starting_deviator)):
            start = loading.starting_deviator if member.starts_loaded else 0.0
            curve = shape(modulus, ratio, gain + start).beyond(start)
            curves.append(ModelCurve(member.index, curve, misfit(loading.strain, loading.gain, curve)))
    return tuple(curves)


def _whole_misfit(curves: Sequence[ModelCurve]) -> float | None:
    return math.sqrt(fmean(curve.misfit**2 for curve in curves)) if curves else None


def _hardening_soil(
    check: Checker, test: CompressionTest, members: Sequence[_Member], ratio: float | None, strength: MohrCoulomb
) -> HardeningSoil | None:
    levels = [strength.level(member.minor) for member in members]
    law = _law(levels, [member.own.e50 for member in members])
    if law is None:
        return None
    shares = [member.own.e50 / law.at(level) for member, level in zip(members, levels, strict=True) if member.own.e50]
    factor, index = max((max(share, 1 / share), member.index) for share, member in zip(shares, members, strict=True))
    if factor > _WIDEST_SCATTER:
        name = Words(N_("stage {number}") if test.staged else N_("specimen {number}"), {"number": index + 1})
        check.flag(SCATTERED, "stiffness.reported", specimen=name, factor=Amount(factor, Q.NUMBER))
    curves = _curves(members, map(law.at, levels), ratio, strength, models.hardening_soil_curve)
    unloading = _unloading_reference(law, levels, members)
    return HardeningSoil(law.reference, law.exponent, unloading, curves, _whole_misfit(curves))


def _duncan_chang(members: Sequence[_Member], ratio: float | None, strength: MohrCoulomb | None) -> DuncanChang | None:
    levels = [member.minor / ATMOSPHERE for member in members]
    law = _law(levels, [member.own.initial_modulus for member in members])
    if law is None or not _spread(member for member in members if member.own.hyperbola):
        return None
    bulk = None
    if _spread(member for member in members if member.own.bulk_modulus):
        bulk = _law(levels, [member.own.bulk_modulus for member in members])
    curves = _curves(members, map(law.at, levels), ratio, strength, models.duncan_chang_curve)
    unloading = _unloading_reference(law, levels, members)
    return DuncanChang(
        k=law.reference / ATMOSPHERE,
        n=law.exponent,
        k_ur=unloading / ATMOSPHERE if unloading else None,
        k_b=bulk.reference / ATMOSPHERE if bulk else None,
        m_b=bulk.exponent if bulk else None,
        curves=curves,
        misfit=_whole_misfit(curves),
    )


def _strength(result: CompressionResult, members: Sequence[_Member]) -> MohrCoulomb | None:
    envelope = result.envelopes.get("effective")
    if envelope is None:
        return None
    line = envelope.tangent()
    strength = MohrCoulomb(line.cohesion, line.friction_angle)
    least = min(models.REFERENCE_STRESS, *(member.minor for member in members))
    return strength if 0 < line.friction_angle < 89 and positive(strength.deviator(least)) else None


def _mean(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return fmean(known) if known else None


def _judge(check: Checker, hardening: HardeningSoil | None, duncan: DuncanChang | None) -> None:
    exponents = {"m": hardening.m if hardening else None} | ({"n": duncan.n, "mb": duncan.m_b} if duncan else {})
    for symbol, exponent in exponents.items():
        if exponent is not None and not -0.05 <= exponent <= 1.05:
            check.flag(ODD_EXPONENT, "stiffness.reported", symbol=symbol, value=Amount(exponent, Q.NUMBER))
    worst = max((curve.misfit for model in (hardening, duncan) if model for curve in model.curves), default=0.0)
    if worst > _POOR_FIT:
        check.flag(POOR_FIT, "stiffness.reported", misfit=Amount(worst, Q.PERCENT))


def drained_set(check: Checker, result: CompressionResult, specimens: Sequence[SpecimenStiffness]) -> DrainedSet | None:
    """For a CD test alone. Specimens that are left out of the envelope are left out here."""
    members = _members(check, result, specimens)
    if not _spread(members):
        check.flag(NO_SET, "stiffness.reported")
        return None
    strength, ratio = _strength(result, members), _mean(member.own.failure_ratio for member in members)
    hardening = _hardening_soil(check, result.test, members, ratio, strength) if strength else None
    duncan = _duncan_chang(members, ratio, strength)
    if hardening is None:
        check.flag(NO_STRENGTH, "effective_fit.mode")
    if duncan is None:
        check.flag(NO_HYPERBOLAS, "stiffness.reported")
    _judge(check, hardening, duncan)
    angle = _mean(member.own.dilatancy_angle for member in members)
    indices, moduli = tuple(member.index for member in members), tuple(member.own for member in members)
    return DrainedSet(indices, strength, ratio, angle, hardening, duncan, moduli)
