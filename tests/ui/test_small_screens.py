"""Display scaling leaves the window few pixels. These sizes are a screen's, less the taskbar and the title bar."""

import pytest
from phases_support import phased_test
from PySide6.QtWidgets import QApplication, QLabel

from soshear_desktop.formats.consolidation import settlement_tables
from soshear_desktop.kinds.direct_shear.ui.consolidation.importer import ColumnsDialog
from soshear_desktop.ui.audit.issuing import IssuesDialog
from soshear_desktop.ui.ribbon import RibbonBand
from soshear_desktop.ui.widgets.scroller import Scroller
from soshear_desktop.ui.workbench.transfer import TargetDialog

ROOMS = {"1920×1080 at 150 %": (1280, 649), "1366×768 at 125 %": (1093, 543), "1366×768 at 150 %": (911, 441)}


@pytest.fixture(params=ROOMS.values(), ids=ROOMS)
def room(request, user):
    user.window.resize(*request.param)
    user.open_test(phased_test())
    assert user.window.size().toTuple() == request.param
    return request.param


@pytest.mark.parametrize(("tab", "button"), [("Test", "Phases…"), ("Export", "Edit template")])
def test_a_large_dialog_fits(user, room, tab, button):
    sizes = []

    def measure(dialog):
        sizes.append(dialog.size().toTuple())
        user.click("Close")

    user.click(tab)
    user.expect(measure)
    user.click(button)
    while not sizes:
        assert QApplication.activeModalWidget()
        user.settle()
    ((width, height),) = sizes
    assert width <= room[0] and height <= room[1]


def test_the_dialogs_that_hold_a_list_fit(user, room, tmp_path):
    (path := tmp_path / "a.csv").write_text("Time (min),Settlement (mm)\n0,0\n1,0.1\n4,0.2\n9,0.3\n16,0.35\n25,0.37\n")
    for dialog in (
        TargetDialog(user.document, user.window, keep=True),
        ColumnsDialog(user.document, user.window, settlement_tables(path)),
        IssuesDialog(user.window, user.document),
    ):
        dialog.show()
        user.settle()
        assert dialog.width() <= room[0] and dialog.height() <= room[1], dialog.windowTitle()
        dialog.close()


def test_a_report_with_many_cautions_is_issued_from_a_dialog_that_scrolls_only_where_it_must(user, room):
    seen = []

    def measure(dialog):
        bar = dialog.findChild(Scroller).verticalScrollBar()
        for caution in ("One caution.", "\n".join(["A caution."] * 40)):
            dialog.readiness.setText(caution)
            user.type("R")
            seen.append((dialog.height() <= room[1], bar.maximum() > 0, dialog.go.visibleRegion().isEmpty()))
        user.press("Escape")

    user.click("Export")
    user.expect(measure)
    user.menu("Issue", "Issue a report…")
    assert seen == [(True, False, False), (True, True, False)]


def test_no_word_of_the_ribbon_is_cut_in_half(user, room):
    (band,) = [band for band in user.window.findChildren(RibbonBand) if band.isVisible()]
    words = [label for label in band.findChildren(QLabel) if label.isVisible()]
    assert words
    assert [w.text() for w in words if w.mapTo(band, w.rect().bottomLeft()).y() >= band.viewport().height()] == []
