"""Pieces of dragging and of plot menus that every kind of test shares."""

from collections.abc import Callable
from typing import Any

from soshear_desktop.charts.spec import Command
from soshear_desktop.core.arrays import or_nan
from soshear_desktop.edits import provenance, readings
from soshear_desktop.model.tree import with_child


def stored(shown: float | None, per_unit: float, present: float | None) -> float:
    """A dragged coordinate in the internal unit; the present value where the drag holds that axis."""
    return or_nan(present) if shown is None else shown * per_unit


def on_specimen(name: str, index: int, edit: Callable[[Any], Any]) -> Command:
    return Command(name, lambda test: with_child(test, index, edit(test.specimens[index])))


def reading_commands(specimen: Any, index: int, row: int, residual: str = "residual") -> list[Command]:
    """The menu of a reading, in any kind of test."""
    is_peak = specimen.peak_row == row
    is_residual = specimen.residual_rows is not None and specimen.residual_rows[0] <= row <= specimen.residual_rows[1]
    return [
        on_specimen(
            "Unmark the peak" if is_peak else "Make this the peak",
            index,
            lambda s: readings.mark_peak(s, None if is_peak else row),
        ),
        on_specimen(
            f"Unmark the {residual}" if is_residual else f"Make this the {residual}",
            index,
            lambda s: readings.mark_residual(s, None if is_residual else (row, row)),
        ),
        Command(
            "Remove this reading",
            lambda test: provenance.adjust(test, index, readings.delete_rows(test.specimens[index], [row])),
        ),
    ]


def line_commands(field: str, name: str = "") -> list[Command]:
    """The ways back from a line set by hand."""
    return [
        Command(f"{name}Best fit", lambda test: test.put(f"{field}.mode", "free")),
        Command(f"{name}Through (0,0)", lambda test: test.put(f"{field}.mode", "origin")),
    ]


def fit_toggle(index: int, excluded: bool) -> Command:
    """The menu of a failure point."""
    words = "Take into the fit" if excluded else "Leave out of the fit"
    return on_specimen(words, index, lambda specimen: specimen.but(excluded=not excluded))
