"""The `.sosh` project file: a ZIP archive of a media type, a manifest, the project as JSON, and attachments."""

import contextlib
import gc
import hashlib
import io
import json
import os
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_core import from_json

from soshear_desktop.assets import asset
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.formats import migrations
from soshear_desktop.formats.archives import read_member
from soshear_desktop.formats.atomic import read_bytes, write_bytes
from soshear_desktop.formats.huge_numbers import may_hold_huge_number, place_of_huge_number
from soshear_desktop.formats.validation import damage_in, impossible_value, place_of
from soshear_desktop.frozen import frozen
from soshear_desktop.model.attachment import LARGEST_ATTACHMENT, Attachment, Shelf
from soshear_desktop.model.base import Entity, Frozen
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import walk
from soshear_desktop.registry import kind_named
from soshear_desktop.version import __version__

MEDIA_TYPE = b"application/x-soshear-desktop-project"
LARGEST_FILE = 500 * 10**6
LARGEST_UNPACKED = 1500 * 10**6
_TIGHT, _LARGEST_TIGHT = 500, 50 * 10**6
"""No project packs to under one part in 500. A member that does may unpack to 50 MB."""
_LOOSE = 12
"""JSON that packs no better than this cannot hold too many objects, so they need not be counted."""
_MOST_ERRORS = 100_000
"""Listing more would take far longer than finding them did."""
_ATTACHMENTS = "attachments/"
_PIECES_AT_ONCE = 1000
"""About a megabyte. Joining them all would hold a second copy of the JSON."""
_UNREADABLE = (
    zipfile.BadZipFile,
    zlib.error,
    KeyError,
    ValueError,
    EOFError,
    NotImplementedError,
    RuntimeError,
    OSError,
    OverflowError,
)


class DamagedFileError(SoShearError):
    """One of this program's files that cannot be read. The `detail` is a clause that says why."""

    def __init__(self, name: str, detail: str, steps: Sequence[int | str] = (), backup: Path | None = None) -> None:
        """`steps` are the keys that lead to the fault. `backup` is one that exists."""
        self.detail, self.steps, self.backup = detail, steps, backup
        if backup:
            words = _("{file} is damaged: {detail}. Open its backup ({file}.bak) or another copy.")
        else:
            words = _("{file} is damaged: {detail}. Open another copy, if you have one.")
        super().__init__(f"{words.format(file=name, detail=detail)} {place_of(steps)}".rstrip())


class NewerFileError(SoShearError):
    """Saved by a later release, in a format that this one does not know."""


class ForeignFileError(SoShearError):
    """Not one of this program's files at all."""


@contextlib.contextmanager
def _collector_paused() -> Iterator[None]:
    """A large project makes many objects and no cycles; scanning them would double the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@frozen
class Encoded:
    """Something's JSON in UTF-8, in pieces to be joined, and the attachments that it names by their hashes."""

    pieces: list[bytes]
    attachments: dict[str, Attachment]


class Encoder:
    """Makes a project's JSON. Kept between calls, it encodes only what has changed, so it hardly disturbs typing."""

    def __init__(self) -> None:
        self._known: dict[str, tuple[Entity, Encoded]] = {}

    def steps(self, entity: Entity) -> Iterator[None]:
        """Encode what has changed one specimen at a time, for a caller who has other things to do in between."""
        if not (known := self._known.get(entity.id)) or known[0] is not entity:
            for child in entity.children:
                yield from self.steps(child)
            self.encode(entity)
            yield

    def encode(self, entity: Entity) -> Encoded:
        """A project, or any part of one."""
        if (known := self._known.get(entity.id)) and known[0] is entity:
            return known[1]
        shelf = Shelf()
        pieces = [entity.model_dump_json(exclude={entity.CHILDREN}, context=shelf).encode()]
        if entity.CHILDREN:
            pieces = [pieces[0][:-1] + f',"{entity.CHILDREN}":['.encode()]
            for index, child in enumerate(map(self.encode, entity.children)):
                pieces += [b"," if index else b"", *child.pieces]
                shelf.held |= child.attachments
            pieces.append(b"]}")
        self._known[entity.id] = (entity, encoded := Encoded(pieces, shelf.held))
        return encoded


def _too_large() -> SoShearError:
    return SoShearError(
        _("The project is too large for one file. Delete some tests or photographs, or thin the readings.")
    )


def project_bytes(project: Project, encoder: Encoder | None = None) -> bytes:
    """The content of a project's file."""
    manifest = {"format_version": migrations.FORMAT_VERSION, "saved_by": f"SoShear Desktop {__version__}"}
    encoded = (encoder or Encoder()).encode(project)
    if sum(map(len, encoded.pieces)) > LARGEST_UNPACKED:
        raise _too_large()
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=2) as archive:
        # The media type comes first and uncompressed, so that even a cut file is known for one of ours.
        archive.writestr(zipfile.ZipInfo("mimetype"), MEDIA_TYPE)
        # Next, so that the names of the other two end the archive's directory, where `_is_ours` looks for them.
        for sha256, attachment in encoded.attachments.items():
            archive.writestr(zipfile.ZipInfo(_ATTACHMENTS + sha256), attachment.content)
        archive.writestr(zipfile.ZipInfo("manifest.json"), json.dumps(manifest))
        with archive.open("project.json", "w") as member:
            for start in range(0, len(encoded.pieces), _PIECES_AT_ONCE):
                member.write(b"".join(encoded.pieces[start : start + _PIECES_AT_ONCE]))
    if buffer.tell() > LARGEST_FILE:
        raise _too_large()
    return buffer.getvalue()


def save_project(project: Project, path: Path | str) -> None:
    """Save atomically: a full disk or a kill leaves the old file whole."""
    write_bytes(Path(path), project_bytes(project))


def _is_ours(content: bytes) -> bool:
    if content.startswith(b"PK") and len(content) < 80:
        return True  # cut before the media type
    return MEDIA_TYPE in content[:256] or (b"manifest.json" in content[-512:] and b"project.json" in content[-512:])


def _most_objects(packed: int) -> int:
    """Each part of a project has a random id, which takes its bytes however the file is packed."""
    return 100_000 + 4 * packed


def _member(archive: zipfile.ZipFile, member: str, name: str) -> bytes:
    about = archive.getinfo(member)
    if about.file_size > LARGEST_UNPACKED:
        words = _("{file} unpacks to over the limit of {limit:,} MB.")
        raise SoShearError(words.format(file=name, limit=LARGEST_UNPACKED // 10**6))
    if about.file_size <= max(_LARGEST_TIGHT, _TIGHT * about.compress_size):
        content = read_member(archive, member)
        if len(content) < _LOOSE * about.compress_size or content.count(b"{") < _most_objects(about.compress_size):
            return content
    raise DamagedFileError(name, _("it unpacks to far more than a project of its size can hold"))


def _shelf(archive: zipfile.ZipFile, name: str) -> Shelf:
    """The archive's attachments, each unpacked when the project first names it."""
    sizes = [member.file_size for member in archive.infolist() if member.filename.startswith(_ATTACHMENTS)]
    if sum(sizes) > LARGEST_FILE or max(sizes, default=0) > LARGEST_ATTACHMENT:
        words = _("{file} holds attachments over the limit of {each:,} MB each and {limit:,} MB in all.")
        raise SoShearError(words.format(file=name, each=LARGEST_ATTACHMENT // 10**6, limit=LARGEST_FILE // 10**6))
    return Shelf(partial(_attached, archive, name))


def _attached(archive: zipfile.ZipFile, name: str, sha256: str) -> bytes:
    with contextlib.suppress(*_UNREADABLE):
        content = read_member(archive, _ATTACHMENTS + sha256)
        if hashlib.sha256(content).hexdigest() == sha256:
            return content
    raise DamagedFileError(name, _("a picture or document in it is missing or garbled"))


def _unpack(content: bytes, name: str) -> tuple[int, bytes, Shelf]:
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))  # in memory, so it needs no closing
        manifest = json.loads(_member(archive, "manifest.json", name))
        version = manifest.get("format_version") if isinstance(manifest, dict) else None
        if type(version) is not int or version < 1:
            raise DamagedFileError(name, _("it states no format version"))
        if version > migrations.FORMAT_VERSION:
            words = _(
                "{file} was saved by a newer SoShear Desktop, in format {version}; this one reads up to "
                "format {known}. Update the program to open it."
            )
            raise NewerFileError(words.format(file=name, version=version, known=migrations.FORMAT_VERSION))
        return version, _member(archive, "project.json", name), _shelf(archive, name)
    except _UNREADABLE as error:
        raise DamagedFileError(name, _("it is cut short or garbled")) from error


def _build_specimens(data: Any, shelf: Shelf) -> None:
    """Turn the specimens of unchecked JSON into models in place, sharing each part that equals the last one's.

    That halves the memory. It stops at anything amiss: validating the whole project then says what and where.
    """
    last: dict[tuple[type, str], tuple[object, Frozen]] = {}
    with contextlib.suppress(TypeError, KeyError, AttributeError, ValidationError):
        for test in (t for boring in data["borings"] for sample in boring["samples"] for t in sample["tests"]):
            model = kind_named(test["kind"]).model.SPECIMEN
            for index, raw in enumerate(test["specimens"]):
                known = ((name, last.get((model, name))) for name, value in raw.items() if type(value) is dict)
                shared = {name: pair[1] for name, pair in known if pair and pair[0] == raw[name]}
                test["specimens"][index] = built = model.model_validate(raw | shared, context=shelf)
                last |= {(model, n): (raw[n], v) for n, v in vars(built).items() if n in raw and isinstance(v, Frozen)}


def project_from_bytes(content: bytes, name: str) -> Project:
    """The project in a file's content, of any released format. `name` is for errors."""
    if not content.strip(b"\0"):
        raise DamagedFileError(name, _("it is empty"))
    if not _is_ours(content):
        words = _(
            "{file} is not a SoShear Desktop project. Other programs, SO-Shear among them, keep formats of their "
            "own, which this one does not read. Export the readings from that program as a table, and import them."
        )
        raise ForeignFileError(words.format(file=name))
    version, text, shelf = _unpack(content, name)
    try:
        with _collector_paused():
            data = migrations.migrate(from_json(text), version)
            if may_hold_huge_number(text) and (place := place_of_huge_number(data)):
                raise DamagedFileError(name, impossible_value(place).clause, place)
            del text  # tens of megabytes, which would add to the peak
            _build_specimens(data, shelf)
            project = Project.model_validate(data, context=shelf)
    except ValidationError as error:
        damage = damage_in(error.errors()[0]) if error.error_count() <= _MOST_ERRORS else impossible_value(())
        raise DamagedFileError(name, damage.clause, damage.steps) from error
    except ValueError as error:
        raise DamagedFileError(name, _("its data is not valid JSON")) from error
    ids = [entity.id for path, entity in walk(project)]
    if len(set(ids)) < len(ids) or "" in ids:
        raise DamagedFileError(name, _("two of its parts have the same id, or one has none"))
    return project


def backup_path(path: Path) -> Path:
    """`NAME.sosh.bak`, beside the file."""
    return path.with_name(f"{path.name}.bak")


def load_project(path: Path | str) -> Project:
    """Read a `.sosh` file. One that cannot be read raises SoShearError."""
    path = Path(path)
    try:
        return project_from_bytes(read_bytes(path, LARGEST_FILE), path.name)
    except DamagedFileError as error:
        if os.path.isfile(backup := backup_path(path)):  # noqa: PTH113 - unlike Path.is_file, this never raises
            raise DamagedFileError(path.name, error.detail, error.steps, backup) from error
        raise


def sample_project() -> Project:
    """The demonstration project that comes with the program."""
    return load_project(asset("sample_projects", "sample.sosh"))
