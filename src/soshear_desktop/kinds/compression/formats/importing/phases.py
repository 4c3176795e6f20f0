"""Telling saturation from consolidation among the stages or sheets that come before a specimen's shear."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from soshear_desktop.core.arrays import Floats, correlation
from soshear_desktop.core.language import N_, join_texts
from soshear_desktop.formats.importing.notes import Note, Wording
from soshear_desktop.kinds.compression.formats.importing.outflows import LEAST_FALL, draining_of
from soshear_desktop.kinds.compression.formats.importing.steps import steps_of
from soshear_desktop.kinds.compression.formats.importing.stretches import (
    Stretch,
    has,
    known,
    span,
)
from soshear_desktop.kinds.compression.model.phases import STEPS, Draining

SATURATION = Wording("phase-saturation", N_("The steps of saturation are read from {stages}."))
LEAVES = Wording(
    "phase-consolidation-out", N_("The consolidation is read from {stage}, with a volume that rises as water leaves.")
)
ENTERS = Wording(
    "phase-consolidation-in", N_("The consolidation is read from {stage}, with a volume that rises as water enters.")
)
SUMMED = Wording("phase-outflow-summed", N_("The outflow in consolidation is the sum over {stages}."))
NO_STEPS = Wording("phase-no-steps", N_("No B is found in {stages}. It needs cell and pore pressures."), False)
NEVER_SHUT = Wording(
    "phase-no-undrained-step",
    N_("No B is found in {stages}, as the cell pressure never rises with the drain shut."),
    False,
)
FROM_ABOVE = Wording(
    "phase-zero-from-above",
    N_("Water had left by the first row of {stage}, so the row above it is taken as time zero."),
)
NO_OUTFLOW = Wording(
    "phase-no-outflow", N_("No consolidation is read from {stages}. It needs times and volumes."), False
)
_LEAST_EFFECTIVE = 15.0
"""kPa between cell and back pressure. Saturation keeps to less."""
_LEAST_FLOW, _LEAST_LOAD = 50.0, 10.0
"""mm³ of water and N of load that are more than noise."""
_FOLLOWS = 0.9
"""The least correlation of a specimen's shortening with its outflow."""


@dataclass
class Found:
    """What the stages before a shear give."""

    cells: dict[str, object] = field(default_factory=dict)
    """By path in the specimen."""
    notes: list[Note] = field(default_factory=list)
    draining: Draining | None = None
    volume_heading: str = ""
    outflow: float | None = None
    travel: float = 0.0
    """In consolidation, with the file's own sign. NaN where it does not follow the outflow."""
    load_gained: float = 0.0
    anisotropic: bool = False
    """By the name of a stage."""


def _names(stages: Sequence[Stretch]) -> str:
    return join_texts(", ", list(dict.fromkeys(stage.name for stage in stages))[:8])


def _is_consolidation(stage: Stretch) -> bool:
    """By its name; or else water flows while the cell pressure is held well over the pressure in the specimen."""
    if stage.phase or span(stage.volume) < _LEAST_FLOW or has(stage.pore_before):
        return stage.phase == "consolidation"
    inside = known(stage.back if has(stage.back) else stage.pore)
    if not has(stage.cell) or not inside.size:
        return False
    cell = known(stage.cell)
    held = span(cell[max(cell.size // 5, 1) :]) < 2 + 0.02 * cell[-1]
    return bool(held and cell[-1] - inside[-1] >= _LEAST_EFFECTIVE)


def _ends_alike(one: Floats, other: Floats) -> bool:
    """Whether two stages end at one pressure. It is so where either does not say."""
    return not (has(one) and has(other)) or bool(abs(known(one)[-1] - known(other)[-1]) < 2 + 0.02 * known(other)[-1])


def _consolidations(stages: Sequence[Stretch]) -> list[Stretch]:
    """Water flows in saturation too. Consolidation begins at the last back pressure, with a fall of pore pressure."""
    flowing = [stage for stage in stages if _is_consolidation(stage)]
    flowing = [stage for stage in flowing if stage.phase or _ends_alike(stage.back, flowing[-1].back)]
    for at, stage in enumerate(flowing):
        falls = has(stage.pore) and known(stage.pore).max() > known(stage.pore)[-1] + LEAST_FALL
        if stage.phase or falls or _ends_alike(stage.cell, flowing[-1].cell):
            return flowing[at:]
    return []


def _load_gained(stage: Stretch) -> float:
    """Under a held cell pressure, so that it is no thrust on the ram."""
    load = known(stage.load)
    return float(load[-1] - load[0]) if load.size and span(stage.cell) < LEAST_FALL else 0.0


def _is_ramp(stage: Stretch) -> bool:
    """Under a load that grows all the while, the outflow gives no construction."""
    return stage.anisotropic or abs(_load_gained(stage)) > _LEAST_LOAD


def _travel_with_outflow(stage: Stretch, draining: Draining, from_above: bool) -> float:
    """In the file's own sign. NaN for a travel that does not follow the water, as when the ram is brought down."""
    both = ~np.isnan(stage.travel + stage.volume)
    travel, volume = stage.travel[both], stage.volume[both]
    if not span(travel):
        return 0.0
    if travel.size < 3 or not span(volume) or abs(correlation(travel, volume)) < _FOLLOWS:
        return np.nan
    missed = abs((draining.outflow or 0.0) / (volume[-1] - volume[0] or np.nan)) if from_above else 1.0
    return float((travel[-1] - travel[0]) * missed)


def _consolidation(found: Found, stages: Sequence[Stretch], place: str) -> None:
    """Of several, the last under a steady load that holds a fair share of the outflow."""
    found.anisotropic = any(stage.anisotropic for stage in stages)
    found.load_gained = sum(map(_load_gained, stages))
    usable = [stage for stage in stages if has(stage.time + stage.volume)]
    if not usable:
        found.notes += [NO_OUTFLOW.at(place, stages=_names(stages))] if stages else []
        return
    read = [draining_of(stage) for stage in usable]
    outflows = [own.outflow or 0.0 for own, _above in read]
    fair = [at for at, outflow in enumerate(outflows) if abs(outflow) >= 0.2 * max(map(abs, outflows))]
    at = max(fair, key=lambda at: (not _is_ramp(usable[at]), at))
    draining, from_above = read[at]
    found.notes.append((ENTERS if draining.rises == "in" else LEAVES).at(place, stage=usable[at].name))
    found.notes += [FROM_ABOVE.at(place, stage=usable[at].name)] if from_above else []
    if len(usable) > 1:
        draining = draining.but(later_outflow=sum(outflows[at + 1 :]))
        found.cells["consolidation.outflow"] = sum(outflows)
        found.notes.append(SUMMED.at(place, stages=_names(usable)))
    found.cells["draining"], found.draining = draining, draining
    found.outflow, found.volume_heading = sum(outflows), usable[at].volume_heading
    found.travel = sum(_travel_with_outflow(stage, *own) for stage, own in zip(usable, read, strict=True))


def phases_in(stages: Sequence[Stretch], place: str) -> Found:
    """`stages` are all of one specimen's before its shear, in order. `place` opens the notes."""
    found, drained = Found(), _consolidations(stages)
    early = stages[: stages.index(drained[0])] if drained else stages
    soaked = [stage for stage in stages if stage in early or stage.phase == "saturation"]
    if (steps := steps_of(soaked)).count:
        found.cells[STEPS] = steps
        found.notes.append(SATURATION.at(place, stages=_names(soaked)))
    elif named := [stage for stage in soaked if stage.phase == "saturation"]:
        logged = any(has(stage.cell) and has(stage.pore) for stage in named)
        found.notes.append((NEVER_SHUT if logged else NO_STEPS).at(place, stages=_names(named)))
    _consolidation(found, drained, place)
    return found
