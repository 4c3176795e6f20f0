"""The values that are to be written, before they are text."""

import datetime

from soshear_desktop.analysis.results import Result
from soshear_desktop.core.phases import State
from soshear_desktop.frozen import frozen


@frozen
class Given:
    """A cell that goes back as it came."""

    text: str
    unit: str = ""
    type: str = ""


Value = Given | str | float | datetime.date | None
Cells = dict[str, Value]
"""By heading, or by what follows the group's name in it. Numbers are in the internal units."""


@frozen
class Line:
    """One row, with the marks for its remark."""

    cells: Cells
    marks: list[str]


@frozen
class RowsOfTest:
    """The general row of a test, and a row for each specimen."""

    general: Line
    specimens: list[Line]


def named(group: str, cells: Cells) -> Cells:
    """The same cells by their whole headings."""
    return {name if "_" in name else f"{group}_{name}": value for name, value in cells.items()}


def state_cells(state: State, water: str) -> Cells:
    """The densities, and the water content under the short name `water`."""
    bulk = state.dry_density * (1 + state.water_content) if state.dry_density and state.water_content else None
    return {water: state.water_content, "DDEN": state.dry_density, "BDEN": bulk}


def strength_cells(result: Result, name: str, cohesion: str, angle: str) -> Cells:
    """Our envelope as a straight line; or, where the points give none, the one that came with the test."""
    envelope = result.envelopes.get(name)
    line = envelope.tangent() if envelope else result.test.reported.get(name)
    return {cohesion: line.cohesion, angle: line.friction_angle} if line else {}
