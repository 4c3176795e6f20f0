"""What the blank workbook asks for. The labels are how a filled-in one is read, so they never change."""

from soshear_desktop.core.units import Quantity as Q

MARK = "SoShear Desktop data sheet"
FORM_SHEET = "Test"
KIND_LABEL = "Type of test"
FIRST_VALUE = 2
"""The column of a row's first value, from 0, after its label and its unit."""

PROJECT = {"Project name": "name", "Client": "client", "Location": "location", "Project code": "code"}
BORING = {"Boring": "name"}
SAMPLE = {
    "Depth": "depth",
    "Sample code": "code",
    "Description": "description",
    "USCS": "uscs",
    "Colour": "colour",
    "Category": "category",
    "Sample type": "type",
    "Date sampled": "sampled",
    "Liquid limit": "liquid_limit",
    "Plasticity index": "plasticity_index",
}
_SHEAR_BOX = {
    "Box shape": "box.shape",
    "Side or diameter of the box": "box.length",
    "Breadth, if rectangular": "box.breadth",
    "Area correction": "correction",
    "Speed": "speed",
}
_ANY_TEST = {"Remolded": "remolded", "Standard": "standard", "Checked by": "checked_by", "Note": "note"}
_STATE = {
    "Initial height": "initial.height",
    "Moist mass": "initial.moist_mass",
    "Initial water content": "initial.water_content",
    "Dry density, if not weighed": "initial.dry_density",
    "Specific gravity": "specific_gravity",
}
_RUN = {"Displacement rate": "rate", "Date tested": "date", "Tested by": "tested_by"}
_RING = {"Ring factor, for a proving ring": "load.ring.factor", "Ring intercept, if any": "load.ring.intercept"}


def fields_of_test(kind: str) -> dict[str, str]:
    return {**_SHEAR_BOX, **_ANY_TEST} if kind == "direct-shear" else _ANY_TEST


def fields_of_specimen(kind: str) -> dict[str, str]:
    final = {"Final water content": "final.water_content"}
    if kind == "direct-shear":
        normal = {"Normal stress": "normal.stress", "Or normal load": "normal.load"}
        heights = {
            "Moisture status": "moisture",
            "Inundated height": "inundated.height",
            "Height before shear": "preshear.height",
            "Final height": "final.height",
        }
        dials = {"Horizontal dial factor": "horizontal.factor", "Vertical dial factor": "vertical.factor"}
        return normal | _STATE | heights | final | _RING | dials | _RUN
    pressures = {} if kind == "unconfined" else {"Cell pressure": "cell"}
    if kind in ("cu", "cd"):
        pressures |= {
            "Back pressure": "back",
            "Shortening in consolidation": "consolidation.shortening",
            "Outflow in consolidation": "consolidation.outflow",
        }
    dial = {"Axial dial factor": "axial.factor"}
    return {"Initial diameter": "initial.diameter"} | _STATE | pressures | final | _RING | dial | _RUN


def reading_columns(kind: str) -> dict[str, Q]:
    if kind == "direct-shear":
        own = {"Horizontal displacement": Q.LENGTH, "Shear load": Q.FORCE, "Vertical displacement": Q.LENGTH}
    else:
        more = {"cu": {"Pore pressure": Q.PORE_PRESSURE}, "cd": {"Volume of water out": Q.VOLUME}}
        own = {"Axial displacement": Q.LENGTH, "Axial load": Q.FORCE, **more.get(kind, {})}
    return {**own, "Time": Q.TIME}
