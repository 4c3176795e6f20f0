"""Time stamps and clock times as minutes from the first."""

import datetime
import re
from collections.abc import Sequence

import numpy as np

from soshear_desktop.core.arrays import Floats, blank

_STAMP = re.compile(r"(?:(\S+)[ T])?(\d{1,4}):(\d\d):(\d\d(?:[.,]\d+)?) ?([ap]m)?(z|[+-]\d\d:?\d\d)?", re.IGNORECASE)
_DAY = 1440


def _minutes(stamp: re.Match[str]) -> float:
    hours = int(stamp[2])
    if stamp[5]:
        hours = hours % 12 + 12 * (stamp[5].lower() == "pm")
    zone = (stamp[6] or "").replace(":", "")
    offset = int(f"{zone[0]}1") * (60 * int(zone[1:3]) + int(zone[3:])) if len(zone) > 1 else 0
    return 60 * hours + int(stamp[3]) + float(stamp[4].replace(",", ".")) / 60 - offset


def is_stamp(text: str) -> bool:
    return _STAMP.fullmatch(text) is not None


def elapsed_minutes(cells: Sequence[str]) -> Floats:
    """NaN for a cell that does not state hours, minutes and seconds.

    Only a date written year first is read. Under any other, each change of date is the next day, which
    needs no guess at the order of day and month.
    """
    minutes, day, date, before = blank(len(cells)), 0, None, 0.0
    for row, cell in enumerate(cells):
        if (stamp := _STAMP.fullmatch(cell)) is None:
            continue
        clock = _minutes(stamp)
        if stamp[1] != date:
            try:
                day = datetime.date.fromisoformat(stamp[1] or "").toordinal()
            except ValueError:
                day += 1
        elif date is None and clock < before - _DAY / 2:
            day += 1
        minutes[row], date, before = day * _DAY + clock, stamp[1], clock
    known = minutes[~np.isnan(minutes)]
    return np.round(minutes - known[0], 5) if known.size else minutes
