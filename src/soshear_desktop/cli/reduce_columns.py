"""`--column`, `--table` and `--rows` of `soshear reduce`: the user's say in how a file's tables are read."""

import re
from dataclasses import dataclass, replace

from soshear_desktop.cli.options import wrong_call
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import Units
from soshear_desktop.formats.importing.mapping import Use, guess_mapping, use_for
from soshear_desktop.formats.importing.roles import ROLES, roles_of, scale_of, units_of
from soshear_desktop.formats.importing.series import Part
from soshear_desktop.formats.importing.vocabulary import plain
from soshear_desktop.formats.tables.cells import split_heading
from soshear_desktop.formats.tables.table import Table

IGNORE = "ignore"


@dataclass(frozen=True)
class Choice:
    role: str
    column: str
    """A heading or a number from 1, with any unit after a colon."""
    reversed: bool


def parse_choice(text: str, kind: str) -> Choice:
    role, equals, column = text.partition("=")
    role, known = role.strip().casefold(), [*roles_of(kind), IGNORE]
    if not equals or not column.strip():
        raise wrong_call(f"--column: “{text}” is not ROLE=COLUMN or ROLE=COLUMN:UNIT, such as load=2:kN.")
    if role not in known:
        raise wrong_call(f"--column: “{role}” is not a role with --test {kind}. The roles are {', '.join(known)}.")
    return Choice("" if role == IGNORE else role, column.strip().removeprefix("-"), column.strip().startswith("-"))


def _find(table: Table, name: str) -> list[int]:
    if re.fullmatch(r"[0-9]{1,6}", name):
        return [int(name) - 1] if 0 < int(name) <= table.sheet.width else []
    for spelled in (table.headings, [split_heading(heading)[0] for heading in table.headings]):
        if found := [column for column, heading in enumerate(spelled) if heading and plain(heading) == plain(name)]:
            return found
    return []


def _use(table: Table, choice: Choice) -> tuple[int, Use]:
    name, unit = choice.column, ""
    if ":" in name and not _find(table, name):
        name, _, unit = (piece.strip() for piece in name.rpartition(":"))
    if unit and choice.role and scale_of(choice.role, unit) is None:
        raise wrong_call(f"--column: “{unit}” is not a unit of {choice.role}. Use {', '.join(units_of(choice.role))}.")
    found = _find(table, name)
    if len(found) > 1:
        raise SoShearError(f"{table.sheet.label} has {len(found)} columns headed “{name}”. Give --column a number.")
    if not found:
        listed = ", ".join(table.name(column).removeprefix("column ") for column in table.columns[:12])
        raise SoShearError(f"{table.sheet.label} has no column “{name}” for --column. Its columns are {listed}.")
    use = use_for(table, found[0], choice.role, unit)
    return found[0], replace(use, reversed=True, note="") if choice.reversed else use


def _mapped(part: Part, choices: list[Choice], kind: str, units: Units, sized: bool, logged: bool) -> Part:
    chosen = dict(_use(part.table, choice) for choice in choices)
    if len(chosen) < len(choices):
        raise wrong_call("--column: one column is given two roles.")
    if logged:  # a logger's own mapping stands, but for what is chosen
        slots = {ROLES[choice.role].slot for choice in choices if choice.role}
        chosen = {c: use for c, use in enumerate(part.mapping.uses) if use.role and use.slot not in slots} | chosen
        chosen |= {column: Use() for column in part.table.columns if column not in chosen}
    mapping = guess_mapping(part.table, kind, chosen, units, sized)
    return replace(part, mapping=replace(mapping, rows=part.mapping.rows))


def with_choices(
    parts: list[Part], choices: list[Choice], kind: str, units: Units, sized: bool, logged: bool
) -> list[Part]:
    """The parts of one file, with the chosen columns in each that is in use."""
    return [_mapped(part, choices, kind, units, sized, logged) if part.used and choices else part for part in parts]


def with_tables(parts: list[Part], wanted: list[str]) -> list[Part]:
    """The parts of one file, with only those in use that are `wanted` by sheet name or number."""
    if not wanted or len(parts) == 1:
        return parts
    picked: set[int] = set()
    for name in wanted:
        named = [i for i, part in enumerate(parts) if plain(name) in (plain(part.table.sheet.name), part.name)]
        found = named or [i for i in range(len(parts)) if name == str(i + 1)]
        if not found:
            listed = "; ".join(f"{index}: {part.name}" for index, part in enumerate(parts, 1))
            raise SoShearError(f"{parts[0].table.sheet.file} has no table “{name}” for --table. It has {listed}.")
        picked.update(found)
    return [replace(part, used=index in picked) for index, part in enumerate(parts)]


def with_rows(parts: list[Part], text: str | None) -> list[Part]:
    if text is None:
        return parts
    span = re.fullmatch(r"([0-9]{0,9})[-:]([0-9]{0,9})", text.strip())
    if not span:
        raise wrong_call(f"--rows: “{text}” is not FIRST-LAST, such as 8-160 or 8-.")
    rows = (int(span[1] or 1) - 1, int(span[2] or 10**9) - 1)
    return [replace(part, mapping=replace(part.mapping, rows=rows)) for part in parts]
