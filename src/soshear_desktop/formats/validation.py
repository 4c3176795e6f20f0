"""What pydantic found wrong with a file's data, in the program's own words."""

from collections.abc import Sequence

from pydantic_core import ErrorDetails

from soshear_desktop.core.language import N_, _
from soshear_desktop.frozen import frozen
from soshear_desktop.model.attachment import GarbledAttachmentError

_RULES = {
    "bool": N_("It should be true or false."),
    "float": N_("It should be a number."),
    "finite": N_("It should be a number."),
    "string": N_("It should be some text in quotation marks."),
    "model": N_("It should be a group of settings."),
}
"""By the first word of pydantic's code for the error."""
_LONGEST_STEP, _MOST_STEPS = 40, 4


def rule_broken(error: ErrorDetails) -> str:
    """A sentence on what the value should have been, for one who edits the file. It may be empty."""
    match error["type"], error.get("ctx", {}):
        case "literal_error", {"expected": str(expected)}:
            return _("It should be one of {known}.").format(known=expected.replace("' or '", "', '"))
        case _code, {"ge": limit}:
            return _("It should be at least {limit:g}.").format(limit=limit)
        case _code, {"le": limit}:
            return _("It should be at most {limit:g}.").format(limit=limit)
        case "too_long", {"max_length": limit}:
            return _("It should have at most {limit:g} entries.").format(limit=limit)
    rule = _RULES.get(error["type"].partition("_")[0])
    return _(rule) if rule else ""


@frozen
class Damage:
    """What is wrong in a project's data."""

    clause: str
    steps: Sequence[int | str] = ()
    """The keys that lead to it."""


def place_of(steps: Sequence[int | str]) -> str:
    """Sentences on where these keys lead: the test, counted from 1, and the last few keys. Empty for no keys."""
    sentences = []
    match steps:
        case ["borings", int(boring), "samples", int(sample), "tests", int(test), *steps]:
            words = _("The fault is in test {test} of sample {sample} of boring {boring}.")
            sentences.append(words.format(test=test + 1, sample=sample + 1, boring=boring + 1))
    if steps:
        keys = ".".join(str(step)[:_LONGEST_STEP] for step in steps[-_MOST_STEPS:])
        sentences.append(_("(Detail: {place})").format(place=f"…{keys}" if len(steps) > _MOST_STEPS else keys))
    return " ".join(sentences)


def impossible_value(steps: Sequence[int | str]) -> Damage:
    """For the value that these keys lead to in a project's data."""
    return Damage(_("it holds an impossible value"), steps)


def damage_in(error: ErrorDetails) -> Damage:
    """How a project's data is wrong, and where."""
    if isinstance(error.get("ctx", {}).get("error"), GarbledAttachmentError):
        return Damage(_("a picture or document in it is missing or garbled"))
    if error["type"] == "missing":
        return Damage(_("a part of its data is missing"), error["loc"])
    if error["type"] == "extra_forbidden":
        return Damage(_("it holds data that this program does not know"), error["loc"])
    return impossible_value(error["loc"])
