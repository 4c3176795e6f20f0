"""Whether a stated c and φ are what the points give, and the cause where they are not."""

from collections.abc import Iterator, Sequence

from soshear_desktop.analysis.envelope_names import envelope_word
from soshear_desktop.analysis.findings import Checker, Level, Rule
from soshear_desktop.analysis.phrases import Amount, Words
from soshear_desktop.analysis.results import Result
from soshear_desktop.analysis.stated.points import Margins, Points, Slip, strength_at
from soshear_desktop.core.envelope import Envelope, FitError, FitMode, StraightEnvelope
from soshear_desktop.core.language import N_
from soshear_desktop.core.units import Quantity
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import Reported

ANGLE_TOLERANCE = 0.75
COHESION_TOLERANCE = 1.5
"""Degrees and kPa by which a line drawn by eye may differ from ours, however fine the file's figures."""


_DRAWN_BY_EYE = N_("Laboratories often draw the line by eye, leave a point out, or report a negative c as zero.")
REPORTED_DIFFERS = Rule(
    "reported-differs",
    Level.UNUSUAL,
    N_("the laboratory reported the {envelope} {symbol} as {theirs}; the line here gives {ours}."),
    _DRAWN_BY_EYE,
)
REPORTED_SLIP = Rule(
    "reported-slip",
    Level.UNUSUAL,
    N_("the laboratory reported the {envelope} {symbol} as {theirs}; the line here gives {ours}. {slip}"),
    _DRAWN_BY_EYE,
    doubts=True,
    topic=N_("{envelope} {symbol} unlike that first reported"),
)

REPORTED_THROUGH_ORIGIN = Rule(
    "reported-through-origin",
    Level.NOTE,
    N_("the file's {envelope} line is the best fit through the origin, which the line here is not."),
    N_("Both are sound. Set the line through (0,0) to have the file's."),
)


def disagrees(result: Result) -> bool:
    """Whether the test came with a c or φ that its points do not give."""
    return any(finding.rule in (REPORTED_DIFFERS, REPORTED_SLIP) for finding in result.findings)


@frozen
class _Verdict:
    """Which of the stated values lie too far from a line."""

    cohesion: bool = False
    angle: bool = False

    @property
    def agrees(self) -> bool:
        return not (self.cohesion or self.angle)


def _allowed(points: Points, line: StraightEnvelope, stated: Reported) -> Margins:
    """The rounding of the points and of the stated values together."""
    rounding = stated.rounding
    if not points.spots:
        return Margins(rounding.cohesion / 2, rounding.friction_angle / 2)
    play, normal = points.play(line, rounding), points.middle(line.friction_angle)
    cohesion, angle = rounding.cohesion / 2, rounding.friction_angle / 2
    tilt = strength_at(0, line.friction_angle + angle, normal) - strength_at(0, line.friction_angle, normal)
    return Margins(play.cohesion + cohesion, play.angle + angle, play.strength + cohesion + abs(tilt))


def _judge(points: Points, line: StraightEnvelope, stated: Reported) -> _Verdict:
    cohesion = line.cohesion if stated.cohesion is None else stated.cohesion
    angle = line.friction_angle if stated.friction_angle is None else stated.friction_angle
    cohesion_gap, angle_gap = abs(cohesion - line.cohesion), abs(angle - line.friction_angle)
    by_eye = _Verdict(cohesion_gap > COHESION_TOLERANCE, angle_gap > ANGLE_TOLERANCE)
    if by_eye.agrees:
        return by_eye
    allowed = _allowed(points, line, stated)
    each = _Verdict(by_eye.cohesion and cohesion_gap > allowed.cohesion, by_eye.angle and angle_gap > allowed.angle)
    if not each.agrees or not points.spots or None in (stated.cohesion, stated.friction_angle):
        return each
    # Rounding lets a line pivot about close points, so c and φ may each be possible while the pair is not.
    normal = points.middle(line.friction_angle)
    gap = abs(strength_at(cohesion, angle, normal) - strength_at(line.cohesion, line.friction_angle, normal))
    return by_eye if gap > allowed.strength + COHESION_TOLERANCE else each


def _line(points: Points, mode: FitMode) -> StraightEnvelope | None:
    try:
        return points.fit(mode)
    except FitError:
        return None


def _gives(points: Points, stated: Reported) -> bool:
    line = _line(points, "free")
    return line is not None and _judge(points, line, stated).agrees


def _refitted(points: Points, stated: Reported) -> bool:
    """Whether a stated c of zero came with the φ of the line through the origin, and not that of the free line."""
    origin, free, angle = _line(points, "origin"), _line(points, "free"), stated.friction_angle
    if stated.cohesion != 0 or angle is None or origin is None:
        return False
    gap = abs(angle - origin.friction_angle)
    nearer = free is None or gap <= abs(angle - free.friction_angle)
    return gap <= _allowed(points, origin, stated).angle or (nearer and gap <= ANGLE_TOLERANCE)


def _causes(points: Points, stated: Reported, slips: Sequence[Slip]) -> Iterator[str]:
    """The mistakes that would give the stated line, the likeliest first, each marked with `N_`."""
    cohesion, angle, free = stated.cohesion, stated.friction_angle, _line(points, "free")
    if cohesion is None or angle is None or (free and _judge(points, free, stated).agrees):
        return
    if free and cohesion == 0 and _gives(points, stated.but(cohesion=None)):
        if free.cohesion < 0:
            yield N_("A negative c seems to have been set to zero with no refit of φ, which overstates the strength.")
        yield N_("The c seems to have been set to zero with no refit of φ, which understates the strength.")
    yield from (slip.words for slip in slips if _gives(slip.points, stated))
    if abs(cohesion) < 90 and _gives(points, stated.but(cohesion=angle, friction_angle=cohesion)):
        yield N_("The c and φ seem to stand in each other's place.")
    count = len(points.spots)  # of three points, some pair lies near almost any line that is drawn by eye
    if count > 3 and any(_gives(points.without(index), stated) for index in range(count)):
        yield N_("Its line is the one that the points give with one of them left out.")


def check_reported(
    check: Checker,
    name: str,
    field: str,
    envelope: Envelope,
    stated: Reported,
    points: Points,
    slips: Sequence[Slip] = (),
) -> None:
    """Compare our `envelope` through the `points` with the line that an imported file stated."""
    line = envelope.tangent()
    if (verdict := _judge(points, line, stated)).agrees:
        return
    if _refitted(points, stated):
        check.flag(REPORTED_THROUGH_ORIGIN, field, envelope=envelope_word(name))
        return
    named = next(_causes(points, stated, slips), "")
    for symbol, ours, theirs, differs, quantity in (
        ("φ", line.friction_angle, stated.friction_angle, verdict.angle, Quantity.ANGLE),
        ("c", line.cohesion, stated.cohesion, verdict.cohesion, Quantity.STRESS),
    ):
        if theirs is not None and differs:
            check.flag(
                REPORTED_SLIP if named else REPORTED_DIFFERS,
                field,
                envelope=envelope_word(name),
                symbol=symbol,
                theirs=Amount(theirs, quantity),
                ours=Amount(ours, quantity),
                slip=Words(named) if named else "",
            )
            named = ""
