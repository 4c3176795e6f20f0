"""Changing a compression test's kind, its method of finding the state, or its source of data."""

from soshear_desktop.analysis.compression.envelopes import analyse_compression
from soshear_desktop.analysis.compression.results import SpecimenResult
from soshear_desktop.edits.compression.entry import carry
from soshear_desktop.model.compression import CompressionSpecimen, CompressionTest


def _set_kind(test: CompressionTest, kind: str) -> CompressionTest:
    """A total envelope that stands at its kind's default takes the new kind's."""
    old, new = ("level" if each == "uu" else "free" for each in (test.kind, kind))
    for field in ("total_fit.mode", "ultimate_total_fit.mode"):
        test = test.put(field, new) if test.get(field) == old else test
    return test.but(
        kind=kind, staged=test.staged and kind != "unconfined", pore_pressure=test.pore_pressure and kind == "cu"
    )


def _with_size(reduced: SpecimenResult) -> CompressionSpecimen:
    specimen = reduced.specimen
    for name in ("height", "area", "diameter"):
        if specimen.consolidated.get(name) is None:
            specimen = carry(specimen, f"consolidated.{name}", getattr(reduced.setup.start, name))
    return specimen


def _with_points(reduced: SpecimenResult) -> CompressionSpecimen:
    specimen = reduced.specimen
    if reduced.peak is None or specimen.point.deviator is not None:
        return specimen
    over = (reduced.back or 0.0) * (specimen.pore_entry == "excess")
    for prefix, point in (("point.", reduced.peak), ("point.ultimate_", reduced.ultimate)):
        if point:
            specimen = carry(carry(specimen, f"{prefix}deviator", point.deviator), f"{prefix}strain", point.strain)
            pore = None if point.pore_pressure is None else point.pore_pressure - over
            specimen = carry(specimen, f"{prefix}pore_pressure", pore)
    if len(specimen.readings.cell_pressure):
        specimen = carry(specimen, "cell", float(reduced.curves.cell[reduced.peak.row or 0]))
    return carry(specimen, "point.volume_strain", reduced.peak.volume_strain)


def set_setting(test: CompressionTest, path: str, value: str) -> CompressionTest:
    """Set any choice of the test. Empty cells that it brings into use start from what was computed."""
    if test.get(path) == value:
        return test
    if path == "kind":
        return _set_kind(test, value)
    fill = {("method", "direct"): _with_size, ("source", "points"): _with_points}.get((path, value))
    if fill:
        test = test.but(specimens=tuple(map(fill, analyse_compression(test).specimens)))
    return test.put(path, value)
