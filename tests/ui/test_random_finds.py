"""Faults that the random run has met, each by its shortest way."""

from PySide6.QtCore import QRect, QSize
from PySide6.QtGui import QIcon, QPainter, QPixmap

from soshear_desktop.ui import theme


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
