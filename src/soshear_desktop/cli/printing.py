"""Results as a readable table, or as JSON."""

import sys
from collections.abc import Sequence

from soshear_desktop.analysis import tables
from soshear_desktop.analysis.audit.issued import issue_sentences
from soshear_desktop.analysis.audit.wording import lapsed_check_remarks
from soshear_desktop.analysis.curved.of_test import CurveRequest, with_curves
from soshear_desktop.analysis.envelope_names import envelope_name, prime_of
from soshear_desktop.analysis.remarks import remark_texts
from soshear_desktop.analysis.results import Result, analyse
from soshear_desktop.analysis.site import all_findings, blocking_findings
from soshear_desktop.analysis.supplements import supplements
from soshear_desktop.cli.curved import curve_lines
from soshear_desktop.core.envelope import Envelope
from soshear_desktop.core.language import _
from soshear_desktop.core.symbols import plain
from soshear_desktop.core.units import Quantity, Units, fixed
from soshear_desktop.formats.exports.summary import unconfined_strengths
from soshear_desktop.model.marks import provenance_word, warning_lines
from soshear_desktop.model.tree import Placed


def _finer(units: Units) -> Units:
    """A terminal has room for two more decimals of c and φ than a report shows."""
    for quantity in (Quantity.STRESS, Quantity.ANGLE):
        units = units.with_decimals(quantity, units.table[quantity].decimals + 2)
    return units


def _envelope_lines(name: str, envelope: Envelope | None, units: Units) -> list[str]:
    if envelope is None:
        return [_("{name}: no envelope").format(name=envelope_name(name))]
    fine, prime = _finer(units), prime_of(name)
    values, spans = [], []
    for parameter in envelope.parameters:
        symbol, quantity = plain(parameter.symbol) + prime, parameter.quantity
        values.append(f"{symbol} = {fine.amount(parameter.value, quantity)}")
        if parameter.interval:
            low, high = units.text(parameter.interval[0], quantity), units.amount(parameter.interval[1], quantity)
            spans.append(_("{symbol} {low} to {high}").format(symbol=symbol, low=low, high=high))
    if envelope.r_squared is not None:
        values.append(f"R² = {fixed(envelope.r_squared, 5)}")
    lines = [f"{envelope_name(name)}: {', '.join(values)}"]
    if spans:
        lines.append("  " + _("95 % intervals: {intervals}").format(intervals=", ".join(spans)))
    return lines


def _specimen_lines(placed: Placed, units: Units) -> list[str]:
    test = placed.test
    grid = [[_("Stage") if test.staged else _("Specimen"), *(str(i + 1) for i in range(len(test.specimens)))]]
    grid.append([_("Provenance"), *(provenance_word(s.provenance, placed.demonstration) for s in test.specimens)])
    result = analyse(test)
    for section in (*tables.sections(result), *(own for each in supplements(result) for own in each.specimens)):
        if not section.background:
            grid.append([section.title])
            for row in section.rows:
                unit = units.symbol(row.quantity) if row.quantity else ""
                label = " ".join(filter(None, (row.label, plain(row.symbol), unit and f"({unit})")))
                grid.append([f"  {label}", *row.texts(units, "-")])
    first, other = max(len(cells[0]) for cells in grid), max(len(cell) for cells in grid for cell in cells[1:])
    return [(cells[0].ljust(first) + "".join(cell.rjust(other + 2) for cell in cells[1:])).rstrip() for cells in grid]


def _supplement_lines(result: Result, units: Units) -> list[str]:
    lines = []
    for supplement in supplements(result):
        lines.append("")
        for section in supplement.whole:
            values = (
                f"{plain(row.symbol) or row.label} = {units.amount(row.numbers[0], row.quantity or Quantity.NUMBER)}"
                for row in section.rows
            )
            lines.append(f"{section.title}: {', '.join(values)}")
        lines += [f"{label}: {plain(text)}" for label, text in supplement.method]
        lines += [f"[{finding.level.value}] {finding.message(units)}" for finding in supplement.findings]
    return lines


def _test_lines(placed: Placed, units: Units, curves: CurveRequest | None) -> list[str]:
    test = placed.test
    result = with_curves(analyse(test), curves) if curves else analyse(test)
    lines = [placed.heading(units)]
    lines += warning_lines(test.provenance == "generated", placed.demonstration)
    lines += [*issue_sentences(placed), *lapsed_check_remarks(placed)]
    lines += ["", *_specimen_lines(placed, units), ""]
    for name, envelope in result.envelopes.items():
        lines += _envelope_lines(result.called(name), envelope, units)
        lines += curve_lines(result.curved.get(name), units, prime_of(name))
    if strengths := unconfined_strengths(result):
        amounts = (
            f"{plain(f.symbol)} = {units.amount(v, f.quantity or Quantity.NUMBER)}" for f, v in strengths.items()
        )
        lines.append(", ".join(amounts))
    for name, stated in test.reported.items():
        c, phi = units.amount(stated.cohesion, Quantity.STRESS), units.amount(stated.friction_angle, Quantity.ANGLE)
        sentence = _("Reported by the laboratory, {name}: c = {cohesion}, φ = {angle}")
        lines.append(sentence.format(name=name, cohesion=c, angle=phi))
    lines += [f"{label}: {plain(text)}" for label, text in tables.method(result, units)]
    findings = [f"[{finding.level.value}] {finding.with_reason(units)}" for finding in all_findings(placed, result)]
    return lines + ([""] if findings else []) + findings + _supplement_lines(result, units)


def print_notes(notes: Sequence[str]) -> None:
    """Print each note once, on standard error."""
    for note in dict.fromkeys(notes):
        print(_("Note: {note}").format(note=note), file=sys.stderr)


def print_remarks(tests: Sequence[Placed], units: Units) -> None:
    """Print the remarks of the tests' reports on standard error, each after the name of its test."""
    for placed in (placed for placed in tests if not blocking_findings(placed)):
        for remark in remark_texts(analyse(placed.test), units):
            print(
                _("soshear: {test}. Remark: {remark}").format(test=placed.heading(units), remark=remark),
                file=sys.stderr,
            )


def print_results(
    tests: Sequence[Placed], units: Units, as_json: bool, notes: Sequence[str] = (), curves: CurveRequest | None = None
) -> None:
    """`notes`, on what was assumed or left out in reading a file, go into JSON. Standard error has them as well."""
    if as_json:
        import json

        from soshear_desktop.analysis.records import ResultsRecord, result_record

        record = ResultsRecord(tests=[result_record(placed, curves) for placed in tests])
        if notes:
            record["notes"] = list(dict.fromkeys(notes))
        print(json.dumps(record, indent=1))
    else:
        print(
            "\n\n\n".join("\n".join(_test_lines(placed, units, curves)) for placed in tests)
            or _("The project has no tests.")
        )
