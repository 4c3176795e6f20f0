"""Text in AGS, which allows only ASCII and no line break; and the marks that our remarks carry."""

import re
import unicodedata
from collections.abc import Iterable

_PLAIN = str.maketrans(
    {"–": "-", "—": "-", "−": "-", "‘": "'", "’": "'", "′": "'", "“": '"', "”": '"', "″": '"', "≥": ">=", "≤": "<="}
    | {"×": "x", "°": " deg", "ß": "ss", "ø": "o", "Ø": "O", "ł": "l", "Ł": "L", "æ": "ae", "Æ": "AE"}
)
_LATIN = 255
"""Keys keep the letters up to this code, which checkers accept."""
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_MARKS = re.compile(r"\[SoShear: ([^\[\]]*)\]$")


def one_line(text: str) -> str:
    """With one space for each run of spaces and control characters."""
    return " ".join(_CONTROLS.sub(" ", text).split())


def as_ascii(text: str, kept: int = 127) -> str:
    """Latin letters lose their accents. Any other letter past the code `kept` is written as `&#1041;`."""

    def letter(one: str) -> str:
        if ord(one) <= kept:
            return one
        bare = "".join(c for c in unicodedata.normalize("NFKD", one.translate(_PLAIN)) if not unicodedata.combining(c))
        return bare if bare.isascii() else f"&#{ord(one)};"

    return text if text.isascii() else "".join(map(letter, text))


def without_controls(text: str) -> str:
    """Also without `,|`, which checkers take for the start of a quotation."""
    return _CONTROLS.sub(" ", text).replace(",|", ", |")


def key_text(text: str) -> str:
    """A key as it is written. Spaces at its ends are part of it."""
    return without_controls(as_ascii(text, _LATIN))


def unescaped(text: str) -> str:
    """With `&#1041;` as its letter again."""

    def letter(found: re.Match[str]) -> str:
        code = int(found[1])
        return chr(code) if 160 <= code < 0x110000 and not 0xD800 <= code < 0xE000 else found[0]

    return re.sub(r"&#([0-9]{3,7});", letter, text) if "&" in text else text


def with_marks(note: str, marks: Iterable[str]) -> str:
    """`The note. [SoShear: Circular box; Fast test]`: what AGS has no heading for, for people and programs to read."""
    joined = "; ".join(mark.translate(str.maketrans(";[]", ",()")) for mark in marks if mark)
    note = note.replace("[SoShear:", "[SoShear,")
    return f"{note} [SoShear: {joined}]".strip() if joined else note


def split_marks(remark: str) -> tuple[str, list[str]]:
    """The note and the marks that `with_marks` joined."""
    found = _MARKS.search(remark)
    return (remark[: found.start()].rstrip(), found[1].split("; ")) if found else (remark, [])
