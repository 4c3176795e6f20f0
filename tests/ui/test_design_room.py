"""On the Design tab the notes give way to the plots."""

from soshear_desktop.formats.project_file import sample_project


def test_many_notes_scroll_and_few_take_only_their_own_room(user, qtbot):
    user.document.open(sample_project())
    user.click("Design")
    view = user.window.page.view
    qtbot.waitUntil(lambda: bool(view.values.groups))
    notes, plot = view.notes, view.plots["envelope"]
    notes.show_notes([f"Note {number}." for number in range(8)], [], "")
    user.settle()
    assert plot.area().height() >= 130 and notes.verticalScrollBar().maximum() > 0
    assert notes.visibleRegion().boundingRect().height() == notes.height() >= 48
    notes.show_notes(["One.", "Two."], [], "")
    user.settle()
    assert notes.verticalScrollBar().maximum() == 0 and notes.height() < 56
    user.window.resize(1920, 1050)
    notes.show_notes([f"Note {number}." for number in range(8)], [], "")
    user.settle()
    assert notes.verticalScrollBar().maximum() == 0
