"""How much the search through an import's doubts may read."""

from collections.abc import Sequence

from soshear_desktop.formats.importing.interpretation import Reading
from soshear_desktop.formats.importing.parts import Source

_MOST_READINGS, _FEWEST_READINGS = 150, 8
_ROWS_TO_READ = 6_000_000
"""Over all the readings of one import, so that a long file is not read hundreds of times."""
_EFFORT = 30_000
"""Past this the search makes haste, and past twice this it gives up."""
_SURE_STEPS = 30
"""Effort counts for nothing in fewer steps, however wide the files."""
_UTMOST = 90_000
"""Past this it gives up in any step, as on a table of thousands of failure points that has no units.

It lies just over one reading of the largest table, which may thus be read again with a presumed answer.
"""


class Budget:
    """Counts whole readings, which take time by their rows, and the effort of all, even those that a doubt stopped."""

    def __init__(self, sources: Sequence[Source]) -> None:
        rows = sum(part.table.rows.size for source in sources for part in source.parts)
        self._readings_left = min(max(_ROWS_TO_READ // max(rows, 1), _FEWEST_READINGS), _MOST_READINGS)
        self._steps = self._effort = 0

    def spend(self, reading: Reading) -> None:
        """The weights of a step, a column and a specimen are in proportion to the time that each takes."""
        self._steps += 1
        self._effort += 25 + sum(len(reading.part(place).columns) for place in reading.used) + 7 * len(reading.series)

    def finish(self, reading: Reading) -> None:
        """Once the answers to its doubt have been tried too."""
        self._readings_left -= bool(reading.tests)

    @property
    def is_short(self) -> bool:
        """Whether two answers to each doubt must do."""
        return self._readings_left <= 0 or (self._effort > _EFFORT and self._steps > _SURE_STEPS)

    @property
    def is_spent(self) -> bool:
        """Whether the search must give up."""
        return self._effort > (2 * _EFFORT if self._steps > _SURE_STEPS else _UTMOST)
