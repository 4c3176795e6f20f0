"""The masses of all the specimens of a test, laid out as on a paper sheet."""

from collections.abc import Sequence

from soshear_desktop.analysis import tables
from soshear_desktop.analysis.findings import Checker, Finding
from soshear_desktop.analysis.measures import weighed_water
from soshear_desktop.analysis.state import entered_water, soil_mass
from soshear_desktop.core import phases
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.numbers import parse_amount
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.edits.fields import set_value, type_text
from soshear_desktop.edits.stages import ending_stages
from soshear_desktop.edits.weighings import settled
from soshear_desktop.formats.equipment import Equipment
from soshear_desktop.formats.exports.summary import density_names
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import Specimen
from soshear_desktop.model.project import Project
from soshear_desktop.model.tree import Placed, update
from soshear_desktop.ui.widgets.sheet import Cell, Header, Pasted, computed_cell, field_cell, field_header, with_finding
from soshear_desktop.ui.workbench.sheets import SpecimenRows

_STAGES = {"initial": N_("Before the test"), "final": N_("After the test")}
_MASSES = {"container": N_("Container"), "tare": N_("Tare"), "wet": N_("Wet + tare"), "dry": N_("Dry + tare")}
_DENSITY = "initial.dry_density"


@frozen
class _Column:
    path: str
    """Of the field that is typed in it; for a computed water content, of its stage."""
    header: Header

    @property
    def computed(self) -> bool:
        return self.path in _STAGES


def _weighed(specimen: Specimen, stage: str) -> float | None:
    """The water content that a stage's masses give."""
    if specimen.get(stage).water_by == "whole":
        return entered_water(Checker(specimen), stage, soil_mass(specimen.get("initial")))
    return weighed_water(Checker(specimen), f"{stage}.weighing")


def _hidden_by_masses(specimen: Specimen, path: str) -> bool:
    """Whether a value that can be typed has a rival in the masses, or has no other cell to be typed in."""
    stage, typed = path.partition(".")[0], specimen.get(path) is not None
    entered = specimen.get(stage)
    if path == _DENSITY:
        return typed and entered.moist_mass is not None
    if entered.water_by == "weighing" and (entered.weighing.wet, entered.weighing.dry) == (None, None):
        return True
    return typed and (entered.water_by != "value" or entered.weighing.dry is not None)


class WeighingsSheet(SpecimenRows):
    """A row for each specimen, so one for all stages. A value that was also typed gets a column at the right."""

    numbers = False

    def __init__(self, placed: Placed, units: Units) -> None:
        super().__init__(placed, units, "weighings")
        ended = ending_stages(self.test) or [self.rows - 1 if self.test.SPECIMEN.ENDING else 0]
        self._final_stage = ended[0] if self.test.staged and len(ended) == 1 else None
        """The stage that holds the weighing after the test. Should several hold one, each keeps its row."""
        if self._final_stage is not None:
            self.rows = 1
        self._columns = [*self._water_columns("initial"), *self._water_columns("final"), *self._density_columns()]
        titles = {"initial.water_content": _("w before"), "final.water_content": _("w after"), _DENSITY: self._symbol}
        for path, title in titles.items():
            if any(_hidden_by_masses(specimen, path) for specimen in self.test.specimens):
                header = field_header(self.test.SPECIMEN, path, units, 60, group=_("Typed"), title=title)
                self._columns.append(_Column(path, header))
        self.headers = [column.header for column in self._columns]
        initial = (row for each in tables.sections(self.result) if each.key == "initial" for row in each.rows)
        self._densities = next((row.numbers for row in initial if row.key == "dry_density"), [None] * self.rows)

    @property
    def _symbol(self) -> str:
        return density_names("", "γ_{d}", self.units)[1]

    def _water_columns(self, stage: str) -> list[_Column]:
        group, columns = _(_STAGES[stage]), []
        for name, title in _MASSES.items():
            path = f"{stage}.weighing.{name}"
            columns.append(_Column(path, field_header(self.test.SPECIMEN, path, self.units, 64, 1, group, _(title))))
        water = Header("w", self.units.symbol(Quantity.PERCENT), _("The water content that these masses give"), group)
        return [*columns, _Column(stage, water)]

    def _density_columns(self) -> list[_Column]:
        titles = {"initial.moist_mass": _("Moist + cutter"), "initial.cutter_mass": _("Cutter"), _DENSITY: self._symbol}
        return [
            _Column(path, field_header(self.test.SPECIMEN, path, self.units, 60, 1, _("Specimen as set up"), title))
            for path, title in titles.items()
        ]

    def _holder(self, row: int, path: str) -> Specimen:
        stage = self._final_stage if path.startswith("final") else None
        holder: Specimen = self.test.specimens[row if stage is None else stage]
        return holder

    def _applies(self, row: int, path: str) -> bool:
        """Not what the first stage holds for all, nor a wet mass that the whole specimen's stands for."""
        specimen = self.test.specimens[row]
        if self.test.staged and row and path.partition(".")[0] in specimen.MOUNTING:
            return False
        return not (path == "initial.weighing.wet" and specimen.get("initial.water_by") == "whole")

    def _first_at(self, path: str) -> int:
        return next(at for at, column in enumerate(self._columns) if column.path == path)

    def column_keys(self) -> Sequence[str]:
        return [f"{column.header.group} {column.path}" for column in self._columns]

    def cell(self, row: int, column: int) -> Cell:
        own = self._columns[column]
        specimen = self._holder(row, own.path)
        if not self._applies(row, own.path):
            return Cell("-", help=_("This mass is not needed here."))
        if own.computed:
            field = f"{own.path}.water_content"
            found = next((f for f in self.result.findings if (f.subject, f.field) == (specimen.id, field)), None)
            water = _weighed(specimen, own.path)
            cell = computed_cell(water, Quantity.PERCENT, self.units)
            return with_finding(cell, None if water is None else found, self.units)
        if column == self._first_at(_DENSITY) and specimen.get("initial.moist_mass") is not None:
            cell = computed_cell(self._densities[row], Quantity.DENSITY, self.units)
            return cell._replace(help=_("From the moist mass, the size and the water content before the test."))
        return field_cell(specimen, own.path, self.units, self.result.findings)

    def write(self, project: Project, row: int, column: int, text: str) -> Project:
        path = self._columns[column].path

        def change(specimen: Specimen) -> Specimen:
            specimen = type_text(specimen, path, text, self.units)
            if path.endswith(".container") and (tare := Equipment.load().tare(specimen.get(path))) is not None:
                specimen = set_value(specimen, path.removesuffix("container") + "tare", tare)
            return settled(specimen, path)

        return update(project, self._holder(row, path).id, change)

    def _is_water(self, line: Sequence[str], at: int) -> bool:
        """Whether a pasted cell is the water content of the three masses before it, as a spreadsheet has it."""
        try:
            tare, wet, dry = (parse_amount(text, Quantity.MASS, self.units) for text in line[max(at - 3, 0) : at])
            given, water = parse_amount(line[at], Quantity.PERCENT, self.units), phases.water_content(wet, dry, tare)
        except (SoShearError, ValueError, IndexError, ZeroDivisionError):
            return False
        return min(abs(given - water), abs(100 * given - water)) < 0.006

    def _targets(self, column: int, block: Pasted) -> list[int]:
        """A block fills the typed columns in turn, unless it has the computed water contents between them."""
        ahead = list(range(column, len(self._columns)))
        computed = [at for at in ahead if self._columns[at].computed]
        if block.own or any(self._is_water(line, at - column) for line in block.cells for at in computed):
            return ahead
        return [at for at in ahead if at not in computed]

    def paste(self, project: Project, row: int, column: int, block: Pasted) -> Project:
        targets = self._targets(column, block)
        if row + len(block.cells) > self.rows or max(map(len, block.cells)) > len(targets):
            raise SoShearError(
                _(
                    "The block does not fit from here. Copy a row for each specimen, without headings, "
                    "and paste it at its first cell."
                )
            )
        for at_row, line in enumerate(block.cells, row):
            for at, text in zip(targets, line, strict=False):
                keeps_tare = self._columns[at].path.endswith(".tare") and at > column and not text.strip()
                if self.cell(at_row, at).editable and not keeps_tare:
                    project = self.write(project, at_row, at, text)
        return project

    def locate(self, finding: Finding) -> tuple[int, int] | None:
        columns = [at for at, column in enumerate(self._columns) if column.path == finding.field]
        rows = [row for row in range(self.rows) if self._holder(row, finding.field).id == finding.subject]
        places = [(row, at) for row in rows for at in columns]
        return next((place for place in places if self.cell(*place).editable), None)
