"""An AGS 4 or AGS 3.1 file as a project."""

from dataclasses import dataclass, field
from pathlib import Path

from soshear_desktop.analysis.results import reduce_test
from soshear_desktop.analysis.stated.judging import disagrees
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.formats.ags import site
from soshear_desktop.formats.ags.families import FAMILIES, FAMILY_OF, read_test
from soshear_desktop.formats.ags.gathering import Gathered, SampleKey, gather, sample_key, where
from soshear_desktop.formats.ags.geology import with_geology
from soshear_desktop.formats.ags.keeping import keep, keep_all
from soshear_desktop.formats.ags.parsing import Parsed, parse
from soshear_desktop.formats.ags.rows import Row
from soshear_desktop.formats.ags.text import split_marks
from soshear_desktop.formats.atomic import read_bytes
from soshear_desktop.formats.tables.decoding import read_text_bytes
from soshear_desktop.formats.tables.limits import LARGEST_FILE, Progress, unwatched
from soshear_desktop.model.lab_test import MOST_SPECIMENS, LabTest
from soshear_desktop.model.project import Boring, Project, Sample
from soshear_desktop.registry import kind_of

_KEPT = (*FAMILY_OF, *site.BORING_GROUPS, "SAMP", "GEOL", "PROJ")
_BOOKKEEPING = {"TRAN", "ABBR", "UNIT", "TYPE", "DICT", "CODE", ""}
OWN_DESCRIPTION = "Written by SoShear Desktop"


def _drop_groups_without_keys(parsed: Parsed) -> None:
    for group in parsed.groups.keys() & {*FAMILY_OF, *site.BORING_GROUPS, "SAMP", "GEOL"}:
        keys = {"LOCA_ID"} if group in (*site.BORING_GROUPS, "GEOL") else {"LOCA_ID", "SAMP_TOP"}
        rows = parsed.groups[group]
        parsed.groups[group] = [row for row in rows if row.cells.keys() >= keys]
        if len(parsed.groups[group]) < len(rows):
            words = _("Groups that lack the heading LOCA_ID or SAMP_TOP were left out: {places}.")
            parsed.source.remarks.add(words, group)


def _refusal_of_damaged(parsed: Parsed, source: Gathered) -> str:
    """Why a test cannot be read without the general row that it lacks, if a damaged one tells."""
    keys, family = {source.first.raw("LOCA_ID"), source.first.raw("SAMP_TOP")}, source.family
    if source.general:
        return ""
    lost = (row.cells for row in parsed.damaged if row.group == family.general and keys <= set(row.cells))
    return next(filter(None, map(family.refusal_of_damaged, lost)), "")


def _read_test(parsed: Parsed, source: Gathered) -> LabTest | None:
    """None, with a remark, for a test that is left out."""
    remarks, test = parsed.source.remarks, None
    if not source.specimens:
        source.leave_out(_("Not imported, having no failure points: {places}."))
    elif len(source.specimens) > MOST_SPECIMENS:
        words = _("Not imported, having over {limit} specimens: {places}.")
        source.leave_out(words.replace("{limit}", str(MOST_SPECIMENS)))
    elif refusal := _refusal_of_damaged(parsed, source):
        source.leave_out(refusal)
    else:
        test = read_test(source)
    if test and not source.general:
        words = _("Imported without a row in {group}: {places}.")
        remarks.add(words.replace("{group}", source.family.general), where(source.first))
    if test and test.reported and disagrees(reduce_test(test, None)):
        remarks.add(_("The stated c or φ is not what the failure points give: {places}."), where(source.first))
    return test


@dataclass
class _Site:
    """The borings and samples, in the file's order. One that is named but not listed is made."""

    borings: dict[str, Boring] = field(default_factory=dict)
    samples: dict[SampleKey, Sample] = field(default_factory=dict)

    @staticmethod
    def _repeated(row: Row, first: Boring | Sample) -> None:
        if keep(row) not in first.kept:
            words = _("Rows with the keys of an earlier one, but other values, were left out: {places}.")
            row.remarks.add(words, row.place())

    def add_boring(self, row: Row) -> None:
        if first := self.borings.get(row.text("LOCA_ID")):
            self._repeated(row, first)
        else:
            self.borings[row.text("LOCA_ID")] = site.read_boring(row)

    def _method(self, row: Row) -> str:
        if (name := row.text("LOCA_ID")) not in self.borings:
            self.borings[name] = site.named_boring(row)
        return self.borings[name].method

    def add_sample(self, row: Row) -> None:
        if first := self.samples.get(key := sample_key(row)):
            self._repeated(row, first)
        else:
            self.samples[key] = site.read_sample(row, self._method(row))

    def add_test(self, source: Gathered, test: LabTest | None) -> None:
        """The rows of a test that was left out stay with its sample, to be written back."""
        row = source.first
        sample = self.samples.get(key := sample_key(row))
        if sample is None:
            row.remarks.add(_("Samples that SAMP does not list were added: {places}."), where(row))
            sample = site.named_sample(row, self._method(row))
        if test is None:
            self.samples[key] = sample.but(kept=sample.kept + keep_all(source.rows))
        else:
            description = source.text("SPEC_DESC")
            self.samples[key] = sample.but(tests=(*sample.tests, test), description=sample.description or description)

    def finished(self) -> tuple[Boring, ...]:
        samples: dict[str, list[Sample]] = {name: [] for name in self.borings}
        for key, sample in self.samples.items():
            samples[key.boring].append(sample)
        return tuple(
            boring.but(samples=tuple(sorted(samples[name], key=lambda sample: sample.depth or 0.0)))
            for name, boring in self.borings.items()
        )


def _with_signs(parsed: Parsed, sources: list[Gathered], tests: list[LabTest | None]) -> list[LabTest | None]:
    """A laboratory has one convention, so each kind judges its tests together. Those with our marks are settled."""
    marked = (any(split_marks(row.text("REM"))[1] for row in source.general) for source in sources)
    foreign = [test for test, ours in zip(tests, marked, strict=True) if test and not ours]
    settled: dict[str, LabTest] = {}
    for model in dict.fromkeys(map(type, foreign)):
        own = [test for test in foreign if type(test) is model]
        settled |= {test.id: test for test in kind_of(own[0]).ags().with_signs(own, parsed.source.remarks)}
    return [settled.get(test.id, test) if test else None for test in tests]


def _borings(parsed: Parsed, progress: Progress) -> tuple[Boring, ...]:
    found = _Site()
    for row in parsed.rows(*site.BORING_GROUPS):
        found.add_boring(row)
    for row in parsed.rows("SAMP"):
        found.add_sample(row)
    done, count = 0, len(parsed.rows(*FAMILY_OF))
    for family in FAMILIES:
        sources, tests = list(gather(family, parsed.rows(family.general), parsed.rows(*family.specimen_groups))), []
        for source in sources:
            tests.append(_read_test(parsed, source))
            done += len(source.rows)
            progress(min(done / count, 1.0))
        for source, test in zip(sources, _with_signs(parsed, sources, tests), strict=True):
            found.add_test(source, test)
    for row in parsed.rows("GEOL"):
        found.borings.setdefault(row.text("LOCA_ID"), site.named_boring(row))
    return found.finished()


def _say_what_is_left(parsed: Parsed) -> None:
    remarks = parsed.source.remarks
    for group, count in parsed.passed_over.items():
        if group not in _BOOKKEEPING:
            place = ngettext("{group} ({count:,} row)", "{group} ({count:,} rows)", count)
            remarks.add(_("Groups not imported: {places}."), place.format(group=group, count=count))
    for group in _KEPT:
        # The void ratio is worked out again. FILE_FSET names attached files, of which the export tells.
        filled = dict.fromkeys(
            heading
            for row in parsed.rows(group)
            for heading, text in row.cells.items()
            if text.strip() and heading not in row.layout.used and not heading.endswith(("_IVR", "_FSET"))
        )
        for heading in filled:
            remarks.add(_("These columns were not imported, but are kept for an AGS export: {places}."), heading)
    if not any(row.text("DESC").startswith(OWN_DESCRIPTION) for row in parsed.rows("TRAN")):
        for group, name in ((family.specimens, name) for family in FAMILIES for name in family.signs):
            if any(row.text(name) for row in parsed.rows(group)):
                words = _(
                    "Check the signs, which AGS leaves open. Here a rise and a loss of volume are positive: {places}."
                )
                remarks.add(words, f"{group}_{name}")


def what_was_read(project: Project) -> str:
    """The sentence that counts its borings, samples and tests."""
    borings, samples = len(project.borings), [sample for boring in project.borings for sample in boring.samples]
    tests = sum(len(sample.tests) for sample in samples)
    return _("Read {borings}, {samples} and {tests}. AGS holds failure points, not readings.").format(
        borings=ngettext("{count:,} boring", "{count:,} borings", borings).format(count=borings),
        samples=ngettext("{count:,} sample", "{count:,} samples", len(samples)).format(count=len(samples)),
        tests=ngettext("{count:,} test", "{count:,} tests", tests).format(count=tests),
    )


def project_from_ags(content: bytes, name: str, progress: Progress = unwatched) -> tuple[Project, list[str]]:
    """The project, and sentences on what was left out or assumed."""
    try:
        decoded = read_text_bytes(content, name)
        text = decoded.text
    except SoShearError as error:
        words = _("{file} is not an AGS file, which is plain text. Unpack it, if it is an archive.")
        raise SoShearError(words.format(file=name)) from error
    parsed = parse(text, name, {*_KEPT, "TRAN", "ABBR", "DICT"})
    parsed.source.encoding = "" if decoded.encoding.startswith("utf") else decoded.encoding
    _drop_groups_without_keys(parsed)
    if not (borings := _borings(parsed, progress)):
        nothing = _("{file} holds no location, sample or shear test. It may be cut short; ask for it again.")
        raise SoShearError(" ".join([nothing.format(file=name), *parsed.source.remarks.sentences()]))
    project = next(map(site.read_project, parsed.rows("PROJ")), Project())
    project = with_geology(project.but(borings=borings), list(parsed.rows("GEOL")))
    _say_what_is_left(parsed)
    return project, parsed.source.remarks.sentences()


def read_ags(path: Path, progress: Progress = unwatched) -> tuple[Project, list[str]]:
    """The project in a file, and sentences on what was left out or assumed."""
    return project_from_ags(read_bytes(path, LARGEST_FILE), path.name, progress)
