"""The displacements at which the generators are to make readings."""

import numpy as np

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.core.numbers import parse_amount
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.frozen import frozen
from soshear_desktop.kinds.direct_shear.analysis.results import ShearResult
from soshear_desktop.model.base import Entity
from soshear_desktop.model.project import Project
from soshear_desktop.model.readings import Column
from soshear_desktop.model.tree import update
from soshear_desktop.ui.widgets.sheet import Cell, Header, Pasted, Sheet


@frozen
class _List:
    title: str
    tip: str
    holder: Entity
    path: str
    size: float | None
    """Of the box in mm, where the list shows as shares of it."""

    @property
    def values(self) -> Column:
        column: Column = self.holder.get(self.path)
        return column

    @property
    def quantity(self) -> Quantity:
        return Quantity.PERCENT if self.size else Quantity.LENGTH


class OwnListsSheet(Sheet):
    """A column for all specimens, then one for each. With `relative`, they are shares of the box."""

    def __init__(self, result: ShearResult, units: Units, relative: bool) -> None:
        test, sizes = result.test, result.box_sizes if relative else ()
        common = sizes[0] if len(set(sizes)) == 1 else None
        tip = _("Where readings are made for each specimen that has no list of its own")
        self._lists = [_List(_("All"), tip, test, "generator.own_list", common)]
        for index, specimen in enumerate(test.specimens):
            tip, size = _("Where this specimen's readings are made"), sizes[index] if sizes else None
            self._lists.append(_List(test.specimen_name(index), tip, specimen, "recipe.own_list", size))
        self._units = units
        self.key, self.rows = (test.id, "own lists"), max(len(each.values) for each in self._lists) + 20
        self.headers = [Header(each.title, units.symbol(each.quantity), each.tip) for each in self._lists]

    def cell(self, row: int, column: int) -> Cell:
        own = self._lists[column]
        value = own.values.cell(row)
        text = self._units.typed(None if value is None else value / (own.size or 1.0), own.quantity)
        return Cell(text, editable=True, help=f"{own.tip}.")

    def write(self, project: Project, row: int, column: int, text: str) -> Project:
        return self.paste(project, row, column, Pasted([[text]]))

    def paste(self, project: Project, row: int, column: int, block: Pasted) -> Project:
        width = max(map(len, block.cells))
        if column + width > len(self._lists):
            raise SoShearError(_("The block has more columns than there are lists from here. Start further left."))
        for at in range(width):
            texts = [line[at] if at < len(line) else "" for line in block.cells]
            symbol = block.units[at] if at < len(block.units) else ""
            project = self._fill(project, self._lists[column + at], row, texts, symbol)
        return project

    def _fill(self, project: Project, own: _List, row: int, texts: list[str], symbol: str) -> Project:
        units = self._units.with_unit(own.quantity, symbol) if symbol else self._units
        values = [parse_amount(t, own.quantity, units) * (own.size or 1.0) if t.strip() else np.nan for t in texts]
        return update(project, own.holder.id, lambda e: e.put(own.path, e.get(own.path).with_cells(row, values)))
