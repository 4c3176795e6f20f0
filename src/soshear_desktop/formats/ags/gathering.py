"""Which rows of an AGS file make one test, and what every kind of test takes from them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.ags import marks
from soshear_desktop.formats.ags.dictionary import SPECIMEN_KEYS
from soshear_desktop.formats.ags.rows import Row
from soshear_desktop.formats.ags.text import split_marks
from soshear_desktop.model.lab_test import DEMONSTRATION_NOTICE, Fit, LabTest, Reported, Specimen

T = TypeVar("T", bound=LabTest)
S = TypeVar("S", bound=Specimen)
SampleKey = tuple[str, float | None, str, str, str]

_STATED = {"PCOH": Q.STRESS, "RCOH": Q.STRESS, "COH": Q.STRESS, "PHI": Q.ANGLE, "RPHI": Q.ANGLE}


def sample_key(row: Row) -> SampleKey:
    """For matching rows: `4.4` and `4.400` are one depth, and spaces at the ends do not count."""
    if "LOCA_ID" not in row.cells or "SAMP_TOP" not in row.cells:
        layout = row.layout
        raise SoShearError(f"{layout.file}: the group {layout.group} lacks the heading LOCA_ID or SAMP_TOP. Add it.")
    top = row.number(Q.DEPTH, "SAMP_TOP")
    return row.text("LOCA_ID"), top, row.text("SAMP_REF"), row.text("SAMP_TYPE"), row.text("SAMP_ID")


def where(row: Row) -> str:
    """`BH01 at 2.00 m`."""
    top = row.number(Q.DEPTH, "SAMP_TOP")
    return row.text("LOCA_ID")[:40] + ("" if top is None else f" at {top:.2f} m")


def kept_keys(row: Row, names: Sequence[str]) -> dict[str, str]:
    """Exactly as written, except that a depth in another unit, or with a decimal comma, is put in metres."""
    keys = {name: row.raw(name) for name in names}
    for name in keys.keys() & {"SAMP_TOP", "SPEC_DPTH"}:
        depth, text = row.number(Q.DEPTH, name), keys[name].strip()
        plain = re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", text) and float(text) == depth
        keys[name] = text if plain else "" if depth is None else f"{depth:.2f}"
    return keys


@dataclass
class Gathered:
    """One test: its general rows, and a row for each specimen or stage."""

    general: list[Row]
    specimens: list[Row]

    @property
    def first(self) -> Row:
        return (self.general or self.specimens)[0]

    def text(self, *names: str) -> str:
        return next(filter(None, [row.text(*names) for row in self.general]), "")

    def reported(self, cohesion: str, angle: str) -> Reported | None:
        pairs = [(row.number(Q.STRESS, cohesion), row.number(Q.ANGLE, angle)) for row in self.general]
        return next((Reported(cohesion=c, friction_angle=a) for c, a in pairs if (c, a) != (None, None)), None)

    def leave_out(self, cause: str) -> None:
        self.first.layout.remarks.add(f"Not imported, {cause}", f"{self.first.layout.group} {where(self.first)}")


def _specimen_key(row: Row) -> tuple[Any, ...]:
    return *sample_key(row), row.text("SPEC_REF"), row.number(Q.DEPTH, "SPEC_DPTH")


def _distinct(rows: Sequence[Row]) -> Iterator[Row]:
    seen = set()
    for row in rows:
        if (content := tuple(row.cells.items())) in seen:
            row.layout.remarks.add("Rows that repeat an earlier one were read once", f"line {row.line}")
        else:
            seen.add(content)
            yield row


def _stated(test: Gathered) -> tuple[float | None, ...]:
    return tuple(test.general[0].number(quantity, name) if test.general else None for name, quantity in _STATED.items())


def _joins(test: Gathered, earlier: Gathered) -> bool:
    """Whether a lone specimen belongs with earlier lone ones of its sample.

    Many laboratories repeat the general row for each specimen, under a SPEC_REF of its own, with the same c and φ
    or with none after the first. Undrained tests state no c or φ; theirs must be at one depth.
    """
    if test.text("TYPE") not in ("", earlier.text("TYPE")) or test.text("COND") not in ("", earlier.text("COND")):
        return False
    stated, before = ({*_stated(each)} != {None} for each in (test, earlier))
    if stated or before:
        return not (stated and before) or _stated(test) == _stated(earlier)
    same_depth = _specimen_key(test.first)[-1] == _specimen_key(earlier.first)[-1]
    return test.first.layout.group.startswith("SHB") or (same_depth and test.first.layout.group != "LUCT")


def _order(row: Row) -> list[Any]:
    return [(len(text), text) for text in (row.text("TESN"), row.text("SPEC_REF"))]


def gather(general: Sequence[Row], specimens: Sequence[Row], results: Sequence[str]) -> list[Gathered]:
    """A row of `specimens` counts if it has one of the cells `results`; some programs write an empty one first."""
    by_key: dict[tuple[Any, ...], Gathered] = {}
    for row in general:
        by_key.setdefault(_specimen_key(row), Gathered([], [])).general.append(row)
    for row in _distinct([row for row in specimens if row.text(*results)]):
        by_key.setdefault(_specimen_key(row), Gathered([], [])).specimens.append(row)
    tests: list[Gathered] = []
    open_tests: dict[tuple[SampleKey, str], Gathered] = {}
    for test in by_key.values():
        if not test.specimens:
            test.leave_out("having no failure points")
            continue
        series = marks.series_of(split_marks(test.text("REM"))[1])
        key, lone = (sample_key(test.first), series), len(test.specimens) == 1
        earlier = open_tests.get(key)
        if earlier and (series or (lone and _joins(test, earlier))):
            earlier.general += test.general
            earlier.specimens += test.specimens
            continue
        tests.append(test)
        if series or lone:
            open_tests[key] = test
    for test in tests:
        if all(row.text("TESN").isdecimal() for row in test.specimens):
            test.specimens.sort(key=_order)
    return tests


def initial_state(row: Row, *water_names: str) -> dict[str, Any]:
    """The typed water content and dry density of an `InitialState`."""
    water = row.number(Q.PERCENT, *water_names)
    dry, bulk = row.size(Q.DENSITY, "DDEN"), row.size(Q.DENSITY, "BDEN")
    if dry is None and bulk and water is not None and water >= 0:
        dry = round(bulk / (1 + water), 4)
    return {"water_content": water, "dry_density": dry, "density_by": "value"}


def finish_specimen(specimen: S, row: Row, test: Gathered, needed: dict[str, str], own: Sequence[str] = ()) -> S:
    """Keys, remarks and marks, less the marks in `own`.

    `needed` maps a field on which c and φ depend to its cell. Text there stays in view, as a red cell.
    """
    note, found = split_marks(row.text("REM"))
    specimen = specimen.but(
        keys={**kept_keys(row, ("LOCA_ID", "SAMP_TOP", *SPECIMEN_KEYS)), "TESN": row.raw("TESN")},
        typos={path: text for path, name in needed.items() if (text := row.unreadable(name))},
        note=note,
        tested_by=test.text("LAB"),
        provenance="adjusted" if marks.ADJUSTED in row.text("REM") else "measured",
    )
    return marks.with_marks_applied(specimen, [mark for mark in found if mark not in own])


def finish_test(test: T, source: Gathered, reported: dict[str, Reported | None]) -> T:
    remarks = [split_marks(row.text("REM")) for row in source.general if row not in source.specimens]
    about = [row.text(name) for row in source.general for name in ("SPEC_PREP", "CONS")]
    stated = {name: line for name, line in reported.items() if line}
    test = test.but(
        source="points",
        reported=stated,
        standard=source.text("METH"),
        remolded=bool(re.search("REMOU?LD|RECOMP|COMPACT", source.text("COND").upper())),
        note=marks.sentences(
            *(note for note, _ in remarks), *(a for a in about if a != source.text("METH")), test.note
        ),
        demonstration=any(DEMONSTRATION_NOTICE in row.text("REM") for row in source.general),
        keys={name: text for name in ("TYPE", "COND", "LAB") if (text := source.text(name))},
    )
    for name, line in stated.items():
        if len(test.specimens) == 1 and line.cohesion == 0:
            test = test.put(f"{name}_fit", Fit(mode="origin"))
    return marks.with_marks_applied(test, list(dict.fromkeys(mark for _, found in remarks for mark in found)))
