"""Putting what was imported into a project. Nothing that holds readings is ever replaced."""

from collections.abc import Iterator
from typing import Any

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.edits.structure import add, next_boring, with_children
from soshear_desktop.model.base import Frozen
from soshear_desktop.model.lab_test import MOST_SPECIMENS, LabTest, Specimen
from soshear_desktop.model.project import Boring, Project, Sample
from soshear_desktop.model.tree import update

_SAME_DEPTH = 0.0005


def is_vacant(specimen: Specimen) -> bool:
    return not specimen.readings.count and getattr(specimen, "original", None) is None


def vacant_places(test: LabTest) -> list[int]:
    return [index for index, specimen in enumerate(test.specimens) if is_vacant(specimen)]


def can_join(test: LabTest, kind: str, count: int) -> bool:
    """Whether `count` more specimens with readings fit into a test."""
    room = MOST_SPECIMENS - len(test.specimens) + len(vacant_places(test))
    return test.kind == kind and test.source == "readings" and count <= room


def _stated(part: Frozen, blank: Frozen, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """The path and value of each cell that differs from `blank`."""
    for name, value in part:
        if isinstance(value, Frozen) and isinstance(inner := getattr(blank, name), Frozen):
            yield from _stated(value, inner, f"{prefix}{name}.")
        elif name != "id" and value != getattr(blank, name):
            yield prefix + name, value


def _overlaid(old: Any, new: Frozen, blank: Frozen) -> Any:
    for path, value in _stated(new, blank):
        old = old.put(path, value)
    return old


def _filled(test: LabTest, old: Specimen, new: Specimen) -> Specimen:
    """What was typed stays, except for all that gives the readings their meaning."""
    record = {name: getattr(new, name) for name in test.RECORD.model_fields}
    typos = {key: text for key, text in old.typos.items() if key.split(".")[0] not in record}
    return _overlaid(old, new, test.SPECIMEN()).but(**record, typos=typos)


def add_specimens(test: Any, imported: Any) -> Any:
    """The imported specimens take the places that have no readings, then new ones."""
    if not can_join(test, imported.kind, len(imported.specimens)):
        raise SoShearError(f"These specimens do not fit this test, which holds {MOST_SPECIMENS} of its own kind.")
    specimens, places = list(test.specimens), vacant_places(test)
    for index, new in zip(places, imported.specimens, strict=False):
        specimens[index] = _filled(test, specimens[index], new)
    joined = with_children(test, [*specimens, *imported.specimens[len(places) :]])
    blank = type(imported)(kind=imported.kind, specimens=imported.specimens)
    if getattr(imported, "box", None) and imported.box.length is not None:
        joined = joined.but(box=imported.box)
    if len(places) < len(test.specimens) and "method" in type(test).model_fields:
        imported = imported.but(method=blank.method)  # the specimens that are there keep their results
    return _overlaid(joined, imported, blank)


def _completed(old: Any, new: Any) -> Any:
    """`old`, with its empty cells filled from `new`."""
    blank = type(old)()
    fixed = ("id", "units", "demonstration", old.CHILDREN)
    return old.but(**{n: value for n, value in new if n not in fixed and getattr(old, n) == getattr(blank, n)})


def _same_sample(one: Sample, other: Sample) -> bool:
    if one.code and other.code and one.code != other.code:
        return False
    if one.depth is None or other.depth is None:
        return one.depth == other.depth and bool(one.code) and one.code == other.code
    return abs(one.depth - other.depth) < _SAME_DEPTH


def _merge_boring(boring: Boring, other: Boring) -> Boring:
    samples = list(boring.samples)
    for new in other.samples:
        at = next((index for index, old in enumerate(boring.samples) if _same_sample(old, new)), None)
        if at is None:
            samples.append(new)
        else:
            samples[at] = with_children(_completed(samples[at], new), (*samples[at].tests, *new.tests))
    return with_children(_completed(boring, other.but(export=True)), samples)


def merge_project(project: Project, other: Project) -> Project:
    """Add another project's tests, to any borings of the same name and samples of the same depth."""
    for boring in other.borings:
        if other.demonstration:
            samples = [with_children(s, [test.but(demonstration=True) for test in s.tests]) for s in boring.samples]
            boring = with_children(boring, samples)
        name = boring.name.strip().casefold()
        if same := next((old for old in project.borings if name and old.name.strip().casefold() == name), None):
            merged = _merge_boring(same, boring)
            project = update(project, same.id, lambda _, merged=merged: merged)  # type: ignore[misc]
        else:
            project = add(project, project.id, boring.but(name=boring.name or next_boring(project).name))
    return _completed(project, other)
