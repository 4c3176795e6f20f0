"""Checking, locking and unlocking tests, and the gate that every edit passes."""

import datetime
import getpass
from collections.abc import Iterable, Mapping, Sequence

from soshear_desktop.analysis.audit.comparison import compare, own_changes
from soshear_desktop.analysis.audit.facts import fingerprint
from soshear_desktop.analysis.site import blocking_findings
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _, in_english, ngettext
from soshear_desktop.core.units import SI, Units
from soshear_desktop.model.ledger import Change, Entry, Event, Held, Trail
from soshear_desktop.model.project import Boring, Project
from soshear_desktop.model.tree import Placed, place

LONGEST_NAME = 120
LONGEST_REASON = 250
_MOVED = Change(part="test", new=Held(wording=N_("moved to another sample")))


class LockedError(SoShearError):
    """An edit that would change locked tests. `changes` are what it would do to the first."""

    def __init__(self, tests: Sequence[Placed], changes: Sequence[Change]) -> None:
        self.tests, self.changes = tests, changes
        super().__init__(self.message(SI))

    def message(self, units: Units) -> str:
        """Which tests are locked, and how to unlock them."""
        words = ngettext(
            "Not changed: the test at {test} is locked. Choose Unlock, and give a reason.",
            "Not changed: {count:,} locked tests print this, the first at {test}. Choose Unlock, and give a reason.",
            len(self.tests),
        )
        first = self.tests[0]
        return words.format(test=f"{first.label(units)} ({first.test.title})", count=len(self.tests))


def current_user() -> str:
    """The name of the account on this computer."""
    try:
        return getpass.getuser()
    except (KeyError, OSError, ImportError):
        return "?"


def new_entry(event: Event) -> Entry:
    """Stamped with the present time and user."""
    return Entry(event=event, time=datetime.datetime.now().astimezone().replace(microsecond=0), user=current_user())


def required(text: str, longest: int, missing: str) -> str:
    """A typed name, number or reason on one line. `missing` is the error where there is none."""
    text = " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())
    if not text:
        raise SoShearError(missing)
    if len(text) > longest:
        raise SoShearError(
            _("“{start}…” is over the limit of {most} characters.").format(start=text[:30], most=longest)
        )
    return text


def with_entries(project: Project, entries: Mapping[str, Entry]) -> Project:
    """The project with an entry added to the history of each test, by its id."""
    trails = dict(project.ledger.trails)
    for test_id, entry in entries.items():
        trail, placed = trails.get(test_id), place(project, test_id)
        trail = trail.but(entries=(*trail.entries, entry)) if trail else Trail(entries=(entry,))
        with in_english():
            trails[test_id] = trail.but(label=f"{placed.label(SI)}  ·  {placed.test.title}") if placed else trail
    return project.put("ledger.trails", trails) if entries else project


def mark_checked(project: Project, test_ids: Iterable[str], name: str, units: Units = SI) -> Project:
    """Record who checked these tests and when, and lock them. One with a missing or invalid value is refused."""
    entry = new_entry("checked").but(name=required(name, LONGEST_NAME, _("Type the name of whoever checked it.")))
    entries = {}
    for placed in filter(None, (place(project, test_id) for test_id in test_ids)):
        if blocking := blocking_findings(placed):
            words = _("The test at {test} cannot be marked as checked yet. {finding}")
            raise SoShearError(words.format(test=placed.label(units), finding=blocking[0].message(units)))
        entries[placed.test.id] = entry.but(fingerprint=fingerprint(placed))
    return with_entries(project, entries)


def unlock(project: Project, test_ids: Sequence[str], reason: str) -> Project:
    """Let these tests be changed. Each change is then kept with this reason."""
    entry = new_entry("unlocked").but(reason=required(reason, LONGEST_REASON, _("Type the reason for unlocking.")))
    return with_entries(project, {test_id: entry for test_id in test_ids if project.ledger.locks(test_id)})


def give_reason(project: Project, test_ids: Sequence[str], reason: str) -> Project:
    """Keep the further changes to these unlocked tests with another reason."""
    entry = new_entry("unlocked").but(reason=required(reason, LONGEST_REASON, _("Type the reason.")))
    return with_entries(project, {test_id: entry for test_id in test_ids if project.ledger.is_unlocked(test_id)})


def _on_record(project: Project, shared: Sequence[Boring]) -> dict[str, Placed]:
    """The tests that have a history, outside the borings that an edit left alone."""
    alone, trails = set(map(id, shared)), project.ledger.trails
    return {
        test.id: Placed(project, boring, sample, test)
        for boring in project.borings
        if id(boring) not in alone
        for sample in boring.samples
        for test in sample.tests
        if test.id in trails
    }


def admit(old: Project, new: Project, step: str) -> Project:
    """`new`, under the ledger of `old`, with what it changes in unlocked tests added to their histories.

    It raises LockedError if it changes a locked test, or anything that the pages of one print.
    """
    if new.ledger is not old.ledger:
        new = new.but(ledger=old.ledger)
    trails = old.ledger.trails
    if not trails or new is old:
        return new
    everywhere = bool(own_changes("project", old, new))
    before = _on_record(old, () if everywhere else new.borings)
    after = _on_record(new, () if everywhere else old.borings)
    changed: dict[str, list[Change]] = {}
    for test_id in before | after:
        was, now = before.get(test_id), after.get(test_id)
        alone = was and now and was.sample is now.sample and not everywhere
        if was and now and alone and not own_changes("boring", was.boring, now.boring):
            continue
        moved = [_MOVED] if was and now and was.sample.id != now.sample.id else []
        if changes := moved + compare(was, now):
            changed[test_id] = changes
    if locked := [test_id for test_id in changed if trails[test_id].locked]:
        raise LockedError([before.get(test_id) or after[test_id] for test_id in locked], changed[locked[0]])
    entry = new_entry("changed").but(step=step)
    entries = {
        test_id: entry.but(changes=tuple(changes), reason=trails[test_id].entries[-1].reason)
        for test_id, changes in changed.items()
    }
    return with_entries(new, entries)
