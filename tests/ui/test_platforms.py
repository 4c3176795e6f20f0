"""What Windows, macOS and shared drives do differently, simulated."""

import errno
import subprocess
import sys
from pathlib import Path

import platformdirs
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QFontDatabase, QImage, QInputMethodEvent, QKeyEvent, QPainter
from PySide6.QtWidgets import QApplication, QLineEdit

from soshear_desktop.edits.structure import project_of
from soshear_desktop.formats.project_file import backup_path, load_project, save_project
from soshear_desktop.ui import glyphs
from soshear_desktop.ui.site.map_folder import map_folder
from soshear_desktop.ui.widgets import keys
from soshear_desktop.ui.widgets.grid import Grid

from support import shear_test

THEIR_LOCK = "4321\npython\nLAB-PC-2\nanother-machine\nanother-boot\n"
ALT, CONTROL = Qt.KeyboardModifier.AltModifier, Qt.KeyboardModifier.ControlModifier


@pytest.fixture
def job(tmp_path):
    save_project(project_of(shear_test()), path := tmp_path / "job.sosh")
    return path


@pytest.fixture
def lock(job):
    (path := job.with_name(".job.sosh.lock")).write_text(THEIR_LOCK)
    return path


def open_file(user, path, answer=None, seen=None):
    user.name_file(path)
    if answer:
        user.answer(answer, seen)
    user.press("Ctrl+O")


def test_another_computers_lock_is_cleared_on_request(user, job, lock):
    open_file(user, job, "Clear the lock", seen := [])
    assert "LAB-PC-2" in seen[0] and "LAB-PC-2" not in lock.read_text()
    user.fill("normal.stress", "55")
    user.press("Ctrl+S", "Ctrl+W")
    assert not lock.exists() and backup_path(job).exists()


def test_neither_enter_nor_overwriting_breaks_it_unasked(user, job, lock):
    user.name_file(job)
    user.expect(lambda _box: user.press("Return"))
    user.press("Ctrl+O")
    user.fill("normal.stress", "55")
    user.answer("Overwrite")
    user.press("Ctrl+S")
    assert lock.read_text() == THEIR_LOCK
    user.answer("Overwrite and clear the lock")
    user.press("Ctrl+S")
    assert "LAB-PC-2" not in lock.read_text()


def test_the_command_refuses_it_and_says_how_to_clear_it(soshear, job, lock):
    code, _out, said = soshear("issue", job, "--number", "1", "--approved-by", "A", "-o", job.with_suffix(".pdf"))
    assert code == 1 and "LAB-PC-2" in said and lock.name in said and lock.read_text() == THEIR_LOCK


def test_a_failed_backup_gets_one_box_and_then_the_status_line(user, job):
    backup_path(job).mkdir()
    open_file(user, job)
    user.fill("normal.stress", "55")
    user.answer("OK", seen := [])
    user.press("Ctrl+S")
    user.fill("normal.stress", "56")
    user.press("Ctrl+S")
    assert "job.sosh.bak" in seen[0] and "not kept as a backup" in user.status and not user.document.dirty


def test_someone_elses_version_is_not_overwritten_without_the_promised_backup(user, job):
    backup_path(job).mkdir()
    open_file(user, job)
    save_project(load_project(job).but(name="Theirs"), job)
    user.fill("normal.stress", "55")
    user.answer("Overwrite")
    user.answer("OK", seen := [])
    user.press("Ctrl+S")
    assert "was not saved" in seen[0] and load_project(job).name == "Theirs" and user.document.dirty


@pytest.mark.parametrize(
    ("macos", "held", "edits"),
    [(True, ALT, True), (True, ALT | CONTROL, False), (False, ALT, False), (False, ALT | CONTROL, True)],
)
def test_option_on_macos_and_altgr_elsewhere_start_an_edit(user, monkeypatch, macos, held, edits):
    monkeypatch.setattr(keys, "MACOS", macos)
    grid = readings(user)
    QApplication.sendEvent(grid, QKeyEvent(QKeyEvent.Type.KeyPress, Qt.Key.Key_Minus, held, "–"))
    assert typed(grid) == (["–"] if edits else [])


def test_a_composed_character_starts_an_edit(user):
    grid, event = readings(user), QInputMethodEvent()
    event.setCommitString("é")
    QApplication.sendEvent(grid, event)
    assert typed(grid) == ["é"]


def readings(user):
    user.open_test(shear_test())
    grid = next(grid for grid in user.window.findChildren(Grid) if grid.isVisible() and grid.objectName() == "Readings")
    user.click_cell(grid, 1, 0)
    return grid


def typed(grid):
    return [editor.text() for editor in grid.findChildren(QLineEdit) if editor.isVisible()]


@pytest.fixture
def ink(qapp):
    """Loads the icon font afresh, and gives the pixels that an icon covers."""

    def forget():
        for cached in (glyphs._family, glyphs._codes, glyphs._stand_in):
            cached.cache_clear()

    def covered(name):
        forget()
        image = QImage(48, 48, QImage.Format.Format_ARGB32_Premultiplied)
        image.fill(Qt.GlobalColor.transparent)
        with QPainter(image) as painter:
            glyphs.paint_glyph(painter, image.rect(), name, "#000000")
        return {(x, y) for x in range(48) for y in range(48) if image.pixelColor(x, y).alpha() > 127}

    yield covered
    forget()


def test_icons_are_drawn_without_the_package_that_would_install_its_fonts(ink):
    program = "import sys, soshear_desktop.ui.theme; sys.exit('qtawesome' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
    assert ink("plus") != ink("close")


def test_a_font_that_the_system_refuses_gives_the_same_icons(ink, monkeypatch):
    usual = ink("content-save")
    monkeypatch.setattr(QFontDatabase, "addApplicationFontFromData", lambda _data: -1)
    drawn = ink("content-save")
    assert glyphs._family() is None and len(usual & drawn) > 0.8 * len(usual | drawn)


@pytest.mark.parametrize("content", [None, b"not a font"])
def test_a_missing_or_damaged_font_leaves_a_mark_in_each_icons_place(ink, monkeypatch, tmp_path, content):
    if content:
        (tmp_path / "materialdesignicons6-webfont.ttf").write_bytes(content)
    monkeypatch.setattr(glyphs, "FOLDER", tmp_path)
    assert ink("plus") == ink("close") != set()


@pytest.mark.parametrize(("refusal", "moved"), [(0, True), (errno.EXDEV, True), (errno.EACCES, False)])
def test_the_maps_cache_leaves_the_roaming_profile_whole(tmp_path, monkeypatch, refusal, moved):
    roaming, local = tmp_path / "Roaming", tmp_path / "Local"
    monkeypatch.delenv("SOSHEAR_HOME")
    monkeypatch.setattr(platformdirs, "user_config_path", lambda *_words, **_named: roaming)
    monkeypatch.setattr(platformdirs, "user_cache_path", lambda *_words, **_named: local)
    (roaming / "map" / "cache").mkdir(parents=True)
    (roaming / "map" / "cache" / "tile").write_text("tile")
    (roaming / "map" / "notes.txt").write_text("mine")

    def rename(*_paths):
        raise OSError(refusal, "refused")

    if refusal:
        monkeypatch.setattr(Path, "rename", rename)
    folder = map_folder("cache")
    assert folder == (local if moved else roaming) / "map" / "cache"
    assert list(tmp_path.rglob("tile")) == [folder / "tile"] and (roaming / "map" / "notes.txt").exists()
    assert map_folder("storage") == local / "map" / "storage"
