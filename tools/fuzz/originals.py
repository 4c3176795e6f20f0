"""The sound files that the cases start from. All are invented, and each is made once in a process."""

import datetime
import io
import json
import re
import tempfile
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from soshear_desktop.core.units import SI
from soshear_desktop.formats.exports.output import write_data
from soshear_desktop.formats.project_file import sample_project
from soshear_desktop.model.tree import Placed, placed_tests
from soshear_desktop.registry import kind_named

from .harms.archives import Members, unpacked
from .harms.trees import Tree

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "tests" / "formats" / "data"
PROJECTS = (ROOT / "sample_projects" / "sample.sosh", DATA / "format-1.sosh", DATA / "format-2.sosh")
_TRAVELS = (0, 0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 6)
_SHARES = (0, 0.35, 0.6, 0.85, 0.96, 1, 0.95, 0.88, 0.84, 0.83)
_FILLED = {
    **{"side or": 60, "outer": 100, "inner": 70, "diameter": 50, "initial height": 90, "normal stress": 100},
    **{"cell pressure": 400, "back pressure": 300, "specific gravity": 2.7, "depth": 3, "displacement rate": 0.5},
}
"""What is typed into a blank workbook, by some words of the label."""


@dataclass(frozen=True)
class Original:
    """A file of readings, and the options with which `soshear reduce` reads it."""

    path: Path
    options: tuple[str, ...] = ()


@cache
def readings(*endings: str) -> list[Original]:
    """The repository's files of readings that end in one of these."""
    found = []
    for listing in sorted((ROOT / "tests" / "cases").glob("*/cases.toml")):
        for case in tomllib.loads(listing.read_text("utf-8"))["case"]:
            command, *words = case["run"]
            files = [word for word in words if (listing.parent / word).is_file()]
            if command == "reduce" and len(files) == 1 and "writes" not in case:
                found.append(
                    Original(listing.parent / files[0], tuple(w for w in words if w not in (*files, "--json")))
                )
    for folder in (ROOT / "sample_projects" / "readings", ROOT / "tests" / "formats" / "importing" / "files"):
        found += map(Original, sorted(folder.iterdir()))
    return [original for original in found if original.path.suffix in endings]


@cache
def members_of(path: Path) -> Members:
    """Those of a workbook or a project file."""
    return unpacked(path.read_bytes())


@cache
def project_tree(path: Path) -> Tree:
    """The JSON of a project file."""
    tree: Tree = json.loads(members_of(path)["project.json"])
    return tree


@cache
def sample_tests() -> list[Placed]:
    """The tests of the sample project."""
    return placed_tests(sample_project())


@cache
def exported(index: int, ending: str) -> bytes:
    """The export of one of `sample_tests`, with no trace of the day on which it is made."""
    with tempfile.TemporaryDirectory() as folder:
        write_data([sample_tests()[index]], path := Path(folder, f"export{ending}"), SI)
        content = path.read_bytes()
    return content if ending == ".xlsx" else content.replace(str(datetime.date.today()).encode(), b"2026-01-01")


@cache
def filled_workbook(kind: str) -> Members:
    """The blank workbook of a kind of test, with one specimen typed in."""
    from openpyxl import load_workbook

    from soshear_desktop.formats.blank_workbook import write_blank_workbook

    with tempfile.TemporaryDirectory() as folder:
        write_blank_workbook(
            path := Path(folder, "blank.xlsx"), SI, kind, 1, bool(kind_named(kind).workbook().phases(kind))
        )
        book = load_workbook(io.BytesIO(path.read_bytes()))
    form, *sheets = book.worksheets
    for label, _unit, cell, *_rest in form.iter_rows(min_row=4):
        typed = [value for words, value in _FILLED.items() if re.search(rf"\b{words}\b", str(label.value).lower())]
        if typed and cell.value is None:
            cell.value = typed[0]
    for sheet in sheets:
        sheet.delete_rows(6 + len(_TRAVELS), 100)
        for row, (travel, share) in enumerate(zip(_TRAVELS, _SHARES, strict=True), 6):
            for column, value in enumerate((travel, 200 * share, 300 + 20 * share)[: sheet.max_column], 1):
                sheet.cell(row, column, value)
    book.save(buffer := io.BytesIO())
    return unpacked(buffer.getvalue())


def ds7() -> str:
    """The file of a shear box's logger, with two runs."""
    facts = (
        "[Apparatus Sizes]\nBox Area=3600\n[Physical Properties]\nSample Height=20\nSample Weight=140\n"
        "Particle Density=2.65\nInitial Moisture from Trimmings=18\n[Consolidation Stage]\nStress Applied=100\n"
    )
    channels = {
        "Horizontal Displacement": _TRAVELS,
        "Force": [270 * share for share in _SHARES],
        "Vertical Displacement": [travel / 30 for travel in _TRAVELS],
    }
    for name, count in (("Shearing Stage", 3), ("Shearing Stage1", len(_TRAVELS))):
        facts += f"[{name}]\nRate of Shear Displacement=0.5\nWeight Applied=3.67\n"
        facts += "".join(f'{key}="{",".join(f"{v:f}" for v in values[:count])}"\n' for key, values in channels.items())
    return facts


def gds() -> str:
    """The file of a triaxial logger, with saturation, consolidation and shear."""
    lines = [
        *("Initial Height (mm),100", "Initial Diameter (mm),50", "Initial mass (g):,390", "Initial dry mass (g):,320"),
        *("Specific Gravity,2.7", "Top Drain Used,y", "Borehole:,B3", "Depth:,2.5"),
        "Stage Number,Time since start of stage (s),Radial Pressure (kPa),Back Pressure (kPa),Back Volume (mm³),"
        "Load Cell (kN),Pore Pressure (kPa),Axial Displacement (mm),Axial Strain (%),Current Area (mm²)",
    ]
    lines += [f"1,{60 * n},{250 + 10 * n},240,0,0,{240 + 9.7 * n:g},0,0,1963" for n in range(6)]
    lines += [f"2,{60 * n * n},400,300,{-4000 * s:g},0,{395 - 95 * s:g},0,0,1963" for n, s in enumerate(_SHARES[:6])]
    for travel, share in zip(_TRAVELS, _SHARES, strict=True):
        shear = f"{0.2 * share:g},{300 + 40 * share:g},{travel},{travel / 0.98:g},{1900 / (1 - travel / 98):g}"
        lines.append(f"3,{600 * travel:g},400,300,-4000,{shear}")
    return "\n".join(lines)
