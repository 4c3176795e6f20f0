"""Clocks, memory and the row that a case prints."""

import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass


def row(work: str, measured: str, target: str, met: bool) -> None:
    print(json.dumps([work, measured, target, bool(met)]), flush=True)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


@dataclass(frozen=True)
class Times:
    """The seconds that one work took in each round."""

    rounds: tuple[float, ...]

    @property
    def seconds(self) -> float:
        return statistics.median(self.rounds)

    @property
    def ms(self) -> float:
        return self.seconds * 1000

    def over(self, other: "Times") -> float:
        """The median of each round's own ratio, since a machine's speed changes from round to round."""
        return statistics.median(own / theirs for own, theirs in zip(self.rounds, other.rounds, strict=True))


def side_by_side(rounds: int, *works: Callable[[], float]) -> list[Times]:
    """Taken in turns, so that a busy moment slows them alike. A first round warms up."""
    taken = [[work() for work in works] for _ in range(rounds + 1)]
    return [Times(times) for times in zip(*taken[1:], strict=True)]


def python(*words: str) -> float:
    """Seconds for a new interpreter to run to its end."""
    return seconds(lambda: subprocess.run([sys.executable, *words], check=True, capture_output=True))


def peak_megabytes() -> float:
    """The most memory that this process has held."""
    if sys.platform == "win32":
        import ctypes

        counters = (ctypes.c_size_t * 9)(72)  # PROCESS_MEMORY_COUNTERS: its size first, the peak working set second
        ctypes.windll.psapi.GetProcessMemoryInfo(ctypes.c_void_p(-1), counters, 72)
        return counters[1] / 1e6
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
