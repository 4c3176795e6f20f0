"""Harms to the cells, rows and columns of a table."""

import contextlib
import datetime
import math

from ..dice import NUMBERS, UNITS, Dice
from .raw import TEXT_HARMS

Grid = list[list[str]]
_HEADINGS = (
    *("Time", "Date", "Stage", "Specimen", "Sample", "Depth", "Borehole", "Normal stress", "Shear stress", "Load"),
    *("Horizontal displacement", "Vertical displacement", "Axial strain", "Deviator stress", "Cell pressure", "Area"),
    *("Back pressure", "Pore pressure", "Volume change", "Torque", "Rotation", "Height", "Diameter", "p'", "q", "σ1"),
)
_SEPARATORS = (",", ";", "\t", "|", " ", "   ")
_STAMPS = ("%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M:%S.%f+01:00", "%d/%m/%Y %H:%M:%S", "%H:%M:%S", "%m/%d/%y %I:%M:%S %p")


def _number(cell: str) -> float | None:
    with contextlib.suppress(ValueError):
        return value if math.isfinite(value := float(cell.replace(",", "."))) else None
    return None


def _column(dice: Dice, grid: Grid) -> int:
    return dice.randrange(max(len(dice.choice(grid)), 1))


def _set_cell(dice: Dice, grid: Grid) -> Grid:
    row = grid[dice.place(len(grid))]
    at = dice.randrange(len(row) + 1)
    row[at : at + 1] = [dice.choice((dice.text(), dice.numeral(), dice.choice(dice.choice(grid) or [""])))]
    return grid


def _sprinkle_cells(dice: Dice, grid: Grid) -> Grid:
    for row in dice.choices(grid, k=min(len(grid) // 8 + 1, 80)):
        cell = dice.choice((dice.text()[:200], dice.numeral(), dice.time()))
        at = dice.randrange(len(row) + 1)
        row[at : at + 1] = [dice.choice(("{}", "{}", '"{}"', " {} ", "{}e")).format(cell)]
    return grid


def _set_heading(dice: Dice, grid: Grid) -> Grid:
    words = [(row, at) for row in grid[:60] for at, cell in enumerate(row) if cell and _number(cell) is None]
    if words:
        row, at = dice.choice(words)
        name = dice.choice((row[at].partition("(")[0], dice.choice(_HEADINGS)))
        row[at] = dice.choice((f"{name} ({dice.choice(UNITS)})", name, dice.choice(UNITS), ""))
    return grid


def _fill_column(dice: Dice, grid: Grid) -> Grid:
    at, start, cell = (
        _column(dice, grid),
        dice.place(len(grid)),
        dice.choice(("", "0", dice.numeral(), dice.text()[:80])),
    )
    for row in grid[start :: dice.choice((1, 1, 2))]:
        if at < len(row) and _number(row[at]) is not None:
            row[at] = cell
    return grid


def _scale_column(dice: Dice, grid: Grid) -> Grid:
    at, factor, shift = _column(dice, grid), dice.choice(NUMBERS), dice.choice((0, 0, 0, 1e11, -5))
    for row in grid:
        if at < len(row) and (value := _number(row[at])) is not None:
            row[at] = f"{value * factor + shift:.15g}"
    return grid


def _move_columns(dice: Dice, grid: Grid) -> Grid:
    one, other = _column(dice, grid), _column(dice, grid)
    return [row[:one] + row[other + (one == other) :] for row in grid]


def _add_column(dice: Dice, grid: Grid) -> Grid:
    heading, step, every = f"{dice.choice(_HEADINGS)} ({dice.choice(UNITS)})", dice.choice(NUMBERS), dice.choice((1, 4))
    numeric = [any(_number(cell) is not None for cell in row) for row in grid]
    return [[*row, f"{at // every * step:g}" if numeric[at] else heading] for at, row in enumerate(grid)]


def _repeat_columns(dice: Dice, grid: Grid) -> Grid:
    times = dice.choice((2, 13, 60, 300)) if sum(len(cell) + 1 for row in grid for cell in row) < 3000 else 2
    return [row * times for row in grid]


def _keep_few_rows(dice: Dice, grid: Grid) -> Grid:
    return grid[: dice.place(len(grid)) + 1]


def _reorder_rows(dice: Dice, grid: Grid) -> Grid:
    start = dice.place(len(grid))
    return grid[:start] + dice.choice((grid[start:][::-1], dice.sample(grid[start:], len(grid) - start)))


def _turn(_dice: Dice, grid: Grid) -> Grid:
    width = min(max(map(len, grid)), 600)
    return [[row[at] if at < len(row) else "" for row in grid[:600]] for at in range(width)] or grid


def _add_title(dice: Dice, grid: Grid) -> Grid:
    fact = [dice.choice(_HEADINGS), dice.numeral(), dice.choice(UNITS)]
    grid.insert(dice.place(len(grid)), dice.choice(([dice.text()], fact, ["{}: {} {}".format(*fact)], [])))
    return grid


_HARMS = (
    _sprinkle_cells,
    *(_set_cell, _set_cell, _set_cell, _set_heading, _set_heading, _fill_column, _scale_column, _scale_column),
    *(_move_columns, _add_column, _repeat_columns, _keep_few_rows, _reorder_rows, _turn, _add_title, _add_title),
)


def damaged_grid(dice: Dice, grid: Grid) -> Grid:
    """A copy with a few harms."""
    return dice.several(_HARMS, [list(row) for row in grid] or [[]])


def damaged_table(dice: Dice, text: str, separator: str = "") -> str:
    """A text table, harmed by its cells or by its characters. It keeps its separator unless one is given."""
    own = max(_SEPARATORS[:4], key=text.count)
    grid = [line.split(own) for line in text.splitlines()]
    if by_cells := dice.chance(0.75):
        grid = damaged_grid(dice, grid)
    separator = separator or (dice.choice(_SEPARATORS) if dice.chance(0.15) else own)
    text = "".join(separator.join(row) + "\n" for row in grid)
    return text if by_cells else dice.several(TEXT_HARMS, text)


def long_table(dice: Dice) -> str:
    """A logger's file that is long enough to be read in bulk, mostly with time stamps."""
    count, stamp = dice.choice((300, 300, 1000, 3000, 17000)), dice.choice(("", *_STAMPS))
    separator, start = dice.choice(",,;\t"), datetime.datetime(2026, 2, 28, 22)
    lines = ["Box: 60 x 60 mm", "Normal stress: 100 kPa", "Time (s),Horizontal displacement (mm),Shear force (N)"]
    for row in range(count):
        time, travel = (start + datetime.timedelta(seconds=row)).strftime(stamp) or str(row), 8 * row / count
        lines.append(f"{time},{travel:.5f},{300 * travel / (0.6 + travel):.2f}")
    for row in dice.sample(range(3, count), dice.choice((0, 3, 60))):
        lines[row] = ",".join(_sprinkle_cells(dice, [lines[row].split(",")])[0])
    text = "\n".join(lines).replace(",", separator).replace(" (s)", "" if stamp else " (s)")
    return text.replace(".", ",") if separator == ";" else text
