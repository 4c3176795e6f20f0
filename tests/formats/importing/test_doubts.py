"""Doubts that the file's own numbers settle, and those that become one question."""

import datetime
import hashlib

import pytest
from import_support import answers, each, follow_every_answer, reduced, refusal, text, write_book
from pytest import approx

from soshear_desktop.core.units import SI
from soshear_desktop.formats.importing.choices import Choices, Setting
from soshear_desktop.formats.importing.outcome import read_files
from soshear_desktop.formats.importing.readers import read_source
from soshear_desktop.formats.project_file import load_project
from soshear_desktop.formats.tables.clock import read_stamps
from soshear_desktop.formats.tables.spans import Spans
from soshear_desktop.formats.tables.timeline import times_of
from soshear_desktop.formats.vocabulary import read_words, vocabulary
from soshear_desktop.model.tree import placed_tests

STRAINS = [0, 0.5, 1, 2, 3, 4, 6, 8, 10, 12]
PEAKING = [0, 0.45, 0.7, 0.92, 1, 0.97, 0.88, 0.82, 0.79, 0.78]
HARDENING = [0, 0.3, 0.5, 0.7, 0.8, 0.87, 0.94, 0.98, 0.995, 1]
DENSE_SAND = [0, 0.15, 0.2, 0, -0.5, -1, -1.9, -2.5, -2.9, -3.1]
"""Volume strain in percent, outflow positive."""
SIZE = ("--diameter", "50mm", "--height", "100mm")
AREA = 1963.495


@pytest.fixture
def table(tmp_path):
    def write(lines, name="a.csv", encoding="utf-8"):
        (tmp_path / name).write_text(text(lines, ";"), encoding)
        return tmp_path / name

    return write


def at_failure(test):
    return each(test, "deviator_stress_kpa") + each(test, "effective_confining_stress_kpa")


def undrained(row, shares=PEAKING):
    """q reaches 120 kPa at σ3′ = 60, under a cell pressure of 400 and a back pressure of 300."""
    return [[strain, *row(120 * share, 100 - 40 * share)] for strain, share in zip(STRAINS, shares, strict=True)]


def drained_loads(volumes, shares, sign):
    """The loads under which q reaches 300 kPa."""
    rows = zip(STRAINS, volumes, shares, strict=True)
    return [[e, 0.3 * share * AREA * (100 - v) / (100 - e), sign * v * AREA / 1000] for e, v, share in rows]


@pytest.mark.parametrize(
    ("headings", "row"),
    [
        (["σ1′", "σ3′"], lambda q, s3: [s3 + q, s3]),
        (["s′", "t"], lambda q, s3: [s3 + q / 2, q / 2]),
        (["(σ1′+σ3′)/2", "(σ1−σ3)/2"], lambda q, s3: [s3 + q / 2, q / 2]),
        (["p′", "q"], lambda q, s3: [s3 + q / 3, q]),
        (["p′", "q", "u"], lambda q, s3: [s3 + q / 2, q / 2, 400 - s3]),
        (["p", "q", "u"], lambda q, s3: [400 + q / 3, q, 400 - s3]),
        (["Axial stress", "Cell pressure", "u"], lambda q, s3: [400 + q, 400, 400 - s3]),
        (["Axial stress", "Cell pressure", "u"], lambda q, s3: [q, 400, 400 - s3]),
        (["q", "Effective cell pressure", "Δu"], lambda q, s3: [q, 100, 100 - s3]),
        (["σ1", "σ3", "q", "u"], lambda q, s3: [400 + q, 400, q / 2, 400 - s3]),
        (["Deviator", "Confining pressure", "Back pressure", "u"], lambda q, s3: [q, 100, 300, 400 - s3]),
    ],
)
def test_any_stresses_that_fix_the_circle(soshear, table, headings, row):
    path = table([["Axial strain (%)", *(f"{heading} (kPa)" for heading in headings)], *undrained(row)])
    assert at_failure(reduced(soshear, path, "--test", "cu")[0]) == approx([120, 60], abs=0.01)


def test_p_and_q_that_suit_both_conventions_are_a_question(soshear, table):
    path = table([["ε (%)", "p′ (kPa)", "q (kPa)"], *undrained(lambda q, s3: [s3 + q / 2, q / 2])])
    found = follow_every_answer(soshear, ["reduce", path, "--test", "cu", "--json"])
    assert sorted(at_failure(output["tests"][0]) for output in found) == [approx([60, 100]), approx([120, 60])]


@pytest.mark.parametrize("sign", [1, -1])
def test_a_sand_that_contracts_and_then_dilates_shows_the_sign_of_its_volume(soshear, table, sign):
    path = table([["Displacement (mm)", "Load (N)", "Volume (cm3)"], *drained_loads(DENSE_SAND, PEAKING, sign)])
    test, notes = reduced(soshear, path, "--test", "cd", "--cell", "100", *SIZE)
    assert each(test, "deviator_stress_kpa") + each(test, "volume_strain_percent") == approx([300, -0.5], abs=0.01)
    assert ("water enters" in notes) == (sign < 0)


def test_the_physics_alone_only_asks_about_a_sign(soshear, table):
    contracting = [2.5 * share for share in HARDENING]
    path = table([["Displacement (mm)", "Load (N)", "Volume (cm3)"], *drained_loads(contracting, HARDENING, -1)])
    words = ["reduce", path, "--test", "cd", "--cell", "100", *SIZE, "--json"]
    assert answers(soshear(*words)[2]) == [["--column", "volume=-3"], ["--column", "volume=+3"]]
    assert each(follow_every_answer(soshear, words)[0]["tests"][0], "deviator_stress_kpa") == approx([300], abs=0.01)


def test_it_asks_about_a_sign_before_the_size_is_known(table):
    contracting = [2.5 * share for share in HARDENING]
    path = table([["Displacement (mm)", "Load (N)", "Volume (cm3)"], *drained_loads(contracting, HARDENING, -1)])
    assert read_files([read_source(path)], SI, Choices((Setting("kind", "cd"),))).question.code == "volume-sign"


def test_water_in_the_burette_has_left_the_specimen(soshear, table):
    contracting = [2.5 * share for share in HARDENING]
    rows = drained_loads(contracting, HARDENING, 1)
    path = table([["Displacement (mm)", "Load (N)", "Volume of water in burette (cm3)"], *rows])
    test, _notes = reduced(soshear, path, "--test", "cd", "--cell", "100", *SIZE)
    assert each(test, "deviator_stress_kpa") + each(test, "volume_strain_percent") == approx([300, 2.5], abs=0.01)


def test_the_physics_alone_only_asks_about_a_unit(soshear, table):
    path = table(
        [["Travel (mm)", "Shear load (N)"], *([d, 0.252 * share] for d, share in zip(STRAINS, PEAKING, strict=True))]
    )
    given = ("--box", "square:60mm", "--normal", "100")
    said = refusal(soshear, path, *given)
    assert "in kN: gives τ = 70 kPa" in said and "in N: gives τ = 0.07 kPa" in said
    found = follow_every_answer(soshear, ["reduce", path, *given, "--json"])
    assert each(found[0]["tests"][0], "shear_stress_kpa") == approx([70])


def test_a_stress_beside_it_settles_the_unit_of_a_load(soshear, table):
    for heading in ("Shear load", "Shear load (N)"):
        lines = [["Box: 60 x 60 mm"], ["Travel (mm)", heading, "Shear stress (kPa)"]]
        lines += [[d, 0.252 * share, 70 * share] for d, share in zip(STRAINS, PEAKING, strict=True)]
        assert each(reduced(soshear, table(lines), "--normal", "100")[0], "shear_stress_kpa") == approx([70])


def test_a_load_and_a_stress_that_disagree_are_a_question(soshear, table):
    lines = [["Box: 100 x 100 mm"], ["Travel (mm)", "Shear load (N)", "Shear stress (kPa)"]]
    lines += [[d, 252 * share, 70 * share] for d, share in zip(STRAINS, PEAKING, strict=True)]
    found = follow_every_answer(soshear, ["reduce", table(lines), "--normal", "100", "--json"])
    assert sorted(each(output["tests"][0], "shear_stress_kpa")[0] for output in found)[:2] == approx([25.2, 70])


def test_a_corrected_normal_stress_never_goes_with_a_load_on_the_first_area(soshear, table):
    lines = [["Travel (mm)", "Shear load (N)", "Normal stress (kPa)"]]
    lines += [[d, 252 * share, 100 / (1 - d / 60)] for d, share in zip(STRAINS, PEAKING, strict=True)]
    test, _ = reduced(soshear, table(lines), "--box", "square:60mm")
    assert each(test, "shear_stress_kpa") + each(test, "normal_stress_kpa") == approx([70, 100])


def test_an_extension_test_is_known_by_its_stresses_and_asked_about_by_its_title(soshear, table):
    stresses = [["ε (%)", "Axial stress (kPa)", "Radial stress (kPa)"], *undrained(lambda q, s3: [400 - q, 400])]
    assert '"direction": "extension"' in soshear("reduce", table(stresses), "--test", "cu", "--json")[1]
    titled = table([["Triaxial extension test"], ["ε (%)", "Deviator stress (kPa)"], *undrained(lambda q, s3: [q])])
    assert "extension" in (said := refusal(soshear, titled, "--test", "uu", "--cell", "100"))
    assert answers(said) == [["--direction", "extension"], ["--direction", "compression"]]


def test_files_of_different_layouts_get_their_own_answers(soshear, table):
    shares = list(zip(STRAINS, PEAKING, strict=True))
    one = table([["Travel (mm)", "Load"], *([d, 0.252 * share] for d, share in shares)], "one.csv")
    two = table([["Load (N)", "Travel (mm)"], *([468 * share, d] for d, share in shares)], "two.csv")
    found = follow_every_answer(soshear, ["reduce", one, two, "--box", "square:60mm", "--normal", "100,200", "--json"])
    assert each(found[0]["tests"][0], "shear_stress_kpa") == approx([70, 130])


def test_a_table_with_no_headings_is_one_question(soshear, table):
    path = table([[d, 252 * share] for d, share in zip(STRAINS, PEAKING, strict=True)])
    words = ["reduce", path, "--box", "square:60mm", "--normal", "100", "--json"]
    first = answers(soshear(*words)[2])[0]
    assert each(reduced(soshear, *words[1:-1], *first)[0], "shear_stress_kpa") == approx([70])


def test_what_was_assumed_stays_with_the_specimen(soshear, table, tmp_path):
    path = table([["ε (%)", "Deviator stress (kPa)", "u (kPa)"], *undrained(lambda q, s3: [q, 400 - s3])])
    reduced(soshear, path, "--test", "cu", "--cell", "400", "--save", tmp_path / "a.sosh")
    (specimen,) = placed_tests(load_project(tmp_path / "a.sosh"))[0].test.specimens
    assert (specimen.back, specimen.origin.file) == (300, "a.csv")
    assert specimen.origin.sha256 == hashlib.sha256(path.read_bytes()).hexdigest()
    assert [each.code for each in specimen.origin.assumed] == ["back-from-pore"]
    assert "300 kPa" in specimen.origin.assumed[0].text


@pytest.mark.parametrize(
    "cells",
    [
        ["0:00:00", "23:00:00", "25:00:00", "49:30:00"],
        ["00:00:00", "23:00:00", "1900-01-01 01:00:00", "1900-01-02 01:30:00"],
        ["00:00:00", "23:00:00", "01/01/1900 01:00:00", "02/01/1900 01:30:00"],
        ["0:00:00", "23:00:00", "1 day, 1:00:00", "2 days, 1:30:00"],
        ["0.00:00:00", "0.23:00:00", "1.01:00:00", "2.01:30:00"],
        ["PT00H00M00S", "PT23H00M00S", "PT25H00M00S", "PT49H30M00S"],
    ],
)
def test_durations_of_a_day_or_more(cells):
    assert times_of(read_stamps([Spans.of(cells)])).minutes.tolist() == [0, 1380, 1500, 2970]


def test_a_workbook_keeps_the_days_of_a_duration(soshear, tmp_path):
    times = [datetime.time(0), datetime.time(12), datetime.date(1900, 1, 1), datetime.datetime(1900, 1, 2, 1)]
    lines = [["Time", "Travel (mm)", "τ (kPa)"], *zip(times, (0, 1, 2, 4), (0, 40, 60, 50), strict=True)]
    reduced(soshear, write_book(tmp_path / "a.xlsx", {"A": lines}), "--normal", "100", "--save", tmp_path / "a.sosh")
    (specimen,) = placed_tests(load_project(tmp_path / "a.sosh"))[0].test.specimens
    assert specimen.readings.time.as_list() == [0, 720, 1440, 2940]


@pytest.mark.parametrize(
    ("label", "name", "encoding", "asks"),
    [
        ("Borehole", "Peñón-1", "cp1252", False),
        ("Borehole", "Třebíč-1", "cp1250", False),
        ("Скважина", "Южная-1", "cp866", False),
        ("钻孔", "东桥-1", "gbk", False),
        ("Borehole", "Γεώτρηση-1", "cp1253", True),
        ("Borehole", "東京-1", "cp932", True),
    ],
)
def test_a_name_in_a_code_page(soshear, table, label, name, encoding, asks):
    path = table(
        [[f"{label}: {name}"], ["Normal stress (kPa)", "Shear strength (kPa)"], [50, 40], [100, 70]], encoding=encoding
    )
    names = [output["tests"][0]["boring"] for output in follow_every_answer(soshear, ["reduce", path, "--json"])]
    assert name in names and (len(names) > 1) == asks


def test_a_laboratory_adds_its_own_words(soshear, table, tmp_path, monkeypatch, request):
    def forget():
        vocabulary.cache_clear()
        read_words.cache_clear()

    request.addfinalizer(forget)
    monkeypatch.setenv("SOSHEAR_HOME", str(tmp_path))
    (tmp_path / "words").mkdir()
    words = tmp_path / "words" / "fi.toml"
    path = table([["Leikkauslujuus (kPa)", "Pystyjännitys (kPa)"], [40, 50], [70, 100]])
    words.write_text('[ideas]\nshear = "leikkaus*"\nvertical = "pysty*"\n', "utf-8")
    forget()
    assert each(reduced(soshear, path)[0], "shear_stress_kpa") == [40, 70]
    words.write_text("[ideas\n")
    forget()
    assert "fi.toml cannot be read" in refusal(soshear, path)
