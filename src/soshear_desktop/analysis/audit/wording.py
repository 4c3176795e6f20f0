"""A test's history and standing, in the reader's language and units."""

import datetime
from collections.abc import Iterator, Sequence

from soshear_desktop.analysis.audit.facts import fingerprint
from soshear_desktop.analysis.audit.issued import issue_name
from soshear_desktop.core.language import N_, _, lower_first, ngettext
from soshear_desktop.core.notation import date_text, number_list, number_text
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.frozen import frozen
from soshear_desktop.model.ledger import Change, Entry, Event, Held, Part, Trail
from soshear_desktop.model.stored_words import step_text
from soshear_desktop.model.tree import Placed

_PARTS: dict[Part, str] = {
    "project": N_("Project"),
    "boring": N_("Boring"),
    "sample": N_("Sample"),
    "test": N_("Test"),
    "specimen": N_("Specimen {number}"),
    "stage": N_("Stage {number}"),
}
_EVENTS: dict[Event, str] = {
    "checked": N_("Checked by {name}"),
    "issued": N_("Issued in report {report}, approved by {name}"),
    "unlocked": N_("Unlocked"),
}
_FOLLOWING = ("water_by", "density_by", "name_assumed", "provenance", "checked")
"""The ends of the paths of fields that the program sets in the wake of another."""
_MOST_LINES = 6
HEADINGS = (N_("Time"), N_("User"), N_("What"), N_("Old value"), N_("New value"), N_("Reason"))
"""Of the fields of a `HistoryLine`."""


@frozen
class HistoryLine:
    """One row of the table of a test's history."""

    time: str
    user: str
    what: str
    old: str = ""
    new: str = ""
    reason: str = ""


def held_text(held: Held, units: Units) -> str:
    """`250 kPa`, `Square`, or `1,200 readings, 0 to 9.5 mm`."""
    quantity = held.quantity or Quantity.NUMBER
    numbers = [units.typed(number, quantity) for number in held.numbers]
    if not numbers:
        listed = number_list(number_text(number, ".4g") for number in held.listed)
        return held.text or listed or date_text(held.day) or _(held.wording) or _("empty")
    last = units.labelled(numbers[-1], quantity)
    if not held.count:
        return last
    words = ngettext("{count:,} reading, {low} to {high}", "{count:,} readings, {low} to {high}", held.count)
    return words.format(count=held.count, low=numbers[0], high=last)


def change_subject(change: Change) -> str:
    """`Specimen 2: shear load, row 14`."""
    part = _(_PARTS[change.part]).format(number=change.number)
    if not change.labels:
        return part
    *groups, field = (lower_first(_(label)) for label in change.labels)
    for group in reversed(groups):
        field = _("{group} {field}").format(group=group, field=field)
    values = {"part": part, "field": field}
    if change.rows is None:
        return _("{part}: {field}").format(**values)
    first, last = change.rows
    words = _("{part}: {field}, row {first:,}") if first == last else _("{part}: {field}, rows {first:,} to {last:,}")
    return words.format(first=first, last=last, **values)


def change_values(change: Change, units: Units) -> tuple[str, str]:
    """The old and the new value. A part that came or went has no old one."""
    return held_text(change.old, units) if change.path else "", held_text(change.new, units)


def change_sentence(change: Change, units: Units) -> str:
    """`Sample: depth, from 2 m to 2.5 m`."""
    old, new = change_values(change, units)
    words = _("{what}, from {old} to {new}") if old else _("{what} {new}")
    return words.format(what=change_subject(change), old=old, new=new)


def own_doing(changes: Sequence[Change]) -> Sequence[Change]:
    """Those of one step that the user made, without what only followed from them."""
    return [change for change in changes if change.path.rpartition(".")[2] not in _FOLLOWING] or changes


def time_text(time: datetime.datetime) -> str:
    """To the minute, by the clock of the computer on which it happened."""
    return f"{date_text(time)} {time:%H:%M}"


def _in_one_line(entry: Entry, units: Units) -> HistoryLine | None:
    """For a step that generated, adjusted or restored whole curves."""
    marks = [change for change in entry.changes if change.path == "provenance"]
    if not marks or (count := len(entry.changes)) <= _MOST_LINES:
        return None
    parts = dict.fromkeys(_(_PARTS[change.part]).format(number=change.number) for change in entry.changes)
    words = ngettext("{step} ({parts}; {count:,} change)", "{step} ({parts}; {count:,} changes)", count)
    what = words.format(step=step_text(entry.step), parts=", ".join(parts), count=count)
    return HistoryLine(time_text(entry.time), entry.user, what, *change_values(marks[0], units), entry.reason)


def history_lines(trail: Trail, units: Units, brief: bool = False) -> Iterator[HistoryLine]:
    """Oldest first: a line for each check, issue and unlocking, and for each value that changed.

    If `brief`, a step that replaced whole curves has one line.
    """
    locked = True
    for entry in trail.entries:
        time = time_text(entry.time)
        if entry.event != "changed":
            words = _("New reason") if entry.event == "unlocked" and not locked else _(_EVENTS[entry.event])
            what = words.format(name=entry.name, report=issue_name(entry.step, entry.revision))
            yield HistoryLine(time, entry.user, what, reason=entry.reason)
            locked = entry.event != "unlocked"
        if brief and (line := _in_one_line(entry, units)):
            yield line
            continue
        for change in entry.changes:
            yield HistoryLine(time, entry.user, change_subject(change), *change_values(change, units), entry.reason)


def standing_check(placed: Placed) -> Entry | None:
    """The test's latest check, if the test is still as it was then."""
    check = placed.project.ledger.check_of(placed.test.id)
    return check if check and check.fingerprint == fingerprint(placed) else None


def _typed_name_lapsed(placed: Placed) -> bool:
    """An issued test has a history with no recorded check. That shows whether it changed after the name was typed."""
    trail = placed.project.ledger.trails.get(placed.test.id)
    last = trail.latest("changed") if trail and placed.test.checked_by.strip() else None
    return last is not None and all(change.path != "checked_by" for change in last.changes)


def checked_by(placed: Placed) -> str:
    """For a page's "Checked by". A recorded check takes the place of a typed name, and lapses with a change."""
    if placed.project.ledger.check_of(placed.test.id) is None:
        return "" if _typed_name_lapsed(placed) else placed.test.checked_by
    check = standing_check(placed)
    return _("{name}, {date}").format(name=check.name, date=date_text(check.time)) if check else ""


def lapsed_check_remarks(placed: Placed) -> list[str]:
    """What a page says of a test that has changed since it was checked; nothing for any other."""
    check = placed.project.ledger.check_of(placed.test.id)
    if check is None:
        return [_("This test has changed since it was checked.")] if _typed_name_lapsed(placed) else []
    if standing_check(placed):
        return []
    return [_("This test has changed since its check of {date}.").format(date=date_text(check.time))]
