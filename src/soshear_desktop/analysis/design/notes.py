"""What a reader should know of a design value: what it rests on, and what does not count."""

from collections.abc import Iterator, Sequence

from soshear_desktop.analysis.design import doubts
from soshear_desktop.analysis.design.estimates import Statistics, floored
from soshear_desktop.analysis.design.results import Alert, DesignGroup, Drift, Standing
from soshear_desktop.analysis.layers import Why, placing
from soshear_desktop.analysis.strength.entries import REMOLDED, ComparedTest
from soshear_desktop.analysis.strength.notes import find_cautions, if_any
from soshear_desktop.core.characteristic import FEWEST_TESTS
from soshear_desktop.core.language import N_, Plural, _, ngettext
from soshear_desktop.model.project import Project

_WIDE_FRICTION = 0.2
_WIDE_UNDRAINED = 0.5
"""Coefficients of variation of tan φ and of su that one soil seldom has. They are this program's own rules."""
_ALERTS = {
    Alert.METHOD_CHANGED: N_("The value was adopted under another method than the one now chosen."),
    Alert.ABOVE_TESTS: N_("The adopted value is above that of every test."),
    Alert.ABOVE_CHARACTERISTIC: N_("The adopted value is above the characteristic value."),
    Alert.ABOVE_MEAN: N_("The adopted value is above the mean of the tests."),
}
_LEFT_OUT = Plural("{count:,} test is left out by choice.", "{count:,} tests are left out by choice.")
_FALLING = Plural(
    "{count:,} test has a friction angle below zero.", "{count:,} tests have a friction angle below zero."
)
_STATED = Plural(
    "{count:,} test enters by its failure points, which do not give the c or φ that the laboratory reported.",
    "{count:,} tests enter by their failure points, which do not give the c or φ that the laboratory reported.",
)
_ELSEWHERE = Plural(
    "{count:,} test is placed by the top of its sample, but a specimen's own depth is in another layer.",
    "{count:,} tests are placed by the tops of their samples, but a specimen's own depth is in another layer.",
)
_UNLIKE = Plural(
    "{count:,} test is on a sample described as another soil than its layer.",
    "{count:,} tests are on samples described as another soil than their layer.",
)
_UNDRAWN = Plural(
    "Not on the plots against depth or level: {count:,} test with no depth.",
    "Not on the plots against depth or level: {count:,} tests with no depth.",
)
_UNLEVELLED = Plural(
    "Not on the plots against level: {count:,} test, for want of the elevation of {borings}.",
    "Not on the plots against level: {count:,} tests, for want of the elevation of {borings}.",
)
_CAME = Plural("{count:,} test has come", "{count:,} tests have come")
_WENT = Plural("{count:,} test has gone", "{count:,} tests have gone")
_CHANGED = Plural("{count:,} test has changed", "{count:,} tests have changed")
_REFITTED = Plural(
    "{count:,} test with a negative cohesion enters refitted through the origin.",
    "{count:,} tests with a negative cohesion enter refitted through the origin.",
)
_LINELESS = Plural(
    "{count:,} test gives no line of its own. Its points are pooled, but it is not in the statistics.",
    "{count:,} tests give no line of their own. Their points are pooled, but they are not in the statistics.",
)
_DEPTHLESS = Plural(
    "{count:,} test has no depth, so it is not in the line against depth.",
    "{count:,} tests have no depth, so they are not in the line against depth.",
)
_GENERATED = Plural("{count:,} generated test does not count.", "{count:,} generated tests do not count.")
_BLOCKED = Plural(
    "{count:,} test does not count, having missing or invalid values or no failure point.",
    "{count:,} tests do not count, having missing or invalid values or no failure point.",
)
_UNEXPORTED = Plural(
    "{count:,} test does not count, since its boring is not ticked for export.",
    "{count:,} tests do not count, since their borings are not ticked for export.",
)
_UNREAD = Plural(
    "{count:,} sample has results that were not imported, such as a c and φ with no failure points. They do not count.",
    "{count:,} samples have results that were not imported, such as a c and φ with no failure points. "
    "They do not count.",
)
_UNLAYERED = {
    Why.NO_DEPTH: Plural("{count:,} test has no depth.", "{count:,} tests have no depth."),
    Why.NO_STRATUM: Plural(
        "{count:,} test lies where its boring has no layer.", "{count:,} tests lie where their borings have no layer."
    ),
    Why.OVERLAP: Plural("{count:,} test lies where two layers overlap.", "{count:,} tests lie where layers overlap."),
}


def drift_words(drift: Drift) -> str:
    """The sentence on what became of an adopted value's tests; empty if nothing."""
    parts = [*if_any(_CHANGED, len(drift.changed)), *if_any(_CAME, len(drift.came)), *if_any(_WENT, len(drift.went))]
    return _("Since the value was adopted, {changes}.").format(changes="; ".join(parts)) if parts else ""


def alert_words(group: DesignGroup) -> list[str]:
    """A sentence for each alert on its adopted value."""
    return [drift_words(group.drift) if alert is Alert.TESTS_CHANGED else _(_ALERTS[alert]) for alert in group.alerts]


def _on_tests(group: DesignGroup) -> Iterator[str]:
    counted = [test for test in group.tests if test.counts]
    entries = [test.entry for test in counted]
    yield from if_any(_LEFT_OUT, sum(test.standing is Standing.LEFT_OUT for test in group.tests))
    yield from if_any(_FALLING, sum(round(test.friction_angle or 0.0, 1) < 0 for test in counted))
    scatter, wide = (group.friction, _WIDE_FRICTION) if group.friction else (group.cohesion, _WIDE_UNDRAINED)
    if group.stray:
        yield _("One test lies far from the others.")
    elif scatter and scatter.count >= FEWEST_TESTS and (scatter.variation or 0.0) > wide:
        yield _("The tests scatter widely, and may be of more than one soil.")
    yield from if_any(_ELSEWHERE, sum(doubts.depth_in_other_layer(entry) is not None for entry in entries))
    yield from if_any(_UNLIKE, sum(bool(doubts.unlike_soil(entry)) for entry in entries))
    yield from if_any(_STATED, sum(bool(doubts.stated_otherwise(entry, group.strength.key)) for entry in entries))
    if entries and all(REMOLDED in entry.traits.values() for entry in entries):
        yield _("Every test is on remolded soil, which may not have the strength of the ground.")


def _on_statistics(group: DesignGroup, found: Statistics) -> Iterator[str]:
    method = group.choice.method
    if not group.tests:
        yield _("No test gives this strength in this layer.")
    elif group.count < FEWEST_TESTS:
        yield _("Under three tests there is no characteristic value.")
    elif method.with_depth and not found.depths:
        yield _("All the tests lie at one depth, so the strength is taken as constant.")
    if found.cohesion and found.cohesion.gradient < 0:
        yield _("The fitted strength falls with depth.")
    known = ((found.cohesion, method.cohesion_variation), (found.friction, method.friction_variation))
    if any(scatter and given and (scatter.variation or 0.0) > given for scatter, given in known):
        yield _("The tests vary more than the known coefficient of variation says.")
    raw = found.cautious(method, method.estimate == "local")
    if raw and (shown := floored(raw)):
        if (raw.top, raw.base) != (shown.top, shown.base):
            yield _(
                "The characteristic strength comes out below zero at some of the tests' depths. "
                "Its line ends where it reaches zero, and beyond that the strength is 0."
            )
        elif min(raw.cohesion or 0.0, raw.base_cohesion or 0.0) < -1e-6:
            words = _("The characteristic cohesion comes out below zero, and is shown as 0.")
            undrained = _("The characteristic strength comes out below zero, and is shown as 0.")
            yield words if group.strength.basis.angle else undrained
        if raw.friction_angle != shown.friction_angle:
            yield _("The characteristic friction angle comes out below zero, and is shown as 0.")


def group_notes(group: DesignGroup, found: Statistics) -> Iterator[str]:
    """The weightiest first."""
    yield from alert_words(group)
    if group.unlayered:
        yield _("These tests are in no layer, and may be of different soils.")
        whys = [placing(p.project, p.boring, p.sample).why for p in (test.entry.placed for test in group.tests)]
        for why, sentence in _UNLAYERED.items():
            yield from if_any(sentence, whys.count(why))
    yield from _on_statistics(group, found)
    yield from _on_tests(group)
    yield from if_any(_REFITTED, sum(test.refitted and test.counts for test in group.tests))
    yield from if_any(_LINELESS, sum(test.standing is Standing.NO_LINE for test in group.tests))
    yield from if_any(_DEPTHLESS, sum(test.standing is Standing.NO_DEPTH for test in group.tests))
    yield from find_cautions(group.pool.pooled, None, filtered=False)


def against_level(group: DesignGroup, levels: bool) -> bool:
    """Whether its plots are, where `levels` asks for that. A line against depth is never put against level."""
    return levels and all(value is None or value.top is None for value in (group.mean, group.adopted))


def plot_notes(group: DesignGroup, levels: bool, on_screen: bool = False) -> Iterator[str]:
    """On the tests that its plots lack, and on a plot that cannot be against level."""
    yield from if_any(_UNDRAWN, sum(test.depth is None for test in group.tests))
    borings = [test.entry.placed.boring for test in group.tests if test.depth is not None]
    if levels and not against_level(group, levels):
        yield _("The plot stays against depth, since su is a line against depth.")
    elif levels and (unlevelled := [each for each in borings if each.elevation is None]):
        names = [each.shown_name(on_screen) or _("Unnamed boring") for each in unlevelled]
        sentence = ngettext(_UNLEVELLED.one, _UNLEVELLED.many, len(names))
        yield sentence.format(count=len(names), borings=", ".join(dict.fromkeys(names)))


def project_notes(project: Project, entries: Sequence[ComparedTest], narrowed: bool) -> Iterator[str]:
    """On the tests that are in no group."""
    if narrowed:
        yield _("Only some borings or depths are taken, so the values adopted for whole layers are not given.")
    exported = [entry for entry in entries if entry.placed.boring.export]
    measured = [entry for entry in exported if entry.placed.test.provenance != "generated"]
    yield from if_any(_GENERATED, len(exported) - len(measured))
    yield from if_any(_BLOCKED, sum(not entry.strengths for entry in measured))
    yield from if_any(_UNEXPORTED, len(entries) - len(exported))
    samples = (sample for boring in project.borings if boring.export for sample in boring.samples)
    yield from if_any(_UNREAD, sum(any(row.group != "SAMP" for row in sample.kept) for sample in samples))
