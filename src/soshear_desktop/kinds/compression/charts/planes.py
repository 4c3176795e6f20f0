"""The two planes that show an envelope: Mohr's circles, and s–t stress paths. A line set on one moves on both."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from soshear_desktop.analysis.envelope_names import envelope_name, line_title
from soshear_desktop.charts.circle_axes import centre_axis, radius_axis
from soshear_desktop.charts.curved import beside_line
from soshear_desktop.charts.envelope_lines import fit_field, line_commands, line_series
from soshear_desktop.charts.grips import fit_toggle, stored
from soshear_desktop.charts.memo import remembered
from soshear_desktop.charts.spec import Chart, Dashes, Grip, Marker, Series, View, axis
from soshear_desktop.core.arrays import in_unit, take
from soshear_desktop.core.circles import strength_of
from soshear_desktop.core.envelope import Envelope
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.edits import lines
from soshear_desktop.kinds.compression.analysis.results import CompressionResult, Point, SpecimenResult, extension_name
from soshear_desktop.kinds.compression.charts.curves import known_rows
from soshear_desktop.kinds.compression.edits import adjust
from soshear_desktop.kinds.compression.model.lab_test import CompressionTest

_TURNS = np.linspace(0, np.pi, 61)
_STEEPEST = 0.9998
"""The slope of an s–t line for φ of nearly 89°."""


def _shown(result: CompressionResult) -> list[str]:
    """Hiding "total" or "effective" hides its ultimate line too. An unconfined test has circles and no line."""
    names = list(result.envelopes) or ["total"]
    return [name for name in names if result.test.shows(name)]


def _look(name: str, names: list[str]) -> tuple[str, Dashes]:
    """The ink and the dashes: total stresses step back where effective ones show."""
    behind = name.endswith("total") and "effective" in names
    ink = "residual" if behind else "peak"
    if "extension" in name:
        ink = "extension"
    if "ultimate" in name:
        return ink, "dotted"
    return ink, "dashed" if behind else "solid"


def _point_grip(reduced: SpecimenResult, index: int, name: str, point: Point, kpa: float) -> Grip:
    def move(test: CompressionTest, at: int, x: float | None, y: float | None) -> CompressionTest:
        p, q = stored(x, kpa, point.p(name)), max(stored(y, kpa, point.q), 1e-3)
        if test.kind == "unconfined":
            return adjust.set_peak_deviator(test, index, 2 * q)
        return adjust.move_failure_point(test, index, name, p, q)

    toggle = fit_toggle(index, reduced.specimen.excluded)
    return Grip(
        _("Drag a failure point"), move, "y" if reduced.setup.kind == "unconfined" else "xy", lambda at: [toggle]
    )


def _top(reduced: SpecimenResult, index: int, name: str, leading: bool, kpa: float) -> Iterator[Series]:
    """The top of its circle, which is its point in the s–t plane."""
    ultimate = name.startswith("ultimate")
    marker: Marker = "failure" if leading else "points"
    if ultimate:
        marker = "residual"
    if (point := reduced.point(name)) and (p := point.p(name)) is not None:
        yield Series(
            key=f"{name}-{index}",
            x=np.array([p / kpa]),
            y=np.array([point.q / kpa]),
            style=index,
            line="none",
            marker="excluded" if reduced.specimen.excluded else marker,
            label=reduced.setup.name if leading else "",
            grip=None if ultimate else _point_grip(reduced, index, name, point, kpa),
        )


def _line_reach(result: CompressionResult, name: str, on_paths: bool) -> float:
    """The stress in kPa to which a line is drawn: some way past the centre of the last circle."""
    radii = 1.0 if result.test.kind == "uu" else 0.45
    if on_paths:
        radii = 0.25
    reach = max((p + radii * point.q for _index, _reduced, point, p in result.circles(name)), default=0.0)
    return reach if reach > 1e-6 else 100.0


def _line(
    result: CompressionResult, name: str, names: list[str], envelope: Envelope, kpa: float, on_paths: bool
) -> list[Series]:
    outline = envelope.path_outline if on_paths else envelope.outline
    stress, strength = outline(0.0, _line_reach(result, name, on_paths))
    field, reach = fit_field(name), float(stress[-1])

    def move(test: CompressionTest, end: int, x: float | None, y: float | None) -> CompressionTest:
        near, far = float(strength[0]), float(strength[-1])
        if end == 0:
            near = stored(y, kpa, near)
        else:
            far = stored(y, kpa, far)
        if not on_paths:
            return lines.through(test, field, near, reach, far)
        return lines.set_by_hand(test, field, *strength_of(near, min(max((far - near) / reach, -_STEEPEST), _STEEPEST)))

    (ink, dashes), called = _look(name, names), result.called(name)
    line, ends = line_series(
        name, envelope, stress / kpa, strength / kpa, ink=ink, dashes=dashes, move=move, called=called
    )
    if on_paths:  # it passes through the tops of the circles, so it is no envelope of them
        label = _("{name} K_{{f}} line (set by hand)") if envelope.mode == "manual" else _("{name} K_{{f}} line")
        line = replace(line, label=label.format(name=envelope_name(called)))
    return [line, ends]


def _arc(reduced: SpecimenResult, index: int, name: str, dashes: Dashes, kpa: float) -> Iterator[Series]:
    if (point := reduced.point(name)) and (p := point.p(name)) is not None:
        x, y = (p - point.q * np.cos(_TURNS)) / kpa, point.q * np.abs(np.sin(_TURNS)) / kpa
        yield Series(f"circle-{name}-{index}", x, y, index, dashes, faint=reduced.specimen.excluded)


def _path(reduced: SpecimenResult, index: int, name: str, dashes: Dashes, kpa: float) -> Iterator[Series]:
    minor = "effective" if name.endswith("effective") else "confining"
    own = reduced.setup.belongs_to(name) and not name.startswith("ultimate")
    if own and (rows := known_rows(reduced.curves, minor)).size:
        q = take(reduced.curves.deviator, rows) * (0.5 / kpa)
        p = in_unit(take(getattr(reduced.curves, minor), rows), kpa) + q
        if reduced.setup.extension or reduced.setup.anisotropic:  # σ1 and σ3 change places where the path passes zero
            q = np.abs(q)
        yield Series(f"path-{name}-{index}", p, q, index, dashes, rows=rows)


def _lacks_centres(result: CompressionResult) -> bool:
    """Whether there are failure points, and not one cell pressure to place them by."""
    peaks = [reduced.peak for reduced in result.specimens if reduced.peak]
    return bool(peaks) and all(peak.confining is None and peak.effective is None for peak in peaks)


def _series(result: CompressionResult, names: list[str], view: View, on_paths: bool) -> tuple[Series, ...]:
    if _lacks_centres(result):
        return ()
    kpa, drawn = view.units.store(1.0, Q.STRESS), _path if on_paths else _arc
    series = [
        each
        for name in names
        for index, reduced in enumerate(result.specimens)
        for each in remembered(
            f"{drawn.__name__} {name}", index, drawn, reduced, index, name, _look(name, names)[1], kpa
        )
    ]
    for name in names:
        if envelope := result.envelopes.get(name):
            series += _line(result, name, names, envelope, kpa, on_paths)
        if name in result.curved:
            series += beside_line(result, name, _line_reach(result, name, on_paths), kpa, on_paths)
    for name in names:
        leading = name in (names[0], extension_name(names[0]))
        for index, reduced in enumerate(result.specimens):
            series += remembered(f"top {name}", index, _top, reduced, index, name, leading, kpa)
    return tuple(series)


def _primes(names: list[str]) -> list[str]:
    return [prime for stress, prime in (("total", ""), ("effective", "′")) if stress in names] or [""]


def _circles_from_zero(result: CompressionResult, names: list[str], view: View) -> Chart:
    """With no cell pressure, the circles still show their sizes against σ − σ3. So does a level line."""
    kpa, series, reach = view.units.store(1.0, Q.STRESS), [], 0.0
    for name in names:
        marker: Marker = "residual" if name.startswith("ultimate") else "failure"
        for index, reduced in enumerate(result.specimens):
            if point := reduced.point(name):
                q, left_out = point.q / kpa, reduced.specimen.excluded
                x, y, top = q * (1 - np.cos(_TURNS)), q * np.abs(np.sin(_TURNS)), np.array([q])
                label, reach = reduced.setup.name if name == names[0] else "", max(reach, 2.2 * q)
                series += [
                    Series(f"circle-{name}-{index}", x, y, index, _look(name, names)[1], faint=left_out),
                    Series(f"{name}-{index}", top, top, index, "none", "excluded" if left_out else marker, label=label),
                ]
    for name in names:
        if (envelope := result.envelopes.get(name)) and envelope.mode == "level":
            (ink, dashes), (x, y) = _look(name, names), envelope.outline(0.0, reach * kpa)
            label = line_title(result.called(name))
            series.insert(0, Series(f"line-{name}", x / kpa, y / kpa, ink, dashes, label=label))
    return Chart(
        key="mohr",
        shows="circles",
        title=_("Mohr's circles"),
        x=axis(_("Normal stress above the cell pressure"), "σ − σ_{3}", Q.STRESS, view.units),
        y=axis(_("Shear stress"), "τ", Q.STRESS, view.units),
        series=tuple(series),
        equal_scale=True,
    )


def mohr_chart(result: CompressionResult, view: View) -> Chart:
    """The circles at failure and their envelopes, in the τ–σ plane."""
    names = _shown(result)
    if _lacks_centres(result) and result.test.kind == "uu":
        return _circles_from_zero(result, names, view)
    return Chart(
        key="mohr",
        shows="circles",
        title=_("Mohr's circles"),
        x=axis(_("Normal stress"), ", ".join(f"σ{prime}" for prime in _primes(names)), Q.STRESS, view.units),
        y=axis(_("Shear stress"), "τ", Q.STRESS, view.units),
        series=_series(result, names, view, on_paths=False),
        equal_scale=True,
        empty=_("Circles need the cell pressure") if _lacks_centres(result) else _("No failure points yet"),
        commands=line_commands([name for name in names if name in result.envelopes]),
    )


def paths_chart(result: CompressionResult, view: View) -> Chart:
    """The stress paths and their Kf lines, in the plane of s = (σ1 + σ3)/2 and t = (σ1 − σ3)/2."""
    names = _shown(result)
    return Chart(
        key="paths",
        shows="paths",
        title=_("Stress paths"),
        x=centre_axis([f"s{prime}" for prime in _primes(names)], view.units),
        y=radius_axis(view.units),
        series=_series(result, names, view, on_paths=True),
        equal_scale=True,
        empty=_("Stress paths need the cell pressure") if _lacks_centres(result) else _("No stress paths yet"),
        commands=line_commands([name for name in names if name in result.envelopes]),
    )
