"""Blocks of cells to and from the clipboard. Provenance goes with them."""

import csv
import io
from collections.abc import Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import QLocale, QMimeData
from PySide6.QtWidgets import QApplication, QWidget

from soshear_desktop.core.errors import CancelledError
from soshear_desktop.core.language import _
from soshear_desktop.formats.spreadsheet_text import as_plain_text
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import Provenance, least_trusted
from soshear_desktop.model.marks import COPIED_NOTICES, DEMONSTRATION_NOTICE, copied_lines
from soshear_desktop.ui.widgets.dialogs import choose
from soshear_desktop.ui.widgets.sheet import Figures, Pasted, Sheet

if TYPE_CHECKING:
    from soshear_desktop.formats.tables.cells import AmbiguousNumberError

_OWN = "application/x-soshear-cells"


def _as_text(lines: Sequence[Sequence[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(
        line if any(line[1:]) or line[0] else () for line in lines
    )
    return text.getvalue()


def _for_spreadsheet(text: str, comma: bool) -> str:
    """A number with the computer's decimal mark, and text that no spreadsheet takes for a formula."""
    neutral = text.replace(",", ".") if isinstance(text, Figures) else text
    try:
        float(neutral)
    except ValueError:
        return as_plain_text(text)
    return neutral.replace(".", ",") if comma and isinstance(text, Figures) else neutral


def copy_cells(sheet: Sheet, rows: range, columns: range) -> None:
    """Readings that were not measured end in a line that says so, wherever they are pasted."""
    cells, comma = sheet.copy(rows, columns), QLocale.system().decimalPoint() == ","
    notes = [[notice] for notice in copied_lines(sheet.provenance, sheet.demonstration)]
    data = QMimeData()
    data.setText(_as_text([*([_for_spreadsheet(text, comma) for text in line] for line in cells), *notes]))
    data.setData(_OWN, _as_text([*cells, *notes]).encode())
    QApplication.clipboard().setMimeData(data)


@frozen
class Clipped:
    """The clipboard's text, and the marks that came with it."""

    text: str
    own: bool
    """It was copied from one of this program's tables."""
    provenance: Provenance
    demonstration: bool


def clipped() -> Clipped:
    """What the clipboard holds, less the lines that carry its marks."""
    data = QApplication.clipboard().mimeData()
    own = data is not None and data.hasFormat(_OWN)
    raw = bytes(data.data(_OWN).data()).decode(errors="replace") if own else QApplication.clipboard().text()
    lines = raw.splitlines(keepends=True)
    tail = {line.strip(' \t\r\n"') for line in lines[-2:]}
    marks = [mark for mark, notice in COPIED_NOTICES.items() if notice in tail]
    demonstration = DEMONSTRATION_NOTICE in tail
    return Clipped("".join(lines[: len(lines) - len(marks) - demonstration]), own, least_trusted(*marks), demonstration)


def ask_decimal(parent: QWidget, doubt: "AmbiguousNumberError") -> str:
    """The decimal mark of a file or a block, "." or ",". Declining raises CancelledError."""
    from soshear_desktop.formats.tables.cells import DECIMAL_MARKS

    marks = {DECIMAL_MARKS[name]: words for name, words in doubt.answers().items()}
    mark = choose(parent, _("How is {number} to be read?").format(number=doubt.example), str(doubt), marks)
    if mark is None:
        raise CancelledError from doubt
    return mark


def read_cells(parent: QWidget, numbers: bool) -> Pasted:
    """The clipboard as a block. A number that could be read two ways is a question; declining raises CancelledError."""
    from soshear_desktop.formats.tables.paste import AmbiguousNumberError, read_block, split_block

    held = clipped()
    text, own, provenance, demonstration = held.text, held.own, held.provenance, held.demonstration
    if own or not numbers:
        cells = [line or [""] for line in csv.reader(io.StringIO(text), delimiter="\t")] if own else split_block(text)
        return Pasted(cells, own=own, provenance=provenance, demonstration=demonstration)
    try:
        block = read_block(text)
    except AmbiguousNumberError as doubt:
        block = read_block(text, ask_decimal(parent, doubt))
    notes: list[str] = []
    if ":" in text:
        from soshear_desktop.formats.importing.pasted_times import with_minutes

        block, notes = with_minutes(block)
    if block.headings:
        from soshear_desktop.formats.importing.pasting import block_marks

        found = block_marks(text, block.headings, block.cells)
        provenance, demonstration = least_trusted(provenance, found.provenance), demonstration or found.demonstration
    return Pasted(block.cells, block.headings, block.units, False, provenance, demonstration, notes)
