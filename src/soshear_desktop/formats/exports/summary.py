"""A project's results with one row for each test, for the printed summary and the workbook."""

from collections.abc import Callable, Sequence
from itertools import dropwhile
from statistics import fmean
from typing import NamedTuple

from soshear_desktop.analysis import tables
from soshear_desktop.analysis.envelope_names import envelope_name
from soshear_desktop.analysis.method_words import rests_on_two
from soshear_desktop.analysis.remarks import remark_texts
from soshear_desktop.analysis.results import Result, analyse, undrained_of
from soshear_desktop.analysis.site import blocking_findings
from soshear_desktop.core.envelope import Envelope
from soshear_desktop.core.language import N_, _, english_of
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.formats.exports.part import Cell, EnvelopeLabel
from soshear_desktop.frozen import frozen
from soshear_desktop.model.marks import source_words
from soshear_desktop.model.tree import Placed
from soshear_desktop.registry import KINDS, kind_of


class Field(NamedTuple):
    """A column of the summary."""

    label: str
    symbol: str = ""
    quantity: Q | None = None
    """None for text."""
    group: str = ""
    width: int = 13
    """In a workbook, in characters."""


_Columns = Callable[[Result, str], str]
"""Gives the name of the label under which a result's envelope of this name is listed."""

_PLACE = (
    Field(N_("Boring")),
    Field(N_("Depth"), "", Q.DEPTH),
    Field(N_("Sample")),
    Field(N_("USCS")),
    Field(N_("Description"), width=44),
)
_TEST = (Field(N_("Test"), width=26), Field(N_("Specimens"), "n", Q.COUNT))
_STATE = {
    "water_content": Field(N_("Water content"), "w", Q.PERCENT, N_("Initial, mean")),
    "dry_density": Field(N_("Dry density"), "γ_{d}", Q.DENSITY, N_("Initial, mean")),
}
_SOURCE, _REMARKS = Field(N_("Data"), width=24), Field(N_("Remarks"), width=36)
_UNDRAINED = (
    Field("", "q_{u}", Q.STRESS, N_("Undrained")),
    Field("", "s_{u}", Q.STRESS, N_("Undrained")),
    Field("", "S_{t}", Q.NUMBER, N_("Undrained")),
)
_UNIT_WEIGHTS = {
    N_("Wet density"): N_("Wet unit weight"),
    N_("Dry density"): N_("Dry unit weight"),
    N_("Bulk density"): N_("Bulk unit weight"),
    N_("Dry density, typed"): N_("Dry unit weight, typed"),
    N_("Dry density, weighed"): N_("Dry unit weight, weighed"),
}


@frozen
class _LineWay:
    applies: Callable[[Envelope], bool]
    of_one: str
    of_all: str = ""


_LINE_WAYS = (
    _LineWay(lambda line: line.mode == "manual", N_("{envelope} line set by hand")),
    _LineWay(lambda line: line.mode == "origin", N_("{envelope} line forced to c = 0"), N_("Forced c = 0")),
    _LineWay(lambda line: line.mode == "level", N_("{envelope} line forced to φ = 0"), N_("Forced φ = 0")),
    _LineWay(rests_on_two, N_("{envelope} line through two points"), N_("Line through two points")),
)


def _envelope_labels() -> dict[str, EnvelopeLabel]:
    return {name: label for kind in KINDS for name, label in kind.exports().envelopes.items()}


def envelope_mark(name: str) -> str:
    """What follows c and φ in the symbols of an envelope."""
    return _envelope_labels()[name].mark


def _translated(field: Field) -> Field:
    return field._replace(label=field.label and _(field.label), group=field.group and _(field.group))


def _undrained(result: Result) -> dict[Field, float]:
    found = undrained_of(result)
    values = (found.unconfined_strength, found.undrained_strength, found.sensitivity)
    return {field: value for field, value in zip(_UNDRAINED, values, strict=True) if value is not None}


def unconfined_strengths(result: Result) -> dict[Field, float]:
    """The undrained strengths that a test gives in place of an envelope, or beside it."""
    return {_translated(field): value for field, value in _undrained(result).items()}


def true_names(result: Result) -> dict[str, str]:
    """By a heading of their own, the true words for the envelopes that an export's fixed headings would misname."""
    return {
        _("{envelope} taken as").format(envelope=envelope_name(name)): envelope_name(result.called(name))
        for name, envelope in result.envelopes.items()
        if envelope and result.called(name) != name
    }


def density_names(label: str, symbol: str, units: Units) -> tuple[str, str]:
    """A density in kN/m³ or pcf is a unit weight, γ. In any other unit its symbol is ρ."""
    if units.symbol(Q.DENSITY) in ("kN/m³", "pcf"):
        weight = _UNIT_WEIGHTS.get(english_of(label))
        return _(weight) if weight else label, symbol.replace("ρ", "γ")
    return label, symbol.replace("γ", "ρ")


def _parameters(name: str, envelope: Envelope) -> dict[Field, float]:
    label = _envelope_labels()[name]
    return {Field("", each.symbol + label.mark, each.quantity, label.group): each.value for each in envelope.parameters}


def _listed(result: Result) -> dict[str, Envelope | None]:
    """From the envelope that stands for the test onwards. One that it passes over would mislead with no page by it."""
    quoted = kind_of(result.test).analysis().quoted_envelope(result)
    return dict(dropwhile(lambda pair: pair[0] != quoted, result.envelopes.items()))


def _results(result: Result, columns: _Columns) -> dict[Field, Cell]:
    values: dict[Field, Cell] = dict(_undrained(result))
    for row in (row for section in tables.sections(result) if section.key == "initial" for row in section.rows):
        if row.key in _STATE:
            values[_STATE[row.key]] = fmean(value for value in row.numbers if value is not None)
    for name, envelope in _listed(result).items():
        if envelope:
            values |= _parameters(columns(result, name), envelope)
    return values


def _line_remarks(result: Result) -> list[str]:
    """On lines that are not free fits to three points or more. What holds for all of them is said once."""
    lines = {name: line for name, line in _listed(result).items() if line}
    remarks = []
    for way in _LINE_WAYS:
        names = [name for name, line in lines.items() if way.applies(line)]
        if names and len(names) == len(lines) and way.of_all:
            remarks.append(_(way.of_all))
        else:
            remarks += [_(way.of_one).format(envelope=envelope_name(result.called(name))) for name in names]
    return remarks


def _remarks(result: Result) -> list[str]:
    test = result.test
    remarks = [
        _(trait.remark) for trait in kind_of(test).analysis().contribution(result).traits.values() if trait.remark
    ]
    if test.remolded:
        remarks.append(_("Remolded"))
    if test.staged:
        remarks.append(_("Staged"))
    remarks += _line_remarks(result)
    if left_out := [index for index, specimen in enumerate(test.specimens) if specimen.excluded]:
        remarks.append(_("{specimens} left out").format(specimens=tables.name_specimens(test, left_out)))
    return remarks


def _row(placed: Placed, withhold: bool, columns: _Columns, doubts: str) -> dict[Field, Cell]:
    sample, test = placed.sample, placed.test
    blocked = bool(blocking_findings(placed))
    values: dict[Field, Cell] = {}
    remarks = [_("Incomplete: values are missing or invalid")] if blocked else []
    if not (blocked and withhold):
        values |= _results(analyse(test), columns)
        remarks += [*_remarks(analyse(test)), *filter(None, [doubts])]
    place: tuple[Cell, ...] = (placed.boring.given_name, sample.depth, sample.code, sample.uscs, sample.description)
    about: tuple[Cell, ...] = (kind_of(test).exports().summary_title(test), len(test.specimens))
    values |= zip((*_PLACE, *_TEST), (*place, *about), strict=True)
    values[_SOURCE] = source_words(test.provenance, placed.demonstration)
    values[_REMARKS] = "; ".join(remarks)
    return values


def _true_columns(results: Sequence[Result]) -> _Columns:
    """Each envelope goes under what it is called, or under a label in use that covers that."""
    used = {result.called(name) for result in results for name in _listed(result)}
    covered = {label.covers: name for name, label in _envelope_labels().items() if name in used}
    return lambda result, name: covered.get(result.called(name), result.called(name))


def _fixed_columns(result: Result, name: str) -> str:
    return name


def _envelope_fields(results: Sequence[Result], columns: _Columns) -> list[Field]:
    found = [{columns(each, name): line for name, line in _listed(each).items()} for each in results]
    fitted = [(name, envelope) for name in _envelope_labels() for own in found if (envelope := own.get(name))]
    return list(dict.fromkeys(field for name, envelope in fitted for field in _parameters(name, envelope)))


def _named(field: Field, units: Units) -> Field:
    field = _translated(field)
    label, symbol = density_names(field.label, field.symbol, units)
    return field._replace(label=label, symbol=symbol)


def summary_table(
    tests: Sequence[Placed],
    units: Units,
    withhold: bool = False,
    pointer: Callable[[Placed], str] | None = None,
    fixed: bool = False,
) -> tuple[list[Field], list[list[Cell]]]:
    """The columns that hold anything, and the rows in internal units. `withhold` blanks a blocked test's results.

    `pointer` gives the words that stand for a test's remarks where these are printed elsewhere.
    With `fixed`, for files that scripts read, the headings do not follow the data, and last columns tell the truth.
    """

    def doubts(placed: Placed) -> str:
        return pointer(placed) if pointer else " ".join(remark_texts(analyse(placed.test), units))

    results = [analyse(placed.test) for placed in tests]
    columns = _fixed_columns if fixed else _true_columns(results)
    rows = [_row(placed, withhold, columns, doubts(placed)) for placed in tests]
    names = [{Field(label): word for label, word in true_names(each).items() if fixed} for each in results]
    for row, own in zip(rows, names, strict=True):
        row.update(own)
    used = {field for row in rows for field, value in row.items() if value not in (None, "")}
    known = (*_PLACE, *_TEST, *_STATE.values(), *_envelope_fields(results, columns), *_UNDRAINED, _SOURCE, _REMARKS)
    fields = [field for field in known if field in used]
    fields += dict.fromkeys(field for own in names for field in own)
    return [_named(field, units) for field in fields], [[row.get(field) for field in fields] for row in rows]
