"""The results that head the plots: a line of figures for each envelope."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QSizePolicy, QToolButton, QWidget

from soshear_desktop.analysis.curved.words import place_words
from soshear_desktop.analysis.envelope_names import prime_of
from soshear_desktop.analysis.results import Result
from soshear_desktop.core.envelope import Envelope, Parameter
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.core.notation import number_list
from soshear_desktop.core.symbols import plain
from soshear_desktop.core.units import Quantity, Units, fixed
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import FIT_LABELS, Fit, Reported
from soshear_desktop.model.marks import demonstration_word, provenance_word, unmeasured_word
from soshear_desktop.model.tree import Placed
from soshear_desktop.ui import theme
from soshear_desktop.ui.actions import Action, live_menu
from soshear_desktop.ui.audit.controls import LockButton
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import Badge, ElidedLabel, column, row, tooltip
from soshear_desktop.ui.widgets.markup import markup_width, paint_markup

_LINE = 39
_NAME_WIDTH = 88
_SIZES = ((21, 18), (18, 10), (15, 6))
"""The size of a large figure and the gap after it: the first pair that fits is used."""


@frozen
class Figure:
    """A number with its symbol before it and a caption under it."""

    symbol: str
    value: str
    caption: str = ""
    large: bool = True

    def text(self) -> str:
        """On one line, without markup."""
        caption = f" ({self.caption})" if self.caption else ""
        return plain(f"{self.symbol} {self.value}{caption}").strip()


@frozen
class Line:
    """A row of figures, with a name and a caption at its left."""

    name: str
    caption: str
    figures: tuple[Figure, ...]
    field: str = ""
    """The path of the envelope's Fit. It makes the name a button for choosing how the line is drawn."""


def brief(envelope: Envelope | None, units: Units) -> str:
    """`31.4°, 15.5 kPa`."""
    if envelope is None:
        return "–"
    return number_list(units.amount(each.value, each.quantity) for each in reversed(envelope.parameters))


def _parameter_figure(parameter: Parameter, units: Units, prime: str) -> Figure:
    caption = ""
    if parameter.interval:
        low, high = (units.text(end, parameter.quantity).replace("-", "−") for end in parameter.interval)
        caption = _("95 %: {low} to {high}").format(low=low, high=high)
    shown = units.amount(parameter.value, parameter.quantity)
    return Figure(parameter.symbol + prime, shown.replace("-", "−"), caption)


def envelope_line(
    name: str, field: str, fit: Fit, envelope: Envelope | None, units: Units, stated: Reported | None, prime: str = ""
) -> Line:
    """An envelope's parameters, φ first, then R², then what an imported file `stated`."""
    if envelope is None:
        figures = [Figure(f"φ{prime}", "–"), Figure(f"c{prime}", "–"), Figure("R²", "–", large=False)]
    else:
        figures = [_parameter_figure(each, units, prime) for each in reversed(envelope.parameters)]
        count = ngettext("{count} point", "{count} points", envelope.count).format(count=envelope.count)
        figures.append(Figure("R²", fixed(envelope.r_squared, 3, "–"), count, large=False))
    if stated:
        both = (units.amount(stated.friction_angle, Quantity.ANGLE), units.amount(stated.cohesion, Quantity.STRESS))
        figures.append(Figure("", number_list(both), _("as reported"), large=False))
    return Line(name, _(FIT_LABELS[fit.mode]), tuple(figures), field)


def with_curve_lines(lines: Sequence[Line], result: Result, units: Units) -> list[Line]:
    """The lines, with the figures of any curve under those of its straight envelope."""
    shown = []
    for line in lines:
        shown.append(line)
        if curve := result.curved.get(name := line.field.removesuffix("_fit")):
            at, law = curve.quoted, curve.law
            figures = (
                Figure(
                    f"φ{prime_of(name)}_{{sec}}",
                    units.amount(at.secant_angle, Quantity.ANGLE),
                    place_words(curve, units),
                ),
                Figure("", brief(law.tangent(at.normal), units).replace("-", "−"), _("tangent φ, c"), large=False),
                Figure("", number_list((fixed(law.a, 3), fixed(law.b, 3))), "a, b", large=False),
            )
            shown.append(Line(_("Curve"), _("Power law"), figures, line.field))
    return shown


class _Figures(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.lines: Sequence[Line] = ()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def _widths(self, size: int, gap: int) -> list[float]:
        def width(figure: Figure) -> float:
            own = size if figure.large else 14
            return max(
                markup_width(f"{figure.symbol} ", own) + markup_width(figure.value, own, True),
                markup_width(figure.caption, 11),
            )

        count = max(len(line.figures) for line in self.lines)
        return [max(width(f) for line in self.lines for f in line.figures[at : at + 1]) + gap for at in range(count)]

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self)
        painter.fillRect(event.rect(), theme.colour("surface"))
        if not self.lines:
            return
        room = self.width() - _NAME_WIDTH
        for size, gap in _SIZES:
            if sum(widths := self._widths(size, gap)) - gap <= room:
                break
        extra = min(max(room - sum(widths), 0) / len(widths), 26)
        for number, line in enumerate(self.lines):
            top, x = number * _LINE, float(_NAME_WIDTH)
            painter.setPen(theme.colour("muted"))
            paint_markup(painter, QRect(4, top + 23, _NAME_WIDTH, 14), line.caption, 0, 11)
            if not line.field:
                painter.setPen(theme.colour("text"))
                paint_markup(painter, QRect(4, top + 5, _NAME_WIDTH, 20), line.name, 0, 13, True)
            for figure, width in zip(line.figures, widths, strict=False):
                own, lead = size if figure.large else 14, figure.symbol and f"{figure.symbol} "
                area = QRect(round(x), top + round((size - own) * 0.33), 400, 25)
                painter.setPen(theme.colour("muted"))
                paint_markup(painter, area, lead, 0, own)
                paint_markup(painter, QRect(round(x), top + 23, 400, 14), figure.caption, 0, 11)
                painter.setPen(theme.colour("accent" if figure.large and number == 0 else "text"))
                paint_markup(painter, area.translated(round(markup_width(lead, own)), 0), figure.value, 0, own, True)
                x += width + extra


class Headline(QFrame):
    """The card over the plots: which test this is, its marks, and its lines of figures."""

    def __init__(self, document: Document, fit_menu: Callable[[str], Sequence[Action | None]]) -> None:
        super().__init__()
        self.document, self._fit_menu = document, fit_menu
        self.place, self.badge, self.demonstration = ElidedLabel("strong"), Badge(), Badge()
        self._figures, self.lock = _Figures(), LockButton(document)
        self.buttons: list[QToolButton] = []
        self.setProperty("role", "card")
        self.setAccessibleName(_("Results"))
        top = row(self.place, self.lock, self.demonstration, self.badge, margins=(4, 0, 0, 0), spacing=4)
        top.setStretch(0, 1)
        self.setLayout(column(top, self._figures, margins=(6, 5, 8, 3), spacing=0))
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def minimumSizeHint(self) -> QSize:
        return QSize(340, super().minimumSizeHint().height())

    def text(self) -> str:
        """What it shows, in words."""
        return "\n".join(
            f"{line.name} ({line.caption}): " + "; ".join(figure.text() for figure in line.figures)
            for line in self._figures.lines
        )

    def _menu_of(self, number: int) -> Sequence[Action | None]:
        return self._fit_menu(self._figures.lines[number].field)

    def _button(self, number: int) -> QToolButton:
        while len(self.buttons) <= number:
            at, button = len(self.buttons), QToolButton(self._figures)
            button.setMenu(live_menu(partial(self._menu_of, at), self.document, button))
            button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.setProperty("role", "fold")
            button.setToolTip(_("Choose how this line is drawn"))
            button.move(QPoint(0, at * _LINE + 3))
            self.buttons.append(button)
        return self.buttons[number]

    def show_results(self, placed: Placed, lines: Sequence[Line]) -> None:
        """Redraw, if the lines differ from those that show."""
        self.place.setText(f"{placed.label(self.document.units)}  ·  {placed.test.title}")
        word = unmeasured_word if placed.demonstration else provenance_word
        self.badge.show_text(word(placed.test.provenance), placed.test.provenance)
        self.demonstration.show_text(demonstration_word(placed.demonstration), "note")
        self.lock.show_test(placed)
        before, self._figures.lines = self._figures.lines, lines
        if before == lines:
            return
        if [(line.name, line.field) for line in before] != [(line.name, line.field) for line in lines]:
            self._figures.setFixedHeight(_LINE * len(lines))
            for button in self.buttons:
                button.hide()
            for number, line in enumerate(lines):
                if line.field:
                    self._button(number).setText(f"{line.name} ▾")
                    self._button(number).adjustSize()
                    self._button(number).show()
        self.setToolTip(tooltip(self.text()).replace("\n", "<br>"))
        self._figures.update()
