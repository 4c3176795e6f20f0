"""From each specimen's readings and facts to a test."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.facts import Facts, normal_of
from soshear_desktop.formats.importing.roles import DIRECT_SHEAR, GAUGE_ENTRY, LOAD_ENTRY
from soshear_desktop.formats.importing.series import Channel, Series
from soshear_desktop.model.compression import Burette, CompressionSpecimen, CompressionTest, Zeroing
from soshear_desktop.model.direct_shear import Box, DirectShearTest, NormalLoad, ShearSpecimen
from soshear_desktop.model.instruments import Gauge, LoadDevice
from soshear_desktop.model.lab_test import MOST_SPECIMENS, LabTest, least_trusted
from soshear_desktop.model.readings import Column, Readings

_CONSOLIDATION = ("shortening", "outflow")
_BOTH = {"height": "initial.height", "ring": "load.ring"}
_SHEAR_PATHS = {**_BOTH, "normal": "normal", "gauge": "horizontal.factor", "vertical_gauge": "vertical.factor"}
_COMPRESSION_PATHS = {
    **_BOTH,
    "diameter": "initial.diameter",
    "cell": "cell",
    "back": "back",
    "gauge": "axial.factor",
    "shortening": "consolidation.shortening",
    "outflow": "consolidation.outflow",
}


def fact_paths(kind: str) -> dict[str, str]:
    """Where each fact that a kind of test uses goes in its specimen."""
    if kind == DIRECT_SHEAR:
        return _SHEAR_PATHS
    idle = {"unconfined": ("cell", "back", "shortening", "outflow"), "uu": ("back", "outflow")}.get(kind, ())
    return {name: path for name, path in _COMPRESSION_PATHS.items() if name not in idle}


def with_facts(specimen: Any, facts: Facts, kind: str) -> Any:
    for path, value in facts.cells.items():
        specimen = specimen.put(path, value)
    for name, path in fact_paths(kind).items():
        if (value := getattr(facts, name)) is not None:
            specimen = specimen.put(path, value)
    return specimen.but(provenance=least_trusted(specimen.provenance, facts.provenance))


def facts_of(test: Any, index: int) -> Facts:
    """What has been entered for one specimen of a test."""
    specimen = test.specimens[index]
    values = {name: specimen.get(path) for name, path in fact_paths(test.kind).items()}
    if (normal := values.get("normal")) and (normal.stress, normal.load, normal.mass) == (None, None, None):
        del values["normal"]
    if values["ring"].factor is None:
        del values["ring"]
    return Facts(**values, box=test.box if test.kind == DIRECT_SHEAR and test.box.length else None)


def _first(values: Floats) -> float:
    return float(values[np.argmax(~np.isnan(values))])


def stated_facts(series: Series) -> Facts:
    """What the file states, in its titles or in a column that never varies."""
    channels = series.channels
    values: dict[str, Any] = {}
    if (normal := channels.get("normal")) and (level := normal.constant) is not None:
        values["normal"] = normal_of(level, normal.scale.quantity)
    if (cell := channels.get("cell")) and cell.role == "cell":
        values["cell"] = _first(cell.signed)
    if back := channels.get("back"):
        values["back"] = _first(back.signed)
    for name, slot in (("gauge", "displacement"), ("vertical_gauge", "vertical")):
        values[name] = channels[slot].scale.division if slot in channels else None
    return Facts(**values).over(series.facts)


def wanted_facts(series: Series, kind: str) -> dict[str, bool]:
    """The facts that suit these readings, and for each whether c and φ need it."""
    channels = series.channels
    travel, load = channels["displacement"].scale.quantity, channels["load"].role
    if kind == DIRECT_SHEAR:
        forces = load != "stress" or ("normal" in channels and channels["normal"].scale.quantity is Q.FORCE)
        wanted = {"box": forces or travel is Q.PERCENT, "normal": "normal" not in channels, "height": False}
    else:
        wanted = dict.fromkeys(fact_paths(kind), False)
        wanted |= {"diameter": load != "stress", "height": load != "stress" or travel is not Q.PERCENT}
        wanted |= {"cell": "cell" not in channels} if "cell" in wanted else {}
        del wanted["ring"], wanted["gauge"]
        if "consolidated.area" in series.facts.cells:
            wanted = {name: name == "cell" and need for name, need in wanted.items() if name not in _CONSOLIDATION}
    wanted |= {"ring": True} if load == "dial" else {}
    wanted |= {"gauge": True} if travel is Q.READING else {}
    if "vertical" in channels and channels["vertical"].scale.quantity is Q.READING:
        wanted["vertical_gauge"] = False
    return wanted


def _gauge(channel: Channel | None, zeroed: bool = False) -> Gauge:
    if channel is None:
        return Gauge()
    gauge = Gauge.model_validate({"entry": GAUGE_ENTRY[channel.scale.quantity], "reversed": channel.reversed})
    zero = {"displacement": "offset", "reading": "zero"}.get(gauge.entry)
    return gauge.put(zero, _first(channel.values)) if zeroed and zero else gauge


def _load_device(channel: Channel, zeroed: bool = False) -> LoadDevice:
    device = LoadDevice.model_validate({"entry": LOAD_ENTRY[channel.role], "reversed": channel.reversed})
    zero = {"load": "load_zero", "ring": "zero", "stress": "stress_zero"}[device.entry]
    return device.put(zero, _first(channel.values)) if zeroed else device


def _readings(series: Series, **more: Floats) -> Readings:
    own = {
        slot: c.values for slot, c in series.channels.items() if slot in ("displacement", "load", "vertical", "time")
    }
    return Readings(**{name: Column(values) for name, values in (own | more).items()})


def _shear_specimen(series: Series, facts: Facts, given: Facts, notes: list[str]) -> ShearSpecimen:
    channels, zeroed, logged = series.channels, bool(facts.zeroed), {}
    if (normal := channels.get("normal")) and normal.constant is None:
        if given.normal:
            notes.append(f"{series.label}: the normal load that was given is used in place of the logged one.")
        else:
            entry: Any = "stress" if normal.scale.quantity is Q.STRESS else "load"
            logged = {"normal": normal.signed}
            if not (facts.normal and facts.normal.entry == entry):
                facts = replace(facts, normal=NormalLoad(entry=entry))
    specimen = ShearSpecimen(
        readings=_readings(series, **logged),
        horizontal=_gauge(channels["displacement"], zeroed),
        vertical=_gauge(channels.get("vertical"), zeroed or series.after_loading),
        load=_load_device(channels["load"], zeroed),
    )
    return with_facts(specimen, facts, DIRECT_SHEAR)


def _zeroing(series: Series, facts: Facts, notes: list[str]) -> Zeroing:
    """The first reading is the zero, unless it lies about one step from a zero that the table leaves out."""
    if facts.zeroed is not None:
        return Zeroing(displacement=facts.zeroed, load=facts.zeroed, volume=facts.zeroed)
    travel, load = (series.channels[slot].signed for slot in ("displacement", "load"))
    if abs(load[0]) <= 0.02 * np.abs(load).max():
        return Zeroing()
    if 0 < travel[0] <= 1.5 * (travel[1] - travel[0]):
        notes.append(f"{series.label}: the table has no zero row, so its readings count from zero as they stand.")
        return Zeroing(displacement=False, load=False, volume=False)
    if series.channels["load"].role != "stress":
        notes.append(f"{series.label}: the first load is not zero. It is taken as the zero of the load.")
    return Zeroing()


def _pressures(series: Series, facts: Facts, given: Facts, notes: list[str]) -> tuple[Facts, dict[str, Floats]]:
    """The facts with the cell pressure settled, and the columns of cell and pore pressure."""
    cell, pore, back = series.channels.get("cell"), series.channels.get("pore"), facts.back or 0.0
    columns = {"pore_pressure": pore.signed} if pore else {}
    if pore and pore.role == "pore-pressure" and facts.back is None and _first(pore.signed) > 10:
        notes.append(f"{series.label}: the pore pressure starts well above zero, but no back pressure is stated.")
    if cell is None:
        return facts, columns
    total = cell.signed
    if cell.role == "effective-cell":
        if pore is None:
            level = _first(total) + back if facts.cell is None else facts.cell
            return replace(facts, cell=level), {} if cell.constant is not None else {"pore_pressure": level - total}
        total = np.round(total + pore.signed + back * (pore.role != "pore-pressure"), 9)
    if np.nanmin(total) < np.nanmax(total):
        if given.cell is None:
            columns["cell_pressure"] = total
        else:
            notes.append(f"{series.label}: the cell pressure that was given is used in place of the logged one.")
    return replace(facts, cell=_first(total) if given.cell is None else given.cell), columns


def _compression_specimen(series: Series, facts: Facts, given: Facts, kind: str, notes: list[str]) -> Any:
    channels, volume = series.channels, series.channels.get("volume")
    facts, columns = _pressures(series, facts, given, notes)
    specimen = CompressionSpecimen(
        readings=_readings(series, **columns, **({"volume": volume.values} if volume else {})),
        axial=_gauge(channels["displacement"]),
        load=_load_device(channels["load"]),
        zeroing=_zeroing(series, facts, notes),
        pore_entry="excess" if "pore" in channels and channels["pore"].role != "pore-pressure" else "absolute",
        burette=Burette(
            entry="strain" if volume and volume.role == "volume-strain" else "volume",
            rises="in" if volume and volume.reversed else "out",
        ),
    )
    return with_facts(specimen, facts, kind)


def same_box(one: Box, other: Box) -> bool:
    sides = ((one.length, other.length), *[(one.breadth, other.breadth)] * (one.shape == "rectangle"))
    return one.shape == other.shape and all(math.isclose(a or 0, b or 0, rel_tol=1e-3) for a, b in sides)


def _box(series: Sequence[Series], facts: Sequence[Facts]) -> Box:
    stated = [(own.label, known.box) for own, known in zip(series, facts, strict=True) if known.box]
    for label, box in stated[1:]:
        if not same_box(box, stated[0][1]):
            raise SoShearError(
                f"{stated[0][0]} and {label} state boxes of different sizes, and a test has one box. "
                "Import them as separate tests, or give the size."
            )
    return stated[0][1] if stated else Box()


def check_count(series: Sequence[Series]) -> None:
    if len(series) > MOST_SPECIMENS:
        raise SoShearError(
            f"That makes {len(series)} specimens, and a test holds at most {MOST_SPECIMENS}. Import fewer at a time."
        )


def assemble(series: Sequence[Series], kind: str, given: Sequence[Facts]) -> tuple[LabTest, list[str]]:
    """The test, and what the user should know. What is `given` for each specimen overrules its file.

    Whatever nobody states stays empty, for the test's findings to point at.
    """
    check_count(series)
    facts = [said.over(stated_facts(own)) for own, said in zip(series, given, strict=True)]
    notes: list[str] = []
    each = list(zip(series, facts, given, strict=True))
    demonstration = any(known.demonstration for known in facts)
    if kind == DIRECT_SHEAR:
        specimens = tuple(_shear_specimen(*parts, notes) for parts in each)
        return DirectShearTest(specimens=specimens, box=_box(series, facts), demonstration=demonstration), notes
    return compression_test(kind, [_compression_specimen(*parts, kind, notes) for parts in each], demonstration), notes


def compression_test(kind: str, specimens: Sequence[CompressionSpecimen], demonstration: bool) -> CompressionTest:
    return CompressionTest.model_validate(
        {
            "kind": kind,
            "specimens": tuple(specimens),
            "pore_pressure": any(len(s.readings.pore_pressure) or s.point.pore_pressure is not None for s in specimens),
            "method": "direct" if any(s.consolidated.height for s in specimens) else "a",
            "demonstration": demonstration,
        }
    )
