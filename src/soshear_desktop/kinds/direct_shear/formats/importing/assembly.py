"""From direct shear specimens' channels and facts to a test."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from soshear_desktop.core.arrays import correlation, nanmin
from soshear_desktop.core.box import Section, force, stress
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _, with_english
from soshear_desktop.core.notation import number_text
from soshear_desktop.core.units import KPA_PER_N_MM2
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing import instruments, shear_steps
from soshear_desktop.formats.importing.facts import Facts, normal_of, same_box, with_facts
from soshear_desktop.formats.importing.family import Channel, Ledger, Series
from soshear_desktop.formats.importing.notes import Wording
from soshear_desktop.kinds.direct_shear.model.lab_test import DirectShearTest, ShearSpecimen
from soshear_desktop.model.instruments import Ring
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.model.shear import Box, FailurePoint

FACT_PATHS = {
    "normal": "normal",
    "box": "box",
    "height": "initial.height",
    "ring": "load.ring",
    "gauge": "horizontal.factor",
    "vertical_gauge": "vertical.factor",
    "rate": "rate",
}
SQUARE = Wording("box-from-area", N_("The box is taken as square, from an area of {area} mm²."))
SHARED_BOX = Wording("box-shared", N_("No box is stated, so it is taken to be that of the other specimens."))
NOMINAL_NORMAL = Wording(
    "normal-uncorrected",
    N_("{column} is on the corrected area and the shear stress is not, so its first value is used."),
)
CORRECTED = Wording("stress-corrected", N_("{column} is on the corrected area already, and is taken as it stands."))


def area_of(box: Box | None) -> float | None:
    """In mm²."""
    if box is None or not box.length or (box.shape == "rectangle" and not box.breadth):
        return None
    return Section(box.length, {"circle": None, "square": box.length, "rectangle": box.breadth}[box.shape]).area


def _grows_as_the_area_shrinks(normal: Channel, travel: Channel | None) -> bool:
    """Whether a normal stress is a constant load over an area that falls in step with the displacement."""
    if travel is None or normal.values.size < 5 or not nanmin(normal.signed) > 0:
        return False
    known = ~np.isnan(normal.values + travel.values)
    inverse, moved = 1 / normal.signed[known], travel.signed[known]
    return bool(
        0.02 < np.ptp(inverse) / inverse.max() < 0.4 and np.ptp(moved) and correlation(inverse, moved) < -0.9995
    )


def _has_corrected_twin(series: Series) -> bool:
    """Whether another column is the shear stress grown as the normal stress grows."""
    shear, normal = series.channels["load"].signed, series.channels["normal"].signed
    if not (shear.max() > 0 and normal.min() > 0):
        return False
    grown, sheet = shear[-1] / shear.max() * normal[-1] / normal[0], series.part.table.sheet
    for at, column in series.part.columns.items():
        other = np.abs(sheet.values[at, series.rows])
        if column.quantity is Q.STRESS and column.shape.from_zero and np.nanmax(other, initial=0.0) > 0:
            at_peak = other[np.argmax(shear)] / (normal[np.argmax(shear)] / normal[0])
            if column is not series.channels["load"].column and math.isclose(other[-1], grown * at_peak, rel_tol=0.005):
                return True
    return False


def _with_normal(series: Series, ledger: Ledger) -> Series:
    """A normal load that does not vary is a fact. A corrected σ never stands beside an uncorrected τ."""
    normal, load = series.channels.get("normal"), series.channels.get("load")
    if load and load.use.corrected:
        if ledger.rules.get("correction", "none") != "none":
            words = _("{table}: {column} is on the corrected area already. Leave the area correction out.")
            raise SoShearError(words.format(table=series.part.label, column=series.name("load")))
        ledger.notes.append(CORRECTED.at(series.part.label, column=series.name("load")))
    if normal is None:
        return series
    if normal.constant is not None or series.given.normal:
        return shear_steps.with_normal(series, ledger)
    if load and not load.use.corrected and normal.scale.quantity is Q.STRESS:
        nominal_shear = (
            load.scale.quantity is not Q.STRESS or "nominal" in load.column.said or _has_corrected_twin(series)
        )
        if normal.use.corrected or (
            nominal_shear and _grows_as_the_area_shrinks(normal, series.channels.get("displacement"))
        ):
            ledger.notes.append(NOMINAL_NORMAL.at(series.part.label, column=series.name("normal")))
            rest = {slot: channel for slot, channel in series.channels.items() if slot != "normal"}
            first = Facts(normal=normal_of(normal.first, normal.scale.quantity))
            return replace(series, facts=first.over(series.facts), channels=rest)
    return series


def _implied_area(series: Series) -> float | None:
    """From a normal load beside its stress."""
    normals = [each for each in (series.channels.get("normal"), *series.witnesses) if each and each.role == "normal"]
    by_quantity = {each.scale.quantity: each.first for each in normals}
    if series.facts.normal and series.facts.normal.stress and not series.given.normal:
        by_quantity.setdefault(Q.STRESS, series.facts.normal.stress)
    load, pressure = by_quantity.get(Q.FORCE), by_quantity.get(Q.STRESS)
    area = load * KPA_PER_N_MM2 / pressure if load and pressure else 0.0
    return area if 500 < area < 1e6 else None


def _with_box(series: Series, ledger: Ledger) -> Series:
    facts = series.facts
    if facts.solid_box and facts.solid_box.length:
        return series
    if facts.diameter and "diameter" in series.channels:
        return replace(series, facts=replace(facts, box=Box(shape="circle", length=facts.diameter)))
    needs_area = any(
        own.scale.quantity in (Q.FORCE, Q.READING)
        for slot, own in series.channels.items()
        if slot in ("load", "residual")
    )
    if not (area := facts.area or (_implied_area(series) if needs_area else None)) or area < 0:
        return series
    ledger.notes.append(SQUARE.at(series.part.label, area=with_english(partial(number_text, area, ",.0f"))))
    return replace(series, facts=replace(facts, box=Box(length=math.sqrt(area))))


def _with_load_facts(series: Series, ledger: Ledger) -> Series:
    """With a ring factor that is stated as a stress, and the stated zero of the load."""
    facts, area = series.facts, area_of(series.facts.solid_box)
    if facts.ring is None and facts.ring_stress and area:
        facts = replace(facts, ring=Ring(factor=force(facts.ring_stress, area)))
    return shear_steps.with_load_zero(replace(series, facts=facts), ledger)


def prepare(series: Sequence[Series], ledger: Ledger) -> list[Series]:
    """With the normal load, the box and the travel that the columns only imply."""
    prepared = []
    for own in series:
        own = _with_box(instruments.with_dial_factors(own), ledger)
        own = _with_normal(instruments.with_travel_from_time(own, ledger), ledger)
        if not own.is_point and "displacement" not in own.channels:
            own = _with_normal(instruments.at_peak(own, ledger), replace(ledger, notes=[]))
        prepared.append(own)
    boxes = [own.facts.solid_box for own in prepared if own.facts.solid_box and own.facts.solid_box.length]
    if boxes and all(same_box(box, boxes[0]) for box in boxes):
        for at, own in enumerate(prepared):
            if not (own.facts.solid_box and own.facts.solid_box.length):
                ledger.notes.append(SHARED_BOX.at(own.label))
                prepared[at] = replace(own, facts=replace(own.facts, box=boxes[0]))
    return [_with_load_facts(own, ledger) for own in prepared]


def wanted(series: Series, ledger: Ledger) -> dict[str, bool]:
    """The facts that suit these readings, and for each whether c and φ need it."""
    kinds = {slot: channel.scale.quantity for slot, channel in series.channels.items()}
    normal, correction = series.facts.normal, ledger.rules.get("correction", "none")
    forces = {kinds.get(slot) for slot in ("load", "residual", "normal", "residual-normal")} & {Q.FORCE, Q.READING}
    relative = kinds.get("displacement") is Q.PERCENT and not series.is_point
    facts = {
        "box": bool(forces or relative or correction != "none" or (normal and normal.entry != "stress")),
        "normal": "normal" not in kinds,
        "height": correction == "moment",
    }
    if kinds.get("load") is Q.READING:
        facts["ring"] = True
    if kinds.get("displacement") is Q.READING:
        facts["gauge"] = not series.is_point
    if kinds.get("vertical") is Q.READING:
        facts["vertical_gauge"] = False
    travel = series.channels.get("displacement")
    if "time" in kinds and (travel is None or travel.column is series.channels["time"].column):
        facts["rate"] = False
    return facts


def _stress_at_point(series: Series, slot: str) -> float | None:
    channel, area = series.channels.get(slot), area_of(series.facts.solid_box)
    if channel is None or channel.scale.quantity is Q.STRESS:
        return channel.first if channel else None
    load = instruments.force_at_point(channel, series.facts)
    return stress(load, area) if load is not None and area else None


def _point_specimen(series: Series) -> ShearSpecimen:
    facts, channels = series.facts, series.channels
    size = facts.solid_box.length if facts.solid_box else None
    point = FailurePoint(
        shear=_stress_at_point(series, "load"),
        displacement=instruments.length_at_point(channels.get("displacement"), facts.gauge, size),
        vertical=instruments.length_at_point(channels.get("vertical"), facts.vertical_gauge, facts.height),
        residual_shear=_stress_at_point(series, "residual"),
        residual_displacement=instruments.length_at_point(channels.get("residual-displacement"), facts.gauge, size),
        residual_normal=_stress_at_point(series, "residual-normal"),
    )
    return with_facts(ShearSpecimen(point=point), facts, FACT_PATHS)


def _curve_specimen(series: Series) -> ShearSpecimen:
    channels, zeroed = series.channels, bool(series.facts.zeroed)
    facts, logged = shear_steps.logged_normal(series)
    specimen = ShearSpecimen(
        readings=instruments.readings_of(series, **logged),
        horizontal=instruments.gauge_of(channels["displacement"], zeroed),
        vertical=shear_steps.vertical_gauge(series),
        load=instruments.load_device(channels["load"], zeroed),
    )
    return with_facts(specimen, facts, FACT_PATHS)


def assemble(series: Sequence[Series], ledger: Ledger) -> DirectShearTest:
    """The commonest box is the test's. Whatever nobody states stays empty, for the test's findings to point at."""
    specimens = [_point_specimen(own) if own.is_point else _curve_specimen(own) for own in series]
    boxes = [specimen.box for specimen in specimens if specimen.box.length]
    box = max(boxes, key=lambda box: sum(same_box(box, other) for other in boxes), default=specimens[0].box)
    line = series[0].part.stated.line() if len({own.part for own in series}) == 1 < len(series) else None
    return DirectShearTest(
        specimens=tuple(each.but(box=Box()) if same_box(each.box, box) else each for each in specimens),
        box=box,
        source="points" if series[0].is_point else "readings",
        reported={"peak": line} if line else {},
    )


def entered(test: LabTest, index: int) -> Facts:
    """What has been typed for one specimen of a test."""
    assert isinstance(test, DirectShearTest)
    specimen = test.specimens[index]
    normal, box = specimen.normal, test.box_of(specimen)
    return Facts(
        normal=shear_steps.typed_normal(normal),
        box=box if box.length else None,
        height=specimen.initial.height,
        ring=specimen.load.ring if specimen.load.ring.factor else None,
        gauge=specimen.horizontal.factor,
        vertical_gauge=specimen.vertical.factor,
        rate=specimen.rate,
    )
