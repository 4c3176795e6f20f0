"""What every family of tests does with its channels: gauges, load devices, and travel that only time implies."""

from dataclasses import replace

import numpy as np

from soshear_desktop.analysis.measures import net_load
from soshear_desktop.core.arrays import Floats, finite, nanmedian, tidy
from soshear_desktop.core.language import N_, with_english
from soshear_desktop.core.notation import number_text
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.facts import Facts
from soshear_desktop.formats.importing.family import Channel, Ledger, Series, first_of
from soshear_desktop.formats.importing.notes import NOT_USED, Wording
from soshear_desktop.formats.importing.roles import GAUGE_ENTRY, LOAD_ENTRY, Scale
from soshear_desktop.model.instruments import Gauge, LoadDevice
from soshear_desktop.model.readings import Column, Readings

FROM_RATE = Wording("travel-from-rate", N_("The displacement is worked out from {column} and a rate of {rate}."))
IDLE_START = Wording(
    "travel-before-load",
    N_("The load does not rise in {rows}, whose time counts as travel. If the shearing began later, leave them out."),
)
PEAK_ONLY = Wording("peak-only", N_("There is no displacement, so only the peak is taken, as a failure point."))
PEAK_WITHOUT_RATE = Wording(
    "peak-without-rate",
    N_("There is no displacement and no rate, so only the peak is taken, as a failure point. A rate gives the curve."),
)


def gauge_of(channel: Channel | None, zeroed: bool = False) -> Gauge:
    """How a column of displacements was entered."""
    if channel is None:
        return Gauge()
    gauge = Gauge(entry=GAUGE_ENTRY[channel.scale.quantity], reversed=channel.use.reversed)
    zero = {"displacement": "offset", "reading": "zero"}.get(gauge.entry)
    return gauge.put(zero, first_of(channel.values)) if zeroed and zero else gauge


def load_device(channel: Channel, zeroed: bool = False) -> LoadDevice:
    """How the column of loads was entered."""
    device = LoadDevice(entry=LOAD_ENTRY[channel.scale.quantity], reversed=channel.use.reversed)
    zero = {"load": "load_zero", "ring": "zero", "stress": "stress_zero"}[device.entry]
    return device.put(zero, first_of(channel.values)) if zeroed else device


def readings_of(series: Series, **more: Floats) -> Readings:
    """The columns that every family stores under the name of their slot, and `more`."""
    own = {
        slot: series.channels[slot].values
        for slot in ("displacement", "load", "vertical", "time")
        if slot in series.channels
    }
    return Readings(**{name: Column(values) for name, values in (own | more).items()})


def force_at_point(channel: Channel, facts: Facts) -> float | None:
    """The N of a failure point's load or ring reading."""
    if channel.scale.quantity is Q.FORCE:
        return channel.first
    return finite(net_load(LoadDevice(entry="ring", ring=facts.ring), channel.signed)[0]) if facts.ring else None


def length_at_point(channel: Channel | None, division: float | None, whole: float | None) -> float | None:
    """The mm of a failure point's displacement. `whole` is the size that a percentage is of."""
    if channel is None:
        return None
    factor = {Q.LENGTH: 1.0, Q.READING: division, Q.PERCENT: whole}[channel.scale.quantity]
    return None if factor is None else channel.first * factor


def with_dial_factors(series: Series) -> Series:
    """A unit such as 0.01 mm states the travel for one division."""
    slots = {"gauge": "displacement", "vertical_gauge": "vertical"}
    stated = {name: series.channels[slot].scale.division for name, slot in slots.items() if slot in series.channels}
    if not any(stated.values()) and series.is_point:
        return series
    return replace(series, facts=series.given.over(Facts().given(stated)).over(series.facts))


def _idle_rows(load: Floats, times: Floats) -> int:
    """How many come before the last with no load, where they take over a twentieth of the time to the peak."""
    gain = np.abs(load - load[0])
    idle = max(int(np.argmax(gain > 0.01 * gain.max())) - 1, 0)
    return idle if idle > 1 and 20 * (times[idle] - times[0]) > times[np.argmax(gain)] - times[0] else 0


def with_travel_from_time(series: Series, ledger: Ledger) -> Series:
    """Where a curve has a time and a rate in place of its displacement."""
    facts, time = series.facts, series.channels.get("time")
    rate = facts.rate or facts.strain_rate
    if series.is_point or "displacement" in series.channels or time is None or not rate:
        return series
    role, quantity = (ledger.role("displacement"), Q.LENGTH) if facts.rate else (ledger.role("strain"), Q.PERCENT)
    start = time.first if time.first > 1.5 * nanmedian(np.diff(time.values)) else 0.0
    travel = Channel(
        time.column,
        replace(time.use, role=role),
        Scale(quantity, 1.0),
        tidy((time.values - start) * rate),
        borrowed=True,
    )
    number, unit = (rate, "mm/min") if facts.rate else (100 * rate, "%/min")
    shown = with_english(lambda: f"{number_text(number, '.4g')} {unit}")
    ledger.notes.append(FROM_RATE.at(series.part.label, column=series.name("time"), rate=shown))
    if idle := _idle_rows(series.channels["load"].values, time.values):
        rows = series.part.table.row_span(series.rows[0], series.rows[idle - 1])
        ledger.notes.append(IDLE_START.at(series.label, rows=rows))
    return replace(series, channels={**series.channels, "displacement": travel})


def at_peak(series: Series, ledger: Ledger) -> Series:
    """A curve with no displacement, as the failure point that it still gives."""
    peak = np.array([np.nanargmax(series.channels["load"].signed)])
    ledger.notes.append((PEAK_WITHOUT_RATE if "time" in series.channels else PEAK_ONLY).at(series.part.label))
    if "vertical" in series.channels:
        ledger.notes.append(NOT_USED.at(series.part.label, columns=series.name("vertical")))
    channels = {slot: channel.at(peak) for slot, channel in series.channels.items() if slot != "vertical"}
    channels = {slot: channel for slot, channel in channels.items() if not np.isnan(channel.first)}
    return replace(
        series, channels=channels, witnesses=tuple(each.at(peak) for each in series.witnesses), is_point=True
    )
