"""The `.ini` files of the DS7 logger: one specimen to a file, each channel on one quoted line."""

import math
import re

import numpy as np

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.formats.importing.facts import Facts
from soshear_desktop.formats.importing.file import File, Reader
from soshear_desktop.formats.importing.marks import marks_in
from soshear_desktop.formats.importing.parts import Logged, Part, Source, check_count
from soshear_desktop.formats.tables.cells import read_number
from soshear_desktop.formats.tables.decoding import split_lines
from soshear_desktop.formats.tables.limits import check_size
from soshear_desktop.formats.tables.sheet import SheetBuilder
from soshear_desktop.formats.tables.table import Table
from soshear_desktop.model.shear import Box, NormalLoad

_CHANNELS = {
    "Horizontal Displacement": Logged("displacement", "mm"),
    "Force": Logged("load", "N"),
    "Vertical Displacement": Logged("vertical", "mm"),
}
Section = dict[str, str]


def _is_ds7(file: File) -> bool:
    return bool(re.search(r"(?im)^[^\w\n]*\[(?:test data|apparatus sizes|shearing stage\d*)\]", file.text[:20000]))


def _sections(text: str, file: str) -> list[tuple[str, Section]]:
    sections: list[tuple[str, Section]] = []
    for line in map(str.strip, split_lines(text, file)):
        if line.startswith("[") and line.endswith("]"):
            sections.append((line[1:-1].strip().casefold(), {}))
        elif sections and "=" in line:
            key, _equals, value = line.partition("=")
            sections[-1][1][" ".join(key.split()).casefold()] = value.strip()
    return sections


def _value(section: Section, key: str) -> float | None:
    """The logger writes 0 for what was not entered."""
    number = read_number(section.get(key, "").strip('" '))
    return number.value if number and number.value > 0 and not number.unit else None


def _channel(section: Section, name: str, place: str) -> list[float]:
    line = section.get(name.casefold(), "")
    if line.count('"') % 2:
        words = _("{place}: the line “{name}” is cut short. Copy the file from the logger again.")
        raise SoShearError(words.format(place=place, name=name))
    line = line.strip('" ')
    if not line:
        return []
    check_size(place, line.count(","))
    # Under a decimal comma the logger still writes six decimals, which tells the two commas apart.
    commas = re.fullmatch(r"(?:-?\d+,\d{6}(?:,|$))+", line)
    cells = re.findall(r"-?\d+,\d{6}", line) if commas else line.rstrip(",").split(",")
    numbers = [read_number(cell.strip()) for cell in cells]
    if None in numbers:
        at = numbers.index(None)
        words = _("{place}: value {number} of “{name}” is “{text}”, not a number. Correct it.")
        raise SoShearError(words.format(place=place, number=at + 1, name=name, text=cells[at][:20]))
    return [number.value for number in numbers if number]


def _table(section: Section, file: str, place: str) -> Table | None:
    columns = {name: values for name in _CHANNELS if (values := _channel(section, name, place))}
    lengths = [len(columns.get(name, ())) for name in _CHANNELS]
    if max(lengths) < 2:
        return None
    if lengths[0] != lengths[1] or lengths[2] not in (0, lengths[0]):
        counts = ", ".join(f"{name} {length}" for name, length in zip(_CHANNELS, lengths, strict=True))
        words = _("{place}: the channels differ in length ({counts}). Copy the file from the logger again.")
        raise SoShearError(words.format(place=place, counts=counts))
    builder = SheetBuilder(file, lengths[0])
    builder.add_columns([np.array(values) for values in columns.values()], lengths[0])
    sheet = builder.finish("", lambda row: [f"{values[row]:.6f}" for values in columns.values()], ".")
    units = [_CHANNELS[name].unit for name in columns]
    return Table(sheet, np.arange(lengths[0]), list(columns), units, [""] * len(columns))


def _facts(named: dict[str, Section], run: Section) -> Facts:
    soil, loading = named.get("physical properties", {}), named.get("consolidation stage", {})
    area, stress = _value(named.get("apparatus sizes", {}), "box area"), _value(loading, "stress applied")
    weights = {_value(section, "weight applied") for section in (loading, run)} - {None}
    water, mass = _value(soil, "initial moisture from trimmings"), _value(soil, "sample weight")
    cells: dict[str, object] = {
        "rate": _value(run, "rate of shear displacement"),
        "specific_gravity": _value(soil, "particle density"),
        "gravity_assumed": _value(soil, "pd measured (0) assumed (1)") is not None,
        "initial.water_content": water and water / 100,
        "initial.density_by": mass and "mass",
        "initial.moist_mass": mass,
    }
    return Facts(
        normal=NormalLoad(stress=stress) if stress and len(weights) < 2 else None,
        box=Box(length=math.sqrt(area)) if area else None,
        height=_value(soil, "sample height"),
        cells={path: value for path, value in cells.items() if value is not None},
    )


def _read(given: File) -> Source:
    """A part for each shearing run. Only the longest is in use."""
    text, file = given.text, given.name
    sections = _sections(text, file)
    runs = [section for name, section in sections if re.fullmatch(r"shearing stage ?\d*", name)]
    place = _("{file}, run {number}") if len(runs) > 1 else "{file}"
    check_count(file, len(runs))
    tables = {n: _table(run, file, place.format(file=file, number=n)) for n, run in enumerate(runs, 1)}
    filled = {number: table for number, table in tables.items() if table}
    if not filled:
        words = _("{file} is a DS7 file with no shearing stage that holds readings. Save it after the test.")
        raise SoShearError(words.format(file=file))
    longest = max(filled, key=lambda number: filled[number].rows.size)
    marks, named = marks_in(text[:2000]), dict(sections)
    parts = [
        Part(
            table,
            _("run {number}").format(number=number) if len(filled) > 1 else "",
            facts=_facts(named, runs[number - 1]).over(marks),
            logged={column: _CHANNELS[name] for column, name in enumerate(table.headings)},
            spare=number != longest,
        )
        for number, table in filled.items()
    ]
    return Source(file, parts=tuple(parts), kind="direct-shear")


READER = Reader(_is_ds7, _read, by_text=True)
