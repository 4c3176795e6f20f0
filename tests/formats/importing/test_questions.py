"""What is ambiguous, missing or too large is refused, in words that name the remedy."""

import zipfile

import pytest
from import_support import GIVEN, HEADINGS, each, plain_files, reduced, refusal, rows, text, write_book
from pytest import approx

from soshear_desktop.formats.tables.limits import LARGEST_FILE

ONE = ("--box", "square:60mm", "--normal", "50")


@pytest.fixture
def table(tmp_path):
    def write(content):
        (tmp_path / "a.csv").write_text(content, "utf-8")
        return tmp_path / "a.csv"

    return write


@pytest.mark.parametrize(
    ("content", "words", "answer", "shear"),
    [
        ("Travel (mm);Load (N)\n0;0\n1;980\n2;1,260\n", "row 4: “1,260”", ("--decimal", "point"), 350),
        ("Travel (mm),Load (stone)\n0,0\n1,0.36\n", "“stone”", ("--column", "load=2:kN"), 100),
        ("Travel (mm),Load\n0,0\n1,0.36\n", "unit of column 2", ("--column", "load=Load:kN"), 100),
        ("Travel (mm),Load (N),Force (N)\n0,0,0\n1,36,72\n", "“Load (N)”) or column 3", ("--column", "load=3"), 20),
        ("Travel (mm),Dial\n0,0\n1,36\n", "one division of the ring", ("--ring", "2N"), 20),
        ("Travel (div),Load (N)\n0,0\n100,36\n", "displacement dial", ("--gauge", "0.01mm"), 10),
    ],
)
def test_a_question_names_the_option_that_answers_it(soshear, table, content, words, answer, shear):
    said = refusal(soshear, table(content), *ONE)
    assert "a.csv" in said and words in said and answer[0] in said
    assert each(reduced(soshear, table(content), *ONE, *answer)[0], "shear_stress_kpa") == approx([shear])


def test_what_no_file_states_is_asked_for_and_nothing_is_written(soshear, tmp_path):
    files, saved = plain_files(tmp_path), tmp_path / "a.sosh"
    said = refusal(soshear, *files, "--save", saved)
    assert "--box" in said and "--normal" in said and not saved.exists()
    assert "3 values for 4 specimens" in refusal(soshear, *files, *GIVEN[:2], "--normal", "1,2,3")
    assert "at most 12" in refusal(soshear, *files * 4, *ONE)
    assert "--height" in refusal(soshear, *files, *GIVEN, "--area-correction", "moment")
    assert "Specimen 1 is 50.csv" in refusal(soshear, *files, *GIVEN[2:], "--box", "square:5mm")


@pytest.mark.parametrize(
    "wrong",
    [("--column", "weight=2"), ("--column", "load=2:mm"), ("--cell", "100"), ("--ring", "2N+3"), ("--rows", "x")],
)
def test_a_wrong_call(soshear, tmp_path, wrong):
    assert wrong[0] in refusal(soshear, *plain_files(tmp_path), *GIVEN, *wrong, code=2).splitlines()[-1]


def test_skipped_rows_are_reported(soshear, table):
    lines = [HEADINGS, *rows(46)]
    lines[3][1], lines[6] = "n/a", ["motor stopped"]
    notes = reduced(soshear, table(text(lines)), *ONE)[1]
    assert "skipped row 4" in notes and "skipped row 7" in notes and "motor stopped" in notes
    columns = ("--column", "displacement=1:mm", "--column", "load=2:N")
    assert "skipped row 1" in reduced(soshear, table(text([["?", 0, 0], *rows(46)[1:]])), *ONE, *columns)[1]


def test_rows_and_signs_can_be_chosen(soshear, table):
    test, _ = reduced(soshear, table(text([HEADINGS, *rows(46)])), *ONE, "--rows", "2-4", "--column", "vertical=-3")
    assert (each(test, "shear_stress_kpa"), each(test, "vertical_displacement_mm")) == (approx([36.8]), [0.02])


def test_a_formula_with_no_stored_value_is_reported(soshear, tmp_path):
    lines = [HEADINGS, *rows(46)]
    lines[3][1] = "=2*66"
    assert (
        "1 formula has no stored value (row 4"
        in reduced(soshear, write_book(tmp_path / "a.xlsx", {"A": lines}), *ONE)[1]
    )
    lines = [HEADINGS, *([d, f"={f}", v] for d, f, v in rows(46))]
    assert "9 formulas have no stored value" in refusal(soshear, write_book(tmp_path / "a.xlsx", {"A": lines}), *ONE)


def test_files_past_the_limits_are_refused(soshear, tmp_path, table, monkeypatch):
    with (tmp_path / "big.csv").open("wb") as stream:
        stream.truncate(LARGEST_FILE + 1)
    assert "200 MB" in refusal(soshear, tmp_path / "big.csv")
    assert "2,000,000 rows" in refusal(soshear, table("1,2\n" * 2_002_000))
    assert "500 columns" in refusal(soshear, table(("1," * 600 + "\n") * 3))
    monkeypatch.setattr("soshear_desktop.formats.tables.vetting.room.LARGEST_UNPACKED", 10**6)
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", b" " * 2 * 10**6)
    assert "unpacks to over the limit" in refusal(soshear, tmp_path / "a.xlsx")


@pytest.mark.parametrize(
    ("content", "words"), [("", "is empty"), ("Dear Sir,\n", "no table"), ("%PDF-1.4\n", "a document"), ("{}", "JSON")]
)
def test_what_is_no_table(soshear, table, content, words):
    assert words in refusal(soshear, table(content))
