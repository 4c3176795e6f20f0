"""Slips in a paper sheet's loads that only its fellows show: two others, read at the same displacements, must agree."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import islice

import numpy as np

from soshear_desktop.analysis.corrections import SetCells
from soshear_desktop.analysis.findings import Checker, Finding, Level, Rule
from soshear_desktop.analysis.phrases import Words
from soshear_desktop.analysis.review.member import Member
from soshear_desktop.analysis.review.readings import Slip, flag_skipped, flag_slip, unit_of_entry
from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.language import N_
from soshear_desktop.core.slips.keys import decimals_of, meant
from soshear_desktop.core.slips.shapes import odd_reading, spare_row
from soshear_desktop.core.slips.strays import LEAST_ROWS, PAPER_ROWS
from soshear_desktop.core.slips.stretch import Guess

CELL_SPARE = Rule(
    "reading-too-many",
    Level.UNUSUAL,
    N_("the {column} in {rows} seems to be one too many, so that those after it stand one row too low."),
    N_("The column is one longer than the displacements. Without that cell it has the shape of the other specimens."),
    doubts=True,
    topic=N_("{column} seemingly one too many"),
)


def _loads(member: Member) -> Floats:
    """From their zero."""
    return member.specimen.readings.load.values - (member.entries.channels[1].start or 0.0)


def _is_sheet(member: Member) -> bool:
    readings = member.specimen.readings
    if not member.scans or member.specimen.provenance != "measured" or member.entries.channels[1].reversed:
        return False
    return LEAST_ROWS < len(readings.load) <= PAPER_ROWS and not np.isnan(readings.load.values).any()


@lru_cache(maxsize=64)
def _odd(own: bytes, other: bytes) -> tuple[int, Guess] | None:
    """An edit leaves most sheets of a test as they were."""
    return odd_reading(np.frombuffer(own), np.frombuffer(other))


def _check_cell(check: Checker, member: Member, first: Floats, second: Floats) -> None:
    own, channel = _loads(member).tobytes(), member.entries.channels[1]
    if not (one := _odd(own, first.tobytes())) or not (two := _odd(own, second.tobytes())) or one[0] != two[0]:
        return
    row, guess = one[0], min(one[1], two[1], key=lambda each: each.spread)
    stored: list[float] = member.specimen.readings.load.values.tolist()
    unit = unit_of_entry(stored, channel.quantity)
    expected = Guess((guess.value + (channel.start or 0.0)) / unit, guess.spread / unit)
    if found := meant(stored[row] / unit, expected, decimals_of([value / unit for value in stored])):
        flag_slip(check, channel, Slip(row, stored[row], found.value * unit, found.slip))


def _check_shift(check: Checker, member: Member, first: Floats, second: Floats) -> None:
    own, channel, readings = _loads(member), member.entries.channels[1], member.specimen.readings
    longer = own.size > first.size
    row, again = (spare_row(own, other) if longer else spare_row(other, own) for other in (first, second))
    if row is None or row != again:
        return
    if longer:
        check.flag(CELL_SPARE, "readings.load", np.array([row]), column=Words(channel.name))
        moved = np.append(readings.load.values[row + 1 :], np.nan)
        check.offer(Words(N_("Move the rest up")), SetCells(check.subject.id, "load", row, moved))
    else:
        near = first[row] * own[row] / first[row + 1] + (channel.start or 0.0)
        flag_skipped(check, channel, readings.load.values, row, float(near))


def shape_findings(members: Sequence[Member]) -> list[Finding]:
    """On the loads of each sheet in which nothing else was found."""
    sheets = [member for member in members if not member.findings and _is_sheet(member)]
    found: list[Finding] = []
    for member in sheets if len(sheets) > 2 else ():
        x, check = member.specimen.readings.displacement, member.checker()
        alike = (other for other in sheets if other is not member and other.specimen.readings.displacement == x)
        fellows = list(islice((_loads(other) for other in alike if len(other.specimen.readings.load) == len(x)), 2))
        if len(fellows) == 2 and (gap := abs(len(member.specimen.readings.load) - len(x))) <= 1:
            (_check_shift if gap else _check_cell)(check, member, *fellows)
        found += check.found
    return found
