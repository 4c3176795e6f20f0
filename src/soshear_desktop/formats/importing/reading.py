"""Reading one file of any supported kind, up to the point where the user may have a say."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import SI, Units
from soshear_desktop.formats.importing import ds7, export_rules, gds
from soshear_desktop.formats.importing.facts import Facts, marks_in, title_facts
from soshear_desktop.formats.importing.mapping import Mapping, guess_mapping
from soshear_desktop.formats.importing.roles import DIRECT_SHEAR
from soshear_desktop.formats.importing.series import Part
from soshear_desktop.formats.importing.stacking import for_later_run, names_traverse
from soshear_desktop.formats.importing.vocabulary import suggested_kind
from soshear_desktop.formats.tables.files import file_content, sheets_of, tables_of
from soshear_desktop.formats.tables.limits import Progress, unwatched
from soshear_desktop.formats.tables.table import Table
from soshear_desktop.model.project import Project

MOST_TABLES = 100


@dataclass(frozen=True, eq=False)
class Source:
    """What a file holds: whole tests, or a logger's runs, or tables whose columns are yet to be told."""

    path: Path
    project: Project | None = None
    runs: list[Part] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    kind: str | None = None
    """Of test, as a logger's file states it or a table's headings suggest."""
    notes: list[str] = field(default_factory=list)
    marks: Facts = field(default_factory=Facts)
    """Of provenance and demonstration, from outside the tables and their titles."""


def in_natural_order(paths: Iterable[Path]) -> list[Path]:
    """With 50 before 100."""
    return sorted(paths, key=lambda path: re.sub(r"\d+", lambda number: number[0].zfill(12), str(path).casefold()))


def read_source(path: Path, decimal: str | None = None, progress: Progress = unwatched) -> Source:
    file = path.name
    if path.suffix.casefold() == ".sosh":
        raise SoShearError(f"{file} is a project, not a file of readings. Open it instead.")
    content = file_content(path)
    if isinstance(content, str):
        opening = content[:2000].lstrip()
        if opening.startswith(('"GROUP"', '"**')) or path.suffix.casefold() == ".ags":
            raise SoShearError(
                f"{file} is an AGS file, which holds whole tests. Open it as a project, under a name that ends in .ags."
            )
        if opening.startswith("{"):
            from soshear_desktop.formats.importing.own_exports import from_json

            return Source(path, from_json(content, file))
        if opening.startswith("<") and re.search(r"<project [^>]*format=.soshear", opening, re.IGNORECASE):
            from soshear_desktop.formats.importing.own_exports import from_xml

            return Source(path, from_xml(content, file))
        if opening.startswith(("<?xml", "<!", "<html", "%PDF")):
            raise SoShearError(f"{file} is a document, not a table. Save the readings as CSV, text, XLSX, XLS or ODS.")
        if ds7.is_ds7(content):
            return Source(path, runs=ds7.read_ds7(content, file), kind=DIRECT_SHEAR)
    sheets = sheets_of(content, file, decimal, progress)
    notes = [note for sheet in sheets for note in sheet.notes]
    if exported := [sheet for sheet in sheets if export_rules.heading_row(sheet) is not None]:
        from soshear_desktop.formats.importing.own_exports import NOT_KEPT, from_sheets

        return Source(path, from_sheets(exported), notes=[f"{file}: {NOT_KEPT}"])
    if not isinstance(content, str):
        from soshear_desktop.formats.blank_workbook_reader import is_blank_workbook, read_blank_workbook

        if is_blank_workbook(sheets):
            project, remarks = read_blank_workbook(sheets)
            return Source(path, project, notes=notes + remarks)
    tables = tables_of(sheets)
    if gds.is_gds(tables[0]):
        kind, runs = gds.read_gds(tables[0])
        return Source(path, runs=runs, kind=kind, notes=notes)
    suggested = suggested_kind(max(tables, key=lambda table: table.rows.size).headings)
    covers = [sheet for sheet in sheets if all(table.sheet is not sheet for table in tables)]
    words = [" ".join(sheet.cells(row)) for sheet in covers for row in range(min(sheet.height, 100))]
    # On a test's sheet of our workbook, the notices stand to the left of the charts' points.
    words += [table.sheet.cell(row, 0) for table in tables[:MOST_TABLES] for row in table.rows[:5].tolist()]
    marks = marks_in("\n".join(words))
    return Source(path, tables=tables, kind=suggested, notes=notes, marks=marks)


def _carries_on(last: Part, part: Part) -> bool:
    """Whether a table only repeats the headings of the one before, as on a new page or for a new traverse."""
    one, two = last.table, part.table
    columns = last.mapping.columns("displacement")
    if one.sheet is not two.sheet or one.headings != two.headings or not columns:
        return False
    stated = title_facts(two.sheet, two.titles, 1)[0]
    start, end, resumed = np.abs(one.sheet.values[columns[0], [one.rows[0], one.rows[-1], two.rows[0]]])
    again = len(two.titles) == 1 and names_traverse(" ".join(two.sheet.cells(two.titles[0])))
    return (again or bool(resumed >= end > start)) and stated.normal is None and stated.cell is None


def _named(parts: list[Part]) -> list[Part]:
    def name(table: Table) -> str:
        shares = sum(part.table.sheet is table.sheet for part in parts) > 1
        sheet = f"sheet “{table.sheet.name}”" if table.sheet.name and len(parts) > 1 else ""
        return ", ".join(filter(None, (sheet, f"table at row {table.rows[0] + 1}" * shares)))

    return [replace(part, name=name(part.table)) for part in parts]


def parts_of(source: Source, kind: str, units: Units = SI, sized: bool = True) -> list[Part]:
    """The source's parts with their columns guessed. Tables that hold no readings are there, but not in use."""
    if source.runs:
        if (source.kind == DIRECT_SHEAR) != (kind == DIRECT_SHEAR):
            what = "a direct shear" if source.kind == DIRECT_SHEAR else "a triaxial"
            raise SoShearError(f"{source.path.name} is from {what} test. Import it as one.")
        return [replace(run, mapping=run.mapping.for_kind(kind)) for run in source.runs]
    parts: list[Part] = []
    for table in source.tables:
        first = next((part.table for part in parts if part.table.sheet is table.sheet), table)
        # The titles at the top of a sheet hold for all its tables, except for the load on the first specimen.
        top = for_later_run(title_facts(table.sheet, first.titles, 1)[0])
        mapping: Mapping = guess_mapping(table, kind, None, units, sized or bool(top.box or top.diameter))
        part = Part(table, mapping, facts=top.over(source.marks))
        if parts and _carries_on(parts[-1], part):
            last = parts.pop()
            rows, skipped = (
                np.concatenate([last.table.rows, table.rows]),
                sorted(last.table.skipped + table.titles + table.skipped),
            )
            part = replace(last, table=replace(last.table, rows=rows, skipped=skipped))
        parts.append(part)
        if len(parts) > MOST_TABLES:
            raise SoShearError(f"{source.path.name} holds over {MOST_TABLES} tables. Split it.")
    longest = max(parts, key=lambda part: part.table.rows.size).table
    if any(part.mapping.promising for part in parts):
        return _named([replace(part, used=part.mapping.promising) for part in parts])
    return _named([replace(part, used=part.table.columns == longest.columns) for part in parts])


def left_out(parts: list[Part]) -> list[str]:
    """A note on each of one file's parts that is not in use."""
    taken = " and ".join(f"{part.name} ({part.table.rows.size:,} readings)" for part in parts if part.used)
    idle = [f"{part.name} ({part.table.rows.size:,} rows)" for part in parts if not part.used]
    if not idle or not taken:
        return []
    return [f"{parts[0].table.sheet.file}: took {taken}, and left out {', '.join(idle[:6])}."]
