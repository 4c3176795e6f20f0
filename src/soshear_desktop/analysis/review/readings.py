"""Findings on mistyped readings, each with the probable value."""

from dataclasses import replace

import numpy as np

from soshear_desktop.analysis.corrections import DeleteRow, SetCells, Typed
from soshear_desktop.analysis.findings import Checker, Level, Rule
from soshear_desktop.analysis.phrases import Amount, Words
from soshear_desktop.analysis.review.entries import Channel
from soshear_desktop.core.arrays import Floats, Rows
from soshear_desktop.core.language import N_
from soshear_desktop.core.numbers import LARGEST
from soshear_desktop.core.slips import rows as row_slips
from soshear_desktop.core.slips.displacements import stray_displacements
from soshear_desktop.core.slips.keys import Keying, decimals_of, meant
from soshear_desktop.core.slips.strays import PAPER_ROWS, Evidence, Nature, Stray, strays
from soshear_desktop.core.slips.stretch import Guess
from soshear_desktop.core.units import UNITS, Quantity
from soshear_desktop.frozen import frozen
from soshear_desktop.model.readings import Column, Readings

_SLIPS = {
    Keying.POINT: N_("The decimal point seems to have slipped."),
    Keying.EXCHANGED: N_("Two digits seem to be exchanged."),
    Keying.SIGN: N_("The sign seems to be wrong."),
    Keying.DOUBLED: N_("A digit seems to be doubled."),
    Keying.DROPPED: N_("A digit seems to be missing."),
    Keying.WRONG: N_("One digit seems to be wrong."),
}
MISTYPED = Rule(
    "reading-mistyped",
    Level.UNUSUAL,
    N_("the {column} of {typed} in {rows} leaves its curve; it is probably {probable}."),
    N_("{slip} Check it against the data sheet."),
    doubts=True,
    topic=N_("{column} off its curve"),
    remark=N_("the {column} of {typed} in {rows} leaves its curve."),
)
OFF_CURVE = Rule(
    "reading-off-curve",
    Level.UNUSUAL,
    N_("the {column} of {typed} in {rows} leaves its curve, which passes near {expected}."),
    N_("A slip of the pen or the logger. Check it against the data sheet."),
    doubts=True,
    topic=N_("{column} off its curve"),
)
ROW_REPEATED = Rule(
    "row-repeated", Level.UNUSUAL, N_("{rows} repeats the row before it."), N_("It was probably typed twice.")
)
CELL_REPEATED = Rule(
    "reading-repeated",
    Level.UNUSUAL,
    N_("the {column} in {rows} seems to be typed twice, so that those after it stand one row too low."),
    N_("The column is one longer than the others."),
    doubts=True,
    topic=N_("{column} seemingly entered twice"),
)
CELL_SKIPPED = Rule(
    "reading-skipped",
    Level.UNUSUAL,
    N_(
        "the {column} of about {expected} seems to be skipped in {rows}, so that those after it stand one row too high."
    ),
    N_("The column is one shorter than the displacements, and has a kink there. Type the reading from the data sheet."),
    doubts=True,
    topic=N_("{column} seemingly skipped"),
)


@frozen
class Slip:
    """A mistyped cell. The values are as stored."""

    row: int
    typed: float
    probable: float
    keying: Keying | None = None
    """None where no slip of the keys explains it, so that `probable` is only where the curve passes."""
    cost: float = 99.0


@frozen(eq=False)
class Scan:
    """The slips in one column. They hold as long as it and its displacements are the same objects."""

    channel: Channel
    column: Column
    displacements: Column
    slips: tuple[Slip, ...]


def unit_of_entry(values: list[float], quantity: Quantity) -> float:
    """The factor of the unit in which some stored values have the fewest figures. In a tie, the first listed."""
    factors = [unit.factor for unit in UNITS[quantity]]
    return min(
        factors, key=lambda factor: sum(len(f"{value / factor:.9e}".partition("e")[0].rstrip("0")) for value in values)
    )


def _explained(stray: Stray, values: Floats, channel: Channel) -> Slip | None:
    """`values` are as stored, and the stray's are turned to count upwards."""
    row, typed = stray.row, float(values[stray.row])
    around = [*values[max(row - 6, 0) : row].tolist(), *values[row + 1 : row + 7].tolist()]
    if not all(abs(value) <= LARGEST for value in (*around, typed, stray.expected.value, stray.expected.spread)):
        return None
    factor = unit_of_entry(around, channel.quantity)
    near = -stray.expected.value if channel.reversed else stray.expected.value
    expected = Guess(near / factor, stray.expected.spread / factor)
    decimals = decimals_of([value / factor for value in around])
    if found := meant(typed / factor, expected, decimals, stray.needs is Evidence.PLAIN_SLIP):
        return Slip(row, typed, found.value * factor, found.slip, found.cost)
    return Slip(row, typed, near) if stray.needs is Evidence.NONE else None


def _upwards(values: Floats, channel: Channel) -> Floats:
    return -values if channel.reversed else values


def _off_start(values: Floats, channel: Channel) -> list[Stray]:
    """A first reading that is far from what another cell says, while the second is much nearer."""
    if channel.start is None or values.size < 3:
        return []
    first, second = (abs(value - channel.start) for value in values[:2].tolist())
    wrong_side = (values[0] - channel.start) * (values[1] - channel.start) < 0
    if first <= max(0.2 * abs(channel.start), 0.0 if wrong_side else second):
        return []
    start = -channel.start if channel.reversed else channel.start
    return [Stray(0, Guess(start, 0.02 * first), Evidence.ANY_SLIP)]


def _filled(x: Floats, y: Floats) -> Rows | None:
    """The rows in which both are filled; None if all are."""
    return np.flatnonzero(~np.isnan(x + y)) if np.isnan(x.sum() + y.sum()) else None


def _slips(channel: Channel, x: Floats, y: Floats) -> tuple[Slip, ...]:
    x, y = x[: y.size], y[: x.size]
    if (rows := _filled(x, y)) is not None:
        x, y = x[rows], y[rows]
    if channel.column == "displacement":
        places = stray_displacements(_upwards(y, channel))
    else:
        found = [*_off_start(y, channel), *strays(x, _upwards(y, channel), channel.nature)]
        places = [[stray] for stray in found]
    slips: dict[int, Slip] = {}
    for rivals in places:
        if explained := [slip for stray in rivals if (slip := _explained(stray, y, channel))]:
            best = min(explained, key=lambda slip: (slip.cost, -abs(slip.typed - slip.probable)))
            slips.setdefault(best.row, best if rows is None else replace(best, row=int(rows[best.row])))
    return tuple(slips[row] for row in sorted(slips))


def _unloaded(slip: Slip, load: Column, channel: Channel) -> bool:
    """Whether a step back comes with a fall of the load, as when a specimen is unloaded or the box reversed."""
    here, before = load.cell(slip.row), load.cell(slip.row - 1)
    if here is None or before is None or abs(slip.typed) > abs(slip.probable):
        return False
    return (here - before) * (-1 if channel.reversed else 1) < -0.25 * abs(before - (channel.start or 0.0))


def scan(readings: Readings, channels: tuple[Channel, ...], earlier: tuple[Scan, ...]) -> tuple[Scan, ...]:
    """One for each channel. Those of `earlier` that still hold are used again."""
    scans: list[Scan] = []
    along, x = readings.displacement, readings.displacement.values
    for channel in channels:
        column: Column = readings.get(channel.column)
        same = (old for old in earlier if old.column is column and old.displacements is along)
        found = next((old for old in same if old.channel == channel), None)
        scans.append(found or Scan(channel, column, along, _slips(channel, x, column.values)))
        if column is along and scans[-1].slips:
            x = x.copy()
            for slip in scans[-1].slips:
                x[slip.row] = slip.probable
    return tuple(scans)


def flag_slip(check: Checker, channel: Channel, slip: Slip) -> None:
    """With its correction."""
    field, rows, column = f"readings.{channel.column}", np.array([slip.row]), Words(channel.name)
    typed = Typed(slip.typed, channel.quantity)
    rule = OFF_CURVE if slip.keying is None else MISTYPED
    rule = replace(rule, doubts=False) if channel.column == "vertical" else rule  # it enters no strength
    if slip.keying is None:
        check.flag(rule, field, rows, column=column, typed=typed, expected=Amount(slip.probable, channel.quantity))
        check.offer(Words(N_("Delete row {row}"), {"row": slip.row + 1}), DeleteRow(check.subject.id, slip.row))
        return
    probable = Typed(slip.probable, channel.quantity)
    check.flag(rule, field, rows, column=column, typed=typed, probable=probable, slip=Words(_SLIPS[slip.keying]))
    change = SetCells(check.subject.id, channel.column, slip.row, np.array([slip.probable]))
    check.offer(Words(N_("Change to {value}"), {"value": probable}), change)


def check_cells(check: Checker, readings: Readings, scans: tuple[Scan, ...]) -> None:
    """Flag the slips whose cells still hold what was scanned."""
    for each in scans:
        channel = each.channel
        for slip in each.slips:
            real = channel.column == "displacement" and _unloaded(slip, readings.load, scans[1].channel)
            if not real and readings.get(channel.column).cell(slip.row) == slip.typed:
                flag_slip(check, channel, slip)


def _flag_doubled(check: Checker, channel: Channel, values: Floats, row: int) -> None:
    check.flag(CELL_REPEATED, f"readings.{channel.column}", np.array([row]), column=Words(channel.name))
    moved = np.append(values[row + 1 :], np.nan)
    check.offer(Words(N_("Move the rest up")), SetCells(check.subject.id, channel.column, row, moved))


def _skipped(channel: Channel, x: Floats, y: Floats) -> int | None:
    """The row that a column lacks. A first load that is its typed zero was not skipped."""
    if channel.nature is Nature.MOVEMENT:
        return None
    if (
        channel.nature is Nature.LOAD
        and y.size
        and channel.start != y[0]
        and row_slips.skipped_start(x, _upwards(y, channel))
    ):
        return 0
    return row_slips.skipped_cell(x, y)


def flag_skipped(check: Checker, channel: Channel, values: Floats, row: int, near: float) -> None:
    """A reading of about `near` that the column `values` lacks in this row."""
    field, expected = f"readings.{channel.column}", Amount(near, channel.quantity)
    check.flag(CELL_SKIPPED, field, np.array([row]), column=Words(channel.name), expected=expected)
    change = SetCells(check.subject.id, channel.column, row, np.insert(values[row:], 0, np.nan))
    check.offer(Words(N_("Make room in row {row}"), {"row": row + 1}), change)


def _check_shift(check: Checker, channel: Channel, x: Floats, y: Floats) -> None:
    if (row := row_slips.doubled_cell(x, y)) is not None:
        _flag_doubled(check, channel, y, row)
    elif (row := _skipped(channel, x, y)) is not None:
        near = float(np.interp(x[row], np.delete(x, row), y)) if row else 0.0
        flag_skipped(check, channel, y, row, near)


def check_rows(check: Checker, readings: Readings, channels: tuple[Channel, ...]) -> None:
    """Flag a row or a cell of a paper sheet that was typed twice or skipped."""
    if readings.count > PAPER_ROWS:
        return
    x = _upwards(readings.displacement.values, channels[0])
    row = row_slips.repeated_row(x, readings.load.padded(x.size))
    if row is not None and all(column.cell(row) == column.cell(row - 1) for column in readings.columns.values()):
        check.flag(ROW_REPEATED, "readings.displacement", np.array([row]))
        check.offer(Words(N_("Delete row {row}"), {"row": row + 1}), DeleteRow(check.subject.id, row))
    if (row := row_slips.doubled_displacement(x, len(readings.load))) is not None:
        _flag_doubled(check, channels[0], readings.displacement.values, row)
    for channel in channels[1:]:
        y = readings.get(channel.column).values
        if abs(y.size - x.size) == 1 and not np.isnan(y).any():
            _check_shift(check, channel, x, y)
