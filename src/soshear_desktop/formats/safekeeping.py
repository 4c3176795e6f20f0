"""Keeping work safe around the project file: a backup at each save, and copies of unsaved work."""

import contextlib
import datetime
import hashlib
import json
import os
from pathlib import Path

from soshear_desktop.core.errors import SoShearError, shortened
from soshear_desktop.core.language import _
from soshear_desktop.formats.atomic import read_bytes, write_bytes
from soshear_desktop.formats.project_file import LARGEST_FILE, Encoder, backup_path, load_project, project_bytes
from soshear_desktop.formats.sharing import patiently
from soshear_desktop.formats.store import home
from soshear_desktop.frozen import frozen
from soshear_desktop.model.project import Project

_LONGEST_NAME, _LONGEST_PATH = 255, 1000


def _content(path: Path) -> bytes | None:
    try:
        return read_bytes(path, LARGEST_FILE)
    except SoShearError:
        return None


def fingerprint(path: Path) -> str:
    """Differs whenever the file's content does, whatever a shared drive's clock says. Empty if there is no file."""
    content = _content(path)
    return "" if content is None else hashlib.sha256(content).hexdigest()


@frozen
class Saved:
    """A project that is on disk."""

    stamp: str
    """The new file's fingerprint."""
    notes: list[str]
    """What the user must be told: that no backup was kept, and why."""


def _back_up(path: Path, content: bytes) -> None:
    if os.path.isfile(path) and os.access(path, os.W_OK):  # noqa: PTH113 - unlike Path.is_file, this never raises
        previous = read_bytes(path, LARGEST_FILE)
        if previous and previous != content:
            write_bytes(backup_path(path), previous)


def save_with_backup(
    project: Project, path: Path | str, needs_backup: bool = False, encoder: Encoder | None = None
) -> Saved:
    """Save, keeping the file that was there as `NAME.sosh.bak`.

    The work matters more than its backup, and is saved without one unless it `needs_backup`.
    """
    path = Path(path)
    content, notes = project_bytes(project, encoder), []
    try:
        _back_up(path, content)
    except SoShearError as error:
        if needs_backup:
            raise
        words = _("{file} is saved, but the version before it was not kept as a backup. {problem}")
        notes.append(words.format(file=path.name, problem=error))
    write_bytes(path, content)
    return Saved(hashlib.sha256(content).hexdigest(), notes)


def recovery_folder() -> Path:
    """Where the copies of unsaved work lie."""
    return home() / "recovery"


@frozen
class Recovery:
    """The copy of one window's unsaved work: `NAME.sosh`, with `NAME.json` to say where it belongs."""

    path: Path

    def write(self, project: Project, belongs: Path | None, stamp: str, encoder: Encoder | None = None) -> None:
        """`stamp` is the fingerprint that the project's own file had."""
        facts = {"name": project.name, "path": str(belongs or ""), "fingerprint": stamp}
        write_bytes(self.path.with_suffix(".json"), json.dumps(facts).encode())
        write_bytes(self.path, project_bytes(project, encoder))

    def fact(self, name: str) -> str:
        """Its `name`, `path` or `fingerprint`; empty if that cannot be read."""
        try:
            text = json.loads(self.path.with_suffix(".json").read_bytes())[name]
            if not isinstance(text, str):
                return ""
            if name != "path":
                return shortened(text)
            possible = b"\0" not in os.fsencode(text) and max(map(len, Path(text).parts), default=0) <= _LONGEST_NAME
            return text if possible and len(text) <= _LONGEST_PATH else ""
        except (OSError, ValueError, KeyError, TypeError, RecursionError):
            return ""

    def written(self) -> datetime.datetime:
        """When, by the local clock."""
        return datetime.datetime.fromtimestamp(self.path.stat().st_mtime)

    def read(self) -> Project:
        """The work as it was copied."""
        return load_project(self.path)

    def discard(self) -> None:
        """Delete its files, as far as they can be."""
        for leftover in (self.path, self.path.with_suffix(".json"), *self.path.parent.glob(f".{self.path.stem}.*.tmp")):
            with contextlib.suppress(OSError):
                patiently(leftover.unlink)


def recoveries() -> list[Recovery]:
    """Newest first. Some may belong to windows that are still running."""
    try:
        return sorted(map(Recovery, recovery_folder().glob("*.sosh")), key=Recovery.written, reverse=True)
    except OSError:
        return []
