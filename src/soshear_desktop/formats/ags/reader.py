"""An AGS 4 or AGS 3.1 file as a project."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from soshear_desktop.analysis.envelope_checks import ANGLE_TOLERANCE, COHESION_TOLERANCE
from soshear_desktop.analysis.results import reduce_test
from soshear_desktop.core.coordinates import Direction, parse_coordinate
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.ags import marks
from soshear_desktop.formats.ags.compression import read_compression
from soshear_desktop.formats.ags.dictionary import METHOD_CODES, SAMPLE_CODES, SAMPLE_KEYS
from soshear_desktop.formats.ags.gathering import Gathered, SampleKey, gather, kept_keys, sample_key, where
from soshear_desktop.formats.ags.parsing import Parsed, parse
from soshear_desktop.formats.ags.rows import Row
from soshear_desktop.formats.ags.shear_box import read_shear_box
from soshear_desktop.formats.ags.text import split_marks
from soshear_desktop.formats.atomic import read_bytes
from soshear_desktop.formats.tables.decoding import decode
from soshear_desktop.formats.tables.limits import LARGEST_FILE
from soshear_desktop.model.catalogue import CATEGORIES, sample_types
from soshear_desktop.model.lab_test import DEMONSTRATION_NOTICE, MOST_SPECIMENS, LabTest
from soshear_desktop.model.project import Boring, Project, Sample

# The general group, the groups of its specimens, and the cells of which a specimen has at least one.
_TESTS = (
    ("SHBG", ("SHBT",), ("NORM", "PEAK", "RES")),
    ("TRIG", ("TRIT", "TRIX"), ("CELL", "DEVF", "CU")),
    ("TREG", ("TRET",), ("CELL", "DEVF")),
    ("LUCT", ("LUCT",), ("UCS",)),
)
_TEST_GROUPS = tuple(dict.fromkeys(group for general, own, _ in _TESTS for group in (general, *own)))
_READ = {"PROJ", "TRAN", "ABBR", "LOCA", "HOLE", "SAMP", *_TEST_GROUPS}
_BOOKKEEPING = {"TRAN", "ABBR", "UNIT", "TYPE", "DICT", "CODE"}
OWN_DESCRIPTION = "Written by SoShear Desktop"


def _tests(parsed: Parsed) -> Iterator[tuple[Gathered, LabTest]]:
    for general, own, results in _TESTS:
        for source in gather(parsed.rows(general), parsed.rows(*own), results):
            if len(source.specimens) > MOST_SPECIMENS:
                source.leave_out(f"having over {MOST_SPECIMENS} specimens")
            elif test := read_shear_box(source) if general == "SHBG" else read_compression(source):
                if not source.general:
                    parsed.remarks.add(f"Imported without a row in {general}", where(source.first))
                yield source, test


def _disagrees(test: LabTest) -> bool:
    ours = reduce_test(test, None).envelopes if test.reported else {}
    return any(
        marks.differs(stated, line, COHESION_TOLERANCE, ANGLE_TOLERANCE)
        for name, stated in test.reported.items()
        if (line := ours.get(name))
    )


def _coordinate(row: Row, name: str, direction: Direction) -> float | None:
    try:
        return parse_coordinate(text, direction) if (text := row.text(name)) else None
    except SoShearError:
        row.layout.remarks.add("Not read, being no latitude or longitude", f"{row.heading(name)}, line {row.line}")
        return None


class _Site:
    """The borings and samples, in the file's order. One that is named but not listed is made."""

    def __init__(self, parsed: Parsed) -> None:
        self._meanings = {(r.text("HDNG"), r.text("CODE")): r.text("DESC") for r in parsed.rows("ABBR")}
        self._borings: dict[str, dict[str, Any]] = {}
        self._samples: dict[SampleKey, dict[str, Any]] = {}
        for row in parsed.rows("LOCA", "HOLE"):
            self._borings.setdefault(row.text("LOCA_ID"), self._boring(row))
        for row in parsed.rows("SAMP"):
            note, found = split_marks(row.text("REM"))
            self._sample(row).update(
                description=row.text("DESC"),
                sampled=row.date("DTIM", "DATE"),
                note=note,
                uscs=next((mark.removeprefix("USCS ") for mark in found if mark.startswith("USCS ")), ""),
            )

    def _described(self, heading: str, codes: str) -> dict[str, str]:
        """The file's own descriptions of its codes, to be written back with them."""
        meanings = {code: self._meanings.get((heading, code.strip())) for code in codes.split("+")}
        return {f"ABBR {code}": meaning for code, meaning in meanings.items() if meaning}

    def _boring(self, row: Row) -> dict[str, Any]:
        code = row.text("TYPE")
        keys = {"LOCA_ID": row.raw("LOCA_ID")} | ({"LOCA_TYPE": code} if code else {})
        return {
            "keys": keys | self._described(row.heading("TYPE"), code),
            "method": METHOD_CODES.get(code.upper(), ("", ""))[1],
            "depth": row.size(Q.DEPTH, "FDEP"),
            "elevation": row.number(Q.DEPTH, "GL"),
            "started": row.date("STAR"),
            "finished": row.date("ENDD"),
            "latitude": _coordinate(row, "LAT", "latitude"),
            "longitude": _coordinate(row, "LON", "longitude"),
            "note": row.text("REM"),
        }

    def _sample(self, row: Row) -> dict[str, Any]:
        key = name, depth, reference, code, identifier = sample_key(row)
        if key not in self._samples:
            if row.layout.group != "SAMP":
                row.layout.remarks.add("Samples that SAMP does not list were added", where(row))
            boring = self._borings.setdefault(name, {"keys": {"LOCA_ID": row.raw("LOCA_ID")}})
            kind = SAMPLE_CODES.get(code.upper(), ("", ""))[1]
            self._samples[key] = {
                "keys": kept_keys(row, SAMPLE_KEYS) | self._described("SAMP_TYPE", row.raw("SAMP_TYPE")),
                "depth": depth,
                "code": reference or identifier,
                "type": kind if kind in sample_types(boring.get("method", ""), "") else "",
                "category": next((c for c in CATEGORIES if c and kind and kind in sample_types("", c)), ""),
                "tests": (),
            }
        return self._samples[key]

    def add_test(self, source: Gathered, test: LabTest) -> None:
        sample = self._sample(source.first)
        sample["tests"] += (test,)
        description = source.text("SPEC_DESC")
        sample["description"] = sample.get("description") or description

    def borings(self) -> tuple[Boring, ...]:
        samples: dict[str, list[Sample]] = {name: [] for name in self._borings}
        for key, fields in self._samples.items():
            samples[key[0]].append(Sample(**fields))
        return tuple(
            Boring(name=name, samples=tuple(sorted(samples[name], key=lambda sample: sample.depth or 0.0)), **fields)
            for name, fields in self._borings.items()
        )


def _project(parsed: Parsed, borings: tuple[Boring, ...]) -> Project:
    for row in parsed.rows("PROJ")[:1]:
        return Project(
            keys={"PROJ_ID": row.raw("ID")},
            code=row.text("ID"),
            name=row.text("NAME"),
            location=row.text("LOC"),
            client=row.text("CLNT"),
            notes=split_marks(row.text("MEMO"))[0],
            demonstration=DEMONSTRATION_NOTICE in row.text("MEMO"),
            borings=borings,
        )
    return Project(borings=borings)


def _say_what_is_left(parsed: Parsed) -> None:
    remarks = parsed.remarks
    for group, count in parsed.passed_over.items():
        if group not in _BOOKKEEPING:
            remarks.add("Groups not imported", f"{group} ({count:,} row{'s' * (count != 1)})")
    for group in (*_TEST_GROUPS, "LOCA", "HOLE", "SAMP", "PROJ"):
        # The void ratio is worked out again, and so is no loss.
        filled = dict.fromkeys(
            heading
            for row in parsed.rows(group)
            for heading, text in row.cells.items()
            if text.strip() and heading not in row.layout.used and not heading.endswith("_IVR")
        )
        for heading in filled:
            remarks.add("Columns not imported", heading)
    if not any(row.text("DESC").startswith(OWN_DESCRIPTION) for row in parsed.rows("TRAN")):
        for group, name in (("SHBT", "PDIN"), ("TRET", "STV")):
            if any(row.text(name) for row in parsed.rows(group)):
                words = "Check the signs, which AGS leaves open. Here a rise and a loss of volume are positive"
                remarks.add(words, f"{group}_{name}")


def counted(project: Project) -> str:
    """`2 borings, 21 samples and 4 tests`."""
    samples = [sample for boring in project.borings for sample in boring.samples]
    counts = {"boring": len(project.borings), "sample": len(samples), "test": sum(len(s.tests) for s in samples)}
    return "{}, {} and {}".format(*(f"{count:,} {what}{'s' * (count != 1)}" for what, count in counts.items()))


def project_from_ags(content: bytes, name: str) -> tuple[Project, list[str]]:
    """The project, and sentences on what was left out or assumed."""
    try:
        text = decode(content, name)
    except SoShearError as error:
        raise SoShearError(
            f"{name} is not an AGS file, which is plain text. Unpack it, if it is an archive."
        ) from error
    parsed = parse(text, name, _READ)
    site = _Site(parsed)
    for source, test in _tests(parsed):
        site.add_test(source, test)
        if _disagrees(test):
            parsed.remarks.add("The stated c or φ is not what the failure points give", where(source.first))
    if not (borings := site.borings()):
        raise SoShearError(f"{name} holds no location, sample or shear test. It may be cut short; ask for it again.")
    project = _project(parsed, borings)
    _say_what_is_left(parsed)
    return project, parsed.remarks.sentences()


def read_ags(path: Path) -> tuple[Project, list[str]]:
    return project_from_ags(read_bytes(path, LARGEST_FILE), path.name)
