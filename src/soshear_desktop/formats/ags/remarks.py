"""What the user is to be told of a file, gathered by cause so that a large one gives a short message."""

from itertools import accumulate

from soshear_desktop.core.errors import shortened
from soshear_desktop.core.language import _, ngettext

_LONGEST_LIST = 300
"""Characters."""
_PLACES = "{places}"


def _listed(names: list[str]) -> str:
    shown = max(sum(end <= _LONGEST_LIST for end in accumulate(len(name) + 2 for name in names)), 1)
    listed = ("; " if any("," in name for name in names) else ", ").join(names[:shown])
    if (more := len(names) - shown) > 0:
        words = ngettext("{places} and {count:,} more", "{places} and {count:,} more", more)
        return words.format(places=listed, count=more)
    return listed or "?"


class Remarks:
    """The causes in the order they were met, each with its places."""

    def __init__(self) -> None:
        self._causes: dict[str, dict[str, None]] = {}

    def add(self, cause: str, where: str = "") -> None:
        """The places of one cause are listed in its field `{places}`."""
        self._causes.setdefault(cause, {}).update({shortened(where): None} if where else {})

    def translate(self) -> None:
        """Put causes that were gathered in English into the reader's language."""
        self._causes = {_(cause): places for cause, places in self._causes.items()}

    def sentences(self) -> list[str]:
        """One for each cause."""
        return [cause.replace(_PLACES, _listed(list(where))) for cause, where in self._causes.items()]
