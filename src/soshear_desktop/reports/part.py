"""What a kind of test gives to the reports, besides its tables and charts."""

from collections.abc import Callable, Mapping, Sequence
from typing import Generic, TypeVar

from soshear_desktop.analysis.envelope_names import strength_title
from soshear_desktop.analysis.results import Result
from soshear_desktop.core.envelope import Envelope
from soshear_desktop.core.language import N_, _
from soshear_desktop.core.units import Units
from soshear_desktop.frozen import frozen
from soshear_desktop.reports.content import Content
from soshear_desktop.reports.layout import Block
from soshear_desktop.reports.passages import Card

R = TypeVar("R", bound=Result)


@frozen
class TemplateKeys:
    """The names by which a template asks for a kind's charts and for the parts of its specimen table."""

    charts: tuple[str, ...]
    sections: tuple[str, ...]
    rows: tuple[str, ...]


@frozen
class Headings:
    """The titles of a test's pages."""

    results: str
    """Also that of a blank sheet."""
    data: str


def usual_headings(result: Result) -> Headings:
    """Titles made from the test's own. A kind that ships gives whole ones, which translate better."""
    kind = result.test.title
    return Headings(_("{kind} test").format(kind=kind), _("{kind} test data").format(kind=kind))


def _no_footer_note(content: Content) -> str:
    return ""


def _no_cards(content: Content, result: Result) -> list[Card]:
    return []


def _no_remark(result: Result, envelope: Envelope) -> str:
    return ""


def _every_envelope(result: Result, name: str) -> bool:
    return True


def _no_planes(result: Result) -> tuple[str, ...]:
    return ()


def _no_lengths(result: Result) -> Sequence[float | None]:
    return ()


def _no_envelopes(result: Result) -> Mapping[str, Envelope | None]:
    return {}


def _no_sheet(kind: str, units: Units) -> list[Block]:
    return []


def _no_blocks(content: Content, result: Result) -> list[Block]:
    return []


@frozen
class LayoutOption:
    """The option of `soshear report` that chooses among a kind's bundled templates."""

    flag: str
    templates: tuple[str, ...]
    help: str
    """Marked for translation, and translated where it is shown."""


@frozen
class ReportsPart(Generic[R]):
    """Its templates, its blank sheet, and any blocks that only this kind prints."""

    templates: tuple[str, ...]
    """The bundled templates to try, in order, where no chosen one serves a test."""
    blank_sheet: Callable[[str, Units, str], list[Block]]
    """The body of a blank data sheet, from the name of the kind, the units and the word for a specimen."""
    keys: TemplateKeys
    """A template that names a key which no kind has is refused."""
    phases_sheet: Callable[[str, Units], list[Block]] = _no_sheet
    """The body of a blank sheet for the phases before shear, which is printed on request."""
    prepared_sections: tuple[str, ...] = ()
    """The sections between `initial` and shear, which a report of the Initial stage leaves out."""
    failure_sections: tuple[str, ...] = ("peak",)
    """Where to find the row `displacement`, for a laboratory that prints the time to failure."""
    said_once: tuple[str, ...] = ()
    """Rows that are left out where an earlier one of them has the same values."""
    summary_rows: tuple[str, ...] = (
        *("initial.water_content", "initial.dry_density", "peak.normal", "peak.shear", "peak.displacement"),
        *("residual.normal", "residual.shear", "residual.displacement"),
    )
    """The rows, each after its section, that the summary gives where it lists each specimen."""
    bold_rows: tuple[str, ...] = ("shear",)
    """The rows of the specimen table that a reader looks for first."""
    first_strength: str = N_("Failure")
    """What the key calls a filled marker. Mark it with `N_`."""
    second_strength: str = N_("Residual")
    """What the key calls a hollow marker. Mark it with `N_`."""
    headings: Callable[[R], Headings] = usual_headings
    envelope_title: Callable[[str], str] = strength_title
    """The title of an envelope's card, from the envelope's name."""
    footer_note: Callable[[Content], str] = _no_footer_note
    """A few words for the foot of the result pages."""
    leading_cards: Callable[[Content, R], list[Card]] = _no_cards
    """Results to print before those of the envelopes."""
    envelope_remark: Callable[[R, Envelope], str] = _no_remark
    """A sentence for the card of an envelope."""
    shows_envelope: Callable[[R, str], bool] = _every_envelope
    """Whether the result pages give the envelope of this name. The other reports give all."""
    chosen_planes: Callable[[R], tuple[str, ...]] = _no_planes
    """The keys of the envelope's charts that the user chose for this test. With none, the template decides."""
    further_charts: Callable[[R], tuple[str, ...]] = _no_planes
    """The keys of other charts that the user asked for. Those that the template does not place follow the rest."""
    strained_lengths: Callable[[R], Sequence[float | None]] = _no_lengths
    """For each specimen, the length in mm of which its strain is a share. Empty for a kind that has no strain."""
    uncorrected: Callable[[R], Mapping[str, Envelope | None]] = _no_envelopes
    """By name, the envelopes as they would be with no area correction."""
    further_pages: tuple[Callable[[Content, R], list[Block]], ...] = ()
    """Each gives the blocks of a page that follows the result pages, or none where the test has nothing for it."""
    data_blocks: Callable[[Content, R], list[Block]] = _no_blocks
    """For the test data report, before the readings."""
    layout_option: LayoutOption | None = None
    """A kind with one layout needs none."""
