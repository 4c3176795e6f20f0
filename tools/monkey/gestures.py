"""The things that a person might do next, each with its details left to chance."""

import random
import re
from collections.abc import Callable, Hashable, Iterator
from pathlib import Path

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractScrollArea,
    QApplication,
    QComboBox,
    QDialogButtonBox,
    QFileDialog,
    QHeaderView,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QScrollBar,
    QSplitterHandle,
    QTabBar,
    QToolButton,
    QWidget,
)
from shiboken6 import isValid

from soshear_desktop.model.tree import placed_tests
from soshear_desktop.ui.widgets.plot_canvas import PlotCanvas
from soshear_desktop.ui.window import MainWindow
from tools.monkey import inputs
from tools.monkey.catalogue import SIZES
from tools.monkey.hands import LEFT, NO_BUTTON, NONE, Hands, shown_in
from tools.monkey.steering import Steering

Frames = Iterator[None]
"""A gesture that takes time. The window draws at each `yield`."""
_CONTROLS = (QAbstractButton, QLineEdit, QComboBox, QTabBar, QPlainTextEdit, QAbstractScrollArea)
_FEW_TESTS = 12
_HELD_KEYS = (NONE, NONE, NONE, Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier)


def _name(widget: QWidget) -> str:
    words = widget.objectName() or widget.accessibleName()
    if isinstance(widget, QAbstractButton):
        words = words or re.sub(r"[\d.,]+", "", widget.text())[:30] or widget.toolTip()[:30]
    return f"{type(widget).__name__} {words}"


class Gestures:
    def __init__(
        self, window: MainWindow, chance: random.Random, steering: Steering, note: Callable[[str], None], files: Path
    ) -> None:
        self.window, self.chance, self.steering, self.note, self.files = window, chance, steering, note, files
        self.hands = Hands(window)
        self._start = (files / inputs.START).read_bytes()

    def _any(self, *classes: type[QWidget], purpose: str = "") -> QWidget | None:
        """The bar of tabs is left to `travel`, or the run would stay nowhere."""
        top, spared = self.hands.top, set(self.window.tab_buttons.values())
        found = [each for each in shown_in(top) if isinstance(each, classes) and each not in spared]

        if QHeaderView not in classes:
            found = [each for each in found if not isinstance(each, QHeaderView) or self.chance.random() < 0.2]

        def key(widget: QWidget) -> Hashable:
            return purpose, type(top), _name(widget), self.window.page_name if top is self.window else None

        return self.steering.choose(found, key) if found else None

    def _spot(self, widget: QWidget) -> QPoint:
        if isinstance(widget, QAbstractButton):
            return QPoint(7, widget.height() // 2) if widget.inherits("QCheckBox") else widget.rect().center()
        height, view = max(widget.height(), 1), widget.parentWidget()
        if isinstance(view, QAbstractItemView) and self.chance.random() < 0.8:  # on its rows, and not under them
            while height > 24 and not view.indexAt(QPoint(30, height * 2 // 3)).isValid():
                height = height * 2 // 3
        return QPoint(self.chance.randrange(max(widget.width(), 1)), self.chance.randrange(height))

    def click(self, *classes: type[QWidget]) -> None:
        if (widget := self._any(*classes or _CONTROLS)) is None:
            return
        surface = widget.viewport() if isinstance(widget, QAbstractScrollArea) else widget
        at, way = self._spot(surface), self.chance.random()
        self.note(f"click {_name(widget)} at {at.toTuple()} ({way:.2f})")
        self.hands.move(surface, at, NO_BUTTON)
        QTest.mouseClick(surface, LEFT, NONE if surface is widget else self.chance.choice(_HELD_KEYS), at)
        if not self.hands.reaches(surface):
            return
        if isinstance(widget, QLineEdit | QPlainTextEdit) and way < 0.7:
            self.hands.press("Ctrl+A")
            self.type_word()
        elif surface is not widget and way < 0.2:
            QTest.mouseDClick(surface, LEFT, NONE, at)

    def point(self) -> None:
        self.click(QAbstractItemView)

    def ask_for_menu(self) -> None:
        if (view := self._any(QAbstractScrollArea, purpose="menu")) is not None:
            self.note(f"right-click {_name(view)} at {(at := self._spot(view.viewport())).toTuple()}")
            QTest.mouseClick(view.viewport(), Qt.MouseButton.RightButton, NONE, at)
            if self.hands.reaches(view):
                self.hands.right_click(view.viewport(), at)

    def push(self) -> None:
        self.click(QAbstractButton)

    def open_menu(self) -> None:
        """Most actions lie in the menus of a few buttons."""
        top = self.hands.top
        if buttons := [each for each in shown_in(top) if isinstance(each, QToolButton) and each.menu()]:
            button = self.steering.choose(buttons, lambda button: ("menu", self.window.page_name, _name(button)))
            self.note(f"open the menu of {_name(button)}")
            QTest.mouseClick(button, LEFT)

    def shortcut(self) -> None:
        owners = (self.hands.top, *shown_in(self.hands.top))
        if keys := sorted(
            {key.toString() for each in owners for action in each.actions() for key in action.shortcuts()}
        ):
            self.press(self.steering.choose(keys, lambda key: (type(self.hands.top), key)))

    def type_word(self) -> None:
        """It often stops in mid-edit."""
        word = self.chance.choice(inputs.WORDS) if self.chance.random() < 0.5 else f"{self.chance.uniform(0, 90):.1f}"
        self.note(f"type {word!r} in {_name(self.hands.focus())}")
        self.hands.write(word)
        if self.chance.random() < 0.6:
            self.press("Return")

    def press(self, key: str = "") -> None:
        key = key or self.chance.choice(inputs.KEYS)
        self.note(f"press {key} in {_name(self.hands.focus())}")
        self.hands.press(key)

    def paste(self) -> None:
        QApplication.clipboard().setText(block := self.chance.choice(inputs.BLOCKS))
        self.note(f"paste {block[:30]!r}")
        self.press("Ctrl+V")

    def confirm(self) -> None:
        """Fill in a dialog's empty lines and give its answer, which random clicks seldom get to."""
        top = self.hands.top
        for line in [each for each in shown_in(top) if type(each) is QLineEdit and not each.text()][:4]:
            if self.hands.reaches(line):
                self.note(f"type '12' in {_name(line)}")
                line.setFocus()
                self.hands.write("12")
        boxes = [each for each in shown_in(self.hands.top) if isinstance(each, QDialogButtonBox)]
        agreeing = QDialogButtonBox.ButtonRole.AcceptRole
        buttons = [b for box in boxes for b in box.buttons() if box.buttonRole(b) == agreeing and b.isVisible()]
        if buttons:
            self.note(f"click {_name(button := self.chance.choice(buttons))}")
            QTest.mouseClick(button, LEFT)
        else:
            self.press("Return")

    def _drag(self, surface: QWidget, at: QPoint) -> Frames:
        keys, reach = self.chance.choice(_HELD_KEYS), self.chance.choice((10, 40, 40, 600))
        self.hands.move(surface, at, NO_BUTTON)
        QTest.mousePress(surface, LEFT, keys, at)
        for _frame in range(2):
            to = at + QPoint(self.chance.randint(-reach, reach), self.chance.randint(-reach, reach))
            if self.hands.reaches(surface):
                self.hands.move(surface, to, LEFT, keys)
            yield
            if self.chance.random() < 0.08:
                self.press(self.chance.choice(("Esc", "Ctrl+Z", "Ctrl+3", "Ctrl+PgDown", "Del")))
        if isValid(surface):
            QTest.mouseRelease(surface, LEFT, NONE, to)

    def on_plot(self) -> Frames:
        if (plot := self._any(PlotCanvas)) is None:
            return
        way = self.chance.random()
        at, held = self._spot(plot), [series for series in plot.chart.series if series.grip and series.x.size]
        if held and self.chance.random() < 0.8:
            series = self.chance.choice(held)
            point = self.chance.randrange(series.x.size)
            place = plot.to_pixels(float(series.x[point]), float(series.y[point]))
            at = place.toPoint() if place.manhattanLength() < 1e6 else at
        self.note(f"on the plot {plot.chart.key} at {at.toTuple()} ({way:.2f})")
        if way < 0.25:
            self.hands.right_click(plot, at)
        elif way < 0.35:
            self.hands.turn_wheel(plot, at, self.chance.choice((1, -1, 8)), self.chance.choice(_HELD_KEYS))
        else:
            yield from self._drag(plot, at)

    def slide(self) -> Frames:
        if (widget := self._any(QSplitterHandle, QScrollBar, QHeaderView, QTabBar, QAbstractItemView)) is not None:
            surface = widget.viewport() if isinstance(widget, QAbstractScrollArea) else widget
            if not (isinstance(widget, QAbstractItemView) and widget.dragEnabled()):  # that waits for the system
                self.note(f"drag {_name(widget)}")
                yield from self._drag(surface, self._spot(surface))

    def resize(self) -> None:
        self.note(f"resize to {(size := self.chance.choice((*SIZES, SIZES[0])))}")
        self.window.resize(*size)

    def travel(self) -> None:
        """To the tab and the test that have had least."""
        document, tab = self.window.document, self.steering.next_tab()
        tests = placed_tests(document.project)
        if not tests or (len(tests) < _FEW_TESTS and self.chance.random() < 0.3):
            self.start_again()
            return
        placed = self.steering.next_test(tests)
        self.note(f"go to {tab.value}, {placed.label(document.units)}, {placed.test.title}")
        QTest.mouseClick(self.window.tab_buttons[tab], LEFT)
        document.select(self.chance.choice((placed.test, *placed.test.specimens)).id)

    # Files

    def start_again(self) -> None:
        """Random edits spoil tests, and a spoilt test has no report."""
        self.note("drop the first project")
        (self.files / inputs.START).write_bytes(self._start)
        self.hands.drop(self.window, [self.files / inputs.START])

    def _readable(self, patterns: list[str]) -> Path:
        """Now and then it is of the wrong sort."""
        every = sorted(path for path in self.files.iterdir() if path.is_file() and path.suffix != ".lock")
        fitting = [path for path in every if any(map(path.match, patterns))]
        return self.steering.choose(fitting if fitting and self.chance.random() < 0.9 else every, lambda path: path)

    def drop(self) -> None:
        first = self._readable(["*.csv", "*.txt", "*.xlsx", "*.ags", "*.jpg"])
        paths = sorted(self.files.glob(f"{first.name[:4]}*{first.suffix}"))[:4]
        takers = [
            w for w in (self.hands.top, *shown_in(self.hands.top)) if w.acceptDrops() and "dropEvent" in vars(type(w))
        ]
        if takers:
            self.note(f"drop {[path.name for path in paths]} on {_name(takers[-1])}")
            self.hands.drop(takers[-1], paths)

    def name_file(self, dialog: QFileDialog) -> None:
        """Only names in the run's own folder are typed, and nothing in the dialog is clicked."""
        if dialog.acceptMode() == QFileDialog.AcceptMode.AcceptSave:
            path = self.files / self.chance.choice(("out1", "out2", "out3", "out 4.2", "out5", "out6"))
        else:
            path = self._readable(re.findall(r"\*\.[\w.]+", dialog.selectedNameFilter()))
        self.note(f"name the file {path.name}")
        line = dialog.findChild(QLineEdit, "fileNameEdit")
        line.setFocus()
        line.setText(str(path))
        QTest.keyClick(line, Qt.Key.Key_Return)

    # Menus and lists that have dropped

    def pick(self, menu: QMenu) -> None:
        entries = [entry for entry in menu.actions() if entry.isEnabled() and entry.isVisible() and entry.text()]
        if not entries or self.chance.random() < 0.05:
            self.press("Esc")
            return
        entry = self.steering.choose(entries, lambda entry: re.sub(r"[\d.,]+", "", entry.text()))
        self.note(f"pick {entry.text()}")
        menu.setActiveAction(entry)
        if entry.menu() is None:
            QTest.keyClick(menu, Qt.Key.Key_Return)

    def pick_row(self, dropped: QWidget) -> None:
        view = dropped if isinstance(dropped, QAbstractItemView) else dropped.findChild(QAbstractItemView)
        if view is None or not view.model().rowCount() or self.chance.random() < 0.1:
            self.press("Esc")
            return
        rows = [view.model().index(row, 0) for row in range(view.model().rowCount())]
        row = self.steering.choose(rows, lambda row: ("row", str(row.data())))
        self.note(f"choose {row.data()}")
        view.setCurrentIndex(row)
        QTest.keyClick(view, Qt.Key.Key_Return)
