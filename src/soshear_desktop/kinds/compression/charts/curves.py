"""Deviator stress, pore pressure and volume change against axial strain."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from soshear_desktop.charts.grips import PickWords, reading_commands, stored
from soshear_desktop.charts.memo import remembered
from soshear_desktop.charts.picks import automatic_picks, peak_grip, residual_grip
from soshear_desktop.charts.spec import Chart, Grip, Marker, Series, View, axis
from soshear_desktop.core.arrays import Floats, Rows, in_unit, known, take
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.notation import number_list
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.frozen import frozen
from soshear_desktop.kinds.compression.analysis.columns import deviator_names
from soshear_desktop.kinds.compression.analysis.curves import reduce_curves
from soshear_desktop.kinds.compression.analysis.instruments import instruments
from soshear_desktop.kinds.compression.analysis.results import CompressionResult, Curves, Setup, SpecimenResult
from soshear_desktop.kinds.compression.analysis.strains import strain_label
from soshear_desktop.kinds.compression.edits import adjust
from soshear_desktop.kinds.compression.model.lab_test import CompressionRecord, CompressionSpecimen, CompressionTest
from soshear_desktop.kinds.compression.model.shearing import Anisotropy

MARKERS: dict[str, Marker] = {"peak": "failure", "ultimate": "residual"}
_ULTIMATE_WORDS = PickWords(N_("Make this the ultimate"), N_("Unmark the ultimate"))


@frozen
class _Frame:
    """How one specimen's curve `name` is placed: its scales, and what earlier stages add."""

    name: str
    per_x: float
    per_y: float
    x: float
    y: float
    sign: int
    """Extension is drawn negative."""

    @property
    def y_sign(self) -> int:
        """A volumetric strain counts contraction, but on every plot up is dilation."""
        return {"deviator": self.sign, "volume_strain": -1}.get(self.name, 1)

    def strain_at(self, x: float) -> float:
        """Along the shear, and in the unit shown. So is `value_at`."""
        return self.sign * (x - self.x / self.per_x)

    def value_at(self, y: float) -> float:
        return self.y_sign * (y - self.y / self.per_y)

    def place(self, strain: Floats, values: Floats) -> tuple[Floats, Floats]:
        strain, values = -strain if self.sign < 0 else strain, 0.0 - values if self.y_sign < 0 else values
        x, y = strain + self.x if self.x else strain, values + self.y if self.y else values
        return in_unit(x, self.per_x), in_unit(y, self.per_y)


def known_rows(curves: Curves, name: str) -> Rows:
    """The rows of the stress–strain curve that also have a value on the curve `name`."""
    return curves.rows if name == "deviator" else known(getattr(curves, name), curves.rows)


def curve_label(reduced: SpecimenResult, units: Units) -> str:
    """`Specimen 1, 100.0 kPa`, for a legend."""
    name = reduced.setup.name
    if reduced.setup.kind == "unconfined":
        return _("{specimen}, remolded").format(specimen=name) if reduced.specimen.remolded else name
    return name if reduced.confining is None else number_list((name, units.amount(reduced.confining, Q.STRESS)))


def _grip(reduced: SpecimenResult, index: int, rows: Rows, frame: _Frame) -> Grip:
    curves, name = reduced.curves, frame.name

    def move(test: CompressionTest, point: int, x: float | None, y: float | None) -> CompressionTest:
        row = int(rows[point])
        strain = stored(None if x is None else frame.strain_at(x), frame.per_x, curves.strain[row])
        value = stored(None if y is None else frame.value_at(y), frame.per_y, getattr(curves, name)[row])
        return adjust.move_reading(test, index, row, name, strain, value, reduced)

    def add(test: CompressionTest, x: float, y: float) -> CompressionTest:
        return adjust.add_reading(test, index, name, frame.strain_at(x) * frame.per_x, frame.value_at(y) * frame.per_y)

    return Grip(
        _("Drag a reading"),
        move,
        "xy",
        lambda i: reading_commands(reduced.specimen, index, int(rows[i]), _ULTIMATE_WORDS),
        add,
    )


def _marker_grip(reduced: SpecimenResult, index: int, rows: Rows, name: str, row: int | None) -> Grip | None:
    if row is None or not rows.size:
        return None
    menu = partial(reading_commands, reduced.specimen, index, row, _ULTIMATE_WORDS)
    if name == "peak":
        return peak_grip(index, rows, row, menu)
    first, last = reduced.specimen.residual_rows or (row, row)
    count = int(np.searchsorted(rows, last, "right") - np.searchsorted(rows, first))
    return residual_grip(_("Choose the ultimate point"), index, rows, row, max(count, 1), menu)


def _points(curves: Curves, rows: Rows, frame: _Frame) -> tuple[Floats, Floats]:
    return frame.place(take(curves.strain, rows), take(getattr(curves, frame.name), rows))


def _original(
    record: CompressionRecord, anisotropy: Anisotropy, setup: Setup, index: int, frame: _Frame
) -> Iterator[Series]:
    fields = {name: value for name, value in record if name in CompressionSpecimen.model_fields}
    direction = "extension" if setup.extension else "compression"
    measured = CompressionSpecimen(anisotropy=anisotropy).but(direction=direction, **fields)
    old = reduce_curves(measured, setup, instruments(measured, setup.earlier_device))
    points = _points(old, known_rows(old, frame.name), frame)
    yield Series(f"original-{index}", *points, index, "dashed", faint=True)


def _specimen_series(reduced: SpecimenResult, index: int, frame: _Frame, units: Units) -> Iterator[Series]:
    label, rows = curve_label(reduced, units), known_rows(reduced.curves, frame.name)
    if rows.size:
        x, y = _points(reduced.curves, rows, frame)
        grip = _grip(reduced, index, rows, frame)
        yield Series(f"curve-{index}", x, y, index, marker="points", label=label, rows=rows, grip=grip)
    for name, marker in MARKERS.items():
        point = reduced.point(name)
        if point and point.strain is not None and (value := getattr(point, frame.name)) is not None:
            x, y = frame.place(np.array([point.strain]), np.array([value]))
            own_label = label if name == "peak" and not rows.size else ""
            slide = _marker_grip(reduced, index, rows, name, point.row)
            yield Series(f"{name}-{index}", x, y, index, line="none", marker=marker, label=own_label, grip=slide)


def _series(result: CompressionResult, view: View, name: str, quantity: Q) -> tuple[Series, ...]:
    way = result.test.stage_plot if result.test.staged else "restart"
    series: list[Series] = []
    carried = 0.0
    for index, reduced in enumerate(result.specimens):
        before = reduced.setup.strain_before if way != "restart" else 0.0
        before -= reduced.setup.strain_before if result.test.strains_run_on else 0.0
        frame = _Frame(
            name, view.units.store(1.0, Q.PERCENT), view.units.store(1.0, quantity), before, carried, reduced.setup.sign
        )
        if view.originals and (record := reduced.specimen.original):
            anisotropy = reduced.specimen.anisotropy
            series += remembered(f"original {name}", index, _original, record, anisotropy, reduced.setup, index, frame)
        series += remembered(name, index, _specimen_series, reduced, index, frame, view.units)
        if way == "both" and name == "deviator" and reduced.curves.rows.size:
            carried += reduced.setup.sign * float(reduced.curves.deviator[reduced.curves.rows[-1]])
    return tuple(series)


def _lack(result: CompressionResult) -> str:
    """Why readings that are there give no curve."""
    typed = any(len(specimen.readings.load) for specimen in result.test.specimens)
    blocked = typed and result.test.source == "readings" and result.blocked
    return _("Fill in the missing values to see the curves") if blocked else _("Curves appear as readings are entered")


def curve_charts(result: CompressionResult, view: View) -> Iterator[Chart]:
    """`deviator`, then `pore` and `volume` where the test reads them."""
    test, units = result.test, view.units
    strain = axis(strain_label(test.staged), "ε", Q.PERCENT, units)
    if test.staged and test.stage_plot != "restart":
        strain = axis(_("Axial strain, summed over stages"), "Σε", Q.PERCENT, units)
        strain = replace(strain, exported=_("Summed axial strain ε"))
    elif test.staged:
        strain = replace(strain, exported=_("Axial strain ε"))
    title, symbol = deviator_names(test.kind, test.has_extension)
    words = title
    if test.staged and test.stage_plot == "both":
        words = _("Summed axial stress") if test.kind == "unconfined" else _("Summed deviator stress")
    series = _series(result, view, "deviator", Q.STRESS)
    yield Chart(
        "deviator",
        title,
        strain,
        axis(words, symbol, Q.STRESS, units),
        series,
        empty=_lack(result),
        automatic=automatic_picks(test),
    )
    if test.reads_pore_pressure:
        excess = test.pore_plot == "excess"
        names = (_("Excess pore pressure"), "Δu") if excess else (_("Pore pressure"), "u")
        pore = axis(*names, Q.PORE_PRESSURE, units, include=(0.0,) if excess else ())
        series = _series(result, view, "excess" if excess else "pore_pressure", Q.PORE_PRESSURE)
        yield Chart("pore", _("Pore pressure"), strain, pore, series, empty=_("No pore pressure readings"))
    if test.kind == "cd":
        volume = replace(axis(_("Dilation"), "−ε_{v}", Q.PERCENT, units), exported=_("Contraction εv"), turned=True)
        series = _series(result, view, "volume_strain", Q.PERCENT)
        yield Chart("volume", _("Volume change"), strain, volume, series, empty=_("No volume readings"))
