"""Opening whatever can stand for a project: a `.sosh` file, an AGS file or the bundled sample."""

from collections.abc import Callable
from pathlib import Path

from soshear_desktop.formats.project_file import ForeignFileError, load_project, sample_project
from soshear_desktop.frozen import frozen
from soshear_desktop.model.project import Project

SAMPLE = "sample"
READING_ENDINGS = (
    *(".csv", ".tsv", ".txt", ".dat", ".prn"),
    *(".xlsx", ".xlsm", ".xls", ".ods"),
    *(".ini", ".gds", ".json", ".xml"),
)
"""Of the files that are imported, where a project is opened."""


@frozen
class Opened:
    """A project, and where it came from."""

    project: Project
    path: Path | None
    """Where Save writes; None for a copy that has no project file yet."""
    notes: tuple[str, ...] = ()
    """What the user should know of the opening, such as what was not imported."""


def _open_ags(path: Path, progress: Callable[[float], None]) -> Opened:
    from soshear_desktop.formats.ags.reader import read_ags, what_was_read

    project, notes = read_ags(path, progress)
    return Opened(project, None, (what_was_read(project), *notes))


def _holds_ags(path: Path) -> bool:
    from soshear_desktop.formats.ags.parsing import looks_like_ags

    with path.open("rb") as stream:
        return looks_like_ags(stream.read(4096).replace(b"\0", b"").decode("ascii", "ignore"))


def open_source(source: Path | str, progress: Callable[[float], None] = lambda _share: None) -> Opened:
    """The file at a path, or the sample project for the word `sample`. AGS tells `progress` its share done."""
    if source == SAMPLE:
        return Opened(sample_project(), None)
    path = Path(source)
    if path.suffix.lower() == ".ags":
        return _open_ags(path, progress)
    try:
        return Opened(load_project(path), path)
    except ForeignFileError:
        if _holds_ags(path):  # a mail program or an editor may have named it .txt
            return _open_ags(path, progress)
        raise
