"""A number is never cut to fit its cell."""

import pytest
from PySide6.QtCore import QRect
from PySide6.QtGui import QImage, QPainter

from soshear_desktop.analysis.findings import Level
from soshear_desktop.ui import theme
from soshear_desktop.ui.widgets.grid_cells import _paint_cell
from soshear_desktop.ui.widgets.sheet import Cell


@pytest.fixture(autouse=True)
def typeface(qapp):
    theme.apply("light")


class Recorder(QPainter):
    def drawText(self, room, flags, text):
        self.written = (text, self.fontMetrics().horizontalAdvance(text) <= room.width())
        super().drawText(room, flags, text)

    def drawStaticText(self, corner, laid_out):
        end = corner.x() + self.fontMetrics().horizontalAdvance(laid_out.text())
        self.written = (laid_out.text(), corner.x() >= 0 and end <= self.device().width())
        super().drawStaticText(corner, laid_out)


def written(cell, width):
    """The cell's text as it is painted, and whether it has room."""
    image = QImage(width, 22, QImage.Format.Format_RGB32)
    with Recorder(image) as painter:
        _paint_cell(painter, QRect(0, 0, width, 21), cell, False, False)
        return painter.written


@pytest.mark.parametrize("level", [None, Level.UNUSUAL])
@pytest.mark.parametrize("number", ["10.27", "−1234,5", "(123.4)", "1.5e+12"])
def test_a_number_shows_whole_with_or_without_a_sign_of_warning(number, level):
    for width in range(36, 80):
        assert written(Cell(number, level=level, strong=True), width) == (number, True)


def test_a_number_far_too_long_shows_no_digits_and_words_end_in_an_ellipsis():
    assert written(Cell("123456789012.00"), 40) == ("###", True)
    assert written(Cell("about twelve", level=Level.INVALID), 50)[0].endswith("…")
