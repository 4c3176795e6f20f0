"""Telling the code page of text that is not Unicode, from the words that each one yields."""

import contextlib
import re
import unicodedata
from itertools import pairwise

from soshear_desktop.formats.tables.cells import is_unit
from soshear_desktop.formats.vocabulary import read_words, vocabulary
from soshear_desktop.frozen import frozen

WESTERN = "cp1252"
_SIGNS = "°²³µ±×·ºª§½¼¾€©®–—‘’“”„…•«»\xa0№´Øø‰÷ΔΦσετφδ′∆（）：，；。、％＝"
"""What a laboratory's file holds beyond letters, in any language."""
_COMMON_BYTES = {
    "gbk": (0xB0, 0xD7, 0xA1),
    "cp950": (0xA4, 0xC6, 0x40),
    "cp932": (0x82, 0x98, 0x40),
    "cp949": (0xB0, 0xC8, 0xA1),
}
"""For each code page of two bytes: the first and last lead byte of its everyday characters, and the least second."""
_THAI = "".join(map(chr, range(0x0E01, 0x0E4F)))
_MOST_LINES = 200


@frozen
class Guess:
    """The code page in which some bytes spell best."""

    page: str
    rivals: tuple[str, ...]
    sure: bool
    by_words: bool
    """Known words with letters beyond ASCII settle it."""


@frozen
class _Trial:
    page: str
    text: str
    known: int
    """Words with letters beyond ASCII that the vocabulary has."""
    odd: int
    """Words that no language of the code page would spell."""


def _is_everyday(letter: str, page: str) -> bool:
    first, last, least = _COMMON_BYTES[page]
    code = letter.encode(page, "replace")
    return len(code) == 2 and first <= code[0] <= last and code[1] >= least


def _is_spelled(word: str, alphabet: str) -> bool:
    """Whether a word could be one of the language with these letters beyond ASCII."""
    own = [letter for letter in word if not letter.isascii() and letter not in _SIGNS.replace("Øø", "")]
    if any(letter not in alphabet and letter.lower() not in alphabet for letter in own):
        return word in ("Ø", "ø")
    if any(one.islower() and two.isupper() and not (one + two).isascii() for one, two in pairwise(word)):
        return is_unit(word)
    letters = [letter for letter in word if letter.isalpha()]
    if own and "LATIN" not in unicodedata.name(own[0], ""):
        return not any(letter.isascii() for letter in letters)
    if re.search(r"(?i)[ìò][^\W\d]|[^\W\d][³¹][^\W\d]|[^\W\d]{3}[º³¹][^\W\d]", word):
        return False  # Italian has these accents on a last letter alone
    return len(own) < len(letters) or len(letters) <= 1


def _odd_words(words: list[str], page: str, alphabets: list[str]) -> int:
    if page in _COMMON_BYTES:
        signs = [[letter for letter in word if not letter.isascii() and letter not in _SIGNS] for word in words]
        glued = sum(bool(re.search(r"[a-z][^\x00-\x7f][a-z]|^[A-Z]?[a-z]+[^\x00-\x7f]$", word)) for word in words)
        return glued + sum(not all(_is_everyday(letter, page) for letter in own) for own in signs)
    return sum(not any(_is_spelled(word, alphabet) for alphabet in alphabets) for word in words)


def _trial(lines: bytes, page: str, alphabets: list[str]) -> _Trial:
    text = lines.decode(page)
    words = [word for word in set(re.findall(r"(?:[A-Za-z]|[^\x00-\x7f\xa0])+", text)) if not word.isascii()]
    known = sum(
        any(each.ideas - {"filler"} and len(each.text) > 2 for each in read_words(word))
        or (len(word) > 1 and is_unit(word))
        for word in words
        if re.search(r"[^\W\d\x00-\x7fµºª²³]", word) and not re.search("[Α-ω]", word)
    )
    return _Trial(page, text, known, _odd_words(words, page, alphabets))


def guess_code_page(content: bytes) -> Guess:
    """Western text stands unless another code page spells better. Any other is sure only if no rival spells as well."""
    lines = b"\n".join([line[:1000] for line in content.splitlines() if not line.isascii()][:_MOST_LINES])
    pages = {WESTERN: [], **vocabulary().alphabets, "cp932": [], "cp949": [], "cp874": [_THAI]}
    trials: dict[str, _Trial] = {}
    for page in sorted(pages, key=lambda page: page in ("cp866", "koi8_r")):
        with contextlib.suppress(UnicodeError):
            trial = _trial(lines, page, pages[page])
            trials.setdefault(trial.text, trial)
    if not trials:
        return Guess(WESTERN, (), False, False)
    best, *others = sorted(trials.values(), key=lambda trial: trial.odd - trial.known)
    rivals = tuple(trial.page for trial in others if trial.odd - trial.known == best.odd - best.known)
    sure = not best.odd and (best.page == WESTERN or not rivals)
    if best.odd and not rivals and not best.known:
        rivals = tuple(trial.page for trial in others if trial.odd <= best.odd + 1)
    return Guess(best.page, rivals, sure or (best.known > 0 and not rivals), best.known > 1)
