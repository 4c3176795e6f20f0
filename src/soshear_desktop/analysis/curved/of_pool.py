"""The curve beside the envelope of a pool of tests."""

from collections.abc import Sequence

from soshear_desktop.analysis.curved.checks import check_curve
from soshear_desktop.analysis.curved.curve import CurvedEnvelope, fit_curve
from soshear_desktop.analysis.curved.words import best_fit_words, summary_words
from soshear_desktop.analysis.findings import Checker, Finding, by_weight
from soshear_desktop.analysis.phrases import Words
from soshear_desktop.analysis.strength.entries import BASES, ComparedTest
from soshear_desktop.core.envelope import Envelope
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import Units
from soshear_desktop.frozen import frozen
from soshear_desktop.model.pool_curve import PoolCurve


@frozen
class PooledCurve:
    """A pool's curve and the findings on it. Both are empty while it is switched off."""

    envelope: CurvedEnvelope | None = None
    findings: tuple[Finding, ...] = ()
    prime: str = ""
    """The mark of effective stresses."""

    @property
    def wanted(self) -> bool:
        """Whether it is switched on: there is then a curve, or a finding that says why there is none."""
        return bool(self.envelope or self.findings)

    def notes(self, units: Units, titled: bool = True) -> list[str]:
        """Its values in plain text, then its findings. A passage that has a label of its own is not `titled`."""
        said = [finding.message(units) for finding in self.findings]
        if self.envelope is None:
            return said
        values = f"{best_fit_words()} {summary_words(self.envelope, units, self.prime)}"
        return [_("Pooled curve: {values}").format(values=values) if titled else values, *said]


def curve_setting(pooled: Sequence[ComparedTest], basis: str) -> PoolCurve | None:
    """What the project holds for these tests, or else the usual. None for no tests, and for an undrained strength."""
    if not pooled or not BASES[basis].angle:
        return None
    layers, strength = {entry.layer_id for entry in pooled}, BASES[basis].name
    layer = layers.pop() if len(layers) == 1 else None
    stored = (each for each in pooled[0].placed.project.pool_curves if (each.layer, each.strength) == (layer, strength))
    return next(stored, None) or PoolCurve(layer=layer, strength=strength)


def fit_pool(pooled: Sequence[ComparedTest], basis: str, line: Envelope | None, setting: PoolCurve) -> PooledCurve:
    """Through all the points that the pooled `line` rests on, whether or not the `setting` has it switched on."""
    spots = (spot for entry in pooled for spot in entry.strengths[basis].spots)
    points = [(spot.x, spot.y) for spot in spots if spot.fitted and spot.x is not None]
    mean_stress = BASES[basis].mean_stress
    curve, check = fit_curve(points, bool(mean_stress), line, setting.curve_stress), Checker(setting)
    check.values(["curve_stress"])
    check_curve(check, Words(N_("pooled")), "curved", curve)
    envelope = curve if isinstance(curve, CurvedEnvelope) else None
    return PooledCurve(envelope, by_weight(check.found), mean_stress.removeprefix("s"))


def pooled_curve(pooled: Sequence[ComparedTest], basis: str, line: Envelope | None) -> PooledCurve:
    """The curve of these tests, if their project has it switched on."""
    setting = curve_setting(pooled, basis) if pooled and pooled[0].placed.project.pool_curves else None
    return fit_pool(pooled, basis, line, setting) if setting and setting.curved else PooledCurve()
