"""Triaxial and unconfined tests from and to TRIG and TRIT (TRIX in AGS 3), TREG and TRET, and LUCT."""

import re
from typing import Any

from soshear_desktop.analysis.compression.envelopes import analyse_compression
from soshear_desktop.analysis.compression.results import CylinderState, SpecimenResult
from soshear_desktop.analysis.tables import method
from soshear_desktop.core.units import SI, fixed
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.ags.gathering import Gathered, finish_specimen, finish_test, initial_state, where
from soshear_desktop.formats.ags.marks import NUMBER
from soshear_desktop.formats.ags.rows import Row
from soshear_desktop.formats.ags.tables import Cells, Entry, state_cells, strength_cells
from soshear_desktop.formats.ags.text import split_marks
from soshear_desktop.model.compression import (
    AfterTest,
    CompressionPoint,
    CompressionSpecimen,
    CompressionTest,
    Cylinder,
    Kind,
)
from soshear_desktop.model.lab_test import Fit, Reported

_ULTIMATE = re.compile(rf"Ultimate deviator {NUMBER} kPa(?:, strain {NUMBER} %)?(?:, pore pressure {NUMBER} kPa)?")
_GRAVITY = re.compile(rf"Gs (#?){NUMBER}")


def _kind(source: Gathered) -> Kind | None:
    """None for a test that the program does not reduce: one in extension, or UU with pore pressure."""
    code, group = source.text("TYPE").upper(), source.first.layout.group
    if group == "LUCT" or re.match("UNCONF|UNC$|UCS?$", code):
        return "unconfined"
    if re.match("C[IA][DU]E|UUP|.*EXTENSION", code):
        return None
    if re.match(r"C[IAK0]*D|.*\bDRAINED", code):
        return "cd"
    if re.match("C[IAK0]*U|CONSOL", code):
        return "cu"
    if group.startswith("TRI"):
        return "uu"
    return "cd" if any(row.text("STV") for row in source.specimens) else "cu"


def _pressures(row: Row, kind: Kind) -> tuple[float | None, float | None]:
    """The cell and back pressures. A drained test often gives only the effective stress between them."""
    cell = row.number(Q.STRESS, "CELL")
    if kind in ("unconfined", "uu"):
        return cell if kind == "uu" else None, 0.0
    back, effective = row.number(Q.STRESS, "BACK", "PWPI"), row.size(Q.STRESS, "CONP")
    if effective and cell is None:
        return effective + (back or 0.0), back or 0.0
    if effective and cell is not None and back is None:
        return cell, round(cell - effective, 6)
    remarks = row.layout.remarks
    if effective and cell is not None and back is not None and abs(cell - back - effective) > max(10, 0.1 * effective):
        remarks.add("The cell less the back pressure is used, but is not the stated effective stress", where(row))
    if back is None and row.layout.group != "TRIT":
        remarks.add("The back pressure is taken as zero, since the file gives none", where(row))
    return cell, back or 0.0


def _deviator(row: Row, kind: Kind) -> float | None:
    deviator = row.number(Q.STRESS, "DEVF", "UCS")
    strength = None if kind == "cd" else row.size(Q.STRESS, "CU")
    if deviator is None:
        return strength and 2 * strength
    if strength and abs(strength - deviator / 2) > 1 + 0.05 * strength:  # it is often given to two figures
        row.layout.remarks.add("The stated cu is not half the deviator stress, which is used", where(row))
    return deviator


def _read_specimen(row: Row, source: Gathered, kind: Kind, pore: bool) -> CompressionSpecimen:
    cell, back = _pressures(row, kind)
    diameter, height = row.size(Q.LENGTH, "SDIA", "DIA"), row.size(Q.LENGTH, "SLEN", "LEN")
    point = CompressionPoint(
        deviator=_deviator(row, kind),
        strain=row.number(Q.PERCENT, "STRN", "STRA"),
        pore_pressure=row.number(Q.STRESS, "PWPF") if pore else None,
        volume_strain=row.number(Q.PERCENT, "STV") if kind == "cd" else None,
    )
    fields: dict[str, Any] = {}
    own = []
    for mark in split_marks(row.text("REM"))[1]:
        if found := _ULTIMATE.fullmatch(mark):
            deviator, strain, pressure = (None if text is None else float(text) for text in found.groups())
            strain = strain and round(strain / 100, 8)
            point = point.but(ultimate_deviator=deviator, ultimate_strain=strain, ultimate_pore_pressure=pressure)
        elif found := _GRAVITY.fullmatch(mark):
            fields |= {"specific_gravity": float(found[2]), "gravity_assumed": bool(found[1])}
        own += [mark] * bool(found)
    specimen = CompressionSpecimen(
        cell=cell,
        back=back,
        point=point,
        initial=Cylinder(diameter=diameter, height=height, **initial_state(row, "IMC", "IWC", "MC")),
        final=AfterTest(water_content=row.number(Q.PERCENT, "FMC")),
        failure_mode=row.text("MODE"),
        remolded=row.layout.group == "LUCT" and row.text("TYPE").upper().startswith("REMO"),
        **fields,
    )
    needed = {"point.deviator": "UCS" if row.layout.group == "LUCT" else "DEVF"}
    needed |= {"cell": "CELL"} if kind != "unconfined" else {}
    needed |= {"point.pore_pressure": "PWPF"} if pore else {}
    needed |= {"back": "PWPI"} if kind in ("cu", "cd") and not back else {}
    return finish_specimen(specimen, row, source, needed, own)


def read_compression(source: Gathered) -> CompressionTest | None:
    kind, rows = _kind(source), source.specimens
    if kind is None:
        source.leave_out("being in extension or UU with pore pressure")
        return None
    pressures = [row.number(Q.STRESS, "PWPF") for row in rows] if kind in ("cu", "cd") else []
    # In a drained test a pore pressure of 0 beside a back pressure stands for no excess.
    pore = (
        any(pressures) and None not in pressures
        if kind == "cd"
        else any(pressure is not None for pressure in pressures)
    )
    test = CompressionTest(
        kind=kind,
        specimens=tuple(_read_specimen(row, source, kind, pore) for row in rows),
        pore_pressure=pore,
        method="direct",  # the file does not say how the size changed before shear
        staged=bool(re.fullmatch(r"[A-Z0]{2,5}M|.*MULTI.*", source.text("TYPE").upper())),
        note=f"Failure: {text}" if (text := source.text("FCR")) else "",
    )
    stated = source.reported("COH", "PHI")
    name = "effective" if kind == "cd" or pore or source.first.layout.group == "TREG" else "total"
    if kind == "uu" and stated and stated.friction_angle:
        test = test.but(total_fit=Fit())
    if kind == "uu" and stated is None and len(source.general) == 1 and (cu := source.general[0].size(Q.STRESS, "CU")):
        stated = Reported(cohesion=cu)
    test = finish_test(test, source, {} if kind == "unconfined" else {name: stated})
    return test.but(remolded=test.remolded or all(specimen.remolded for specimen in test.specimens))


def _specimen_marks(reduced: SpecimenResult) -> list[str]:
    specimen, ultimate, found = reduced.specimen, reduced.ultimate, []
    if specimen.specific_gravity:
        found.append(f"Gs {'#' * specimen.gravity_assumed}{fixed(specimen.specific_gravity, 2)}")
    if ultimate:
        strain = "" if ultimate.strain is None else f", strain {fixed(100 * ultimate.strain, 2)} %"
        pore = "" if ultimate.pore_pressure is None else f", pore pressure {fixed(ultimate.pore_pressure, 2)} kPa"
        found.append(f"Ultimate deviator {fixed(ultimate.deviator, 2)} kPa{strain}{pore}")
    return found


def _cell_at_failure(reduced: SpecimenResult) -> float | None:
    peak, back = reduced.peak, reduced.back or 0.0
    if peak and peak.confining is not None:
        return peak.confining + back
    if peak and peak.effective is not None:
        return peak.effective + (back if peak.pore_pressure is None else peak.pore_pressure)
    return reduced.cell


def _specimen_cells(test: CompressionTest, reduced: SpecimenResult, group: str) -> Cells:
    specimen, peak = reduced.specimen, reduced.peak
    initial = reduced.states.get("initial", CylinderState())
    deviator, strain = (peak.deviator, peak.strain) if peak else (None, None)
    cells: Cells = {**state_cells(initial, "IWC" if group == "LUCT" else "IMC"), "MODE": specimen.failure_mode}
    if group == "LUCT":
        kind = "REMOULDED" if specimen.remolded or test.remolded else ""
        return cells | {"TYPE": kind, "DIA": initial.diameter, "SLEN": initial.height, "UCS": deviator, "STRA": strain}
    cell, back = _cell_at_failure(reduced), reduced.back or 0.0
    net = None if cell is None else cell - back
    final = reduced.states.get("final", CylinderState()).water_content
    cells |= {"SDIA": initial.diameter, "FMC": final, "DEVF": deviator, "STRN": strain}
    if group == "TRIT":
        return cells | {"SLEN": initial.height, "CELL": net, "CU": peak.q if peak else None}
    cells |= {"LEN": initial.height, "CELL": cell, "CONP": reduced.confining, "BACK": back, "PWPI": back}
    cells |= {"BVAL": reduced.skempton_b, "IVR": initial.void_ratio}
    if peak:
        if peak.pore_pressure is not None and peak.excess is not None:
            cells["PWPI"] = peak.pore_pressure - peak.excess
        corrections = {"MEMB": "membrane", "FILC": "paper"}
        cells |= {name: getattr(peak, own) for name, own in corrections.items() if own in reduced.curves.applied}
        cells |= {"PWPF": peak.pore_pressure, "STV": peak.volume_strain if test.kind == "cd" else None}
    return cells


def compression_entry(test: CompressionTest) -> Entry:
    result, multi = analyse_compression(test), "M" * test.staged
    criterion = dict(method(result, SI))["Failure"] if test.source == "readings" else ""
    general: Cells = {}
    notes = [f"Failure: {criterion}"] * bool(criterion)
    if test.kind == "unconfined":
        groups = ("", "LUCT")
    elif "effective" in test.stresses:
        groups, notes = ("TREG", "TRET"), []
        general = {"TYPE": test.kind.upper() + multi, "FCR": criterion}
        general |= strength_cells(result, "effective", "COH", "PHI")
    else:
        groups, general = ("TRIG", "TRIT"), {"TYPE": ("UU" if test.kind == "uu" else "CUT") + multi}
        notes += ["Cell pressures are net of back pressure"] * any(reduced.back for reduced in result.specimens)
    rows = [_specimen_cells(test, reduced, groups[1]) for reduced in result.specimens]
    return Entry(groups[0], general, notes, groups[1], rows, [_specimen_marks(r) for r in result.specimens])
