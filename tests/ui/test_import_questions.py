"""The import dialog's questions and refusals, and its tables of failure points."""

import pytest
from import_driver import drop_text, line, set_column, texts, type_down
from import_support import HEADINGS, POINTS, STRENGTH, rows, text
from pytest import approx

from soshear_desktop.edits.structure import new_project
from soshear_desktop.model.tree import placed_tests

pytestmark = pytest.mark.filterwarnings("ignore:.*QDragEnterEvent:DeprecationWarning")

TITLES = "Normal stress: 50 kPa\nBox size: 60 x 60 mm\n"
NO_UNIT = TITLES + text([[HEADINGS[0], "Shear load"], *(row[:2] for row in rows(46))])
ASKING = {
    "unit": NO_UNIT,
    "columns": TITLES + text([[force, travel, 3 + rise] for travel, force, rise in rows(46)]),
    "decimal mark": "Travel (mm);Load (N)\n0;0\n1;980\n2;1,250\n",
    "rivals": TITLES + text([[*HEADINGS[:2], "Shear load (N)"], *([d, f, 0.9 * f] for d, f, _ in rows(46))]),
    "hours": TITLES
    + text([["Time (mm:ss)", *HEADINGS[:2]], *([f"{at}:30:00", *row[:2]] for at, row in enumerate(rows(46)))]),
    "extension": "Triaxial extension test\nAxial strain (%),Deviator stress (kPa)\n0,0\n1,40\n2,60\n3,55\n",
}
JOB = text(
    [
        ["Borehole", "Sample", "Depth (m)", "Normal stress (kPa)", "Peak shear stress (kPa)"],
        *(["BH-2", "U1", 1.5, *point] for point in POINTS),
        *(["BH-2", "U4", 4.5, normal, normal] for normal in (50, 100, 200)),
        *(["BH-5", "U2", 3, normal, normal + 10] for normal in (50, 100, 200)),
    ]
)


@pytest.mark.parametrize("name", ASKING)
def test_every_answer_that_is_offered_is_accepted(user, tmp_path, name):
    def act(dialog):
        question, count = dialog.plan.outcome.question, len(dialog.strip.buttons)
        assert count and not dialog.go.isEnabled() and not dialog.curves.figures()
        for at in range(count):
            assert dialog.rect().contains(
                dialog.strip.buttons[at].mapTo(dialog, dialog.strip.buttons[at].rect().center())
            )
            user.click(dialog.strip.buttons[at])
            outcome = dialog.plan.outcome
            assert outcome.problem is None and outcome.question != question
            assert dialog.go.isEnabled() or outcome.question
            user.click("Reset")
            assert dialog.plan.outcome.question == question
        user.click("Cancel")

    drop_text(user, tmp_path, ASKING[name], act)


@pytest.mark.parametrize("keys", [["Return"], ["Right", "Left", "Space"], ["Alt+1"]])
def test_an_answer_says_what_it_gives_and_is_chosen_by_keys(user, tmp_path, keys):
    def act(dialog):
        assert "gives τ = 46" in dialog.strip.buttons[0].outcome
        assert [head.unit.property("level") or "" for head in dialog.table.preview.heads.values()] == ["", "missing"]
        user.press(*keys)
        user.press("Return")

    drop_text(user, tmp_path, NO_UNIT, act)
    assert user.result.specimens[0].peak.shear == approx(46)


def test_a_column_that_is_set_by_hand_still_has_its_sign_worked_out(user, tmp_path):
    def act(dialog):
        user.choose("type of test", "Triaxial CD")
        set_column(user, 4, "Volume strain")
        assert dialog.plan.uses((0, 0))[3].role.name == "volume-strain" and dialog.plan.outcome.problem is None
        user.click("Cancel")

    lines = [[strain, q, 100, 0.3 * strain] for strain, q in enumerate((0, 150, 260, 300, 270, 240, 220))]
    headings = ["Axial strain (%)", "Deviator stress (kPa)", "Cell pressure (kPa)", "Channel (%)"]
    drop_text(user, tmp_path, text([headings, *lines]), act)


def test_an_extension_test_is_imported(user, tmp_path):
    def act(dialog):
        user.press("Ctrl+Return")

    readings = "Axial strain (%),Deviator stress (kPa)\n0,0\n-1,-40\n-2,-60\n-3,-55\n"
    drop_text(user, tmp_path, f"Drained triaxial extension test\nCell pressure (kPa),100\n\n{readings}", act)
    assert (user.result.specimens[0].peak.deviator, user.result.specimens[0].peak.effective) == approx((60, 40))


def test_forces_at_failure_wait_for_the_box(user, tmp_path):
    def act(dialog):
        assert not dialog.go.isEnabled() and "the size of the box" in dialog.status.text()
        user.type("60\n")
        assert "φ 31.4°" in dialog.curves.figures()
        user.click("Import")

    forces = [[3.6 * normal, 3.6 * tau] for normal, tau in POINTS]
    drop_text(user, tmp_path, text([["Normal load (N)", "Shear load at failure (N)"], *forces]), act)
    assert line(user) == STRENGTH


def test_peak_and_residual_lines_both_show(user, tmp_path):
    def act(dialog):
        assert "Peak; φ 31.4°" in dialog.curves.figures() and "Residual; φ 26.6°" in dialog.curves.figures()
        user.click("Cancel")

    headings = ["Normal stress (kPa)", "Peak shear stress (kPa)", "Residual shear stress (kPa)"]
    drop_text(user, tmp_path, text([headings, *([normal, tau, normal / 2] for normal, tau in POINTS)]), act)


def test_a_whole_job_goes_to_its_samples_in_one_undo_step(user, tmp_path):
    user.document.open(before := new_project())

    def act(dialog):
        assert "φ 31.4°" in dialog.curves.figures()
        type_down(user, dialog, "depth", "5", row=4)
        assert texts(dialog, "depth")[3:8] == ["1.5", "5", "5", "5", "3"] and "φ 45.0°" in dialog.curves.figures()
        user.click("Import")

    drop_text(user, tmp_path, JOB, act)
    sites = [(each.boring.name, each.sample.code, each.sample.depth) for each in placed_tests(user.document.project)]
    assert sites == [("BH-2", "U1", 1.5), ("BH-2", "U4", 5), ("BH-5", "U2", 3)]
    assert (user.status, line(user)) == ("Imported 3 tests.", STRENGTH)
    user.press("Ctrl+Z")
    assert user.document.project is before


def test_rows_are_failure_points_when_the_user_says_so(user, tmp_path):
    def act(dialog):
        assert dialog.specimens.sheet.rows == 1
        user.choose("rows are", "Failure points")
        type_down(user, dialog, "normal", *(normal for normal, _ in POINTS))
        user.click("Import")

    lines = [[travel, tau] for travel, (_, tau) in enumerate(POINTS)]
    drop_text(user, tmp_path, text([[HEADINGS[0], "Shear stress (kPa)"], *lines]), act)
    assert line(user) == STRENGTH
