"""A project as an AGS 4.1.1 file."""

import datetime
from collections import Counter
from pathlib import Path

from pydantic import BaseModel

from soshear_desktop.analysis.results import Result, analyse
from soshear_desktop.analysis.tables import name_specimens
from soshear_desktop.core.coordinates import on_earth
from soshear_desktop.core.units import SI
from soshear_desktop.formats.ags import marks
from soshear_desktop.formats.ags.compression import compression_entry
from soshear_desktop.formats.ags.keys import Keys, method_code
from soshear_desktop.formats.ags.reader import OWN_DESCRIPTION
from soshear_desktop.formats.ags.rows import Remarks
from soshear_desktop.formats.ags.shear_box import shear_box_entry
from soshear_desktop.formats.ags.tables import Cells, Entry, Tables
from soshear_desktop.formats.ags.text import one_line, with_marks
from soshear_desktop.formats.atomic import write_bytes
from soshear_desktop.formats.store import load_stored
from soshear_desktop.model.base import Entity
from soshear_desktop.model.compression import CompressionTest
from soshear_desktop.model.lab_test import DEMONSTRATION_NOTICE
from soshear_desktop.model.project import Boring, Project, Sample
from soshear_desktop.model.tree import Placed
from soshear_desktop.version import __version__

_SIGNS = "A vertical displacement is positive upwards. A volumetric strain is positive for a loss of volume."
_UNKNOWN = "Not stated"
_SAME = 0.05
"""kPa and degrees within which a line that came with a test is the one that we write."""


class _Laboratory(BaseModel):
    """The one setting of the reports that is needed here."""

    name: str = ""


def _stated(*texts: str) -> str:
    return next((text for text in texts if any(letter.isalnum() for letter in text)), _UNKNOWN)


class _Writer:
    def __init__(self, project: Project) -> None:
        self.project, self.tables, self.remarks = project, Tables(), Remarks()
        self.keys = Keys(project, self.remarks)

    def add_project(self) -> None:
        project, given = self.project, self.project.keys.get("PROJ_ID", "")
        code = given if given.strip() == project.code.strip() else one_line(project.code)
        self.tables.add(
            "PROJ",
            {
                "ID": _stated(code, one_line(project.name)),
                "NAME": project.name,
                "LOC": project.location,
                "CLNT": project.client,
                "MEMO": with_marks(project.notes, marks.flag_marks(project)),
            },
        )
        self.tables.add(
            "TRAN",
            {
                "ISNO": "1",
                "DATE": datetime.date.today(),
                "PROD": _stated(load_stored(_Laboratory, "laboratory").name),
                "STAT": DEMONSTRATION_NOTICE if project.demonstration else "Draft",
                "DESC": f"{OWN_DESCRIPTION} {__version__}",
                "AGS": "4.1.1",
                "RECV": _stated(project.client),
                "DLIM": "|",
                "RCON": "+",
                "REM": _SIGNS,
            },
        )

    def _keep_meanings(self, heading: str, entity: Entity) -> None:
        for name, meaning in entity.keys.items():
            if name.startswith("ABBR "):
                self.tables.meanings[heading, name.removeprefix("ABBR ")] = meaning

    def add_boring(self, boring: Boring) -> None:
        latitude, longitude = on_earth(boring.latitude, boring.longitude) or (None, None)
        cells: Cells = {"TYPE": method_code(boring), "GL": boring.elevation, "FDEP": boring.depth, "REM": boring.note}
        cells |= {"STAR": boring.started, "ENDD": boring.finished, "LAT": latitude, "LON": longitude}
        self.tables.add("LOCA", {**self.keys.of[boring.id], **cells})
        self._keep_meanings("LOCA_TYPE", boring)
        for sample in boring.samples:
            remark = with_marks(sample.note, [sample.uscs and f"USCS {sample.uscs}"])
            about = {"DTIM": sample.sampled, "REM": remark, "DESC": sample.description}
            self.tables.add("SAMP", {**self.keys.of[sample.id], **about})
            self._keep_meanings("SAMP_TYPE", sample)
            self._add_tests(boring, sample)

    def _add_tests(self, boring: Boring, sample: Sample) -> None:
        entries = []
        for test in sample.tests:
            placed = Placed(self.project, boring, sample, test)
            if test.provenance == "generated":
                self.remarks.add("Generated tests are no laboratory results, and were left out", placed.label(SI))
            elif not any(reduced.peak for reduced in analyse(test).specimens):
                self.remarks.add("Tests with no failure point were left out", placed.label(SI))
            else:
                entry = compression_entry(test) if isinstance(test, CompressionTest) else shear_box_entry(test)
                entries.append((placed, entry))
        kinds = Counter(entry.group for _, entry in entries)
        for number, (placed, entry) in enumerate(entries, 1):
            self._add_test(placed, entry, marks.series_mark(number), kinds[entry.group] > 1)

    def _line_marks(self, placed: Placed, result: Result) -> list[str]:
        test, found = placed.test, []
        for name, envelope in result.envelopes.items():
            found.append(marks.line_mark(name, test.get(f"{name}_fit"), envelope))
            stated = test.reported.get(name)
            if stated and envelope and marks.differs(stated, envelope, _SAME, _SAME):
                found.append(f"First reported: {name} {marks.strength_words(stated)}")
                words = "The c and φ written are those fitted here. The imported ones differ, and are in the remarks"
                self.remarks.add(words, placed.label(SI))
        return found

    def _test_marks(self, placed: Placed, entry: Entry) -> list[str]:
        test, result = placed.test, analyse(placed.test)
        found = marks.flag_marks(test.but(demonstration=placed.demonstration))
        if adjusted := [i for i, specimen in enumerate(test.specimens) if specimen.provenance == "adjusted"]:
            found.append(f"{name_specimens(test, adjusted)} adjusted after measurement")
        if result.blocked:
            found.append(f"Unfinished. {result.findings[0].message().rstrip('.')}")
            self.remarks.add("Tests with a red or orange finding are marked as unfinished", placed.label(SI))
        return [*found, *entry.marks, *self._line_marks(placed, result)]

    def _add_test(self, placed: Placed, entry: Entry, series: str, one_of_several: bool) -> None:
        test = placed.test
        keys = self.keys.specimens(placed.sample, test, entry.group)
        parents = {(key["SPEC_REF"], key["SPEC_DPTH"]): key for key in keys}
        own = self._test_marks(placed, entry) + [series] * (one_of_several or len(parents) > 1)
        intact = test.keys.get("COND", "").upper() == "UNDISTURBED" or (
            "COND" not in test.keys and placed.sample.category == "undisturbed"
        )
        condition = "REMOULDED" if test.remolded else "UNDISTURBED" * intact
        shared = {"METH": test.standard, "LAB": test.keys.get("LAB", "")}
        for key in parents.values() if entry.general_group else ():
            general = {**key, **shared, "COND": condition, **entry.general, "REM": with_marks(test.note, own)}
            self.tables.add(entry.general_group, general)
        for specimen, key, cells, more in zip(test.specimens, keys, entry.specimens, entry.specimen_marks, strict=True):
            note, found = specimen.note, [*marks.flag_marks(specimen), *more]
            if not entry.general_group:
                note, found = marks.sentences(test.note, note), [*own, *found]
            self.tables.add(entry.group, {**key, **shared, **cells, "REM": with_marks(note, found)})


def ags_bytes(project: Project) -> tuple[bytes, list[str]]:
    """The file, and sentences on what was left out or changed."""
    writer = _Writer(project)
    writer.add_project()
    for boring in project.borings:
        if boring.export:
            writer.add_boring(boring)
    content = writer.tables.content()
    if writer.tables.respelled:
        writer.remarks.add("AGS allows only ASCII, so accents were dropped and other letters written as codes")
    return content, writer.remarks.sentences()


def write_ags(project: Project, path: Path) -> list[str]:
    """Write the ticked borings, less any generated tests. Gives what the user must be told."""
    content, notes = ags_bytes(project)
    write_bytes(Path(path), content)
    return notes
