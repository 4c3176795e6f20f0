"""Which columns give the time, what their headings say of its parts, and the steps that get a note."""

from datetime import datetime, timedelta

import pytest
from import_support import write_book
from time_support import CLOCK, SCHEDULE, after, imported, settled, sheared, written

from soshear_desktop import api
from soshear_desktop.core.units import SI
from soshear_desktop.formats.importing.choices import Choices, ColumnChoice, FactChoice
from soshear_desktop.formats.importing.outcome import read_files
from soshear_desktop.formats.importing.readers import source_of
from soshear_desktop.kinds.compression.formats.importing.phase_file import read_phases
from soshear_desktop.model.shear import Box, NormalLoad

ISO = "%Y-%m-%d %H:%M:%S"
START = datetime(2026, 3, 31, 22)
SECONDS = [0, 6, 15, 30, 60, 120, 240, 480, 900, 1800, 3600, 7200, 14400, 28800, 57600, 100800]
GIVEN = (FactChoice("box", (Box(length=60),)), FactChoice("normal", (NormalLoad(stress=100),)))


def at(seconds):
    return START + timedelta(seconds=seconds)


def outcome_of(lines, *choices):
    return read_files([source_of("\n".join(lines).encode(), "a.csv")], SI, Choices((*GIVEN, *choices)))


def drained(path, cells, heading):
    lines = [f"{cell},{row / 2},{400 - 6 * row}" for row, cell in enumerate(cells)]
    path.write_text("\n".join([f"{heading},Volume change (cm3),Pore pressure (kPa)", *lines]))
    found = read_phases(path, "consolidation")
    (stage,) = [cell for cell in found.cells.values() if hasattr(cell, "readings")]
    return stage.readings.time.as_list(), [note.said.code for note in found.notes]


COLUMNS = {
    "Time (mm:ss:cc)": lambda s: f"{s // 60:02}:{s % 60:02}:00",
    "Time (mm:ss)": lambda s: f"{s // 60:02}:{s % 60:02}.0",
    "Time (min:sec)": lambda s: f"{s // 3600}:{s // 60 % 60:02}:{s % 60:02}",
    "Elapsed time": lambda s: f"{s // 3600}h {s // 60 % 60}m {s % 60}s",
    "Time": lambda s: f"{at(s):%a %d %b %Y %H:%M:%S} GMT",
    "Timestamp": lambda s: f"{at(s):%Y%m%dT%H%M%S}",
    "Time (ms)": lambda s: 1000 * s,
    "Time (d)": lambda s: s / 86400,
    "Start time,Time": lambda s: f"{START},{at(s)}",
    "Time step (s),Time": lambda s: f"{s / 2},{at(s)}",
    "Time (h),Time (s)": lambda s: f"{s / 3600:.3f},{s}",
    "Elapsed (h),Date/Time": lambda s: f"{s // 3600},{at(s)}",
    "Time (h),Time (min),Time (s)": lambda s: f"{s // 3600},{s // 60 % 60},{s % 60}",
    "Time (min),Time (s)": lambda s: f"{s // 60},{s % 60}",
    "Days,Time (h),Time (min),Time (s)": lambda s: f"{s // 86400},{s // 3600 % 24},{s // 60 % 60},{s % 60}",
    "Year,Month,Day,Hour,Minute,Second": lambda s: f"{at(s):%Y,%m,%d,%H,%M,%S}",
    "Year,Month,Day,Time": lambda s: f"{at(s):%Y,%m,%d,%H:%M:%S}",
}


@pytest.mark.parametrize("heading", COLUMNS)
def test_every_reader_gets_the_same_times(heading, tmp_path):
    cells, minutes = list(map(COLUMNS[heading], SECONDS)), pytest.approx([s / 60 for s in SECONDS], abs=1e-4)
    assert sheared(cells, heading) == (minutes, {})
    assert settled(tmp_path / "a.csv", cells, heading).time.tolist() == minutes
    assert drained(tmp_path / "a.csv", cells, heading)[0] == minutes


@pytest.mark.parametrize("count", [5, 200])
@pytest.mark.parametrize(
    ("heading", "step", "write"),
    [
        ("Time (dd:hh:mm)", 150, lambda m: f"{m // 1440:02.0f}:{m // 60 % 24:02.0f}:{m % 60:02.0f}"),
        ("Time (mm:ss:cc)", 0.0125, lambda m: f"{(c := round(m * 6000)) // 6000:02}:{c // 100 % 60:02}:{c % 100:02}"),
        ("Time (mm:ss)", 7.125, lambda m: f"{(50 + m) % 60 // 1:02.0f}:{m * 60 % 60:04.1f}"),
        ("Time (hh:mm:ss)", 0.75, lambda m: f"{m // 1:.0f}:{m * 60 % 60:02.0f}"),
        ("Time (hh:mm:ss)", 45, lambda m: f"{m // 60:.0f}:{m % 60:02.0f}:00"),
        ("Elapsed time", 150, lambda m: f"{m // 60} h {m % 60} min"),
        ("Time", 180, lambda m: f"{START + timedelta(minutes=m - 60):%Hh%M}"),
        ("Time (s)", 90, lambda m: 1774994400 + 60 * m),
        ("Time", 90, lambda m: 46112.875 + m / 1440),
    ],
)
def test_even_steps(heading, step, write, count):
    minutes = [row * step for row in range(count)]
    assert sheared(list(map(write, minutes)), heading) == (pytest.approx(minutes, abs=1e-4), {})


def test_minutes_and_seconds_that_a_spreadsheet_took_for_hours(tmp_path, soshear):
    typed = [f"{s // 60}:{s % 60:02}" + ":00" * (s >= 1440) for s in SECONDS]  # as it then writes them out
    times, notes = sheared(typed, "Time (mm:ss)")
    assert (times, list(notes)) == ([s / 60 for s in SECONDS], ["time-hours-or-minutes"])
    rows = [[timedelta(minutes=s), row / 2, 30 * row**0.5] for row, s in enumerate(SECONDS)]
    book = write_book(tmp_path / "a.xlsx", {"A": [["Time (mm:ss)", "Travel (mm)", "Shear load (N)"], *rows]})
    code, _out, asked = soshear("reduce", book, "--box", "square:60mm", "--normal", 100)
    assert code == 1 and "--times-begin minutes" in asked and "--times-begin hours" in asked
    for answer, minutes in (("minutes", [s / 60 for s in SECONDS]), ("hours", list(SECONDS))):
        (test,) = api.read_files([book], box="square:60mm", normal=100, times_begin=answer).tests
        assert test.curves[0]["time_min"].tolist() == pytest.approx(minutes)


def test_true_hours_under_minutes_and_seconds():
    times, notes = sheared([f"{m // 60}:{m % 60:02}:00" for m in SCHEDULE], "Time (mm:ss)")
    assert (times, list(notes)) == (list(SCHEDULE), ["time-hours-or-minutes"])
    minutes = list(range(0, 100, 10))
    stopwatch = [f"{m}:00" if m < 60 else f"1:{m - 60:02}:00" for m in minutes]
    assert sheared(stopwatch, "Time (mm:ss)") == (minutes, {})


def test_a_slip_in_one_part_costs_only_its_row():
    minutes = list(range(0, 500, 25))
    cells = [f"{m // 60},{m % 60}" for m in minutes]
    cells[5] = "2,500"
    times, notes = sheared(cells, "Time (h),Time (min)")
    assert (times, list(notes)) == ([None if m == 125 else m for m in minutes], ["time-stray"])


def test_an_interval_alone_is_no_time():
    assert sheared([30] * 20, "Time step (s)") == ([], {})


@pytest.mark.parametrize("day", [4, 11])
def test_a_workbook_that_swapped_day_and_month(day, tmp_path):
    minutes = list(range(0, 4400, 200))
    moments = after(datetime(2026, 3, day, 12), minutes)
    cells = [f"{m:%d/%m/%Y %H:%M}" if m.day > 12 else m.replace(month=m.day, day=m.month) for m in moments]
    rows = [[cell, row / 4, 30 * row**0.5] for row, cell in enumerate(cells)]
    book = write_book(tmp_path / "a.xlsx", {"A": [["Time", "Travel (mm)", "Shear load (N)"], *rows]})
    times, notes = imported(book.read_bytes(), "a.xlsx")
    assert (times, list(notes)) == (minutes, ["dates-swapped"])


@pytest.mark.parametrize(
    ("step", "shift", "code"), [(1, 60, "time-leaps"), (30, 60, "time-leaps"), (60, -60, "time-stands")]
)
def test_a_change_of_the_clock_is_noted_or_undone_by_its_zone(step, shift, code, tmp_path):
    true = [row * step for row in range(20)]
    shown = [each + shift * (row >= 8) for row, each in enumerate(true)]
    cells = written(after(START, shown), ISO)
    times, notes = sheared(cells)
    assert (times, list(notes)) == (shown, [code])
    assert "row 10" in notes[code]
    assert code in drained(tmp_path / "a.csv", cells, "Time")[1]
    for heading, zones in (("Time,UTC offset", (",+01:00", ",+02:00")), ("Time", (" GMT", " BST"))):
        zoned = [cell + zones[(row >= 8) == (shift > 0)] for row, cell in enumerate(cells)]
        assert sheared(zoned, heading) == (true, {})


def test_numbers_that_start_again_are_noted(tmp_path):
    minutes = [*range(8), *range(12)]
    assert "row 10" in sheared(minutes, "Time (min)")[1]["time-steps-back"]
    assert "time-steps-back" in drained(tmp_path / "a.csv", minutes, "Time (min)")[1]


@pytest.mark.parametrize("place", [0, 2])
@pytest.mark.parametrize("form", [ISO, CLOCK])
def test_stamps_along_a_row(form, place):
    minutes = list(range(0, 200, 10))
    rows = [
        ["Displacement (mm)", *(m / 40 for m in minutes)],
        ["Shear load (N)", *(round(9 * m**0.5) for m in minutes)],
    ]
    rows.insert(place, ["Time", *written(after(START, minutes), form)])
    assert imported("\n".join(",".join(map(str, row)) for row in rows).encode()) == (minutes, {})


@pytest.mark.parametrize("form", [ISO, CLOCK])
@pytest.mark.parametrize("starts", [(0, 360, 1470), (0, 2880, 1440), (0, 1410, 2895)])
def test_stacked_specimens_each_count_from_their_own_start(form, starts):
    lines = ["Specimen,Time,Displacement (mm),Shear load (N)"]
    for number, start in enumerate(starts, 1):
        cells = written(after(datetime(2026, 3, 4, 9), range(start, start + 13)), form)
        lines += [f"{number},{cell},{row / 2},{60 * row**0.5:.1f}" for row, cell in enumerate(cells)]
    specimens = outcome_of(lines).tests()[0].test.specimens
    assert [own.readings.time.as_list() for own in specimens] == [list(range(13))] * 3


@pytest.mark.parametrize(("unit", "step"), [("ms", 0.001), ("d", 86400)])
def test_milliseconds_and_days_can_be_stated(unit, step):
    lines = ["Counter,Displacement (mm),Shear load (N)", *(f"{600 * r / step},{r / 2},{60 * r**0.5}" for r in range(9))]
    (specimen,) = outcome_of(lines, ColumnChoice(0, "time", unit)).tests()[0].test.specimens
    assert specimen.readings.time.as_list() == pytest.approx(list(range(0, 90, 10)))


@pytest.mark.parametrize(("heading", "form"), [("Time", CLOCK), ("Date,Time", f"%Y-%m-%d,{CLOCK}")])
def test_a_bad_stamp_in_the_middle_of_times_and_loads(heading, form):
    cells = written(after(START, range(0, 65, 5)), form)
    cells[6] = cells[6][:-8] + "########"
    lines = [f"{heading},Shear load (N)", *(f"{cell},{60 * row**0.5:.1f}" for row, cell in enumerate(cells))]
    (specimen,) = outcome_of(lines, FactChoice("rate", (0.1,))).tests()[0].test.specimens
    assert specimen.readings.displacement.as_list() == [row / 2 for row in range(13) if row != 6]


def test_date_and_time_head_one_column_between_spaces():
    lines = [f"{moment} {row / 2} {60 * row**0.5:.1f}" for row, moment in enumerate(after(START, range(13)))]
    assert imported("\n".join(["Date Time Displacement(mm) Load(N)", *lines]).encode()) == (list(range(13)), {})


def test_a_file_of_one_phase_takes_hours_under_minutes_and_seconds_for_minutes_and_says_so(tmp_path):
    seconds = (0, 15, 30, 60, 120, 240, 480, 900)
    lines = [f"{s // 60}:{s % 60:02}:00,{s**0.5 / 10:.2f}" for s in seconds]
    (tmp_path / "a.csv").write_text("\n".join(["Time (mm:ss),Volume of water out (cm3)", *lines]))
    found = read_phases(tmp_path / "a.csv", "consolidation")
    assert found.cells["draining"].readings.time.as_list() == [s / 60 for s in seconds]
    assert "time-hours-or-minutes" in [note.said.code for note in found.notes]
