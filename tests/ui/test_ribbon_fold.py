"""The Test tab's ribbon folds away for larger plots."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QCursor

from soshear_desktop.model.tree import placed_tests


def test_the_plots_take_the_ribbons_room_and_its_keys_still_work(user):
    user.window.files.open("sample")
    user.activate()
    height = user.bench.plots.height()
    user.press("Ctrl+F1")
    assert user.bench.plots.height() > height + 80
    user.expect(lambda _menu: user.press("Escape"))
    user.press("Ctrl+T")
    user.click("Export")
    assert user.button("PDF").visibleRegion().boundingRect().height() > 50
    user.click("Test")
    assert user.bench.plots.height() > height + 80
    user.bench.failure_form.reveal("residual.pick")
    user.settle()
    assert user.bench.plots.height() == height
    user.click("Fold the ribbon")
    assert user.bench.plots.height() > height + 80
    user.click_cell(user.bench.grid, 0, 0)
    user.document.select(next(p.test.id for p in placed_tests(user.document.project) if p.test.kind == "cu"))
    user.settle()
    assert user.document.preferences.ribbon_folded


def test_a_button_is_not_left_lit_when_the_pointer_went_away_over_its_menu(user):
    button = user.window.status.units
    user.click(button)
    button.setAttribute(Qt.WidgetAttribute.WA_UnderMouse)  # as a real pointer leaves it
    assert button.underMouse() and not button.rect().contains(button.mapFromGlobal(QCursor.pos()))
    user.press("Esc")
    assert not button.underMouse()
