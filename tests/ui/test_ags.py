import pytest

from soshear_desktop.edits.structure import project_of
from soshear_desktop.formats.ags.writer import write_ags
from soshear_desktop.model.project import Sample
from soshear_desktop.ui.widgets.findings_list import FindingsList
from soshear_desktop.ui.workbench.headline import Headline

from support import shear_test


@pytest.fixture
def theirs(tmp_path):
    """Its points give φ = 31.4°, but it states 33°. Its first sample has no test."""
    project, path = project_of(shear_test(), "BH-9", 4).but(code="J17"), tmp_path / "theirs.ags"
    (boring,) = project.borings
    write_ags(project.but(borings=(boring.but(samples=(Sample(depth=1), *boring.samples)),)), path)
    path.write_bytes(path.read_bytes().replace(b'"31.36"', b'"33.00"'))
    return path


def bring_in(user, path, *answers):
    seen = []
    user.name_file(path)
    for answer in answers:
        user.answer(answer, seen)
    user.click("Import")
    return seen


def test_an_opened_file_shows_the_laboratorys_line_beside_ours(user, theirs):
    seen = []
    user.name_file(theirs)
    user.answer("OK", seen)
    user.press("Ctrl+O")
    assert "Read 1 boring, 2 samples and 1 test" in seen[0]
    assert user.document.path is None
    shown = user.bench.findChild(Headline).text()
    assert "φ 31.4°" in shown
    assert "33.0°, 15.5 kPa (as reported)" in shown
    assert user.bench.findChild(FindingsList).isVisible()
    assert "the laboratory reported the peak φ as 33.0°" in user.window.page.findings()[0].message().lower()


def test_an_imported_file_joins_the_project_in_one_step(user, theirs):
    user.open_test(shear_test())
    before = user.document.project
    assert "Added 1 boring, 2 samples and 1 test" in bring_in(user, theirs, "OK")[0]
    assert (user.document.boring.name, user.document.test.source) == ("BH-9", "points")
    assert "in the project already" in bring_in(user, theirs, "OK")[0]
    user.press("Ctrl+Z")
    assert user.document.project is before


def test_a_file_of_another_job_or_a_cut_one_changes_nothing(user, theirs):
    user.document.open(project_of(shear_test()).but(code="K2"))
    assert "another project" in bring_in(user, theirs, "Cancel")[0]
    theirs.write_bytes(theirs.read_bytes()[:-8])
    assert "cut short" in bring_in(user, theirs, "OK")[0]
    assert not user.document.dirty
