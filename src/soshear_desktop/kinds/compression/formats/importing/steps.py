"""The steps of saturation, from a table that lists them or from a logger's readings through them."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple

import numpy as np

from soshear_desktop.core.arrays import Floats
from soshear_desktop.formats.importing.channels import carried_down
from soshear_desktop.frozen import frozen
from soshear_desktop.kinds.compression.formats.importing.stretches import Stretch, has, span
from soshear_desktop.kinds.compression.model.phases import Steps

_MOST_ROWS = 400
"""A stage is thinned to these, so that a slow ramp shows from row to row."""
_STEADY, _LEAST_STEP = 1.0, 5.0
"""kPa: what a held pressure may wander by, and the least rise that is a step."""
_SHUT = 20.0
"""mm³ that may pass a shut drain."""
_LISTED = 20
"""The most rows of a stage named for saturation in which each rise is a step of its own."""


@frozen
class _Step:
    cell: float
    back: float = np.nan
    before: float = np.nan
    after: float = np.nan


@frozen(eq=False)
class _Log:
    """All the stages end to end."""

    cell: Floats
    back: Floats
    pore: Floats
    drained: Floats
    """It grows by 1 for each noticeable flow or, with no volumes, for each change of back pressure."""
    merges: bool
    """Rises in neighbouring rows are one step."""


def _listed(stage: Stretch) -> Iterator[_Step]:
    level = 0.0
    for start, cell, back, before, after in zip(
        stage.cell_before, stage.cell, stage.back, stage.pore_before, stage.pore, strict=True
    ):
        if abs(start - level) > 1e-6:
            yield _Step(start)
        yield _Step(cell, back, before, after)
        level = cell


def _log(stages: Sequence[Stretch]) -> _Log:
    kept = [
        s.at(np.unique(np.linspace(0, s.cell.size - 1, _MOST_ROWS).astype(np.intp)), s.name, s.phase) for s in stages
    ]
    cell, back, pore = (
        carried_down(np.concatenate([vars(s)[name] for s in kept])) for name in ("cell", "back", "pore")
    )
    if any(span(stage.volume) for stage in kept):  # a logger may zero its volume at each stage
        moves = np.concatenate([np.diff(stage.volume, prepend=stage.volume[0]) for stage in kept]) / _SHUT
    else:
        moves = np.diff(back, prepend=back[0]) / _STEADY
    listed = all(not has(s.time) or (s.phase == "saturation" and s.cell.size <= _LISTED) for s in stages)
    return _Log(cell, back, pore, np.cumsum(np.nan_to_num(moves)), not listed)


def _logged(log: _Log) -> Iterator[_Step]:
    """A rise gives B only while the drain stays shut, and the pore pressure after it is the last before it opens."""
    moving = np.abs(np.diff(log.cell)) > _STEADY
    starts = np.flatnonzero(moving & ~np.append(False, moving[:-1]) if log.merges else moving).tolist()
    level = 0.0
    for start, until in zip(starts, [*starts[1:], moving.size], strict=False):
        top = start + int(moving[start:until].sum())
        if abs(log.cell[until] - log.cell[start]) < _LEAST_STEP:
            continue
        opened = np.abs(log.drained[start : until + 1] - log.drained[start]) > 1
        end = start + int(np.argmax(np.append(opened, True))) - 1
        if end < top or log.cell[end] < log.cell[start]:
            yield _Step(level := log.cell[until], log.back[until])
            continue
        if abs(log.cell[start] - level) > _STEADY / 2:
            yield _Step(log.cell[start], log.back[start])
        yield _Step(level := log.cell[end], log.back[start], log.pore[start], log.pore[end])


def steps_of(stages: Sequence[Stretch]) -> Steps:
    """Empty where none of them gives a B."""
    stages = [stage for stage in stages if has(stage.cell) and has(stage.pore)]
    if tables := [stage for stage in stages if has(stage.pore_before)]:
        steps = [step for stage in tables for step in _listed(stage)]
    else:
        steps = list(_logged(_log(stages))) if stages else []
    cell, back, before, after = np.array([astuple(step) for step in steps]).reshape(-1, 4).T
    if not has(after - before):
        return Steps()
    return Steps.model_validate({"cell": cell, "back": back, "before": before, "after": after})
