"""How much one import may hold."""

from collections.abc import Callable

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.model.readings import MOST_ROWS

LARGEST_FILE = 200 * 10**6
LARGEST_UNPACKED = 500 * 10**6
MOST_COLUMNS = 500
MOST_CELLS = 50 * 10**6
_ROOM_FOR_TITLES = 1000

Progress = Callable[[float], None]
"""Is told the share that is done. It may raise CancelledError."""


def unwatched(share: float) -> None:
    """The progress of work that nobody follows."""


def check_size(name: str, rows: int, columns: int = 1) -> None:
    for count, limit, room, what in (
        (rows, MOST_ROWS, _ROOM_FOR_TITLES, "rows"),
        (columns, MOST_COLUMNS, 0, "columns"),
        (rows * columns, MOST_CELLS, 0, "cells"),
    ):
        if count > limit + room:
            raise SoShearError(f"{name} is over the limit of {limit:,} {what}. Split it, or thin its readings.")
