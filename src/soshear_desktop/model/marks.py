"""The words that say where readings came from: measured, adjusted, generated, or invented for a demonstration.

The constants are the English that files and the clipboard carry. Importers match it in every language, so it must
never change. The functions give the reader's language.
"""

from dataclasses import replace

from soshear_desktop.core.language import N_, _
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import Provenance

GENERATED_NOTICE = N_("Generated data, not a laboratory result")
DEMONSTRATION_NOTICE = N_("Demonstration project: invented readings, not a laboratory result")
ADJUSTED_REMARK = "Values adjusted after measurement"
"""Among an AGS file's remarks."""
COPIED_NOTICES: dict[Provenance, str] = {
    "generated": GENERATED_NOTICE,
    "adjusted": "Adjusted readings, not as measured",
}
"""The line under cells that were copied."""

GENERATED_PHRASE = "Generated data"
DEMONSTRATION_PHRASE = "Demonstration project: invented readings"
ADJUSTED_PHRASES = ("adjusted readings", "adjusted after measurement")
"""A file that holds one of these phrases anywhere carries that mark."""

_WORDS: dict[Provenance, str] = {"measured": N_("measured"), "adjusted": N_("adjusted"), "generated": N_("generated")}


def provenance_word(provenance: Provenance, demonstration: bool = False) -> str:
    """One word for a badge or a cell. Under the demonstration mark, nothing is called measured."""
    return _("invented") if demonstration and provenance == "measured" else _(_WORDS[provenance])


def unmeasured_word(provenance: Provenance) -> str:
    """The word for readings that are not as measured. Empty for those that are."""
    return "" if provenance == "measured" else provenance_word(provenance)


def demonstration_word(demonstration: bool) -> str:
    """The word on a demonstration's badge. Empty for anything else."""
    return _("demonstration") if demonstration else ""


def warning_lines(generated: bool, demonstration: bool) -> list[str]:
    """What a page or a printout must say before any figure."""
    marks = ((GENERATED_NOTICE, generated), (DEMONSTRATION_NOTICE, demonstration))
    return [_(notice) for notice, applies in marks if applies]


def file_warning_lines(generated: bool, demonstration: bool) -> list[str]:
    """The warnings for a file that may be imported again: in the reader's language, and in the English matched."""
    marks = ((GENERATED_NOTICE, generated), (DEMONSTRATION_NOTICE, demonstration))
    return list(dict.fromkeys(line for notice, applies in marks if applies for line in (_(notice), notice)))


def copied_lines(provenance: Provenance, demonstration: bool) -> list[str]:
    """The lines under copied cells. They stay in English, since a paste knows the marks by them."""
    lines = [COPIED_NOTICES[provenance]] if provenance in COPIED_NOTICES else []
    return [*lines, DEMONSTRATION_NOTICE] if demonstration else lines


@frozen
class PlotNotice:
    """What a plot says in its corner."""

    provenance: Provenance = "measured"
    text: str = ""
    brief: str = ""
    """For a plot that is too narrow for the text."""


NO_NOTICE = PlotNotice()


def plot_notice(provenance: Provenance, pooled: bool = False) -> PlotNotice:
    """`pooled` is for a plot of several tests, of which only some may be adjusted."""
    if provenance == "generated":
        return PlotNotice(provenance, _(GENERATED_NOTICE), _("Generated data"))
    if provenance == "adjusted":
        brief = _("Adjusted readings")
        return PlotNotice(provenance, _("Includes adjusted readings") if pooled else brief, brief)
    return NO_NOTICE


def preview_notice(provenance: Provenance, demonstration: bool) -> PlotNotice:
    """What a plot says of a test that is being imported, where no badge stands beside it."""
    if demonstration and provenance == "measured":
        return PlotNotice(provenance, _("Demonstration data"))
    return plot_notice(provenance)


def picture_notice(notice: PlotNotice) -> PlotNotice:
    """A plot's notice with the demonstration mark, for a picture that leaves the window and its badge behind."""
    return replace(notice, text=". ".join(filter(None, (notice.text, _("Demonstration: invented readings")))))


def source_words(provenance: Provenance, demonstration: bool) -> str:
    """Where a test's readings came from, for a cell of a table of tests."""
    if demonstration:
        words = {
            "measured": _("Demonstration"),
            "adjusted": _("Adjusted, demonstration"),
            "generated": _("Generated, demonstration"),
        }
    else:
        words = {"measured": _("Measured"), "adjusted": _("Adjusted"), "generated": _("Generated")}
    return words[provenance]


def adjusted_sentence(specimens: str) -> str:
    """The remark on a test whose `specimens`, as in "Specimens 1 and 3", were adjusted."""
    sentence = _("{specimens}: values adjusted after measurement. The project file keeps the originals.")
    return sentence.format(specimens=specimens)
