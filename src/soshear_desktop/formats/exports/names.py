"""Names for the files of a run that writes one for each test."""

import re
from collections.abc import Sequence
from pathlib import Path

from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.model.tree import Placed

_FORBIDDEN = re.compile(r'[<>:"/\\|?*\x00-\x1f\x7f]+')
_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def safe_name(text: str, most_bytes: int = 80) -> str:
    """Text as a part of a file name that Windows, macOS and Linux all accept: `BH/1` gives `BH-1`."""
    name = " ".join(_FORBIDDEN.sub("-", text).split()).encode(errors="ignore")[:most_bytes].decode(errors="ignore")
    name = name.strip(" .-")
    return f"_{name}" if _DEVICES.match(name) else name


def separate_paths(tests: Sequence[Placed], base: Path, units: Units) -> list[Path]:
    """`base` with each test's boring and sample added, and a count where two would be alike."""
    paths, seen = [], set[str]()
    for placed in tests:
        sample = safe_name(placed.sample.code, 40)
        depth = units.amount(placed.sample.depth, Quantity.DEPTH, absent="").replace(" ", "")
        stem = "_".join(filter(None, (base.stem, safe_name(placed.boring.name, 60), sample, depth)))
        name, count = stem, 1
        while name.casefold() in seen:
            count += 1
            name = f"{stem}_test{count}"
        seen.add(name.casefold())
        paths.append(base.with_name(name + base.suffix))
    return paths
