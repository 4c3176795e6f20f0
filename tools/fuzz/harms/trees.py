"""Harms to the values, types and shape of JSON and TOML."""

import copy
import json
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Literal, TypeAlias, get_args, get_origin

from pydantic import BaseModel

from ..dice import COUNTS, NUMBERS, Dice

Tree: TypeAlias = "dict[str, Tree] | list[Tree] | str | float | bool | None"
_AS_WRITTEN = (
    "[" * 150 + "]" * 150,
    "[" * 50000 + "]" * 50000,
    "9" * 5000,
    "1e999",
    "nan",
    "NaN",
    '"\\ud800"',
    "1979-05-27",
)
"""What no encoder would write. A tree holds the mark and an index in place of each."""
_MARK = "@as-written-"
_DATE = re.compile(r"\d{4}-\d\d-")
_BOUND = ("id", "language", "quantity", "chart", "sections", "omit")
"""Fields whose text is checked, though it is no choice from a list."""
_TYPO_KEYS = (
    "readings.load:3",
    "readings.load:99999999",
    "readings.nothing:0",
    "readings.load:-1",
    "rate",
    "depth",
    "id",
)


Choices = Mapping[tuple[str, str], Sequence[str]]


@cache
def choices_in(model: type[BaseModel]) -> Choices:
    """By the name of a field anywhere under this model and a word that it holds, the words that it may hold."""
    found: dict[tuple[str, str], Sequence[str]] = {}
    seen: set[type] = set()

    def visit(name: str, annotation: object) -> None:
        if get_origin(annotation) is Literal:
            found.update({(name, word): get_args(annotation) for word in get_args(annotation)})
        elif isinstance(annotation, type) and issubclass(annotation, BaseModel) and annotation not in seen:
            seen.add(annotation)
            for own, field in annotation.model_fields.items():
                visit(own, field.annotation)
        for inner in get_args(annotation):
            visit(name, inner)

    visit("", model)
    return found


@dataclass(frozen=True)
class _Spot:
    """Where one value stands. `name` is the nearest key, and `path` all the keys down to it."""

    holder: dict[str, Tree] | list[Tree]
    key: str | int
    name: str
    path: str

    @property
    def value(self) -> Tree:
        return self.holder[str(self.key)] if isinstance(self.holder, dict) else self.holder[int(self.key)]

    def set(self, value: Tree) -> None:
        if isinstance(self.holder, dict):
            self.holder[str(self.key)] = value
        else:
            self.holder[int(self.key)] = value


def _spots(tree: Tree, name: str = "", path: str = "") -> Iterator[_Spot]:
    if isinstance(tree, dict):
        for key, value in tree.items():
            yield _Spot(tree, key, key, f"{path}.{key}")
            yield from _spots(value, key, f"{path}.{key}")
    elif isinstance(tree, list):
        for at, value in enumerate(tree[:40]):
            yield _Spot(tree, at, name, f"{path}.*")
            yield from _spots(value, name, f"{path}.*")


@dataclass(frozen=True)
class _Patient:
    """A tree that is harmed in place."""

    tree: Tree
    choices: Choices

    def namesakes(self, dice: Dice, *types: type) -> list[_Spot]:
        """The values under one path. Each path is as likely as another, so that long columns do not take all."""
        paths = defaultdict(list)
        for spot in _spots(self.tree):
            if not types or type(spot.value) in types:
                paths[spot.path].append(spot)
        return dice.choice(list(paths.values())) if paths else []

    def some(self, dice: Dice, *types: type) -> list[_Spot]:
        """One value, or now and then all its namesakes."""
        spots = self.namesakes(dice, *types)
        return spots[:50] if dice.chance(0.3) else dice.sample(spots, min(len(spots), 1))


def _set_numbers(dice: Dice, patient: _Patient) -> _Patient:
    spots = [spot for spot in _spots(patient.tree) if type(spot.value) is float and isinstance(spot.key, str)]
    number = dice.choice(NUMBERS)
    for spot in dice.sample(spots, min(len(spots), dice.choice((1, 3, 8, 30)))):
        spot.set(dice.choice((number, number, dice.choice(NUMBERS))))
    return patient


def _set_number(dice: Dice, patient: _Patient) -> _Patient:
    number, count = dice.choice((*NUMBERS, None, None)), dice.choice(COUNTS)
    for spot in patient.some(dice, *dice.choice(((float,), (int,), (type(None),)))):
        if spot.name.endswith("rows") and isinstance(spot.key, str):
            spot.set([count, dice.choice(COUNTS)])
        else:
            spot.set(count if type(spot.value) is int or "row" in spot.name else number)
    return patient


def _set_text(dice: Dice, patient: _Patient) -> _Patient:
    for spot in patient.some(dice, str):
        spot.set(dice.time() if _DATE.match(str(spot.value)) else dice.text())
    return patient


def _set_free_texts(dice: Dice, patient: _Patient) -> _Patient:
    text = dice.choice((dice.text(), dice.run()))
    spots = [
        spot
        for spot in _spots(patient.tree)
        if isinstance(old := spot.value, str) and (spot.name, old) not in patient.choices
        if spot.name not in _BOUND and not _DATE.match(old) and not old.startswith("sha256:")
    ]
    for spot in dice.sample(spots, min(len(spots), dice.choice((3, 30, 300)), 200_000 // (len(text) + 1))):
        spot.set(text)
    return patient


def _choose_otherwise(dice: Dice, patient: _Patient) -> _Patient:
    spots = [s for s in _spots(patient.tree) if type(s.value) in (bool, str)]
    spots = [s for s in spots if type(s.value) is bool or (s.name, s.value) in patient.choices]
    for spot in dice.sample(spots, min(len(spots), dice.choice((1, 3, 10)))):
        spot.set(dice.choice(patient.choices[spot.name, old]) if isinstance(old := spot.value, str) else not old)
    return patient


def _copy_namesake(dice: Dice, patient: _Patient) -> _Patient:
    """Ids come to repeat, and parts to stand in a test of another kind."""
    for spot in patient.some(dice):
        spot.set(copy.deepcopy(dice.choice([each for each in _spots(patient.tree) if each.name == spot.name]).value))
        break
    return patient


def _with_new_ids(dice: Dice, tree: Tree) -> Tree:
    tree = copy.deepcopy(tree)
    for spot in _spots(tree):
        if spot.key == "id":
            spot.set(dice.randbytes(6).hex())
    return tree


def _change_length(dice: Dice, patient: _Patient) -> _Patient:
    for spot in patient.some(dice, list):
        if isinstance(items := spot.value, list):
            more = dice.choice((1, 13, 40)) if items and len(str(items[-1])) < 9000 else 0
            longer = items + [_with_new_ids(dice, items[-1]) for _ in range(more)]
            spot.set(dice.choice(([], items[:1], items[:2], items[1:], items[::-1], longer, longer)))
    return patient


def _scale_column(dice: Dice, patient: _Patient) -> _Patient:
    columns = [s for s in _spots(patient.tree) if isinstance(s.value, list) and s.value and type(s.value[-1]) is float]
    for spot in dice.sample(columns, min(len(columns), dice.choice((1, 4)))):
        factor, flat = dice.choice(NUMBERS), dice.chance(0.2)
        if isinstance(cells := spot.value, list):
            spot.set([(factor if flat else factor * cell) if isinstance(cell, float) else cell for cell in cells])
    return patient


def _change_type(dice: Dice, patient: _Patient) -> _Patient:
    written = f"{_MARK}{dice.randrange(len(_AS_WRITTEN))}"
    for spot in patient.some(dice):
        others: list[Tree] = [None, True, 7, 0.5, "", "7", [], {}, [spot.value], {"id": spot.value}, written, written]
        spot.set(dice.choice(others))
    return patient


def _change_keys(dice: Dice, patient: _Patient) -> _Patient:
    for spot in patient.some(dice, dict):
        if isinstance(fields := spot.value, dict):
            lost = fields.pop(dice.choice(list(fields))) if fields else dice.text()
            if dice.chance(0.5):
                fields[dice.choice((dice.text(), dice.choice(_TYPO_KEYS)))] = lost
    return patient


_HARMS = (
    *(_set_numbers, _set_numbers, _set_number, _set_number, _set_text, _set_free_texts, _set_free_texts),
    *(_choose_otherwise, _choose_otherwise, _change_length, _change_length, _scale_column, _scale_column),
    *(_copy_namesake, _change_type, _change_keys),
)


def _damaged(dice: Dice, tree: Tree, model: type[BaseModel]) -> Tree:
    return dice.several(_HARMS, _Patient(copy.deepcopy(tree), choices_in(model))).tree


def _as_written(text: str) -> str:
    for index, written in enumerate(_AS_WRITTEN):
        text = text.replace(f'"{_MARK}{index}"', written, 1)
    return text


def damaged_json(dice: Dice, tree: Tree, model: type[BaseModel]) -> str:
    """The text of a harmed copy. `model` is what the tree should be valid as."""
    return _as_written(json.dumps(_damaged(dice, tree, model)))


def _toml(tree: Tree, between: str = ", ") -> str:
    if isinstance(tree, dict):
        pairs = between.join(f"{_toml(key)} = {_toml(value)}" for key, value in tree.items() if value is not None)
        return pairs if between == "\n" else f"{{{pairs}}}"
    if isinstance(tree, list):
        return f"[{', '.join(map(_toml, tree))}]"
    return json.dumps(tree, ensure_ascii=False)


def toml_text(tree: Tree) -> str:
    """With a line for each key at the top."""
    return _toml(tree, "\n")


def damaged_toml(dice: Dice, tree: Tree, model: type[BaseModel]) -> str:
    """The same as TOML."""
    return _as_written(toml_text(_damaged(dice, tree, model)))
