"""Setting one field of a project, boring, sample, test or specimen."""

import datetime
import re
from typing import TypeVar

from soshear_desktop.core.coordinates import decimal_text, parse_coordinate, parse_position
from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _, language
from soshear_desktop.core.notation import date_text
from soshear_desktop.core.numbers import parse_amount, parse_ratio
from soshear_desktop.core.units import Quantity, Units
from soshear_desktop.model.base import About, Entity, describe

E = TypeVar("E", bound=Entity)

LONGEST_TYPO = 60


def with_typo(entity: E, key: str, text: str | None) -> E:
    """Note, or with None forget, what was typed in a cell that cannot hold it."""
    if text is None and key not in entity.typos:
        return entity
    typos = {other: typed for other, typed in entity.typos.items() if other != key}
    return entity.but(typos=typos if text is None else {**typos, key: text[:LONGEST_TYPO]})


def set_value(entity: E, path: str, value: object) -> E:
    """Set the field at a dotted path, and forget any text that was mistyped there."""
    return with_typo(entity.put(path, value), path, None)


def parse_date(text: str) -> datetime.date:
    """Year first, or in the reader's order. Where that is year first, only a date that can be read one way."""
    numbers = re.fullmatch(r"(\d{1,4})[-/. ](\d{1,2})[-/. ](\d{1,4})", text)
    try:
        if text.casefold() in ("today", _("today").casefold()):
            return datetime.date.today()
        if numbers and len(numbers[1]) == 4:
            return datetime.date(*map(int, numbers.groups()))
        if numbers and len(numbers[3]) == 4:
            first, second, year = map(int, numbers.groups())
            order = language().conventions.dates
            if order.startswith("dd") or first > 12 or first == second or "." in text:
                return datetime.date(year, second, first)
            if order.startswith("mm") or second > 12:
                return datetime.date(year, first, second)
    except ValueError:
        pass
    raise SoShearError(
        _("“{text}” is not a date that can be read one way. Type it year first: 2026-03-31.").format(text=text)
    )


def set_position(entity: E, latitude: float, longitude: float) -> E:
    """Set both coordinates, in degrees."""
    return set_value(set_value(entity, "latitude", latitude), "longitude", longitude)


def _parse(about: About, path: str, text: str, units: Units) -> float | datetime.date:
    if about.quantity is Quantity.COORDINATE:
        return parse_coordinate(text, "latitude" if path.endswith("latitude") else "longitude")
    if about.kind == "date":
        return parse_date(text)
    if about.ratio:
        return parse_ratio(text)
    value = parse_amount(text, about.quantity or Quantity.NUMBER, units)
    if about.kind == "integer" and not value.is_integer():
        raise SoShearError(_("“{text}” is not a whole number.").format(text=text))
    return int(value) if about.kind == "integer" else value


def type_text(entity: E, path: str, text: str, units: Units) -> E:
    """What typing into a cell does. Text that is no number or date empties the cell and is kept beside it."""
    about, text = describe(type(entity), path), text.strip()
    if about.kind == "text":
        return set_value(entity, path, text)
    if about.kind == "flag":
        return set_value(entity, path, text.casefold() in ("1", "yes", "true", "x", _("Yes").casefold()))
    if about.choices is not None:
        for value, label in about.choices.items():
            if text.casefold() in (value.casefold(), label.casefold(), _(label).casefold()):
                return set_value(entity, path, value)
        raise SoShearError(
            _("“{text}” is not one of: {choices}.").format(text=text, choices=", ".join(map(_, about.choices.values())))
        )
    if about.quantity is Quantity.COORDINATE and (position := parse_position(text)):
        return set_position(entity, *position)
    try:
        return set_value(entity, path, _parse(about, path, text, units) if text else None)
    except SoShearError:
        return with_typo(entity.put(path, None), path, text)


def field_text(entity: Entity, path: str, units: Units) -> str:
    """What a cell shows: the inverse of `type_text`."""
    about, value = describe(type(entity), path), entity.get(path)
    if path in entity.typos:
        return entity.typos[path]
    if value is None:
        return ""
    if about.choices is not None:
        return _(about.choices.get(value, str(value)))
    if about.kind == "flag":
        return _("Yes") if value else _("No")
    if about.kind == "date":
        return date_text(value)
    if about.quantity is Quantity.COORDINATE:
        return decimal_text(value)
    return units.in_field(value, about.quantity or Quantity.NUMBER) if about.kind == "number" else str(value)
