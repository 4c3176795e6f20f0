"""What each test brings to a comparison: its failure points and its own envelope, for each kind of strength."""

from collections.abc import Iterator, Mapping
from dataclasses import field, replace
from functools import cached_property
from typing import NamedTuple

from soshear_desktop.analysis.layers import layer_name, placing
from soshear_desktop.analysis.results import analyse, values_of
from soshear_desktop.analysis.site import sample_findings
from soshear_desktop.core.envelope import Envelope
from soshear_desktop.core.language import N_, _
from soshear_desktop.frozen import frozen
from soshear_desktop.model.ground import Layer
from soshear_desktop.model.tree import Placed
from soshear_desktop.registry import KINDS, kind_of


@frozen
class Basis:
    """A kind of strength. Only points of one basis are ever pooled."""

    marked_label: str
    marked_short: str
    """Its full name and a short one, marked with `N_`."""
    cohesion: str
    angle: str
    """The two symbols. An undrained strength has no angle."""
    mean_stress: str = ""
    """The symbol of p, where the points are the tops of Mohr's circles."""
    name: str = field(kw_only=True)
    """In JSON and in the project's design choices, such as `direct-shear-peak`. It never changes."""

    @property
    def label(self) -> str:
        """`Direct shear, peak`."""
        return _(self.marked_label)

    @property
    def short(self) -> str:
        """`Peak`."""
        return _(self.marked_short)


class _Bases(Mapping[str, Basis]):
    """Those of all kinds, in the registry's order. It asks when first read, since the kinds import this module."""

    @cached_property
    def _all(self) -> dict[str, Basis]:
        return {key: basis for kind in KINDS for key, basis in kind.analysis().bases.items()}

    def __getitem__(self, key: str) -> Basis:
        return self._all[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._all)

    def __len__(self) -> int:
        return len(self._all)


BASES: Mapping[str, Basis] = _Bases()


@frozen
class Trait:
    """One of the ways in which a test can be run. Both texts are marked with `N_`."""

    word: str
    """As it stands in "the pool mixes … and … tests"."""
    remark: str = ""
    """For the test's row in the table and in the summary; empty for the usual way."""
    apart: str = ""
    """Such tests get design values of their own, and this word is added to the name of their strength."""
    drainage: str = ""
    """Marked with `N_`: what a design value says of it, where the kind of strength does not."""


INTACT = Trait(N_("intact"))
REMOLDED = Trait(N_("remolded"), N_("Remolded"))


class Spot(NamedTuple):
    """A failure point in kPa: (σ, τ), or (p, q)."""

    x: float | None
    """None for an undrained strength with no cell pressure."""
    y: float
    fitted: bool


class Strength(NamedTuple):
    """One test's points and own envelope, for one basis."""

    spots: tuple[Spot, ...]
    envelope: Envelope | None
    called: str = ""
    """The key of the envelope's words, where tests of one basis differ in them. Empty takes those of the basis."""


@frozen(eq=False)
class ComparedTest:
    """One test in a comparison."""

    placed: Placed
    kind: str
    strengths: Mapping[str, Strength]
    """By the keys of BASES, the leading one first. Empty for a test with a missing or invalid value."""
    traits: Mapping[str, Trait]
    """How it was run, where pooling it with another way deserves a word."""
    blocked: bool
    layer: Layer | None = None
    in_doubt: bool = False
    """Its report has a remark that nobody has accepted."""

    @property
    def layer_id(self) -> str:
        """Empty for a test that is in no layer."""
        return self.layer.id if self.layer else ""

    @property
    def layer_name(self) -> str:
        """With words for a test that is in none."""
        return layer_name(self.placed.project, self.layer)

    @property
    def uscs(self) -> str:
        """The sample's group symbol, in capitals."""
        return self.placed.sample.uscs.strip().upper()

    def strength_name(self, basis: str) -> str:
        """That of its design values for this key of BASES, such as `direct-shear-peak-fast`."""
        return "-".join([BASES[basis].name, *(trait.apart for trait in self.traits.values() if trait.apart)])

    def left_out(self, basis: str) -> bool:
        """Whether the engineer has left it out of the design values for this kind of strength."""
        own = (each for each in self.placed.project.design.left_out if each.test == self.placed.test.id)
        return basis in self.strengths and any(each.strength == self.strength_name(basis) for each in own)

    def can_pool(self, basis: str) -> bool:
        """Whether it has this kind of strength, is not left out of it, and its boring is ticked for export."""
        return basis in self.strengths and self.placed.boring.export and not self.left_out(basis)

    def basis_for(self, wanted: str) -> str:
        """`wanted` if the test has it, or else its leading one, if any."""
        return wanted if wanted in self.strengths else next(iter(self.strengths), "")


class Contribution(NamedTuple):
    """What a kind of test gives to an `ComparedTest`."""

    kind: str
    """The type of test, translated."""
    strengths: dict[str, Strength]
    traits: dict[str, Trait]


def unreviewed_entry(placed: Placed) -> ComparedTest:
    """As `entry_of`, in about half the time, for it leaves `in_doubt` to `with_review`."""
    result = values_of(placed.test)
    kind, strengths, traits = kind_of(placed.test).analysis().contribution(result)
    blocked = result.blocked or any(each.level.blocks for each in sample_findings(placed.boring, placed.sample))
    kept = {name: strength for name, strength in strengths.items() if strength.spots and not blocked}
    traits = {"fabric": REMOLDED if placed.test.remolded else INTACT, **traits}
    layer = placing(placed.project, placed.boring, placed.sample).layer if placed.project.layers else None
    return ComparedTest(placed, kind, kept, traits, blocked, layer)


def with_review(entry: ComparedTest) -> ComparedTest:
    """The entry with what the search for slips has to say of its test."""
    doubted = not entry.blocked and analyse(entry.placed.test).open_doubts
    return replace(entry, in_doubt=True) if doubted else entry


def entry_of(placed: Placed) -> ComparedTest:
    """Reduce a test, and take what a comparison needs of it."""
    return with_review(unreviewed_entry(placed))
