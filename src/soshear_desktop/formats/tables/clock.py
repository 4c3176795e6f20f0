"""What the cells of time stamps, clock times and durations state. `timeline.py` makes times of them."""

import re
from collections.abc import Iterable
from typing import TypeVar

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows, blank
from soshear_desktop.formats.tables.dates import DATE
from soshear_desktop.formats.tables.digits import POWERS, whole_numbers
from soshear_desktop.formats.tables.spans import Bytes, Flags, Spans, decoded, encoded, runs_of
from soshear_desktop.frozen import frozen

Number = TypeVar("Number", float, Floats)

HALF = re.compile(r"[ap]\.?\s?m\.?", re.IGNORECASE)
_ZONES = {"Z": 0, "UTC": 0, "GMT": 0, "BST": 1, "WET": 0, "WEST": 1, "CET": 1, "CEST": 2, "EET": 2, "EEST": 3}
_ZONES |= {"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7}
_ZONES |= {"AEST": 10, "AEDT": 11, "NZST": 12, "NZDT": 13}
"""Hours ahead of UTC. Only the change within a column counts, so a name that two countries share does no harm."""
_ENDING = rf"\s?(?P<half>{HALF.pattern})? ?(?P<zone>[a-z]{{1,4}}|[+-]\d\d:?\d\d)?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
_STAMP = re.compile(
    rf"{_WEEKDAY}(?:(?P<days>\d{{1,3}})(?: ?d(?:ays?)?,? ?|[. :])|(?P<date>{DATE.pattern}|\S{{6,}}),?(?: +|T))?"
    rf"(?P<hours>\d{{1,4}}):(?P<minutes>\d\d):(?P<seconds>\d\d(?:[.,]\d+)?){_ENDING}",
    re.IGNORECASE,
)
_NO_SECONDS = re.compile(
    rf"{_WEEKDAY}(?P<days>)(?:(?P<date>{DATE.pattern}),?(?: +|T)|(?=.*[ap]\.?\s?m))"
    rf"(?P<hours>\d\d?):(?P<minutes>\d\d)(?P<seconds>){_ENDING}",
    re.IGNORECASE,
)
"""A date, or an AM or PM, tells that two parts are hours and minutes."""
_LETTERED = re.compile(r"(?i)(?:PT)?(\d{1,4}) ?h ?(\d\d|\d(?= ?m))(?: ?m(?:in)?(?: ?(\d\d?(?:\.\d+)?) ?s)?)?")
"""As 2 h 30 min, 21h00 or PT2H30M0S."""
_COMPACT = re.compile(r"(\d{8}T\d\d)(\d\d)(\d\dZ?)")
_TWO_PARTS = re.compile(r"(\d{1,4}):(\d\d(?:[.,]\d{1,6})?)")
_MINUTES_FIRST, _HOURS_FIRST = re.compile(r"(?i)\bm+(?:in)?:s"), re.compile(r"(?i)\bh+r?:m")
_HOURS = (60, 1.0, 60)
"""What `_three_parts` gives for hours, minutes and seconds."""
_FEW = 16
"""Fewer cells than this are read sooner one by one."""
_LONGEST_SECONDS = 16
"""More digits than a float holds are left to Python."""


def zone_offset(zone: str) -> int | None:
    """The minutes ahead of UTC that a cell such as +01:00, UTC-3 or CEST states."""
    if zone.upper() in _ZONES:
        return 60 * _ZONES[zone.upper()]
    found = re.fullmatch(r"(?:UTC|GMT)? ?([+-]?)(\d\d?)(?::?(\d\d))?", zone)
    return int(f"{found[1]}1") * (60 * int(found[2]) + int(found[3] or 0)) if found else None


def _match(text: str) -> re.Match[str] | None:
    if parts := _LETTERED.fullmatch(text):
        text = f"{parts[1]}:{int(parts[2]):02}:{float(parts[3] or 0):06.3f}"
    elif parts := _COMPACT.fullmatch(text):
        text = ":".join(parts.groups())
    stamp = _STAMP.fullmatch(text) or _NO_SECONDS.fullmatch(text)
    return None if stamp and stamp["zone"] and zone_offset(stamp["zone"]) is None else stamp


def _three_parts(heading: str) -> tuple[int, float, int]:
    """The minutes in one of the first part and of the second, and how many of the third make one of the second."""
    if re.search(r"(?i)\bd(?:d|ays?)?:h+r?:m+(?:in)?\b(?!:)", heading):
        return 1440, 60, 60
    return (1, 1 / 60, 100) if re.search(r"(?i)(?<!:)\bm+(?:in)?:s+(?:ec)?:", heading) else _HOURS


def has_minutes_first(heading: str) -> bool:
    """Whether a heading says mm:ss, and names no other part."""
    return bool(re.search(r"(?i)(?<!:)\bm+(?:in)?:s\w*\b(?!:)", heading))


def _decimal(text: str) -> float:
    return float(text.replace(",", ".") or 0)


def is_readable(text: str, heading: str) -> bool:
    """Whether a cell is a stamp, or a time such as 4:10 whose heading says which two parts it has."""
    if not _TWO_PARTS.fullmatch(text):
        return is_stamp(text)
    return bool(_MINUTES_FIRST.search(heading) or (_HOURS_FIRST.search(heading) and text[-3] == ":"))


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
        self.heading, self.parts = heading, _three_parts(heading)
        self.dates: dict[str, int] = {}

    def _date(self, text: str) -> int:
        return self.dates.setdefault(text, len(self.dates))

    def _minutes(self, stamp: re.Match[str], hours: Number, minutes: Number, seconds: Number) -> Number:
        if stamp["half"]:
            hours = hours % 12 + 12 * (stamp["half"][0] in "pP")
        first, second, third = _HOURS if stamp["date"] or stamp["days"] else self.parts
        return first * hours + second * minutes + second * seconds / third

    def _of_two(self, first: Number, second: Number) -> Number:
        return first + second / 60 if _MINUTES_FIRST.search(self.heading) else 60 * first + second

    def _one(self, text: str, stamps: Stamps, at: int) -> None:
        if stamp := _match(text):
            own = self._minutes(stamp, int(stamp["hours"]), int(stamp["minutes"]), _decimal(stamp["seconds"]))
            stamps.clock[at] = own - (zone_offset(stamp["zone"] or "") or 0)
            stamps.days[at] = int(stamp["days"] or -1)
            stamps.date[at] = self._date(stamp["date"]) if stamp["date"] else -1
        elif (parts := _TWO_PARTS.fullmatch(text)) and is_readable(text, self.heading):
            stamps.clock[at] = self._of_two(int(parts[1]), _decimal(parts[2]))
        elif DATE.fullmatch(text):  # as a spreadsheet gives a stamp at midnight
            stamps.clock[at], stamps.date[at] = 0.0, self._date(text)

    def _of_two_parts(self, cells: Spans, parts: re.Match[str], stamps: Stamps, at: Rows) -> None:
        length = len(parts[2])
        second = whole_numbers(cells.letters[-length:]) / POWERS[len(parts[2][3:])]
        stamps.clock[at] = self._of_two(whole_numbers(cells.letters[: -length - 1]), second)

    def _alike(self, cells: Spans, stamp: re.Match[str], stamps: Stamps, at: Rows) -> None:
        def part(name: str) -> Bytes:
            start, end = (len(encoded(stamp.string[:place])) for place in stamp.span(name))
            return cells.letters[start:end]

        zone = stamp["zone"] or "Z"
        offset = np.full(1, zone_offset(zone))
        if zone[0] in "+-":
            offset = int(f"{zone[0]}1") * (60 * whole_numbers(part("zone")[:3]) + whole_numbers(part("zone")[3:]))
        hours, minutes = whole_numbers(part("hours")), whole_numbers(part("minutes"))
        seconds = whole_numbers(part("seconds")) / POWERS[len(stamp["seconds"][3:])] if stamp["seconds"] else 0 * hours
        stamps.clock[at] = self._minutes(stamp, hours, minutes, seconds) - offset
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
            elif (parts := _TWO_PARTS.fullmatch(text)) and is_readable(text, self.heading):
                self._of_two_parts(alike, parts, stamps, at)
            elif DATE.fullmatch(text):
                stamps.clock[at], stamps.date[at] = 0.0, self._dates(alike.letters)
        return stamps


def _is_regular(text: str) -> bool:
    """Whether all cells of this one's shape are read alike, and by the digits 0 to 9."""
    rewritten = _LETTERED.fullmatch(text) or _COMPACT.fullmatch(text)
    return not rewritten and all(letter.isascii() for letter in text if letter.isdecimal())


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
