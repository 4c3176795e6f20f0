"""Times from loggers' stamps, in every reader, against Python's own calendar."""

import random
from datetime import datetime, timedelta

import numpy as np
import pytest
from import_support import write_book
from time_support import CLOCK, SCHEDULE, after, imported, settled, sheared, written

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.formats.consolidation import guess, settlement_tables, take
from soshear_desktop.formats.importing.pasted_times import with_minutes
from soshear_desktop.formats.tables.clock import read_stamps
from soshear_desktop.formats.tables.paste import read_block
from soshear_desktop.formats.tables.spans import Spans
from soshear_desktop.formats.tables.timeline import times_of
from soshear_desktop.kinds.compression.formats.importing.phase_file import read_phases

DAY_FIRST = "%d/%m/%Y %H:%M:%S"
FORMS = (
    *(DAY_FIRST, "%d.%m.%Y %H:%M", "%m/%d/%Y %I:%M:%S %p", "%Y-%m-%d %H:%M", "%Y/%m/%d %H:%M:%S", "%d-%b-%y %H:%M"),
    *("%d/%m/%y %I:%M %p", "%d %B %Y %H:%M:%S", "%d/%m/%Y,%H:%M:%S", "%m/%d/%Y,%H:%M", "%Y-%m-%d,%I:%M:%S,%p"),
    *("%d.%m.%Y,%I:%M,%p", "%d/%m/%Y %I:%M:%S,%p", "%Y%m%d,%H:%M:%S", "%d/%m/%Y 00:00:00,%H:%M:%S"),
)


def headings(form):
    names = ["Date", "Time"] if "," in form.removesuffix(",%p") else ["Time"]
    return ",".join(names + ["AM/PM"] * form.endswith(",%p"))


def paused(chance):
    """Readings up to a month's end, and on after pauses of up to four days."""
    month = datetime(chance.choice([2024, 2026]), chance.randint(1, 12), 1)
    steps = [chance.choice([1, 7, 30])] * 90
    for at in chance.sample(range(1, 89), 3):
        steps[at] = chance.randint(60, 5760)
    minutes = np.cumsum([0, *steps]).tolist()
    return after(month - timedelta(minutes=chance.randint(1, 4000)), minutes), minutes


@pytest.mark.parametrize("form", FORMS)
def test_dates_count_in_every_form_through_pauses_and_the_ends_of_months(form, tmp_path):
    moments, minutes = paused(random.Random(form))
    cells = written(moments, form)
    times, notes = sheared(cells, headings(form))
    assert (times, list(notes)) == (minutes, ["time-leaps"])
    assert settled(tmp_path / "a.csv", cells, headings(form)).time.tolist() == minutes


@pytest.mark.parametrize("seed", range(150))
def test_bad_stamps_give_no_time_and_move_no_other(seed):
    chance = random.Random(seed)
    form = chance.choice([*FORMS[:8], CLOCK, CLOCK, CLOCK])
    moments, minutes = paused(chance)
    bad, first, count = datetime(1970, 1, 1), chance.choice([0, 88, *range(90)]), chance.choice([1, 1, 3])
    if form == CLOCK:
        minutes, first = list(range(0, 3000, 5)), chance.randint(1, 590)
        moments = after(datetime(2026, 3, 4, chance.randrange(24), 2), minutes)
        first += 20 * (moments[first].hour in (23, 0)) * (1 if first < 300 else -1) * 2
    elif chance.random() < 0.5 and 3 < first < 85:
        bad, count = moments[first] + timedelta(days=chance.choice([-40, 40])), 1
    moments[first : first + count] = [bad] * len(moments[first : first + count])
    times = times_of(read_stamps([Spans.of(written(moments, form))]))
    expected = np.where([moment == bad for moment in moments], np.nan, minutes)
    np.testing.assert_array_equal(times.minutes, expected - np.nanmin(expected))
    assert times.strays.tolist() == np.flatnonzero(np.isnan(expected)).tolist()


@pytest.mark.parametrize(("form", "bad"), [(DAY_FIRST, "01/01/1970 00:00:00"), (CLOCK, "00:00:00")])
@pytest.mark.parametrize("row", [0, 20, 39])
def test_a_bad_stamp_is_named(form, bad, row):
    cells = written(after(datetime(2026, 3, 16, 14), range(40)), form)
    cells[row] = bad
    times, notes = sheared(cells)
    assert times[:39] == [None if at == row else at - (row == 0) for at in range(39)]
    assert f"row {row + 2}, as “{bad}”" in notes.pop("time-stray")
    assert not notes


@pytest.mark.parametrize(("form", "code"), [(DAY_FIRST, "dates-day-first"), ("%m/%d/%Y %H:%M", "dates-month-first")])
def test_an_order_in_doubt_is_noted_only_where_it_matters(form, code):
    times, notes = sheared(written(after(datetime(2026, 3, 4, 9), SCHEDULE), form))
    assert (times, list(notes)) == (list(SCHEDULE), [code])
    assert sheared(written(after(datetime(2026, 3, 4, 9), range(30)), form)) == (list(range(30)), {})


@pytest.mark.parametrize("form", [DAY_FIRST, CLOCK])
@pytest.mark.parametrize(("hour", "step", "back"), [(2, 1, 60), (2, 10, 60), (2, 30, 60), (14, 1, 14 * 60 + 20)])
def test_a_clock_that_steps_back_is_noted_and_is_no_midnight(form, hour, step, back):
    minutes = [at * step - back * (at >= 20) for at in range(40)]
    times, notes = sheared(written(after(datetime(2026, 10, 25, hour), minutes), form))
    assert (times, list(notes)) == (minutes, ["time-steps-back"])
    assert "row 22" in notes["time-steps-back"]


def test_midnight_passes_with_no_date_and_is_noted_after_a_pause():
    start, steady, with_pause = datetime(2026, 3, 4, 22), list(range(0, 4000, 40)), [*range(20), *range(600, 620)]
    assert sheared(written(after(start, steady), CLOCK)) == (steady, {})
    times, notes = sheared(written(after(start, with_pause), CLOCK))
    assert (times, list(notes)) == (with_pause, ["time-next-day", "time-leaps"])


def test_a_stopwatch_beside_a_date_and_the_date_of_the_test_are_not_joined():
    minutes = list(range(0, 300, 10))
    moments = after(datetime(2026, 3, 16, 22), minutes)
    watch = [f"{moment:%d/%m/%Y},{timedelta(minutes=each)}" for moment, each in zip(moments, minutes, strict=True)]
    assert sheared(watch, "Date,Time") == (minutes, {})
    assert sheared(watch[1:], "Date,Time") == (minutes[:-1], {})
    from_midnight = [0, 10, 20, 30, 2000, 2010]
    cells = written(after(datetime(2026, 3, 16), from_midnight), "%d/%m/%Y,%H:%M:%S")
    assert sheared(cells, "Date,Time")[0] == from_midnight
    assert sheared(written(moments, "16/03/2026,%H:%M:%S"), "Date,Time") == (minutes, {})


@pytest.mark.parametrize("halves", [("a.m.", "p.m."), ("a. m.", "p. m.")])
def test_halves_of_the_day_with_points(halves):
    minutes = list(range(0, 2000, 50))
    cells = written(after(datetime(2026, 3, 16, 22), minutes), "%d/%m/%Y %I:%M:%S %p")
    assert sheared([cell.replace("AM", halves[0]).replace("PM", halves[1]) for cell in cells]) == (minutes, {})


@pytest.mark.parametrize("form", ["%Hh%M'%S", "%H:%M"])
def test_times_that_cannot_be_read_are_said_to_be_so(form, tmp_path):
    cells = written(after(datetime(2026, 3, 16, 9), range(30)), form)
    times, notes = sheared(cells)
    assert not times
    assert cells[0] in notes["times-two-parts" if ":" in form else "times-unreadable"]
    with pytest.raises(SoShearError, match="gives no times" if ":" in form else None):
        settled(tmp_path / "a.csv", cells)


@pytest.mark.parametrize("apart", [False, True])
def test_a_workbooks_dates_and_times_with_one_at_midnight(apart, tmp_path):
    moments = after(datetime(2026, 3, 30, 23), SCHEDULE)
    rows = [[moment.date(), moment.time()] if apart else [moment] for moment in moments]
    head = ["Date", "Time"][not apart :]
    lines = [[*head, "Travel (mm)", "Shear load (N)"], *([*row, at / 2, 30 * at**0.5] for at, row in enumerate(rows))]
    assert imported(write_book(tmp_path / "a.xlsx", {"A": lines}).read_bytes(), "a.xlsx") == (list(SCHEDULE), {})
    lines = [[*head, "Settlement (mm)"], *([*row, at / 20] for at, row in enumerate(rows))]
    (table,) = settlement_tables(write_book(tmp_path / "b.xlsx", {"A": lines}))
    assert take(table, guess(table)).time.tolist() == list(SCHEDULE)


def test_a_consolidation_sheet_with_each_date_written_once_and_a_slip(tmp_path):
    moments = after(datetime(2026, 3, 16, 9), SCHEDULE)
    cells = written(moments, "%d/%m/%Y,%H:%M")
    cells[1:11] = written(moments[1:11], ",%H:%M")
    cells[5] = ",19:15"
    got = settled(tmp_path / "a.csv", cells, "Date,Time")
    np.testing.assert_array_equal(got.time, [np.nan if each == 15 else each for each in SCHEDULE])
    assert "row 7" in got.notes[0]


def test_a_stopwatch_keeps_its_first_seconds(tmp_path):
    assert settled(tmp_path / "a.csv", ["0:00:06", "0:00:15", "0:01:00"]).time == pytest.approx([0.1, 0.25, 1])


def test_a_triaxial_consolidation_joins_its_dates_and_notes_a_bad_stamp(tmp_path):
    cells = written(after(datetime(2026, 3, 16, 9), SCHEDULE), "%d/%m/%Y,%H:%M")
    cells[4] = "01/01/1970,00:00"
    lines = [f"{cell},{at / 2},{400 - 8 * at}" for at, cell in enumerate(cells)]
    (tmp_path / "a.csv").write_text("\n".join(["Date,Time,Volume change (cm3),Pore pressure (kPa)", *lines]))
    found = read_phases(tmp_path / "a.csv", "consolidation")
    (stage,) = [cell for cell in found.cells.values() if hasattr(cell, "readings")]
    assert stage.readings.time.as_list() == [each for each in SCHEDULE if each != 8]
    assert "time-stray" in [note.said.code for note in found.notes]


@pytest.mark.parametrize("heading", ["", "Date\tTime\tSettlement (mm)\n"])
def test_pasted_dates_and_times_become_minutes(heading):
    cells = written(after(datetime(2026, 3, 16, 9), SCHEDULE), "%d/%m/%Y\t%H:%M\t0.5")
    block, said = with_minutes(read_block(heading + "\n".join(cells)))
    assert block.cells == [[f"{each} min", "0.5"] for each in SCHEDULE]
    assert said == ["The times count from the first pasted row."]
