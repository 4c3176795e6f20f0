"""For the bench of any kind that shears on a plane under a normal load, and so has a peak and a residual line."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from soshear_desktop.analysis.envelope_names import envelope_name
from soshear_desktop.analysis.results import Result
from soshear_desktop.analysis.shear import NORMAL_FIELDS, Point, ShearedSpecimen, normal_stress
from soshear_desktop.analysis.shear_envelopes import SUBSCRIPTS
from soshear_desktop.core.arrays import finite
from soshear_desktop.core.language import N_, _, ngettext
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.model.lab_test import LabTest, Specimen
from soshear_desktop.model.shear import NormalLoad, ResidualRule
from soshear_desktop.model.tree import Placed
from soshear_desktop.ui.widgets.fields import Field
from soshear_desktop.ui.widgets.form import Rows, Slot
from soshear_desktop.ui.widgets.sheet import Cell, computed_cell
from soshear_desktop.ui.workbench.failure_sheet import FailureColumn
from soshear_desktop.ui.workbench.headline import Figure, Line, envelope_line
from soshear_desktop.ui.workbench.pick_marks import PickMarks, picked_rows
from soshear_desktop.ui.workbench.points_sheet import PointsSheet

T = TypeVar("T", bound=LabTest)

_NORMAL_LABELS = {"normal.mass": N_("Mass"), "normal.lever": N_("Lever"), "normal.dead_load": N_("Dead")}


def normal_rows(normal: NormalLoad) -> Rows:
    """The way of entry of the normal load, the numbers that it takes, and the rate."""
    paths, rate = NORMAL_FIELDS[normal.entry], Field("rate", _("Rate"), 112, span=2, enter="needed")
    slots: list[Slot] = [Field("normal.entry", _("Normal"), 106)]
    for at, path in enumerate(paths):
        title = _(_NORMAL_LABELS[path]) if path in _NORMAL_LABELS else None
        slots.append(Field(path, title, 92 if at < 2 else 66, enter="first" if at else "beside", sought=not at))
    return [[*slots, rate]] if len(paths) == 1 else [slots, [None, None, rate]]


def residual_row(rule: ResidualRule, enabled: bool, called: str = "residual") -> list[Slot]:
    """For the ribbon: how the residual is picked, by the rule at `residual` in the test."""
    pick = Field("residual.pick", envelope_name(called), 136, enabled=enabled)
    if enabled and rule.pick == "range":
        return [pick, Field("residual.start", "", 62), Field("residual.end", _("to"), 68)]
    return [pick]


def pick_marks(result: Result, reduced: ShearedSpecimen, index: int) -> PickMarks:
    """The labels of the rows of readings that hold the peak and the residual, by row."""
    peak, residual = reduced.point("peak"), reduced.point("residual")
    rows = residual.averaged if residual and residual.averaged is not None else picked_rows(reduced.specimen)
    name, row = envelope_name(result.called("residual")), peak.row if peak else None
    tip = ngettext("{point}: {count:,} reading", "{point}: the mean of {count:,} readings", rows.size)
    peak_tip = _("Peak") if peak and peak.peaked else _("Failure")
    return PickMarks(index, row, peak_tip, rows, tip.format(point=name, count=rows.size))


def shear_line(result: Result, name: str, units: Units) -> Line:
    """The figures of the envelope "peak" or "residual"."""
    field, test = f"{name}_fit", result.test
    envelope, stated = result.envelopes[name], test.reported.get(name)
    return envelope_line(envelope_name(result.called(name)), field, test.get(field), envelope, units, stated)


def drop_figure(drop: float, units: Units) -> Figure:
    """Peak φ less residual φ, in degrees, for the end of the residual line."""
    return Figure("", units.amount(drop, Quantity.ANGLE).replace("-", "−"), _("drop in φ"), large=False)


class ShearPointsSheet(PointsSheet):
    """Typed failure points. A normal stress that comes from a load is shown as computed."""

    def __init__(self, placed: Placed, units: Units, columns: Mapping[str, str], areas: Sequence[float | None]) -> None:
        """`areas` holds each specimen's area under the normal load, in mm²."""
        super().__init__(placed, units, columns)
        self._areas = areas
        for name in ("peak", "residual"):
            usual, own = (f"_{{{SUBSCRIPTS[key]}}}" for key in (name, self.result.called(name)))
            self.headers = [replace(header, title=header.title.replace(usual, own)) for header in self.headers]

    def cell(self, row: int, column: int) -> Cell:
        if row < len(self._areas) and self.paths[column] == "normal.stress":
            normal = self.test.specimens[row].get("normal")
            if normal.entry != "stress":
                return computed_cell(finite(normal_stress(normal, self._areas[row])), Quantity.STRESS, self.units)
        return super().cell(row, column)

    def ready_for(self, specimen: Specimen, path: str) -> Specimen:
        return specimen.put("normal.entry", "stress") if path == "normal.stress" else specimen


def stress_columns(
    result: Result,
    points: Sequence[Point | None],
    symbols: tuple[str, str],
    set_normal: Callable[[T, int, float], T],
    set_shear: Callable[[T, int, float], T],
) -> list[FailureColumn[T]]:
    """σ and τ of the leading `points`, to type in beside the envelope."""
    return [
        FailureColumn(
            symbol=symbols[0],
            tip=_("Normal stress"),
            quantity=Quantity.STRESS,
            values=[point.normal if point else None for point in points],
            edit=set_normal,
            help=_("Typing here changes the specimen's normal load, and marks it as adjusted."),
        ),
        FailureColumn(
            symbol=symbols[1],
            tip=_("Shear stress at failure") if "peak" in result.envelopes else _("Residual shear stress"),
            quantity=Quantity.STRESS,
            values=[point.shear if point else None for point in points],
            edit=set_shear,
            help=_("Typing here scales all the specimen's shear values, and marks it as adjusted."),
        ),
    ]


def point_columns(result: Result, with_peak: bool = True) -> dict[str, str]:
    """For a `ShearPointsSheet`: the heading over each path."""
    peak = ("point.shear", "point.displacement", "point.vertical") if with_peak else ()
    residual = ("point.residual_shear", "point.residual_displacement", "point.residual_normal")
    first, second = (envelope_name(result.called(name)) for name in ("peak", "residual"))
    return {"normal.stress": _("Normal"), **dict.fromkeys(peak, first), **dict.fromkeys(residual, second)}
