"""Normal stresses and cell pressures that do not go with the strengths. The cause in the fewest cells is taken."""

from collections.abc import Iterator, Sequence

from soshear_desktop.analysis.corrections import SetField, Typed
from soshear_desktop.analysis.findings import Finding, Level, Rule
from soshear_desktop.analysis.phrases import Words
from soshear_desktop.analysis.review.entries import Loading
from soshear_desktop.analysis.review.member import Member
from soshear_desktop.core.arrays import short
from soshear_desktop.core.language import N_
from soshear_desktop.core.slips.lines import misfit, rising_order
from soshear_desktop.core.slips.stresses import is_poor, misfit_if_meant
from soshear_desktop.frozen import frozen

STRESS_MISTYPED = Rule(
    "stress-mistyped",
    Level.UNUSUAL,
    N_("the {label} of {typed} does not go with its strength; it is probably {probable}."),
    N_("A digit seems to be missing or doubled. With that value the specimens give a line. Check the data sheet."),
    doubts=True,
    topic=N_("a {label} that does not go with its strength"),
    remark=N_("the {label} of {typed} does not go with its strength."),
)
WRONG_ORDER = Rule(
    "stresses-in-wrong-order",
    Level.UNUSUAL,
    N_("it is stronger than {other} under a lower stress; its {stress} is probably {probable}."),
    N_("The stresses seem to be given in another order than the readings: the same values, rearranged, give a line."),
    doubts=True,
    topic=N_("stronger than {other} under a lower stress"),
    remark=N_("it is stronger than {other} under a lower stress."),
)


@frozen
class _Retyping:
    member: Member
    field: str
    value: float
    misfit: float


def _retypings(members: Sequence[Member], loadings: Sequence[Loading]) -> Iterator[_Retyping]:
    stresses, strengths = [each.stress for each in loadings], [each.strength for each in loadings]
    poor = is_poor(stresses, strengths)
    for index, (member, loading) in enumerate(zip(members, loadings, strict=True)):
        for field, rate in loading.rates.items():
            typed = member.specimen.get(field)
            others = {other.specimen.get(field) for other in members if other is not member}
            usual = len(members) > 2 and len(others) == 1 and typed not in others
            if not typed or not (poor or usual) or any(each.field == field for each in member.entries.constants):
                continue
            for value in (short(typed * factor) for factor in (10, 0.1, 100, 0.01)):
                meant = loading.stress + rate * (value - typed)
                after = misfit_if_meant(stresses, strengths, index, meant) if poor else None
                if after is None and usual and value in others and rate < 0:  # a back pressure that the others share
                    after = misfit([*stresses[:index], meant, *stresses[index + 1 :]], strengths)
                    after = after if after < misfit(stresses, strengths) else None
                if after is not None:
                    yield _Retyping(member, field, value, after)


def _mistyped(best: _Retyping) -> list[Finding]:
    check, typed = best.member.checker(), best.member.typed(best.field)
    probable = Typed(best.value, typed.quantity)
    check.flag(STRESS_MISTYPED, best.field, label=check.name_of(best.field), typed=typed, probable=probable)
    check.offer(Words(N_("Change to {value}"), {"value": probable}), SetField(check.subject.id, best.field, best.value))
    return check.found


def _disordered(members: Sequence[Member], loadings: Sequence[Loading]) -> list[Finding]:
    stresses, strengths = [each.stress for each in loadings], [each.strength for each in loadings]
    if (order := rising_order(stresses, strengths)) is None:
        return []
    fields = dict.fromkeys(field for loading in loadings for field in loading.fields)
    changes = [
        SetField(member.specimen.id, field, members[source].specimen.get(field))
        for member, source in zip(members, order, strict=True)
        for field in fields
        if member.specimen.get(field) != members[source].specimen.get(field)
    ]
    at = max(range(len(order)), key=lambda index: stresses[order[index]] - stresses[index])
    weaker = min((i for i in range(len(order)) if stresses[i] > stresses[at]), key=strengths.__getitem__)
    check, field = members[at].checker(), loadings[order[at]].fields[0]
    check.flag(
        WRONG_ORDER,
        loadings[at].fields[0],
        other=members[weaker].heading,
        stress=check.name_of(field),
        probable=members[order[at]].typed(field),
    )
    check.offer(Words(N_("Put the stresses in order")), *changes)
    return check.found


def stress_findings(members: Sequence[Member]) -> list[Finding]:
    """On one mistyped stress or, where none explains the strengths, on stresses in the wrong order."""
    loadings = [member.entries.loading for member in members if member.entries.loading]
    if len(loadings) < max(len(members), 2) or not all(loading.fields for loading in loadings):
        return []
    best = min(_retypings(members, loadings), key=lambda each: each.misfit, default=None)
    return _mistyped(best) if best else _disordered(members, loadings)
