"""What some files come to under the user's choices: tests, or one question, or what stops them."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import replace

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import english_of
from soshear_desktop.core.units import Units
from soshear_desktop.formats.importing.choices import Choices
from soshear_desktop.formats.importing.facts import Facts
from soshear_desktop.formats.importing.interpretation import Imported, Interpreter, Reading
from soshear_desktop.formats.importing.notes import Note, distinct
from soshear_desktop.formats.importing.parts import Source
from soshear_desktop.formats.importing.questions import Question
from soshear_desktop.formats.importing.settling import Settler
from soshear_desktop.frozen import frozen
from soshear_desktop.model.origin import Origin
from soshear_desktop.model.project import Boring, Project, Sample


@frozen(eq=False)
class Outcome:
    """What an import comes to: tests, a question or a refusal."""

    reading: Reading
    """Whole, or as far as it came."""
    notes: tuple[Note, ...]
    question: Question | None = None
    problem: SoShearError | None = None
    open: tuple[Question, ...] = ()
    """Doubts that were presumed, whose other answers would do as well."""
    best_guess: Reading | None = None
    """Where there is a question, what its first answer leads to."""

    def tests(self) -> list[Imported]:
        """None while there is a question or a problem. Each specimen keeps its file, and what was assumed of it."""
        if self.question or self.problem:
            return []
        reading = self.reading
        sums = {part: _checksum(source) for source in reading.sources for part in source.parts[:1]}
        owner = {part: source for source in reading.sources for part in source.parts}
        tests = []
        for imported in reading.tests:
            specimens = []
            for specimen, at in zip(imported.test.specimens, imported.specimens, strict=True):
                series = reading.series[at]
                source = owner[series.part]
                assumed = tuple(note.said for note in self.notes if note.assumed and note.concerns(series.label))
                part = english_of(series.part.name)
                origin = Origin(file=source.name, part=part, sha256=sums[source.parts[0]], assumed=assumed)
                specimens.append(specimen.but(origin=origin))
            tests.append(replace(imported, test=imported.test.but(specimens=tuple(specimens))))
        return tests


def _checksum(source: Source) -> str:
    return hashlib.sha256(source.data).hexdigest()


def settle(interpreter: Interpreter, choices: Choices, entered: Sequence[Facts] = ()) -> Outcome:
    """`entered` is what a test that the specimens are to join already holds for each of their places."""
    verdict = Settler(interpreter, entered).settle(choices)
    notes = distinct([*verdict.reading.ledger.notes, *verdict.notes])
    guess = verdict.options[0].reading if verdict.options else None
    return Outcome(verdict.reading, tuple(notes), verdict.question, verdict.error, verdict.open, guess)


def read_files(
    sources: Sequence[Source],
    units: Units,
    choices: Choices,
    rules: Mapping[str, object] | None = None,
    entered: Sequence[Facts] = (),
) -> Outcome:
    """In one go. `rules` are what the tests are to be set to, by path."""
    return settle(Interpreter(sources, units, rules or {}), choices, entered)


def project_of_tests(tests: Sequence[Imported], boring: str, depth: float | None = None) -> Project:
    """In the order of the tests. `boring` and `depth` serve those that state none."""
    borings: dict[str, list[Sample]] = {}
    for imported in tests:
        samples = borings.setdefault(imported.boring or boring, [])
        sample = Sample(depth=depth if imported.depth is None else imported.depth, code=imported.sample)
        if not samples or (samples[-1].depth, samples[-1].code) != (sample.depth, sample.code):
            samples.append(sample)
        samples[-1] = samples[-1].but(tests=(*samples[-1].tests, imported.test))
    return Project(borings=tuple(Boring(name=name, samples=tuple(samples)) for name, samples in borings.items()))
