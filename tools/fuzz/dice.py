"""The seeded choices of one case, and the awkward values that they draw from."""

import random
from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")

NUMBERS = (
    *(0.0, -0.0, 1.0, -1.0, 0.5, 2.0, 89.9, 90.0, -90.0, 100.0, 180.0, 1000.0, 1e6, -1e6, 1e-3, 1e-6, 1e-9, 1e-15),
    *(1e12, -1e12, 999999999999.0, 1e13, 1e30, 1e59, -1e59, 1.7e308, 1e-30, 1e-160, 1e-308, 5e-324),
)
COUNTS = (0, 1, 2, 3, 13, 100, 499, 501, 16384, 65535, 1048576, 1999999, 2**31 - 1, 2**32 - 1, 2**63, 10**30, -1)
_NUMERALS = (
    *("NaN", "inf", "-Infinity", "1e999", "1e-999", "0e999", "1,250", "1.250,5", "1 250", "(5)", "5-", "<0.1"),
    *("٣٫٥", "²"),
)
_TIMES = (
    *("0000-00-00", "0001-01-01", "9999-12-31", "2026-02-30", "31/12/99999", "1899-12-30 00:00:00", "4:10", "99:99:99"),
    *("9999:59:59", "0001-01-01T00:00:00+23:59", "9999-12-31T23:59:59-23:59", "2026-03-01 10:00:00", "PT9999H99M99S"),
    *("1900-01-99 1:00:00", "999d 1:00:00", "12:00:00 PM", "2026-13-01T25:00"),
)
UNITS = ("mm", "m", "in", "µm", "div", "0.01mm", "N", "kN", "kgf", "kPa", "MPa", "psi", "%", "s", "h", "cm³", "°", "?")
_WORDS = (
    *("", " ", "-", "#DIV/0!", "=1+1", '"', "'", "\\", "{0}", "{name", "%s", "<b>&amp;", "]]>", "../..", "a:b"),
    *("NP", "\0", "\x0b", "\x1b", "\x85", "\n", "\r", "\t", "\u2028", "\u202e", "\ufeff", "\uffff", "İß", "試験"),
    *("שלום", "🙂", "_{", "σ_{3", "^{2}", "e\u0301\u0301", "Specimen 0", "Stage 99999999999999999999"),
    *("Box: 0 x 0 mm", "Depth: 2-1 m", "Normal stress: 0 kPa", "Height = 1e-300 mm", "Diameter: 0 mm"),
    *("Ring factor: 0 N/div", "Rate: 0 mm/min", "Area: 1e-200 mm2", "Cell pressure: -1e12 kPa", "Lever 0:0"),
    *("Provenance: generated", "Peak", "Residual"),
)
_RUNS = (
    *"019 .,;:-_\"'([{<*#/\\=aAeσ\t\n",
    "1,",
    "1.",
    "1 ",
    "a ",
    '""',
    '" ',
    "1-",
    "1:",
    "()",
    "mm ",
    "x1",
    " \n",
    "é",
)


class Dice(random.Random):
    """The random numbers of one case, and the names of the harms that they chose."""

    def __init__(self, seed: str) -> None:
        super().__init__(seed)
        self.harms: list[str] = []

    def chance(self, share: float) -> bool:
        """True in this share of calls."""
        return self.random() < share

    def several(self, harms: Sequence[Callable[["Dice", T], T]], sound: T) -> T:
        """After one of the harms, or less often after up to four."""
        for harm in self.choices(harms, k=self.choice((1, 1, 1, 2, 2, 3, 4))):
            self.harms.append(harm.__name__.strip("_").replace("_", " "))
            sound = harm(self, sound)
        return sound

    def place(self, count: int) -> int:
        """An index, more often near the start, where headings and facts stand."""
        return self.randrange(max(min(count, 8) if self.chance(0.35) else count, 1))

    def run(self) -> str:
        """Enough of one character or two to show a regular expression that crawls."""
        piece: str = self.choice(_RUNS)
        count: int = self.choice((70, 400, 5000, 60000))
        return piece * count + self.choice(("", "x", "1", "!"))

    def numeral(self) -> str:
        """A number at some edge, as text."""
        return self.choice((f"{self.choice(NUMBERS):.12g}",) * 4 + (str(self.choice(COUNTS)), self.choice(_NUMERALS)))

    def time(self) -> str:
        """A date or a time at some edge."""
        return self.choice(_TIMES)

    def text(self) -> str:
        """Anything that a cell should not hold."""
        amount = f"{self.numeral()} {self.choice(UNITS)}"
        return (
            self.run()
            if self.chance(0.15)
            else self.choice((self.numeral(), amount, self.time(), *self.sample(_WORDS, 3)))
        )
