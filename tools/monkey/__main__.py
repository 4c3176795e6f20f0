"""python run.py monkey [ACTIONS] [--seed N] [--each N] [--workers N]"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools.monkey import catalogue
from tools.monkey.tally import Tally

ROOT = Path(__file__).resolve().parents[2]


def run_seed(seed: int, actions: int) -> Tally:
    """In a fresh process and folder. The folder is kept if anything failed."""
    folder = Path(tempfile.mkdtemp(prefix=f"soshear-monkey-{seed}-")).resolve()
    own = {"SOSHEAR_HOME": str(folder / "settings"), "QT_QPA_PLATFORM": "offscreen", "PYTHONHASHSEED": str(seed)}
    command = [sys.executable, "-X", "utf8", "-X", "faulthandler", "-m", "tools.monkey.session"]
    done = subprocess.run(
        [*command, str(seed), str(actions), str(folder)],
        cwd=ROOT,
        env=os.environ | own,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    tally = Tally.read(folder)
    if done.returncode:
        trail = folder / "actions.log"
        last = trail.read_text("utf-8").splitlines()[-12:] if trail.exists() else []
        tally.faults.append("\n".join([*last, done.stderr[:6000], f"The process ended with code {done.returncode}."]))
    lines = [f"Seed {seed}: {tally.summary()}", *tally.faults]
    if tally.faults:
        lines += [
            f"Its files are in {folder}. To repeat it: python run.py monkey {actions} --seed {seed} --each {actions}"
        ]
    else:
        shutil.rmtree(folder, ignore_errors=True)
    print("\n\n".join(lines), flush=True)
    return tally


def print_coverage(total: Tally) -> None:
    """For each thing that the source defines, whether the run came to it."""
    for group, defined in catalogue.defined().items():
        reached = Counter(total.reached.get(group, {}))
        missed = [f"{key} {words}".strip() for key, words in defined.items() if not reached[key]]
        print(f"\n{group}: {len(defined) - len(missed)} of {len(defined)}")
        if not any(defined.values()):
            print("  " + ", ".join(f"{key} {reached[key]:,}" for key in defined if reached[key]))
        for each in missed:
            print(f"  never: {each}")


def main() -> int:
    """Run the seeds, and give 1 if any met a fault."""
    parser = argparse.ArgumentParser(description="Works the real window at random, and says what it reached.")
    parser.add_argument("actions", nargs="?", type=int, default=100_000, help="in all")
    parser.add_argument("--seed", type=int, default=1, help="the first; the others follow in turn")
    parser.add_argument("--each", type=int, default=2500, help="actions for each seed")
    parser.add_argument("--workers", type=int, default=1, help="seeds that run at once")
    given = parser.parse_args()
    if min(given.actions, given.each, given.workers) < 1 or given.seed < 0:
        parser.error("the counts must be at least 1, and the seed at least 0")
    counts = [min(given.each, given.actions - done) for done in range(0, given.actions, given.each)]
    seeds = range(given.seed, given.seed + len(counts))
    with ThreadPoolExecutor(given.workers) as pool:
        tallies = list(pool.map(run_seed, seeds, counts))
    total = Tally.of_all(tallies)
    print_coverage(total)
    print(f"\nThe slowest action took {total.slowest_seconds:.1f} s: {total.slowest}")
    print(f"In all: {total.summary()}")
    if failed := [str(seed) for seed, tally in zip(seeds, tallies, strict=True) if tally.faults]:
        print(f"Seeds that failed: {', '.join(failed)}")
    return int(bool(failed))


if __name__ == "__main__":
    sys.exit(main())
