"""From the text of an AGS 4 or AGS 3 file to the rows of its groups."""

import csv
import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.formats.ags.rows import Layout, Remarks, Row
from soshear_desktop.formats.tables.decoding import split_records

MOST_RECORDS = 100_000
"""In the groups that are read. Others are only counted."""
_OPENING = re.compile(r'^[ \t]*"?(?:GROUP"?[ ]*([,;\t])[ ]*"?\w{4}\b|\*\*\??\w{4}"?[ ]*([,;\t]?))', re.M | re.I)
_RENAMED = {"HOLE_ID": "LOCA_ID"}


@dataclass
class Parsed:
    groups: dict[str, list[Row]] = field(default_factory=dict)
    passed_over: Counter[str] = field(default_factory=Counter)
    """The number of rows of each group that was not asked for."""
    remarks: Remarks = field(default_factory=Remarks)

    def rows(self, *groups: str) -> list[Row]:
        return [row for group in groups for row in self.groups.get(group, ())]


def looks_like_ags(text: str) -> bool:
    return _OPENING.search(text) is not None


def _cells(line: str, delimiter: str) -> list[str] | None:
    """None where a quote is left open. A lone quote inside a field, as in `6" casing`, is let pass."""
    try:
        return next(csv.reader([line], delimiter=delimiter, strict=True, skipinitialspace=True))
    except csv.Error:
        line = line.rstrip(delimiter)
        if len(line) > 1 and line[0] == line[-1] == '"' and not line.endswith(f'"{delimiter}"'):
            return [cell.replace('""', '"') for cell in re.split(f'" *{delimiter} *"', line[1:-1])]
        return None


def _name(cell: str) -> str:
    name = cell.strip().lstrip("*?").upper()
    return _RENAMED.get(name, name)


class _Parser:
    def __init__(self, name: str, wanted: Collection[str], delimiter: str) -> None:
        self.name, self.wanted, self.delimiter = name, wanted, delimiter
        self.parsed = Parsed()
        self.layout = Layout(name, "", self.parsed.remarks, delimiter == ";")
        self.line = self.kept = 0
        self.units_go_on = False

    def fault(self, words: str) -> SoShearError:
        return SoShearError(f"{self.name}, line {self.line}: {words}. Correct that line, or ask for the file again.")

    def open_group(self, cell: str) -> None:
        if not re.fullmatch(r"\w{1,12}", group := _name(cell)):
            raise self.fault("a group has no name")
        self.layout = Layout(self.name, group, self.parsed.remarks, self.delimiter == ";")

    def add_headings(self, cells: list[str]) -> None:
        while cells and not cells[-1].strip():
            cells = cells[:-1]
        headings = self.layout.headings = [*self.layout.headings, *map(_name, cells)]
        if self.layout.group in self.wanted and len(set(headings)) < len(headings):
            raise self.fault(f"{self.layout.group} has the heading {Counter(headings).most_common(1)[0][0]} twice")

    def fitted(self, cells: list[str]) -> dict[str, str]:
        """By heading. A spreadsheet pads short rows with empty cells."""
        group, headings = self.layout.group, self.layout.headings
        if not headings:
            raise self.fault(f"{group} has a row before its headings")
        if len(cells) < len(headings) or any(cell.strip() for cell in cells[len(headings) :]):
            raise self.fault(f"the row has {len(cells)} values where {group} has {len(headings)} headings")
        return dict(zip(headings, cells, strict=False))

    def add_row(self, cells: list[str]) -> None:
        group = self.layout.group
        if group not in self.wanted:
            self.parsed.passed_over[group] += 1
            return
        self.kept += 1
        if self.kept > MOST_RECORDS:
            raise SoShearError(
                f"{self.name} is over the limit of {MOST_RECORDS:,} rows of locations, samples and tests. Split it."
            )
        self.parsed.groups.setdefault(group, []).append(Row(self.layout, self.line, self.fitted(cells)))

    def version_4(self, cells: list[str]) -> None:
        kind, used = cells[0].strip().upper(), self.layout.group in self.wanted
        if kind == "GROUP":
            self.open_group("".join(cells[1:2]))
        elif kind == "HEADING":
            if self.layout.headings:
                raise self.fault(f"{self.layout.group} has a second HEADING row, so a GROUP row is missing")
            self.add_headings(cells[1:])
        elif kind == "DATA":
            self.add_row(cells[1:])
        elif kind == "UNIT" and used:
            self.layout.units = self.fitted(cells[1:])
        elif kind != "TYPE" and used and any(cell.strip() for cell in cells[1:]):
            raise self.fault(f"a row starts with “{cells[0][:20]}”, not with GROUP, HEADING, UNIT, TYPE or DATA")
        elif kind != "TYPE" and used:
            self.parsed.remarks.add("Lines that are no AGS rows were passed over", f"line {self.line}")

    def version_3(self, cells: list[str], runs_on: bool) -> None:
        """Headings and units may run over several lines, and a <CONT> row carries on the one before."""
        first, layout = cells[0].strip().upper(), self.layout
        units_go_on, self.units_go_on = self.units_go_on, False
        if first.startswith("**"):
            self.open_group(first)
        elif first.startswith("*") and "_" in first:
            if layout.units or any(row.layout is layout for row in self.parsed.groups.get(layout.group, [])[-1:]):
                raise self.fault(f"{layout.group} has headings after its rows, so a group's name is missing")
            self.add_headings(cells)
        elif first == "<UNITS>" or units_go_on:
            layout.units |= zip(layout.headings[len(layout.units) :], cells, strict=False)
            self.units_go_on = runs_on and len(layout.units) < len(layout.headings)
        elif first != "<CONT>":
            self.add_row(cells)
        elif layout.group in self.wanted:
            rows = self.parsed.groups.get(layout.group)
            if not rows:
                raise self.fault("a <CONT> row has no row to carry on")
            for heading, more in list(self.fitted(cells).items())[1:]:
                rows[-1].cells[heading] += more

    def read(self, line: str, old: bool, last: bool) -> None:
        """The `last` line of a file is where a cut shows."""
        used = self.layout.group in self.wanted
        if not used and not last and line.startswith('"DATA"'):
            self.parsed.passed_over[self.layout.group] += 1
            return
        runs_on = line.startswith('"') and line.endswith(f'"{self.delimiter}')
        cells = _cells(line[:-1] if runs_on else line, self.delimiter)
        if last and (cells is None or runs_on):
            raise SoShearError(f"{self.name} is cut short in line {self.line}. Ask for the file again.")
        if cells and old:
            self.version_3(cells, runs_on)
        elif cells:
            self.version_4(cells + [""] * runs_on)
        elif used or line.startswith(('"GROUP', '"**')):
            raise self.fault("the quotation marks do not enclose the fields")


def parse(text: str, name: str, wanted: Collection[str]) -> Parsed:
    opening = _OPENING.search(text)
    if opening is None:
        raise SoShearError(f'{name} is not an AGS file: it has no line such as "GROUP","PROJ" or "**PROJ".')
    old = opening[1] is None
    after = re.search(r'\*\w+"?[ ]*([,;\t])', text[opening.end() : opening.end() + 2000])
    parser = _Parser(name, wanted, opening[1] or opening[2] or (after[1] if after else ","))
    records = split_records(text.rstrip(), name)
    next_line, started = 1, False
    for count, record in enumerate(records, 1):
        parser.line, next_line = next_line, next_line + 1 + record.count("\n")
        line, last = record.strip(" "), count == len(records)
        started = started or _OPENING.match(line) is not None
        if started and (line.strip(' \t,;"') or parser.units_go_on):
            parser.read(line, old, last and not (count > 1 and records[-2].endswith(parser.delimiter)))
    return parser.parsed
