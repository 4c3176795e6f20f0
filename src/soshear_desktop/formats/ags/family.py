"""A family of AGS groups: a general one with a row for each test, and one with a row for each specimen."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import field
from typing import Literal

from soshear_desktop.core.units import Quantity
from soshear_desktop.formats.ags.dictionary import Heading
from soshear_desktop.frozen import frozen


def _no_refusal(cells: Sequence[str]) -> str:
    return ""


@frozen(eq=False)
class Family:
    """Kinds that share groups share this record too. A short name, such as `PEAK`, follows its group's."""

    general: str
    specimens: str
    """The same as `general` where one row holds a whole test."""
    headings: Mapping[str, tuple[Heading, ...]]
    """By group, as `groups_of` gives them."""
    strengths: tuple[str, ...]
    """A specimen that was run has a figure under one of these short names."""
    loads: tuple[str, ...]
    """One that was only planned may have a figure under one of these."""
    lines: Mapping[str, Quantity]
    """The short names of a stated c and φ."""
    joins_lone_specimens: Literal["always", "at-one-depth", "never"]
    """When those of one sample make one test, if each has a general row and none states a line."""
    codes: Mapping[str, str] = field(default_factory=dict)
    """What each type of test stands for."""
    depends: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """A cell that cannot stay as it came once one of these has changed. It is worked out again, or else emptied."""
    signs: Mapping[str, str] = field(default_factory=dict)
    """The short names of specimens' cells whose sign AGS leaves open, each with a sentence for TRAN_REM on ours."""
    two_figures: tuple[str, ...] = ()
    """Headings that are given to two figures by custom, where no type says otherwise."""
    version_3_groups: tuple[str, ...] = ()
    """Further groups of specimens, which are read and never written."""
    version_3_names: Mapping[str, str] = field(default_factory=dict)
    """The heading in AGS 4 of each that AGS 3 spells another way."""
    version_3_results: tuple[Heading, ...] = ()
    """Results that AGS 4 dropped. A test that came with one keeps it, under a heading that DICT defines."""
    refusal_of_damaged: Callable[[Sequence[str]], str] = _no_refusal
    """From the cells of a damaged general row, a remark on why its specimens are left out. Empty if they are read."""

    @property
    def has_general_rows(self) -> bool:
        """False where a specimen's row is the general one too. It then has no TESN."""
        return self.general != self.specimens

    @property
    def specimen_groups(self) -> tuple[str, ...]:
        """In either version."""
        return (self.specimens, *self.version_3_groups)
