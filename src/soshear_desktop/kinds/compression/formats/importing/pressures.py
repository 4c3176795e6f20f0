"""From whichever stresses a table gives to the deviator stress, the cell pressure and the pore pressure.

σ1 = σ3 + q      p = σ3 + q / 3      s = σ3 + q / 2      t = q / 2      σ′ = σ − u      u = u_back + Δu
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from soshear_desktop.core.arrays import Floats, finite, nanmax, nanmin, tidy
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.formats.importing.checks import figure
from soshear_desktop.formats.importing.choices import Setting
from soshear_desktop.formats.importing.family import Channel, Ledger, Series, first_of
from soshear_desktop.formats.importing.notes import Wording
from soshear_desktop.formats.importing.questions import Answer, Doubt
from soshear_desktop.kinds.compression.formats.importing.direction import (
    AXIAL_ROLES,
    ask_of_title,
    extended,
    extends,
    falls_below_radial,
)

IS_ABSOLUTE = Wording("pore-absolute", N_("{column} is read as the pore pressure itself, and not as its excess."))
IS_EXCESS = Wording(
    "pore-excess", N_("{column} is read as the excess over the back pressure, and not as the pore pressure itself.")
)
BACK_FROM_PORE = Wording(
    "back-from-pore", N_("No back pressure is stated, so the first pore pressure, {back}, is taken for it.")
)
BACK_FROM_STRESSES = Wording(
    "back-from-stresses", N_("The back pressure is worked out from the other stresses as {back}.")
)
NO_BACK = Wording("back-zero", N_("No back pressure is stated, so it is taken as zero."))
CELL_IS_EFFECTIVE = Wording(
    "cell-effective", N_("A cell pressure is not above the back pressure, so each is read as the effective one.")
)
CELL_CONSTANT = Wording(
    "cell-constant",
    N_("Only effective stresses are given, so the cell pressure is taken as constant to find the pore pressure."),
)
CELL_FROM_AXIAL = Wording(
    "cell-from-axial", N_("No cell pressure is stated, so the first axial stress, {cell}, is taken for it.")
)
GIVEN_CELL = Wording("cell-given", N_("The cell pressure that was given is used in place of the logged one."))
MINOR_IS_AXIAL = Wording("minor-is-axial", N_("{column} is read as the axial stress, the minor one in extension."))
MINOR_IS_RADIAL = Wording("minor-is-radial", N_("{column} is read as the radial stress, though the test is extension."))

_SHARE_OF_Q = {"cell": 0.0, "mean-stress": 1 / 3, "centre": 1 / 2}
_LEAST_BACK = 10.0
"""A first pore pressure under this many kPa is taken as what is left of the consolidation."""


def _is_level(values: Floats, share: float = 0.01) -> bool:
    return bool(nanmax(values) - nanmin(values) <= share * nanmax(np.abs(values)))


def starts_at_rest(series: Series) -> bool:
    """Whether the first row is from before the shearing."""
    lead = series.channels.get("displacement") or series.channels["load"]
    if series.is_point or lead.values.size < 2:
        return False
    return not 0 < lead.signed[0] <= 1.5 * (lead.signed[1] - lead.signed[0]) or _starts_unloaded(
        series.channels["load"].signed
    )


def _starts_unloaded(load: Floats) -> bool:
    return bool(abs(load[0]) <= 0.03 * nanmax(np.abs(load)))


def settle_pore_entry(series: Sequence[Series], ledger: Ledger) -> None:
    """The heading is presumed, and has to pass the checks."""
    own = next((own for own in series if "pore" in own.channels), None)
    if own is None or ledger.choices.setting("pore") or ledger.kind == "uu":
        return
    excess = own.channels["pore"].role == "excess-pore-pressure"
    if any(other.channels["pore"].role != own.channels["pore"].role for other in series if "pore" in other.channels):
        return
    name, label = own.name("pore"), own.part.label
    answers = [
        Answer(
            _("It is the absolute pore pressure"),
            (Setting("pore", "absolute"),),
            (IS_ABSOLUTE.at(label, column=name),) if excess else (),
            not excess,
        ),
        Answer(
            _("It is the excess"),
            (Setting("pore", "excess"),),
            () if excess else (IS_EXCESS.at(label, column=name),),
            excess,
        ),
    ]
    sentence = _("Is {column} the absolute pore pressure, or the excess over the back pressure?").format(column=name)
    raise Doubt("pore-entry", label, sentence, answers, [own.channels["pore"].column.index], physics_settles=True)


def _check_first_pore(series: Series, pore: Channel, excess: bool, ledger: Ledger) -> None:
    """Shearing starts at the back pressure."""
    back, first = series.facts.back, pore.first
    if not starts_at_rest(series):
        return
    if excess:
        ledger.impossible += first > max(2 * _LEAST_BACK, 0.6 * (back or 0.0))
    elif back and back > 2 * _LEAST_BACK:
        ledger.impossible += first < 0.3 * back


def _confining(channel: Channel | None, deviator: Floats | None) -> Floats | None:
    """The radial stress, from a column that may include a share of the deviator stress σa − σr."""
    if channel is None:
        return None
    share = _SHARE_OF_Q[channel.role.removeprefix("effective-")]
    if not share:
        return channel.signed
    return None if deviator is None else tidy(channel.signed - share * deviator, 10)


class _Pressures:
    """One specimen's stresses, filled in as far as they follow from each other. Each is an array, or None."""

    def __init__(self, series: Series, ledger: Ledger) -> None:
        self.series, self.ledger, channels = series, ledger, series.channels
        load, self.count = channels["load"], channels["load"].values.size
        self.deviator = {"stress": load.signed, "half-deviator": 2 * load.signed}.get(load.role)
        signed = -self.deviator if self.deviator is not None and extends(series) else self.deviator
        self.total = self._radial(_confining(channels.get("cell"), signed), "cell")
        self.effective = self._radial(_confining(channels.get("effective"), signed), "effective")
        self.pore = channels["pore"].signed if "pore" in channels else None
        self.excess = "pore" in channels and channels["pore"].role == "excess-pore-pressure"
        self.back, self.before_shear = series.facts.back, series.facts.effective_cell
        self.derived = any(
            channels[slot].role.endswith(("mean-stress", "centre"))
            for slot in ("cell", "effective")
            if slot in channels
        )
        if series.given.cell is not None and self.total is not None:
            ledger.notes += [] if _is_level(self.total, 0) else [GIVEN_CELL.at(series.label)]
            self.total = None
        if self.total is None and series.facts.cell is not None:
            self.total = self._level(series.facts.cell)
        if self.effective is not None and self._is_before_shear(channels["effective"]):
            self.before_shear, self.effective = first_of(self.effective), None

    def _radial(self, stress: Floats | None, slot: str) -> Floats | None:
        """In extension a column of σ3 may be the cell pressure, as loggers name it, or truly the minor stress."""
        series, deviator = self.series, self.deviator
        if stress is None or deviator is None or not extends(series) or not series.channels[slot].role.endswith("cell"):
            return stress
        said, name = series.channels[slot].column.said, series.name(slot)
        if "minor" not in said or said & {"cell", "radial"} or (not series.is_point and _is_level(stress)):
            return stress
        if series.is_point:
            is_minor = slot == "effective" or "failure" in said
        else:
            pore = series.channels.get("pore") if slot == "effective" else None
            total = stress + (pore.signed if pore else 0.0)
            is_minor = not _is_level(total) if pore or slot == "cell" else True
        self.ledger.notes.append((MINOR_IS_AXIAL if is_minor else MINOR_IS_RADIAL).at(series.part.label, column=name))
        return tidy(stress + deviator, 10) if is_minor else stress

    def _level(self, value: float) -> Floats:
        return np.full(self.count, value)

    def _is_before_shear(self, effective: Channel) -> bool:
        """Whether a column of σ3′ is the stress of the consolidation, and not the one that changes in shear."""
        said, series = effective.column.said, self.series
        if (
            self.ledger.kind != "cu"
            or effective.role != "effective-cell"
            or series.channels["load"].role == "effective-axial-stress"
        ):
            return False
        if series.is_point:
            return "cell" in said and "failure" not in said and (self.total is None or self.pore is not None)
        return effective.constant is not None and (self.pore is None or not _is_level(self.pore))

    def _note_back(self, wording: Wording, back: float) -> None:
        if np.isnan(back):
            return
        self.back = max(round(back, 6), 0.0)
        self.ledger.notes.append(wording.at(self.series.label, back=figure(self.back, Q.PORE_PRESSURE, self.ledger)))

    def find_back(self) -> None:
        if self.back is not None or self.ledger.kind not in ("cu", "cd"):
            return
        at_rest, pore = starts_at_rest(self.series), self.pore
        if pore is not None and not self.excess and (at_rest or self.ledger.kind == "cd"):
            if first_of(pore) > _LEAST_BACK:
                self._note_back(BACK_FROM_PORE, first_of(pore))
        elif self.total is not None and self.before_shear is not None:
            self._note_back(BACK_FROM_STRESSES, first_of(self.total) - self.before_shear)
        elif (
            self.total is not None
            and self.effective is not None
            and (self.excess or at_rest or self.ledger.kind == "cd")
        ):
            back = first_of(self.total - self.effective - (0.0 if pore is None else pore))
            if back > 1:
                self._note_back(BACK_FROM_STRESSES, back)

    def absolute_pore(self) -> Floats | None:
        return self.pore + (self.back or 0.0) if self.pore is not None and self.excess else self.pore

    def find_total(self) -> None:
        pore, load = self.absolute_pore(), self.series.channels["load"]
        if self.total is not None:
            return
        if self.effective is not None and pore is not None:
            self.total = tidy(self.effective + pore, 10)
        elif self.before_shear is not None:
            self.total = self._level(self.before_shear + (self.back or 0.0))
        elif self.effective is not None and (self.ledger.kind == "cd" or not self.series.is_point):
            self.total = self._level(first_of(self.effective) + (self.back or 0.0))
            if self.ledger.kind == "cu" and not _is_level(self.effective):
                self.ledger.notes.append(CELL_CONSTANT.at(self.series.part.label))
        elif load.role == "axial-stress" and starts_at_rest(self.series) and "cell" not in self.series.channels:
            self.total = self._level(load.first)
            self.ledger.notes.append(
                CELL_FROM_AXIAL.at(self.series.label, cell=figure(load.first, Q.STRESS, self.ledger))
            )

    def find_pore(self) -> None:
        """Where σ3 and σ3′ give it. With all three, they are checked against each other."""
        if self.total is None or self.effective is None:
            return
        implied, pore = tidy(self.total - self.effective, 10), self.absolute_pore()
        if pore is None:
            drained = self.ledger.kind == "cd" and _is_level(self.effective)
            if drained and self.series.given.cell is None:
                self.total = self._level(first_of(self.effective) + (self.back or 0.0))
            self.pore, self.excess = None if drained else implied, False
        elif nanmax(np.abs(implied - pore)) > 2 + 0.05 * nanmax(self.effective):
            self.ledger.object_to()

    def find_deviator(self) -> None:
        load, pore = self.series.channels["load"], self.absolute_pore()
        if load.role not in AXIAL_ROLES:
            return
        radial = self.total
        if load.role == "effective-axial-stress":
            under = (self.back or 0.0) if pore is None else pore
            radial = self.effective if self.effective is not None or radial is None else radial - under
        if radial is None:
            self.deviator = self._level(np.nan)
            return
        self.deviator = tidy(load.signed - radial, 10)
        if falls_below_radial(self.series, self.deviator, first_of(radial)):
            self.series = extended(self.series, self.ledger)
        elif not extends(self.series):
            ask_of_title(self.series, self.ledger)
        elif nanmin(self.deviator) >= -0.02 * nanmax(self.deviator) and "major" in load.column.said:
            self._exchange(load.role == "axial-stress", self.deviator)

    def _exchange(self, total: bool, deviator: Floats) -> None:
        """σ1 was the radial stress, and σ3 the axial."""
        self.total = None if self.total is None or not total else tidy(self.total + deviator, 10)
        self.effective = None if self.effective is None else tidy(self.effective + deviator, 10)
        self.find_total()

    def check(self) -> None:
        """A test starts unloaded, and most keep the cell pressure constant."""
        ledger, role = self.ledger, self.series.channels["load"].role
        if self.series.is_point:
            return
        if (
            self.deviator is not None
            and role != "half-deviator"
            and "axial" in self.series.channels["load"].column.said
        ):
            ledger.confirmed += _starts_unloaded(self.deviator)
        told = "cell" in self.series.channels or "pore" in self.series.channels
        level = self.total if told else None
        if not told and ledger.kind == "cd":
            level = self.effective
        if self.derived and level is not None and self.deviator is not None:
            constant = bool(nanmax(level) - nanmin(level) <= 0.06 * nanmax(self.deviator))
            ledger.confirmed += constant
            ledger.impossible += not constant

    def finished(self) -> Series:
        """With the slots "load", "pore" and "cell". The slot "effective" stays only where no total stress is known."""
        series, ledger = self.series, self.ledger
        channels = {slot: own for slot, own in series.channels.items() if slot not in ("cell", "effective", "pore")}

        def put(slot: str, role: str, values: Floats) -> None:
            own = series.channels.get(slot) or series.channels.get("effective") or series.channels["load"]
            held = own.holding(values)
            use = replace(held.use, role=ledger.role(role))
            channels[slot] = replace(held, use=use, was=own.use.role, borrowed=slot not in series.channels)

        if self.deviator is not None and series.channels["load"].role != "stress":
            put("load", "stress", self.deviator)
        if self.pore is not None:
            put("pore", "excess-pore-pressure" if self.excess else "pore-pressure", self.pore)
        cell = self.total if self.total is not None else self.effective
        if self.total is None and cell is not None and self.deviator is not None and extends(series):
            cell = tidy(cell - np.abs(self.deviator), 10)  # effective stresses that stand alone are the minor ones
        if cell is not None and (("cell" in series.channels and series.given.cell is None) or not _is_level(cell, 0)):
            put("cell", "cell", self._level(first_of(cell)) if self.derived and _is_level(cell) else cell)
        if self.total is None and self.effective is not None:
            put("effective", "effective-cell", self.effective)
        elif (
            self.back is None
            and ledger.kind in ("cu", "cd")
            and not (self.pore is not None and not self.excess and starts_at_rest(series))
        ):
            stated_as_total = "cell" in series.channels or series.facts.cell is not None
            ledger.notes += [NO_BACK.at(series.part.label)] if stated_as_total else []
        facts = replace(series.facts, cell=None if cell is None else finite(first_of(cell)), back=self.back)
        series = replace(series, channels=channels, facts=facts)
        return extended(series, ledger) if extends(series) else series


def with_pressures(series: Sequence[Series], ledger: Ledger) -> list[Series]:
    """Each specimen with its deviator stress, and its cell, back and pore pressure as far as they are known."""
    entry, found = ledger.choices.setting("pore") if ledger.kind != "uu" else None, []
    for own in series:
        if pore := own.channels.get("pore"):
            role = {"absolute": "pore-pressure", "excess": "excess-pore-pressure"}.get(entry or "", pore.role)
            own = replace(
                own, channels={**own.channels, "pore": replace(pore, use=replace(pore.use, role=ledger.role(role)))}
            )
            _check_first_pore(own, pore, role != "pore-pressure", ledger)
        if "load" not in own.channels:
            raise SoShearError(_("{specimen} has no deviator stress or load.").format(specimen=own.label))
        found.append(pressures := _Pressures(own, ledger))
        pressures.find_back()
    stated = [each for each in found if each.total is not None and each.series.given.cell is None and not each.derived]
    if ledger.kind in ("cu", "cd") and any(
        each.back and each.total is not None and first_of(each.total) <= each.back for each in stated
    ):
        ledger.unusual += 1
        for each in stated:
            ledger.notes.append(CELL_IS_EFFECTIVE.at(each.series.part.label))
            each.total = None if each.total is None else each.total + (each.back or 0.0)
    for each in found:
        each.find_total()
        each.find_deviator()
        each.find_pore()
        each.check()
    return [each.finished() for each in found]
