"""What a run did, reached and met. A seed's process leaves it in a file for the command to add up."""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path

_FILE = "tally.json"


@dataclass
class Tally:
    actions: int = 0
    edits: int = 0
    seconds: float = 0.0
    """Of processor time, as is the slowest action's."""
    slowest: str = ""
    slowest_seconds: float = 0.0
    reached: dict[str, dict[str, int]] = field(default_factory=dict)
    """By the groups and keys of the catalogue."""
    faults: list[str] = field(default_factory=list)

    def count(self, group: str, key: str) -> None:
        self.reached.setdefault(group, {})[key] = self.times(group, key) + 1

    def times(self, group: str, key: str) -> int:
        return self.reached.get(group, {}).get(key, 0)

    def summary(self) -> str:
        return f"{self.actions:,} actions, {self.edits:,} edits, {len(self.faults)} faults, {self.seconds:,.0f} s"

    def write(self, folder: Path) -> None:
        (folder / _FILE).write_text(json.dumps(asdict(self)), "utf-8")

    @classmethod
    def read(cls, folder: Path) -> "Tally":
        """Empty where the process ended before it wrote any."""
        path = folder / _FILE
        return cls(**json.loads(path.read_text("utf-8"))) if path.exists() else cls()

    @classmethod
    def of_all(cls, tallies: Sequence["Tally"]) -> "Tally":
        slowest = max(tallies, key=lambda each: each.slowest_seconds)
        groups = {group for each in tallies for group in each.reached}
        return cls(
            actions=sum(each.actions for each in tallies),
            edits=sum(each.edits for each in tallies),
            seconds=sum(each.seconds for each in tallies),
            slowest=slowest.slowest,
            slowest_seconds=slowest.slowest_seconds,
            reached={g: dict(sum((Counter(each.reached.get(g, {})) for each in tallies), Counter())) for g in groups},
            faults=[fault for each in tallies for fault in each.faults],
        )
