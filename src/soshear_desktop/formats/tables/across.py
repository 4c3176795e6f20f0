"""Tables whose readings run along the rows, turned so that they read like any other."""

import re

import numpy as np

from soshear_desktop.formats.tables.cells import is_unit, read_number, split_heading, tidy_text
from soshear_desktop.formats.tables.clock import is_a_time
from soshear_desktop.formats.tables.dates import is_date
from soshear_desktop.formats.tables.sheet import Sheet
from soshear_desktop.formats.tables.table import Table
from soshear_desktop.formats.vocabulary import ideas
from soshear_desktop.frozen import frozen

MEASURED = frozenset(
    {
        "travel",
        "strain",
        "force",
        "torque",
        "rotation",
        "stress",
        "pressure",
        "strength",
        "ring",
        "dial",
        "deviator",
        "pore",
        "volume",
        "q",
        "p",
    }
)
"""Ideas that make a label the name of something measured."""
_RESPONSES = frozenset(
    {
        "shear",
        "horizontal",
        "deviator",
        "major",
        "q",
        "t",
        "travel",
        "strain",
        "time",
        "torque",
        "rotation",
        "failure",
        "peak",
        "ring",
        "dial",
    }
)
_SET_UP = frozenset({"box", "height", "diameter", "side", "width", "length", "size", "rate", "factor", "area", "other"})
_LABELS = frozenset({"specimen", "sample", "test", "boring", "depth", "number"})
_LONG = 6
"""More values than specimens usually have."""


def is_a_name(text: str) -> bool:
    """As BH-2 is, whatever its letters spell."""
    return re.fullmatch(r"[^\s:=()]+-\d+[a-zA-Z]?(?: \w{1,4})?", text) is not None and not re.search("[σs]1", text)


@frozen
class LabelledRow:
    """A row that starts with words and goes on with numbers."""

    row: int
    heading: str
    unit: str
    columns: tuple[int, ...]
    """Those that hold its numbers."""

    @property
    def is_measured(self) -> bool:
        return not is_a_name(self.heading) and (is_unit(self.unit) or bool(ideas(self.heading) & MEASURED))

    @property
    def is_response(self) -> bool:
        """Whether it could be what a test measures, and not only how it was set up."""
        said = ideas(self.heading)
        return bool(not said or said & _RESPONSES or ("axial" in said and said & MEASURED)) and not said & _SET_UP


def labelled_row(sheet: Sheet, row: int) -> LabelledRow | None:
    """None unless words come first, and nothing but numbers and perhaps their unit follows."""
    cells = [tidy_text(cell) for cell in sheet.row(row)]
    filled = [column for column, cell in enumerate(cells) if cell]
    numbers = [column for column in filled if not np.isnan(sheet.values[column, row])]
    if len(numbers) > 3 and numbers[0] == filled[0] and _has_unit(cells[numbers[0]]) > _has_unit(cells[numbers[1]]):
        numbers = numbers[1:]  # a specimen named by its stress
    before = [cells[column] for column in filled if numbers and column < numbers[0]]
    if not 0 < len(before) <= 3:
        return None
    after = [cells[column] for column in filled if column > numbers[-1]]
    units = [unit for words, unit in map(split_heading, before[1:] + after[:1]) if is_unit(unit) and not words]
    heading = " ".join(cell for cell in before if cell == before[0] or split_heading(cell)[0] or not units)
    return LabelledRow(row, heading, units[-1] if units else split_heading(heading)[1], tuple(numbers))


def _has_unit(cell: str) -> bool:
    number = read_number(cell)
    return bool(number and number.unit)


def _is_table(run: list[LabelledRow]) -> bool:
    longest = max(len(line.columns) for line in run)
    if len(run) < 2 or len({line.heading for line in run}) == 1:
        return False
    measured = [line for line in run if line.is_measured]
    if longest >= max(_LONG, 2 * len(run)):
        return True
    return len(measured) >= 2 and any(line.is_response for line in measured)


def _runs(lines: list[LabelledRow], sheet: Sheet) -> list[list[LabelledRow]]:
    """Rows with nothing but blank ones between them, whose numbers start in one column."""
    runs: list[list[LabelledRow]] = []
    for line in lines:
        last = runs[-1][-1] if runs else None
        between = slice(last.row + 1 if last else 0, line.row)
        apart = sheet.text[:, between].any() or not np.isnan(sheet.values[:, between]).all()
        if last and len(runs[-1]) == 1 and not last.is_measured and line.is_measured:
            apart = apart or _is_headed(sheet, [last])  # values under their labels
        if last and not apart and line.columns[0] <= runs[-1][0].columns[0] + 1:
            runs[-1].append(line)
        elif len(line.columns) >= 2:
            runs.append([line])
    return runs


def _without_titles(run: list[LabelledRow]) -> list[LabelledRow]:
    """Less the first rows that hold far fewer values than the rest, such as “Box size, 60, 60”."""
    longest = max(len(line.columns) for line in run)
    first = next(at for at, line in enumerate(run) if 2 * len(line.columns) > longest)
    return run[first:]


def _is_beside_readings(sheet: Sheet, run: list[LabelledRow]) -> bool:
    """Whether its numbers go on below it with no labels, so that the labels are a list to their left."""
    below = slice(run[-1].row + 1, run[-1].row + 3)
    numbers = ~np.isnan(sheet.values[list(run[-1].columns[-2:]), below])
    return numbers.size == 4 and bool(numbers.all()) and not sheet.text[: run[-1].columns[0], below].any()


def _wordy_row(sheet: Sheet, row: int, columns: tuple[int, ...]) -> LabelledRow | None:
    """A row of specimens' or samples' names, or of dates or times, that stands next to a table."""
    if not 0 <= row < sheet.height:
        return None
    cells = sheet.row(row)
    heading = " ".join(cell for cell in cells[: columns[0]] if cell)
    names = sheet.text[list(columns), row].all() and ideas(heading) & _LABELS
    times = 2 * sum(is_a_time(cells[at]) or is_date(cells[at]) for at in columns[:_LONG]) > len(columns[:_LONG])
    return LabelledRow(row, heading, "", columns) if names or (times and len(columns) >= _LONG) else None


def _turned(sheet: Sheet, run: list[LabelledRow]) -> Table:
    """Its columns keep the numbers of the file's rows."""
    lines = list(run)
    while len(lines) < len(run) + 3 and (above := _wordy_row(sheet, lines[0].row - 1, run[0].columns)):
        lines.insert(0, above)
    while (below := _wordy_row(sheet, lines[-1].row + 1, run[0].columns)) and not ideas(below.heading) & _LABELS:
        lines.append(below)
    count, own = lines[-1].row + 1, {line.row: sheet.row(line.row) for line in lines}
    kept = np.isin(np.arange(count), list(own))[:, None]
    turned = Sheet(
        file=sheet.file,
        name=sheet.name,
        cells=lambda column: [own[row][column] if row in own else "" for row in range(count)],
        values=np.where(kept, sheet.values[:, :count].T, np.nan),
        text=kept & sheet.text[:, :count].T,
        decimal=sheet.decimal,
        turned=True,
    )
    for column, rows in sheet.doubts.items():
        for row in own.keys() & set(rows):
            turned.doubts.setdefault(row, []).append(column)
    for column, typed in sheet.units.items():
        for symbol, rows in typed.items():
            for row in own.keys() & set(rows):
                turned.units.setdefault(row, {}).setdefault(symbol, []).append(column)
    headings, units = [""] * count, [""] * count
    for line in lines:
        typed_units = [symbol for symbol, at in turned.units.get(line.row, {}).items() if line.columns[0] in at]
        headings[line.row] = line.heading
        units[line.row] = line.unit if is_unit(line.unit) or not typed_units else typed_units[0]
    places = sorted({column for line in run for column in line.columns})
    return Table(turned, np.array(places), headings, units, [""] * count)


def _is_headed(sheet: Sheet, run: list[LabelledRow]) -> bool:
    """Whether different headings stand over its numbers, so that its labels only name specimens."""
    for row in range(max(run[0].row - 2, 0), run[0].row):
        over = [sheet.cell(row, column) for column in run[0].columns if sheet.text[column, row]]
        differ = len({re.sub(r"\d", "", cell) for cell in over if len(cell) > 1}) > 1
        if differ and 2 * len(over) > len(run[0].columns) and sum(line.is_measured for line in run) <= len(run) / 2:
            return True
    return False


def unheaded(sheet: Sheet, lines: list[LabelledRow]) -> list[LabelledRow]:
    """Less the rows of tables that run down."""
    headed = {line.row for run in _runs(lines, sheet) if _is_headed(sheet, run) for line in run}
    return [line for line in lines if line.row not in headed]


def find_across(sheet: Sheet, lines: list[LabelledRow]) -> list[Table]:
    """The tables among a sheet's labelled rows, from the top down."""
    runs = [_without_titles(run) for run in _runs(lines, sheet)]
    return [_turned(sheet, run) for run in runs if _is_table(run) and not _is_beside_readings(sheet, run)]
