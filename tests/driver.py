"""Works the real window as a person does, with key and mouse events."""

import time

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QThread, QTimer
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QKeySequence, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QLabel, QLineEdit, QMenu, QToolButton, QWidget

from soshear_desktop.analysis.results import analyse
from soshear_desktop.edits.structure import project_of
from soshear_desktop.ui.workbench.settings_fold import SettingsFold

LEFT, NONE = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
CTRL = Qt.KeyboardModifier.ControlModifier
_TYPED = {"\n": "Return", "\t": "Tab"}
_PATIENCE = 1000
"""Looks at a dialog that holds up the test before it is closed as a failure, so that no test hangs."""


def _plain(text):
    return text.replace("&", "").replace("▾", "").split("\t")[0].strip()


def _is_of_a_button(menu):
    tops = QApplication.topLevelWidgets()
    return any(button.isDown() and button.menu() is menu for top in tops for button in top.findChildren(QToolButton))


class Driver:
    def __init__(self, window):
        self.window, self.document = window, window.document
        self._expected, self._faults, self._busy = [], [], set()
        self._watch = QTimer(interval=5)
        self._watch.timeout.connect(self._attend)
        self._watch.start()
        self._unattended = 0
        self._put_off = None
        self.waits_for_saves = True

    def finish(self):
        self._watch.stop()
        for widget in QApplication.topLevelWidgets():
            if widget is not self.window and widget.isVisible():
                widget.close()
        assert not self._faults, self._faults
        assert not self._expected, "a dialog that was expected never opened"

    def settle(self):
        for _ in range(6):  # each lays out one more level of widgets, with no painting in between
            QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        for _ in range(3):
            QApplication.processEvents()
            if menu := self._put_off:
                self._put_off = None
                menu.popup(menu.pos())
        while self.waits_for_saves and self.window.files.saver.target:
            QApplication.processEvents()
            time.sleep(0.001)

    def activate(self):
        """There is no window manager to do it."""
        top = QApplication.activeModalWidget() or self.window
        if QApplication.activeWindow() is not top and not QApplication.activePopupWidget():
            top.activateWindow()
        self.settle()

    def open_test(self, test):
        self.document.open(project_of(test, depth=2.0))
        self.settle()

    @property
    def bench(self):
        return self.window.pages["Test"].bench

    @property
    def result(self):
        return analyse(self.document.test)

    @property
    def status(self):
        return self.window.status.message.text()

    # Dialogs and menus that hold up their caller

    def expect(self, act, besides=None):
        """Call `act(dialog)` on the next modal dialog or menu that opens. Several are taken in turn.

        `besides` is a modal dialog that is open already, and is not the one that is waited for.
        """
        self._expected.append((act, besides))

    def withdraw(self):
        """Expect no more dialogs."""
        self._expected.clear()

    def answer(self, text, seen=None):
        """Click this button in the next message box, and add its words to the list `seen`."""

        def act(box):
            if seen is not None:
                seen.append(f"{box.text()}\n\n{box.informativeText()}")
            self.click(self.button(text, box))

        self.expect(act)

    def name_file(self, path):
        """Type a name into the next file dialog."""

        def act(dialog):
            line = dialog.findChild(QLineEdit, "fileNameEdit")
            line.setFocus()
            line.setText(str(path))
            QTest.keyClick(line, Qt.Key.Key_Return)

        self.expect(act, besides=QApplication.activeModalWidget())

    def _attend(self):
        top = QApplication.activePopupWidget() or QApplication.activeModalWidget()
        waiting = top is not None and top not in self._busy and not top.inherits("QProgressDialog")
        holds_up = QThread.currentThread().loopLevel() > len(self._busy)
        if waiting and holds_up and isinstance(top, QMenu) and _is_of_a_button(top):
            # In Qt 6.8 the click that opens a button's menu returns only when that closes. `settle` opens it again.
            self._put_off = top
            top.close()
            return
        waiting = waiting and (holds_up or not isinstance(top, QMenu))
        stuck = waiting and holds_up and not self._expected
        self._unattended = self._unattended + 1 if stuck else 0
        if self._unattended > _PATIENCE:
            words = [label.text() for label in top.findChildren(QLabel)]
            self._faults.append(f"nobody answered {type(top).__name__} {top.windowTitle()!r} {words}")
            top.close()
        if not waiting or not self._expected or self._expected[0][1] is top:
            return
        self._busy.add(top)
        # From a timer of its own, so that this one can go on to attend a dialog that the act opens.
        act, _besides = self._expected.pop(0)
        QTimer.singleShot(0, lambda: self._act(act, top))

    def _act(self, act, top):
        try:
            self.activate()
            act(top)
        except Exception as error:
            self._faults.append(repr(error))
            top.close()
        self._busy.discard(top)

    # Keys

    def _focus(self):
        self.activate()
        self._popup = popup = QApplication.activePopupWidget()  # kept, or its child's wrapper goes with it
        return (popup and (popup.focusWidget() or popup)) or QApplication.focusWidget() or self.window

    def press(self, *keys):
        """Keys such as "Ctrl+Z" or "Down", each to whatever has the focus."""
        for key in keys:
            combination = QKeySequence(key)[0]
            QTest.keyClick(self._focus(), combination.key(), combination.keyboardModifiers())
        self.activate()

    def type(self, text):
        for letter in text:
            if letter in _TYPED:
                self.press(_TYPED[letter])
            elif letter.isascii():
                QTest.keyClicks(QApplication.focusWidget() or self._focus(), letter)
            else:
                QApplication.sendEvent(self._focus(), QKeyEvent(QEvent.Type.KeyPress, 0, NONE, letter))
        self.settle()

    def paste(self, text):
        QApplication.clipboard().setText(text)
        self.press("Ctrl+V")

    # Finding things

    def button(self, text, within=None):
        within = within or QApplication.activeModalWidget() or self.window
        shown = [b for b in within.findChildren(QAbstractButton) if b.isVisible()]
        found = [b for b in shown if text in (_plain(b.text()), b.accessibleName())]
        assert found, f"no button {text!r} among {[_plain(b.text()) for b in shown]}"
        return found[0]

    def field(self, path):
        """The visible editor of a field. Folded settings are opened for it."""
        within = QApplication.activeModalWidget() or self.window
        for fold in within.findChildren(SettingsFold):
            if fold.isVisible() and fold.folded and path in fold.form.editors:
                self.click(fold.line)
        found = [widget for widget in within.findChildren(QWidget, path) if widget.isVisible()]
        assert found, f"the field {path} is not in view"
        return found[0]

    # Mouse

    def click(self, target, at=None):
        """A widget, or the text of a button."""
        widget = self.button(target) if isinstance(target, str) else target
        self.activate()
        middle = QPoint(7, widget.height() // 2) if widget.inherits("QCheckBox") else widget.rect().center()
        QTest.mouseClick(widget, LEFT, NONE, at or middle)
        self.activate()

    def fill(self, path, text):
        """Click in a field, type over it, and press Enter."""
        self.click(self.field(path))
        self.press("Ctrl+A", "Backspace")
        self.type(f"{text}\n")

    def choose(self, path, text):
        """Open a drop-down list and pick an entry."""
        box = self.field(path) if isinstance(path, str) else path
        assert isinstance(box, QComboBox)
        assert box.findText(text) >= 0, f"{text!r} is not offered"
        self.click(box)
        self.press("Home", *["Down"] * box.findText(text), "Return")

    def pick(self, *texts):
        """Click an entry of the open menu, through its submenus."""
        for text in texts:
            menu = QApplication.activePopupWidget()
            assert isinstance(menu, QMenu), "no menu is open"
            found = [action for action in menu.actions() if _plain(action.text()).startswith(text)]
            assert found, f"no entry {text!r} among {[action.text() for action in menu.actions()]}"
            menu.setActiveAction(found[0])
            if found[0].menu() is None:
                QTest.mouseClick(menu, LEFT, NONE, menu.actionGeometry(found[0]).center())
            self.activate()

    def menu(self, button, *texts):
        """Click a button that opens a menu, and an entry of it."""
        self.click(button)
        self.pick(*texts)

    def click_cell(self, grid, row, column):
        index = grid.model().index(row, column)
        grid.scrollTo(index)
        area = grid.visualRect(index)
        self.click(grid.viewport(), QPoint(area.left() + 8, area.center().y()))

    def type_cell(self, grid, row, column, text):
        self.click_cell(grid, row, column)
        self.type(f"{text}\n")

    def right_click(self, widget, at):
        viewport = widget.viewport() if hasattr(widget, "viewport") else widget
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, viewport.mapToGlobal(at))
        QApplication.sendEvent(viewport, event)
        self.settle()

    def point(self, plot, key, index=0):
        """Where a point of a series is, in the plot's pixels."""
        series = plot.series(key)
        return plot.to_pixels(float(series.x[index]), float(series.y[index])).toPoint()

    def move(self, plot, to, held=True, modifiers=NONE):
        buttons, place = LEFT if held else Qt.MouseButton.NoButton, QPointF(to)
        event = QMouseEvent(
            QEvent.Type.MouseMove, place, plot.mapToGlobal(place), Qt.MouseButton.NoButton, buttons, modifiers
        )
        QApplication.sendEvent(plot, event)
        self.settle()

    def drag(self, plot, start, end, modifiers=NONE, release=True):
        QTest.mousePress(plot, LEFT, modifiers, start)
        for step in (0.5, 1):
            self.move(plot, start + (end - start) * step, modifiers=modifiers)
        if release:
            self.release(plot, end)

    def release(self, plot, at):
        QTest.mouseRelease(plot, LEFT, NONE, at)
        self.settle()
