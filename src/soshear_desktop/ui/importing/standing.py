"""Whether an import can go ahead, and the line beside the Import button that says so."""

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.core.units import Units
from soshear_desktop.formats.importing.facts import FACTS
from soshear_desktop.formats.importing.interpretation import Reading
from soshear_desktop.formats.importing.outcome import Outcome
from soshear_desktop.formats.importing.plan import awaited
from soshear_desktop.frozen import frozen
from soshear_desktop.ui.importing.destination import Destination
from soshear_desktop.ui.importing.fact_cells import box_doubt
from soshear_desktop.ui.importing.words import is_staged


@frozen
class Standing:
    """`ready` enables the Import button, and `warns` shows the words as a problem."""

    words: str
    ready: bool = False
    warns: bool = True


def _size(reading: Reading) -> str:
    count, tests = len(reading.series), len(reading.tests)
    if tests > 1:
        return _("{tests:,} tests, {count:,} specimens.").format(tests=tests, count=count)
    if reading.series[0].is_point:
        return ngettext("{count} failure point.", "{count} failure points.", count).format(count=count)
    words = ngettext("{count} specimen, {rows:,} readings.", "{count} specimens, {rows:,} readings.", count)
    if is_staged(reading):
        words = ngettext("{count} stage, {rows:,} readings.", "{count} stages, {rows:,} readings.", count)
    return words.format(count=count, rows=sum(own.rows.size for own in reading.series))


def standing(outcome: Outcome, destination: Destination, units: Units) -> Standing:
    """Of the findings on the new specimens, the first that would stop a report is told."""
    reading = outcome.reading
    if outcome.problem:
        return Standing(_("This cannot be imported as it is read now."))
    if outcome.question:
        return Standing(_("Import waits for the answer to the question."))
    try:
        destination.typed_depth()
    except SoShearError as error:
        return Standing(str(error))
    if waits := [name for index in range(len(reading.series)) for name in awaited(reading, index)]:
        words = _("Import waits for {fact}, which the results are worked out from.")
        return Standing(words.format(fact=_(FACTS[waits[0]].name)))
    boxes = [own.facts.box for own, wanted in zip(reading.series, reading.wanted, strict=True) if "box" in wanted]
    if doubt := next(filter(None, (box_doubt(box, units) for box in boxes)), ""):
        return Standing(doubt, ready=True)
    if reading.lacks:
        later = _("The missing values can be typed now or later.")
        return Standing(f"{_size(reading)} {later}", ready=True, warns=False)
    if blocking := [finding for result in reading.results for finding in result.findings if finding.level.blocks]:
        return Standing(blocking[0].message(units), ready=True)
    return Standing(_size(reading), ready=True, warns=False)
