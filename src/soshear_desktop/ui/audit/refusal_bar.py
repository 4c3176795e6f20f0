"""The bar that shows what a lock refused."""

import time
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QPushButton, QSizePolicy

from soshear_desktop.analysis.audit.wording import change_sentence, own_doing
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.core.units import Units
from soshear_desktop.ui.audit.asking import paragraph
from soshear_desktop.ui.audit.dialogs import ask_to_unlock
from soshear_desktop.ui.document import Document, Refusal
from soshear_desktop.ui.widgets.basics import column, row, tool_button, tooltip

_MOST_TOLD = 4
_FRESH_FOR = 60
"""Seconds."""


def _sentences(refusals: Sequence[Refusal], units: Units) -> list[str]:
    """The latest first; but typed numbers, which are the hardest to recall, before ticks and choices."""
    changes = [change for refusal in reversed(refusals) for change in own_doing(refusal.error.changes)][:200]
    changes.sort(key=lambda change: not change.new.numbers)
    return list(dict.fromkeys(" ".join(change_sentence(change, units).split())[:200] for change in changes))


class RefusalBar(QFrame):
    """Shows what a lock refused, so that nothing typed is lost unseen, until it is dealt with."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._left: list[Refusal] = []
        """Those before the one that was made after unlocking. They stay in view, to be typed again."""
        self._latest: Refusal | None = None
        self._test, self._fresh_until = document.test, 0.0
        self.setObjectName("refusal")
        self.heading, self.details = paragraph(role="strong"), paragraph(role="")
        self.details.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._button = QPushButton(_("Unlock…"))
        self._button.clicked.connect(self._unlock)
        words, dismiss = column(self.heading, self.details, spacing=1), tool_button(_("Dismiss"), self._dismiss)
        line = row(words, self._button, dismiss, margins=(12, 6, 10, 6), spacing=10)
        line.setStretch(0, 1)
        self.setLayout(line)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.hide()
        document.opened.connect(self._left.clear)

    def refresh(self) -> None:
        """It hides when nothing is refused."""
        refusals, units = self._document.refusals, self._document.units
        self.setVisible(bool(refusals or self._left))
        if not (refusals or self._left):
            return
        if refusals and refusals[-1] is not self._latest:
            self._latest, self._fresh_until = refusals[-1], time.monotonic() + _FRESH_FOR
            self._test = self._document.test
        elif self._test is not self._document.test:
            self.age()
        told = _sentences(refusals or self._left, units)
        more = max(len(told) - _MOST_TOLD, 0)
        rest = [ngettext("and {count:,} more", "and {count:,} more", more).format(count=more)] if more else []
        earlier = _("These earlier changes were not made. Enter again those that you want.")
        self.heading.setText(refusals[-1].error.message(units) if refusals else earlier)
        self.details.setText("\n".join([*(f"•  {each}" for each in told[:_MOST_TOLD]), *rest]))
        self.details.setToolTip("<br>".join(map(tooltip, told[:40])))
        self._button.setVisible(bool(refusals))

    def age(self) -> None:
        """The user has turned to something else, so unlocking makes the refused change only if asked to."""
        self._fresh_until = 0.0

    def _dismiss(self) -> None:
        self._left.clear()
        self._document.forget_refusals()

    def _unlock(self) -> None:
        document = self._document
        document.settle()
        if not document.refusals:
            return
        *earlier, last = document.refusals
        ask_to_unlock(self, document, last.error.tests, last, time.monotonic() < self._fresh_until)
        if not document.refusals:
            self._left[:] = [each for each in earlier if each.error.changes != last.error.changes]
            self.refresh()
