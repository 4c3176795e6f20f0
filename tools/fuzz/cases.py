"""The damaged file of each reader and seed."""

import copy
import html
import json
import re
import tomllib
from dataclasses import dataclass

from soshear_desktop.formats.tables.decoding import decode
from soshear_desktop.model.project import Project
from soshear_desktop.registry import KIND_NAMES
from soshear_desktop.reports.template import Template

from ..layouts.layout import make_layout
from . import originals
from .dice import Dice
from .harms.ags import damaged_ags
from .harms.archives import damaged_archive, damaged_workbook, packed, unpacked
from .harms.binary import damaged_picture, damaged_xls
from .harms.grids import damaged_table, long_table
from .harms.raw import TEXT_HARMS, encoded
from .harms.templates import crowded_template
from .harms.trees import Tree, damaged_json, damaged_toml, toml_text
from .originals import DATA, PROJECTS, ROOT


@dataclass(frozen=True)
class Case:
    """Damaged files by their names, the first being the one to read, and the options that go with it."""

    files: dict[str, bytes]
    options: tuple[str, ...] = ()


def _sound_table(dice: Dice) -> tuple[str, tuple[str, ...]]:
    if dice.chance(0.35):
        layout = make_layout(dice.randrange(10**6))
        if text := layout.files[0].text:
            return text, ("--test", layout.kind)
    original = dice.choice(originals.readings(".csv", ".txt", ".dat"))
    return decode(original.path.read_bytes(), original.path.name), original.options


def table(dice: Dice) -> Case:
    """A text table of readings or of failure points."""
    text, options = _sound_table(dice)
    return Case({"table.csv": encoded(dice, damaged_table(dice, text))}, options)


def long(dice: Dice) -> Case:
    """A logger's long file."""
    return Case({"long.csv": encoded(dice, damaged_table(dice, long_table(dice)))})


def pasted(dice: Dice) -> Case:
    """Text from the clipboard."""
    return Case({"pasted.txt": damaged_table(dice, _sound_table(dice)[0], dice.choice(("\t", "\t", ""))).encode()})


def workbook(dice: Dice) -> Case:
    """An XLSX, ODS or XLS workbook."""
    ending = dice.choice((".xlsx", ".xlsx", ".ods", ".xls"))
    original = dice.choice(originals.readings(ending))
    if ending == ".xls":
        return Case({"book.xls": damaged_xls(dice, original.path.read_bytes())})
    return Case({f"book{ending}": damaged_workbook(dice, originals.members_of(original.path))}, original.options)


def data_sheet(dice: Dice) -> Case:
    """A blank workbook that was filled in."""
    kept = (ROOT / "sample_projects" / "readings" / "triaxial-data-sheet.xlsx", DATA / "blank-1.0.0.xlsx")
    if dice.chance(0.25):
        members = originals.members_of(dice.choice(kept))
    else:
        members = originals.filled_workbook(dice.choice(list(KIND_NAMES)))
    return Case({"sheet.xlsx": damaged_workbook(dice, members, cells_only=dice.chance(0.85))})


def ds7(dice: Dice) -> Case:
    """The file of a DS7 logger."""
    return Case({"specimen.ini": encoded(dice, dice.several(TEXT_HARMS, originals.ds7()))})


def gds(dice: Dice) -> Case:
    """The file of a GDS logger."""
    return Case({"specimen.gds": encoded(dice, damaged_table(dice, originals.gds()))})


def _exported(dice: Dice, ending: str) -> bytes:
    released = DATA / f"export-1.0.0{ending}"
    if released.exists() and dice.chance(0.15):
        return released.read_bytes()
    return originals.exported(dice.randrange(len(originals.sample_tests())), ending)


def export(dice: Dice) -> Case:
    """One of the program's own exports."""
    ending = dice.choice((".csv", ".csv", ".csv", ".json", ".xml", ".xlsx"))
    content = _exported(dice, ending)
    if ending == ".xlsx":
        return Case({"export.xlsx": damaged_workbook(dice, unpacked(content), cells_only=True)})
    text = content.decode("utf-8-sig")
    if ending == ".csv":
        text = damaged_table(dice, text)
    elif dice.chance(0.2):
        text = dice.several(TEXT_HARMS, text)
    elif ending == ".json":
        whole = json.loads(text)
        text = damaged_json(dice, {key: whole[key] for key in ("format", "format_version", "project")}, Project)
    else:
        before, entered, after = re.split(r"(?<=>)(\{.*\})(?=</entered>)", text, flags=re.DOTALL)
        text = before + html.escape(damaged_json(dice, json.loads(html.unescape(entered)), Project), False) + after
    return Case({f"export{ending}": encoded(dice, text)})


def ags(dice: Dice) -> Case:
    """A laboratory's AGS file, or one of the program's own."""
    files = sorted((ROOT / "tests" / "cases" / "ags").glob("*.ags"))
    content = dice.choice(files).read_bytes() if dice.chance(0.55) else _exported(dice, ".ags")
    return Case({"job.ags": encoded(dice, damaged_ags(dice, decode(content, "job.ags")))})


def _narrowed(dice: Dice, tree: Tree) -> Tree:
    """With one part at each level down to the tests, which is quick and makes every harm count."""
    tree = part = copy.copy(tree)
    for level in ("borings", "samples", "tests"):
        if isinstance(part, dict) and isinstance(parts := part[level], list) and parts:
            chosen = copy.copy(dice.choices(parts, [len(str(each)) ** 0.5 for each in parts])[0])
            part[level] = [chosen]
            part = chosen
    return tree


def project(dice: Dice) -> Case:
    """A project file of any released format."""
    path = dice.choice(PROJECTS)
    members, tree = originals.members_of(path), originals.project_tree(path)
    if dice.chance(0.1):
        return Case({"project.sosh": damaged_archive(dice, members)})
    name, tree = "project.json", tree if dice.chance(0.08) else _narrowed(dice, tree)
    if dice.chance(0.02):
        name, tree = "manifest.json", json.loads(members["manifest.json"])
    return Case({"project.sosh": packed(members | {name: damaged_json(dice, tree, Project).encode()})})


def recovery(dice: Dice) -> Case:
    """The copy of unsaved work, and the note of where it belongs."""
    facts: Tree = {"note": {"name": "Quay", "path": "quay.sosh", "fingerprint": "0" * 64}}
    note = damaged_json(dice, facts, Project).removeprefix('{"note": ')[:-1]
    return Case({"recovery/1.sosh": project(dice).files["project.sosh"], "recovery/1.json": encoded(dice, note)})


def template(dice: Dice) -> Case:
    """A report template, with every setting written out so that each can be harmed."""
    text = dice.choice(sorted((ROOT / "templates").glob("*.toml"))).read_text("utf-8")
    if dice.chance(0.2):
        return Case({"mine.toml": encoded(dice, dice.several(TEXT_HARMS, text))})
    if dice.chance(0.5):
        return Case({"mine.toml": toml_text(crowded_template(dice)).encode()})
    tree = Template.model_validate(tomllib.loads(text)).model_dump(mode="json")
    tree["page"][0]["row"].append({"blocks": [{"text": "Tested as received.", "title": "Remarks"}]})
    return Case({"mine.toml": encoded(dice, damaged_toml(dice, tree, Template))})


def picture(dice: Dice) -> Case:
    """A photograph or a logo."""
    return Case({"picture.png": damaged_picture(dice)})
