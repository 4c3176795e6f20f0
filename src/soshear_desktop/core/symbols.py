"""Symbols with subscripts, written `τ_{max}`, and their rendering as runs, HTML or plain text.

Only the program's own labels use this notation. Users' text never passes through it.
"""

import re

from soshear_desktop.core.language import ENGLISH, NP_, _, language

_SUBSCRIPT = re.compile(r"_\{([^{}]*)\}")
_WORDS = {str(word): word for word in (NP_("subscript", "end"), NP_("subscript", "peak"))}
"""The subscripts that are English words. The others are the same in every language."""


def in_readers_words(markup: str) -> str:
    """`c_{end}` becomes `c_{fin}` in French."""
    if "_{" not in markup or language() is ENGLISH:
        return markup
    return _SUBSCRIPT.sub(lambda found: f"_{{{_(_WORDS[found[1]])}}}" if found[1] in _WORDS else found[0], markup)


def runs(markup: str) -> list[tuple[str, bool]]:
    """The pieces of a label, each with whether it is a subscript."""
    pieces = _SUBSCRIPT.split(in_readers_words(markup))
    return [(piece, index % 2 == 1) for index, piece in enumerate(pieces) if piece]


def plain(markup: str) -> str:
    """`τmax`, for places that have no subscripts."""
    return _SUBSCRIPT.sub(r"\1", in_readers_words(markup))


def html(markup: str) -> str:
    """`τ<sub>max</sub>`, with all else escaped."""
    from html import escape

    return _SUBSCRIPT.sub(r"<sub>\1</sub>", escape(in_readers_words(markup)))
