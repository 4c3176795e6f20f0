"""The strengths that differ from those that the client was given before."""

from collections.abc import Iterator

from soshear_desktop.analysis.envelope_names import envelope_name
from soshear_desktop.analysis.results import reduce_test
from soshear_desktop.core.language import _
from soshear_desktop.core.symbols import plain
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.formats.exports.summary import envelope_mark, unconfined_strengths
from soshear_desktop.frozen import frozen
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.model.tree import Placed
from soshear_desktop.reports.issuing.edition import Edition
from soshear_desktop.reports.table import minus


@frozen
class ChangedResult:
    """One figure, as the two reports print it."""

    test: Placed
    what: str
    old: str
    new: str


def _figures(test: LabTest, units: Units) -> dict[str, str]:
    """By what each is called, such as `Peak φ`."""
    result, figures = reduce_test(test, None), {}
    for name, envelope in result.envelopes.items():
        called = result.called(name)
        for each in envelope.parameters if envelope else ():
            what = f"{envelope_name(called)} {plain(each.symbol + envelope_mark(called))}"
            figures[what] = units.amount(each.value, each.quantity)
    for field, value in unconfined_strengths(result).items():
        figures[f"{field.group} {plain(field.symbol)}"] = units.amount(value, field.quantity or Quantity.NUMBER)
    return figures


def changed_results(edition: Edition, units: Units) -> Iterator[ChangedResult]:
    """Of the tests that are in both. A difference too small to print is none."""
    amended, absent = {each.test.test.id for each in edition.amendments if each.test}, _("none")
    for placed in edition.tests:
        if placed.test.id in amended and (former := edition.former.get(placed.test.id)):
            old, new = _figures(former.test, units), _figures(placed.test, units)
            for what in old | new:
                if old.get(what) != new.get(what):
                    yield ChangedResult(placed, what, minus(old.get(what, absent)), minus(new.get(what, absent)))
