"""From the text of an AGS 4 or AGS 3 file to the rows of its groups. A damaged row costs only itself."""

import csv
import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity, match_unit
from soshear_desktop.formats.ags.dictionary import is_key
from soshear_desktop.formats.ags.figures import decimal_mark
from soshear_desktop.formats.ags.rows import Layout, Row, Source
from soshear_desktop.formats.tables.decoding import split_records
from soshear_desktop.frozen import frozen

MOST_RECORDS = 100_000
"""In the groups that are read. Others are only counted."""
MOST_HEADINGS = 500
_OPENING = re.compile(r'^[ \t]*"?(?:GROUP"?[ ]*([,;\t])[ ]*"?\w{4}\b|\*\*\??\w{4}"?[ ]*([,;\t]?))', re.M | re.I)
_RENAMED = {"HOLE_ID": "LOCA_ID"}
_UNKNOWN_UNIT = "?"


@frozen
class Damaged:
    """A row that was left out, since its values cannot be matched to their headings."""

    group: str
    cells: list[str]


@dataclass
class Parsed:
    """The rows of a file by group, and what was not read of it."""

    groups: dict[str, list[Row]] = field(default_factory=dict)
    passed_over: Counter[str] = field(default_factory=Counter)
    """The number of rows of each group that was not asked for."""
    damaged: list[Damaged] = field(default_factory=list)
    source: Source = field(default_factory=Source)

    def rows(self, *groups: str) -> list[Row]:
        """Those of these groups, one group after another."""
        return [row for group in groups for row in self.groups.get(group, ())]


def looks_like_ags(text: str) -> bool:
    """Whether a line of it opens a group, in either version."""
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


def _group_of(headings: list[str]) -> str:
    """For headings whose GROUP row is lost: the prefix of most of those that are no keys."""
    names = [_name(heading) for heading in headings if "_" in heading]
    own = [name for name in names if not is_key(name)] or names
    return Counter(name.partition("_")[0] for name in own).most_common(1)[0][0] if own else ""


def _is_usual(symbol: str) -> bool:
    """Whether a unit is one that the dictionary could have given to its heading."""
    quantities = (Quantity.STRESS, Quantity.LENGTH, Quantity.DENSITY, Quantity.RATE)
    units = [unit for quantity in quantities if (unit := match_unit(symbol, quantity))]
    return symbol.strip() == "m" or all(unit.factor == 1 for unit in units)


class _Parser:
    def __init__(self, name: str, wanted: Collection[str], delimiter: str) -> None:
        self.name, self.wanted, self.delimiter = name, wanted, delimiter
        self.parsed = Parsed()
        self.layout = Layout(self.parsed.source, "")
        self.line = self.kept = 0
        self.units_go_on = self.has_rows = False
        self.unit_cells: list[str] = []
        self.open_row: Row | None = None
        """The row that a <CONT> row would carry on."""

    @property
    def used(self) -> bool:
        return self.layout.group in self.wanted

    def remark(self, words: str) -> None:
        place = _("{name}, line {line}").format(name=self.layout.group, line=self.line)
        self.parsed.source.remarks.add(words, place)

    def leave_out(self, words: str, cells: list[str]) -> None:
        self.remark(words)
        self.parsed.damaged.append(Damaged(self.layout.group, cells))
        self.open_row = None

    def open_group(self, name: str) -> None:
        self.layout = Layout(self.parsed.source, name if re.fullmatch(r"\w{1,12}", name) else "")
        self.has_rows, self.open_row = False, None

    def add_headings(self, cells: list[str], starts_group: bool) -> None:
        cells = cells[: max((at for at, cell in enumerate(cells, 1) if cell.strip()), default=0)]
        if starts_group or not self.layout.group:
            self.open_group(_group_of(cells))
            self.remark(_("A group has no name above its headings, so it was told from them: {places}."))
        headings = self.layout.headings = [*self.layout.headings, *map(_name, cells)]
        if len(headings) > MOST_HEADINGS:
            words = _("{file} has a group with over {limit:,} headings, in line {line}. Ask for the file again.")
            raise SoShearError(words.format(file=self.name, limit=MOST_HEADINGS, line=self.line))
        for heading, count in Counter(headings).items() if self.used else ():
            if heading and count > 1:
                words = _("Columns that share their heading with another were left out: {places}.")
                self.parsed.source.remarks.add(words, heading)

    def fitted(self, cells: list[str]) -> dict[str, str] | None:
        """By heading; None for too few or too many. A spreadsheet pads short rows with empty cells."""
        headings = self.layout.headings
        if not headings or len(cells) < len(headings) or any(cell.strip() for cell in cells[len(headings) :]):
            return None
        found = dict(zip(headings, cells, strict=False))
        if len(found) < len(headings) or "" in found:
            counts = Counter(headings)
            return {heading: cell for heading, cell in found.items() if heading and counts[heading] == 1}
        return found

    def set_units(self, cells: list[str]) -> None:
        """A row of the wrong length may have shifted, which does no harm if all its units are the usual ones."""
        units = self.fitted(cells)
        if units is None and all(map(_is_usual, cells)):
            self.remark(_("A row of units does not fit its headings, so the usual units were taken: {places}."))
        elif units is None:
            self.lose_units()
        else:
            self.layout.units = units

    def lose_units(self) -> None:
        self.remark(_("A row of units is damaged, so no value under it was read: {places}."))
        self.layout.units = {heading: _UNKNOWN_UNIT for heading in self.layout.headings if not is_key(heading)}

    def add_row(self, cells: list[str]) -> None:
        group, self.has_rows = self.layout.group, True
        if not self.used:
            self.parsed.passed_over[group] += 1
            return
        self.kept += 1
        if self.kept > MOST_RECORDS:
            words = _("{file} is over the limit of {limit:,} rows of locations, samples and tests. Split it.")
            raise SoShearError(words.format(file=self.name, limit=MOST_RECORDS))
        if (found := self.fitted(cells)) is None:
            self.leave_out(_("Rows with too few or too many values for their headings were left out: {places}."), cells)
            return
        self.open_row = Row(self.layout, self.line, found)
        self.parsed.groups.setdefault(group, []).append(self.open_row)

    def drop_open_row(self) -> None:
        """One whose <CONT> row is damaged may end in the middle of a number."""
        if row := self.open_row:
            self.parsed.groups[row.group].pop()
            self.leave_out(_("Rows whose <CONT> line is damaged were left out: {places}."), list(row.cells.values()))

    def carry_on(self, cells: list[str]) -> None:
        found = self.fitted(cells)
        if self.open_row is None:
            self.remark(_("A <CONT> line with no row to carry on was left out: {places}."))
        elif found is None:
            self.drop_open_row()
        else:
            for heading in found.keys() - {self.layout.headings[0]}:
                self.open_row.cells[heading] += found[heading]

    def version_4(self, cells: list[str]) -> None:
        kind, values = cells[0].strip().upper(), cells[1:]
        if kind == "GROUP":
            self.open_group(_name("".join(values[:1])))
        elif kind == "HEADING":
            self.add_headings(values, starts_group=bool(self.layout.headings))
        elif kind == "DATA":
            self.add_row(values)
        elif not self.used:
            return
        elif kind == "UNIT":
            self.set_units(values)
        elif kind == "TYPE":
            self.layout.types = {name: cell.strip().upper() for name, cell in (self.fitted(values) or {}).items()}
        elif any(cell.strip() for cell in values):
            words = _("Rows that start with none of GROUP, HEADING, UNIT, TYPE and DATA were left out: {places}.")
            self.leave_out(words, values)
            self.doubt_units(values)
        else:
            self.parsed.source.remarks.add(
                _("Lines that are no AGS rows were passed over: {places}."), _("line {line}").format(line=self.line)
            )

    def doubt_units(self, cells: list[str]) -> None:
        """A line that was left out may have been the row of units."""
        if not self.has_rows and not self.layout.units and not all(map(_is_usual, cells)):
            self.lose_units()

    def version_3(self, cells: list[str], runs_on: bool) -> None:
        """Headings and units may run over several lines, and a <CONT> row carries on the one before."""
        first, layout = cells[0].strip().upper(), self.layout
        units_go_on, self.units_go_on = self.units_go_on, False
        if first.startswith("**"):
            self.open_group(_name(first))
        elif first.startswith("*") and "_" in first:
            self.add_headings(cells, starts_group=bool(layout.units) or self.has_rows)
        elif first == "<UNITS>" or units_go_on:
            self.unit_cells = [*self.unit_cells, *cells] if units_go_on else cells
            self.units_go_on = runs_on and len(self.unit_cells) < len(layout.headings)
            if self.used and not self.units_go_on:
                self.set_units(["", *self.unit_cells[1:]])
        elif first != "<CONT>":
            self.add_row(cells)
        elif self.used:
            self.carry_on(cells)

    def unquoted(self, line: str) -> None:
        """A line whose quotation marks do not enclose its fields."""
        cells = [cell.strip('" ') for cell in line.split(self.delimiter)]
        if cells[0].startswith(("GROUP", "**")):
            self.open_group("")
        elif self.used and cells[0].startswith("<CONT"):
            self.drop_open_row()
        elif self.used:
            words = _("Rows whose quotation marks do not enclose their values were left out: {places}.")
            self.leave_out(words, cells[1:] if cells[0] == "DATA" else cells)
            self.doubt_units(cells)

    def read(self, line: str, old: bool, last: bool) -> None:
        """The `last` line of a file is where a cut shows."""
        if not self.used and not last and line.startswith('"DATA"'):
            self.parsed.passed_over[self.layout.group] += 1
            return
        runs_on = line.startswith('"') and line.endswith(f'"{self.delimiter}')
        cells = _cells(line[:-1] if runs_on else line, self.delimiter)
        if last and (cells is None or runs_on):
            words = _("{file} is cut short in line {line}. Ask for the file again.")
            raise SoShearError(words.format(file=self.name, line=self.line))
        if cells and old:
            self.version_3(cells, runs_on)
        elif cells:
            self.version_4([*cells, ""] if runs_on else cells)
        else:
            self.unquoted(line)


def _describe(parsed: Parsed) -> None:
    """Note what the file says of its own codes and headings."""
    meanings = parsed.source.meanings
    for row in parsed.rows("ABBR"):
        meanings[f"{row.text('HDNG')} {row.text('CODE')}"] = row.text("DESC")
    for row in parsed.rows("DICT"):
        if row.text("HDNG") and not is_key(_name(row.text("HDNG"))):
            meanings[_name(row.text("HDNG"))] = row.text("DESC")


def parse(text: str, name: str, wanted: Collection[str]) -> Parsed:
    """The rows of the `wanted` groups. Only a file that is no AGS, is too large or is cut short is refused."""
    opening = _OPENING.search(text)
    if opening is None:
        words = _('{file} is not an AGS file: it has no line such as "GROUP","PROJ" or "**PROJ".')
        raise SoShearError(words.format(file=name))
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
    parsed = parser.parsed
    cells = (cell for rows in parsed.groups.values() for row in rows for cell in row.cells.values() if cell)
    parsed.source.decimal_mark = decimal_mark(cells, parser.delimiter == ";")
    _describe(parsed)
    return parsed
