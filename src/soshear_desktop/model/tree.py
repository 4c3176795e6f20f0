"""Finding and replacing things in a project by id."""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from soshear_desktop.core.language import _
from soshear_desktop.core.notation import number_list
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import Entity, new_id
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.model.project import Boring, Project, Sample

E = TypeVar("E", bound=Entity)

# Where each id was last seen. It is only a hint, checked at every use, so that an edit costs the same
# in a project of any size.
_last_seen: dict[str, tuple[int, ...]] = {}


def walk(entity: Entity, path: tuple[int, ...] = ()) -> Iterator[tuple[tuple[int, ...], Entity]]:
    """The entity and all under it, each with its indices from the top."""
    yield path, entity
    for index, child in enumerate(entity.children):
        yield from walk(child, (*path, index))


def _follow(root: Entity, path: tuple[int, ...] | None, wanted: str) -> list[Entity]:
    chain = [root]
    for index in path or ():
        children = chain[-1].children
        if index >= len(children):
            return []
        chain.append(children[index])
    return chain if chain[-1].id == wanted else []


def _locate(project: Project, wanted: str) -> tuple[tuple[int, ...], list[Entity]]:
    global _last_seen
    path = _last_seen.get(wanted, ())
    chain = _follow(project, path, wanted)
    if not chain and wanted:
        seen = {entity.id: where for where, entity in walk(project)}
        _last_seen = seen
        path = seen.get(wanted, ())
        chain = _follow(project, path, wanted)
    return path, chain


def lineage(project: Project, wanted: str) -> list[Entity]:
    """The project, boring, sample… down to the thing with this id; empty if there is none."""
    return _locate(project, wanted)[1]


def find(project: Project, wanted: str) -> Entity | None:
    """The thing with this id, or None."""
    chain = lineage(project, wanted)
    return chain[-1] if chain else None


def fetch(project: Project, wanted: str, expected: type[E]) -> E:
    """The thing with this id, which the caller knows to be there and of this class. Otherwise KeyError."""
    found = find(project, wanted)
    if not isinstance(found, expected):
        raise KeyError(wanted)
    return found


def with_child(parent: E, index: int, child: Entity) -> E:
    """The parent with one child replaced; the parent itself if that changes nothing."""
    children = parent.children
    if children[index] is child:
        return parent
    return parent.but(**{parent.CHILDREN: (*children[:index], child, *children[index + 1 :])})


def update(project: Project, wanted: str, change: Callable[[Any], Entity]) -> Project:
    """The project with `change` applied to the thing with this id. All the rest is shared.

    Only the caller knows the class of that thing, hence `Any`.
    """
    path, chain = _locate(project, wanted)
    if not chain:
        raise KeyError(wanted)
    changed = change(chain[-1])
    for parent, index in zip(reversed(chain[:-1]), reversed(path), strict=True):
        changed = with_child(parent, index, changed)
    assert isinstance(changed, Project)
    return changed


def renewed(entity: E) -> E:
    """A copy with new ids throughout."""
    children = {entity.CHILDREN: tuple(map(renewed, entity.children))} if entity.CHILDREN else {}
    return entity.but(id=new_id(), **children)


@frozen
class Placed:
    """A test with what it belongs to."""

    project: Project
    boring: Boring
    sample: Sample
    test: LabTest

    @property
    def demonstration(self) -> bool:
        """Whether its readings were invented to show the program."""
        return self.project.demonstration or self.test.demonstration

    def label(self, units: Units) -> str:
        """`BH-1, 2.00 m`."""
        depth = units.amount(self.sample.depth, Quantity.DEPTH, absent=self.sample.code)
        return number_list(filter(None, (self.boring.name or _("Unnamed boring"), depth)))

    def caption(self, units: Units) -> str:
        """The label as a client reads it, without a name that the program made up. It may be empty."""
        depth = units.amount(self.sample.depth, Quantity.DEPTH, absent=self.sample.code)
        return number_list(filter(None, (self.boring.given_name, depth)))

    def heading(self, units: Units) -> str:
        """`Direct shear: BH-1, 2.00 m`, for a client."""
        return ": ".join(filter(None, (self.test.title, self.caption(units))))


def place(project: Project, wanted: str) -> Placed | None:
    """The test with this id, or the test of the specimen with this id."""
    match lineage(project, wanted):
        case [_project, Boring() as boring, Sample() as sample, LabTest() as test, *_specimen]:
            return Placed(project, boring, sample, test)
    return None


def placed_tests(project: Project, exported_only: bool = False) -> list[Placed]:
    """Every test in the project's order, or only those of borings that are ticked for export."""
    return [
        Placed(project, boring, sample, test)
        for boring in project.borings
        if boring.export or not exported_only
        for sample in boring.samples
        for test in sample.tests
    ]


def differ_in_test_alone(old: Placed, new: Placed) -> bool:
    """Whether they are the same test in projects that are alike in all else, as after an edit of that test."""
    levels = zip((old.project, old.boring, old.sample), (new.project, new.boring, new.sample), strict=True)
    for (one, other), changed in zip(levels, (new.boring, new.sample, new.test), strict=True):
        apart = {one.CHILDREN: None}
        if vars(one) | apart != vars(other) | apart or len(one.children) != len(other.children):
            return False
        pairs = zip(one.children, other.children, strict=True)
        if any(own is not theirs and not (own.id == theirs.id == changed.id) for own, theirs in pairs):
            return False
    return old.test.id == new.test.id
