"""A plot that edits the selected test: dragging, and its menus."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QMenu

from soshear_desktop.analysis.findings import Level
from soshear_desktop.charts.spec import Command, Grip, Series
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.model.marks import picture_notice
from soshear_desktop.ui.actions import Action, fill_menu
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import hold_still
from soshear_desktop.ui.widgets.plot_button import PlotButton
from soshear_desktop.ui.widgets.plot_points import PointedPlot

_DEAD_ZONE = 3
"""Pixels that a click may slip without becoming a drag."""


@dataclass
class _Drag:
    grip: Grip
    point: int
    start: LabTest
    pressed: QPointF
    offset: QPointF
    """From the pointer to the point, so that it does not jump."""
    track: Series | None
    """The curve that it slides along, if it does."""
    latest: LabTest | None = None


class Plot(PointedPlot):
    """A drag is a preview in the document, and one undo step on release."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._drag: _Drag | None = None
        tip = _("A point was chosen by hand. Go back to the one that the rule finds.")
        self._automatic = PlotButton(self, "restore", _("Automatic pick"), tip, self._pick_automatically)
        self._automatic.show_name()
        document.settling.connect(self._cancel)

    def title_buttons(self) -> list[PlotButton]:
        return [*super().title_buttons(), *([self._automatic] if self.chart.automatic else [])]

    def leaveEvent(self, event: QEvent) -> None:
        if self._drag is None:
            self._set_hover(None)

    # Dragging

    def _select(self, series: Series, point: int) -> None:
        test = self.document.test
        if isinstance(series.style, int) and test is not None and series.style < len(test.specimens):
            row = None if series.rows is None else int(series.rows[point])
            self.document.select(test.specimens[series.style].id, row)

    def _select_under(self, series: Series, point: int) -> None:
        """A marker that slides stands for the reading under it."""
        if track := series.grip and self.series(series.grip.along):
            self._select(track, self._on_track(track, self._pixels(series, point)))
        else:
            self._select(series, point)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.document.settle()
        found = None if self.navigating or event.button() != Qt.MouseButton.LeftButton else self._nearest(event)
        if found is None or (grip := found[0].grip) is None:
            if self._drag is None:
                super().mousePressEvent(event)
            return
        series, point = found
        track, offset = self.series(grip.along), self._pixels(series, point) - event.position()
        self._select_under(series, point)
        self._drag = _Drag(grip, point, self.document.selected(LabTest), event.position(), offset, track)
        self._set_hover(found)

    def _move(self, drag: _Drag, event: QMouseEvent) -> LabTest:
        to, moved, axes = event.position() + drag.offset, event.position() - drag.pressed, str(drag.grip.axes)
        if drag.track:
            return drag.grip.move(drag.start, self._on_track(drag.track, to), None, None)
        if axes == "xy" and event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            axes = "x" if abs(moved.x()) > abs(moved.y()) else "y"
        x, y = self._rounded(to)
        return drag.grip.move(drag.start, drag.point, x if "x" in axes else None, y if "y" in axes else None)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        drag = self._drag
        if drag is None and self.navigating:
            super().mouseMoveEvent(event)
            return
        if drag is None:
            self._set_hover(self._nearest(event))
            return
        moved = event.position() - drag.pressed
        if not self.held and moved.manhattanLength() <= _DEAD_ZONE:
            return
        if not self.held:
            sliding = _("The point follows the curve, and no reading changes. Esc cancels.")
            self.document.say(sliding if drag.track else _("Shift holds one axis. Esc cancels."))
            self.held = True
            hold_still(self, True)
        try:
            drag.latest = self._move(drag, event)
        except SoShearError as error:
            self.document.say(str(error), Level.INVALID)
        else:
            self.document.preview(drag.start.id, drag.latest)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (drag := self._drag):
            self._let_go()
            if (latest := drag.latest) is not None:
                self.document.say("")
                self.document.edit(drag.grip.name, drag.start.id, lambda _old: latest)
                if drag.track:
                    self._select(drag.track, self._on_track(drag.track, event.position() + drag.offset))
            self._set_hover(self._nearest(event))
        else:
            super().mouseReleaseEvent(event)

    def _let_go(self) -> None:
        self._drag, self.held = None, False
        hold_still(self, False)

    def _cancel(self) -> None:
        if self._drag is not None:
            self._let_go()
            self._set_hover(None)
            self.document.cancel_preview()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self._drag is not None:
            self._cancel()
            self.document.say(_("Drag cancelled."))
        else:
            super().keyPressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if not self.navigating and self._nearest(event):
            self.mousePressEvent(event)
        else:
            super().mouseDoubleClickEvent(event)

    # Menus

    def _pick_automatically(self) -> None:
        """At once where one point was chosen by hand. Where several were, a menu asks which."""
        self.document.settle()
        commands = self.chart.automatic
        every = Command(_("All automatic"), lambda test: reduce(lambda so_far, c: c.apply(so_far), commands, test))
        if len(commands) == 1:
            self._run(commands[0].name, commands[0].apply)()
        else:
            below = self._automatic.mapToGlobal(self._automatic.rect().bottomLeft())
            self._pop_up([*self._entries(commands), None, *self._entries([every])], below)

    def _entries(self, commands: Sequence[Command]) -> list[Action | None]:
        return [Action(command.name, self._run(command.name, command.apply)) for command in commands]

    def _run(self, name: str, change: Callable[[LabTest], LabTest]) -> Callable[[], object]:
        test_id = self.document.selected(LabTest).id
        return lambda: self.document.edit(name, test_id, change)

    def _commands(self, event: QContextMenuEvent) -> list[Command]:
        at = QPointF(event.pos())
        if (found := self._nearest(event)) and found[0].grip:
            self._select_under(*found)
            return list(found[0].grip.commands(found[1]))
        open_ended = [s for s in self.chart.series if s.grip and s.grip.add and s.style == self.document.specimen_index]
        if open_ended and open_ended[0].grip and (add := open_ended[0].grip.add) and self.area().contains(at):
            x, y = self._rounded(at)
            staged = self.document.selected(LabTest).staged
            name = _("Add a reading here to stage {number}") if staged else _("Add a reading here to specimen {number}")
            return [Command(name.format(number=self.document.specimen_index + 1), lambda test: add(test, x, y))]
        return list(self.chart.commands)

    def copy_picture(self) -> None:
        """Without the marks of the pointer, and with the demonstration mark where it applies."""
        placed, notice = self.document.placed, self.notice
        if placed and placed.demonstration:
            self.notice = picture_notice(notice)
            self.redraw()
        QApplication.clipboard().setPixmap(self.picture())
        self.notice = notice
        self.redraw()
        self.document.say(_("The plot is on the clipboard."))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self._drag is not None:
            return
        entries = self._entries(self._commands(event)) if self.document.test else []
        if entries:
            entries.append(None)
        if self.zoomed:
            entries.append(Action(_("Show the whole plot"), self.show_all, "home-outline"))
        entries += [
            Action(_("Enlarge, or put back"), self.enlarging.emit, "arrow-expand"),
            Action(_("Copy the plot"), self.copy_picture, "content-copy"),
        ]
        self._pop_up(entries, event.globalPos())

    def _pop_up(self, entries: Sequence[Action | None], at: QPoint) -> None:
        menu = fill_menu(QMenu(self), entries, self.document)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(at)
