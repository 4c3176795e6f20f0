"""One test on its way into a file: its rows as they are now, beside those of the test as it came."""

from dataclasses import replace

from soshear_desktop.analysis.remarks import remark_texts
from soshear_desktop.analysis.results import analyse
from soshear_desktop.analysis.tables import name_specimens
from soshear_desktop.core.language import _
from soshear_desktop.core.units import SI
from soshear_desktop.formats.ags import marks, particulars
from soshear_desktop.formats.ags.changes import merged
from soshear_desktop.formats.ags.entries import Cells, Line, RowsOfTest
from soshear_desktop.formats.ags.families import FAMILY_OF, SPECIMEN_GROUPS, as_it_came
from soshear_desktop.formats.ags.family import Family
from soshear_desktop.formats.ags.keeping import origin_of
from soshear_desktop.formats.ags.rows import Row
from soshear_desktop.formats.ags.text import split_marks, with_marks
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import Entity
from soshear_desktop.model.lab_test import LabTest, Specimen
from soshear_desktop.model.tree import Placed
from soshear_desktop.registry import kind_of


def _test_marks(test: LabTest, demonstration: bool, own: list[str]) -> list[str]:
    result = analyse(test)
    found = marks.flag_marks(test.but(demonstration=demonstration), kind_of(test).ags().flags)
    if adjusted := [i for i, specimen in enumerate(test.specimens) if specimen.provenance == "adjusted"]:
        found.append(_("{specimens} adjusted after measurement").format(specimens=name_specimens(test, adjusted)))
    if result.blocked:
        found.append(_("Unfinished. {finding}").format(finding=result.findings[0].message().rstrip(".")))
    found += [_("Remark: {remark}").format(remark=text.rstrip(".")) for text in remark_texts(result, SI)]
    found += [*own, *particulars.marks_of(test)]
    for name, envelope in result.envelopes.items():
        # The first line keeps the name of its headings, by which it is read again.
        called = name if name == "peak" else result.called(name)
        found.append(marks.line_mark(called, test.get(f"{name}_fit"), envelope))
        if (stated := test.reported.get(name)) and envelope and marks.differs(stated, envelope):
            found.append(f"First reported: {name} {marks.strength_words(stated)}")
    return found


def _mode_mark(specimen: Specimen, line: Line) -> list[str]:
    return [] if "MODE" in line.cells else particulars.text_marks(specimen, particulars.OF_A_SPECIMEN)


def _rows(placed: Placed, test: LabTest, family: Family, demonstration: bool) -> RowsOfTest:
    """The rows of its kind, with what all kinds share."""
    part = kind_of(test).ags()
    entry = part.rows(test, family)
    stated = test.keys.get("COND", "").upper()
    intact = stated == "UNDISTURBED" or (not stated and placed.sample.category == "undisturbed")
    conditions = {"REMOULDED": test.remolded, "UNDISTURBED": intact}
    shared: Cells = {"METH": test.standard, "LAB": test.keys.get("LAB", ""), **particulars.cells_of(test)}
    general = {**shared, "COND": next((name for name in conditions if conditions[name]), ""), **entry.general.cells}
    lines = [
        Line(shared | line.cells, [*marks.flag_marks(specimen, part.flags), *line.marks, *_mode_mark(specimen, line)])
        for specimen, line in zip(test.specimens, entry.specimens, strict=True)
    ]
    return RowsOfTest(Line(general, _test_marks(test, demonstration, entry.general.marks)), lines)


def _usual_family(test: LabTest) -> Family:
    return kind_of(test).ags().usual_family(test)


def _home(test: LabTest) -> Family:
    """The family of a test as it came. One group of AGS 3 may have become several."""
    came, part = origin_of(test.specimens[0]).group, kind_of(test).ags()
    if came == FAMILY_OF[came].specimens:
        return FAMILY_OF[came]
    return (part.version_3_family or part.usual_family)(test)


def _with_remark(line: Line, note: str, more: list[str]) -> Cells:
    return line.cells | {"REM": with_marks(note, [*line.marks, *more])}


@frozen
class Draft:
    """A test with the family of groups that it goes into, and its rows there."""

    placed: Placed
    family: Family
    now: RowsOfTest
    original: LabTest | None = None
    before: RowsOfTest | None = None
    """None for a test that came from no file, or that now belongs in another group."""

    @property
    def test(self) -> LabTest:
        """As it is now."""
        return self.placed.test

    @property
    def lines_changed(self) -> bool:
        """Whether its c and φ are to be ours."""
        before, now = self.before.general.cells if self.before else None, self.now.general.cells
        return before is None or any(before.get(name) != now.get(name) for name in self.family.lines)

    @property
    def regroups_itself(self) -> bool:
        """Whether its rows will be read as one test again with no mark to hold them together."""
        added = any(not specimen.kept for specimen in self.test.specimens)
        return self.before is not None and self.before.general == self.now.general and not added

    def _notes(self, came: Row, old: str, new: str) -> tuple[str, str]:
        """A note gathers several cells. While it is as it was read, the remark keeps to its own words."""
        own, found = split_marks(came.text("REM"))
        return (own, own) if old == new and not found else (old, new)

    def general_cells(self, came: Row, series: str) -> Cells:
        """For the general row that `came`, which has no cells where there was none."""
        group = self.family.general
        if self.before is None or self.original is None or not came.cells:
            return merged(group, came, None, _with_remark(self.now.general, self.test.note, [series]))
        old, new = self._notes(came, self.original.note, self.test.note)
        before = _with_remark(self.before.general, old, [marks.series_of(split_marks(came.text("REM"))[1])])
        return merged(group, came, before, _with_remark(self.now.general, new, [series]))

    def _whole_line(self, entry: RowsOfTest, index: int) -> Line:
        """Where there is no general row, each specimen's carries the marks of the test."""
        line = entry.specimens[index]
        return line if self.family.has_general_rows else replace(line, marks=[*entry.general.marks, *line.marks])

    def _whole_note(self, test: LabTest, specimen: Specimen) -> str:
        return specimen.note if self.family.has_general_rows else marks.sentences(test.note, specimen.note)

    def specimen_cells(self, index: int, series: str) -> Cells:
        """For the row of the specimen with this index."""
        specimen: Specimen = self.test.specimens[index]
        came = origin_of(specimen, *SPECIMEN_GROUPS)
        line, note = self._whole_line(self.now, index), self._whole_note(self.test, specimen)
        more = [] if self.family.has_general_rows else [series]
        earlier = self.original.specimens if self.original and came.cells else ()
        at = next((at for at, each in enumerate(earlier) if origin_of(each).cells == came.cells), None)
        if self.before is None or self.original is None or at is None:
            return merged(self.family.specimens, came, None, _with_remark(line, note, more))
        old, new = self._notes(came, self._whole_note(self.original, earlier[at]), note)
        before = _with_remark(
            self._whole_line(self.before, at), old, [marks.series_of(split_marks(came.text("REM"))[1])]
        )
        cleared = {text for path, text in earlier[at].typos.items() if path not in specimen.typos}
        before |= {name.partition("_")[2]: text for name in came.cells if (text := came.text(name)) in cleared}
        return merged(self.family.specimens, came, before, _with_remark(line, new, more))


def _alike(one: Entity, other: Entity) -> bool:
    """In all but their ids."""
    apart = {"id": "", one.CHILDREN: ()}
    same = type(one) is type(other) and vars(one) | apart == vars(other) | apart
    return same and len(one.children) == len(other.children) and all(map(_alike, one.children, other.children))


def draft(placed: Placed) -> Draft:
    """A test stays in the group that it came in until it becomes another kind of test."""
    test, original = placed.test, as_it_came(placed.test)
    home, family = _home(original) if original else None, _usual_family(test)
    if original and home and (original.kind, _usual_family(original)) == (test.kind, family):
        family = home
    now = _rows(placed, test, family, placed.demonstration)
    if original is None or family is not home:
        return Draft(placed, family, now)
    if placed.demonstration == original.demonstration and _alike(test, original):
        return Draft(placed, family, now, original, now)
    return Draft(placed, family, now, original, _rows(placed, original, family, original.demonstration))
