"""The ticks for stresses, circles and paths belong to the test, and a notice keeps off its curves."""

from report_support import triaxial

from soshear_desktop.edits.locking import mark_checked


def test_the_ticks_are_kept_in_the_test_and_can_be_undone(user):
    user.open_test(triaxial())
    user.click("Total")
    user.click("Paths")
    assert (user.document.test.stress_plot, user.document.test.plane_plot) == ("effective", "both")
    assert not any("total" in series.key for series in user.bench.plots.plots["paths"].chart.series)
    user.press("Ctrl+Z", "Ctrl+Z")
    assert (user.document.test.stress_plot, user.document.test.plane_plot) == ("both", "auto")


def test_a_locked_test_can_be_looked_at_in_another_way_and_stays_as_it_was(user):
    user.open_test(test := triaxial())
    user.document.open(mark_checked(user.document.project, [test.id], "Checker"))
    user.document.select(test.id)
    user.settle()
    user.click("Paths")
    user.click("Total")
    paths = user.bench.plots.plots["paths"]
    assert paths.isVisible()
    assert not any("total" in series.key for series in paths.chart.series)
    assert user.document.test == test


def test_the_axes_stay_in_place_when_a_notice_comes_and_goes(user):
    user.open_test(triaxial())
    plot = user.bench.plots.plots["deviator"]
    plain, start = plot.area(), user.point(plot, "curve-2", 2)
    end = start + type(start)(0, 20)
    user.drag(plot, start, end, release=False)
    assert plot.area() == plain
    user.release(plot, end)
    assert plot.notice.text == "Adjusted readings"
    assert plot.area() == plain
    user.press("Ctrl+Z")
    assert (plot.notice.text, plot.area()) == ("", plain)
