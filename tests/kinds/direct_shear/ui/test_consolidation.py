from functools import partial

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication
from site_support import TIMES, terzaghi

from support import DISPLACEMENTS, shear_test, specimen

SETTLEMENTS = [f"{0.8 * degree:.4f}" for degree in terzaghi(TIMES)]
BLOCK = "\n".join(f"{time:g}\t{settlement}" for time, settlement in zip(TIMES, SETTLEMENTS, strict=True))


@pytest.fixture
def dialog(user, monkeypatch):
    user.open_test(shear_test())
    user.click("Consolidation…")
    opened = QApplication.activeModalWidget()
    monkeypatch.setattr(user, "expect", partial(user.expect, besides=opened))
    return opened


def stage(user):
    return user.result.specimens[user.document.specimen_index].consolidation


def notes(dialog):
    return " ".join(dialog.notes.item(at).text() for at in range(dialog.notes.count()))


def test_with_no_readings_the_usual_rates_show(dialog):
    assert [tile[:2] for tile in dialog.tiles.tiles] == [
        ("Sand", "0.5 to 1 mm/min"),
        ("Silt", "0.1 to 0.3 mm/min"),
        ("Clay", "0.005 to 0.05 mm/min"),
    ]


def test_typed_readings_give_the_times_and_the_rate(user, dialog):
    user.click("Usual times")
    user.click_cell(dialog.grid, 0, 2)
    user.type("\n".join(SETTLEMENTS[:3]) + "\n")
    assert "too few" in notes(dialog)
    user.type("\n".join(SETTLEMENTS[3:]) + "\n")
    figures = [float(tile.value.split()[0]) for tile in dialog.tiles.tiles]
    assert figures == pytest.approx([0.197 * 20, 0.848 * 20, 15.7, 199.5, 2 / 199.5], rel=0.03)
    assert (notes(dialog), dialog.isVisible()) == ("No findings", True)


def test_the_rate_from_the_logged_times_shows_faintly(user):
    user.open_test(shear_test(specimens=(specimen(100, 76).put("readings.time", [d / 0.6 for d in DISPLACEMENTS]),)))
    user.click("Consolidation…")
    user.paste(BLOCK)
    editor = QApplication.activeModalWidget().rate.editors["rate"]
    assert (editor.text(), editor.placeholderText()) == ("", "0.6")


def test_a_wait_before_loading_is_taken_off_with_a_click(user, dialog):
    user.paste("0\t0\n2\t0\n" + "\n".join(f"{t + 5:g}\t{d}" for t, d in zip(TIMES, SETTLEMENTS, strict=True)))
    assert "had not begun until 5.00 min (row 1 and 2 more)" in notes(dialog)
    user.click("Count time from 5.00 min")
    assert (stage(user).t50, notes(dialog)) == (pytest.approx(0.197 * 20, rel=0.02), "No findings")


def test_a_fast_rate_is_a_finding_that_leads_back_to_the_dialog(user, dialog):
    user.paste(BLOCK)
    user.fill("rate", "0.5")
    assert "faster than" in notes(dialog)
    assert "exceeded" in dialog.tiles.tiles[-1].caption
    user.click("Close")
    user.document.reveal(next(finding for finding in user.result.findings if finding.field == "consolidation.rate"))
    user.activate()
    assert QApplication.activeModalWidget() is dialog
    assert user.field("rate").hasFocus()


@pytest.mark.parametrize(
    ("plot", "part", "point", "time"),
    [("root", "line", 1, "t90"), ("root", "final", 0, "t100"), ("log", "zero", 0, "t50"), ("log", "tail", 0, "t50")],
)
def test_a_drag_is_one_step_and_can_be_taken_back(user, dialog, plot, part, point, time):
    user.paste(BLOCK)
    proposed, view = getattr(stage(user), time), dialog.plots[plot]
    start = user.point(view, f"handles-{part}", point)
    user.drag(view, start, start + QPoint(0, 14))
    dragged = getattr(stage(user), time)
    assert abs(dragged / proposed - 1) > 0.02
    assert (len(user.document.history.done), user.document.test.provenance) == (2, "measured")
    user.press("Ctrl+Z")
    assert getattr(stage(user), time) == proposed
    user.press("Ctrl+Y")
    assert getattr(stage(user), time) == dragged
    user.click("Propose again")
    assert getattr(stage(user), time) == proposed


def test_a_pasted_block_is_read_in_the_units_of_its_headings(user, dialog):
    user.paste("Time (s)\tSettlement (in)\n30\t0.01\n120\t0.02")
    assert stage(user).time.tolist() == [0.5, 2]
    assert stage(user).settlement.tolist() == pytest.approx([0.254, 0.508])


def test_pasted_dates_and_clock_times_count_from_the_first(user, dialog):
    user.paste("Date\tTime\tSettlement (mm)\n31/03/2026\t09:00\t0\n31/03/2026\t09:04\t0.1\n02/04/2026\t09:00\t0.5")
    assert stage(user).time.tolist() == [0, 4, 2880]
    assert stage(user).settlement.tolist() == pytest.approx([0, 0.1, 0.5])
    assert dialog.message.text() == "The times count from the first pasted row."


def test_each_specimen_has_its_own_readings(user, dialog):
    user.paste(BLOCK)
    user.choose("consolidation.gauge.entry", "Dial reading")
    assert stage(user).total_settlement == pytest.approx(0.8)
    user.press("Ctrl+PgDown")
    assert (user.document.specimen_index, dialog.grid.cell(1, 0).text) == (1, "")
    user.press("Ctrl+PgUp")
    user.click("Clear all")
    assert stage(user) is None


def test_import_asks_for_a_unit_that_the_file_lacks(user, dialog, tmp_path):
    def answer(columns):
        assert not user.button("Import").isEnabled()
        assert "no unit for the time" in columns.outcome.text()
        user.field("Time unit").setFocus()
        user.type("s")
        user.click("Import")

    lines = [
        f"{time * 60:g};{settlement}".replace(".", ",") for time, settlement in zip(TIMES, SETTLEMENTS, strict=True)
    ]
    (tmp_path / "c.csv").write_text("\n".join(["Time;Settlement (mm)", *lines]))
    user.name_file(tmp_path / "c.csv")
    user.expect(answer)
    user.click("Import…")
    assert stage(user).t50 == pytest.approx(0.197 * 20, rel=0.02)


def test_a_loggers_long_file(user, dialog, tmp_path):
    times = np.arange(0, 200, 0.1)
    lines = [f"{time:.1f},{0.8 * degree:.4f}" for time, degree in zip(times, terzaghi(times), strict=True)]
    (tmp_path / "c.csv").write_text("\n".join(["Elapsed time (min),Vertical displacement (mm)", *lines]))
    user.name_file(tmp_path / "c.csv")
    user.answer("Import")
    user.click("Import…")
    assert (stage(user).rows.size, stage(user).t50) == (2000, pytest.approx(0.197 * 20, rel=0.02))


def test_a_file_with_no_readings_is_refused_and_nothing_is_lost(user, dialog, tmp_path):
    user.paste(BLOCK)
    (tmp_path / "letter.txt").write_text("Dear laboratory,\nplease find the samples enclosed.\n")
    seen = []
    user.name_file(tmp_path / "letter.txt")
    user.answer("OK", seen)
    user.click("Import…")
    assert "no table of readings" in seen[0]
    assert stage(user).rows.size == TIMES.size


def test_f1_opens_the_manual(user, dialog):
    user.press("F1")
    assert user.window.tab == "Help" and QApplication.activeModalWidget() is None
