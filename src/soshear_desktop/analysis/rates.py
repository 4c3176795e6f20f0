"""The rate of shear: as typed, and as the logged times give it."""

from collections.abc import Sequence

import numpy as np

from soshear_desktop.analysis.findings import Checker, Level, Rule
from soshear_desktop.analysis.phrases import Amount
from soshear_desktop.analysis.tables import Derivation, Row
from soshear_desktop.core.arrays import Floats, Rows, finite, or_nan, positive
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import Specimen
from soshear_desktop.model.readings import Column

RATE_AGAINST_TIMES = Rule(
    "rate-against-times",
    Level.UNUSUAL,
    N_("the stated rate is {typed}, but the times of the readings give {timed}."),
    N_("The rate is mistyped, or it or the times are in another unit. An empty rate is worked out from the times."),
    doubts=True,
    topic=N_("a rate that the times do not bear out"),
)
_APART = 3.0
"""The factor by which a motor's set speed may differ from the specimen's, since a proving ring takes up travel."""


def mean_rate(time: Column, travel: Floats, first: int, last: int) -> float | None:
    """The travel per minute from one row to another. A row with no time yields to the nearest between them with one."""
    if time.cell(first) is None or time.cell(last) is None:
        clock = time.values[first : last + 1]
        timed = first + np.flatnonzero(~np.isnan(clock + travel[first : first + clock.size]))
        if not timed.size:
            return None
        first, last = int(timed[0]), int(timed[-1])
    elapsed = positive(finite(or_nan(time.cell(last)) - or_nan(time.cell(first))))
    return finite(float(travel[last] - travel[first]) / elapsed) if elapsed else None


@frozen
class Course:
    """How one specimen travelled."""

    specimen: Specimen
    travel: Floats
    """For each row, in a unit of `scale` mm."""
    rows: Rows
    """Those of its curve."""
    failure: int | None
    scale: float | None = 1.0

    def _between(self, first: int, last: int) -> float | None:
        rate = mean_rate(self.specimen.readings.time, self.travel, first, last)
        return positive(finite(abs(or_nan(rate)) * or_nan(self.scale)))

    def timed_rates(self) -> list[float]:
        """In mm/min: the mean up to failure, and then those of the whole record and of its second half."""
        if self.rows.size < 2 or not len(self.specimen.readings.time):
            return []
        first, middle, last = self.rows[[0, self.rows.size // 2, -1]].tolist()
        spans = ((first, self.failure or last), (first, last), (middle, last))
        return [rate for span in spans if (rate := self._between(*span))]

    def rate(self) -> float | None:
        """As typed, or else from the times of measured readings."""
        if self.specimen.rate is not None or self.specimen.provenance == "generated":
            return self.specimen.rate
        return next(iter(self.timed_rates()), None)


def check_rate(check: Checker, course: Course) -> None:
    """Flag a typed rate that is far from that of every part of the record."""
    typed = positive(course.specimen.rate)
    if typed is None or course.specimen.provenance == "generated" or not (timed := course.timed_rates()):
        return
    if typed > _APART * max(timed) or typed < min(timed) / _APART:
        check.flag(RATE_AGAINST_TIMES, "rate", typed=Amount(typed, Q.RATE), timed=Amount(timed[0], Q.RATE))


def rate_row(courses: Sequence[Course]) -> Row:
    """For the table of specimens. A rate from the times is marked as computed."""
    rates = tuple(course.rate() for course in courses)
    ways: list[Derivation | None] = [
        "computed" if rate and course.specimen.rate is None else None
        for rate, course in zip(rates, courses, strict=True)
    ]
    return Row("rate", _("Displacement rate"), "", Q.RATE, rates, tuple(ways))
