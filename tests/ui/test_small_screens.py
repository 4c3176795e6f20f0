"""Display scaling leaves the window few pixels. These sizes are a screen's, less the taskbar and the title bar."""

import pytest
from phases_support import phased_test
from PySide6.QtWidgets import QApplication, QLabel

from soshear_desktop.ui.ribbon import RibbonBand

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


def test_no_word_of_the_ribbon_is_cut_in_half(user, room):
    (band,) = [band for band in user.window.findChildren(RibbonBand) if band.isVisible()]
    words = [label for label in band.findChildren(QLabel) if label.isVisible()]
    assert words
    assert [w.text() for w in words if w.mapTo(band, w.rect().bottomLeft()).y() >= band.viewport().height()] == []
