"""All that the user has said of an import. An answer to a question is such choices, and no more."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import field, replace
from typing import Literal

from soshear_desktop.formats.importing.facts import FactValue
from soshear_desktop.frozen import frozen

SettingName = Literal["kind", "decimal", "encoding", "restarts", "rows_are", "pore", "direction", "zero", "times_begin"]
Place = tuple[int, int]
"""The index of a file, and of a part in it."""
ASK = "?"
"""In place of a unit: the file's own, or else a question."""


@frozen
class ColumnChoice:
    """What someone says a column holds."""

    column: int | str
    """Its index, or its heading."""
    role: str
    """Empty leaves the column out."""
    unit: str = ""
    """Empty takes the file's own, or else that of the unit system in use."""
    reversed: bool | None = None
    """None leaves the sign to the file."""
    layout: int | None = None
    """The tables that it holds for, counting the different layouts from 1. None is all of them."""


@frozen
class FactChoice:
    """A fact that someone gives, which stands over what the files state."""

    name: str
    values: tuple[FactValue, ...]
    """One for each specimen, or one for all."""


@frozen
class Setting:
    """A choice that holds for the whole import, such as the decimal mark."""

    name: SettingName
    value: str


Choice = ColumnChoice | FactChoice | Setting


def merged(choices: Iterable[Choice]) -> tuple[Choice, ...]:
    """A later choice on the same thing takes the place of the earlier, and keeps what it does not say itself."""
    latest: dict[object, Choice] = {}
    for choice in choices:
        key = (choice.column, choice.layout) if isinstance(choice, ColumnChoice) else choice.name
        old = latest.pop(key, None)
        if isinstance(choice, ColumnChoice) and isinstance(old, ColumnChoice) and old.role == choice.role:
            sign = old.reversed if choice.reversed is None else choice.reversed
            choice = replace(choice, unit=old.unit if choice.unit in ("", ASK) else choice.unit, reversed=sign)
        latest[key] = choice
    return tuple(latest.values())


@frozen
class Choices:
    """All that the user has said about an import. The files and these decide its outcome."""

    made: tuple[Choice, ...] = ()
    used: Mapping[Place, bool] = field(default_factory=dict)
    """The parts that were ticked or unticked."""
    rows: Mapping[Place, tuple[int, int]] = field(default_factory=dict)
    """The first and last row of the sheet to take, for the parts that do not take all that belong to the shearing."""
    typed: Mapping[str, Mapping[str, FactValue]] = field(default_factory=dict)
    """Facts for one specimen, by its key and their names."""

    def plus(self, more: Iterable[Choice]) -> Choices:
        return replace(self, made=merged([*self.made, *more]))

    def setting(self, name: SettingName) -> str | None:
        return next((each.value for each in self.made if isinstance(each, Setting) and each.name == name), None)

    def columns(self, layout: int) -> list[ColumnChoice]:
        """Those that hold for a layout, one for each column."""
        own = (each for each in self.made if isinstance(each, ColumnChoice) and each.layout in (None, layout))
        return [each for each in merged(replace(each, layout=layout) for each in own) if isinstance(each, ColumnChoice)]

    @property
    def facts(self) -> list[FactChoice]:
        return [each for each in self.made if isinstance(each, FactChoice)]

    def gives(self, name: str) -> bool:
        """Whether a fact is given for any specimen."""
        return any(each.name == name for each in self.facts) or any(name in own for own in self.typed.values())
