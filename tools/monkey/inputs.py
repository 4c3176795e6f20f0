"""What the run types, pastes, opens and drops. All of it is invented."""

import shutil
from pathlib import Path

import numpy as np
from PIL import Image

from soshear_desktop.assets import asset
from soshear_desktop.core.units import SYSTEMS
from soshear_desktop.edits import locking, structure
from soshear_desktop.formats.equipment import Equipment
from soshear_desktop.formats.exports.output import write_data
from soshear_desktop.formats.opening import SAMPLE, open_source
from soshear_desktop.formats.project_file import project_bytes
from soshear_desktop.model.instruments import Ring
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import place, placed_tests, renewed
from soshear_desktop.reports.issuing.document import Style
from soshear_desktop.reports.issuing.edition import Order
from soshear_desktop.reports.issuing.recording import prepare
from soshear_desktop.reports.output import ReportOptions
from soshear_desktop.reports.settings import LabSettings
from soshear_desktop.reports.template import own_folder
from tools.benchmark.invented import shear_test

WORDS = [
    *["0", "1", "-1", "2,5", "12.75", "60", "300", "1e308", "-1e308", "1e-300", "99999999999", "nan", "inf", "1,250"],
    *["1.2.3", "60 mm", "5 kPa", "3 furlongs", "abc", "<b>&", "=SUM(A1)", "φ≥٣", "2026-02-30", "2026-03-31"],
    *["51°30′N", "%s{0}_{", "", " ", "-", "A. B.", "clay"],
]
BLOCKS = [
    *["0\t0\t0\n1\t0.1\t90\n2\t0.2\t120\n", "1,5\n2,5\n3,5", "a\tb\n1\t2\n", "1\t1,250\n", "\t\t\n\n", "x" * 3000],
    *["Disp (in)\tLoad (kN)\n0\t0\n0.1\t0.3\n", '"1\n2"\t3', "1e999\t-0\t\0", "\t".join("7" * 40), "5\n" * 300],
    "σn (kPa)\tτ (kPa)\n50\t40\n100\t70\n",
    "Normal stress: 50 kPa\nTravel\tLoad\n0\t0\n1\t90\n2\t120\n",
]
KEYS = [
    *["Return", "Return", "Tab", "Tab", "Shift+Tab", "Esc", "Del", "Backspace", "Up", "Down", "Down", "Left", "Right"],
    *["Shift+Down", "Shift+Right", "PgDown", "Ctrl+Home", "Ctrl+End", "F2", "F6", "Space", "Ins", "Ctrl+Del", "Ctrl+A"],
    *["Ctrl+C", "Ctrl+X", "Ctrl+V", "Ctrl+Z", "Ctrl+Z", "Ctrl+Z", "Ctrl+Y", "Ctrl+1", "Ctrl+2", "Ctrl+3", "Ctrl+4"],
    *["Ctrl+PgUp", "Ctrl+PgDown", "Ctrl+Shift+N", "Ctrl+D", "Ctrl+K", "Ctrl+R", "Ctrl+L", "Ctrl+S", "F1", "+", "-"],
]
START = "start.sosh"
_TIMES = (0, 0.25, 0.5, 1, 2.25, 4, 9, 16, 25, 49, 100, 240, 1440)


def _start_project() -> Project:
    """The sample project, with an issued test, an unlocked one, and a logger's long one."""
    project = open_source(SAMPLE).project
    first, *others = placed_tests(project)
    triaxial = next(placed for placed in others if placed.test.kind == "cu")
    locked, unlocked = renewed(first.test), renewed(triaxial.test)
    project = structure.put_tests(project, first.sample.id, [locked, shear_test(1500)])
    project = structure.put_tests(project, triaxial.sample.id, [unlocked])
    project = locking.mark_checked(project, [locked.id, unlocked.id], "A. B.")
    order = Order([place(project, locked.id)], "test", "R-1", "C. D.")
    project = prepare(order, Style(SYSTEMS["si"], LabSettings(), ReportOptions())).project
    return locking.unlock(project, [unlocked.id], "To try it")


def _consolidation(heading: str, end: float) -> str:
    return f"Time (min),{heading}\n" + "".join(f"{t},{end * np.tanh(np.sqrt(t) / 5):.3f}\n" for t in _TIMES)


def write_files(folder: Path) -> None:
    """A project to start from, and sound and damaged files of every sort. The laboratory gets a ring and a template."""
    shutil.copytree(asset("sample_projects", "readings"), folder)
    project = _start_project()
    (folder / START).write_bytes(whole := project_bytes(project))
    (folder / "cut-short.sosh").write_bytes(whole[: len(whole) // 2])
    (folder / "cut-short.sosh.bak").write_bytes(whole)
    of_each_kind = {placed.test.kind: placed for placed in reversed(placed_tests(open_source(SAMPLE).project))}
    for kind, placed in of_each_kind.items():
        write_data([placed], folder / f"{kind}.csv", SYSTEMS["si"])
    write_data([of_each_kind["cd"]], folder / "cd.xlsx", SYSTEMS["psi"])
    write_data(list(of_each_kind.values()), folder / "site.ags", SYSTEMS["si"])
    texts = {
        "settlement.csv": _consolidation("Settlement (mm)", 0.6),
        "consolidation.csv": _consolidation("Volume change (cm3)", 2.4),
        "no-headings.txt": "".join(f"{row / 4}\t{90 * np.tanh(row / 6):.1f}\t{row / 200}\n" for row in range(30)),
        "doubtful.csv": "Travel;Load\n0;0\n1,250;1,500\n2,500;2,750\n3,750;2,900\n",
        "points.csv": "Normal stress (kPa),Peak shear stress (kPa)\n50,41\n100,69\n200,133\n",
        "empty.csv": "",
        "damaged.ags": '"GROUP","PROJ"\n"HEADING"\n"DATA","1","2"\n',
        "damaged.png": "no picture",
    }
    for name, text in texts.items():
        (folder / name).write_text(text, "utf-8")
    picture = Image.radial_gradient("L").convert("RGB")
    picture.save(folder / "logo.png")
    picture.resize((300, 500)).save(folder / "specimen.jpg")
    Equipment.load().save(rings=(Ring(name="Ring 7", factor=1.5),))
    own_folder().mkdir(parents=True, exist_ok=True)
    template = asset("templates", "compact.toml").read_text("utf-8").replace('"Compact"', '"Ours"')
    (own_folder() / "ours.toml").write_text(template, "utf-8")
