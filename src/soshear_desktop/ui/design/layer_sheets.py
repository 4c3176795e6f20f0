"""The tables of the Layers dialog: the layers, a boring's strata, and the tested samples."""

from collections import Counter
from collections.abc import Callable

from soshear_desktop.analysis.findings import Finding, Level
from soshear_desktop.analysis.layers import Why, layer_style, layer_with, level_of, placing, strata_findings
from soshear_desktop.analysis.strength.notes import if_any
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import Plural, _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units
from soshear_desktop.edits import layers
from soshear_desktop.edits.fields import type_text
from soshear_desktop.model.ground import Layer, Stratum
from soshear_desktop.model.project import Boring, Project
from soshear_desktop.model.tree import fetch, update
from soshear_desktop.ui.widgets.sheet import Cell, Header, Pasted, RowLabel, Sheet, field_cell, field_header

_MOST_PASTED = 1000
_LOST = Plural(
    "{count} value adopted for it is gone. Undo brings it back.",
    "{count} values adopted for it are gone. Undo brings them back.",
)


def _layer_cell(project: Project, layer: Layer | None, tip: str) -> Cell:
    names = tuple(each.name for each in project.layers)
    return Cell(layer.name if layer else "", True, False, help=tip, choices=names, free=True, prose=True)


def merged_words(project: Project, layer: Layer, into: Layer) -> str:
    """What a merge does to `project`."""
    said = _("Merged {layer} into {other}.").format(layer=layer.name, other=into.name)
    return " ".join([said, *if_any(_LOST, layers.values_lost(project, layer.id, into.id))])


class _Growing(Sheet):
    """Its last row is a spare one, and typing there adds a row."""

    numbers = False

    def used_rows(self) -> int:
        return self.rows - 1

    def _is_heading(self, line: list[str], column: int) -> bool:
        """It begins with its column's title, or has words and no digit wherever a number belongs."""
        placed = list(zip(range(column, len(self.headers)), line, strict=False))
        numbers = "".join(text for place, text in placed if self.cell(self.rows - 1, place).numeric)
        titled = line[0].strip().casefold() == self.headers[column].title.casefold()
        return titled or (bool(numbers.strip()) and not any(letter.isdigit() for letter in numbers))

    def paste(self, project: Project, row: int, column: int, block: Pasted) -> Project:
        lines = [line for line in block.cells[:_MOST_PASTED] if any(line)]
        while len(lines) > 1 and self._is_heading(lines[0], column):
            del lines[0]
        for at, line in enumerate(lines, row):
            for place, text in zip(range(column, len(self.headers)), line, strict=False):
                if self.cell(self.rows - 1, place).editable:
                    project = self.write(project, at, place, text)
        return project


class LayerSheet(_Growing):
    """A row for each layer."""

    def __init__(self, project: Project, say: Callable[[str], None]) -> None:
        """`say` is told when a typed name merges two layers."""
        self._say = say
        self._project, self.key, self.rows, self.label_width = project, "layers", len(project.layers) + 1, 40
        self._strata = Counter(stratum.layer for boring in project.borings for stratum in boring.strata)
        self._tests = Counter(
            layer.id
            for boring in project.borings
            for sample in boring.samples
            for _test in sample.tests
            if (layer := placing(project, boring, sample).layer)
        )
        longest = max((len(layer.name) for layer in project.layers), default=0)
        self.headers = [
            Header(_("Layer"), width=max(90, min(7 * longest, 240)), stretch=1),
            Header(_("Description"), width=80, stretch=4),
            Header(_("Strata"), width=46, stretch=0),
            Header(_("Tests"), width=46, stretch=0),
        ]

    def cell(self, row: int, column: int) -> Cell:
        if row == self.rows - 1:
            return Cell("", column < 2, False, help=_("Typing a name here adds a layer."))
        layer = self._project.layers[row]
        if column < 2:
            tip = _("Type the name of another layer to merge the two.") if column == 0 else layer.description
            return Cell((layer.name, layer.description)[column], True, False, help=tip)
        return Cell(str((self._strata, self._tests)[column - 2][layer.id]))

    def row_label(self, row: int) -> RowLabel:
        if row == self.rows - 1:
            return RowLabel("+")
        return RowLabel(str(row + 1), layer_style(self._project, self._project.layers[row]))

    def write(self, project: Project, row: int, column: int, text: str) -> Project:
        if row >= self.rows - 1 and column == 0:
            return layers.with_layer(project, text)[0]
        if row < self.rows - 1:
            layer = layer_with(project, self._project.layers[row].id)  # a paste may have merged it away
        elif row < len(project.layers):
            layer = project.layers[row]
        elif text.strip():
            raise SoShearError(_("Type the layer's name first."))
        else:
            layer = None
        if layer is None:
            return project
        if column == 0:
            renamed = layers.rename_layer(project, layer, text)
            if layer_with(renamed, layer.id) is None and (into := layer_with(*layers.with_layer(renamed, text))):
                self._say(merged_words(project, layer, into))
            return renamed
        return layers.replace_layer(project, layer.but(description=text.strip()))


class StrataSheet(_Growing):
    """A row for each stratum of one boring."""

    _PATHS = ("top", "base", "layer", "description", "")

    def __init__(self, project: Project, boring: Boring, units: Units) -> None:
        self._project, self._boring, self._units = project, boring, units
        self.key, self.rows, self.label_width = boring.id, len(boring.strata) + 1, 40
        self.findings = strata_findings(boring)
        self.headers = [
            field_header(Stratum, "top", units, 56, 0),
            field_header(Stratum, "base", units, 56, 0),
            Header(_("Layer"), width=170, stretch=1),
            field_header(Stratum, "description", units, 120, 6),
            Header(
                _("Top level"), units.symbol(Q.DEPTH), _("The boring's elevation less the top."), width=62, stretch=0
            ),
        ]

    def cell(self, row: int, column: int) -> Cell:
        stratum, path = self._boring.strata[row] if row < self.rows - 1 else Stratum(), self._PATHS[column]
        if not path:
            return Cell(self._units.text(level_of(self._boring, stratum.top), Q.DEPTH))
        if path == "layer":
            tip = _("Choose a layer, or type the name of a new one.")
            return _layer_cell(self._project, layer_with(self._project, stratum.layer), tip)
        cell = field_cell(stratum, path, self._units, self.findings)
        if path == "description":
            return cell._replace(help=stratum.description)
        if (depth := stratum.get(path)) is not None:
            return cell._replace(text=self._units.typed(depth, Q.DEPTH, self._units.table[Q.DEPTH].decimals))
        return cell

    def row_label(self, row: int) -> RowLabel:
        if row == self.rows - 1:
            return RowLabel("+")
        layer = layer_with(self._project, self._boring.strata[row].layer)
        return RowLabel(str(row + 1), layer_style(self._project, layer) if layer else None)

    def locate(self, finding: Finding) -> tuple[int, int] | None:
        ids = [stratum.id for stratum in self._boring.strata]
        return (ids.index(finding.subject), self._PATHS.index(finding.field)) if finding.subject in ids else None

    def write(self, project: Project, row: int, column: int, text: str) -> Project:
        """A new stratum begins where the last one ends."""
        strata, path = list(fetch(project, self._boring.id, Boring).strata), self._PATHS[column]
        if row >= len(strata):
            if not text.strip():
                return project
            row, strata = len(strata), [*strata, Stratum(top=strata[-1].base if strata else 0.0)]
        if path == "layer":
            project, layer = layers.with_layer(project, text)
            strata[row] = strata[row].but(layer=layer)
        else:
            strata[row] = type_text(strata[row], path, text, self._units)
        return update(project, self._boring.id, lambda boring: boring.but(strata=tuple(strata)))


class PlacingSheet(Sheet):
    """A row for each sample of the project that has a test."""

    numbers = False

    def __init__(self, project: Project, units: Units) -> None:
        self._project, self._units, self.key, self.label_width = project, units, "samples", 46
        self.samples = [(boring, sample) for boring in project.borings for sample in boring.samples if sample.tests]
        self.rows = len(self.samples)
        self.headers = [
            Header(_("Boring"), width=70),
            Header(_("Depth"), units.symbol(Q.DEPTH), width=52, stretch=0),
            Header(_("Layer"), width=180, stretch=2),
            Header(_("Why"), width=180, stretch=1),
            Header(_("Tests"), width=80),
            Header(_("Description"), width=120, stretch=8),
        ]

    def cell(self, row: int, column: int) -> Cell:
        boring, sample = self.samples[row]
        placed = placing(self._project, boring, sample)
        tip = _("Choose a layer to put the sample in it directly. Clear the cell to go by its depth.")
        level = Level.NOTE if placed.layer is None and self._project.layers else None
        cells = (
            Cell(boring.name, numeric=False),
            Cell(self._units.text(sample.depth, Q.DEPTH)),
            _layer_cell(self._project, placed.layer, tip)._replace(derived=placed.why is not Why.CHOSEN),
            Cell(_(placed.why.value), numeric=False, level=level, help=tip),
            Cell(", ".join(test.short_title for test in sample.tests), numeric=False),
            Cell(sample.description, numeric=False, help=sample.description),
        )
        return cells[column]

    def row_label(self, row: int) -> RowLabel:
        layer = placing(self._project, *self.samples[row]).layer
        return RowLabel(str(row + 1), layer_style(self._project, layer) if layer else None)

    def write(self, project: Project, row: int, column: int, text: str) -> Project:
        project, layer = layers.with_layer(project, text)
        return update(project, self.samples[row][1].id, lambda sample: sample.but(layer=layer))
