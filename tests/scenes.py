"""The keys and clicks that lead to each picture of the manual. `tools/pictures.py` plays them.

A scene starts at the start page, with an empty folder, and calls `show(name, *widgets)` for each picture. It uses only
the sample project and invented data, and shows no path, no user's name and no date of today.
"""

import os
from collections.abc import Callable
from pathlib import Path
from unittest import mock

import tutorials
from import_driver import drop, drop_text
from map_servers import MapServer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from soshear_desktop.assets import asset
from soshear_desktop.model.tree import placed_tests
from soshear_desktop.ui.unit_question import QuestionCard

from driver import Driver

Scene = Callable[[Driver, Path, Callable[..., None]], object]
SCENES: dict[Scene, tuple[str, ...]] = {}
"""Each with the names of its pictures."""
NARROW = (1210, 680)
"""About the least window in which the ribbons keep their words."""


def scene(*pictures):
    def listed(steps):
        SCENES[steps] = pictures
        return steps

    return listed


def wait(condition):
    for _look in range(600):
        if condition():
            return
        QTest.qWait(50)
    raise TimeoutError("the window did not get there")


def open_sample(user, boring="BH-1", depth=2, kind=None):
    """Open the sample project, and click one of its tests in the list."""
    user.menu("File", "Sample project")
    test = next(
        placed.test
        for placed in placed_tests(user.document.project)
        if (placed.boring.name, placed.sample.depth) == (boring, depth) and kind in (None, placed.test.kind)
    )
    tests = user.window.page.navigator
    user.click_cell(tests, tests.ids.index(test.id), 0)


def in_dialog(user, opening, act):
    """Do `act(dialog)` in the dialog that `opening()` brings up, and close it."""
    done = []

    def attend(dialog):
        try:
            act(dialog)
        finally:
            done.append(dialog)
        dialog.close()

    user.expect(attend)
    opening()
    wait(lambda: done)
    user.activate()


def show_dialog(user, button, show, name, size=None):
    def act(dialog):
        if size:
            dialog.resize(*size)
        show(name, dialog)

    in_dialog(user, lambda: user.click(button), act)


def click_tab(user, bar, text):
    user.click(bar, bar.tabRect([bar.tabText(at) for at in range(bar.count())].index(text)).center())


def open_export(user):
    user.click("Export")
    wait(lambda: user.window.page.job.done)
    return user.window.page


# The tutorials


@scene("tutorial-typed", "tutorial-export")
def from_paper(user, folder, show):
    user.window.resize(*NARROW)
    tutorials.from_paper(user, folder, show)


@scene("tutorial-import")
def from_logger(user, folder, show):
    tutorials.from_logger(user, folder, show)


# The project


@scene("start")
def start(user, folder, show):
    user.window.resize(960, 540)
    show("start", user.window)


@scene("main", "site-map")
def main_tab(user, folder, show):
    server, kept = MapServer(), user.document.preferences
    kept.map = server.settings.model_copy(update={"credit": "Invented tiles, not a real map"})
    open_sample(user)
    user.click("Main")
    show("main", user.window)
    with mock.patch.dict(os.environ, no_proxy="127.0.0.1"):
        user.click("Open the map")
        wait(lambda: server.asked(".png"))
        user.click("Enlarge the map")
        QTest.qWait(1000)
        user.click("Show the whole site")
        QTest.qWait(2500)
        show("site-map", user.window.page.map)
    server.stop()


@scene("strength")
def strength(user, folder, show):
    open_sample(user)
    user.click("Strength")
    wait(lambda: user.window.page.lines)
    user.click(user.field("Layer"))
    user.pick("River sand")
    show("strength", user.window)


@scene("design", "layers")
def design(user, folder, show):
    open_sample(user)
    user.click("Design")
    wait(lambda: user.window.page.view.group)
    show("design", user.window)
    user.click("Layers")
    user.window.resize(1100, 600)
    show("layers", user.window)


# The workbench


@scene("workbench", "weighings", "direct-shear", "consolidation")
def workbench(user, folder, show):
    open_sample(user)
    show("workbench", user.window)
    open_sample(user, depth=8, kind="direct-shear")
    user.press("F4")
    show("direct-shear", user.bench)
    show_dialog(user, "Consolidation…", show, "consolidation", (1000, 580))
    user.click("Sample properties")
    show_dialog(user, "Weighings…", show, "weighings")


@scene("entry-units", "wrong-unit")
def entry_units(user, folder, show):
    user.menu("File", "New")
    user.window.resize(960, 520)
    user.type("6\n")
    show("wrong-unit", user.window.findChild(QuestionCard))
    user.press("F8")
    user.click("Units")

    def act(dialog):
        user.choose("unit.force", "kgf")
        user.choose("unit.length", "in")
        show("entry-units", dialog)

    in_dialog(user, lambda: user.click("By quantity…"), act)


@scene("slips")
def slips(user, folder, show):
    open_sample(user)
    user.type_cell(user.bench.grid, 11, 3, "38")
    user.click_cell(user.bench.grid, 0, 0)
    show("slips", user.bench)


@scene("dragging", "generator")
def plots(user, folder, show):
    open_sample(user, "TP-1", 2.5)
    show("dragging", user.bench.headline, user.bench.plots)
    open_sample(user, "Planned", 6)
    user.click("Free sketch")
    user.window.resize(1100, 660)
    show("generator", user.bench)


@scene("curved-envelope")
def curved_envelope(user, folder, show):
    """The worked example of its page."""
    text = "Normal stress (kPa),Shear stress (kPa)\n25,24\n50,42\n100,73\n200,128\n400,222\n"
    drop_text(user, folder, text, lambda _dialog: user.click("Import"))
    user.click("Peak")

    def act(dialog):
        dialog.resize(880, 580)
        user.fill("curve_stress", "150")
        show("curved-envelope", dialog)

    in_dialog(user, lambda: user.pick("Curved envelope"), act)


@scene("details", "more")
def particulars(user, folder, show):
    open_sample(user, "BH-2", 3, "uu")

    def details(dialog):
        user.fill("preparation", "Extruded and trimmed")
        user.fill("new-field", "Work order")
        user.type("WO-118\n")
        show("details", dialog)

    def more(dialog):
        user.fill("failure_mode", "Brittle")
        show("more", dialog)

    in_dialog(user, lambda: user.click("Details…"), details)
    in_dialog(user, lambda: user.click("More…"), more)


@scene("ring-shear")
def ring_shear(user, folder, show):
    open_sample(user, depth=8, kind="ring-shear")
    user.press("F4")
    show("ring-shear", user.bench)


@scene("triaxial", "phases")
def triaxial(user, folder, show):
    open_sample(user, "BH-2", 6.5)
    user.press("F4")
    show("triaxial", user.window)

    def act(dialog):
        dialog.resize(1100, 660)
        click_tab(user, dialog.phases, "Consolidation")
        show("phases", dialog)

    in_dialog(user, lambda: user.click("Phases…"), act)


@scene("cambridge")
def cambridge(user, folder, show):
    user.window.resize(1760, 800)
    open_sample(user, "BH-2", 16)
    show("cambridge", user.bench.headline, user.bench.plots)


@scene("stiffness")
def stiffness(user, folder, show):
    open_sample(user, "BH-2", 10)
    show_dialog(user, "Stiffness", show, "stiffness", (1100, 660))


# Importing


@scene("import-table", "import-question")
def importing(user, folder, show):
    def table(dialog):
        show("import-table", dialog.table, dialog.specimens)
        dialog.close()

    def question(dialog):
        dialog.resize(940, 620)
        show("import-question", dialog)
        dialog.close()

    drop(user, [asset("sample_projects", "readings", "arcilla-anillo.csv")], table)
    rows = "0,0\n0.5,0.072\n1,0.112\n1.5,0.133\n2,0.140\n3,0.131\n4,0.120\n5,0.115\n"
    text = f"Box: 60 mm square\nNormal stress: 50 kPa\n\nDisplacement (mm),Shear load\n{rows}"
    drop_text(user, folder, text, question, "invented.csv")


@scene("ags")
def ags(user, folder, show):
    open_sample(user)
    open_export(user)
    user.click("Whole project")
    user.click("Data")
    user.name_file(folder / "site.ags")
    user.answer("OK")
    user.pick("AGS")
    user.menu("File", "Close")
    drop(user, [folder / "site.ags"], lambda message: message.close())
    user.window.resize(1100, 620)
    show("ags", user.bench)


# Reports


@scene("export", "data-menu", "settings", "templates", "issuing")
def export(user, folder, show):
    user.window.resize(*NARROW)
    open_sample(user, "BH-2", 6.5)
    page = open_export(user)
    show("export", user.window)
    user.click("Data")
    show("data-menu", QApplication.activePopupWidget())
    user.press("Escape")
    show_dialog(user, "Edit template", show, "templates", (1050, 600))

    def settings(dialog):
        user.fill("name", "Sample laboratory")
        show("settings", dialog)

    def issue(dialog):
        user.type("R-14\tThe manager")
        user.choose("scope", "This boring (6)")
        show("issuing", dialog)

    in_dialog(user, lambda: user.click("Settings"), settings)
    wait(lambda: page.job.done)
    user.click("Issue")
    in_dialog(user, lambda: user.pick("Issue a report"), issue)


@scene("languages")
def languages(user, folder, show):
    open_sample(user)
    page = open_export(user)
    user.window.resize(1010, 620)
    user.choose("language", "Español")
    show("languages", page.panel, page.scope)
