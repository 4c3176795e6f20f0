import json
import subprocess
import sys

import pytest
from pytest import approx

FIT = ("fit", "--normal", "50,100,200,300", "--shear", "46,76,138,198")


def one_test(soshear, *words):
    code, out, err = soshear(*words, "--json")
    assert (code, err) == (0, "")
    return json.loads(out)["tests"][0]


def strength(test, name="peak"):
    return test["envelopes"][name]["cohesion_kpa"], test["envelopes"][name]["friction_angle_deg"]


def test_fit_saves_and_results_reads_it_back(soshear, tmp_path):
    saved = tmp_path / "a.sosh"
    test = one_test(soshear, *FIT, "--residual", "32,61,121,181", "--boring", "B7", "--depth", "10ft", "--save", saved)
    assert strength(test) + strength(test, "residual") == approx((15.458, 31.362, 1.746, 30.835), abs=5e-4)
    assert (test["kind"], test["boring"], test["depth_m"]) == ("direct-shear", "B7", approx(3.048))
    assert "reported" not in test
    assert one_test(soshear, "results", saved) == test


def test_units_set_what_a_bare_number_means_and_what_is_printed(soshear):
    assert strength(one_test(soshear, *FIT, "--units", "psi")) == approx((15.458 * 6.894757, 31.362), abs=5e-3)
    assert "c = 15.4576 psi, φ = 31.362°" in soshear(*FIT, "--units", "psi")[1]
    assert strength(one_test(soshear, *FIT, "--fit", "origin")) == approx((0, 34.216), abs=5e-4)


def test_what_cannot_be_computed_is_null(soshear):
    test = one_test(soshear, "fit", "--normal", "100,100", "--shear", "60,62")
    assert strength(test) == (None, None)
    assert "same normal stress" in test["findings"][0]["message"]


@pytest.mark.parametrize("method", ["hyperbolic", "sketch"])
def test_generate(soshear, method):
    words = ("generate", "--method", method, "--cohesion", "12", "--friction-angle", "33", "--normal", "50,100,200")
    words += ("--box", "rectangle:100mmx60mm", "--seed", "4", "--tolerance", "5", "--area-correction", "both")
    test = one_test(soshear, *words)
    assert strength(test) == approx((12, 33), abs=1e-4)
    assert {specimen["provenance"] for specimen in test["specimens"]} == {"generated"}
    assert "Generated data, not a laboratory result" in soshear(*words)[1]


@pytest.mark.parametrize(
    ("words", "code", "message"),
    [
        (("fit", "--normal", "50,100"), 2, "--shear"),
        (("fit", "--normal", "50,x", "--shear", "1,2"), 2, "“x” is not a number"),
        (("fit", "--normal", "1,2ksf", "--shear", "1,2"), 2, "only the last value"),
        (("fit", "--normal", "50,100", "--shear", "1,2,3"), 1, "differ in length"),
        (("fit", "--normal=-50,100", "--shear", "1,2"), 1, "cannot be under zero"),
        ((*FIT, "--save", "nowhere/a.sosh"), 1, "there is no folder"),
        (("results", "absent.sosh"), 1, "There is no file absent.sosh"),
        (("redcue",), 2, "neither a command nor a file"),
    ],
)
def test_errors(soshear, tmp_path, monkeypatch, words, code, message):
    monkeypatch.chdir(tmp_path)
    outcome = soshear(*words)
    assert outcome[:2] == (code, "")
    assert message in outcome[2]
    assert not list(tmp_path.iterdir())


def test_commands_never_import_qt(tmp_path):
    script = """
import sys
from soshear_desktop.cli.main import main
for words in ("results sample", "report sample -o a.pdf", "export sample -o a.xlsx", "blank -o b.pdf"):
    assert main(words.split()) == 0
assert not [name for name in sys.modules if name.startswith(("PySide6", "pyqtgraph"))]
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert done.returncode == 0, done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux desktops lack these libraries")
def test_a_missing_qt_library_gets_its_install_command(soshear, monkeypatch):
    monkeypatch.setattr("soshear_desktop.ui.preflight._loads", lambda library: "cursor" not in library)
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    code, _, err = soshear("sample")
    assert code == 1
    assert "sudo apt install libxcb-cursor0\n" in err
