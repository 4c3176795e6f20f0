"""What the user should know of how a file was read: data first, and a sentence only when it is shown."""

from collections.abc import Mapping
from dataclasses import field

from soshear_desktop.core.errors import shortened
from soshear_desktop.core.language import N_, english_of, lower_first
from soshear_desktop.frozen import frozen
from soshear_desktop.model.origin import Assumption, filled

_LONGEST_VALUE = 600
_FROM_READER = "from-reader"
"""Its sentence may open with the name of a file, which keeps its case."""


def upper_first(sentence: str) -> str:
    """A symbol such as σ keeps its case."""
    return sentence[:1].upper() + sentence[1:] if sentence[:1].isascii() else sentence


def placed(place: str, sentence: str) -> str:
    """A sentence after the file, table or specimen that it is about."""
    if not place:
        return upper_first(sentence)
    return f"{place}: {lower_first(sentence) if sentence[:1].isascii() else sentence}"


@frozen
class Note:
    """Something that the import assumed or left out, and where."""

    place: str
    """The label of a file, a table or a specimen; empty for the import as a whole."""
    said: Assumption
    assumed: bool = False
    """It changed or chose something, and so stays with the specimens. Otherwise it only informs."""
    shown: Mapping[str, str] = field(default_factory=dict, compare=False)
    """The values in the window's language. Those in `said` are stored, and so are English."""

    @property
    def _words(self) -> str:
        return filled(self.said.wording, {**self.said.values, **self.shown})

    @property
    def sentence(self) -> str:
        return self._words if self.said.code == _FROM_READER else upper_first(self._words)

    @property
    def text(self) -> str:
        return placed(self.place, self._words) if self.place else self.sentence

    def concerns(self, label: str) -> bool:
        """Whether it is about the specimen with this label, or about something that holds it."""
        return self.place in ("", label) or label.startswith(f"{self.place}, ")


@frozen
class Wording:
    """A sentence with named fields, under a code that never changes."""

    code: str
    sentence: str
    assumed: bool = True

    def at(self, place: str, **values: object) -> Note:
        english = {name: english_of(value) if isinstance(value, str) else value for name, value in values.items()}
        shown, texts = (
            {name: shortened(str(v), _LONGEST_VALUE) for name, v in own.items()} for own in (values, english)
        )
        return Note(place, Assumption(code=self.code, wording=self.sentence, values=texts), self.assumed, shown)


NOT_USED = Wording("columns-unused", N_("Not used: {columns}."), assumed=False)


def passed_on(sentence: str) -> Note:
    """A reader's own sentence, which names its place itself."""
    return Wording(_FROM_READER, "{sentence}", assumed=False).at("", sentence=sentence)


def distinct(notes: list[Note]) -> list[Note]:
    """In order, each once."""
    return list({note.text: note for note in notes}.values())
