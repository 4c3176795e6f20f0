"""Optional results beyond the strength, such as stiffness. They are worked out only for what shows them."""

from collections.abc import Sequence

from soshear_desktop.analysis.findings import Finding
from soshear_desktop.analysis.results import Result
from soshear_desktop.analysis.specimen_records import ModuliRecord, StiffnessRecord
from soshear_desktop.analysis.tables import Section
from soshear_desktop.frozen import frozen
from soshear_desktop.registry import kind_of


@frozen
class Supplement:
    """One such result, laid out for the exports and the terminal."""

    key: str
    title: str
    specimens: Sequence[Section]
    """Each row has a value for every specimen."""
    whole: Sequence[Section]
    """Each row has one value, of the test as a whole."""
    method: Sequence[tuple[str, str]]
    """How it was got, as label and text. The text may hold subscripts."""
    findings: Sequence[Finding]


@frozen
class FurtherRecord:
    """What the command line's JSON gives beyond the reduction."""

    specimens: Sequence[ModuliRecord] = ()
    """Further keys for each specimen; empty for a kind that has none."""
    stiffness: StiffnessRecord | None = None
    findings: Sequence[Finding] = ()


def supplements(result: Result) -> list[Supplement]:
    """Those that the test asks to have reported."""
    return kind_of(result.test).analysis().supplements(result)
