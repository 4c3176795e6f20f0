"""Plots stay where they are, and nothing overlaps in any window that is allowed."""

import pytest
from overlaps import overlaps
from PySide6.QtCore import QPoint, QRect
from PySide6.QtWidgets import QSplitter

from soshear_desktop.model.tree import placed_tests
from soshear_desktop.registry import KINDS
from soshear_desktop.ui.widgets.scroller import Scroller

from support import shear_test

NEW_TESTS = [make for kind in KINDS for make in kind.new_tests.values()]


def in_window(widget):
    return QRect(widget.mapTo(widget.window(), QPoint()), widget.size())


def places(user):
    return {key: in_window(plot) for key, plot in user.bench.plots.plots.items()}


def is_whole(widget):
    around = widget
    while (around := around.parentWidget()) is not None:
        if not in_window(around).contains(in_window(widget)):
            return False
    return True


def click_specimen(user, index):
    bar = user.bench.tabs.bar
    user.click(bar, bar.tabRect(index).center())
    assert user.document.specimen_index == index


def sample_tests(user):
    user.menu("File", "Sample project")
    return [placed.test for placed in placed_tests(user.document.project)]


def with_wider_second():
    test = shear_test()
    first, second, *rest = test.specimens
    second = second.put("normal.entry", "hanger").put("load.entry", "ring").put("horizontal.entry", "reading")
    return test.but(specimens=(first, second, *rest))


def test_a_specimen_with_wider_settings_moves_no_splitter(user):
    user.open_test(with_wider_second())
    before, narrower = places(user), user.bench.settings.natural_width
    click_specimen(user, 1)
    assert user.bench.settings.natural_width > max(narrower, user.bench.findChild(QSplitter).sizes()[0])
    assert places(user) == before
    user.press("F4")
    assert places(user) == before and not overlaps(user.bench)


def test_a_choice_that_needs_more_room_gets_it(user):
    user.open_test(shear_test())
    for path, choice in (("load.entry", "Ring reading"), ("normal.entry", "Hanger mass")):
        user.choose(path, choice)
    assert user.bench.settings.width() >= user.bench.settings.natural_width


def test_no_plot_moves_during_a_drag(user):
    user.open_test(shear_test())
    before, plot = places(user), next(iter(user.bench.plots.plots.values()))
    series = next(each for each in plot.chart.series if each.grip and each.style == 2)
    start = user.point(plot, series.key, series.x.size // 2)
    user.drag(plot, start, start + QPoint(0, -20), release=False)
    assert user.document.dragging
    user.bench.headline.place.setMinimumHeight(60)  # as when a line of figures comes or goes
    user.move(plot, start + QPoint(0, -25))
    assert places(user) == before
    user.release(plot, start + QPoint(0, -25))
    assert in_window(plot).top() > before[plot.chart.key].top()


@pytest.mark.parametrize("size", [(900, 440), (1093, 543)])
def test_no_kind_of_test_overlaps_in_a_small_window(user, size):
    user.window.resize(*size)
    by_kind = {test.kind: test for test in sample_tests(user)[:10]}
    assert user.window.size().toTuple() == size and len(by_kind) == 6
    for test in by_kind.values():
        user.document.select(test.id)
        user.settle()
        if not user.bench.fold.isChecked():
            user.bench.fold.setFocus()
            user.press("Space")
        if user.bench.settings_fold.folded:
            user.press("F4")
        assert user.bench.settings.isVisible() and user.bench.properties.isVisible()
        assert overlaps(user.window) == []
        assert len(user.bench.grid.visible_rows()) >= 2


def test_the_generators_do_not_overlap_in_the_least_window(user):
    user.window.resize(user.window.minimumSize())
    user.open_test(shear_test())
    for way in ("Hyperbolic", "Free sketch"):
        user.click(way)
        assert overlaps(user.window) == []


def test_tab_brings_each_field_of_a_new_test_into_view(user):
    user.window.resize(user.window.minimumSize())
    for make in NEW_TESTS:
        user.open_test(make())
        assert overlaps(user.window) == []
    user.open_test(shear_test())
    if user.bench.settings_fold.folded:
        user.press("F4")
    editors = list(user.bench.settings.editors.values())
    editors[0].setFocus()
    for editor in editors[1:]:
        user.press("Tab")
        assert editor.hasFocus() and is_whole(editor)


def test_the_other_tabs_do_not_overlap_in_the_least_window(user):
    user.window.resize(user.window.minimumSize())
    user.settle()
    assert overlaps(user.window) == []
    user.open_test(shear_test())
    for tab in ("Main", "Strength", "Design", "Export"):
        user.click(tab)
        assert overlaps(user.window) == []


def test_a_laptop_at_its_own_size_needs_no_scroll_bar(user):
    for test in {test.kind: test for test in sample_tests(user)}.values():
        user.document.select(test.id)
        user.settle()
        if not user.bench.fold.isChecked():
            user.click(user.bench.fold)
        scrollers = [each for each in user.window.findChildren(Scroller) if each.isVisible()]
        assert [each.verticalScrollBar().maximum() for each in scrollers] == [0] * 3


def test_the_statistics_keep_their_last_row(user, qtbot):
    user.window.resize(1210, 680)
    sample_tests(user)
    user.click("Design")
    view = user.window.page.view
    qtbot.waitUntil(lambda: bool(view.values.groups))
    user.settle()
    assert view.notes.count() >= 6
    assert is_whole(view.figures) and overlaps(user.window) == []
