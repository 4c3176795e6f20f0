"""A doubt that reading a file runs into, and the question that it becomes if the numbers do not settle it."""

from collections.abc import Sequence

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.formats.importing.choices import Choice
from soshear_desktop.formats.importing.notes import Note
from soshear_desktop.frozen import frozen


@frozen
class Answer:
    """One way to settle a doubt."""

    label: str
    """Short enough for a button."""
    choices: tuple[Choice, ...]
    notes: tuple[Note, ...] = ()
    """What the user is told if it is taken with no question."""
    presumed: bool = False
    """The file or common usage points to it, so it stands unless another fares better in the checks."""
    overrules: bool = False
    """It says that the file is wrong."""
    outcome: str = ""
    """The strength that it leads to, once it has been tried."""


@frozen
class Question:
    """A doubt that the file could not settle, as it is put to the user."""

    code: str
    place: str
    sentence: str
    answers: tuple[Answer, ...]
    columns: tuple[int, ...] = ()
    """Those of the table at `place` that it is about."""
    alone: bool = False
    """It is too grave to be folded into the answers to another."""


class Doubt(Exception):
    """Stops a reading of the files, which is then made again with each answer.

    The physics may settle what a column is. It never settles a unit or a sign: that takes the file's own numbers,
    or the user. An `open` doubt is presumed, and its answers are still offered.
    """

    def __init__(
        self,
        code: str,
        place: str,
        sentence: str,
        answers: Sequence[Answer],
        columns: Sequence[int] = (),
        physics_settles: bool = False,
        always_asked: bool = False,
        open: bool = False,
        alone: bool = False,
    ) -> None:
        super().__init__(sentence)
        ordered = sorted(answers, key=lambda answer: not answer.presumed)
        self.question = Question(code, place, sentence, tuple(ordered), tuple(columns), alone)
        self.physics_settles, self.always_asked, self.open = physics_settles, always_asked, open


class RefusalError(SoShearError):
    """The files show something that cannot be reduced. No other answer to an earlier doubt gets round it."""
