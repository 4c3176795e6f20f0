"""Faults that the random run has met, each by its shortest way."""

import tempfile
import threading
from contextlib import nullcontext

import pytest
from compression_support import triaxial_test
from import_driver import let_go
from PySide6.QtCore import QEvent, QPoint, QRect, QSize, Qt, QTimer
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu
from shiboken6 import isValid

from soshear_desktop.analysis.findings import Finding, Level
from soshear_desktop.analysis.results import analyse
from soshear_desktop.core.errors import CancelledError
from soshear_desktop.core.units import SYSTEMS
from soshear_desktop.edits.locking import mark_checked
from soshear_desktop.formats.exports.output import write_data
from soshear_desktop.formats.opening import open_source
from soshear_desktop.formats.project_file import save_project
from soshear_desktop.model.lab_test import Specimen
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import placed_tests, with_child
from soshear_desktop.ui import theme
from soshear_desktop.ui.actions import Action, fill_menu
from soshear_desktop.ui.prompts import Prompt
from soshear_desktop.ui.widgets.work import run_work

from support import shear_test


def on_screen(user, field):
    """As last painted, which `grab` would do anew."""
    screen = user.window.screen().grabWindow(user.window.winId())
    return screen.copy(field.rect().adjusted(4, 4, -4, -4).translated(field.mapTo(user.window, QPoint()))).toImage()


def test_an_icon_with_no_room_is_left_out_without_a_warning(user, qtlog):
    icon, picture = theme.icon("undo"), QPixmap(20, 20)
    before = len(qtlog.records)
    assert icon.pixmap(QSize(0, 16)).isNull()
    with QPainter(picture) as painter:
        icon.paint(painter, QRect(0, 0, 16, 0))
    assert [record.message for record in qtlog.records[before:]] == []


def test_an_icon_that_qt_has_copied_to_change_it_still_draws(user):
    copy = QIcon(theme.icon("undo"))
    copy.setIsMask(True)
    assert copy.pixmap(16, 16).toImage() == theme.icon("undo").pixmap(16, 16).toImage()


def test_a_number_that_fills_its_field_shows_at_once_in_place_of_a_short_one(user):
    user.open_test(shear_test())
    field = user.field("normal.stress")
    user.click_cell(user.bench.grid, 0, 0)
    assert field.text() == "50"
    user.document.set_units("metric")
    user.settle()
    shown = on_screen(user, field)
    inked = [
        x for x in range(shown.width()) if any(shown.pixelColor(x, y).value() < 128 for y in range(shown.height()))
    ]
    assert field.text() == "0.50986" and inked[0] < shown.width() / 3


def test_a_refused_note_of_many_lines_takes_one_line_of_the_bar(user):
    user.open_test(shear_test())
    user.document.record(mark_checked(user.document.project, [user.document.test.id], "A. B."))
    user.document.edit_selected("Type", Specimen, lambda specimen: specimen.but(note="50\t40\n" * 60))
    assert "note, from empty to 50 40 50 40" in user.window.refusal.details.text()
    assert "\n" not in user.window.refusal.details.text()


def test_a_fields_sign_is_painted_again_when_a_note_gives_way_to_a_prompt(user):
    user.open_test(shear_test())
    field, specimen = user.field("normal.stress"), user.document.specimen
    user.click_cell(user.bench.grid, 0, 0)
    emptied = specimen.put("normal.stress", None)
    (missing,) = (f for f in analyse(with_child(user.document.test, 0, emptied)).findings if f.field == "normal.stress")
    note = {**vars(missing), "level": Level.NOTE}
    pictures = []
    for finding in (Finding(**note), Prompt(**note)):
        field.show_value(emptied, finding)
        user.settle()
        pictures.append(on_screen(user, field))
    assert pictures[0] != pictures[1]


@pytest.mark.parametrize("formulas", [False, True])
def test_a_cancelled_workbook_leaves_no_temporary_file(tmp_path, monkeypatch, formulas):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))

    def cancel_once_begun(_share):
        if list(tmp_path.glob("openpyxl*")):
            raise CancelledError

    tests = placed_tests(open_source("sample").project)[:3]
    with pytest.raises(CancelledError):
        write_data(tests, tmp_path / "out.xlsx", SYSTEMS["si"], formulas=formulas, progress=cancel_once_begun)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("cancellable", [False, True])
def test_esc_lets_no_key_through_to_the_window_while_work_runs(user, cancellable):
    seen, pressed = [], threading.Event()

    def press_esc():
        if dialog := QApplication.activeModalWidget():
            timer.stop()
            dialog.activateWindow()
            QTest.qWaitForWindowActive(dialog)
            QTest.keyClick(dialog, Qt.Key.Key_Escape)
            seen.append(dialog.isVisible())
            pressed.set()

    timer = QTimer(interval=10, timeout=press_esc)
    timer.start()
    with pytest.raises(CancelledError) if cancellable else nullcontext():
        run_work(user.window, "Working", lambda progress: pressed.wait(30) and progress(1, 2), cancellable)
    assert seen == [True] and QApplication.activeModalWidget() is None


def test_f2_in_a_cell_that_is_being_edited_keeps_its_text_without_a_warning(user, qtlog):
    user.open_test(shear_test())
    user.click_cell(user.bench.grid, 1, 0)
    user.type("0.2")
    user.press("F2")
    assert QApplication.focusWidget().text() == "0.2"
    assert not [record for record in qtlog.records if "edit" in record.message]


def test_a_title_over_several_columns_moves_whole_when_one_is_narrowed(user):
    user.open_test(shear_test())
    header = user.bench.grid.horizontalHeader()
    edge = QPoint(header.sectionViewportPosition(2) - 1, header.height() - 5)
    QTest.mousePress(header.viewport(), Qt.MouseButton.LeftButton, pos=edge)
    user.move(header.viewport(), edge - QPoint(30, 0))
    QTest.mouseRelease(header.viewport(), Qt.MouseButton.LeftButton, pos=edge - QPoint(30, 0))
    user.settle()
    shown = on_screen(user, header)
    header.viewport().update()
    user.settle()
    assert header.sectionViewportPosition(2) < edge.x() - 10
    assert shown == on_screen(user, header)


def test_a_menu_that_is_opened_again_keeps_none_of_its_old_submenus(user):
    counts = []
    for _time in range(3):
        user.click("File")
        menu = QApplication.activePopupWidget()
        QTest.keyClick(menu, Qt.Key.Key_Escape)
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        counts.append(len(menu.findChildren(QMenu)))
    assert counts == [3, 3, 3]  # Recent, Appearance and Language


def test_dropped_files_wait_for_a_dialog_that_opened_meanwhile(user, tmp_path, qtbot):
    save_project(Project(name="Dropped"), tmp_path / "dropped.sosh")
    user.open_test(shear_test())
    document, more = user.window.document, user.bench.more
    let_go(user, [tmp_path / "dropped.sosh"])
    QTest.mouseClick(more, Qt.MouseButton.LeftButton)
    user.activate()
    assert QApplication.activeModalWidget() is user.bench.more_dialog and document.project.name != "Dropped"
    user.click("Close")
    qtbot.waitUntil(lambda: document.project.name == "Dropped")


def test_a_dialog_closes_when_undo_takes_its_test_away(user):
    user.open_test(triaxial_test("uu"))
    user.menu("New test", "Direct shear")
    user.click("Sample properties")
    user.click("Weighings…")
    user.press("Ctrl+Z")
    assert user.window.document.test.kind == "uu" and QApplication.activeModalWidget() is None


def test_words_that_were_painted_for_a_moment_are_wiped_from_the_status_bar(user):
    document, message = user.window.document, user.window.statusBar().message
    blank = on_screen(user, message)
    document.say("For a moment")
    message.repaint()
    document.say("")
    user.settle()
    assert on_screen(user, message) == blank


def test_dropped_files_wait_for_a_menu_that_opened_meanwhile(user, tmp_path, qtbot):
    save_project(Project(name="Dropped"), tmp_path / "dropped.sosh")
    user.open_test(shear_test())
    document, button = user.window.document, user.button("File")
    let_go(user, [tmp_path / "dropped.sosh"])
    button.menu().popup(button.mapToGlobal(QPoint()))
    user.settle()
    assert document.project.name != "Dropped"
    QTest.keyClick(QApplication.activePopupWidget(), Qt.Key.Key_Escape)
    qtbot.waitUntil(lambda: document.project.name == "Dropped")


def test_a_menu_may_be_deleted_while_its_entry_is_still_at_work(user):
    menu = QMenu(user.window)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)

    def work():
        QApplication.sendPostedEvents(menu, QEvent.Type.DeferredDelete)

    fill_menu(menu, [Action("Slow", work, enabled=lambda: True)], user.document).popup(QPoint(200, 200))
    user.pick("Slow")
    assert not isValid(menu)
