"""The groups SHBG and SHBT, which all tests that shear a specimen on a plane share."""

import re

from soshear_desktop.analysis.results import Result
from soshear_desktop.analysis.shear import Point
from soshear_desktop.core.language import _
from soshear_desktop.core.phases import State
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import fixed
from soshear_desktop.formats.ags.dictionary import SPECIMEN, groups_of
from soshear_desktop.formats.ags.entries import Cells, state_cells, strength_cells
from soshear_desktop.formats.ags.family import Family
from soshear_desktop.formats.ags.finishing import initial_state
from soshear_desktop.formats.ags.gathering import Gathered
from soshear_desktop.formats.ags.keeping import origin_of
from soshear_desktop.formats.ags.rows import Row
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import Reported, Rounding, Specimen
from soshear_desktop.model.shear import FailurePoint, NormalLoad
from soshear_desktop.model.state import InitialState

_HEADINGS = groups_of(
    {
        "SHBG": f"{SPECIMEN} SPEC_DESC SPEC_PREP TYPE:PA COND:PA CONS PCOH:2DP:kPa PHI:2DP:deg RCOH:2DP:kPa "
        "RPHI:2DP:deg ENCA REM METH LAB CRED TEST_STAT SPEC_BASE:2DP:m DEV",
        "SHBT": f"{SPECIMEN} TESN BDEN:2DP:Mg/m3 DDEN:3DP:Mg/m3 NORM:2DP:kPa DISP:4DP:mm/min DISR:4DP:mm/min REVS:0DP "
        "PEAK:2DP:kPa RES:2DP:kPa PDIS:2DP:mm RDIS:2DP:mm PDIN:2DP:mm RDIN:2DP:mm PDEN:XN:Mg/m3 IVR:3DP "
        "MCI:2DP:% MCF:2DP:% DIA1:2DP:mm DIA2:2DP:mm HGT:2DP:mm CRIT REM PVST:2DP:kPa RVST:2DP:kPa",
    }
)
SHEAR = Family(
    general="SHBG",
    specimens="SHBT",
    headings=_HEADINGS,
    strengths=("PEAK", "RES"),
    loads=("NORM",),
    lines={"PCOH": Q.STRESS, "RCOH": Q.STRESS, "PHI": Q.ANGLE, "RPHI": Q.ANGLE},
    joins_lone_specimens="always",
    codes={
        "SMALL SBOX": "Small Shearbox",
        "LARGE SBOX": "Large Shearbox",
        "SMALL RSHEAR": "Small Ring shear",
        "LARGE RSHEAR": "Large Ring shear",
    },
    depends={"PCOH": ("PHI",), "PHI": ("PCOH",), "RCOH": ("RPHI",), "RPHI": ("RCOH",), "IVR": ("DDEN", "PDEN")},
    signs={"PDIN": "A vertical displacement is positive upwards."},
    two_figures=("SHBG_PCOH", "SHBG_RCOH"),
    version_3_names={"SHBT_MC": "SHBT_MCI"},
)
NO_PEAK = "The curve had no peak"
"""The mark of a row whose PEAK is the stress at failure of a curve that never fell."""
NEEDED = {"normal.stress": "NORM", "point.shear": "PEAK", "point.residual_shear": "RES"}
"""For `finish_specimen`, where a specimen has a `NormalLoad` and a `FailurePoint` under these names."""


def names_ring(test_type: str) -> bool:
    """Whether a SHBG_TYPE is one of ring shear, by the dictionary's code or in words."""
    return re.search(r"RSHEAR|\bRING", test_type.upper()) is not None


@frozen
class ShearRow:
    """What a row of SHBT says, besides the size of the apparatus in DIA1 and DIA2."""

    normal: NormalLoad
    point: FailurePoint
    rate: float | None
    residual_rate: float | None
    specific_gravity: float | None
    gravity_assumed: bool
    initial: InitialState
    final_water_content: float | None


def read_shear_row(row: Row) -> ShearRow:
    """A strength of 0 beside another that is not was never measured, as the peak of a ring shear test."""
    normal, final = row.size(Q.STRESS, "PVST") or row.number(Q.STRESS, "NORM"), row.size(Q.PERCENT, "MCF")
    peak, at_residual = row.number(Q.STRESS, "PEAK") or None, row.size(Q.STRESS, "RVST")
    applied = row.size(Q.STRESS, "NORM")
    return ShearRow(
        normal=NormalLoad(stress=normal),
        point=FailurePoint(
            shear=peak,
            displacement=row.number(Q.LENGTH, "PDIS"),
            vertical=row.number(Q.LENGTH, "PDIN"),
            residual_shear=row.size(Q.STRESS, "RES"),
            residual_displacement=row.number(Q.LENGTH, "RDIS"),
            residual_normal=None if at_residual == normal else at_residual,
            applied_share=applied / normal if applied and normal and applied != normal else None,
        ),
        rate=row.size(Q.RATE, "DISP") if peak else row.size(Q.RATE, "DISR", "DISP"),
        residual_rate=row.size(Q.RATE, "DISR") if peak else None,
        specific_gravity=row.size(Q.DENSITY, "PDEN"),
        gravity_assumed="#" in row.text("PDEN"),
        initial=InitialState(height=row.size(Q.LENGTH, "HGT"), **initial_state(row, "MCI", "MC")),
        final_water_content=final,
    )


def failure_notes(source: Gathered) -> list[str]:
    """The criteria that the rows state, for the note of the test."""
    criteria = (row.text("CRIT") for row in source.specimens)
    return [
        _("Failure: {criterion}").format(criterion=text) for text in criteria if text not in ("", source.text("METH"))
    ]


def stated_lines(source: Gathered) -> dict[str, Reported | None]:
    """The peak and residual c and φ of SHBG, for `finish_test`."""
    peak = Rounding(strength=source.step("PEAK"), stress=source.step("PVST", "NORM"))
    residual = Rounding(strength=source.step("RES"), stress=source.step("RVST", "PVST", "NORM"))
    return {"peak": source.reported("PCOH", "PHI", peak), "residual": source.reported("RCOH", "RPHI", residual)}


def line_cells(result: Result) -> Cells:
    """The peak and residual c and φ, for SHBG."""
    cells = strength_cells(result, "peak", "PCOH", "PHI")
    if result.called("residual") != "residual":
        return cells
    return cells | strength_cells(result, "residual", "RCOH", "RPHI")


def _normal_cells(applied: float | None, peak: Point | None, residual: Point | None, came: Row) -> Cells:
    """NORM is the stress applied; PVST and RVST are those at the two points, and are written where they differ.

    Where a row `came` with a PVST apart from its NORM, the specimen holds the first, and the second stays.
    """
    normals = {"PVST": peak.normal if peak else None, "RVST": residual.normal if residual else None}
    differ = any(value is not None and fixed(value, 2) != fixed(applied, 2) for value in normals.values())
    cells: Cells = {name: value for name, value in normals.items() if differ or came.text(name)}
    apart = came.size(Q.STRESS, "PVST") not in (None, came.number(Q.STRESS, "NORM"))
    return cells if apart else cells | {"NORM": applied}


def point_cells(specimen: Specimen, applied: float | None, peak: Point | None, residual: Point | None) -> Cells:
    """For SHBT: the normal stress that was `applied`, in kPa, the two points and the rates."""
    came = origin_of(specimen)
    rate = "DISP" if peak or (came.text("DISP") and not came.text("DISR")) else "DISR"
    cells = _normal_cells(applied, peak, residual, came) | {rate: specimen.rate}
    if (own := specimen.get("residual_rate")) is not None:
        cells["DISR"] = own
    if peak:
        cells |= {"PEAK": peak.shear, "PDIS": peak.displacement, "PDIN": peak.vertical}
    if residual:
        cells |= {"RES": residual.shear, "RDIS": residual.displacement, "RDIN": residual.vertical}
    return cells


def peak_marks(peak: Point | None) -> list[str]:
    """For the row of a specimen with this point of failure."""
    return [NO_PEAK] if peak and not peak.peaked else []


def soil_cells(specimen: Specimen, initial: State, final: State) -> Cells:
    """For SHBT: the densities, water contents and void ratio. The height, HGT, is the kind's to add."""
    gravity, assumed = specimen.specific_gravity, "#" if specimen.gravity_assumed else ""
    return {
        **state_cells(initial, "MCI"),
        "PDEN": assumed + fixed(gravity, 2) if gravity else "",
        "IVR": initial.void_ratio,
        "MCF": final.water_content,
    }
