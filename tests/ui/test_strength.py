import math
import sys

import numpy as np
import pypdfium2
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from site_support import project

from soshear_desktop.model.project import Project
from soshear_desktop.ui.site.strength_sheet import KEYS

from driver import LEFT, NONE


@pytest.fixture
def page(user, qtbot):
    user.document.open(project())
    user.click("Strength")
    qtbot.waitUntil(lambda: bool(user.window.page.lines))
    return user.window.page


def shown(page, key):
    return [page.grid.cell(row, KEYS.index(key)).text for row in range(page.grid.sheet.rows)]


def angle(*shear):
    slope = np.polyfit([50, 100, 200] * (len(shear) // 3), shear, 1)[0]
    return f"{math.degrees(math.atan(slope)):.1f}°"


def tick(user, name, entry):
    user.click(user.field(name))
    user.pick(entry)


def test_filters_narrow_the_table_and_the_pool(user, page):
    assert shown(page, "kind") == ["Direct shear"] * 3 + ["Triaxial CD", "Triaxial UU"]
    assert page.tiles.tiles[0].value == angle(46, 76, 138, 40, 72, 131, 35, 55, 98)
    tick(user, "USCS", "SM")
    assert page.tiles.tiles[0].value == angle(46, 76, 138, 40, 72, 131)
    tick(user, "USCS", "CL")
    user.fill("From", "300 cm")
    assert shown(page, "depth") == ["5.00", "3.00", "8.00"]
    tick(user, "Boring", "BH-2")
    tick(user, "Test", "Triaxial CD")
    assert (page.title.text(), page.tiles.tiles[0][:2]) == ("1 of 6 tests", ("φ′", "30.0°"))
    user.fill("To", "deep")
    assert "deep" in user.status
    user.press("Ctrl+3")
    assert (user.field("From").text(), shown(page, "depth")) == ("9.8425", ["26.2"])
    user.click("Reset")
    assert (page.grid.sheet.rows, user.document.dirty) == (5, False)


def test_a_click_on_a_heading_sorts(user, page):
    header = page.grid.horizontalHeader()
    for depths in ([2, 3, 5, 8, 9], [9, 8, 5, 3, 2], [2, 5, 3, 8, 9]):
        user.click(header.viewport(), QPoint(header.sectionViewportPosition(KEYS.index("depth")) + 20, 12))
        assert [float(text) for text in shown(page, "depth")] == depths


def test_generated_tests_join_only_when_asked_and_are_marked(user, page):
    assert not page.plots["envelope"].notice.text
    user.click("Generated tests")
    assert (shown(page, "remarks")[-1], page.pool.envelope.count) == ("Generated", 12)
    assert all("Generated data" in plot.notice.text for plot in page.plots.values())


def test_an_unticked_test_leaves_the_pool_and_the_project_alone(user, page):
    user.click_cell(page.grid, 2, 0)
    assert page.tiles.tiles[0].value == angle(46, 76, 138, 40, 72, 131)
    assert not user.document.dirty


def test_the_kind_of_strength_and_the_line_are_chosen(user, page):
    user.field("Line").setFocus()
    user.type("T")
    assert page.tiles.tiles[1].value == "0.0 kPa"
    user.field("Strength").setFocus()
    user.type("U")
    assert (page.tiles.tiles[0].value, page.plots["angle"].isVisible()) == ("45.0 kPa", False)


def test_a_point_leads_to_its_row_and_the_row_to_its_test(user, page):
    plot = page.plots["envelope"]
    user.click(plot, plot.to_pixels(200, 98).toPoint())
    assert (page.grid.lit_row, user.document.sample.depth) == (2, 3)
    user.click_cell(page.grid, 1, 2)
    QTest.mouseDClick(page.grid.viewport(), LEFT, NONE, page.grid.visualRect(page.grid.currentIndex()).center())
    assert (user.window.tab, user.document.sample.depth) == ("Test", 5)
    user.document.edit("Move", user.document.sample.id, lambda sample: sample.but(depth=6))
    user.click("Strength")
    assert shown(page, "depth")[1] == "6.00"


def test_it_exports_and_prints_what_is_shown(user, page, tmp_path):
    def to_file(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        dialog.done(1)

    tick(user, "USCS", "SM")
    for button, name in (("Report", "s.pdf"), ("Table", "s.csv")):
        user.name_file(tmp_path / name)
        user.click(button)
    text = "".join(sheet.get_textpage().get_text_range() for sheet in pypdfium2.PdfDocument(tmp_path / "s.pdf"))
    assert angle(46, 76, 138, 40, 72, 131)[:-1] in text
    assert "BH-2" not in text + (tmp_path / "s.csv").read_text("utf-8-sig")
    if sys.platform != "linux":  # the print dialog is the system's own, out of the driver's reach
        return
    user.expect(to_file)
    user.click("Print")
    assert len(pypdfium2.PdfDocument(tmp_path / "printed.pdf")) == 2


def test_another_project_starts_unfiltered_and_an_empty_one_says_so(user, page):
    user.fill("From", "4")
    user.document.open(Project())
    user.click("Strength")
    assert (user.field("From").text(), user.button("Report").isEnabled()) == ("", False)
    assert page.title.text().startswith("No tests yet")
