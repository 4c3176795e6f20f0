"""The code page of the file that is written."""

from collections.abc import Iterable

from soshear_desktop.formats.ags.dictionary import is_key
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import KeptRow


@frozen
class ForeignKeys:
    """The keys with letters outside ASCII that came from files. A client's database matches them byte for byte."""

    texts: frozenset[str]
    code_pages: frozenset[str]
    """Empty text stands for Unicode."""

    @property
    def encoding(self) -> str:
        """The code page that they all came in, or else UTF-8."""
        page = next(iter(self.code_pages)) if len(self.code_pages) == 1 else ""
        try:
            "".encode(page or "utf-8")
        except LookupError:
            return "utf-8"
        return page or "utf-8"


def foreign_keys(rows: Iterable[KeptRow]) -> ForeignKeys:
    """Those among the rows that a project keeps."""
    found = [(text, row) for row in rows for name, text in row.cells.items() if is_key(name) and not text.isascii()]
    return ForeignKeys(frozenset(text for text, row in found), frozenset(row.encoding for text, row in found))
