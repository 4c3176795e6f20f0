"""Trying each answer to a doubt, and keeping those that survive the checks: a test, or one question.

Every answer that is offered has been followed to its end by the same code that will follow the user's.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _, join_texts
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.budget import Budget
from soshear_desktop.formats.importing.checks import figure
from soshear_desktop.formats.importing.choices import Choices, merged
from soshear_desktop.formats.importing.facts import Facts
from soshear_desktop.formats.importing.interpretation import Interpreter, Reading
from soshear_desktop.formats.importing.notes import Note
from soshear_desktop.formats.importing.questions import Answer, Doubt, Question, RefusalError
from soshear_desktop.frozen import frozen

MOST_ANSWERS = 6
_SAME = 0.002


@dataclass(frozen=True, order=True)
class Cost:
    """The lower the better, and the first field counts most."""

    objections: float
    """One for each result that is impossible, and a half for saying that the file is wrong."""
    unconfirmed: int
    unusual: int


@frozen
class _Step:
    question: Question
    label: str


@frozen(eq=False)
class Option:
    """An answer, and the reading that it leads to: the best one, where a further question is left."""

    answer: Answer
    reading: Reading
    steps: tuple[_Step, ...] = ()
    final: bool = True

    @property
    def cost(self) -> Cost:
        ledger = self.reading.ledger
        return Cost(ledger.impossible + 0.5 * self.answer.overrules, -ledger.confirmed, ledger.unusual)

    def passes(self, doubt: Doubt) -> bool:
        """An unusual result casts doubt on a unit, but not on what a heading says."""
        return not (
            self.cost.objections or self.reading.is_blocked or (self.cost.unusual and not doubt.physics_settles)
        )


@frozen(eq=False)
class Verdict:
    """How the doubts of an import were settled, or the one that is left to ask."""

    reading: Reading
    """Whole, or as far as it came before the question or the error."""
    question: Question | None = None
    options: tuple[Option, ...] = ()
    """For the question's answers."""
    error: SoShearError | None = None
    notes: tuple[Note, ...] = ()
    """On the doubts that were settled."""
    open: tuple[Question, ...] = ()
    """Doubts that were presumed, and that the user may still want to answer."""


@frozen(eq=False)
class _Trial:
    question: Question
    answer: Answer
    verdict: Verdict

    @property
    def options(self) -> list[Option]:
        """The answer, together with each answer to the question that it leaves."""
        step = _Step(self.question, self.answer.label)
        if self.verdict.question is None:
            return [] if self.verdict.error else [Option(self.answer, self.verdict.reading, (step,))]
        return [replace(o, answer=_both(self.answer, o.answer), steps=(step, *o.steps)) for o in self.verdict.options]

    @property
    def best(self) -> Option:
        return min(self.options, key=lambda option: option.cost)

    def taken(self) -> Verdict:
        """With no question. One that is left keeps this answer, unless it would be presumed again anyway."""
        verdict = replace(self.verdict, notes=(*self.answer.notes, *self.verdict.notes))
        if verdict.question is None or self.answer.presumed:
            return verdict
        return _asking(
            verdict, verdict.question, [replace(o, answer=_both(self.answer, o.answer)) for o in verdict.options]
        )


def _both(first: Answer, second: Answer) -> Answer:
    return Answer(
        second.label, merged([*first.choices, *second.choices]), overrules=first.overrules or second.overrules
    )


def _figures(reading: Reading) -> list[object]:
    """All that tells one reading's results from another's."""
    lacking = reading.series if reading.lacks else []
    roles = [own.channels["load"].scale.quantity for own in lacking if "load" in own.channels]
    # While the size is lacking the strengths are loads, which do not yet show what the sign of a volume will do.
    signs = [own.channels["volume"].use.reversed for own in lacking if "volume" in own.channels]
    names = [(imported.boring, imported.sample, imported.test.kind) for imported in reading.tests]
    return [*(value for strength in reading.strengths for value in astuple(strength)), *roles, *signs, *names]


def _same(one: Option, other: Option) -> bool:
    ours, theirs = _figures(one.reading), _figures(other.reading)
    return len(ours) == len(theirs) and all(
        math.isclose(a, b, rel_tol=_SAME) if isinstance(a, float) and isinstance(b, float) else a == b
        for a, b in zip(ours, theirs, strict=True)
    )


def outcome_of(reading: Reading) -> str:
    """What a reading comes to, in a few figures."""
    ledger, first = reading.ledger, reading.strengths[0]
    if first.strength is None:
        return ""
    if reading.lacks:
        load = reading.series[0].channels.get("load")
        return _("a peak of {load}").format(load=figure(first.strength, load.scale.quantity, ledger)) if load else ""
    words = f"{ledger.family.strength_symbol} = {figure(first.strength, Q.STRESS, ledger)}"
    if first.level:
        level = figure(first.level, Q.STRESS, ledger)
        words = _("{strength} under {level}").format(strength=words, level=level)
    if first.travel is not None:
        words = _("{strength} at {travel}").format(
            strength=words, travel=figure(first.travel, ledger.family.travel, ledger)
        )
    line = next((e.tangent() for e in reading.results[0].envelopes.values() if e and e.mode != "level"), None)
    if line is None:
        return words
    angle, cohesion = ledger.units.amount(line.friction_angle, Q.ANGLE), figure(line.cohesion, Q.STRESS, ledger)
    return f"{words}, c = {cohesion}, φ = {angle}"


def _asking(verdict: Verdict, question: Question, options: Sequence[Option]) -> Verdict:
    """The first steps that all the answers share are said once, and the question is the first on which they differ."""
    shared = 0
    while options and all(len(o.steps) > shared + 1 and o.steps[shared] == options[0].steps[shared] for o in options):
        shared += 1
    question = options[0].steps[shared].question if options else question
    if shared:
        supposed = "; ".join(step.label for step in options[0].steps[:shared])
        sentence = _("{question} Each answer supposes: {supposed}.").format(
            question=question.sentence, supposed=supposed
        )
        question = replace(question, sentence=sentence)
    outcomes = [outcome_of(option.reading) if option.final else "" for option in options]
    telling = len(set(outcomes)) > 1 or len(options) == 1
    answers = [
        replace(
            option.answer,
            label=join_texts("; ", (step.label for step in option.steps[shared:])),
            outcome=outcome if telling else "",
        )
        for option, outcome in zip(options, outcomes, strict=True)
    ]
    return replace(verdict, question=replace(question, answers=tuple(answers)), options=tuple(options))


def _first_step(option: Option) -> Option:
    """The first answer on the way to a reading, by itself."""
    step = option.steps[0]
    return Option(next(a for a in step.question.answers if a.label == step.label), option.reading, (step,), final=False)


def _worth_offering(options: Sequence[Option]) -> list[Option]:
    """The survivors, the best first; beside one or two, one that is ruled out, to show what is at stake."""
    ordered = sorted(options, key=lambda option: option.cost)
    survivors = [option for option in ordered if option.cost.objections == ordered[0].cost.objections]
    stated = [option for option in ordered if option.answer.presumed and option not in survivors]
    ruled_out = stated or [option for option in options if option not in survivors and option.reading.results]
    return survivors + ruled_out[:1] if len(survivors) < 3 or stated else survivors


class _GivenUp(Exception):
    """Ends the whole search, since an answer that was not tried must not count as ruled out."""


class Settler:
    """One search through the doubts of an import."""

    def __init__(self, interpreter: Interpreter, entered: Sequence[Facts] = ()) -> None:
        self._interpreter, self._entered = interpreter, entered
        self._budget = Budget(interpreter.sources)

    def settle(self, choices: Choices) -> Verdict:
        """What the files come to under these choices."""
        reading = self._interpreter.start(choices)
        try:
            return self._follow(reading)
        except _GivenUp:
            words = _(
                "{file} leaves too much in doubt. Give its columns headings with units, delete those that are not "
                "needed, or say what each is."
            )
            return Verdict(reading, error=SoShearError(words.format(file=reading.sources[0].name)))

    def _follow(self, reading: Reading) -> Verdict:
        if self._budget.is_spent:
            raise _GivenUp
        stopped = self._read(reading)
        self._budget.spend(reading)
        verdict = self._weigh(stopped, reading) if isinstance(stopped, Doubt) else Verdict(reading, error=stopped)
        self._budget.finish(reading)
        return verdict

    def _read(self, reading: Reading) -> Doubt | SoShearError | None:
        """Gives what stopped it, if anything did."""
        try:
            self._interpreter.read(reading, self._entered)
        except (Doubt, SoShearError) as stop:
            return stop
        return None

    def _try(self, doubt: Doubt, choices: Choices) -> list[_Trial]:
        """Each answer in turn, until one that is presumed passes every check or the readings run out."""
        trials: list[_Trial] = []
        for answer in doubt.question.answers:
            enough = self._budget.is_short and sum(bool(trial.options) for trial in trials) > 1
            if enough or choices.plus(answer.choices) == choices:
                continue
            verdict = self._follow(self._interpreter.start(choices.plus(answer.choices)))
            trials.append(trial := _Trial(doubt.question, answer, verdict))
            if isinstance(trial.verdict.error, RefusalError):
                return [trial]
            if answer.presumed and not doubt.open and trial.options and trial.best.passes(doubt):
                return [trial]
        return trials

    def _weigh(self, doubt: Doubt, stopped: Reading) -> Verdict:
        trials = self._try(doubt, stopped.ledger.choices)
        if grave := next((t.verdict for t in trials if t.verdict.question and t.verdict.question.alone), None):
            steps = {option.steps[0].label: _first_step(option) for option in reversed(grave.options)}
            return _asking(Verdict(stopped), grave.question or doubt.question, list(steps.values())[::-1])
        alive = [trial for trial in trials if trial.options]
        alive = [trial for trial in alive if not trial.best.reading.is_blocked] or alive[:1]
        if not alive:
            return trials[0].verdict if trials else _asking(Verdict(stopped), doubt.question, [])
        if doubt.open:
            verdict = alive[0].taken()
            offered = _asking(verdict, doubt.question, [trial.best for trial in alive]).question
            return replace(verdict, open=(*verdict.open, offered)) if offered and len(alive) > 1 else verdict
        if winner := _winner(doubt, alive):
            return winner.taken()
        options = _worth_offering(
            [option for trial in alive for option in trial.options if not option.reading.is_blocked] or alive[0].options
        )
        if len(options) > MOST_ANSWERS and len(alive) > 1:  # too many to ask at once
            firsts = [
                replace(t.best, answer=t.answer, steps=t.best.steps[:1], final=not t.verdict.question) for t in alive
            ]
            options = _worth_offering(firsts)
        return _asking(Verdict(stopped), doubt.question, options[:MOST_ANSWERS])


def _winner(doubt: Doubt, alive: list[_Trial]) -> _Trial | None:
    """The answer that needs no question, if there is one."""
    if any(trial.answer.presumed and not trial.best.reading.lacks for trial in alive):
        alive = [trial for trial in alive if not trial.best.reading.lacks]  # those have faced no checks
    best = min(alive, key=lambda trial: trial.best.cost)
    others = [trial for trial in alive if not _same(trial.best, best.best)]
    cost = best.best.cost
    if cost.objections < 1 and cost.unconfirmed < min((trial.best.cost.unconfirmed for trial in others), default=0):
        return best
    if doubt.always_asked:
        return None
    if best.answer.presumed or not others:
        return best
    survivors = [trial for trial in alive if trial.best.cost.objections == cost.objections]
    if presumed := next((trial for trial in survivors if trial.answer.presumed), None):
        return presumed if doubt.physics_settles or cost.objections else None
    return best if doubt.physics_settles and all(_same(trial.best, best.best) for trial in survivors) else None
