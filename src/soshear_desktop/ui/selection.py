"""What is selected: one boring, sample, test and specimen, as far down as there are any."""

from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import Entity
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import lineage


@frozen
class _Level:
    """Its index says what takes its place if it is deleted."""

    id: str
    index: int = 0


@frozen
class Selection:
    """It holds ids, so it outlasts edits."""

    levels: tuple[_Level, ...] = ()

    @property
    def deepest(self) -> str:
        """The id of the lowest thing that is selected; empty if nothing is."""
        return self.levels[-1].id if self.levels else ""

    @property
    def specimen_index(self) -> int:
        return self.levels[3].index if len(self.levels) > 3 else 0

    def pointed_at(self, project: Project, wanted: str) -> "Selection":
        """The thing with this id, and under it what was selected before or else the first."""
        ids = [entity.id for entity in lineage(project, wanted)[1:]]
        within = ids == [level.id for level in self.levels[: len(ids)]]
        return (self if within else Selection(tuple(map(_Level, ids)))).mended(project)

    def mended(self, project: Project) -> "Selection":
        """Followed by id; where something is gone, what stands in its place."""
        parent: Entity = project
        old, levels = self.levels, list[_Level]()
        while children := parent.children:
            before = old[len(levels)] if len(levels) < len(old) else _Level("")
            wanted, index = before.id, before.index
            if index >= len(children) or children[index].id != wanted:
                index = next((i for i, c in enumerate(children) if c.id == wanted), min(index, len(children) - 1))
            if children[index].id != wanted:
                old = ()
            parent = children[index]
            levels.append(_Level(parent.id, index))
        return Selection(tuple(levels))
