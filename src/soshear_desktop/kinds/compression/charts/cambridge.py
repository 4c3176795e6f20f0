"""The two plots against the Cambridge p′: the deviator stress q, and the void ratio. Neither can be dragged."""

from collections.abc import Iterator

import numpy as np

from soshear_desktop.charts.memo import remembered
from soshear_desktop.charts.spec import Axis, Chart, Marker, Series, View, axis
from soshear_desktop.core.arrays import take
from soshear_desktop.core.circles import cambridge_line
from soshear_desktop.core.envelope import Envelope
from soshear_desktop.core.language import _
from soshear_desktop.core.notation import number_text
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.kinds.compression.analysis import cambridge
from soshear_desktop.kinds.compression.analysis.results import CompressionResult, SpecimenResult
from soshear_desktop.kinds.compression.charts.curves import known_rows

_MEAN = "p′ = (σ_{a}′ + 2σ_{r}′)/3"


def _spot(key: str, x: float, y: float, index: int, marker: Marker, label: str = "") -> Series:
    return Series(f"{key}-{index}", np.array([x]), np.array([y]), index, "none", marker, label=label)


def _path(reduced: SpecimenResult, index: int, kpa: float) -> Iterator[Series]:
    if (rows := known_rows(reduced.curves, "effective")).size:
        p, q = take(cambridge.mean_stresses(reduced), rows), reduced.setup.sign * take(reduced.curves.deviator, rows)
        yield Series(f"path-{index}", p / kpa, q / kpa, index, rows=rows)
    markers: dict[str, Marker] = {"ultimate": "residual", "peak": "failure"}
    for name, marker in markers.items():
        point = reduced.point(name)
        if point and (mean := cambridge.mean_at(reduced, point)) is not None:
            marker = "excluded" if reduced.specimen.excluded else marker
            label = reduced.setup.name if name == "peak" else ""
            yield _spot(name, mean / kpa, reduced.setup.sign * point.deviator / kpa, index, marker, label)


def _lines(result: CompressionResult, name: str, envelope: Envelope, kpa: float) -> Iterator[Series]:
    """The envelope on each side of the axis on which it has points."""
    tangent, ultimate = envelope.tangent(), name.startswith("ultimate")
    for extension in (False, True):
        own = [r for r in result.specimens if r.setup.extension == extension]
        if not (means := [mean for r in own if (mean := cambridge.mean_at(r, r.point(name)))]):
            continue
        line, p = cambridge_line(tangent.cohesion, tangent.friction_angle, extension), np.array([0, 1.15 * max(means)])
        q = (line.intercept + line.slope * p) * (-1 if extension else 1)
        label = f"M_{{{'e' if extension else 'c'}}} = {number_text(line.slope, '.2f')}"
        label = _("Ultimate, {slope}").format(slope=label) if ultimate else label
        label = _("{line} (set by hand)").format(line=label) if envelope.mode == "manual" else label
        ink, key = "extension" if extension else "peak", f"line-{name}-{'below' if extension else 'above'}"
        yield Series(key, p / kpa, q / kpa, ink, "dotted" if ultimate else "solid", label=label)


def cambridge_chart(result: CompressionResult, view: View) -> Chart:
    """The effective stress paths, with extension below the axis, and the envelopes as lines of the slope M."""
    kpa = view.units.store(1.0, Q.STRESS)
    series: list[Series] = []
    for name, envelope in cambridge.effective_envelopes(result).items():
        series += _lines(result, name, envelope, kpa)
    for index, reduced in enumerate(result.specimens):
        series += remembered("cambridge", index, _path, reduced, index, kpa)
    return Chart(
        key="cambridge",
        shows="paths",
        title=_("Cambridge stress paths"),
        x=axis(_("Mean stress"), _MEAN, Q.STRESS, view.units),
        y=axis(_("Deviator"), "q = σ_{a} − σ_{r}", Q.STRESS, view.units),
        series=tuple(series),
        equal_scale=True,
        empty=_("No stress paths yet"),
    )


def _packing(reduced: SpecimenResult, index: int, kpa: float) -> Iterator[Series]:
    start, end = cambridge.start_of_shear(reduced), cambridge.end_of_shear(reduced)
    if end is None:
        return
    mean, voids, rows = cambridge.mean_stresses(reduced), cambridge.void_ratios(reduced), reduced.curves.rows
    if (rows := rows[(take(mean, rows) > 0) & (take(voids, rows) > 0)]).size:
        x = np.log10(take(mean, rows) / kpa)
        yield Series(f"path-{index}", x, take(voids, rows), index, rows=rows)
    else:
        ends = [start or end, end]
        x = np.log10([each.mean / kpa for each in ends])
        yield Series(f"path-{index}", x, np.array([each.void_ratio for each in ends]), index, "dotted")
    if start:
        yield _spot("start", np.log10(start.mean / kpa), start.void_ratio, index, "points")
    yield _spot("end", np.log10(end.mean / kpa), end.void_ratio, index, "failure", reduced.setup.name)


def void_chart(result: CompressionResult, view: View) -> Chart:
    """Each specimen's way from the start of shear to its end point, which has the large marker."""
    kpa = view.units.store(1.0, Q.STRESS)
    ends = [end.void_ratio for reduced in result.specimens if (end := cambridge.end_of_shear(reduced))]
    return Chart(
        key="voids",
        shows="paths",
        title=_("End points"),
        x=axis(_("Mean stress"), _MEAN, Q.STRESS, view.units, include=(), log=True),
        y=Axis(_("Void ratio"), "e", "", 3, include=(min(ends) - 0.01, max(ends) + 0.01) if ends else ()),
        series=tuple(
            series
            for index, reduced in enumerate(result.specimens)
            for series in remembered("voids", index, _packing, reduced, index, kpa)
        ),
        empty=_("Void ratios need the mass, water content and specific gravity"),
    )
