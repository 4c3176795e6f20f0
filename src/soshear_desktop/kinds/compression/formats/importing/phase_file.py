"""A specimen's saturation and consolidation from a file of their own, as it stands before the shear."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from soshear_desktop.core.arrays import Rows
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.core.units import SI, match_unit
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.channels import read_labels
from soshear_desktop.formats.importing.choices import Choices, Setting
from soshear_desktop.formats.importing.family import Ledger
from soshear_desktop.formats.importing.marks import marks_in
from soshear_desktop.formats.importing.parts import Part, parts_of
from soshear_desktop.formats.importing.questions import Doubt
from soshear_desktop.formats.tables.files import file_content, sheets_of
from soshear_desktop.formats.tables.limits import Progress, unwatched
from soshear_desktop.kinds.compression.formats.importing.family import FAMILY
from soshear_desktop.kinds.compression.formats.importing.phases import Found, phases_in
from soshear_desktop.kinds.compression.formats.importing.stretches import (
    MOST_STAGES,
    Stretch,
    span,
    stage_column,
    stages_of,
)

_SHEARING = {Q.FORCE: 10.0, Q.LENGTH: 1.0}
"""A stage in which a load and a displacement change by more than these, in N and mm, is a shear."""

_NO_QUESTION = Choices((Setting("times_begin", ""),))
"""Hours under a heading of minutes or seconds get the likelier reading and a note."""


def _shears(part: Part, rows: Rows) -> bool:
    def moves(quantity: Q) -> bool:
        units = ((at, match_unit(column.unit, quantity)) for at, column in part.columns.items())
        first = next((span(part.table.numbers(at)[rows]) * unit.factor for at, unit in units if unit), 0.0)
        return first > _SHEARING[quantity]

    return all(map(moves, _SHEARING))


def _stages(part: Part, phase: str, ledger: Ledger) -> Iterator[Stretch]:
    """Those before any shear. A table with no stages and no title is of the `phase` that was asked for."""
    rows, column = np.arange(part.table.rows.size), stage_column(part)
    starts = np.flatnonzero(np.diff(read_labels(part, column).index)) + 1 if column is not None else rows[:0]
    end = next((int(run[0]) for run in np.split(rows, starts[:MOST_STAGES]) if _shears(part, run)), rows.size)
    stages = list(stages_of(part, rows[:end], ledger)) if end and part.phase != "shear" else []
    return (replace(stage, phase=stage.phase or phase) if len(stages) == 1 else stage for stage in stages)


def read_phases(path: Path, phase: str, decimal: str | None = None, progress: Progress = unwatched) -> Found:
    """`phase` is "saturation" or "consolidation". A file that gives neither raises SoShearError."""
    parts, _cover = parts_of(sheets_of(file_content(path), path.name, decimal, progress))
    ledger, named = Ledger(FAMILY, "cu", _NO_QUESTION, SI), [part.phase for part in parts if part.phase]
    if len(set(named)) < len(named):
        words = _("{file} holds several specimens. Use Import on the ribbon, or paste one specimen's readings.")
        raise SoShearError(words.format(file=path.name))
    marks = marks_in("\n".join(" ".join(row) for part in parts for row in part.loose))
    if marks.demonstration or marks.provenance != "measured":
        words = _("{file} is marked as not measured. Use Import on the ribbon, which keeps that mark.")
        raise SoShearError(words.format(file=path.name))
    try:
        stages = [stage for part in parts for stage in _stages(part, phase if len(parts) == 1 else "", ledger)]
    except Doubt as doubt:  # a number that reads two ways, which the caller can ask about
        raise doubt.__cause__ or doubt from None
    found = phases_in(stages, "")
    found.notes += [*(note for part in parts for note in part.notes), *ledger.notes]
    if not found.cells:
        words = _("{file} gives no saturation or consolidation. Head its columns with names and units, or paste them.")
        raise SoShearError(" ".join([words.format(file=path.name), *(note.sentence for note in found.notes[:3])]))
    return found
