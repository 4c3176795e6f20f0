"""Blocks of cells to and from the clipboard. Provenance goes with them."""

import csv
import io
from collections.abc import Sequence

from PySide6.QtCore import QLocale, QMimeData
from PySide6.QtWidgets import QApplication, QWidget

from soshear_desktop.core.errors import CancelledError
from soshear_desktop.model.lab_test import DEMONSTRATION_NOTICE, GENERATED_NOTICE, Provenance, least_trusted
from soshear_desktop.ui.widgets.dialogs import ask
from soshear_desktop.ui.widgets.sheet import Pasted, Sheet

_OWN = "application/x-soshear-cells"
_NOTICES = {"generated": GENERATED_NOTICE, "adjusted": "Adjusted readings, not as measured"}


def _as_text(lines: Sequence[Sequence[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(
        line if any(line[1:]) or line[0] else () for line in lines
    )
    return text.getvalue()


def _for_spreadsheet(text: str, comma: bool) -> str:
    """A number with the computer's decimal mark, and text that no spreadsheet takes for a formula."""
    try:
        float(text)
    except ValueError:
        return f"'{text}" if text[:1] in ("=", "+", "@", "-") and len(text) > 1 else text
    return text.replace(".", ",") if comma else text


def copy_cells(sheet: Sheet, rows: range, columns: range) -> None:
    """Readings that were not measured end in a line that says so, wherever they are pasted."""
    cells, comma = sheet.copy(rows, columns), QLocale.system().decimalPoint() == ","
    notices = [_NOTICES.get(sheet.provenance), DEMONSTRATION_NOTICE if sheet.demonstration else None]
    notes = [[notice] for notice in notices if notice]
    data = QMimeData()
    data.setText(_as_text([*([_for_spreadsheet(text, comma) for text in line] for line in cells), *notes]))
    data.setData(_OWN, _as_text([*cells, *notes]).encode())
    QApplication.clipboard().setMimeData(data)


def _without_notices(text: str) -> tuple[str, Provenance, bool]:
    lines = text.splitlines(keepends=True)
    tail = {line.strip(' \t\r\n"') for line in lines[-2:]}
    marks: list[Provenance] = [mark for mark in ("generated", "adjusted") if _NOTICES[mark] in tail]
    demonstration = DEMONSTRATION_NOTICE in tail
    return "".join(lines[: len(lines) - len(marks) - demonstration]), least_trusted(*marks), demonstration


def read_cells(parent: QWidget, numbers: bool) -> Pasted:
    """The clipboard as a block. A number that could be read two ways is a question; declining raises CancelledError."""
    from soshear_desktop.formats.tables.paste import AmbiguousNumberError, read_block, split_block

    data = QApplication.clipboard().mimeData()
    own = data is not None and data.hasFormat(_OWN)
    raw = bytes(data.data(_OWN).data()).decode(errors="replace") if own else QApplication.clipboard().text()
    text, provenance, demonstration = _without_notices(raw)
    if own or not numbers:
        cells = [line or [""] for line in csv.reader(io.StringIO(text), delimiter="\t")] if own else split_block(text)
        return Pasted(cells, own=own, provenance=provenance, demonstration=demonstration)
    try:
        block = read_block(text)
    except AmbiguousNumberError as doubt:
        marks = {"The comma is the decimal mark": ",", "The point is the decimal mark": "."}
        answer = ask(
            parent,
            f"How is {doubt.example} to be read?",
            "It could be a decimal or a number of thousands.",
            list(marks),
        )
        if answer is None:
            raise CancelledError from doubt
        block = read_block(text, marks[answer])
    if block.headings:
        from soshear_desktop.formats.importing.pasting import block_marks

        found = block_marks(text, block.headings, block.cells)
        provenance, demonstration = least_trusted(provenance, found.provenance), demonstration or found.demonstration
    return Pasted(block.cells, block.headings, block.units, False, provenance, demonstration)
