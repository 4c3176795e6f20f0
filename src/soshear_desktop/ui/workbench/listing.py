"""What the list of tests shows of one boring, sample or test, and how it is drawn."""

from dataclasses import replace
from functools import lru_cache

from PySide6.QtCore import (
    QPointF,
    QRect,
    Qt,
)
from PySide6.QtGui import QFontMetrics, QPainter

from soshear_desktop.analysis.audit.issued import changed_since, issue_name
from soshear_desktop.analysis.findings import Level
from soshear_desktop.analysis.layers import layer_style, placing
from soshear_desktop.analysis.results import Result, analyse, undrained_of
from soshear_desktop.core.language import _
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest, Provenance
from soshear_desktop.model.marks import unmeasured_word
from soshear_desktop.model.project import Boring, Project, Sample
from soshear_desktop.model.tree import Placed, lineage
from soshear_desktop.registry import kind_of
from soshear_desktop.ui import prompts, theme

_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_MARK_INKS = {"adjusted": "unusual", "generated": "missing"}


@frozen
class Listing:
    """What the list shows of a boring, a test, or a sample that has none."""

    title: str
    detail: str = ""
    """Empty for a boring."""
    figure: str = ""
    provenance: Provenance = "measured"
    blocked: bool = False
    unfinished: bool = False
    """Nothing is wrong with it, but not all is typed."""
    layer: str = ""
    style: int = 0
    """The name of a test's layer, if it is in one, and that layer's marker."""
    warned: bool = False
    """Its strength is in doubt, and nobody has accepted that."""
    locked: bool | None = None
    """None for a test that was never checked or issued."""
    issued: str = ""
    """The report in force that holds it."""
    changed: bool = False
    """It has changed since that issue."""

    def _states(self) -> list[str]:
        lock = {None: "", True: _("locked"), False: _("unlocked")}[self.locked]
        issued = _("changed since report {report}") if self.changed else _("issued in report {report}")
        return [_("has warnings") if self.warned else "", lock, self.issued and issued.format(report=self.issued)]

    def words(self) -> list[str]:
        """Its texts that are not empty."""
        texts = (self.title, self.detail, self.figure, unmeasured_word(self.provenance), self.layer, *self._states())
        return [text for text in texts if text]


def _leading_figure(result: Result, units: Units) -> str:
    """The friction angle of the envelope that the kind quotes, or else the undrained strength."""
    name = kind_of(result.test).analysis().quoted_envelope(result)
    envelope = result.envelopes.get(name)
    if envelope and envelope.mode != "level":
        angle = units.amount(envelope.tangent().friction_angle, Quantity.ANGLE)
        return f"φr {angle}" if name == "residual" else angle
    strength = undrained_of(result).undrained_strength
    return "" if strength is None else f"su {units.amount(strength, Quantity.STRESS)}"


def sample_title(boring: Boring, sample: Sample, units: Units) -> str:
    """`4.50 m  CL`. A sample with no depth goes by its code, or else by its row on the Main tab."""
    name = units.amount(sample.depth, Quantity.DEPTH, sample.code)
    name = name or _("Sample {number}").format(number=[each.id for each in boring.samples].index(sample.id) + 1)
    return f"{name}  {sample.uscs}".strip()


def _with_results(listing: Listing, test: LabTest, units: Units) -> Listing:
    result = analyse(test)
    return replace(
        listing,
        figure=_leading_figure(result, units),
        blocked=result.blocked,
        unfinished=result.blocked and not prompts.softened_all(result.findings, test)[0].level.blocks,
        warned=bool(result.open_doubts),
    )


def listing_of(project: Project, wanted: str, units: Units, results: bool = True) -> Listing:
    """Of the boring, sample or test with this id. Without `results` a test is not analysed, and has no figure."""
    match lineage(project, wanted)[1:]:
        case [Boring() as boring]:
            return Listing(boring.name or _("Unnamed boring"))
        case [Boring() as boring, Sample() as sample]:
            return Listing(sample_title(boring, sample, units), _("No test"))
        case [Boring() as boring, Sample() as sample, LabTest() as test]:
            trail = project.ledger.trails.get(test.id)
            title, locked = sample_title(boring, sample, units), trail.locked if trail else None
            listing = Listing(title, test.short_title, provenance=test.provenance, locked=locked)
            if results:
                listing = _with_results(listing, test, units)
            if issue := project.ledger.issue_of(test.id):
                # Every edit redraws the list, so only a test that has been unlocked is fingerprinted.
                opened = issue.notes != project.notes or (trail is not None and trail.latest("unlocked") is not None)
                changed = opened and changed_since(issue, Placed(project, boring, sample, test))
                listing = replace(listing, issued=issue_name(issue.number, issue.revision), changed=changed)
            layer = placing(project, boring, sample).layer if project.layers else None
            return replace(listing, layer=layer.name, style=layer_style(project, layer)) if layer else listing
    return Listing("")


@lru_cache(maxsize=256)
def _fitted(text: str, size: int, strong: bool, room: int) -> tuple[str, int]:
    """As much of the text as fits, and its width."""
    metrics = QFontMetrics(theme.font(size, strong))
    text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room)
    return text, metrics.horizontalAdvance(text)


def paint_listing(painter: QPainter, area: QRect, entry: Listing) -> None:
    """Over the ground of its row."""

    def write(box: QRect, text: str, ink: str, size: int, strong: bool = False, side: Qt.AlignmentFlag = _LEFT) -> int:
        text, width = _fitted(text, size, strong, box.width())
        if not text:
            return 0
        painter.setFont(theme.font(size, strong))
        painter.setPen(theme.colour(ink))
        painter.drawText(box, side, text)
        return width + 4

    if not entry.detail:
        theme.paint_icon(painter, QRect(area.x() + 6, area.y() + 6, 15, 15), "map-marker-outline", "accent")
        write(area.adjusted(24, 2, -6, 0), entry.title, "text", 13, True)
        return
    upper = QRect(area.x() + 24, area.y() + 2, area.width() - 30, 17)
    lower = upper.translated(0, 15)
    if entry.unfinished:
        theme.paint_icon(painter, QRect(area.x() + 7, area.y() + 4, 14, 14), prompts.ICON, "muted")
    elif entry.blocked:
        theme.paint_icon(
            painter, QRect(area.x() + 7, area.y() + 4, 14, 14), theme.LEVEL_ICONS[Level.INVALID], "missing"
        )
    elif entry.warned:
        theme.paint_icon(
            painter, QRect(area.x() + 7, area.y() + 4, 14, 14), theme.LEVEL_ICONS[Level.UNUSUAL], "unusual"
        )
    if entry.locked is not None:
        sign = "lock" if entry.locked else "lock-open-outline"
        theme.paint_icon(painter, QRect(lower.right() - 11, lower.y() + 2, 13, 13), sign, "accent")
        lower.adjust(0, 0, -15, 0)
    if entry.issued:
        sign, ink = ("file-alert", "unusual") if entry.changed else ("file-certificate-outline", "accent")
        theme.paint_icon(painter, QRect(lower.right() - 11, lower.y() + 2, 13, 13), sign, ink)
        lower.adjust(0, 0, -15, 0)
    if entry.layer:
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        theme.paint_marker(painter, QPointF(area.x() + 14, area.y() + 26), entry.style, 3.2)
        painter.restore()
    write(upper.adjusted(0, 0, -write(upper, entry.figure, "muted", 12, side=_RIGHT), 0), entry.title, "text", 13)
    taken = write(lower, unmeasured_word(entry.provenance), _MARK_INKS.get(entry.provenance, "muted"), 11, side=_RIGHT)
    write(lower.adjusted(0, 0, -taken, 0), entry.detail, "muted", 11)
