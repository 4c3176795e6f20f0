"""The clock times of a pasted block as minutes, which a table of readings can take."""

import numpy as np

from soshear_desktop.core.language import _
from soshear_desktop.formats.importing.time_notes import pace_notes, step_back_notes, time_notes
from soshear_desktop.formats.tables.paste import PastedBlock
from soshear_desktop.formats.tables.sheet import SheetBuilder
from soshear_desktop.formats.tables.table import Table
from soshear_desktop.formats.tables.time_columns import is_clock, read_times

_LEAST_ROWS = 3
"""Fewer are a correction among other readings, whose first time is not here to count from."""


def with_minutes(block: PastedBlock) -> tuple[PastedBlock, list[str]]:
    """The block less the columns that were joined to its times, and what to tell the user."""
    cells = block.cells
    if len(cells) < _LEAST_ROWS:
        return block, []
    builder, none = SheetBuilder("", len(cells)), [""] * len(cells[0])
    builder.add_rows(cells)
    sheet = builder.finish("", cells.__getitem__, ".")
    table = Table(sheet, np.arange(len(cells)), block.headings or none, none, none)
    column = next((at for at in table.columns if is_clock(table, at)), None)
    if column is None:
        return block, []
    times = read_times(table, column)
    notes = time_notes(table, column, times, "") + step_back_notes(table, column, times.minutes, table.rows, "")
    notes += pace_notes(table, column, times.minutes, table.rows, "")
    said = [note.sentence for note in notes]
    if not times.start:
        said.append(_("The times count from the first pasted row."))

    def rewritten(line: list[str], time: str) -> list[str]:
        return [time if at == column else cell for at, cell in enumerate(line) if at not in times.joined]

    minutes = ["" if np.isnan(time) else f"{time:.12g} min" for time in (times.minutes + times.start).tolist()]
    lines = list(map(rewritten, cells, minutes))
    return PastedBlock(lines, rewritten(block.headings, "Time (min)"), rewritten(block.units, "min")), said
