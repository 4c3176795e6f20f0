"""What a kind of test gives to the plots."""

from collections.abc import Callable
from typing import Generic, TypeVar

from soshear_desktop.analysis.results import Result
from soshear_desktop.charts.spec import Chart, View
from soshear_desktop.frozen import frozen

R = TypeVar("R", bound=Result)


@frozen
class ChartsPart(Generic[R]):
    """Shared code calls `draw` through `charts.spec.charts_of`."""

    draw: Callable[[R, View], dict[str, Chart]]
    """Every chart of a test by key, with what dragging it does."""
    has_relative_travel: bool = False
    """Whether `View.relative` changes its charts."""
