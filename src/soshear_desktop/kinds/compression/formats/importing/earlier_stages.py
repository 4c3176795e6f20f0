"""Which of a file's other stages and sheets came before a specimen's shear."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from soshear_desktop.core.arrays import short_or_none
from soshear_desktop.core.language import N_
from soshear_desktop.core.units import KPA_PER_N_MM2
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.curves import BEFORE_SHEAR
from soshear_desktop.formats.importing.family import Ledger, Series, first_of
from soshear_desktop.formats.importing.notes import NOT_USED, Note, Wording
from soshear_desktop.formats.importing.parts import Part
from soshear_desktop.kinds.compression.analysis.starts import is_anisotropic_start
from soshear_desktop.kinds.compression.core.bodies import circle_area
from soshear_desktop.kinds.compression.formats.importing.direction import extends
from soshear_desktop.kinds.compression.formats.importing.phases import Found, phases_in
from soshear_desktop.kinds.compression.formats.importing.stretches import (
    Stretch,
    known,
    stage_column,
    stages_of,
)
from soshear_desktop.kinds.compression.formats.importing.volume import known_sign
from soshear_desktop.kinds.compression.model.phases import STEPS

WHOSE = Wording(
    "phase-unassigned",
    N_("It is not clear whose saturation or consolidation this is, so it is left out. Number it as its specimen."),
    False,
)
SHORTENING = Wording("phase-shortening", N_("The shortening in consolidation is read from the logged displacement."))
NO_SHORTENING = Wording(
    "phase-no-shortening",
    N_("The displacement logged in consolidation does not follow the outflow, so it is not taken as the shortening."),
)
_OF_THE_SHEAR = {
    NOT_USED.code: N_("Not used for the shear: {columns}."),
    BEFORE_SHEAR.code: N_("The shear begins after {rows}."),
}


def _number(part: Part) -> str:
    """What its sheet's name has in common with those of the same specimen: a number, or a letter at its end."""
    name = part.table.sheet.name
    return " ".join(re.findall(r"\d+|(?<=[\W_])[A-Z]$|^[A-Z](?=[\W_])", name))


def _own_parts(own: Series, neighbours: Sequence[Series], ledger: Ledger) -> list[Part]:
    """The file's other tables that are of this specimen: by the numbers of the sheets, or else by their order."""
    order, sheared = own.file_parts, [other.part for other in neighbours]
    idle = [part for part in order if part not in sheared and part.phase != "shear" and not _is_loaded(part)]
    others = [part for part in order if part not in idle]
    if len(neighbours) == 1 == len(others):
        return [part for part in idle if part.phase or order.index(part) < order.index(own.part)]
    numbers, named = [_number(part) for part in others], [part for part in idle if part.phase]
    alone = len(set(sheared)) == len(sheared)
    if alone and named and len(set(numbers)) == len(numbers) and all(_number(part) in numbers for part in named):
        return [part for part in named if _number(part) == _number(own.part)]
    places = [-1, *map(order.index, others)]
    between = [[p for p in idle if low < order.index(p) < high] for low, high in pairwise(places)]
    if alone and all(between) and all(any(part in group for group in between) for part in named):
        return between[others.index(own.part)]
    ledger.notes += [WHOSE.at(part.label) for part in named]
    return []


def _is_loaded(part: Part) -> bool:
    """Whether a table that names no phase is of a shear, be it in use or not."""
    loads = (column for column in part.columns.values() if column.said & {"force", "deviator", "ring"})
    return not part.phase and any(column.shape.from_zero and column.shape.span for column in loads)


def _stages_above(own: Series, neighbours: Sequence[Series], ledger: Ledger) -> list[Stretch]:
    """In the table of its shear, since that of the specimen before."""
    way = 1 if own.rows[0] <= own.rows[-1] else -1
    rows, first = way * own.part.table.rows, way * own.rows[0]
    if first > rows[0] and stage_column(own.part) is not None:
        ends = [end for other in neighbours if other.part is own.part and (end := way * other.rows[-1]) < first]
        if (above := np.flatnonzero((rows > max(ends, default=rows[0] - 1)) & (rows < first))).size:
            return list(stages_of(own.part, above, ledger))
    return []


def _for_the_shear(note: Note) -> Note:
    """What is not used for the shear may have been for the phases."""
    wording = _OF_THE_SHEAR.get(note.said.code)
    return replace(note, said=note.said.but(wording=wording)) if wording else note


def _phases_before(own: Series, series: Sequence[Series], ledger: Ledger) -> Found:
    """From the other stages and sheets of its file. A sign that is stated for its volume holds for them too."""
    neighbours = [other for other in series if other.part in own.file_parts]
    parts = _own_parts(own, neighbours, ledger)
    stages = [stage for part in parts for stage in stages_of(part, np.arange(part.table.rows.size), ledger)]
    stages += _stages_above(own, neighbours, ledger)
    if stages and (heading := _volume_heading(own)) and (inflow := known_sign(own)) is not None:
        stages = [replace(stage, inflow=inflow) if stage.volume_heading == heading else stage for stage in stages]
    found = phases_in(stages, own.label)
    if found.cells:
        ledger.notes[:] = [_for_the_shear(note) if note.concerns(own.label) else note for note in ledger.notes]
    gave = {"saturation": STEPS in found.cells, "consolidation": "draining" in found.cells}
    ledger.before_shear += [part for part in parts if gave.get(part.phase, bool(found.cells))]
    ledger.notes += found.notes
    return found


def _volume_heading(own: Series) -> str | None:
    return own.part.table.headings[own.channels["volume"].column.index] if "volume" in own.channels else None


def _was_anisotropic(own: Series, found: Found) -> bool:
    """By the name of a stage, or by a load that was gained in consolidation and is still there."""
    load, diameter = own.channels["load"], own.facts.diameter
    if found.anisotropic or not diameter or load.scale.quantity is not Q.FORCE:
        return found.anisotropic
    cell, back = (
        own.channels[slot].first if slot in own.channels else getattr(own.facts, slot) for slot in ("cell", "back")
    )
    kept = abs(first_of(load.values)) >= 0.8 * abs(found.load_gained)
    stress = found.load_gained * KPA_PER_N_MM2 / circle_area(diameter)
    return kept and is_anisotropic_start(stress, (cell or 0.0) - (back or 0.0))


def _shortening(own: Series, found: Found, anisotropic: bool, ledger: Ledger) -> float | None:
    """The shear shows which way the gauge counts. Only under a deviator stress can it go against the outflow."""
    gauge = own.channels.get("displacement")
    if not found.travel or gauge is None or own.facts.consolidated_height:
        return None
    moved = known(gauge.values) - first_of(gauge.values)
    way = np.sign(moved[np.argmax(np.abs(moved))]) * (-1 if extends(own) else 1)
    shortening = short_or_none(float(way * found.travel))
    if not shortening or not (anisotropic or shortening * (found.outflow or 0.0) > 0):
        ledger.notes.append(NO_SHORTENING.at(own.label))
        return None
    ledger.notes.append(SHORTENING.at(own.label))
    return shortening


def with_phases(own: Series, series: Sequence[Series], ledger: Ledger) -> Series:
    """With what came before its shear, and what that shows of its size, its starting load and its volume's sign."""
    if ledger.kind not in ("cu", "cd") or own.is_point or own.part.logged is not None or "load" not in own.channels:
        return own
    found, facts = _phases_before(own, series, ledger), own.facts
    cells = dict(found.cells)
    if anisotropic := _was_anisotropic(own, found):
        cells["anisotropy.by"] = "ratio"
    if found.draining and found.volume_heading == _volume_heading(own):
        cells["burette.rises"] = found.draining.rises
    if facts.shortening is None:
        facts = replace(facts, shortening=_shortening(own, found, anisotropic, ledger))
    if facts.outflow is None:
        facts = replace(facts, outflow=found.outflow)
    return replace(own, facts=replace(facts, cells={**cells, **facts.cells}))
