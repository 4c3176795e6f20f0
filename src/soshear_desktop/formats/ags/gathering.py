"""Which rows of an AGS file make one test."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from soshear_desktop.core.language import _
from soshear_desktop.core.notation import number_text
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.ags import marks
from soshear_desktop.formats.ags.family import Family
from soshear_desktop.formats.ags.rows import Row
from soshear_desktop.formats.ags.text import split_marks
from soshear_desktop.model.lab_test import Reported, Rounding

_HOPELESS = 200
"""A test of more specimens will be left out, so further ones join it without being compared with them all."""


class SampleKey(NamedTuple):
    """For matching rows: `4.4` and `4.400` are one depth, and spaces at the ends do not count."""

    boring: str
    top: float | None
    reference: str
    type: str
    identifier: str


class SpecimenKey(NamedTuple):
    """For matching a specimen's row to its general one."""

    sample: SampleKey
    reference: str
    depth: float | None


def _key_depth(row: Row, name: str) -> float | None:
    """A depth in an unknown unit still tells one sample from another."""
    depth = row.number(Q.DEPTH, name)
    return row.figure(name) if depth is None else depth


def sample_key(row: Row) -> SampleKey:
    """Of the sample that a row names."""
    top = _key_depth(row, "SAMP_TOP")
    return SampleKey(row.text("LOCA_ID"), top, row.text("SAMP_REF"), row.text("SAMP_TYPE"), row.text("SAMP_ID"))


def specimen_key(row: Row) -> SpecimenKey:
    """Of the general row that a row is or belongs to."""
    return SpecimenKey(sample_key(row), row.text("SPEC_REF"), _key_depth(row, "SPEC_DPTH"))


def where(row: Row) -> str:
    """`BH01 at 2.00 m`."""
    top = row.number(Q.DEPTH, "SAMP_TOP")
    boring = row.text("LOCA_ID")[:40]
    return boring if top is None else _("{boring} at {depth} m").format(boring=boring, depth=number_text(top, ".2f"))


def kept_keys(row: Row, names: Sequence[str]) -> dict[str, str]:
    """Exactly as written, except that a depth in another unit, or with a decimal comma, is put in metres."""
    keys = {name: row.raw(name) for name in names}
    for name in keys.keys() & {"SAMP_TOP", "SPEC_DPTH"}:
        depth, text = row.number(Q.DEPTH, name), keys[name].strip()
        plain = re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", text) and float(text) == depth
        in_metres = "" if depth is None else f"{depth:.2f}"
        keys[name] = text if plain else in_metres
    return keys


def was_run(row: Row, family: Family) -> bool:
    """A stage that was not run has its strengths empty, or written as 0."""
    return any([row.figure(name) or row.unreadable(name) for name in family.strengths])  # noqa: C419


@dataclass
class Gathered:
    """One test: its general rows, and a row for each specimen or stage."""

    family: Family
    general: list[Row] = field(default_factory=list)
    specimens: list[Row] = field(default_factory=list)
    idle: list[Row] = field(default_factory=list)
    """Rows with no strength: stages that were not run, and the empty row that some programs write first."""

    @property
    def rows(self) -> list[Row]:
        """Each once, though a specimen's row may be the general one too."""
        return list(dict.fromkeys((*self.general, *self.specimens, *self.idle)))

    @property
    def first(self) -> Row:
        """The row that names the test in a remark."""
        return self.rows[0]

    @property
    def not_run(self) -> list[Row]:
        """The idle rows that state a load."""
        return [row for row in self.idle if row.text(*self.family.loads, *self.family.strengths)]

    def add(self, row: Row) -> None:
        """A specimen's row, whether it was run or not."""
        (self.specimens if was_run(row, self.family) else self.idle).append(row)

    def settle(self) -> None:
        """AGS 3 may give the strength of a lone specimen in the general row alone, which then stands in for its own."""
        lone = not self.specimens and len(self.general) == 1 and len(self.not_run) <= 1
        if lone and was_run(self.general[0], self.family):
            self.specimens = self.not_run or self.idle[:1] or [self.general[0]]
            self.idle = [row for row in self.idle if row not in self.specimens]

    def text(self, *names: str) -> str:
        """The first of these cells that holds anything in a general row."""
        return next(filter(None, [row.text(*names) for row in self.general]), "")

    def step(self, *names: str) -> float:
        """The coarsest rounding of a stress among the specimens, in kPa."""
        return max(row.step(Q.STRESS, *names, two_figures=self.family.two_figures) for row in self.specimens)

    def reported(self, cohesion: str, angle: str, points: Rounding) -> Reported | None:
        """The stated line, with its own rounding added to that of the `points`. Two zeros stand for none."""
        for row in self.general:
            line = Reported(cohesion=row.number(Q.STRESS, cohesion), friction_angle=row.number(Q.ANGLE, angle))
            if line.cohesion or line.friction_angle:
                rounding = points.but(
                    cohesion=row.step(Q.STRESS, cohesion, padded=True, two_figures=self.family.two_figures),
                    friction_angle=row.step(Q.ANGLE, angle, padded=True),
                )
                return line.but(rounding=rounding)
        return None

    def leave_out(self, words: str) -> None:
        """Tell why the test is not imported, in a sentence with the field `{places}`."""
        self.first.remarks.add(words, f"{self.first.group} {where(self.first)}")


def _distinct(rows: Sequence[Row]) -> Iterator[Row]:
    seen = set()
    for row in rows:
        if (content := tuple(row.cells.items())) in seen:
            row.remarks.add(
                _("Rows that repeat an earlier one were read once: {places}."), _("line {line}").format(line=row.line)
            )
        else:
            seen.add(content)
            yield row


def _stated(test: Gathered) -> tuple[float | None, ...]:
    lines = test.family.lines.items()
    return tuple(test.general[0].number(quantity, name) if test.general else None for name, quantity in lines)


def _joins(test: Gathered, earlier: Gathered) -> bool:
    """Whether a lone specimen belongs with earlier lone ones of its sample.

    Many laboratories repeat the general row for each specimen, under a SPEC_REF of its own, with the same c and φ
    or with none after the first. Where none states a line, their family has a rule.
    """
    if test.text("TYPE") not in ("", earlier.text("TYPE")) or test.text("COND") not in ("", earlier.text("COND")):
        return False
    stated, before = ({*_stated(each)} != {None} for each in (test, earlier))
    if stated or before:
        return not (stated and before) or _stated(test) == _stated(earlier)
    same_depth = specimen_key(test.first).depth == specimen_key(earlier.first).depth
    rule = test.family.joins_lone_specimens
    return rule == "always" or (rule == "at-one-depth" and same_depth)


def _order(row: Row) -> list[tuple[int, str]]:
    return [(len(text), text) for text in (row.text("TESN"), row.text("SPEC_REF"))]


def _by_key(family: Family, general: Sequence[Row], specimens: Sequence[Row]) -> list[Gathered]:
    by_key: dict[SpecimenKey, Gathered] = {}
    for row in general:
        by_key.setdefault(specimen_key(row), Gathered(family)).general.append(row)
    for row in _distinct(specimens):
        by_key.setdefault(specimen_key(row), Gathered(family)).add(row)
    for test in by_key.values():
        test.settle()
    return list(by_key.values())


def gather(family: Family, general: Sequence[Row], specimens: Sequence[Row]) -> list[Gathered]:
    """The rows of a general group and of its specimens, test by test. Some tests may have no specimen."""
    tests: list[Gathered] = []
    open_tests: dict[tuple[SampleKey, str], Gathered] = {}
    for test in _by_key(family, general, specimens):
        series = marks.series_of(split_marks(test.text("REM"))[1])
        key, lone = (sample_key(test.first), series), len(test.specimens) == 1 and not test.not_run
        earlier = open_tests.get(key)
        if earlier and (series or (lone and (len(earlier.specimens) > _HOPELESS or _joins(test, earlier)))):
            earlier.general += test.general
            earlier.specimens += test.specimens
            earlier.idle += test.idle
            continue
        tests.append(test)
        if series or lone:
            open_tests[key] = test
    for test in tests:
        if all(row.text("TESN").isdecimal() for row in test.specimens):
            test.specimens.sort(key=_order)
    return tests
