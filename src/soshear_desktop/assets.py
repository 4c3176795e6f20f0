"""Finds the files that ship with the program, in an installed wheel or in a checkout."""

from pathlib import Path


def asset(top: str, *parts: str) -> Path:
    """A path under `resources`, `templates`, `sample_projects` or `docs`, or `LICENSE`."""
    package = Path(__file__).parent
    root = package if (package / top).exists() else package.parents[1]
    return root.joinpath(top, *parts)
