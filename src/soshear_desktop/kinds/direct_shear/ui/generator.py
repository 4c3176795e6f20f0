"""The Hyperbolic and Free sketch panels."""

import secrets
from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtWidgets import QPushButton, QWidget

from soshear_desktop.analysis.findings import Checker
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.numbers import parse_amount
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.edits.fields import set_value
from soshear_desktop.kinds.direct_shear.analysis.results import ShearResult
from soshear_desktop.kinds.direct_shear.edits import generate, targets
from soshear_desktop.kinds.direct_shear.model.lab_test import DirectShearTest, ShearSpecimen
from soshear_desktop.kinds.direct_shear.ui.own_lists import OwnListsSheet
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import Placed, update
from soshear_desktop.ui.document import Document
from soshear_desktop.ui.widgets.basics import card, column, label, restyle, row, rule
from soshear_desktop.ui.widgets.fields import Choice, Field
from soshear_desktop.ui.widgets.form import Form, Rows
from soshear_desktop.ui.widgets.grid import Grid
from soshear_desktop.ui.widgets.scroller import Scroller
from soshear_desktop.ui.widgets.sheet import Cell, field_cell, field_header, write_field
from soshear_desktop.ui.widgets.wrapping_form import WrappingForm
from soshear_desktop.ui.workbench.sheets import SpecimenRows

_HINTS = {
    "hyperbolic": N_(
        "A curve that rises without a peak, and reaches τmax at Δh-ult. E and ν set how steeply it starts."
    ),
    "sketch": N_(
        "Dense sand, and clay with an OCR above 2, show a peak. Loose sand and normally consolidated clay do "
        "not: choose Ultimate. Drag the primary points on the plot to shape the curve."
    ),
}
_COLUMNS = {
    "hyperbolic": ("normal", "strength", "modulus", "poisson", "end_at"),
    "sketch": ("normal", "strength", "kind", "peak_at", "end_at"),
}


class RecipeSheet(SpecimenRows):
    """The curve that is wanted for each specimen."""

    test: DirectShearTest
    result: ShearResult

    def __init__(self, placed: Placed, units: Units, relative: bool) -> None:
        super().__init__(placed, units, "recipes")
        self._paths = [f"recipe.{name}" for name in _COLUMNS[self.test.generator.method]]
        self._sizes = self.result.box_sizes if relative else ()
        self.headers = [field_header(ShearSpecimen, path, units, width=64) for path in self._paths]
        self.headers[1] = replace(self.headers[1], title=self.headers[1].title + self.result.star)
        for at, path in enumerate(self._paths):
            if self._sizes and path.endswith("_at"):
                self.headers[at] = replace(self.headers[at], unit=_("% of D"))

    def cell(self, row: int, column: int) -> Cell:
        specimen, path = self.test.specimens[row], self._paths[column]
        if path == "recipe.peak_at" and specimen.recipe.kind != "peak":
            return Cell("-")
        check = Checker(specimen, self.test.specimen_name(row))
        check.values([path])
        check.need(path)
        cell, value = field_cell(specimen, path, self.units, check.found), specimen.get(path)
        if self._sizes and path.endswith("_at") and value is not None:
            return cell._replace(text=self.units.typed(value / self._sizes[row], Quantity.PERCENT))
        return cell

    def write(self, project: Project, row: int, column: int, text: str) -> Project:
        path = self._paths[column]
        if self._sizes and path.endswith("_at") and text.strip():
            value = parse_amount(text, Quantity.PERCENT, self.units) * self._sizes[row]
            return update(project, self.subject(row), lambda specimen: set_value(specimen, path, value))
        return write_field(project, self.subject(row), path, text, self.units)


def _setting_rows(test: DirectShearTest) -> Rows:
    sketch, listed = test.generator.method == "sketch", test.generator.spacing == "list"
    spacing = Field("generator.spacing", width=150, choices=() if sketch else ("range", "list"))
    return [
        [spacing, Field("generator.divisions", width=64, enabled=not listed)],
        [Field("generator.tolerance", width=70), Field("generator.seed", width=64)],
        *([[Field("generator.primary_points", width=70)]] if sketch else []),
    ]


class GeneratorPanel(QWidget):
    """It stands in place of the readings while curves are being generated."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.recipes, self.own_list = Grid(document, N_("Wanted curves"), fitted=True), Grid(document, N_("Own list"))
        self.recipes.row_chosen.connect(lambda at: document.select(self.recipes.sheet.subject(at)))
        self.settings = WrappingForm(document, _setting_rows)
        wanted = [[Field("generator.friction_angle", _("Wanted φ"), 70), Field("generator.cohesion", "c", 96)]]
        self.wanted = Form(document, lambda _test: wanted)
        self.scope = Choice({"all": _("All specimens"), "one": _("The selected specimen")})
        self.scope.setAccessibleName(_("Apply to"))
        self.adjust = self._button(_("Adjust"), self._adjust, _("Set every τmax to c + σ tan φ"))
        self.create_shape = self._button(_("Create shape"), self._create_shape, _("Draw a new random shape"))
        self.create_nodes = self._button(
            _("Create nodes"), self._create_nodes, _("Fill the test table with these readings")
        )
        self.create_nodes.setProperty("role", "primary")
        self._hint, self.problems = label(role="muted"), label(role="problem")
        warning = label(
            _(
                "For teaching and planning. Generated specimens are marked as such everywhere; "
                "measured readings are kept, and Restore brings them back."
            ),
            "small",
        )
        for words in (self._hint, self.problems, warning):
            words.setWordWrap(True)
        self._list_frame = card(column(self.own_list, margins=(1, 1, 1, 1)))
        left = column(
            card(column(self.recipes, margins=(1, 1, 1, 1))),
            row(self.wanted, self.adjust, None),
            rule(),
            self.settings,
            self.problems,
            self._list_frame,
            None,
            spacing=9,
        )
        left.setStretchFactor(self._list_frame, 100)
        buttons = row(label(_("Apply to"), "muted"), self.scope, None, self.create_shape, self.create_nodes)
        whole = column(self._hint, left, warning, buttons, margins=(10, 9, 10, 7), spacing=9)
        self.setLayout(column(Scroller(whole)))

    def _button(self, text: str, run: Callable[[], None], tip: str) -> QPushButton:
        button = QPushButton(text)
        button.setToolTip(tip)
        button.clicked.connect(self.document.settle)
        button.clicked.connect(lambda: run())
        return button

    @property
    def _test(self) -> DirectShearTest:
        return self.document.selected(DirectShearTest)

    def _edit(self, name: str, change: Callable[[DirectShearTest], DirectShearTest]) -> bool:
        return self.document.edit(name, self._test.id, change)

    def _indices(self) -> list[int]:
        everything = self.scope.currentData() == "all"
        return list(range(len(self._test.specimens))) if everything else [self.document.specimen_index]

    def _adjust(self) -> None:
        self._edit(_("Adjust to c and φ"), lambda test: targets.adjust_strengths(test, self.document.units))

    def _create_shape(self) -> None:
        seed = (self._test.generator.seed or 0) % 99_000 + 1 + secrets.randbelow(900)
        self._edit(_("Create shape"), lambda test: generate.create_shapes(test, self._indices(), seed))

    def _create_nodes(self) -> None:
        if self._edit(
            _("Create nodes"), lambda test: generate.create_nodes(test, self._indices(), self.document.units)
        ):
            self.document.say(_("The readings are in the table, under Test data."))

    def show_problems(self, test: DirectShearTest, problems: Sequence[str]) -> None:
        """Why curves cannot be made. A list that is not begun is the next thing to type, and no fault."""
        lists = (test.generator.own_list, *(specimen.recipe.own_list for specimen in test.specimens))
        awaited = test.generator.spacing == "list" and not any(map(len, lists))
        prompt = _("Type the displacements under All, or under each specimen.")
        restyle(self.problems, "role", "muted" if awaited else "problem")
        self.problems.setText(prompt if awaited else "\n".join(problems[:3]))

    def refresh(self, placed: Placed, result: ShearResult, relative: bool) -> None:
        """Redraw. With `relative`, displacements are shares of the box."""
        test, units, check = result.test, self.document.units, Checker(result.test)
        check.values(
            f"generator.{name}"
            for name in ("primary_points", "divisions", "tolerance", "seed", "cohesion", "friction_angle")
        )
        self._hint.setText(_(_HINTS[test.generator.method]))
        self.recipes.show_sheet(RecipeSheet(placed, units, relative))
        self.recipes.light_row(self.document.specimen_index)
        self.settings.refresh(test, check.found)
        self.wanted.refresh(test, check.found)
        self.create_shape.setVisible(test.generator.method == "sketch")
        self._list_frame.setVisible(test.generator.spacing == "list")
        self.own_list.show_sheet(OwnListsSheet(result, units, relative))
