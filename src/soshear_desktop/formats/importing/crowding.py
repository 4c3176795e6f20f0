"""Refusing more specimens than a test holds."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.formats.importing.family import Series
from soshear_desktop.model.lab_test import MOST_SPECIMENS

_HOPELESS = 10 * MOST_SPECIMENS
"""Later steps may join some series, but never so many."""


def too_many(count: int) -> SoShearError:
    """The refusal of a test with this many specimens."""
    words = _("That makes {count} specimens, and a test holds at most {most}. Import fewer at a time.")
    return SoShearError(words.format(count=count, most=MOST_SPECIMENS))


def _refuse_over(most: int, groups: Iterable[Hashable]) -> None:
    count = max(Counter(groups).values(), default=0)
    if count > most:
        raise too_many(count)


def refuse_hopeless_points(groups: Sequence[Hashable]) -> None:
    """Before a table's points are made, from the group of each. A peak and its residual may yet be joined."""
    _refuse_over(2 * _HOPELESS, groups)


def refuse_hopeless(series: Sequence[Series]) -> None:
    """Before the facts of each are sought, which is slow."""
    _refuse_over(_HOPELESS, ((own.is_point, own.group) for own in series))
