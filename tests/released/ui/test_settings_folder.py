"""The settings folder of release 1.0.0, as the program finds it after an upgrade."""

import json
import tomllib

import pytest
from import_driver import drop, type_down
from pytest import approx
from released_support import ARCHIVE, leaves, unpack

from soshear_desktop.formats.equipment import Equipment
from soshear_desktop.formats.project_file import load_project
from soshear_desktop.model.tree import placed_tests
from soshear_desktop.reports.settings import load_settings
from soshear_desktop.reports.template import load_template
from soshear_desktop.ui.export.choices import Choices
from soshear_desktop.ui.preferences import Preferences

TEMPLATES = sorted(each.stem for each in (ARCHIVE / "home/templates").iterdir())


@pytest.fixture(autouse=True)
def home(own_settings_folder, tmp_path, monkeypatch):
    monkeypatch.setenv("SOSHEAR_HOME", str(folder := unpack("home", tmp_path)))
    return folder


@pytest.mark.parametrize(
    ("name", "load"),
    [
        ("window", Preferences.load),
        ("export", Choices.load),
        ("equipment", Equipment.load),
        ("laboratory", load_settings),
    ],
)
def test_every_setting_is_kept(home, name, load):
    stored = json.loads((home / f"{name}.json").read_bytes())
    stored.pop("signature_lines", None)  # now two switches: see reports/test_settings.py
    assert leaves(stored).items() <= leaves(load().model_dump(mode="json")).items()


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_copied_template_keeps_its_blocks_and_prints(home, read, name):
    stored, template = tomllib.loads((home / f"templates/{name}.toml").read_text("utf-8")), load_template(name)
    assert template.name == name and len(template.page) == len(stored["page"])
    assert set(leaves(stored).values()) <= set(leaves(template.model_dump(mode="json")).values())
    tests = placed_tests(load_project(home / "recovery/left.sosh"))
    first = next(placed for placed in tests if placed.test.kind == stored["kinds"][0])
    assert first.boring.name in read([first], name)[0]


def test_unsaved_work_is_offered_back(user, home):
    left = load_project(home / "recovery/left.sosh")
    user.answer("Restore it")
    assert user.window.files.offer_recovery()
    assert user.window.document.project == left and len(placed_tests(left)) == 8


def test_columns_that_were_set_are_recalled(user, tmp_path):
    def act(dialog):
        assert "as last time" in dialog.table.remark.words.text()
        user.fill("box.length", "60")
        type_down(user, dialog, "normal", "100")
        user.click(dialog.go)

    drop(user, [unpack("channels.csv", tmp_path)], act)
    peak = user.result.specimens[0].peak  # 0.18 kN on 3600 mm², at 0.12 in, with the lid 0.006 in down
    assert (peak.shear, peak.displacement, peak.vertical) == approx((50, 3.048, -0.1524))
