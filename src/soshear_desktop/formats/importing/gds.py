"""The `.gds` files of a GDS triaxial logger: one specimen to a file, all its stages in one table."""

from dataclasses import replace
from typing import Any

import numpy as np

from soshear_desktop.core.arrays import Floats, Rows, finite, positive
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.formats.importing.facts import Facts, marks_in
from soshear_desktop.formats.importing.mapping import Mapping, Use
from soshear_desktop.formats.importing.series import Part
from soshear_desktop.formats.tables.cells import read_number, split_heading
from soshear_desktop.formats.tables.table import Table

# The logger's "Axial Force" includes the thrust of the cell pressure; the deviator load is the load cell's.
_ROLES = {
    "time since start of stage": "time",
    "radial pressure": "cell",
    "back pressure": "back",
    "back volume": "volume",
    "load cell": "load",
    "pore pressure": "pore-pressure",
    "axial displacement": "displacement",
}
_DRAINED = 0.001
"""The share of the specimen's volume that must flow during shear for the test to count as drained."""


def _columns(table: Table) -> dict[str, int]:
    return {split_heading(heading)[0].casefold(): column for column, heading in enumerate(table.headings)}


def is_gds(table: Table) -> bool:
    return {"stage number", "radial pressure", "load cell", "axial displacement"} <= _columns(table).keys()


def _header(table: Table) -> dict[str, str]:
    rows = (table.sheet.cells(row) for row in range(min(int(table.rows[0]), 200)))
    return {cells[0].rstrip(": ").casefold(): cells[1] for cells in rows if len(cells) > 1}


def _stated(header: dict[str, str], start: str) -> float | None:
    number = read_number(next((text for key, text in header.items() if key.startswith(start)), ""))
    return positive(number.value) if number and not number.unit else None


def _header_facts(header: dict[str, str]) -> Facts:
    moist, dry = _stated(header, "initial mass"), _stated(header, "initial dry mass")
    gravity = header.get("specific gravity (ass/meas)", "").casefold()
    cells = {
        "initial.moist_mass": moist,
        "initial.water_content": moist / dry - 1 if moist and dry and moist >= dry else None,
        "specific_gravity": _stated({k: v for k, v in header.items() if "ass/" not in k}, "specific gravity"),
        "gravity_assumed": bool(gravity) and not gravity.startswith(("meas", "gemet", "gemess", "mesur", "medid")),
    }
    return Facts(
        height=_stated(header, "initial height"),
        diameter=_stated(header, "initial diameter"),
        boring=header.get("borehole") or None,
        depth=_stated(header, "depth"),
        cells={path: value for path, value in cells.items() if value is not None},
    ).over(marks_in("\n".join(f"{key}: {text}" for key, text in header.items())))


def _stage_cells(values: dict[str, Floats], at: Rows) -> dict[str, Any]:
    """The size at the start of a stage, as the logger worked it out. Its load cell was zeroed before the test."""
    cells: dict[str, Any] = {"zeroing.load": False}
    if {"current area", "axial strain"} <= values.keys():
        travel, strain = (values[name][at] - values[name][at[0]] for name in ("axial displacement", "axial strain"))
        far = int(np.argmax(np.nan_to_num(np.abs(strain))))
        height = positive(finite(round(100 * travel[far] / strain[far], 4))) if abs(strain[far]) > 1e-6 else None
        if height and (area := positive(finite(values["current area"][at[0]]))):
            height *= 1 - values["axial strain"][at[0]] / 100
            cells |= {"consolidated.height": float(height), "consolidated.area": area}
    return cells


def _span(values: Floats) -> float:
    known = values[~np.isnan(values)]
    return float(np.ptp(known)) if known.size else 0.0


def read_gds(table: Table) -> tuple[str, list[Part]]:
    """The kind of test, and a part for each stage in which the ram moves. That of the longest travel is in use."""
    columns, facts = _columns(table), _header_facts(_header(table))
    wanted = (*_ROLES, "stage number", "current area", "axial strain")
    values = {name: table.numbers(columns[name]) for name in wanted if name in columns}
    numbers = values["stage number"]
    stages = {int(n): np.flatnonzero(numbers == n) for n in np.unique(numbers[~np.isnan(numbers)])[:100]}
    travels = {number: _span(values["axial displacement"][at]) for number, at in stages.items()}
    sheared = [
        number for number, travel in travels.items() if travel > 0 and _span(values["load cell"][stages[number]])
    ]
    if not sheared:
        raise SoShearError(f"{table.sheet.file} is a GDS file with no stage of shearing. Save it after the test.")
    longest = max(sheared, key=travels.__getitem__)
    uses = [Use()] * table.sheet.width
    for name in _ROLES.keys() & columns.keys():
        # The back volume counts the water that enters the specimen.
        uses[columns[name]] = Use(_ROLES[name], table.units[columns[name]], name == "back volume")
    parts = []
    for number in sheared:
        cells = facts.cells | _stage_cells(values, stages[number])
        size = ", with the logger's own consolidated size" * ("consolidated.area" in cells)
        note = f"{table.sheet.file}: stage {number} is taken as the shearing{size}. The load is not zeroed."
        own = replace(table, rows=table.rows[stages[number]], titles=[])
        part = Part(
            own, Mapping(tuple(uses)), f"stage {number}", replace(facts, cells=cells), number == longest, (note,)
        )
        parts.append(part)
    volume = (facts.height or 100) * (facts.diameter or 50) ** 2 * np.pi / 4
    drained = "back volume" in values and _span(values["back volume"][stages[longest]]) > _DRAINED * volume
    return "cd" if drained else "cu", parts
