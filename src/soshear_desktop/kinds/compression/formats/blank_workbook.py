"""What the blank workbook asks of a compression test. The labels are how it is read, so they never change."""

from soshear_desktop.core.language import N_
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.blank_workbook_fields import ANY_TEST, FINAL, RING, RUN, STATE, with_density_entry
from soshear_desktop.formats.blank_workbook_part import PhaseSheet, WorkbookPart
from soshear_desktop.formats.importing.mapping import NEGATIVE
from soshear_desktop.kinds.compression.formats.importing.assembly import FIRST_LOAD, compression_test
from soshear_desktop.kinds.compression.formats.importing.direction import NOT_EXTENSION
from soshear_desktop.kinds.compression.model.lab_test import CompressionSpecimen, CompressionTest
from soshear_desktop.kinds.compression.model.phases import DRAINING, STEPS

_PHASES = (
    PhaseSheet(
        N_("Saturation"),
        N_("A row for each step. A rise of cell pressure counts from the row above, and the first from zero."),
        STEPS,
        {
            N_("Cell pressure"): "cell",
            N_("Back pressure"): "back",
            N_("Pore pressure before"): "before",
            N_("Pore pressure after"): "after",
        },
        {N_("Method of saturation"): "saturating.method"},
    ),
    PhaseSheet(
        N_("Consolidation"),
        N_("Start at time 0, before the drain is opened. The outflow need not be typed again."),
        DRAINING,
        {N_("Time"): "time", N_("Volume"): "volume", N_("Pore pressure"): "pore_pressure"},
        {
            N_("Drainage"): "drainage.drains",
            N_("In consolidation, volume rises as"): "draining.rises",
            N_("Expected strain at failure"): "drainage.failure_strain",
        },
    ),
)


def _specimen_fields(kind: str) -> dict[str, str]:
    pressures = {} if kind == "unconfined" else {N_("Cell pressure"): "cell", N_("Sheared in"): "direction"}
    if kind in ("cu", "cd"):
        pressures |= {
            N_("Back pressure"): "back",
            N_("Shortening in consolidation"): "consolidation.shortening",
            N_("Outflow in consolidation"): "consolidation.outflow",
            N_("K, if anisotropic"): "anisotropy.ratio",
        }
    dial = {N_("Axial dial factor"): "axial.factor"}
    return {N_("Initial diameter"): "initial.diameter"} | STATE | pressures | FINAL | RING | dial | RUN


def _reading_columns(kind: str) -> dict[str, Q]:
    water = {"cu": {N_("Pore pressure"): Q.PORE_PRESSURE}, "cd": {N_("Volume of water out"): Q.VOLUME}}
    water["uu"] = water["cu"]
    return {N_("Axial displacement"): Q.LENGTH, N_("Axial load"): Q.FORCE, **water.get(kind, {}), N_("Time"): Q.TIME}


def _with_conditions(specimen: CompressionSpecimen) -> CompressionSpecimen:
    """A K of 1 is isotropic. Negative readings are the rule in extension, and no reversed gauge."""
    if specimen.anisotropy.ratio not in (None, 1) or "anisotropy.ratio" in specimen.typos:
        specimen = specimen.put("anisotropy.by", "ratio")
    if specimen.direction == "extension":
        specimen = specimen.put("axial.reversed", False).put("load.reversed", False)
    return specimen


def _settle(test: CompressionTest, sheet: str) -> CompressionTest:
    specimens = [_with_conditions(with_density_entry(specimen, specimen.initial)) for specimen in test.specimens]
    return compression_test(test.kind, specimens, test.demonstration)


def _idle_notes(test: CompressionTest, index: int) -> list[str]:
    """A starting load that K states is kept, and negative readings stand in extension."""
    specimen = test.specimens[index]
    extension = [NEGATIVE.code, NOT_EXTENSION.code] if test.extends(specimen) else []
    return [*extension, FIRST_LOAD.code] if specimen.anisotropy.stated else extension


WORKBOOK = WorkbookPart(
    test_fields=lambda kind: ANY_TEST,
    specimen_fields=_specimen_fields,
    reading_columns=_reading_columns,
    settle=_settle,
    idle_notes=_idle_notes,
    stated=lambda: {"burette.rises": "out"},
    phases=lambda kind: _PHASES if kind in ("cu", "cd") else (),
)
