"""A plot that pans, zooms to a box, resets and enlarges, with the buttons for each."""

from dataclasses import dataclass
from functools import partial
from typing import Literal

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPen, QRegion, QWheelEvent

from soshear_desktop.charts.spec import Chart
from soshear_desktop.charts.zoom import Window
from soshear_desktop.core.language import _
from soshear_desktop.model.marks import NO_NOTICE, PlotNotice
from soshear_desktop.ui import theme
from soshear_desktop.ui.widgets.plot_button import SIDE, PlotButton
from soshear_desktop.ui.widgets.plot_canvas import PlotCanvas

Tool = Literal["box", "pan"]

_LEAST_BOX = 6
"""Pixels. Anything smaller is a click that slipped."""
_NOTCH = 0.7
"""What is left of each axis after one notch of the wheel."""


@dataclass
class _Sweep:
    """A box that is being drawn, or a pan that is under way."""

    tool: Tool
    pressed: QPointF
    reached: QPointF
    before: Window | None


def _meaning(chart: Chart) -> object:
    """While this stays the same, so does what a place on the plot stands for."""
    return chart.key, [(axis.title, axis.unit, axis.log) for axis in (chart.x, chart.y)]


class ZoomPlot(PlotCanvas):
    """A drag on its ground draws a box to zoom to, or pans once it is zoomed. A button's tool overrules that.

    A subclass takes the drags that start on its points first, while `tool` is None.
    """

    enlarging = Signal()
    """The user wants it enlarged, or put back. Whoever lays it out does so, and calls `set_enlarged`."""

    def __init__(self, enlarges: bool = True) -> None:
        super().__init__()
        self.tool: Tool | None = None
        self.enlarged = False
        self._enlarges = enlarges
        self._sweep: _Sweep | None = None
        self._shown: object = None
        self._laid_out: object = None
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        button = partial(PlotButton, self)
        box_tip = _("Zoom to a box: drag over the part to see. The wheel zooms too.")
        pan_tip = _("Pan: drag the plot about. The middle button pans too.")
        self._tools: dict[Tool, PlotButton] = {
            "box": button("magnify-plus-outline", _("Zoom to a box"), box_tip, partial(self._switch, "box")),
            "pan": button("hand-back-right-outline", _("Pan"), pan_tip, partial(self._switch, "pan")),
        }
        for each in self._tools.values():
            each.setCheckable(True)
        self._reset = button("home-outline", _("Show the whole plot"), _("Show the whole plot (Esc)"), self.show_all)
        self._enlarge = button("arrow-expand", _("Enlarge"), _("Enlarge the plot (double-click)"), self.enlarging.emit)
        self._back = button(
            "arrow-collapse", _("Back to all plots"), _("Put the plot back (Esc, or double-click)"), self.enlarging.emit
        )
        self._back.show_name()

    # Showing

    def show_chart(self, chart: Chart, notice: PlotNotice = NO_NOTICE, subject: object = None) -> None:
        """A zoom lasts while the `subject`, such as a test's id, and the axes stay the same."""
        if (shown := (subject, _meaning(chart))) != self._shown or not chart.series:
            self._shown, self.window_shown, self._sweep = shown, None, None
            if self.tool:
                self._take(None)
        super().show_chart(chart, notice)

    def set_enlarged(self, enlarged: bool) -> None:
        """An enlarged plot shows the way back, and takes the focus so that Esc leads there too."""
        if enlarged != self.enlarged:
            self.enlarged = enlarged
            if enlarged:
                self.setFocus()
            self.redraw()

    def title_buttons(self) -> list[PlotButton]:
        """Those to show in the title line, from the right."""
        return [self._back] if self.enlarged else []

    def redraw(self) -> None:
        above, drawn = self.title_buttons(), bool(self.chart.series)
        if (state := (self.size(), above, drawn, self.zoomed, theme.colours())) != self._laid_out:
            self._laid_out = state
            below = [*self._tools.values(), self._reset] if drawn else []
            if drawn and self._enlarges and not self.enlarged:
                below.append(self._enlarge)
            self._reset.setEnabled(self.zoomed)
            for each in self.findChildren(PlotButton):
                each.setVisible(each in above or each in below)
                each.update()
            self.taken = (self._line_up(above, 3, 4), self._line_up(below[::-1], self.height() - SIDE - 1, 0))
            self.covered = QRegion()
            for each in (*above, *below):
                self.covered += each.geometry()
        super().redraw()

    def _line_up(self, buttons: list[PlotButton], top: int, gap: int) -> int:
        """Put buttons in a row from the right edge, and give the width that they take."""
        taken = 0
        for each in buttons:
            taken += each.width() + gap
            each.move(self.width() - 2 - taken + gap, top)
        return taken

    def paint_over(self, painter: QPainter) -> None:
        if self._sweep and self._sweep.tool == "box":
            ink = theme.colour("accent")
            painter.setPen(QPen(ink, 1))
            painter.setBrush(QColor(ink.red(), ink.green(), ink.blue(), 30))
            painter.drawRect(self._box(self._sweep))

    # What is in view

    def _look_at(self, window: Window | None) -> None:
        self.window_shown = window
        self.redraw()
        self.show_ground_cursor()

    def show_all(self) -> None:
        """Undo any zoom and pan, and put down the tool."""
        self._take(None)
        self._look_at(None)

    def _zoom_to(self, window: Window) -> None:
        if not window.is_too_fine_for(Window.of(self.whole_spans())):
            self._look_at(window)

    def _switch(self, tool: Tool) -> None:
        self._take(None if tool == self.tool else tool)
        self.setFocus()

    def _take(self, tool: Tool | None) -> None:
        self.tool = tool
        for name, each in self._tools.items():
            each.setChecked(name == tool)
        self.show_ground_cursor()

    def show_ground_cursor(self) -> None:
        """The pointer's shape says what a drag would do."""
        shape = Qt.CursorShape.ArrowCursor
        if self.tool == "box":
            shape = Qt.CursorShape.CrossCursor
        elif self.tool == "pan" or self.zoomed:
            shape = Qt.CursorShape.OpenHandCursor
        self.setCursor(shape)

    @property
    def navigating(self) -> bool:
        """Whether the pointer is busy with the view, and so takes no points."""
        return self.tool is not None or self._sweep is not None

    def _box(self, sweep: _Sweep) -> QRectF:
        return QRectF(sweep.pressed, sweep.reached).normalized().intersected(self.area())

    # Mouse and keys

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if not self.chart.series or self.held or self._sweep:
            return
        at, usual = event.position(), self.zoomed and self.tool is None
        if event.button() == Qt.MouseButton.MiddleButton:
            self._sweep = _Sweep("pan", at, at, self.window_shown)
        elif event.button() == Qt.MouseButton.LeftButton:
            self._sweep = _Sweep("pan" if usual or self.tool == "pan" else "box", at, at, self.window_shown)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if (sweep := self._sweep) is None:
            return
        if event.buttons() == Qt.MouseButton.NoButton:  # a menu took the release
            self._sweep = None
            self.update()
            return
        (x0, y0), (x1, y1) = self.to_values(sweep.reached), self.to_values(event.position())
        sweep.reached = event.position()
        if sweep.tool == "box":
            self.update()
        else:
            self._look_at(Window.of(self.spans).moved(x0 - x1, y0 - y1))
            self.setCursor(Qt.CursorShape.ClosedHandCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        sweep, self._sweep = self._sweep, None
        if sweep and sweep.tool == "box":
            box = self._box(sweep)
            if min(box.width(), box.height()) >= _LEAST_BOX:
                self._take(None)
                self._zoom_to(Window.between(self.to_values(box.topLeft()), self.to_values(box.bottomRight())))
            self.update()
        self.show_ground_cursor()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self._enlarges:
            self.enlarging.emit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        notches = event.angleDelta().y() / 120
        if self.held or self._sweep or not self.chart.series or not notches:
            return
        window = Window.of(self.spans).scaled(_NOTCH**notches, *self.to_values(event.position()))
        if notches > 0:
            self._zoom_to(window)
        else:
            self._look_at(None if window.is_as_large_as(Window.of(self.whole_spans())) else window)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Esc goes back one step: out of a sweep or a tool, out of the zoom, and then to all the plots."""
        if event.key() != Qt.Key.Key_Escape or not (self.navigating or self.zoomed or self.enlarged):
            event.ignore()
        elif sweep := self._sweep:
            self._sweep = None
            self._look_at(sweep.before)
            self.update()
        elif self.tool:
            self._take(None)
        elif self.zoomed:
            self.show_all()
        else:
            self.enlarging.emit()
