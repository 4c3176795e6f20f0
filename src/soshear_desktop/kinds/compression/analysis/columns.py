"""A compression specimen's readings as columns, typed and computed."""

import numpy as np

from soshear_desktop.analysis import measures
from soshear_desktop.analysis.point_rows import named_rows
from soshear_desktop.analysis.tables import DataColumn
from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.kinds.compression.analysis import cambridge
from soshear_desktop.kinds.compression.analysis.picks import obliquity_floor
from soshear_desktop.kinds.compression.analysis.results import (
    CompressionResult,
    SpecimenResult,
    effective_minor,
)
from soshear_desktop.kinds.compression.analysis.strains import strain_label
from soshear_desktop.kinds.compression.core.stresses import obliquity

VOLUME_QUANTITY = {"volume": Q.VOLUME, "strain": Q.PERCENT}


def _typed(reduced: SpecimenResult, stored: str, key: str, label: str, symbol: str, quantity: Q) -> DataColumn:
    values = reduced.specimen.readings.get(stored).padded(reduced.curves.strain.size)
    return DataColumn(key, label, symbol, quantity, values, stored)


def _channel(
    reduced: SpecimenResult, stored: str, raw: tuple[str, str] | None, quantity: Q, *derived: DataColumn
) -> list[DataColumn]:
    """The typed column and those that follow from it. With no `raw` name, it is the one of them in its quantity."""
    if raw:
        return [_typed(reduced, stored, f"{stored}_reading", *raw, quantity), *derived]
    return [
        _typed(reduced, stored, c.key, c.label, c.symbol, quantity) if c.quantity is quantity else c for c in derived
    ]


def _signed(reduced: SpecimenResult, values: Floats) -> Floats:
    """With compression positive."""
    return 0.0 - values if reduced.setup.extension else values


def _entry_columns(reduced: SpecimenResult) -> list[DataColumn]:
    gauge, device, curves = reduced.instruments.gauge, reduced.instruments.device, reduced.curves
    extension = reduced.setup.extension
    raw_axial = gauge.entry == "reading" or gauge.reversed or extension or (gauge.entry != "relative" and gauge.offset)
    raw_load = device.entry == "ring" or device.reversed or extension or measures.load_zero(device) or curves.added
    derived = [
        DataColumn("strain", strain_label(reduced.setup.staged), "ε", Q.PERCENT, _signed(reduced, curves.strain))
    ]
    if gauge.entry != "relative":
        derived.insert(
            0,
            DataColumn("displacement", _("Axial displacement"), "ΔH", Q.LENGTH, _signed(reduced, curves.displacement)),
        )
    names = (_("Axial reading"), "R_{a}") if raw_axial else None
    columns = _channel(reduced, "displacement", names, measures.GAUGE_QUANTITY[gauge.entry], *derived)
    quantity, raw = measures.LOAD_QUANTITY[device.entry], (_("Load reading"), "R_{p}") if raw_load else None
    if device.entry != "stress":
        return columns + _channel(
            reduced,
            "load",
            raw,
            quantity,
            DataColumn("load", _("Axial load"), "P", Q.FORCE, _signed(reduced, curves.load)),
        )
    if raw_load or curves.applied:
        return [*columns, _typed(reduced, "load", "load_reading", _("Stress as entered"), "σ_{raw}", Q.STRESS)]
    return [*columns, _typed(reduced, "load", "deviator", *deviator_names(reduced.setup.kind, extension), Q.STRESS)]


def deviator_names(kind: str, signed: bool = False) -> tuple[str, str]:
    """The label and symbol of the axial stress in this type of test. It is `signed` where extension is negative."""
    if signed:
        return _("Deviator stress"), "σ_{a} − σ_{r}"
    return (_("Axial stress"), "σ") if kind == "unconfined" else (_("Deviator stress"), "σ_{d}")


def _water_columns(reduced: SpecimenResult) -> list[DataColumn]:
    specimen, curves, columns = reduced.specimen, reduced.curves, []
    if reduced.setup.reads_pore_pressure:
        excess = specimen.pore_entry == "excess"
        names = (_("Excess pore pressure"), "u − u_{b}") if excess else (_("Pore pressure"), "u")
        columns.append(_typed(reduced, "pore_pressure", "pore_pressure", *names, Q.PORE_PRESSURE))
    if reduced.setup.kind == "cd":
        burette = specimen.burette
        raw = burette.rises == "in" or reduced.instruments.burette_zero
        derived = [DataColumn("volume_strain", _("Volumetric strain"), "ε_{v}", Q.PERCENT, curves.volume_strain)]
        if burette.entry == "volume" and not raw:
            derived.insert(0, DataColumn("volume", _("Outflow"), "ΔV", Q.VOLUME, curves.volume))
        reading = (_("Burette reading"), "R_{v}") if raw else None
        columns += _channel(reduced, "volume", reading, VOLUME_QUANTITY[burette.entry], *derived)
    if reduced.setup.effective_only:
        minor = effective_minor()
        columns.append(_typed(reduced, "cell_pressure", "effective", minor.label, minor.symbol, Q.STRESS))
    elif reduced.setup.kind != "unconfined" and len(specimen.readings.cell_pressure):
        columns.append(_typed(reduced, "cell_pressure", "cell_pressure", _("Cell pressure"), "σ_{c}", Q.STRESS))
    return columns


def reading_columns(result: CompressionResult, index: int) -> list[DataColumn]:
    """Every typed and computed column of one specimen."""
    reduced = result.specimens[index]
    curves, setup = reduced.curves, reduced.setup
    columns = [*_entry_columns(reduced), *_water_columns(reduced)]

    def add(key: str, label: str, symbol: str, quantity: Q, values: Floats) -> None:
        if all(column.key != key for column in columns):
            columns.append(DataColumn(key, label, symbol, quantity, values))

    if reduced.specimen.load.entry != "stress":
        add("area", _("Corrected area"), "A", Q.AREA, curves.area)
    if "membrane" in curves.applied:
        add("membrane", _("Membrane correction"), "σ_{m}", Q.STRESS, curves.membrane)
    if "paper" in curves.applied:
        add("paper", _("Filter paper correction"), "σ_{fp}", Q.STRESS, curves.paper)
    add("deviator", *deviator_names(setup.kind, setup.extension), Q.STRESS, _signed(reduced, curves.deviator))
    if setup.reads_pore_pressure:
        add("excess", _("Pore pressure change"), "Δu", Q.PORE_PRESSURE, curves.excess)
        names = (_("Effective axial stress"), "σ_{a}′") if setup.extension else (_("Effective minor stress"), "σ_{3}′")
        add("effective", *names, Q.STRESS, curves.effective)
    half = curves.deviator * 0.5
    if setup.has_effective:
        ratio = obliquity(curves.deviator, curves.effective, obliquity_floor(reduced.specimen, curves))
        if setup.extension:  # the axial stress is the major one until it falls below the radial
            ratio = np.where((ratio > 0) & (ratio < 1), 1 / np.maximum(ratio, 1e-9), ratio)
        add("obliquity", _("Obliquity"), "σ_{1}′/σ_{3}′", Q.NUMBER, ratio)
        add("p", _("Effective circle centre"), "s′", Q.STRESS, curves.effective + half)
    elif setup.kind != "unconfined":
        add("p", _("Circle centre"), "s", Q.STRESS, curves.confining + half)
    if setup.kind != "unconfined":
        add("q", _("Circle radius"), "t", Q.STRESS, np.abs(half) if setup.extension else half)
    if setup.has_effective and result.test.cambridge_plot:
        add("mean", _("Cambridge mean stress"), "p′", Q.STRESS, cambridge.mean_stresses(reduced))
    if len(reduced.specimen.readings.time):
        columns.append(_typed(reduced, "time", "time", _("Time"), "t", Q.TIME))
    return columns


def marked_rows(result: CompressionResult, index: int) -> dict[int, str]:
    """The rows at or nearest to failure and the ultimate point. Where they are one row, it is failure's."""
    reduced = result.specimens[index]
    rows, (first, last) = reduced.curves.rows, reduced.specimen.residual_rows or (0, -1)
    ultimate = named_rows(
        _("Ultimate"), reduced.ultimate.row if reduced.ultimate else None, rows[(rows >= first) & (rows <= last)]
    )
    return ultimate | named_rows(_("Failure"), reduced.peak.row if reduced.peak else None)
