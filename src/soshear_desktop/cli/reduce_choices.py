"""The options of `soshear reduce` as the importer's choices, and the answers to its questions as options."""

import argparse
import codecs
import re
import shlex
from collections.abc import Sequence

from soshear_desktop.cli.options import wrong_call
from soshear_desktop.cli.reduce_options import OPTIONS, fact_choices, written
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Units
from soshear_desktop.formats.importing.choices import (
    ASK,
    Choice,
    Choices,
    ColumnChoice,
    FactChoice,
    Place,
    Setting,
    SettingName,
)
from soshear_desktop.formats.importing.families import FAMILIES, family_of
from soshear_desktop.formats.importing.notes import placed
from soshear_desktop.formats.importing.parts import Source
from soshear_desktop.formats.importing.questions import Question
from soshear_desktop.formats.importing.roles import role_for_unit, scale_of, units_of
from soshear_desktop.formats.tables.cells import DECIMAL_MARKS
from soshear_desktop.formats.vocabulary import plain

IGNORE = "ignore"
_SETTINGS: dict[SettingName, str] = {
    "kind": "test",
    "decimal": "decimal",
    "encoding": "encoding",
    "restarts": "restarts",
    "rows_are": "rows-are",
    "pore": "pore",
    "direction": "direction",
    "zero": "zero",
    "times_begin": "times-begin",
}
"""The option of each setting."""


def _code_page(name: str) -> str:
    try:
        "".encode(name)
        return codecs.lookup(name).name if not name.startswith("cp") else name
    except LookupError as error:
        raise argparse.ArgumentTypeError(
            _("“{name}” is no code page, as cp1250 or gbk is.").format(name=name)
        ) from error


def add_choices(parser: argparse.ArgumentParser) -> None:
    """Add the options that say how the files are laid out."""
    roles = ", ".join([*dict.fromkeys(role.name for family in FAMILIES for role in family.roles), IGNORE])
    parser.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="ROLE=COLUMN[:UNIT]",
        help=_(
            "such as load=2:kN; repeat it. COLUMN is a heading or a number from 1. A minus before it reverses "
            "the sign, and a plus keeps it. Roles: {roles}"
        ).format(roles=roles),
    )
    parser.add_argument(
        "--table", metavar="LIST", help=_("the sheets, tables, runs or tests to take, by name or number")
    )
    parser.add_argument("--rows", metavar="FIRST-LAST", help=_("the rows to take, as the file numbers them"))
    parser.add_argument("--rows-are", choices=("readings", "points"), help=_("what each row of a table is"))
    parser.add_argument("--decimal", choices=DECIMAL_MARKS, help=_("the decimal mark, where 1,250 leaves doubt"))
    parser.add_argument("--encoding", type=_code_page, help=_("the code page of a text file that is not Unicode"))
    parser.add_argument(
        "--restarts",
        choices=("specimens", "traverses"),
        help=_("what the runs of a table are, where its displacement starts again and nothing says why"),
    )
    parser.add_argument(
        "--times-begin",
        choices=("hours", "minutes"),
        help=_("what 1:30:00 begins with under a heading of mm:ss, min or s"),
    )
    parser.add_argument("--pore", choices=("absolute", "excess"), help=_("what the column of pore pressures holds"))
    parser.add_argument("--direction", choices=("compression", "extension"), help=_("how a triaxial test was sheared"))


def roles_named(arguments: argparse.Namespace) -> list[ColumnChoice]:
    """The roles of `--column` alone, which help to tell the kind of test before the columns can be read."""
    roles = [text.partition("=")[0].strip().casefold() for text in arguments.column]
    return [ColumnChoice(at, "" if role == IGNORE else role) for at, role in enumerate(roles)]


def _column_choice(text: str, kind: str, sources: Sequence[Source]) -> ColumnChoice:
    role, equals, column = (piece.strip() for piece in text.partition("="))
    role, roles = role.casefold(), family_of(kind).roles_of(kind)
    if not equals or not column:
        raise wrong_call(
            _("--column: “{text}” is not ROLE=COLUMN or ROLE=COLUMN:UNIT, such as load=2:kN.").format(text=text)
        )
    if role not in (*roles, IGNORE):
        words = _("--column: “{role}” is not a role with --test {kind}. The roles are {roles}.")
        raise wrong_call(words.format(role=role, kind=kind, roles=", ".join([*roles, IGNORE])))
    reverse, layout, unit = {"-": True, "+": False}.get(column[0]), None, ""
    column = column if reverse is None else column[1:]
    headings = {plain(heading) for source in sources for part in source.parts for heading in part.table.headings}
    if plain(column) not in headings and (scoped := re.fullmatch(r"(.+)@([1-9]\d{0,2})", column)):
        column, layout = scoped[1], int(scoped[2])
    if plain(column) not in headings and ":" in column:
        cut = column.partition(":") if re.match(r"\d+:", column) else column.rpartition(":")
        column, unit = cut[0].strip(), cut[2].strip()
    if unit not in ("", ASK) and role != IGNORE and scale_of(role_for_unit(roles[role], unit, roles), unit) is None:
        words = _("--column: “{unit}” is not a unit of {role}. Use {units}.")
        raise wrong_call(words.format(unit=unit, role=role, units=", ".join(units_of(roles[role]))))
    place = int(column) - 1 if re.fullmatch("[0-9]{1,6}", column) else column
    return ColumnChoice(place, "" if role == IGNORE else role, unit, reverse, layout)


def _tables(sources: Sequence[Source], wanted: list[str]) -> dict[Place, bool]:
    """Only the parts that are `wanted`, by sheet name or number, of each file that has several."""
    used: dict[Place, bool] = {}
    for at, source in enumerate(sources):
        parts, picked = source.parts, set[int]()
        for name in wanted if len(parts) > 1 else ():
            named = [i for i, part in enumerate(parts) if plain(name) in (plain(part.table.sheet.name), part.name)]
            if not (found := named or [i for i in range(len(parts)) if name == str(i + 1)]):
                listed = "; ".join(f"{number}: {part.name}" for number, part in enumerate(parts, 1))
                words = _("{file} has no table “{name}” for --table. It has {tables}.")
                raise SoShearError(words.format(file=source.name, name=name, tables=listed))
            picked.update(found)
        used |= {(at, index): index in picked for index in range(len(parts)) if picked}
    return used


def _rows(sources: Sequence[Source], text: str | None) -> dict[Place, tuple[int, int]]:
    if text is None:
        return {}
    if not (span := re.fullmatch(r"([0-9]{0,9})[-:]([0-9]{0,9})", text.strip())):
        raise wrong_call(_("--rows: “{text}” is not FIRST-LAST, such as 8-160 or 8-.").format(text=text))
    rows = (int(span[1] or 1) - 1, int(span[2] or 10**9) - 1)
    return {(at, index): rows for at, source in enumerate(sources) for index in range(len(source.parts))}


def choices_of(arguments: argparse.Namespace, kind: str, sources: Sequence[Source], units: Units) -> Choices:
    """All that the options say."""
    columns = [_column_choice(text, kind, sources) for text in arguments.column]
    slots = family_of(kind).roles_of(kind)
    places = {(each.column, each.layout, each.role and slots[each.role].slot) for each in columns}
    if len({(column, layout) for column, layout, _slot in places}) < len(places):
        raise wrong_call(_("--column: one column is given two roles."))
    given = {name: getattr(arguments, option.replace("-", "_")) for name, option in _SETTINGS.items()}
    settings = [Setting(name, value) for name, value in given.items() if value]
    tables = _tables(sources, arguments.table.split(",") if arguments.table else [])
    return Choices(used=tables, rows=_rows(sources, arguments.rows)).plus(
        [*settings, *columns, *fact_choices(arguments, units)]
    )


def as_options(choice: Choice) -> list[str]:
    """The words that make a choice."""
    if isinstance(choice, Setting):
        return [f"--{_SETTINGS[choice.name]}", choice.value]
    if isinstance(choice, FactChoice):
        return [OPTIONS[choice.name].flag, ",".join(written(choice.name, value) for value in choice.values)]
    sign = {True: "-", False: "+", None: ""}[choice.reversed]
    column = choice.column + 1 if isinstance(choice.column, int) else choice.column
    unit = ":" + choice.unit.replace("²", "2").replace("³", "3").replace("µ", "u") if choice.unit else ""
    layout = f"@{choice.layout}" if choice.layout else ""
    return ["--column", f"{choice.role or IGNORE}={sign}{column}{unit}{layout}"]


class AskedError(SoShearError):
    """The files leave a question open. The message lists its answers as options."""

    def __init__(self, question: Question) -> None:
        super().__init__(asked(question))
        self.question = question


def asked(question: Question) -> str:
    """A question, and a line for each answer: its options, and what it leads to."""
    lines = [placed(question.place, question.sentence) if question.place else question.sentence]
    options = [
        shlex.join(word for choice in answer.choices for word in as_options(choice)) for answer in question.answers
    ]
    for words, answer in zip(options, question.answers, strict=True):
        gives = _("{answer}: gives {outcome}").format(answer=answer.label, outcome=answer.outcome)
        lines.append(f"  {words:<{min(max(map(len, options)), 48)}}   {gives if answer.outcome else answer.label}")
    if len(question.answers) == 1 and question.answers[0].outcome:
        lines.append("  " + _("No other answer gives a result that can be reported."))
    if not question.answers:
        lines[0] += " " + _("Name it with --column ROLE=COLUMN:UNIT, such as load=2:kN.")
    return "\n".join(lines)
