"""Project → borings → samples → tests."""

from typing import Annotated, ClassVar, Self

from pydantic import Field

from soshear_desktop.core.conventions import DateOrder, DecimalMark
from soshear_desktop.core.language import N_, NP_
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import SystemName
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import About, Date, Entity, Note, Number
from soshear_desktop.model.catalogue import CATEGORIES, METHODS, SAMPLE_TYPES
from soshear_desktop.model.design import Design
from soshear_desktop.model.ground import Layer, Stratum
from soshear_desktop.model.ledger import Ledger
from soshear_desktop.model.pool_curve import PoolCurve
from soshear_desktop.registry import RegisteredTest

FIRST_BORING = "BH-1"

_DEGREES = N_("Decimal, or degrees, minutes and seconds.")
Latitude = Annotated[Number, About(N_("Latitude"), Q.COORDINATE, least=-90, most=90, hint=_DEGREES)]
Longitude = Annotated[Number, About(N_("Longitude"), Q.COORDINATE, least=-180, most=180, hint=_DEGREES)]
NON_PLASTIC = N_("NP")
_PLASTICITY = N_("Type either PL or PI, and the other follows. NP stands for a soil that is not plastic.")


@frozen
class Limits:
    """A sample's Atterberg limits as fractions, typed or worked out."""

    liquid_limit: float | None
    plastic_limit: float | None
    plasticity_index: float | None


class Sample(Entity):
    """Soil from one depth of a boring, and the tests on it."""

    CHILDREN: ClassVar[str] = "tests"

    depth: Annotated[Number, About(N_("Depth"), Q.DEPTH, usual=(0, 60), least=0)] = None
    uscs: Annotated[str, About(N_("USCS"))] = ""
    category: Annotated[str, About(N_("Category"), choices=CATEGORIES)] = ""
    type: Annotated[str, About(N_("Type"), choices=SAMPLE_TYPES)] = ""
    colour: Annotated[str, About(N_("Colour"), hint=N_("Type a new colour to add it to the list."))] = ""
    code: Annotated[str, About(N_("Code"))] = ""
    description: Annotated[str, About(N_("Description"), phrases="description")] = ""
    sampled: Annotated[Date, About(N_("Date sampled"))] = None
    received: Annotated[Date, About(N_("Date received"), hint=N_("When the sample reached the laboratory."))] = None
    condition: Annotated[
        str, About(N_("Condition"), hint=N_("The state in which the sample was received."), phrases="condition")
    ] = ""
    liquid_limit: Annotated[
        Number, About(N_("Liquid limit"), Q.PERCENT, "LL", (0.2, 1.0), least=0, plausible=(0.05, 30))
    ] = None
    plastic_limit: Annotated[
        Number, About(N_("Plastic limit"), Q.PERCENT, "PL", (0.1, 0.5), least=0, plausible=(0.03, 30), hint=_PLASTICITY)
    ] = None
    plasticity_index: Annotated[
        Number,
        About(N_("Plasticity index"), Q.PERCENT, "PI", (0, 0.6), least=0, plausible=(0.007, 30), hint=_PLASTICITY),
    ] = None
    non_plastic: bool = False
    note: Note = ""
    layer: str = ""
    """The id of the layer that it was put in. Left empty, its depth decides."""
    tests: tuple[RegisteredTest, ...] = ()

    @property
    def limits(self) -> Limits:
        """PI = LL − PL fills in whichever of PL and PI is not typed. A typed value always stands."""
        liquid, plastic, index = self.liquid_limit, self.plastic_limit, self.plasticity_index
        if liquid is not None and not self.non_plastic:
            if plastic is None and index is not None:
                plastic = round(liquid - index, 9)
            elif index is None and plastic is not None:
                index = round(liquid - plastic, 9)
        return Limits(liquid, plastic, index)


class Boring(Entity):
    """A borehole or pit, and its samples."""

    CHILDREN: ClassVar[str] = "samples"

    name: Annotated[str, About(N_("Name"))] = ""
    name_assumed: bool = False
    """The program made the name up. The window, JSON and AGS use it, and no page prints it."""
    method: Annotated[str, About(N_("Method"), choices=METHODS)] = ""
    depth: Annotated[Number, About(N_("Depth"), Q.DEPTH, usual=(1, 60), above=0)] = None
    elevation: Annotated[Number, About(N_("Elevation"), Q.DEPTH)] = None
    water_table: Annotated[Number, About(N_("Water table"), Q.DEPTH, hint=N_("Depth below the ground."))] = None
    contractor: Annotated[str, About(N_("Contractor"))] = ""
    started: Annotated[Date, About(N_("Started"), noun=N_("start date"))] = None
    finished: Annotated[Date, About(N_("Finished"), noun=N_("finish date"))] = None
    latitude: Latitude = None
    longitude: Longitude = None
    export: Annotated[
        bool,
        About(
            NP_("tick to export the boring", "Export"), hint=N_("An unticked boring stays out of reports and exports.")
        ),
    ] = True
    note: Note = ""
    strata: tuple[Stratum, ...] = ()
    samples: tuple[Sample, ...] = ()

    @property
    def given_name(self) -> str:
        """Empty where nobody named it."""
        return "" if self.name_assumed else self.name

    def shown_name(self, on_screen: bool) -> str:
        """For what serves both the window and a page."""
        return self.name if on_screen else self.given_name

    def but(self, **changes: object) -> Self:
        """To set the name, be it the same one, is to name the boring."""
        return super().but(**({"name_assumed": False, **changes} if "name" in changes else changes))


def boring_named(name: str) -> Boring:
    """With no name, it is the first boring of a job whose borings nobody named."""
    return Boring(name=name or FIRST_BORING, name_assumed=not name)


class Project(Entity):
    """All that one file holds."""

    CHILDREN: ClassVar[str] = "borings"

    name: Annotated[str, About(N_("Project name"))] = ""
    client: Annotated[str, About(N_("Client"))] = ""
    contact: Annotated[str, About(N_("Contact"), hint=N_("The client's contact person or address."))] = ""
    location: Annotated[str, About(N_("Location"))] = ""
    code: Annotated[str, About(N_("Project code"))] = ""
    notes: Annotated[str, About(N_("Notes"))] = ""
    latitude: Latitude = None
    longitude: Longitude = None
    units: SystemName = "si"
    """The system in which the project opens. It changes no stored value."""
    entry_units: dict[SystemName, dict[Q, str]] = Field(default_factory=dict)
    """For each system, the quantities that are typed and shown in another unit than its own."""
    language: Annotated[str, Field(max_length=12)] = ""
    """The code of the language of its pages, blank sheets and workbooks. Empty is English."""
    decimal_mark: DecimalMark = ""
    date_order: DateOrder = ""
    """These two are set apart from that language, where they are not empty."""
    demonstration: bool = False
    ledger: Ledger = Ledger()
    layers: tuple[Layer, ...] = ()
    design: Design = Design()
    pool_curves: tuple[PoolCurve, ...] = ()
    borings: tuple[Boring, ...] = ()


def in_no_language(project: Project) -> Project:
    """For a file that must be the same whatever the language of the reports."""
    return project.but(language="", decimal_mark="", date_order="")
