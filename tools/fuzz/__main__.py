"""Reads seeded damaged files under caps on memory and time: `python run.py fuzz [COUNT] [READER...]`."""

import argparse
import math
import shlex
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

from .readers import READERS, write_case
from .verdicts import Verdict
from .worker import Caps, Worker

_USUAL_COUNT = 1000
_MOST_SEEDS_NAMED = 5


def _show(reader: str, seed: int, folder: Path, caps: Caps) -> bool:
    case = write_case(reader, seed, folder)
    print("File:", shlex.join([str(case.path), *case.options]))
    print("Harms:", ", ".join(case.dice.harms))
    with Worker(caps) as worker:
        outcome = worker.outcome(reader, seed)
    print(f"Counts among the {outcome.verdict}. {outcome.cause}\n{outcome.detail}".rstrip())
    return outcome.verdict is Verdict.FAULT


def _run(readers: list[str], count: int, first: int, caps: Caps, details: bool) -> bool:
    faults: dict[str, list[str]] = defaultdict(list)
    said: dict[str, str] = {}
    print(f"{'':<12}", *(f"{verdict:>15}" for verdict in Verdict))
    with Worker(caps) as worker:
        for reader in readers:
            counts = Counter[Verdict]()
            for seed in range(first, first + math.ceil(count * READERS[reader].share)):
                outcome = worker.outcome(reader, seed)
                counts[outcome.verdict] += 1
                if outcome.verdict is Verdict.FAULT:
                    faults[outcome.cause].append(f"{reader} {seed}")
                    said.setdefault(outcome.cause, outcome.detail)
            print(f"{reader:<12}", *(f"{counts[verdict]:>15,}" for verdict in Verdict), flush=True)
    for cause, cases in faults.items():
        print(f"\n{len(cases)} × {cause}: {', '.join(cases[:_MOST_SEEDS_NAMED])}")
        if details:
            print(said[cause])
    return bool(faults)


def main() -> int:
    """Exit code 1 if there was any fault."""
    parser = argparse.ArgumentParser("python run.py fuzz", description=__doc__)
    parser.add_argument(
        "words",
        nargs="*",
        metavar="COUNT|READER",
        help=f"cases for each reader (default {_USUAL_COUNT}; slow ones get fewer), and any of {', '.join(READERS)}",
    )
    parser.add_argument("--first", type=int, default=0, metavar="SEED", help="the first seed (default 0)")
    parser.add_argument("--show", type=int, metavar="SEED", help="write out and repeat one case of one reader")
    parser.add_argument("--folder", type=Path, help="where --show writes (default a new temporary folder)")
    parser.add_argument("--details", action="store_true", help="print the first traceback of each kind of fault")
    parser.add_argument("--seconds", type=float, default=Caps.seconds, help="CPU time for a case (default %(default)s)")
    parser.add_argument("--megabytes", type=int, default=Caps.megabytes, help="memory (default %(default)s)")
    arguments = parser.parse_intermixed_args()
    readers, caps = arguments.words, Caps(arguments.seconds, arguments.megabytes)
    count = int(readers.pop(0)) if readers and readers[0].isdecimal() else _USUAL_COUNT
    if unknown := [reader for reader in readers if reader not in READERS]:
        parser.error(f"there is no reader {unknown[0]}; there are {', '.join(READERS)}")
    if arguments.show is None:
        return int(_run(readers or list(READERS), count, arguments.first, caps, arguments.details))
    if len(readers) != 1:
        parser.error("--show needs the name of one reader")
    return int(_show(readers[0], arguments.show, arguments.folder or Path(tempfile.mkdtemp(prefix="fuzz-")), caps))


if __name__ == "__main__":
    sys.exit(main())
