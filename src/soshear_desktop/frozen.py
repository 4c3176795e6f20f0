"""`@frozen`: what `@dataclass(frozen=True)` gives, declared in a tenth of the time.

The standard decorator writes and compiles six methods for each class, which for our hundreds of classes was a quarter
of a short command. Here it only gathers the fields, so `fields` and `replace` work, and the methods are shared.
"""

import dataclasses
from collections.abc import Callable
from dataclasses import MISSING, Field, FrozenInstanceError
from functools import cache
from operator import attrgetter
from types import CodeType, FunctionType
from typing import TypeVar, dataclass_transform, overload

T = TypeVar("T")
_Fields = tuple[Field[object], ...]
_FROM_FACTORY = object()
"""Stands as the default of a field that has a `default_factory`."""


@cache
def _init_code(has_factory: tuple[bool, ...]) -> CodeType:
    """The code of an `__init__` whose arguments are numbered. Every class with fields of this pattern shares it."""
    lines = [f"def __init__(self, {', '.join(f'_{at}' for at in range(len(has_factory)))}):", "    pass"]
    for at, factory in enumerate(has_factory):
        value = f"make_{at}() if _{at} is from_factory else _{at}" if factory else f"_{at}"
        lines.append(f"    store(self, name_{at}, {value})")
    module = compile("\n".join(lines), "<frozen>", "exec")
    return next(constant for constant in module.co_consts if isinstance(constant, CodeType))


def _init(cls: type, fields: _Fields) -> FunctionType:
    """The shared code with this class's names for its arguments, so that Python itself checks each call."""
    positional = [field for field in fields if not field.kw_only]
    ordered = positional + [field for field in fields if field.kw_only]
    code = _init_code(tuple(field.default_factory is not MISSING for field in ordered)).replace(
        co_varnames=("self", *(field.name for field in ordered)),
        co_argcount=1 + len(positional),
        co_kwonlyargcount=len(ordered) - len(positional),
        co_qualname=f"{cls.__qualname__}.__init__",
    )
    known: dict[str, object] = {"store": object.__setattr__, "from_factory": _FROM_FACTORY}
    defaults: dict[str, object] = {}
    for at, field in enumerate(ordered):
        known[f"name_{at}"] = field.name
        if field.default_factory is not MISSING:
            known[f"make_{at}"], defaults[field.name] = field.default_factory, _FROM_FACTORY
        elif field.default is not MISSING:
            defaults[field.name] = field.default
        elif defaults and not field.kw_only:
            raise TypeError(f"in {cls.__name__}, {field.name} has no default but follows a field that has")
    init = FunctionType(code, known)
    init.__defaults__ = tuple(defaults.pop(field.name) for field in positional if field.name in defaults)
    init.__kwdefaults__ = defaults
    init.__annotations__ = {field.name: field.type for field in fields}
    return init


def _values(names: list[str]) -> Callable[[object], tuple[object, ...]]:
    if len(names) > 1:
        return attrgetter(*names)
    return lambda self: (getattr(self, names[0]),) if names else ()


def _comparing(fields: _Fields) -> dict[str, object]:
    values = _values([field.name for field in fields if field.compare])

    def equal(self: object, other: object) -> object:
        return values(self) == values(other) if other.__class__ is self.__class__ else NotImplemented

    return {"__eq__": equal, "__hash__": lambda self: hash(values(self))}


def _repr(self: object) -> str:
    assert dataclasses.is_dataclass(self)
    shown = (f"{field.name}={getattr(self, field.name)!r}" for field in dataclasses.fields(self) if field.repr)
    return f"{type(self).__qualname__}({', '.join(shown)})"


def _refuse(self: object, name: str, value: object = None) -> None:
    raise FrozenInstanceError(f"cannot change field {name!r}")


def _freeze(cls: type[T], eq: bool, kw_only: bool) -> type[T]:
    own = set(vars(cls))
    if hasattr(cls, "__post_init__") or own & {"__init__", "__eq__", "__hash__", "__repr__"}:
        return dataclasses.dataclass(cls, frozen=True, eq=eq, kw_only=kw_only)
    cls.__doc__ = cls.__doc__ or cls.__name__  # or one is made from the signature, slowly
    inherits = hasattr(cls, "__dataclass_fields__")  # it is refused unless it is as frozen as its base
    dataclasses.dataclass(cls, init=False, repr=False, eq=False, kw_only=kw_only, frozen=inherits)
    fields: _Fields = dataclasses.fields(cls)  # type: ignore[arg-type]
    if not all(field.init and field.hash is None for field in fields):
        raise TypeError(f"{cls.__name__} has a field with `init` or `hash` set, so it needs `dataclass(frozen=True)`")
    methods = {"__init__": _init(cls, fields), "__repr__": _repr, "__setattr__": _refuse, "__delattr__": _refuse}
    for name, method in (methods | (_comparing(fields) if eq else {})).items():
        setattr(cls, name, method)
    stated = vars(cls)["__dataclass_params__"]
    stated.init, stated.repr, stated.eq, stated.frozen = True, True, eq, True
    return cls


@overload
def frozen(cls: type[T], /) -> type[T]: ...
@overload
def frozen(*, eq: bool = True, kw_only: bool = False) -> Callable[[type[T]], type[T]]: ...
@dataclass_transform(frozen_default=True, field_specifiers=(dataclasses.field,))
def frozen(
    cls: type[T] | None = None, /, *, eq: bool = True, kw_only: bool = False
) -> type[T] | Callable[[type[T]], type[T]]:
    """Makes a class a frozen dataclass. `eq` and `kw_only` are those of `dataclass`."""
    if cls is None:
        return lambda cls: _freeze(cls, eq, kw_only)
    return _freeze(cls, eq, kw_only)
