"""Telling extension from compression. Many rigs log compression as negative, so a sign alone does not show it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from soshear_desktop.core.arrays import Floats, nanmin
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.choices import Setting
from soshear_desktop.formats.importing.family import Channel, Ledger, Series, first_of
from soshear_desktop.formats.importing.mapping import NEGATIVE
from soshear_desktop.formats.importing.notes import Wording
from soshear_desktop.formats.importing.questions import Answer, Doubt
from soshear_desktop.kinds.compression.analysis.starts import falls

IS_EXTENSION = Wording("extension-test", N_("It is read as an extension test, so σ1 is the radial stress."))
NOT_EXTENSION = Wording(
    "negative-compression",
    N_("Its negative load is read as compression. If the specimen was extended, set its direction to extension."),
)
AXIAL_ROLES = ("axial-stress", "effective-axial-stress")


def extends(series: Series) -> bool:
    """Whether it has been found to be an extension test."""
    return series.facts.cells.get("direction") == "extension"


def _falls(series: Series, channel: Channel) -> bool:
    values = channel.values
    one_sided = not np.fmax.reduce(values) > 0 or series.is_point
    return falls(values, 0.0 if one_sided else first_of(values))


def extended(series: Series, ledger: Ledger) -> Series:
    """Marked as an extension test, with its travel and its load counting along the shear."""
    channels = dict(series.channels)
    for slot in ("displacement", "load"):
        if (own := channels.get(slot)) and own.role not in AXIAL_ROLES:
            channels[slot] = replace(own, use=replace(own.use, reversed=_falls(series, own)))
    if not extends(series):
        ledger.notes.append(IS_EXTENSION.at(series.label))
    facts = replace(series.facts, cells={**series.facts.cells, "direction": "extension"})
    return replace(series, channels=channels, facts=facts)


def _compressed(series: Series) -> Series:
    """Whatever the specimen that it is to join was."""
    if not extends(series):
        return series
    return replace(series, facts=replace(series.facts, cells={**series.facts.cells, "direction": "compression"}))


def falls_below_radial(series: Series, deviator: Floats, radial: float) -> bool:
    """`deviator` is the axial stress less the radial one."""
    least, first = nanmin(deviator), first_of(deviator)
    if not (least < 0 and falls(deviator, max(first, 0.0) * (not series.is_point))):
        return False
    if first < -0.9 * radial or (not series.is_point and first <= least):
        words = _(
            "{table}: the axial stress is far under the cell pressure from the start. Check their columns and units."
        )
        raise SoShearError(words.format(table=series.part.label))
    return True


def _is_pulled(series: Series) -> bool:
    """Whether its load ends below zero."""
    load = series.channels["load"]
    if load.role in AXIAL_ROLES or load.use.sign_is_chosen or not load.values.size:
        return False
    least = np.fmin.reduce(load.values)
    return load.use.reversed or bool(least < -0.1 * np.fmax.reduce(np.abs(load.values)) and _falls(series, load))


def _shown_by_other_columns(series: Series) -> bool:
    """An axial stress that is not in use still shows the direction."""
    for witness in series.witnesses:
        slot = {"axial-stress": "cell", "effective-axial-stress": "effective"}.get(witness.role, "")
        if (radial := series.channels.get(slot)) and radial.role.endswith("cell"):
            difference = witness.signed - radial.signed
            if nanmin(difference) < 0 and falls(difference, 0.0 if series.is_point else first_of(difference)):
                return True
    return False


def _doubt(series: Series, pulled: bool, mixed: bool) -> str:
    """The question, where one sign of extension stands alone."""
    if series.remarks.extension:
        words = _("Its title says “{title}”, but its load is not negative. Is it an extension test?")
        return words.format(title=series.remarks.extension[:80])
    if extends(series):
        return _("The test that it joins is in extension, but its load is not negative. Is it an extension test?")
    if not pulled:
        return ""
    load = series.channels["load"]
    around = [own for slot, own in series.channels.items() if slot in ("cell", "effective")]
    if load.scale.quantity is Q.STRESS and not any(own.use.reversed for own in around):
        return _("Its deviator stress is negative. Is it an extension test?")
    if mixed:
        return _("Its load is negative, unlike that of the other specimens. Is it an extension test?")
    crosses = not load.use.reversed and load.scale.quantity is Q.FORCE
    return _("Its load falls from above zero to below it. Is it an extension test?") if crosses else ""


def with_directions(series: Sequence[Series], ledger: Ledger) -> list[Series]:
    """Those in extension are marked. Where only some loads are negative, a stated direction is of those alone."""
    if ledger.kind == "unconfined":
        if named := next((own for own in series if own.remarks.extension and "load" in own.channels), None):
            _ask_unconfined(named, ledger)
        return list(series)
    stated, found = ledger.choices.setting("direction"), []
    pulled = ["load" in own.channels and _is_pulled(own) for own in series]
    for own, is_pulled in zip(series, pulled, strict=True):
        titled = bool(own.remarks.extension)
        if "load" not in own.channels:
            extension = False
        elif is_pulled and _shown_by_other_columns(own):
            extension = True
        elif stated:
            extension = stated == "extension" and (is_pulled or titled or not any(pulled))
        elif extends(own) and (is_pulled or titled):  # as the specimen that it is to join was
            extension = True
        elif own.channels["load"].role in AXIAL_ROLES:
            extension = False  # its stresses will show
        elif is_pulled and (titled or own.part.logged is not None):
            extension = True
        elif sentence := _doubt(own, is_pulled, not all(pulled)):
            raise Doubt("extension", own.part.label, sentence, _answers(), always_asked=True, alone=True)
        else:
            extension = False
            ledger.notes += [NOT_EXTENSION.at(own.part.label)] if is_pulled else []
        found.append(extended(own, ledger) if extension else _compressed(own))
    # Negative numbers are right in extension, so nothing is reversed in a table that holds no compression.
    tables = {own.part.label for own in found} - {own.part.label for own in found if not extends(own)}
    ledger.notes[:] = [note for note in ledger.notes if note.said.code != NEGATIVE.code or note.place not in tables]
    return found


def ask_of_title(series: Series, ledger: Ledger) -> None:
    """For stresses in which σ1 stays above σ3, as it does by definition in an extension test too."""
    if series.remarks.extension and not ledger.choices.setting("direction"):
        sentence = _("Its title says “{title}”. Is it an extension test, with σ1 as the radial stress?")
        sentence = sentence.format(title=series.remarks.extension[:80])
        raise Doubt("extension", series.part.label, sentence, _answers(), always_asked=True, alone=True)


def _answers() -> list[Answer]:
    return [
        Answer(_("It is an extension test"), (Setting("direction", "extension"),)),
        Answer(_("It is a compression test"), (Setting("direction", "compression"),)),
    ]


def _ask_unconfined(series: Series, ledger: Ledger) -> None:
    if ledger.choices.setting("direction") != "compression":
        words = _("Its title says “{title}”, but an unconfined specimen cannot be extended. Is it compression?")
        sentence = words.format(title=series.remarks.extension[:80])
        raise Doubt("extension", series.part.label, sentence, _answers()[1:], always_asked=True, alone=True)
