"""What the envelopes of a test are called. Each kind gives the names of its own in its `AnalysisPart`."""

from soshear_desktop.analysis.phrases import Words
from soshear_desktop.core.language import _
from soshear_desktop.frozen import frozen
from soshear_desktop.registry import KINDS


@frozen
class EnvelopeName:
    """All are marked with `N_`. The titles are whole, because other languages do not join them as English does."""

    label: str
    """`Ultimate effective`."""
    word: str
    """`ultimate effective`, as it stands in "the … envelope"."""
    line: str
    """`Ultimate effective envelope`."""
    strength: str
    """`Ultimate effective strength`."""


def _named(name: str) -> EnvelopeName:
    """A key means the same in every kind that has it. One that none has, as a file may hold, stands for itself."""
    for kind in KINDS:
        if found := kind.analysis().envelope_names.get(name):
            return found
    return EnvelopeName(name, name, name, name)


def envelope_name(name: str) -> str:
    """The label of the envelope with this key."""
    return _(_named(name).label)


def line_title(name: str) -> str:
    """Such as `Peak envelope`."""
    return _(_named(name).line)


def strength_title(name: str) -> str:
    """Such as `Peak strength`."""
    return _(_named(name).strength)


def prime_of(name: str) -> str:
    """The mark after c and φ of the envelope with this key: ′ for one of effective stresses."""
    return "′" if name.endswith("effective") else ""


def envelope_word(name: str) -> Words:
    """Its name inside a sentence."""
    return Words(_named(name).word)
