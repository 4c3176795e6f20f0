"""Direct shear tests from and to the groups SHBG and SHBT."""

from typing import Any

from soshear_desktop.analysis.direct_shear.envelopes import analyse_shear
from soshear_desktop.analysis.direct_shear.results import SpecimenResult
from soshear_desktop.analysis.tables import method
from soshear_desktop.core.phases import State
from soshear_desktop.core.units import SI, fixed
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.ags import marks
from soshear_desktop.formats.ags.dictionary import TEST_CODES
from soshear_desktop.formats.ags.gathering import Gathered, finish_specimen, finish_test, initial_state
from soshear_desktop.formats.ags.rows import Row
from soshear_desktop.formats.ags.tables import Cells, Entry, state_cells, strength_cells
from soshear_desktop.model.direct_shear import (
    CORRECTION_LABELS,
    Box,
    DirectShearTest,
    FailurePoint,
    FinalState,
    InitialState,
    NormalLoad,
    ShearSpecimen,
)

_LARGEST_SMALL_BOX = 150.0


def _read_specimen(row: Row, test: Gathered) -> ShearSpecimen:
    normal, final = row.number(Q.STRESS, "PVST", "NORM"), row.number(Q.PERCENT, "MCF")
    at_residual = row.number(Q.STRESS, "RVST")
    point = FailurePoint(
        shear=row.number(Q.STRESS, "PEAK"),
        displacement=row.number(Q.LENGTH, "PDIS"),
        vertical=row.number(Q.LENGTH, "PDIN"),
        residual_shear=row.size(Q.STRESS, "RES"),
        residual_displacement=row.number(Q.LENGTH, "RDIS"),
    )
    specimen = ShearSpecimen(
        normal=NormalLoad(stress=normal),
        point=point if at_residual in (None, normal) else point.but(residual_normal=at_residual),
        rate=row.size(Q.RATE, "DISP"),
        specific_gravity=row.size(Q.DENSITY, "PDEN"),
        gravity_assumed=row.text("PDEN").startswith("#"),
        initial=InitialState(height=row.size(Q.LENGTH, "HGT"), **initial_state(row, "MCI", "MC")),
        final=FinalState() if final is None else FinalState(by="manual", water_content=final),
    )
    needed = {"normal.stress": "NORM", "point.shear": "PEAK", "point.residual_shear": "RES"}
    return finish_specimen(specimen, row, test, needed)


def _read_box(rows: list[Row]) -> Box:
    sides = [(row.size(Q.LENGTH, "DIA1"), row.size(Q.LENGTH, "DIA2")) for row in rows]
    length, breadth = next((pair for pair in sides if pair[0]), (None, None))
    if length and breadth and abs(length - breadth) > 0.02 * length:
        return Box(shape="rectangle", length=length, breadth=breadth)
    return Box(length=length)


def read_shear_box(source: Gathered) -> DirectShearTest:
    kind, rows = source.text("TYPE").upper(), source.specimens
    criteria = [f"Failure: {text}" for row in rows if (text := row.text("CRIT")) not in ("", source.text("METH"))]
    test = DirectShearTest(
        specimens=tuple(_read_specimen(row, source) for row in rows),
        box=_read_box(rows),
        note=marks.sentences("Ring shear test" * ("RSHEAR" in kind or "RING" in kind), *criteria),
    )
    return finish_test(
        test, source, {"peak": source.reported("PCOH", "PHI"), "residual": source.reported("RCOH", "RPHI")}
    )


def _differing(value: float | None, applied: float | None) -> bool:
    return value is not None and fixed(value, 2) != fixed(applied, 2)


def _specimen_cells(reduced: SpecimenResult, criterion: str) -> Cells:
    specimen, peak, residual, section = reduced.specimen, reduced.peak, reduced.residual, reduced.setup.section
    initial, gravity = reduced.states.get("initial", State()), specimen.specific_gravity
    cells: dict[str, Any] = {
        **state_cells(initial, "MCI"),
        "DISP": specimen.rate,
        "PDEN": "#" * specimen.gravity_assumed + fixed(gravity, 2) if gravity else "",
        "IVR": initial.void_ratio,
        "MCF": reduced.states.get("final", State()).water_content,
        "DIA1": section.length if section else None,
        "DIA2": (section.breadth or section.length) if section else None,
        "HGT": initial.height or specimen.initial.height,
        "CRIT": criterion,
    }
    applied = getattr(peak or residual, "nominal_normal", None)
    if peak:
        cells |= {"PEAK": peak.shear, "PDIS": peak.displacement, "PDIN": peak.vertical}
    if residual:
        cells |= {"RES": residual.shear, "RDIS": residual.displacement, "RDIN": residual.vertical}
    normals = {"PVST": peak.normal if peak else None, "RVST": residual.normal if residual else None}
    if any(_differing(value, applied) for value in normals.values()):
        cells |= normals
    return {**cells, "NORM": applied}


def shear_box_entry(test: DirectShearTest) -> Entry:
    result = analyse_shear(test)
    criterion = dict(method(result, SI))["Failure"] if test.source == "readings" else ""
    kind = test.keys.get("TYPE", "")
    if kind not in TEST_CODES:
        kind = "LARGE SBOX" if (test.box.length or 0) > _LARGEST_SMALL_BOX or "LARGE" in kind.upper() else "SMALL SBOX"
    general = {
        "TYPE": kind,
        **strength_cells(result, "peak", "PCOH", "PHI"),
        **strength_cells(result, "residual", "RCOH", "RPHI"),
    }
    corrected = f"Stresses are after the area correction: {CORRECTION_LABELS[test.correction].lower()}"
    rows = [_specimen_cells(reduced, criterion.replace("Δh", "dh")) for reduced in result.specimens]
    return Entry("SHBG", general, [corrected] * (test.correction != "none"), "SHBT", rows, [[] for _ in rows])
