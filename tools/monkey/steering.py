"""Counts where the run acts, and leans every choice towards what it has tried least."""

import random
import sys
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from types import FrameType
from typing import TypeVar

from PySide6.QtWidgets import QWidget

from soshear_desktop.core.language import language
from soshear_desktop.model.tree import Placed
from soshear_desktop.ui import theme
from soshear_desktop.ui.actions import Action
from soshear_desktop.ui.tabs import Tab
from soshear_desktop.ui.window import MainWindow
from tools.monkey import catalogue
from tools.monkey.bounds import is_left_alone
from tools.monkey.tally import Tally

T = TypeVar("T")
_MOST_RETURNS = 12
_SHARES = {Tab.MAIN: 2, Tab.TEST: 18, Tab.STRENGTH: 3, Tab.DESIGN: 4, Tab.EXPORT: 9, Tab.UNITS: 1, Tab.HELP: 1}


def program_frames() -> list[FrameType]:
    """The program's calls that wait for the present one, the innermost first."""
    frames, frame = [], sys._getframe().f_back
    while frame:
        frames += [frame] if catalogue.site_of(frame) else []
        frame = frame.f_back
    return frames


def count_actions(tally: Tally) -> None:
    """From now on an Action counts, when it runs or opens its menu, for the line that made it."""
    make = Action.__init__

    def counted(site: str, call: Callable[[], T]) -> Callable[[], T]:
        def run() -> T:
            tally.count(catalogue.ACTIONS, site)
            return call()

        return run

    def made(action: Action, *given: object, **named: object) -> None:
        make(action, *given, **named)
        site = catalogue.site_of(sys._getframe(1))
        for field in ("run", "menu"):
            if call := getattr(action, field):
                object.__setattr__(action, field, (lambda: None) if is_left_alone(action) else counted(site, call))

    Action.__init__ = made


class Steering:
    def __init__(self, window: MainWindow, tally: Tally, chance: random.Random) -> None:
        self._window, self._tally, self._chance = window, tally, chance
        self._tried: Counter[Hashable] = Counter()
        self._returns: Counter[Hashable] = Counter()
        self._way: list[Hashable] = []
        """The choices that led from the window to the menu or dialog that is open."""

    def choose(self, options: Sequence[T], key: Callable[[T], Hashable]) -> T:
        """What was never tried is by far the likeliest."""
        keys = [key(option) for option in options]
        alike = Counter(keys)
        weights = [1 / (0.3 + self._tried[each]) ** 2 / alike[each] for each in keys]
        at = self._chance.choices(range(len(options)), weights)[0]
        self._tried[keys[at]] += 1
        if not all(self._tried[each] for each in keys):
            self._come_back()
        self._way = [*self._way[:2], keys[at]]
        return options[at]

    def _come_back(self) -> None:
        """Something here is still untried, so the way here counts as untried too."""
        for key in self._way:
            if self._tried[key] and self._returns[key] < _MOST_RETURNS:
                self._tried[key] = 0
                self._returns[key] += 1

    def count_place(self, top: QWidget) -> None:
        """Count one action for the tab, test, settings and dialog that it is made in."""
        window, count = self._window, self._tally.count
        count(catalogue.TABS, window.tab.name.title())
        shade = "dark" if theme.colours().dark else "light"
        for setting in (language().code, window.document.units.name, shade, f"{window.width()} wide"):
            count(catalogue.SETTINGS, setting)
        if window.page_name in (Tab.TEST, Tab.EXPORT) and window.document.test:
            for kind in catalogue.kinds_of(window.document.placed):
                count(catalogue.KINDS, kind)
        if top is window:
            self._way = []
        elif top.inherits("QDialog"):
            for each in type(top).__mro__:
                count(catalogue.DIALOGS, each.__name__)
            for site in map(catalogue.site_of, program_frames()):
                count(catalogue.QUESTIONS, site)
                count(catalogue.MESSAGES, site)

    def stay_in(self, top: QWidget) -> int:
        """The actions away from the window after which this is closed. A well-worn dialog gets few."""
        return 40 if self._tally.times(catalogue.DIALOGS, type(top).__name__) < 150 else 12

    def next_test(self, tests: Sequence[Placed]) -> Placed:
        """Likeliest is one of the kind that has had the fewest actions."""
        least = [min(self._tally.times(catalogue.KINDS, kind) for kind in catalogue.kinds_of(each)) for each in tests]
        return self._chance.choices(tests, [1 / (20 + times) ** 2 for times in least])[0]

    def next_tab(self) -> Tab:
        """Likeliest is the one that is furthest behind its share."""
        tabs = list(self._window.tab_buttons)
        times = [self._tally.times(catalogue.TABS, tab.name.title()) / _SHARES.get(tab, 3) for tab in tabs]
        return self._chance.choices(tabs, [1 / (2 + each) ** 3 for each in times])[0]
