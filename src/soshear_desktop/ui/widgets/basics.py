"""Small pieces: labels, cards, rows, buttons, badges and remembered splitters."""

from collections.abc import Callable, Sequence
from html import escape

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QSizePolicy,
    QSplitter,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from soshear_desktop.core import symbols
from soshear_desktop.core.language import _
from soshear_desktop.ui import theme
from soshear_desktop.ui.preferences import Preferences

GAP = 6
Item = QWidget | QLayout | None
"""None is stretchable space."""


def label(text: str = "", role: str = "") -> QLabel:
    """Plain text, whatever it holds. The roles are in `resources/window/theme.qss`."""
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setProperty("role", role)
    made.setText(text)
    return made


def symbol_label(markup: str, role: str = "muted") -> QLabel:
    """One of the program's own labels, with its subscripts."""
    made = label(markup, role)
    if "_{" in markup:
        made.setTextFormat(Qt.TextFormat.RichText)
        made.setText(symbols.html(markup))
    return made


def name_widget(widget: QWidget, name: str) -> None:
    """`name` is marked with `N_`. A screen reader says it translated; the object's name stays English."""
    widget.setObjectName(name.lower())
    widget.setAccessibleName(_(name))


def tooltip(text: str) -> str:
    """`text` as a tooltip that wraps and is never read as HTML."""
    return f"<qt>{escape(text)}</qt>" if text else ""


class ElidedLabel(QLabel):
    """One line that ends in … where it does not fit, and never asks its layout for room."""

    def __init__(self, role: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def paintEvent(self, event: QPaintEvent) -> None:
        area, painter = self.contentsRect(), QPainter(self)
        text = self.fontMetrics().elidedText(self.text().replace("\n", " "), Qt.TextElideMode.ElideRight, area.width())
        painter.drawText(area, self.alignment() | Qt.AlignmentFlag.AlignVCenter, text)


def restyle(widget: QWidget, name: str, value: str) -> None:
    """Set a property that the style sheet selects on."""
    if (widget.property(name) or "") != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)
        widget.update()


class Badge(QLabel):
    """One word on a coloured ground."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "badge")
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)

    def show_text(self, text: str, tone: str = "") -> None:
        """Tones: a provenance, or "note". With no text it hides."""
        self.setText(text)
        restyle(self, "tone", tone)
        self.setVisible(bool(text))


def rule(vertical: bool = False) -> QFrame:
    """A hairline."""
    line = QFrame()
    line.setProperty("role", "rule")
    if vertical:
        line.setFixedWidth(1)
    else:
        line.setFixedHeight(1)
    return line


def _fill(layout: QBoxLayout, items: Sequence[Item], margins: Sequence[int], spacing: int) -> None:
    layout.setContentsMargins(*margins)
    layout.setSpacing(spacing)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)


def row(*items: Item, margins: Sequence[int] = (0, 0, 0, 0), spacing: int = GAP) -> QHBoxLayout:
    """Items from left to right. Margins are left, top, right and bottom."""
    layout = QHBoxLayout()
    _fill(layout, items, margins, spacing)
    return layout


def column(*items: Item, margins: Sequence[int] = (0, 0, 0, 0), spacing: int = GAP) -> QVBoxLayout:
    """Items from top to bottom. Margins are left, top, right and bottom."""
    layout = QVBoxLayout()
    _fill(layout, items, margins, spacing)
    return layout


def holder(layout: QLayout) -> QWidget:
    """A layout as a widget, which can be hidden or sized as one."""
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def card(layout: QLayout) -> QFrame:
    """A bordered surface."""
    frame = QFrame()
    frame.setProperty("role", "card")
    frame.setLayout(layout)
    return frame


def hold_still(widget: QWidget, still: bool) -> None:
    """Stop the layouts around a widget, so that nothing moves it, or let them catch up."""
    around = widget.parentWidget()
    while around is not None:
        if (layout := around.layout()) is not None:
            layout.setEnabled(not still)
            layout.activate()
        around = around.parentWidget()


def make_opaque(*widgets: QWidget) -> None:
    """For those that paint every pixel, and often. Otherwise Qt first paints each widget that lies under them."""
    for widget in widgets:
        widget.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)


def paint_ground(widget: QWidget, event: QPaintEvent) -> None:
    """What an opaque widget on a card begins with."""
    with QPainter(widget) as painter:
        painter.fillRect(event.rect(), theme.colour("surface"))


def paint_changed_corner(painter: QPainter, area: QRect) -> None:
    """The sign of a cell that differs from what was measured: a triangle in its upper left corner."""
    corner = area.topLeft()
    painter.save()
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(theme.colour("unusual"))
    painter.drawPolygon([corner, corner + QPoint(10, 0), corner + QPoint(0, 10)])
    painter.restore()


def tool_button(text: str, run: Callable[[], object] | None, icon: str = "", tip: str = "") -> QToolButton:
    """A flat button in the accent colour, with text, an icon or both."""
    button = QToolButton()
    button.setText(text)
    button.setProperty("role", "link")
    button.setToolTip(tip)
    button.setAccessibleName(text or tip)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    if icon:
        button.setIcon(theme.icon(icon, "accent"))
        button.setIconSize(QSize(16, 16))
    if icon and text:
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    if run:
        button.clicked.connect(lambda: run())
    return button


def splitter(
    name: str, preferences: Preferences, parts: Sequence[tuple[QWidget, int]], vertical: bool = False
) -> QSplitter:
    """Parts with their shares of the room. Where the user leaves it is remembered under `name`."""
    made = QSplitter(Qt.Orientation.Vertical if vertical else Qt.Orientation.Horizontal)
    made.setHandleWidth(GAP)
    made.setChildrenCollapsible(False)
    for widget, _share in parts:
        made.addWidget(widget)
    shares = [share for _widget, share in parts]
    kept = preferences.splitters.get(name, [])
    sizes = kept if len(kept) == len(parts) and all(0 < size < 10**5 for size in kept) else shares
    # Sizes far above any real width are shared out in proportion, whatever the parts' own wishes.
    made.setSizes([size * 20_000 // sum(sizes) for size in sizes])
    made.splitterMoved.connect(lambda: preferences.splitters.__setitem__(name, made.sizes()))
    return made
