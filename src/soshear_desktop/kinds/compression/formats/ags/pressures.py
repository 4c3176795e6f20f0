"""The pressures of a consolidated specimen, from whichever of its headings a file fills.

By the dictionary, CELL is the total cell pressure, PWPI the pore pressure at the start of shear, and CONP the
effective stress then: CONP = CELL − PWPI. BACK is only what was applied, which the specimen need not have reached.
"""

from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.ags.gathering import where
from soshear_desktop.formats.ags.rows import Row
from soshear_desktop.frozen import frozen
from soshear_desktop.kinds.compression.model.shearing import Anisotropy

_ROUNDING = 1.0
"""kPa by which two stresses in whole kPa can differ and yet be equal."""


@frozen
class Pressures:
    """In kPa."""

    cell: float | None
    back: float = 0.0
    """The pore pressure at the start of shear."""
    excess: bool = False
    """The pore pressure at failure is counted from it."""


def _near(stress: float, effective: float) -> bool:
    return abs(stress - effective) <= max(10, 0.1 * effective)


def anisotropy_of(row: Row, stated: bool) -> Anisotropy:
    """Where the test's type has `stated` it, or the vertical and radial stresses differ by over 5 %."""
    vertical, radial = row.size(Q.STRESS, "CVP"), row.size(Q.STRESS, "CRP")
    if vertical is None or radial is None:
        return Anisotropy(by="ratio" if stated else "none")
    apart = abs(vertical - radial) > _ROUNDING + 0.05 * radial
    return Anisotropy(by="deviator", deviator=round(vertical - radial, 6)) if stated or apart else Anisotropy()


def _starting_pore_pressure(row: Row, cell: float | None, effective: float | None) -> float | None:
    """A PWPI of 0 under a back pressure is no absolute pressure, and gives way."""
    start, applied = row.number(Q.STRESS, "PWPI"), row.number(Q.STRESS, "BACK")
    if start:
        return start
    implied = round(cell - effective, 6) if cell is not None and effective else None
    if applied:
        return applied
    if implied is not None and effective and (start is applied is None or not _near(effective + implied, effective)):
        return implied if implied >= 0 else None
    return None if start is applied is None else 0.0


def _check(row: Row, cell: float, back: float, effective: float) -> None:
    at_failure = row.number(Q.STRESS, "PWPF")
    if _near(cell - back, effective):
        return
    if at_failure is not None and abs(cell - at_failure - effective) <= 2 * _ROUNDING:
        words = _(
            "The pore pressures at the start of shear and at failure seem to be exchanged, "
            "since the second gives the stated effective stress. They are read as they stand: {places}."
        )
        row.remarks.add(words, where(row))
    else:
        row.remarks.add(
            _("The cell less the back pressure is used, but is not the stated effective stress: {places}."), where(row)
        )


def pressures_of(row: Row, anisotropic: bool) -> Pressures:
    """After anisotropic consolidation CONP may be the vertical or the mean stress, so it is a last resort."""
    cell, radial = row.number(Q.STRESS, "CELL"), row.size(Q.STRESS, "CRP")
    stated = row.size(Q.STRESS, "CONP")
    effective = radial or stated
    in_doubt = anisotropic and not radial
    if in_doubt and stated and (not cell or not row.text("PWPI", "BACK")):
        words = _("TRET_CONP was taken as the radial stress, though the consolidation was anisotropic: {places}.")
        row.remarks.add(words, where(row))
    back = _starting_pore_pressure(row, cell, effective)
    if effective and not cell:
        return Pressures(effective + (back or 0.0), back or 0.0)
    if back is None and row.group != "TRIT":
        row.remarks.add(_("The back pressure is taken as zero, since the file gives none: {places}."), where(row))
    if cell is None or back is None:
        return Pressures(cell, back or 0.0)
    if effective and back > 10 and abs(cell - effective) <= _ROUNDING and not in_doubt:
        words = _("The cell pressure equals the effective stress, so the back pressure was added to it: {places}.")
        row.remarks.add(words, where(row))
        cell += back
    elif effective and not in_doubt:
        _check(row, cell, back, effective)
    at_failure = row.number(Q.STRESS, "PWPF")
    excess = back > 0 and row.figure("PWPI") == 0 and at_failure is not None and at_failure < min(cell - back, back / 2)
    if excess and at_failure:
        words = _("Pore pressures that start from 0 were taken as excess over the back pressure: {places}.")
        row.remarks.add(words, where(row))
    return Pressures(cell, back, excess)
