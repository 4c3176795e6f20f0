"""Times whose heading and cells disagree, milliseconds, count-downs, and times that stand for the travel."""

from datetime import timedelta

import pytest
from import_support import write_book
from time_support import settled, sheared

from soshear_desktop import api
from soshear_desktop.core.errors import SoShearError

GIVEN = {"box": "square:60mm", "normal": 100}
LOADS = [0, 60, 110, 150, 180, 200, 210, 205, 195, 190, 188, 187]
EPOCH = 1_772_615_700_000


def read(path, lines, **options):
    path.write_text("\n".join(lines))
    return api.read_files([path], **GIVEN, **options)


def by_rate(path, cells, loads, heading="Time (min)", **options):
    rows = [f"{cell},{load}" for cell, load in zip(cells, loads, strict=True)]
    return read(path, ["Rate: 0.5 mm/min", f"{heading},Shear load (N)", *rows], **options)


@pytest.mark.parametrize(("heading", "first"), [("Time (min)", 0), ("Time, s", 0), ("Minutes", 2), ("Time (min)", 10)])
def test_typed_minutes_that_a_spreadsheet_stored_as_hours_are_asked_about(heading, first, tmp_path):
    rows = [[timedelta(hours=first + 2 * row), row / 2, load] for row, load in enumerate(LOADS)]
    book = write_book(tmp_path / "a.xlsx", {"A": [[heading, "Travel (mm)", "Shear load (N)"], *rows]})
    with pytest.raises(SoShearError, match="holds hours but its heading names none"):
        api.read_files([book], **GIVEN)
    for answer, step in (("minutes", 2), ("hours", 120)):
        (test,) = api.read_files([book], **GIVEN, times_begin=answer).tests
        assert test.curves[0]["time_min"].tolist() == pytest.approx([step * row for row in range(12)])


def test_true_hours_under_minutes_are_kept_with_a_note():
    minutes = [0, 1, 2, 4, 8, 15, 30, 60, 90]
    times, notes = sheared([f"{m // 60}:{m % 60:02}:00" for m in minutes], "Time (min)")
    assert (times, list(notes)) == (minutes, ["time-hours-or-minutes"])


@pytest.mark.parametrize(
    ("heading", "start", "step", "form"),
    [
        ("Time (min)", 540, 2, "{:02}:{:02}:00"),
        ("Time (min)", 540, 30, "{:02}:{:02}:00"),
        ("Time (min)", 120, 2, "{:02}:{:02}:00"),
        ("Time (min)", 0, 2, "{}:{:02}:00"),
        ("Time (min)", 0, 30, "{}:{:02}:07"),
        ("Time (min)", 0, 30, "{} h {} min"),
        ("Time (min)", 60, 30, "{}:{:02}:00 AM"),
        ("Time h:mm:ss (min)", 0, 30, "{}:{:02}:00"),
        ("Time (h)", 0, 30, "{}:{:02}:00"),
        ("Time (min),Time (s)", 0, 30, "{},{}"),
    ],
)
def test_times_that_are_in_no_doubt(heading, start, step, form):
    cells = [form.format(*divmod(start + step * row, 60)) for row in range(12)]
    minutes = step / 60 if "," in form else step
    assert sheared(cells, heading) == (pytest.approx([minutes * row for row in range(12)]), {})


@pytest.mark.parametrize("count", [12, 3000])
@pytest.mark.parametrize("heading", ["Timestamp (ms)", "Unix time (ms)", "time_ms"])
def test_milliseconds_since_1970(heading, count):
    cells = [EPOCH + 15_000 * row for row in range(count)]
    assert sheared(cells, heading) == (pytest.approx([row / 4 for row in range(count)]), {})


@pytest.mark.parametrize("heading", ["time_ms", "Time ms", "Time, ms", "Time/ms", "Elapsed_ms", "t_msec"])
def test_milliseconds_at_the_end_of_a_heading(heading, tmp_path):
    lines = [f"{30_000 * row};{row / 2};{load}" for row, load in enumerate(LOADS)]
    project = read(tmp_path / "a.csv", [f"{heading};Horizontal displacement (mm);Shear load (N)", *lines])
    assert project.tests[0].curves[0]["time_min"].tolist() == pytest.approx([row / 2 for row in range(12)])
    assert not project.notes


@pytest.mark.parametrize(("heading", "form"), [("Time remaining (s)", "{}"), ("Time to end", "0:00:{:02}")])
def test_a_count_down_yields_to_the_time(heading, form, tmp_path):
    cells = [f"{form.format(33 - 3 * row)},{3 * row}" for row in range(12)]
    minutes = pytest.approx([row / 20 for row in range(12)])
    assert sheared(cells, f"{heading},Elapsed time (s)") == (minutes, {})
    assert settled(tmp_path / "a.csv", cells, f"{heading},Elapsed time (s)").time.tolist() == minutes


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_rows_before_the_load_are_named_where_time_is_travel(tmp_path):
    path, loads = tmp_path / "a.csv", [0] * 10 + LOADS
    assert any("does not rise in rows 3 to 12" in note for note in by_rate(path, range(22), loads).notes)
    for project in (by_rate(path, range(22), loads, rows="13-24"), by_rate(path, range(12), LOADS)):
        assert project.tests[0].specimens[0]["displacement_mm"] == pytest.approx(3)
        assert not any("does not rise" in note for note in project.notes)


def test_times_that_cannot_be_read_are_named_as_the_cause(tmp_path):
    with pytest.raises(SoShearError, match="“0:30” could be hours or minutes"):
        by_rate(tmp_path / "a.csv", [f"{row}:30" for row in range(12)], LOADS)


@pytest.mark.parametrize(("heading", "form"), [("Hour,Minute,Second", "9,{},{}"), ("min,sec", "{},{}")])
def test_parts_of_a_time_do_not_make_headings_a_row_of_units(heading, form, tmp_path):
    lines = [f"{form.format(*divmod(20 * row, 60))},{row / 2},{load}" for row, load in enumerate(LOADS)]
    project = read(tmp_path / "a.csv", [f"{heading},Horizontal displacement (mm),Shear load (N)", *lines])
    assert project.tests[0].curves[0]["time_min"].tolist() == pytest.approx([row / 3 for row in range(12)], abs=1e-4)
    assert not project.notes
