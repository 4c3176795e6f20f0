"""A triaxial specimen in the Cambridge stresses, with the state in which it began and ended its shear."""

from collections.abc import Sequence

import numpy as np

from soshear_desktop.analysis.findings import Checker, Level, Rule
from soshear_desktop.analysis.specimen_records import CambridgeRecord
from soshear_desktop.analysis.tables import Row
from soshear_desktop.core.arrays import Floats, finite, or_nan
from soshear_desktop.core.circles import cambridge_line
from soshear_desktop.core.envelope import Envelope
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.notation import number_list, number_text
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.frozen import frozen
from soshear_desktop.kinds.compression.analysis.results import CompressionResult, Point, SpecimenResult
from soshear_desktop.kinds.compression.core.cambridge import mean_stress, void_ratio_after
from soshear_desktop.kinds.compression.model.lab_test import CompressionTest

NO_END_POINT = Rule(
    "no-end-point",
    Level.NOTE,
    N_("{specimen} has no end point on the plot of void ratio."),
    N_("It needs the size, mass, water content and specific gravity, and in a drained test the volume readings."),
)


@frozen
class Packing:
    """A void ratio, and the p′ in kPa under which the specimen had it."""

    mean: float
    void_ratio: float


def signed(reduced: SpecimenResult, name: str, field: str) -> float | None:
    """The "strain", "displacement" or "deviator" of its point of this name, with compression positive."""
    value: float | None = getattr(reduced.point(name), field, None)
    return value and reduced.setup.sign * value


def mean_stresses(reduced: SpecimenResult) -> Floats:
    """p′ in each row."""
    curves = reduced.curves
    if reduced.setup.extension:
        return mean_stress(curves.effective + curves.deviator, -curves.deviator)
    return mean_stress(curves.effective, curves.deviator)


def mean_at(reduced: SpecimenResult, point: Point | None) -> float | None:
    """p′ at one of its points."""
    if point is None or point.effective is None:
        return None
    if reduced.setup.extension:
        return mean_stress(point.effective + point.deviator, -point.deviator)
    return mean_stress(point.effective, point.deviator)


def void_ratios(reduced: SpecimenResult) -> Floats:
    """In each row. An undrained specimen keeps its volume."""
    start, curves = or_nan(reduced.setup.start.void_ratio), reduced.curves
    if reduced.setup.kind == "cd":
        return void_ratio_after(start, curves.volume_strain)
    return np.full(curves.strain.size, start)


def _packing(mean: float | None, void_ratio: float | None) -> Packing | None:
    mean, void_ratio = finite(mean), finite(void_ratio)
    return Packing(mean, void_ratio) if mean and void_ratio and min(mean, void_ratio) > 0 else None


def start_of_shear(reduced: SpecimenResult) -> Packing | None:
    """None where its stress or its void ratio is not known."""
    curves, mean = reduced.curves, None
    if curves.starts_at_rest and curves.rows.size:
        mean = float(mean_stresses(reduced)[curves.rows[0]])
    elif reduced.setup.has_back:
        mean = mean_stress(or_nan(reduced.confining), or_nan(reduced.starting_deviator))
    return _packing(mean, reduced.setup.start.void_ratio)


def end_of_shear(reduced: SpecimenResult) -> Packing | None:
    """At the greatest strain, so before any unloading. Of typed points, it is the last that has a void ratio."""
    curves, start = reduced.curves, reduced.setup.start.void_ratio
    if start is None or reduced.peak is None or not reduced.setup.has_effective:
        return None
    if curves.rows.size:
        row = curves.rows[np.argmax(curves.strain[curves.rows])]
        return _packing(float(mean_stresses(reduced)[row]), float(void_ratios(reduced)[row]))
    if reduced.setup.kind == "cd":
        return _packing(mean_at(reduced, reduced.peak), void_ratio_after(start, or_nan(reduced.peak.volume_strain)))
    return _packing(mean_at(reduced, reduced.ultimate or reduced.peak), start)


def check_void_ratios(check: Checker, test: CompressionTest, specimens: Sequence[SpecimenResult]) -> None:
    """Only where their plot is asked for."""
    for reduced in specimens if "voids" in test.further_plots else ():
        if reduced.peak and end_of_shear(reduced) is None:
            check.flag(NO_END_POINT, "void_plot", specimen=reduced.setup.heading)


def effective_envelopes(result: CompressionResult) -> dict[str, Envelope]:
    """By name, those that there are."""
    return {name: line for name, line in result.envelopes.items() if line and name.endswith("effective")}


def slopes(result: CompressionResult, name: str) -> dict[str, float]:
    """By the subscripts "c" and "e", the M of an envelope in the directions that it was fitted to.

    It is empty unless the Cambridge plot is asked for.
    """
    envelope = effective_envelopes(result).get(name)
    if envelope is None or "cambridge" not in result.test.further_plots:
        return {}
    ways = sorted({reduced.setup.extension for reduced in result.specimens if reduced.point(name)})
    return {"e" if way else "c": cambridge_line(0.0, envelope.tangent().friction_angle, way).slope for way in ways}


def slope_lines(result: CompressionResult) -> list[tuple[str, str]]:
    """Every M, as label and text."""
    lines: dict[str, list[str]] = {}
    for name in result.envelopes:
        label = _("Ultimate M") if name.startswith("ultimate") else _("Cambridge M")
        for way, slope in slopes(result, name).items():
            lines.setdefault(label, []).append(f"M{way} = {number_text(slope, '.3f')}")
    return [(label, _("{values}, from φ′").format(values=number_list(own))) for label, own in lines.items()]


def end_rows(result: CompressionResult) -> list[Row]:
    """The end points, where their plot is asked for."""
    if "voids" not in result.test.further_plots:
        return []
    ends = [end_of_shear(reduced) for reduced in result.specimens]
    return [
        Row("end_mean", _("Cambridge mean stress"), "p′", Q.STRESS, tuple(end.mean if end else None for end in ends)),
        Row("end_void_ratio", _("Void ratio"), "e", Q.RATIO, tuple(end.void_ratio if end else None for end in ends)),
    ]


def loading_rows(result: CompressionResult) -> list[Row]:
    """The direction where specimens differ in it, and what an anisotropic consolidation left."""
    test, specimens, rows = result.test, result.specimens, []
    if test.anisotropic:
        starts = tuple(r.starting_deviator if r.setup.anisotropic else None for r in specimens)
        rows += [
            Row("stress_ratio", _("Stress ratio"), "K", Q.NUMBER, tuple(r.stress_ratio for r in specimens)),
            Row("starting_deviator", _("Starting deviator stress"), "q_{0}", Q.STRESS, starts),
        ]
    if test.has_extension and not test.in_extension:
        ways = tuple(_("Extension") if r.setup.extension else _("Compression") for r in specimens)
        rows.append(Row("direction", _("Sheared in"), "", None, ways))
    return rows


def point_rows(result: CompressionResult, name: str) -> list[Row]:
    """p′ and q at the point "peak" or "ultimate"."""
    means = tuple(mean_at(reduced, reduced.point(name)) for reduced in result.specimens)
    deviators = tuple(signed(reduced, name, "deviator") for reduced in result.specimens)
    if not any(means):
        return []
    return [
        Row("mean", _("Cambridge mean stress"), "p′", Q.STRESS, means),
        Row("cambridge_q", _("Cambridge deviator"), "q", Q.STRESS, deviators),
    ]


def specimen_record(reduced: SpecimenResult) -> CambridgeRecord:
    """Under the keys of the JSON, as far as the test has them."""
    found = CambridgeRecord()
    if reduced.setup.anisotropic:
        found |= {"consolidation_k": reduced.stress_ratio, "starting_deviator_stress_kpa": reduced.starting_deviator}
    if reduced.setup.has_effective:
        end = end_of_shear(reduced)
        found |= {
            "cambridge_p_kpa": mean_at(reduced, reduced.peak),
            "cambridge_q_kpa": signed(reduced, "peak", "deviator"),
            "end_cambridge_p_kpa": end.mean if end else None,
            "end_void_ratio": end.void_ratio if end else None,
        }
    return found
