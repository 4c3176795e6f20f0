"""The import dialog's list of files, its notes, and the strip that asks a question."""

from collections.abc import Callable, Mapping, Sequence
from html import escape

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QListWidget, QListWidgetItem, QPushButton, QTextBrowser, QWidget

from soshear_desktop.formats.importing.plan import Outcome, Place, Plan
from soshear_desktop.ui import theme
from soshear_desktop.ui.widgets.basics import label, row, tooltip


class PartList(QListWidget):
    """One line for each table or run, ticked if it is to be imported."""

    ticked = Signal(object, bool)

    def __init__(self, plan: Plan) -> None:
        super().__init__()
        self._plan = plan
        self.setAccessibleName("Files")
        self.setIconSize(QSize(16, 16))
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.itemChanged.connect(self._changed)

    def _changed(self, item: QListWidgetItem) -> None:
        self.ticked.emit(self._plan.places[self.row(item)], item.checkState() == Qt.CheckState.Checked)

    @property
    def place(self) -> Place:
        return self._plan.places[min(max(self.currentRow(), 0), len(self._plan.places) - 1)]

    def show_outcome(self, outcome: Outcome) -> None:
        self.blockSignals(True)
        places = self._plan.places
        while self.count() > len(places):
            self.takeItem(self.count() - 1)
        self.addItems([""] * (len(places) - self.count()))
        for index, place in enumerate(places):
            part, item, asks = self._plan.part(place), self.item(index), place in outcome.problems
            item.setText(part.label)
            item.setToolTip(tooltip(f"{part.label}: {part.table.rows.size:,} rows"))
            item.setCheckState(Qt.CheckState.Checked if part.used else Qt.CheckState.Unchecked)
            item.setForeground(theme.colour("text" if part.used else "muted"))
            item.setIcon(theme.icon("help-circle", "missing") if asks else theme.icon("file-table-outline", "muted"))
            item.setSizeHint(QSize(60, 26))
        if self.currentRow() < 0:
            self.setCurrentRow(next((at for at, place in enumerate(places) if self._plan.part(place).used), 0))
        self.blockSignals(False)


class Notes(QTextBrowser):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Notes")
        self.document().setDocumentMargin(8)

    def show_notes(self, notes: Sequence[str], files: Sequence[str], complete: bool) -> None:
        """What holds for every file is said once."""
        grouped: dict[str, list[str]] = {}
        for note in notes:
            place, colon, words = note.partition(": ")
            own = bool(colon) and place.startswith(tuple(files))
            grouped.setdefault(words if own else note, []).append(place * own)
        muted, lines, last = theme.colours().muted, [], "" if len(files) > 1 else files[0]
        for words, places in grouped.items():
            where = "Every file" if len(places) == len(files) > 1 else ", ".join(places)
            head = f'<span style="color:{muted}; font-size:12px">{escape(where)}</span><br>' * (where not in ("", last))
            last = where
            lines.append(f'<p style="margin:0 0 7px 0">{head}{escape(words[:1].upper() + words[1:])}</p>')
        self.setHtml(
            "".join(lines) or f'<p style="color:{muted}">No row was skipped, and nothing was assumed.</p>' * complete
        )


class Strip(QWidget):
    """A question or a remark over the table, with buttons that answer it."""

    def __init__(self) -> None:
        super().__init__()
        self._tone = "note"
        self._icon, self.words, self._answers = QLabel(), label(), row()
        self.words.setWordWrap(True)
        layout = row(self._icon, self.words, self._answers, margins=(10, 6, 8, 6), spacing=8)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def paintEvent(self, event: QPaintEvent) -> None:
        QPainter(self).fillRect(self.rect(), theme.colour(f"{self._tone}_ground"))

    def say(self, text: str, asks: bool = False, answers: Mapping[str, Callable[[], object]] | None = None) -> None:
        self._tone = "missing" if asks else "note"
        self._icon.setPixmap(theme.icon("help-circle" if asks else "information-outline", self._tone).pixmap(18, 18))
        self.words.setText(text)
        while (item := self._answers.takeAt(0)) and (old := item.widget()):
            old.hide()
            old.deleteLater()
        for words, run in (answers or {}).items():
            button = QPushButton(words)
            button.setAutoDefault(False)
            button.clicked.connect(lambda _=False, run=run: run())
            self._answers.addWidget(button)
        self.setVisible(bool(text))
        self.update()
