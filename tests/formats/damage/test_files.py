"""The smallest files that showed each kind of fault. A pattern that crawled on these runs would take many minutes."""

import io
import json
import struct
import zipfile

import numpy as np
import pytest
from PIL import Image

from soshear_desktop.core.arrays import correlation, nanmax, nanmedian, nanmin
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.numbers import split_number
from soshear_desktop.core.units import SI, Quantity
from soshear_desktop.formats.ags.figures import step_of
from soshear_desktop.formats.ags.reader import project_from_ags
from soshear_desktop.formats.ags.rows import unit_of
from soshear_desktop.formats.ags.text import split_marks
from soshear_desktop.formats.catalogues import read_entries
from soshear_desktop.formats.huge_numbers import may_hold_huge_number
from soshear_desktop.formats.importing import budget
from soshear_desktop.formats.importing.choices import Choices
from soshear_desktop.formats.importing.outcome import read_files
from soshear_desktop.formats.importing.readers import source_of
from soshear_desktop.formats.project_file import MEDIA_TYPE, load_project, project_from_bytes
from soshear_desktop.formats.safekeeping import Recovery
from soshear_desktop.formats.vocabulary import Vocabulary
from soshear_desktop.reports.settings import logo_picture, read_logo
from soshear_desktop.reports.template import load_template

RUN = 300_000
LOCA = '"GROUP","LOCA"\n"HEADING","LOCA_ID"'
PAGE = 'name = "a"\nkinds = ["uu"]\n[[page]]\n[[page.row]]\nblocks = [{}]\n'.format


def said(read, *given):
    with pytest.raises(SoShearError) as refusal:
        read(*given)
    return str(refusal.value)


def sosh(text, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", MEDIA_TYPE)
        archive.writestr("manifest.json", '{"format_version": 2}')
        archive.writestr("project.json", text, method)
    return buffer.getvalue()


IMPOSSIBLE, UNKNOWN = "it holds an impossible value", "it holds data that this program does not know"
IN_A_TEST = '{"borings": [{}, {"samples": [{"tests": [{"kind": "direct-shear", "box": {"length": %s}}]}]}]}'
SECOND_BORING = " The fault is in test 1 of sample 1 of boring 2."
PROJECTS = {
    "a word for a number": ('{"latitude": "north"}', IMPOSSIBLE, " (Detail: latitude)"),
    "an unknown field": ('{"colour": 1}', UNKNOWN, " (Detail: colour)"),
    "a long name of a field": (f'{{"{"x" * RUN}": 1}}', UNKNOWN, f" (Detail: {'x' * 40})"),
    "a lost field": (
        '{"design": {"choices": [{}]}}',
        "a part of its data is missing",
        " (Detail: design.choices.0.strength)",
    ),
    "a huge number": ('{"borings": [{"depth": 1.7E+308 }]}', IMPOSSIBLE, " (Detail: borings.0.depth)"),
    "a word in a test": (IN_A_TEST % '"wide"', IMPOSSIBLE, f"{SECOND_BORING} (Detail: direct-shear.box.length)"),
    "a huge number in a test": (IN_A_TEST % "1e99", IMPOSSIBLE, f"{SECOND_BORING} (Detail: box.length)"),
    "a deep place": ('{"a": {"b": {"c": {"d": {"e": 1e99}}}}}', IMPOSSIBLE, " (Detail: …b.c.d.e)"),
    "many digits": (f'{{"latitude": {"9" * 70}}}', IMPOSSIBLE, " (Detail: latitude)"),
    "empty borings": (
        f'{{"borings": [{"{}," * RUN}{{}}]}}',
        "it unpacks to far more than a project of its size can hold",
        "",
    ),
    "wrong borings": (f'{{"borings": [{"1," * 100_001}1]}}', IMPOSSIBLE, ""),
}


@pytest.mark.parametrize("case", PROJECTS)
def test_a_damaged_project_is_described_in_the_programs_own_words(case):
    text, detail, place = PROJECTS[case]
    expected = f"a.sosh is damaged: {detail}. Open another copy, if you have one.{place}"
    assert said(project_from_bytes, sosh(text), "a.sosh") == expected


def test_the_backup_is_advised_only_where_there_is_one(tmp_path):
    (path := tmp_path / "a.sosh").write_bytes(sosh('{"latitude": "north"}'))
    assert "bak" not in said(load_project, path)
    (tmp_path / "a.sosh.bak").write_bytes(sosh("{}"))
    assert said(load_project, path).endswith("Open its backup (a.sosh.bak) or another copy. (Detail: latitude)")


def test_a_project_is_unpacked_only_as_far_as_is_safe():
    assert "cut short or garbled" in said(project_from_bytes, sosh("{}", zipfile.ZIP_LZMA), "a")
    swollen = bytearray(sosh("{}"))
    struct.pack_into("<I", swollen, swollen.rindex(b"PK\1\2") + 24, 10**9)  # the size that it claims
    assert "far more than a project" in said(project_from_bytes, bytes(swollen), "a")


def test_ids_and_texts_are_no_huge_numbers():
    assert not may_hold_huge_number(b'{"id":"3e451e99","x":[1e-05,2.5]}')
    assert project_from_bytes(sosh('{"name": "1e99, 2", "latitude": 1e12}'), "a").name == "1e99, 2"


def test_an_export_with_a_huge_number_is_refused():
    from soshear_desktop.formats.exports.layout import JSON_FORMAT

    export = {"format": JSON_FORMAT, "format_version": 2, "project": {"latitude": 1e200}}
    assert "project is damaged" in said(source_of, json.dumps(export).encode(), "a.json")


TEMPLATES = {
    "flag": ("listed = 7\n" + PAGE('{show = "key"}'), "“listed” cannot be 7. It should be true or false."),
    "low": (PAGE('{chart = "mohr", height = 2}'), "“height” cannot be 2. It should be at least 35."),
    "choice": (PAGE('{chart = "mohr", legend = "x"}'), "It should be one of 'all', 'lines', 'none'."),
    "no page": ('name = "a"\nkinds = ["uu"]\npage = []', "“page” cannot be []."),
    "long key": (f"{'x' * RUN} = 1", f"“{'x' * 60}” is not a setting here."),
    "digits": (f"name = {'9' * 5000}", "a number is too long, or lists lie too deep in each other."),
    "depth": (f"name = {'[' * 5000}", "a number is too long, or lists lie too deep in each other."),
    "dots": (f"{'a.' * RUN}b = 1", "a number is too long, or lists lie too deep in each other."),
    "blocks": (PAGE('{show = "key"},' * 101), "a template holds at most 100 blocks."),
}


@pytest.mark.parametrize("case", TEMPLATES)
def test_a_wrong_template(case, tmp_path):
    text, ending = TEMPLATES[case]
    (path := tmp_path / "mine.toml").write_text(text)
    assert said(load_template, str(path)).endswith(ending)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"# \xc7a", "not saved as UTF-8"),
        (b"units = {a = []}", "an entry is not"),
        (b'code_pages = ["x"]', "an entry is not"),
    ],
)
def test_a_wrong_file_of_words(content, cause, tmp_path):
    (path := tmp_path / "mine.toml").write_bytes(content)
    assert cause in said(Vocabulary().add_file, path)


@pytest.mark.parametrize(
    "note", [r'{"path": "a\u0000"}', '{"path": ["a"]}', f'{{"path": "{"a" * 300}"}}', "[" * 5000], ids=len
)
def test_unsaved_work_with_an_impossible_place_belongs_nowhere(note, tmp_path):
    (tmp_path / "1.json").write_text(note)
    assert Recovery(tmp_path / "1.sosh").fact("path") == ""


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'msgid "a"\nmsgstr "\xff"', "not saved as UTF-8"),
        (b'msgid ""\nmsgstr "POT-Creation-Date: 0\\n"', "its header"),
    ],
)
def test_a_wrong_catalogue(content, cause, tmp_path):
    (path := tmp_path / "it.po").write_bytes(content)
    assert cause in said(read_entries, path)


def test_a_logo_is_judged_as_a_photograph_is(tmp_path):
    Image.new("1", (8000, 7000)).save(path := tmp_path / "logo.png")
    assert "megapixels" in said(read_logo, path)
    Image.new("P", (30, 20)).save(path, "GIF")
    assert logo_picture(read_logo(path))[1] == 1.5


def test_long_runs_of_one_character():
    assert said(split_number, "1" * RUN + "-") == f"“{'1' * 150}…{'1' * 148}-” is not a number."
    assert split_marks(f"a{' ' * RUN}b [SoShear: Fast]") == (f"a{' ' * RUN}b", ["Fast"])
    assert unit_of(f"m{' ' * RUN}AOD", Quantity.DEPTH).factor == 1
    assert "holds no table" in said(source_of, b"\n" * 19999 + b"x", "a")
    assert source_of(b"a " + b"(" * RUN + b"\n1 2\n3 4\n", "a").parts[0].table.rows.tolist() == [1, 2]


def test_a_long_message_keeps_its_cause_and_its_remedy():
    message = str(SoShearError(f"The unit “{'x' * RUN}” is not known. Correct it."))
    assert len(message) == 1500 and message.startswith("The unit") and message.endswith("is not known. Correct it.")


def test_ags_with_long_and_countless_headings():
    _project, notes = project_from_ags(f'{LOCA},"{"X" * 9000}"\n"DATA","B","1"\n'.encode(), "a")
    assert 300 < max(map(len, notes)) < 400
    assert "over 500 headings, in line 2" in said(project_from_ags, (LOCA + ',"X"' * 500 + "\n").encode(), "a")
    assert step_of("0e999", "2SCI", False) == 0


def test_a_logger_with_countless_runs():
    assert "over 100 tables" in said(source_of, b"[Shearing Stage]\n" * 101, "a.ini")


@pytest.mark.parametrize("count", [200, 300])
def test_far_too_many_failure_points(count):
    rows = "".join(f"{n},{n / 2}\n" for n in range(10, 10 + count))
    source = source_of(f"Normal stress (kPa),Peak shear stress (kPa)\n{rows}".encode(), "a.csv")
    assert f"That makes {count} specimens" in str(read_files([source], SI, Choices()).problem)


def test_the_largest_search_gives_up_at_once_but_a_clear_table_needs_none(monkeypatch):
    monkeypatch.setattr(budget, "_UTMOST", 100)
    rows = "".join(f"B{at},2,{normal},{normal * 0.6 + at}\n" for at in range(9) for normal in (50, 100, 200))
    clear, bare = "Boring,Depth (m),Normal stress (kPa),Shear stress (kPa)", "Boring,Depth,Normal stress,Shear stress"
    outcomes = [read_files([source_of(f"{top}\n{rows}".encode(), "a.csv")], SI, Choices()) for top in (clear, bare)]
    assert len(outcomes[0].tests()) == 9 and str(outcomes[1].problem).startswith("a.csv leaves too much in doubt.")


def test_a_search_that_runs_out_gives_no_result_from_the_answers_that_it_did_try(monkeypatch):
    source = source_of(b"".join(b"%d,%d,%d\n" % (n, n * (20 - n), n * n) for n in range(14)), "a.csv")
    assert read_files([source], SI, Choices()).question
    monkeypatch.setattr(budget, "_EFFORT", 0)
    monkeypatch.setattr(budget, "_SURE_STEPS", 2)
    outcome = read_files([source], SI, Choices())
    assert str(outcome.problem).startswith("a.csv leaves too much in doubt.") and not outcome.tests()


def test_empty_and_tiny_columns_give_no_warning():
    gaps, some, rising = np.full(3, np.nan), np.array([4, np.nan, 1, 2]), np.arange(5.0)
    assert np.isnan([nanmax(gaps), nanmin(gaps), nanmedian(gaps)]).all()
    assert (nanmax(some), nanmin(some), nanmedian(some)) == (4, 1, 2)
    assert (correlation(rising, rising * -1e-308), correlation(rising, rising * 0)) == (pytest.approx(-1), 0)
