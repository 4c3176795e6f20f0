"""The cards of a workbench whose widths decide where its splitters stand."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QFrame, QLayout

from soshear_desktop.model.lab_test import LabTest


class Pane(QFrame):
    """A card that asks for the width that it is told to, whatever it holds. A small window gives it less."""

    def __init__(self, layout: QLayout) -> None:
        super().__init__()
        self._asked = self._needed = 0
        self._test = self._specimen = ""
        self.setProperty("role", "card")
        self.setLayout(layout)

    def minimumSizeHint(self) -> QSize:
        return QSize(self._asked, super().minimumSizeHint().height())

    def follow(self, test: LabTest, index: int, needed: int) -> None:
        """Ask for the width that another test needs, or for more after an edit. Another specimen changes nothing."""
        asked, specimen = self._asked, test.specimens[index].id
        if test.id != self._test:
            asked = needed
        elif specimen == self._specimen and needed > self._needed:
            asked = max(asked, needed)
        self._test, self._specimen, self._needed = test.id, specimen, needed
        if asked != self._asked:
            self._asked = asked
            self.updateGeometry()
