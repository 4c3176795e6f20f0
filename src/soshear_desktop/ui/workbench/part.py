"""What a kind of test gives to the window."""

from collections.abc import Callable

from soshear_desktop.core.language import N_
from soshear_desktop.frozen import frozen
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.workbench.frame import BenchFrame


@frozen
class WindowPart:
    """The bench holds the kind's forms, grids, plots and ribbon."""

    bench: Callable[[Document], BenchFrame]
    """Makes the workbench that shows while a test of this kind is selected."""
    invitation: str = N_("New test")
    """On the button of an empty Test tab, if this is the registry's first kind. Marked with `N_`."""
