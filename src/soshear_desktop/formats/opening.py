"""Opening whatever can stand for a project: a `.sosh` file or the bundled sample."""

from dataclasses import dataclass
from pathlib import Path

from soshear_desktop.formats.project_file import load_project, sample_project
from soshear_desktop.model.project import Project

SAMPLE = "sample"


@dataclass(frozen=True)
class Opened:
    project: Project
    path: Path | None
    """Where Save writes; None for a copy that has no project file yet."""
    notes: tuple[str, ...] = ()
    """What the user should know of the opening, such as what was not imported."""


def open_source(source: Path | str) -> Opened:
    if source == SAMPLE:
        return Opened(sample_project(), None)
    return Opened(load_project(source), Path(source))
