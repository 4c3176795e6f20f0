"""What the window shows with no project open."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QIcon, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QShortcut
from PySide6.QtWidgets import QAbstractButton, QLabel

from soshear_desktop.assets import asset
from soshear_desktop.core.language import _
from soshear_desktop.formats.opening import SAMPLE
from soshear_desktop.ui import theme
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.files import Files
from soshear_desktop.ui.page import Page
from soshear_desktop.ui.widgets.basics import card, column, holder, label, row
from soshear_desktop.ui.widgets.dialogs import TITLE
from soshear_desktop.ui.widgets.fields import ENTER_KEYS
from soshear_desktop.ui.workbench.page import import_readings

_RECENT_SHOWN = 6


def logo() -> QIcon:
    """The program's mark."""
    return QIcon(str(asset("resources", "window", "logo.svg")))


class StartButton(QAbstractButton):
    """A large button with an icon, a title and a line of detail."""

    def __init__(self, icon: str, title: str, detail: str, run: Callable[[], object], framed: bool = True) -> None:
        super().__init__()
        self._icon, self._title, self._detail, self._framed = icon, title, detail, framed
        self.setAccessibleName(title)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFixedHeight(72 if framed else 44)
        self.clicked.connect(lambda: run())

    def sizeHint(self) -> QSize:
        return QSize(380, self.height())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS:
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, lit = QPainter(self), self.underMouse() or self.hasFocus()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        edge = "accent" if lit else "border"
        painter.setPen(theme.colour(edge if self._framed else "surface"))
        painter.setBrush(theme.colour("hover" if lit and not self._framed else "surface"))
        painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)
        side, middle = 34 if self._framed else 22, self.height() // 2
        theme.paint_icon(painter, QRect(side // 2, middle - side // 2, side, side), self._icon, "accent")
        for text, ink, font, top, cut in (
            (
                self._title,
                "text",
                theme.font(16 if self._framed else 13, True),
                middle - 19,
                Qt.TextElideMode.ElideRight,
            ),
            (self._detail, "muted", theme.font(13 if self._framed else 12), middle - 1, Qt.TextElideMode.ElideMiddle),
        ):
            area = QRect(side * 2, top, self.width() - side * 2 - 10, 20)
            painter.setFont(font)
            painter.setPen(theme.colour(ink))
            painter.drawText(
                area, Qt.AlignmentFlag.AlignVCenter, painter.fontMetrics().elidedText(text, cut, area.width())
            )


class StartPage(Page):
    """The ways to begin, beside the recent projects."""

    def __init__(self, document: Document, files: Files) -> None:
        super().__init__(document)
        self._files = files
        self._shown: list[str] | None = None
        self.tiles = [
            StartButton("file-plus-outline", _("New project"), _("Go straight to a table to type in"), files.new),
            StartButton("folder-open-outline", _("Open"), _("A SoShear project or an AGS file"), files.browse),
            StartButton(
                "tray-arrow-down",
                _("Import readings"),
                _("From a spreadsheet, a CSV file or a logger"),
                lambda: import_readings(self, document),
            ),
            StartButton(
                "flask-outline",
                _("Sample project"),
                _("Invented tests that show what the program does"),
                lambda: files.open(SAMPLE),
            ),
        ]
        self._recent = column(spacing=0)
        mark = QLabel()
        mark.setPixmap(logo().pixmap(68, 68))
        words = label(_("From shear test readings to cohesion, friction angle and a signed report"), "muted")
        heading = row(mark, column(None, label(TITLE, "title"), words, None, spacing=0), None, spacing=16)
        recent = card(
            column(
                row(label(_("Recent"), "heading"), margins=(10, 4, 0, 4)),
                self._recent,
                None,
                margins=(6, 6, 6, 6),
                spacing=0,
            )
        )
        choices = row(column(*self.tiles, spacing=10), recent, spacing=14)
        choices.setStretch(0, 1)
        choices.setStretch(1, 1)
        hint = label(_("Files can also be dropped on this window, and cells from a spreadsheet pasted."), "small")
        body = holder(column(heading, choices, hint, spacing=20))
        body.setFixedWidth(800)
        self.setLayout(whole := column(None, row(None, body, None), None))
        whole.setStretch(0, 2)  # a little above the middle
        whole.setStretch(2, 3)
        QShortcut(QKeySequence.StandardKey.Paste, self).activated.connect(self._paste)
        QShortcut(QKeySequence("Ctrl+I"), self).activated.connect(lambda: import_readings(self, document))

    def _paste(self) -> None:
        from soshear_desktop.ui.importing.flow import import_pasted

        import_pasted(self, self.document)

    def help_topic(self) -> str:
        return "projects"

    def refresh(self) -> None:
        names = self.document.preferences.recent[:_RECENT_SHOWN]
        if names == self._shown:
            return
        self._shown = names
        while (item := self._recent.takeAt(0)) is not None:
            if (widget := item.widget()) is not None:
                widget.deleteLater()
        for path in map(Path, names):
            tile = StartButton(
                "file-outline", path.name, str(path.parent), partial(self._files.open, path), framed=False
            )
            self._recent.addWidget(tile)
        if not names:
            self._recent.addWidget(
                holder(row(label(_("Projects that you open or save appear here."), "muted"), margins=(10, 0, 0, 0)))
            )
