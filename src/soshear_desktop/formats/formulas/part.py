"""What a kind of test gives to the checking workbook."""

from collections.abc import Callable, Mapping, Sequence
from typing import Generic, TypeVar

from soshear_desktop.analysis.results import Result
from soshear_desktop.formats.formulas.working import Working
from soshear_desktop.frozen import frozen

R = TypeVar("R", bound=Result)


@frozen
class Plotted:
    """The names, on a specimen's sheet, of its point under an envelope: σ and τ, or p and q."""

    x: str | None
    """None where it is not known, and a level line does not need it."""
    y: str


@frozen
class FormulasPart(Generic[R]):
    """The formulas restate the kind's analysis, and a test holds the two together."""

    specimen: Callable[[Working, R, int], Mapping[str, Plotted]]
    """Fills the sheet of the specimen with this index. Gives its points by the names of their envelopes."""
    circles: bool = False
    """The points are the tops of Mohr's circles."""
    strengths: Callable[[Working, R, Sequence[Working]], None] | None = None
    """Adds the results that are no envelope, from the specimens' sheets."""
