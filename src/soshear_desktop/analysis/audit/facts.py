"""The facts of a test and of what it belongs to, as flat lists. Comparisons and fingerprints both read these."""

import hashlib
import re
import weakref
from collections.abc import Collection, Iterator, Mapping
from functools import cache

from pydantic.fields import FieldInfo

from soshear_desktop.core.language import N_
from soshear_desktop.core.units import Quantity
from soshear_desktop.frozen import frozen
from soshear_desktop.model.acceptance import Acceptance
from soshear_desktop.model.attachment import Attachment
from soshear_desktop.model.base import About, Entity, Frozen
from soshear_desktop.model.lab_test import LabTest
from soshear_desktop.model.origin import Origin
from soshear_desktop.model.project import Boring, Project
from soshear_desktop.model.readings import Column
from soshear_desktop.model.tree import Placed

_PRINTED: dict[type[Entity], tuple[str, ...]] = {
    Project: ("name", "client", "contact", "location", "code", "demonstration"),
    Boring: ("name", "name_assumed"),
}
"""What a test's pages print of these. Of a sample, a test and a specimen, all counts."""
_BOOKKEEPING = ("id", "keys", "kept", "typos", "original", "row_changes", "layer")
"""A sample's layer is the engineer's reading of the site, which no page of a test prints."""

_MOST_DIGESTS = 100_000
_digests: dict[str, tuple[weakref.ref[Entity], str]] = {}

_UNDESCRIBED = {
    "peak_row": About(N_("Row marked as failure")),
    "residual_rows": About(N_("Rows marked as residual")),
    "provenance": About(
        N_("Readings"), choices={"measured": N_("Measured"), "adjusted": N_("Adjusted"), "generated": N_("Generated")}
    ),
    "demonstration": About(N_("Demonstration")),
    "own_fields": About(N_("Own field")),
    "accepted": About(N_("Accepted remark")),
    "photograph": About(N_("Photograph")),
    "origin": About(N_("Source file")),
    "name_assumed": About(N_("Name made up by the program")),
    "checked": About(N_("First row tested for a zero")),
    "reported": About(N_("As reported")),
    "cohesion": About(N_("Cohesion"), Quantity.STRESS),
    "friction_angle": About(N_("Friction angle"), Quantity.ANGLE),
    "consolidation": About(N_("Consolidation")),
    "root": About(N_("Root-time construction")),
    "log": About(N_("Log-time construction")),
    "generator": About(N_("Generator")),
    "recipe": About(N_("Wanted curve")),
    "own_list": About(N_("My own list"), Quantity.LENGTH),
    "time": About(N_("Time"), Quantity.TIME),
}
"""Names for the fields and groups that no form shows."""


@frozen
class Fact:
    """One cell, or one column of readings."""

    value: object
    about: About
    """Untranslated."""
    groups: tuple[str, ...]
    stated: bool
    """It differs from the field's default."""
    shown: str = ""
    """In place of a value that is not for reading."""


def counts(entity: Entity, name: str) -> bool:
    """Whether a lock and a fingerprint cover this field of the entity."""
    printed = _PRINTED.get(type(entity))
    return name in printed if printed else name not in _BOOKKEEPING and name != entity.CHILDREN


@cache
def _described(model: type[Frozen]) -> dict[str, tuple[FieldInfo, About | None]]:
    return {
        name: (field, next((m for m in reversed(field.metadata) if isinstance(m, About)), _UNDESCRIBED.get(name)))
        for name, field in model.model_fields.items()
    }


def _default(model: Frozen, field: FieldInfo) -> object:
    if field.default_factory is None:
        return field.default
    return field.get_default(call_default_factory=True, validated_data=vars(model))


def _fields(
    model: Frozen, blank: object, prefix: str, groups: tuple[str, ...], only: Collection[str] | None = None
) -> Iterator[tuple[str, Fact]]:
    for name, (field, about) in _described(type(model)).items():
        if only is None or name in only:
            default = vars(blank)[name] if isinstance(blank, type(model)) else _default(model, field)
            yield from _within(vars(model)[name], default, prefix + name, about, groups)


def _whole(value: object) -> tuple[object, str] | None:
    """What stands for a record whose parts would tell a reader nothing, and the text to show for it."""
    if isinstance(value, Attachment):
        return value.sha256, f"SHA-256 {value.sha256[:12]}…"
    if isinstance(value, Origin):
        # Its notes only follow from readings and settings, which count for themselves.
        return (value.file, value.part, value.sha256), ", ".join(filter(None, (value.file, value.part)))
    if isinstance(value, Acceptance):
        return (value.code, value.field, value.fingerprint, value.reason), value.reason
    return None


def _within(
    value: object, default: object, path: str, about: About | None, groups: tuple[str, ...]
) -> Iterator[tuple[str, Fact]]:
    named = about or About(path.rpartition(".")[2].replace("_", " ").capitalize())
    if whole := _whole(value):
        yield path, Fact(whole[0], named, groups, True, whole[1])
    elif isinstance(value, Frozen):
        yield from _fields(value, default, f"{path}.", (*groups, about.label) if about else groups)
    elif isinstance(value, Mapping):
        for key, item in value.items():
            own = About(str(key), named.quantity)
            yield from _within(item, None, f"{path}.{key}", own, (*groups, named.label))
    elif isinstance(value, tuple) and value and isinstance(value[0], Frozen):
        for number, item in enumerate(value, 1):
            yield from _within(item, None, f"{path}.{number}", About(str(number)), (*groups, named.label))
    else:
        yield path, Fact(value, named, groups, value != default)


def facts_of(entity: Entity, names: Collection[str]) -> dict[str, Fact]:
    """Its own facts under these fields, by path. Text typed where a number belongs stands for the number."""
    mistyped = {re.split("[.:]", key)[0] for key in entity.typos}
    facts = dict(_fields(entity, None, "", (), {name for name in (*names, *mistyped) if counts(entity, name)}))
    for key, text in entity.typos.items():
        if (cell := facts.get(key.partition(":")[0])) is not None:
            facts[key] = Fact(text, About(cell.about.label), cell.groups, True)
    return facts


def _canonical(value: object) -> str:
    if isinstance(value, Column):
        return hashlib.sha256((value.values + 0.0).astype("<f8", copy=False).data).hexdigest()
    if isinstance(value, tuple):
        return f"({','.join(map(_canonical, value))})"
    if isinstance(value, int | float):
        return (float(value) + 0.0).hex()
    text = str(value).encode("utf-8", "backslashreplace")
    return f"{len(text)}:{text.hex()}"


def digest(entity: Entity) -> str:
    """Of its own facts. Defaults are left out, so a release that adds a field gives the same digest."""
    fields = ((name, field) for name, (field, _about) in _described(type(entity)).items() if counts(entity, name))
    facts = facts_of(entity, [name for name, field in fields if vars(entity)[name] != _default(entity, field)])
    stated = sorted(f"{path}={_canonical(fact.value)}" for path, fact in facts.items() if fact.stated)
    return hashlib.sha256("\n".join(stated).encode("utf-8", "backslashreplace")).hexdigest()


def _known_digest(entity: Entity) -> str:
    """Each page and dialog asks for the fingerprints of its tests several times."""
    known = _digests.get(entity.id)
    if known is None or known[0]() is not entity:
        if len(_digests) >= _MOST_DIGESTS:
            _digests.clear()
        known = _digests[entity.id] = (weakref.ref(entity), digest(entity))
    return known[1]


def as_exported(placed: Placed) -> LabTest:
    """The test with its project's demonstration mark, so that an export does not count as a change."""
    return placed.test.but(demonstration=placed.demonstration)


def fingerprint(placed: Placed) -> str:
    """SHA-256 of a test and of what its pages print of its sample, boring and project. Ids and units play no part."""
    parts = (placed.project, placed.boring, placed.sample, as_exported(placed), *placed.test.specimens)
    return hashlib.sha256(" ".join((placed.test.kind, *map(_known_digest, parts))).encode()).hexdigest()
