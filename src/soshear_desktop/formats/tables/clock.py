"""What the cells of time stamps, clock times and durations state. `timeline.py` makes times of them."""

import re
from collections.abc import Iterable

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows, blank
from soshear_desktop.formats.tables.dates import DATE
from soshear_desktop.formats.tables.digits import POWERS, whole_numbers
from soshear_desktop.formats.tables.spans import Bytes, Flags, Spans, decoded, encoded, runs_of
from soshear_desktop.frozen import frozen

HALF = re.compile(r"[ap]\.?\s?m\.?", re.IGNORECASE)
_ENDING = rf"\s?(?P<half>{HALF.pattern})?(?P<zone>z|[+-]\d\d:?\d\d)?"
_STAMP = re.compile(
    rf"(?:(?P<days>\d{{1,3}})(?: ?d(?:ays?)?,? ?|[. :])|(?P<date>{DATE.pattern}|\S{{6,}}),?(?: +|T))?"
    rf"(?P<hours>\d{{1,4}}):(?P<minutes>\d\d):(?P<seconds>\d\d(?:[.,]\d+)?){_ENDING}",
    re.IGNORECASE,
)
_NO_SECONDS = re.compile(
    rf"(?P<days>)(?:(?P<date>{DATE.pattern}),?(?: +|T)|(?=.*m))"
    rf"(?P<hours>\d\d?):(?P<minutes>\d\d)(?P<seconds>){_ENDING}",
    re.IGNORECASE,
)
"""A date, or an AM or PM, tells that two parts are hours and minutes."""
_ISO_DURATION = re.compile(r"PT(\d{1,4})H(\d\d?)M(\d\d?(?:\.\d+)?)S")
_TWO_PARTS = re.compile(r"\d{1,4}:\d\d")
_MINUTES_FIRST, _HOURS_FIRST = re.compile(r"(?i)\bm+(?:in)?:s"), re.compile(r"(?i)\bh+r?:m")
_FEW = 16
"""Fewer cells than this are read sooner one by one."""
_LONGEST_SECONDS = 16
"""More digits than a float holds are left to Python."""


def _match(text: str) -> re.Match[str] | None:
    if iso := _ISO_DURATION.fullmatch(text):
        text = f"{iso[1]}:{int(iso[2]):02}:{float(iso[3]):06.3f}"
    return _STAMP.fullmatch(text) or _NO_SECONDS.fullmatch(text)


def _minutes(stamp: re.Match[str]) -> float:
    hours = int(stamp["hours"])
    if stamp["half"]:
        hours = hours % 12 + 12 * (stamp["half"][0] in "pP")
    zone = (stamp["zone"] or "").replace(":", "")
    offset = int(f"{zone[0]}1") * (60 * int(zone[1:3]) + int(zone[3:])) if len(zone) > 1 else 0
    return 60 * hours + int(stamp["minutes"]) + float(stamp["seconds"].replace(",", ".") or 0) / 60 - offset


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
    """Whether a cell states hours, minutes and seconds, or the first two with a date or an AM or PM."""
    return _match(text) is not None


@frozen(eq=False)
class Stamps:
    """What each cell of a column states."""

    clock: Floats
    """In minutes; NaN for a cell that is no stamp."""
    days: Rows
    """The days of a duration; -1 for none."""
    date: Rows
    """Which of `dates` it has; -1 for none."""
    filled: Flags
    """Where a cell holds anything."""
    dates: list[str]
    """Each once, as it is written."""


class _StampReader:
    """Cells that differ only in their digits have their parts in the same places, so one match serves them all."""

    def __init__(self, heading: str) -> None:
        self.heading = heading
        self.dates: dict[str, int] = {}

    def _date(self, text: str) -> int:
        return self.dates.setdefault(text, len(self.dates))

    def _one(self, text: str, stamps: Stamps, at: int) -> None:
        if stamp := _match(in_full(text, self.heading)):
            stamps.clock[at], stamps.days[at] = _minutes(stamp), int(stamp["days"] or -1)
            stamps.date[at] = self._date(stamp["date"]) if stamp["date"] else -1
        elif DATE.fullmatch(text):  # as a spreadsheet gives a stamp at midnight
            stamps.clock[at], stamps.date[at] = 0.0, self._date(text)

    def _of_two_parts(self, cells: Spans, stamps: Stamps, at: Rows) -> None:
        first, second = whole_numbers(cells.letters[:-3]), whole_numbers(cells.letters[-2:])
        if _MINUTES_FIRST.search(self.heading):
            stamps.clock[at] = first + second / 60
        elif _HOURS_FIRST.search(self.heading):
            stamps.clock[at] = 60 * first + second

    def _alike(self, cells: Spans, stamp: re.Match[str], stamps: Stamps, at: Rows) -> None:
        def part(name: str) -> Bytes:
            start, end = (len(encoded(stamp.string[:place])) for place in stamp.span(name))
            return cells.letters[start:end]

        hours, offset = whole_numbers(part("hours")), np.zeros(1)
        if stamp["half"]:
            hours = hours % 12 + 12 * (stamp["half"][0] in "pP")
        if len(zone := stamp["zone"] or "") > 1:
            offset = int(f"{zone[0]}1") * (60 * whole_numbers(part("zone")[:3]) + whole_numbers(part("zone")[3:]))
        seconds = whole_numbers(part("seconds")) / POWERS[len(stamp["seconds"][3:])] if stamp["seconds"] else 0.0
        stamps.clock[at] = 60 * hours + whole_numbers(part("minutes")) + seconds / 60 - offset
        if stamp["days"]:
            stamps.days[at] = whole_numbers(part("days"))
        if stamp["date"]:
            stamps.date[at] = self._dates(part("date"))

    def _dates(self, letters: Bytes) -> Rows:
        firsts = runs_of(letters)
        numbers = [self._date(decoded(letters[:, first].tobytes())) for first in firsts.tolist()]
        return np.repeat(numbers, np.diff(firsts, append=letters.shape[1]))

    def read(self, cells: Spans) -> Stamps:
        stamps = Stamps(blank(cells.count), np.full(cells.count, -1), np.full(cells.count, -1), cells.lengths > 0, [])
        for at in cells.shapes():
            text = cells.text(at[0])
            stamp, alike = _match(text), cells if at.size == cells.count else cells.at(at)
            if at.size < _FEW or not _is_regular(text) or (stamp and len(stamp["seconds"]) > _LONGEST_SECONDS):
                for row, own in zip(at.tolist(), alike.texts(), strict=True):
                    self._one(own, stamps, row)
            elif stamp:
                self._alike(alike, stamp, stamps, at)
            elif _TWO_PARTS.fullmatch(text):
                self._of_two_parts(alike, stamps, at)
            elif DATE.fullmatch(text):
                stamps.clock[at], stamps.date[at] = 0.0, self._dates(alike.letters)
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


def read_stamps(column: Iterable[Spans], heading: str = "") -> Stamps:
    """`heading` may tell what a time of two parts means."""
    reader = _StampReader(heading)
    pieces = [reader.read(cells) for cells in column] or [reader.read(Spans.of([]))]
    return Stamps(
        np.concatenate([piece.clock for piece in pieces]),
        np.concatenate([piece.days for piece in pieces]),
        np.concatenate([piece.date for piece in pieces]),
        np.concatenate([piece.filled for piece in pieces]),
        list(reader.dates),
    )
