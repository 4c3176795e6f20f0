"""What pydantic found wrong with a file's data, in the program's own words."""

from collections.abc import Sequence

from pydantic_core import ErrorDetails

from soshear_desktop.core.language import N_, _
from soshear_desktop.model.attachment import GarbledAttachmentError

_RULES = {
    "bool": N_("It should be true or false."),
    "float": N_("It should be a number."),
    "finite": N_("It should be a number."),
    "string": N_("It should be some text in quotation marks."),
    "model": N_("It should be a group of settings."),
}
"""By the first word of pydantic's code for the error."""
_LONGEST_STEP = 40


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


def _place(steps: Sequence[int | str]) -> str:
    return ".".join(str(step)[:_LONGEST_STEP] for step in steps) or "project.json"


def impossible_value(steps: Sequence[int | str]) -> str:
    """A clause on the value that these keys lead to in a project's data."""
    return _("{place} holds a value that it cannot have").format(place=_place(steps))


def damage_in(error: ErrorDetails) -> str:
    """A clause on where a project's data is wrong, and how."""
    if isinstance(error.get("ctx", {}).get("error"), GarbledAttachmentError):
        return _("a picture or document in it is missing or garbled")
    if error["type"] == "missing":
        return _("it lacks the field {place}").format(place=_place(error["loc"]))
    if error["type"] == "extra_forbidden":
        return _("it has the unknown field {place}").format(place=_place(error["loc"]))
    return impossible_value(error["loc"])
