"""Nothing is squeezed or cut short where there is room, and a heading agrees with its symbols."""

from itertools import pairwise

from site_support import points_test


def test_the_start_page_fits_a_small_window(user):
    user.window.resize(960, 520)
    user.settle()
    tiles = user.window.page.tiles
    assert [below.y() - above.geometry().bottom() - 1 for above, below in pairwise(tiles)] == [10] * 3
    assert tiles[0].parentWidget().y() > 0


def test_short_names_of_layers_leave_the_room_to_the_words_beside_them(user, qtbot):
    user.menu("File", "Sample project")
    user.click("Strength")
    page = user.window.page
    qtbot.waitUntil(lambda: bool(page.lines))
    layer, remarks = (page.grid.columnWidth(page.grid.sheet.column_keys().index(key)) for key in ("layer", "remarks"))
    assert remarks > layer
    user.click("Design")
    user.click("Layers")
    layers = user.window.page.ground.layers
    assert layers.columnWidth(1) > layers.columnWidth(0)


def test_typed_points_have_the_symbols_of_what_they_are_called(user):
    user.open_test(points_test(40, 70, 130).but(second_strength="end-of-test"))
    titles = [(header.group, header.title) for header in user.bench.grid.sheet.headers]
    assert ("End of test", "τ_{end}") in titles and ("Peak", "τ_{max}") in titles
    assert user.bench.settings.x() >= 8
