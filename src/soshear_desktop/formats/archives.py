"""Reading a member of a ZIP archive without unpacking more than it claims to hold."""

import io
import zipfile
from collections.abc import Iterator

_PIECE = 2**22


def pieces_of(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes]:
    """One that is longer than it claims fails its checksum. Other methods than these two cannot be held to a size."""
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile(member.filename)
    with archive.open(member) as stream:
        while piece := stream.read(_PIECE):
            yield piece


def read_member(archive: zipfile.ZipFile, name: str) -> bytes:
    """KeyError if there is none of this name."""
    whole = io.BytesIO()  # it hands its bytes over with no copy
    whole.writelines(pieces_of(archive, archive.getinfo(name)))
    return whole.getvalue()
