"""How much one import may hold."""

from collections.abc import Callable

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.model.readings import MOST_ROWS

LARGEST_FILE = 200 * 10**6
LARGEST_UNPACKED = 500 * 10**6
MOST_COLUMNS = 500
MOST_CELLS = 50 * 10**6
_ROOM_FOR_TITLES = 1000

Progress = Callable[[float], object]
"""Is told the share that is done. It may raise CancelledError."""


def unwatched(share: float) -> None:
    """The progress of work that nobody follows."""


def check_cells(name: str, cells: int) -> None:
    """Refuse a table, or the sheets of a workbook together, with too many cells."""
    if cells > MOST_CELLS:
        words = _("{file} is over the limit of {limit:,} cells. Split it, or thin its readings.")
        raise SoShearError(words.format(file=name, limit=MOST_CELLS))


def check_size(name: str, rows: int, columns: int = 1) -> None:
    """Refuse a table that is over a limit, before it is laid out."""
    if rows > MOST_ROWS + _ROOM_FOR_TITLES:
        words = _("{file} is over the limit of {limit:,} rows. Split it, or thin its readings.")
        raise SoShearError(words.format(file=name, limit=MOST_ROWS))
    if columns > MOST_COLUMNS:
        words = _("{file} is over the limit of {limit:,} columns. Split it, or thin its readings.")
        raise SoShearError(words.format(file=name, limit=MOST_COLUMNS))
    check_cells(name, rows * columns)
