"""What every kind of test and specimen takes from its AGS rows."""

import re
from collections.abc import Sequence
from typing import TypedDict, TypeVar

from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.ags import marks, particulars
from soshear_desktop.formats.ags.dictionary import SPECIMEN_KEYS
from soshear_desktop.formats.ags.gathering import Gathered, kept_keys
from soshear_desktop.formats.ags.keeping import keep, keep_all
from soshear_desktop.formats.ags.marks import Flag
from soshear_desktop.formats.ags.rows import Row
from soshear_desktop.formats.ags.text import split_marks
from soshear_desktop.model.lab_test import Fit, LabTest, Reported, Specimen
from soshear_desktop.model.marks import ADJUSTED_REMARK, DEMONSTRATION_NOTICE

T = TypeVar("T", bound=LabTest)
S = TypeVar("S", bound=Specimen)


class TypedState(TypedDict):
    """Keyword arguments for an `InitialState`."""

    water_content: float | None
    dry_density: float | None


def initial_state(row: Row, *water_names: str) -> TypedState:
    """The typed water content and dry density of an `InitialState`."""
    water = row.number(Q.PERCENT, *water_names)
    dry, bulk = row.size(Q.DENSITY, "DDEN"), row.size(Q.DENSITY, "BDEN")
    if dry is None and bulk and water is not None and water >= 0:
        dry = round(bulk / (1 + water), 4)
    return {"water_content": water, "dry_density": dry}


def finish_specimen(
    specimen: S, row: Row, test: Gathered, needed: dict[str, str], flags: Sequence[Flag] = (), own: Sequence[str] = ()
) -> S:
    """Keys, remarks and marks, less the marks in `own`.

    `needed` maps a field on which c and φ depend to its cell. Text there stays in view, as a red cell.
    """
    note, found = split_marks(row.text("REM"))
    specimen = specimen.but(
        keys={**kept_keys(row, ("LOCA_ID", "SAMP_TOP", *SPECIMEN_KEYS)), "TESN": row.raw("TESN")},
        kept=(keep(row),),
        typos={path: text for path, name in needed.items() if (text := row.unreadable(name))},
        note=note,
        tested_by=test.text("LAB"),
        provenance="adjusted" if ADJUSTED_REMARK in row.text("REM") else "measured",
    )
    specimen, found = particulars.with_texts(specimen, found, particulars.OF_A_SPECIMEN)
    if row in test.general:  # it is the test's row as well
        found = [mark for mark in found if not particulars.is_of_a_test(mark)]
    return marks.with_marks_applied(specimen, [mark for mark in found if mark not in own], flags)


def finish_test(
    test: T, source: Gathered, reported: dict[str, Reported | None], flags: Sequence[Flag] = (), own: Sequence[str] = ()
) -> T:
    """What every kind of test takes from its general rows: the `reported` lines, and the marks but those in `own`."""
    for row in source.not_run:
        row.remarks.add(_("Stages with no strength were taken as not run, and left out: {places}."), row.place())
    remarks = [split_marks(row.text("REM")) for row in source.general if row not in source.specimens]
    about, method = [row.text("CONS") for row in source.general], source.text("METH")
    stated = {name: line for name, line in reported.items() if line}
    test = test.but(
        source="points",
        reported=stated,
        kept=keep_all(source.rows),
        standard=method,
        remolded=bool(re.search("REMOU?LD|RECOMP|COMPACT", source.text("COND").upper())),
        note=marks.sentences(*(note for note, found in remarks), *(a for a in about if a != method), test.note),
        demonstration=any(DEMONSTRATION_NOTICE in row.text("REM") for row in source.general),
        keys={name: text for name in ("TYPE", "COND", "LAB") if (text := source.text(name))},
    )
    for name, line in stated.items():
        if len(test.specimens) == 1 and line.cohesion == 0:
            test = test.put(f"{name}_fit", Fit(mode="origin"))
    found = list(dict.fromkeys(mark for note, found in remarks for mark in found if mark not in own))
    test, found = particulars.with_particulars(test, source, found)
    return marks.with_marks_applied(test, found, flags)
