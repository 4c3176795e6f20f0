"""What a client would miss or query on a report. None of it stops one: the Export tab and issuing tell of it."""

import datetime
import re
from itertools import pairwise

from soshear_desktop.analysis.audit.wording import checked_by, lapsed_check_remarks
from soshear_desktop.analysis.findings import Checker, Finding, Level, Rule
from soshear_desktop.analysis.phrases import Amount, Words
from soshear_desktop.analysis.results import analyse
from soshear_desktop.core.language import N_
from soshear_desktop.core.notation import date_text
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import Entity
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import Placed
from soshear_desktop.registry import kind_of

NOT_STATED = Rule("report-lacks", Level.NOTE, N_("the report gives no {what}."))
MADE_UP_NAME = Rule(
    "boring-not-named",
    Level.NOTE,
    N_("the report names no boring, since {boring} is a made-up name."),
    N_("Type the boring's name on the Main tab, even if it is the same."),
)
CHECK_LAPSED = Rule(
    "check-lapsed",
    Level.NOTE,
    N_("the test has changed since it was checked, so the report names no checker."),
    N_("Mark it as checked again."),
)
DATES_OUT_OF_ORDER = Rule(
    "dates-out-of-order",
    Level.UNUSUAL,
    N_("the {later}, {later_day}, is before the {earlier}, {earlier_day}."),
    N_("A wrong year, or the day and the month exchanged."),
)
DATE_TO_COME = Rule("date-to-come", Level.UNUSUAL, N_("the {what}, {day}, is still to come."), DATES_OUT_OF_ORDER.cause)
CLAY_SHEARED_QUICKLY = Rule(
    "clay-sheared-quickly",
    Level.UNUSUAL,
    N_("the test is said to be drained, but this clay failed after only {time}."),
    N_("A clay usually needs hours to drain. Enter its consolidation readings to be sure, or call the test Fast."),
)
_LEAST_CLAY_MINUTES = 30.0
"""Far under the hours that are usual, so that no sound test is queried."""

_OF_PROJECT = {"name": N_("project name"), "client": N_("client")}
_OF_SAMPLE = {"depth": N_("depth"), "sampled": N_("date of sampling")}
_OF_SPECIMENS = {"date": N_("date of testing"), "tested_by": N_("name under Tested by")}
_OF_TEST = {"standard": N_("standard")}


@frozen
class _Dated:
    entity: Entity
    field: str
    name: str

    @property
    def date(self) -> datetime.date:
        day: datetime.date = self.entity.get(self.field)
        return day


@frozen
class _Day:
    date: datetime.date

    def text(self, units: Units) -> str:
        return date_text(self.date)


def _is_empty(entity: Entity, field: str) -> bool:
    value = entity.get(field)
    return value is None or (isinstance(value, str) and not value.strip())


def _lacks(entity: Entity, names: dict[str, str]) -> list[Finding]:
    check = Checker(entity)
    for field, name in names.items():
        if _is_empty(entity, field):
            check.flag(NOT_STATED, field, what=Words(name))
    return check.found


def project_omissions(project: Project) -> list[Finding]:
    """What every report of the project lacks."""
    return _lacks(project, _OF_PROJECT)


def _unchecked(placed: Placed) -> list[Finding]:
    check = Checker(placed.test)
    if lapsed_check_remarks(placed):
        check.flag(CHECK_LAPSED, "checked_by")
    elif not checked_by(placed).strip():
        check.flag(NOT_STATED, "checked_by", what=Words(N_("name under Checked by")))
    return check.found


def date_findings(placed: Placed, today: datetime.date) -> list[Finding]:
    """A sample is taken, then received, then tested, and none of that after `today`."""
    sample = placed.sample
    before = [_Dated(sample, "sampled", N_("date of sampling")), _Dated(sample, "received", N_("date of receipt"))]
    found: dict[tuple[Rule, str], Finding] = {}
    for specimen in placed.test.specimens:
        days = [day for day in (*before, _Dated(specimen, "date", N_("date of testing"))) if day.date]
        for day in (day for day in days if day.date > today):
            check = Checker(day.entity)
            check.flag(DATE_TO_COME, day.field, what=Words(day.name), day=_Day(day.date))
            found.setdefault((DATE_TO_COME, day.field), check.found[0])
        for first, then in pairwise(day for day in days if day.date <= today):
            if then.date < first.date:
                check = Checker(then.entity)
                check.flag(
                    DATES_OUT_OF_ORDER,
                    then.field,
                    None,
                    later_day=_Day(then.date),
                    earlier_day=_Day(first.date),
                    later=Words(then.name),
                    earlier=Words(first.name),
                )
                found.setdefault((DATES_OUT_OF_ORDER, then.field), check.found[0])
    return list(found.values())


def _speed_findings(placed: Placed) -> list[Finding]:
    """A clay is known by its USCS symbol, or by the capitals that mark the main soil of a description."""
    sample, check = placed.sample, Checker(placed.test)
    if re.match("C[LIHVE]", sample.uscs.upper()) or re.search(r"\bCLAY\b", sample.description):
        times = kind_of(placed.test).analysis().unproven_times(analyse(placed.test))
        if times and min(times) < _LEAST_CLAY_MINUTES:
            check.flag(CLAY_SHEARED_QUICKLY, "speed", time=Amount(min(times), Quantity.TIME))
    return check.found


def omissions(placed: Placed) -> list[Finding]:
    """What one test's report lacks besides, and any date that cannot be. A name on one specimen serves all."""
    boring, test = placed.boring, placed.test
    named = Checker(boring)
    if boring.name_assumed:
        named.flag(MADE_UP_NAME, "name", boring=boring.name)
    on_none = {field: name for field, name in _OF_SPECIMENS.items() if all(_is_empty(s, field) for s in test.specimens)}
    return [
        *date_findings(placed, datetime.date.today()),
        *_speed_findings(placed),
        *(named.found or _lacks(boring, {"name": N_("boring")})),
        *_lacks(placed.sample, _OF_SAMPLE),
        *_lacks(test.specimens[0], on_none),
        *_lacks(test, _OF_TEST),
        *_unchecked(placed),
    ]
