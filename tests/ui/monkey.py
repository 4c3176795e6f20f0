"""A seeded run of random keys and mouse events on the real window: `python monkey.py SEED STEPS`.

It runs in the current folder, prints any exception with the actions before it, and ends with exit code 0 only if
there was none. It leaves alone what reaches outside the program: the map, the geocoder, links and the printer.
"""

import collections
import random
import shutil
import sys
import traceback
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QPoint, QPointF, Qt, QTimer, QUrl, Slot
from PySide6.QtGui import QContextMenuEvent, QDesktopServices, QKeyEvent, QKeySequence, QMouseEvent, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QLineEdit, QMenu, QProgressDialog, QWidget
from shiboken6 import isValid

from soshear_desktop.assets import asset
from soshear_desktop.formats.project_file import project_bytes, project_from_bytes
from soshear_desktop.ui import app
from soshear_desktop.ui.widgets.plot import Plot

LEFT, NONE, NO_BUTTON = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier, Qt.MouseButton.NoButton
WORDS = [
    "0", "1", "-1", "2,5", "12.75", "60", "300", "1e308", "-1e308", "1e-300", "99999999999", "nan", "inf", "1,250",
    "1.2.3", "60 mm", "5 kPa", "3 furlongs", "abc", "<b>&", "=SUM(A1)", "φ≥٣", "2026-02-30", "2026-03-31", "51°30′N",
    "%s{0}_{", "", " ", "-",
]  # fmt: skip
BLOCKS = [
    "0\t0\t0\n1\t0.1\t90\n2\t0.2\t120\n", "1,5\n2,5\n3,5", "a\tb\n1\t2\n", "1\t1,250\n", "\t\t\n\n", "x" * 3000,
    "Disp (in)\tLoad (kN)\n0\t0\n0.1\t0.3\n", '"1\n2"\t3', "1e999\t-0\t\0", "\t".join("7" * 40), "5\n" * 300,
    "σn (kPa)\tτ (kPa)\n50\t40\n100\t70\n", "Normal stress: 50 kPa\nTravel\tLoad\n0\t0\n1\t90\n2\t120\n",
]  # fmt: skip
KEYS = [
    "Return", "Return", "Tab", "Tab", "Shift+Tab", "Esc", "Del", "Backspace", "Up", "Down", "Down", "Left", "Right",
    "Shift+Down", "Shift+Right", "PgDown", "Ctrl+Home", "Ctrl+End", "F2", "F6", "Space", "Ins", "Ctrl+Del", "Ctrl+A",
    "Ctrl+C", "Ctrl+X", "Ctrl+V", "Ctrl+Z", "Ctrl+Z", "Ctrl+Z", "Ctrl+Y", "Ctrl+1", "Ctrl+2", "Ctrl+3", "Ctrl+4",
    "Ctrl+PgUp", "Ctrl+PgDown", "Ctrl+Shift+N", "Ctrl+D", "Ctrl+K", "Ctrl+R", "Ctrl+L",
]  # fmt: skip
LEFT_ALONE = ("Print", "Exit")
TARGETS = ("QAbstractButton", "QLineEdit", "QComboBox", "QAbstractItemView", "QTabBar", "QPlainTextEdit")


class Links(QObject):
    @Slot(QUrl)
    def ignore(self, url):
        pass


class Monkey:
    def __init__(self, window, seed, steps):
        self.window, self.chance, self.left = window, random.Random(seed), steps
        self.faults, self.recent, self.edits, self._held_up = 0, collections.deque(maxlen=12), 0, 0
        window.document.edited.connect(lambda: setattr(self, "edits", self.edits + 1))

    def fault(self, kind, error, trace):
        self.faults += 1
        print(*self.recent, "".join(traceback.format_exception(kind, error, trace)), sep="\n", flush=True)

    @property
    def top(self):
        return QApplication.activePopupWidget() or QApplication.activeModalWidget() or self.window

    def allowed(self, widget):
        if isinstance(widget, QAbstractButton) and widget.text().replace("&", "").startswith(LEFT_ALONE):
            return False
        return widget is None or (type(widget).__name__ != "MapPanel" and self.allowed(widget.parentWidget()))

    def focus(self):
        widget = self.top.focusWidget()
        return widget if widget and self.allowed(widget) else self.top

    def shown(self, wanted):
        found = [w for w in self.top.findChildren(QWidget) if w.isVisible() and w.isEnabled() and wanted(w)]
        found = [widget for widget in found if widget.window() is self.top and self.allowed(widget)]
        return self.chance.choice(found) if found else None

    def somewhere(self, widget):
        return QPoint(self.chance.randrange(max(widget.width(), 1)), self.chance.randrange(max(widget.height(), 1)))

    def step(self):
        """The next one is due first, so that it goes on inside any dialog that this one opens."""
        top = self.top
        if self.left <= 0 and top is self.window:
            QApplication.exit()
            return
        QTimer.singleShot(5 if isinstance(top, QProgressDialog) else 0, self.step)
        if isinstance(top, QProgressDialog):
            return
        self.left -= 1
        self._held_up = 0 if top is self.window else self._held_up + 1
        if QApplication.activeWindow() is not top and not QApplication.activePopupWidget():
            top.activateWindow()
        elif self.left < 0 or self._held_up > 25:
            top.close()
        elif isinstance(top, QFileDialog):
            self.name_file(top)
        elif isinstance(top, QMenu):
            self.pick(top)
        else:
            acts = {self.click: 22, self.point: 14, self.type: 24, self.press: 24, self.paste: 4, self.drag: 10}
            acts |= {self.go_on: 2}
            self.chance.choices(list(acts), list(acts.values()))[0]()
        if self.left % 250 == 0:
            project = self.window.document.snapshot()
            assert project_from_bytes(project_bytes(project), "copy") == project

    def name_file(self, dialog):
        readable = [*sorted(Path("copies").absolute().rglob("*.*")), *sorted(Path.cwd().glob("*.*"))]
        saving = dialog.acceptMode() == QFileDialog.AcceptMode.AcceptSave
        name = str(Path.cwd() / f"file{self.left}" if saving else self.chance.choice(readable))
        self.recent.append(f"name {name}")
        if dialog.fileMode() == QFileDialog.FileMode.Directory or self._held_up > 3:
            dialog.reject()
        else:
            line = dialog.findChild(QLineEdit, "fileNameEdit")
            line.setFocus()
            line.setText(name)
            QTest.keyClick(line, Qt.Key.Key_Return)

    def pick(self, menu):
        entries = [a for a in menu.actions() if a.isEnabled() and a.text() and not a.text().startswith(LEFT_ALONE)]
        if not entries or self.chance.random() < 0.1:
            QTest.keyClick(menu, Qt.Key.Key_Escape)
            return
        entry = self.chance.choice(entries)
        self.recent.append(f"pick {entry.text()}")
        menu.setActiveAction(entry)
        if entry.menu() is None:
            QTest.keyClick(menu, Qt.Key.Key_Return)

    def go_on(self):
        """Back to where most of the work is."""
        if self.top is self.window:
            self.recent.append("go to the workbench")
            if self.window.document.is_open:
                QTest.mouseClick(self.window.tab_buttons["Test"], LEFT)
            else:
                self.window.files.open("sample")

    def click(self, wanted=lambda widget: any(map(widget.inherits, TARGETS))):
        if (widget := self.shown(wanted)) is None:
            return
        self.recent.append(f"click {type(widget).__name__} {widget.objectName()} {widget.property('text') or ''}")
        surface = widget.viewport() if hasattr(widget, "viewport") else widget
        at, way = self.somewhere(surface), self.chance.random()
        QTest.mouseClick(surface, LEFT, NONE, at)
        if isValid(surface) and surface.isVisible() and self.top is surface.window() and surface is not widget:
            if way < 0.15:
                QTest.mouseDClick(surface, LEFT, NONE, at)
            elif way < 0.3:
                self.menu(surface, at)

    def point(self):
        self.click(lambda widget: widget.inherits("QTableView") or widget.inherits("QListView"))

    def menu(self, surface, at):
        QApplication.sendEvent(surface, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, surface.mapToGlobal(at)))

    def type(self):
        """Half the time it stops in mid-edit."""
        word = self.chance.choice(WORDS if self.chance.random() < 0.6 else [f"{self.chance.uniform(0, 90):.2f}"])
        self.recent.append(f"type {word!r} in {self.focus().objectName()}")
        for letter in word:
            QApplication.sendEvent(self.focus(), QKeyEvent(QEvent.Type.KeyPress, 0, NONE, letter))
        if self.chance.random() < 0.5:
            self.press("Return")

    def press(self, key=None):
        key = key or self.chance.choice(KEYS)
        self.recent.append(f"press {key}")
        combination = QKeySequence(key)[0]
        QTest.keyClick(self.focus(), combination.key(), combination.keyboardModifiers())

    def paste(self):
        QApplication.clipboard().setText(block := self.chance.choice(BLOCKS))
        self.recent.append(f"paste {block[:30]!r}")
        self.press("Ctrl+V")

    def drag(self):
        if (plot := self.shown(lambda widget: isinstance(widget, Plot))) is None:
            return
        surface, held = plot, [series for series in plot.chart.series if series.grip and series.x.size]
        at, way = self.somewhere(surface), self.chance.random()
        if held and self.chance.random() < 0.85:
            series = self.chance.choice(held)
            point = self.chance.randrange(series.x.size)
            place = plot.to_pixels(float(series.x[point]), float(series.y[point]))
            at = place.toPoint() if place.manhattanLength() < 1e6 else at
        self.recent.append(f"drag on {plot.chart.key} ({way:.2f})")
        if way < 0.15:
            return self.menu(surface, at)
        if way < 0.2:
            turn = QPoint(0, self.chance.choice((120, -120)))
            wheel = QWheelEvent(at, at, QPoint(), turn, NO_BUTTON, NONE, Qt.ScrollPhase.NoScrollPhase, False)
            return QApplication.sendEvent(surface, wheel)
        QTest.mousePress(surface, LEFT, NONE, at)
        for _ in range(3):
            reach = self.chance.choice((10, 40, 600))
            to = QPointF(at) + QPointF(self.chance.uniform(-reach, reach), self.chance.uniform(-reach, reach))
            QApplication.sendEvent(surface, QMouseEvent(QEvent.Type.MouseMove, to, to, NO_BUTTON, LEFT, NONE))
            if self.chance.random() < 0.08:
                self.press(self.chance.choice(("Esc", "Ctrl+Z", "Ctrl+3", "Ctrl+PgDown")))
        return QTest.mouseRelease(surface, LEFT, NONE, at)


def main(seed, steps):
    shutil.copytree(asset("sample_projects"), "copies", dirs_exist_ok=True)  # whatever it opens, it may save over
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    application, links = app.make_application(), Links()
    for scheme in ("http", "https", "file", "mailto"):
        QDesktopServices.setUrlHandler(scheme, links, "ignore")
    window = app.open_window(application, "sample")
    window.showNormal()
    window.resize(1366, 740)
    monkey = Monkey(window, seed, steps)
    sys.excepthook = monkey.fault
    QTimer.singleShot(0, monkey.step)
    application.exec()
    window.document.close()
    window.close()
    for scheme in ("http", "https", "file", "mailto"):
        QDesktopServices.unsetUrlHandler(scheme)
    app.dispose(application, window)
    print(f"{monkey.edits} edits, {monkey.faults} exceptions")
    return int(bool(monkey.faults))


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]), int(sys.argv[2])))
