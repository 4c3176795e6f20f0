"""A cut or garbled file gives a result or a clear error, and never a crash."""

import io
import zipfile
from pathlib import Path

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from import_support import HEADINGS, SAMPLES, ds7, gds, rows, text

from soshear_desktop.analysis.results import reduce_test
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import SI
from soshear_desktop.edits.structure import project_of
from soshear_desktop.formats.exports.output import write_data
from soshear_desktop.formats.importing.families import KINDS, family_of
from soshear_desktop.formats.importing.notes import placed
from soshear_desktop.formats.importing.pasting import match_columns
from soshear_desktop.formats.importing.plan import Plan
from soshear_desktop.formats.importing.readers import read_source
from soshear_desktop.formats.importing.roles import units_of
from soshear_desktop.formats.tables.paste import read_block
from soshear_desktop.model.tree import placed_tests

from support import shear_test

FILES = Path(__file__).parent / "files"
NAMES = ["ring.csv", "log.csv", "a.ini", "a.gds", "own.csv", "own.json", "sheet.xlsx", "a.xls", "a.ods"]
JUNK = [
    b"",
    b'"',
    b",",
    b";",
    b"\n",
    b"\t",
    b" ",
    b"-",
    b".",
    b"0",
    b"\0",
    b"\xff",
    b"nan",
    b"1e999",
    b"9" * 14,
    b"(",
    b"%",
]
damage = st.lists(
    st.tuples(
        st.integers(0, 9999), st.sampled_from([0, 1, 1, 3, 40, 10**6]), st.sampled_from(JUNK) | st.binary(max_size=4)
    ),
    min_size=1,
    max_size=5,
)


@pytest.fixture(scope="module")
def originals(tmp_path_factory):
    folder = tmp_path_factory.mktemp("garbled")
    for name in ("own.csv", "own.json"):
        write_data(placed_tests(project_of(shear_test())), folder / name, SI)
    log = [["Time", "Stage", "Normal load (N)", *HEADINGS]]
    log += [[f"10:00:{n:02}", 1 + (n > 1), 180 + n, *row] for n, row in enumerate(rows(46))]
    paths = {
        "ring.csv": SAMPLES / "arcilla-anillo.csv",
        "sheet.xlsx": SAMPLES / "triaxial-data-sheet.xlsx",
        **{f"a.{ending}": FILES / f"side-by-side.{ending}" for ending in ("xls", "ods")},
        **{path.name: path for path in folder.iterdir()},
    }
    made = {"log.csv": text(log).encode(), "a.ini": ds7(50, 46).encode(), "a.gds": gds()}
    return folder, made | {name: path.read_bytes() for name, path in paths.items()}


def damaged(content, harms):
    for place, length, junk in harms:
        at = len(content) * place // 10000
        content = content[:at] + junk + content[at + length :]
    return content


def damaged_inside(content, harms):
    """A sound archive of unsound sheets."""
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(packed, "w") as new:
        for name in old.namelist():
            hit = name.endswith(("sheet1.xml", "sheet2.xml", "content.xml"))
            new.writestr(name, damaged(old.read(name), harms) if hit else old.read(name))
    return packed.getvalue()


def attempt(path, choose=None):
    """The results, or else the error or the question."""
    try:
        source = read_source(path)
        if source.project:
            return [reduce_test(placed.test, None) for placed in placed_tests(source.project)], []
        plan = Plan([source], SI)
        if choose:
            choose(plan)
    except SoShearError as error:
        return [], [error]
    outcome = plan.refresh() if choose else plan.outcome
    asked = [placed(outcome.question.place, outcome.question.sentence)] if outcome.question else []
    return [reduce_test(each.test, None) for each in outcome.tests()], [outcome.problem] if outcome.problem else asked


@pytest.mark.parametrize("name", NAMES)
@given(harms=damage, inside=st.booleans())
@example(harms=[(9500, 10**6, b"")], inside=True)
def test_a_damaged_file(originals, name, harms, inside):
    folder, contents = originals
    spoil = damaged_inside if inside and contents[name].startswith(b"PK") else damaged
    (folder / name).write_bytes(spoil(contents[name], harms))
    results, errors = attempt(folder / name)
    assert results or errors
    assert all(name in str(error) and str(error).endswith((".", "?")) for error in errors), errors


@given(data=st.data(), kind=st.sampled_from(list(KINDS)))
def test_any_choice_of_columns_and_rows(originals, data, kind):
    folder, contents = originals
    (folder / "log.csv").write_bytes(contents["log.csv"])

    def choose(plan):
        plan.set_kind(kind)
        roles = family_of(kind).roles_of(kind)
        for column in range(6):
            plan.refresh()
            role = data.draw(st.sampled_from(["", "displacement", "load", *roles]))
            plan.set_column(
                (0, 0), column, role, data.draw(st.sampled_from([*units_of(roles[role]), ""] if role else [""]))
            )
        if data.draw(st.booleans()):
            plan.set_rows((0, 0), data.draw(st.integers(0, 10)), data.draw(st.integers(0, 10)))

    results, errors = attempt(folder / "log.csv", choose)
    assert bool(results) != bool(errors)


@given(harms=damage)
def test_a_damaged_paste(harms):
    try:
        block = read_block(damaged(text([HEADINGS, *rows(46)], "\t").encode(), harms).decode(errors="replace"))
        targets = match_columns(block.headings, block.units, "direct-shear")
    except SoShearError as error:
        assert str(error).endswith(".")
    else:
        assert len(targets) == len(block.headings)
        assert len({len(line) for line in block.cells}) <= 1
