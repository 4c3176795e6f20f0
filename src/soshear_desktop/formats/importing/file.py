"""What a reader of one format is, and what it is given."""

from collections.abc import Callable
from functools import cached_property

from soshear_desktop.formats.importing.notes import passed_on
from soshear_desktop.formats.importing.parts import Source, parts_of
from soshear_desktop.formats.tables.decoding import Decoded
from soshear_desktop.formats.tables.files import sheets_of
from soshear_desktop.formats.tables.limits import Progress
from soshear_desktop.formats.tables.sheet import Sheet
from soshear_desktop.frozen import frozen


@frozen
class File:
    """A file that is being recognised. Its sheets and tables are worked out when a reader first asks for them."""

    name: str
    content: bytes | Decoded
    decimal: str | None
    progress: Progress

    @property
    def text(self) -> str:
        """Empty for a workbook."""
        return self.content.text if isinstance(self.content, Decoded) else ""

    @property
    def opening(self) -> str:
        return self.text[:2000].lstrip()

    @cached_property
    def sheets(self) -> list[Sheet]:
        content = self.content.text if isinstance(self.content, Decoded) else self.content
        return sheets_of(content, self.name, self.decimal, self.progress)

    @cached_property
    def tables(self) -> Source:
        parts, cover = parts_of(self.sheets)
        notes = tuple(passed_on(note) for sheet in self.sheets for note in sheet.notes)
        return Source(self.name, parts=parts, cover=cover, notes=notes)


@frozen
class Reader:
    """One format that can be imported."""

    recognises: Callable[[File], bool]
    read: Callable[[File], Source]
    by_text: bool = False
    """It knows a file by its text, so it is asked before any table is looked for."""
