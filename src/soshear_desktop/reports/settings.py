"""The laboratory's settings for reports, kept between projects."""

import base64
import io
import re
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field, model_validator

from soshear_desktop.core.entry_units import without_own
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, NP_, _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.core.units import Units, match_unit
from soshear_desktop.formats.atomic import read_bytes
from soshear_desktop.formats.store import load_stored, save_stored
from soshear_desktop.model.base import About, Frozen, Number
from soshear_desktop.reports.drawing import MM

PAPERS = {"a4": (210 * MM, 297 * MM), "letter": (612.0, 792.0)}
_STORE = "laboratory"
_FIGURE = N_("Figure")
_LOGO_PIXELS = 900
_LARGEST_LOGO = 20 * 10**6
_DECIMALS = {
    "angle": (Q.ANGLE,),
    "stress": (Q.STRESS, Q.PORE_PRESSURE),
    "load": (Q.FORCE,),
    "size": (Q.LENGTH, Q.SIZE, Q.WIDTH),
    "burette": (Q.VOLUME,),
}
REPORTS = {
    "results": N_("Results"),
    "data": N_("Test data"),
    "summary": N_("Summary"),
    "blank": N_("Blank sheets"),
}
DXF_FONTS = {
    "arial": "Arial",
    "calibri": "Calibri",
    "times": "Times New Roman",
    "courier": "Courier New",
    "isocpeur": "ISOCPEUR",
    "romans": "RomanS (SHX)",
    "txt": "Txt (SHX)",
}
DxfFont = Literal["arial", "calibri", "times", "courier", "isocpeur", "romans", "txt"]
LONGEST_LABEL = 30
Caption = Annotated[str, Field(max_length=LONGEST_LABEL)]

MARGIN_LIMITS = (5.0, 35.0)
Margin = Annotated[float, Field(ge=MARGIN_LIMITS[0], le=MARGIN_LIMITS[1])]
Places = Annotated[int, Field(ge=0, le=5)] | None


class Margins(Frozen):
    """Of the paper, in mm."""

    top: Annotated[Margin, About(NP_("margin", "Top"), Q.LENGTH)] = 13.0
    bottom: Annotated[Margin, About(N_("Bottom"), Q.LENGTH)] = 11.0
    left: Annotated[Margin, About(N_("Left"), Q.LENGTH)] = 17.0
    right: Annotated[Margin, About(N_("Right"), Q.LENGTH)] = 13.0


class ReportStyle(Frozen):
    """The margins and labels of one kind of report. Where one is empty, the laboratory's usual one holds."""

    top: Annotated[Margin | None, About(N_("Top margin"), Q.LENGTH)] = None
    bottom: Annotated[Margin | None, About(N_("Bottom margin"), Q.LENGTH)] = None
    left: Annotated[Margin | None, About(N_("Left margin"), Q.LENGTH)] = None
    right: Annotated[Margin | None, About(N_("Right margin"), Q.LENGTH)] = None
    figure_label: Annotated[Caption, About(N_("Label of the figure number"))] = ""
    tested_label: Annotated[Caption, About(N_("Label for “Tested by”"))] = ""
    checked_label: Annotated[Caption, About(N_("Label for “Checked by”"))] = ""


class Words(Frozen):
    """An empty one leaves the program's own word."""

    specimen: Annotated[str, Field(max_length=24), About(N_("Word for “specimen”"))] = ""
    failure: Annotated[str, Field(max_length=24), About(N_("Word for “failure”"))] = ""
    ultimate: Annotated[str, Field(max_length=24), About(N_("Word for “ultimate”, “residual” and “end of test”"))] = ""


class Decimals(Frozen):
    """None leaves the unit's own precision."""

    angle: Annotated[Places, About(N_("φ and other angles"))] = None
    stress: Annotated[Places, About(N_("Stresses"))] = None
    load: Annotated[Places, About(N_("Loads"))] = None
    size: Annotated[Places, About(N_("Sizes and displacements"))] = None
    burette: Annotated[Places, About(N_("Burette readings and volumes"))] = None


class Further(Frozen):
    """Values that a test's pages give only when asked, and then only where the test has them."""

    top_line: Annotated[bool, About(N_("a and α of the line through the circles' tops (the p–q or Kf line)"))] = False
    strain_rate: Annotated[bool, About(N_("Strain rate in %/min"))] = False
    wet_density: Annotated[bool, About(N_("Wet density"))] = False
    friction_drop: Annotated[bool, About(N_("The drop from peak to residual φ"))] = False
    uncorrected: Annotated[bool, About(N_("c and φ with no area correction, and their relative error"))] = False


class DxfOptions(Frozen):
    """How a page is written for CAD."""

    layer: Annotated[str, About(N_("Layer name"))] = "SOSHEAR"
    unit: Annotated[
        Literal["cm", "in"], About(N_("Drawing unit"), choices={"cm": N_("Centimetres"), "in": N_("Inches")})
    ] = "cm"
    font: Annotated[DxfFont, About(N_("Font"), choices=DXF_FONTS)] = "arial"
    binary: Annotated[bool, About(N_("Binary DXF"))] = False

    @property
    def layer_name(self) -> str:
        """Without the characters that DXF forbids."""
        return re.sub(r'[<>/\\":;?*|=`,\x00-\x1f]', "_", self.layer).strip()[:255] or "0"


class LabSettings(Frozen):
    """What every report of one laboratory has in common."""

    name: Annotated[str, About(N_("Name"))] = ""
    address: Annotated[str, About(N_("Address"))] = ""
    logo: str = ""
    """A PNG in base64."""
    disclaimer: Annotated[str, Field(max_length=1200), About(N_("Disclaimer"))] = ""
    accreditation_mark: str = ""
    """A PNG in base64. It and its wording print only on the cover of an issued report."""
    accreditation: Annotated[str, Field(max_length=600), About(N_("Wording"))] = ""
    paper: Annotated[
        Literal["a4", "letter"], About(N_("Paper"), choices={"a4": "A4", "letter": NP_("paper size", "Letter")})
    ] = "a4"
    margins: Margins = Margins()
    tested_line: Annotated[bool, About(N_("Print a line to sign where Tested by is empty"))] = True
    checked_line: Annotated[bool, About(N_("Print a line to sign where Checked by is empty"))] = True
    figure_label: Annotated[Caption, About(N_("Label of the figure number"))] = _FIGURE
    tested_label: Annotated[Caption, About(N_("Label for “Tested by”"))] = ""
    checked_label: Annotated[Caption, About(N_("Label for “Checked by”"))] = ""
    reports: dict[str, ReportStyle] = Field(default_factory=dict)
    """By a key of `REPORTS`, or by the name of a kind of test for its results alone."""
    words: Words = Words()
    decimals: Decimals = Decimals()
    units: dict[Q, str] = Field(default_factory=dict)
    """A unit of its own for a quantity, whatever the system."""
    rate: Annotated[
        Literal["rate", "time", "displacement"],
        About(
            N_("Rate shown as"),
            choices={
                "rate": N_("Displacement rate"),
                "time": N_("Time to failure"),
                "displacement": N_("Displacement at failure"),
            },
        ),
    ] = "rate"
    intervals: Annotated[bool, About(N_("Print the 95 % intervals of c and φ"))] = True
    further: Further = Further()
    curve_numbers: Annotated[bool, About(N_("Specimen numbers on the curves"))] = True
    peak_points: Annotated[bool, About(N_("Failure points"))] = True
    peak_line: Annotated[bool, About(N_("Failure line"))] = True
    residual_points: Annotated[bool, About(N_("Residual or ultimate points"))] = True
    residual_line: Annotated[bool, About(N_("Residual or ultimate line"))] = True
    least_displacement: Annotated[Number, About(N_("Displacement axis reaches at least"), Q.LENGTH, above=0)] = None
    least_strain: Annotated[Number, About(N_("Δh/D or strain axis reaches at least"), Q.PERCENT, above=0)] = None
    dxf: DxfOptions = DxfOptions()
    dpi: Annotated[int, Field(ge=72, le=600), About(N_("PNG dots per inch"))] = 200

    @model_validator(mode="before")
    @classmethod
    def _part_signature_lines(cls, given: object) -> object:
        """Release 1.0.0 had one switch for both lines."""
        if not isinstance(given, dict) or "signature_lines" not in given:
            return given
        fields = dict(given)
        fields["tested_line"] = fields["checked_line"] = fields.pop("signature_lines")
        return fields

    @property
    def figure_caption(self) -> str:
        """The label of the figure number. The program's own follows the language."""
        return _(_FIGURE) if self.figure_label == _FIGURE else self.figure_label

    def for_report(self, report: str, kind: str = "") -> "LabSettings":
        """With the margins and labels of one of `REPORTS`; for results, then with those of the kind of test."""
        settings = self
        for key in (report, kind) if report == "results" else (report,):
            for name, value in self.reports.get(key, ()):
                if str(value or "").strip():
                    settings = settings.put(f"margins.{name}" if name in Margins.model_fields else name, value)
        return settings

    def report_units(self, units: Units) -> Units:
        """The plain system of these units, with the laboratory's own units and decimals for reports."""
        units, own = without_own(units), dict(self.units)
        if Q.LENGTH in own:
            own.setdefault(Q.SIZE, own[Q.LENGTH])
        if Q.STRESS in own:
            own.setdefault(Q.PORE_PRESSURE, own[Q.STRESS])
        for quantity, symbol in own.items():
            if match_unit(symbol, quantity):
                units = units.with_unit(quantity, symbol)
        for name, decimals in self.decimals:
            for quantity in _DECIMALS[name] if decimals is not None else ():
                units = units.with_decimals(quantity, decimals)
        return units


def load_settings() -> LabSettings:
    """The stored settings, or the defaults where there are none."""
    return load_stored(LabSettings, _STORE)


def save_settings(settings: LabSettings) -> None:
    """Keep the settings for later runs."""
    save_stored(settings, _STORE)


def read_logo(path: Path) -> str:
    """An image file as the value of `LabSettings.logo`: on white, and no larger than print needs."""
    from soshear_desktop.formats.photographs import UnreadablePictureError, bare_picture

    try:
        image = bare_picture(read_bytes(path, _LARGEST_LOGO), path.name, _LOGO_PIXELS, ["GIF"])
    except UnreadablePictureError as error:
        raise SoShearError(
            _("{file} is not a picture that can be read. Use a PNG or JPEG file.").format(file=path.name)
        ) from error
    image.save(buffer := io.BytesIO(), "PNG")
    return base64.b64encode(buffer.getvalue()).decode()


@lru_cache(maxsize=2)
def logo_picture(logo: str) -> tuple[bytes, float] | None:
    """The PNG and its width over its height; None where there is no readable one."""
    if not logo:
        return None
    from soshear_desktop.formats.photographs import stored_proportion

    try:
        content = base64.b64decode(logo)
    except ValueError:
        return None
    proportion = stored_proportion(content, ["PNG", "JPEG"])
    return (content, proportion) if proportion else None
