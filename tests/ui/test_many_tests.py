"""The pages that go through every test, a slice at a time."""

import gc
import threading
import weakref

import pytest
from site_support import project

from soshear_desktop.analysis.results import analyse, forget_results
from soshear_desktop.analysis.site import blocking_findings
from soshear_desktop.edits.design import leave_out
from soshear_desktop.formats.project_file import sample_project, save_project
from soshear_desktop.model.tree import placed_tests, update
from soshear_desktop.registry import kind_of
from soshear_desktop.ui import garbage
from soshear_desktop.ui.export import choices
from soshear_desktop.ui.site import reducing
from soshear_desktop.ui.workbench.listing import listing_of


@pytest.fixture
def slowly(monkeypatch):
    for name in ("FIRST_SECONDS", "SLICE_SECONDS"):
        monkeypatch.setattr(reducing, name, -1)


def spoiled():
    """The sample project, with a twin specimen, which only the review finds, and with a test that lacks its box."""
    whole = sample_project()
    first, second = [p.test for p in placed_tests(whole) if p.test.kind == "direct-shear"][:2]
    twin = first.specimens[1].but(readings=first.specimens[0].readings)
    whole = update(whole, twin.id, lambda _old: twin)
    return update(whole, second.id, lambda test: test.put("box.length", None)), first.id, second.id


def test_strength_gives_its_values_first_and_the_search_for_slips_adds_only_doubts(user, qtbot, slowly):
    whole, twinned, boxless = spoiled()
    user.document.open(whole)
    forget_results()
    user.window.show_tab("Strength")
    page, drawn = user.window.page, []
    assert page.title.text().startswith("Reducing test 1 of") and not user.button("Print").isEnabled()
    assert not page.tiles.isVisible() and not page.plots["envelope"].chart.empty
    user.document.changed.connect(lambda: drawn.append((page.title.text(), page.lines, page.pool.envelope)))
    qtbot.waitUntil(lambda: len(drawn) == 2)
    (early, first, line), (late, last, final_line) = drawn
    assert early.startswith("Looking for slips in test 1 of") and late.endswith(" tests")
    assert user.button("Print").isEnabled() and page.tiles.isVisible() and line == final_line
    assert [cells | {"remarks": ""} for _e, cells in first] == [cells | {"remarks": ""} for _e, cells in last]
    remarks = {entry.placed.test.id: cells["remarks"] for entry, cells in last}
    assert "In doubt" in remarks[twinned] and "Incomplete" in remarks[boxless]
    forget_results()
    for entry, _cells in first:
        assert entry.blocked == bool(blocking_findings(entry.placed))
        full = kind_of(entry.placed.test).analysis().contribution(analyse(entry.placed.test)).strengths
        assert entry.strengths == {name: own for name, own in full.items() if own.spots and not entry.blocked}


def test_design_waits_for_the_search_for_slips(user, qtbot, slowly):
    user.document.open(project())
    user.window.show_tab("Design")
    view, seen = user.window.page.view, []
    user.document.changed.connect(lambda: seen.append((view.title.text()[:17], bool(view.values.groups))))
    qtbot.waitUntil(lambda: len(seen) == 2)
    assert seen == [("Looking for slips", False), ("All tests as one ", True)]


def test_a_long_summary_is_laid_out_off_the_main_thread(user, qtbot, monkeypatch):
    threads, lay_out = [], choices.lay_out
    monkeypatch.setattr(choices, "_LONG_SUMMARY", 2)
    user.document.open(project())
    user.click("Export")
    monkeypatch.setattr(
        choices, "lay_out", lambda *given: threads.append(threading.current_thread()) or lay_out(*given)
    )
    user.click("Summary")
    page = user.window.page
    qtbot.waitUntil(lambda: page.job.done and bool(page.preview.leaves))
    assert page.preview.leaves == tuple(page.job.leaves) and page.panel.working.text() == ""
    assert len(threads) == 1 and threads[0] is not threading.main_thread()


def test_a_large_project_that_is_spared_the_collector_is_freed_once_closed(user, tmp_path, monkeypatch):
    monkeypatch.setattr(garbage, "_MANY_SAMPLES", 2)
    save_project(project(), tmp_path / "job.sosh")
    user.window.files.open(tmp_path / "job.sosh")
    last = weakref.ref(user.document.project.borings[-1])
    try:
        assert gc.get_freeze_count() and not any(each is last() for each in gc.get_objects())
        user.press("Ctrl+W")
        assert last() is None
    finally:
        gc.unfreeze()


def test_strength_follows_what_is_left_out_under_design(user, qtbot):
    user.document.open(project())
    first = user.document.test.id
    for reason, count in ((None, 3), ("Disturbed", 2), ("", 3)):
        if reason is not None:
            user.click("Design")
            user.document.edit_project("Leave out", lambda p, r=reason: leave_out(p, first, "direct-shear-peak", r))
        user.click("Strength")
        qtbot.waitUntil(lambda: bool(user.window.page.lines))
        assert len(user.window.page.pool.pooled) == count


def test_what_the_analysis_of_a_large_project_makes_is_scanned_once_and_freed_with_it(user, tmp_path, monkeypatch):
    monkeypatch.setattr(garbage, "_MANY_SAMPLES", 2)
    save_project(project(), tmp_path / "job.sosh")
    user.window.files.open(tmp_path / "job.sosh")
    try:
        user.click("Strength")
        last = weakref.ref(analyse(user.document.project.borings[-1].samples[-1].tests[-1]))
        made = [[] for _ in range(30_000)]
        garbage.collect()
        assert not any(each is made or each is last() for each in gc.get_objects())
        user.press("Ctrl+W")
        assert last() is None
    finally:
        gc.unfreeze()


@pytest.mark.parametrize("what", ["the test", "another test", "another sample", "its sample", "the units"])
def test_the_list_follows_whatever_changes(user, what):
    user.document.open(project())
    user.settle()
    document, navigator = user.document, user.window.page.navigator
    own, other = placed_tests(document.project)[:2]
    rows = range(len(navigator.ids))
    before = [navigator.entry(row) for row in rows]
    if what == "the units":
        document.set_units("psi")
    elif what.endswith("test"):
        test = (own if what == "the test" else other).test
        document.edit("", test.id, lambda old: old.but(specimens=old.specimens[:1]))
    else:
        document.edit("", (own if what == "its sample" else other).sample.id, lambda sample: sample.but(depth=77))
    afresh = [listing_of(document.project, each, document.units) for each in navigator.ids]
    assert [navigator.entry(row) for row in rows] == afresh != before
