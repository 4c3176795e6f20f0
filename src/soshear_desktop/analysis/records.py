"""Results as plain data, in the shape of the command line's JSON. The keys never change, and are not translated.

The docstrings of the records are the manual's page of JSON keys, which `tools/json_keys.py` writes.
"""

from typing import NotRequired, TypedDict

from soshear_desktop.analysis.audit.issued import IssuedRecord, issued_record
from soshear_desktop.analysis.audit.records import CheckRecord, EntryRecord, check_record, history_record
from soshear_desktop.analysis.corrections import Change, SetCells, SetField
from soshear_desktop.analysis.curved.of_test import CurveRequest, with_curves
from soshear_desktop.analysis.curved.records import PowerLawRecord, power_law_record
from soshear_desktop.analysis.envelope_names import prime_of
from soshear_desktop.analysis.findings import Finding
from soshear_desktop.analysis.results import analyse
from soshear_desktop.analysis.site import all_findings
from soshear_desktop.analysis.specimen_records import SpecimenRecord, StiffnessRecord
from soshear_desktop.analysis.tables import specimen_record
from soshear_desktop.core.arrays import finite
from soshear_desktop.core.circles import cambridge_line, top_line
from soshear_desktop.core.envelope import Envelope, Interval
from soshear_desktop.core.units import SI
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.model.tree import Placed
from soshear_desktop.registry import kind_of


class LineRecord(TypedDict):
    """A straight line of strength."""

    cohesion_kpa: float | None
    """The intercept c."""
    friction_angle_deg: float | None
    """The angle φ."""


class EnvelopeRecord(LineRecord):
    """A fitted envelope. Every value is null where the points give none."""

    r_squared: float | None
    """R² of the fit, from three points on."""
    cohesion_interval_kpa: Interval | None
    """The ends of the 95 % interval of c, from three points on."""
    friction_angle_interval_deg: Interval | None
    """The same of φ."""
    fit: str | None
    """How the line was got, such as `free`, `origin` or `level` (φ = 0)."""
    points: int | None
    """How many points were fitted."""
    a_kpa: NotRequired[float | None]
    """Of a triaxial test: the intercept of the line through the tops of Mohr's circles."""
    alpha_deg: NotRequired[float | None]
    """The angle of that line."""
    mc: NotRequired[float | None]
    """Of an effective triaxial envelope: the Cambridge M that φ′ gives in compression."""
    me: NotRequired[float | None]
    """The same in extension."""
    power_law: NotRequired[PowerLawRecord | None]
    """The curved envelope, where it is switched on or asked for. Null if the points give no curve."""


class ChangeRecord(TypedDict):
    """One change that a correction would make."""

    specimen: int | None
    """Its number, from 1. Null for a field of the test."""
    field: str
    """The path of the field in the project file."""
    row: int | None
    """The first row that changes, from 1."""
    count: int
    """How many cells change; 0 where the row is deleted."""
    value: float | str | None
    """The new value of the first cell, in the units of the project file: mm, N and kPa."""


class CorrectionRecord(TypedDict):
    """What would probably put a finding right. It has not been applied."""

    label: str
    """The correction in words."""
    changes: list[ChangeRecord]
    """What it would change."""


class FindingRecord(TypedDict):
    """Something in a test that is missing, invalid or worth a look."""

    level: str
    """`missing` and `invalid` hold back the report; `unusual` and `note` do not."""
    message: str
    """A sentence, in SI units."""
    code: str
    """Names what was found, such as `no-peak`. It is the same in every release and language."""
    correction: NotRequired[CorrectionRecord]
    """Where the remedy is clear."""
    remark: NotRequired[bool]
    """True where it puts the strength in doubt, so that the report prints it."""
    accepted: NotRequired[str]
    """The engineer's reason, which the report prints in its place."""


class ResultRecord(TypedDict):
    """One test."""

    kind: str
    """`direct-shear`, `ring-shear`, `unconfined`, `uu`, `cu` or `cd`."""
    boring: str
    """The name of its boring."""
    depth_m: float | None
    """The depth of its sample."""
    demonstration: bool
    """True for the invented tests of the sample project."""
    specimens: list[dict[str, object]]
    """An entry for each specimen or stage, with the [keys of its kind of test](#specimen)."""
    envelopes: dict[str, EnvelopeRecord]
    """By name: `peak` and `residual`, or `effective` and `total`, which may follow `ultimate_` or `extension_`."""
    findings: list[FindingRecord]
    """Those of the test and of its sample."""
    stiffness: NotRequired[StiffnessRecord]
    """Of a CD test."""
    reported: NotRequired[dict[str, LineRecord]]
    """The c and φ that an imported file itself stated, by the name of the envelope."""
    checked: NotRequired[CheckRecord]
    """Of a test that was marked as checked."""
    issued: NotRequired[IssuedRecord]
    """Of a test that is in an issued report."""
    history: NotRequired[list[EntryRecord]]
    """Of a checked or issued test, oldest first."""


class ResultsRecord(TypedDict):
    """All that `reduce`, `fit`, `generate` and `results` print with `--json`."""

    tests: list[ResultRecord]
    """An entry for each test."""
    notes: NotRequired[list[str]]
    """Sentences on what was assumed or left out in reading a file. Standard error has them too."""


def envelope_record(envelope: Envelope | None, of_circles: bool = False) -> EnvelopeRecord:
    """The c and φ of a curved envelope are those of its tangent."""
    line = envelope.tangent() if envelope else None
    record = EnvelopeRecord(
        cohesion_kpa=line.cohesion if line else None,
        friction_angle_deg=line.friction_angle if line else None,
        r_squared=envelope.r_squared if envelope else None,
        cohesion_interval_kpa=line.cohesion_interval if line else None,
        friction_angle_interval_deg=line.friction_angle_interval if line else None,
        fit=envelope.mode if envelope else None,
        points=envelope.count if envelope else None,
    )
    if of_circles:
        record["a_kpa"], record["alpha_deg"] = top_line(line.cohesion, line.friction_angle) if line else (None, None)
    return record


def _change_record(change: Change, test: LabTest) -> ChangeRecord:
    number = next((at for at, specimen in enumerate(test.specimens, 1) if specimen.id == change.subject), None)
    if isinstance(change, SetField):
        return ChangeRecord(specimen=number, field=change.field, row=None, count=1, value=change.value)
    if isinstance(change, SetCells):
        field, value = f"{change.table}.{change.column}", finite(change.values[0])
        return ChangeRecord(specimen=number, field=field, row=change.row + 1, count=change.values.size, value=value)
    return ChangeRecord(specimen=number, field="readings", row=change.row + 1, count=0, value=None)


def _finding_record(finding: Finding, test: LabTest) -> FindingRecord:
    record = FindingRecord(level=finding.level.value, message=finding.message(), code=finding.code)
    if finding.doubts:
        record["remark"] = True
    if finding.accepted:
        record["accepted"] = finding.accepted
    if correction := finding.correction:
        changes = [_change_record(change, test) for change in correction.changes]
        record["correction"] = CorrectionRecord(label=correction.label.text(SI), changes=changes)
    return record


def result_record(placed: Placed, curves: CurveRequest | None = None) -> ResultRecord:
    """A test's results, with its findings and those of its sample."""
    test = placed.test
    result = with_curves(analyse(test), curves) if curves else analyse(test)
    circles = kind_of(test).analysis().fits_circles
    record = ResultRecord(
        kind=test.kind,
        boring=placed.boring.name,
        depth_m=placed.sample.depth,
        demonstration=placed.demonstration,
        specimens=[
            {
                **SpecimenRecord(provenance=specimen.provenance, excluded=specimen.excluded),
                **specimen_record(result, index),
            }
            for index, specimen in enumerate(test.specimens)
        ],
        envelopes={name: envelope_record(envelope, circles) for name, envelope in result.envelopes.items()},
        findings=[_finding_record(found, test) for found in all_findings(placed, result)],
    )
    further = kind_of(test).analysis().further_record(result)
    for specimen, values in zip(record["specimens"], further.specimens, strict=False):
        specimen.update(values)
    record["findings"] += [_finding_record(found, test) for found in further.findings]
    if further.stiffness is not None:
        record["stiffness"] = further.stiffness
    for name, curve in result.curved.items():
        record["envelopes"][name]["power_law"] = power_law_record(curve)
    for name, line in record["envelopes"].items():
        if circles and prime_of(name):
            angle = line["friction_angle_deg"]
            line["mc"] = None if angle is None else cambridge_line(0.0, angle, extension=False).slope
            line["me"] = None if angle is None else cambridge_line(0.0, angle, extension=True).slope
    if check := check_record(placed):
        record["checked"] = check
    if issued := issued_record(placed):
        record["issued"] = issued
    if trail := placed.project.ledger.trails.get(test.id):
        record["history"] = history_record(trail)
    if test.reported:
        record["reported"] = {
            name: LineRecord(cohesion_kpa=stated.cohesion, friction_angle_deg=stated.friction_angle)
            for name, stated in test.reported.items()
        }
    return record
