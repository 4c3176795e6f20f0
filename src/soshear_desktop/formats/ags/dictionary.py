"""The groups of the AGS 4.1.1 dictionary that every file has, and the codes that stand for our own lists."""

from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.frozen import frozen

USUAL_UNITS = {
    Q.DEPTH: "m",
    Q.LENGTH: "mm",
    Q.STRESS: "kPa",
    Q.STIFFNESS: "MPa",
    Q.ANGLE: "deg",
    Q.PERCENT: "%",
    Q.DENSITY: "Mg/m3",
    Q.RATE: "mm/min",
    Q.NUMBER: "",
}
QUANTITIES = {unit: quantity for quantity, unit in USUAL_UNITS.items()}
DATE = "yyyy-mm-dd"
UNIT_NAMES = {
    "m": "metre",
    "mm": "millimetre",
    "kPa": "kiloPascal",
    "MPa": "megaPascal",
    "deg": "degree (angle)",
    "%": "percentage",
    "Mg/m3": "megagrams per cubic metre",
    "mm/min": "millimetres per minute",
    DATE: "year month day",
}
TYPE_NAMES = {
    "ID": "Unique identifier",
    "PA": "Text listed in ABBR Group",
    "X": "Text",
    "XN": "Text/numeric",
    "U": "Value with a variable format",
    "DT": "Date time in international format",
    "DMS": "Degrees:Minutes:Seconds",
    "T": "Elapsed time",
    "YN": "Yes or No",
    "MC": "Moisture content",
    "PT": "Text listed in TYPE Group",
    "PU": "Text listed in UNIT Group",
}
SAMPLE_KEYS = ("LOCA_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID")
SPECIMEN_KEYS = ("SPEC_REF", "SPEC_DPTH")


@frozen
class Heading:
    """The name of a column, with its type and unit."""

    name: str
    type: str
    unit: str


def _heading(group: str, entry: str) -> Heading:
    name, kind, unit = (*entry.split(":", 2), "", "")[:3]
    return Heading(name if "_" in name else f"{group}_{name}", kind or "X", unit)


def groups_of(listings: dict[str, str]) -> dict[str, tuple[Heading, ...]]:
    """The headings of each group, from a listing of `NAME:type:unit` in the dictionary's order.

    Stresses and angles are listed with two decimals where the dictionary has fewer, so that a line fitted to the
    written points is the line that was written. FILE_FSET is left out, since no attached file travels with ours.
    """
    return {group: tuple(_heading(group, entry) for entry in text.split()) for group, text in listings.items()}


_SAMPLE = "LOCA_ID:ID SAMP_TOP:2DP:m SAMP_REF SAMP_TYPE:PA SAMP_ID:ID"
SPECIMEN = f"{_SAMPLE} SPEC_REF SPEC_DPTH:2DP:m"
"""How the listing of every group of tests begins."""
SITE_GROUPS = groups_of(
    {
        "PROJ": "ID:ID NAME LOC CLNT CONT ENG MEMO",
        "TRAN": f"ISNO DATE:DT:{DATE} PROD STAT DESC AGS RECV DLIM RCON REM",
        "LOCA": f"ID:ID TYPE:PA STAT:PA NATE:2DP:m NATN:2DP:m GREF:PA GL:2DP:m REM FDEP:2DP:m STAR:DT:{DATE} PURP TERM "
        f"ENDD:DT:{DATE} LETT LOCX:2DP:m LOCY:2DP:m LOCZ:2DP:m LREF DATM ETRV:2DP:m NTRV:2DP:m LTRV:2DP:m "
        "XTRL:2DP:m YTRL:2DP:m ZTRL:2DP:m LAT:DMS LON:DMS ELAT:DMS ELON:DMS LLZ LOCM LOCA CLST ALID OFFS:2DP "
        "CNGE TRAN NATD ORID ORJO ORCO",
        "SAMP": f"{_SAMPLE} BASE:2DP:m DTIM:DT:{DATE} UBLO:0DP CONT PREP SDIA:0DP:mm WDEP:2DP:m RECV:0DP:% TECH MATX "
        f"TYPC WHO WHY REM DESC DESD:DT:{DATE} LOG COND CLSS BAR:1DP:bar TEMP:0DP:DegC PRES:1DP:bar "
        f"FLOW:1DP:l/min ETIM:DT:{DATE} DURN:T:hh:mm:ss CAPT LINK GEOL_STAT RECL:0DP:mm",
        "GEOL": "LOCA_ID:ID TOP:2DP:m BASE:2DP:m DESC LEG:PA GEOL:PA GEO2:PA STAT BGS:PA FORM REM",
    }
)
DEFINING_GROUPS = groups_of(
    {
        "DICT": "TYPE:PA GRP HDNG STAT:PA DTYP:PT DESC UNIT:PU EXMP PGRP REM",
        "ABBR": "HDNG CODE DESC",
        "UNIT": "UNIT DESC",
        "TYPE": "TYPE DESC",
    }
)


def is_key(heading: str) -> bool:
    """Whether a heading helps to tell the rows of its group apart."""
    return heading in (*SAMPLE_KEYS, *SPECIMEN_KEYS, "PROJ_ID") or heading.endswith("_TESN")


# Code: its description, and our value. A value is written as the first code that has it.
METHOD_CODES = {
    "HA": ("Hand Auger", "hand-auger"),
    "AUGS": ("Solid Stem Auger", "solid-auger"),
    "AUGH": ("Hollow Stem Auger", "hollow-auger"),
    "W": ("Wash boring", "wash"),
    "CP": ("Cable percussion (shell and auger)", "percussion"),
    "WS": ("Window Sampler", "window"),
    "WLS": ("Dynamic (windowless) sampler", "window"),
    "RO": ("Rotary open hole", "rotary"),
    "RC": ("Rotary cored", "core"),
    "SNC": ("Sonic core drilling", "sonic"),
    "TP": ("Trial pit/trench", "test-pit"),
    "TT": ("Trial trench", "test-pit"),
    "IP": ("Inspection pit", "test-pit"),
}
SAMPLE_CODES = {
    "D": ("Small disturbed sample", "bag"),
    "B": ("Bulk disturbed sample", "bulk"),
    "LB": ("Large bulk disturbed sample (for earthworks testing)", "bulk"),
    "SPTLS": ("Standard penetration test liner sample", "split-spoon"),
    "UT": ("Thin wall open drive tube sampler", "thin-wall"),
    "TW": ("Thin walled push in sample", "thin-wall"),
    "U": ("Undisturbed sample - open drive", "thick-wall"),
    "P": ("Piston sample", "piston"),
    "M": ("Mazier type sample", "denison"),
    "BLK": ("Block sample", "block"),
    "C": ("Core sample", ""),
}
CONDITION_CODES = {"REMOULDED": "Remoulded", "UNDISTURBED": "Undisturbed"}
