"""The formulas of `core/envelope.py` and `core/circles.py`: from the specimens' points to c and φ."""

from collections.abc import Sequence

from soshear_desktop.analysis.envelope_names import envelope_name, line_title
from soshear_desktop.analysis.results import Result
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.formulas.part import Plotted
from soshear_desktop.formats.formulas.working import Cell, Working, headed, number_format
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import choice_label
from soshear_desktop.model.lab_test import Fit


@frozen
class Member:
    """A specimen that has a point under an envelope."""

    name: str
    sheet: Working
    point: Plotted
    excluded: bool


def strength(sheet: Working, name: str, result: Result, circles: bool) -> None:
    """The c and φ of an envelope, from the values that `line` gives."""
    sheet.section(line_title(result.called(name)))
    if (envelope := result.envelopes[name]) is None:
        sheet.text(_("These points give no envelope."), "notice")
        return
    if envelope.mode == "manual":
        cohesion, angle = f"{name}_set_c", f"{name}_set_phi"
    elif circles:
        cohesion, angle = f"{name}_intercept/SQRT(1-{name}_slope^2)", f"DEGREES(ASIN({name}_slope))"
    else:
        cohesion, angle = f"{name}_intercept", f"DEGREES(ATAN({name}_slope))"
    ours = envelope.tangent()
    sheet.result(f"{name}_c", _("Cohesion, c"), cohesion, Q.STRESS, ours.cohesion)
    sheet.result(f"{name}_phi", _("Friction angle, φ"), angle, Q.ANGLE, ours.friction_angle)


def _points(sheet: Working, name: str, members: Sequence[Member], circles: bool) -> None:
    heads = (_("Centre, p"), _("Radius, q")) if circles else (_("Normal stress"), _("Shear stress"))
    labels = ("", _("In the fit (1 or 0)"), *(headed(head, Q.STRESS) for head in heads))
    sheet.lines.append([Cell(label, look="head") for label in labels])
    first = len(sheet.lines) + 1
    for member in members:
        addresses = (member.sheet.address(own) if own else "" for own in (member.point.x, member.point.y))
        stresses = (Cell(formula=address, format=number_format(Q.STRESS)) for address in addresses)
        sheet.lines.append([Cell(member.name), Cell(int(not member.excluded), look="input"), *stresses])
    for suffix, at in (("used", "B"), ("x", "C"), ("y", "D")):
        sheet.places[f"{name}_{suffix}"] = f"${at}${first}:${at}${len(sheet.lines)}"


def _least_squares(sheet: Working, name: str, mode: str) -> tuple[str, str]:
    """The formulas of the intercept and the slope."""
    used, x, y = (f"{name}_{suffix}" for suffix in ("used", "x", "y"))
    through_origin = f"SUMPRODUCT({used}*{x}*{y})/SUMPRODUCT({used}*{x}^2)"
    if mode == "origin":
        return "0", through_origin
    mean_y = sheet.worked(f"{name}_mean_y", _("Mean strength"), f"SUMPRODUCT({used}*{y})/SUM({used})", Q.STRESS)
    if mode == "level":
        return mean_y, "0"
    mean_x = sheet.worked(f"{name}_mean_x", _("Mean stress"), f"SUMPRODUCT({used}*{x})/SUM({used})", Q.STRESS)
    slope = f"SUMPRODUCT({used}*({x}-{mean_x})*({y}-{mean_y}))/SUMPRODUCT({used}*({x}-{mean_x})^2)"
    if mode == "free":
        return f"{mean_y}-{name}_slope*{mean_x}", slope
    slope = sheet.worked(f"{name}_free_slope", _("Slope of the free line"), slope, Q.NUMBER)
    free = sheet.worked(f"{name}_free", _("Intercept of the free line"), f"{mean_y}-{slope}*{mean_x}", Q.STRESS)
    return f"MAX({free},0)", f"IF({free}<0,{through_origin},{slope})"


def line(sheet: Working, name: str, result: Result, members: Sequence[Member], circles: bool) -> None:
    """The points of an envelope, and the line through them."""
    fit: Fit = result.test.get(f"{name}_fit")
    title = envelope_name(result.called(name))
    sheet.section(_("{envelope} line: {mode}").format(envelope=title, mode=choice_label(fit, "mode")))
    if members:
        _points(sheet, name, members, circles)
    if fit.mode == "manual":
        sheet.text(_("This line was set by hand. No formula leads to it from the points."), "notice")
        sheet.entered(f"{name}_set_c", fit, "cohesion")
        sheet.entered(f"{name}_set_phi", fit, "friction_angle")
        return
    intercept, slope = _least_squares(sheet, name, fit.mode)
    sheet.worked(f"{name}_slope", _("Slope"), slope, Q.NUMBER, "sin φ" if circles else "tan φ")
    sheet.worked(f"{name}_intercept", _("Intercept"), intercept, Q.STRESS, "c cos φ" if circles else "c")
