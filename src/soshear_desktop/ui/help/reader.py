"""Shows one article in a column of a comfortable width."""

from collections.abc import Sequence
from string import Template
from typing import Any

from PySide6.QtCore import QRegularExpression, Qt, QUrl
from PySide6.QtGui import QFontDatabase, QIcon, QImage, QPixmap, QResizeEvent, QTextCursor
from PySide6.QtWidgets import QTextBrowser, QTextEdit

from soshear_desktop.assets import asset
from soshear_desktop.core.language import _
from soshear_desktop.ui import theme
from soshear_desktop.ui.help.articles import Article
from soshear_desktop.ui.help.notices import LOGO

_WIDEST = 930
_MARGIN = 22
_MOST_LIT = 400
_STYLE = Template("""
p.h1 { font-size: 28px; font-weight: 600; margin-top: 0; margin-bottom: 10px; }
p.h2 { font-size: 20px; font-weight: 600; color: $accent; margin-top: 26px; margin-bottom: 6px; }
p.h3, p.h4 { font-size: 16px; font-weight: 600; margin-top: 18px; margin-bottom: 4px; }
p { margin-top: 6px; margin-bottom: 8px; line-height: 112%; }
p.quoted { margin-top: 3px; margin-bottom: 3px; }
p.picture { line-height: 100%; }
ul, ol { margin-top: 2px; margin-bottom: 8px; }
li { margin-bottom: 3px; line-height: 112%; }
a { color: $accent; text-decoration: none; }
strong { font-weight: 600; }
code { font-family: "$mono"; font-size: 13px; background-color: $window; }
pre { font-family: "$mono"; font-size: 13px; white-space: pre-wrap; margin: 0; }
table.panel, table.grid { border-collapse: collapse; margin-top: 6px; margin-bottom: 10px; }
td.code { background-color: $window; padding: 10px 14px; }
td.quote { background-color: $computed; padding: 7px 16px; border-left: 3px solid $accent; }
th.cell { background-color: $computed; color: $muted; font-size: 14px; font-weight: 600; padding: 5px 10px;
          border-bottom: 1px solid $border; }
td.cell { font-size: 14px; padding: 5px 10px; border-bottom: 1px solid $grid; }
""")


def _monospace() -> str:
    wanted = ("Cascadia Mono", "Consolas", "Menlo", "DejaVu Sans Mono", "Liberation Mono")
    usual = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).family()
    return next((family for family in wanted if QFontDatabase.hasFamily(family)), usual)


class Reader(QTextBrowser):
    """It follows no link by itself: connect `anchorClicked`."""

    def __init__(self) -> None:
        super().__init__()
        self.article: Article | None = None
        self._lit: Sequence[str] = ()
        self._anchor, self._anchored_at = "", 0
        self._picture_room = 0
        self.setOpenLinks(False)
        self.setAccessibleName(_("Help page"))
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.document().setDocumentMargin(_MARGIN)
        self.document().setIndentWidth(24)
        self.setStyleSheet("QTextBrowser { font-size: 15px; }")
        theme.events.changed.connect(self._redraw)

    def show_article(self, article: Article, anchor: str = "") -> None:
        if article is not self.article:
            self.article = article
            self._draw()
        self._go(anchor)

    def _go(self, anchor: str) -> None:
        self.document().size()  # lays the whole page out, so that the scroll bar reaches the anchor
        self.verticalScrollBar().setValue(0)
        if anchor:
            self.scrollToAnchor(anchor)
            self.verticalScrollBar().setValue(self.verticalScrollBar().value() - _MARGIN // 2)
        self._anchor, self._anchored_at = anchor, self.verticalScrollBar().value()

    def _draw(self) -> None:
        if self.article is not None:
            self._picture_room = self._room()
            self.document().clear()  # forgets the pictures, which were scaled for another width
            self.document().setDefaultStyleSheet(_STYLE.substitute(vars(theme.colours()), mono=_monospace()))
            self.setHtml(self.article.html)

    def _redraw(self) -> None:
        position = self.verticalScrollBar().value()
        self._draw()
        self.light(self._lit)
        self.document().size()
        self.verticalScrollBar().setValue(position)

    def light(self, words: Sequence[str]) -> None:
        """Mark these words wherever they begin a word of the page."""
        self._lit = words
        marks: list[QTextEdit.ExtraSelection] = []
        for word in words:
            pattern, cursor = QRegularExpression(rf"(?<![A-Za-z]){QRegularExpression.escape(word)}"), QTextCursor()
            pattern.setPatternOptions(QRegularExpression.PatternOption.CaseInsensitiveOption)
            while len(marks) < _MOST_LIT and not (cursor := self.document().find(pattern, cursor)).isNull():
                mark: Any = QTextEdit.ExtraSelection()
                mark.cursor = cursor
                mark.format.setBackground(theme.colour("unusual_ground"))
                marks.append(mark)
        self.setExtraSelections(marks)

    def _room(self) -> int:
        return max(self.viewport().width() - 2 * _MARGIN - 2, 100)

    def loadResource(self, kind: int, name: QUrl | str) -> QPixmap | QImage | None:
        """Pictures come from `docs/` alone, scaled down to the column."""
        url, ratio = QUrl(name), self.devicePixelRatioF()
        if url.toString() == LOGO:
            return QIcon(str(asset("resources", "window", "logo.svg"))).pixmap(72, 72)
        picture = QImage(str(asset("docs", url.path()))) if url.isRelative() else QImage()
        if picture.isNull():
            return None
        width = round(min(picture.width(), self._room()) * ratio)
        picture = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        picture.setDevicePixelRatio(ratio)
        return picture

    def resizeEvent(self, event: QResizeEvent) -> None:
        unmoved = self.verticalScrollBar().value() == self._anchored_at
        side = max(self.width() - self.verticalScrollBar().sizeHint().width() - _WIDEST, 0) // 2
        if side != self.viewportMargins().left():
            self.setViewportMargins(side, 0, side, 0)
        super().resizeEvent(event)
        if self.article and self.article.pictures and self._picture_room != self._room():
            self._redraw()
        if unmoved:
            self._go(self._anchor)
