"""What a kind of test says of one specimen, so that it can be reviewed."""

from collections.abc import Mapping
from dataclasses import field

from soshear_desktop.analysis import measures
from soshear_desktop.analysis.findings import Finding
from soshear_desktop.core.language import N_
from soshear_desktop.core.slips.strays import Nature
from soshear_desktop.core.units import Quantity
from soshear_desktop.frozen import frozen
from soshear_desktop.model.instruments import Gauge, LoadDevice

ALIKE = 2e-4
"""The share by which one constant may differ when it is typed in two units."""


@frozen
class Channel:
    """A typed column of readings that is in use."""

    column: str
    name: str
    """Marked with `N_`."""
    quantity: Quantity
    reversed: bool = False
    nature: Nature = Nature.MOVEMENT
    start: float | None = None
    """What another cell says that the first reading should be."""


@frozen
class Constant:
    """A cell that is expected to be much the same in all the specimens of a test."""

    field: str
    alike: float = ALIKE
    """The share by which two specimens may differ."""
    instrument: str = ""
    """The name of the ring that it belongs to. Rings of different names are not compared."""
    scales_load: bool = False
    """The strength is in proportion to it."""


@frozen
class Loading:
    """The normal or confining stress and the strength that it gave, in kPa."""

    stress: float
    strength: float
    fields: tuple[str, ...] = ()
    """The cells that give the stress, the main one first. Empty where it is logged, or the strength need not rise."""
    rates: Mapping[str, float] = field(default_factory=dict)
    """By cell: the kPa by which the stress rises for each unit that the cell holds."""


@frozen
class Dial:
    """A column that counts on from stage to stage. `first` and `last` are in mm."""

    channel: Channel
    zero: str
    """The cell that holds its zero."""
    scale: float
    """mm for one entered unit."""
    first: float
    last: float
    step: float
    """From the first reading to the second."""
    matters: bool = False
    """A reset changes the strength."""
    may_restart: bool = False
    """It is as usual for every stage to start again at zero, or to travel on unread."""


@frozen
class Entries:
    """The displacement is the first of the `channels`, and the load the second. A test of points has none."""

    channels: tuple[Channel, ...] = ()
    constants: tuple[Constant, ...] = ()
    loading: Loading | None = None
    dials: tuple[Dial, ...] = ()
    labels: Mapping[str, str] = field(default_factory=dict)
    """As for a `Checker`."""
    findings: tuple[Finding, ...] = ()
    """Of the slips that only this kind can have."""


def gauge_channel(column: str, name: str, gauge: Gauge) -> Channel:
    """A column that a dial or a transducer gives."""
    return Channel(column, name, measures.GAUGE_QUANTITY[gauge.entry], gauge.reversed)


def load_channel(device: LoadDevice, column: str = "load", quantity: Quantity | None = None) -> Channel:
    """A column of loads, ring readings or stresses."""
    name = {"load": N_("load"), "ring": N_("ring reading"), "stress": N_("stress")}[device.entry]
    quantity = quantity or measures.LOAD_QUANTITY[device.entry]
    start = measures.load_zero(device) or None
    return Channel(column, name, quantity, device.reversed, Nature.LOAD, start)


def gauge_constants(path: str, gauge: Gauge) -> list[Constant]:
    """The factor of a dial."""
    return [Constant(f"{path}.factor")] if gauge.entry == "reading" else []


def ring_constants(device: LoadDevice, path: str = "load") -> list[Constant]:
    """The calibration of a proving ring."""
    return [
        Constant(cell, instrument=device.ring.name, scales_load=cell.endswith(".factor"))
        for cell in measures.ring_fields(device, path)
    ]
