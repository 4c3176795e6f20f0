"""The status bar: why a cell is coloured or its usual range, the count of findings, and the units."""

from collections import Counter
from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QIcon, QPaintEvent
from PySide6.QtWidgets import QLabel, QStatusBar, QToolButton

from soshear_desktop.analysis.findings import Finding, Level
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.frozen import frozen
from soshear_desktop.model.project import Project
from soshear_desktop.ui import prompts, theme
from soshear_desktop.ui.actions import Action, live_menu
from soshear_desktop.ui.correcting import CorrectionKey
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import (
    ElidedLabel,
    holder,
    make_opaque,
    paint_ground,
    restyle,
    row,
    tool_button,
    tooltip,
)
from soshear_desktop.ui.written import WrittenLinks

_MOST_LISTED = 25
_ROLES: dict[Level | None, str] = {Level.MISSING: "problem", Level.INVALID: "problem", Level.UNUSUAL: "warning"}


@frozen
class _Warning:
    """How things stood when a message with a level came."""

    project: Project
    specimen_index: int
    answers_an_act: bool
    """It tells of an entry or a refusal, and not of the cell in focus."""

    def is_outdated(self, document: Document) -> bool:
        """After a change. The key that ends an entry may select another specimen, and must not wipe it unread."""
        if self.project is not document.project:
            return True
        return not document.just_warned and (self.answers_an_act or self.specimen_index != document.specimen_index)


class _Message(ElidedLabel):
    """It keeps its text itself. A QLabel would have the whole window laid out anew for each cell's help."""

    _set = Signal()

    def __init__(self) -> None:
        super().__init__("muted")
        self._text = self._shown = ""
        self._set.connect(self._follow, Qt.ConnectionType.QueuedConnection)
        make_opaque(self)

    def paintEvent(self, event: QPaintEvent) -> None:
        self._follow()  # words that are painted meanwhile must be wiped too
        paint_ground(self, event)
        super().paintEvent(event)

    def setText(self, text: str) -> None:
        if text != self._text:
            self._text = text
            self._set.emit()

    def _follow(self) -> None:
        """After the event: an entry wipes a cell's help, and the next cell mostly brings the same words back."""
        if self._text != self._shown:
            self._shown = self._text
            self.setAccessibleName(self._text)
            self.setToolTip(tooltip(self._text))
            self.update()

    def text(self) -> str:
        return self._text


class StatusBar(QStatusBar):
    """Shows what the document says, beside menus of the findings and of the units."""

    def __init__(self, document: Document, unit_actions: Sequence[Action]) -> None:
        super().__init__()
        self._document = document
        self._findings: Sequence[Finding] = ()
        self._counted: object = None
        self._said_of = ""
        """The id of the test that was selected when the message came."""
        self._said_at: Project | None = None
        self._warning: _Warning | None = None
        self._icon, self.message = QLabel(), _Message()
        self._icon.setFixedSize(16, 20)
        self.count = tool_button(_("No findings"), None, "check-circle-outline", _("List the findings"))
        self.units = tool_button("", None, tip=_("Choose the units"))
        self.written = WrittenLinks(document)
        self.addPermanentWidget(self.written)
        self.written.hide()
        self.correction = CorrectionKey(document)
        self.addPermanentWidget(self.correction.button)
        self.correction.button.hide()
        for button, entries in ((self.count, self._entries), (self.units, lambda: unit_actions)):
            button.setMenu(live_menu(entries, document, button))
            button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
            self.addPermanentWidget(button)
        line = row(self._icon, self.message, margins=(6, 0, 0, 0), spacing=4)
        line.setStretch(1, 1)
        self.addWidget(holder(line), 1)
        self.setSizeGripEnabled(False)
        document.said.connect(self.say)
        document.opened.connect(lambda: self.say("", None))
        document.changed.connect(self._drop_stale_message)

    def _test_id(self) -> str:
        test = self._document.test
        return test.id if test else ""

    def _drop_stale_message(self) -> None:
        """Any change may have removed the cause of a warning. One that still holds stays among the findings."""
        outdated = self._warning is not None and self._warning.is_outdated(self._document)
        passed = self._said_of != self._test_id() or self._said_at is not self._document.history.project
        if outdated or (self.message.text() and passed):
            self.say("", None)

    def say(self, text: str, level: Level | None) -> None:
        document, self._said_of, had_level = self._document, self._test_id(), self._warning is not None
        self._warning = _Warning(document.project, document.specimen_index, document.just_warned) if level else None
        self._said_at = document.history.project
        self.message.setText(text)
        if level or had_level:
            restyle(self.message, "role", _ROLES.get(level, "muted"))
            self._icon.setPixmap((theme.level_icon(level) if level else QIcon()).pixmap(15, 15))

    def _entries(self) -> list[Action]:
        def entry(finding: Finding) -> Action:
            text = finding.message(self._document.units)[:160]
            icon = prompts.icon_name(finding.level, isinstance(finding, prompts.Prompt))
            return Action(text, lambda: self._document.reveal(finding), icon, ink=finding.level.value)

        return [entry(finding) for finding in self._findings[:_MOST_LISTED]]

    def refresh(self, findings: Sequence[Finding]) -> None:
        self._findings = prompts.softened_all(findings, self._document.test)
        self.correction.refresh(findings)
        awaited = len(prompts.prompts_in(self._findings))
        count = len(findings) - awaited
        levels = Counter(finding.level for finding in self._findings[:count])
        counted = (levels, awaited, self._document.units.label)
        if counted != self._counted:
            self._counted = counted
            found = ngettext("{count} finding", "{count} findings", count).format(count=count)
            to_type = ngettext("{count} entry to type", "{count} entries to type", awaited).format(count=awaited)
            self.count.setText(found if count else to_type)
            lines = [
                _("{level}: {count}").format(level=level.label, count=levels[level])
                for level in sorted(levels, key=list(Level).index)
            ]
            self.count.setToolTip("\n".join([_("List the findings"), *lines, *([to_type] if awaited else [])]))
            self.count.setVisible(bool(findings))
            self.count.setIcon(prompts.finding_icon(self._findings[0]) if findings else QIcon())
            self.units.setText(_(self._document.units.label))
