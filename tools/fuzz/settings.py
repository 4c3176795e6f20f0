"""The files of the settings folder: a damaged one of each, and the work that depends on it."""

import base64
import json
import tomllib
from collections.abc import Sequence
from pathlib import Path

from pydantic import BaseModel

from soshear_desktop.core.units import SI
from soshear_desktop.formats import vocabulary
from soshear_desktop.formats.catalogues import asking_for, language_named
from soshear_desktop.formats.equipment import Equipment
from soshear_desktop.formats.importing.memory import Layout, Layouts, layout_key
from soshear_desktop.formats.importing.plan import Plan
from soshear_desktop.formats.importing.readers import read_source
from soshear_desktop.formats.phrases import Phrases
from soshear_desktop.formats.store import load_stored, save_stored
from soshear_desktop.kinds.compression.formats.own_factors import KeptFactors
from soshear_desktop.kinds.compression.model.phases import Drainage
from soshear_desktop.model.instruments import Ring
from soshear_desktop.reports.output import ReportOptions, write_report
from soshear_desktop.reports.settings import LabSettings, ReportStyle
from soshear_desktop.ui.preferences import Preferences

from .cases import Case
from .dice import Dice
from .harms.binary import damaged_picture
from .harms.raw import TEXT_HARMS, encoded
from .harms.trees import damaged_json, damaged_toml
from .originals import ROOT, sample_tests
from .verdicts import check_message

_READINGS = ROOT / "sample_projects" / "readings" / "sand-50kPa.csv"
_MODELS: dict[str, type[BaseModel]] = {
    "laboratory": LabSettings,
    "import": Layouts,
    "equipment": Equipment,
    "phrases": Phrases,
    "drainage-factors": KeptFactors,
    "window": Preferences,
}


def _sound(dice: Dice, name: str) -> BaseModel:
    if name == "laboratory":
        logo = base64.b64encode(damaged_picture(dice)).decode() if dice.chance(0.3) else ""
        return LabSettings.model_validate(
            {"logo": logo, "reports": {"results": ReportStyle()}, "units": {"stress": "MPa"}}
        )
    if name == "import":
        layout = Layout(kind="direct-shear", columns=[("displacement", "mm", None), ("load", "N", False)])
        return Layouts(known={layout_key(read_source(_READINGS).parts[0]): layout})
    others = (
        Equipment(rings=(Ring(),), containers=(("A1", 20.5),), colours=("Grey",), fields=("Order",)),
        Phrases(lists={"description": ("Soft clay",)}),
        KeptFactors(drains={"both": Drainage()}),
        Preferences(recent=["quay.sosh"], splitters={"bench": [300, 700]}),
    )
    return next(each for each in others if isinstance(each, _MODELS[name]))


def damaged(dice: Dice) -> Case:
    """Stored settings, a laboratory's import words, or its catalogue of translations."""
    name = dice.choice((*_MODELS, "laboratory", "laboratory", "import", "words", "language"))
    if name == "words":
        words = tomllib.loads((ROOT / "resources" / "words" / "nl.toml").read_text("utf-8"))
        return Case({"words/mine.toml": encoded(dice, damaged_toml(dice, words, Phrases))})
    if name == "language":
        head, *entries = (ROOT / "resources" / "languages" / "fr.po").read_text("utf-8").split("\n\n")
        text = "\n\n".join([head, *dice.sample(entries, 12)])
        return Case({"languages/it.po": encoded(dice, dice.several(TEXT_HARMS, text))})
    tree = json.loads(_sound(dice, name).model_dump_json())
    return Case({f"{name}.json": encoded(dice, damaged_json(dice, tree, _MODELS[name]))})


def _import_with_words() -> None:
    try:
        for cached in (vocabulary.vocabulary, vocabulary.read_words):
            cached.cache_clear()
        Plan([read_source(_READINGS)], SI).refresh()
    finally:
        for cached in (vocabulary.vocabulary, vocabulary.read_words):
            cached.cache_clear()


def _print(dice: Dice, folder: Path) -> None:
    options = dice.choice((ReportOptions(), ReportOptions(), ReportOptions("summary")))
    write_report([dice.choice(sample_tests())], folder / dice.choice(("out.pdf", "out.svg", "out.emf")), SI, options)


def used(dice: Dice, path: Path, _options: Sequence[str]) -> None:
    """The file lies in the settings folder. What it holds is loaded, used and stored again."""
    if path.suffix == ".toml":
        _import_with_words()
    elif path.suffix == ".po":
        for problem in language_named(path.stem).problems:
            check_message(problem)
        with asking_for(path.stem):
            _print(dice, path.parent)
    else:
        save_stored(load_stored(_MODELS[path.stem], path.stem), path.stem)
        if path.stem == "laboratory":
            _print(dice, path.parent)
        elif path.stem == "import":
            Plan([read_source(_READINGS)], SI).refresh()
