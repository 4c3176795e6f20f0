"""What a kind of test gives to the analysis."""

from collections.abc import Callable, Mapping
from typing import Generic, TypeVar

from soshear_desktop.analysis.envelope_names import EnvelopeName
from soshear_desktop.analysis.results import Result, Undrained
from soshear_desktop.analysis.review.entries import Entries
from soshear_desktop.analysis.strength.entries import Basis, Contribution, Spot
from soshear_desktop.analysis.supplements import FurtherRecord, Supplement
from soshear_desktop.analysis.tables import DataColumn, PhaseTable, Section
from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.units import Units
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest

T = TypeVar("T", bound=LabTest)
R = TypeVar("R", bound=Result)


def _no_undrained_strength(result: Result) -> Undrained:
    return Undrained()


def _no_times(result: Result) -> list[float]:
    return []


def _no_phases(result: Result, index: int) -> list[PhaseTable]:
    return []


def _no_supplements(result: Result) -> list[Supplement]:
    return []


def _no_further_record(result: Result) -> FurtherRecord:
    return FurtherRecord()


def first_envelope(result: Result) -> str:
    """Its name; empty for a test that has none."""
    return next(iter(result.envelopes), "")


@frozen
class AnalysisPart(Generic[T, R]):
    """Shared code calls these through the functions of `analysis.results` and `analysis.tables`."""

    reduce: Callable[[T, R | None], R]
    """From a test and its last result, if any, to its results and findings. It runs the kind's checks."""
    reading_columns: Callable[[R, int], list[DataColumn]]
    """Every typed and computed column of the specimen with this index."""
    marked_rows: Callable[[R, int], dict[int, str]]
    """The rows of a specimen that stand out, each with a name."""
    sections: Callable[[R], list[Section]]
    """The specimens side by side."""
    conditions: Callable[[R, Units], list[tuple[str, str]]]
    """How the test was run, as label and text."""
    method: Callable[[R, Units], list[tuple[str, str]]]
    """How the strength was got, as label and text."""
    specimen_record: Callable[[R, int], Mapping[str, object]]
    """A specimen's result under the keys of the JSON, from the records of `analysis.specimen_records`."""
    curve_arrays: Callable[[R, int], Mapping[str, Floats]]
    """For the Python API: its curves under names that end in their units, whichever way they were entered."""
    envelope_names: Mapping[str, EnvelopeName]
    """By the keys that `Result.envelopes` can have, and those that `Result.called` gives."""
    bases: Mapping[str, Basis]
    """The kinds of strength that it gives to the Strength tab. Tests of kinds that share a key are pooled together."""
    contribution: Callable[[R], Contribution]
    """Its points and lines for the Strength tab."""
    spots: Callable[[R, str], tuple[Spot, ...]]
    """The points under the envelope of this name: (σ, τ), or the centres and radii of circles."""
    entries: Callable[[R, int], Entries]
    """What the review for slips looks at in the specimen with this index."""
    phase_tables: Callable[[R, int], list[PhaseTable]] = _no_phases
    """For the exports: the readings from before shear of the specimen with this index."""
    supplements: Callable[[R], list[Supplement]] = _no_supplements
    """The optional results that the test asks to have reported."""
    further_record: Callable[[R], FurtherRecord] = _no_further_record
    """What the JSON gives of them, asked for or not."""
    undrained: Callable[[R], Undrained] = _no_undrained_strength
    quoted_envelope: Callable[[R], str] = first_envelope
    """The name of the envelope whose angle stands for the test in the navigator. The summary lists none before it."""
    unproven_times: Callable[[R], list[float]] = _no_times
    """The minutes to failure of specimens that are said to be drained, with no consolidation readings to show it."""
    fits_circles: bool = False
    """Its envelopes touch Mohr's circles, so each also has a line through their tops."""
