"""The way to a translation. Give each a whole sentence with named fields, and fill them in afterwards."""

import gettext
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import replace
from functools import cached_property, lru_cache

from soshear_desktop.core.conventions import Conventions, DateOrder, DecimalMark, conventions_of, sentence_in
from soshear_desktop.frozen import frozen

_NOUNS_KEEP_CAPITALS = ("de", "lb")


@frozen(eq=False)
class Language:
    """`formats/catalogues.py` gives one for a code. It is compared by identity, so it is a cheap key for a cache."""

    code: str
    """`en`, `es`, `pt`, `fr`, `de`, or the name of a laboratory's own file, such as `it` or `es_MX`."""
    catalogue: gettext.NullTranslations
    problems: tuple[str, ...] = ()
    """What to tell the user about a laboratory's own file."""
    decimal: DecimalMark = ""
    dates: DateOrder = ""

    @cached_property
    def conventions(self) -> Conventions:
        """How it writes numbers and dates."""
        return conventions_of(self.code, self.decimal, self.dates)


@lru_cache(maxsize=32)
def set_apart(chosen: Language, decimal: DecimalMark, dates: DateOrder) -> Language:
    """The language with another decimal mark or order of dates. An empty one stays as it is."""
    if not decimal and not dates:
        return chosen
    return replace(chosen, decimal=decimal or chosen.decimal, dates=dates or chosen.dates)


ENGLISH = Language("en", gettext.NullTranslations())
_usual = ENGLISH
_chosen: ContextVar[Language | None] = ContextVar("language", default=None)


def language() -> Language:
    """The one in force. Whatever keeps translated texts has it in its key."""
    return _chosen.get() or _usual


def catalogue() -> gettext.NullTranslations:
    """That of the language in force."""
    return language().catalogue


def set_usual_language(usual: Language) -> None:
    """Set the window's language, which holds in every thread outside `in_language`."""
    global _usual
    _usual = usual


@contextmanager
def in_language(chosen: Language) -> Iterator[None]:
    """Put a language in force in this thread alone. Show no widget inside, and use up any generator there."""
    before = _chosen.set(chosen)
    try:
        yield
    finally:
        _chosen.reset(before)


def in_english() -> AbstractContextManager[None]:
    """Translate nothing in this thread, for what other programs read and what is stored."""
    return in_language(ENGLISH)


def in_usual_language() -> AbstractContextManager[None]:
    """Go back to the window's language, for a message to the user that arises while a page is made."""
    return in_language(_usual)


class NP_(str):
    """As `N_`, for an English word with several meanings. The context tells a translator which."""

    context: str

    def __new__(cls, context: str, sentence: str) -> "NP_":
        marked = super().__new__(cls, sentence)
        marked.context = context
        return marked

    def __reduce__(self) -> tuple[type["NP_"], tuple[str, str]]:
        return NP_, (self.context, str(self))


class _Translated(str):
    """A translation that knows its English, also once its fields are filled."""

    text: str
    english: str

    def format(self, *values: object, **fields: object) -> str:
        in_english = {name: english_of(each) if isinstance(each, str) else each for name, each in fields.items()}
        return _translated(self.text.format(*values, **fields), self.english.format(*values, **in_english))

    def format_map(self, fields: Mapping[str, object]) -> str:  # type: ignore[override]
        return self.format(**fields)


def _translated(text: str, english: str) -> str:
    translated = _Translated(text)
    translated.text, translated.english = text, english
    return translated


def english_of(text: str) -> str:
    """The English of what `_` gave, to store or to use as a key. Any other text comes back as it is."""
    return text.english if isinstance(text, _Translated) else text


def join_texts(between: str, texts: Iterable[str]) -> str:
    """The texts that are not empty, joined so that `english_of` still knows their English."""
    filled = [text for text in texts if text]
    whole, english = between.join(filled), between.join(map(english_of, filled))
    return whole if whole == english else _translated(whole, english)


def with_english(write: Callable[[], str]) -> str:
    """What `write` gives, such as a number with its unit, so that `english_of` knows how English writes it."""
    with in_english():
        english = write()
    return english if language() is ENGLISH else _translated(write(), english)


def _written(english: str, translated: str) -> str:
    if (reader := language()) is ENGLISH:
        return translated
    conventions = reader.conventions
    return _translated(sentence_in(english, translated, conventions) if conventions.spaced else translated, english)


def _(sentence: str) -> str:
    """The sentence in the reader's language. Numbers in its fields take the reader's decimal mark."""
    if language() is ENGLISH:
        return str(sentence)
    if isinstance(sentence, NP_):
        return pgettext(sentence.context, str(sentence))
    if not sentence or isinstance(sentence, _Translated):
        return sentence  # a catalogue keeps its own header under ""
    return _written(sentence, catalogue().gettext(sentence))


def pgettext(context: str, sentence: str) -> str:
    """As `_`, for an English word with several meanings. The context tells a translator which."""
    return _written(sentence, catalogue().pgettext(context, sentence))


def ngettext(singular: str, plural: str, count: int) -> str:
    """The form of a sentence that suits `count`, in the reader's language."""
    return _written(singular if count == 1 else plural, catalogue().ngettext(singular, plural, count))


def N_(sentence: str) -> str:
    """Marks a sentence for the catalogue where it is written, to pass through `_` where it is shown."""
    return sentence


@frozen
class Plural:
    """As `N_`, for the two English forms of a sentence that passes through `ngettext` where it is shown."""

    one: str
    many: str


def nouns_keep_capitals() -> bool:
    """Whether a noun has its capital inside a sentence too, as in German."""
    return language().code.replace("-", "_").partition("_")[0] in _NOUNS_KEEP_CAPITALS


def _lowered(label: str) -> str:
    return label if label[1:2].isupper() else label[:1].lower() + label[1:]


def lower_first(label: str) -> str:
    """A label for use inside a sentence. Initialisms such as USCS keep their capitals, and so do German nouns."""
    text = label if nouns_keep_capitals() else _lowered(label)
    return _translated(text, _lowered(label.english)) if isinstance(label, _Translated) else text


def grouped_label(group: str, label: str, noun: str) -> str:
    """`Initial water content`, from translated parts. Whichever part a language puts first has the capital."""
    words = _("{group} {field}")
    whole = words.format(group=group, field=noun)
    if not words.startswith("{field}"):
        return whole
    return _translated(words.format(group=lower_first(group), field=label), english_of(whole))
