"""A grid of cells with its numbers read, whatever kind of file it came from."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.core.language import _
from soshear_desktop.formats.tables.cells import LARGEST_CELL, read_number
from soshear_desktop.formats.tables.cutting import Cut, LineCells
from soshear_desktop.formats.tables.digits import may_be_numbers, plain_numbers
from soshear_desktop.formats.tables.limits import check_size
from soshear_desktop.formats.tables.spans import PIECE, Spans
from soshear_desktop.formats.tables.spans import Flags as Flags

_FEW = 64
"""So many rows are cut sooner one by one."""


@dataclass(eq=False)
class Sheet:
    """Arrays are indexed [column, row]."""

    file: str
    name: str
    """Of a workbook's sheet; empty for a text file."""
    cells: Callable[[int], list[str]]
    """A row as it is written."""
    values: Floats
    """NaN where a cell holds no number."""
    text: Flags
    """Where a cell holds something else."""
    units: dict[int, dict[str, list[int]]] = field(default_factory=dict)
    """By column and unit, the rows in which that unit is typed beside the number."""
    doubts: dict[int, list[int]] = field(default_factory=dict)
    """By column, the rows whose numbers could be read in two ways."""
    delimiter: str = ""
    decimal: str = ""
    """The decimal mark, where the user or the numbers tell it."""
    notes: list[str] = field(default_factory=list)
    turned: bool = False
    """Its columns are the file's rows, because the readings run along those."""
    facts: frozenset[int] = frozenset()
    """The rows that are known to state facts, and so head no table."""

    @property
    def label(self) -> str:
        return _("{file}, sheet “{name}”").format(file=self.file, name=self.name) if self.name else self.file

    @property
    def height(self) -> int:
        return int(self.values.shape[1])

    @property
    def width(self) -> int:
        return len(self.values)

    def row(self, row: int) -> list[str]:
        """A row's cells, one for each column."""
        return (self.cells(row) + [""] * self.width)[: self.width]

    def cell(self, row: int, column: int) -> str:
        cells = self.cells(row)
        return cells[column] if column < len(cells) else ""

    def column(self, column: int, rows: Rows) -> Iterator[Spans]:
        """A column's cells in some rows, a piece at a time."""
        if isinstance(self.cells, LineCells) and rows.size > _FEW and (rows[1:] > rows[:-1]).all():
            yield from self.cells.column(column, rows)
            return
        for start in range(0, rows.size, PIECE):
            yield Spans.of([self.cell(row, column) for row in rows[start : start + PIECE].tolist()])


class SheetBuilder:
    """Takes rows in order, and settles at the end what their commas and points mean."""

    def __init__(self, file: str, height: int) -> None:
        self.file, self.height, self.filled = file, height, 0
        self.values, self.text = np.full((0, height), np.nan), np.zeros((0, height), bool)
        self.marks: dict[int, set[str]] = defaultdict(set)
        """By column, the decimal marks of the numbers that leave no doubt."""
        self._doubtful: dict[tuple[int, str], list[Rows]] = defaultdict(list)
        self._units: dict[int, dict[str, list[int]]] = {}

    @property
    def mark(self) -> str:
        """The one decimal mark seen so far; empty for none or both."""
        seen = set().union(*self.marks.values())
        return seen.pop() if len(seen) == 1 else ""

    def _widen(self, width: int) -> None:
        if (held := len(self.values)) < width:
            check_size(self.file, self.height, width)
            values, text = np.full((width, self.height), np.nan), np.zeros((width, self.height), bool)
            values[:held], text[:held] = self.values, self.text
            self.values, self.text = values, text

    def _read(self, column: int, cells: Iterable[str | float], rows: Iterable[int]) -> list[float]:
        """A column's numbers, with infinity for text."""
        values, doubtful = [], defaultdict(list)
        for row, cell in zip(rows, cells, strict=True):
            if not isinstance(cell, str):
                values.append(cell)
            elif not cell:
                values.append(np.nan)
            elif (number := read_number(cell)) is None:
                values.append(np.inf)
            else:
                values.append(number.value)
                if number.doubtful:
                    doubtful[number.mark].append(row)
                elif number.mark:
                    self.marks[column].add(number.mark)
                if number.unit:
                    self._units.setdefault(column, {}).setdefault(number.unit, []).append(row)
        for mark, own in doubtful.items():
            self._doubtful[column, mark].append(np.array(own))
        return values

    def _read_others(self, column: int, cells: Spans, at: Rows) -> Floats:
        """`_read` for the cells `at`. A text that repeats down the column, as a date does, is tried only once."""
        texts, counts = cells.at(at).runs()
        tried = [count == 1 or bool(read_number(text)) for text, count in zip(texts, counts.tolist(), strict=True)]
        values, each = np.full(at.size, np.inf), np.repeat(tried, counts)
        own = np.repeat(np.array(texts, object), counts * tried).tolist()
        values[each] = self._read(column, own, (self.filled + at[each]).tolist())
        return values

    def _read_spans(self, column: int, cells: Spans) -> Floats:
        """What `_read` would give and note."""
        others = may_be_numbers(cells)
        values = np.where(cells.lengths > 0, np.inf, np.nan) if not others.all() else np.empty(cells.count)
        if not others.any():
            return values
        plain = plain_numbers(cells)
        np.copyto(values, plain.values, where=plain.read)
        for mark, marked in ((".", plain.point & plain.read), (",", plain.comma & plain.read)):
            if (marked & ~plain.doubtful).any():
                self.marks[column].add(mark)
            if (doubtful := np.flatnonzero(marked & plain.doubtful)).size:
                self._doubtful[column, mark].append(self.filled + doubtful)
        if (left := np.flatnonzero(others & ~plain.read)).size:
            values[left] = self._read_others(column, cells, left)
        return values

    def add_cut(self, cut: Cut) -> None:
        """`add_rows` for thousands of lines."""
        self._widen(cut.width)
        span = slice(self.filled, self.filled + cut.counts.size)
        for index in range(cut.width):
            values = self._read_spans(index, cut.column(index))
            self.text[index, span] = text = values == np.inf
            values[text] = np.nan
            self.values[index, span] = values
        self.filled = span.stop

    def add_columns(self, columns: Sequence[Floats | Sequence[str | float]], count: int) -> None:
        """`count` more rows. An array holds numbers that are read already."""
        self._widen(len(columns))
        span = slice(self.filled, self.filled + count)
        for index, column in enumerate(columns):
            if isinstance(column, np.ndarray):
                values, text = column, ~(np.abs(column) <= LARGEST_CELL)
            else:
                values = np.array(self._read(index, column, range(span.start, span.stop)))
                text = np.abs(values) > LARGEST_CELL
            self.values[index, span], self.text[index, span] = np.where(text, np.nan, values), text
        self.filled += count

    def add_rows(self, rows: Sequence[Sequence[str | float]]) -> None:
        width = max(map(len, rows), default=0)
        check_size(self.file, self.height, width)
        self.add_columns(list(zip(*([*row, *[""] * (width - len(row))] for row in rows), strict=True)), len(rows))

    def _decimal(self, column: int, mark: str, rows: Rows, delimiter: str) -> str:
        """The column's own numbers decide, then the sheet's.

        A point needs no proof, unless it follows 980 or stands between semicolons.
        """
        own = self.marks[column]
        if mark in own and len(own) == 1:
            return mark
        others = np.abs(np.delete(self.values[column], rows))
        hundreds = bool((others >= 100).any())
        if self.mark == mark or (self.mark and (hundreds or own or mark == ",")):
            return self.mark
        return "." if mark == "." and not hundreds and not self.mark and not own and delimiter != ";" else ""

    def finish(self, name: str, cells: Callable[[int], list[str]], decimal: str | None, delimiter: str = "") -> Sheet:
        sheet = Sheet(self.file, name, cells, self.values, self.text, self._units, {}, delimiter, decimal or self.mark)
        doubtful = {key: np.concatenate(pieces) for key, pieces in self._doubtful.items()}
        for (column, mark), rows in sorted(doubtful.items(), key=lambda item: (item[0][0], item[1].min())):
            meant = decimal or self._decimal(column, mark, rows, delimiter)
            if not meant:
                sheet.doubts.setdefault(column, []).extend(np.sort(rows).tolist())
            elif meant != mark:
                self.values[column, rows] = np.round(self.values[column, rows] * 1000)
        return sheet
