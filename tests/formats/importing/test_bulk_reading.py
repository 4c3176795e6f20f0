"""Reading lines by the thousand gives exactly what reading them cell by cell gives, on seeded and untidy files."""

import datetime
import random

import numpy as np
import pytest

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import SI
from soshear_desktop.formats.importing.choices import Choices, FactChoice
from soshear_desktop.formats.importing.outcome import read_files
from soshear_desktop.formats.importing.readers import source_of
from soshear_desktop.formats.tables import clock, cutting, lines, sheet
from soshear_desktop.formats.tables.decoding import split_records
from soshear_desktop.formats.tables.delimited import read_lines, read_text
from soshear_desktop.formats.tables.spans import Spans
from soshear_desktop.formats.tables.timeline import times_of
from soshear_desktop.model.shear import Box, NormalLoad

SEEDS = range(40)
STAMPS = (
    *("%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M:%S.%fZ", "%Y-%m-%dT%H:%M:%S-03:30", "%d.%m.%Y %H:%M:%S,%f"),
    *("%m/%d/%Y %I:%M:%S %p", "%H:%M:%S", "%j %H:%M:%S", "%dd %H:%M:%S", "%Y年%m月%d日 %H:%M:%S", "%M:%S"),
    *("1900-01-%d %H:%M:%S", "PT%HH%MM%S.%fS", "%H:%M:%S.%f%f%f", "%Y-%m-%d", "%b %d, %Y"),
    *("%d/%m/%Y %H:%M", "%Y-%m-%dT%H:%M+01:00", "%I:%M p.m.", "%d %b %Y %I:%M:%S a. m.", "%d.%m.%y, %H:%M"),
)
ODD = (
    *("", " ", "-", "+", ".", "e", "1e", "1e+", "e5", "1e5.0", "1.e2", ".5", "5.", "-0", "-0.0", "+,5", "1-", "(2.5)"),
    *("nan", "inf", "1e400", "1e-400", "1e22", "5e12", "5.0000000000001e12", "9007199254740993e-9", "1e-23", "--1"),
    *("1,250", "1.250", "0.250", "01.250", "1234.567", "1.250e1", "1,250.5", "1.2.3", "1 250", "1_0", "0x1", "2e1e1"),
    *("5 mm", "5 kPa", "1.250 N", "−3", "１２", "٣", "\xa07", "7\u3000", "\x1c7", "7\t", "'7", "7*", "Shear", "剪切"),
    *('"', '""', '5"', '"a""b"', '"a,b;c"', '" 7 "', '"7" ', ' "7"', '"7"x', '"a\nb"', '"\xa07"', "a  b", "a b", "1 2"),
    *("0" * 59 + "1", "0" * 60 + "1", "0." + "0" * 25 + "1", "x" * 130, ":" + "x" * 130, "1:2", "٠٩:00:00"),
    *('"7\t"', "\ud800"),
)


def _column(chance, count, mark):
    kind, start = chance.random(), datetime.datetime(2024, 2, 28, 23, 10)
    if kind < 0.25:
        form, step = chance.choice(STAMPS), chance.choice([0.37, 61, 4000])
        cells = [(start + datetime.timedelta(seconds=at * step)).strftime(form) for at in range(count)]
        return [cell.replace(" 0", " ").replace("/0", "/") for cell in cells] if chance.random() < 0.4 else cells
    if kind < 0.35:
        return [cell for cell in chance.choices(ODD, k=count // 9 + 1) for _again in range(9)][:count]
    form = chance.choice([".3f", ".3f", ".6f", ".0f", "g", "", ".4E", "+.2f", "10.3f"])
    size = 10 ** chance.randint(-4, 5)
    return [format(chance.uniform(-0.2, 1) * size, form).replace(".", mark) for _row in range(count)]


def _untidy_text(chance):
    count, delimiter = chance.randint(70, 200), chance.choice([",", ",", ";", "\t", "|", " ", " ", ""])
    columns = [_column(chance, count, chance.choice("..,")) for _column_number in range(chance.randint(1, 5))]
    forms = [chance.choice(["{}"] * 5 + ['"{}"', " {} "]) for _own in columns]
    joint, faults, written = (
        delimiter * chance.choice([1, 3] if delimiter == " " else [1]),
        chance.random() ** 2 / 4,
        [],
    )
    for row in zip(*columns, strict=True):
        cells = [chance.choice(ODD) if chance.random() < faults else cell for cell in map(str.format, forms, row)]
        if chance.random() < faults:
            cells = (cells + chance.choices(ODD, k=2))[: chance.randrange(8)]
        written.append((joint or "\t").join(cells))
    end = chance.choice(["\n", "\r\n", "\r", "\n\n"])
    return end.join(written) + chance.choice(["", end]), delimiter


def _one_by_one(patch):
    """Every line goes through `split_cells`, and every cell through `read_number` and the pattern of a stamp."""
    patch.setattr(lines, "HEAD", 10**9)
    patch.setattr(sheet, "_FEW", 10**9)
    patch.setattr(clock, "_FEW", 10**9)


def _stated(pieces, heading):
    stamps = clock.read_stamps(pieces, heading)
    dates = [[*stamps.dates, ""][at] for at in stamps.date]
    return stamps.clock.tobytes(), stamps.days.tolist(), dates, times_of(stamps).minutes.tobytes()


def _all_of(own):
    return (
        own.values.tobytes(),
        own.text.tolist(),
        own.doubts,
        own.decimal,
        {c: [*u.items()] for c, u in own.units.items()},
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_an_untidy_text_gives_the_same_sheet_texts_and_times(seed, monkeypatch):
    chance = random.Random(seed)
    text, delimiter = _untidy_text(chance)
    monkeypatch.setattr(lines, "PIECE", chance.choice([37, 1000]))
    assert list(lines.Lines.of_text(text, "a")) == split_records(text, "a")
    fast = read_lines(lines.Lines.of_text(text, "a"), delimiter, "a", None)
    rows, heading = (
        np.flatnonzero([chance.random() < 0.97 for _row in range(fast.height)]),
        chance.choice(["m:s", "h:m"]),
    )
    for column in range(fast.width):
        cells, pieces = [fast.cell(row, column) for row in rows], list(fast.column(column, rows))
        assert [text for piece in pieces for text in piece.texts()] == cells
        runs = [run for piece in pieces for run in zip(*piece.runs(), strict=True)]
        assert [text for text, count in runs for _again in range(count)] == cells
        assert [found for piece in pieces for found in clock.times_among(piece)] == list(map(clock.is_a_time, cells))
        assert _stated(pieces, heading) == _stated([Spans.of([cell]) for cell in cells], heading)
    _one_by_one(monkeypatch)
    assert _all_of(fast) == _all_of(read_lines(lines.Lines.of(split_records(text, "a")), delimiter, "a", None))


def _logger_file(chance):
    delimiter, mark = chance.choice([",.", ";,", ";.", "\t,", "\t."])
    form, digits = chance.choice(STAMPS[:6]), chance.choice([2, 3, 3])
    rows = [["Time", "Stage", "Displacement (mm)", "Shear force (N)"]]
    for at in range(150):
        stamp = (datetime.datetime(2024, 3, 4, 23) + datetime.timedelta(seconds=40 * at)).strftime(form)
        numbers = (f"{value:.{digits}f}".replace(".", mark) for value in (1 + at / 25, 100 + 2 * min(at, 60)))
        rows.append([f'"{stamp}"', "shear, v. 2" if delimiter != "," else "shear", *numbers])
    for _fault in range(chance.randrange(4)):
        chance.choice(rows[70:])[chance.randrange(4)] = chance.choice(ODD[:-1])
    return "\r\n".join(map(delimiter.join, rows)).encode("utf-8-sig")


def _outcome(data):
    given = Choices((FactChoice("box", (Box(length=60),)), FactChoice("normal", (NormalLoad(stress=100),))))
    try:
        outcome = read_files([source_of(data, "a.csv")], SI, given)
    except SoShearError as error:
        return str(error)
    readings = [specimen.readings for each in outcome.tests() for specimen in each.test.specimens]
    return (
        readings,
        [note.text for note in outcome.notes],
        outcome.question and outcome.question.sentence,
        str(outcome.problem),
    )


@pytest.mark.parametrize("seed", range(12))
def test_a_loggers_file_gives_the_same_readings_notes_questions_and_errors(seed, monkeypatch):
    data = _logger_file(random.Random(seed))
    fast = _outcome(data)
    _one_by_one(monkeypatch)
    assert fast == _outcome(data)


@pytest.mark.parametrize(
    "line",
    [
        "2024-03-04 09:{:02}:{:02},1.25,-3E-2",
        '"2024-03-04T09:{:02}:{:02}.50Z","1,25","-0,03"',
        "04.03.2024;09:{:02}:{:02},5;1,25;-0,03",
        "3/4/2024 9:{:02}:{:02} AM, 1.25, -.03",
        "9:{:02}:{:02}\t1.25\t-0.03\tStufe Nr. 2, schräg",
        "04/03/2024 09:{:02}:{:02} 1.25 -0.03",
        "  9:{:02}:{:02} PM    1.25   -0.03   first pass",
    ],
)
def test_the_usual_forms_are_not_read_line_by_line(line, monkeypatch):
    calls = []
    for module, name in ((cutting, "split_cells"), (sheet, "read_number"), (clock, "_decimal")):
        own = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *given, own=own: calls.append(given) or own(*given))
    read = read_text("\r\n".join([*(line.format(*divmod(at, 60)) for at in range(3600)), "End of test"]), "a")
    column, rows = int(line.startswith("04.")), np.arange(3600)
    assert times_of(clock.read_stamps(read.column(column, rows))).minutes == pytest.approx(rows / 60, abs=1e-5)
    assert (read.values[column + 1 : column + 3, rows].T == [1.25, -0.03]).all()
    assert len(calls) < 2500  # the search for headings looks at 2,000 lines at most


def test_a_line_too_long_to_cut_in_bulk_is_still_read():
    read = read_text("1,2\n" * 100 + f'3,"{"x" * 200_000}"\n' + "4,5\n" * 100, "a")
    assert read.values[0].tolist() == [1] * 100 + [3] + [4] * 100
    assert np.flatnonzero(read.text[1]).tolist() == [100]
    assert Spans.of([]).runs()[0] == []
