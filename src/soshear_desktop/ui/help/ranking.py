"""How well each passage of the manual answers a search."""

import math
import re
from collections.abc import Sequence

from soshear_desktop.frozen import frozen

_FILLERS = re.compile(r"how|do|does|i|can|to|an?|the|is|what|where|why|my|of|in|for|and")
_ENDING = re.compile(r"(?<=[a-z]{4})(?:ing|ed|es|e|(?<!s)s)$")
_MOST_WORDS = 12
_USUAL_LENGTH = 1200
"""Characters of a passage. A word counts for less in a longer one."""


@frozen
class Passage:
    """A section of the manual, its texts in lower case."""

    title: str
    page_title: str
    terms: str
    text: str
    weight: float = 1.0
    """Under 1 for a page that few readers want."""


def stems(query: str) -> list[str]:
    """The words that matter, without their endings."""
    words = [word.strip('?!,"') or word for word in query.split()[:_MOST_WORDS]]
    return [_ENDING.sub("", word) for word in [word for word in words if not _FILLERS.fullmatch(word)] or words]


def patterns(query: str) -> list[re.Pattern[str]]:
    """For each stem, what finds the words that begin with it. A single letter must stand alone."""
    return [
        re.compile(r"(?<![a-z])" + re.escape(word) + (r"(?![a-z])" if len(word) == 1 else "")) for word in stems(query)
    ]


def _worth(word: re.Pattern[str], passage: Passage) -> float:
    """A word counts most in a short title. Its repeats in the text count for less and less."""
    count = len(word.findall(passage.text))
    worth = 2.2 * count / (count + 0.6 + 0.6 * max(len(passage.text), _USUAL_LENGTH) / _USUAL_LENGTH)
    if word.search(passage.title):
        worth += 1.5 + 1.5 / len(passage.title.split())
    return worth + 0.6 * bool(word.search(passage.terms)) + 1.2 * bool(word.search(passage.page_title))


def rank(query: str, passages: Sequence[Passage]) -> list[int]:
    """The places of the passages that have every word, the best first. Rare words count for more."""
    wanted = patterns(query)
    worths = [[_worth(word, passage) for word in wanted] for passage in passages]
    rarity = [math.log(2 + len(passages) / (1 + sum(map(bool, own)))) for own in zip(*worths, strict=True)]
    phrase = re.compile(r"\w*\W+".join(word.pattern for word in wanted))

    def score(at: int) -> float:
        passage = passages[at]
        together = 0.4 * bool(phrase.search(passage.text)) + 0.4 * bool(phrase.search(passage.title))
        own = sum(worth * rare for worth, rare in zip(worths[at], rarity, strict=True))
        return own * passage.weight * (1 + together * (len(wanted) > 1))

    return sorted((at for at, own in enumerate(worths) if own and all(own)), key=score, reverse=True)
