"""Parsing the TOML that a laboratory writes."""

import tomllib
from collections.abc import Mapping

from soshear_desktop.core.language import _

_MOST_DOTS = 1000
"""In one line. The time to parse a dotted key grows with the square of its parts."""


class TomlError(ValueError):
    """Its text is a clause that says what is wrong, and where if that is known."""


def parse_toml(text: str) -> Mapping[str, object]:
    """Python's parser has limits of its own, at which it raises other errors than for wrong syntax."""
    beyond = TomlError(_("a number is too long, or lists lie too deep in each other"))
    if any(line.count(".") > _MOST_DOTS for line in text.split("\n")):
        raise beyond
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise TomlError(str(error)) from error
    except (RecursionError, ValueError) as error:
        raise beyond from error
