"""Design values as the window, the pages and the command line word them."""

from collections.abc import Iterator

from soshear_desktop.analysis.design import doubts
from soshear_desktop.analysis.design.results import DesignGroup, DesignTest, DesignValues, Standing, StrengthValue
from soshear_desktop.analysis.layers import Why, placing
from soshear_desktop.analysis.strength.table import depth_words, remarks_on
from soshear_desktop.core.characteristic import Scatter
from soshear_desktop.core.language import _, ngettext
from soshear_desktop.core.notation import number_list, number_text
from soshear_desktop.core.symbols import plain
from soshear_desktop.core.units import SI, Units, fixed
from soshear_desktop.core.units import Quantity as Q
from soshear_desktop.frozen import frozen
from soshear_desktop.model.design import ESTIMATES, Factors, Method
from soshear_desktop.model.marks import unmeasured_word

ABSENT = "–"


def cohesion_text(value: StrengthValue | None, units: Units) -> str:
    """c or su with no unit; `47.2 to 63.2` where it grows with depth."""
    if value is None or value.cohesion is None:
        return ABSENT
    first = units.text(value.cohesion, Q.STRESS, ABSENT)
    if value.top is None:
        return first
    return _("{low} to {high}").format(low=first, high=units.text(value.base_cohesion, Q.STRESS, ABSENT))


def angle_text(value: StrengthValue | None, units: Units) -> str:
    """φ with no unit."""
    return units.text(value.friction_angle if value else None, Q.ANGLE, ABSENT)


def depths_text(value: StrengthValue | None, units: Units) -> str:
    """The two depths of an su that grows; empty for any other value."""
    if value is None or value.top is None:
        return ""
    top, base = units.amount(value.top, Q.DEPTH), units.amount(value.base, Q.DEPTH)
    return _("straight from {top} to {base} deep").format(top=top, base=base)


def value_text(group: DesignGroup, value: StrengthValue, units: Units) -> str:
    """`c′ 14.0 kPa, φ′ 26.6°`, with the depths of a line."""
    basis = group.strength.basis
    parts = [f"{plain(basis.cohesion)} {cohesion_text(value, units)} {units.symbol(Q.STRESS)}"]
    parts += [f"{plain(basis.angle)} {units.amount(value.friction_angle, Q.ANGLE)}"] if basis.angle else []
    return number_list(filter(None, (*parts, depths_text(value, units))))


def strength_text(group: DesignGroup) -> str:
    """Its kind of strength with its symbols, and the drainage where the kind does not say it."""
    basis = group.strength.basis
    traits = (trait for test in group.tests if test.counts for trait in test.entry.traits.values())
    drainage = {trait.drainage for trait in traits if trait.drainage}
    said = [_("drainage not stated for every test")] if len(drainage) > 1 else [_(words) for words in drainage]
    symbols = ", ".join(plain(symbol) for symbol in (basis.cohesion, basis.angle) if symbol)
    return f"{group.strength.label} ({'; '.join([symbols, *said])})"


def _sentence(text: str) -> str:
    """With a full stop, so that it does not run into what follows."""
    return text if not text or text[-1] in ".!?…。" else f"{text}."


def method_text(method: Method, undrained: bool) -> str:
    """`Cautious mean, variation from the tests`."""
    known = {"su": method.cohesion_variation}
    if not undrained:
        known = {"c": method.cohesion_variation, "tan φ": method.friction_variation}
    parts = [_("known V {value:g} of {name}").format(value=v, name=name) for name, v in known.items() if v]
    return ", ".join([_(ESTIMATES[method.estimate]), *(parts or [_("variation from the tests")])])


def how_got(group: DesignGroup, units: Units) -> str:
    """How the adopted value was got, and why. Empty where there is none."""
    if not (adoption := group.choice.adopted):
        return ""
    count, method = len(adoption.tests), method_text(adoption.method, not group.strength.basis.angle)
    tests = ngettext("{count:,} test", "{count:,} tests", count).format(count=count)
    words = _("Set by the engineer, in view of {tests}") if adoption.typed else _("{method}, of {tests}")
    words = words if count else _("Set by the engineer, with no test")
    how = "; ".join(filter(None, (words.format(method=method, tests=tests), depths_text(group.adopted, units))))
    return " ".join(filter(None, (f"{how}.", _sentence(adoption.reason))))


def method_now(group: DesignGroup) -> str:
    """The method of the characteristic value, unless `how_got` has named it."""
    adoption, method = group.choice.adopted, group.choice.method
    if not group.characteristic or (adoption and not adoption.typed and adoption.method == method):
        return ""
    return method_text(method, not group.strength.basis.angle)


def pooled_text(group: DesignGroup, units: Units) -> str:
    """The line through all the points, for comparison; empty where there is nothing to compare."""
    pooled, basis = group.pooled, group.strength.basis
    if pooled is None or not basis.angle or len(group.tests) < 2:
        return ""
    return _("One line through all the points has {c} {cohesion} and {phi} {angle}.").format(
        c=plain(basis.cohesion),
        cohesion=units.amount(pooled.cohesion, Q.STRESS),
        phi=plain(basis.angle),
        angle=units.amount(pooled.friction_angle, Q.ANGLE),
    )


def selection_cells(values: DesignValues, units: Units) -> list[tuple[str, str]]:
    """What narrowed the tests, as label and text."""
    if (chosen := values.selection) is None:
        return []
    names = [boring.name for boring in values.project.borings if boring.id in chosen.borings]
    return [(_("Borings"), ", ".join(names) or _("All")), (_("Depth"), depth_words(chosen, units))]


def state_text(group: DesignGroup) -> str:
    """Two or three words on how far the group has come."""
    if group.alerts:
        return _(group.alerts[0].value)
    if group.narrowed:
        return _("Some tests only")
    if group.adopted:
        return _("Adopted")
    return _("Not adopted") if group.characteristic else _("Too few tests")


def factors_text(factors: Factors) -> str:
    """`c 1.25, tan φ 1.25, su 1.4`, as far as they are set."""
    named = {"c": factors.cohesion, "tan φ": factors.friction, "su": factors.undrained}
    return number_list(f"{name} {number_text(factor)}" for name, factor in named.items() if factor)


def _doubt_remarks(group: DesignGroup, test: DesignTest, units: Units) -> Iterator[str]:
    entry, basis = test.entry, group.strength.basis
    if test is group.stray:
        yield _("Far from the others")
    if (depth := doubts.depth_in_other_layer(entry)) is not None:
        yield _("Specimen at {depth}, in another layer").format(depth=units.amount(depth, Q.DEPTH))
    if soil := doubts.unlike_soil(entry):
        yield _("Described as {soil}").format(soil=soil)
    if stated := doubts.stated_otherwise(entry, group.strength.key):
        given = ((basis.cohesion, stated.cohesion, Q.STRESS), (basis.angle or "φ", stated.friction_angle, Q.ANGLE))
        texts = (f"{plain(symbol)} {units.amount(value, of)}" for symbol, value, of in given if value is not None)
        yield _("The laboratory reported {values}").format(values=number_list(texts))


def remarks_text(group: DesignGroup, test: DesignTest, units: Units = SI) -> str:
    """All that marks one test out, but for the reason that it was left out for."""
    placed = test.entry.placed
    why = placing(placed.project, placed.boring, placed.sample).why if placed.project.layers else Why.DEPTH
    remarks = (
        _("New since adoption") if test.id in group.drift.came else "",
        _("Changed since adoption") if test.id in group.drift.changed else "",
        "" if test.standing in (Standing.COUNTS, Standing.LEFT_OUT) else _(test.standing.value),
        unmeasured_word(placed.test.provenance).capitalize(),
        _("Refitted through the origin") if test.refitted else "",
        *_doubt_remarks(group, test, units),
        remarks_on(test.entry, group.strength.key),
        "" if why is Why.DEPTH else _(why.value),
    )
    return "; ".join(filter(None, remarks))


@frozen
class Heading:
    """The head of one column of figures."""

    symbol: str
    unit: str = ""
    label: str = ""


@frozen
class FigureRow:
    """One row of a group's statistics."""

    label: str
    cells: list[str]
    strong: bool = False


def _spread_rows(group: DesignGroup, units: Units) -> list[FigureRow]:
    def variation(scatter: Scatter | None) -> str:
        return fixed(scatter.variation if scatter else None, 2, ABSENT)

    cohesion, friction = group.cohesion, group.friction
    deviations = [units.text(cohesion.deviation if cohesion else None, Q.STRESS, ABSENT)]
    variations = [variation(cohesion)]
    if group.strength.basis.angle:
        deviations += [fixed(friction.deviation if friction else None, 3, ABSENT), ""]
        variations += [variation(friction), ""]
    rows = [FigureRow(_("Standard deviation s"), deviations), FigureRow(_("Variation V = s / mean"), variations)]
    method = group.choice.method
    known = [method.cohesion_variation, *([method.friction_variation] if group.strength.basis.angle else [])]
    if any(known):
        cells = [number_text(each) if each else ABSENT for each in known]
        rows.append(FigureRow(_("Known V, used in its place"), [*cells, ""][: len(variations)]))
    return rows


def _own_depths(value: StrengthValue, units: Units) -> str:
    """For a row that the depths at the head of its table do not fit."""
    if value.top is None:
        return _("at any depth")
    return _("{low} to {high}").format(low=units.text(value.top, Q.DEPTH), high=units.amount(value.base, Q.DEPTH))


def figures(group: DesignGroup, units: Units) -> tuple[list[Heading], list[FigureRow]]:
    """The table of a group's statistics, down to its adopted and design values."""
    basis, stress, mean = group.strength.basis, units.symbol(Q.STRESS), group.mean
    sloping = mean is not None and mean.top is not None
    headings = [Heading(basis.cohesion, stress, depths_text(mean, units))]
    if basis.angle:
        headings += [Heading(f"tan {basis.angle}"), Heading(basis.angle, units.symbol(Q.ANGLE))]

    def row(label: str, value: StrengthValue | None, strong: bool = False) -> FigureRow:
        cells = [cohesion_text(value, units)]
        if basis.angle:
            cells += [fixed(value.friction if value else None, 3, ABSENT), angle_text(value, units)]
        if value and depths_text(value, units) != headings[0].label:
            label = f"{label}, {_own_depths(value, units)}"
        return FigureRow(label, cells, strong)

    count, local = group.count, group.choice.method.estimate == "local"
    words = ngettext("Mean of {count:,} test", "Mean of {count:,} tests", count)
    if sloping:
        words = ngettext("Line through {count:,} test", "Line through {count:,} tests", count)
    chosen = _("{estimate} (characteristic)")
    cautious, low = _(ESTIMATES["mean"]), _(ESTIMATES["local"])
    rows = [
        row(words.format(count=count), mean),
        *_spread_rows(group, units),
        row(cautious if local else chosen.format(estimate=cautious), group.cautious_mean, not local),
        row(chosen.format(estimate=low) if local else low, group.local_low, local),
        *([] if group.narrowed else [row(_("Adopted"), group.adopted, True)]),
    ]
    return headings, rows + ([row(_("Design, with partial factors"), group.design)] if group.design else [])
