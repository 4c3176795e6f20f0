"""Adding another project's borings, samples and tests to this one. Nothing that is here is overwritten."""

from dataclasses import dataclass, field
from typing import TypeVar

from soshear_desktop.analysis.audit.facts import counts
from soshear_desktop.edits.layers import join_layers
from soshear_desktop.edits.structure import new_project
from soshear_desktop.model.base import Entity
from soshear_desktop.model.ground import Layer
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.model.ledger import Ledger
from soshear_desktop.model.project import Boring, Project, Sample
from soshear_desktop.model.tree import renewed, walk

E = TypeVar("E", bound=Entity)
_SAMPLE_KEYS = ("SAMP_REF", "SAMP_TYPE", "SAMP_ID")


@dataclass
class Merged:
    """The project after a merge, with counts of what was added to it."""

    project: Project
    borings: int = 0
    samples: int = 0
    tests: list[str] = field(default_factory=list)
    """The ids of the tests that were added."""
    repeated: int = 0
    """Tests that were here already."""


def _content(entity: Entity) -> dict[str, object]:
    """All but the ids, and the way in which a file wrote the values."""
    own = {name: value for name, value in entity if name not in ("id", "kept", entity.CHILDREN)}
    if isinstance(entity, LabTest):
        own["reported"] = {name: (line.cohesion, line.friction_angle) for name, line in entity.reported.items()}
    return {**own, "children": [_content(child) for child in entity.children]}


def _filled(own: E, other: E, ledger: Ledger) -> E:
    """`own` with its empty cells taken from `other`, except those that a locked test prints."""
    empty = {name: other.get(name) for name, value in own if value in (None, "") and name not in own.typos}
    if ledger.trails and any(ledger.locks(entity.id) for _path, entity in walk(own)):
        empty = {name: value for name, value in empty.items() if not counts(own, name)}
    kept = (*own.kept, *(row for row in other.kept if row not in own.kept))
    return own.but(**empty, keys=own.keys or other.keys, kept=kept)


def _same_sample(own: Sample, other: Sample, alone: bool) -> bool:
    """A sample that was typed in has no keys: its code must agree or, with none, it must have the depth to itself."""
    if own.depth is None or other.depth is None or abs(own.depth - other.depth) > 0.005:
        return own.depth is other.depth is None and bool(own.keys) and own.keys == other.keys
    if own.keys:
        return all(own.keys.get(name, "").strip() == other.keys.get(name, "").strip() for name in _SAMPLE_KEYS)
    return own.code.strip().casefold() == other.code.casefold() if own.code.strip() else alone


def _add_tests(merged: Merged, sample: Sample, tests: list[LabTest]) -> Sample:
    here = [_content(test) for test in sample.tests] if tests else []
    new = [renewed(test) for test in tests if _content(test) not in here]
    merged.tests += [test.id for test in new]
    merged.repeated += len(tests) - len(new)
    return sample.but(tests=(*sample.tests, *new))


def _add_samples(merged: Merged, boring: Boring, other: Boring, demonstration: bool) -> Boring:
    samples, free = list(boring.samples), list(range(len(boring.samples)))
    for sample in other.samples:
        alone = bool(free) and sum(each.depth == sample.depth for each in other.samples) == 1
        at = next((index for index in free if _same_sample(samples[index], sample, alone)), len(samples))
        if at in free:
            free.remove(at)
            samples[at] = _filled(samples[at], sample, merged.project.ledger)
        else:
            samples.append(renewed(sample.but(tests=())))
            merged.samples += 1
        tests = [test.but(demonstration=test.demonstration or demonstration) for test in sample.tests]
        samples[at] = _add_tests(merged, samples[at], list(tests))
    return boring.but(samples=tuple(samples))


def _layers_to_add(project: Project, other: Project) -> list[Layer]:
    """A boring that has strata keeps them, so the same file read again brings back no layer that was renamed."""
    logged = {boring.name.strip().casefold() for boring in project.borings if boring.strata}
    used = {s.layer for b in other.borings if b.name.strip().casefold() not in logged for s in b.strata}
    used |= {sample.layer for boring in other.borings for sample in boring.samples}
    return [layer for layer in other.layers if layer.id in used]


def merge(project: Project, other: Project) -> Merged:
    """Borings are matched by name, and samples by their keys or depth. The demonstration mark goes with its tests.

    The blank test that a new project starts with makes way.
    """
    project, other = join_layers(project, other.but(layers=tuple(_layers_to_add(project, other))))
    merged = Merged(project)
    untouched = len(project.borings) == 1 and _content(Project(borings=project.borings)) == _content(new_project())
    borings = [] if untouched else list(project.borings)
    places = {boring.name.strip().casefold(): at for at, boring in reversed(list(enumerate(borings)))}
    for boring in other.borings:
        at = places.pop(boring.name.strip().casefold(), len(borings))
        if at == len(borings):
            borings.append(renewed(boring.but(samples=())))
            merged.borings += 1
        if not borings[at].strata:
            borings[at] = borings[at].but(strata=boring.strata)
        if boring.given_name:
            borings[at] = borings[at].but(name_assumed=False)
        borings[at] = _add_samples(merged, _filled(borings[at], boring, project.ledger), boring, other.demonstration)
    merged.project = _filled(project, other, project.ledger).but(borings=tuple(borings))
    return merged
