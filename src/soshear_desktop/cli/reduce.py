"""`soshear reduce`: reading files to a test, or a table of failure points to a test for each sample."""

import argparse
import glob
from dataclasses import replace
from pathlib import Path

from soshear_desktop.cli import new_test, options, reduce_options
from soshear_desktop.cli.curved import add_curved, curve_request
from soshear_desktop.cli.printing import print_notes, print_results
from soshear_desktop.cli.reduce_choices import AskedError, add_choices, as_options, choices_of, roles_named
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.core.units import SYSTEMS, Units
from soshear_desktop.edits.structure import with_made_up_names
from soshear_desktop.formats.importing.choices import Choices, Setting
from soshear_desktop.formats.importing.facts import Facts, with_facts
from soshear_desktop.formats.importing.families import KINDS, family_of
from soshear_desktop.formats.importing.family import column_choices
from soshear_desktop.formats.importing.kinds import kind_of, suggestion
from soshear_desktop.formats.importing.lacks import lack_question
from soshear_desktop.formats.importing.outcome import Outcome, project_of_tests, read_files
from soshear_desktop.formats.importing.parts import Source
from soshear_desktop.formats.importing.questions import Answer, Question
from soshear_desktop.formats.importing.readers import in_natural_order, read_source
from soshear_desktop.formats.importing.selection import LEFT_OUT
from soshear_desktop.formats.tables.cells import DECIMAL_MARKS, AmbiguousNumberError
from soshear_desktop.frozen import frozen
from soshear_desktop.model.tree import Placed, placed_tests
from soshear_desktop.registry import USUAL_NAME


@frozen
class Reduction:
    """The tests that the files hold, and what was assumed or left out."""

    tests: list[Placed]
    notes: list[str]
    as_filed: bool = False
    """They are several whole tests, which no option has changed."""


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the arguments of `reduce`."""
    parser.epilog = _("A comma list gives one value for each specimen; a single value serves them all.")
    parser.add_argument("files", nargs="+", metavar="FILE", help=_("CSV, TSV, text, XLSX, XLS, ODS, DS7 or GDS"))
    parser.add_argument(
        "--test", choices=KINDS, help=_("default {kind}, or what the file states").format(kind=USUAL_NAME)
    )
    add_choices(parser)
    reduce_options.add_facts(parser)
    options.add_new_test(parser)
    add_curved(parser)


def _paths(names: list[str]) -> list[Path]:
    """A Windows shell hands patterns on as they are."""
    paths: list[Path] = []
    for name in names:
        matches = glob.glob(name) if "*" in name or "?" in name else []  # noqa: PTH207
        paths += in_natural_order(map(Path, matches)) or [Path(name)]
    return paths


def _note_texts(outcome: Outcome, arguments: argparse.Namespace) -> list[str]:
    """With the options that would read the files another way."""
    texts = []
    for note in outcome.notes:
        if note.said.code != LEFT_OUT.code:
            texts.append(note.text)
        elif not arguments.table:
            texts.append(_("{note} Choose with --table.").format(note=note.text))
    for question in outcome.open:
        others = [" ".join(as_options(answer.choices[0])) for answer in question.answers[1:]]
        texts.append(_("To read it the other way, give {options}.").format(options=" ".join(others)))
    return texts


def _stop_at_question(outcome: Outcome, sources: list[Source]) -> None:
    """A formula with no stored value may be why something is lacking, so the files' own notes go with it."""
    question = outcome.question or (None if outcome.problem else lack_question(outcome.reading))
    if outcome.problem:
        raise outcome.problem
    if question:
        causes = [note.text for source in sources for note in source.notes if note.text not in question.sentence]
        raise AskedError(replace(question, sentence=" ".join([question.sentence, *causes])))


def _from_tables(sources: list[Source], arguments: argparse.Namespace, units: Units) -> Reduction:
    kind = arguments.test or kind_of(
        sources, Choices((*roles_named(arguments), *reduce_options.fact_choices(arguments, units)))
    )
    if arguments.test or arguments.column or suggestion(sources).kinds[0] in family_of(kind).kinds:
        reduce_options.check_kind(arguments, kind)
    outcome = read_files(
        sources,
        options.bare_units(units),
        choices_of(arguments, kind, sources, units),
        reduce_options.given_rules(arguments, units),
    )
    if not outcome.question:
        reduce_options.check_kind(arguments, outcome.reading.ledger.kind)
    _stop_at_question(outcome, sources)
    series, depth = outcome.reading.series, new_test.given_depth(arguments)
    notes = _note_texts(outcome, arguments) + reduce_options.check_order(series, outcome.reading.ledger.family.level)
    tests = [
        replace(
            imported,
            test=new_test.with_fit(imported.test, arguments),
            boring=arguments.boring or imported.boring,
            depth=imported.depth if depth is None else depth,
        )
        for imported in outcome.tests()
    ]
    try:
        project = with_made_up_names(project_of_tests(tests, ""))
        return Reduction(new_test.ordered_tests(project, units, [each.test.id for each in tests]), notes)
    except new_test.BlockedError as error:
        test, subjects = tests[0].test, {finding.subject for finding in error.findings}
        named = [
            _("{specimen} is {label}.").format(specimen=test.specimen_name(index), label=series[at].label)
            for index, at in enumerate(tests[0].specimens)
            if test.specimens[index].id in subjects
        ]
        gauged = {finding.subject for finding in error.findings if finding.field == "readings.displacement"}
        falling = [series[at] for own, at in zip(test.specimens, tests[0].specimens, strict=True) if own.id in gauged]
        for choice in column_choices(falling, "displacement", reversed=True)[:1]:
            words = _("Here a minus before a column reverses it, as in {options} --zero first.")
            named.append(words.format(options=" ".join(as_options(choice))))
        raise SoShearError(" ".join([str(error), *named])) from error


def _from_whole(source: Source, arguments: argparse.Namespace, units: Units) -> Reduction:
    """One of our own exports, or a filled-in data sheet."""
    assert source.project is not None
    tests, name, notes = placed_tests(source.project), source.name, [note.text for note in source.notes]
    facts = reduce_options.fact_choices(arguments, units)
    if arguments.column or arguments.rows or arguments.zero:
        words = _("{file} holds whole tests, so --column, --rows and --zero have no use.")
        raise options.wrong_call(words.format(file=name))
    if arguments.table:
        tests = [placed for number, placed in enumerate(tests, 1) if str(number) == arguments.table]
    tests = [placed for placed in tests if arguments.test in (None, placed.test.kind)]
    if not tests:
        raise SoShearError(
            _("{file} holds no such test. Check --test and --table, or leave them out.").format(file=name)
        )
    if len(tests) > 1:
        one_test = (
            "fit",
            "boring",
            "depth",
            "pdf",
            "area_correction",
            "criterion",
            "strain_limit",
            "stiffness",
            "toe_correction",
        )
        curves = curve_request(arguments)
        if facts or any(getattr(arguments, option) for option in one_test) or (curves and arguments.save):
            words = ngettext(
                "{file} holds {count} test. Pick one by its number with --table.",
                "{file} holds {count} tests. Pick one by its number with --table.",
                len(tests),
            )
            raise SoShearError(words.format(file=name, count=len(tests)))
        return Reduction(tests, notes, as_filed=True)
    test = tests[0].test.but(demonstration=tests[0].demonstration)
    reduce_options.check_kind(arguments, test.kind)
    family, count = family_of(test.kind), len(test.specimens)
    each = {fact.name: options.each(reduce_options.OPTIONS[fact.name].flag, list(fact.values), count) for fact in facts}
    if boxes := each.pop("box", None):
        test = test.put("box", boxes[0])
        if "box" in test.SPECIMEN.model_fields:
            each["box"] = [type(boxes[0])() if box == boxes[0] else box for box in boxes]
        elif len(set(boxes)) > 1:
            raise options.wrong_call(_("--box: the specimens of this type of test share one box. Give one."))
    given = [Facts().given({name: values[index] for name, values in each.items()}) for index in range(count)]
    paths = family.fact_paths(test.kind)
    test = test.but(specimens=tuple(with_facts(*pair, paths) for pair in zip(test.specimens, given, strict=True)))
    test = family.with_rules(test, reduce_options.given_rules(arguments, units))
    return Reduction(new_test.placed_test(test, arguments, tests[0]), notes)


def reduction_of(arguments: argparse.Namespace) -> Reduction:
    """Read the files as the options say. Nothing is printed or written."""
    units = SYSTEMS[arguments.units]
    reduce_options.fact_choices(arguments, units)  # a wrong call is told before any file is read
    try:
        sources = [
            read_source(path, DECIMAL_MARKS.get(arguments.decimal), arguments.encoding)
            for path in _paths(arguments.files)
        ]
    except AmbiguousNumberError as error:
        answers = tuple(Answer(label, (Setting("decimal", mark),)) for mark, label in error.answers().items())
        raise AskedError(Question("decimal-mark", "", str(error), answers)) from error
    whole = [source for source in sources if source.project]
    if whole and len(sources) > 1:
        words = _("{file} holds whole tests, and cannot join other files. Reduce it alone.")
        raise SoShearError(words.format(file=whole[0].name))
    return _from_whole(whole[0], arguments, units) if whole else _from_tables(sources, arguments, units)


def _save_as_filed(tests: list[Placed], name: str) -> None:
    from soshear_desktop.formats.exports.output import narrowed
    from soshear_desktop.formats.safekeeping import save_with_backup

    if not name.lower().endswith(".sosh"):
        raise options.wrong_call(_("--save: the name must end in .sosh."))
    print_notes(save_with_backup(narrowed(tests, True), name).notes)


def run(arguments: argparse.Namespace) -> None:
    """Read the files, print the results, and save what was asked for."""
    found = reduction_of(arguments)
    if found.as_filed:
        if arguments.save:
            _save_as_filed(found.tests, arguments.save)
        print_results(found.tests, SYSTEMS[arguments.units], arguments.json, found.notes, curve_request(arguments))
    else:
        new_test.deliver_tests(found.tests, arguments, found.notes)
    print_notes(found.notes)
