"""What a process of our own can spare itself at its start and its end. A program that imports us is left as it is."""

import atexit
import gc
import importlib
import os
import sys
from types import ModuleType

NEW_BEFORE_A_SCAN = 300_000
"""How many objects a command may make before garbage is looked for."""
_PLUGIN_LOADER = "pydantic.plugin._loader"


class _NoPlugins(ModuleType):
    """Stands in for pydantic's search for plug-ins, which loads the `email` and `zipfile` packages even when off."""

    def get_plugins(self) -> tuple[()]:
        return ()

    def __getattr__(self, name: str) -> object:
        """A later pydantic that wants anything else gets its own module back."""
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(_PLUGIN_LOADER) is self:
            del sys.modules[_PLUGIN_LOADER]
        return getattr(importlib.import_module(_PLUGIN_LOADER), name)


def without_plugins() -> None:
    """Keep pydantic from searching every installed package for plug-ins, unless the environment has its own wish."""
    if os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1") == "1":
        sys.modules.setdefault(_PLUGIN_LOADER, _NoPlugins(_PLUGIN_LOADER))


def without_idle_threads() -> None:
    """numpy's linear algebra starts a thread for each core, which our small systems of equations never repay."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def for_a_command() -> None:
    """Scanning its modules for garbage, as they load and again at exit, takes a fifth of a short command."""
    gc.set_threshold(NEW_BEFORE_A_SCAN)
    atexit.register(gc.freeze)
