"""What a test needs in order to open again as it was, and AGS has no heading for. It travels in the remarks."""

import re
from collections.abc import Sequence
from typing import TypeVar

from soshear_desktop.core.envelope import Envelope, StraightEnvelope
from soshear_desktop.core.units import fixed
from soshear_desktop.formats.cells import filled_in
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import Entity
from soshear_desktop.model.lab_test import Fit, LabTest, Reported, Specimen
from soshear_desktop.model.marks import ADJUSTED_REMARK, DEMONSTRATION_NOTICE

E = TypeVar("E", bound=LabTest | Specimen)


@frozen
class Flag:
    """A mark that stands for one value of a field. Files that have left the program hold its words, so they stay."""

    words: str
    model: type[Entity]
    """The class of test or specimen that has the field."""
    path: str
    value: str | bool


_SHARED_FLAGS = (
    Flag(DEMONSTRATION_NOTICE, LabTest, "demonstration", True),
    Flag(ADJUSTED_REMARK, Specimen, "provenance", "adjusted"),
    Flag("Left out of the fit", Specimen, "excluded", True),
    Flag("One specimen in stages", LabTest, "staged", True),
)
_MODES = {
    "free": "least squares",
    "origin": "least squares through the origin",
    "nonnegative": "least squares with c not under zero",
    "level": "level at the mean",
    "manual": "set by hand",
}
_SHARED_FITS = {"end_of_test_fit": "residual_fit"}
"""Lines that are stored under another name than a mark gives them."""
_SAME = 0.05
"""kPa and degrees within which a line that came with a test is the one that we write."""
NUMBER = r"(-?[0-9]{1,12}\.[0-9]+)"
_LINE = re.compile(rf"([A-Za-z ]+) line: ({'|'.join(_MODES.values())})(?:, c = {NUMBER} kPa, phi = {NUMBER} deg)?")
_SERIES = re.compile(r"Test [0-9]+ of the sample")


def flag_marks(entity: LabTest | Specimen, flags: Sequence[Flag]) -> list[str]:
    """The words of the flags that hold for it: those of all kinds, and then its kind's own `flags`."""
    own = (flag for flag in (*_SHARED_FLAGS, *flags) if isinstance(entity, flag.model))
    return [flag.words for flag in own if entity.get(flag.path) == flag.value]


def series_mark(number: int) -> str:
    """Tells the tests of one sample apart, and holds the rows of one together."""
    return f"Test {number} of the sample"


def series_of(marks: Sequence[str]) -> str:
    """The mark among these that numbers the test; empty if there is none."""
    return next((mark for mark in marks if _SERIES.fullmatch(mark)), "")


def strength_words(line: StraightEnvelope | Reported) -> str:
    """`c = 5.00 kPa, phi = 30.00 deg`."""
    return f"c = {fixed(line.cohesion, 2, '?')} kPa, phi = {fixed(line.friction_angle, 2, '?')} deg"


def differs(stated: Reported, ours: Envelope) -> bool:
    """Whether a line that came with a test is another than ours."""
    line = ours.tangent()
    pairs = ((stated.cohesion, line.cohesion), (stated.friction_angle, line.friction_angle))
    return any(theirs is not None and abs(theirs - own) > _SAME for theirs, own in pairs)


def line_mark(name: str, fit: Fit, envelope: Envelope | None) -> str:
    """How the envelope of this name was drawn. Like every mark that is read again, it is never translated."""
    values = f", {strength_words(envelope.tangent())}" if envelope else ""
    return f"{name.replace('_', ' ').capitalize()} line: {_MODES[fit.mode]}{values}"


def _fit(line: re.Match[str]) -> Fit:
    fit = Fit().but(mode=next(mode for mode, words in _MODES.items() if words == line[2]))
    if fit.mode == "manual" and line[3]:
        return fit.but(cohesion=float(line[3]), friction_angle=float(line[4]))
    return fit


def with_marks_applied(entity: E, marks: Sequence[str], flags: Sequence[Flag]) -> E:
    """A test or a specimen with its marks set, among them its kind's `flags`. Unknown marks join its note."""
    rest = []
    changes: dict[str, str | bool | Fit] = {}
    for mark in marks:
        line = _LINE.fullmatch(mark)
        field = f"{line[1].lower().replace(' ', '_')}_fit" if line else ""
        field = _SHARED_FITS.get(field, field)
        if known := [flag for flag in (*_SHARED_FLAGS, *flags) if flag.words == mark]:
            changes |= {flag.path: flag.value for flag in known if isinstance(entity, flag.model)}
        elif line and field in type(entity).model_fields:
            changes[field] = _fit(line)
        elif not _SERIES.fullmatch(mark) and mark not in entity.note:
            rest.append(mark)
    return filled_in(entity, changes | {"note": sentences(entity.note, *rest)})


def sentences(*texts: str) -> str:
    """Texts as one note, each once. A lone one stands as it is."""
    kept = list(dict.fromkeys(filter(None, texts)))
    return " ".join(text if len(kept) == 1 or text[-1] in ".!?" else f"{text}." for text in kept)
