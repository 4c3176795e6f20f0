"""The sign of a drained test's volume, which counts as positive where water leaves the specimen."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from soshear_desktop.core.arrays import Floats, correlation, nanmax, nanmedian
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.family import Ledger, Series, column_choices
from soshear_desktop.formats.importing.notes import Note, Wording
from soshear_desktop.formats.importing.questions import Answer, Doubt
from soshear_desktop.formats.importing.remarks import volume_sign

INFLOW = Wording("volume-inflow", N_("{column} is read as positive where water enters the specimen."))
OUTFLOW = Wording("volume-outflow", N_("{column} is read as positive where water leaves the specimen."))
_CLEAR_PEAK, _NO_PEAK = 0.12, 0.02
"""Shares by which the stress falls after its maximum."""


def _stated(series: Series) -> bool | None:
    """Whether the file says that inflow is positive: by words, its format, its consolidation or a void ratio."""
    volume, part = series.channels["volume"], series.part
    if part.logged is not None:
        return volume.use.reversed
    for said in (volume_sign(part.table.headings[volume.column.index]), series.remarks.inflow_positive):
        if said is not None:
            return said
    if rises := series.facts.cells.get("burette.rises"):
        return rises == "in"
    for at, column in part.columns.items():
        if "void" in column.said and not series.is_point:
            voids = part.table.sheet.values[at, series.rows]
            known = ~np.isnan(voids + volume.values)
            if known.sum() > 2 and np.ptp(voids[known]) and np.ptp(volume.values[known]):
                together = correlation(voids[known], volume.values[known])
                return bool(together > 0) if abs(together) > 0.95 else None
    return None


def known_sign(series: Series) -> bool | None:
    """Whether inflow is positive in its volume, as the user or the file says."""
    use = series.channels["volume"].use
    return use.reversed if use.sign_is_chosen else _stated(series)


def _fall_after_peak(series: Series) -> float:
    load, travel = series.channels["load"], series.channels.get("displacement")
    stress: Floats = load.signed - (load.first if load.scale.quantity is not Q.STRESS else 0.0)
    if load.scale.quantity is not Q.STRESS and travel:
        whole = {Q.PERCENT: 1.0, Q.LENGTH: series.facts.height}.get(travel.scale.quantity)
        stress = stress * (1 - (travel.signed - travel.first) / whole) if whole else stress
    peak = nanmax(stress)
    return float(1 - nanmedian(stress[-max(stress.size // 20, 1) :]) / peak) if peak > 0 else 0.0


def _check(series: Series, ledger: Ledger) -> None:
    """A soil that does both contracts before it dilates. Otherwise it dilates if it peaks, or else contracts."""
    volume = series.channels["volume"]
    lost = volume.signed[~np.isnan(volume.values)] - volume.first
    if series.is_point or not (span := np.ptp(lost)):
        return
    most, least, end = lost.max(), lost.min(), lost[-1]
    contracts_first = most > 0.02 * span and most - end > 0.15 * span
    dilates_first = -least > 0.02 * span and end - least > 0.15 * span
    if contracts_first != dilates_first:
        ledger.confirmed += contracts_first
        ledger.impossible += dilates_first
    elif end < 0:
        ledger.impossible += _fall_after_peak(series) < _NO_PEAK
    elif series.channels["load"].scale.quantity is not Q.STRESS or volume.column.said & {"back", "controller"}:
        ledger.impossible += _fall_after_peak(series) > _CLEAR_PEAK


def _notes(series: Sequence[Series], inflow: bool) -> tuple[Note, ...]:
    return tuple((INFLOW if inflow else OUTFLOW).at(own.part.label, column=own.name("volume")) for own in series)


def _signed(series: Series, inflow: bool) -> Series:
    volume = series.channels["volume"]
    return replace(
        series, channels={**series.channels, "volume": replace(volume, use=replace(volume.use, reversed=inflow))}
    )


def with_volume_signs(series: Sequence[Series], ledger: Ledger) -> list[Series]:
    """What the file says stands. Otherwise its heading is presumed, and the curves of a layout are judged as one."""
    signed, open_to_doubt = [], []
    for own in series:
        if "volume" not in own.channels:
            pass
        elif own.channels["volume"].use.sign_is_chosen:
            _check(own, ledger)
        elif (inflow := _stated(own)) is not None:
            ledger.notes += _notes([own], inflow) if inflow and own.part.logged is None else ()
            own = _signed(own, inflow)
        else:
            open_to_doubt.append(own)
        signed.append(own)
    if not open_to_doubt:
        return signed
    first = open_to_doubt[0]
    alike = [own for own in open_to_doubt if own.part.layout == first.part.layout]
    answers = [
        Answer(
            label,
            column_choices(alike, "volume", reversed=inflow),
            _notes(alike, inflow),
            inflow == first.channels["volume"].use.reversed,
        )
        for inflow, label in ((False, _("It rises as water leaves")), (True, _("It rises as water enters")))
    ]
    words = _("What is the sign of the volume in {column}? Its curve does not suit the usual one, outflow positive.")
    if first.channels["volume"].use.reversed:
        words = _(
            "What is the sign of the volume in {column}? Its curve does not suit a controller's, inflow positive."
        )
    column = first.channels["volume"].column.index
    raise Doubt("volume-sign", first.part.label, words.format(column=first.name("volume")), answers, [column])
