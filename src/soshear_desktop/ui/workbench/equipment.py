"""The laboratory's rings and containers in the window."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QInputDialog, QToolButton, QWidget

from soshear_desktop.analysis.findings import Level
from soshear_desktop.analysis.measures import calibration
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.numbers import parse_amount
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.formats.equipment import Equipment
from soshear_desktop.frozen import frozen
from soshear_desktop.model.instruments import Ring
from soshear_desktop.model.lab_test import Specimen
from soshear_desktop.model.project import Project
from soshear_desktop.ui.actions import Action, live_menu
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import card, column, label, tool_button
from soshear_desktop.ui.widgets.dialogs import Panel, tell
from soshear_desktop.ui.widgets.grid import Grid
from soshear_desktop.ui.widgets.sheet import Cell, Header, Sheet


def _store(parent: QWidget, **changes: object) -> None:
    try:
        Equipment.load().save(**changes)
    except SoShearError as error:
        tell(parent, _("The list could not be kept."), str(error), problem=True)


def ring_button(document: Document, device: str = "load") -> QToolButton:
    """A menu of the calibrations kept by name, for the load `device` of the selected specimen."""
    button = tool_button("", None, "bookmark-outline", _("Calibrations kept by name"))
    button.setObjectName("rings" if device == "load" else f"{device}.rings")

    def in_use() -> Ring:
        ring: Ring = document.selected(Specimen).get(f"{device}.ring")
        return ring

    def use(ring: Ring) -> None:
        def change(specimen: Specimen) -> Specimen:
            typos = {key: text for key, text in specimen.typos.items() if not key.startswith(f"{device}.ring.")}
            return specimen.put(f"{device}.ring", ring).but(typos=typos)

        document.edit(_("Use a ring"), document.selected(Specimen).id, change)

    def keep() -> None:
        ring = in_use()
        name, accepted = QInputDialog.getText(
            button, _("Keep this calibration"), _("Name of the ring:"), text=ring.name
        )
        if accepted and (name := name.strip()):
            _store(button, rings=(*Equipment.load().rings_without(name), ring.but(name=name)))
            use(ring.but(name=name))

    def forget(ring: Ring) -> None:
        _store(button, rings=Equipment.load().rings_without(ring.name))

    def ring_entry(ring: Ring) -> Action:
        return Action(ring.name, partial(use, ring), checked=lambda: ring == in_use())

    def entries() -> Sequence[Action | None]:
        kept, own = Equipment.load().rings, in_use()
        to_forget = [Action(ring.name, partial(forget, ring)) for ring in kept]
        return [
            *map(ring_entry, kept),
            None,
            Action(_("Keep this calibration…"), keep, "bookmark-plus-outline", enabled=lambda: calibration(own)),
            Action(_("Forget"), None, "bookmark-remove-outline", enabled=lambda: kept, menu=lambda: to_forget),
        ]

    button.setMenu(live_menu(entries, document, button))
    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return button


@frozen
class _Container:
    name: str = ""
    tare: float | None = None


class _ContainerSheet(Sheet):
    """It edits the laboratory's list, which is no part of the project."""

    key = "containers"
    numbers = False

    def __init__(self, entries: list[_Container], units: Units) -> None:
        self._entries, self._units = entries, units
        self.headers = (Header(_("Container"), width=110), Header(_("Tare"), units.symbol(Quantity.MASS), width=90))
        self.rows = len(entries) + 200

    def cell(self, row: int, column: int) -> Cell:
        container = self._entries[row] if row < len(self._entries) else _Container()
        if column:
            return Cell(self._units.typed(container.tare, Quantity.MASS), editable=True)
        cell = Cell(container.name, editable=True, numeric=False)
        if container.name and any(other.name.casefold() == container.name.casefold() for other in self._entries[:row]):
            return cell._replace(level=Level.INVALID, help=_("This ID is listed above; the first is used."))
        return cell

    def write(self, project: Project, row: int, column: int, text: str) -> Project:
        tare = parse_amount(text, Quantity.MASS, self._units) if column and text.strip() else None
        if tare is not None and tare < 0:
            raise SoShearError(_("A tare cannot be under zero."))
        self._entries += [_Container()] * (row + 1 - len(self._entries))
        before = self._entries[row]
        self._entries[row] = replace(before, tare=tare) if column else replace(before, name=text.strip())
        return project


class ContainersDialog(Panel):
    """The laboratory's containers and their tares. The list is stored when the dialog closes."""

    def __init__(self, document: Document, parent: QWidget) -> None:
        self.document, self.grid = document, Grid(document, N_("Containers"))
        self._entries = [_Container(name, tare) for name, tare in Equipment.load().containers]
        words = label(
            _("Typing one of these IDs in a weighing fills in its tare.\nThe list is kept for all projects."), "muted"
        )
        super().__init__(parent, _("Containers"), words, card(column(self.grid, margins=(1, 1, 1, 1))))
        self.resize(340, 440)
        document.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self.grid.show_sheet(_ContainerSheet(self._entries, self.document.units))

    def done(self, outcome: int) -> None:
        self.grid.settle()
        _store(self, containers=[(each.name, each.tare) for each in self._entries if each != _Container()])
        super().done(outcome)
        self.deleteLater()
