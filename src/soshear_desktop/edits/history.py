"""Undo and redo. Each step keeps a whole project; frozen models share whatever did not change."""

from collections import deque

from soshear_desktop.core.language import _, english_of
from soshear_desktop.edits.locking import admit
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import Entity, Frozen
from soshear_desktop.model.project import Project
from soshear_desktop.model.readings import Column

MEMORY_BUDGET = 256 * 2**20
"""Bytes of replaced readings that the history keeps; past it the oldest steps go."""
LEAST_STEPS = 100
"""Kept whatever they weigh."""
_STEP_OVERHEAD = 4096


@frozen
class Step:
    """One edit, by the name that the Undo and Redo commands show."""

    name: str
    subject: str
    """The id of what was edited, so that undoing can show it."""
    project: Project
    """As it is on the other side of this step."""
    weight: int


def _replaced_bytes(old: object, new: object) -> int:
    """The size of the readings in `old` that `new` does not share."""
    if old is new:
        return 0
    if isinstance(old, Column):
        return old.values.nbytes
    if isinstance(old, Frozen):
        other = new.__dict__ if isinstance(new, Frozen) else {}
        replaced = [name for name, value in old.__dict__.items() if value is not other.get(name)]
        return sum(_replaced_bytes(old.__dict__[name], other.get(name)) for name in replaced)
    if isinstance(old, tuple) and old and isinstance(old[0], Entity):
        others = new if isinstance(new, tuple) else ()
        if len(others) == len(old):
            return sum(_replaced_bytes(a, b) for a, b in zip(old, others, strict=True) if a is not b)
        kept = {item.id: item for item in others}
        return sum(_replaced_bytes(item, kept.get(item.id)) for item in old)
    return 0


class History:
    """The present project, with the steps that led to it and those that were undone.

    Every step, done, undone or redone, passes `admit`: it may raise LockedError, and it never shortens the ledger.
    """

    def __init__(self, project: Project) -> None:
        self.project = project
        self.done: deque[Step] = deque()
        self.undone: list[Step] = []
        self._weight = 0

    def push(self, name: str, project: Project, subject: str = "") -> bool:
        """Make `project` the present one. An edit that changed nothing is dropped."""
        project = admit(self.project, project, english_of(name))
        if project is self.project:
            return False
        weight = _STEP_OVERHEAD + _replaced_bytes(self.project, project)
        self.done.append(Step(name, subject, self.project, weight))
        self._weight += weight - sum(step.weight for step in self.undone)
        self.undone.clear()
        self.project = project
        while self._weight > MEMORY_BUDGET and len(self.done) > LEAST_STEPS:
            self._weight -= self.done.popleft().weight
        return True

    def record(self, project: Project) -> None:
        """Take the ledger of `project`, after a check, an unlocking or an issue. That is no step, and stays."""
        self.project = self.project.but(ledger=project.ledger)

    def undo(self) -> Step | None:
        """Go back one step and give it; None if there is none."""
        return self._cross(self.done, self.undone, _("Undo: {step}"))

    def redo(self) -> Step | None:
        """Take again the step last undone and give it; None if there is none."""
        return self._cross(self.undone, self.done, _("Redo: {step}"))

    def _cross(self, source: deque[Step] | list[Step], target: deque[Step] | list[Step], words: str) -> Step | None:
        if not source:
            return None
        project = admit(self.project, source[-1].project, english_of(words.format(step=source[-1].name)))
        step = source.pop()
        target.append(Step(step.name, step.subject, self.project, step.weight))
        self.project = project
        return step
