"""The Main tab, moving tests about, and the File menu."""

import subprocess
import sys

import pytest
from PySide6.QtWidgets import QApplication

from soshear_desktop.edits.structure import project_of
from soshear_desktop.formats.project_file import backup_path, load_project, save_project
from soshear_desktop.formats.safekeeping import Recovery, recoveries, recovery_folder
from soshear_desktop.model.project import Boring, Project, Sample
from soshear_desktop.ui import autosave, file_lock, theme
from soshear_desktop.ui.guard import Guard, log_path

from support import shear_test


@pytest.fixture
def main(user):
    user.click("New project")
    user.click("Main")
    return user.window.page


def test_borings_and_samples_are_typed_like_a_sheet(user, main):
    user.fill("name", "Quay <wall>")
    user.click_cell(main.borings, 1, 1)
    user.type("TP-1\tTest\t3\t\t4\n")
    boring = user.document.boring
    assert (user.document.project.name, boring.name, boring.method, boring.depth) == (
        "Quay <wall>",
        "TP-1",
        "test-pit",
        3,
    )
    user.click("Add sample")
    user.type("2,5\tcl\tUn\tBl\tMauve\t\t\t\t2026-03-31\tSealed\t41\t20\n")
    sample = user.document.sample
    assert (sample.depth, sample.uscs, sample.category, sample.type, sample.colour) == (
        2.5,
        "CL",
        "undisturbed",
        "block",
        "Mauve",
    )
    assert (str(sample.received), sample.condition, main.samples.cell(0, 12).text) == ("2026-03-31", "Sealed", "21")
    assert "Mauve" in main.samples.cell(1, 4).choices
    assert "Piston sampler" not in main.samples.cell(0, 3).choices
    user.click(main.notes.viewport(), main.notes.visualItemRect(main.notes.item(0)).center())
    assert "An elevation may have been typed" in user.status
    assert (QApplication.focusWidget(), main.borings.place()) == (main.borings, (1, 5))


def test_borings_are_ordered_unticked_and_deleted(user, main):
    user.click("Add boring")
    user.click("Move up")
    user.click_cell(main.borings, 1, 0)
    assert [(b.name, b.export) for b in user.document.project.borings] == [("BH-2", True), ("BH-1", False)]
    user.click("Delete")
    assert [b.name for b in user.document.project.borings] == ["BH-2"]
    user.press("Ctrl+Z")
    assert user.document.boring.name == "BH-1"


def test_copy_move_and_delete_tests(user):
    samples = (Sample(depth=1, tests=(shear_test(figure="A"),)),), (Sample(depth=2, tests=(shear_test(figure="B"),)),)
    start = Project(borings=tuple(Boring(name=str(n), samples=each) for n, each in enumerate(samples)))
    user.document.open(start)

    def figures():
        return ["".join(t.figure for t in s.tests) for b in user.document.project.borings for s in b.samples]

    def go_to(*keys):
        user.expect(lambda _: user.press(*keys, "Return"))

    go_to("End", "Up")
    user.answer("Keep both")
    user.menu("Copy", "To another sample")
    assert figures() == ["A", "BA"]
    go_to("End", "Up", "Up")
    user.click("Move")
    assert figures() == ["A", "A", "B"]
    go_to("End", "Up")
    user.answer("Overwrite")
    user.click("Move")
    assert figures() == ["A", "", "A"]
    user.menu("Delete", "This test")
    assert figures() == ["A", "", ""]
    user.press(*["Ctrl+Z"] * 4)
    assert user.document.project is start


def test_a_test_copied_out_of_the_sample_keeps_its_mark(user):
    user.click("Sample project")
    assert user.window.windowTitle().startswith("Untitled")
    user.menu("Copy", "Hold for another project")
    user.press("Ctrl+N")
    user.menu("Copy", "Paste the held test")
    assert (user.document.project.demonstration, user.bench.headline.demonstration.text()) == (False, "demonstration")


@pytest.fixture
def saved(user, tmp_path):
    path = tmp_path / "site.sosh"
    save_project(project_of(shear_test()), path)
    user.name_file(path)
    user.press("Ctrl+O")
    user.fill("normal.stress", "55")
    return path


def first_normal(path):
    return load_project(path).borings[0].samples[0].tests[0].specimens[0].normal.stress


def test_unsaved_work_is_asked_about(user, saved):
    user.answer("Cancel")
    user.press("Ctrl+N")
    assert user.document.path == saved
    user.answer("Save")
    user.menu("File", "Close")
    assert (first_normal(saved), first_normal(backup_path(saved))) == (55, 50)
    user.click("site.sosh")
    assert (user.document.path, user.document.dirty) == (saved, False)


def test_a_file_changed_on_disk_is_not_overwritten_unasked(user, saved, tmp_path):
    theirs, seen = load_project(saved).but(name="Theirs"), []
    save_project(theirs, saved)
    user.answer("Save as a copy…", seen)
    user.name_file(tmp_path / "mine")
    user.press("Ctrl+S")
    assert "has changed on disk" in seen[0]
    assert (load_project(saved), first_normal(tmp_path / "mine.sosh")) == (theirs, 55)


def test_a_file_open_elsewhere_is_not_overwritten_unasked(user, tmp_path):
    path, seen = tmp_path / "shared.sosh", []
    save_project(project_of(shear_test()), path)
    other = file_lock.lock_for(path)
    assert other.tryLock(0)
    user.name_file(path)
    user.answer("OK", seen)
    user.press("Ctrl+O")
    user.fill("normal.stress", "55")
    user.answer("Cancel", seen)
    user.press("Ctrl+S")
    assert ["open on the computer" in words for words in seen] == [True, True]
    assert first_normal(path) == 50
    other.unlock()
    user.press("Ctrl+S")
    assert first_normal(path) == 55


def test_a_damaged_file_offers_its_backup(user, saved):
    user.press("Ctrl+S", "Ctrl+W")
    saved.write_bytes(saved.read_bytes()[:300])
    user.name_file(saved)
    user.answer("Open the backup")
    user.press("Ctrl+O")
    assert (user.document.specimen.normal.stress, user.document.path) == (50, None)


def test_unsaved_work_is_written_aside_until_it_is_saved(user, saved, qtbot):
    qtbot.waitUntil(lambda: len(recoveries()) == 1, timeout=20_000)
    assert first_normal(recoveries()[0].path) == 55
    assert list(autosave.orphans()) == []
    user.press("Ctrl+S")
    qtbot.waitUntil(lambda: not recoveries(), timeout=20_000)


_WORK_AND_DIE = """
import os, sys
from PySide6.QtCore import QTimer
from soshear_desktop.formats.safekeeping import recoveries
from soshear_desktop.ui import app
application = app.make_application()
window = app.open_window(application, sys.argv[1])
window.document.edit("Rename", window.document.project.id, lambda project: project.but(name="Not saved"))
timer = QTimer(interval=20, timeout=lambda: recoveries() and os._exit(9))
timer.start()
application.exec()
"""


def test_work_lost_to_a_kill_is_offered_back(user, tmp_path):
    path, seen = tmp_path / "site.sosh", []
    save_project(project_of(shear_test()), path)
    assert subprocess.run([sys.executable, "-c", _WORK_AND_DIE, path], timeout=120).returncode == 9
    user.answer("Restore it", seen)
    assert user.window.files.offer_recovery()
    assert "site.sosh" in seen[0]
    assert (user.document.project.name, user.document.dirty) == ("Not saved", True)
    user.press("Ctrl+S")
    assert load_project(path).name == "Not saved"


def test_recovered_work_can_wait_or_be_discarded(user):
    recovery_folder().mkdir()
    Recovery(recovery_folder() / "old.sosh").write(Project(name="Old"), None, "")
    for answer, left in (("Not now", 1), ("Discard it", 0)):
        user.answer(answer)
        assert not user.window.files.offer_recovery()
        assert len(recoveries()) == left


def test_an_unexpected_exception_is_logged_and_the_work_can_be_saved(user, saved, tmp_path, qtbot):
    seen = []
    user.answer("Save a copy…", seen)
    user.name_file(tmp_path / "rescued")
    Guard(user.window, user.window.files.save_as).handle(ZeroDivisionError, ZeroDivisionError("by zero"), None)
    qtbot.waitUntil((tmp_path / "rescued.sosh").exists, timeout=20_000)
    assert "ZeroDivisionError: by zero" in log_path().read_text()
    assert str(log_path()) in seen[0]
    assert first_normal(tmp_path / "rescued.sosh") == 55


def test_the_units_tab_keeps_the_page_and_the_file_menu_switches_the_theme(user, saved):
    user.click("Units")
    user.click("English [psi]")
    assert user.field("box.length").text() == "2.3622"
    user.menu("File", "Appearance", "Dark")
    assert theme.colours().dark
    assert user.bench.plots.plots["shear"].grab().toImage().pixelColor(4, 4).lightness() < 60
