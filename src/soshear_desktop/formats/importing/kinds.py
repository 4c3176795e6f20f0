"""Which kind of test the files hold."""

from collections.abc import Sequence

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import N_, _
from soshear_desktop.formats.importing.choices import Choices, ColumnChoice, Setting
from soshear_desktop.formats.importing.families import FAMILIES, KINDS, family_of
from soshear_desktop.formats.importing.family import Ledger, Suggestion
from soshear_desktop.formats.importing.notes import Note, Wording
from soshear_desktop.formats.importing.parts import Part, Source
from soshear_desktop.formats.importing.questions import Answer, Doubt
from soshear_desktop.model.shear import AnyBox
from soshear_desktop.registry import USUAL_NAME

FROM_TITLE = Wording("kind-from-title", N_("The type of test is taken from the title: {kind}."))
FROM_HEADINGS = Wording("kind-from-headings", N_("The type of test is taken from the headings: {kind}."))


def _kind_of_box(choices: Choices) -> str:
    shapes = {value.shape for fact in choices.facts for value in fact.values if isinstance(value, AnyBox)}
    return next((kind for family in FAMILIES if shapes & {*family.box_shapes} for kind in family.kinds), USUAL_NAME)


def kind_of(sources: Sequence[Source], choices: Choices) -> str:
    """The kind that is chosen, else the one that a logger states, else that of a given box, else the usual one.

    Columns that are set by hand have the roles of the kind that the files name, if it has them.
    """
    if named := choices.setting("kind") or next((source.kind for source in sources if source.kind), ""):
        return named
    usual, roles = _kind_of_box(choices), {each.role for each in choices.made if isinstance(each, ColumnChoice)}
    if not roles or choices.gives(family_of(usual).own_fact) or not any(source.parts for source in sources):
        return usual
    suggested = suggestion(sources)
    kind = suggested.kinds[0]
    has_roles = roles <= {"", *family_of(kind).roles_of(kind)}
    return kind if suggested.stated and has_roles and _suits_facts(kind, choices) else usual


def _suits_facts(kind: str, choices: Choices) -> bool:
    return all(fact.name in family_of(kind).fact_paths(kind) for fact in choices.facts)


def _note(suggested: Suggestion, kind: str) -> Note:
    return (FROM_HEADINGS if suggested.by_headings else FROM_TITLE).at("", kind=_(KINDS[kind]))


def suggestion(sources: Sequence[Source]) -> Suggestion:
    """What the headings and titles point to most."""
    found = []
    for source in sources:
        if source.parts:
            part = max(source.parts, key=lambda part: part.table.rows.size)
            found += [family.suggest_kind(list(part.columns.values()), source.remarks) for family in FAMILIES]
    return max(found, key=lambda each: each.weight)


def check_kind(sources: Sequence[Source], parts: Sequence[Part], ledger: Ledger) -> None:
    """A logger's file is of its own family. Other files raise a doubt where nobody has named a kind that suits."""
    for source in sources:
        if source.kind and source.kind not in ledger.family.kinds:
            words = _("{file} is from another type of test: {kind}. Import it as that.")
            raise SoShearError(words.format(file=source.name, kind=_(KINDS[source.kind])))
    choices = ledger.choices
    if choices.setting("kind") or any(source.kind for source in sources) or choices.gives(ledger.family.own_fact):
        return
    suggested = suggestion(sources)
    if ledger.kind != _kind_of_box(choices):
        ledger.notes.append(_note(suggested, ledger.kind))
    if suggested.kinds[0] in ledger.family.kinds or any(isinstance(each, ColumnChoice) for each in choices.made):
        return
    answers = [
        Answer(
            _(KINDS[kind]),
            (Setting("kind", kind),),
            (_note(suggested, kind),),
            presumed=suggested.stated and kind == suggested.kinds[0],
        )
        for kind in suggested.kinds[: 1 if suggested.stated else None]
        if _suits_facts(kind, choices)
    ]
    sentence = _(family_of(suggested.kinds[0]).which_kind)
    raise Doubt("kind", parts[0].table.sheet.file, sentence, answers, always_asked=not suggested.stated)
