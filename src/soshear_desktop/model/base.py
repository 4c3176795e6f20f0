"""The frozen base of every model, and the one description of each field."""

from __future__ import annotations

import datetime
import os
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Annotated, Any, ClassVar, Literal, Self, get_args

from pydantic import BaseModel, ConfigDict, Field

from soshear_desktop.core.language import N_, Language, _, grouped_label, language, lower_first
from soshear_desktop.core.notation import number_text
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.frozen import frozen

Number = float | None
"""A cell: a finite number, or nothing."""
Date = datetime.date | None
FieldKind = Literal["text", "number", "integer", "choice", "flag", "date"]


@frozen
class About:
    """What forms, tables, findings and reports need to know of a field. Ranges are in internal units.

    Mark its texts with `N_` where it is written. `describe` gives them translated.
    """

    label: str
    quantity: Quantity | None = None
    symbol: str = ""
    usual: tuple[float | None, float | None] | None = None
    """Shown on hover and focus."""
    warn: bool = False
    """A value outside `usual` is a finding."""
    above: float | None = None
    least: float | None = None
    most: float | None = None
    """A value not above `above`, under `least` or over `most` is impossible."""
    choices: Mapping[str, str] | None = None
    """Stored value to label."""
    hint: str = ""
    noun: str = ""
    """What a sentence calls it. Left empty, `describe` fills in the label with a small first letter."""
    plausible: tuple[float, float] | None = None
    """A value outside is absurd. It is asked about where a neighbouring unit would make it usual."""
    ratio: bool = False
    """It may be typed as `10:1`."""
    phrases: str = ""
    """The name of the laboratory's list of phrases that it can be picked from."""
    kind: FieldKind = "text"
    """Filled in by `describe`, from the field's type."""

    def usual_text(self, units: Units) -> str:
        """`2.4 to 2.9`; empty where no range is usual."""
        if self.usual is None or self.quantity is None:
            return ""
        quantity = self.quantity
        low, high = (
            None if v is None else number_text(float(f"{units.show(v, quantity):.3g}"), ".10g") for v in self.usual
        )
        if low and high:
            return _("{low} to {high}").format(low=low, high=units.labelled(high, quantity))
        if low:
            return _("at least {low}").format(low=units.labelled(low, quantity))
        return _("up to {high}").format(high=units.labelled(high or "", quantity))

    def help_text(self, units: Units) -> str:
        """The label, the hint and the usual range, as sentences."""
        sentences = [f"{self.label}.", self.hint]
        if usual := self.usual_text(units):
            sentences.append(_("Usually {range}.").format(range=usual))
        return " ".join(filter(None, sentences))


class Frozen(BaseModel):
    """An immutable model that is validated whenever it is made or changed."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def but(self, **changes: object) -> Self:
        """A validated copy with some fields changed; this very object if none of them differs."""
        own = self.__dict__
        if all(name in own and _same(own[name], value) for name, value in changes.items()):
            return self
        return type(self)(**{**own, **changes})

    def get(self, path: str) -> Any:
        """The value at a dotted path such as `box.length`."""
        if "." not in path:
            return getattr(self, path)
        value: Any = self
        for name in path.split("."):
            value = getattr(value, name)
        return value

    def put(self, path: str, value: object) -> Self:
        """A validated copy with the value at a dotted path replaced."""
        name, _dot, rest = path.partition(".")
        return self.but(**{name: getattr(self, name).put(rest, value) if rest else value})


def _same(old: object, new: object) -> bool:
    if isinstance(old, tuple) and isinstance(new, tuple):
        return len(old) == len(new) and all(map(_same, old, new))
    return old is new or (not isinstance(old, Entity) and type(old) is type(new) and old == new)


def new_id() -> str:
    """A random id of twelve hexadecimal digits."""
    return os.urandom(6).hex()


class KeptRow(Frozen):
    """A row of an exchange file as it came, so that what the user has not changed can be written back."""

    group: str
    cells: dict[str, str]
    """By heading, as are the units and types. Empty cells are left out."""
    units: dict[str, str] = Field(default_factory=dict)
    types: dict[str, str] = Field(default_factory=dict)
    meanings: dict[str, str] = Field(default_factory=dict)
    """The file's own descriptions: of a heading under its name, and of a code under `HEADING code`."""
    encoding: str = ""
    """The file's code page, where the row has letters outside ASCII and the file was not in Unicode."""


class Entity(Frozen):
    """Something that edits and findings address by a stable id."""

    CHILDREN: ClassVar[str] = ""
    """The field that holds the next level of the project."""

    id: str = Field(default_factory=new_id)
    typos: dict[str, str] = Field(default_factory=dict)
    """Text that was typed where a number or date belongs, by field path (`path:row` for a reading)."""
    keys: dict[str, str] = Field(default_factory=dict)
    """Identifiers from an exchange file, kept exactly as they came so that they can be written back."""
    kept: tuple[KeptRow, ...] = ()
    """The rows of an exchange file that this was read from."""

    @property
    def children(self) -> tuple[Entity, ...]:
        """The next level of the project; empty for a specimen."""
        return getattr(self, name) if (name := self.CHILDREN) else ()


Note = Annotated[str, About(N_("Note"))]


def _kind(annotation: object, about: About) -> FieldKind:
    if about.choices is not None:
        return "choice"
    types = get_args(annotation) or (annotation,)
    kinds: dict[type, FieldKind] = {bool: "flag", float: "number", int: "integer", datetime.date: "date"}
    return next((kind for held, kind in kinds.items() if held in types), "text")


def _translated(about: About) -> About:
    label = _(about.label)
    return replace(
        about,
        label=label,
        hint=_(about.hint) if about.hint else "",
        noun=_(about.noun) if about.noun else lower_first(label),
        choices=about.choices and {key: _(choice) for key, choice in about.choices.items()},
    )


def describe(model: type[Frozen], path: str) -> About:
    """The translated description of the field at a dotted path. A described parent lends its label as a prefix."""
    return _describe(model, path, language())


@cache
def _describe(model: type[Frozen], path: str, reader: Language) -> About:
    name, _dot, rest = path.partition(".")
    field = model.model_fields[name]
    about = next((m for m in reversed(field.metadata) if isinstance(m, About)), None)
    if not rest:
        about = about or About(name.replace("_", " ").capitalize())
        return replace(_translated(about), kind=_kind(field.annotation, about))
    assert isinstance(field.annotation, type) and issubclass(field.annotation, Frozen)
    inner = describe(field.annotation, rest)
    if about is None:
        return inner
    label = grouped_label(_(about.label), inner.label, inner.noun)
    return replace(inner, label=label, noun=lower_first(label))


def choice_label(model: Frozen, path: str) -> str:
    """The translated label of what is chosen in the field at a dotted path."""
    return (describe(type(model), path).choices or {})[model.get(path)]
