"""Which of a file's parts hold the shearing, and what the rest of the file states about their specimens."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

from soshear_desktop.core.language import N_, _, join_texts, ngettext
from soshear_desktop.formats.importing.facts import FACTS, Facts
from soshear_desktop.formats.importing.family import ColumnMap, Ledger, Series
from soshear_desktop.formats.importing.marks import marks_in
from soshear_desktop.formats.importing.notes import Note, Wording
from soshear_desktop.formats.importing.parts import Part, Source
from soshear_desktop.formats.importing.remarks import Remarks, name_in, specimen_names
from soshear_desktop.formats.importing.rows import holds_points
from soshear_desktop.formats.importing.statements import Stated, read_stated
from soshear_desktop.frozen import frozen

_MARK_HEADINGS = ("provenance", "notice", "demonstration")
_OTHER_PHASES = ("saturation", "consolidation")
LEFT_OUT = Wording("parts-left-out", N_("Took {taken}, and left out {idle}."))


def _reach(part: Part, found: ColumnMap, slot: str) -> float:
    return max((part.columns[column].shape.span for column in found.columns(slot)), default=0.0)


def _is_idle(part: Part, maps: Mapping[Part, ColumnMap]) -> bool:
    """Whether hardly anything is sheared in it, beside the tables of the same layout."""
    alike = [other for other in maps if other.layout == part.layout]
    load, travel = (
        _reach(part, maps[part], slot) / max(*(_reach(other, maps[other], slot) for other in alike), 1e-30)
        for slot in ("load", "displacement")
    )
    return load < 0.01 or (load < 0.1 and travel < 0.25)


def shearing_parts(source: Source, maps: Mapping[Part, ColumnMap], ledger: Ledger) -> list[Part]:
    """Those to take unless the user says otherwise. Each rule stands back where it would leave none."""
    parts = [part for part in source.parts if not part.spare]
    longest = max(parts, key=lambda part: part.table.rows.size)
    named = [part for part in parts if maps[part].named_load]
    loaded = [part for part in parts if maps[part].columns("load") and maps[part].columns("displacement")]
    parts = named or loaded or [part for part in parts if part.columns.keys() == longest.columns.keys()]
    parts = [part for part in parts if part.phase not in _OTHER_PHASES] or parts
    curves = [part for part in parts if not holds_points(part, maps[part], ledger)]
    curves = [part for part in curves if maps[part].columns("displacement")] or curves
    own = {part: maps[part] for part in curves}
    return [part for part in curves if not _is_idle(part, own)] or curves or parts


def left_out(source: Source, used: Sequence[Part]) -> list[Note]:
    """A note on the parts of one file that are not in use."""

    def sized(part: Part) -> str:
        count = part.table.rows.size
        if part in used:
            return ngettext("{name} ({count:,} reading)", "{name} ({count:,} readings)", count).format(
                name=part.name, count=count
            )
        return ngettext("{name} ({count:,} row)", "{name} ({count:,} rows)", count).format(name=part.name, count=count)

    idle = [part for part in source.parts if part not in used]
    taken = join_texts(", ", map(sized, used)) if len(used) <= 6 else _("{count} tables").format(count=len(used))
    return [LEFT_OUT.at(source.name, taken=taken, idle=join_texts(", ", map(sized, idle[:6])))] if idle and used else []


@frozen
class Surroundings:
    """What a file states outside the tables that are in use."""

    cover: Stated
    """Its sheets with no table, and its small tables that list the specimens."""
    phases: Stated
    """The titles of its other tables."""
    names: list[str]
    """Of the specimens that the cover lists."""


def surroundings(source: Source, shearing: Sequence[Part]) -> Surroundings:
    """What a file states outside the tables that are sheared."""
    idle = [part for part in source.parts if part not in shearing and part.logged is None]
    lists = [row for part in idle if part.phase not in _OTHER_PHASES for row in (*part.loose, [], *part.as_list(), [])]
    titles = [row for part in idle if part.phase in _OTHER_PHASES for row in (*part.loose, [])]
    decimal = source.parts[0].table.sheet.decimal
    cover = [*source.cover, *lists]
    return Surroundings(read_stated(cover, decimal), read_stated(titles, decimal), specimen_names(cover))


def known_facts(source: Source, part: Part, around: Surroundings, ledger: Ledger) -> frozenset[str]:
    """The names of the facts that anybody states for a part's specimens."""
    first = next(other for other in source.parts if other.table.sheet.name == part.table.sheet.name)
    keys = {
        each.key for stated in (part.stated, first.stated, around.cover, around.phases) for each in stated.statements
    }
    facts = part.facts.over(part.stated.facts())
    known = {name for name in FACTS if name in keys or ledger.choices.gives(name) or facts.get(name) is not None}
    if keys & {"size", "side", "width", "diameter", "area", "inner_radius"}:
        known |= {"box"}
    if keys & {"level", "consolidation", "effective_cell"} or any(c.stress for c in part.columns.values()):
        known |= {"normal", "cell"}
    return frozenset(known | ({"rate"} if "strain_rate" in keys else set()))


def _spread(stated: Stated, count: int) -> list[Facts]:
    """For each of several specimens. A single load is not meant for all."""
    each = [stated.facts(index, count) if stated.statements else stated.facts() for index in range(count)]
    return each if count == 1 or stated.lists_loads() else [facts.without_load() for facts in each]


def _row_marks(part: Part, series: Sequence[Series]) -> list[Facts]:
    """The marks in notes, and in the columns of one of this program's exports that has since been edited."""
    table = part.table
    notes = [" ".join(table.sheet.cells(row)) for row in table.skipped[-50:]]
    notes += [table.sheet.cell(row, 0) for row in table.rows[:5].tolist()]  # a workbook's notices, left of its charts
    columns = [at for at, heading in enumerate(table.headings) if heading.casefold() in _MARK_HEADINGS]

    @cache
    def marks_with(cells: tuple[str, ...]) -> Facts:
        words = [*notes, *cells]
        marks = marks_in("\n".join(words))
        return replace(marks, demonstration=marks.demonstration or "demonstration: yes" in map(str.casefold, words))

    def cells_of(own: Series) -> tuple[str, ...]:
        rows = own.rows[:: max(own.rows.size // 50, 1)].tolist()
        return tuple(f"{table.headings[at]}: {table.sheet.cell(row, at)}" for at in columns for row in rows)

    return [marks_with(cells_of(own)) for own in series]


def _from_titles(series: Sequence[Series]) -> list[Facts]:
    """What a table's own titles state. Values go from left to right, and one load is that of the first run alone."""
    part = series[0].part
    loads = [(own.channels.get("load") or own.channels["residual"]).column.index for own in series]
    if series[0].is_point and len({own.group for own in series}) > 1:
        return [part.stated.facts()] * len(series)
    places = sorted(range(len(series)), key=loads.__getitem__)
    each = [part.stated.facts(places.index(index), len(series)) for index in range(len(series))]
    if part.stated.lists_loads() or series[0].is_point:
        return each
    return [facts.without_load() if loads[at] in loads[:at] else facts for at, facts in enumerate(each)]


def _joined(*remarks: Remarks) -> Remarks:
    sign = next((each.inflow_positive for each in remarks if each.inflow_positive is not None), None)
    return replace(
        remarks[0], inflow_positive=sign, extension=next(filter(None, (each.extension for each in remarks)), "")
    )


def _cover_places(series: Sequence[Series], usual: Sequence[Part], names: Sequence[str]) -> tuple[list[int], int]:
    """For each specimen its place in a cover's lists, and their length: by name where both have one, else in order.

    The order is that of the parts that are `usual`, whichever of them the user has unticked.
    """
    parts = [own.part for own in series]
    if len(set(parts)) < len(parts):
        return list(range(len(series))), len(series)
    own_names = [name_in(part.table.sheet.name) for part in parts]
    if len(set(own_names)) == len(parts) and set(own_names) <= set(names):
        return [names.index(name) for name in own_names], len(names)
    if all(part in usual for part in parts):
        return [usual.index(part) for part in parts], len(usual)
    return list(range(len(series))), len(series)


def _from_above(own: Series, series: Sequence[Series], earlier: Sequence[Part]) -> Facts:
    """What the earlier tables of a specimen's sheet state, the nearest first. Only a list of loads serves it."""
    facts = Facts()
    if earlier and earlier[0].stated.lists_loads():
        neighbours = [other for other in series if other.part.table.sheet.name == own.part.table.sheet.name]
        facts = earlier[0].stated.facts(neighbours.index(own), len(neighbours))
    for part in reversed(earlier):
        facts = facts.over(part.stated.facts().without_load())
    return facts


def with_stated(
    source: Source, read: Mapping[Part, list[Series]], usual: Sequence[Part], around: Surroundings
) -> list[Series]:
    """The specimens of one file with all that it states of them, the nearest statement first."""
    series = [own for found in read.values() for own in found]
    places, count = _cover_places(series, usual, around.names)
    cover, phases = _spread(around.cover, count), _spread(around.phases, count)
    own_titles = [facts for found in read.values() for facts in _from_titles(found)]
    own_marks = [facts for part, found in read.items() for facts in _row_marks(part, found)]
    whole = []
    for own, place, titles, marks in zip(series, places, own_titles, own_marks, strict=True):
        before = source.parts[: source.parts.index(own.part)]
        earlier = [part for part in before if part.table.sheet.name == own.part.table.sheet.name]
        facts = own.facts.over(titles).over(own.part.facts).over(marks)
        facts = facts.over(_from_above(own, series, earlier)).over(cover[place]).over(phases[place].without_load())
        everywhere = [own.part.stated, *(part.stated for part in earlier[:1]), around.cover]
        strays = [value for stated in everywhere for value in stated.strays]
        remarks = _joined(*(stated.remarks for stated in everywhere))
        whole.append(replace(own, facts=facts, remarks=remarks, strays=tuple(strays), file_parts=source.parts))
    return whole
