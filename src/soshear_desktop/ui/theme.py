"""Colours, fonts and icons, light and dark. Widgets ask for them as they paint, so a switch takes effect at once."""

from dataclasses import asdict
from functools import cache
from string import Template

from PySide6.QtCore import QObject, QPointF, QRect, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontDatabase,
    QIcon,
    QIconEngine,
    QPainter,
    QPalette,
    QPen,
    QPixmap,
    QPolygonF,
)
from PySide6.QtWidgets import QApplication

from soshear_desktop.analysis.findings import Level
from soshear_desktop.assets import asset
from soshear_desktop.charts import style
from soshear_desktop.frozen import frozen
from soshear_desktop.ui.glyphs import paint_glyph

FAMILY = "Source Sans 3"
TEXT_SIZE = 13
ROW_HEIGHT = 22


@frozen
class Colours:
    """One theme. Each level of finding has an ink and a ground under its own name.

    Reds stop a report, amber warns and blue informs. None is green, which would read as “good”.
    """

    dark: bool
    window: str
    surface: str
    computed: str
    """The ground of a cell that cannot be typed in."""
    hover: str
    border: str
    grid: str
    text: str
    muted: str
    disabled: str
    accent: str
    on_accent: str
    selection: str
    bar: str
    on_bar: str
    missing: str
    missing_ground: str
    invalid: str
    invalid_ground: str
    unusual: str
    unusual_ground: str
    note: str
    note_ground: str


LIGHT = Colours(
    dark=False,
    window="#EEF1F5",
    surface="#FFFFFF",
    computed="#F2F5F8",
    hover="#E4EBF3",
    border="#CBD3DC",
    grid="#E4E8ED",
    text="#1C2733",
    muted="#5C6977",
    disabled="#A3ADB8",
    accent="#0B63A8",
    on_accent="#FFFFFF",
    selection="#D8E9F8",
    bar="#17324D",
    on_bar="#E3EDF7",
    missing="#C0262D",
    missing_ground="#FCDDDD",
    invalid="#B0124B",
    invalid_ground="#FBD0DC",
    unusual="#A15200",
    unusual_ground="#FFE9B3",
    note="#0B63A8",
    note_ground="#E3EFFA",
)
DARK = Colours(
    dark=True,
    window="#171C22",
    surface="#232B34",
    computed="#191E25",
    hover="#303A46",
    border="#3A4551",
    grid="#2D3640",
    text="#E6ECF2",
    muted="#9AA7B5",
    disabled="#5D6975",
    accent="#5AB0F2",
    on_accent="#0C1620",
    selection="#24425C",
    bar="#0E1318",
    on_bar="#C9D6E3",
    missing="#FF8585",
    missing_ground="#56262A",
    invalid="#FF8FB0",
    invalid_ground="#5E2139",
    unusual="#FFC24D",
    unusual_ground="#554012",
    note="#5AB0F2",
    note_ground="#1E3850",
)

LEVEL_ICONS = {
    Level.MISSING: "help-circle",
    Level.INVALID: "close-octagon",
    Level.UNUSUAL: "alert",
    Level.NOTE: "information-outline",
}


class _Events(QObject):
    changed = Signal()


events = _Events()
_present = LIGHT


def colours() -> Colours:
    """The theme in use."""
    return _present


@cache
def _qcolour(code: str) -> QColor:
    return QColor(code)


def colour(name: str) -> QColor:
    """A field of `Colours`, or a code such as `#0B63A8`."""
    return _qcolour(name if name.startswith("#") else getattr(_present, name))


def series_colour(series_style: int | str) -> QColor:
    """The colour of a specimen, by its index, or of a named line."""
    return _qcolour(style.colour(series_style, _present.dark))


@cache
def font(size: int = TEXT_SIZE, strong: bool = False) -> QFont:
    """The program's typeface, at a size in pixels."""
    made = QFont(FAMILY)
    made.setPixelSize(size)
    made.setWeight(QFont.Weight.DemiBold if strong else QFont.Weight.Normal)
    made.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    return made


@cache
def _icon_picture(name: str, code: str, width: int, height: int) -> QPixmap:
    made = QPixmap(width, height)
    made.fill(Qt.GlobalColor.transparent)
    with QPainter(made) as painter:
        paint_glyph(painter, made.rect(), name, code)
    return made


class _ThemedIcon(QIconEngine):
    def __init__(self, name: str, ink: str) -> None:
        super().__init__()
        self._name, self._ink = name, ink
        self._clones: list[QIconEngine] = []
        """Qt takes a clone for its own, but PySide does not know that, and would free it at once."""

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        paint_icon(painter, rect, self._name, "disabled" if mode == QIcon.Mode.Disabled else self._ink)

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        if size.isEmpty():  # Qt asks for one where a widget has no room yet
            return QPixmap()
        ink = colour("disabled" if mode == QIcon.Mode.Disabled else self._ink)
        return QPixmap(_icon_picture(self._name, ink.name(), size.width(), size.height()))

    def clone(self) -> QIconEngine:
        self._clones.append(_ThemedIcon(self._name, self._ink))
        return self._clones[-1]


def paint_icon(painter: QPainter, rect: QRect, name: str, ink: str) -> None:
    """Draw a Material Design icon in a colour of the theme."""
    if not rect.isEmpty():
        paint_glyph(painter, rect, name, colour(ink).name())


@cache
def icon(name: str, ink: str = "text") -> QIcon:
    """A Material Design icon by name, in a colour of the theme that it follows."""
    return QIcon(_ThemedIcon(name, ink))


def level_icon(level: Level) -> QIcon:
    """The sign of a level of finding, which differs in shape as well as in colour."""
    return icon(LEVEL_ICONS[level], level.value)


@cache
def outline(series_style: int | str, radius: float) -> QPolygonF:
    """Of a specimen's marker, round the origin."""
    return QPolygonF([QPointF(x, -y) * radius for x, y in style.outline(series_style)])


def paint_marker(
    painter: QPainter, centre: QPointF, series_style: int | str, radius: float = 4.0, hollow: bool = False
) -> None:
    """A specimen's marker, as the plots draw it."""
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(series_colour(series_style), 1.3) if hollow else QPen(Qt.PenStyle.NoPen))
    painter.setBrush(colour("surface") if hollow else series_colour(series_style))
    painter.drawPolygon(outline(series_style, radius).translated(centre))
    painter.restore()


def _palette(c: Colours) -> QPalette:
    palette, role = QPalette(QColor(c.surface), QColor(c.window)), QPalette.ColorRole
    for roles, code in (
        ((role.Window,), c.window),
        ((role.Base, role.Button, role.ToolTipBase), c.surface),
        ((role.AlternateBase,), c.computed),
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText, role.HighlightedText), c.text),
        ((role.PlaceholderText,), c.disabled),
        ((role.Highlight,), c.selection),
        ((role.Link, role.LinkVisited, role.Accent), c.accent),
        ((role.Mid, role.Dark), c.border),
    ):
        for each in roles:
            palette.setColor(each, QColor(code))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(c.disabled))
    return palette


@cache
def _load_fonts() -> None:
    for path in sorted(asset("resources", "fonts").glob("*.ttf")):
        QFontDatabase.addApplicationFont(str(path))


def apply(choice: str = "system") -> None:
    """`choice` is "light", "dark" or "system"."""
    global _present
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    dark = app.styleHints().colorScheme() == Qt.ColorScheme.Dark if choice == "system" else choice == "dark"
    wanted = DARK if dark else LIGHT
    if wanted is _present and app.styleSheet():
        return
    _present = wanted
    _load_fonts()
    if not app.styleSheet():
        app.setStyle("Fusion")
        app.setFont(font())
    app.setStyleSheet("")  # Qt would style each widget once for every widget around it, if one sheet replaced another
    app.setPalette(_palette(wanted))
    folder = asset("resources", "window")
    sheet = Template((folder / "theme.qss").read_text("utf-8"))
    app.setStyleSheet(sheet.substitute(asdict(wanted), folder=folder.as_posix(), shade="dark" if dark else "light"))
    events.changed.emit()
