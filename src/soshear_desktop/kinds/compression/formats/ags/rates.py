"""The rate of shear, which AGS gives as a strain rate and a specimen holds in mm/min."""

from soshear_desktop.core.arrays import short
from soshear_desktop.core.language import _
from soshear_desktop.core.units import fixed
from soshear_desktop.formats.ags.entries import Cells, Given
from soshear_desktop.formats.ags.rows import Row
from soshear_desktop.frozen import frozen
from soshear_desktop.kinds.compression.analysis.results import CompressionResult, SpecimenResult

_MINUTES = {"%/min": 1.0, "%/minute": 1.0, "%/hr": 60.0, "%/h": 60.0, "%/hour": 60.0}


@frozen
class _Heading:
    name: str
    unit: str


def _heading(group: str) -> _Heading:
    """TRET_RATE is a rate of volumetric strain before shear."""
    return _Heading("STRR", "%/hr") if group == "TRET" else _Heading("RATE", "%/min")


def read_rate(row: Row, height: float | None) -> float | None:
    """In mm/min, on a height in mm. With no height, the cell is only kept."""
    heading = _heading(row.group)
    if height is None or (value := row.figure(heading.name)) is None or value <= 0:
        return None
    unit = row.layout.units.get(row.heading(heading.name), "").replace(" ", "").lower() or heading.unit
    if unit == "mm/min":
        return value
    if unit not in _MINUTES:
        row.remarks.add(
            _("Not read, being in an unknown unit: {places}."), f"{row.heading(heading.name)} ({unit[:20]})"
        )
        return None
    return short(value / 100 * height / _MINUTES[unit])


def rate_cells(result: CompressionResult, reduced: SpecimenResult, group: str) -> Cells:
    """On the height at the start of shear or, where that is not known, on the initial one."""
    first = result.specimens[0] if result.test.staged else reduced
    height, rate = reduced.setup.start.height or first.specimen.initial.height, reduced.specimen.rate
    if not height or not rate or min(height, rate) < 0:
        return {}
    heading = _heading(group)
    return {heading.name: Given(fixed(100 * rate / height * _MINUTES[heading.unit], 4), heading.unit, "4DP")}
