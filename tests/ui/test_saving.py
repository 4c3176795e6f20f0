"""Saving in the background, with a disk that the test holds back."""

import errno
import os
import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from soshear_desktop.edits.structure import project_of
from soshear_desktop.formats.project_file import backup_path, load_project, save_project
from soshear_desktop.formats.safekeeping import recoveries
from soshear_desktop.ui import lull, writing

from support import shear_test


class Disk:
    """Holds every write of another thread just before it is flushed, until `free`."""

    def __init__(self, fsync):
        self._fsync, self._open, self.reached, self.fault = fsync, threading.Event(), threading.Event(), None

    def fsync(self, descriptor):
        if threading.current_thread() is not threading.main_thread():
            self.reached.set()
            assert self._open.wait(60)
            if self.fault:
                raise self.fault
        self._fsync(descriptor)

    def free(self):
        self._open.set()

    def free_once_awaited(self):
        """When the window has put up its progress dialog."""
        self._watch = QTimer(interval=5)
        self._watch.timeout.connect(
            lambda: (top := QApplication.activeModalWidget()) and top.inherits("QProgressDialog") and self.free()
        )
        self._watch.start()


@pytest.fixture
def job(user, tmp_path):
    save_project(project_of(shear_test()), path := tmp_path / "job.sosh")
    user.window.files.open(path)
    user.fill("normal.stress", "55")
    return path


@pytest.fixture
def disk(user, job, monkeypatch):
    held = Disk(os.fsync)
    monkeypatch.setattr(os, "fsync", held.fsync)
    monkeypatch.setattr("soshear_desktop.ui.widgets.work._QUIET_SECONDS", 0.01)
    user.waits_for_saves = False
    yield held
    held.free()


@pytest.fixture(autouse=True)
def short_pause(monkeypatch):
    monkeypatch.setattr(lull, "PAUSE_MS", 20)


def normal_in(path):
    return load_project(path).borings[0].samples[0].tests[0].specimens[0].normal.stress


def let_it_end(user, disk):
    disk.free()
    user.waits_for_saves = True
    user.settle()


def test_keys_are_handled_during_a_save_and_their_edits_stay_unsaved(user, job, disk, qtbot):
    user.press("Ctrl+S")
    qtbot.waitUntil(disk.reached.is_set)
    assert (user.status, user.document.dirty) == ("Saving…", True)
    user.fill("normal.stress", "66")
    assert (user.document.specimen.normal.stress, normal_in(job)) == (66, 50) and "Saved" not in user.status
    let_it_end(user, disk)
    assert (normal_in(job), user.status, user.document.dirty) == (55, "Saved job.sosh.", True)
    assert "•" in user.window.windowTitle()
    user.press("Ctrl+Z")
    assert not user.document.dirty


def test_the_end_of_a_save_leaves_a_half_typed_cell_and_field_alone(user, job, disk):
    grid, before = user.bench.grid, user.document.specimen.readings
    user.press("Ctrl+S")
    user.click_cell(grid, 1, 0)
    user.type("0.")
    let_it_end(user, disk)
    assert user.document.specimen.readings is before
    user.type("37\n")
    assert user.document.specimen.readings.displacement.cell(1) == 0.37
    user.waits_for_saves = False
    user.click(user.field("normal.stress"))
    user.window.files.begin_save()
    user.press("Ctrl+A")
    user.type("7")
    let_it_end(user, disk)
    user.type("1\n")
    assert user.document.specimen.normal.stress == 71


def test_a_second_save_follows_the_first_with_the_project_as_it_then_was(user, job, disk):
    said = []
    user.document.said.connect(lambda text, _level: text.startswith("Saved") and said.append(normal_in(job)))
    user.press("Ctrl+S")
    for stress in ("66", "77"):
        user.fill("normal.stress", stress)
        user.press("Ctrl+S")
    user.fill("normal.stress", "88")
    let_it_end(user, disk)
    assert (said, normal_in(backup_path(job)), user.document.dirty) == ([77], 55, True)


def test_a_save_during_save_as_goes_to_the_new_file(user, job, disk, tmp_path):
    user.name_file(tmp_path / "new.sosh")
    user.press("Ctrl+Shift+S")
    user.fill("normal.stress", "66")
    user.press("Ctrl+S")
    let_it_end(user, disk)
    assert (normal_in(job), normal_in(user.document.path), user.document.dirty) == (50, 66, False)


@pytest.mark.parametrize("key", ["Ctrl+W", "Ctrl+N", "Ctrl+Q", "Ctrl+O", "Ctrl+Shift+S"])
def test_what_replaces_the_project_or_its_file_waits_for_the_save(user, job, disk, tmp_path, key):
    user.press("Ctrl+S")
    disk.free_once_awaited()
    if key in ("Ctrl+O", "Ctrl+Shift+S"):
        user.name_file(job if key == "Ctrl+O" else tmp_path / "other.sosh")
    user.press(key)
    assert normal_in(job) == 55
    let_it_end(user, disk)
    assert not user.document.dirty
    assert key != "Ctrl+O" or user.document.specimen.normal.stress == 55


def test_closing_asks_about_what_was_typed_during_the_save(user, job, disk):
    user.press("Ctrl+S")
    user.fill("normal.stress", "66")
    disk.free_once_awaited()
    user.answer("Save")
    user.press("Ctrl+W")
    assert (normal_in(job), user.document.is_open) == (66, False)


def test_issuing_follows_the_running_save(user, job, disk, tmp_path):
    def issue(_dialog):
        user.type("R-1\tA. Approver")
        disk.free_once_awaited()
        user.name_file(tmp_path / "report.pdf")
        user.press("Return")

    user.press("Ctrl+S")
    user.fill("normal.stress", "66")
    user.click("Export")
    user.expect(issue)
    user.menu("Issue", "Issue a report…")
    assert (normal_in(job), len(load_project(job).ledger.issues), user.document.dirty) == (66, 1, False)


def test_a_save_that_fails_stops_the_exit(user, job, disk):
    disk.fault = OSError(errno.ENOSPC, "full")
    user.press("Ctrl+S")
    disk.free_once_awaited()
    user.answer("OK", seen := [])
    user.answer("Cancel", seen)
    user.press("Ctrl+Q")
    assert "the disk is full" in seen[0] and "Save the changes" in seen[1]
    assert (user.window.isVisible(), user.document.dirty, normal_in(job)) == (True, True, 50)


@pytest.mark.parametrize(("code", "cause"), [(errno.ENOSPC, "disk is full"), (errno.EROFS, "read-only")])
def test_a_failure_amid_typing_is_said_at_once_and_its_box_waits_for_a_pause(user, job, disk, qtbot, code, cause):
    disk.fault, said, seen = OSError(code, "no"), [], []
    user.document.said.connect(lambda text, _level: said.append((text, QApplication.activeModalWidget())))
    user.press("Ctrl+S")
    user.click_cell(user.bench.grid, 1, 0)
    user.type("0.")
    let_it_end(user, disk)
    assert any("was not saved" in text and cause in text and box is None for text, box in said)
    qtbot.wait(100)
    user.answer("OK", seen)
    user.type("37\n")
    qtbot.waitUntil(lambda: bool(seen))
    assert "was not saved" in seen[0] and cause in seen[0]
    assert (user.document.dirty, normal_in(job)) == (True, 50)
    assert user.document.specimen.readings.displacement.cell(1) == 0.37


def test_a_failure_is_told_after_a_field_is_entered(user, job, disk, qtbot):
    disk.fault = OSError(errno.EBUSY, "held")
    user.press("Ctrl+S")
    user.fill("normal.stress", "66")
    user.answer("OK", seen := [])
    disk.free()
    qtbot.waitUntil(lambda: bool(seen))
    assert "open in another program" in seen[0] and user.document.dirty


def test_a_file_that_someone_changes_while_the_project_is_encoded_is_asked_about(user, job, monkeypatch):
    monkeypatch.setattr(writing, "SLICE_SECONDS", -1)
    user.window.files.begin_save()
    QApplication.processEvents()
    save_project(load_project(job).but(name="Theirs"), job)
    user.answer("Cancel", seen := [])
    user.settle()
    assert "has changed on disk" in seen[0]
    assert (load_project(job).name, user.document.dirty) == ("Theirs", True)


def test_keys_are_handled_while_work_is_written_aside(user, job, disk, qtbot):
    keeper = user.window.files.autosave
    keeper.findChild(QTimer).start(0)
    qtbot.waitUntil(disk.reached.is_set)
    user.fill("normal.stress", "66")
    assert (user.document.specimen.normal.stress, recoveries()) == (66, [])
    disk.free()
    qtbot.waitUntil(lambda: not keeper.pending)
    assert normal_in(keeper.recovery.path) == 66
