"""Pieces of dragging and of plot menus that every kind of test shares."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

import numpy as np

from soshear_desktop.charts.spec import Command
from soshear_desktop.core.arrays import or_nan
from soshear_desktop.core.language import N_, _
from soshear_desktop.edits import provenance, readings
from soshear_desktop.edits.originals import changes_of
from soshear_desktop.edits.restoring import restore_cells
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest, Specimen
from soshear_desktop.model.tree import with_child

S = TypeVar("S", bound=Specimen)


@frozen
class PickWords:
    """The two commands that pick the point after the peak, by the name that a kind of test has for it."""

    mark: str
    unmark: str


RESIDUAL_WORDS = PickWords(N_("Make this the residual"), N_("Unmark the residual"))


def stored(shown: float | None, per_unit: float, present: float | None) -> float:
    """A dragged coordinate in the internal unit; the present value where the drag holds that axis."""
    return or_nan(present) if shown is None else shown * per_unit


def on_specimen(name: str, index: int, edit: Callable[[S], S]) -> Command:
    """A command that edits the specimen with this index."""
    return Command(name, lambda test: with_child(test, index, edit(test.specimens[index])))


def reading_commands(
    specimen: Specimen, index: int, row: int, words: PickWords = RESIDUAL_WORDS, has_peak: bool = True
) -> list[Command]:
    """The menu of a reading, in any kind of test."""
    if specimen.peak_row == row:
        peak = on_specimen(_("Unmark the peak"), index, partial(readings.mark_peak, row=None))
    else:
        peak = on_specimen(_("Make this the peak"), index, partial(readings.mark_peak, row=row))
    span = specimen.residual_rows
    if span is not None and span[0] <= row <= span[1]:
        residual = on_specimen(_(words.unmark), index, partial(readings.mark_residual, rows=None))
    else:
        residual = on_specimen(_(words.mark), index, partial(readings.mark_residual, rows=(row, row)))

    def remove(test: LabTest) -> LabTest:
        return provenance.adjust(test, index, readings.delete_rows(test.specimens[index], [row]))

    picks = [peak, residual] if has_peak else [residual]
    changes = changes_of(specimen)
    if changes and changes.any_changed(np.array([row])):
        restore = partial(restore_cells, names=changes.columns, rows=range(row, row + 1))
        picks.append(on_specimen(_("Restore this reading"), index, restore))
    return [*picks, Command(_("Remove this reading"), remove)]


def fit_toggle(index: int, excluded: bool) -> Command:
    """The menu of a failure point."""

    def toggle(specimen: Specimen) -> Specimen:
        return specimen.but(excluded=not excluded)

    return on_specimen(_("Take into the fit") if excluded else _("Leave out of the fit"), index, toggle)
