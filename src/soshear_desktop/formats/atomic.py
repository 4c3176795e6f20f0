"""Writing a file so that it is either whole or untouched."""

import contextlib
import errno
import os
import secrets
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from soshear_desktop.core.errors import SoShearError


def _cause(error: OSError, path: Path) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "the disk is full. Free some space, or choose another drive"
    if not os.path.isdir(path.parent):  # noqa: PTH112 - unlike Path.is_dir, this never raises
        return f"there is no folder {path.parent}. Create it, or choose another"
    if os.path.isdir(path):  # noqa: PTH112
        return "that is a folder. Give a file name"
    if isinstance(error, PermissionError) or error.errno in (errno.EROFS, errno.EBUSY, errno.ETXTBSY):
        return "it is open in another program, or it or its folder is read-only. Close it, or choose another place"
    return (error.strerror or str(error)).lower()


@contextlib.contextmanager
def atomic_write(path: Path) -> Iterator[BinaryIO]:
    """Write beside `path`, flush to the disk, then swap in. Any failure leaves the old file as it was."""
    target = Path(os.path.realpath(path))
    scratch = target.parent / f".{target.name[:60]}.{secrets.token_hex(4)}.tmp"
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "read-only")
        with scratch.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        with contextlib.suppress(OSError):
            shutil.copymode(target, scratch)
        scratch.replace(target)
    except OSError as error:
        raise SoShearError(f"Cannot write {path.name or path}: {_cause(error, path)}.") from error
    finally:
        with contextlib.suppress(OSError):
            scratch.unlink(missing_ok=True)


def write_bytes(path: Path, content: bytes) -> None:
    with atomic_write(path) as stream:
        stream.write(content)


def read_bytes(path: Path, limit: int) -> bytes:
    """A file's content, refused at once if it is over `limit` bytes."""
    try:
        if path.is_dir():
            raise SoShearError(f"{path} is a folder. Give the name of a file.")
        with path.open("rb") as stream:
            size = os.fstat(stream.fileno()).st_size
            content = b"" if size > limit else stream.read(size or limit + 1)
    except FileNotFoundError as error:
        raise SoShearError(f"There is no file {path}. Check the name and the folder.") from error
    except OSError as error:
        raise SoShearError(f"Cannot read {path}: {(error.strerror or str(error)).lower()}.") from error
    if max(size, len(content)) > limit:
        raise SoShearError(f"{path.name} is over the limit of {limit // 10**6:,} MB. Split it, or thin its readings.")
    return content
