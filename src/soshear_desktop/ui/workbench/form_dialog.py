"""A dialog of forms on the selected test or specimen."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QLayout, QWidget

from soshear_desktop.analysis.findings import Finding
from soshear_desktop.analysis.results import analyse
from soshear_desktop.model.base import Entity
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import Item, column, label, row, rule
from soshear_desktop.ui.widgets.dialogs import Panel
from soshear_desktop.ui.widgets.form import Form


class FormDialog(Panel):
    """`parts` are forms, headings as text, and any other widgets. One `beside` them refreshes itself."""

    def __init__(
        self,
        document: Document,
        parent: QWidget,
        title: str,
        subject: Callable[[], Entity | None],
        *parts: Item | str,
        beside: QWidget | None = None,
    ) -> None:
        items = [label(part, "heading") if isinstance(part, str) else part for part in parts]
        if beside is not None:
            items = [row(column(*items, None, spacing=10), rule(vertical=True), beside, spacing=14)]
        super().__init__(parent, title, *items)
        self.document, self._subject = document, subject
        self.forms: Sequence[Form] = [part for part in parts if isinstance(part, Form)]
        if layout := self.layout():
            layout.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        document.changed.connect(self._follow)

    def refresh(self) -> None:
        """Show the subject's values, if there is a subject."""
        if (subject := self._subject()) is not None:
            for form in self.forms:
                form.refresh(subject, analyse(self.document.selected(LabTest)).findings)

    def _follow(self) -> None:
        if not self.isVisible():
            return
        if self._subject() is None:  # Undo has taken it away
            self.close()
        else:
            self.refresh()

    def present(self) -> None:
        """Open, with the focus in the first field."""
        self.refresh()
        self.open()
        for form in self.forms[:1]:
            form.reveal(next(iter(form.editors), ""))

    def reveal(self, finding: Finding) -> bool:
        """Open at a finding's cell, if it is here."""
        subject = self._subject()
        self.refresh()
        for form in self.forms if subject and subject.id == finding.subject else ():
            if finding.field in form.editors:
                self.open()
                return form.reveal(finding.field)
        return False

    def done(self, outcome: int) -> None:
        self.document.settle()
        super().done(outcome)
