"""The panel that unfolds under "Sample properties"."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Generic, TypeVar

from PySide6.QtWidgets import QWidget

from soshear_desktop.analysis.results import Result
from soshear_desktop.model.lab_test import Specimen
from soshear_desktop.model.tree import Placed
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.form import FieldEntry

if TYPE_CHECKING:
    from soshear_desktop.ui.workbench.weighings import WeighingsDialog

R = TypeVar("R", bound=Result)


class PropertiesPanel(QWidget, Generic[R]):
    """A kind extends it with its forms on the soil of a specimen. R is the class of the kind's results."""

    def __init__(
        self, document: Document, write: Callable[[FieldEntry], object], subject: Callable[[], Specimen | None]
    ) -> None:
        """`write` is for its forms, and `subject` gives the specimen for its dialogs."""
        super().__init__()
        self.document, self.write, self.subject = document, write, subject
        self.lay_out()

    def lay_out(self) -> None:
        """Make the widgets."""
        raise NotImplementedError

    @cached_property
    def weighings(self) -> "WeighingsDialog":
        """The dialog of the masses behind the density and the water contents."""
        from soshear_desktop.ui.workbench.weighings import WeighingsDialog

        return WeighingsDialog(self.document, self.window(), self.subject)

    def refresh(self, placed: Placed, result: R, index: int) -> None:
        """Show the specimen with this index."""
        raise NotImplementedError
