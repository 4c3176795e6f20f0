"""Small AGS files for tests, and a reader of cells that owes nothing to the program's own."""

import csv
import io

from soshear_desktop.analysis.results import analyse
from soshear_desktop.formats.ags.reader import project_from_ags
from soshear_desktop.formats.ags.writer import write_ags
from soshear_desktop.model.tree import placed_tests


def read(text):
    """The tests, the notes as one text, and the project."""
    project, notes = project_from_ags(text if isinstance(text, bytes) else text.encode(), "site.ags")
    return [placed.test for placed in placed_tests(project)], " ".join(notes), project


def line(test, name="peak"):
    envelope = analyse(test).envelopes[name]
    return envelope.cohesion, envelope.friction_angle


def said(test):
    return " ".join(finding.message() for finding in analyse(test).findings)


def quoted(*cells):
    return ",".join('"' + str(cell).replace('"', '""') + '"' for cell in cells) + "\n"


def table(name, headings, *rows):
    """An AGS 4 group. A heading is `NAME:type:unit`, and takes the group's name unless it has an underscore."""
    names, types, units = zip(*((*heading.split(":", 2), "", "")[:3] for heading in headings.split()), strict=True)
    text = quoted("GROUP", name) + quoted("HEADING", *(n if "_" in n else f"{name}_{n}" for n in names))
    text += quoted("UNIT", *units) + quoted("TYPE", *(kind or "X" for kind in types))
    return text + "".join(quoted("DATA", *row) for row in rows) + "\n"


def group(name, headings, *rows):
    """Rows of the sample B1 at 3 m, each starting with its SPEC_REF."""
    return table(name, f"LOCA_ID:ID SAMP_TOP:2DP:m SPEC_REF {headings}", *(("B1", "3.00", *row) for row in rows))


def cells_of(text):
    """The rows of each group of an AGS 4 or AGS 3 file, as cells by heading."""
    groups, rows, headings = {}, [], []
    old = '"**' in text[:200]
    for first, *rest in filter(None, csv.reader(io.StringIO(text.replace('",\n', '",') if old else text))):
        if first.startswith("**") or (first == "GROUP" and not old):
            rows = groups.setdefault(first.strip("*") if old else rest[0], [])
        elif first.startswith("*") or (first == "HEADING" and not old):
            headings = [name.lstrip("*?") for name in (first, *rest)] if old else rest
        elif first == "<CONT>":
            for heading, more in zip(headings[1:], rest, strict=False):
                rows[-1][heading] += more
        elif first == "DATA" or (old and first != "<UNITS>"):
            rows.append(dict(zip(headings, (first, *rest) if old else rest, strict=False)))
    return groups


def checked_export(path):
    """The function behind the fixture `export`, which writes to `path`."""
    from ags_checker import faults_of, tables_of

    def run(project, encoding="utf-8"):
        notes = write_ags(project, path)
        content = path.read_bytes()
        path.write_bytes(content.decode(encoding).encode())  # the checker stops on anything but UTF-8
        assert not (faults := faults_of(path)), faults
        return tables_of(path), " ".join(notes), project_from_ags(content, path.name)[0]

    return run
