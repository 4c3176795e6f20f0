"""Files that a project holds, such as photographs."""

from __future__ import annotations

import base64
import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field

from pydantic import GetCoreSchemaHandler
from pydantic_core import core_schema

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _

LARGEST_ATTACHMENT = 100 * 10**6
_BY_HASH, _INLINE = "sha256:", "base64:"


class GarbledAttachmentError(ValueError):
    """The bytes that a hash names are absent, or are other bytes."""


class Attachment:
    """Immutable bytes, compared by their hash. Any field of a model may hold one.

    In JSON it is `base64:` and the bytes, or `sha256:` and the hash where a `Shelf` is the context.
    """

    __slots__ = ("content", "sha256")

    def __init__(self, content: bytes) -> None:
        if len(content) > LARGEST_ATTACHMENT:
            words = _("A project cannot hold a file of over {limit:,} MB.")
            raise SoShearError(words.format(limit=LARGEST_ATTACHMENT // 10**6))
        self.content = content
        self.sha256 = hashlib.sha256(content).hexdigest()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Attachment) and other.sha256 == self.sha256

    def __hash__(self) -> int:
        return hash(self.sha256)

    def __repr__(self) -> str:
        return f"Attachment({self.sha256[:12]}, {len(self.content):,} bytes)"

    def _written(self, info: core_schema.SerializationInfo) -> str:
        if isinstance(info.context, Shelf):
            info.context.held[self.sha256] = self
            return _BY_HASH + self.sha256
        return _INLINE + base64.b64encode(self.content).decode()

    @classmethod
    def _validate(cls, value: object, info: core_schema.ValidationInfo) -> Attachment:
        if isinstance(value, Attachment):
            return value
        if isinstance(value, str) and value.startswith(_INLINE):
            return cls(base64.b64decode(value.removeprefix(_INLINE), validate=True))
        if isinstance(value, str) and value.startswith(_BY_HASH) and isinstance(info.context, Shelf):
            return info.context.take(value.removeprefix(_BY_HASH))
        raise ValueError("an attachment is its bytes in base64, or the hash of a member of the archive")

    @classmethod
    def __get_pydantic_core_schema__(cls, source: type, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        written = core_schema.plain_serializer_function_ser_schema(cls._written, info_arg=True)
        return core_schema.with_info_plain_validator_function(cls._validate, serialization=written)


@dataclass
class Shelf:
    """Keeps attachments out of JSON. Give it as pydantic's `context`: a dump fills it, and validation draws on it."""

    fetch: Callable[[str], bytes] | None = None
    """Gives the bytes with a hash that is not held yet."""
    held: dict[str, Attachment] = field(default_factory=dict)

    def take(self, sha256: str) -> Attachment:
        """The one object for this hash. It may raise GarbledAttachmentError."""
        if sha256 not in self.held:
            found = Attachment(self.fetch(sha256)) if self.fetch else None
            if found is None or found.sha256 != sha256:
                raise GarbledAttachmentError(sha256)
            self.held[sha256] = found
        return self.held[sha256]
