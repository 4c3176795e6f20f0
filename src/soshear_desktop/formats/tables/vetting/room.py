"""The room that the sheets of one workbook take together."""

from dataclasses import dataclass

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.formats.tables.limits import LARGEST_UNPACKED, check_cells, check_size

MOST_SHEETS = 1000
MOST_SPARSE_CELLS = 10 * 10**6
_SPARSE = 50
"""A grid is sparse if the file writes out fewer than one of this many cells."""


@dataclass
class Extent:
    """Of one sheet, from its first cell to the last that holds anything."""

    rows: int = 0
    columns: int = 0
    written: int = 0
    """The cells that the file writes out. One that it says to repeat counts once."""

    def reach(self, row: int, column: int) -> None:
        """Count a cell. Rows and columns count from 1."""
        self.rows, self.columns, self.written = max(self.rows, row), max(self.columns, column), self.written + 1


class Room:
    """Is told of each part of a workbook, and refuses it at the first that passes a limit."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._sheets = self._cells = self._sparse = self._bytes = 0

    def take_bytes(self, count: int) -> None:
        """For members as they unpack, and for a text as often as cells repeat it."""
        self._bytes += count
        if self._bytes > LARGEST_UNPACKED:
            words = _("{file} unpacks to over the limit of {limit:,} MB. Split it, or save it as CSV.")
            raise SoShearError(words.format(file=self._file, limit=LARGEST_UNPACKED // 10**6))

    def take_sheet(self, extent: Extent) -> None:
        """For the grid of a sheet, with its empty cells."""
        cells = extent.rows * extent.columns
        self._sheets, self._cells = self._sheets + 1, self._cells + cells
        self._sparse += cells if cells > _SPARSE * extent.written else 0
        if self._sheets > MOST_SHEETS:
            words = _("{file} is over the limit of {limit:,} sheets. Split it.")
            raise SoShearError(words.format(file=self._file, limit=MOST_SHEETS))
        if self._sparse > MOST_SPARSE_CELLS:
            words = _(
                "{file} has a sheet that is nearly empty, but reaches to row {row:,} and column {column:,}. "
                "Delete the stray cells, or copy the readings to a new workbook."
            )
            raise SoShearError(words.format(file=self._file, row=extent.rows, column=extent.columns))
        check_size(self._file, extent.rows, extent.columns)
        check_cells(self._file, self._cells)
