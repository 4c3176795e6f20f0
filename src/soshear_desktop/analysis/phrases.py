"""The values of a finding. They stay data until it is shown, in the reader's language and units."""

from collections.abc import Mapping
from dataclasses import field
from typing import Protocol

from soshear_desktop.core.arrays import Rows
from soshear_desktop.core.language import N_, Plural, _, ngettext
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.frozen import frozen
from soshear_desktop.model.base import About, Frozen, describe
from soshear_desktop.model.lab_test import LabTest


class Phrase(Protocol):
    """Something that can fill a named field of a sentence."""

    def text(self, units: Units) -> str:
        """As the reader sees it."""


Value = Phrase | str | float
"""A plain string is a user's own text, or a symbol. It is not translated."""
_COMPARED = {Quantity.RATE: 2, Quantity.TIME: 0}
"""The quantities that findings hold against a limit, each with the fewest figures to show."""
_MOST_EXTRA = 6


def show(value: Value, units: Units) -> str | float:
    """What fills a field. A plain number stays one, for a format such as `{share:.3f}`."""
    return value if isinstance(value, str | int | float) else value.text(units)


def telling_apart(values: Mapping[str, Value], units: Units) -> Units:
    """With the decimals that a sentence's rates and times need to differ. A clay's rate also needs two figures."""
    for quantity, fewest in _COMPARED.items():
        amounts = {each.value for each in values.values() if isinstance(each, Amount) and each.quantity is quantity}
        usual = units.table[quantity].decimals
        for decimals in range(usual, usual + _MOST_EXTRA + 1) if amounts else ():
            finer = units.with_decimals(quantity, decimals)
            texts = {finer.text(value, quantity) for value in amounts}
            if len(texts) == len(amounts) and all(len(text.lstrip("-0.,")) >= fewest for text in texts):
                units = finer
                break
    return units


def fill(sentence: str | Plural, values: Mapping[str, Value], units: Units) -> str:
    """Translate a marked sentence, and fill its named fields. The field `count` chooses the form of a `Plural`."""
    units = telling_apart(values, units)
    shown = {name: show(value, units) for name, value in values.items()}
    if isinstance(sentence, Plural):
        return ngettext(sentence.one, sentence.many, int(shown["count"])).format_map(shown)
    return _(sentence).format_map(shown)


@frozen
class Amount:
    """A value in the internal unit of its quantity."""

    value: float
    quantity: Quantity

    def text(self, units: Units) -> str:
        """`15.5 kPa`."""
        return units.amount(self.value, self.quantity)


@frozen
class Words:
    """The name of a thing, marked with `N_`. It may have named fields of its own."""

    marked: str
    values: Mapping[str, Value] = field(default_factory=dict)

    def text(self, units: Units) -> str:
        """Translated and filled."""
        return fill(self.marked, self.values, units)


@frozen
class FieldName:
    """The label of the field at a dotted path of a model."""

    model: type[Frozen]
    path: str

    def text(self, units: Units) -> str:
        """As it stands inside a sentence."""
        return describe(self.model, self.path).noun


@frozen
class UsualRange:
    """The range that a field's description calls usual."""

    about: About

    def text(self, units: Units) -> str:
        """`2.4 to 2.9`."""
        return self.about.usual_text(units)


def specimen_words(test: LabTest, index: int) -> Words:
    """`Specimen 2` or `Stage 2`, to open a finding."""
    return Words(N_("Stage {number}") if test.staged else N_("Specimen {number}"), {"number": index + 1})


def name_rows(rows: Rows) -> str:
    """`row 4`, or `row 4 and 2 more`."""
    first, more = int(rows[0]) + 1, rows.size - 1
    if not more:
        return _("row {row}").format(row=first)
    return ngettext("row {row} and {count:,} more", "row {row} and {count:,} more", more).format(row=first, count=more)
