"""Importing in the window, with real key and mouse events."""

import pytest
from import_support import HEADINGS, POINTS, SAMPLES, STRENGTH, ds7, plain_files, rows, text, write_each
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication
from pytest import approx

from soshear_desktop.edits.structure import new_project
from soshear_desktop.model.direct_shear import Box, DirectShearTest, NormalLoad, ShearSpecimen
from soshear_desktop.model.tree import placed_tests

from support import real_file, shear_test

pytestmark = pytest.mark.filterwarnings("ignore:.*QDragEnterEvent:DeprecationWarning")


def drop(user, paths, act=None):
    """Drop files on the window, and do `act` in the dialog that opens."""
    if act:
        user.expect(act)
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    how = (Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(user.window, QDragEnterEvent(QPoint(300, 300), *how))
    QApplication.sendEvent(user.window, QDropEvent(QPointF(300, 300), *how))
    user.settle()
    user.activate()


def line(user, name="peak"):
    return user.result.envelopes[name].cohesion, user.result.envelopes[name].friction_angle


def type_down(user, dialog, name, *values):
    user.click_cell(dialog.specimens, 0, 2 + dialog.specimens.names.index(name))
    user.type("".join(f"{value}\n" for value in values))


def set_column(user, number, role, unit=None):
    user.choose(f"role {number}", role)
    if unit:
        user.fill(f"unit {number}", unit)


def fill_in_and_import(user, dialog):
    user.fill("box.length", "60")
    assert "usually 5 to 31 cm" in dialog.status.text()
    user.fill("box.length", "60 mm")
    type_down(user, dialog, "normal", 50, 100, "720 N", 300)
    assert dialog.curves.figures.text().split() == ["c", "15.5", "kPa", "φ", "31.4°"]
    user.click("Import")


def test_from_the_start_page_to_a_new_project(user):
    user.name_file(SAMPLES / "arcilla-anillo.csv")
    user.expect(lambda _: user.click("Import"))
    user.click("Import readings")
    assert user.document.dirty and user.document.test.demonstration
    assert line(user)[1] == approx(24.6, abs=0.1)


def test_dropped_files_fill_the_empty_test_in_one_undo_step(user, tmp_path):
    user.document.open(before := new_project())
    drop(user, reversed(plain_files(tmp_path)), lambda dialog: fill_in_and_import(user, dialog))
    assert (line(user), len(placed_tests(user.document.project))) == (STRENGTH, 1)
    assert user.status == "Imported 4 specimens."
    user.press("Ctrl+Z")
    assert user.document.project is before


def test_what_was_typed_in_the_test_serves_the_import(user, tmp_path):
    specimens = tuple(ShearSpecimen(normal=NormalLoad(stress=normal)) for normal, _ in POINTS)
    user.open_test(DirectShearTest(box=Box(length=60), specimens=specimens))
    for path in plain_files(tmp_path):
        drop(user, [path], lambda _: user.click("Import"))
    assert line(user) == STRENGTH


def test_a_cancelled_or_failed_import_changes_nothing(user, tmp_path):
    user.open_test(shear_test())
    before, said = user.document.project, []
    drop(user, plain_files(tmp_path), lambda _: user.press("Esc"))
    (tmp_path / "bad.xlsx").write_bytes(b"PK\x03\x04 cut")
    user.answer("OK", said)
    drop(user, [*plain_files(tmp_path), tmp_path / "bad.xlsx"])
    assert user.document.project is before and "bad.xlsx is damaged" in said[0]


def test_columns_are_asked_for_once_and_remembered(user, tmp_path):
    paths = write_each(tmp_path, lambda _, tau: text([[-f / 1000, d] for d, f, _ in rows(tau)], number=str))

    def first(dialog):
        assert "Which column is the horizontal displacement?" in dialog.strip.words.text()
        set_column(user, 2, "Horizontal displacement", "mm")
        set_column(user, 1, "Shear load")
        assert "unit of column 1" in dialog.strip.words.text() and not dialog.go.isEnabled()
        user.fill("unit 1", "kN")
        assert dialog.preview.heads[0].sign.isChecked()
        fill_in_and_import(user, dialog)

    def second(dialog):
        assert "as last time" in dialog.strip.words.text()
        user.choose("import into", "A new test on another sample")
        user.fill("depth", "7")
        fill_in_and_import(user, dialog)

    def third(dialog):
        user.click("Reset")
        assert not dialog.go.isEnabled()
        user.click("Cancel")

    for act in (first, second, third):
        drop(user, paths, act)
        assert line(user) == STRENGTH
    assert [sample.depth for sample in user.document.boring.samples] == [None, 7]


def test_a_number_that_reads_two_ways_is_a_question(user, tmp_path):
    (tmp_path / "a.csv").write_text("Travel (mm);Load (N)\n0;0\n1;980\n2;1,250\n")

    def act(dialog):
        assert "“1,250” could be 1.25 or 1250" in dialog.strip.words.text() and not dialog.go.isEnabled()
        user.click("Decimal point")
        user.click("Import")

    drop(user, [tmp_path / "a.csv"], act)
    assert user.document.specimen.readings.load.as_list() == [0, 980, 1250]


def test_the_run_the_rows_and_a_sign_can_be_changed(user, tmp_path):
    (tmp_path / "a.ini").write_text(ds7(50, 46))

    def act(dialog):
        assert "left out run 1" in dialog.notes.toPlainText()
        user.fill("last row", "4")
        user.click(user.field("sign 3"))
        user.click(dialog.parts.viewport(), dialog.parts.visualItemRect(dialog.parts.item(0)).center())
        user.press("Space")
        user.click("Import")

    drop(user, [tmp_path / "a.ini"], act)
    assert [specimen.readings.count for specimen in user.document.test.specimens] == [2, 4]
    assert user.result.specimens[1].curves.vertical.tolist() == [0, 0.02, 0.02, -0.01]


def test_a_filled_in_data_sheet_needs_no_dialog(user):
    user.open_test(shear_test())
    drop(user, [SAMPLES / "triaxial-data-sheet.xlsx"])
    document = user.document
    assert (document.boring.name, document.sample.uscs, document.test.kind) == ("BH-9", "CL", "cu")
    user.answer("OK", said := [])
    drop(user, [SAMPLES / "triaxial-data-sheet.xlsx"])
    assert (len(document.history.done), document.test.demonstration, "already" in said[0]) == (1, True, True)


def test_an_ags_file_is_merged(user, soshear, tmp_path):
    soshear("fit", "--normal", "50,100", "--shear", "40,70", "--boring", "B8", "--depth", "3", "--save", "a.sosh")
    assert soshear("export", "a.sosh", "-o", "a.ags")[0] == 0
    user.open_test(shear_test())
    drop(user, [tmp_path / "a.ags"], lambda _: user.press("Return"))
    assert [boring.name for boring in user.document.project.borings] == ["BH-1", "B8"]


def test_real_cu_files(user):
    def act(dialog):
        user.choose("type of test", "Triaxial CU")
        for number, use in enumerate((("Axial displacement", "mm"), ("Axial load", "kN"), ("Pore pressure", "kPa")), 1):
            set_column(user, number, *use)
        facts = {"cell": (170, 270, 490), "back": (70, 70, 90), "diameter": [100.95], "height": [200]}
        for name, values in (facts | {"shortening": (0.572, 3.637, 5.048), "outflow": (8.4, 57.09, 75.9)}).items():
            type_down(user, dialog, name, *values)
        user.click("Import")

    drop(user, real_file("triaxial-cu").glob("*.csv"), act)
    assert line(user, "effective") == approx((2.917, 41.283), abs=5e-4)


def test_real_cd_gds_and_unconfined_files(user):
    def drained(dialog):
        user.fill("unit 1", "1")
        user.fill("unit 2", "1")
        user.click("Import")

    def unconfined(dialog):
        user.choose("type of test", "Unconfined compression")
        for name, value in (("diameter", "1.5 in"), ("height", "2.5 in"), ("ring", "0.375 lbf")):
            type_down(user, dialog, name, value)
        user.click("Import")

    drop(user, real_file("triaxial-cd").glob("*.csv"), drained)
    assert line(user, "effective") == approx((24.768, 34.576), abs=5e-4)
    drop(user, real_file("triaxial-gds").glob("*.gds"), lambda _: user.click("Import"))
    assert user.result.specimens[0].peak.deviator == approx(95.71, abs=5e-3)
    drop(user, real_file("unconfined").glob("*.csv"), unconfined)
    assert user.result.unconfined_strength == approx(179.9, abs=0.05)


@pytest.fixture
def table(user):
    user.open_test(DirectShearTest(box=Box(length=60)))
    user.click_cell(user.bench.grid, 0, 0)
    return lambda: {name: column.as_list() for name, column in user.document.specimen.readings.columns.items()}


def test_pasted_headings_set_the_way_of_entry_of_an_empty_column(user, table):
    user.paste("No.\tScherspannung [kPa]\tWeg [cm]\tZeit [s]\n1\t20,5\t0,1\t30\n2\t31\t0,2\t60\n")
    assert table() == {"displacement": [1, 2], "load": [20.5, 31], "time": [0.5, 1]}
    assert user.document.specimen.load.entry == "stress"
    user.paste("Travel (mm)\tLoad (N)\n1\t2\n")
    assert "does not suit" in user.status and table()["load"] == [20.5, 31]


@pytest.mark.parametrize(
    ("headings", "words"),
    [("Travel (mm)\tLoad (stone)\tRise (mm)", "unit"), ("Travel (mm)\tLoad (N)\tForce (N)", "the same column")],
)
def test_doubtful_headings_are_not_pasted(user, table, headings, words):
    user.paste(f"{headings}\n1\t2\t3\n")
    assert words in user.status and table() == {}


def test_rows_pasted_from_an_export_keep_their_provenance(user, table):
    user.paste(text([["Provenance", *HEADINGS], *(["generated", *row] for row in rows(46))], "\t"))
    assert (user.document.specimen.provenance, len(table()["load"])) == ("generated", 9)


@pytest.mark.parametrize(("answer", "counts"), [("Separate specimens", [7, 7, 7]), ("One specimen", [21])])
def test_runs_in_one_table_are_taken_as_the_user_says(user, tmp_path, answer, counts):
    lines = [f"{travel},{run * 30 * min(travel, 4)}" for run in (1, 2, 3) for travel in range(7)]
    (tmp_path / "runs.csv").write_text("\n".join(["Horizontal displacement (mm),Shear load (N)", *lines]))

    def act(dialog):
        user.click(answer)
        assert [len(own.rows) for own in dialog.outcome.series] == counts
        user.click("Cancel")

    drop(user, [tmp_path / "runs.csv"], act)


def test_the_red_cells_are_filled_on_the_number_pad_alone(user, tmp_path):
    for name, load in (("a", 180), ("b", 360)):
        (tmp_path / f"{name}.csv").write_text(f"Horizontal displacement (mm),Shear load (N)\n0,0\n1,{load}\n2,90\n")

    def act(dialog):
        user.type("6\n50\n100\n")
        user.click("Import")

    drop(user, sorted(tmp_path.glob("*.csv")), act)
    assert line(user) == approx((0, 45), abs=1e-9)  # 180 N on 3600 mm² is 50 kPa
