"""Time stamps, clock times and durations as minutes from the first."""

import datetime
import re
from collections.abc import Iterable

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows, blank
from soshear_desktop.formats.tables.digits import POWERS, whole_numbers
from soshear_desktop.formats.tables.spans import Bytes, Flags, Spans, decoded, encoded, runs_of
from soshear_desktop.frozen import frozen

_STAMP = re.compile(
    r"(?:(?P<days>\d{1,3})(?: ?d(?:ays?)?,? ?|[. :])|(?P<date>\S{6,})[ T])?"
    r"(?P<hours>\d{1,4}):(?P<minutes>\d\d):(?P<seconds>\d\d(?:[.,]\d+)?) ?(?P<half>[ap]m)?(?P<zone>z|[+-]\d\d:?\d\d)?",
    re.IGNORECASE,
)
_ISO_DURATION = re.compile(r"PT(\d{1,4})H(\d\d?)M(\d\d?(?:\.\d+)?)S")
_JANUARY_1900 = re.compile(r"1900[-/.]0?1[-/.](\d\d?)|(\d\d?)[-/.](\d\d?)[-/.]1900")
"""How a spreadsheet writes the days of a duration whose format has no place for them."""
_TWO_PARTS = re.compile(r"\d{1,4}:\d\d")
_MINUTES_FIRST, _HOURS_FIRST = re.compile(r"(?i)\bm+(?:in)?:s"), re.compile(r"(?i)\bh+r?:m")
_DAY = 1440
_FEW = 16
"""Fewer cells than this are read sooner one by one."""
_LONGEST_SECONDS = 16
"""More digits than a float holds are left to Python."""


def _match(text: str) -> re.Match[str] | None:
    if iso := _ISO_DURATION.fullmatch(text):
        text = f"{iso[1]}:{int(iso[2]):02}:{float(iso[3]):06.3f}"
    return _STAMP.fullmatch(text)


def _minutes(stamp: re.Match[str]) -> float:
    hours = int(stamp["hours"])
    if stamp["half"]:
        hours = hours % 12 + 12 * (stamp["half"].lower() == "pm")
    zone = (stamp["zone"] or "").replace(":", "")
    offset = int(f"{zone[0]}1") * (60 * int(zone[1:3]) + int(zone[3:])) if len(zone) > 1 else 0
    return 60 * hours + int(stamp["minutes"]) + float(stamp["seconds"].replace(",", ".")) / 60 - offset


def _day_number(date: str, day_before: int) -> int:
    if early := _JANUARY_1900.fullmatch(date):
        return int(early[1]) if early[1] else int(early[2]) * int(early[3])  # the month is 1, wherever it stands
    if "1899" in date:
        return 0
    try:
        return datetime.date.fromisoformat(date).toordinal()
    except ValueError:
        return day_before + 1


def in_full(text: str, heading: str) -> str:
    """A time of two parts, such as 4:10, with its third, where the heading says which two they are."""
    if not _TWO_PARTS.fullmatch(text):
        return text
    if _MINUTES_FIRST.search(heading):
        minutes, seconds = text.split(":")
        return f"{int(minutes) // 60}:{int(minutes) % 60:02}:{seconds}"
    return f"{text}:00" if _HOURS_FIRST.search(heading) else text


def is_a_time(text: str) -> bool:
    """Whether a cell holds a time of three parts or of two."""
    return is_stamp(text) or _TWO_PARTS.fullmatch(text) is not None


def is_stamp(text: str) -> bool:
    """Whether a cell states hours, minutes and seconds."""
    return _match(text) is not None


@frozen(eq=False)
class _Stamps:
    """What each cell of a column states."""

    clock: Floats
    """In minutes; NaN for a cell that is no stamp."""
    days: Rows
    """The days of a duration; -1 for none."""
    date: Rows
    """Which of the column's different dates it has; -1 for none."""


class _StampReader:
    """Cells that differ only in their digits have their parts in the same places, so one match serves them all."""

    def __init__(self, heading: str) -> None:
        self.heading = heading
        self.dates: dict[str, int] = {}

    def _date(self, text: str) -> int:
        return self.dates.setdefault(text, len(self.dates))

    def _one(self, text: str, stamps: _Stamps, at: int) -> None:
        if stamp := _match(in_full(text, self.heading)):
            stamps.clock[at], stamps.days[at] = _minutes(stamp), int(stamp["days"] or -1)
            stamps.date[at] = self._date(stamp["date"]) if stamp["date"] else -1

    def _of_two_parts(self, cells: Spans, stamps: _Stamps, at: Rows) -> None:
        first, second = whole_numbers(cells.letters[:-3]), whole_numbers(cells.letters[-2:])
        if _MINUTES_FIRST.search(self.heading):
            stamps.clock[at] = first + second / 60
        elif _HOURS_FIRST.search(self.heading):
            stamps.clock[at] = 60 * first + second

    def _alike(self, cells: Spans, stamp: re.Match[str], stamps: _Stamps, at: Rows) -> None:
        def part(name: str) -> Bytes:
            start, end = (len(encoded(stamp.string[:place])) for place in stamp.span(name))
            return cells.letters[start:end]

        hours, offset = whole_numbers(part("hours")), np.zeros(1)
        if stamp["half"]:
            hours = hours % 12 + 12 * (stamp["half"].lower() == "pm")
        if len(zone := stamp["zone"] or "") > 1:
            offset = int(f"{zone[0]}1") * (60 * whole_numbers(part("zone")[:3]) + whole_numbers(part("zone")[3:]))
        seconds = whole_numbers(part("seconds")) / POWERS[len(stamp["seconds"][3:])]
        stamps.clock[at] = 60 * hours + whole_numbers(part("minutes")) + seconds / 60 - offset
        if stamp["days"]:
            stamps.days[at] = whole_numbers(part("days"))
        if stamp["date"]:
            firsts = runs_of(dates := part("date"))
            numbers = [self._date(decoded(dates[:, first].tobytes())) for first in firsts.tolist()]
            stamps.date[at] = np.repeat(numbers, np.diff(firsts, append=at.size))

    def read(self, cells: Spans) -> _Stamps:
        stamps = _Stamps(blank(cells.count), np.full(cells.count, -1), np.full(cells.count, -1))
        for at in cells.shapes():
            text = cells.text(at[0])
            stamp, alike = _STAMP.fullmatch(text), cells if at.size == cells.count else cells.at(at)
            if at.size < _FEW or not _is_regular(text) or (stamp and len(stamp["seconds"]) > _LONGEST_SECONDS):
                for row, own in zip(at.tolist(), alike.texts(), strict=True):
                    self._one(own, stamps, row)
            elif stamp:
                self._alike(alike, stamp, stamps, at)
            elif _TWO_PARTS.fullmatch(text):
                self._of_two_parts(alike, stamps, at)
        return stamps


def _is_regular(text: str) -> bool:
    """Whether all cells of this one's shape are read alike, and by the digits 0 to 9."""
    return not _ISO_DURATION.fullmatch(text) and all(letter.isascii() for letter in text if letter.isdecimal())


def times_among(cells: Spans) -> Flags:
    """`is_a_time` for each cell."""
    found = np.zeros(cells.count, bool)
    for at in cells.shapes():
        text = cells.text(at[0])
        found[at] = is_a_time(text) if _is_regular(text) else list(map(is_a_time, cells.at(at).texts()))
    return found


def _days(stamps: _Stamps, dates: list[str]) -> Floats:
    """The day of each stamp. It can change only with the days or the date, or where a bare clock passes midnight."""
    clock, days, date = stamps.clock, stamps.days, stamps.date
    new_date, midnight = np.diff(date, prepend=-1) != 0, clock < np.append(0.0, clock[:-1]) - _DAY / 2
    turns = np.flatnonzero(np.where(days >= 0, np.diff(days, prepend=-1) != 0, np.where(date >= 0, new_date, midnight)))
    numbers = [0]
    for own_days, own_date in zip(days[turns].tolist(), date[turns].tolist(), strict=True):
        if own_days >= 0:
            numbers.append(own_days)
        else:
            numbers.append(_day_number(dates[own_date], numbers[-1]) if own_date >= 0 else numbers[-1] + 1)
    return np.repeat(np.array(numbers, float), np.diff(turns, prepend=0, append=clock.size))


def elapsed_minutes(column: Iterable[Spans], heading: str = "") -> Floats:
    """NaN for a cell that does not state hours, minutes and seconds, or two of them that the heading names.

    Only a date written year first is read. Under any other, each change of date is the next day, which
    needs no guess at the order of day and month.
    """
    reader = _StampReader(heading)
    pieces = [reader.read(cells) for cells in column] or [reader.read(Spans.of([]))]
    minutes = np.concatenate([piece.clock for piece in pieces])
    known = ~np.isnan(minutes)
    if known.any():
        days, date = np.concatenate([piece.days for piece in pieces]), np.concatenate([piece.date for piece in pieces])
        since = _days(_Stamps(minutes[known], days[known], date[known]), list(reader.dates)) * _DAY + minutes[known]
        minutes[known] = np.round(since - since[0], 5)
    return minutes
