"""Imports pyqtgraph with only what the plots use, which takes a fifth of the time of a plain import.

Whatever is left out here still loads when it is asked for, so a name missing from `USED` costs only time.
"""

import builtins
import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from importlib.util import find_spec, module_from_spec
from types import ModuleType

from PySide6 import QtCore, QtGui, QtWidgets

USED = ("graphicsItems.GraphicsObject", "graphicsItems.PlotCurveItem", "graphicsItems.ViewBox", "widgets.GraphicsView")
"""Of pyqtgraph's items and widgets, of which it has about ninety."""
_OPTIONAL = ("graphicsItems.", "widgets.", "imageview")
_QT_MODULES = (QtCore, QtGui, QtWidgets)
_LEFT_OUT = object()


def _mirror(source: ModuleType) -> ModuleType:
    """Stands for a module of Qt, and takes each name from it when that is first used."""
    mirror = ModuleType(source.__name__.replace("PySide6", "pyqtgraph.Qt"))

    def take(name: str) -> object:
        return vars(mirror).setdefault(name, getattr(source, name))

    vars(mirror)["__getattr__"] = take
    return mirror


@contextmanager
def _qt_classes_on_demand() -> Iterator[None]:
    """PySide makes a class when it is first named, and pyqtgraph would copy all 700 that `dir` lists."""
    listers = {source: source.__dir__ for source in _QT_MODULES}
    for source in _QT_MODULES:
        mirror = _mirror(source)
        sys.modules[mirror.__name__] = mirror
        vars(source)["__dir__"] = list
    try:
        yield
    finally:
        for source, lister in listers.items():
            vars(source)["__dir__"] = lister


def _import_if_used(
    name: str, outer: Mapping[str, object], inner: Mapping[str, object], wanted: Sequence[str], level: int
) -> ModuleType:
    """Serves the import statements of pyqtgraph's `__init__.py`, and of no other file."""
    if name in USED or not name.startswith(_OPTIONAL):
        return builtins.__import__(name, outer, inner, wanted, level)
    empty = ModuleType(name)
    vars(empty).update({each: _LEFT_OUT for each in wanted if each != "*"})
    return empty


def load_pyqtgraph() -> None:
    """After this, `import pyqtgraph` gives the lean package. It does nothing if pyqtgraph is already imported."""
    if "pyqtgraph" in sys.modules or (spec := find_spec("pyqtgraph")) is None or spec.loader is None:
        return
    os.environ["PYQTGRAPH_QT_LIB"] = "PySide6"
    package = sys.modules["pyqtgraph"] = module_from_spec(spec)
    names, run_init = vars(package), partial(spec.loader.exec_module, package)

    def load_whole() -> None:
        names.pop("__getattr__", None)
        names["__builtins__"] = vars(builtins)
        run_init()

    def missing(name: str) -> object:
        if not name.startswith("_"):  # `inspect` asks every module for such names
            load_whole()
        return object.__getattribute__(package, name)

    names["__builtins__"] = vars(builtins) | {"__import__": _import_if_used}
    try:
        with _qt_classes_on_demand():
            run_init()
    except (ImportError, AttributeError, NameError, TypeError):  # a later pyqtgraph may need what was left out
        load_whole()
        return
    for name in [name for name, value in names.items() if value is _LEFT_OUT]:
        del names[name]
    names["__getattr__"] = missing
