"""Files whose newest reading stands first, and faults of a clock whose times stand for the travel."""

from datetime import datetime, timedelta

import pytest
from import_support import each, reduced, refusal, text
from pytest import approx

from soshear_desktop.formats.consolidation import guess, settlement_tables, take

LOADS = [0, 95.9, 162.3, 206.1, 232.6, 246.1, 250, 246.9, 238.8, 227.4, 213.9, 199.2, 183.9]
"""N, at every 0.5 mm."""
TRAVEL = [0.5 * row for row in range(13)]
PEAK = (approx(250 / 3.6), approx(3))
BOX = ("--box", "square:60mm", "--normal", "100")
RATE = (*BOX, "--rate", "0.1mm/min")
ISO = "%Y-%m-%d %H:%M:%S"


def stamps(start, form=ISO, step=5, count=13):
    return [(datetime.fromisoformat(start) + timedelta(minutes=step * row)).strftime(form) for row in range(count)]


def written(folder, columns, order=1, titles=()):
    path = folder / "a.csv"
    path.write_text(text([*titles, list(columns), *list(zip(*columns.values(), strict=True))[::order]]))
    return path


def peak(test):
    (specimen,) = test["specimens"]
    return specimen["shear_stress_kpa"], specimen["displacement_mm"]


@pytest.mark.parametrize(
    "ordering",
    [
        {"Time": stamps("2026-03-31 22:00", step=90)},
        {"Time": stamps("2026-03-31 23:40", "%H:%M:%S")},
        {"Time": stamps("2026-03-02 22:00", "%d/%m/%Y %H:%M", step=300)},
        {"Time (s)": range(0, 3900, 300)},
        {"Reading": range(1, 14)},
        {},
    ],
)
def test_the_newest_reading_may_stand_first(soshear, tmp_path, ordering):
    path = written(tmp_path, {**ordering, "Displacement (mm)": TRAVEL, "Shear load (N)": LOADS}, -1)
    test, notes = reduced(soshear, path, *BOX)
    assert peak(test) == PEAK and "turned round" in notes


def test_newest_first_with_the_travel_from_the_times_and_a_note_names_the_row_of_the_file(soshear, tmp_path):
    path = written(tmp_path, {"Time": stamps("2026-03-04 10:00"), "Shear load (N)": [*LOADS[:11], "", LOADS[12]]}, -1)
    test, notes = reduced(soshear, path, *RATE)
    assert peak(test) == PEAK and "row 3," in notes


@pytest.mark.parametrize("travel", [TRAVEL, [10 + each for each in TRAVEL]])
def test_a_time_that_counts_down_turns_nothing(soshear, tmp_path, travel):
    columns = {"Time left (min)": range(60, -5, -5), "Displacement (mm)": travel, "Shear load (N)": LOADS}
    test, notes = reduced(soshear, written(tmp_path, columns), *BOX, "--zero", "first")
    assert peak(test) == PEAK and "turned round" not in notes


def test_failure_points_keep_their_order(soshear, tmp_path):
    normal = [50, 100, 150, 200, 250]
    columns = {"No.": range(5, 0, -1), "Normal stress (kPa)": normal, "Peak shear stress (kPa)": [40, 70, 99, 130, 160]}
    assert each(reduced(soshear, written(tmp_path, columns))[0], "normal_stress_kpa") == normal


def test_a_triaxial_file_gives_the_same_either_way_up(soshear, tmp_path):
    settling = [0, 1, 4, 9, 16, 36, 64, 144, 400]
    columns = {
        "Stage": ["Consolidation"] * 9 + ["Shear"] * 13,
        "Time (min)": [*settling, *range(410, 540, 10)],
        "Cell pressure (kPa)": [400] * 22,
        "Back pressure (kPa)": [300] * 22,
        "Pore pressure (kPa)": [400, 389, 378, 367, 356, 334, 317, 302, 300, *range(300, 339, 3)],
        "Volume change (cm3)": [0, 0.55, 1.1, 1.65, 2.2, 3.3, 4.15, 4.9] + [5] * 14,
        "Axial displacement (mm)": [0] * 9 + TRAVEL,
        "Axial load (N)": [0] * 9 + LOADS,
    }
    titles = [["CU triaxial test"], ["Height: 76 mm"], ["Diameter: 38 mm"]]
    down, up = (reduced(soshear, written(tmp_path, columns, order, titles))[0] for order in (1, -1))
    for key in ("deviator_stress_kpa", "t90_min"):
        assert each(up, key) == each(down, key) != [None]


def test_a_settlement_may_stand_newest_first(tmp_path):
    path = written(tmp_path, {"Time (min)": [0, 1, 4, 9], "Settlement (mm)": [0, 0.1, 0.2, 0.3]}, -1)
    (table,) = settlement_tables(path)
    taken = take(table, guess(table))
    assert (taken.time.tolist(), taken.values.tolist()) == ([0, 1, 4, 9], [0, 0.1, 0.2, 0.3])
    assert "turned round" in taken.notes[0]


def test_the_advice_on_a_gauge_that_counts_down_names_its_column(soshear, tmp_path):
    columns = {"Shear load (N)": LOADS, "Displacement (mm)": [25 - each for each in TRAVEL]}
    path = written(tmp_path, columns)
    assert "--column displacement=-2 --zero first" in refusal(soshear, path, *BOX)
    assert peak(reduced(soshear, path, *BOX, "--column", "displacement=-2", "--zero", "first")[0]) == PEAK


BEFORE = stamps("2026-10-25 01:40", count=4)
FAULTS = {
    "twelve hours": stamps("2026-03-04 12:40", "%I:%M:%S"),
    "end of daylight saving": BEFORE + stamps("2026-10-25 01:00", count=9),
    "reset to another year": BEFORE + stamps("2000-01-01 00:00", count=9),
    "late reset": stamps("2026-10-25 01:40", count=9) + stamps("2000-01-01 00:00", count=4),
    "stopwatch starts again": [f"00:{minute:02}:00" for minute in (0, 5, 10, 15, *range(0, 45, 5))],
    "no time at the peak": [("" if row == 6 else cell) for row, cell in enumerate(stamps("2026-03-04 10:00"))],
}


@pytest.mark.parametrize("times", FAULTS.values(), ids=FAULTS)
def test_a_fault_of_the_clock_changes_no_strength(soshear, tmp_path, times):
    test, notes = reduced(soshear, written(tmp_path, {"Time": times, "Shear load (N)": LOADS}), *RATE)
    assert peak(test) == PEAK and "starts again" not in notes and "Skipped" not in notes


def test_nor_in_an_unconfined_test(soshear, tmp_path):
    path = written(tmp_path, {"Time": FAULTS["end of daylight saving"], "Axial load (N)": LOADS})
    test, _notes = reduced(soshear, path, "--test", "unconfined", "--height", "100", "--diameter", "50", *RATE[-2:])
    assert each(test, "deviator_stress_kpa") == [approx(250 * 0.97 / 1.963495, rel=1e-5)]


@pytest.mark.parametrize("first", [0, 1])
def test_specimens_whose_times_and_loads_start_again_stay_apart(soshear, tmp_path, first):
    loads = [*LOADS[first:], *(2 * load for load in LOADS[first:])]
    path = written(tmp_path, {"Time (min)": [*range(5 * first, 65, 5)] * 2, "Shear load (N)": loads})
    test, _notes = reduced(soshear, path, *BOX[:3], "100,200", *RATE[-2:])
    assert each(test, "shear_stress_kpa") == approx([250 / 3.6, 500 / 3.6])


def test_a_peak_with_no_time_among_uneven_readings_is_refused(soshear, tmp_path):
    path = written(tmp_path, {"Time (min)": [0, 1, 2, 4, 8, 15, "", 40, 60, 90, 120, 180, 240], "Load (N)": LOADS})
    assert "gives no time in row 8, and there is no displacement" in refusal(soshear, path, *RATE)


def test_a_clock_that_leaps_ahead_gets_a_note(soshear, tmp_path):
    path = written(tmp_path, {"Time": BEFORE + stamps("2026-10-25 03:00", count=9), "Shear load (N)": LOADS})
    assert "leaps ahead in row 6" in reduced(soshear, path, *RATE)[1]
