"""A selection of tests, and the envelope through all their failure points."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from soshear_desktop.analysis.curved.of_pool import PooledCurve, pooled_curve
from soshear_desktop.analysis.layers import layer_style
from soshear_desktop.analysis.strength.entries import BASES, ComparedTest
from soshear_desktop.analysis.strength.notes import find_cautions, find_omissions, find_unlevelled
from soshear_desktop.core.arrays import Floats
from soshear_desktop.core.circles import fit_circles
from soshear_desktop.core.envelope import (
    Envelope,
    FitError,
    FitMode,
    Line,
    StraightEnvelope,
    fit_envelope,
    fit_line,
    student_t95,
)
from soshear_desktop.core.language import N_, _, english_of, ngettext
from soshear_desktop.frozen import frozen

_MOST_GROUPS = 12
"""As many as there are markers."""
_SLACK = 1e-6
"""In m: a depth typed in feet must still match itself."""


@frozen
class Selection:
    """An empty set lets everything through. Depths are in m."""

    borings: frozenset[str] = frozenset()
    """By id."""
    symbols: frozenset[str] = frozenset()
    kinds: frozenset[str] = frozenset()
    """By their English names."""
    layers: frozenset[str] = frozenset()
    """By id, with the empty one for the tests in no layer."""
    top: float | None = None
    bottom: float | None = None
    generated: bool = False
    unticked: frozenset[str] = frozenset()
    """The ids of tests that are listed and not pooled."""
    basis: str = ""
    """A key of BASES. One that no listed test has gives way to the first that some have."""
    fit: FitMode = "free"
    marks: Literal["layer", "boring", "uscs"] = "layer"
    """Where no listed test is in a layer, the first gives way to the second."""
    levels: bool = False
    """The plots are against level, not depth."""

    def admits(self, entry: ComparedTest) -> bool:
        """By the filters alone. A test with no depth lies in no range of depths."""
        depth = entry.placed.sample.depth
        return (
            (not self.borings or entry.placed.boring.id in self.borings)
            and (not self.symbols or entry.uscs in self.symbols)
            and (not self.kinds or english_of(entry.kind) in self.kinds)
            and (not self.layers or entry.layer_id in self.layers)
            and (self.top is None or (depth is not None and depth >= self.top - _SLACK))
            and (self.bottom is None or (depth is not None and depth <= self.bottom + _SLACK))
        )


@frozen(eq=False)
class Pool:
    """The tests that a selection lists, and the envelope through those that it pools."""

    selection: Selection
    """Its basis is one that the listed tests have, if they have any."""
    listed: Sequence[ComparedTest]
    pooled: Sequence[ComparedTest]
    bases: Sequence[str]
    """Those that the listed tests have."""
    envelope: Envelope | None
    line: Line | None
    """In the plane of the points."""
    groups: Sequence[str]
    styles: dict[str, int]
    """The colour and marker of each pooled test, by id. The n-th lowest belongs to the n-th of `groups`."""
    cautions: Sequence[str]
    """Why there is no envelope, and what is mixed in it."""
    omissions: Sequence[str]
    """What is left out of the pool or of its plots."""
    curve: PooledCurve
    on_screen: bool = False
    """It is for the window, which names a boring that no page would."""

    @property
    def notes(self) -> list[str]:
        """The cautions, then the omissions."""
        return [*self.cautions, *self.omissions]

    def can_pool(self, entry: ComparedTest) -> bool:
        """Whether a listed test could join this pool."""
        return entry.can_pool(self.selection.basis)


def _mean(y: Floats) -> tuple[StraightEnvelope, Line]:
    """With the 95 % interval of a mean, from three values on."""
    mean = float(y.mean())
    margin = student_t95(y.size - 1) * float(y.std(ddof=1)) / math.sqrt(y.size) if y.size >= 3 else None
    interval = None if margin is None else (mean - margin, mean + margin)
    line = Line(mean, 0.0, "level", None, margin, None if margin is None else 0.0)
    return StraightEnvelope(mean, 0.0, "level", y.size, None, interval), line


def _fit(pooled: Sequence[ComparedTest], selection: Selection) -> tuple[StraightEnvelope, Line]:
    spots = [spot[:2] for entry in pooled for spot in entry.strengths[selection.basis].spots if spot.fitted]
    if not spots:
        raise FitError(N_("Every specimen is left out of its fit."))
    x, y = np.array(spots, dtype=float).T
    basis = BASES[selection.basis]
    if not basis.angle:
        return _mean(y)
    circles = basis.mean_stress
    envelope = fit_circles(x.tolist(), y.tolist(), selection.fit) if circles else fit_envelope(x, y, selection.fit)
    return envelope, fit_line(x, y, selection.fit)


def _group_of(entry: ComparedTest, marks: str, on_screen: bool) -> tuple[str, str]:
    """Its key and its name."""
    if marks == "layer":
        return entry.layer_id, entry.layer_name
    if marks == "boring":
        return entry.placed.boring.id, entry.placed.boring.shown_name(on_screen) or _("Unnamed boring")
    return entry.uscs, entry.uscs or _("No symbol")


def _groups(pooled: Sequence[ComparedTest], marks: str, on_screen: bool) -> tuple[list[str], dict[str, int]]:
    """Past the number of markers, the smallest groups share the last one."""
    named = [_group_of(entry, marks, on_screen) for entry in pooled]
    keys, names = [key for key, _name in named], dict(named)
    if marks == "layer":
        layers = {entry.layer_id: entry for entry in pooled}
        own = {key: layer_style(entry.placed.project, entry.layer) for key, entry in layers.items()}
        if len(set(own.values())) == len(own):
            order = sorted(own, key=own.__getitem__)
            return [names[key] for key in order], {entry.placed.test.id: own[entry.layer_id] for entry in pooled}
    crowded = len(names) > _MOST_GROUPS
    largest = dict(Counter(keys).most_common(_MOST_GROUPS - 1 if crowded else None))
    places = {key: place for place, key in enumerate(key for key in names if key in largest)}
    styles = {entry.placed.test.id: places.get(key, len(places)) for key, entry in zip(keys, pooled, strict=True)}
    groups = [names[key] for key in places]
    if others := len(names) - len(places):
        groups.append(ngettext("{count} other", "{count} others", others).format(count=others))
    return groups, styles


def make_pool(entries: Sequence[ComparedTest], selection: Selection, on_screen: bool = False) -> Pool:
    """Filter the tests, and fit one envelope through all the points that are left."""
    admitted = [entry for entry in entries if selection.admits(entry)]
    listed = [entry for entry in admitted if selection.generated or entry.placed.test.provenance != "generated"]
    offered = {basis for entry in listed if entry.placed.boring.export for basis in entry.strengths}
    bases = [basis for basis in BASES if basis in offered]
    if selection.basis not in (bases or BASES):
        selection = replace(selection, basis=next(iter(bases or BASES)))
    if selection.marks == "layer" and not any(entry.layer for entry in listed):
        selection = replace(selection, marks="boring")
    pooled = [e for e in listed if e.can_pool(selection.basis) and e.placed.test.id not in selection.unticked]
    envelope, line, cautions = None, None, []
    try:
        envelope, line = _fit(pooled, selection) if pooled else (None, None)
    except FitError as error:
        cautions.append(_("There is no pooled envelope. {reason}").format(reason=error))
    cautions += find_cautions(pooled, envelope)
    omissions = list(find_omissions(listed, pooled, selection.basis, len(admitted) - len(listed)))
    omissions += find_unlevelled(pooled) if selection.levels else ()
    curve = pooled_curve(pooled, selection.basis, envelope)
    groups, styles = _groups(pooled, selection.marks, on_screen)
    return Pool(selection, listed, pooled, bases, envelope, line, groups, styles, cautions, omissions, curve, on_screen)
