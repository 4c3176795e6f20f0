"""The ideas that the words of a heading or a label stand for, in any language that has a file of words.

The files are in `resources/words`, and a laboratory's own in the folder `words` among its settings.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path

from soshear_desktop.assets import asset
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.formats.atomic import read_bytes
from soshear_desktop.formats.store import home
from soshear_desktop.formats.toml_text import TomlError, parse_toml
from soshear_desktop.frozen import frozen

Ideas = frozenset[str]

_SPELLED = {"δ": "delta", "∆": "delta", "σ": "sigma", "τ": "tau", "ζ": "tau", "ε": "eps", "φ": "phi", "ϕ": "phi"}
_LETTERS = str.maketrans({letter: f" {name} " for letter, name in _SPELLED.items()} | dict.fromkeys("′’ʹ´`", "'"))
_LETTERS[ord("ı")] = "i"
_FIRST_IDEOGRAPH, _LAST_IDEOGRAPH = "\u3400", "\u9fff"
_IDEOGRAPH = f"[{_FIRST_IDEOGRAPH}-{_LAST_IDEOGRAPH}]"
_TOKEN = rf"{_IDEOGRAPH}|(?:(?!{_IDEOGRAPH})[^\W\d_])+|\d+|⌀"
_ASCII_TOKEN = r"[A-Za-z]+|\d+"
"""The same for plain text, since a range of ideographs is slow to compile."""
_APOSTROPHE = re.compile(r"\b(?:l|d|dell|all|nell|dall)'(?=[^\W\d]{2})|(?<=[^\W\d]{3})'(?=s\b|[dn][aeiu]\w*)")
_GREEK_WORD = re.compile("([α-ω]{4,})")
_LONGEST_TEXT = 300
_LARGEST_FILE = 10**6


@frozen
class Word:
    """A word, or a phrase that has a meaning of its own."""

    text: str
    ideas: Ideas

    @property
    def is_unknown(self) -> bool:
        return not self.ideas and not self.text.isdecimal()


def plain(text: str) -> str:
    """Lower case, with no accents and with Greek symbols spelled."""
    if not text.isascii():
        text = unicodedata.normalize("NFKD", text.replace("´", "'")).casefold()
        text = "".join(letter for letter in text if not unicodedata.combining(letter))
        text = "".join(
            piece if _GREEK_WORD.match(piece) else piece.translate(_LETTERS) for piece in _GREEK_WORD.split(text)
        )
    return " ".join(text.casefold().split())


def _fits(word: str, pattern: str) -> bool:
    return word.startswith(pattern[:-1]) if pattern.endswith("*") else word == pattern


def _table(data: Mapping[str, object], name: str) -> Mapping[str, object]:
    if isinstance(table := data.get(name, {}), dict):
        return table
    raise ValueError(name)


def _text(value: object) -> str:
    if isinstance(value, str):
        return value.strip()
    raise ValueError(value)


def _texts(values: object) -> list[str]:
    if isinstance(values, list):
        return list(map(_text, values))
    raise ValueError(values)


class Vocabulary:
    """All the files of words together."""

    def __init__(self) -> None:
        self.units: dict[str, str] = {}
        """From a local spelling to the usual symbol."""
        self.alphabets: dict[str, list[str]] = defaultdict(list)
        """By code page, the letters beyond ASCII of each language that is written in it."""
        self._words: dict[str, set[str]] = defaultdict(set)
        self._stems: dict[str, set[str]] = defaultdict(set)
        self._inner: dict[str, set[str]] = defaultdict(set)
        self._phrases: dict[str, dict[tuple[str, ...], set[str]]] = defaultdict(lambda: defaultdict(set))
        """By their first letter."""

    def add_file(self, path: Path) -> None:
        """Take in a file of words. One that cannot be used raises SoShearError."""
        words = _("The file of import words {file} cannot be read: {cause}. Correct it, or remove it.")
        try:
            self._add_all(parse_toml(read_bytes(path, _LARGEST_FILE).decode("utf-8-sig")))
        except UnicodeDecodeError as error:
            raise SoShearError(words.format(file=path, cause=_("it is not saved as UTF-8"))) from error
        except TomlError as error:
            raise SoShearError(words.format(file=path, cause=error)) from error
        except (ValueError, LookupError) as error:
            cause = _("an entry is not the text, list or code page that its place asks for")
            raise SoShearError(words.format(file=path, cause=cause)) from error

    def _add_all(self, data: Mapping[str, object]) -> None:
        for idea, entries in _table(data, "ideas").items():
            for entry in plain(_text(entries)).split(","):
                self._add(entry.strip(), idea)
        self.units |= {local.casefold(): _text(symbol) for local, symbol in _table(data, "units").items()}
        for page in _texts(data.get("code_pages", [])):
            self.alphabets[page] += [_text(data["letters"])] if "letters" in data else []
        for page, alphabets in _table(data, "alphabets").items():
            self.alphabets[page] += _texts(alphabets)
        for page in self.alphabets:
            "".encode(page)

    def _add(self, entry: str, idea: str) -> None:
        by_sign = not entry.isascii() and any(_FIRST_IDEOGRAPH <= letter <= _LAST_IDEOGRAPH for letter in entry)
        pieces = tuple(entry if by_sign else entry.split())
        if len(pieces) > 1:
            self._phrases[entry[0]][pieces].add(idea)
        elif entry.startswith("*"):
            self._inner[entry[1:-1] if entry.endswith("*") else f"{entry[1:]} "].add(idea)
        elif entry.endswith("*"):
            self._stems[entry[:-1]].add(idea)
        elif entry:
            self._words[entry].add(idea)

    def _of_word(self, word: str) -> Ideas:
        found = set(self._words.get(word, ()))
        for length in range(2, min(len(word), 30) + 1):
            found.update(self._stems.get(word[:length], ()))
        ended = f"{word} "
        for part, meant in self._inner.items():
            if part in ended:
                found |= meant
        return frozenset(found)

    def read(self, tokens: list[str]) -> list[Word]:
        """The longest phrase wins, and takes the place of its words: a load cell is no cell."""
        words, at = [], 0
        while at < len(tokens):
            fitting = {
                phrase: meant
                for phrase, meant in self._phrases.get(tokens[at][0], {}).items()
                if len(phrase) <= len(tokens) - at and all(map(_fits, tokens[at:], phrase))
            }
            length = max(map(len, fitting), default=1)
            meant = frozenset(idea for phrase in fitting if len(phrase) == length for idea in fitting[phrase])
            words.append(Word(" ".join(tokens[at : at + length]), meant or self._of_word(tokens[at])))
            at += length
        return words


@cache
def vocabulary() -> Vocabulary:
    """It is read once, so a laboratory's new file counts from the next start."""
    known = Vocabulary()
    for folder in (asset("resources", "words"), home() / "words"):
        for path in sorted(folder.glob("*.toml")):
            known.add_file(path)
    return known


@lru_cache(maxsize=4096)
def read_words(text: str) -> tuple[Word, ...]:
    """The words of a text in order. A prime comes last, as the idea "effective"."""
    text = _APOSTROPHE.sub(" ", plain(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:_LONGEST_TEXT])))
    words = vocabulary().read(re.findall(_ASCII_TOKEN if text.isascii() else _TOKEN, text))
    if "'" in text:
        words.append(Word("'", frozenset({"effective"})))
    return tuple(words)


def ideas(text: str) -> Ideas:
    """All that the words of a text stand for."""
    return frozenset(idea for word in read_words(text) for idea in word.ideas)


def usual_symbol(unit: str) -> str:
    """A unit with its local spellings replaced: кгс/см2 gives kgf/cm2."""
    local = vocabulary().units
    if whole := local.get(unit.casefold().replace(" ", "")):
        return whole
    return re.sub(r"[^\W\d_²³]+", lambda word: local.get(word[0].casefold(), word[0]), unit)
