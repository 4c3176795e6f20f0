"""Going through the XML of a workbook's member."""

from collections.abc import Callable
from xml.parsers.expat import ParserCreate

Attributes = dict[str, str]


def _refuse_doctype(*_declaration: object) -> None:
    raise ValueError("no workbook declares entities")


def walk(
    xml: bytes, start: Callable[[str, Attributes], None] | None = None, text: Callable[[str], None] | None = None
) -> None:
    """Raises unless it is well formed: on a member that is cut short calamine may never return."""
    parser = ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse_doctype
    parser.StartElementHandler, parser.CharacterDataHandler = start, text
    parser.Parse(xml, True)
