"""`@frozen` against the standard decorator, which is the reference."""

import copy
import dataclasses
import inspect
import pickle
from dataclasses import dataclass, field
from functools import cached_property
from typing import Generic, TypeVar

import pytest

from soshear_desktop.frozen import frozen

T = TypeVar("T")


def _family(decorate):
    @decorate()
    class Empty:
        pass

    @decorate()
    class One(Generic[T]):
        value: T

    @decorate()
    class Base:
        name: str
        tag: str = field(default="", kw_only=True)
        size: float = 1.5
        cells: tuple = field(default_factory=tuple)
        hidden: int = field(default=0, repr=False, compare=False)

    @decorate(kw_only=True)
    class Child(Base):
        depth: float

    @decorate()
    class Checked:
        value: int

        def __post_init__(self):
            if self.value < 0:
                raise TypeError("negative")

    return {cls.__name__: cls for cls in (Empty, One, Base, Child, Checked)}


OURS = _family(frozen)
STANDARD = _family(lambda **options: dataclass(frozen=True, **options))


def _behaviour(cls, positional, named):
    try:
        made = cls(*positional, **named)
    except TypeError as error:
        return str(error).rpartition("<locals>.")[2]
    same = cls(*positional, **named)
    return (
        *(repr(made), hash(made), dataclasses.asdict(made), cls.__match_args__, vars(made)),
        *(made == same, made != same, made == (), dataclasses.replace(made) == made, copy.deepcopy(made) == made),
        [(each.name, each.kind, each.annotation) for each in inspect.signature(cls).parameters.values()],
    )


@pytest.mark.parametrize("name", OURS)
def test_every_call_fares_as_with_the_standard_decorator(name):
    for positional in [(), (-1,), (1,), (1, 2.5), (1, 2.5, (3,), 4), (1, 2, 3, 4, 5)]:
        for named in [{}, {"tag": "t"}, {"depth": 2}, {"name": "n", "depth": 2, "cells": (1,)}, {"value": 3}]:
            assert _behaviour(OURS[name], positional, named) == _behaviour(STANDARD[name], positional, named)


@frozen
class Cell:
    value: float
    notes: list = field(default_factory=list, compare=False)

    @cached_property
    def double(self):
        return 2 * self.value


def test_it_cannot_be_changed_but_can_cache_and_be_pickled():
    cell = Cell(2)
    for change in (lambda: setattr(cell, "value", 3), lambda: delattr(cell, "value"), lambda: setattr(cell, "new", 3)):
        with pytest.raises(dataclasses.FrozenInstanceError):
            change()
    assert cell.double == 4
    assert pickle.loads(pickle.dumps(cell)) == cell == Cell(2, ["not compared"]) != Cell(3)
    assert cell.notes is not Cell(2).notes
    assert OURS["One"][int](1) == OURS["One"](1)


def test_without_eq_it_is_equal_only_to_itself():
    @frozen(eq=False)
    class Column:
        cells: list

    column = Column([])
    assert len({column, column, Column([])}) == 2


def test_a_standard_dataclass_can_extend_it():
    @dataclass(frozen=True)
    class Marked(Cell):
        mark: str = ""

    assert dataclasses.astuple(Marked(1, mark="m")) == (1, [], "m")


@pytest.mark.parametrize("second", [field(), field(default=0, init=False)])
def test_fields_that_it_cannot_serve_are_refused(second):
    with pytest.raises(TypeError):
        frozen(type("Wrong", (), {"__annotations__": {"a": int, "b": int}, "a": 1, "b": second}))
