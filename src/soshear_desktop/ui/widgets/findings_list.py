"""Findings as a list: an icon and a sentence each. A click goes to the cell and gives the probable cause.

A finding that has a correction is followed by a button for it. One that the report prints has a button to accept it.
"""

from collections.abc import Sequence
from dataclasses import field, replace
from functools import partial
from itertools import groupby
from textwrap import shorten
from typing import Literal

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QAbstractItemView, QListView, QListWidget, QListWidgetItem

from soshear_desktop.analysis.correction_words import changed_cells
from soshear_desktop.analysis.findings import Finding, Level
from soshear_desktop.analysis.phrases import Words
from soshear_desktop.core.language import _
from soshear_desktop.frozen import frozen
from soshear_desktop.ui import theme
from soshear_desktop.ui.accepting import ask_acceptance
from soshear_desktop.ui.correcting import ICON, apply_correction
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.prompts import Prompt, finding_icon
from soshear_desktop.ui.widgets.basics import holder, row, tool_button

_MOST_LISTED = 200
_REASON_SHOWN = 160


@frozen
class _Line:
    level: Level | None
    """None for the line that says there are no findings."""
    text: str
    finding: Finding | None = field(default=None, compare=False)
    button: Literal["", "correct", "accept"] = ""


def _doubts_first(findings: Sequence[Finding]) -> list[Finding]:
    """Within each level, those that the report prints. A small list shows only its first few."""
    levels = groupby(findings, lambda finding: finding.level)
    return [finding for _level, own in levels for finding in sorted(own, key=lambda finding: not finding.doubts)]


def _gathered(findings: Sequence[Finding]) -> list[Finding]:
    """Those that say the very same of several specimens, and have no button, stand as one."""
    gathered: list[Finding] = []
    places: dict[tuple[str, Level, str, object], int] = {}
    for finding in findings:
        name = finding.name
        if (
            finding.correction
            or finding.doubts
            or finding.values
            or not isinstance(name, Words)
            or "number" not in name.values
        ):
            gathered.append(finding)
            continue
        at = places.setdefault(
            (finding.code, finding.level, name.marked, replace(finding, name="").message()), len(gathered)
        )
        if at == len(gathered):
            gathered.append(finding)
        elif isinstance(first := gathered[at].name, Words):
            numbers = ", ".join(str(each.values.get("number")) for each in (first, name))
            gathered[at] = replace(gathered[at], name=Words(name.marked, {"number": numbers}))
    return gathered


class FindingsList(QListWidget):
    """While there are none, it shows the words `nothing`."""

    def __init__(self, document: Document, nothing: str = "") -> None:
        super().__init__()
        self.document, self._nothing = document, nothing or _("No findings")
        self._findings: Sequence[Finding] = ()
        self._shown: list[_Line] = []
        self._explained = ""
        self.leads = True
        """A click goes to the finding's cell, besides showing its probable cause."""
        self.setAccessibleName(_("Findings"))
        self.setWordWrap(True)
        self.setIconSize(QSize(15, 15))
        self.setFont(theme.font(12))
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.itemClicked.connect(self._chosen)
        self.itemActivated.connect(self._chosen)

    def minimumSizeHint(self) -> QSize:
        return QSize(100, 64 if self._findings else 26)

    def sizeHint(self) -> QSize:
        return QSize(200, 60)

    def _lines(self, finding: Finding) -> list[_Line]:
        units = self.document.units
        text, cause = finding.message(units), finding.probable_cause(units)
        if isinstance(finding, Prompt):
            return [_Line(finding.level, _("Next to do\n{prompt}").format(prompt=text), finding)]
        if finding.accepted:
            text += "\n" + _("Accepted: {reason}").format(
                reason=shorten(finding.accepted, _REASON_SHOWN, placeholder="…")
            )
        elif text == self._explained and cause:
            text += f"\n{cause}"
        if finding.correction and finding.correction.changes[1:] and not finding.accepted:
            cells = "; ".join(changed_cells(self.document.project, finding.correction, units))
            text += "\n" + _("The correction changes: {cells}.").format(cells=cells)
        lines = [_Line(finding.level, text, finding)]
        if finding.correction and not finding.accepted:
            lines.append(_Line(finding.level, finding.correction.label.text(units), finding, "correct"))
        if finding.doubts:
            lines.append(_Line(finding.level, _("Change…") if finding.accepted else _("Accept…"), finding, "accept"))
        return lines

    def show_findings(self, findings: Sequence[Finding]) -> None:
        self._findings = findings = _doubts_first(findings[:_MOST_LISTED])
        lines = [line for finding in _gathered(findings) for line in self._lines(finding)] or [
            _Line(None, self._nothing)
        ]
        before, self._shown = self._shown, lines
        if lines == before:
            return
        scrolled = self.verticalScrollBar().value() if before[:1] == lines[:1] or self._explained else 0
        while self.count() > len(lines):
            self.takeItem(self.count() - 1)
        for index, line in enumerate(lines):
            if index == self.count():
                self.addItem(QListWidgetItem())
            if index >= len(before) or line != before[index]:
                self._fill(index, line)
        self.verticalScrollBar().setValue(scrolled)
        self.updateGeometry()

    def _fill(self, index: int, line: _Line) -> None:
        item = self.item(index)
        self.removeItemWidget(item)
        if line.button:
            tip = _("The report prints this finding as a remark, or in its place the reason for which you accept it")
            icon, tip = (ICON, "") if line.button == "correct" else ("comment-check-outline", tip)
            button = tool_button(line.text, partial(self._press, index), icon, tip)
            item.setIcon(QIcon())
            item.setText("")
            item.setToolTip("")
            item.setSizeHint(QSize(0, button.sizeHint().height() + 2))
            self.setItemWidget(item, holder(row(button, None, margins=(16, 0, 0, 0))))
            return
        item.setData(Qt.ItemDataRole.SizeHintRole, None)
        standing = line.finding if line.finding and not line.finding.accepted else None
        item.setIcon(finding_icon(standing) if standing else theme.icon("check-circle-outline", "muted"))
        item.setToolTip(line.level.label if line.level and not isinstance(line.finding, Prompt) else "")
        item.setText(line.text)

    def _press(self, index: int) -> None:
        if index >= len(self._shown) or not (finding := self._shown[index].finding):
            return
        if self._shown[index].button == "correct":
            apply_correction(self.document, finding)
        else:
            ask_acceptance(self.document, self.window(), finding)

    def _chosen(self, item: QListWidgetItem) -> None:
        if finding := self._shown[self.row(item)].finding:
            self._explained = finding.message(self.document.units)
            self.show_findings(self._findings)
            if self.leads:
                self.document.reveal(finding)
