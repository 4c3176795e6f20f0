"""Writing tests as data, in the format that a file name ends in. No finding stops an export."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from soshear_desktop.core.entry_units import without_own
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _, in_english
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.formats.atomic import atomic_write
from soshear_desktop.formats.catalogues import in_report_language, report_language
from soshear_desktop.formats.exports import text_files
from soshear_desktop.formats.exports.layout import Progress
from soshear_desktop.formats.exports.names import separate_paths
from soshear_desktop.formats.exports.xml_file import write_xml
from soshear_desktop.formats.formulas.limits import check_size
from soshear_desktop.formats.safekeeping import save_with_backup
from soshear_desktop.model.ledger import Ledger
from soshear_desktop.model.project import Project, in_no_language
from soshear_desktop.model.tree import Placed, find

DATA_FORMATS = {
    ".xlsx": N_("Excel workbook"),
    ".csv": "CSV",
    ".json": "JSON",
    ".xml": "XML",
    ".ags": "AGS 4",
    ".sosh": N_("SoShear project"),
}
NO_TESTS = N_("There is no test to write. Add one, or tick Export for a boring that has one.")


@dataclass
class Written:
    """The outcome of an export."""

    files: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """What the user must be told, such as tests that were left out."""


def ending_of(path: Path, known: Sequence[str]) -> str:
    """The file name's ending in lower case, which must be one of those `known`."""
    if path.suffix.lower() not in known:
        words = _("Cannot tell the format of {file}. End the name in one of {endings}.")
        raise SoShearError(words.format(file=path.name, endings=", ".join(known)))
    return path.suffix.lower()


def part_of(progress: Progress | None, done: int, count: int) -> Progress:
    """The progress of one of `count` equal steps."""
    return lambda share: progress((done + share) / count) if progress else None


def narrowed(tests: Sequence[Placed], whole: bool) -> Project:
    """The project with only these tests, each with its demonstration mark.

    With `whole`, ticked borings and samples that have no test stay as well.
    """
    kept = {placed.test.id: placed.test.but(demonstration=placed.demonstration) for placed in tests}
    project, borings = tests[0].project, []
    for boring in project.borings:
        samples = [s.but(tests=tuple(kept[test.id] for test in s.tests if test.id in kept)) for s in boring.samples]
        samples = [sample for sample in samples if sample.tests or (whole and boring.export)]
        if samples or (whole and boring.export):
            borings.append(boring.but(samples=tuple(samples), export=True))
    others = {key for key in project.ledger.trails if key not in kept and (not whole or find(project, key))}
    return project.but(borings=tuple(borings), ledger=project.ledger.without(others))


def _as_released(units: Units) -> Units:
    """Under SI, the headings that scripts know give a box in cm and areas in cm²."""
    return units.with_unit(Quantity.WIDTH, "cm").with_unit(Quantity.AREA, "cm²") if units.name == "si" else units


def _write(tests: Sequence[Placed], path: Path, units: Units, whole: bool, progress: Progress) -> list[str]:
    project, ending = narrowed(tests, whole), path.suffix.lower()
    progress(0.0)
    if ending == ".ags":
        from soshear_desktop.formats.ags.writer import write_ags

        return list(write_ags(project.but(ledger=tests[0].project.ledger), path, progress))
    if ending == ".sosh":
        return save_with_backup(project, path).notes
    project = project.but(ledger=Ledger())  # an import gives new ids, so it would belong to nothing
    writers = {".csv": text_files.write_csv, ".json": text_files.write_json, ".xml": write_xml}
    if ending == ".xlsx":
        from soshear_desktop.formats.exports.workbook import write_xlsx

        writers[ending] = write_xlsx
    for_programs, units = ending in (".json", ".xml"), _as_released(units)
    with atomic_write(path) as stream, in_english() if for_programs else in_report_language(project):
        writers[ending](in_no_language(project) if for_programs else project, tests, stream, units, progress)
    return [] if for_programs else list(report_language(project).problems)


def _write_formulas(tests: Sequence[Placed], path: Path, units: Units, progress: Progress) -> None:
    from soshear_desktop.formats.formulas.workbook import write_formulas

    with atomic_write(path) as stream, in_report_language(tests[0].project):
        write_formulas(tests, stream, units, progress)


def write_data(
    tests: Sequence[Placed],
    path: Path,
    units: Units,
    *,
    separate: bool = False,
    whole: bool = False,
    formulas: bool = False,
    progress: Progress | None = None,
) -> Written:
    """With `separate`, each test has a file named after `path`. See `narrowed` for `whole`.

    With `formulas`, the file is the checking workbook.
    """
    ending_of(path := Path(path), list(DATA_FORMATS))
    if formulas and path.suffix.lower() != ".xlsx":
        raise SoShearError(_("Only a workbook holds formulas. End the name in .xlsx."))
    if not tests:
        raise SoShearError(_(NO_TESTS))
    units = without_own(units)
    groups = [[placed] for placed in tests] if separate else [list(tests)]
    written = Written(separate_paths(tests, path, units) if separate else [path])
    for group in groups if formulas else ():
        check_size(group)
    for done, (group, own) in enumerate(zip(groups, written.files, strict=True)):
        if formulas:
            _write_formulas(group, own, units, part_of(progress, done, len(groups)))
            written.notes = list(report_language(group[0].project).problems)
            continue
        notes = _write(group, own, units, whole and not separate, part_of(progress, done, len(groups)))
        written.notes += [note for note in notes if note not in written.notes]
    return written
