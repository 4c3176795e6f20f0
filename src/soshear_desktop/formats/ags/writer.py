"""A project as an AGS 4.1.1 file."""

import datetime
from pathlib import Path

from pydantic import BaseModel

from soshear_desktop.core.language import _, in_english
from soshear_desktop.core.units import Quantity
from soshear_desktop.formats.ags import site
from soshear_desktop.formats.ags.changes import merged
from soshear_desktop.formats.ags.encoding import foreign_keys
from soshear_desktop.formats.ags.entries import Cells
from soshear_desktop.formats.ags.families import FAMILIES, FAMILY_OF
from soshear_desktop.formats.ags.gathering import where
from soshear_desktop.formats.ags.geology import add_geology
from soshear_desktop.formats.ags.keeping import origin_of, revive
from soshear_desktop.formats.ags.keys import Keys
from soshear_desktop.formats.ags.reader import OWN_DESCRIPTION
from soshear_desktop.formats.ags.remarks import Remarks
from soshear_desktop.formats.ags.sample_tests import SampleTests
from soshear_desktop.formats.ags.specimen_keys import SpecimenKeys
from soshear_desktop.formats.ags.tables import Tables, stated
from soshear_desktop.formats.ags.text import one_line
from soshear_desktop.formats.ags.transmission import issue_cells
from soshear_desktop.formats.atomic import write_bytes
from soshear_desktop.formats.store import load_stored
from soshear_desktop.formats.tables.limits import Progress, unwatched
from soshear_desktop.model.base import Entity, KeptRow
from soshear_desktop.model.project import Boring, Project, Sample
from soshear_desktop.model.tree import Placed, walk
from soshear_desktop.version import __version__

_SIGNS = " ".join(sentence for family in FAMILIES for sentence in family.signs.values())


class _Laboratory(BaseModel):
    """The one setting of the reports that is needed here."""

    name: str = ""


class _Writer:
    def __init__(self, project: Project, progress: Progress) -> None:
        self._progress = progress
        self._added, self._samples = 0, sum(len(boring.samples) for boring in project.borings if boring.export)
        self.project, self.remarks = project, Remarks()
        self.foreign = foreign_keys(row for path, entity in walk(project) for row in entity.kept)
        self.tables = Tables(self.foreign, self.remarks)
        self.keys = Keys(project, self.remarks)
        self._left_out: set[tuple[tuple[str, str], ...]] = set()

    def add_project(self) -> None:
        project, given = self.project, self.project.keys.get("PROJ_ID", "")
        code = given if given.strip() == project.code.strip() else one_line(project.code)
        came = origin_of(project, "PROJ")
        before = site.project_cells(site.read_project(came)) if came.cells else None
        cells = merged("PROJ", came, before, site.project_cells(project))
        self.tables.add("PROJ", cells | {"PROJ_ID": stated(code, one_line(project.name))}, came)
        self.tables.add(
            "TRAN",
            {
                **issue_cells(project),
                "DATE": datetime.date.today(),
                "PROD": stated(load_stored(_Laboratory, "laboratory").name),
                "DESC": f"{OWN_DESCRIPTION} {__version__}",
                "AGS": "4.1.1",
                "RECV": stated(project.client),
                "DLIM": "|",
                "RCON": "+",
                "REM": _SIGNS,
            },
        )

    def _keep_meanings(self, heading: str, entity: Entity) -> None:
        """A project of format 1 has the descriptions of its codes among its keys."""
        for name, meaning in entity.keys.items():
            if name.startswith("ABBR "):
                self.tables.meanings[f"{heading} {name.removeprefix('ABBR ').strip()}"] = meaning

    def add_boring(self, boring: Boring) -> None:
        came = origin_of(boring, *site.BORING_GROUPS)
        before = site.boring_cells(site.read_boring(came)) if came.cells else None
        cells = merged("LOCA", came, before, site.boring_cells(boring))
        moved = any(isinstance(cells.get(name), float) for name in ("LOCA_LAT", "LOCA_LON"))
        if moved and came.text("LAT", "LON") and came.text("NATE", "NATN"):
            words = _("The latitude or longitude was changed, but the grid coordinates are as they came: {places}.")
            self.remarks.add(words, boring.name)
        self.tables.add("LOCA", {**cells, **self.keys.of[boring.id]}, came)
        self._keep_meanings("LOCA_TYPE", boring)
        for sample in boring.samples:
            self._add_sample(boring, sample)
            self._added += 1
            self._progress(self._added / self._samples)

    def _sample_before(self, sample: Sample) -> Cells | None:
        """A sample with no description of its own shows that of a specimen."""
        came = origin_of(sample, "SAMP")
        if not came.cells:
            return None
        original = site.read_sample(came, "")
        of_specimens = {revive(row).text("SPEC_DESC") for test in sample.tests for row in test.kept}
        if not original.description and sample.description in of_specimens:
            original = original.but(description=sample.description)
        return site.sample_cells(original)

    def _unread_rows(self, sample: Sample) -> list[KeptRow]:
        """Those of tests that were left out on reading. A copy of the sample does not repeat them."""
        rows = [row for row in sample.kept if row.group in FAMILY_OF and tuple(row.cells.items()) not in self._left_out]
        self._left_out.update(tuple(row.cells.items()) for row in rows)
        if rows:
            self.remarks.add(_("Tests that were not imported go back as they came: {places}."), where(revive(rows[0])))
        return rows

    def _add_sample(self, boring: Boring, sample: Sample) -> None:
        came, key = origin_of(sample, "SAMP"), self.keys.of[sample.id]
        cells = merged("SAMP", came, self._sample_before(sample), site.sample_cells(sample))
        if came.cells and sample.depth != came.number(Quantity.DEPTH, "SAMP_TOP"):
            cells["SAMP_BASE"] = None  # it belonged to the top that has been changed
        self.tables.add("SAMP", {**cells, **key}, came)
        self._keep_meanings("SAMP_TYPE", sample)
        tests = [Placed(self.project, boring, sample, test) for test in sample.tests]
        rows = SampleTests(self.tables, self.remarks, key, SpecimenKeys(sample, key["SAMP_TOP"]))
        rows.add(tests, self._unread_rows(sample))


def ags_bytes(project: Project, progress: Progress = unwatched) -> tuple[bytes, list[str]]:
    """The file, and sentences on what was left out or changed."""
    with in_english():
        writer = _Writer(project, progress)
        writer.add_project()
        for boring in project.borings:
            if boring.export:
                writer.add_boring(boring)
        add_geology(project, writer.keys, writer.tables, writer.remarks)
        content, foreign = writer.tables.content(), writer.foreign
    writer.remarks.translate()
    if foreign.texts and not content.isascii():
        words = _("Keys with letters outside ASCII stay as they came, so the file is in {encoding}.")
        writer.remarks.add(words.format(encoding=foreign.encoding))
    return content, writer.remarks.sentences()


def write_ags(project: Project, path: Path, progress: Progress = unwatched) -> list[str]:
    """Write the ticked borings, less any generated tests. Gives what the user must be told."""
    content, notes = ags_bytes(project, progress)
    write_bytes(Path(path), content)
    return notes
