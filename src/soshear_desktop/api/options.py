"""Keyword arguments that are a command's options. The command's own parser reads them, so the two cannot differ."""

import argparse
import os
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Literal, NoReturn, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from soshear_desktop.api.inputs import not_a_list
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _

File = str | os.PathLike[str]
UnitSystem = Literal["metric", "si", "ksf", "psi"]
Amount = float | str
"""A number in the unit that `units` gives it, or a text with its own, such as "2.5in"."""
Amounts = ArrayLike
"""One such amount for all specimens, or one for each."""
_REPEATED = ("column", "template", "readings")
_NEGATED = ("intervals", "tested_line", "checked_line", "dxf_binary")


class NewTestOptions(TypedDict, total=False):
    """Those of the commands that make a test."""

    units: UnitSystem
    fit: Literal["free", "origin", "nonnegative"]
    boring: str
    depth: Amount
    curved: bool
    curved_at: Amount
    height: Amounts
    area_correction: Literal["none", "both", "shear", "moment"]


class ReadOptions(NewTestOptions, total=False):
    """Those of `soshear reduce`."""

    test: Literal["direct-shear", "ring-shear", "unconfined", "uu", "cu", "cd"]
    column: str | Sequence[str]
    table: str | int | Sequence[str | int]
    rows: str
    rows_are: Literal["readings", "points"]
    decimal: Literal["point", "comma"]
    encoding: str
    restarts: Literal["specimens", "traverses"]
    times_begin: Literal["hours", "minutes"]
    pore: Literal["absolute", "excess"]
    direction: Literal["compression", "extension"]
    box: str | Sequence[str]
    normal: Amounts
    diameter: Amounts
    ring: Amounts
    second_ring: Amounts
    ring_distance: Amounts
    gauge: Amounts
    vertical_gauge: Amounts
    rate: Amounts
    cell: Amounts
    back: Amounts
    consolidation_height: Amounts
    consolidation_volume: Amounts
    zero: Literal["first", "none"]
    criterion: Literal["maximum", "obliquity"]
    strain_limit: Amount | None
    stiffness: bool
    toe_correction: bool


class GenerateOptions(NewTestOptions, total=False):
    """Those of `soshear generate` that may be left out."""

    modulus: Amounts
    poisson: Amounts
    peak_at: Amounts
    end_at: Amounts
    shape: Literal["peak", "ultimate"]
    primary_points: int
    divisions: int
    readings: Sequence[Amounts]
    seed: int
    tolerance: Amount


class LanguageOptions(TypedDict, total=False):
    """Those of every command that writes for a reader."""

    language: str
    write_decimal: Literal["point", "comma"]
    write_dates: str


class PaperOptions(LanguageOptions, total=False):
    """Those of every command that writes pages."""

    paper: str


class PageOptions(PaperOptions, total=False):
    """Those that take the place of the laboratory's page settings."""

    intervals: bool
    also: str | Sequence[str]
    tested_line: bool
    checked_line: bool
    burette_decimals: int
    dpi: int
    dxf_layer: str
    dxf_unit: Literal["cm", "in"]
    dxf_font: str
    dxf_binary: bool


class LayoutOptions(TypedDict, total=False):
    """Those that lay out the result pages."""

    stage: Literal["initial", "preshear", "final"]
    mode: Literal["absolute", "relative"]


class ReportOptions(PageOptions, LayoutOptions, total=False):
    """Those of `soshear report`."""

    data: bool
    summary: bool
    specimens: bool
    separate: bool


class IssueOptions(PaperOptions, LayoutOptions, total=False):
    """Those of `soshear issue` that may be left out."""

    units: UnitSystem
    template: File | Sequence[File]
    boring: str
    test: int
    reason: str
    with_data: bool
    leave_out: bool
    draft: bool


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise SoShearError(message)

    def is_switch(self, flag: str) -> bool:
        """Whether the option takes no value."""
        return any(action.nargs == 0 and f"--{flag}" in action.option_strings for action in self._actions)


def items_of(value: object) -> list[object]:
    """A list's items, or else the one value."""
    return list(value) if isinstance(value, Iterable) and np.iterable(value) and not isinstance(value, str) else [value]


def _text(value: object) -> str:
    return os.fsdecode(value) if isinstance(value, os.PathLike) else str(value)


def _words(parser: _Parser, name: str, value: object) -> list[str]:
    """None leaves an option out, but lifts the strain limit as it does for lists of readings."""
    flag, items = name.replace("_", "-"), items_of(value)
    if value is None and name == "strain_limit":
        return [f"--{flag}=none"]
    if value is None or not items:
        return []
    if isinstance(value, int | np.bool_) and parser.is_switch(flag):
        if value:
            return [f"--{flag}"]
        return [f"--no-{flag}"] if name in _NEGATED else []
    if isinstance(value, set | frozenset | Mapping) and name not in _REPEATED:
        raise not_a_list(name)  # a set has no order, and a dictionary would give its keys
    values: Sequence[object] = items if name in _REPEATED else [items]
    return [f"--{flag}={','.join(map(_text, items_of(each)))}" for each in values]


def check_names(options: Iterable[str], known: type) -> None:
    """Refuse a keyword that the record `known` lacks, as Python does for any function."""
    if strange := [name for name in options if name not in known.__annotations__]:
        raise TypeError(_("There is no keyword argument {name!r}.").format(name=strange[0]))


@contextmanager
def command(
    configure: Callable[[argparse.ArgumentParser], None], options: Mapping[str, object], *files: object
) -> Iterator[argparse.Namespace]:
    """A command's arguments, with their language in force. A wrong call becomes a SoShearError."""
    from soshear_desktop.cli.main import in_language_of

    parser = _Parser(add_help=False, allow_abbrev=False)
    configure(parser)
    words = [word for name, value in options.items() for word in _words(parser, name, value)]
    try:
        arguments = parser.parse_args([*words, "--", *map(_text, files)] if files else words)
        with in_language_of(arguments):
            yield arguments
    except argparse.ArgumentError as error:
        raise SoShearError(str(error)) from error


def warn(notes: Iterable[str]) -> None:
    """Give each note once, as a warning at the line of the script that called the API."""
    for note in dict.fromkeys(notes):
        warnings.warn(note, stacklevel=3)
