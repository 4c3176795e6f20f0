"""Every tab calls the boring that nobody named BH-1, and no page does."""

from report_support import pdf_pages
from site_support import points_test

from soshear_desktop.ui.site.strength_sheet import KEYS


def test_the_strength_tab_names_it_and_its_report_does_not(user, qtbot, tmp_path):
    user.open_test(points_test(40, 70, 130))
    user.click("Strength")
    page = user.window.page
    qtbot.waitUntil(lambda: bool(page.lines))
    assert page.grid.cell(0, KEYS.index("boring")).text == "BH-1"
    assert list(page.pool.groups) == ["BH-1"]
    user.name_file(tmp_path / "strength.pdf")
    user.click("Report")
    assert "BH-1" not in "".join(pdf_pages(tmp_path / "strength.pdf"))


def test_a_note_of_the_design_tab_names_it(user, qtbot):
    user.open_test(points_test(40, 70, 130))
    user.click("Design")
    view = user.window.page.view
    qtbot.waitUntil(lambda: view.group is not None)
    user.click("Plot against level")
    assert any("BH-1" in view.notes.item(row).text() for row in range(view.notes.count()))
