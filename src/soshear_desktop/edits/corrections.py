"""Applying the correction that a finding offers. It counts as typed, so it marks no reading as adjusted."""

from functools import partial

from soshear_desktop.analysis.corrections import Correction, SetCells, SetField
from soshear_desktop.edits.fields import set_value
from soshear_desktop.edits.originals import by_hand
from soshear_desktop.edits.readings import delete_rows, set_cells
from soshear_desktop.model.base import Entity
from soshear_desktop.model.lab_test import Specimen
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import update


def _set_field(change: SetField, entity: Entity) -> Entity:
    corrected = set_value(entity, change.field, change.value)
    return by_hand(entity, corrected) if isinstance(entity, Specimen) and isinstance(corrected, Specimen) else corrected


def _set_cells(change: SetCells, specimen: Specimen) -> Specimen:
    """A run of cells may shift an adjusted value to another row, so only a single cell overwrites its original."""
    corrected = set_cells(specimen, change.row, {change.column: change.values}, change.table)
    return by_hand(specimen, corrected, overwrites=len(change.values) == 1)


def correct(project: Project, correction: Correction) -> Project:
    """The project with all the changes of a correction made."""
    for change in correction.changes:
        if isinstance(change, SetField):
            project = update(project, change.subject, partial(_set_field, change))
        elif isinstance(change, SetCells):
            project = update(project, change.subject, partial(_set_cells, change))
        else:
            project = update(project, change.subject, partial(delete_rows, rows=[change.row]))
    return project
